"""A random input: one to three locations files, the same after a small edit, and perhaps Kea configurations."""
import random_kea
import scenes
import values
from inputs import Input
from random_files import TableFile, XmlFile
from random_rows import RULE_KINDS, Dice, Site
from writing import locations_xml

ENDINGS = [".xml", ".xml", ".csv", ".csv", ".csv", ".tsv", ".xlsx", ".xlsx"]


def write(files, folder):
    """Returns the paths that load them all. A folder does not load a workbook that no <table> names."""
    folder.mkdir()
    tables = [file for file in files if isinstance(file, TableFile)]
    descriptions = [file.table_element() for file in tables if file.has_table_element]
    for file in files:
        if file in tables:
            (folder / file.name).write_bytes(file.octets())
        else:
            (folder / file.name).write_bytes(file.octets(descriptions))
            descriptions = []
    if descriptions:
        (folder / "tables.xml").write_text(locations_xml(descriptions), encoding="utf-8")
    if any(file.is_sheet and not file.has_table_element for file in tables):
        return sorted(folder.iterdir())
    return [folder]


def edit(source, site):
    """Changes one row, as an operator might."""
    dice = site.dice
    row = dice.choice(source.rows)
    change = dice.choice(["value", "value", "cell", "rule", "swap", "remove", "add"])
    if change == "value":
        meaning = dice.choice([meaning for meaning in row if meaning in values.SOUND] + ["ROOM"])
        row[meaning] = dice.value(meaning)
    elif change == "cell" and row:
        del row[dice.choice(list(row))]
    elif change in ("rule", "swap"):
        other = dice.choice(source.rows) if change == "swap" else site.rule(source)
        for meaning in [*RULE_KINDS, "mask", "remote-id", "relay", "style", "first-port"]:
            mine, theirs = row.pop(meaning, None), other.pop(meaning, None)
            row.update({meaning: theirs} if theirs else {})
            other.update({meaning: mine} if mine else {})
    elif change == "remove" and len(source.rows) > 1:
        source.rows.remove(row)
    else:
        source.rows.append(site.row(source))


def make(seed, folder):
    dice = Dice(seed)
    site = Site(dice)
    # Files load in the order of their names, so a row may come before the one that it refers to or repeats.
    files = []
    for stem in dice.sample("abc", dice.choice([1, 2, 2, 3, 3])):
        ending = dice.choice(ENDINGS)
        files.append(XmlFile(site, stem) if ending == ".xml" else TableFile(site, stem, ending))
    sources = [source for file in files for source in file.sources]
    rules = site.rules + ([] if site.counts_rows else scenes.add_to(sources, site))
    paths = write(files, folder / "files")

    for _ in range(dice.choice([1, 1, 2])):
        edit(dice.choice(sources), site)
    edited = write(files, folder / "edited")
    pair = (edited[0], paths[0]) if len(paths) == 1 else (folder / "edited", folder / "files")

    configs = random_kea.write(site, folder) if dice.chance(0.3) else []
    return Input(f"the random set with the seed {seed}", paths, pair, configs, rules)
