"""Replies, civic-lookup, civic-locate, lookup and export give one answer, for random files and configurations.

CIVIC_AGREEMENT_SEED chooses others.
"""
import collections
import json
import os
import random
import re
import struct
from unittest.mock import ANY

import client as dhcp
from devices import listed, located, mac_of
from samples import document, host, location, subnet, subnet_rules
from server import civic, kea_version, no_lease_cache

SEED = int(os.environ.get("CIVIC_AGREEMENT_SEED", 6848))
ROUNDS, CLIENTS = 30, 8
ADDRESS, COORDINATES, GEOLOC = {4: 99, 6: 36}, {4: [123, 144], 6: [63]}, {4: 144, 6: 63}
HEX = {99: b"\2US\x1c\3hex", 36: b"\2US\x1c\3hex", **dict.fromkeys((123, 144, 63), bytes(15) + b"\x41")}
PORTS = [f"Gi1/0/{number}" for number in (1, 2, 3)]
SUBNETS = (1, 2, 3)
CLASS_OPTION = 224
ANSWER = ("location", "rule", "source", "payload", "geoloc", "coordinates", "elin")


class Site:
    """Random files. Each location's address is a room with its name."""

    def __init__(self, rng, macs):
        rules = [*(f"<port switch='sw' name='{name}'/>" for name in PORTS[:2]), *map(subnet_rules, SUBNETS),
                 "<switch name='sw'/>", "<class>phones</class>", f"<client hw-address='{macs[0].hex(':')}'/>"]
        chosen = [rule for rule in rules if rng.random() < (0.6 if "port" in rule else 0.15)]
        chosen += ["<default/>"] * (rng.random() < 0.85) + ["<class>ALL</class>"] * (rng.random() < 0.05)
        self.sound = rng.random() < 0.7 or not chosen
        self.coordinates, locations = {}, [location("named", "")]
        for number, rule in enumerate(chosen):
            name = f"r{number}"
            if rng.random() < 0.7:
                self.coordinates[name] = {"latitude": round(rng.uniform(-80, 80), 7),
                                          "longitude": rng.choice([-121.7404999, 0.00005, 151.0]),
                                          "latitude-uncertainty": 0.00005, "longitude-uncertainty": 0.000012}
                rule += "<coordinates %s/>" % " ".join(f"{key}='{value:.7f}'"
                                                       for key, value in self.coordinates[name].items())
            elin = " elin='5305550100'" * (rng.random() < 0.3)
            locations.append(location(name, rule).replace(">", elin + ">", 1))
        if not self.sound:
            # A location with an error, or a rule that another location has too.
            locations.append(rng.choice([location("broken", rng.choice(rules), "<ROMM/>"),
                                         location("rival", rng.choice(chosen))]))
        self.text = document(*locations)


