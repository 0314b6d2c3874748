"""The ways to give one building's address, or each port's room, from Kea."""
import contextlib
import tempfile
from pathlib import Path

from samples import document, location, option_data, payload, prefix, subnet, subnet_rules
from server import Kea

BUILDING = [(1, "CA"), (2, "Sacramento"), (3, "Sacramento"), (18, "Boulevard"), (19, "223"), (24, "95814"),
            (25, "Administration Building and Library"), (34, "Colorado")]
NAMES = {1: "A1", 2: "A2", 3: "A3", 18: "STS", 19: "HNO", 24: "PC", 25: "BLD", 34: "RD"}
BUILDING_XML = "".join(f"<{NAMES[code]}>{text}</{NAMES[code]}>" for code, text in BUILDING)
BUILDING_PAYLOAD = payload(*BUILDING)
GEOLOC = {4: 144, 6: 63}
PLACE = "<coordinates latitude='-0.5' longitude='-0.25' radius='20' altitude='16'/>"
BOX = bytes.fromhex("53ff00000053ff800000100000100041")


def port_ids(port):
    """The circuit-id is unique by itself, because that is all that a Kea reservation can match."""
    return {"circuit": f"sw{port // 48:05}:Gi1/0/{port % 48:02}".encode(), "remote": f"sw{port // 48:05}".encode()}


def room_payload(port):
    return payload(*BUILDING[:-1], (27, str(port % 10)), (28, f"{port:07}"), BUILDING[-1])


def port_files(ports, form):
    building = location("hq", subnet_rules(1), BUILDING_XML)
    rows = ((port, port_ids(port)["circuit"].decode(), port_ids(port)["remote"].decode()) for port in range(ports))
    if form == "names":
        return {"hq.xml": document(building), "ports.csv": "id,parent,switch,port,floor,room\n" + "".join(
            f"p{port},hq,{remote},{circuit},{port % 10},{port:07}\n" for port, circuit, remote in rows)}
    if form == "CSV":
        return {"hq.xml": document(building), "ports.csv": "id,parent,circuit-id,remote-id,floor,room\n" + "".join(
            f"p{port},hq,{circuit},{remote},{port % 10},{port:07}\n" for port, circuit, remote in rows)}
    return {"hq.xml": document(building), "ports.xml": document(*(
        f"<location id='p{port}' parent='hq'><port circuit-id='{circuit}' remote-id='{remote}'/>"
        f"<civicAddress><FLR>{port % 10}</FLR><ROOM>{port:07}</ROOM></civicAddress></location>\n"
        for port, circuit, remote in rows))}


def wide_subnet(family, **more):
    return subnet(family, 1, pools=[{"pool": "10.1.0.10 - 10.1.255.250" if family == 4 else prefix(6, 1)}], **more)


def no_option(kea):
    kea.config["hooks-libraries"] = []


def hand_written(kea):
    no_option(kea)
    kea.config[f"subnet{kea.family}"][-1].update(option_data(kea.family, BUILDING_PAYLOAD))


def flex_option(kea):
    no_option(kea)
    kea.add_hook("flex_option", {"options": [
        {"code": 99 if kea.family == 4 else 36, "csv-format": False, "add": "0x" + BUILDING_PAYLOAD.hex()}]})


def hook_by_subnet(kea):
    kea.write("hq.xml", document(location("hq", subnet_rules(1), BUILDING_XML)))


def hand_written_with_coordinates(kea):
    hand_written(kea)
    kea.config[f"subnet{kea.family}"][-1]["option-data"].append(
        {"code": GEOLOC[kea.family], "csv-format": False, "data": BOX.hex()})


def hook_with_coordinates(kea):
    kea.write("hq.xml", document(location("hq", subnet_rules(1) + PLACE, BUILDING_XML)))


def among_subnets(count, place, setup):
    """`place` is that of the client's subnet in Kea's list, from 1."""
    def apply(kea):
        own = kea.config[f"subnet{kea.family}"][0]
        others = [{"id": number,
                   "subnet": f"172.16.{number // 4}.{number % 4 * 64}/26" if kea.family == 4 else prefix(6, number + 1)}
                  for number in range(1, count + 1) if number != place]
        kea.config[f"subnet{kea.family}"] = [*others, {**own, "id": place}]
        setup(kea)
    return apply


def hook_by_port(ports, form="CSV"):
    def apply(kea):
        for name, text in port_files(ports, form).items():
            kea.write(name, text)
    return apply


def reservations(ports):
    def apply(kea):
        no_option(kea)
        kea.config["host-reservation-identifiers"] = ["circuit-id"]
        kea.config["subnet4"][0]["reservations"] = [
            {"circuit-id": port_ids(port)["circuit"].hex(), **option_data(4, room_payload(port))}
            for port in range(ports)]
    return apply


def reservations_with_stash(ports):
    """Kea's own way to keep a room at a unicast renewal, from 2.6."""
    def apply(kea):
        reservations(ports)(kea)
        kea.config.update({"store-extended-info": True, "stash-agent-options": True})
    return apply


def classes(ports):
    def apply(kea):
        no_option(kea)
        field = "relay4[1].hex" if kea.family == 4 else "relay6[0].option[18].hex"
        kea.config["client-classes"] = [
            {"name": f"p{port}", "test": f"{field} == 0x{port_ids(port)['circuit'].hex()}",
             **option_data(kea.family, room_payload(port))} for port in range(ports)]
    return apply


class QuietKea(Kea):
    """Logs only errors. From Kea 2.6, the level that shows the start also has a line for each packet."""

    def __init__(self, *arguments, **settings):
        super().__init__(*arguments, **settings)
        self.config["loggers"] = [{**self.config["loggers"][0], "severity": "ERROR"}]

    def has_started(self):
        try:
            return self.command("version-get")["result"] == 0
        except OSError:
            return False


@contextlib.contextmanager
def prepared(family, setup, **settings):
    """A Kea that is not yet started."""
    with tempfile.TemporaryDirectory(prefix="civic-") as folder:
        kea = QuietKea(family, Path(folder) / "kea", {}, **settings, config={
            f"subnet{family}": [wide_subnet(family)], "lease-database": {"type": "memfile", "persist": False}})
        setup(kea)
        try:
            yield kea
        finally:
            kea.stop()
