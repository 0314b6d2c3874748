"""GET /v1/location."""
import calendar
import json
import time
from urllib.parse import quote
from xml.etree import ElementTree

import pytest

import held
from campus import HALL, ODD_ROOM, R101, R102, SITE, phone_in, place_of
from client import RELEASE, RELEASE6
from devices import HOSTILE, live, mac_of, start_with_leases, start_with_strangers
from samples import FULL_XML, files, host, location, subnet_rules
from server import is_valid, wait_until

TEXT = "text/plain; charset=utf-8"
FORMATS = ["text", "pidf-lo", "elin", "asterisk", "value&element=ROOM"]
ASTERISK = 'country="US",A1="CA",A3="Davis",RD="Main",HNO="1",BLD="Hall"'


def ask(server, query, **options):
    return server.ask(f"/v1/location?{query}", "pbx", **options)


def test_the_plain_formats_are_ready_for_a_dialplan(campus, campus_server, family):
    server = campus_server.start()
    cases = {
        ("r101", "text"): R101,
        ("r101", "elin"): "5305550101",
        ("r101", "asterisk"): ASTERISK + ',ROOM="r101",ADDCODE="place-7"',
        ("r101", "value&element=ADDCODE"): "place-7",
        ("r101", "value&element=country"): "US",
        ("odd", "text"): f"room {ODD_ROOM}, {HALL}",
        ("odd", "value&element=ROOM"): ODD_ROOM,
        ("odd", "asterisk"):
            ASTERISK + ''',ROOM="R&amp;D <b>&quot;ü&quot; &#36;{SHELL(id)} &#36;[1+1] &#92; ]]>,A1='x'"''',
        ("closet", "text"): HALL,  # The room is the switch's, and not the caller's.
    }
    replies = {(room, form): ask(server, f"ip={campus.phones[family][room].address}&format={form}")
               for room, form in cases}
    assert {case: reply.text for case, reply in replies.items()} == cases
    assert {(reply.status, reply.headers["Content-Type"], "no-store" in reply.headers["Cache-Control"])
            for reply in replies.values()} == {(200, TEXT, True)}


@pytest.mark.parametrize("room, types, name", [
    ("r101", ["civic", "geodetic"], "r101"), ("r102", ["civic"], "r102"), ("odd", ["civic"], ODD_ROOM)])
def test_pidf_lo_is_valid_with_the_address_first_and_nothing_of_the_device(campus, campus_server, folder, room, types,
                                                                           name):
    server, phone = campus_server.start(), campus.phones[4][room]
    before = int(time.time()) - 1  # The server's clock of whole seconds ticks a little later than ours.
    first, second = (ask(server, f"ip={phone.address}&format=pidf-lo") for _ in range(2))
    assert (first.status, first.headers["Content-Type"]) == (200, "application/pidf+xml")
    (folder / "pidf.xml").write_text(first.text, encoding="utf-8")
    assert is_valid(folder / "pidf.xml")
    presence = ElementTree.fromstring(first.text)
    assert held.types_in(presence) == types
    assert presence.findtext(".//civic:ROOM", namespaces=held.NAMES) == name
    assert presence.findtext(".//gp:method", namespaces=held.NAMES) == "Wiremap"
    if "geodetic" in types:
        corners = [float(each) for each in presence.findtext(".//{*}posList").split()]
        assert min(corners[::2]) < 38.5 < max(corners[::2]) and min(corners[1::2]) < -121.75 < max(corners[1::2])
    stamp = presence.findtext("pidf:tuple/pidf:timestamp", namespaces=held.NAMES)
    assert before <= calendar.timegm(time.strptime(stamp, "%Y-%m-%dT%H:%M:%SZ")) <= time.time()
    assert presence.get("entity") != ElementTree.fromstring(second.text).get("entity")
    assert not any(each in first.text for each in (phone.address, phone.mac.hex(), phone.mac.hex(":")))


def test_extensions_are_valid_in_pidf_lo_and_folded_for_asterisk(start, new_server, folder):
    server = new_server(start(4, files(location("hall", subnet_rules(1), FULL_XML)))).start()
    (folder / "pidf.xml").write_text(ask(server, "ip=10.1.0.7&format=pidf-lo").text)
    assert is_valid(folder / "pidf.xml")
    assert ElementTree.parse(folder / "pidf.xml").findtext(".//{*}STP") == "Boulevard"
    assert ask(server, "ip=10.1.0.7&format=asterisk").text == (
        'country="US",A1="CA",A2="Sacramento",A3="Sacramento",RD="Boulevard Colorado",HNO="A223",PC="95814"')


def test_json_is_what_the_command_gives(campus, campus_server, family):
    server, phones = campus_server.start(), campus.phones[family]
    for address in [*(phones[room].address for room in ("r101", "r102", "odd", "visitor")), host(family, 1, 7)]:
        reply = ask(server, f"ip={address}")
        assert (reply.status, reply.headers["Content-Type"]) == (200, "application/json")
        assert json.loads(reply.text) == json.loads(
            live(list(campus.keas.values()), "locate", address, "--or-subnet", "--format=json").stdout)


def test_a_device_is_found_however_it_is_spelt(campus, campus_server):
    server, four, six = campus_server.start(), campus.phones[4]["r101"], campus.phones[6]["r102"]
    cases = {
        **dict.fromkeys([f"ip={four.address}:5060", f"ip=::ffff:{four.address}", f"ip=[::ffff:{four.address}]:5060",
                         f"ip={four.address}&", "mac=02:00:00:00:04:a0", "mac=02-00-00-00-04-A0", "mac=0200000004a0",
                         "mac=0200.0000.04a0"], R101),
        **dict.fromkeys([f"ip=[{six.address}]", f"ip=[{six.address}]:5060", f"ip={quote(six.address.upper())}",
                         f"duid={six.duid().hex()}", f"duid={six.duid().hex(':')}", f"mac={six.mac.hex(':')}"], R102)}
    assert {query: ask(server, f"format=text&{query}").text for query in cases} == cases


