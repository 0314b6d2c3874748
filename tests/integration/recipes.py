"""What every PBX's recipe must do. A subclass of EveryRecipe names the PBX."""
from xml.sax.saxutils import escape

import pytest

from devices import joined
from http_control import Certificates
from location_server import free_port
from samples import files, host, location, subnet, subnet_rules
from server import frozen
from sip import SDP, Carrier, dial, multipart

STREET = {"country": "US", "A1": "CA", "A3": "Davis", "RD": "Elm", "HNO": "12"}
ODD_ROOMS = ["R&D", "&amp; &#36;", "$5 $si $(fU) $var(civic_call)", "${EXTEN} ${CURLOPT(userpwd)}", "$[1 + 1]",
             "a\\b\\n\\", 'the "Blue" room', "<b>1</b>", 'a,b",FLR="9', "a;b (c) d) 'e' %s ^ |", "Büro 会議室"]
LONG_NAMES = "A2 A4 A5 A6 PRM PRD STS POD POM RDSEC RDBR RDSUBBR HNS LMK LOC NAM".split()
LARGE = {name: name.ljust(240, "x") for name in LONG_NAMES[:7]}
# Each of these is near the limit of 4,096 octets for a payload. Escaping makes the second five times as long.
HUGE = {name: name.ljust(250, "x") for name in LONG_NAMES}
SWOLLEN = {name: name.ljust(250, "&") for name in LONG_NAMES}
PHONES_OWN = (b'<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" '
              b'xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:1001@example.org">'
              b'<tuple id="own"><status><gp:geopriv><gp:location-info><ca:civicAddress><ca:country>US</ca:country>'
              b'<ca:ROOM>own</ca:ROOM></ca:civicAddress></gp:location-info><gp:usage-rules/></gp:geopriv></status>'
              b'</tuple></presence>')


def elements(**more):
    return "".join(f"<{name}>{escape(text)}</{name}>" for name, text in {**STREET, **more}.items() if name != "country")


def port(name, attributes="", children="", **more):
    """The location of the port whose circuit-id is `name`."""
    text = location(name, f"<port circuit-id='{name}'/>{children}", elements(**{"ROOM": name, **more}))
    return text.replace("<location ", f"<location {attributes} ")


# Subnet 1 has only ports, and subnet 2 a rule of its own.
SITE = files(port("201", "elin='(530) 555-0201'"), port("202", "elin='530 555 0202'"), port("no-elin"),
             port("mapped", children="<coordinates latitude='38.54' longitude='-121.74'/>"),
             port("german").replace("<civicAddress>", "<civicAddress xml:lang='de'>"),
             port("longest", ROOM="&" + "x" * 248), port("large", **LARGE), port("huge", **HUGE),
             port("swollen", **SWOLLEN),
             *(port(f"odd{number}", ROOM=name) for number, name in enumerate(ODD_ROOMS)),
             location("lobby", subnet_rules(2), elements(ROOM="lobby")))


