"""The work of scripts/bench. Every set-up's replies are compared with the octets that they should hold."""
import multiprocessing
import os
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import setups
from client import REPLY_PORT
from databases import back_end
from live import live
from report import TRIAL, table
from server import COMMAND, civic, enter_private_network, kea_version, no_lease_cache
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload
from tables import tables

REPLIES, ROUNDS, STARTS = (20, 2, 1) if TRIAL else (300, 11, 3)
FEW, MANY, MOST = (10, 100, 1000) if TRIAL else (1000, 100000, 1000000)
CORES = [str(each) for each in sorted(os.sched_getaffinity(0))]


def instructions_per_reply(family, setup, expected, ports=0, asks=True, lease=False):
    """`expected` is the octets, or a function of the port. Only the replies are counted, after a warm-up."""
    with prepared(family, setup) as kea:
        output = kea.folder / "callgrind"
        kea.start(seconds=600, wrapper=["valgrind", "--tool=callgrind", "--instr-atstart=no",
                                        f"--callgrind-out-file={output}"])

        def control(*command):
            subprocess.run(["vgdb", f"--pid={kea.process.pid}", *command], check=True, capture_output=True)

        def ask(count):
            for number in range(count):
                port = number * 7919 % ports if ports else None
                client = kea.client(asks=asks, **(port_ids(port) if ports else {}))
                reply = client.acquire() if lease else client.offer()
                assert reply.civic == (expected(port) if callable(expected) else expected)

        control("instrumentation", "on")
        ask(REPLIES // 10)
        control("zero")
        ask(REPLIES)
        control("dump")
        profile = Path(f"{output}.1").read_text()
        if "CIVIC_PROFILE" in os.environ:
            Path(os.environ["CIVIC_PROFILE"]).write_text(profile)
        return int(re.search(r"^totals: (\d+)", profile, re.M)[1]) / REPLIES


def instruction_cases():
    """Each table's title, and its set-ups with the arguments for instructions_per_reply. The first is the baseline."""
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
    return instructions_per_reply(family, *instruction_cases()[title][index][1:])


def instructions():
    """Counts do not depend on what else runs, so each core takes a case, in a network of its own."""
    tables = instruction_cases()
    jobs = [(title, index, family) for title, cases in tables.items() for index, case in enumerate(cases)
            for family in ((4,) if "reservations" in case[0] else (4, 6))]
    with multiprocessing.get_context("fork").Pool(min(len(CORES), 4), enter_private_network) as pool:
        counts = dict(zip(jobs, pool.starmap(count_case, jobs, chunksize=1)))

    def cells(title, index, family):
        count = counts.get((title, index, family))
        return [f"{count:,.0f}", f"{count / counts[title, 0, family]:.3f}"] if count else ["-", "-"]

    for title, cases in tables.items():
        table(f"Instructions for {title}", ["Set-up", "DHCPv4", "Ratio", "DHCPv6", "Ratio"],
              ([case[0], *cells(title, index, 4), *cells(title, index, 6)] for index, case in enumerate(cases)))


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


def start_cost(setup, ports):
    """Median seconds and peak MiB for Kea's start, and the same for check if the hook is used."""
    with prepared(4, setup) as kea:
        starts, checks = [], []
        for _ in range(STARTS):
            kea.start(seconds=600)
            assert kea.client(**port_ids(ports - 1)).offer().civic == room_payload(ports - 1)
            starts.append((kea.seconds_to_start, kea.memory("VmHWM") / 1024))
            kea.stop()
            if kea.config["hooks-libraries"]:
                began = time.monotonic()
                peak = subprocess.run(["time", "-f", "%M", COMMAND, "check", kea.locations], check=True,
                                      capture_output=True, text=True).stderr.split()[-1]
                checks.append((time.monotonic() - began, int(peak) / 1024))
    return [[statistics.median(each) for each in zip(*runs)] for runs in (starts, checks)]


def start():
    (seconds, memory), _ = start_cost(setups.reservations(MANY), MANY)
    costs = {(form, ports): start_cost(setups.hook_by_port(ports, form), ports)
             for form in ("XML", "CSV") for ports in (MANY, MOST)}
    table(f"Kea's start with {MANY:,} ports", ["Set-up", "Seconds", "Times faster", "Peak MiB", "Times smaller"], [
        ["Reservations", f"{seconds:.2f}", "1", f"{memory:.0f}", "1"],
        *([f"kea-civic, {form}", f"{time_taken:.2f}", f"{seconds / time_taken:.1f}", f"{peak:.0f}",
           f"{memory / peak:.1f}"] for form in ("XML", "CSV") for time_taken, peak in [costs[form, MANY][0]])])
    table(f"{MOST:,} ports, against {MANY:,}", ["Set-up", "Seconds", "Ratio", "Peak MiB", "Ratio"], (
        [f"{name}, {form}", f"{many[0]:.2f}", f"{many[0] / few[0]:.1f}", f"{many[1]:.0f}", f"{many[1] / few[1]:.1f}"]
        for index, name in enumerate(["Kea's start", "`kea-civic check`"]) for form in ("XML", "CSV")
        for few, many in [(costs[form, MANY][index], costs[form, MOST][index])]))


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
    parts = {each.__name__: each for each in (instructions, throughput, queries, start, reload, tables, live)}
    if not set(names) <= set(parts):
        sys.exit(f"usage: scripts/bench [2.2|2.6|3.0] [{'|'.join(parts)}]...")
    enter_private_network()
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{civic('--version').stdout.strip()}, on {os.cpu_count()} cores of {processor[1] if processor else '?'}.")
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
