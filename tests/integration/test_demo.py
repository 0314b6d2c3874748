"""scripts/demo, without its build."""
import re
import subprocess
import sys

from location_server import SERVER
from server import COMMAND, HOOK, ROOT


def test_the_demo_shows_both_protocols_takes_a_file_and_ends_by_asking_as_a_pbx(folder):
    (folder / "mine.csv").write_text("subnet,country,city\n172.16.0.0,US,Davis\n")
    (folder / "ports.csv").write_text("switch,style,first-port,port,country,room\nsw,cisco,3,Gi1/0/7,US,7\n")
    for files, expected, place in [([], ["STP:      Boulevard", "PN:       22-109-689", "ROOM:     301"], "room 301"),
                                   ([folder / "mine.csv"], ["A3:       Davis"], "Davis, US"),
                                   ([folder / "ports.csv"], ["a client on sw Gi1/0/7", "ROOM:     7"], "room 7")]:
        output = subprocess.run([sys.executable, ROOT / "scripts/demo.py", COMMAND, HOOK, SERVER, *files],
                                check=True, capture_output=True, text=True, timeout=120).stdout
        assert [output.count(line) for line in expected] == [2] * len(expected)
        assert re.search(rf"address: +{place}.*hostname: +desk-phone", output.split("never asked")[1], re.S)
        attached, told = output.split("GET /v1/location?ip=")[1:]
        assert "</presence>" in attached and told.splitlines()[1].strip().startswith(place)
