"""Ports, devices, classes, switches and user-context."""
import re
import shutil

import pytest

import client as dhcp
from samples import document, files, host, location, payload, prefix, room, subnet, subnet_rules
from server import KEA_HOOKS, ROOT, civic

MAC = bytes.fromhex("00005e005301")


def test_each_rule_beats_the_next(new_kea, family, threads):
    relay = host(family, 1, 1)
    rules = [f"<port circuit-id='p' remote-id='s' relay='{relay}'/>", "<port circuit-id='p' remote-id='s'/>",
             f"<port circuit-id='p' relay='{relay}'/>", "<port circuit-id='p'/>",
             "<client hw-address='00-00-5E-00-53-01'/>", f"<client duid='00030001{MAC.hex()}'/>",
             "<class>tested</class>", "<class>reserved</class>", "<switch remote-id='s'/>",
             f"<switch relay='{relay}'/>", "<!-- subnet -->",
             f"<subnet>{host(family, 1, 0)}/{24 if family == 4 else 112}</subnet>",
             f"<subnet>{prefix(family, 1).split('/')[0]}</subnet>",
             f"<subnet>{'10.0.0.0/8' if family == 4 else '2001:db8::/32'}</subnet>", "<!-- network -->", "<default/>"]
    identity = {"hw-address": MAC.hex(":")} if family == 4 else {"duid": "00:03:00:01:" + MAC.hex(":")}
    own = subnet(family, 1, reservations=[{**identity, "client-classes": ["reserved"]}])
    network = {"name": "link", f"subnet{family}": [own]}
    kea = new_kea(family, files(), threads=threads, config={
        f"subnet{family}": [], "shared-networks": [network],
        "client-classes": [{"name": "tested", "test": "member('ALL')"}]}).start()
    phone = kea.client(mac=MAC, circuit=b"p", remote=b"s",
                       extra=dhcp.option4(61, b"\xff\0\0\0\1\0\3\0\1" + MAC) if family == 4 else b"")
    for first in reversed(range(len(rules))):
        kea.write("site.xml", document(*(location(f"n{i}", rules[i]) for i in range(first, len(rules)))))
        if rules[first].startswith("<!--"):
            (own if "subnet" in rules[first] else network)["user-context"] = {"civic-location": f"n{first}"}
        kea.reconfigure()
        assert phone.offer().civic == room(f"n{first}"), rules[first]


@pytest.mark.parametrize("circuit, remote, house, building, floor, number, english", [
    (b"ge-1/0/7.0:43", b"sw-library", "1", "Bibliothek", "3", "301", [(25, "Library")]),
    (bytes.fromhex("0004002b010c"), bytes.fromhex("000600005e005302"), "3", "Laborgebäude", "1", "12", []),
], ids=["juniper", "cisco"])
def test_the_campus_example_gives_the_same_octets_over_both_protocols(
        new_kea, family, circuit, remote, house, building, floor, number, english):
    kea = new_kea(family)
    shutil.copytree(ROOT / "examples/campus", kea.locations / "campus")
    assert kea.start().client(circuit=circuit, remote=remote).acquire().civic == b"\2DE" + payload(
        (0, "de"), (1, "Bayern"), (3, "München"), (19, house), (24, "80331"), (25, building), (27, floor),
        (28, number), (34, "Beispielstraße"), (0, "en"), (1, "Bavaria"), (3, "Munich"), *english)[3:]


def test_one_circuit_id_on_two_switches_is_two_places(start, family):
    kea = start(family, {"ports.csv": "circuit-id,remote-id,country,room\nGi1,sw1,US,a\nGi1,sw2,US,b\n"})
    assert [kea.client(circuit=b"Gi1", remote=switch).offer().civic for switch in (b"sw1", b"sw2", b"sw3", None)] == [
        room("a"), room("b"), None, None]


def test_of_nested_relays_the_one_nearest_the_client_counts(start):
    kea = start(6, files(location("near", "<port circuit-id='near'/>"), location("far", "<port circuit-id='far'/>")))
    for circuit, expected in [(b"near", room("near")), (None, None)]:
        phone = kea.client(circuit=circuit)
        assert phone.send(phone.wrap(phone.packet(dhcp.SOLICIT), host(6, 2, 1), b"far", hops=1)).civic == expected


def test_a_broken_or_disputed_rule_gives_nothing_and_not_a_weaker_address(start, family):
    kea = start(family, files(location("campus", subnet_rules(1)), location("a", "<port circuit-id='twice'/>"),
                              location("b", "<port circuit-id='twice'/>"),
                              location("c", "<port circuit-id='broken'/>", "<ROMM>1</ROMM>")))
    assert [kea.client(circuit=port).acquire().civic for port in (b"twice", b"broken", b"other")] == [
        None, None, room("campus")]
    assert re.search(r"site.xml:4: error: .* is in 'b' and also in 'a' at \S*site.xml:3", kea.log())


