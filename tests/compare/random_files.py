"""Random locations files: XML, and tables in CSV, TSV and workbooks.

The same row is written in many voices. {"id": "hq", "subnet": "192.0.2.0/24"} may stand under the format's own
`id,subnet`, under the everyday `ERL Name,Network`, under `id,Network,subnet` with a second opinion, under
`Field 1,Field 2` with a <table> that describes them, or in a table above the main header.
"""
from xml.sax.saxutils import quoteattr

import values
import workbooks
from writing import csv_text, location_xml, locations_xml

# How many of a table's headers are everyday words, by its voice.
EVERYDAY_SHARE = {"own": 0, "mixed": 0.55, "everyday": 1, "export": 0.9}
FORGIVEN_UNDER_ANY_HEADER = {"latitude", "longitude", "radius", "altitude", "elin"}
UNREAD = {"module", "unread-port", "invisible", "unknown", "notes"}
PADDING = ["id", "parent", "country", "lang", "what", "duid", "class", "default", "A2", "A4", "A5", "PCN", "POBOX",
           "LMK", "HNS", "ADDCODE"]
TITLES = [["Floor 3"], ["North Hall"], ["Wiremap, spring"], ["#TYPE Export"], ["a", "b", "c", "d", "e", "f", "g", "h"]]

SOUND_XML = [
    '<civicAddress xml:lang="de"><A3>Davis-Stadt</A3><PLC>school</PLC></civicAddress>',
    '<civicAddress xml:lang="en"><ROOM>Lobby</ROOM></civicAddress>', "<civicAddress><country/><NAM/></civicAddress>",
    '<civicAddress xml:lang="fr"><A3/></civicAddress>', "<civicAddress><MP>7</MP></civicAddress>",
    '<civicAddress><a xmlns="urn:example:site"><b/></a></civicAddress>',
    '<civicAddress><XY xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext">1</XY></civicAddress>',
    '<switch name="TBD"/>', '<port switch="sw9" name="ditto"/>',
    '<port xmlns:x="urn:example:site" x:relay="192.0.2.1" circuit-id="jack-9"/>',
]
FAULTY_XML = [
    "<subnets>192.0.2.0/24</subnets>", "<ROOM>1</ROOM>", "stray text", "<port/>", "<switch/>", "<client/>",
    '<port switch="sw1" name="Vlan10"/>', '<port switch="sw1" name="Gi1/0/9-1"/>',
    '<port name="Gi1/0/1"/>', '<port switch="sw1" name="1" circuit-id="1"/>', '<port swich="sw1" name="Gi1/0/1"/>',
    "<subnet>192.0.2/24</subnet>", "<civicAddress><country>US</country><country>CA</country></civicAddress>",
    '<coordinates latitude="1"/>', "<civicAddress><country>FR</country></civicAddress>", "<unclosed>",
    "<civicAddress><A3>Bend</A3><ROOM>9</ROOM></civicAddress>", "<civicAddress><ROM>9</ROM></civicAddress>",
    "<default><default/></default>", '<civicAddress xmlns:x="urn:x">' + "<x:a>1</x:a>" * 2050 + "</civicAddress>",
]
FAULTY_DESCRIPTIONS = [
    '<column header="Gone" is="room"/>', '<column header="Lost" is="ignored"/>',
    '<column header="Field 1" is="flor"/>', '<column is="room"/>', "<row/>",
    '<constant is="country" value="Narnia"/>', '<constant is="room" value="1"/><constant is="room" value="2"/>',
    '<constant is="subnet" value="192.0.2.0/33"/>', '<constant is="what" value="router"/>',
    '<constant is="parent" value="nowhere"/>', '<constant is="style" value="cisko"/>',
]


class XmlFile:
    is_table = is_above_header = forgives_disputes = False
    has_ids = has_parents = True

    def __init__(self, site, stem):
        dice = site.dice
        self.name = stem + ".xml"
        self.rows = []
        self.sources = [self]
        for _ in range(dice.randint(1, site.most_rows)):
            row = site.row(self)
            if dice.chance(0.2 if site.careful else 0.5):
                row["xml"] = dice.choice(SOUND_XML if site.careful or dice.chance(0.2) else FAULTY_XML)
            self.rows.append(row)
        if not site.careful and dice.chance(0.04):
            self.rows += chain_of_parents(site)

    def forgives(self, meaning):
        return False

    def forgives_repeating(self, rule):
        return False

    def octets(self, descriptions):
        return locations_xml([*map(location_xml, self.rows), *descriptions]).encode()


def chain_of_parents(site):
    """One that is too deep."""
    ids = [site.dice.choice(site.parents or ["hq"])] + [f"level-{depth}" for depth in range(18)]
    return [{"id": child, "parent": parent} for parent, child in zip(ids, ids[1:])]


