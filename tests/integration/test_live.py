"""The subcommands status, reload, locate and clients."""
import csv
import io
import json
import re
import subprocess

import pytest

from devices import HOSTILE, SITE, add_lease, joined, live, start_with_strangers
from samples import document, files, host, location, subnet, subnet_rules
from server import COMMAND, ROOT, civic


@pytest.fixture
def both(new_kea):
    """A DHCPv4 and a DHCPv6 server, each with a device of every precision."""
    servers = [new_kea(family, SITE, config={f"subnet{family}": [subnet(family, number) for number in (1, 2, 3)]})
               .add_hook("lease_cmds").start() for family in (4, 6)]
    for kea in servers:
        for facts in [{"circuit": b"p1", "remote": b"sw"}, {"circuit": b"p2", "remote": b"sw"}, {"subnet": 2},
                      {"subnet": 3}]:
            joined(kea, "desk-phone" if kea.family == 4 and kea.clients == 0 else None, **facts)
    return servers


def test_status_and_reload_report_on_every_server(both):
    both[0].client().offer()
    digest = re.search(r"digest (\w+)", civic("check", both[0].locations).stdout)[1]
    text = live(both, "status").stdout
    for line in ["3 locations, 5 rules, 0 errors", digest, "4: room 1, floor 1, building 1, none 1", "1 client on"]:
        assert text.count(line) == 2
    report = json.loads(live(both, "status", "--format", "json").stdout)
    assert report["digests-agree"] and [each["counters"]["sent"] for each in report["servers"]] == [1, 0]
    assert report["servers"][1]["clients"] == {"room": 1, "floor": 1, "building": 1, "none": 1, "unmapped-port": 1,
                                               "uncertain": 0}

    both[0].write("more.csv", "id,country,subnet\nthird,US,10.3.0.0/16\n")
    result = live(both, "reload")
    assert "1 added, 0 removed, 0 changed; 4 locations" in result.stdout
    assert "0 added, 0 removed, 0 changed; 3 locations" in result.stdout
    assert "thin-address" in result.stderr and "the digests differ" in result.stderr
    assert "the digests differ" in live(both, "status", status=1).stderr
    assert "kea_civic_digests_agree 0\n" in live(both, "status", "--format", "prometheus", status=1).stdout
    live([both[0], both[0]], "status")

    # One server's errors neither change its addresses nor keep the other from reloading.
    both[0].write("more.csv", "id,parent\nthird,nöwhere\n")
    result = live(both, "reload", status=1)
    assert re.search(r"more.csv:2: error: .*'nöwhere'", result.stderr) and "not reloaded" in result.stderr
    assert result.stdout.startswith(f"{both[1].folder}/control: reloaded")
    result = live(both[0], "status", status=1)
    assert "4 locations" in result.stdout and "'nöwhere'" in result.stdout and "was refused" in result.stderr
    assert re.search(r"reload_refused\S+ 1\n", live(both[0], "status", "--format", "prometheus", status=1).stdout)
    both[0].reconfigure()
    assert "'nöwhere'" in live(both[0], "status", status=1).stdout


def test_locate_asks_every_server_and_takes_the_latest_lease(both):
    text = live(both, "locate", host(4, 1, 100)).stdout
    assert re.match(r"address: +room 101, Hall, Davis, US\nprecision: +room\n", text) and "desk-phone" in text
    found = json.loads(live(both, "locate", "00:03:00:01:02:00:00:00:00:03", "--format", "json").stdout)
    assert (found["ip"], found["address"]) == (host(6, 2, 100), "floor 2, Annex, Davis, US")

    mac = bytes.fromhex("00005e0053af")
    add_lease(both[0], host(4, 1, 9), mac, age=100)
    add_lease(both[1], host(6, 2, 9), mac, subnet=2)
    found = json.loads(live(both, "locate", "0000.5E00.53AF", "--format", "json").stdout)
    assert (found["location"], found["other-leases"]) == ("annex", [host(4, 1, 9)])
    add_lease(both[0], host(4, 2, 9), mac, subnet=2)
    assert "more recent lease" in live(both, "locate", host(4, 1, 9)).stderr

    result = live(both, "locate", host(4, 3, 100), "--format", "pidf-lo", status=1)
    assert (result.stdout, result.stderr) == ("", "kea-civic: no address: no rule matches\n")
    assert "no live lease" in live(both, "locate", host(4, 1, 7), status=1).stderr
    for text in ["printer", "10.1.0.1000", "10.10.10.1000", "00:11:22", ""]:
        assert "is not an IP address, a MAC address or a DUID" in live(both, "locate", text, status=2).stderr

    both[0].stop()
    result = live(both, "locate", host(6, 1, 100), status=1)
    assert "room 101" in result.stdout and "no such socket" in result.stderr
    assert live(both[::-1], "clients", "--format", "csv", status=1).stdout == ""


