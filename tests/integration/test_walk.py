"""Devices move at random, by every kind of packet, and each reply is compared with a simple model.

CIVIC_WALK_SEED chooses another walk.
"""
import collections
import os
import random
import time

import pytest

import client as dhcp
from databases import database  # noqa: F401
from devices import located
from samples import files, host, location, room, subnet_rules
from server import kea_version, next_second, no_lease_cache, wait_until

SEED = int(os.environ.get("CIVIC_WALK_SEED", 4776))
UNKNOWN = (None, None)
ROOMS = ["a", "b-north", "b", "annex", "campus"]


def site(family):
    return files(location("a", "<port circuit-id='a' remote-id='sw'/>"), location("b", "<port circuit-id='b'/>"),
                 location("b-north", f"<port circuit-id='b' relay='{host(family, 1, 1)}'/>"),
                 location("annex", f"<switch relay='{host(family, 1, 2)}'/>"), location("campus", subnet_rules(1)),
                 location("joined", "<port circuit-id='ab'/>"), location("uplink", "<port circuit-id='uplink'/>"),
                 location("gym", subnet_rules(2)))


def room_at(circuit, relay):
    if circuit == b"b":
        return "b-north" if relay == 1 else "b"
    return "a" if circuit == b"a" else "annex" if relay == 2 else "campus"


class Walk:
    """`places` has, for each device, the (circuit, relay) that it last showed, and UNKNOWN if that may be lost."""

    def __init__(self, kea):
        self.kea, self.random = kea, random.Random(SEED + kea.family)
        self.phones, self.places, self.unreplicated = [], {}, set()
        self.history, self.seen = [], collections.Counter()
        for _ in range(5):
            self.phones.append(kea.client())
            self.acquire(self.phones[-1])

    def check(self, phone, reply, places):
        allowed = {room_at(*place) for place in places}
        (name,) = [each for each in allowed if room(each) == reply.civic] or [None]
        assert name, (reply.civic, allowed, [step for mac, step in self.history if mac == phone.mac][-8:])
        self.seen[name] += 1

    def plug(self, phone):
        """Puts the device somewhere, and gives the place that its next relayed packet shows."""
        circuit, relay = self.random.choice([b"a", b"b", b"unlisted", None]), self.random.choice([1, 2])
        phone.circuit, phone.remote, phone.relay = circuit, circuit and b"sw", host(self.kea.family, 1, relay)
        phone.lightweight, phone.extra = self.random.random() < 0.5, b""
        if self.kea.family == 4 and circuit and self.random.random() < 0.15:
            phone.extra, circuit = dhcp.option4(82, dhcp.option4(1, b"a")), None
        self.history.append((phone.mac, (circuit, relay)))
        return circuit, relay

    def show(self, phone, send, replicated, answered=True):
        self.places[phone.mac] = {self.plug(phone)}
        reply = send()
        phone.extra = b""
        if answered:
            self.check(phone, reply, self.places[phone.mac])
        (self.unreplicated.discard if replicated else self.unreplicated.add)(phone.mac)

    def acquire(self, phone, wish=None):
        self.show(phone, lambda: phone.acquire(wish), replicated=self.kea.family == 4 or phone.address is None)

    def reboot(self, phone):
        self.show(phone, phone.reboot, replicated=self.kea.family == 4, answered=self.kea.family == 4)

    def relayed_renewal(self, phone):
        self.show(phone, lambda: phone.renew(relayed=True), replicated=True)

    def relayed_inform(self, phone):
        self.show(phone, lambda: phone.inform(relayed=True), replicated=False)

    def rebind(self, phone):
        self.show(phone, lambda: phone.about_lease(dhcp.REBIND), replicated=True)

    def offer(self, phone):
        """As kea-civic query asks: in the device's name, from a place where it is not."""
        twin = self.kea.client(mac=phone.mac)
        place = self.plug(twin)
        self.check(phone, twin.offer(), [place])

    def renewal(self, phone):
        self.check(phone, phone.renew(), self.places[phone.mac])
        self.unreplicated.discard(phone.mac)

    def inform(self, phone):
        self.check(phone, phone.inform(), self.places[phone.mac])

    def stranger_s_inform(self, phone):
        self.check(phone, self.kea.client().inform(phone.address), [UNKNOWN])

    def unicast_request(self, phone):
        self.places[phone.mac].add(UNKNOWN)
        self.check(phone, phone.about_lease(dhcp.REQUEST6, relayed=False), self.places[phone.mac])

    def snooped(self, phone):
        phone.circuit, phone.remote, phone.snooped = self.random.choice([b"a", b"b", b"unlisted"]), b"sw", True
        self.places[phone.mac] = {(phone.circuit, relay) for _, relay in self.places[phone.mac]}
        self.unreplicated.add(phone.mac)
        self.random.choice([self.renewal, self.inform])(phone)
        phone.snooped = False

    def operator_s_update(self, phone):
        self.kea.update_lease(phone.address)
        self.places[phone.mac].add(UNKNOWN)

    def change_of_hands(self, phone):
        self.kea.update_lease(phone.address, expire=int(time.time()) - 60)
        heir = self.phones[self.phones.index(phone)] = self.kea.client()
        self.acquire(heir, phone.address)
        assert heir.address == phone.address

    def go(self, steps):
        own = ([self.inform, self.stranger_s_inform, self.snooped] if self.kea.family == 4
               else [self.rebind, self.unicast_request])
        moves = [self.acquire, self.reboot, self.relayed_renewal, self.relayed_inform, self.offer,
                 self.operator_s_update, self.change_of_hands, *own, *[self.renewal] * 6]
        for _ in range(steps):
            phone, move = self.random.choice(self.phones), self.random.choice(moves)
            self.history.append((phone.mac, move.__name__))
            move(phone)

    def commute(self):
        """Each device takes a lease in a second subnet, and most come back. Lease times are whole seconds."""
        next_second()
        for phone in self.phones:
            assert self.kea.client(mac=phone.mac, subnet=2).acquire().civic == room("gym")
        next_second()
        own = [] if self.kea.family == 4 else [self.rebind]
        for phone in self.phones:
            come_back = self.random.choice([None, self.acquire, self.reboot, self.relayed_renewal, self.renewal, *own])
            self.history.append((phone.mac, come_back and come_back.__name__))
            if come_back:
                come_back(phone)
            found = located(self.kea, "hw-address", phone.mac.hex())
            allowed = {room_at(*place) for place in self.places[phone.mac]} if come_back else {"gym"}
            assert found["location"] in allowed and not found["uncertain"], (found, self.history[-2:])

    def turn_to(self, kea):
        kea.clients, self.kea = self.kea.clients, kea
        for phone in self.phones:
            phone.port = kea.port

    def renew_all(self):
        for phone in self.phones:
            self.renewal(phone)


