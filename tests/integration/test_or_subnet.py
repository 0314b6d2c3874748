"""locate --or-subnet, and civic-lookup's subnet-only."""
import json

from devices import joined, live
from samples import files, host, location, subnet, subnet_rules

SITE = files(location("hall", subnet_rules(1)), location("101", "<port circuit-id='p1' remote-id='sw'/>"),
             location("office", "<default/>"), location("named", ""))


def test_an_address_with_no_lease_gets_its_subnet_and_never_the_default(start, family):
    subnets = [subnet(family, 1), subnet(family, 2), subnet(family, 3, **{"user-context": {"civic-location": "named"}})]
    kea = start(family, SITE, config={f"subnet{family}": subnets})

    def answer(address, status=0):
        return json.loads(live(kea, "locate", address, "--or-subnet", "--format=json", status=status).stdout)

    leased = answer(joined(kea, circuit=b"p1", remote=b"sw").address)
    assert (leased["by"], leased["address"]) == ("lease", "room 101, US")
    static = answer(host(family, 1, 7))
    assert (static["by"], static["address"], static["precision"]) == ("subnet", "room hall, US", "room")
    assert "last-seen" not in static
    assert answer(host(family, 3, 7))["address"] == "room named, US"
    assert answer(joined(kea, subnet=2).address)["address"] == "room office, US"
    for elsewhere in (host(family, 2, 7), host(family, 9, 7)):
        assert "address" not in answer(elsewhere, status=1)
    assert "no live lease" in live(kea, "locate", host(family, 1, 7), status=1).stderr
    assert "this is where its subnet is" in live(kea, "locate", host(family, 1, 7), "--or-subnet").stdout


def test_the_other_family_does_not_stand_in_for_a_server_that_is_down(start):
    servers = [start(family, SITE) for family in (4, 6)]
    assert "room hall" in live(servers[1], "locate", host(4, 1, 7), "--or-subnet").stdout
    servers[0].stop()
    assert live(servers, "locate", host(4, 1, 7), "--or-subnet", status=1).stdout == ""


def test_subnet_only_goes_with_an_address_and_nothing_else(start):
    kea = start(4, SITE)
    for arguments in ({}, {"ip": 7}, {"ip": "nowhere"}, {"ip": host(4, 1, 7), "circuit-id": "p1"},
                      {"ip": host(4, 1, 7), "subnet-only": "yes"}):
        assert kea.command("civic-lookup", {"subnet-only": True, **arguments})["result"] == 1
    assert kea.command("civic-lookup", {"ip": host(4, 9, 7), "subnet-only": False})["arguments"]["location"] == "office"
