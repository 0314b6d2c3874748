"""import: Kea sends the same address before and after, and what cannot be the same is listed."""
import json
import random
import re

import pytest

from client import option4, option6
from samples import EXT, host, option_data, payload, prefix, room, subnet
from server import civic, is_valid

CLASS_OPTIONS = {"lucky": 200, "red": 201, "blue": 202}
CLASSES = [{"name": name, "test": f"option[{code}].exists"} for name, code in CLASS_OPTIONS.items()]
OTHER_ID = {4: "circuit-id", 6: "duid"}
UNLUCKY = {"name": "unlucky", "test": "not member('lucky')"}


def mac(number):
    return bytes([2, 0, 0, 0, 9, number])


def gives(family, name):
    return option_data(family, room(name))


def reservation(family, number, address=None, by="hw-address", **more):
    reserved = {} if address is None else {"ip-address": address} if family == 4 else {"ip-addresses": [address]}
    ids = {"hw-address": mac(number).hex(":"), "duid": "00030001" + mac(number).hex(), "circuit-id": f"'p{number}'"}
    return {by: ids[by], "hostname": f"device{number}", **reserved, **more}


def two_pools(family, number, **more):
    """The first, which is no prefix, is for the class 'lucky'."""
    return [{"pool": f"{host(family, number, 13)} - {host(family, number, 77)}", "client-class": "lucky", **more},
            {**subnet(family, number)["pools"][0], "client-class": "unlucky"}]


def without_hex(value):
    if isinstance(value, dict):
        return {key: without_hex(each) for key, each in value.items() if key != "option-data"}
    return [without_hex(each) for each in value] if isinstance(value, list) else value


def answers(kea, clients):
    """Each client is a subnet, a device and its classes. The device's number is also its port."""
    def offer(link, device, classes):
        extra = b"".join((option4 if kea.family == 4 else option6)(CLASS_OPTIONS[name], b"x") for name in classes)
        return kea.client(mac=mac(device), subnet=link, circuit=b"p%d" % device, extra=extra).offer().civic

    return [offer(*client) for client in clients]


def migrate(servers, configs, clients):
    """Returns import's result, and all servers' answers before it and with the hex removed."""
    def serve(change):
        for kea, config in zip(servers, configs):
            kea.config.update(change({"option-data": [], "reservations": [], "shared-networks": [], **config}))
            if change is without_hex:
                kea.config.pop("option-data", None)
            kea.reconfigure() if kea.process else kea.start()
        return [answer for kea in servers for answer in answers(kea, clients)]

    for kea in servers:
        kea.write("site.xml", "<locations/>")
    before = serve(dict)
    result = civic("import", *(kea.folder / "kea.conf" for kea in servers))
    for kea in servers:
        kea.write("site.xml", result.stdout or "<locations/>")
        assert kea.command("civic-reload")["result"] == 0, result.stdout
    assert [answer for kea in servers for answer in answers(kea, clients)] == before, result.stdout
    return result, before, serve(without_hex)


def test_each_level_gives_the_same_address_after_the_hex_is_removed(new_kea):
    def config(family):
        hosts = [reservation(family, 1, host(family, 1, 5), **gives(family, "host")),
                 reservation(family, 2, host(family, 1, 20), OTHER_ID[family], **gives(family, "other"))]
        first = subnet(family, 1, pools=two_pools(family, 1, **gives(family, "pool")), reservations=hosts)
        network = {"name": "A & B", **gives(family, "network"), f"subnet{family}": [subnet(family, 3)]}
        return {**gives(family, "global"), "client-classes": [*CLASSES, UNLUCKY], "shared-networks": [network],
                f"subnet{family}": [{**first, **gives(family, "subnet")}, subnet(family, 2)]}

    servers = [new_kea(4), new_kea(6)]
    result, before, after = migrate(servers, [config(4), config(6)], [
        (1, 1, []), (1, 2, []), (1, 3, ["lucky"]), (1, 3, []), (3, 3, []), (2, 3, []), (2, 1, [])])
    assert before == after == [*map(room, ["host", "other", "pool", "subnet", "network", "global", "global"])] * 2
    assert result.returncode == 0 and result.stderr.count("Information-request") == len(result.stderr.splitlines()) == 2
    assert result.stdout.count("<location ") == 6 and result.stdout.count("<default/>") == 1
    assert 'id="network-A-B"' in result.stdout and is_valid(servers[0].locations / "site.xml")