@pytest.mark.parametrize("with_extras", [False, True], ids=["plain", "cached-stashed-trusted"])
def test_a_walk_with_reloads_and_restarts(new_kea, database, family, with_extras):  # noqa: F811
    stash = {"stash-agent-options": True} if family == 4 and kea_version() >= (2, 6) else {}
    kea = new_kea(family, site(family), threads=4 * with_extras, parameters={"trust-extended-info": with_extras},
                  config={"store-extended-info": True, "cache-threshold": 0.9, **stash} if with_extras else {})
    walk = Walk(database.attach(kea).add_hook("lease_cmds").start())
    for event in (walk.commute, lambda: (kea.stop(), next_second(), kea.start()), lambda: kea.command("civic-reload"),
                  kea.reconfigure, lambda: (kea.stop(), kea.start(), walk.commute())):
        walk.go(120)
        event()
        walk.renew_all()
    assert all(walk.seen[name] > 10 for name in ROOMS), walk.seen


def test_a_walk_with_failovers(new_kea, family):
    peers = [{"name": role, "role": role, "url": f"http://127.0.0.1:{port}/"}
             for role, port in [("primary", 8101), ("standby", 8102)]]
    pair = [new_kea(family, site(family), threads=4, port=port, config=no_lease_cache())
            .add_hook("lease_cmds").add_hook("ha", {"high-availability": [{
                "this-server-name": peer["name"], "mode": "hot-standby", "heartbeat-delay": 100, "peers": peers,
                "multi-threading": {"enable-multi-threading": True, "http-dedicated-listener": True}}]}).start()
            for peer, port in zip(peers, (1067, 2067))]
    primary, standby = pair

    def wait_for(state, *servers):
        wait_until(lambda: all(kea.command("ha-heartbeat")["arguments"]["state"] == state for kea in servers)
                   or time.sleep(0.05), state, 90)

    wait_for("hot-standby", *pair)
    walk = Walk(primary)
    for _ in range(2):
        walk.go(100)
        # The manual's limit: the partner learns of these moves at the next renewal.
        for phone in walk.phones:
            if phone.mac in walk.unreplicated:
                walk.renewal(phone)
        assert standby.command("ha-maintenance-start")["result"] == 0
        assert primary.stop() == 0
        wait_for("partner-down", standby)
        walk.turn_to(standby)
        walk.renew_all()
        next_second()
        walk.go(100)
        (primary.folder / "leases.csv").unlink()
        wait_for("hot-standby", primary.start(), standby)
        walk.turn_to(primary)
        walk.renew_all()
    assert all(walk.seen[name] > 5 for name in ROOMS), walk.seen
