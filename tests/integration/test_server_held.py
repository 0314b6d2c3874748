"""POST /held (RFC 5985), and naming a device in it (RFC 6155)."""
import re
from xml.etree import ElementTree

import held
from campus import ODD_ROOM
from held import HELD, Answer, device, request
from server import is_valid

BOTH = ["civic", "geodetic"]
BAD_IDENTIFIER = Answer("badIdentifier")


def answers(server, bodies, user=None, **options):
    return {body: held.read(server.ask_patiently("/held", user, body, **options)) for body in bodies}


def test_the_types_come_in_the_order_asked_for_and_exact_means_exact(campus, campus_server):
    server, cannot = campus_server.start(), "cannotProvideLiType"
    # The phone in r101 has coordinates, and the one in r102 has none.
    for types, exact, expected in [
            (None, None, [BOTH, ["civic"]]),
            ("any", "true", [BOTH, ["civic"]]),
            ("civic", None, [BOTH, ["civic"]]),
            ("civic", "true", [["civic"], ["civic"]]),
            ("geodetic civic", "false", [BOTH[::-1], ["civic"]]),
            ("geodetic locationURI", "false", [BOTH[::-1], ["civic"]]),  # Kamailio's default.
            ("\n geodetic\tcivic civic ", "true", [BOTH[::-1], cannot]),
            ("geodetic", "1", [["geodetic"], cannot]),
            ("locationURI", None, [BOTH, ["civic"]]),
            ("civic locationURI", "true", [cannot, cannot]),
            ("postal", None, [BOTH, ["civic"]]),
            ("postal", "true", [cannot, cannot])]:
        attribute = f' exact="{exact}"' if exact else ""
        wish = f"<locationType{attribute}>{types}</locationType>" if types else ""
        seen = [held.read(server.ask_patiently("/held", body=request(wish), source=campus.phones[4][room].address))
                for room in ("r101", "r102")]
        assert [each.error or each.types for each in seen] == expected, wish


def test_a_pbx_names_a_device_and_the_answer_repeats_the_name(campus, campus_server):
    four, six = campus.phones[4]["r102"], campus.phones[6]["r102"]
    other = campus.phones[4]["r101"]
    ip4, ip6, mac = ("ip", four.address, "4"), ("ip", six.address, "6"), ("mac", "02-00-00-00-04-A1")

    def found(identifier):
        return Answer(None, ["civic"], "r102", identifier)

    cases = {
        f'<ip v="4">{four.address}</ip>': found(ip4),
        f'<ip v="6">\n {six.address}\n</ip>': found(ip6),
        f"<ip>{four.address[:4]}<!-- -->{four.address[4:-1]}&#{ord(four.address[-1])};</ip>": found(ip4),
        "<mac>02-00-00-00-04-A1</mac>": found(mac),
        "<mac>02:00:00:00:04:a1</mac>": found(mac),
        f"<duid>{six.duid().hex()}</duid>": found(("duid", six.duid().hex())),
        **{f"<uri>{uri.replace('&', '&amp;')}</uri>": found(("uri", uri)) for uri in [
            f"sip:{four.address}", f"sip:1001@{four.address}:5060;transport=tcp", f"sips:1001@[{six.address}]:5061",
            f"sip:{other.address}@{four.address}?a=1&b=2"]},
        f"<nai>a@example.org</nai><mac>{four.mac.hex()}</mac><ip>{four.address}</ip>": found(ip4),
        f"<uri>sip:{other.address}</uri><mac>{four.mac.hex()}</mac>": found(mac),
        "<ip>10.1.0.7</ip>": Answer(None, ["civic"], None, ("ip", "10.1.0.7", "4")),
        "<ip>10.2.0.7</ip>": Answer("locationUnknown"),
        "<mac>02-02-02-02-02-02</mac>": Answer("locationUnknown"),
        **dict.fromkeys([
            "", "<ip/>", "<ip>&lt;phone&gt;</ip>", "<mac>zz</mac>", "<nai>a@example.org</nai>",
            "<uri>sip:1001@example.org</uri>", f"<uri>sip:{four.address}@example.org</uri>",
            f"<uri>sip:a@{four.address};b@{other.address}</uri>", f"<ip>{four.address}</ip><ip>{other.address}</ip>",
            f"<ip>{four.address}</ip><mac>{other.mac.hex()}</mac>"], BAD_IDENTIFIER),
    }
    cases = {request(device(identifiers)): answer for identifiers, answer in cases.items()}
    assert answers(campus_server.start(), cases, "pbx") == cases