def test_classes_and_global_reservations_get_rules_of_their_own(new_kea, family):
    hosts = [reservation(family, 1, **gives(family, "host")), reservation(family, 4, **{"client-classes": ["blue"]}),
             reservation(family, 2, by=OTHER_ID[family], **gives(family, "host"))]
    config = {"client-classes": [{**each, **gives(family, each["name"])} for each in CLASSES[1:]],
              "reservations-global": True, "reservations": hosts}
    result, before, after = migrate([new_kea(family)], [config], [
        (2, 1, ["red"]), (1, 2, []), (1, 3, ["blue", "red"]), (2, 3, ["blue"]), (1, 4, []), (1, 3, [])])
    assert before == after == [*map(room, ["host", "host", "red", "blue", "blue"]), None]
    assert (result.returncode, result.stderr) == (0, "")


def test_a_class_that_a_subnet_outranks_is_listed_and_its_members_get_no_other_address(new_kea, family):
    kea = new_kea(family)
    config = {**gives(family, "global"), "client-classes": [{**CLASSES[1], **gives(family, "red")}],
              f"subnet{family}": [subnet(family, 1, **gives(family, "subnet")), subnet(family, 2)]}
    result, before, after = migrate([kea], [config], [(1, 1, ["red"]), (2, 1, ["red"]), (2, 1, [])])
    assert (before, after) == ([room("subnet"), room("red"), room("global")], [room("subnet"), None, None])
    assert result.returncode == 1 and "<ROOM>red</ROOM>" in result.stdout
    assert set(re.findall(r"kea.conf:\d+: error: the rule (.*) is left out", result.stderr)) == {
        "class red", f"subnet {prefix(family, 2)}"}


def random_config(family, seed, density):
    """The same seed gives both families the same shape."""
    chance = random.Random(seed)

    def maybe(weight=1.0):
        if chance.random() >= density * weight:
            return {}
        return option_data(family, room(chance.choice("abcd")) + (b"\3\x09cut" if chance.random() < 0.06 else b""))

    def hosts(number):
        return [reservation(family, device, host(family, number, last) if chance.random() < 0.8 else None, **maybe())
                for device, last in [(1, 5), (2, 20)] if chance.random() < 0.5]

    subnets = [subnet(family, number, pools=two_pools(family, number, **maybe()), reservations=hosts(number), **maybe(),
                      **{"reservations-in-subnet": chance.random() < 0.9}) for number in (1, 2, 3)]
    return {**maybe(2), "client-classes": [{**each, **maybe(0.5)} for each in CLASSES] + [UNLUCKY],
            "reservations-global": chance.random() < 0.7, "reservations": [reservation(family, 1, **maybe(0.5))],
            f"subnet{family}": subnets[:2],
            "shared-networks": [{"name": "n", f"subnet{family}": subnets[2:], **maybe()}]}


def test_no_random_configuration_gives_a_client_another_address(new_kea):
    servers = [new_kea(4), new_kea(6)]
    clients = [(link, device, classes) for link in (1, 2, 3) for device in (1, 2, 3)
               for classes in ([], ["lucky", "blue"], ["red"])]
    statuses = []
    for seed in range(24):
        configs = [random_config(family, seed + (family if seed % 3 == 0 else 0), [0.15, 0.4][seed % 2])
                   for family in (4, 6)]
        result, before, after = migrate(servers, configs, clients)
        assert all(new in (old, None) for old, new in zip(before, after)), (seed, result.stdout)
        assert after == before or (result.returncode == 1 and ": error: " in result.stderr), (seed, result.stdout)
        statuses.append(result.returncode)
    assert min(statuses.count(0), statuses.count(1)) >= 5


