"""port-seen: when a packet last showed a device's ids first hand."""
import calendar
import csv
import json
import time

import client as dhcp
from devices import SITE, add_lease, live, located
from samples import host
from server import kea_version, next_second, no_lease_cache

ADDR_REG_INFORM, ADDR_REG_REPLY = 36, 37


def seconds(text):
    return text and calendar.timegm(time.strptime(text, "%Y-%m-%dT%H:%M:%SZ"))


def times(kea, phone):
    found = located(kea, "ip", phone.address)
    return seconds(found["last-seen"]), seconds(found.get("port-seen"))


def plugged_in(kea):
    phone = kea.client(circuit=b"p1", remote=b"sw")
    phone.acquire()
    return phone


def set_context(kea, phone, context):
    """As another release would have written it. The lease keeps its times."""
    lease = kea.lease(phone.address)
    kea.update_lease(phone.address, expire=lease["cltt"] + lease["valid-lft"], **{"user-context": context})


def test_a_unicast_renewal_moves_last_seen_and_not_port_seen(start, family):
    kea = start(family, SITE, config=no_lease_cache())
    phone = plugged_in(kea)
    taken, seen = times(kea, phone)
    assert seen == taken
    next_second()
    phone.renew()
    kea.stop()
    kea.start()
    phone.renew()
    renewed, seen = times(kea, phone)
    assert renewed > seen == taken

    shown = json.loads(live(kea, "locate", phone.address, "--format", "json").stdout)["port-seen"]
    assert seconds(shown) == taken and f"port-seen:    {shown}\n" in live(kea, "locate", phone.address).stdout
    (row,) = csv.DictReader(live(kea, "clients", "--format", "csv").stdout.splitlines())
    assert row["port-seen"] == shown

    phone.renew(relayed=True)
    renewed, seen = times(kea, phone)
    assert renewed == seen > taken


def test_a_snooped_unicast_and_a_move_without_a_renewal_move_port_seen(start, family):
    kea = start(family, SITE, config=no_lease_cache())
    mover, snooped = plugged_in(kea), plugged_in(kea)
    taken, _ = times(kea, mover)
    next_second()
    mover.circuit = b"p2"
    mover.inform(relayed=True)
    renewed, seen = times(kea, mover)
    assert seen > renewed == taken
    if family == 4:
        snooped.snooped = True
        snooped.renew()
        assert times(kea, snooped)[1] > taken


def test_asking_for_information_renews_a_port_seen_that_is_a_minute_old(new_kea, family):
    kea = new_kea(family, SITE).add_hook("lease_cmds").start()
    phone = plugged_in(kea)
    context, (taken, _) = kea.lease(phone.address)["user-context"], times(kea, phone)
    for ask in [lambda: phone.inform(relayed=True), *[phone.reboot] * (family == 6)]:
        set_context(kea, phone, {**context, "kea-civic-seen": f"{taken}/{taken - 60}"})
        assert times(kea, phone) == (taken, taken - 60)
        ask()
        assert times(kea, phone)[1] >= taken


def test_the_record_is_as_1_1_reads_it_and_one_that_1_1_wrote_has_no_port_seen(new_kea, family):
    kea = new_kea(family, SITE, config=no_lease_cache()).add_hook("lease_cmds").start()
    phone = plugged_in(kea)
    taken, _ = times(kea, phone)
    record = f"1/{taken}/7031/7377/{dhcp.packed(phone.link()).hex()}"
    assert kea.lease(phone.address)["user-context"] == {"kea-civic": record, "kea-civic-seen": str(taken)}

    # That release has renewed a lease of ours, or has written one of its own.
    for leftover in [{"kea-civic-seen": str(taken - 900)}, {"kea-civic-seen": 7}, {}]:
        phone = plugged_in(kea)
        set_context(kea, phone, {"kea-civic": kea.lease(phone.address)["user-context"]["kea-civic"], **leftover})
        assert times(kea, phone)[1] is None
        phone.renew()
        assert (located(kea, "ip", phone.address)["location"], times(kea, phone)[1]) == ("101", None)


def register(phone, address, relayed):
    """RFC 9686. Kea 3.0 takes a relayed one only if the link address is the one that is registered."""
    message = phone.packet(ADDR_REG_INFORM, dhcp.option6(5, dhcp.packed(address) + bytes([0, 0, 9, 0] * 2)), False)
    if relayed:
        message = phone.wrap(message, address, phone.circuit, phone.remote)
        message = message[:18] + dhcp.packed(address) + message[34:]
    return phone.send(message, seconds=20 if kea_version() >= (3, 0) else 0.1, source=None if relayed else address)


def test_a_registered_address_keeps_its_device_s_room(start):
    """Before 3.0 Kea ignores a registration, and the device is where its lease is."""
    kea = start(6, SITE)
    mover, stayer = kea.client(circuit=b"p2", remote=b"sw"), plugged_in(kea)
    mover.acquire()
    taken, _ = times(kea, stayer)
    next_second()
    mover.circuit = b"p1"
    replies = [register(mover, host(6, 1, "a"), relayed=True), register(stayer, host(6, 1, "b"), relayed=False)]
    moved, stayed = (located(kea, "duid", phone.duid().hex()) for phone in (mover, stayer))
    assert (stayed["location"], seconds(stayed["port-seen"])) == ("101", taken)
    if kea_version() >= (3, 0):
        assert [reply.type for reply in replies] == [ADDR_REG_REPLY] * 2
        assert (moved["ip"], stayed["ip"]) == (host(6, 1, "a"), host(6, 1, "b"))
        assert (moved["location"], moved["port-seen"]) == ("101", moved["last-seen"])
    else:
        assert (replies, moved["ip"]) == ([None, None], mover.address)


def test_an_old_port_seen_is_no_reason_to_rewrite_a_crowd_of_leases(new_kea):
    kea = new_kea(6, SITE).add_hook("lease_cmds").start()
    phone, now = kea.client(circuit=b"p1", remote=b"sw"), int(time.time())
    context = {"kea-civic": f"1/{now}/7031/7377/{dhcp.packed(phone.link()).hex()}"}
    for number in range(20):
        add_lease(kea, host(6, 1, 10 + number), phone.mac, iaid=number, expire=now + 3600, **{"user-context": context})
    before = (kea.folder / "leases.csv").read_text()
    phone.inform()
    assert (kea.folder / "leases.csv").read_text() == before