class Table:
    """One header and its rows. A header is chosen when a row first needs it."""
    is_table = True

    def __init__(self, site, is_sheet, is_above_header=False, is_described=False):
        dice = self.dice = site.dice
        self.voice = dice.choices(list(EVERYDAY_SHARE), [3, 6, 2, 2])[0]
        self.is_above_header = is_above_header
        self.forgives_disputes = not is_sheet
        self.described_share = dice.choice([0, 0.2, 0.2, 1]) if is_described else 0
        self.has_ids = self.voice != "everyday"
        self.has_parents = self.voice in ("own", "mixed")
        self.headers = {}  # By meaning.
        self.everyday = set()  # Meanings.
        self.described = {}  # What each header is.
        self.constants = {}
        self.second_columns = []  # A header, and the key under which rows have its values.
        self.rows = []
        if self.has_parents or site.counts_rows:
            self.headers["id"] = dice.choice(["id", "ID"])
        if self.has_parents and 0 < self.described_share < 1 and dice.chance(0.6):
            # Described, these do not make the table sound without its everyday columns.
            self.headers.update({meaning: self.describe(meaning) for meaning in ("id", "parent", "country")})
        for _ in range(4 if site.counts_rows else dice.randint(1, site.most_rows)):
            self.rows.append(site.row(self))
        if dice.chance(0.03) and (is_above_header or not site.careful):
            self.rows += chain_of_parents(site)
        if is_described:
            self.choose_constants(site)
        if dice.chance(0.35):
            self.add_second_column(site)
        self.order = self.meanings()
        if dice.chance(0.5):
            dice.shuffle(self.order)

    def meanings(self):
        """Those that need a column, each of which then has its header."""
        found = [meaning for row in self.rows for meaning in row if not meaning.startswith("second ")]
        for meaning in found:
            self.header(meaning)
        return list(dict.fromkeys(["id"] * self.has_parents + found))

    def header(self, meaning):
        if meaning not in self.headers:
            self.headers[meaning] = self.choose_header(meaning)
        return self.headers[meaning]

    def choose_header(self, meaning):
        dice = self.dice
        if meaning in values.ONLY_HEADERS:
            header = dice.choice(values.ONLY_HEADERS[meaning])
            self.everyday.add(meaning)
        elif meaning in values.EVERYDAY_HEADERS and dice.chance(EVERYDAY_SHARE[self.voice]):
            header = dice.choice(values.EVERYDAY_HEADERS[meaning])
            self.everyday.add(meaning)
        else:
            header = dice.choice([meaning, *values.OTHER_OWN_HEADERS.get(meaning, [])])
        if dice.chance(self.described_share):
            self.everyday.discard(meaning)
            return self.describe("ignored" if meaning in UNREAD else header)
        return header

    def describe(self, name):
        """Returns a header that means nothing until the <table> says that it is `name`."""
        header = f"Field {len(self.described) + 1}"
        self.described[header] = name
        return header

    def forgives(self, meaning):
        self.header(meaning)
        if self.is_above_header:
            return True
        if meaning in ("switch", "port"):
            return self.forgives_disputes and meaning in self.everyday
        if meaning in ("country", "style", "first-port"):
            # The cell is forgiven, but the row or the switch may be an error without it.
            return meaning in self.everyday and self.has_parents and self.dice.chance(0.3)
        return meaning in self.everyday and (self.has_parents or meaning in FORGIVEN_UNDER_ANY_HEADER)

    def forgives_repeating(self, rule):
        if "port" in rule or ("switch" in rule and not rule.keys() & {"remote-id", "relay"}):
            return self.forgives_disputes
        if "mask" in rule or " 255." in rule.get("subnet", ""):
            return self.has_parents
        return self.is_above_header or (not rule.keys() & {"remote-id", "relay"} and self.forgives(next(iter(rule))))

    def choose_constants(self, site):
        """A constant fills the empty cells of its column, or stands for a column that is then left out."""
        dice = self.dice
        for meaning in dice.sample(["country", "country", "A3", "BLD", "FLR", "RD", "HNO", "lang", "switch", "elin"],
                                   dice.choice([0, 1, 2])):
            self.constants[meaning] = dice.choice(values.SWITCHES) if meaning == "switch" else dice.value(meaning)
            if meaning != "country" and dice.chance(site.fault_rate * 4):
                self.constants[meaning] = site.faulty(meaning)
            share = dice.choice([0.5, 1])
            for row in self.rows:
                if dice.chance(share):
                    row.pop(meaning, None)

    def add_second_column(self, site):
        """It means the same as another column, and agrees with it or not."""
        dice = self.dice
        choices = [meaning for meaning in self.meanings() if meaning in values.SOUND and meaning not in UNREAD
                   and (meaning in values.EVERYDAY_HEADERS or meaning in values.ONLY_HEADERS)]
        choices += ["subnet"] * 4 * ("subnet" in choices)
        choices += ["switch", "port"] if any("port" in row for row in self.rows) else []
        if not choices:
            return
        meaning = dice.choice(choices)
        headers = values.ONLY_HEADERS.get(meaning) or values.EVERYDAY_HEADERS[meaning] + [meaning] * (not site.careful)
        others = values.SOUND.get(meaning) or (values.SWITCHES if meaning == "switch" else values.PORTS[""])
        self.second_columns.append((dice.choice(headers), "second " + meaning))
        for row in self.rows:
            first = row.get(meaning, "")
            opinions = [first, first, ""]
            if not site.careful or self.has_parents:
                opinions += [first.upper(), first.split("/")[0], dice.choice(others), site.faulty(meaning)]
            row["second " + meaning] = dice.choice(opinions)
            if meaning == "subnet" and first and dice.chance(0.3):
                row.update({"subnet": first.split("/")[0], "second subnet": first})

    def columns(self):
        """The meanings in their order, after which come any that rows have gained."""
        return list(dict.fromkeys(self.order + self.meanings()))

    def own_headers(self):
        return len(set(self.columns()) - self.everyday)

    def pad_beyond(self, other):
        """Adds empty columns under the format's own names, until this header has more of those than `other`."""
        for meaning in PADDING:
            if self.own_headers() <= other.own_headers() and meaning not in self.columns():
                self.headers[meaning] = meaning
                self.everyday.discard(meaning)
                self.order.append(meaning)

    def lines(self):
        columns = [(self.header(meaning), meaning) for meaning in self.columns()] + self.second_columns
        return [[header for header, _ in columns]] + [[row.get(key, "") for _, key in columns] for row in self.rows]

    def description(self):
        header = self.lines()[0]
        columns = [f'<column header="{name}" is={quoteattr(meaning)}/>'
                   for name, meaning in self.described.items() if name in header]
        return columns + [f"<constant is={quoteattr(meaning)} value={quoteattr(value)}/>"
                          for meaning, value in self.constants.items()]


