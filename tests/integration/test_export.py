"""kea-civic export: golden files for the switches, and real lldpd."""
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from client import option4
from server import civic, wait_until

GOLDEN = Path(__file__).parent / "golden"
# What each format cannot hold of the wiremap is an error, and leaves that port with no address.
EXPORTS = {"junos": ("ex-1", [], 0), "junos-elin": ("ex-1", ["--prefer", "elin"], 0),
           "cisco": ("cat-1", [], 1), "cisco-unconfirmed": ("cat-1", ["--unconfirmed"], 0),
           "aos-s": ("hp-1", ["--street-catype", "6", "--previous", GOLDEN / "previous.csv"], 0)}


@pytest.mark.parametrize("name", EXPORTS)
def test_each_switch_s_configuration_is_as_its_golden_file(name):
    switch, flags, status = EXPORTS[name]
    form = name if name == "aos-s" else name.split("-")[0]
    result = civic("export", GOLDEN / "wiremap.csv", "--switch", switch, "--format", form, *flags)
    assert (result.returncode, result.stdout) == (status, (GOLDEN / f"{name}.conf").read_text())
    assert ("wiremap.csv:9: error: cat-1 'Gi1/0/10' gets no address: UNIT 'B'" in result.stderr) == (status == 1)


def test_nothing_is_printed_for_an_unknown_switch_or_files_with_an_error(folder):
    (folder / "bad.csv").write_text("id,country\nx,Atlantis\n")
    for arguments, status, message in [
            (["--switch", "ex-2"], 1, "did you mean 'ex-1'?"), ([], 2, "give --switch NAME"),
            ([folder / "bad.csv", "--switch", "ex-1"], 1, "mend the errors first"),
            (["--switch", "ex-1", "--previous", folder / "bad.csv"], 1, "--previous has errors"),
            (["--output-dir", folder / "bad.csv"], 1, "cannot be written")]:
        result = civic("export", GOLDEN / "wiremap.csv", *arguments, "--format", "junos")
        assert (result.returncode, result.stdout) == (status, "") and message in result.stderr


def test_ten_thousand_switches_get_a_file_each_inside_the_directory(folder):
    names = [f"sw{number}" for number in range(9998)] + ["../Up", "-rf"]
    (folder / "all.csv").write_text("switch,port,country,room\n" + "".join(f"{each},e1,US,{each}\n" for each in names))
    result = civic("export", folder / "all.csv", "--format", "junos", "--output-dir", folder / "out")
    assert (result.returncode, result.stdout) == (0, "")
    assert {each.name for each in (folder / "out").iterdir()} == {
        *(f"{each}.conf" for each in names[:-2]), "%2e.%2fup.conf", "%2drf.conf"}
    assert (folder / "out/sw77.conf").read_text().endswith('ca-type 28 ca-value "sw77"\n')


SITE = """id,parent,switch,port,lang,country,city,street,seat,pole number,room,lat,lon,radius,elin
hall,,,,en,GB,London,Quill Street,,,,51.5007,-0.1246,20,020 7946 0000
hall,,,,cy,,Llundain,,,,,,,,
"""
LISTEN = """import socket
channel = socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM, socket.htons(0x88cc))
channel.settimeout(20)
for _ in range(100):
    frame, source = channel.recvfrom(2000)
    if source[2] != socket.PACKET_OUTGOING:
        print(frame.hex())
        break
"""


def locations_heard_by(host):
    """The data of each location TLV in the next LLDP frame that comes in."""
    frame = bytes.fromhex(subprocess.run([*host.enter, sys.executable, "-c", LISTEN], check=True, capture_output=True,
                                         text=True).stdout)
    found = []
    while header := int.from_bytes(frame[:2], "big"):
        value, frame = frame[2:2 + header % 512], frame[2 + header % 512:]
        found += [value[4:]] if header // 512 == 127 and value[:4] == bytes.fromhex("0012bb03") else []
    return sorted(found)


@pytest.mark.tools
def test_an_lldpd_neighbour_receives_what_kea_sends_for_the_port(new_host, start, folder):
    switch, phone = new_host(), new_host()
    switch.connect("eth0", phone, "eth0")
    lldpcli = shutil.copy(shutil.which("lldpcli"), folder)

    def cli(name, *arguments):
        return subprocess.run([lldpcli, "-u", folder / f"{name}.socket", *arguments], capture_output=True, text=True)

    for name, host, kind in [("switch", switch, 4), ("phone", phone, 3)]:
        (folder / name).mkdir()
        host.spawn(folder / name, "lldpd", ["-d", "-M", kind, "-I", "eth0", "-u", folder / f"{name}.socket", "-L", ""])
        wait_until(lambda: cli(name, "configure", "lldp", "tx-interval", "1").returncode == 0, "lldpd to start")
        assert cli(name, "resume").returncode == 0

    def apply(*flags):
        exported = civic("export", kea.locations, "--switch", "sw", "--format", "lldpd", *flags)
        assert exported.returncode == 0
        (folder / "lldpd.conf").write_text(exported.stdout)
        for _ in range(2):
            # It exits with 0 even after a line that it rejects.
            applied = cli("switch", "-c", folder / "lldpd.conf")
            assert (applied.returncode, applied.stdout.strip(), applied.stderr) == (0, "", "")

    def as_from_kea():
        reply = kea.client(circuit=b"eth0", remote=b"sw", asks=None, extra=option4(55, bytes([99, 123]))).offer()
        return [b"\1" + reply.all(123)[0], bytes([2, len(reply.civic)]) + reply.civic, b"\x0302079460000"]

    kea = start(4, {"site.csv": SITE + "desk,hall,sw,eth0,,,,,7,A12,301,51.5007,-0.1246,,02079460000\n"})
    for room in ("301", "302"):
        kea.write("site.csv", (kea.locations / "site.csv").read_text().replace("301", room))
        assert kea.command("civic-reload")["result"] == 0
        apply()
        assert bytes([28, 3]) + room.encode() in as_from_kea()[1]
        wait_until(lambda: locations_heard_by(phone) == as_from_kea(), "the TLVs")
        wait_until(lambda: f"room={room}" in cli("phone", "-f", "keyvalue", "show", "neighbors", "details").stdout,
                   "the neighbour to read them")

    shutil.copy(kea.locations / "site.csv", folder / "old.csv")
    kea.write("site.csv", SITE)
    apply("--previous", folder / "old.csv")
    wait_until(lambda: locations_heard_by(phone) == [], "their removal")
