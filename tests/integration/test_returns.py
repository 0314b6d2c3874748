"""A device that comes back to an earlier lease is found there, though Kea answers it from its lease cache."""
import struct

import pytest

import client as dhcp
from devices import listed, located, start_with_leases
from samples import files, location, room, subnet, subnet_rules
from server import next_second

BUILDINGS = [location("library", subnet_rules(1)), location("gym", subnet_rules(2))]
PORTS = [location("301", "<port circuit-id='a'/>"), location("court", "<port circuit-id='b'/>")]
CACHES = {"threshold": {"cache-threshold": 0.25},
          "infinite": {"valid-lifetime": 0xffffffff, "cache-max-age": 3600}}


@pytest.fixture(params=[False, True], ids=["subnets", "ports"])
def places(request):
    """The files, and where the first and the second lease are."""
    return (files(*BUILDINGS, *PORTS), "301", "court") if request.param else (files(*BUILDINGS), "library", "gym")


def stored(kea):
    return (kea.folder / "leases.csv").read_text()


def where(kea, mac):
    """By both commands, which must agree and be sure."""
    found = located(kea, "hw-address", mac.hex(":"))
    assert listed(kea)[found["ip"]] == found and not set(found["other-leases"]) & set(listed(kea))
    assert not found["uncertain"]
    return found["location"]


@pytest.mark.parametrize("cache", CACHES)
def test_every_way_back_to_the_first_lease_makes_it_the_most_recent(start, family, places, cache):
    site, first, second = places
    kea = start(family, site, config=CACHES[cache])
    ways = [lambda phone: phone.acquire(), lambda phone: phone.reboot(), lambda phone: phone.renew(relayed=True),
            lambda phone: phone.renew(), *[lambda phone: phone.about_lease(dhcp.REBIND)] * (family == 6)]
    phones = [kea.client(circuit=b"a") for _ in ways]
    for phone in phones:
        phone.acquire()
    next_second()
    for phone in phones:
        assert kea.client(mac=phone.mac, circuit=b"b", subnet=2).acquire().civic == room(second)
        assert where(kea, phone.mac) == second
    next_second()
    for phone, come_back in zip(phones, ways):
        phone.offer()
        assert where(kea, phone.mac) == second
        come_back(phone)
        assert where(kea, phone.mac) == first

    # The other lease is now the older one, and is no reason to write.
    next_second()
    before = stored(kea)
    for phone, come_back in zip(phones, ways):
        come_back(phone)
        assert phone.renew().civic == room(first)
    assert stored(kea) == before


def test_a_device_is_followed_by_its_client_identifier_and_by_its_hardware_address(start):
    kea = start(4, files(*BUILDINGS), config=CACHES["threshold"])
    docked, loader = kea.client(), kea.client(extra=dhcp.option4(61, b"\0loader"))
    docked.extra = dhcp.option4(61, b"\1" + docked.mac)
    for client in (docked, loader, kea.client(extra=docked.extra, subnet=2),
                   kea.client(mac=loader.mac, extra=dhcp.option4(61, b"\0system"), subnet=2)):
        client.acquire()
    next_second()
    for client in (docked, loader):
        client.reboot()
        found = located(kea, "hw-address", client.mac.hex())
        assert (found["location"], found["uncertain"], len(found["other-leases"])) == ("library", False, 1)
        assert "superseded" not in found


def test_a_dhcpv6_return_leaves_the_expiry_that_an_ha_partner_knows(new_kea, places):
    kea = new_kea(6, places[0], config=CACHES["threshold"]).add_hook("lease_cmds").start()
    phone = kea.client(circuit=b"a")
    phone.acquire()
    before = kea.lease(phone.address)
    kea.client(mac=phone.mac, circuit=b"b", subnet=2).acquire()
    next_second()
    phone.renew(relayed=True)
    assert {**kea.lease(phone.address), "user-context": None} == {**before, "user-context": None}
    kea.stop()
    assert where(kea.start(), phone.mac) == places[1]


def test_a_confirm_from_another_link_is_no_return(start):
    kea = start(6, files(*BUILDINGS))
    phone = kea.client()
    phone.acquire()
    next_second()
    kea.client(mac=phone.mac, subnet=2).acquire()
    next_second()
    phone.subnet = 2
    phone.reboot()
    assert where(kea, phone.mac) == "gym"


def test_an_address_and_a_prefix_on_one_link_stay_cached(start, places):
    pools = {"pd-pools": [{"prefix": "2001:db8:100::", "prefix-len": 48, "delegated-len": 56}]}
    kea = start(6, places[0], config={"subnet6": [subnet(6, 1, **pools)], **CACHES["threshold"]})
    router = kea.client(circuit=b"a", extra=dhcp.option6(25, struct.pack("!III", 1, 0, 0)))
    router.acquire()
    before = stored(kea)
    assert "2001:db8:100:" in before
    next_second()
    assert router.renew(relayed=True).civic == router.acquire().civic == room(places[1])
    prefix, router.extra = router.extra, b""
    router.renew(relayed=True)
    assert router.send(router.packet(dhcp.REQUEST6, prefix + router.server_id)).all(25)
    assert stored(kea) == before


def test_a_device_with_very_many_leases_is_listed_once_in_few_pages_and_can_return(new_kea, family):
    kea = new_kea(family, files(*BUILDINGS), config=CACHES["threshold"])
    phone = kea.client(subnet=2)
    phone.extra = dhcp.option4(61, b"\0crowd") if family == 4 else b""
    owner = {"client_id": b"\0crowd".hex(":")} if family == 4 else {"duid": phone.duid().hex(":")}
    kea.start()
    phone.acquire()
    kea.stop()
    next_second()
    start_with_leases(kea, 20000, lambda number: {**owner, "iaid": number + 2})
    found, arguments = [], {}
    # A page that asked for the device's leases again would run out of time after a lease or two.
    for _ in range(2000):
        page = kea.command("civic-clients", arguments)["arguments"]
        found += page["clients"]
        arguments = {"from": page.get("next")}
        if "next" not in page:
            break
    assert "next" not in page
    assert [(each["location"], len(each["other-leases"])) for each in found] == [("library", 10)]
    assert "99 other leases or more" in kea.command("civic-locate", {"ip": phone.address})["text"]

    next_second()
    phone.renew(relayed=True)
    assert [each["location"] for each in listed(kea, limit=5000).values()] == ["gym"]
