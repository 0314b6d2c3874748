"""A phone keeps its room when it renews past the relay, and loses it when it moves."""
import json

import pytest

import client as dhcp
from databases import database, new_kea_on_each_database  # noqa: F401
from samples import document, files, host, location, room, subnet_rules
from server import ROOT, next_second, wait_until

CAMPUS = location("campus", subnet_rules(1))


def rooms(family):
    return files(CAMPUS, location("a", "<port circuit-id='a' remote-id='sw'/>"),
                 location("b", f"<port circuit-id='b' relay='{host(family, 1, 1)}'/>"))


@pytest.mark.parametrize("config", [{}, {"store-extended-info": True, "cache-threshold": 0.9}], ids=["plain", "cached"])
def test_the_room_survives_renewal_reload_and_restart(start, family, threads, config):
    kea = start(family, rooms(family), threads=threads, config=config)
    phones = {name: kea.client(circuit=name.encode(), remote=b"sw") for name in "ab"}
    assert all(phone.acquire().civic == room(name) for name, phone in phones.items())
    for event in (next_second, lambda: kea.command("civic-reload"), kea.reconfigure,
                  lambda: (kea.stop(), next_second(), kea.start()), lambda: None):
        event()
        for name, phone in phones.items():
            assert phone.renew().civic == room(name)
            assert family == 6 or phone.inform().civic == room(name)


@pytest.mark.parametrize("config", [{}, {"store-extended-info": True, "cache-threshold": 0.9}], ids=["plain", "cached"])
def test_a_phone_that_moves_gets_its_new_room_at_once_and_keeps_it(start, family, config):
    phone = start(family, rooms(family), config=config).client(circuit=b"a", remote=b"sw")
    phone.acquire()
    next_second()
    for circuit, reappear, name in [(b"b", phone.acquire, "b"), (b"a", phone.reboot, "a"),
                                    (b"b", lambda: phone.renew(relayed=True), "b"), (None, phone.acquire, "campus")]:
        phone.circuit, phone.remote = circuit, circuit and b"sw"
        assert reappear().civic == (None if family == 6 and reappear == phone.reboot else room(name))
        assert phone.renew().civic == room(name)


def test_an_inform_does_not_get_the_room_of_another_device_s_lease(start):
    kea = start(4, rooms(4))
    phone = kea.client(circuit=b"a", remote=b"sw")
    phone.acquire()
    assert kea.client().inform(phone.address).civic == room("campus")


def test_a_client_that_asks_only_later_still_gets_its_room(start, family):
    phone = start(family, rooms(family)).client(circuit=b"a", remote=b"sw", asks=False)
    phone.acquire()
    phone.asks = True
    assert phone.renew().civic == room("a")


def test_the_first_port_rule_can_arrive_by_civic_reload(new_kea, family, threads):
    kea = new_kea(family, files(CAMPUS), threads=threads).add_hook("lease_cmds", before=False).start()
    kea.write("site.xml", rooms(family)["site.xml"])
    assert kea.command("civic-reload")["result"] == 0
    phone = kea.client(circuit=b"b")
    assert phone.acquire().civic == phone.renew().civic == room("b")
    kea.reconfigure()
    assert phone.renew().civic == room("b")


def test_store_extended_info_serves_leases_from_before_the_hook_only_if_trusted(new_kea, family):
    kea = new_kea(family, rooms(family), config={"store-extended-info": True})
    hooks, kea.config["hooks-libraries"] = kea.config["hooks-libraries"], []
    phone = kea.start().client(circuit=b"a", remote=b"sw", lightweight=True)
    assert phone.acquire().civic is None
    kea.config["hooks-libraries"] = hooks
    for trusted, name in [(False, "campus"), (True, "a")]:
        kea.parameters["trust-extended-info"] = trusted
        kea.reconfigure()
        assert phone.renew().civic == room(name)