def test_a_phone_may_name_only_itself(campus, campus_server, family):
    me, other = campus.phones[family]["r102"], campus.phones[family]["r101"]
    cases = {
        f"<ip>{me.address}</ip>": Answer(None, ["civic"], "r102", ("ip", me.address, str(family))),
        f"<mac>{me.mac.hex('-')}</mac>": Answer(None, ["civic"], "r102", ("mac", me.mac.hex("-").upper())),
        "<nai>a@example.org</nai>": Answer(None, ["civic"], "r102"),
        f"<ip>{other.address}</ip>": BAD_IDENTIFIER,
        f"<mac>{other.mac.hex('-')}</mac>": BAD_IDENTIFIER,
        f"<uri>sip:{other.address if family == 4 else f'[{other.address}]'}</uri>": BAD_IDENTIFIER,
    }
    cases = {request(device(identifiers)): answer for identifiers, answer in cases.items()}
    assert answers(campus_server.start(), cases, source=me.address) == cases


def test_a_proxy_among_the_phones_is_challenged_and_not_told_its_own_room(campus, campus_server):
    port = campus_server.add_listener("::", **{"plain-passwords": True})
    body = request(device(f"<uri>sip:{campus.phones[4]['r101'].address}</uri>"))
    with campus_server.start().connect(campus.phones[4]["r102"].address, port) as proxy:
        challenge = proxy.ask("/held", body=body)
        assert (challenge.status, challenge.text) == (401, "") and challenge.headers["WWW-Authenticate"]
        assert held.read(proxy.ask("/held", "pbx", body)).room == "r101"


def test_a_device_that_is_named_in_the_url_counts_as_if_it_were_in_the_body(campus, campus_server):
    server, me, other = campus_server.start(), campus.phones[4]["r102"], campus.phones[4]["r101"]
    assert held.read(server.ask(f"/held?ip={other.address}", "pbx", request())).room == "r101"
    assert held.read(server.ask("/held?IP=", "pbx", request())) == BAD_IDENTIFIER
    seen = [held.read(server.ask_patiently(f"/held?{query}", body=request(), source=me.address))
            for query in (f"mac={me.mac.hex()}&model=9", f"ip={other.address}")]
    assert [each.error or each.room for each in seen] == ["r102", "badIdentifier"]


def test_a_pbx_that_has_a_lease_is_not_told_its_own_room_for_a_slip(campus, campus_server):
    campus_server.config["self-networks"] = []
    where = {"port": campus_server.add_listener("::", **{"plain-passwords": True}),
             "source": campus.phones[4]["r102"].address}
    server, caller = campus_server.start(), campus.phones[4]["r101"].address
    for target, body in [(f"/held?addr={caller}", request()), ("/held", request(f"<ip>{caller}</ip>")),
                         ("/held", request(f'<device xmlns="{HELD}:di"><address>{caller}</address></device>')),
                         ("/held", request(device(f"<uri>sip:1001@{where['source']}</uri>")))]:
        assert held.read(server.ask(target, "pbx", body, **where)) == BAD_IDENTIFIER, (target, body)
    assert held.read(server.ask("/held?call=1", "pbx", request("<Model>9</Model>"), **where)).room == "r102"


