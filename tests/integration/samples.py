"""Locations and the octets that they should give, worked out without the code under test."""
EXT = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext"


def prefix(family, number):
    return f"10.{number}.0.0/16" if family == 4 else f"2001:db8:{number}::/64"


def host(family, number, last):
    return f"10.{number}.0.{last}" if family == 4 else f"2001:db8:{number}::{last}"


def subnet(family, number, **more):
    pool = f"{host(family, number, 100)} - {host(family, number, 199)}"
    return {"id": number, "subnet": prefix(family, number), "pools": [{"pool": pool}], **more}


def subnet_rules(number):
    return "".join(f"<subnet>{prefix(family, number)}</subnet>" for family in (4, 6))


def location(name, rules, elements=None):
    """Unless told otherwise, the address is just a room with the location's name."""
    elements = f"<ROOM>{name}</ROOM>" if elements is None else elements
    return f"<location id='{name}'>{rules}<civicAddress><country>US</country>{elements}</civicAddress></location>\n"


def document(*locations):
    return f"<locations xmlns:ext='{EXT}' xmlns:x='urn:x'>\n{''.join(locations)}</locations>\n"


def files(*locations):
    return {"site.xml": document(*locations)}


def payload(*elements):
    return b"\2US" + b"".join(bytes([code, len(text.encode())]) + text.encode() for code, text in elements)


def room(name):
    return payload((28, name))


def sized(octets, letter="x"):
    """Elements that may never be dropped, and their payload of exactly that size."""
    xml, elements, left = "", [], octets - 3
    for code, name in enumerate(["A1", "A2", "A3", "A4", "A5", "A6"], 1):
        if left > 0:
            length = left - 2 if left <= 257 else 240
            xml += f"<{name}>{letter * length}</{name}>"
            elements.append((code, letter * length))
            left -= length + 2
    assert len(payload(*elements)) == octets
    return xml, payload(*elements)


FULL_XML = ("<A1>CA</A1><A2>Sacramento</A2><A3>Sacramento</A3><RD>Colorado</RD><HNO>223</HNO><PC>95814</PC>"
            "<ext:STP>Boulevard</ext:STP><ext:HNP>A</ext:HNP><ext:PN>22-109-689</ext:PN><ext:MP>248</ext:MP>")
FULL = payload((1, "CA"), (2, "Sacramento"), (3, "Sacramento"), (19, "223"), (24, "95814"), (34, "Colorado"),
               (40, f"{EXT} STP Boulevard"), (40, f"{EXT} HNP A"), (40, f"{EXT} PN 22-109-689"), (40, f"{EXT} MP 248"))


def option_data(family, octets, **more):
    return {"option-data": [{"code": 99 if family == 4 else 36, "csv-format": False, "data": octets.hex(), **more}]}
