"""Rows that say something only together, and that chance alone would seldom bring together.

A scene says what its rows hold and not where they stand. Each row goes to any of a random set's XML files and
tables, so the same two rows are an error in one set, a warning in the next, and no fault in a third. Scenes have
ids, switches and subnets of their own, which keeps the set's other rows out of their way.
"""
import values

MAC = "00:00:5e:00:53:10"
OTHER_MAC = "00:00:5e:00:53:11"
EDGE = {"switch": "edge", "remote-id": MAC}
CISCO = {**EDGE, "style": "cisco", "first-port": "3"}
PORT = {"port": "Gi1/0/1"}
JACK = {"circuit-id": "jack-1"}
SUBNET = {"subnet": "172.16.1.0/24"}
# Neighbours are often one rule, written in two ways.
RULES = [{"subnet": "172.16.1.0"}, SUBNET, {"subnet": "172.16.1.0", "mask": "24"},
         {"subnet": "172.16.1.0", "mask": "255.255.255.0"}, {"subnet": "172.16.1.0 255.255.255.0"},
         {"hw-address": OTHER_MAC}, {"class": "kiosks"}, {"default": "yes"},
         {**EDGE, **PORT}, {**CISCO, "port": "Gi1/0/1-3"}, {**EDGE, **JACK}, {"switch": "edge", **JACK},
         {"remote-id": MAC, **JACK}, EDGE, {"switch": "edge"}, {"relay": "172.16.0.1"}]


def part(number, *groups, **cells):
    """A row with an id and only these cells. Of two values for a meaning, the later wins."""
    row = {"id": f"site-{number}"}
    for group in (*groups, cells):
        row.update(group)
    return row


def place(number, *groups, **cells):
    """A row with a whole address, whose house number is the number."""
    return part(number, {"country": "US", "A3": "Bend", "RD": "Mill Road", "HNO": str(number)}, *groups, **cells)


def long_values(meanings):
    return dict.fromkeys(meanings, "w" * 245)


SWITCH_SCENES = [
    # One name for two switches.
    [place(1, EDGE, PORT), place(2, EDGE, PORT, {"remote-id": OTHER_MAC}), place(3, {"switch": "edge"}, JACK)],
    [place(1, CISCO, JACK), place(2, EDGE, PORT, {"remote-id": OTHER_MAC}), place(3, CISCO, JACK, HNO="1")],
    [place(1, EDGE, JACK), place(2, EDGE, PORT, {"remote-id": OTHER_MAC}), place(3, JACK, {"remote-id": MAC}, HNO="1")],
    [place(1, EDGE, PORT, relay="172.16.0.1"), place(2, EDGE, relay="172.16.0.2")],
    # Two names for one switch.
    [place(1, EDGE, PORT), place(2, EDGE, switch="edge-2", port="Gi1/0/2")],
    [place(1, EDGE, JACK), place(2, EDGE, {"switch": "edge-2", "circuit-id": "jack-2"})],
    [place(1, CISCO, PORT), place(2, EDGE, {"switch": "edge-2", "style": "juniper", "port": "ge-0/0/1"})],
    [place(1, EDGE, PORT), place(2, EDGE, {"switch": "edge-2", "remote-id": "0000.5e00.5310", "ROOM": "9"})],
    # A switch with no rule, which a conversion would lose.
    [place(1, {"switch": "edge"}, ROOM="9"), place(2, JACK, {"remote-id": "Edge"})],
    [place(1, EDGE, ROOM="9"), place(2, PORT, switch="edge-2", relay="172.16.0.1")],
    # Ids in two spellings, and ranges that overlap.
    [place(1, JACK, {"remote-id": MAC}), place(2, JACK, {"remote-id": "0x0006" + MAC.replace(":", "")})],
    [place(1, EDGE, JACK), place(2, EDGE, {"circuit-id": "'jack-1'"}), place(3, EDGE, port="jack-1")],
    [place(1, EDGE, port="Gi1/0/1-4"), place(2, switch="EDGE", port="GigabitEthernet1/0/3-6"), place(3, EDGE)],
    [place(1, EDGE, port="Gi1/0/1-600"), place(2, EDGE, port="Gi2/0/1-600"), place(3, EDGE, port="Gi2/0/600")],
    # A rule that has lost a part.
    [place(1, subnet="172.16.1.0", mask="TBD"), place(2, subnet="172.16.2.0/24", mask="#N/A")],
    [place(1, JACK, {"remote-id": "<Null>"}), place(2, EDGE, SUBNET, {"circuit-id": "<Null>"})],
    [place(1, SUBNET, mask="16"), place(2, subnet="172.16.2.0 255.0.255.0"), place(3, subnet="172.16.3.0", mask="33")],
    [place(1, EDGE, SUBNET, port="TBD"), place(2, EDGE, JACK, {"switch": "#N/A"}), place(3, JACK, switch="?")],
    [place(1, EDGE, SUBNET, port="7", module="2"), place(2, EDGE, port="Vlan10"), place(3, SUBNET, switch="edge")],
]

