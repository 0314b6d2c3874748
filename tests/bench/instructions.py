"""The part of the benchmark that counts Kea's instructions for a reply, under Callgrind."""
import collections
import multiprocessing
import os
import re
import struct
import subprocess
from pathlib import Path

import setups
from client import option4, option6
from report import CORES, FEW, MOST, TRIAL, table
from server import enter_private_network
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload

REPLIES = 20 if TRIAL else 300
# Without sizes, Callgrind would simulate the host's caches. Each is octets, ways, and octets in a line.
SIMULATION = ["--cache-sim=yes", "--branch-sim=yes", "--I1=32768,8,64", "--D1=32768,8,64", "--LL=8388608,16,64"]
# Each kind of miss, and Callgrind's events for it.
MISSES = {"Instruction misses": ["I1mr"], "Data read misses": ["D1mr"], "Data write misses": ["D1mw"],
          "Last-level misses": ["ILmr", "DLmr", "DLmw"], "Wrong branches": ["Bcm", "Bim"]}
INSTRUCTIONS_PER_MISS = 10


def in_our_callouts(profile):
    """The cost of all calls from Kea's hooks library into ours, with what they call in turn."""
    objects, caller, callee, total = {}, "", "", 0
    lines = iter(profile.splitlines())
    for line in lines:
        if named := re.fullmatch(r"(c?)ob=\((\d+)\) ?(.*)", line):
            callee = objects.setdefault(named[2], named[3])
            caller = caller if named[1] else callee
        elif line.startswith("calls="):
            cost = next(lines).split()[1:]
            if "libkea-hooks" in caller and "libdhcp_civic" in callee:
                total += sum(map(int, cost))
            callee = caller
    return total


def totals_in(profile):
    """The count of each event. Callgrind leaves out zeros at the end of a line."""
    events, totals = (re.search(f"^{key}: (.*)", profile, re.M)[1].split() for key in ("events", "totals"))
    return collections.Counter(dict(zip(events, map(int, totals))))