def test_clients_lists_every_server_in_each_form(both):
    clients = json.loads(live(both, "clients", "--format", "json").stdout)
    rows = list(csv.DictReader(io.StringIO(live(both, "clients", "--format", "csv").stdout)))
    table = live(both, "clients").stdout.splitlines()
    assert [each["precision"] for each in clients] == ["room", "building", "floor", "none"] * 2
    for client, row, line in zip(clients, rows, table[1:], strict=True):
        assert row == {key: json.dumps(client[key]) if key in ("unmapped-port", "uncertain") else client.get(key, "")
                       for key in row}
        assert line.startswith(client["ip"])
        assert line[table[0].index("ADDRESS"):] == client.get("address", "no address: no rule matches")
    unmapped = json.loads(live(both, "clients", "--unmapped", "--format", "json").stdout)
    assert unmapped == [clients[1], clients[5]]
    with open("/dev/full", "w") as full:
        result = subprocess.run([COMMAND, "clients", f"--socket={both[0].folder}/control"], stdout=full,
                                stderr=subprocess.PIPE, text=True)
    assert result.returncode == 1 and "full disk" in result.stderr


def test_an_empty_server_gives_empty_lists_and_says_why_it_knows_no_ports(start):
    kea = start(4, files(location("hall", subnet_rules(1))))
    result = live(kea, "clients", "--unmapped", "--format", "json")
    assert json.loads(result.stdout) == [] and "record-ports" in result.stderr
    assert "record-ports" in live(kea, "status").stdout
    assert "0 live devices" in live(kea, "clients", "--format", "html").stdout


def test_a_strangers_text_stays_text(new_kea):
    kea = new_kea(4, SITE)
    clients = start_with_strangers(kea)
    outputs = {form: live(kea, "clients", "--format", form).stdout for form in ("table", "csv", "json", "html")}
    outputs["wiremap"] = live(kea, "clients", "--unmapped", "--format", "csv").stdout
    outputs["locate"] = "".join(live(kea, "locate", each.address).stdout for each in clients)
    for form, text in outputs.items():
        assert not re.search("[\0-\x09\x0b-\x1f\x7f-\x9f\u202e]", text), form
    assert [each["hostname"] for each in json.loads(outputs["json"])] == HOSTILE
    assert len(outputs["table"].splitlines()) == 1 + len(HOSTILE) and "büro\\xe2\\x80\\xaegnp" in outputs["table"]
    for form in ("csv", "wiremap"):
        rows = list(csv.reader(io.StringIO(outputs[form])))
        assert [len(row) for row in rows] == [len(rows[0])] * (1 + len(HOSTILE))
        assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]
    assert outputs["html"].count("</script") == 2 and not re.search("<img|<!--", outputs["html"])


@pytest.mark.tools
def test_promtool_accepts_the_metrics_and_the_manuals_alerts(both, folder):
    odd = folder / 'a"b\\c\nd'
    odd.symlink_to(both[1].folder)
    both[0].write("bad.xml", document(location("bad", "", "<ROMM/>")))
    both[0].reconfigure()
    both[0].client(subnet=3).offer()
    result = live(both[0], "status", "--format", "prometheus", f"--socket={odd}/control", f"--socket={folder}/none",
                  status=1)
    checked = subprocess.run(["promtool", "check", "metrics"], input=result.stdout, capture_output=True, text=True)
    assert (checked.returncode, checked.stdout + checked.stderr) == (0, "")
    first = f'socket="{both[0].folder}/control"'
    for line in [f"up{{{first}}} 1", f'up{{socket="{folder}/none"}} 0', f"errors{{{first}}} 1",
                 f"unmatched_total{{{first}}} 1", f'clients{{{first},precision="room"}} 1',
                 f'unmapped_clients{{socket="{folder}/a\\"b\\\\c\\\\x0ad/control"}} 1']:
        assert f"\nkea_civic_{line}\n" in result.stdout

    manual = (ROOT / "docs/monitoring.md").read_text()
    metrics = set(re.findall(r"# TYPE kea_civic_(\w+)", result.stdout))
    assert {name for name in metrics if f"`{name}`" in manual} == metrics
    (folder / "alerts.yml").write_text(alerts := re.search(r"(groups:.*?)```", manual, re.S)[1])
    assert set(re.findall(r"kea_civic_(\w+)", alerts)) <= metrics
    assert "2 rules found" in subprocess.run(["promtool", "check", "rules", folder / "alerts.yml"], check=True,
                                             capture_output=True, text=True).stdout


def test_the_man_page_and_completion_know_every_subcommand_and_option():
    man_page = (ROOT / "cli/kea-civic.1").read_text().replace("\\-", "-")
    completion = re.search(r'choices="(.*)"', (ROOT / "cli/completion/kea-civic").read_text())[1].split()
    commands = re.findall(r"^  ([a-z]+) ", civic("--help").stdout, re.M)
    assert "locate" in commands
    for command in commands:
        assert command in completion and f"\\fB{command}\\fR" in man_page
        options = re.findall(r"--[a-z-]+", civic(command, "--help").stdout)
        assert [each for each in options if each not in man_page] == []
