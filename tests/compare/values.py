"""The words of which random files are made. The pools are small, so that rows often collide.

A meaning is what a column holds. It is named by the format's own header, or by an element's XML name.
"""
import re

MACS = ["00:00:5e:00:53:01", "00:00:5e:00:53:02", "00:00:5e:00:53:03"]
SWITCHES = ["sw1", "sw2", "Lib-3"]
IDS = ["hq", "annex", "lab", "depot", "north", "south", "east", "west", "gate", "pier", "mill", "barn"]
FORMULA = "=B1"  # In a workbook, a formula whose value was not saved.
DATE = "2024-03-01"  # In a workbook, a number with a date's format.
EXTENSION = "{urn:example:site}gate"

TOWNS = [
    {"country": "US", "A1": "CA", "A3": "Davis", "PC": "95616", "RD": "Elm Street", "HNO": "12",
     "line": "12 Elm Street", "latitude": "38.54491", "longitude": "-121.74052"},
    {"country": "US", "A1": "CA", "A3": "Davis", "PC": "95616", "RD": "Oak Avenue", "HNO": "7",
     "line": "7 Oak Avenue", "latitude": "38.54702", "longitude": "-121.74311"},
    {"country": "DE", "A1": "Bayern", "A3": "München", "PC": "80331", "RD": "Federweg", "HNO": "1",
     "line": "Federweg 1", "latitude": "48.13743", "longitude": "11.57549"},
]

# What each meaning may hold with no error. Some of these get a warning.
SOUND = {
    "what": ["client", "server", "network-element"],
    "lang": ["en", "en", "de", "EN", "zh-Hant"],
    "country": ["US", "DE", "us", "UK", "FR"],
    "A1": ["CA", "OR"],
    "A3": ["Davis", "DAVIS", "Bend", "Same", "臺北市"],
    "A6": ["Elm Street"],
    "PC": ["95616", "1970", "8E+04"],
    "RD": ["Elm Street", "elm street", "Oak Avenue"],
    "STS": ["Street"],
    "HNO": ["12", "7", "3.0"],
    "line": ["12 Elm Street", "7 Oak Avenue", "14 Elm Street", "Elm Street", "Route 66", "192.0.2.7", "12\u00a0Elm\nB"],
    "BLD": ["North Hall", "north hall", "Annex", "Annex"],
    "FLR": ["1", "2", "-1"],
    "ROOM": ["101", "101", "102", "201", "Lab; rear"],
    "SEAT": ["4"],
    "UNIT": ["B"],
    "LOC": ["Lobby", "=rear"],
    "NAM": ["Acme"],
    "PLC": ["office", "school"],
    "PN": ["22-109", "22 109"],
    "MP": ["248"],
    "HNP": ["A"],
    "STP": ["Boulevard"],
    EXTENSION: ["7", "8"],
    "latitude": ["38.54491", "38.5", "-121.74052", "-38.54491", "39.91234", "38°32'41\"N"],
    "longitude": ["-121.74052", "-121.7", "38.54491", "121.74052"],
    "radius": ["20", "500"],
    "altitude": ["4.5"],
    "elin": ["(530) 555-0100", "5305550101", "112"],
    "subnet": ["192.0.2.0/24", "192.0.2.0/25", "192.0.2.128/25", "198.51.100.0/24", "198.51.100.0", "192.0.2.0",
               "203.0.113.9/28", "10.0.0.0/8", "2001:db8:1::/64", "2001:db8::/32"],
    "circuit-id": ["Gi1/0/1", "Gi1/0/2", "0x0004002b0103", "ge-0/0/1.0:43", "jack-7", "Gi1/0/1-4", "0007"],
    "remote-id": MACS + ["sw1", "SW2", "closet"],
    "relay": ["192.0.2.1", "198.51.100.1", "2001:db8:1::1"],
    "hw-address": ["00:00:5e:00:53:a1", "00:00:5e:00:53:a2", "00:00:5e:00:53:a3"],
    "duid": ["00:03:00:01:00:00:5e:00:53:a1", "00:03:00:01:00:00:5e:00:53:a2"],
    "class": ["phones", "lifts", "VENDOR_CLASS_MSFT 5.0", "VENDOR_CLASS_MSFT%205.0"],
    "default": ["yes"],
    "type": ["Subnet", "Subnet", "BSSID"],
    "module": ["2"],
    "unread-port": ["7"],
    "invisible": [MACS[0]],
    "unknown": ["blue"],
    "notes": ["checked"],
}

# The ports that each style can express.
PORTS = {
    "": ["Gi1/0/1", "GigabitEthernet1/0/1", "Gi1/0/2", "Gi1/0/1-3", "Gi1/0/3,5", "Gi2/0/1", "7", "A1-A2"],
    "text": ["Gi1/0/1", "gi1/0/2", "Gi1/0/2 to Gi1/0/4", "'B2-101'"],
    "cisco": ["Gi1/0/1", "GigabitEthernet1/0/1", "Gi1/0/2", "Gi1/0/2-4", "Gi2/0/1", "Fa0/7"],
    "juniper": ["ge-0/0/1", "ge-0/0/2", "ge-0/0/[1-3]", "xe-0/0/1:2"],
    "arista": ["Ethernet1", "Et1", "Ethernet2", "Ethernet1/4"],
    "huawei": ["GigabitEthernet0/0/1", "GE0/0/1", "GE0/0/2"],
    "mikrotik": ["ether1", "ether2", "0/2"],
    "procurve": ["1", "2", "1-3"],
    "{*} eth {port}:{*}": ["0/0/1", "0/0/2"],
}

