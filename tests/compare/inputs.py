"""The inputs that are not random: the tree's examples, samples and fuzz seeds, and the paths that the user gives.

Each is returned as a function that takes an empty folder, writes there whatever it needs, and gives an Input.
"""
import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import workbooks
from writing import csv_text

ROOT = Path(__file__).resolve().parents[2]
SEEDS = ROOT / "tests/fuzz/seeds"
ENDINGS = {".xml", ".csv", ".tsv", ".xlsx"}
STYLES = ["text", "cisco", "juniper", "arista", "huawei", "mikrotik", "procurve"]
POSITION = ["latitude", "longitude", "radius", "latitude-uncertainty", "longitude-uncertainty", "altitude",
            "altitude-uncertainty", "altitude-floor"]


@dataclass
class Input:
    name: str  # For reports. It also seeds the choice of questions.
    paths: list = field(default_factory=list)  # Locations files and folders, loaded together.
    pair: tuple = ()  # OLD and NEW, for `diff`.
    kea_configs: list = field(default_factory=list)
    rules: list = field(default_factory=list)  # Rules that the files may lose, so that `list` would not show them.
    pasted: list = field(default_factory=list)  # Files for `decode`.


def ready(name, **members):
    return lambda folder: Input(name, **members)


def name_of(path):
    return str(path.relative_to(ROOT) if path.is_relative_to(ROOT) else path)


def is_kea_config(path):
    return path.suffix in (".conf", ".json") and re.search(rb'"Dhcp[46]"\s*:', path.read_bytes()) is not None


def found_in(top):
    """Each locations file alone, each folder as a whole, and each Kea configuration with the files beside it."""
    if not top.is_dir():
        if is_kea_config(top):
            return [ready(name_of(top), paths=[ROOT / "examples"], kea_configs=[top])]
        return [ready(name_of(top), paths=[top])]
    found = []
    for folder in [top, *sorted(path for path in top.rglob("*") if path.is_dir())]:
        children = sorted(path for path in folder.iterdir() if path.is_file())
        files = [path for path in children if path.suffix.lower() in ENDINGS]
        configs = [path for path in children if is_kea_config(path)]
        for index, path in enumerate(files):
            found.append(ready(name_of(path), paths=[path], pair=(files[index - 1], path)))
        if files:
            found.append(ready(name_of(folder), paths=[folder], kea_configs=configs))
        for path in configs:
            found.append(ready(name_of(path), paths=[folder if files else top], kea_configs=[path]))
    return found


def copied_seed(seed, ending, folder):
    path = folder / (seed.name + ending)
    path.write_bytes(seed.read_bytes())
    return Input(name_of(seed), [path])


def all_seeds(seeds, ending, folder):
    (folder / "seeds").mkdir()
    for seed in seeds:
        copied_seed(seed, ending, folder / "seeds")
    return Input(name_of(seeds[0].parent), [folder / "seeds"])


def workbook_seed(seed, folder):
    """As in tests/fuzz/workbook.cc, a seed that is no archive is parts of one, with form feeds between them."""
    octets = seed.read_bytes()
    if octets.startswith(b"PK"):
        return copied_seed(seed, ".xlsx", folder)
    names = ["xl/a.xml", "xl/strings.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"]
    parts = workbooks.parts_of([], hidden=[], merged=[])
    parts.update((name, piece) for name, piece in zip(names, octets.split(b"\f")) if piece)
    path = folder / (seed.name + ".xlsx")
    path.write_bytes(workbooks.zipped(parts))
    return Input(name_of(seed), [path])


def write_table(path, rows):
    path.write_bytes(csv_text(rows, ",").encode("utf-8", "surrogateescape"))
    return path


def port_seed(seed, style, folder):
    """The seed as a port's name, as a circuit-id, and as what a client sends. A first line may be a template."""
    *template, octets = seed.read_bytes().split(b"\n", 1) if b"{port}" in seed.read_bytes() else [seed.read_bytes()]
    text = octets.decode("utf-8", "surrogateescape").replace("\0", "")
    style = template[0].decode() if template and style == "text" else style
    path = write_table(folder / "ports.csv", [
        ["id", "country", "switch", "style", "first-port", "port", "circuit-id", "ROOM"],
        ["switch", "US", "sw1", style, "1" if style == "cisco" else "", "", "", ""],
        ["by-name", "US", "sw1", "", "", text, "", "101"],
        ["by-id", "US", "sw2", "", "", "", "0x" + octets.hex(), "102"]])
    rules = [{"remote-id": name, "circuit-id": "0x" + octets.hex()} for name in ("sw1", "sw2")]
    return Input(f"{name_of(seed)} in the style {style}", [path], rules=rules)


def coordinates_seed(seed, folder):
    """The seed as a row's cells, between bars, and as an option's octets."""
    cells = seed.read_bytes().decode("utf-8", "surrogateescape").replace("\0", "").split("|") + [""] * len(POSITION)
    path = write_table(folder / "coordinates.csv", [["id", "subnet", "country", *POSITION],
                                                    ["pier", "192.0.2.0/24", "AU", *cells[:len(POSITION)]]])
    return Input(name_of(seed), [path], pasted=[in_hex(seed, folder)])


def in_hex(seed, folder):
    path = folder / "hex"
    path.write_text(seed.read_bytes().hex())
    return path


def decode_seed(seed, folder):
    return Input(name_of(seed), pasted=[seed, in_hex(seed, folder)])


def fuzz_seeds():
    def seeds(target):
        return sorted((SEEDS / target).iterdir())

    found = []
    for target in ("xml", "csv"):
        found += [partial(copied_seed, seed, "." + target) for seed in seeds(target)]
        found.append(partial(all_seeds, seeds(target), "." + target))
    found += [partial(workbook_seed, seed) for seed in seeds("workbook")]
    found += [partial(port_seed, seed, seed.name if seed.name in STYLES else "text") for seed in seeds("ports")]
    found += [partial(coordinates_seed, seed) for seed in seeds("coordinates")]
    return found + [partial(decode_seed, seed) for seed in seeds("decode")]


def samples():
    integration = ROOT / "tests/integration"
    folders = [ROOT / "tests/released", ROOT / "examples", *sorted(integration.glob("examples-*")),
               integration / "golden"]
    return [each for folder in folders for each in found_in(folder)] + fuzz_seeds()
