"""Invents the rows of one random set: places, and the rules that lead to them.

What a fault costs depends on where it stands. A bad subnet is an error under the header `subnet`, but a warning
under `Network` or in a table above the main header. So each row is made for a source, an XML file or a table, which
says what it forgives. A careful set has faults and collisions only where they should be forgiven, and so is mostly
free of errors. A careless set has them anywhere.
"""
import ipaddress
import random

import values

RULE_KINDS = ["subnet", "port", "circuit-id", "switch", "hw-address", "duid", "class", "default"]
RANGE_MARKS = [" - ", "–", " to ", "\u00a0-\u00a0"]
RARE_ELEMENTS = ["what", "A6", "STS", "SEAT", "UNIT", "LOC", "NAM", "PLC", "PN", "MP", "HNP", "STP", values.EXTENSION,
                 "elin", "elin"]


class Dice(random.Random):
    def chance(self, probability):
        return self.random() < probability

    def value(self, meaning):
        return self.choice(values.SOUND[meaning])


class Site:
    """What the rows of a set have said so far, which later rows refer to, repeat or contradict."""

    def __init__(self, dice):
        self.dice = dice
        self.careful = dice.chance(0.75)
        self.forgiven_fault_rate = dice.choice([0, 0.04, 0.12])
        self.fault_rate = 0 if self.careful else dice.choice([0, 0.01, 0.05])
        # A set dwells on a few kinds of rule, so that they meet.
        self.rule_kinds = dice.choices(RULE_KINDS, [6, 7, 4, 3, 2, 1, 1, 1], k=dice.choice([1, 2, 4, 8]))
        self.counts_rows = dice.chance(0.03)  # Each table's ids are then 1, 2, 3 and so on.
        self.most_rows = dice.choice([1, 2, 2, 4, 6])
        self.rules = []
        self.parents = []  # Ids.
        self.table_rows = []  # Those that have an id, which another row may share.
        self.ids = []
        self.switches = self.invent_switches()
        self.declared = set()

    def invent_switches(self):
        dice = self.dice
        switches = []
        for name, mac, relay in zip(values.SWITCHES, values.MACS, values.SOUND["relay"]):
            switch = {"switch": name, **dice.choice([{}, {"remote-id": mac}, {"remote-id": mac}, {"relay": relay},
                                                     {"remote-id": mac, "relay": relay}])}
            if style := dice.choice(["", "", "", "cisco", "cisco", *values.PORTS]):
                switch["style"] = style
            if style == "cisco":
                switch["first-port"] = dice.choice(["1", "3"])
            switches.append(switch)
        return switches[:dice.choice([1, 2, 2, 3])]

    def may_break(self, source, meaning):
        return not self.careful or source.forgives(meaning)

    def row(self, source):
        dice = self.dice
        if source.is_table and self.counts_rows:
            row = {**self.building(source), "id": str(len(source.rows) + 1)}
        elif source.is_table and source.has_ids and self.table_rows and dice.chance(0.35):
            row = self.row_that_shares_an_id(source)
        else:
            is_child = self.parents and source.has_parents and dice.chance(0.6)
            row = self.room(source) if is_child else self.building(source)
            self.add_rarities(row, source)
            if source.has_ids and (not source.is_table or dice.chance(0.8)):
                self.give_id(row, source)
        if dice.chance(0.85):
            row.update(self.rule(source))
            self.add_second_rule(row, source)
        return self.with_faults(row, source)

    def give_id(self, row, source):
        unused = [name for name in values.IDS if name not in self.ids] or [f"place-{len(self.ids)}"]
        if self.ids and self.may_break(source, "id") and self.dice.chance(0.15):
            row["id"] = self.dice.choice(self.ids)
        else:
            row["id"] = unused[0]
        self.ids.append(row["id"])
        if not self.careful or not source.is_above_header:
            self.parents.append(row["id"])
            self.table_rows += [dict(row)] if source.is_table else []

    def building(self, source):
        dice = self.dice
        town = dice.choice(values.TOWNS)
        street = dice.choice([["RD", "HNO"], ["RD", "HNO"], ["line"], ["line", "RD"], ["line", "HNO"], []])
        meanings = ["country", "A3", *(street if source.is_table else ["RD", "HNO"])]
        meanings += [meaning for meaning in ("A1", "PC") if dice.chance(0.3)]
        meanings += ["latitude", "longitude"] if dice.chance(0.2) else []
        row = {meaning: dice.value(meaning) if dice.chance(0.08) else town[meaning] for meaning in meanings}
        row.update(self.some_of({"BLD": 0.3, "FLR": 0.15, "ROOM": 0.15, "lang": 0.15}))
        return row

    def room(self, source):
        row = {"parent": self.dice.choice(self.parents)}
        row.update(self.some_of({"ROOM": 0.6, "FLR": 0.4, "BLD": 0.2, "lang": 0.12, "A3": 0.1, "HNO": 0.05,
                                 "line": 0.1 if source.is_table else 0}))
        if self.dice.chance(0.1):
            row.update(self.some_of({"latitude": 1, "longitude": 1, "radius": 0.3, "altitude": 0.3}))
        if not self.careful and self.dice.chance(0.08) or source.is_above_header and self.dice.chance(0.2):
            row["parent"] = self.dice.choice(values.IDS[:6])  # Perhaps itself, a later row or nothing.
        return row

    def some_of(self, chances):
        return {meaning: self.dice.value(meaning) for meaning, chance in chances.items() if self.dice.chance(chance)}

    def add_rarities(self, row, source):
        dice = self.dice
        if dice.chance(0.3):
            row.update(self.some_of(dict.fromkeys(dice.sample(RARE_ELEMENTS, 2), 0.8)))
        if dice.chance(0.04):
            row.update(dict.fromkeys(dice.sample(values.MANY_ELEMENTS, 3), "long " * 40 + "name"))
        elif dice.chance(0.03) and (self.may_break(source, "A2") or self.may_break(source, "A4")):
            row.update(dict.fromkeys(values.MANY_ELEMENTS, "w" * 245))

    def row_that_shares_an_id(self, source):
        """It adds only a rule, repeats the address, translates it, or disagrees with it."""
        dice = self.dice
        earlier = dice.choice(self.table_rows)
        row = {"id": earlier["id"]}
        if dice.chance(0.2 if self.careful else 0.5):
            row.update(earlier)
        if dice.chance(0.2):
            row.update(self.some_of({"lang": 1, "A3": 0.7, "ROOM": 0.3, "PLC": 0.3}))
        for meaning in dice.sample(["country", "A3", "RD", "HNO", "line", "BLD", "FLR", "ROOM", "ROOM", "what", "elin"],
                                   dice.choice([0, 1, 1, 2])):
            if self.may_break(source, meaning):
                row[meaning] = dice.value(meaning)
        if dice.chance(0.15):
            row.update(self.some_of({"latitude": 1, "longitude": 1, "elin": 0.5}))
        if not self.careful and dice.chance(0.2):
            row["parent"] = dice.choice(self.parents)
        return row

    def rule(self, source):
        """A new rule, or one that another row has. A careful set repeats one only where that should be a warning."""
        dice = self.dice
        repeatable = [rule for rule in self.rules if not self.careful or source.forgives_repeating(rule)]
        if repeatable and dice.chance(0.3):
            rule = dict(dice.choice(repeatable))
        else:
            attempts = (self.new_rule(source) for _ in range(5))
            rule = next((each for each in attempts
                         if not self.careful or source.forgives_repeating(each) or not self.is_taken(each)), {})
        if rule:
            self.rules.append(dict(rule))
        for meaning in ("circuit-id", "remote-id"):
            if meaning in rule and dice.chance(0.2):
                rule[meaning] = dice.choice(values.spellings(rule[meaning]))
        if "subnet" in rule and source.is_table:
            rule.update(self.subnet_cells(rule["subnet"]))
        return rule

    def is_taken(self, rule):
        """Any two rules for ports of one switch are taken to overlap."""
        def key(each):
            owners = [switch["switch"] for switch in self.switches
                      if any(each.get(meaning, "").lower() == switch.get(meaning, "-").lower()
                             for meaning in ("switch", "remote-id", "relay"))]
            others = [each.get(meaning) for meaning in RULE_KINDS if meaning not in ("switch", "port")]
            return owners[:1], "port" in each, others

        return key(rule) in map(key, self.rules)

    def new_rule(self, source):
        dice = self.dice
        kind = dice.choice(self.rule_kinds)
        if kind not in ("port", "circuit-id", "switch"):
            return {kind: dice.value(kind)}
        switch = dice.choice(self.switches)
        rule = self.mention(switch, source)
        if kind == "port":
            rule["port"] = dice.choice(values.PORTS[switch.get("style", "")])
            if not self.careful and switch.get("style") == "cisco" and dice.chance(0.25):
                rule["port"] = dice.choice(["Te1/0/9", "Gi0/1"])  # A second type in a module.
        elif kind == "circuit-id":
            rule = {"circuit-id": dice.value(kind), **(rule if dice.chance(0.85) else {})}
        return rule

    def mention(self, switch, source):
        """The cells that name a switch: its name, its ids or both. They may be another switch's, or no switch's."""
        dice = self.dice
        name = switch["switch"]
        if name in self.declared and dice.chance(0.5):
            return {"switch": name.upper() if dice.chance(0.1) else name}
        cells = dict(switch)
        if (not self.careful or source.forgives_disputes) and dice.chance(0.25):
            meaning = dice.choice(["remote-id", "remote-id", "relay"])
            cells[meaning] = dice.choice(self.switches).get(meaning) or dice.value(meaning)
            if dice.chance(0.3):
                cells["switch"] = "twin"
        if cells.keys() & {"remote-id", "relay"} and dice.chance(0.25):
            del cells["switch"]
        else:
            self.declared.add(name)
        return cells

    def subnet_cells(self, subnet):
        """The other ways in which a table may write a subnet."""
        dice = self.dice
        network = ipaddress.ip_network(subnet, strict=False)
        if "/" not in subnet or dice.chance(0.6):
            return {"type": dice.value("type")} if dice.chance(0.05) else {}
        start, length = subnet.split("/")
        return dice.choice([
            {"subnet": start, "mask": str(network.netmask) if network.version == 4 else length},
            {"subnet": start, "mask": length},
            {"mask": length},
            {"subnet": f"{start} {network.netmask if network.version == 4 else length}"},
            {"subnet": f"{network[0]}{dice.choice(RANGE_MARKS)}{network[-1]}"},
            {"subnet": f"{network[10]} - {network[13]}"},
            {"subnet": f"{subnet}, 2001:db8:{len(self.rules)}00::/64"},
        ])

    def add_second_rule(self, row, source):
        """In a table, some of these are only notes, and some withhold the first rule."""
        dice = self.dice
        if dice.chance(0.2):
            meaning = dice.choice(["subnet", "subnet", "hw-address", "class", "port", "circuit-id", "style"])
            if meaning in ("port", "style"):
                if source.is_table and (meaning == "port" or not self.careful):
                    row.setdefault(meaning, "Gi1/0/1" if meaning == "port" else "juniper")
            elif meaning not in row and (source.is_table or not self.careful):
                rule = {meaning: dice.value(meaning)}
                if self.may_break(source, meaning) or not self.is_taken(rule):
                    row.update(rule)
                    self.rules.append(rule)
        if source.is_table and dice.chance(0.12):
            row.update(self.some_of({dice.choice(["module", "unread-port", "invisible", "unknown", "notes"]): 1}))

    def faulty(self, meaning):
        own = values.FAULTY.get(meaning)
        return self.dice.choice(own if own and self.dice.chance(0.6) else values.FAULTY_ANYWHERE)

    def with_faults(self, row, source):
        for meaning in row:
            if self.dice.chance(self.forgiven_fault_rate if source.forgives(meaning) else self.fault_rate):
                row[meaning] = self.faulty(meaning)
        return row
