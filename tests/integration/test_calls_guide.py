"""The user and the questions in docs/calls.md work as printed."""
import json
import re

from devices import joined
from location_server import PASSWORDS
from samples import files, location
from server import ROOT


def test_the_guides_user_may_ask_each_of_its_questions(start, new_server):
    guide = (ROOT / "docs/calls.md").read_text()
    place = location("201", "<port circuit-id='p1'/>", "<A3>Davis</A3><ROOM>201</ROOM><ADDCODE>id-17</ADDCODE>")
    kea = start(4, files(place.replace("<location ", "<location elin='530 555 0100' ")))
    phone, server = joined(kea, circuit=b"p1"), new_server(kea)
    password = server.folder / "pbx.password"
    password.write_text(PASSWORDS["pbx"] + "\n")
    password.chmod(int(re.search(r"install -m (\d+)", guide)[1], 8))
    users = re.search(r'(?m)^"users".*', guide)[0].replace("/etc/kea", str(server.folder))
    server.config.update(json.loads("{" + users + "}"))
    server.start()

    by_curl = re.search(r"curl .*:8099(.*)'", guide)[1].replace("192.0.2.57", phone.address)
    assert server.ask(by_curl, "pbx").text == "room 201, Davis, code id-17, US"
    elin, value, pidf = (server.ask(f"/v1/location?ip={phone.address}{added}", "pbx").text
                         for added in re.findall(r"(?m)^\| `(&.*?)`", guide))
    assert (elin, value) == ("5305550100", "id-17") and "ROOM>201<" in pidf