class Configuration:
    """Random option-data at every level. Every entry for one code has the same octets."""

    def __init__(self, rng, family, macs):
        self.rng, self.family = rng, family
        self.rate = rng.choice([0, 0.1, 0.1, 0.25])
        subnets = [self.subnet(number, macs) for number in SUBNETS]
        self.forbidding = rng.choice(SUBNETS) if kea_version() >= (2, 4) and rng.random() < 0.3 else None
        if self.forbidding:
            subnets[self.forbidding - 1]["option-data"] = [self.entry(ADDRESS[family], **{"never-send": True})]
        self.settings = {
            "lease-database": {"type": "memfile", "persist": False},
            f"subnet{family}": subnets[1:],
            "shared-networks": [{"name": "one", f"subnet{family}": subnets[:1], **self.options(), **self.modes()}],
            "client-classes": [{"name": "phones", "test": f"option[{CLASS_OPTION}].exists", **self.options(3)}],
            "reservations": self.reservations(macs), **self.options(0.5), **self.modes(),
            **rng.choice([no_lease_cache(), {"cache-threshold": 0.5}, {"valid-lifetime": 0xffffffff}])}

    def entry(self, code, **more):
        return {"code": code, "csv-format": False, "data": HEX[code].hex(), **more}

    def options(self, weight=1):
        entries = [self.entry(code) for code in (ADDRESS[self.family], *COORDINATES[self.family])
                   if self.rng.random() < self.rate * weight]
        for entry in entries:
            entry["always-send"] = self.rng.random() < 0.2
            if self.rng.random() < 0.3 and kea_version() >= (3, 0):
                entry["client-classes"] = ["phones"]
        return {"option-data": entries}

    def modes(self):
        return {key: self.rng.random() < 0.7 for key in ("reservations-in-subnet", "reservations-global")
                if self.rng.random() < 0.3}

    def reservations(self, macs):
        return [{**({"hw-address": mac.hex(":")} if self.family == 4 or self.rng.random() < 0.5 else
                    {"duid": "00:03:00:01:" + mac.hex(":")}), "hostname": "reserved", **self.options(3)}
                for mac in macs if self.rng.random() < 0.4]

    def subnet(self, number, macs):
        pools = [{"pool": f"{host(self.family, number, first)} - {host(self.family, number, last)}", **self.options()}
                 for first, last in [(100, 101), (102, 199)]]
        named = {"user-context": {"civic-location": self.rng.choice(["named", "named", "nowhere"])}}
        return subnet(self.family, number, pools=pools, reservations=self.reservations(macs), **self.options(),
                      **self.modes(), **(named if self.rng.random() < 0.1 else {}))


def essence(answer, reason):
    return {key: answer[key] for key in ANSWER if key in answer} if answer.get("location") else {"reason": reason}


class Device:
    def __init__(self, rng, kea, mac):
        self.kea, self.port = kea, rng.choice([*PORTS, None, None, None])
        self.in_class = rng.random() < 0.3
        codes = [ADDRESS[kea.family], *COORDINATES[kea.family]]
        self.asked = codes if rng.random() < 0.6 else [code for code in codes if rng.random() < 0.5]
        option = dhcp.option4 if kea.family == 4 else dhcp.option6
        wishes = (option(55, bytes([1, *self.asked])) if kea.family == 4
                  else option(6, struct.pack(f"!{len(self.asked) + 1}H", 23, *self.asked)))
        self.client = kea.client(mac=mac, subnet=rng.choice(SUBNETS), asks=None,
                                 circuit=self.port and self.port.encode(), remote=self.port and b"sw",
                                 extra=wishes + option(CLASS_OPTION, b"1") * self.in_class)
        self.replies = [self.client.acquire(), self.client.renew(), self.client.renew(relayed=True)]
        self.facts = {"ip": self.client.address, "hw-address": mac.hex(":"), "relay": self.client.link(),
                      **({"duid": self.client.duid().hex(":")} if kea.family == 6 else {}),
                      **({"circuit-id": self.port, "remote-id": "sw"} if self.port else {})}

    def looked_up_by_the_hook(self):
        answer = self.kea.command("civic-lookup", {**self.facts, "classes": ["phones"] * self.in_class})
        assert answer["result"] in (0, 3), answer
        return essence(answer.get("arguments", {}), answer["text"])

    def looked_up_by_the_command(self):
        result = civic("lookup", "--json", self.kea.locations, "--kea-config", self.kea.folder / "kea.conf",
                       *(f"--{key}={value}" for key, value in self.facts.items()), *["--class=phones"] * self.in_class)
        answer = json.loads(result.stdout)
        return essence(answer, answer.get("reason"))


