"""Workbooks that other programs wrote, and described exports, through the command and the hook."""
import datetime
import html
import json
import os
import re
import resource
import signal
import subprocess
import zipfile

import openpyxl
import pytest

from samples import document, host, payload, prefix
from server import civic, is_valid

HEADER = ["Network", "Street Address", "City", "Zip", "Country", "Bldg", "Floor No.", "Room #"]
ROWS = [["192.0.2.0/25", "10 Essex St", "Salem", 1970, "USA", "West Hall", -1, 1.1],
        ["192.0.2.128/25", None, None, None, None, None, 2, "B-2"]]
EXPECTED = [payload((3, "Salem"), (19, "10"), (24, "01970"), (25, "West Hall"), (27, floor), (28, room),
                    (34, "Essex St")).hex() for floor, room in [("-1", "1.1"), ("2", "B-2")]]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def facilities():
    """A merged title, merged cells, and a ZIP code that only its format makes whole."""
    book = workbook(Voice=[["Voice networks"], [], HEADER, *ROWS], Empty=[])
    sheet = book["Voice"]
    sheet.merge_cells("A1:H1")
    for column in "BCDEF":
        sheet.merge_cells(f"{column}4:{column}5")
    sheet["D4"].number_format = "00000"
    return book


def payloads(*paths):
    result = civic("list", *paths, "--format", "json")
    assert (result.returncode, result.stderr) == (0, "")
    return [each["payload"] for each in json.loads(result.stdout)]


def test_a_workbook_is_read_as_its_sheet_shows_it(folder):
    facilities().save(folder / "a.xlsx")
    assert payloads(folder / "a.xlsx") == EXPECTED
    (folder / "all.csv").write_text(civic("list", folder / "a.xlsx", "--format", "csv").stdout)
    assert civic("check", folder / "all.csv").stdout == civic("check", folder / "a.xlsx").stdout


@pytest.mark.tools
def test_what_libreoffice_saves_is_read_or_refused_with_advice(folder):
    book = facilities()
    book["Voice"]["G5"] = "=1+1"
    book.save(folder / "a.xlsx")
    assert "cell G5: column 'Floor No.' is not used in this row: it holds a formula" in civic(
        "check", folder / "a.xlsx").stderr
    for ending in ("xlsx", "xls", "ods"):
        subprocess.run(["soffice", f"-env:UserInstallation=file://{folder}/profile", "--headless", "--convert-to",
                        ending, "--outdir", folder / "out", folder / "a.xlsx"], check=True, timeout=300)
    assert payloads(folder / "out/a.xlsx") == EXPECTED
    for ending in ("xls", "ods"):
        result = civic("check", folder / f"out/a.{ending}")
        assert result.returncode == 1 and "save it as an Excel Workbook (.xlsx)" in result.stderr


def test_messages_name_the_sheet_and_the_cell(folder):
    book = workbook(Voice=[["subnet", "country", "room", "Installed"],
                           ["192.0.2.0/26", "US", datetime.date(2026, 3, 14), datetime.date(2026, 1, 1)],
                           ["192.0.2.64/26", "US", 2], ["192.0.2", "US", "#N/A"]])
    book["Voice"].row_dimensions[3].hidden = True
    book.save(folder / "a.xlsx")
    result = civic("check", "a.xlsx", "--disable=thin-address,unknown-column", cwd=folder)
    expected = ["a.xlsx[Voice]:2: warning: cell C2: column 'room' holds the date",
                "a.xlsx[Voice]:3: warning: the row is hidden",
                "a.xlsx[Voice]:4: error: cell C4: column 'room' holds the spreadsheet error",
                "a.xlsx[Voice]:4: error: cell A4: subnet '192.0.2' is not a prefix"]
    lines = result.stderr.splitlines()
    assert len(lines) == len(expected) and [line[:len(start)] for line, start in zip(lines, expected)] == expected


def test_a_workbook_in_a_directory_is_read_only_when_it_is_named(folder):
    rows = [[["subnet", "country", "room"], [f"192.0.2.{n}/32", "US", n]] for n in (1, 2)]
    workbook(One=rows[0], Two=rows[1]).save(folder / "a.xlsx")
    (folder / "b.xml").write_text(document())
    assert "a.xlsx: warning: a workbook is not read from a directory" in civic("check", folder).stderr
    result = civic("check", folder, folder / "a.xlsx")
    assert "several sheets" in result.stderr and "warning" not in result.stderr
    (folder / "b.xml").write_text(document("<table file='a.xlsx' sheet='One'/><table file='a.xlsx' sheet='two'/>"))
    assert civic("check", "--strict", "--disable=thin-address", folder).returncode == 0
    listed = json.loads(civic("list", ".", "--format", "json", cwd=folder).stdout)
    assert {each["id"]: each["payload"] for each in listed} == {
        "./a.xlsx[One]:2": payload((28, "1")).hex(), "./a.xlsx[Two]:2": payload((28, "2")).hex()}


