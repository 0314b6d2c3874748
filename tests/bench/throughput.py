"""The part of the benchmark that counts leases a second."""
import contextlib
import os
import re
import statistics
import subprocess
import time

import setups
from client import ACK, DISCOVER, REPLY_PORT, REQUEST, option4
from report import CORES, FEW, TRIAL, table
from server import kea_version
from setups import BUILDING_PAYLOAD, port_ids, prepared, room_payload

FLOODS, BURSTS, LEASES_IN_BURST = (2, 2, 100) if TRIAL else (11, 61, 1000)
WAITING = 32  # Enough to keep Kea busy, and fewer than its queue holds.
ON_KEAS_CORES = ["taskset", "-c", ",".join(CORES[1:])]
HEX, HEX_WITH_IDS = "`option-data`", "`option-data`, with option 82"
HEX_AGAIN = "`option-data` again, to show the noise"
BY_SUBNET, BY_PORT = "kea-civic, by subnet", f"kea-civic, {FEW:,} ports"
STASH = f"{FEW:,} reservations, with Kea's stash"


def lossless_rate(kea, by_port):
    """A client starts as another finishes. The packets are made before the clock starts, and checked after."""
    ports = [number * 7919 % FEW for number in range(LEASES_IN_BURST)]
    clients = [kea.client(**(port_ids(port) if by_port else {})) for port in ports]
    server, wish = (clients[0].SERVER, kea.port), option4(50, b"wish")
    server_id = option4(54, clients[0].offer().all(54)[0])
    discovers = [client.packet(DISCOVER) for client in clients]
    requests = {client.mac: client.packet(REQUEST, wish + server_id).split(wish) for client in clients}
    answers = {}
    with clients[0].open() as channel:
        began = time.monotonic()
        for _ in range(WAITING):
            channel.sendto(discovers.pop(), server)
        for _ in range(2 * LEASES_IN_BURST):
            reply = channel.recv(2048)
            address, mac = reply[16:20], reply[28:34]
            if around := requests.pop(mac, None):
                channel.sendto(option4(50, address).join(around), server)
                continue
            answers[mac] = reply
            if discovers:
                channel.sendto(discovers.pop(), server)
        seconds = time.monotonic() - began
    rooms = by_port and "option-data" not in kea.config["subnet4"][0]
    for client, port in zip(clients, ports):
        answer = client.parse(answers[client.mac])
        assert (answer.type, answer.civic) == (ACK, room_payload(port) if rooms else BUILDING_PAYLOAD)
    return LEASES_IN_BURST / seconds


def flooded_rate(setup, by_port):
    """perfdhcp does not ask for the option, so each set-up is told to send it anyway."""
    with prepared(4, setup, threads=2, parameters={"always-send": True}) as kea:
        own = kea.config["subnet4"][0]
        own["relay"] = {"ip-addresses": ["127.0.0.1"]}
        for holder in [own, *own.get("reservations", [])]:
            for option in holder.get("option-data", []):
                option["always-send"] = True
        kea.start(wrapper=ON_KEAS_CORES)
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


def all_setups():
    """By name: the set-up, and whether its clients have a port's ids."""
    return {HEX: (setups.hand_written, False),
            BY_SUBNET: (setups.hook_by_subnet, False),
            HEX_WITH_IDS: (setups.hand_written, True),
            BY_PORT: (setups.hook_by_port(FEW), True),
            **({STASH: (setups.reservations_with_stash(FEW), True)} if kea_version() >= (2, 6) else {}),
            HEX_AGAIN: (setups.hand_written, False)}


def compare(title, rounds, measure):
    """Each round measures every set-up once, and ratios are taken within a round."""
    names = list(all_setups())
    rates = {name: [] for name in names}
    for turn in range(rounds):
        for name in names[::1 if turn % 2 else -1]:
            rates[name].append(measure(name))

    def row(name, base):
        ratios = sorted(ours / theirs for ours, theirs in zip(rates[name], rates[base]))
        low, middle, high = statistics.quantiles(ratios, method="inclusive")
        return [name, base, *(f"{statistics.median(rates[each]):,.0f}" for each in (name, base)), f"{middle:.3f}",
                f"{low:.2f} to {high:.2f}", f"{ratios[0]:.2f} to {ratios[-1]:.2f}"]

    pairs = [(BY_SUBNET, HEX), (BY_PORT, HEX_WITH_IDS), (BY_PORT, STASH), (HEX_AGAIN, HEX)]
    table(f"{title}, {rounds} rounds",
          ["Set-up", "Against", "Its rate", "The other's", "Median ratio", "Middle half", "All rounds"],
          (row(name, base) for name, base in pairs if base in rates))


def throughput():
    runs = all_setups()
    with contextlib.ExitStack() as stack:
        servers = {name: stack.enter_context(prepared(4, setup, threads=2, port=1100 + number))
                   for number, (name, (setup, _)) in enumerate(runs.items())}
        for kea in servers.values():
            kea.start(wrapper=ON_KEAS_CORES)
        stack.callback(os.sched_setaffinity, 0, os.sched_getaffinity(0))
        os.sched_setaffinity(0, [int(CORES[0])])
        compare("Leases a second with no packet lost", BURSTS, lambda name: lossless_rate(servers[name], runs[name][1]))
    compare("Leases a second in a flood", FLOODS, lambda name: flooded_rate(*runs[name]))
