"""check --kea-config warns of class rules that a unicast renewal loses."""
import re
import subprocess

import pytest

from samples import files, host, location, room, subnet_rules
from server import civic

RELAYED = {
    4: ["relay4[1].hex == 'p1'", "relay4 [ 2 ]\n.\texists", "option[82].exists", "option[082].option[1].hex == 'p1'",
        "option[ dhcp-agent-options ].exists", "pkt4 . giaddr == 10.1.0.1", "not(pkt4.giaddr==0.0.0.0)",
        "'x'+substring(relay4[1].hex,0,1)=='xp'", "member('relayed0')", "option[55].exists and member ( 'relayed8' )"],
    6: ["relay6[0].option[18].hex == 'p1'", "relay6 [ -1 ].option[ 37 ].exists", "pkt.src == ::1",
        "relay6[0].linkaddr == 2001:db8:1::1", "relay6[0].peeraddr == fe80::1", "member('relayed0')"]}
STEADY = {
    4: ["option[55].exists", "not option[60].text == 'relay4[1] option[82] member(relayed0)'",
        "not option[43].option[82].exists", "not vendor[4491].option[82].exists", "not option[18].exists",
        "not option[182].exists", "pkt4.hlen == 6", "member('steady0')", "member('ALL')"],
    6: ["option[6].exists", "not option[82].exists", "not vendor[4491].option[18].exists", "member('steady0')"]}


def class_rules(names):
    return files(location("desk", "".join(f"<class>{name}</class>" for name in names)),
                 location("site", subnet_rules(1)))


def warnings(kea):
    kea.save_config()
    result = civic("check", kea.locations, "--kea-config", kea.folder / "kea.conf", "--all")
    assert result.returncode == 0
    return dict(re.findall(r"the rule class (\S+) names a class that (.*) \[class-needs-relay]", result.stderr))


def lost_at_renewal(kea, names):
    """Gives each class in turn the only class rule."""
    lost = set()
    for name in names:
        kea.write("site.xml", class_rules([name])["site.xml"])
        assert kea.command("civic-reload")["result"] == 0
        client = kea.client(circuit=b"p1", remote=b"sw")
        assert client.acquire().civic == room("desk"), name
        renewed = client.renew().civic
        assert renewed in (room("desk"), room("site"))
        lost |= {name} if renewed == room("site") else set()
    return lost


def test_the_classes_warned_of_are_those_that_kea_loses_at_a_unicast_renewal(new_kea, family):
    tests = {f"{kind}{number}": test for kind, each in [("relayed", RELAYED), ("steady", STEADY)]
             for number, test in enumerate(each[family])}
    kea = new_kea(family, class_rules(tests), config={
        "client-classes": [{"name": name, "test": test} for name, test in tests.items()],
        "option-data": [{"name": "unicast", "data": "::1"}] if family == 6 else []})
    found = warnings(kea)
    assert set(found) == lost_at_renewal(kea.start(), tests) == {name for name in tests if "relayed" in name}
    line = (kea.folder / "kea.conf").read_text().split('"relayed0"')[0].count("\n")
    assert found["relayed0"].startswith(f"tests relay{family}[{int(family == 4)}] ({kea.folder}/kea.conf:{line})")
    assert "use a port or switch rule" in found["relayed0"]
    assert found[f"relayed{len(RELAYED[family]) - 1}"].startswith("through 'relayed0' tests relay")


@pytest.mark.parametrize("name", ["reserved", "KNOWN", "known"])
def test_a_class_from_a_reservation_by_circuit_id_is_lost_too(new_kea, name):
    kea = new_kea(4, class_rules([name, "by-mac"]),
                  config={"client-classes": [{"name": "known", "test": "member('KNOWN')"}]})
    kea.config["subnet4"][0]["reservations"] = [{"circuit-id": "'p1'", "client-classes": ["reserved"]},
                                                {"hw-address": "02:01:01:01:01:01", "client-classes": ["by-mac"]}]
    assert set(warnings(kea)) == lost_at_renewal(kea.start(), [name]) == {name}


def test_template_classes_and_what_they_spawn_are_followed(new_kea, family):
    port = "relay4[1].hex" if family == 4 else "relay6[0].option[18].hex"
    relayed = ["by_port", "SPAWN_by_port_p1", "child", "SPAWN_second_yes"]
    kea = new_kea(family, class_rules([*relayed, "SPAWN_by_x"]), config={"client-classes": [
        {"name": "by", "template-test": "'x'"}, {"name": "by_port", "template-test": port},
        {"name": "SPAWN_by_port_p1"}, {"name": "child", "test": "member('SPAWN_by_port_p1')"},
        {"name": "second", "template-test": "ifelse(member('child'), 'yes', '')"}],
        "option-data": [{"name": "unicast", "data": "::1"}] if family == 6 else []})
    assert set(warnings(kea)) == set(relayed)
    if subprocess.run([kea.binary, "-v"], capture_output=True, text=True).stdout < "2.4":
        assert "template-test" in kea.refusal()
    else:
        assert lost_at_renewal(kea.start(), [*relayed, "SPAWN_by_x"]) == set(relayed)


@pytest.mark.parametrize("expression, expected", [("relay6[0].option[37].hex", {"reserved"}), ("option[1].hex", set())])
def test_a_flexible_identifier_counts_if_it_comes_from_the_relay(new_kea, expression, expected):
    kea = new_kea(6, class_rules(["reserved"]))
    kea.config["hooks-libraries"].append({"library": "libdhcp_flex_id.so",
                                          "parameters": {"identifier-expression": expression}})
    kea.config["reservations"] = [{"flex-id": "'sw'", "ip-addresses": [host(6, 1, 5)], "client-classes": ["reserved"]}]
    assert set(warnings(kea)) == expected