# What is wrong, or at least doubtful, under any header.
FAULTY_ANYWHERE = ["TBD", "?", '"', "#N/A", "#REF!", "<Null>", "x" * 256, "a\x7fb", FORMULA, DATE, "3-Jan", ""]

FAULTY = {
    "id": ["hq", "1", "a\x7fb", "#7", "# hq", ""],
    "parent": ["nowhere", "hq", "annex", "lab"],
    "what": ["router"],
    "lang": ["english!", "e"],
    "country": ["Narnia", "U", "U1", "Germany", "USA", "ZZ", "FR", ""],
    "PN": ["9" * 220],
    EXTENSION: ["x" * 240],
    "latitude": ["91", "north", "0", ""],
    "longitude": ["181", "0", ""],
    "radius": ["-1", "wide"],
    "elin": ["call us", "555-0100, 555-0101"],
    "subnet": ["192.0.2.0/33", "192.0.2/24", "192.0.2.0/24 lobby", "192.0.2.50 - 192.0.2.10", "255.255.255.0",
               "192.0.2.0 255.0.255.0", "172.16.8.0/24, 172.16.9", "2001:db8::/129"],
    "mask": ["255.0.255.0", "33", "16", "64", "wide"],
    "switch": ["SW1", "sw2", "s" * 256, "a\x7fb", ""],
    "port": ["Vlan10", "irb.10", "Gi1/0/9-1", "Gi1/0/1-2000", "Te1/1/1", "Te1/0/9", "Fa1/0/9", "Gi1/0/300", "Po1",
             "ge-0/0/1:voice", "ge-0/0/[1-", "uplink", "3-Jan", "7", ""],
    "circuit-id": ["0x", "0x123", "0xzz", "1,2,3", "<Null>"],
    "remote-id": ["0x", "0x123", "<Null>", ""],
    "relay": ["192.0.2", "gateway", ""],
    "style": ["cisko", "{port}{port}", "{*}", "cisco", "juniper", "procurve", ""],
    "first-port": ["256", "one", "1", "3", ""],
    "hw-address": ["00:00:5e", "phone"],
    "duid": ["00", "duid"],
    "default": ["maybe", "no"],
}

# The format's own header for a meaning is the meaning's name, or one of these.
OTHER_OWN_HEADERS = {
    "id": ["ID", "LocationId"], "A1": ["state"], "A3": ["city"], "PC": ["zip"], "RD": ["street"],
    "HNO": ["house number"], "BLD": ["building"], "FLR": ["floor"], "hw-address": ["mac"],
}

# An element's own header becomes an everyday word when it has an asterisk.
EVERYDAY_HEADERS = {
    "id": ["ERL Name", "erl_id"], "hw-address": ["Device MAC", "Hardware Address"],
    "country": ["Country/Region", "Pays", "Ctry", "Land"], "A1": ["Bundesland", "State/Province", "Region"],
    "A2": ["Landkreis"], "A3": ["Town/City", "Ort"], "A4": ["Ortsteil"], "A5": ["Quartier"],
    "PC": ["PLZ", "Zip/Postal Code"], "PCN": ["Post Town"], "POBOX": ["Postfach"], "ADDCODE": ["Additional Code*"],
    "RD": ["Street*", "Straße"], "STS": ["Street Type*"], "HNO": ["Street No.", "Hausnummer"],
    "HNS": ["Toevoeging"], "LMK": ["Landmark*"], "BLD": ["Bldg", "Gebäude"], "FLR": ["Floor No.", "Etage"],
    "ROOM": ["Room #", "Raum"], "SEAT": ["Cubicle"], "UNIT": ["Apt"], "LOC": ["Address 2"], "NAM": ["Firma"],
    "PLC": ["Place Type*"], "PN": ["Pole*"], "subnet": ["Network", "CIDR", "IP Subnet", "Subnetz"],
}

# These meanings have no header of the format's own.
ONLY_HEADERS = {
    "line": ["Street Address", "Address 1", "Address"], "mask": ["Netmask", "Prefix Length"],
    "type": ["Network Object Type"], "switch": ["switch", "Switch Hostname"], "port": ["port", "Interface"],
    "style": ["style", "Switch Style"], "first-port": ["first-port"], "latitude": ["latitude", "Lat"],
    "longitude": ["longitude", "Lng"], "radius": ["radius"], "altitude": ["altitude"], "elin": ["elin"],
    "module": ["Module"], "unread-port": ["Port Label"], "invisible": ["ChassisID"], "notes": ["notes"],
    "unknown": ["Colour", "Flor", "Number", "District", "Stock", "Name", ""],
}

# With 245 octets in each, these are past the limit of a payload.
MANY_ELEMENTS = ["A1", "A2", "A3", "A4", "A5", "PC", "PCN", "POBOX", "ADDCODE", "RD", "STS", "HNO", "HNS", "LMK",
                 "BLD", "FLR", "UNIT", "NAM"]


def spellings(text):
    """Other ways to write a circuit-id, a remote-id or a hardware address, which may or may not match it."""
    if re.fullmatch(r"(\w\w:){5}\w\w", text):
        digits = text.replace(":", "")
        return [text.upper(), text.replace(":", "-"), digits, ".".join(re.findall("....", digits)), "0x" + digits,
                "0x0006" + digits]
    if text.startswith("0x"):
        return [text[2:], ":".join(re.findall("..", text[2:])), text.upper()]
    octets = text.encode()
    return [f"'{text}'", f'"{text}"', text.upper(), "0x" + octets.hex(), f"0x01{len(octets) % 256:02x}{octets.hex()}"]
