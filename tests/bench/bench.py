"""The work of scripts/bench. Every set-up's replies are compared with the octets that they should hold."""
import contextlib
import os
import re
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import setups
from databases import back_end
from instructions import instructions
from live import live
from lookups import lookups
from report import FEW, MANY, MOST, TRIAL, table
from server import civic, enter_private_network, no_lease_cache
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload
from tables import run, tables
from throughput import throughput

STARTS = 1 if TRIAL else 5


def lease_statements(database, family, setup):
    """For a new lease, a unicast renewal and a relayed one, as the database's own log counts them."""
    with prepared(family, setup) as kea:
        kea.config.update({**no_lease_cache(), "expired-leases-processing": {
            "reclaim-timer-wait-time": 0, "flush-reclaimed-timer-wait-time": 0}})
        phone = database.attach(kea).start().client(**port_ids(7))
        counts = []
        for step in (phone.acquire, phone.renew, lambda: phone.renew(relayed=True)):
            before = len(database.lease_statements())
            assert step().civic == (room_payload(7) if kea.config["hooks-libraries"] else BUILDING_PAYLOAD)
            counts.append(len(database.lease_statements()) - before)
        return counts


def queries():
    def row(name, family):
        theirs, ours = (lease_statements(back_end(name.lower()), family, setup)
                        for setup in (setups.hand_written, setups.hook_by_port(FEW)))
        return [f"{name}, DHCPv{family}", *(f"{each} ({each - base:+})" for each, base in zip(ours, theirs))]

    table("Lease queries with port rules, and how many more than with `option-data`",
          ["Database", "New lease", "Unicast renewal", "Relayed renewal"],
          (row(name, family) for name in ("MariaDB", "PostgreSQL") for family in (4, 6)))


def start_cost(kea, ports):
    """Seconds and peak MiB."""
    kea.start(seconds=600)
    assert kea.client(**port_ids(ports - 1)).offer().civic == room_payload(ports - 1)
    cost = kea.seconds_to_start, kea.memory("VmHWM") / 1024
    kea.stop()
    return cost


def check_cost(kea, _):
    return run("check", kea.locations)[:2]


def start():
    """Each round runs every set-up once, and ratios are taken within a round."""
    forms = ("XML", "CSV")
    ways = {("reservations", MANY): setups.reservations(MANY),
            **{(form, ports): setups.hook_by_port(ports, form) for ports in (MANY, MOST) for form in forms}}
    with contextlib.ExitStack() as stack:
        servers = {way: stack.enter_context(prepared(4, setup)) for way, setup in ways.items()}
        rounds = [{(measure, form, ports): measure(kea, ports) for measure in (start_cost, check_cost)
                   for (form, ports), kea in servers.items() if measure is start_cost or form in forms}
                  for _ in range(STARTS)]

    def cells(shown, over, under):
        seconds, peak, time_ratio, peak_ratio = (statistics.median(column) for column in zip(*(
            (*each[shown], each[over][0] / each[under][0], each[over][1] / each[under][1]) for each in rounds)))
        return [f"{seconds:.2f}", f"{time_ratio:.1f}", f"{peak:.0f}", f"{peak_ratio:.1f}"]

    base = start_cost, "reservations", MANY
    table(f"Kea's start with {MANY:,} ports", ["Set-up", "Seconds", "Times faster", "Peak MiB", "Times smaller"], [
        ["Reservations", *cells(base, base, base)],
        *([f"kea-civic, {form}", *cells(ours, base, ours)] for form in forms for ours in [(start_cost, form, MANY)])])
    table(f"{MOST:,} ports, against {MANY:,}", ["Set-up", "Seconds", "Ratio", "Peak MiB", "Ratio"], (
        [f"{name}, {form}", *cells((measure, form, MOST), (measure, form, MOST), (measure, form, MANY))]
        for name, measure in [("Kea's start", start_cost), ("`kea-civic check`", check_cost)] for form in forms))


def reload_pauses(ports, threads):
    """For each kind of reload: its seconds, and the longest that a client waited meanwhile."""
    def in_background():
        assert kea.command("civic-reload", {"wait": False})["result"] == 0
        while kea.status()["reloading"]:
            time.sleep(0.01)
        return kea.status()["last-reload"]

    def pause(reload, linger):
        began = time.monotonic()
        reloading = operator.submit(lambda: (reload()["result"], time.monotonic() - began, time.sleep(linger)))
        longest = 0
        while not reloading.done():
            sent = time.monotonic()
            assert kea.client(**port_ids(7)).offer().civic == room_payload(7)
            longest = max(longest, time.monotonic() - sent)
            time.sleep(0.0005)
        result, seconds, _ = reloading.result()
        assert result == 0
        return seconds, longest

    with prepared(4, setups.hook_by_port(ports), threads=threads) as kea, ThreadPoolExecutor(1) as operator:
        kea.start(seconds=600)
        # The old addresses are freed after the new are in force, so the client goes on a little longer.
        (build, wait), (command, blocked) = pause(in_background, 0.3), pause(lambda: kea.command("civic-reload"), 0)
        return [f"{build:.3f}", f"{wait:.4f}", f"1/{build / wait:.0f}", f"{command:.3f}", f"{blocked:.3f}"]


def reload():
    table("Seconds for `civic-reload` of a CSV wiremap",
          ["Ports", "Worker threads", "In the background", "Longest wait for a reply", "Wait over build",
           "Waiting for the answer", "Longest wait"],
          ([f"{ports:,}", str(threads), *reload_pauses(ports, threads)]
           for ports in (FEW, MANY, MOST) for threads in (0, 4)))


def main(names):
    parts = {each.__name__: each for each in (instructions, throughput, queries, start, reload, tables, live, lookups)}
    if not set(names) <= set(parts):
        sys.exit(f"usage: scripts/bench [2.2|2.6|3.0] [{'|'.join(parts)}]...")
    enter_private_network()
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{civic('--version').stdout.strip()}, on {os.cpu_count()} cores of {processor[1] if processor else '?'}.")
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
