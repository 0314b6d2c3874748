"""The part of the benchmark that times the command on one large table: as a workbook, and in a diff."""
import csv
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import openpyxl

from report import TRIAL, table
from server import COMMAND

ROWS, RUNS = (100, 1) if TRIAL else (100000, 5)


def rows():
    yield ["id", "circuit-id", "remote-id", "country", "city", "street", "house number", "floor", "room"]
    for port in range(ROWS):
        yield [f"p{port}", f"Gi1/0/{port % 48 + 1}", f"sw{port // 48:05}", "US", "Sacramento", "Colorado Boulevard",
               port // 1000 + 1, port % 10, port]


def run(*arguments):
    """Seconds, peak MiB, and the output."""
    began = time.monotonic()
    result = subprocess.run(["time", "-f", "%M", COMMAND, *arguments], capture_output=True, text=True)
    assert result.returncode == (arguments[0] == "diff"), result.stderr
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
        edited = Path(folder) / "edited.csv"
        edited.write_text(paths["CSV"].read_text().replace("Boulevard,1,", "Boulevard,0,"))
        commands = {"`check`, CSV": ["check", "--strict", paths["CSV"]],
                    "`check`, workbook": ["check", "--strict", paths["Workbook"]],
                    f"`diff`, CSV, with {min(ROWS, 1000):,} changes": ["diff", paths["CSV"], edited]}
        rounds = [[run(*arguments) for arguments in commands.values()] for _ in range(RUNS)]
    assert all(each[0][2] == each[1][2] for each in rounds), "the two must have one digest"
    costs = [[statistics.median(each[i] for each in runs) for i in (0, 1)] for runs in zip(*rounds)]
    table(f"The command on {ROWS:,} rows", ["Command", "Seconds", "Ratio", "Peak MiB", "Ratio"],
          ([name, f"{seconds:.2f}", f"{seconds / costs[0][0]:.1f}", f"{memory:.0f}", f"{memory / costs[0][1]:.1f}"]
           for name, (seconds, memory) in zip(commands, costs)))