def test_an_address_with_no_lease_gets_its_subnet_and_never_the_default(campus, campus_server, family):
    server = campus_server.start()
    assert place_of(server, host(family, 1, 7)) == (200, HALL)
    assert server.ask_patiently("/v1/location?format=text", source=host(family, 1, 7)).text == HALL
    assert "Head office" in place_of(server, campus.phones[family]["visitor"].address)[1]
    assert place_of(server, host(family, 2, 7)) == place_of(server, host(family, 9, 7)) == (404, "")


def test_a_pbx_that_names_nobody_is_not_told_where_its_own_subnet_is(campus_server):
    campus_server.config["self-networks"] = []
    port = campus_server.add_listener("::", **{"plain-passwords": True})
    server, where = campus_server.start(), {"source": host(4, 1, 7), "port": port}
    assert ask(server, "format=text", **where).status == 404
    assert ask(server, "format=text&ip=", **where).status == 400
    assert ask(server, "format=text&ip=10.1.0.7", **where).text == HALL


def test_an_error_has_a_body_only_in_json(campus, campus_server):
    server, phones = campus_server.start(), campus.phones[4]
    good = f"ip={phones['r101'].address}"
    cases = [("ip=10.9.0.7", "pbx", 404), ("mac=02:02:02:02:02:02", "pbx", 404), ("duid=000102030405", "pbx", 404),
             (f"ip={phones['rack'].address}", "pbx", 404), (good, None, 401),
             *((query, "pbx", 400) for query in [
                 "ip=", "ip", "ip=phone", "ip=10.1.0.1000", "ip=10.1.0.0/16", f"{good}:99999", f"{good}%00", "mac=zz",
                 "mac=", "duid=", good.upper(), f"{good}&{good}", f"{good}&mac={phones['r101'].mac.hex()}",
                 "uri=sip:10.1.0.7"])]
    for query, user, status in cases:
        for form in FORMATS:
            reply = server.ask(f"/v1/location?{query}&format={form}", user)
            assert (reply.status, reply.text) == (status, ""), (query, form)
        reply = server.ask(f"/v1/location?{query}", user)
        assert reply.status == status and json.loads(reply.text)["error"], query
        assert not {"address", "payload"} & set(json.loads(reply.text)), query
    for form, status in [("elin", 404), ("value&element=ADDCODE", 404), ("value", 400), ("value&element=ROMM", 400),
                         ("text&element=ROOM", 400), ("ELIN", 400), ("", 400), ("json&format=elin", 400)]:
        reply = ask(server, f"ip={phones['r102'].address}&format={form}")
        assert (reply.status, reply.text) == (status, ""), form


def test_the_answer_follows_a_move_new_files_and_a_release(start, new_server, family):
    kea = start(family, SITE)
    server, phone = new_server(kea).start(), phone_in(kea, "r101")
    assert place_of(server, phone.address) == (200, R101)
    phone.circuit = b"r102"
    phone.renew(relayed=True)
    assert place_of(server, phone.address) == (200, R102)
    kea.write("site.xml", SITE["site.xml"].replace("<ROOM>r102", "<ROOM>lab"))
    assert kea.command("civic-reload")["result"] == 0
    assert place_of(server, phone.address) == (200, f"room lab, {HALL}")
    if family == 4:
        phone.send(phone.packet(RELEASE, phone.server_id, ciaddr=phone.address), seconds=0.01)
    else:
        phone.about_lease(RELEASE6)
    wait_until(lambda: place_of(server, phone.address) == (200, HALL), "the room to be forgotten")
    assert ask(server, f"mac={phone.mac.hex()}").status == 404


def test_a_search_with_no_index_goes_on_beyond_its_first_part(new_kea, new_server, family):
    def facts(number):
        return {"client_id": "ff:00:00:00:01:00:04:" + mac_of(number).hex(":"),
                "circuit": b"r101" if number == 5099 else b"r102", "remote": b"sw"}

    server = new_server(start_with_leases(new_kea(family, SITE), 5100, facts)).start()

    def search(number):
        query = ("duid=0004" if family == 4 else "mac=") + mac_of(number).hex()
        # On a busy machine a search may outlast its time, and must then say so.
        reply = wait_until(lambda: (each := ask(server, f"{query}&format=text")).status != 503 and each, "the search")
        return reply.status, reply.text

    assert [search(number) for number in (5099, 0, 5100)] == [(200, R101), (200, R102), (404, "")]


def test_hostile_host_names_and_ports_stay_text_in_json_and_out_of_the_rest(new_kea, new_server):
    kea = new_kea(4, SITE)
    strangers = start_with_strangers(kea)
    server = new_server(kea).start()
    for text, stranger in zip(HOSTILE, strangers):
        reply = ask(server, f"ip={stranger.address}")
        assert reply.text.isascii() and reply.text.removesuffix("\n").isprintable()
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
        assert json.loads(reply.text)["hostname"] == text
        assert ask(server, f"ip={stranger.address}&format=asterisk").text == ASTERISK
        presence = ElementTree.fromstring(ask(server, f"ip={stranger.address}&format=pidf-lo").text)
        assert "".join(presence.itertext()).split()[:-1] == ["US", "CA", "Davis", "Main", "1", "Hall", "DHCP"]
