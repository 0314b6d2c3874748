"""The work of scripts/bench. Every set-up's replies are compared with the octets that they should hold."""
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
from server import COMMAND, civic, enter_private_network
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload

REPLIES = 500
PAIRS = 15
STARTS = 5
CORES = [str(each) for each in sorted(os.sched_getaffinity(0))]


def table(title, header, rows):
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def instructions_per_reply(family, setup, expected, ports=0, asks=True):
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
                reply = kea.client(asks=asks, **(port_ids(port) if ports else {})).offer()
                assert reply.civic == (expected(port) if callable(expected) else expected)

        control("instrumentation", "on")
        ask(50)
        control("zero")
        ask(REPLIES)
        control("dump")
        profile = Path(f"{output}.1").read_text()
        if "CIVIC_PROFILE" in os.environ:
            Path(os.environ["CIVIC_PROFILE"]).write_text(profile)
        return int(re.search(r"^totals: (\d+)", profile, re.M)[1]) / REPLIES


def instructions():
    def compare(title, cases):
        """The first case is the baseline. Gives the counts by name and family."""
        counts = {name: {family: instructions_per_reply(family, *arguments)
                         for family in ((4,) if "reservations" in name else (4, 6))} for name, *arguments in cases}
        base = counts[cases[0][0]]
        table(title, ["Set-up", "DHCPv4", "Ratio", "DHCPv6", "Ratio"], (
            [name, *(cell for family in (4, 6) for cell in (
                [f"{each[family]:,.0f}", f"{each[family] / base[family]:.3f}"] if family in each else ["-", "-"]))]
            for name, each in counts.items()))
        return counts

    compare("Instructions for one reply, by subnet", [
        ("`option-data`", setups.hand_written, BUILDING_PAYLOAD),
        ("kea-civic", setups.hook_by_subnet, BUILDING_PAYLOAD),
        ("`flex_option`", setups.flex_option, BUILDING_PAYLOAD),
        ("No option", setups.no_option, None)])
    counts = compare("Instructions for one reply, by port", [
        ("`option-data`, one address for all ports", setups.hand_written, BUILDING_PAYLOAD, 1000),
        ("kea-civic, 1,000 ports", setups.hook_by_port(1000), room_payload, 1000),
        ("kea-civic, 1,000,000 ports", setups.hook_by_port(1000000), room_payload, 1000000),
        ("1,000 reservations", setups.reservations(1000), room_payload, 1000),
        ("1,000 classes", setups.classes(1000), room_payload, 1000),
        ("No option", setups.no_option, None, 1000)])
    few, many, none = (counts[name] for name in ("kea-civic, 1,000 ports", "kea-civic, 1,000,000 ports", "No option"))
    print("\nThe hook's share of a reply (over no option) with 1,000,000 ports, against 1,000: " + " and ".join(
        f"{(many[each] - none[each]) / (few[each] - none[each]):.3f} for DHCPv{each}" for each in (4, 6)) + ".")
    compare("Instructions for one reply, among 1,000 subnets", [
        ("`option-data`", setups.among_subnets(1000, setups.hand_written), BUILDING_PAYLOAD),
        ("kea-civic", setups.among_subnets(1000, setups.hook_by_subnet), BUILDING_PAYLOAD)])
    compare("Instructions for one reply to a client that does not ask", [
        ("`option-data`", setups.hand_written, None, 0, False),
        ("kea-civic, by subnet", setups.hook_by_subnet, None, 0, False),
        ("kea-civic, with port rules", setups.hook_by_port(1000), None, 0, False)])


def leases_per_second(setup, by_port):
    """perfdhcp does not ask for the option, so each set-up is told to send it anyway."""
    with prepared(4, setup, threads=2, parameters={"always-send": True}) as kea:
        own = kea.config["subnet4"][0]
        own["relay"] = {"ip-addresses": ["127.0.0.1"]}
        for option in own.get("option-data", []):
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
        rooms = by_port and kea.config["hooks-libraries"]
        assert kea.client(asks=False, **ids).offer().civic == (room_payload(7) if rooms else BUILDING_PAYLOAD)
        return float(re.search(r"Rate: ([\d.]+) 4-way", output)[1])