@pytest.mark.parametrize("text, message", [
    ("id,subnet,room\nlab,192.0.2.0/26,1\nid,subnet,country,A3\nhq,192.0.2.0/24,US,Bend\n",
     "a.csv:2: 'lab' cannot be served"),
    ("id,switch,remote-id,port,country,room\na,s1,r,Gi1/0/1,US,1\nb,s2,r,,US,2\n",
     'a.csv:2: the rule port switch="s1" name="Gi1/0/1" could take the clients of the switch name="s2"')])
def test_a_table_is_not_converted_to_one_that_gives_a_wrong_address(folder, text, message):
    (folder / "a.csv").write_text(text)
    for each in ("csv", "xml"):
        result = civic("list", "a.csv", "--format", each, cwd=folder)
        assert (result.returncode, result.stdout) == (1, "")
        assert f"nothing is converted: {message}" in result.stderr
    for each in ("table", "json"):
        assert civic("list", "a.csv", "--format", each, cwd=folder).returncode == 0


@pytest.mark.parametrize("form", ["csv", "xml"])
def test_a_conversion_is_checked_in_tmpdir_and_leaves_nothing_there(folder, form):
    # The row's id is made from the file's name, and its payload depends on the flag.
    (folder / "a.txt").write_text("subnet,country,PN\n192.0.2.0/24,US,A12\n")
    scratch = folder / "scratch"

    def convert(**options):
        return civic("list", "a.txt", "--legacy-catypes", "--format", form, cwd=folder,
                     env={**os.environ, "TMPDIR": str(scratch)}, **options)

    def leave_no_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    missing = convert()
    scratch.mkdir()
    full = convert(preexec_fn=leave_no_room)
    assert (full.returncode, full.stdout) == (1, "")
    assert f"a temporary file in {scratch} cannot be written: File too large; set TMPDIR" in full.stderr
    killed = convert(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
    assert killed.returncode == -signal.SIGXFSZ
    result = convert()
    assert result.returncode == 0 and "a.txt:2" in result.stdout
    assert (missing.returncode, missing.stdout) == (0, result.stdout)
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize("form", ["csv", "xml"])
def test_a_long_conversion_fails_if_standard_output_is_closed(folder, form):
    (folder / "a.csv").write_text("id,country,room\n" + "".join(f"r{i},US,{'9' * 200}\n" for i in range(500)))
    result = civic("list", folder / "a.csv", "--format", form, preexec_fn=lambda: os.close(1))
    assert result.returncode == 1 and "the output could not be written" in result.stderr


def test_a_switch_named_like_a_placeholder_is_converted_to_xml_only(folder):
    (folder / "a.xml").write_text(document(
        "<location id='a'><switch name='TBD'/><civicAddress><country>US</country></civicAddress></location>"))
    result = civic("list", folder, "--format", "csv")
    assert (result.returncode, result.stdout) == (1, "") and "the switch 'TBD' for a placeholder" in result.stderr
    assert '<switch name="TBD"/>' in civic("list", folder, "--format", "xml").stdout


def test_the_proposed_description_loads_once_it_is_completed(folder):
    (folder / "a&b.csv").write_text("Blok;R&D <town>;Where\n192.0.2.0/24;Bend;12 Elm St\n")
    table = re.search(r"<table .*</table>", civic("check", folder).stderr)[0]
    assert html.unescape(table).count("R&D <town>") == 1
    for meaning in ("subnet", "city", "address"):
        table = table.replace("ignored", meaning, 1)
    (folder / "tables.xml").write_text(document(table.replace('value=""', 'value="United States"')))
    assert is_valid(folder / "tables.xml")
    assert payloads(folder) == [payload((3, "Bend"), (19, "12"), (34, "Elm St")).hex()]


def test_a_workbook_that_unpacks_past_the_limit_is_refused_in_little_memory(folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (64 << 20, 64 << 20))

    facilities().save(folder / "small.xlsx")
    with zipfile.ZipFile(folder / "small.xlsx") as small, zipfile.ZipFile(
            folder / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as big:
        for name in small.namelist():
            with big.open(name, "w") as part:
                part.write(small.read(name))
                for _ in range(257 if name.endswith("sheet1.xml") else 0):
                    part.write(b" " * (1 << 20))
    result = civic("check", folder / "a.xlsx", preexec_fn=cap)
    assert result.returncode == 1 and "256 MiB" in result.stderr


def test_kea_serves_a_described_workbook_and_reloads_it(new_kea, family):
    def save(room):
        workbook(Voice=[["Block", "Room #"], [prefix(family, 1), room]]).save(kea.locations / "rooms.xlsx")

    kea = new_kea(family, {"a.xml": document(
        "<table file='rooms.xlsx'><column header='Block' is='subnet'/><constant is='country' value='US'/></table>")})
    save(1)
    assert kea.start().client().offer().civic == payload((28, "1"))
    save(2)
    assert kea.command("civic-reload")["result"] == 0
    assert kea.client().offer().civic == payload((28, "2"))
    assert kea.command("civic-lookup", {"ip": host(family, 1, 9)})["arguments"]["source"].endswith("[Voice]:2")