ADDRESS_SCENES = [
    # A key that joins a place to its subnets, that another location has, or that nothing needs.
    [place(1), part(1, SUBNET), part(1, subnet="172.16.2.0/24", FLR="2")],
    [place(1, SUBNET), place(1, subnet="172.16.2.0/24", HNO="2"), part(2, parent="site-1", ROOM="9")],
    [place(1, SUBNET, ROOM="9"), place(1, ROOM="9", BLD="Annex"), part(1, country="CA")],
    [place(1), place(1, country="CA"), part(2, SUBNET, parent="site-1", ROOM="9")],
    [part(1, SUBNET), place(1), place(1, country="CA")],
    [place(1, SUBNET), part(2, parent="site-1", RD="Elm Street", HNO="5"), part(2, RD="Oak Avenue", HNO="5")],
    [place(1, SUBNET, id="a.csv:2"), place(2, id="b.xlsx[Rooms]:2"), part(3, parent="b.csv:2", ROOM="9")],
    [place(1, SUBNET), place(2, id="a\x7fb", subnet="172.16.2.0/24")],
    # An element both with no language and in the parent's first.
    [place(1, lang="en"), part(2, SUBNET, parent="site-1", ROOM="9"), part(2, lang="en", ROOM="8")],
    [place(1, lang="en"), part(2, SUBNET, parent="site-1", FLR="1"), part(2, lang="en", FLR="2")],
    [place(1, SUBNET, lang="en", PLC="office"), part(1, lang="de", PLC="school", A3="Bogen")],
    [place(1, SUBNET), part(1, lang="de", country="US"), part(1, BLD="Annex")],
    # Siblings that differ only in their values, which are resolved by a shorter way.
    [place(1), *(part(number, parent="site-1", ROOM=str(number), subnet=f"172.16.{number}.0/24")
                 for number in range(2, 6))],
    [place(1, long_values(values.MANY_ELEMENTS[:16])),
     *(part(number, parent="site-1", ROOM="9" * length, subnet=f"172.16.{number}.0/24")
       for number, length in enumerate([1, 250, 2, 250, 256], 2))],
    # Payloads past the limit, with a parent's elements or without.
    [place(1, SUBNET, long_values(values.MANY_ELEMENTS))],
    [place(1, long_values(values.MANY_ELEMENTS[:9])),
     part(2, SUBNET, long_values(values.MANY_ELEMENTS[9:]), parent="site-1"), part(3, parent="site-1", NAM="Acme")],
    [place(1, SUBNET, long_values(values.MANY_ELEMENTS[:9]), lang="en"),
     part(1, long_values(values.MANY_ELEMENTS[:9]), lang="de")],
]