def test_what_vendors_add_is_passed_over(campus, campus_server):
    other = campus.phones[4]["r101"].address
    bodies = [
        f'<locationRequest xmlns="{HELD}"/>', f'<h:locationRequest xmlns:h="{HELD}" responseTime="8"/>',
        "<locationRequest/>", "\ufeff" + request(), request() + "\r\n\0",
        request("<ChassisID>00:11:22:33:44:55</ChassisID><PortID>Gi1/0/1</PortID><!-- a --><?b c?>text"),
        request('<measurements xmlns="urn:ietf:params:xml:ns:geopriv:lm"><lldp xmlns="urn:ietf:params:xml:ns:geopriv:'
                'lm:lldp"><chassis type="4">0a01003c</chassis><port type="6">c2</port></lldp></measurements>'),
        request(f'<requestRoutingInformation xmlns="{HELD}:ri"/>'),
        request(f'<device xmlns="urn:example"><ip>{other}</ip></device>'),
        request("<Vendor>", device(f"<ip>{other}</ip>"), '<locationType exact="true">geodetic</locationType></Vendor>'),
        request(device(f'<ip xmlns="urn:example">{other}</ip>')),
        request("<Padding>", "x" * 15000, "</Padding>")]
    assert (answers(campus_server.start(), bodies, source=campus.phones[4]["r102"].address)
            == dict.fromkeys(bodies, Answer(None, ["civic"], "r102")))


def test_each_error_has_its_code_inside_http_200(campus, campus_server, folder):
    server, phone = campus_server.start(), campus.phones[4]["r102"].address
    (folder / "entity").write_text(phone)
    cases = {
        **dict.fromkeys([
            "", "civic", request()[:-3], request() + "<more/>", request("&undefined;"), request("<a:b/>"),
            request().encode("utf-16"), request("é").encode("latin-1"), "<a>" * 5000,
            "<!DOCTYPE locationRequest><locationRequest/>",
            *(f"<!DOCTYPE a [<!ENTITY e {value}>]><locationRequest>{device('<ip>&e;</ip>')}</locationRequest>"
              for value in (f'"{phone}"', f'SYSTEM "file://{folder}/entity"'))], Answer("xmlError")),
        **dict.fromkeys([f'<locationResponse xmlns="{HELD}"/>', '<locationRequest xmlns="urn:example"/>',
                         f"<a>{device('<ip>bad</ip>')}</a>"], Answer("unsupportedMessage"))}
    assert answers(server, cases, source=phone) == cases
    unplaced = server.ask_patiently("/held", body=request(), source=campus.phones[4]["rack"].address)
    assert held.read(unplaced) == Answer("locationUnknown")
    server.config["kea"] = [{"socket": str(folder / "none")}]
    server.save_config()
    assert server.reload()
    assert answers(server, [request()], source=phone) == {request(): Answer("generalLisError")}


def test_only_an_accept_that_plainly_wants_something_else_is_refused(campus, campus_server):
    server = campus_server.start()
    cases = {"*/*": 200, "application/*": 200, "Application/HELD+XML": 200, "text/xml": 200, "": 200,
             "application/pidf+xml,application/held+xml;q=0.5": 200, "application/json": 406, "text/html": 406}
    assert {accept: server.ask_patiently("/held", body=request(), headers={"Accept": accept},
                                         source=campus.phones[4]["r102"].address).status for accept in cases} == cases


def test_presence_can_be_cut_out_and_is_what_a_get_gives(campus, campus_server, folder):
    server = campus_server.start()

    def without_stamp(text):
        return re.sub('entity="[^"]*"|<timestamp>[^<]*', "", text)

    for room, name in [("r101", "r101"), ("odd", ODD_ROOM)]:
        address = campus.phones[4][room].address
        reply = server.ask_patiently("/held", body=request(), source=address)
        presence = re.search("<presence.*</presence>", reply.text, re.DOTALL)[0]
        (folder / "presence.xml").write_text(presence, encoding="utf-8")
        assert is_valid(folder / "presence.xml")
        assert ElementTree.fromstring(presence).findtext(".//civic:ROOM", namespaces=held.NAMES) == name
        assert without_stamp(presence) in without_stamp(
            server.ask(f"/v1/location?ip={address}&format=pidf-lo", "pbx").text)
