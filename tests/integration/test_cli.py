"""The kea-civic command: its output, its exit status, and its limits."""
import json
import os
import pty
import re
import resource
import subprocess

import pytest

from samples import EXT, FULL, FULL_XML, document, location, payload, room, subnet_rules
from server import COMMAND, HOOK, ROOT, civic, is_valid

EXAMPLES = [ROOT / "examples/locations.xml", ROOT / "examples/campus"]
AWKWARD = b"\1DE" + payload((0, "de"), (3, "Köln"), (22, '=1+1 <b>&"x"'), (27, "-1"), (29, "office"),
                            (40, "urn:x gate ]]> 7"), (40, f"{EXT} PN 9"), (0, "en"), (3, "Cologne"))[3:]


def saved(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def payloads(*paths):
    return {each["id"]: (each["payload"], each["rules"])
            for each in json.loads(civic("list", *paths, "--format", "json").stdout)}


def test_the_module_exports_only_kea_s_entry_points():
    symbols = subprocess.run(["nm", "-D", "--defined-only", "-j", HOOK], capture_output=True, text=True, check=True)
    assert set(symbols.stdout.split()) == {"version", "multi_threading_compatible", "load", "unload", "pkt4_send",
                                           "pkt6_send"}


@pytest.mark.parametrize("arguments", [
    [], ["frobnicate"], ["encode"], ["encode", *EXAMPLES], ["list", *EXAMPLES, "--format", "pdf"],
    ["list", *EXAMPLES, "--where", "ROMM=1"], ["check", *EXAMPLES, "--disable", "everything"],
    ["check", *EXAMPLES, "--csv-encoding", "klingon"], ["lookup", *EXAMPLES, "--ip", "1.2.3"], ["query", "localhost"],
    ["query", "127.0.0.1", "--relay", "::1"], ["query", "127.0.0.1", "--port", "70000"]])
def test_wrong_usage_exits_with_2(arguments):
    result = civic(*arguments)
    assert (result.returncode, result.stdout) == (2, "") and result.stderr


def test_encode_prints_the_payload_or_nothing(folder):
    good = saved(folder, "a.xml", document(location("a", "", FULL_XML), location("b", "")))
    assert civic("encode", good, "--id", "a").stdout == FULL.hex() + "\n"
    bad = saved(folder, "b.xml", document(location("c", "", "<ROMM/>")))
    for arguments, message in [([good, "--id", "z"], "no location 'z'"), ([bad], f"{bad}:2: error: 'ROMM'"),
                               ([folder / "absent.xml"], "No such file")]:
        result = civic("encode", *arguments)
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr


def test_a_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        assert subprocess.run([COMMAND, "list", *EXAMPLES], stdout=full).returncode == 1


@pytest.mark.parametrize("octets", [FULL, AWKWARD, b"\0US"], ids=["full", "awkward", "country"])
def test_decode_writes_valid_xml_that_encodes_to_the_same_octets(folder, octets):
    path = saved(folder, "a.xml", civic("decode", input=octets.hex(" ")).stdout)
    assert is_valid(path)
    assert civic("encode", path).stdout == octets.hex() + "\n"


def test_pidf_lo_has_a_complete_address_in_each_language(folder):
    path = saved(folder, "a.xml", civic("decode", AWKWARD.hex(), "--format", "pidf-lo").stdout)
    assert is_valid(path)
    german, english = re.findall(r"<civicAddress.*?</civicAddress>", path.read_text(), re.S)
    assert english == german.replace('"de"', '"en"').replace("Köln", "Cologne")
    assert "Cologne" in civic("decode", civic("encode", path).stdout, "--format", "text").stdout


@pytest.mark.parametrize("text", [
    "<locations><location/></locations>", document(location("a", "<port/>")), document(location("a", "", "<ROMM/>")),
    document(location("a", "", "<ext:PN><b/></ext:PN>")), document(location("a", "") * 2),
    document("<table/>"), document("<table file='a.csv'><column header='a'/></table>"),
    civic("decode", FULL.hex(), "--format", "pidf-lo").stdout.replace("A1>", "A9>")])
def test_the_schemas_refuse_what_is_wrong(folder, text):
    assert not is_valid(saved(folder, "a.xml", text))


def test_decode_gives_the_offset_of_a_fault_and_no_xml():
    result = civic("decode", "025553 01024341 0309ab")
    assert (result.returncode, result.stdout) == (1, "")
    assert "error: offset 7: CAtype 3 claims 9 octets" in result.stderr


@pytest.mark.parametrize("form", ["csv", "xml"])
def test_list_converts_with_no_loss(folder, form):
    sources = [*EXAMPLES, saved(folder, "awkward.xml", civic("decode", AWKWARD.hex(), "--id", "@a").stdout),
               saved(folder, "rules.xml", document(location(
                   "rules", "<default/><class>a&amp;b</class><client duid='000301'/><subnet>10.0.0.0</subnet>"
                            "<port circuit-id='-x' relay='::1'/><switch relay='10.0.0.1'/>",
                   "<ext:PN>1</ext:PN><ext:MP>2</ext:MP><x:e>3</x:e><x:e>4</x:e>")))]
    converted = saved(folder, f"all.{form}", civic("list", *sources, "--format", form).stdout)
    assert payloads(converted) == payloads(*sources) and len(payloads(converted)) == 11
    assert civic("check", converted).stdout.split()[-1] == civic("check", *sources).stdout.split()[-1]
    if form == "xml":
        assert is_valid(converted)
    else:
        assert all(cell in converted.read_text() for cell in ("\n'@a,", "\"'=1+1 ", ",-1,", ",'-x,"))


def test_list_searches_pole_numbers_loosely_and_other_values_exactly(folder):
    path = saved(folder, "a.csv", "id,country,city,PN\na,US,Bend,A12101S\nb,US,Bend,A12101\nc,US,Troy,A12101S\n")

    def found(*conditions):
        result = civic("list", path, *(f"--where={each}" for each in conditions))
        return result.returncode, [line.split()[0] for line in result.stdout.splitlines()[1:]]

    assert found("PN=a12-101s") == (0, ["a", "c"])
    assert found("PN=a12-101s", "city=bend") == (0, ["a"])
    assert found("city=Ben") == (1, [])
    assert civic("list", path, "--where", "id=b").stdout.splitlines()[1].split(None, 2)[2] == (
        "pole A12101, Bend, US  72")


def test_list_converts_nothing_while_a_location_would_be_lost(folder):
    path = saved(folder, "a.csv", "id,country\na,US\nb,Atlantis\n")
    assert [(civic("list", path, "--format", form).returncode, bool(civic("list", path, "--format", form).stdout))
            for form in ("table", "csv")] == [(1, True), (1, False)]


def test_check_reports_everything_and_groups_what_repeats(folder):
    rows = "".join(f"r{i},10.0.{i // 256}.{i % 256}/32,US,Salem,Elm,1,1970\n" for i in range(3000))
    path = saved(folder, "a.csv", "id,subnet,country,city,street,HNO,zip\n" + rows + "idle,,US,Salem,Elm,1,01970\n")
    result = civic("check", path)
    assert result.returncode == 0 and result.stdout.startswith("3001 locations, 3000 rules, 0 errors, 3001 warnings\n")
    assert len(result.stderr.splitlines()) == 6 and "(and 2995 more like it) [zip-leading-zero]" in result.stderr
    assert f"{path}:3002: warning: nothing uses 'idle'" in result.stderr
    assert len(civic("check", path, "--all").stderr.splitlines()) == 3001
    assert civic("check", path, "--strict").returncode == 1
    assert civic("check", "--strict", "--disable", "zip-leading-zero,unused-location", path).returncode == 0

    bad = saved(folder, "b.csv", "country\n" + "Atlantis\n" * 100)
    result = civic("check", path, bad, "--json")
    report = json.loads(result.stdout)
    assert (result.returncode, result.stderr, report["error-count"]) == (1, "", 100)
    assert [(each["file"], each["line"]) for each in report["errors"]] == [(str(bad), n) for n in range(2, 102)]
    assert report["warnings"][4]["name"] == "zip-leading-zero" and report["warnings"][4]["more"] == 2995
    lines = civic("check", bad).stderr.splitlines()
    assert len(lines) == 5 and lines[-1].endswith("(and 95 more like it)")
    assert len(civic("check", bad, "--all").stderr.splitlines()) == 100


KEA_CONFIG = """# Kea's dialect.
{ "Dhcp4": { /* a comment
  over two lines */ "comment": "// is not one \\" # here",
  "client-classes": [{ "name": "phones" },],
  "subnet4": [
    { "subnet": "10.1.0.0/16", "option-data": [
      { "name": "geoconf-civic", "csv-format": false, "data": "025553" }] },
    { "subnet": "10.2.0.0/16" }, // nothing
    { "subnet": "10.3.0.0/16", "pools": [{ "pool": "10.3.0.1 - 10.3.1.255" }] },
    { "subnet": "10.4.0.0/16", "pools": [{ "pool": "10.4.0.0/23" }] },
    { "subnet": "10.5.0.0/16", "user-context": { "civic-location": "Süd" } },
    { "subnet": "10.8.0.0/16" },
  ],
  <?include "networks.json"?>
} }
"""
NETWORKS = """"shared-networks": [{ "name": "n", "user-context": { "civic-location": "S\\u00c3\\u00bcd" },
  "subnet4": [{ "subnet": "10.6.0.0/16" },
    { "subnet": "10.7.0.0/16", "user-context": { "civic-location": "typo" } }] }]
"""


def test_check_compares_the_locations_with_kea_s_configuration(folder):
    rules = "".join(f"\n<subnet>{each}</subnet>" for each in (
        "10.3.0.0/24", "10.3.1.0/24", "10.4.0.0/24", "10.9.0.0/16", "10.1.0.1", "10.8.0.0"))
    rules += "\n<class>phones</class><class>fones</class>"
    saved(folder, "a.xml", document(location("a", subnet_rules(1) + rules),
                                    location("Süd", ""), location("b", "<subnet>10.8.0.0/16</subnet>")))
    saved(folder, "networks.json", NETWORKS)
    saved(folder, "kea.conf", KEA_CONFIG)
    result = civic("check", "a.xml", "--kea-config", "kea.conf", "--disable=thin-address", cwd=folder)
    expected = ["a.xml:6: warning: the rule subnet 10.9.0.0/16 matches no subnet",
                "a.xml:7: warning: the rule subnet 10.1.0.1 matches no subnet",
                "a.xml:8: error: the rule subnet 10.8.0.0 means Kea's 10.8.0.0/16, which another",
                "a.xml:9: warning: the rule class fones names a class",
                "kea.conf:7: warning: this option-data will be replaced",
                "kea.conf:8: warning: the subnet 10.2.0.0/16 has no location",
                "kea.conf:10: warning: part of the subnet 10.4.0.0/16 has no location",
                "networks.json:3: error: user-context names the location 'typo'"]
    lines = result.stderr.splitlines()
    assert result.returncode == 1 and len(lines) == len(expected)
    assert [line[:len(start)] for line, start in zip(lines, expected)] == expected


@pytest.mark.parametrize("text, message", [
    ('{ "Dhcp4": {\n "a": 1\n "b": 2 } }', "kea.conf:3: error: this is not valid JSON"),
    ("", "kea.conf:1: error: this is not valid JSON"), ('{ "a": 1e999 }', "this is not valid JSON"),
    ('{\n/* open', "kea.conf:2: error: '/*' is not closed"), ('<?include "kea.conf"?>', "look for a loop"),
    ('<?include "absent"?>', "absent: error: cannot be read"), ('{ "Control-agent": {} }', "no Dhcp4 or Dhcp6")])
def test_a_faulty_kea_configuration_is_an_error_with_its_line(folder, text, message):
    result = civic("check", *EXAMPLES, "--kea-config", saved(folder, "kea.conf", text))
    assert result.returncode == 1 and message in result.stderr


def test_check_takes_the_hook_s_parameters_and_warns_of_server_unicast(folder):
    config = saved(folder, "kea.conf", json.dumps({"Dhcp6": {
        "option-data": [{"name": "unicast", "data": "2001:db8::1"}],
        "hooks-libraries": [{"library": "/x/libdhcp_civic.so", "parameters": {"legacy-catypes": True}}]}}))
    result = civic("check", *EXAMPLES, "--kea-config", config)
    assert "[server-unicast]" in result.stderr
    assert result.stdout.split()[-1] == civic("check", *EXAMPLES, "--legacy-catypes").stdout.split()[-1]
    assert result.stdout.split()[-1] != civic("check", *EXAMPLES).stdout.split()[-1]


BIG = 100_000_000
OPEN = "<civicAddress xmlns:x='urn:x'><country>US</country>"
PAST_A_LIMIT = {
    "text.xml": (lambda: OPEN + "<LOC>" + "x" * BIG, "limit of 64 KiB"),
    "attribute.xml": (lambda: OPEN + "<LOC a='" + "x" * BIG, "64 KiB"),
    "deep.xml": (lambda: OPEN + "<x:a>" * (BIG // 5), "limit of 64 levels"),
    "wide.xml": (lambda: OPEN + "".join(f"<x:e{i}>1</x:e{i}>" for i in range(200000)) + "</civicAddress>", "4096"),
    "laughs.xml": (lambda: "<!DOCTYPE a [<!ENTITY a 'ha'>" + "<!ENTITY b '&a;&a;'>" * 99 + "]><a>&b;</a>", "DOCTYPE"),
    "cell.csv": (lambda: "country,LOC\nUS," + "x" * BIG, "limit of 64 KiB"),
    "quote.csv": (lambda: 'country,LOC\nUS,"' + "x\n" * (BIG // 2), "limit of 64 KiB"),
    "commas.csv": (lambda: "country,LOC\nUS" + "," * BIG, "limit of 16,384 cells"),
    "value.csv": (lambda: "country,LOC\nUS," + "x" * 256, "limit is 255"),
    "chain.csv": (lambda: "id,parent,country\n0,,US\n" + "".join(f"{i + 1},{i},\n" for i in range(99999)),
                  "limit of 16"),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_each_limit_is_refused_by_name_in_less_memory_than_the_file(folder, name):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (64 << 20, 64 << 20))

    make, message = PAST_A_LIMIT[name]
    result = civic("check", saved(folder, name, make()), preexec_fn=cap)
    assert result.returncode == 1 and message in result.stderr


def test_a_slow_load_shows_progress_on_a_terminal_only(folder):
    """The command is held up by a signal, so that the test does not depend on the machine's speed."""
    path = saved(folder, "a.csv", "country,room\n" + "US,1\n" * 300000)
    script = ('"$0" check --disable=thin-address,unused-location "$1" & '
              'until ls -l /proc/$!/fd | grep -q a.csv; do kill -0 $! || exit; done; '
              'kill -STOP $!; sleep 1.1; kill -CONT $!; wait')
    master, terminal = pty.openpty()
    subprocess.run(["sh", "-c", script, COMMAND, path], stderr=terminal, check=True, timeout=60)
    os.write(terminal, b"!")
    shown = b""
    while not shown.endswith(b"!"):
        shown += os.read(master, 65536)
    assert re.search(rb"\d+%.*\r\x1b\[K!$", shown)
    assert subprocess.run(["sh", "-c", script, COMMAND, path], capture_output=True, timeout=60).stderr == b""


def test_files_of_the_first_release_still_give_their_octets():
    first = payloads(*(ROOT / "tests/released" / name for name in ("hall.xml", "version-1.csv", "version-1.xml")))
    assert {name: bytes.fromhex(octets) for name, (octets, _) in first.items()} == {
        "hall": room("hall"), "full": FULL, "child": b"\1US" + payload((27, "-1"), (28, "hall"))[3:],
        "row": payload((0, "de"), (3, "Köln"), (40, "urn:x gate =7"), (0, "en"), (3, "Cologne"))}
