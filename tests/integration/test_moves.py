"""No reply names a room that the device has shown it has left."""
import time

import pytest

import client as dhcp
from samples import files, host, location, room, subnet_rules
from server import kea_version, next_second, wait_until


def site(family):
    return files(location("campus", subnet_rules(1)), location("a", "<port circuit-id='a'/>"),
                 location("b-here", f"<port circuit-id='b' relay='{host(family, 1, 1)}'/>"),
                 location("b-elsewhere", "<port circuit-id='b'/>"), location("ac", "<port circuit-id='ac'/>"),
                 location("by-class", "<class>on-port-d</class>"))


def at_port(kea, circuit=b"a"):
    phone = kea.client(circuit=circuit)
    phone.acquire()
    return phone


def test_a_relayed_packet_with_no_ids_shows_that_the_port_was_left(start, family):
    kea = start(family, site(family))
    for reappear in (lambda phone: phone.renew(relayed=True), lambda phone: phone.inform(relayed=True)):
        phone = at_port(kea)
        phone.circuit = None
        assert reappear(phone).civic == phone.renew().civic == room("campus")


@pytest.mark.parametrize("asks", [True, False])
def test_a_move_shown_by_asking_for_information_is_kept_and_changes_nothing_else(new_kea, family, asks):
    kea = new_kea(family, site(family)).add_hook("lease_cmds").start()
    phone = at_port(kea)
    before, rows = kea.lease(phone.address), (kea.folder / "leases.csv").read_text()
    assert phone.inform(relayed=True).civic == room("a")
    assert kea.client(circuit=b"b").inform(phone.address, relayed=True).civic == room("b-here")
    assert (kea.folder / "leases.csv").read_text() == rows

    phone.circuit, phone.asks = b"b", asks
    assert phone.inform(relayed=True).civic == (room("b-here") if asks else None)
    assert {**kea.lease(phone.address), "user-context": None} == {**before, "user-context": None}
    phone.asks = True
    assert phone.renew().civic == room("b-here")


def test_a_move_is_kept_for_a_lease_that_has_expired_and_can_still_be_renewed(new_kea, family):
    kea = new_kea(family, site(family), config={"valid-lifetime": 1}).add_hook("lease_cmds").start()
    phone = at_port(kea)
    expiry = kea.lease(phone.address)["cltt"] + 1
    wait_until(lambda: time.time() > expiry + 1.05, "the lease to expire")
    phone.circuit = b"b"
    assert phone.inform(relayed=True).civic == phone.renew().civic == room("b-here")


def test_neither_an_offer_nor_an_interface_on_another_link_moves_a_lease(start, family):
    kea = start(family, site(family))
    phone = at_port(kea)
    assert kea.client(mac=phone.mac, circuit=b"b").offer().civic == room("b-here")
    other_link = kea.client(mac=phone.mac, circuit=b"b", subnet=2)
    assert other_link.inform(host(family, 2, 7), relayed=True).civic == room("b-elsewhere")
    assert phone.renew().civic == room("a")


def test_a_snooping_switch_gives_the_port_and_the_lease_the_relay(start):
    kea = start(4, site(4))
    for reappear in (dhcp.Client4.renew, dhcp.Client4.inform):
        phone = at_port(kea)
        phone.circuit, phone.snooped = b"b", True
        assert reappear(phone).civic == room("b-here")
        phone.snooped = False
        assert phone.renew().civic == room("b-here")


def test_a_broadcast_on_kea_s_own_link_has_left_the_port_and_the_relay(new_kea):
    kea = new_kea(4, site(4)).add_hook("lease_cmds").start()
    for circuit, name in [(None, "campus"), (b"b", "b-elsewhere")]:
        phone = at_port(kea, b"b")
        phone.circuit, phone.snooped = circuit, True
        # The reply is a broadcast too, which loopback does not carry.
        request = phone.packet(dhcp.REQUEST, dhcp.option4(50, dhcp.packed(phone.address)), relayed=False)
        phone.send(request, seconds=0.01, source=phone.address)
        wait_until(lambda: kea.lease(phone.address)["user-context"]["kea-civic"].endswith("/"), "the new record")
        phone.snooped = False
        assert phone.renew().civic == room(name)


@pytest.mark.parametrize("parameters", [{}, {"trust-extended-info": True}], ids=["default", "trusted"])
def test_kea_s_own_copy_of_the_ids_does_not_bring_a_port_back(new_kea, family, parameters):
    kea = new_kea(family, site(family), parameters=parameters, config={"store-extended-info": True})
    kea.add_hook("lease_cmds").start()
    mover, leaver, heir = at_port(kea), at_port(kea), kea.client()
    mover.circuit = None
    mover.acquire()
    kea.update_lease(leaver.address, expire=int(time.time()) - 60)
    assert heir.acquire(leaver.address).address == leaver.address
    next_second()
    for phone in (mover, heir):
        kea.update_lease(phone.address)
        assert phone.renew().civic == room("campus")


def test_a_lease_that_changed_hands_before_the_hook_does_not_give_the_last_holder_s_room(new_kea, family):
    kea = new_kea(family, site(family), config={"store-extended-info": True}).add_hook("lease_cmds")
    ours = kea.config["hooks-libraries"].pop()
    leaver, heir = at_port(kea.start()), kea.client()
    kea.update_lease(leaver.address, expire=int(time.time()) - 60)
    assert heir.acquire(leaver.address).address == leaver.address
    kea.config["hooks-libraries"].append(ours)
    kea.reconfigure()
    assert heir.renew().civic == room("campus")


def test_ids_from_kea_s_stash_are_not_believed(start):
    """Kea has a stash from 2.6. Before that, the same packets show only that the record is used."""
    stashing = kea_version() >= (2, 6)
    kea = start(4, site(4), config={
        "store-extended-info": True, **({"stash-agent-options": True} if stashing else {}),
        "client-classes": [{"name": "on-port-d", "test": "relay4[1].hex == 'd'"}]})
    for circuit, staying in [(b"a", "a"), (b"b", "b-here"), (b"d", "by-class" if stashing else "campus")]:
        phone = at_port(kea, circuit)
        assert phone.renew().civic == room(staying)
        phone.circuit = None
        assert phone.reboot().civic == phone.renew().civic == phone.renew().civic == room("campus")


def test_the_ids_of_two_switches_are_not_run_together(start):
    kea = start(4, site(4))
    first, second = dhcp.option4(1, b"a"), dhcp.option4(1, b"c")
    for agents in (dhcp.option4(82, first) + dhcp.option4(82, second), dhcp.option4(82, first + second)):
        phone = at_port(kea)
        phone.circuit, phone.extra = None, agents
        assert phone.acquire().civic == room("campus")
        phone.extra = b""
        assert phone.renew().civic == room("campus")
    assert kea.log().count("CIVIC_TWO_AGENTS") == 1


@pytest.mark.parametrize("link", ["::", "fe80::2"])
def test_behind_a_lightweight_relay_the_router_is_the_relay(start, link):
    phone = start(6, site(6)).client(circuit=b"b", lightweight=True)
    solicit = phone.wrap(phone.packet(dhcp.SOLICIT, relayed=False), link, b"b")
    assert phone.send(phone.wrap(solicit, phone.link(), b"a", hops=1)).civic == room("b-here")
    assert phone.acquire().civic == phone.renew().civic == room("b-here")
