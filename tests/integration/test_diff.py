"""kea-civic diff."""
import json

import pytest

from samples import room
from server import ROOT, civic

WIREMAP = "switch,port,country,room\nlib-1,Gi1/0/7,US,301\nlib-1,Gi1/0/8,US,303\n"


def compared(folder, new, *flags):
    (folder / "old.csv").write_text(WIREMAP)
    (folder / "new.csv").write_text(new)
    return civic("diff", folder / "old.csv", folder / "new.csv", "--disable", "thin-address", *flags)


def test_changes_are_told_in_the_operator_s_terms(folder):
    new = WIREMAP.replace("301", "302").replace("Gi1/0/8", "Gi1/0/9")
    result = compared(folder, new)
    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout == ("lib-1 Gi1/0/7: room 301 becomes 302\nlib-1 Gi1/0/9: gets room 303, US\n"
                             "lib-1 Gi1/0/8: loses room 303, US\n1 added, 1 removed, 1 changed\n")
    answer = json.loads(compared(folder, new, "--json").stdout)
    assert [answer[each] for each in ("added", "removed", "changed")] == [1, 1, 1]
    assert answer["changes"][0] == {
        "change": "changed", "who": "lib-1 Gi1/0/7", "summary": "room 301 becomes 302",
        "rule": 'port switch="lib-1" name="Gi1/0/7"', "location": f"{folder}/new.csv:2",
        "source": f"{folder}/new.csv:2", "before": {"address": "room 301, US", "payload": room("301").hex()},
        "after": {"address": "room 302, US", "payload": room("302").hex()}}
    assert answer["changes"][2]["after"] is None


SUBNET = ",,,,,10.0.0.0/24,US,Bend,\n"
PORT = "sw1,X1,,,Gi1/0/1,,US,,101\n"


@pytest.mark.parametrize("old, new, lines", [
    (SUBNET, SUBNET + PORT + PORT.replace("101", "102"),
     ["sw1 Gi1/0/1: loses any address from a weaker rule or option-data, because of a dispute"]),
    (SUBNET + PORT + PORT.replace("101", "102"), SUBNET,
     ["sw1 Gi1/0/1: may get an address from a weaker rule or option-data; it had none, because of a dispute"]),
    (",,,,,10.0.0.0,US,Bend,\n", ",,,,,10.0.0.0,US,Bend,\n,,,,,10.0.0.0/25,US,Davis,\n",
     ["subnet 10.0.0.0, if Kea's subnet is 10.0.0.0/25: loses Bend, US, because of a dispute",
      "subnet 10.0.0.0/25, if Kea's subnet is 10.0.0.0/24: city Bend becomes Davis"]),
    ("ex-1,,,juniper,ge-0/0/7,,US,,301\n" + SUBNET, "ex-1,,,,ge-0/0/7,,US,,301\n" + SUBNET,
     ['ex-1 ge-0/0/7, for a client with circuit-id="ge-0/0/7.0:0": loses room 301, US']),
    (PORT, PORT + "sw2,X1,192.0.2.9,,,,US,,7\n",
     ['sw1 Gi1/0/1, for a client with relay="192.0.2.9", which is on switch sw2: loses room 101, US']),
], ids=["dispute", "dispute-ends", "prefix", "style", "switch"])
def test_a_change_for_only_some_clients_says_which_and_alters_the_digest(folder, old, new, lines):
    paths = [folder / "old.csv", folder / "new.csv"]
    for path, rows in zip(paths, (old, new)):
        path.write_text("switch,remote-id,relay,style,port,subnet,country,city,room\n" + rows)
    result = civic("diff", *paths)
    assert (result.returncode, result.stdout.splitlines()[:-1]) == (1, lines)
    changes = json.loads(civic("diff", *paths, "--json").stdout)["changes"]
    assert [f"{each['who']}: {each['summary']}" for each in changes] == lines
    assert len({json.loads(civic("check", path, "--json").stdout)["digest"] for path in paths}) == 2


def test_converted_files_are_no_change(folder):
    for form in ("csv", "xml"):
        (folder / f"all.{form}").write_text(civic("list", ROOT / "examples", "--format", form).stdout)
        result = civic("diff", ROOT / "examples", folder / f"all.{form}")
        assert (result.returncode, result.stdout) == (0, "")
    assert json.loads(compared(folder, WIREMAP, "--json").stdout)["changes"] == []


def test_files_with_an_error_never_pass_as_no_change(folder):
    result = compared(folder, WIREMAP + 'lib-1,"Gi1/0/9\n')
    assert result.returncode == 1 and "new.csv:4: error" in result.stderr
    assert "lib-1 Gi1/0/7: loses room 301, US" in result.stdout
    assert civic("diff", folder / "missing", folder / "missing").returncode == 1
