"""civic-locate and civic-clients."""
import struct
import time
from xml.etree import ElementTree

from client import DECLINE, DECLINE6, RELEASE, RELEASE6, REQUEST6, SOLICIT, Client4, option4, option6, packed
from databases import database  # noqa: F401
from devices import SITE, add_lease, joined, listed, live, located, mac_of, pages, start_with_leases
from samples import document, files, host, location, option_data, payload, room, subnet, subnet_rules
from server import civic, is_valid, kea_version, wait_until


def give_up(client, declining):
    if isinstance(client, Client4):
        client.send(client.packet(DECLINE, option4(50, packed(client.address)) + client.server_id) if declining else
                    client.packet(RELEASE, client.server_id, ciaddr=client.address), seconds=0.01)
    else:
        client.about_lease(DECLINE6 if declining else RELEASE6)


def test_devices_are_where_a_renewal_puts_them(new_kea, family, database):  # noqa: F811
    kea = database.attach(new_kea(family, SITE, threads=2)).add_hook("lease_cmds").start()
    clients = [joined(kea, circuit=b"p1", remote=b"sw"), joined(kea, circuit=b"\0\4", remote=b"sw"),
               joined(kea, subnet=2)]
    everyone = listed(kea)
    assert [(each["location"], each["precision"], each["unmapped-port"], each["uncertain"], each.get("circuit-id"))
            for each in everyone.values()] == [("101", "room", False, False, "p1"),
                                               ("hall", "building", True, False, "0x0004"),
                                               ("annex", "floor", False, False, None)]
    assert kea.counters() == [0, 0, 0, 0]
    for client in clients:
        found = located(kea, "ip", client.address)
        assert found == everyone[client.address] == located(kea, "hw-address", client.mac.hex("-"))
        assert family == 4 or found == located(kea, "duid", client.duid().hex())
        assert (found["hw-address"], found["relay"]) == (client.mac.hex(":"), client.link())
        client.asks = True
        assert bytes.fromhex(found["payload"]) == client.renew().civic
    assert everyone[clients[0].address]["rule"] == 'port circuit-id="p1" remote-id="sw"'
    assert everyone[clients[0].address]["source"].endswith("site.xml:4")

    # A device that has moved is listed once, and its old lease says that it is old.
    old = host(family, 2, 50)
    add_lease(kea, old, clients[0].mac, age=100, subnet=2)
    found = located(kea, "hw-address", clients[0].mac.hex())
    assert (found["location"], found["other-leases"], "superseded" in found) == ("101", [old], False)
    assert (located(kea, "ip", old)["location"], located(kea, "ip", old)["superseded"]) == ("annex", True)
    assert list(listed(kea, limit=1)) == list(everyone)

    # Expired, declined and released leases are not devices.
    add_lease(kea, host(family, 1, 51), mac_of(51), age=3700)
    give_up(clients[1], declining=True)
    give_up(clients[2], declining=False)
    wait_until(lambda: list(listed(kea)) == [clients[0].address], "the leases to end")
    for question in [{"ip": host(family, 1, 51)}, {"hw-address": mac_of(51).hex()}, {"ip": clients[1].address},
                     {"ip": clients[2].address}, {"hw-address": clients[2].mac.hex()}, {"duid": "00:03:00:01:02"},
                     {"ip": host(10 - family, 1, 100)}]:
        assert kea.command("civic-locate", question)["result"] == 3, question

    # The walk goes on past the database's own pages, whatever its order of addresses.
    added = [host(family, 2, number) for number in range(101, 241)]
    for number, address in enumerate(added):
        add_lease(kea, address, mac_of(number + 100), subnet=2)
    sizes = [len(page["clients"]) for page in pages(kea, limit=47)]
    assert sizes == [47, 47, 47] and set(listed(kea, limit=5000)) == {clients[0].address, *added}