HALL = room("hall")
FORMS = {
    4: [{"data": HALL.hex()}, {"data": f" {HALL.hex(' ').upper()} ", "csv-format": True},
        {"data": f"{HALL.hex()}, 00"}],
    6: [{"data": f"2, 21843, {HALL[3:].hex()}"}, {"data": f"0x02,0x5553,,{HALL[3:].hex(' ')}", "csv-format": True},
        {"data": f"+02, 555A, {HALL[3:].hex()}"}],
    "raw": ["0x" + HALL.hex(), HALL.hex()[1:], "0x" + HALL.hex()[1:], HALL.hex(" "), "2:55:53:1c:4:68:61:6c:6c",
            f" '{HALL.decode()}' "]}


def test_each_form_of_data_is_read_as_kea_reads_it(new_kea, family):
    forms = FORMS[family] + [{"csv-format": False, "data": data} for data in FORMS["raw"]]
    numbers = range(1, len(forms) + 1)
    config = {f"subnet{family}": [subnet(family, number, **{"option-data": [{"name": "geoconf-civic", **form}]})
                                  for number, form in zip(numbers, forms)]}
    result, before, after = migrate([new_kea(family)], [config], [(number, 1, []) for number in numbers])
    assert before == after and set(before) == {HALL, HALL if family == 4 else b"\2UZ" + HALL[3:]}
    assert result.returncode == 0 and ("does not send the last fields" in result.stderr) == (family == 4)


def imported(folder, family, config):
    """The rules by room, and the result."""
    text = json.dumps({f"Dhcp{family}": config}, indent=1)
    (folder / "kea.conf").write_text(text)
    result = civic("import", folder / "kea.conf")
    rules = {re.search(r"<ROOM>(.*)<", each)[1]: re.findall(r"<(?:subnet|class)>(.*)<|<(default|client|port)", each)
             for each in result.stdout.split("<location ")[1:]}
    return {name: ["".join(rule) for rule in found] for name, found in rules.items() if found}, result


def entry(octets=HALL, **more):
    return option_data(6, octets, **more)


@pytest.mark.parametrize("trouble, message", [
    (entry(HALL + b"\3\x09cut"), "offset 9: CAtype 3 claims 9 octets"),
    (entry(HALL + b"\x63\1x"), "CAtype 99 is not assigned"),
    (entry(HALL + b"\x2b\xf0" + b"x" * 240), "longer than 255 octets"),
    (entry(payload(*[(40, f"urn:x e{n} " + "x" * 200) for n in range(20)])), "limit of 4096"),
    ({"option-data": [{"code": 36, "data": "2, 21843"}]}, "not in a form that Kea takes"),
    ({"option-data": [{"code": 36, "never-send": True}]}, "never-send"),
    (entry(**{"client-classes": ["red"]}), "for some classes"),
    ({"option-data": entry()["option-data"] + gives(6, "second")["option-data"]}, "another entry"),
    ({"pd-pools": [{"prefix": "3000::", "prefix-len": 48, "delegated-len": 56, **entry()}]}, "delegated prefix"),
    ({"reservations": [reservation(6, 1, **entry())]}, "client hw-address=\"02:00:00:00:09:01\" is left out"),
    ({"reservations": [{"flex-id": "'x'", **entry()}]}, "this reservation's identifier"),
    ({"reservations-out-of-pool": True, "reservations": [reservation(6, 1, host(6, 1, 150), **entry())]}, "left out"),
    ({"user-context": {"civic-location": "elsewhere"}}, "left out")])
def test_what_cannot_be_expressed_is_listed_and_no_weaker_rule_takes_its_clients(folder, trouble, message):
    rules, result = imported(folder, 6, {**gives(6, "global"), "subnet6": [subnet(6, 1, **trouble), subnet(6, 2)]})
    assert (result.returncode, rules) == (1, {"global": [prefix(6, 2)]})
    assert re.search(rf"kea.conf:\d+: error: .*{message}", result.stderr) and "no rule, as" not in result.stderr


