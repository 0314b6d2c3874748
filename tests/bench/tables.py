"""The part of the benchmark that loads a workbook, against the same table as CSV."""
import csv
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import openpyxl

from server import COMMAND

ROWS = 100000
RUNS = 5


def rows():
    yield ["id", "circuit-id", "remote-id", "country", "city", "street", "house number", "floor", "room"]
    for port in range(ROWS):
        yield [f"p{port}", f"Gi1/0/{port % 48 + 1}", f"sw{port // 48:05}", "US", "Sacramento", "Colorado Boulevard",
               port // 1000 + 1, port % 10, port]


def check(path):
    """Seconds, peak MiB, and what was loaded."""
    began = time.monotonic()
    result = subprocess.run(["time", "-f", "%M", COMMAND, "check", "--strict", path], check=True, capture_output=True,
                            text=True)
    return time.monotonic() - began, int(result.stderr.split()[-1]) / 1024, result.stdout


def tables():
    with tempfile.TemporaryDirectory() as folder:
        paths = {"CSV": Path(folder) / "ports.csv", "Workbook": Path(folder) / "ports.xlsx"}
        with paths["CSV"].open("w", newline="") as file:
            csv.writer(file).writerows(rows())
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("Ports")
        for row in rows():
            sheet.append(row)
        book.save(paths["Workbook"])
        runs = [{name: check(path) for name, path in paths.items()} for _ in range(RUNS)]
    assert len({each[2] for run in runs for each in run.values()}) == 1, "the two must have one digest"
    costs = {name: [statistics.median(run[name][i] for run in runs) for i in (0, 1)] for name in paths}
    print(f"\n### `kea-civic check` of {ROWS:,} rows\n\n| Table | Seconds | Ratio | Peak MiB | Ratio |")
    print("|---|--:|--:|--:|--:|")
    for name, (seconds, memory) in costs.items():
        print(f"| {name} | {seconds:.2f} | {seconds / costs['CSV'][0]:.1f} | {memory:.0f} "
              f"| {memory / costs['CSV'][1]:.1f} |", flush=True)
