"""civic-status, civic-lookup, civic-reload, and what the log says."""
import json
import re

import pytest

from samples import document, files, host, location, room, subnet, subnet_rules
from server import civic

SITE = files(location("campus", subnet_rules(1)), location("desk", "<port circuit-id='0x0001' remote-id='sw'/>"),
             location("lift", "<client hw-address='00:00:5e:00:53:01'/><client duid='000301'/>"),
             location("guests", "<class>guest</class>"), location("named", ""))


def test_status_the_load_line_and_check_agree(start, family):
    kea = start(family, SITE)
    status = kea.command("civic-status")["arguments"]
    checked = json.loads(civic("check", kea.locations, "--json").stdout)
    assert (status["locations"], status["rules"], status["errors"]) == (5, 6, [])
    assert status["digest"] == checked["digest"]
    assert "[thin-address]" in status["warnings"][0]
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", status["loaded-at"])
    built_for = re.search(r"for Kea ([\d.]+)", civic("--version").stdout)[1]
    assert built_for == kea.command("version-get")["text"]
    assert f"for Kea {built_for}: 5 locations, 6 rules, 0 errors, 5 warnings, digest {status['digest']}" in kea.log()


def test_the_live_and_the_offline_lookup_give_the_same_answer(start, family):
    kea = start(family, SITE, config={f"subnet{family}": [
        subnet(family, 1), subnet(family, 2, **{"user-context": {"civic-location": "named"}})]})
    for facts, name, rule, line in [
            ({"ip": host(family, 1, 5)}, "campus", f"subnet {subnet(family, 1)['subnet']}", 2),
            ({"ip": host(family, 1, 5), "circuit-id": "0x0001", "remote-id": "sw", "relay": host(family, 1, 1)},
             "desk", 'port circuit-id="0x0001" remote-id="sw"', 3),
            ({"hw-address": "0000.5e00.5301"}, "lift", 'client hw-address="00:00:5e:00:53:01"', 4),
            ({"duid": "0:3:1"}, "lift", 'client duid="00:03:01"', 4),
            ({"classes": ["ALL", "guest"]}, "guests", "class guest", 5),
            ({"ip": host(family, 2, 5)}, "named", "user-context of the subnet", 6)]:
        expected = {"location": name, "rule": rule, "source": f"{kea.locations}/site.xml:{line}",
                    "payload": room(name).hex()}
        assert kea.command("civic-lookup", facts)["arguments"] == expected
        flags = [f"--class={each}" for each in facts.pop("classes", [])] + [f"--{k}={v}" for k, v in facts.items()]
        offline = civic("lookup", kea.locations, "--json", "--kea-config", kea.folder / "kea.conf", *flags)
        assert json.loads(offline.stdout) == {**expected, "address": f"room {name}, US"}
    assert kea.command("civic-lookup", {"ip": host(family, 9, 5)})["result"] == 3
    assert civic("lookup", kea.locations, "--ip", host(family, 9, 5)).returncode == 1
    assert kea.counters() == [0, 0, 0, 0]


def test_bad_arguments_are_named(start, family):
    kea = start(family, SITE)
    for command, arguments, message in [
            ("civic-lookup", None, "at least one of ip"), ("civic-lookup", {"ip": "1.2.3"}, "ip '1.2.3' is not"),
            ("civic-lookup", {"ip": 7}, "'ip' must be a string"), ("civic-lookup", {"relay": "x"}, "relay 'x'"),
            ("civic-lookup", {"circuit_id": "a"}, "did you mean circuit-id?"),
            ("civic-lookup", {"classes": "a"}, "'classes' must be a list"),
            ("civic-lookup", {"classes": [1]}, "'classes' must be a list"),
            ("civic-lookup", {"hw-address": "zz"}, "hw-address 'zz'"),
            ("civic-status", {"all": True}, "no arguments"), ("civic-reload", {"force": True}, "no arguments"),
            ("civic-reload", {"wait": "no"}, "true or false"), ("civic-reload", {"wait": True, "x": 1}, "but 'wait'")]:
        answer = kea.command(command, arguments)
        assert answer["result"] == 1 and message in answer["text"]


def test_a_reload_is_all_or_nothing(start, family):
    kea = start(family, {"a.xml": document(location("old", subnet_rules(1))), "b.xml": document()})
    kea.write("a.xml", document(location("new", subnet_rules(1))))
    kea.write("b.xml", document(location("bad", "", "<ROMM/>")))
    assert kea.command("civic-reload")["result"] == 1
    assert kea.client().offer().civic == room("old")
    kea.write("b.xml", document())
    assert kea.command("civic-reload")["arguments"]["locations"] == 1
    assert kea.client().offer().civic == room("new")
    kea.reconfigure()
    assert kea.counters() == [2, 0, 0, 0]


def test_the_log_is_bounded_and_keeps_text_as_text(start, family):
    rows = "".join(f'r{i},"%1 %2\nFORGED"\n' for i in range(5000))
    kea = start(family, {**SITE, "bad.csv": "id,country\n" + rows})
    for _ in range(10):
        kea.client().acquire()
    lines = [line for line in kea.log().splitlines() if "CIVIC_" in line]
    assert len(lines) == 20 + 1 + 2 + 1  # Errors, their total, warnings, and the load.
    assert "5000 errors in all" in kea.log() and r"'\x251 \x252\x0aFORGED'" in kea.log()
    status = kea.command("civic-status")["arguments"]
    assert (len(status["errors"]), status["error-count"]) == (20, 5000)


@pytest.mark.parametrize("statistic_command", ["statistic-reset-all", "statistic-remove-all"])
def test_counting_goes_on_after_the_statistics_are_cleared(start, family, statistic_command):
    kea = start(family, SITE)
    kea.client().offer()
    kea.command(statistic_command)
    kea.client().offer()
    assert kea.command("statistic-get", {"name": "civic-sent"})["arguments"]["civic-sent"][0][0] == 1
