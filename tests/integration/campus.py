"""A site with phones in its rooms, on a Kea of each family, for the tests of kea-civic-server."""
from xml.sax.saxutils import escape

from devices import joined
from samples import files, location, prefix, subnet_rules
from server import Kea

SELF_NETWORKS = [prefix(4, 1), prefix(6, 1)]
ODD_ROOM = """R&D <b>"ü" ${SHELL(id)} $[1+1] \\ ]]>,A1='x'"""
BUILDING = "<A1>CA</A1><A3>Davis</A3><RD>Main</RD><HNO>1</HNO><BLD>Hall</BLD>"


def room_on_port(name, rules="", elements=None, attributes=""):
    """Its port has the circuit-id `name`."""
    return location(name, f"<port circuit-id='{name}' remote-id='sw'/>{rules}",
                    BUILDING + (elements or f"<ROOM>{name}</ROOM>")).replace(">", f" {attributes}>", 1)


SITE = files(
    location("hall", subnet_rules(1), BUILDING),
    room_on_port("r101", "<coordinates latitude='38.5' longitude='-121.75' radius='20'/>",
                 "<ROOM>r101</ROOM><ADDCODE>place-7</ADDCODE>", "elin='5305550101'"),
    room_on_port("r102"),
    room_on_port("odd", elements=f"<ROOM>{escape(ODD_ROOM)}</ROOM>"),
    room_on_port("closet", attributes="what='network-element'"),
    room_on_port("rack", attributes="what='server'"),
    location("office", "<default/>", "<A3>Sacramento</A3><BLD>Head office</BLD>"))

# What format=text gives.
HALL = "Hall, 1 Main, Davis, CA, US"
R101 = "room r101, Hall, 1 Main, Davis, CA, code place-7, US"
R102 = "room r102, Hall, 1 Main, Davis, CA, US"


def phone_in(kea, room, hostname=None, **facts):
    return joined(kea, hostname, circuit=room.encode(), remote=b"sw", **facts)


def place_of(server, address, **where):
    """What the PBX is told: the status, and the address on one line."""
    reply = server.ask(f"/v1/location?ip={address}&format=text", "pbx", **where)
    return reply.status, reply.text


class Campus:
    """`keas[family]` has leased to `phones[family][room]`. The phone "visitor" is outside SELF_NETWORKS."""

    def __init__(self, folder):
        # On a port of their own, so that a test may start other servers beside them.
        self.keas = {family: Kea(family, folder / str(family), SITE, port=3067) for family in (4, 6)}
        self.phones = {}

    def start(self):
        for family, kea in self.keas.items():
            kea.start()
            self.phones[family] = {
                room: phone_in(kea, room, mac=bytes([2, 0, 0, 0, family, 0xa0 + number]))
                for number, room in enumerate(["r101", "r102", "odd", "closet", "rack"])}
            self.phones[family]["visitor"] = joined(kea, subnet=2, mac=bytes([2, 0, 0, 0, family, 0xff]))
        return self

    def close(self):
        statuses = [kea.stop() for kea in self.keas.values()]
        assert not any(statuses), "Kea did not exit cleanly"
        assert not any("CIVIC_INTERNAL_ERROR" in kea.log() for kea in self.keas.values())