# These are errors nearly anywhere.
FAULTY_SCENES = [
    # Styles that disagree, or that lack a part.
    [place(1, CISCO, PORT), place(2, CISCO, {"first-port": "1", "port": "Gi1/0/2"})],
    [place(1, EDGE, PORT, style="cisco"), place(2, {"default": "yes"})],
    [place(1, EDGE, PORT, {"first-port": "1"}), place(2, {"default": "yes"})],
    [place(1, CISCO, PORT), place(2, {"switch": "edge", "port": "Te1/0/2"}), place(3, CISCO, {"port": "Gi2/0/1"})],
    # Parents that fail their children.
    [place(1, parent="site-2"), part(2, SUBNET, parent="site-1", ROOM="9"), place(3, subnet="172.16.0.0/16")],
    [place(1, what="router"), part(2, SUBNET, parent="site-1", ROOM="x" * 256), place(3, default="yes")],
    [place(1), place(2), part(3, SUBNET, parent="site-1"), part(3, parent="site-2")],
    [place(1, SUBNET, country="Narnia"), part(1, country="US"), part(2, parent="site-1", country="U")],
]

# The cells that a faulty one needs beside it.
COMPANIONS = {
    "mask": {"subnet": "172.16.1.0"}, "switch": {**EDGE, **PORT}, "port": CISCO, "style": {**CISCO, **PORT},
    "first-port": {**CISCO, **PORT}, "circuit-id": EDGE, "remote-id": JACK, "relay": JACK,
    "latitude": {"longitude": "-121.31532", **SUBNET}, "longitude": {"latitude": "44.05817", **SUBNET},
}


def one_rule_twice(dice):
    """Perhaps at one address, and perhaps written in two ways."""
    index = dice.randrange(len(RULES))
    other = RULES[index] if dice.chance(0.7) else RULES[index - 1]
    rows = [place(1, RULES[index]), place(2, other, HNO=dice.choice("122"))]
    return rows + [place(3, other)] * dice.chance(0.2), lambda source: source.forgives_repeating(other)


def choose_scene(site):
    """Its rows, and a test for the sources in which the later rows should make no error."""
    dice = site.dice
    kind = dice.random()
    if not site.careful and kind < 0.3:
        return dice.choice(FAULTY_SCENES), lambda source: source.is_above_header
    if kind < 0.3 or kind > 0.9:
        return one_rule_twice(dice)
    if kind < 0.65:
        return dice.choice(SWITCH_SCENES), lambda source: source.forgives_disputes
    return dice.choice(ADDRESS_SCENES), lambda source: source.is_above_header or source.forgives("ROOM")


def faulty_cell(site):
    """The meaning of a cell, and a row in which only that cell is faulty."""
    meaning = site.dice.choice([*values.FAULTY, *["subnet", "mask", "port", "switch", "ROOM", "line"] * 2])
    return meaning, place(8, COMPANIONS.get(meaning, {"subnet": "172.16.8.0/24"}), {meaning: site.faulty(meaning)})


def add_to(sources, site):
    """Adds a scene, if the set has a place for it, and perhaps a faulty cell and a default. Returns the rows."""
    dice = site.dice
    rows, forgives = choose_scene(site)
    later = [source for source in sources if not site.careful or forgives(source)]
    placed = []
    if later:
        if dice.chance(0.3):
            later = [source for source in later if source.is_above_header][:1] or [dice.choice(later)]
        first = sources if dice.chance(0.5) else later
        placed = [(dice.choice(later if index else first), dict(row)) for index, row in enumerate(rows)]
    if dice.chance(0.5):
        meaning, row = faulty_cell(site)
        allowed = [source for source in sources if site.may_break(source, meaning)]
        placed += [(dice.choice(allowed), row)] if allowed else []
    if dice.chance(0.3) and not any("default" in row for source in sources for row in source.rows):
        # It shows whether a fault has suspended the default.
        placed.append((dice.choice(sources), place(9, default="yes")))
    for source, row in placed:
        source.rows.insert(dice.randint(0, len(source.rows)), row)
    return [dict(row) for _, row in placed]