class EveryRecipe:
    @pytest.fixture
    def carrier(self):
        carrier = Carrier()
        yield carrier
        carrier.close()

    @pytest.fixture
    def new_pbx(self, folder, carrier):
        """It is not yet started."""
        pbx = self.PBX(folder / "pbx", carrier)
        yield pbx
        pbx.stop()
        print(pbx.log()[-6000:])

    @pytest.fixture
    def kea(self, start):
        kea = start(4, SITE)
        assert "CIVIC_FILE_ERROR" not in kea.log()
        return kea

    @pytest.fixture
    def server(self, new_server, kea):
        return new_server(kea).start()

    @pytest.fixture
    def pbx(self, new_pbx, server):
        return new_pbx.start(server.port)

    @pytest.fixture
    def phone(self, kea):
        return joined(kea, circuit=b"201")

    def test_the_carrier_gets_the_room_and_after_a_move_the_new_one(self, pbx, server, phone):
        invite = pbx.call(phone)
        assert invite.first_line.startswith("INVITE sip:911@203.0.113.5")
        assert invite.address() == {**STREET, "ROOM": "201"}
        assert invite.one("geolocation-routing") == "yes"
        assert [kind for kind, _, _ in invite.parts()] == ["application/sdp", "application/pidf+xml"]
        assert phone.address in server.logged("CIVIC_SERVER_LOOKUP")[0]

        phone.circuit = b"202"
        phone.reboot()
        assert pbx.call(phone).room() == pbx.call(phone, "933").room() == "202"

    def test_an_ipv6_caller_is_found(self, start, new_server, new_pbx):
        kea = start(6, SITE)
        pbx = new_pbx.start(new_server(kea).start().port)
        assert pbx.call(joined(kea, circuit=b"202")).room() == "202"

    def test_a_room_with_coordinates_keeps_its_address(self, pbx, kea):
        assert pbx.call(joined(kea, circuit=b"mapped")).address() == {**STREET, "ROOM": "mapped"}

    def test_a_language_and_a_long_name_do_no_harm(self, pbx, kea):
        assert pbx.call(joined(kea, circuit=b"german")).address() == {**STREET, "ROOM": "german"}
        assert pbx.call(joined(kea, circuit=b"longest")).room() == "&" + "x" * 248

    def test_a_phone_with_no_lease_gets_what_its_subnet_gives(self, pbx):
        assert pbx.call(host(4, 2, 7)).room() == "lobby"

    def test_a_caller_whom_nobody_knows_gets_neither_the_last_room_nor_the_default(self, start, new_server, new_pbx):
        kea = start(4, {**SITE, "default.xml": files(location("head-office", "<default/>"))["site.xml"]},
                    config={"subnet4": [subnet(4, 1)]})
        pbx = new_pbx.start(new_server(kea).start().port)
        phone = joined(kea, circuit=b"201")
        for stranger in (host(4, 1, 7), host(4, 9, 7)):
            assert {pbx.call(phone).room() for _ in range(6)} == {"201"}
            assert pbx.call(stranger).room() is None
            assert "civic: no location" in pbx.logged(f"from {stranger}")[-1]

    @pytest.mark.parametrize("fault", ["server down", "server slow", "kea down", "kea slow"])
    def test_the_call_goes_on_without_the_last_callers_room(self, pbx, server, kea, phone, fault):
        neighbour = joined(kea, circuit=b"202")
        # Enough calls that each of the PBX's workers is likely to have seen a room.
        assert {pbx.call(neighbour).room() for _ in range(6)} == {"202"}
        program = server if fault.startswith("server") else kea
        if fault.endswith("down"):
            assert program.stop() == 0
            invite = pbx.call(phone)
            program.start()
        else:
            with frozen(program):
                invite = pbx.call(phone)
        assert invite.room() is None and invite.caller_id() == self.CALLER_ID
        assert [kind for kind, _, _ in invite.parts()] == ["application/sdp"]
        assert phone.address in pbx.logged("civic: no location")[0]
        assert pbx.call(phone).room() == "201"

    def test_the_call_goes_on_with_a_wrong_password(self, new_pbx, server, phone):
        pbx = new_pbx.start(server.port, password="not-the-password")
        invite = pbx.call(phone)
        assert invite.room() is None and invite.caller_id() == self.CALLER_ID
        assert pbx.logged("civic: no location") and "not-the-password" not in pbx.log()

    @pytest.mark.parametrize("trusted, room", [("ours", "201"), ("other", None)])
    def test_over_https_only_a_trusted_server_is_believed(self, new_pbx, new_server, kea, phone, trusted, room):
        made = {name: Certificates(new_pbx.folder / name) for name in ("ours", "other")}
        listener = {"address": "127.0.0.1", "port": free_port(), "cert-file": str(made["ours"].cert),
                    "key-file": str(made["ours"].key)}
        new_server(kea, config={"listeners": [listener]}).start()
        pbx = new_pbx.start(listener["port"], scheme="https", trust=made[trusted].authority)
        assert pbx.call(phone).room() == room

    @pytest.mark.parametrize("refusal", [415, 424, 500])
    def test_a_carrier_that_refuses_the_location_gets_the_call_without(self, pbx, carrier, phone, refusal):
        carrier.refusal = refusal
        assert dial(phone.address) == 200
        first, second = carrier.received()
        assert (first.room(), second.room()) == ("201", None)
        assert [kind for kind, _, _ in second.parts()] == ["application/sdp"]
        assert pbx.logged("is tried without")

    def test_only_an_emergency_call_is_tried_again_and_only_once(self, pbx, carrier, phone):
        carrier.busy = True
        for number, rooms in [("911", ["201", None]), ("5305550100", [None])]:
            assert dial(phone.address, number) == 486
            assert [invite.room() for invite in carrier.received()] == rooms

    def test_an_ordinary_call_has_no_location_and_nobody_is_asked(self, pbx, server, phone):
        for number in ("5305550911", "9115550100"):
            invite = pbx.call(phone, number)
            assert invite.room() is None and invite.caller_id() == self.CALLER_ID
        assert "CIVIC_SERVER_LOOKUP" not in server.log()

    def test_a_phone_that_sends_its_own_location_keeps_it(self, pbx, phone):
        body = multipart(("Content-Type: application/sdp", SDP),
                         ("Content-Type: application/pidf+xml\r\nContent-ID: <own@example.org>", PHONES_OWN))
        assert pbx.call(phone, headers={"Geolocation": "<cid:own@example.org>"}, **body).room() == "own"

    def test_a_call_with_several_parts_or_no_body_gets_the_room(self, pbx, phone):
        body = multipart(("Content-Type: application/sdp", SDP), ("Content-Type: text/plain", b"note"))
        assert pbx.call(phone, **body).room() == pbx.call(phone, body=b"").room() == "201"

    def test_a_rooms_name_arrives_as_it_was_written(self, pbx, kea):
        phones = [joined(kea, circuit=b"odd%d" % number) for number in range(len(ODD_ROOMS))]
        assert [pbx.call(phone).address() for phone in phones] == [{**STREET, "ROOM": name} for name in ODD_ROOMS]

    def test_a_large_address_after_a_small_one_arrives_whole(self, pbx, kea, phone):
        assert pbx.call(phone).room() == "201"
        assert pbx.call(joined(kea, circuit=b"large")).address() == {**STREET, **LARGE, "ROOM": "large"}
        assert pbx.call(phone).address() == {**STREET, "ROOM": "201"}

    def test_a_caller_cannot_claim_a_neighbours_room(self, pbx, kea, phone):
        other = joined(kea, circuit=b"202").address
        headers = {"P-Asserted-Identity": f"<sip:1001@{other}>", "Call-ID": f"x&ip={other}#%00+$si"}
        assert pbx.call(phone, claims=other, headers=headers).room() == "201"
