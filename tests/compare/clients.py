"""Clients for `lookup`: those that a file's rules match, those that just miss, and those that match several.

A rule is a dictionary with a table's own headers as its keys. From {"switch": "sw1", "port": "Gi1/0/7"} may come
`--switch=sw1 --interface=Gi1/0/7`, or the same with `--interface=gigabitethernet1/0/7`, or that with the hardware
address of another rule, so that the ranking has to decide.
"""
import ipaddress
import re

import values

RULE_WITH_ATTRIBUTES = re.compile(r'\b(port|switch|client)((?: [a-z-]+="[^"]*")+)')
RULE_WITH_TEXT = re.compile(r"\b(subnet) ([0-9a-f]+[.:][0-9a-f.:/]*)|\b(class) ([\w-]+)")
STRANGERS = {"relay": "203.0.113.77", "remote-id": "stranger", "circuit-id": "Gi9/0/9", "class": "strangers",
             "hw-address": "00:00:5e:00:53:ee", "ip": "203.0.113.200"}
OTHER_PORT_NAMES = [("Gi", "GigabitEthernet"), ("Gi", "Te"), ("Ethernet", "Et"), ("/1", "/2"), ("1", "3")]


def rules_in(texts):
    """The rules that the command's output spells, each once."""
    found = []
    for text in texts:
        for element, attributes in RULE_WITH_ATTRIBUTES.findall(text):
            pairs = re.findall(r'([a-z-]+)="([^"]*)"', attributes)
            found.append(tuple((element if name == "name" else name, value) for name, value in pairs))
        found += [((subnet or kind, prefix or name),) for subnet, prefix, kind, name in RULE_WITH_TEXT.findall(text)]
    return [dict(rule) for rule in dict.fromkeys(found)]


def address_in(subnet, dice):
    try:
        network = ipaddress.ip_network(re.match(r"[0-9a-f.:/]*", subnet)[0], strict=False)
    except ValueError:
        return STRANGERS["ip"]
    return str(network[min(dice.choice([0, 1, 20, 130, network.num_addresses]), network.num_addresses - 1)])


def first_port(ports):
    """Gi1/0/1 for Gi1/0/1-3 or Gi1/0/1,5."""
    return re.sub(r"(?<=\d)(-\d+\]?$|,.*| to .*)|\[", "", ports)


def circuit_ids_of(port):
    """What switches of the various styles would send for a port."""
    numbers = [int(number) % 250 for number in re.findall(r"\d+", port)] or [1]
    return [port, port, f"{port}.0:43", f"{port}:Vlan10", f"olt eth {port}:7", f"0x{numbers[-1]:04x}",
            *(f"0x0004002b{numbers[0]:02x}{numbers[-1] + offset:02x}" for offset in (0, 2))]


def facts_of(rule, dice):
    """The facts about a client that the rule should match, by the names of `lookup`'s options."""
    facts = {name: rule[name] for name in ("circuit-id", "remote-id", "relay", "hw-address", "duid", "class")
             if name in rule}
    if "subnet" in rule:
        facts["ip"] = address_in(rule["subnet"], dice)
    by_name = dice.random() < 0.7
    if "switch" in rule and by_name:
        facts = {name: value for name, value in facts.items() if name not in ("remote-id", "relay")}
        facts["switch"] = rule["switch"]
    elif "switch" in rule and "relay" not in rule:
        facts.setdefault("remote-id", rule["switch"])
    if "port" in rule and "circuit-id" not in rule:
        port = first_port(rule["port"])
        facts.update({"interface": port} if by_name else {"circuit-id": dice.choice(circuit_ids_of(port))})
    return facts


def respelt(name, value, dice):
    if name == "interface":
        return dice.choice([value.lower(), value.replace(*dice.choice(OTHER_PORT_NAMES))])
    if name in ("circuit-id", "remote-id"):
        return dice.choice(values.spellings(value) + [value.swapcase(), "0x" + value.encode().hex() + "00"])
    return value.swapcase() if name in ("switch", "class", "hw-address") else value


def miss_narrowly(facts, dice):
    name = dice.choice(sorted(facts))
    change = dice.random()
    if change < 0.5:
        facts[name] = respelt(name, facts[name], dice)
    elif change < 0.7:
        facts["relay"] = dice.choice(values.SOUND["relay"] + [STRANGERS["relay"]])
    elif change < 0.85 and len(facts) > 1:
        del facts[name]
    else:
        name = dice.choice(sorted(STRANGERS))
        facts[name] = STRANGERS[name]


def avoid_refusal(facts, dice):
    """The command refuses a name beside the id that it stands for, and a port with no switch."""
    if "switch" in facts and "remote-id" in facts:
        del facts[dice.choice(["switch", "remote-id"])]
    if "interface" in facts and ("circuit-id" in facts or not facts.keys() & {"switch", "remote-id", "relay"}):
        facts.setdefault("circuit-id", facts.pop("interface"))


def matching(rules, dice):
    """The options for a client that matches all the rules, or nearly. Where they disagree, the last wins."""
    facts = {}
    classes = []
    for rule in rules:
        facts.update(facts_of(rule, dice))
        classes += [facts.pop("class")] if "class" in facts else []
    if facts and dice.random() < 0.4:
        miss_narrowly(facts, dice)
    if dice.random() < 0.9:
        avoid_refusal(facts, dice)
    options = [f"--{name}={value}" for name, value in facts.items()] + [f"--class={name}" for name in classes]
    return options or [f"--ip={STRANGERS['ip']}"]


def some(rules, most, dice):
    """A stranger, whom only a default serves, and then a client for each of some rules, perhaps with other rules."""
    chosen = [[]]
    for rule in dice.sample(rules * 2, min(most - 1, len(rules) * 2)):
        chosen.append(dice.sample(rules, min(len(rules), dice.choice([0, 0, 1, 2, 3]))) + [rule])
    return [list(client) for client in dict.fromkeys(tuple(matching(each, dice)) for each in chosen)]
