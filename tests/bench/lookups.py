"""The part of the benchmark for kea-civic-server: a lookup's time, floods, and memory."""
import contextlib
import ipaddress
import itertools
import math
import random
import socket
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import floods
from asking import LEASES, PBX, Pbx, by_held, by_json, exchange, is_whole, leased, request, socket_from
from devices import mac_of, start_with_leases
from floods import HANDSHAKES, IDLERS, LARGE_SENDERS, PHONES, STRANGERS, Visit, coming_from, flooding, run_visits
from http_control import Certificates, HttpControl
from location_server import LocationServer, free_port, login
from report import TRIAL, table
from server import wait_until
from setups import QuietKea, port_files, port_ids, room_payload

ROUNDS, LOOKUPS, REQUESTS, REMEMBERED = (200, 30, 2000, 50) if TRIAL else (10000, 3000, 1000000, 5000)
# Seconds of a flood without the PBX, and the most for the lookups of a PBX that the server cannot tell from the flood.
ALONE, LONGEST_IN_CROWD = (0.5, 1) if TRIAL else (3, 10)
NEW_PBXS = ipaddress.ip_network("100.64.0.0/16")
EVERYONE = [PHONES, STRANGERS, HANDSHAKES, IDLERS, LARGE_SENDERS]


@contextlib.contextmanager
def kea_with_leases(folder):
    """It logs only errors, since a line for each command would slow the raw command and flatter the server."""
    kea = QuietKea(4, folder, {**port_files(LEASES, "CSV"), "rest.csv": "parent,subnet\nhq,10.0.0.0/8\n"},
                   config={"subnet4": [{"id": 1, "subnet": "10.0.0.0/8"}]})
    try:
        yield start_with_leases(kea, LEASES, port_ids)
    finally:
        kea.stop()


@contextlib.contextmanager
def serving(kea, certificates, config=None):
    """A new server, with a plain listener and one for TLS. No user has `networks`."""
    with tempfile.TemporaryDirectory(prefix="civic-") as folder:
        server = LocationServer(Path(folder) / "server", [kea], {"self-networks": ["10.0.0.0/8"], **(config or {})})
        server.tls_port, server.authority = free_port(), certificates.authority
        server.config["listeners"] = [
            {"address": "127.0.0.1", "port": server.port, "plain-passwords": True},
            {"address": "127.0.0.1", "port": server.tls_port, "cert-file": str(certificates.cert),
             "key-file": str(certificates.key)}]
        try:
            server.start()
            with Pbx(server) as pbx:
                assert pbx.seconds_for(*by_json(0)) < math.inf, server.log()
            yield server
            assert server.process.poll() is None and "INTERNAL_ERROR" not in server.log()
        finally:
            server.stop()


def mebibytes(server, field):
    return int(Path(f"/proc/{server.process.pid}/status").read_text().split(f"{field}:")[1].split()[0]) / 1024


def main_thread_seconds(kea):
    return int(Path(f"/proc/{kea.process.pid}/task/{kea.process.pid}/schedstat").read_text().split()[0]) / 1e9


def judged(figure, is_met):
    return figure if is_met else f"{figure}, missed"


def lookup_times(kea, server):
    """Each round asks in every way once, in a random order, each for a random device."""
    def raw(device):
        """Kea takes one command on a connection. Making and closing our socket are left off the clock."""
        question = b'{"command":"civic-locate","arguments":{"ip":"%s"}}' % leased(device).encode()
        with socket.socket(socket.AF_UNIX) as channel:
            answer, seconds = exchange(channel, question, lambda text: text.count(b"{") == text.count(b"}"), control)
        assert room_payload(device).hex().encode() in answer, answer
        return seconds

    def through_server(form):
        def ask(device):
            question, room = form(device)
            answer, seconds = exchange(kept, question, is_whole)
            assert room in answer, answer
            return seconds
        return ask

    def client_alone(_):
        """The same calls, when the answer is already there."""
        far.sendall(b"answer")
        _, seconds = exchange(near, b"question", bool)
        far.recv(100)
        return seconds

    control, (near, far) = str(kea.folder / "control"), socket.socketpair()
    ways = {"The client alone": client_alone, "`civic-locate` on Kea's socket": raw,
            "The server, JSON": through_server(by_json), "The server, HELD": through_server(by_held)}
    times = {name: [] for name in ways}
    with near, far, socket_from(PBX) as kept:
        kept.connect(("127.0.0.1", server.port))
        for _ in range(ROUNDS):
            for name in random.sample(list(ways), len(ways)):
                times[name].append(1e6 * ways[name](random.randrange(LEASES)))
    return times