def test_a_search_with_no_index_and_a_run_of_dead_leases_go_in_steps(new_kea, family):
    def facts(number):
        return {"state": int(number < 5100), "client_id": "ff:00:00:00:01:00:04:" + mac_of(number).hex(":")}

    kea = start_with_leases(new_kea(family, SITE), 5700, facts)
    first, second, *_ = pages(kea, limit=10 ** 12)
    assert (first["clients"], len(second["clients"])) == ([], 600)
    assert max(len(page["clients"]) for page in pages(kea)) <= 500
    assert sum(page["summary"]["building"] for page in pages(kea, summary=True)) == 600

    key, value = ("duid", "0004" + mac_of(5699).hex()) if family == 4 else ("hw-address", mac_of(5699).hex())
    answer = kea.command("civic-locate", {key: value})
    assert answer["result"] == 1 and "pass 'next' as 'from'" in answer["text"]
    last = second["clients"][-1]
    assert located(kea, key, value, **{"from": answer["arguments"]["next"]}) == last
    assert last["ip"] in live(kea, "locate", value).stdout


def test_what_a_lease_cannot_show_is_uncertain(new_kea):
    kea = new_kea(4, {**SITE, "more.xml": document(location("fixed", "<client hw-address='02:00:00:00:00:02'/>"))})
    kea.add_hook("lease_cmds").start()
    clients = [joined(kea, circuit=b"p1", remote=b"sw"), joined(kea), joined(kea)]
    now = int(time.time())
    for number in (1, 2):
        add_lease(kea, host(4, number, 9), mac_of(9), subnet=number, expire=now + 3600)
    assert {ip: each["uncertain"] for ip, each in listed(kea).items()} == {
        host(4, 1, 9): True, **{client.address: False for client in clients}}
    kea.write("classes.xml", document(location("phones", "<class>phones</class>")))
    assert kea.command("civic-reload")["result"] == 0
    assert [located(kea, "ip", client.address)["uncertain"] for client in clients] == [False, False, True]
    assert "uncertain" in live(kea, "locate", clients[2].address).stderr


def test_clients_that_share_a_hardware_address_are_devices_of_their_own(new_kea):
    kea = new_kea(4, SITE).add_hook("lease_cmds").start()
    for number in (1, 2):
        add_lease(kea, host(4, 1, number), mac_of(0), age=10 * number, **{"client-id": f"00:0{number}"})
        add_lease(kea, host(4, 2, number), bytes(6), subnet=2)
    assert len(listed(kea)) == 4
    assert located(kea, "hw-address", mac_of(0).hex())["other-leases"] == [host(4, 1, 2)]


def test_the_default_yields_to_option_data_and_a_broken_port_is_not_unmapped(start, family):
    mac = mac_of(1)
    reserved = {"hw-address": mac.hex(":")} if family == 4 else {"duid": "00:03:00:01:" + mac.hex(":")}
    kea = start(family, files(location("anywhere", "<default/>"), location("bad", "<port circuit-id='p'/>", "<ROMM/>")),
                config={f"subnet{family}": [
                    subnet(family, 1, reservations=[{**reserved, **option_data(family, room("own"))}]),
                    subnet(family, 2, **option_data(family, room("hex")))]})
    for facts, sent, reason in [({}, room("anywhere"), None), ({"subnet": 2}, room("hex"), "option-data"),
                                ({"mac": mac}, room("own"), "option-data"), ({"circuit": b"p"}, None, "has an error")]:
        client = kea.client(**facts)
        assert client.acquire().civic == sent
        found = located(kea, "ip", client.address, **{"pidf-lo": True})
        assert not found["unmapped-port"]
        if reason:
            assert reason in found["reason"] and found["precision"] == "none"
            assert not {"location", "payload", "pidf-lo"} & set(found)
        else:
            assert found["location"] == "anywhere"


def test_a_router_with_only_a_prefix_is_a_device(start):
    pools = {"pd-pools": [{"prefix": "2001:db8:100::", "prefix-len": 48, "delegated-len": 56}]}
    kea = start(6, SITE, config={"subnet6": [subnet(6, 1, **pools)]})
    client, ia = kea.client(), option6(25, struct.pack("!III", 1, 0, 0))
    server_id = option6(2, client.send(client.packet(SOLICIT, ia)).all(2)[0])
    reply = client.send(client.packet(REQUEST6, ia + server_id))
    (prefix, found), = listed(kea).items()
    assert (found["prefix-length"], found["location"], bytes.fromhex(found["payload"])) == (56, "hall", reply.civic)
    assert f" {prefix}/56\n" in live(kea, "locate", f"{prefix}/56").stdout