def throughput():
    def row(name, setup, by_port):
        pairs = []
        for turn in range(PAIRS):
            order = [setups.hand_written, setup][::1 if turn % 2 else -1]
            pairs.append([leases_per_second(each, by_port) for each in order][::1 if turn % 2 else -1])
        ratios = sorted(ours / theirs for theirs, ours in pairs)
        low, middle, high = statistics.quantiles(ratios)
        return [name, *(f"{statistics.median(each):,.0f}" for each in zip(*pairs)), f"{middle:.3f}",
                f"{low:.2f} to {high:.2f}", f"{ratios[0]:.2f} to {ratios[-1]:.2f}"]

    table(f"Leases a second, {PAIRS} pairs of runs",
          ["Set-up", "`option-data`", "This set-up", "Median ratio", "Middle half", "All pairs"],
          (row(*case) for case in [("kea-civic, by subnet", setups.hook_by_subnet, False),
                                   ("kea-civic, 1,000 ports", setups.hook_by_port(1000), True),
                                   ("`option-data` again, to show the noise", setups.hand_written, False)]))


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
    (seconds, memory), _ = start_cost(setups.reservations(100000), 100000)
    costs = {(form, ports): start_cost(setups.hook_by_port(ports, form), ports)
             for form in ("XML", "CSV") for ports in (100000, 1000000)}
    table("Kea's start with 100,000 ports", ["Set-up", "Seconds", "Times faster", "Peak MiB", "Times smaller"], [
        ["Reservations", f"{seconds:.2f}", "1", f"{memory:.0f}", "1"],
        *([f"kea-civic, {form}", f"{time_taken:.2f}", f"{seconds / time_taken:.1f}", f"{peak:.0f}",
           f"{memory / peak:.1f}"] for form in ("XML", "CSV") for time_taken, peak in [costs[form, 100000][0]])])
    table("1,000,000 ports, against 100,000", ["Set-up", "Seconds", "Ratio", "Peak MiB", "Ratio"], (
        [f"{name}, {form}", f"{many[0]:.2f}", f"{many[0] / few[0]:.1f}", f"{many[1]:.0f}", f"{many[1] / few[1]:.1f}"]
        for index, name in enumerate(["Kea's start", "`kea-civic check`"]) for form in ("XML", "CSV")
        for few, many in [(costs[form, 100000][index], costs[form, 1000000][index])]))


def reload_pause(ports, threads):
    """Seconds for civic-reload, and the longest that a client waited meanwhile."""
    with prepared(4, setups.hook_by_port(ports), threads=threads) as kea, ThreadPoolExecutor(1) as operator:
        kea.start(seconds=600)
        began = time.monotonic()
        reloading = operator.submit(lambda: (kea.command("civic-reload")["result"], time.monotonic() - began))
        waits = [0]
        while not reloading.done():
            sent = time.monotonic()
            assert kea.client(**port_ids(7)).offer().civic == room_payload(7)
            waits.append(time.monotonic() - sent)
        assert reloading.result()[0] == 0
        return [f"{reloading.result()[1]:.3f}", f"{max(waits):.3f}"]


def reload():
    table("Seconds for `civic-reload` of a CSV wiremap",
          ["Ports", "Command, one thread", "Longest wait for a reply", "Command, four threads", "Longest wait"],
          ([f"{ports:,}", *reload_pause(ports, 0), *reload_pause(ports, 4)] for ports in (1000, 100000, 1000000)))


def main(names):
    parts = {each.__name__: each for each in (instructions, throughput, start, reload)}
    if not set(names) <= set(parts):
        sys.exit(f"usage: scripts/bench [{'|'.join(parts)}]...")
    enter_private_network()
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{civic('--version').stdout.strip()}, on {os.cpu_count()} cores of {processor[1] if processor else '?'}.")
    for name in names or parts:
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
