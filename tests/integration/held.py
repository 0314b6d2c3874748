"""Writes HELD requests and reads the answers, with code that shares nothing with the product."""
from collections import namedtuple
from xml.etree import ElementTree

HELD = "urn:ietf:params:xml:ns:geopriv:held"
PIDF = "urn:ietf:params:xml:ns:pidf"
NAMES = {"held": HELD, "id": f"{HELD}:id", "pidf": PIDF, "gp": f"{PIDF}:geopriv10",
         "civic": f"{PIDF}:geopriv10:civicAddr"}

Answer = namedtuple("Answer", "error types room device", defaults=[None, None, None, None])


def request(*parts):
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<locationRequest xmlns="{HELD}" responseTime="emergencyRouting">'
            f'{"".join(parts)}</locationRequest>')


def device(*identifiers):
    return f'<device xmlns="{HELD}:id">{"".join(identifiers)}</device>'


def types_in(presence):
    """What each tuple holds, in order. Each must hold one thing."""
    contents = presence.findall("pidf:tuple/pidf:status/gp:geopriv/gp:location-info", NAMES)
    return ["civic" if only.tag.endswith("}civicAddress") else "geodetic" for [only] in contents]


def read(reply):
    """An Answer with either an error's code or the rest. `device` is the identifier that was repeated."""
    assert (reply.status, reply.headers["Content-Type"]) == (200, "application/held+xml;charset=utf-8"), reply
    assert "no-store" in reply.headers["Cache-Control"]
    assert int(reply.headers["Content-Length"]) == len(reply.text.encode())
    root = ElementTree.fromstring(reply.text)
    if root.tag == f"{{{HELD}}}error":
        assert root.findtext("held:message", namespaces=NAMES)
        return Answer(root.get("code"))
    assert root.tag == f"{{{HELD}}}locationResponse"
    [presence] = root.findall("pidf:presence", NAMES)
    repeated = [(each.tag.partition("}")[2], each.text, *each.attrib.values())
                for each in root.findall("id:device/*", NAMES)]
    assert len(repeated) <= 1
    return Answer(None, types_in(presence), presence.findtext(".//civic:ROOM", namespaces=NAMES), *repeated)