def test_pidf_lo_is_ascii_and_valid(start, folder):
    kea = start(4, files(location("köln", subnet_rules(1), "<A3>Köln 𠮷</A3><ROOM>&lt;1&amp;</ROOM><x:tür>2</x:tür>")))
    client = joined(kea)
    answer = kea.command("civic-locate", {"ip": client.address, "pidf-lo": True})
    assert "pidf-lo lacks" in answer["text"] and answer["arguments"]["pidf-lo"].isascii()
    assert bytes.fromhex(answer["arguments"]["payload"]) == payload((3, "Köln 𠮷"), (28, "<1&"), (40, "urn:x tür 2"))
    for text, values in [(answer["arguments"]["pidf-lo"], []),
                         (live(kea, "locate", client.address, "--format", "pidf-lo").stdout, ["2"])]:
        (folder / "a.xml").write_text(text)
        assert is_valid(folder / "a.xml")
        assert [each.text for each in ElementTree.parse(folder / "a.xml").find(".//{*}civicAddress")] == [
            "US", "Köln 𠮷", "<1&", *values]
    assert "köln" in live(kea, "locate", client.address).stdout


def test_bad_arguments_are_refused_with_the_reason(start):
    kea = start(4, SITE)
    for command, arguments, reason in [
            ("locate", None, "exactly one"), ("locate", {"ip": "10.1.0.1", "duid": "000102"}, "exactly one"),
            ("locate", {"ip": "10.1"}, "not an IP address"), ("locate", {"ip": 7}, "must be a string"),
            ("locate", {"hw-address": "00:11"}, "6 to 20 octets"), ("locate", {"hw-adress": ""}, "did you mean"),
            ("locate", {"ip": "10.1.0.1", "pidf-lo": "yes"}, "true or false"), ("clients", [1], "map"),
            ("clients", {"limit": 0}, "above 0"), ("clients", {"limit": "5"}, "whole number"),
            ("clients", {"from": "::1"}, "'next'"), ("clients", {"from": "x"}, "'next'")]:
        answer = kea.command(f"civic-{command}", arguments)
        assert answer["result"] == 1 and reason in answer["text"], (arguments, answer)
    assert list(pages(kea)) == [{"clients": [], "records-ports": True}]


def test_option_data_for_some_classes_leaves_the_default_to_the_others(start, family):
    """An entry can name classes from Kea 3.0. Before that, the class itself holds it."""
    phones = {"name": "phones", "test": "option[224].exists"}
    config = ({"client-classes": [phones], **option_data(family, room("hex"), **{"client-classes": ["phones"]})}
              if kea_version() >= (3, 0) else {"client-classes": [{**phones, **option_data(family, room("hex"))}]})
    kea = start(family, files(location("rest", "<default/>")), config=config)
    laptop, phone = kea.client(), kea.client(extra=(option4 if family == 4 else option6)(224, b"1"))
    assert (laptop.acquire().civic, phone.acquire().civic) == (room("rest"), room("hex"))
    found = located(kea, "ip", laptop.address)
    assert (found["location"], found["uncertain"]) == ("rest", True)
    for classes, status in [([], 0), (["phones"], 1)]:
        assert kea.command("civic-lookup", {"ip": laptop.address, "classes": classes})["result"] == 3 * status
        assert civic("lookup", kea.locations, "--kea-config", kea.folder / "kea.conf", "--ip", laptop.address,
                     *(f"--class={name}" for name in classes)).returncode == status


def test_the_default_yields_to_a_pool_s_option_data_in_a_dhcpinform_too(start):
    pools = [{"pool": "10.1.0.100 - 10.1.0.199", **option_data(4, room("hex"))}]
    phone = start(4, files(location("rest", "<default/>")), config={"subnet4": [subnet(4, 1, pools=pools)]}).client()
    assert phone.acquire().civic == room("hex")
    assert phone.inform().civic in (room("hex"), None)
    assert phone.inform("10.1.0.7").civic == room("rest")