def speed(kea, server):
    figures = {name: (statistics.median(each), statistics.mean(each))
               for name, each in lookup_times(kea, server).items()}
    client, raw, *_ = figures.values()

    def ratios(name):
        if not name.startswith("The server"):
            return ["-"] * 3
        net = [(ours - own) / (theirs - own) for ours, theirs, own in zip(figures[name], raw, client)]
        return [*(judged(f"{ratio:.2f}", ratio <= 2) for ratio in net), "2"]

    table(f"A lookup among {LEASES:,} leases, {ROUNDS:,} rounds",
          ["Asking", "Median µs", "Mean µs", "Ratio of medians", "Ratio of means", "Target"],
          ([name, f"{median:.0f}", f"{mean:.0f}", *ratios(name)] for name, (median, mean) in figures.items()))


def questions(longest):
    deadline = time.monotonic() + longest
    for number in range(LOOKUPS):
        if time.monotonic() < deadline:
            yield (by_json, by_held)[number % 2](random.randrange(LEASES))


def on_kept(pbx, longest=60):
    return [pbx.seconds_for(*question) for question in questions(longest)]


def on_new(server, sources, longest=60, at_once=1):
    def ask(question, source):
        with Pbx(server, source) as pbx:
            return pbx.seconds_for(*question) if time.monotonic() < deadline else None

    deadline = time.monotonic() + longest
    with ThreadPoolExecutor(at_once) as pool:
        return [seconds for seconds in pool.map(ask, questions(longest), sources) if seconds is not None]


