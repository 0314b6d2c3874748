"""What it costs to list live devices: Kea's pause, the command's memory, and the page in a browser."""
import contextlib
import socket
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from browser import drive
from devices import start_with_leases
from report import TRIAL, table
from server import COMMAND, Kea
from setups import port_files, port_ids

PAGE_SCRIPT = """
const laidOut = () => document.body.offsetHeight && performance.now();
return [devices.length, laidOut(), ...["pc-1234", "pc-123", ""].map(text => {
  const start = laidOut();
  search(text);
  return laidOut() - start;
})];
"""


@contextlib.contextmanager
def serving(leases):
    """Each device has a port of its own, and the first 10,000 ports have rooms."""
    with tempfile.TemporaryDirectory(prefix="civic-") as folder:
        kea = Kea(4, Path(folder) / "kea", {**port_files(min(leases // 2, 10000), "CSV"),
                                            "rest.csv": "parent,subnet\nhq,10.0.0.0/8\n"},
                  config={"subnet4": [{"id": 1, "subnet": "10.0.0.0/8"}]})
        try:
            yield start_with_leases(kea, leases, lambda number: {**port_ids(number), "hostname": f"pc-{number}"})
        finally:
            kea.stop()


def page_times(kea, count):
    """Milliseconds from the request to the answer's last octet, which bounds how long the main thread was held."""
    times = []
    for number in range(count):
        with socket.socket(socket.AF_UNIX) as channel:
            began = time.monotonic()
            channel.connect(str(kea.folder / "control"))
            channel.sendall(b'{"command": "civic-clients", "arguments": {"from": "10.1.%d.0"}}' % number)
            answer = b"".join(iter(lambda: channel.recv(1 << 20), b""))
            times.append(1000 * (time.monotonic() - began))
        assert b'"payload"' in answer
    return times


def listing(kea, *arguments):
    """Seconds, peak MiB and lines."""
    began = time.monotonic()
    with subprocess.Popen(["time", "-f", "%M", COMMAND, *arguments, f"--socket={kea.folder}/control"],
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        lines = sum(piece.count(b"\n") for piece in iter(lambda: process.stdout.read(1 << 16), b""))
        peak = process.stderr.read().split()[-1]
    assert process.returncode == 0
    return time.monotonic() - began, int(peak) / 1024, lines


def live():
    leases, on_page = (2000, 100) if TRIAL else (1000000, 50000)
    rows = []
    with serving(leases) as kea:
        times = page_times(kea, min(200, leases // 256))
        rows.append([f"`civic-clients`, one page among {leases:,} leases",
                     f"{statistics.median(times):.0f} ms, at most {max(times):.0f}", "-"])
        for arguments, expected in [(["clients", "--format", "csv"], leases + 1),
                                    (["clients", "--format", "json"], leases + 2), (["status"], None)]:
            seconds, peak, lines = listing(kea, *arguments)
            assert expected in (lines, None)
            rows.append([f"`kea-civic {' '.join(arguments)}`, {leases:,} leases", f"{seconds:.1f} s", f"{peak:.0f}"])
    with serving(on_page) as kea:
        page = subprocess.run([COMMAND, "clients", "--format", "html", f"--socket={kea.folder}/control"], check=True,
                              capture_output=True, text=True).stdout
        devices, opening, *searches = drive(kea.folder, page, PAGE_SCRIPT)
        assert devices == on_page
        rows.append([f"Chromium opens the page of {on_page:,} devices ({len(page) / 2 ** 20:.1f} MiB)",
                     f"{opening:.0f} ms", "-"])
        rows.append(["The slowest of three searches in it", f"{max(searches):.0f} ms", "-"])
    table("Live devices, from the lease file", ["Measurement", "Time", "Peak MiB"], rows)