def check_reply(reply, device, answer, site, forbidden):
    """Returns a word for each case that it met."""
    family = device.kea.family
    sent = {**dict(reply.options), ADDRESS[family]: reply.civic}
    asks_address = (ADDRESS[family] in device.asked or device.kea.parameters["always-send"]) and not forbidden
    reason = answer.get("reason", "")
    doubted = reason and "yields" not in reason and "no rule matches" not in reason
    if not reason:
        assert reply.civic in ([bytes.fromhex(answer["payload"])] + [None] * (not asks_address))
    elif "yields" in reason and ADDRESS[family] in device.asked and not forbidden:
        assert reply.civic == HEX[ADDRESS[family]]
    else:
        assert reply.civic in ([None] + [HEX[ADDRESS[family]]] * (not doubted))

    for code in COORDINATES[family]:
        if "geoloc" in answer:
            assert sent.get(code) != HEX[code] and (code in sent or code not in device.asked)
        else:
            assert sent.get(code) in ([None] + [HEX[code]] * (not doubted or not site.coordinates))
    if "geoloc" in answer:
        assert sent.get(GEOLOC[family]) in (None, bytes.fromhex(answer["geoloc"]))
        assert answer["coordinates"] == site.coordinates[answer["location"]]
    yielded = answer.get("location") in site.coordinates and "geoloc" not in answer
    if yielded:
        assert answer["rule"] == "default"
        assert not set(COORDINATES[family]) <= set(device.asked) or set(COORDINATES[family]) & set(sent)
    return {"doubted": doubted, "address yielded": "yields" in reason, "coordinates yielded": yielded,
            "default with coordinates": answer.get("rule") == "default" and "geoloc" in answer}


def exported(kea):
    """For each port, its LLDP-MED values by their format: 1 coordinates, 2 the address, 3 the ELIN."""
    result = civic("export", kea.locations, "--switch", "sw", "--format", "lldpd")
    assert result.returncode == 0, result.stderr
    ports = collections.defaultdict(dict)
    for port, kind, value in re.findall(r"(?m)^configure ports (\S+) .* oui-info 0(\d),(.*)", result.stdout):
        ports[port][int(kind)] = bytes.fromhex(value.replace(",", ""))
    return ports


def as_lldp(answer, reply):
    """What the port of a client with that answer should have. Option 123 has the form that LLDP-MED uses."""
    payload = bytes.fromhex(answer["payload"])
    return {2: bytes([len(payload)]) + payload, **({3: answer["elin"].encode()} if "elin" in answer else {}),
            **({1: dict(reply.options).get(123, ANY)} if "geoloc" in answer else {})}


def test_every_surface_gives_the_same_answer(new_kea, family):
    rng, met = random.Random(SEED + family), collections.Counter()
    kea = new_kea(family, {"site.xml": document(location("none", ""))}).start()
    plain = dict(kea.config)
    for number in range(ROUNDS):
        macs = [mac_of(number * CLIENTS + each) for each in range(CLIENTS)]
        site, configuration = Site(rng, macs), Configuration(rng, family, macs)
        kea.write("site.xml", site.text)
        kea.config = {**plain, **configuration.settings}
        kea.parameters["always-send"] = rng.random() < 0.2
        kea.reconfigure()
        print(f"Round {number}:\n{site.text}{json.dumps(configuration.settings)}")
        ports = exported(kea) if site.sound and "<port" in site.text else None
        for mac in macs:
            device = Device(rng, kea, mac)
            answer = device.looked_up_by_the_hook()
            print(device.facts, device.in_class, device.asked, answer)
            assert device.looked_up_by_the_command() == answer
            for reply in device.replies:
                cases = check_reply(reply, device, answer, site, device.client.subnet == configuration.forbidding)
            met.update(case for case, was_met in cases.items() if was_met)

            found = located(kea, "hw-address", mac.hex(":"))
            assert found == listed(kea)[device.client.address]
            if essence(found, found.get("reason")) != answer:
                assert device.in_class and found["uncertain"]
                met["uncertain"] += 1
            if ports is not None and device.port:
                by_port = answer.get("rule", "").startswith("port")
                assert ports[device.port] == (as_lldp(answer, device.replies[0]) if by_port else {})
                met["exported"] += by_port
    print(met)
    cases = ["doubted", "address yielded", "coordinates yielded", "default with coordinates", "uncertain", "exported"]
    assert all(met[case] > 0 for case in cases), met
