"""Switches and ports by name, on real Kea."""
import json
import re

import client as dhcp
from samples import host, payload, room
from server import civic

MAC = bytes.fromhex("00005e005301")
# The switch's cells, its remote-id on the wire, the port's name, and its and a neighbour's circuit-id on a VLAN.
STYLES = {
    "text": (",,", b"TEXT", "Gi1/0/1", lambda vlan: (b"GigabitEthernet1/0/1", b"GigabitEthernet1/0/11")),
    "cisco": ("0000.5e00.5301,cisco,3", b"\0\6" + MAC, "Gi2/0/1",
              lambda vlan: (bytes([0, 4, 0, vlan, 2, 3]), bytes([0, 4, 0, vlan, 1, 3]))),
    "juniper": (",juniper,", b"juniper", "ge-0/0/1", lambda vlan: (b"ge-0/0/1.0:%d" % vlan, b"ge-0/0/11.0:%d" % vlan)),
    "arista": (",arista,", b"arista", "Et1", lambda vlan: (b"Ethernet1:Vlan%d" % vlan, b"Ethernet1/1:Vlan%d" % vlan)),
    "huawei": ("00:00:5e:00:53:02,huawei,", MAC[:5] + b"\2", "GE0/0/1",
               lambda vlan: tuple(b"GigabitEthernet0/0/%d:%d.0 sw/0/0/0/0/0" % (port, vlan) for port in (1, 11))),
    "mikrotik": (",mikrotik,", b"mikrotik", "ether1", lambda vlan: (b"ether1:%d" % vlan, b"ether11:%d" % vlan)),
    "procurve": (",procurve,", b"procurve", "1", lambda vlan: (b"\0\1", b"\1\1")),
    "template": (",{*} eth {port}:{*},", b"template", "0/0/1",
                 lambda vlan: (b"olt eth 0/0/1:%d.7" % vlan, b"olt eth 0/0/11:%d.7" % vlan)),
}
WIREMAP = "id,switch,remote-id,style,first-port,port,country,building,room\n" + "".join(
    f"{name}-closet,{name},{cells},,US,{name},\n{name}-room,{name},,,,{port},US,,{name}\n"
    for name, (cells, _, port, _) in STYLES.items())


def closet(name):
    return payload((25, name))


def test_each_style_gives_its_room_on_two_vlans_and_at_renewal(start, family):
    kea = start(family, {"wiremap.csv": WIREMAP})
    for name, (_, remote, _, circuits) in STYLES.items():
        for vlan in (10, 20):
            for circuit, expected in zip(circuits(vlan), (room(name), closet(name))):
                phone = kea.client(circuit=circuit, remote=remote, subnet=vlan // 10)
                assert phone.acquire().civic == phone.renew().civic == expected, circuit


def test_a_corrected_style_takes_effect_at_the_next_renewal(start, family):
    kea = start(family, {"wiremap.csv": WIREMAP.replace("cisco,3", "cisco,1")})
    phone = kea.client(circuit=bytes([0, 4, 0, 10, 2, 3]), remote=MAC)
    assert phone.acquire().civic == closet("cisco")
    kea.write("wiremap.csv", WIREMAP)
    assert kea.command("civic-reload")["result"] == 0
    assert phone.renew().civic == room("cisco")


def test_a_switch_that_is_known_by_its_relay_keeps_its_rooms_at_renewal(start, family):
    kea = start(family, {"wiremap.csv": f"switch,relay,port,country,room\nsw,{host(family, 1, 1)},7,US,a\n"})
    phone = kea.client(circuit=b"7")
    assert phone.acquire().civic == phone.renew().civic == room("a")
    assert kea.client(circuit=b"7", subnet=2).offer().civic is None


def test_the_lookups_query_list_and_the_log_speak_in_names(start, family):
    kea = start(family, {"wiremap.csv": WIREMAP}, debug=True)
    expected = {"location": "cisco-room", "switch": "cisco", "port": "Gi2/0/1", "payload": room("cisco").hex(),
                "rule": 'port switch="cisco" name="Gi2/0/1"', "source": f"{kea.locations}/wiremap.csv:5"}
    for facts in ({"switch": "CISCO", "interface": "GigabitEthernet2/0/1"},
                  {"remote-id": "0x0006" + MAC.hex(), "circuit-id": "0x0004000a0203"}):
        assert kea.command("civic-lookup", facts)["arguments"] == expected
        flags = [f"--{key}={value}" for key, value in facts.items()]
        assert json.loads(civic("lookup", kea.locations, "--json", *flags).stdout) == {
            **expected, "address": "room cisco, US",
            **({"circuit-id": "0x000400000203", "remote-id": "0000.5e00.5301"} if "switch" in facts else {})}
        asked = civic("query", "127.0.0.1" if family == 4 else "::1", "--port", kea.port, "--client-port",
                      dhcp.REPLY_PORT, "--link", host(family, 1, 1), "--locations", kea.locations, *flags)
        assert re.search(r"ROOM: +cisco", asked.stdout)
    assert "switch='cisco' port='Gi2/0/1': location 'cisco-room'" in kea.log()
    assert expected["rule"] in civic("list", kea.locations).stdout

    answer = kea.command("civic-lookup", {"switch": "cisco", "interface": "Te1/1/1"})
    assert answer["result"] == 1 and "uplink" in answer["text"]
    assert civic("lookup", kea.locations, "--interface", "1").returncode == 2


def test_a_switch_with_no_rules_is_told_by_its_relay_from_one_with_the_same_remote_id(start, family):
    other = host(family, 2, 1)
    kea = start(family, {"a.csv": "id,switch,remote-id,relay,port,ROOM,country\n"
                                  f"a,one,sw,,Gi1/0/1,101,US\nb,two,sw,{other},,102,US\n"})
    for number, expected in [(1, room("101")), (2, None)]:
        phone = kea.client(subnet=number, circuit=b"Gi1/0/1", remote=b"sw", snooped=True)
        assert [phone.acquire().civic, phone.renew().civic] == [expected] * 2
