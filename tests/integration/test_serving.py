"""Which replies carry the option, and whose address they carry."""
import json
import struct

import pytest

import client as dhcp
from samples import EXT, FULL, FULL_XML, files, host, location, option_data, payload, prefix, room, subnet, subnet_rules
from server import civic

TWO = files(location("one", subnet_rules(1)), location("two", subnet_rules(2)))


def test_each_subnet_gets_its_address_in_the_offer_and_with_the_lease(start, family, threads):
    kea = start(family, files(location("full", subnet_rules(1), FULL_XML), location("two", subnet_rules(2))),
                threads=threads)
    assert kea.client().offer().civic == FULL
    assert kea.client().acquire().civic == FULL
    phone = kea.client(subnet=2)
    assert phone.acquire().civic == phone.renew(relayed=True).civic == room("two")
    assert kea.counters() == [6, 0, 0, 0]


def test_only_a_client_that_asks_is_told(start, family, threads):
    kea = start(family, TWO, threads=threads)
    assert kea.client(asks=False).acquire().civic is None
    assert kea.client(asks=None).acquire().civic is None
    assert kea.counters() == [0, 0, 0, 0]
    kea.parameters["always-send"] = True
    kea.reconfigure()
    assert kea.client(asks=None).acquire().civic == room("one")


def test_a_client_with_no_location_still_gets_its_lease(start, family, threads):
    kea = start(family, files(location("one", subnet_rules(1))), threads=threads)
    assert kea.client(subnet=2).acquire().civic is None
    assert kea.counters() == [0, 2, 0, 0]


@pytest.mark.parametrize("by", ["prefix", "user-context", "bare address"])
def test_a_shared_network_gives_the_address_of_the_subnet_that_the_lease_is_from(start, family, threads, by):
    subnets = [subnet(family, number, pools=[{"pool": f"{host(family, number, 9)} - {host(family, number, 9)}"}])
               for number in (1, 2)]
    rules = {"prefix": subnet_rules, "user-context": lambda number: "",
             "bare address": lambda number: f"<subnet>{prefix(family, number).split('/')[0]}</subnet>"}[by]
    for each in subnets if by == "user-context" else []:
        each["user-context"] = {"civic-location": f"n{each['id']}"}
    kea = start(family, files(*(location(f"n{number}", rules(number)) for number in (1, 2))), threads=threads,
                config={f"subnet{family}": [], "shared-networks": [{"name": "link", f"subnet{family}": subnets}]})
    replies = [kea.client().acquire() for _ in range(2)]
    assert {reply.address: reply.civic for reply in replies} == {
        host(family, 1, 9): room("n1"), host(family, 2, 9): room("n2")}


def test_overlapping_subnets_are_told_apart_by_the_link(start, family):
    wide = subnet(family, 1, subnet="10.0.0.0/8" if family == 4 else "2001:db8::/32", id=2)
    subnets = [{**each, "relay": {"ip-addresses": [host(family, 9, each["id"])]},
                "user-context": {"civic-location": f"n{each['id']}"}} for each in (subnet(family, 1), wide)]
    kea = start(family, files(location("n1", ""), location("n2", "")), config={f"subnet{family}": subnets})
    for number in (1, 2):
        assert kea.client(relay=host(family, 9, number)).offer().civic == room(f"n{number}")


def test_a_client_that_wants_only_information_is_told(start, family, threads):
    named = subnet(family, 2, **{"user-context": {"civic-location": "named"}})
    kea = start(family, files(location("one", subnet_rules(1)), location("named", "")), threads=threads,
                config={f"subnet{family}": [subnet(family, 1), named]})
    for relayed in (False, True):
        assert kea.client().inform(host(family, 1, 7), relayed).civic == room("one")
        assert kea.client(subnet=2).inform(host(family, 2, 7), relayed).civic == room("named")


def test_option_data_is_replaced_where_there_is_a_location_and_kept_elsewhere(start, family, threads):
    kea = start(family, files(location("one", subnet_rules(1)), location("rest", "<default/>")), threads=threads,
                config=option_data(family, room("hex"), **{"always-send": True}))
    assert kea.client().acquire().civic == room("one")
    assert kea.client(asks=False).acquire().civic == room("one")
    assert kea.client(subnet=2).acquire().civic == room("hex")