def test_record_ports_keeps_the_ids_for_rules_that_come_later(start, family):
    kea = start(family, files(CAMPUS), parameters={"record-ports": True})
    phone = kea.client(circuit=b"b")
    assert phone.acquire().civic == room("campus")
    phone.circuit, phone.remote = b"a", b"sw"
    assert phone.inform(relayed=True).civic == phone.renew().civic == room("campus")
    kea.write("site.xml", rooms(family)["site.xml"])
    assert kea.command("civic-reload")["result"] == 0
    assert phone.renew().civic == room("a")


def test_a_move_that_the_hook_did_not_see_never_gives_the_old_room(start, family):
    kea = start(family, rooms(family), config={"cache-max-age": 0})
    phone = kea.client(circuit=b"a", remote=b"sw")
    phone.acquire()
    kea.write("site.xml", document(CAMPUS))
    kea.reconfigure()
    next_second()
    phone.circuit = b"b"
    phone.acquire()
    kea.write("site.xml", rooms(family)["site.xml"])
    kea.reconfigure()
    assert phone.renew().civic == room("campus")


def holding_a_lease_with(new_kea, context):
    kea = new_kea(4, rooms(4), parameters={"trust-extended-info": True}).add_hook("lease_cmds").start()
    phone = kea.client()
    phone.address = host(4, 1, 150)
    assert kea.command("lease4-add", {
        "ip-address": phone.address, "hw-address": phone.mac.hex(":"), "valid-lft": 440000000,
        "expire": 440000000 + 1700000000, "user-context": context})["result"] == 0
    return kea, phone


@pytest.mark.parametrize("context", json.loads((ROOT / "tests/released/lease-contexts.json").read_text()))
def test_every_released_lease_layout_is_read(new_kea, context):
    kea, phone = holding_a_lease_with(new_kea, {**context, "note": "kept"})
    assert phone.inform().civic == phone.renew().civic == room("a")
    lease = kea.lease(phone.address)
    assert lease["user-context"]["note"] == "kept"
    assert lease["user-context"]["kea-civic"].startswith(f"1/{lease['cltt']}/61/7377/")


@pytest.mark.parametrize("record", [
    "2/1700000000/61/7377/0a010001", "1/1699999999/61/7377/0a010001", "1/1700000000/61/7377",
    "1/1700000000/61/7377/0a01", "1/1700000000/61/7377/relay", "1/1700000000/61/7377/0a010001/", "", 1])
def test_a_lease_record_that_is_stale_damaged_or_newer_is_not_used(new_kea, record):
    _, phone = holding_a_lease_with(new_kea, {"kea-civic": record, "ISC": {"relay-agent-info": "0x01016102027377"}})
    assert phone.inform().civic == phone.renew().civic == room("campus")


def test_the_partner_gives_the_same_room_after_a_failover(new_kea, family):
    example = (ROOT / "examples/ha/kea-dhcp4.conf").read_text()
    pair = []
    for name, port in [("primary", 1067), ("standby", 2067)]:
        ha = json.loads(example[example.index("\n{"):])["Dhcp4"]["hooks-libraries"][1]["parameters"]
        ha["high-availability"][0]["this-server-name"] = name
        pair.append(new_kea(family, rooms(family), threads=4, port=port).add_hook("lease_cmds").add_hook("ha", ha))
    primary, standby = (kea.start() for kea in pair)

    def state(kea):
        return kea.command("ha-heartbeat")["arguments"]["state"]

    wait_until(lambda: state(primary) == state(standby) == "hot-standby", "the pair to form", 90)
    assert len({kea.command("civic-status")["arguments"]["digest"] for kea in pair}) == 1
    phones = {name: primary.client(circuit=name.encode(), remote=b"sw") for name in "ab"}
    assert all(phone.acquire().civic == room(name) for name, phone in phones.items())
    assert primary.stop() == 0
    wait_until(lambda: state(standby) == "partner-down", "the failover", 90)
    for name, phone in phones.items():
        phone.port = standby.port
        assert phone.renew().civic == room(name)
        assert phone.send(phone.packet(dhcp.DISCOVER)).civic == room(name)
