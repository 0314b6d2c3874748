"""Options 123, 144 and 63, on real Kea and through other programs."""
import json
import re
import struct
import subprocess

import pytest

import client as dhcp
from devices import listed, live, located
from samples import files, host, location, room, sized, subnet, subnet_rules
from server import ROOT, civic, is_valid, kea_version, wait_until

# Half a degree south and a quarter west, within 20 m, and 16 m up.
PLACE = "<coordinates latitude='-0.5' longitude='-0.25' radius='20' altitude='16'/>"
OCTETS = {123: bytes.fromhex("53ff00000053ff800000178000100001"),
          144: bytes.fromhex("53ff00000053ff800000100000100041")}
OCTETS[63] = OCTETS[144]
CODES = {4: (123, 144), 6: (63,)}
CIVIC = {4: 99, 6: 36}
HEX = bytes(15) + b"\x41"
SITE = files(location("pier", subnet_rules(1) + "<port circuit-id='p'/>" + PLACE), location("plain", subnet_rules(2)))


def asking(kea, *codes, **facts):
    wishes = (dhcp.option4(55, bytes(codes)) if kea.family == 4
              else dhcp.option6(6, struct.pack(f"!{len(codes)}H", *codes)))
    return kea.client(asks=None, extra=wishes, **facts)


def coordinates(reply):
    return {code: value for code, value in reply.options if code in OCTETS}


def by_hand(*codes, **more):
    return {"option-data": [{"code": code, "csv-format": False, "data": HEX.hex(), **more} for code in codes]}


def test_each_option_goes_only_to_a_client_that_asks_for_that_one(start, family):
    kea = start(family, SITE)
    for codes in [(CIVIC[family],), *((code,) for code in CODES[family]), (CIVIC[family], *CODES[family])]:
        phone = asking(kea, *codes, circuit=b"p", subnet=2)
        for reply in (phone.acquire(), phone.renew(), phone.inform()):
            assert coordinates(reply) == {code: OCTETS[code] for code in codes if code in OCTETS}
            assert reply.civic == (room("pier") if CIVIC[family] in codes else None)
    assert coordinates(asking(kea, *CODES[family], subnet=2).offer()) == {}
    assert kea.counters() == [8, 0, 0, 0]
    statistics = kea.command("statistic-get-all")["arguments"]
    assert statistics["civic-coordinates-sent"][0][0] == 8 * len(CODES[family])

    kea.parameters["always-send"] = True
    kea.reconfigure()
    reply = kea.client(asks=False).offer()
    assert (reply.civic, coordinates(reply)) == (room("pier"), {})


def test_only_a_location_with_coordinates_replaces_option_data(start, family):
    codes = CODES[family]
    subnets = [subnet(family, number, **by_hand(*codes)) for number in (1, 2, 3, 4)] + [
        subnet(family, 5, **by_hand(CIVIC[family])), subnet(family, 6)]
    subnets[0].update(by_hand(*codes, **{"always-send": True}))
    kea = start(family, {**SITE, **{"more.xml": files(location("broken", subnet_rules(3) + PLACE, "<ROMM/>"),
                                                      location("rest", "<default/>" + PLACE))["site.xml"]}},
                config={f"subnet{family}": subnets})
    ours, theirs = {code: OCTETS[code] for code in codes}, dict.fromkeys(codes, HEX)
    assert [coordinates(asking(kea, *codes, subnet=number).offer()) for number in range(1, 7)] == [
        ours, theirs, {}, theirs, {}, ours]
    assert coordinates(kea.client().offer()) == ours


def test_locate_leaves_out_the_defaults_coordinates_where_option_data_has_its_own(start, family):
    codes = CODES[family]
    kea = start(family, files(location("rest", "<default/>" + PLACE), location("own", subnet_rules(4) + PLACE)),
                config={f"subnet{family}": [subnet(family, 1), subnet(family, 2, **by_hand(codes[0])),
                                            subnet(family, 3, **by_hand(codes[-1])),
                                            subnet(family, 4, **by_hand(codes[0]))]})
    for number, name, ours in [(1, "rest", True), (2, "rest", False), (3, "rest", False), (4, "own", True)]:
        client = asking(kea, *codes, subnet=number)
        assert (coordinates(client.acquire()) == {code: OCTETS[code] for code in codes}) == ours
        found = located(kea, "ip", client.address, **{"pidf-lo": True})
        assert (found["location"], found["uncertain"]) == (name, False)
        assert ["geoloc" in found, "coordinates" in found, "gml" in found["pidf-lo"]] == [ours] * 3
    kea.config["client-classes"] = [{"name": "phones", **by_hand(codes[0])}]
    kea.reconfigure()
    client = kea.client()
    client.acquire()
    assert located(kea, "ip", client.address)["uncertain"]


