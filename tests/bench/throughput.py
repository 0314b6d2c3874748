"""The part of the benchmark that counts leases a second."""
import re
import statistics
import subprocess

import setups
from client import REPLY_PORT
from report import CORES, FEW, TRIAL, table
from server import kea_version
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload

ROUNDS = 2 if TRIAL else 11


def leases_per_second(setup, by_port):
    """perfdhcp does not ask for the option, so each set-up is told to send it anyway."""
    with prepared(4, setup, threads=2, parameters={"always-send": True}) as kea:
        own = kea.config["subnet4"][0]
        own["relay"] = {"ip-addresses": ["127.0.0.1"]}
        for holder in [own, *own.get("reservations", [])]:
            for option in holder.get("option-data", []):
                option["always-send"] = True
        kea.start(wrapper=["taskset", "-c", ",".join(CORES[1:])])
        ids = port_ids(7) if by_port else {}
        agent = b"".join(bytes([code, len(value)]) + value for code, value in enumerate(ids.values(), 1))
        output = subprocess.run(
            ["taskset", "-c", CORES[0], "perfdhcp", "-4", "-l", "127.0.0.1", "-L", str(REPLY_PORT), "-N", str(kea.port),
             "-R", "60000", "-p", "2", "-r", "15000", *(["-o", f"82,{agent.hex()}"] if by_port else []), "127.0.0.1"],
            capture_output=True, text=True, timeout=60).stdout
        with kea.client().open() as channel:  # Kea may still be answering perfdhcp.
            channel.settimeout(0.3)
            try:
                for _ in range(100000):
                    channel.recv(65535)
            except TimeoutError:
                pass
        rooms = by_port and "option-data" not in own
        assert kea.client(asks=False, **ids).offer().civic == (room_payload(7) if rooms else BUILDING_PAYLOAD)
        return float(re.search(r"Rate: ([\d.]+) 4-way", output)[1])


def throughput():
    """Each round runs every set-up once, and ratios are taken within a round."""
    by_port, stash = f"kea-civic, {FEW:,} ports", f"{FEW:,} reservations, with Kea's stash"
    runs = {"`option-data`": (setups.hand_written, False),
            "kea-civic, by subnet": (setups.hook_by_subnet, False),
            "`option-data`, with option 82": (setups.hand_written, True),
            by_port: (setups.hook_by_port(FEW), True),
            **({stash: (setups.reservations_with_stash(FEW), True)} if kea_version() >= (2, 6) else {}),
            "`option-data` again, to show the noise": (setups.hand_written, False)}
    names = list(runs)
    rates = {name: [] for name in names}
    for turn in range(ROUNDS):
        for name in names[::1 if turn % 2 else -1]:
            rates[name].append(leases_per_second(*runs[name]))

    def row(name, base):
        ratios = sorted(ours / theirs for ours, theirs in zip(rates[name], rates[base]))
        low, middle, high = statistics.quantiles(ratios, method="inclusive")
        return [name, base, *(f"{statistics.median(rates[each]):,.0f}" for each in (name, base)), f"{middle:.3f}",
                f"{low:.2f} to {high:.2f}", f"{ratios[0]:.2f} to {ratios[-1]:.2f}"]

    pairs = [(names[1], names[0]), (by_port, names[2]), (by_port, stash), (names[-1], names[0])]
    table(f"Leases a second, {ROUNDS} rounds",
          ["Set-up", "Against", "Its rate", "The other's", "Median ratio", "Middle half", "All rounds"],
          (row(name, base) for name, base in pairs if base in runs))
