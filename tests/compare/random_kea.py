"""Random Kea configurations, with hand-written addresses in the option-data of every level."""
import ipaddress
import json

import values

# Davis; Davis with a room; Bend; and one whose elements are out of order.
PAYLOADS = ["0255530102434103054461766973", "02555301024341030544617669731c03313031", "025553030442656e64",
            "0255530305446176697301024341"]
FAULTY_PAYLOADS = ["0255", "0255530309446176", "zz", "", "0255532b0137", "025553640137"]
SUBNETS = {4: ["192.0.2.0/24", "198.51.100.0/24", "203.0.113.0/24", "10.0.0.0/8"],
           6: ["2001:db8:1::/64", "2001:db8:2::/64", "2001:db8:3::/64"]}
CLASS_TESTS = ["option[60].text == 'phone'", "relay4[1].hex == 'Gi1/0/1'", "member('phones')",
               "pkt4.giaddr == 192.0.2.1"]


class Configuration:
    def __init__(self, site, family):
        self.site = site
        self.dice = site.dice
        self.family = family
        self.share_with_address = self.dice.choice([0.15, 0.4, 0.7])

    def rarely(self):
        return not self.site.careful and self.dice.chance(0.06)

    def option(self):
        dice = self.dice
        data = dice.choice(FAULTY_PAYLOADS if self.rarely() else PAYLOADS)
        option = dice.choice([{"name": "geoconf-civic"}, {"code": 99 if self.family == 4 else 36}])
        if self.family == 6 and dice.chance(0.4):
            option["data"] = f"2, 21843, {data[6:]}"
        else:
            option.update({"csv-format": False, "data": data})
        if self.rarely() or self.rarely():
            option.update(dice.choice([{"always-send": True}, {"never-send": True}, {"client-classes": ["phones"]},
                                       {"space": "other"}]))
        return option

    def scope(self, members, may_name_location=False):
        """The members of a level, with or without option-data and a civic-location."""
        dice = self.dice
        if dice.chance(self.share_with_address):
            members["option-data"] = [self.option() for _ in range(2 if self.rarely() else 1)]
        elif dice.chance(0.05):
            members["option-data"] = [{"code": 144 if self.family == 4 else 63, "csv-format": False,
                                       "data": "504d149668530cfaf790000000000041"}]
        if may_name_location and dice.chance(0.15):
            known = self.site.parents and not self.rarely()
            members["user-context"] = {"civic-location": dice.choice(self.site.parents) if known else "nowhere"}
        return members

    def reservation(self, network):
        dice = self.dice
        kind = dice.choice(["hw-address", "hw-address", "duid", "flex-id"] + ["circuit-id"] * (self.family == 4))
        members = {kind: "'Gi1/0/1'" if kind in ("circuit-id", "flex-id") else dice.value(kind)}
        if network and dice.chance(0.6):
            address = str(network[dice.choice([20, 130])])
            members.update({"ip-address": address} if self.family == 4 else {"ip-addresses": [address]})
        if dice.chance(0.2):
            members["client-classes"] = [dice.value("class")]
        return self.scope(members)

    def subnet(self, number, prefix):
        dice = self.dice
        network = ipaddress.ip_network(prefix)
        pools = dice.sample([f"{network[16]} - {network[50]}", f"{network[128]}/{network.max_prefixlen - 6}"],
                            dice.randint(0, 2))
        members = {"id": number, "subnet": "192.0.2/24" if self.rarely() and dice.chance(0.3) else prefix,
                   "pools": [self.scope({"pool": pool}) for pool in pools],
                   "reservations": [self.reservation(network) for _ in range(dice.choice([0, 0, 1, 2]))]}
        if self.family == 6 and dice.chance(0.15):
            members["pd-pools"] = [self.scope({"prefix": "2001:db8:80::", "prefix-len": 48, "delegated-len": 56})]
        return self.scope(members, may_name_location=True)

    def whole(self):
        dice = self.dice
        key = f"subnet{self.family}"
        prefixes = dice.sample(SUBNETS[self.family], dice.randint(1, 3))
        if dice.chance(0.15):
            prefixes.append("192.0.2.0/23" if self.family == 4 else "2001:db8::/32")
        subnets = [self.subnet(number, prefix) for number, prefix in enumerate(prefixes, 1)]
        shared = dice.choice([0, 0, 1, 2])
        server = {key: subnets[shared:]}
        if shared:
            server["shared-networks"] = [self.scope({"name": "campus", key: subnets[:shared]}, may_name_location=True)]
        server["client-classes"] = [self.scope({"name": name, "test": dice.choice(CLASS_TESTS)})
                                    for name in dice.sample(values.SOUND["class"], dice.choice([0, 1, 2]))]
        if dice.chance(0.25):
            server.update({"reservations": [self.reservation(None)], "reservations-global": dice.chance(0.8)})
        if dice.chance(0.2):
            server["hooks-libraries"] = [{"library": "/usr/lib/kea/hooks/libdhcp_civic.so",
                                          "parameters": {"locations": "/etc/kea/civic", "legacy-catypes": True}}]
        if self.rarely():
            server["hosts-database"] = {"type": "mysql"}
        self.scope(server)
        if self.family == 6 and dice.chance(0.2):
            server.setdefault("option-data", []).append({"name": "unicast", "data": "2001:db8:1::1"})
        return {f"Dhcp{self.family}": server}


def write(site, folder):
    """Returns the paths of a configuration for DHCPv4, for DHCPv6, or for each."""
    paths = []
    for family in site.dice.choice([[4], [4], [6], [4, 6]]):
        paths.append(folder / f"kea-dhcp{family}.conf")
        paths[-1].write_text(json.dumps(Configuration(site, family).whole(), indent=1) + "\n")
    return paths