def test_never_send_forbids_each_option_by_its_own_code(new_kea, family):
    forbidden, *others = CODES[family]
    kea = new_kea(family, SITE, config={"option-data": [
        {"code": forbidden, "csv-format": False, "never-send": True}]})
    if kea_version() < (2, 4):
        assert "never-send" in kea.refusal()
        return
    reply = asking(kea.start(), CIVIC[family], *CODES[family]).offer()
    assert (reply.civic, coordinates(reply)) == (room("pier"), {code: OCTETS[code] for code in others})
    kea.config["option-data"][0]["code"] = CIVIC[family]
    kea.reconfigure()
    reply = asking(kea, CIVIC[family], *CODES[family]).offer()
    assert (reply.civic, set(coordinates(reply))) == (None, set(CODES[family]))


def test_the_address_comes_first_where_room_is_short(start, family):
    kea = start(family, SITE)
    limit, seen = 576 if family == 4 else 1280, []
    spare = limit - asking(kea, 1 if family == 4 else 23).offer().size
    for octets in range(spare - 50, spare + 10 if family == 4 else spare - 4, 3):
        xml, expected = sized(octets)
        kea.write("site.xml", files(location("pier", subnet_rules(1) + PLACE, xml))["site.xml"])
        assert kea.command("civic-reload")["result"] == 0
        reply = asking(kea, CIVIC[family], *CODES[family]).offer()
        assert reply.civic == expected and reply.size <= limit
        seen.append(sorted(coordinates(reply)))
    assert list(dict.fromkeys(map(tuple, seen))) == ([(123, 144), (144,), ()] if family == 4 else [(63,), ()])
    assert kea.command("statistic-get-all")["arguments"]["civic-coordinates-omitted"][0][0] > 0
    assert kea.log().count("CIVIC_COORDINATES_OMITTED") == sum(len(each) < len(CODES[family]) for each in seen)


def test_every_view_of_a_client_has_its_coordinates_and_elin(start, family, folder):
    kea = start(family, {"site.xml": SITE["site.xml"].replace("id='pier'", "id='pier' elin='555-0100'")})
    address = kea.client(asks=False).acquire().address
    expected = {"coordinates": {"latitude": -0.5, "longitude": -0.25, "radius": 20, "altitude": 16},
                "geoloc": OCTETS[144].hex(), "elin": "5550100"}
    socket = ["--socket", kea.folder / "control"]
    located = kea.command("civic-locate", {"ip": address, "pidf-lo": True})["arguments"]
    for answer in (located, kea.command("civic-lookup", {"ip": address})["arguments"],
                   json.loads(civic("clients", *socket, "--format", "json").stdout)[0],
                   json.loads(civic("lookup", kea.locations, "--ip", address, "--json").stdout),
                   json.loads(civic("list", kea.locations, "--format", "json").stdout)[0]):
        assert {key: answer[key] for key in expected} == expected
    for arguments in (["lookup", kea.locations, "--ip", address], ["list", kea.locations],
                      ["locate", address, *socket]):
        assert re.search(r"-0\.5, -0\.25.*5550100", civic(*arguments).stdout, re.S)
    assert ",-0.5,-0.25,5550100" in civic("clients", *socket, "--format", "csv").stdout

    query = ["query", "127.0.0.1" if family == 4 else "::1", "--port", kea.port, "--client-port", dhcp.REPLY_PORT,
             "--link", host(family, 1, 1)]
    assert re.search(r"latitude: +-0.5\nlongitude: +-0.25\n", civic(*query).stdout)
    for document in (located["pidf-lo"], civic("locate", address, *socket, "--format", "pidf-lo").stdout,
                     civic(*query, "--format", "pidf-lo").stdout):
        (folder / "pidf.xml").write_text(document)
        assert is_valid(folder / "pidf.xml")
        assert civic("encode", folder / "pidf.xml", "--option", 144).stdout == OCTETS[144].hex() + "\n"


def test_encode_decode_and_diff_take_coordinates(folder):
    (folder / "old.xml").write_text(SITE["site.xml"])
    assert is_valid(folder / "old.xml")
    for code, octets in OCTETS.items():
        assert civic("encode", folder / "old.xml", "--id", "pier", "--option", code).stdout == octets.hex() + "\n"
        for text in (octets.hex(":"), (dhcp.option6 if code == 63 else dhcp.option4)(code, octets).hex()):
            assert civic("decode", text, "--option", code).stdout.startswith(
                '<coordinates latitude="-0.5" longitude="-0.25" latitude-uncertainty="0.000')
    for arguments, message in [(["encode", folder / "old.xml", "--id", "plain"], "has no coordinates"),
                               (["decode", OCTETS[123].hex()], "which option"),
                               (["decode", OCTETS[144].hex()[:-1] + "2"], "NAD83")]:
        result = civic(*arguments, "--option", 144)
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr
    (folder / "new.xml").write_text(SITE["site.xml"].replace("-0.25", "0.25").replace("'pier'", "'pier' elin='7'"))
    assert ("position -0.5, -0.25 within 20 m, altitude 16 m becomes -0.5, 0.25 within 20 m, altitude 16 m; "
            "gains ELIN 7" in civic("diff", folder / "old.xml", folder / "new.xml").stdout)