def profile_of_replies(family, setup, expected, ports=0, asks=True, lease=False, coordinates=None, flags=()):
    """Callgrind's output. Only the replies are counted, after a warm-up.

    `expected` is the octets, or a function of the port.
    """
    geoloc = setups.GEOLOC[family]
    wishes = {"asks": asks} if coordinates is None else {"asks": None, "extra": (
        option4(55, bytes([1, 3, 6, 99, geoloc])) if family == 4 else option6(6, struct.pack("!3H", 23, 36, geoloc)))}
    with prepared(family, setup) as kea:
        output = kea.folder / "callgrind"
        kea.start(seconds=600, wrapper=["valgrind", "--tool=callgrind", "--instr-atstart=no", *flags,
                                        f"--callgrind-out-file={output}"])

        def control(*command):
            subprocess.run(["vgdb", f"--pid={kea.process.pid}", *command], check=True, capture_output=True)

        def ask(count):
            for number in range(count):
                port = number * 7919 % ports if ports else None
                client = kea.client(**wishes, **(port_ids(port) if ports else {}))
                reply = client.acquire() if lease else client.offer()
                assert reply.civic == (expected(port) if callable(expected) else expected)
                assert reply.all(geoloc) == ([coordinates] if coordinates else [])

        control("instrumentation", "on")
        ask(REPLIES // 10)
        control("zero")
        ask(REPLIES)
        control("dump")
        profile = Path(f"{output}.1").read_text()
        if "CIVIC_PROFILE" in os.environ:
            Path(os.environ["CIVIC_PROFILE"]).write_text(profile)
        return profile


def instruction_cases():
    """Each table's title, and its set-ups with the arguments for profile_of_replies. The first is the baseline."""
    def among(place):
        return [("`option-data`", setups.among_subnets(FEW, place, setups.hand_written), BUILDING_PAYLOAD),
                ("kea-civic", setups.among_subnets(FEW, place, setups.hook_by_subnet), BUILDING_PAYLOAD)]

    return {
        "one reply, by subnet": [
            ("`option-data`", setups.hand_written, BUILDING_PAYLOAD),
            ("kea-civic", setups.hook_by_subnet, BUILDING_PAYLOAD),
            ("`flex_option`", setups.flex_option, BUILDING_PAYLOAD),
            ("No option", setups.no_option, None)],
        "one reply, by port": [
            ("`option-data`, one address for all ports", setups.hand_written, BUILDING_PAYLOAD, FEW),
            (f"kea-civic, {FEW:,} ports", setups.hook_by_port(FEW), room_payload, FEW),
            (f"kea-civic, {FEW:,} ports by name", setups.hook_by_port(FEW, "names"), room_payload, FEW),
            (f"kea-civic, {MOST:,} ports", setups.hook_by_port(MOST), room_payload, MOST),
            (f"kea-civic, {MOST:,} ports by name", setups.hook_by_port(MOST, "names"), room_payload, MOST),
            (f"{FEW:,} reservations", setups.reservations(FEW), room_payload, FEW),
            (f"{FEW:,} classes", setups.classes(FEW), room_payload, FEW)],
        "one reply with coordinates, by subnet": [
            ("`option-data`", setups.hand_written_with_coordinates, BUILDING_PAYLOAD, 0, True, False, setups.BOX),
            ("kea-civic", setups.hook_with_coordinates, BUILDING_PAYLOAD, 0, True, False, setups.BOX)],
        "a new lease, by port": [
            ("`option-data`", setups.hand_written, BUILDING_PAYLOAD, FEW, True, True),
            ("kea-civic", setups.hook_by_port(FEW), room_payload, FEW, True, True)],
        f"one reply, in the first of {FEW:,} subnets": among(1),
        f"one reply, in the last of {FEW:,} subnets": among(FEW),
        "one reply to a client that does not ask": [
            ("`option-data`", setups.hand_written, None, 0, False),
            ("kea-civic, by subnet", setups.hook_by_subnet, None, 0, False),
            ("kea-civic, with port rules", setups.hook_by_port(FEW), None, 0, False)]}


def count_case(title, index, family):
    """The instructions for a reply: all of them, and those in our callouts."""
    profile = profile_of_replies(family, *instruction_cases()[title][index][1:])
    return totals_in(profile)["Ir"] / REPLIES, in_our_callouts(profile) / REPLIES


def side_by_side(count, jobs):
    """Counts do not depend on what else runs, so each core takes a job, in a network of its own."""
    with multiprocessing.get_context("fork").Pool(min(len(CORES), 4), enter_private_network) as pool:
        return dict(zip(jobs, pool.starmap(count, jobs, chunksize=1)))


def simulate_leases(family, by, way):
    """The instructions, then each kind of miss, then the instructions with the misses counted in."""
    ports, hook, served = {"subnet": (0, setups.hook_by_subnet, BUILDING_PAYLOAD),
                           "port": (FEW, setups.hook_by_port(FEW), room_payload)}[by]
    setup, expected = (hook, served) if way == "kea-civic" else (setups.hand_written, BUILDING_PAYLOAD)
    totals = totals_in(profile_of_replies(family, setup, expected, ports, lease=True, flags=SIMULATION))
    missed = [sum(totals[event] for event in events) for events in MISSES.values()]
    assert all(missed), "the profile does not show every kind of miss"
    return [totals["Ir"], *missed, totals["Ir"] + INSTRUCTIONS_PER_MISS * sum(missed)]


def misses():
    """Code that runs once for each packet is cold, so it costs more time than its instructions suggest."""
    cases = [(family, by) for family in (4, 6) for by in ("subnet", "port")]
    counts = side_by_side(simulate_leases, [(*case, way) for case in cases for way in ("option-data", "kea-civic")])

    def ratios(family, by):
        return [f"{ours / base:.3f}"
                for ours, base in zip(counts[family, by, "kea-civic"], counts[family, by, "option-data"])]

    table("A new lease with simulated caches and branches, as a ratio to `option-data`",
          ["Set-up", "Instructions", *MISSES, f"All, with each miss as {INSTRUCTIONS_PER_MISS} instructions"],
          ([f"DHCPv{family}, by {by}", *ratios(family, by)] for family, by in cases))


def instructions():
    tables = instruction_cases()
    jobs = [(title, index, family) for title, cases in tables.items() for index, case in enumerate(cases)
            for family in ((4,) if "reservations" in case[0] else (4, 6))]
    counts = side_by_side(count_case, jobs)

    def cells(title, index, family):
        count, _ = counts.get((title, index, family), (0, 0))
        return [f"{count:,.0f}", f"{count / counts[title, 0, family][0]:.3f}"] if count else ["-", "-"]

    def shares(title, index, family):
        (base, _), (count, ours) = counts[title, 0, family], counts[title, index, family]
        assert ours > 0, "the profile does not show the hook's callouts"
        return [f"{ours:,.0f}", f"{count - ours - base:+,.0f}", f"{(count - ours) / base:.3f}"]

    for title, cases in tables.items():
        table(f"Instructions for {title}", ["Set-up", "DHCPv4", "Ratio", "DHCPv6", "Ratio"],
              ([case[0], *cells(title, index, 4), *cells(title, index, 6)] for index, case in enumerate(cases)))
    table("Where the added instructions go",
          ["Set-up", "In our callouts", "In the rest of Kea", "Ratio, were our callouts free"],
          ([f"DHCPv{family}, {name}", *shares(title, index, family)] for family in (4, 6) for name, title, index in [
              ("a reply by subnet", "one reply, by subnet", 1), ("a reply by port", "one reply, by port", 1),
              ("a reply by port name", "one reply, by port", 2), ("a new lease by port", "a new lease, by port", 1)]))
    misses()