class TableFile:
    def __init__(self, site, stem, ending):
        dice = site.dice
        self.name = stem + ending
        self.is_sheet = ending == ".xlsx"
        self.is_described = dice.chance(0.25)
        self.main = Table(site, self.is_sheet, is_described=self.is_described)
        self.sources = [self.main]
        if not self.main.described_share and dice.chance(0.4):
            self.sources.insert(0, Table(site, self.is_sheet, is_above_header=True))
        elif not self.main.described_share and dice.chance(0.1):
            self.sources.append(Table(site, self.is_sheet))
        self.has_table_element = self.is_described or (self.is_sheet and dice.chance(0.7))
        self.attributes = ' sheet="Rooms"' if self.is_sheet and dice.chance(0.5) else ""
        self.extra_description = []
        self.separator = "\t" if ending == ".tsv" else dice.choice(",,,,;|")
        self.line_end = dice.choice(["\n", "\n", "\r\n"])
        self.encoding = dice.choice(["utf-8"] * 8 + ["utf-8-sig", "utf-16", "windows-1252"])
        self.titles = [dice.choice(TITLES)] if dice.chance(0.1) else []
        self.hidden = [dice.randint(2, 4)] if dice.chance(0.15) else []
        self.merged = [dice.choice(["C2:C3", "D3:D4"])] if dice.chance(0.03 if site.careful else 0.2) else []
        # Each is what to do, and where, as a share of the file's length.
        accidents = ["comment", "short", "blank", "header"] + ["long", "hash", "cut", "quote"] * (not site.careful)
        self.accidents = [(dice.choice(accidents), dice.random()) for _ in range(dice.choice([0, 0, 0, 1]))]
        if not site.careful and dice.chance(0.06):
            self.accidents = [(dice.choice(["no header", "no rows", "empty"]), 0)]
        if not site.careful and self.is_described and dice.chance(0.3):
            self.extra_description = [dice.choice(FAULTY_DESCRIPTIONS)]
        elif not site.careful and dice.chance(0.05):
            self.attributes = ' sheet="Other"'

    def table_element(self):
        children = "".join(f"\n    {child}" for child in self.main.description() + self.extra_description)
        return f'<table file="{self.name}"{self.attributes}>{children}\n  </table>'

    def lines(self):
        if self.sources[0].is_above_header:
            self.main.pad_beyond(self.sources[0])
        lines = [line for table in self.sources for line in table.lines()]
        for accident, where in self.accidents:
            index = 1 + int(where * (len(lines) - 1))
            line = lines[index] if index < len(lines) else [""]
            lines[index:index + 1] = {
                "comment": [["# " + line[0], *line[1:]]], "hash": [["#" + line[0], *line[1:]]], "short": [line[:-1]],
                "long": [[*line, "extra"]], "blank": [[], line], "header": [lines[0], line]}.get(accident, [line])
            lines = {"no header": lines[1:], "no rows": lines[:1], "empty": []}.get(accident, lines)
        return self.titles + lines

    def octets(self):
        if self.is_sheet:
            return workbooks.zipped(workbooks.parts_of(self.lines(), self.hidden, self.merged))
        text = csv_text(self.lines(), self.separator, self.line_end)
        for accident, _ in self.accidents:
            text = {"cut": text.rpartition(self.separator)[0], "quote": text + '"open'}.get(accident, text)
        return text.encode(self.encoding, "replace")