@pytest.mark.parametrize("trouble", [
    {"hosts-database": {"type": "mysql"}}, {"hosts-databases": [{"type": "mysql"}]},
    {"config-control": {"config-databases": [{"type": "mysql"}]}},
    {"hooks-libraries": [{"library": "libdhcp_flex_option.so", "parameters": {"options": [{"code": 36}]}}]},
    {"client-classes": [{"name": "quiet", **entry(**{"never-send": True})}]},
    {"shared-networks": [{"name": "n", "subnet6": [{"subnet": "2001:db8::/32", **entry()}]}]}])
def test_no_rule_is_written_where_something_else_may_decide(folder, trouble):
    rules, result = imported(folder, 6, {"subnet6": [subnet(6, 1, **gives(6, "subnet"))], **trouble})
    assert (result.returncode, rules) == (1, {}) and "<ROOM>subnet</ROOM>" in result.stdout


def test_always_send_is_listed_until_the_hook_has_it(folder):
    config = {"subnet6": [subnet(6, 1, **entry(**{"always-send": True}))]}
    rules, result = imported(folder, 6, config)
    assert (result.returncode, rules) == (1, {"hall": [prefix(6, 1)]}) and "always-send" in result.stderr
    config["hooks-libraries"] = [{"library": "libdhcp_civic.so", "parameters": {"always-send": True}}]
    assert imported(folder, 6, config)[1].returncode == 0


def test_a_pool_gets_exactly_its_range_and_outranks_a_subnet_of_its_size(folder):
    pools = {1: "10.1.0.3-10.1.0.8", 2: prefix(4, 2)}
    rules, _ = imported(folder, 4, {"subnet4": [
        subnet(4, number, pools=[{"pool": pool, **gives(4, f"pool{number}")}], **gives(4, "subnet"))
        for number, pool in pools.items()]})
    assert rules == {"pool1": ["10.1.0.3/32", "10.1.0.4/30", "10.1.0.8/32"], "pool2": ["10.2.0.0/17", "10.2.128.0/17"],
                     "subnet": [prefix(4, 1), prefix(4, 2)]}


def test_hex_that_no_client_gets_and_draft_forms_are_warnings(folder):
    rules, result = imported(folder, 6, {
        "client-classes": [{"name": "red", **gives(6, "red")}], "shared-networks": [{"name": "n", **gives(6, "n")}],
        "reservations": [reservation(6, 1, **gives(6, "host"))],
        "subnet6": [subnet(6, 1, **entry(HALL + b"\x2b\x017"))]})
    assert (result.returncode, rules) == (0, {"hall": [prefix(6, 1)]}) and EXT in result.stdout
    assert result.stderr.count("needs no rule") == 3 and "legacy-catypes [draft-form]" in result.stderr


def test_findings_name_the_included_file_and_an_unread_file_prints_nothing(folder):
    (folder / "kea.conf").write_text('{ "Dhcp4": { "subnet4": [\n<?include "subnets"?> ] } }')
    (folder / "subnets").write_text(f"{json.dumps(subnet(4, 1, **gives(4, 'hall')))},\n\n"
                                    + json.dumps(subnet(4, 2, **option_data(4, b"\7US"))))
    result = civic("import", folder / "kea.conf")
    assert result.returncode == 1 and prefix(4, 1) in result.stdout
    assert result.stderr.startswith(f"{folder}/subnets:3: error: offset 0: 'what' is 7")
    for result, message in [(civic("import", folder / "kea.conf", folder / "absent"), "cannot be read"),
                            (imported(folder, 4, {**gives(4, "a"), "subnet4": [{"subnet": "x"}]})[1], "not a prefix"),
                            (imported(folder, 4, {"subnet4": [subnet(4, 1, pools=[{"pool": "x"}])]})[1], "not a range"),
                            (imported(folder, 4, {})[1], "nothing to import")]:
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr
