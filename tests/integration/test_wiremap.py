"""The wiremap that fills itself in: clients --unmapped --format csv, add the rooms, reload."""
import csv
import io
import re

from client import REQUEST, option4, packed
from devices import HOSTILE, SITE, joined, listed, live, start_with_strangers
from samples import document, host, location, payload, subnet
from server import civic, wait_until

HALL = [(3, "Davis"), (25, "Hall")]
DIRECTION_CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def wiremap(kea):
    return list(csv.DictReader(io.StringIO(live(kea, "clients", "--unmapped", "--format", "csv").stdout)))


def said(rows):
    return [{key: value for key, value in row.items() if value and key != "notes"} for row in rows]


def load(servers, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    for kea in servers:
        kea.write("wiremap.csv", text.getvalue())
    live(servers, "reload")


def renewed(client):
    client.asks = True
    return client.renew().civic


def test_the_whole_round_gives_each_port_its_room(start):
    servers = [start(family, SITE) for family in (4, 6)]
    ports = [b"\0\4\0\x2b\1\7", b"p2", b"p10"]
    clients = {(kea.family, port): joined(kea, circuit=port, remote=b"sw") for kea in servers for port in ports[::-1]}
    joined(servers[0], circuit=b"p1", remote=b"sw")
    joined(servers[0])
    rows = wiremap(servers)
    assert said(rows) == [{"parent": "hall", "remote-id": "sw", "circuit-id": port}
                          for port in ("0x0004002b0107", "p2", "p10")]
    assert rows[0]["notes"] == "2 devices such as 10.1.0.102"

    load(servers, rows)
    assert civic("check", "--strict", servers[0].locations).stderr == ""
    assert {renewed(client) for client in clients.values()} == {payload(*HALL)}
    load(servers, [{**row, "floor": "3", "room": f"30{number}"} for number, row in enumerate(rows)])
    for (_, port), client in clients.items():
        assert renewed(client) == payload(*HALL, (27, "3"), (28, f"30{ports.index(port)}"))
    assert wiremap(servers) == []
    assert servers[0].client(circuit=b"p2", remote=b"other").offer().civic == payload(*HALL)


def test_a_row_says_no_more_than_is_known_of_its_port(start):
    def fixed(name, number, elements):
        return location(name, f"<client hw-address='02:00:00:00:01:0{number}'/>", f"<A3>Davis</A3>{elements}")

    def device(port, number=None, **facts):
        return joined(kea, circuit=port, **{"remote": b"sw", **facts},
                      **({"mac": bytes([2, 0, 0, 0, 1, number])} if number else {}))

    kea = start(4, {**SITE, "fixed.xml": document(
        fixed("a", 1, "<BLD>Hall</BLD><FLR>1</FLR><ROOM>11</ROOM>"),
        fixed("b", 2, "<BLD>Hall</BLD><FLR>1</FLR><ROOM>12</ROOM>"),
        fixed("c", 3, "<BLD>Hall</BLD><FLR>2</FLR>"), fixed("d", 4, "<BLD>Hall</BLD><ROOM>14</ROOM>")),
        "sites.csv": "subnet,country,lang,city,building\n10.3.0.0/16,DE,de,Köln,\"Haus \"\"A\"\", Süd\"\n"},
        config={"subnet4": [subnet(4, number) for number in (1, 2, 3, 4)]})
    device(b"1-two-rooms", 1), device(b"1-two-rooms", 2)
    device(b"2-two-buildings", 3), device(b"2-two-buildings", subnet=2)
    device(b"3-own-rule", 4)
    generated = device(b"4-generated", subnet=3)
    device(b"5-two-countries"), device(b"5-two-countries", subnet=3)
    device(b"6-one-unknown"), device(b"6-one-unknown", subnet=4)
    device(b"7-no-remote-id", remote=None), device(b"7-no-remote-id", remote=None, subnet=2)

    rows = wiremap(kea)
    davis = {"remote-id": "sw", "country": "US", "A3": "Davis"}
    assert said(rows) == [
        {"parent": "hall", "relay": host(4, 1, 1), "circuit-id": "7-no-remote-id"},
        {"parent": "annex", "relay": host(4, 2, 1), "circuit-id": "7-no-remote-id"},
        {"circuit-id": "1-two-rooms", **davis, "BLD": "Hall", "floor": "1"},
        {"circuit-id": "2-two-buildings", **davis},
        {"circuit-id": "3-own-rule", **davis, "BLD": "Hall", "room": "14"},
        {"circuit-id": "4-generated", "remote-id": "sw", "lang": "de", "country": "DE", "A3": "Köln",
         "BLD": 'Haus "A", Süd'},
        {"parent": "# put a parent here", "remote-id": "sw", "circuit-id": "5-two-countries"},
        {"parent": "# put a parent here", "remote-id": "sw", "circuit-id": "6-one-unknown"}]
    before = renewed(generated)
    kea.write("wiremap.csv", live(kea, "clients", "--unmapped", "--format", "csv").stdout)
    live(kea, "reload")
    assert renewed(generated) == before
    assert said(wiremap(kea)) == said(rows[-2:])


def test_a_port_whose_switch_is_unknown_gets_no_rule(start):
    kea = start(4, SITE, config={"subnet4": [{"id": 1, "subnet": "127.0.0.0/8", "pools": [{"pool": "127.1.0.0/24"}]}]})
    client = kea.client()
    client.send(client.packet(REQUEST, option4(50, packed("127.1.0.7")) + option4(54, packed("127.0.0.1"))
                              + option4(82, option4(1, b"p7")), relayed=False), seconds=0.01)
    kea.write("all.xml", document(location("all", "<default/>")))
    live(kea, "reload")
    wait_until(lambda: listed(kea), "the lease")
    result = live(kea, "clients", "--unmapped", "--format", "csv")
    assert result.stdout.splitlines()[1].startswith("# add a remote-id") and "1 port" in result.stderr


def test_a_strangers_ids_come_back_as_they_were(new_kea):
    kea = new_kea(4, SITE)
    clients = start_with_strangers(kea)
    clients += [joined(kea, circuit=text, remote=text)
                for text in (b"# x", b"#N/A", b"-1", b"0x41", b" a", b"'a'", b"NULL", b"n/a", b"-", b"Gi1/0/1-24")]
    rows = wiremap(kea)
    load([kea], [{**row, "room": str(number)} for number, row in enumerate(rows)])
    assert len({renewed(client) for client in clients} - {payload(*HALL)}) == len(rows) == len(HOSTILE) + 10
    for client in clients:
        assert kea.client(circuit=client.circuit, remote=b"other").offer().civic == payload(*HALL)
        assert kea.client(circuit=b"other", remote=client.remote).offer().civic == payload(*HALL)


def test_a_declared_switch_gets_rows_by_name_that_hold_on_every_vlan(start):
    kea = start(4, {**SITE, "switches.xml": document(
        "<location id='lib' parent='hall'><switch name='lib-1' remote-id='a' style='cisco' first-port='3'/>"
        "<switch name='lib-2' remote-id='b'/></location>")})
    clients = [joined(kea, circuit=circuit, remote=remote) for circuit, remote in [
        (b"\0\4\0\x2b\1\x09", b"a"), (b"\0\4\0\x2c\1\x09", b"a"), (b"Gi1/0/7", b"b"),
        (b"GigabitEthernet1/0/7", b"b"), (b"Gi1/0/1-24", b"b")]]
    found = listed(kea)[clients[0].address]
    assert (found["switch"], found["port"], found["unmapped-port"]) == ("lib-1", "1/0/7", True)
    rows = wiremap(kea)
    assert said(rows) == [{"parent": "lib", "remote-id": "b", "relay": host(4, 1, 1), "circuit-id": "Gi1/0/1-24"},
                          {"parent": "lib", "switch": "lib-1", "port": "1/0/7"},
                          {"parent": "lib", "switch": "lib-2", "port": "Gi1/0/7"}]
    load([kea], [{**row, "room": str(number)} for number, row in enumerate(rows)])
    assert [renewed(client) for client in clients] == [payload(*HALL, (28, room)) for room in "11220"]
    assert kea.client(circuit=b"\0\4\0\x63\1\x09", remote=b"a").offer().civic == payload(*HALL, (28, "1"))
    assert kea.client(circuit=b"Gi1/0/8", remote=b"b").offer().civic == payload(*HALL)
    assert wiremap(kea) == [] and not any(each["uncertain"] for each in listed(kea).values())


def start_with_a_port_that_reorders(new_kea, family):
    """On a declared switch a circuit-id is shown as a port's name, and not only in hex."""
    kea = new_kea(family, {**SITE, "switches.xml": document(
        "<location id='lib' parent='hall'><switch name='lib-1' remote-id='a'/></location>")}, debug=True).start()
    return kea, [joined(kea, circuit=f"p{control}12".encode(), remote=b"a") for control in DIRECTION_CONTROLS]


def test_a_strangers_port_name_reorders_no_line_of_a_listing_or_the_log(new_kea, family):
    kea, clients = start_with_a_port_that_reorders(new_kea, family)
    assert {renewed(client) for client in clients} == {payload(*HALL)}
    outputs = [kea.log(), *(live(kea, "clients", "--unmapped", "--format", form).stdout for form in ("table", "json")),
               *(live(kea, "locate", client.address).stdout for client in clients)]
    for text in outputs:
        assert "lib-1" in text and not set(text) & set(DIRECTION_CONTROLS), ascii(text)


def test_an_operators_direction_marks_stay_in_the_payload_and_the_wiremap(start):
    building = "\u05d0\u05d5\u05dc\u05dd\u200f \u2066B-2\u2069"
    kea = start(4, {**SITE, "sites.csv": f"subnet,country,building\n10.3.0.0/16,IL,{building}\n"},
                config={"subnet4": [subnet(4, 3)]})
    client = joined(kea, circuit=b"p2", remote=b"sw", subnet=3)
    octets = b"\2IL\x19\x15" + building.encode()
    assert renewed(client) == octets
    rows = wiremap(kea)
    assert [row["BLD"] for row in rows] == [building]
    load([kea], rows)
    assert renewed(client) == octets and wiremap(kea) == []


def test_a_port_name_that_would_reorder_a_row_comes_back_as_its_id_in_hex(new_kea, family):
    kea, clients = start_with_a_port_that_reorders(new_kea, family)
    assert live(kea, "clients", "--unmapped", "--format", "csv").stdout.isascii()
    rows = wiremap(kea)
    assert sorted(row["circuit-id"] for row in rows) == sorted("0x" + client.circuit.hex() for client in clients)
    load([kea], [{**row, "room": row["circuit-id"]} for row in rows])
    for client in clients:
        assert renewed(client) == payload(*HALL, (28, "0x" + client.circuit.hex()))
    assert wiremap(kea) == []


def test_a_file_with_a_direction_mark_in_its_name_is_a_parent_by_that_name(start):
    kea = start(4, {"\u200fhall.xml": "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'>"
                                      "<country>US</country><A3>Davis</A3><BLD>Hall</BLD></civicAddress>",
                    "wiremap.csv": "parent,remote-id,circuit-id,room\n\u200fhall,sw,p1,7\n"})
    assert kea.client(circuit=b"p1", remote=b"sw").offer().civic == payload(*HALL, (28, "7"))


def test_the_advised_description_of_a_header_with_a_direction_mark_matches_it(folder):
    (folder / "map.csv").write_text("subnet,city,building,rom\u200fm\n10.1.0.0/16,Davis,Hall,7\n", encoding="utf-8")
    advice = re.search("<table .*</table>", civic("check", folder).stderr)[0]
    assert advice.isascii()
    (folder / "tables.xml").write_text(document(advice.replace('value=""', 'value="US"')))
    assert civic("check", "--strict", folder).stderr == ""