def slowest_in_thousand(times):
    """Of 3,000, the third slowest."""
    slow = 1000 * sorted(times)[-max(1, len(times) // 1000)]
    if slow == math.inf:
        return judged(f"{times.count(math.inf):,} of {len(times):,} failed", False)
    return judged(f"{slow:.1f}" + ("" if len(times) == LOOKUPS else f" (of {len(times):,})"), slow < 250)


def flood_row(kea, server, crowds, is_apart=True, is_new=False):
    """Kea's share is taken from the flood's start, before the PBX adds its own questions."""
    sources = map(str, random.sample(list(NEW_PBXS.hosts()), LOOKUPS)) if is_new else itertools.repeat(PBX)
    limits = {} if is_apart else {"longest": LONGEST_IN_CROWD}
    with Pbx(server) as pbx:
        wait_until(lambda: pbx.seconds_for(*by_json(0)) < math.inf, "the last flood to be forgotten")
        began, used = time.monotonic(), main_thread_seconds(kea)
        with flooding(server, crowds) as outcomes:
            time.sleep(ALONE)
            share = (main_thread_seconds(kea) - used) / (time.monotonic() - began)
            kept = "-" if is_new else slowest_in_thousand(on_kept(pbx, **limits))
            new = slowest_in_thousand(on_new(server, sources, **limits, at_once=1 if is_apart else 16))
        seconds = time.monotonic() - began
    peak = mebibytes(server, "VmHWM")
    return [f"{sum(outcomes.values()) / seconds:,.0f}", judged(f"{share:.1%}", share <= 0.1), kept, new,
            judged(f"{peak:.1f}", peak < 30)]


def flood_rows(kea, certificates):
    yield ["Target", "-", "10%", "250", "250", "30"]
    harmless = STRANGERS._replace(next_visit=lambda: floods.stranger(guessed="admin"))
    from_pbx = [coming_from(PBX, crowd) for crowd in (harmless, HANDSHAKES, IDLERS, LARGE_SENDERS)]
    with serving(kea, certificates) as server:
        for name, crowds in [("None", []), ("Phones, by GET and HELD", [PHONES]),
                             ("Strangers: `/health`, wrong passwords, junk", [STRANGERS]),
                             ("TLS handshakes", [HANDSHAKES]), ("Idle and slow connections", [IDLERS]),
                             ("The largest requests, over TLS", [LARGE_SENDERS]), ("All five", EVERYONE)]:
            yield [name, *flood_row(kea, server, crowds)]
        yield ["All but phones, from the PBX's own address", *flood_row(kea, server, from_pbx, is_apart=False)]
        yield ["Guesses at the PBX's password, from its own address",
               *flood_row(kea, server, [coming_from(PBX, STRANGERS)], is_apart=False)]
        yield ["All five, and each lookup is a PBX's first login",
               *flood_row(kea, server, EVERYONE, is_apart=False, is_new=True)]
        server.config["users"][0]["networks"] = [f"{PBX}/32", str(NEW_PBXS)]
        server.save_config()
        assert server.reload()
        yield ["The same, when its user has `networks`", *flood_row(kea, server, EVERYONE, is_new=True)]


def memory_by_url(kea, certificates):
    def row(name, config):
        with serving(kea, certificates, config) as server, Pbx(server) as pbx:
            times = on_kept(pbx, longest=ALONE)
            quiet = mebibytes(server, "VmHWM")
            # Other floods would lower the peak, by crowding these out.
            with flooding(server, [LARGE_SENDERS, coming_from(PBX, LARGE_SENDERS._replace(size=63))]):
                time.sleep(ALONE)
                on_kept(pbx, longest=ALONE)
            peak = mebibytes(server, "VmHWM")
        return [name, f"{1000 * statistics.median(times):.2f}", f"{quiet:.1f}", judged(f"{peak:.1f}", peak < 30), "30"]

    with HttpControl(kea, password="kea-0123456789abcdef", certificates=certificates) as http:
        table("The server's memory, by how it reaches Kea",
              ["Kea's entry", "Median ms of a lookup", "Peak MiB", "With every connection full", "Target"],
              [row("`socket`", {}), row("`url`, with https", {"kea": [http.entry]})])


def mixed_visits(requests):
    """Of each 200 requests, 40 are a PBX's lookups. Phones have only as many as their share of Kea's time allows."""
    for _ in range(requests // 200):
        devices = [random.randrange(LEASES) for _ in range(38)]
        # The last two are for a MAC address, and for an IP address with no lease.
        yield Visit(PBX, [form(device)[0] for form, device in zip(itertools.cycle([by_json, by_held]), devices)] + [
            request(f"/v1/location?{query}", login("pbx"))
            for query in (f"mac={mac_of(devices[0]).hex(':')}", f"format=pidf-lo&ip={leased(LEASES + devices[0])}")])
        yield Visit(floods.any_phone(), [floods.OWN_LOCATION, floods.LARGE], "tls")
        # It asks too often, and is mostly refused.
        yield Visit(leased(0), [floods.OWN_HELD] * 13 + [floods.HEALTH])
        # An answer about health may wait a tenth of a second, so more of those would take an hour.
        for visit in (floods.stranger() for _ in range(16)):
            yield visit._replace(requests=[floods.JUNK[0] if each == floods.HEALTH else each
                                           for each in visit.requests])


def growth(kea, certificates):
    """On a new server, since the memory that a flood has freed would hide a leak."""
    def rows():
        # The server remembers the last 4,096 phones and guessers, so those tables are filled first.
        for visit in (floods.phone, floods.stranger):
            run_visits(server, (each._replace(requests=each.requests[1:2])
                                for each in itertools.islice(iter(visit, None), REMEMBERED)), 48)
        answered, sizes = 0, []
        for step in range(1, 11):
            outcomes = run_visits(server, mixed_visits(REQUESTS // 10), 16)
            assert outcomes["200"] > REQUESTS // 50 and not outcomes["503"], outcomes
            answered += sum(outcomes.values()) - outcomes["closed"]
            sizes.append(mebibytes(server, "VmRSS"))
            grown = 1024 * (sizes[-1] - sizes[0])
            if step in (1, 2, 5, 10):
                yield [f"{answered:,}", f"{server.log().count('CIVIC_SERVER_LOOKUP'):,}", f"{sizes[-1]:.2f}",
                       judged(f"{grown:+.0f}", grown < 512), "0, within 512"]

    with serving(kea, certificates) as server:
        table(f"The server's memory over {REQUESTS:,} requests",
              ["Requests answered", "A PBX's lookups among them", "Resident MiB", "Growth in KiB", "Target"], rows())


def lookups():
    with tempfile.TemporaryDirectory(prefix="civic-") as folder, kea_with_leases(Path(folder) / "kea") as kea:
        certificates = Certificates(Path(folder) / "tls")
        with serving(kea, certificates) as server:
            speed(kea, server)
        table(f"Floods, and a PBX's slowest answer in a thousand, of {LOOKUPS:,}",
              ["Flood", "Its requests and connections a second", "Share of Kea's main thread",
               "ms on a kept connection", "ms on a new one", "Peak MiB so far"], flood_rows(kea, certificates))
        growth(kea, certificates)
        memory_by_url(kea, certificates)