def test_a_client_whose_location_is_in_doubt_does_not_get_the_option_data(start, family):
    named = subnet(family, 2, **{"user-context": {"civic-location": "typo"}})
    kea = start(family, files(location("a", "<port circuit-id='twice'/>"), location("b", "<port circuit-id='twice'/>"),
                              location("c", "<port circuit-id='broken'/>", "<ROMM>1</ROMM>")),
                config={**option_data(family, room("hex")), f"subnet{family}": [subnet(family, 1), named]})
    clients = [kea.client(circuit=b"twice"), kea.client(circuit=b"broken"), kea.client(subnet=2), kea.client()]
    assert [each.acquire().civic for each in clients] == [None, None, None, room("hex")]


def test_encode_writes_option_data_that_kea_sends_unchanged(start, folder, family):
    (folder / "a.xml").write_text(files(location("a", ""))["site.xml"])
    entry = json.loads(civic("encode", folder / "a.xml", "--format", f"kea{family}").stdout)
    kea = start(family, config={"hooks-libraries": [], "option-data": [entry]})
    assert kea.client().offer().civic == room("a")


def test_the_loader_s_parameters_reach_the_wire(new_kea, family):
    kea = new_kea(family, parameters={"legacy-catypes": True, "csv-encoding": "windows-1250"})
    (kea.locations / "a.csv").write_bytes("default,country,city,PN,STP\nyes,US,Plzeň,7,Via\n".encode("cp1250"))
    kea.parameters["locations"] = [str(kea.locations / "a.csv")]
    assert kea.start().client().offer().civic == payload((3, "Plzeň"), (43, "7"), (40, f"{EXT} STP Via"))


def test_a_nak_has_no_address_and_a_release_no_reply(start, threads):
    kea = start(4, TWO, threads=threads, parameters={"always-send": True}, config={"authoritative": True})
    phone = kea.client()
    phone.acquire()
    nak = phone.send(phone.packet(dhcp.REQUEST, dhcp.option4(50, dhcp.packed("10.9.0.9"))))
    assert (nak.type, nak.civic) == (dhcp.NAK, None)
    assert phone.send(phone.packet(dhcp.RELEASE, phone.server_id, phone.address), seconds=0.3) is None
    assert kea.counters() == [2, 0, 0, 0]


def test_replies_to_confirm_release_and_decline_have_no_address(start, threads):
    kea = start(6, TWO, threads=threads, parameters={"always-send": True})
    for kind, expected in [(dhcp.CONFIRM, None), (dhcp.RELEASE6, None), (dhcp.DECLINE6, None),
                           (dhcp.REBIND, room("one"))]:
        phone = kea.client()
        phone.acquire()
        reply = phone.about_lease(kind)
        assert (reply.type, reply.civic) == (dhcp.REPLY, expected)


def test_rapid_commit_carries_the_address(start, threads):
    kea = start(6, TWO, threads=threads, config={"subnet6": [subnet(6, 1, **{"rapid-commit": True})]})
    reply = kea.client(extra=dhcp.option6(14, b"")).offer()
    assert (reply.type, reply.civic) == (dhcp.REPLY, room("one"))


def test_a_prefix_only_client_gets_the_address_of_the_subnet_that_delegates(start, threads):
    pool = {"prefix": "2001:db8:f000::", "prefix-len": 48, "delegated-len": 56}
    subnets = [subnet(6, 1), subnet(6, 2, **{"pd-pools": [pool]})]
    kea = start(6, files(location("one", subnet_rules(1)), location("two", subnet_rules(2)),
                         location("delegated", "<subnet>2001:db8:f000::/48</subnet>")), threads=threads,
                config={"subnet6": [], "shared-networks": [{"name": "link", "subnet6": subnets}]})
    reply = kea.client().offer(extra=dhcp.option6(25, struct.pack("!III", 1, 0, 0)))
    assert dhcp.packed("2001:db8:f000::")[:6] in reply.all(25)[0]
    assert reply.civic == room("two")


def test_an_address_that_is_being_withdrawn_does_not_count(start):
    kea = start(6, TWO)
    phone = kea.client(subnet=2)
    phone.acquire()
    old = phone.ia(host(6, 1, 100))[:4] + struct.pack("!I", 0) + phone.ia(host(6, 1, 100))[8:]
    reply = phone.send(phone.packet(dhcp.RENEW, old + phone.ia(host(6, 1, 101), phone.address) + phone.server_id))
    assert dhcp.packed(host(6, 1, 100)) in reply.raw
    assert reply.civic == room("two")
