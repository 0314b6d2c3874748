"""The page that clients --format html prints, in a real browser."""
import re

import pytest

from browser import drive
from devices import HOSTILE, SITE, live, start_with_leases, start_with_strangers
from samples import document, location

pytestmark = pytest.mark.tools

SCRIPT = """
const rows = where => all(`${where} tbody tr`).map(row => [...row.cells].map(cell => cell.textContent));
const count = where => all(`${where} tbody tr:not(.heading)`).length;
const seen = {tiles: all(".tiles button").map(tile => tile.textContent), ports: rows("#ports").slice(0, 3),
              buildings: all("summary").map(each => each.textContent), first: [count("#ports"), count("#buildings")]};
all("#ports .more")[0].click();
seen.more = count("#ports");
search("0200.0100.0005");
seen.byMac = rows("#buildings");
search("ANNEX room");
seen.floors = rows("#buildings").map(row => row[0]);
search("sw-strange");
seen.nothing = all("#found")[0].textContent;
search("");
all(".tiles .room")[0].click();
seen.rooms = count("#buildings");
all(".tiles .room")[0].click();
dispatchEvent(new Event("beforeprint"));
seen.printed = [count("#ports"), count("#buildings"), all("details:not([open])").length];
seen.strangers = rows("#buildings").filter(row => /^10.1.0.10[0-7]$/.test(row[2]) && row[3].startsWith("02:00:00"))
                                   .map(row => row[1]);
seen.inert = [document.title, all("img").length, performance.getEntriesByType("resource").length];
return seen;
"""


def test_the_page_shows_searches_and_prints_every_device(new_kea, folder):
    site = {**SITE, "rooms.xml": document(*(
        location(f"r{number}", f"<port circuit-id='p{number}' remote-id='lab'/>",
                 f"<A3>Davis</A3><BLD>Annex</BLD><FLR>{floor}</FLR><ROOM>{number}</ROOM>")
        for number, floor in enumerate(["10", "2", "-1"])))}
    servers = [start_with_leases(new_kea(4, site), 600, lambda number: {
        "circuit": b"p%d" % (number // 2), "remote": b"lab", "hostname": f"pc{number}"}), new_kea(4, site, port=1069)]
    start_with_strangers(servers[1])
    page = live(servers, "clients", "--format", "html").stdout
    assert not re.search(r"https?:|url\(|@import", page)
    seen = drive(folder, page, SCRIPT)
    assert isinstance(seen, dict), seen
    assert seen.pop("strangers") == [*HOSTILE[:4], "\\x1b[2j\\x07", 'a","b\\x0ac',
                                     "büro\\xe2\\x80\\xaegnp", "\\xc2\\x9b2j"]
    assert seen.pop("ports")[0][2:] == [HOSTILE[3], "Hall, Davis, US"]
    assert seen == {
        "tiles": ["Room <1% 6 devices", "Floor only 0% 0 devices", "Building only 99% 602 devices",
                  "Not located 0% 0 devices"],
        "buildings": ["Annex, Davis, US6 devices", "Hall, Davis, US602 devices"], "first": [10, 0], "more": 305,
        "byMac": [["Floor -1"], ["room 2", "pc5", "10.1.0.15", "02:00:01:00:00:05", "lab", "p2"]],
        "floors": ["Floor -1", "room 2", "room 2", "Floor 2", "room 1", "room 1", "Floor 10", "room 0", "room 0"],
        "nothing": '0 devices: "sw-strange"', "rooms": 6, "printed": [305, 608, 0],
        "inert": ["Where devices are", 0, 0]}