@pytest.mark.parametrize("name", ["typo", 7])
def test_an_unknown_name_in_user_context_gives_nothing_and_is_logged_once(start, family, name):
    kea = start(family, files(location("one", subnet_rules(1))),
                config={f"subnet{family}": [subnet(family, 1, **{"user-context": {"civic-location": name}})]})
    assert kea.client().acquire().civic is None
    assert kea.log().count("CIVIC_UNKNOWN_LOCATION") == 1
    assert f"'{name}'" in kea.log()


def test_subnets_that_are_replaced_and_renumbered_at_run_time_are_right_at_once(new_kea, family, threads):
    def named(number, identifier, name):
        return subnet(family, number, id=identifier, **{"user-context": {"civic-location": name}})

    kea = new_kea(family, files(location("a", ""), location("b", "")), threads=threads,
                  config={f"subnet{family}": [named(1, 1, "a")]})
    changed = [named(1, 2, "b"), named(2, 1, "a")]
    # subnet_cmds, which changes subnets without loading the hooks again, is free from Kea 3.0.
    live = (KEA_HOOKS / "libdhcp_subnet_cmds.so").exists()
    (kea.add_hook("subnet_cmds") if live else kea).start()
    assert kea.client().offer().civic == room("a")
    if live:
        assert kea.command(f"subnet{family}-del", {"id": 1})["result"] == 0
        for each in changed:
            assert kea.command(f"subnet{family}-add", {f"subnet{family}": [each]})["result"] == 0
    else:
        kea.config[f"subnet{family}"] = changed
        kea.reconfigure("config-set")
    assert [kea.client(subnet=number).offer().civic for number in (1, 2)] == [room("b"), room("a")]


def test_a_subnet_that_comes_to_overlap_another_is_found_at_once(new_kea, family):
    def named(name, number, **more):
        return subnet(family, number, **{"user-context": {"civic-location": name}, **more})

    def looked_up():
        return [kea.command("civic-lookup", {"ip": host(family, 1, last)})["arguments"]["location"] for last in (7, 77)]

    inner = named("inner", 3, subnet=f"{host(family, 1, 0)}/{28 if family == 4 else 124}", pools=[])
    kea = new_kea(family, files(location("outer", ""), location("inner", "")),
                  config={f"subnet{family}": [named("outer", 1), subnet(family, 2)]})
    live = (KEA_HOOKS / "libdhcp_subnet_cmds.so").exists()
    (kea.add_hook("subnet_cmds") if live else kea).start()
    assert looked_up() == ["outer", "outer"]
    # The number of subnets stays the same, and so does the one that held the address.
    if live:
        assert kea.command(f"subnet{family}-del", {"id": 2})["result"] == 0
        assert kea.command(f"subnet{family}-add", {f"subnet{family}": [inner]})["result"] == 0
    else:
        kea.config[f"subnet{family}"][1] = inner
        kea.reconfigure()
    assert looked_up() == ["inner", "outer"]


@pytest.mark.parametrize("circuit", [b"ge-1/0/1.0:43", b"\0\4\0\x2b\1\x0c", b"a\n%1 \"<b>"])
def test_ids_copied_from_the_debug_log_work_as_a_rule(start, family, circuit):
    kea = start(family, files(), debug=True)
    assert kea.client(circuit=circuit, remote=b"sw 1").offer().civic is None
    (ids,) = re.findall(r'CIVIC_DECISION .*(circuit-id="[^"]*" remote-id="sw 1" relay="[^"]*").*no rule matches',
                        kea.log())
    kea.write("site.xml", document(location("found", f"<port {ids}/>")))
    assert kea.command("civic-reload")["result"] == 0
    assert kea.client(circuit=circuit, remote=b"sw 1").offer().civic == room("found")


def test_query_presents_a_port_and_takes_no_lease(new_kea, family):
    kea = new_kea(family, files(location("desk", "<port circuit-id='0x0001' remote-id='sw'/>"))).add_hook("lease_cmds")
    kea.start()
    query = ["query", "127.0.0.1" if family == 4 else "::1", "--port", kea.port, "--client-port", dhcp.REPLY_PORT]
    ids = ["--circuit-id", "0x0001", "--remote-id", "sw"]
    assert civic(*query, *ids, "--relay", host(family, 1, 1), "--format", "hex").stdout == room("desk").hex() + "\n"
    assert re.search(r"ROOM: +desk", civic(*query, *ids, "--link", host(family, 2, 1)).stdout)
    for arguments, message in [(["--relay", host(family, 1, 1)], "answered with no civic address"),
                               (["--port", 9, "--timeout", 0.1], "no answer from")]:
        result = civic(*(query if arguments[0] == "--relay" else query[:2]), *arguments)
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr
    assert kea.command(f"lease{family}-get-all")["arguments"]["leases"] == []