def test_a_real_client_receives_them(new_host, new_kea, folder):
    server, device = new_host(), new_host()
    server.connect("eth0", device, "eth0")
    server.run("ip address add 10.1.0.1/16 dev eth0")
    new_kea(4, SITE, config={"interfaces-config": {"interfaces": ["eth0"]}}).start(wrapper=server.enter, ports=False)
    script, told = folder / "script", folder / "told"
    script.write_text(f'#!/bin/sh\n[ -z "$opt144" ] || echo "$opt123 $opt144" >>{told}\n')
    script.chmod(0o755)
    device.spawn(folder, "udhcpc", ["-f", "-O", 123, "-O", 144, "-s", script, "-i", "eth0"])
    text = wait_until(lambda: told.exists() and told.read_text(), "udhcpc to get the options", 60)
    assert text.split()[:2] == [OCTETS[123].hex(), OCTETS[144].hex()]


def test_the_manual_s_option_data_names_a_location_server(start, family):
    line = re.search(f'"option-data".*v{family}-access-domain.*', (ROOT / "docs/clients.md").read_text())[0]
    code = 213 if family == 4 else 57
    reply = asking(start(family, SITE, config=json.loads("{" + line + "}")), code, CIVIC[family]).offer()
    assert (reply.all(code), reply.civic) == ([b"\3lis\7example\3org\0"], room("pier"))


@pytest.mark.tools
def test_tshark_reads_option_123_to_the_same_place(start, folder):
    kea = start(4, {"a.csv": "default,country,lat,lon,altitude\nyes,GB,51.5007,-0.1246,-12.5\n"})
    raw = asking(kea, 123).offer().raw
    packet = struct.pack("!BBHIBBH8sHHHH", 0x45, 0, len(raw) + 28, 0, 64, 17, 0, b"", 67, 68, len(raw) + 8, 0) + raw
    (folder / "reply.pcap").write_bytes(struct.pack("<IHHIIIIIIII", 0xa1b2c3d4, 2, 4, 0, 0, 65535, 101, 0, 0,
                                                    len(packet), len(packet)) + packet)
    fields = [f"-edhcp.option.rfc3825.{name}" for name in ("latitude", "longitude", "altitude")]
    shown = subprocess.run(["tshark", "-n", "-r", folder / "reply.pcap", "-T", "fields", *fields], check=True,
                           capture_output=True, text=True).stdout
    assert list(map(float, shown.split())) == pytest.approx([51.5007, -0.1246, -12.5], abs=2 ** -25)


@pytest.mark.tools
def test_gdal_reads_the_geojson(folder):
    (folder / "site.xml").write_text(SITE["site.xml"])
    (folder / "map.geojson").write_text(civic("list", folder / "site.xml", "--format", "geojson").stdout)
    shown = subprocess.run(["ogrinfo", "-ro", "-al", folder / "map.geojson"], check=True, capture_output=True,
                           text=True).stdout
    assert all(each in shown for each in ("Feature Count: 2", "POINT Z (-0.25 -0.5 16)", "= room pier, US"))


def test_the_default_sends_its_coordinates_beside_its_address(start, family):
    kea = start(family, files(location("rest", "<default/>" + PLACE)))
    reply = asking(kea, CIVIC[family], *CODES[family]).acquire()
    assert (reply.civic, coordinates(reply)) == (room("rest"), {code: OCTETS[code] for code in CODES[family]})


def test_the_commands_give_every_digit_of_a_coordinate(start, family):
    exact = {"latitude": 38.5449012345, "longitude": -121.7404999, "latitude-uncertainty": 0.00005,
             "longitude-uncertainty": 0.0000001, "altitude": 1000000.0}
    cells = " ".join(f"{name}='{number:.10f}'" for name, number in exact.items())
    kea = start(family, files(location("booth", f"{subnet_rules(1)}<coordinates {cells}/>")))
    address = kea.client().acquire().address
    answers = [kea.command("civic-lookup", {"ip": address})["arguments"], located(kea, "ip", address),
               listed(kea)[address], json.loads(live(kea, "locate", address, "--format", "json").stdout),
               *json.loads(live(kea, "clients", "--format", "json").stdout)]
    assert [answer["coordinates"] for answer in answers] == [exact] * 5
    assert all(isinstance(answer["coordinates"]["altitude"], float) for answer in answers)
    assert ",38.5449012345,-121.7404999," in live(kea, "clients", "--format", "csv").stdout
