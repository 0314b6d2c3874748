"""The work of scripts/demo, once the hook is built: demo.py KEA-CIVIC HOOK [FILE...]"""
import contextlib
import csv
import io
import ipaddress
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import textwrap
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

Network = ipaddress.IPv4Network | ipaddress.IPv6Network
EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
LOOPBACK = {4: "127.0.0.1", 6: "::1"}
MOST_LOCATIONS = 10


@dataclass
class Client:
    """An imagined client that one of the rules should match."""

    title: str
    network: Network
    flags: list[str]
    named_location: str | None = None

    @property
    def address(self) -> str:
        return str(self.network[-min(2, self.network.num_addresses)])


def spare_network(family: int, number: int) -> Network:
    """From the ranges reserved for benchmarks, which an operator's rules are unlikely to hold."""
    return ipaddress.ip_network(f"198.18.{number}.0/24" if family == 4 else f"2001:2:0:{number}::/64")


def subnet_of(rule: str) -> Network:
    """For an address with no length, a usual subnet that starts there."""
    if rule.endswith("/0"):  # Kea has no such subnet, and any other is inside it.
        return spare_network(6 if ":" in rule else 4, MOST_LOCATIONS)
    if "/" in rule:
        return ipaddress.ip_network(rule)
    start = ipaddress.ip_address(rule)
    zeros = (int(start) & -int(start)).bit_length() - 1 if int(start) else 128
    return ipaddress.ip_network(f"{rule}/{max(start.max_prefixlen - zeros, 24 if start.version == 4 else 64)}")


def client_for(family: int, number: int, name: str, rows: list[dict[str, str]]) -> Client:
    for row in rows:
        if row.get("subnet") and (network := subnet_of(row["subnet"])).version == family:
            return Client(f"a client in {network}", network, [])
        facts = [(key, row[key]) for key in ("circuit-id", "remote-id", "hw-address", "duid") if row.get(key)]
        if facts and not row.get("relay"):
            title = "a client with " + " and ".join(f"{key} {value}" for key, value in facts)
            return Client(title, spare_network(family, number), [f"--{key}={value}" for key, value in facts])
    return Client(f"a client in a subnet whose user-context names {name}", spare_network(family, number), [], name)


def plan(table: str, only: list[str] | None) -> list[Client]:
    locations: dict[str, list[dict[str, str]]] = {}
    for row in csv.DictReader(io.StringIO(table)):
        locations.setdefault(row["id"], []).append(row)
    names = only or list(locations)[:MOST_LOCATIONS]
    if only is None and len(locations) > len(names):
        print(f"Showing the first {len(names)} of {len(locations)} locations.")
    return [client_for(family, number, name, locations[name])
            for number, name in enumerate(names) for family in (4, 6)]


def free_ports(family: int) -> list[int]:
    kind = socket.AF_INET if family == 4 else socket.AF_INET6
    with socket.socket(kind, socket.SOCK_DGRAM) as one, socket.socket(kind, socket.SOCK_DGRAM) as two:
        for each in (one, two):
            each.bind((LOOPBACK[family], 0))
        return [one.getsockname()[1], two.getsockname()[1]]


def configuration(family: int, clients: list[Client], hook: Path, files: list[str]) -> dict[str, Any]:
    subnets: list[dict[str, Any]] = []
    # Kea takes the first subnet that holds the link address, so the narrow ones go first.
    by_network = {client.network: client for client in clients if client.network.version == family}
    for client in sorted(by_network.values(), key=lambda each: -each.network.prefixlen):
        subnets.append({"id": len(subnets) + 1, "subnet": str(client.network),
                        "pools": [{"pool": f"{client.address} - {client.address}"}]})
        if client.named_location is not None:
            subnets[-1]["user-context"] = {"civic-location": client.named_location}
    server: dict[str, Any] = {
        "interfaces-config": {"interfaces": [f"lo/{LOOPBACK[family]}"]},
        "lease-database": {"type": "memfile", "persist": False},
        "hooks-libraries": [{"library": str(hook), "parameters": {"locations": files}}],
        f"subnet{family}": subnets,
    }
    if family == 4:
        server["interfaces-config"]["dhcp-socket-type"] = "udp"
    else:
        server["server-id"] = {"type": "EN", "enterprise-id": 32473, "identifier": "01", "persist": False}
    return {f"Dhcp{family}": server}


@contextlib.contextmanager
def running_kea(family: int, config: dict[str, Any], hook: Path, folder: Path) -> Iterator[list[str]]:
    """Yields the arguments with which `kea-civic query` reaches it."""
    name = f"kea-dhcp{family}"
    binary = shutil.copy(shutil.which(name) or sys.exit(f"{name} is not installed"), folder)
    (folder / f"{name}.conf").write_text(json.dumps(config, ensure_ascii=False), encoding="utf-8")
    port, client_port = map(str, free_ports(family))
    environment = {**os.environ, "KEA_HOOKS_PATH": str(hook.parent),
                   **{f"KEA_{each}_DIR": str(folder) for each in ("PIDFILE", "LOCKFILE", "DHCP_DATA")}}
    log = folder / f"{name}.log"
    with log.open("w") as output, subprocess.Popen(
            [binary, "-c", f"{binary}.conf", "-p", port, "-P", client_port],
            env=environment, stdout=output, stderr=output) as server:
        try:
            deadline = time.monotonic() + 120
            while f"DHCP{family}_STARTED" not in log.read_text(errors="replace"):
                if server.poll() is not None or time.monotonic() > deadline:
                    sys.exit(f"{name} did not start:\n{log.read_text(errors='replace')}")
                time.sleep(0.05)
            print(f"Started {name} on {LOOPBACK[family]} port {port}.")
            yield [LOOPBACK[family], "--port", port, "--client-port", client_port]
        finally:
            server.terminate()


def main(tool: str, hook: Path, given: list[str]) -> int:
    files = [os.path.abspath(each) for each in given] or [str(EXAMPLES / "locations.xml"), str(EXAMPLES / "campus")]
    listing = subprocess.run([tool, "list", "--format", "csv", *files], stdout=subprocess.PIPE, encoding="utf-8")
    if listing.returncode != 0:
        return 1
    clients = plan(listing.stdout, None if given else ["hq", "roadside", "library-301"])
    failures = 0
    print("Running private copies of Kea, to which AppArmor's profile does not apply.")
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as stack:
        servers = {family: stack.enter_context(
            running_kea(family, configuration(family, clients, hook, files), hook, Path(folder)))
            for family in (4, 6)}
        for client in clients:
            family = client.network.version
            answer = subprocess.run([tool, "query", *servers[family], "--link", client.address, *client.flags],
                                    stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
            failures += answer.returncode != 0
            print(f"\nDHCPv{family} gives {client.title}:\n{textwrap.indent(answer.stdout, '    ')}", end="")
    print("\nStopped both servers.")
    return 1 if failures else 0


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve(), sys.argv[3:]))
