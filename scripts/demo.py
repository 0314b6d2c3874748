"""The work of scripts/demo, once all is built: demo.py KEA-CIVIC HOOK KEA-CIVIC-SERVER [FILE...]"""
import base64
import contextlib
import csv
import http.client
import io
import ipaddress
import json
import os
import secrets
import shutil
import signal
import socket
import struct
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
    facts: dict[str, str]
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
            return Client(f"a client in {network}", network, {})
        facts = [(key, row[key]) for key in ("circuit-id", "remote-id", "hw-address", "duid") if row.get(key)]
        if facts and not row.get("relay"):
            title = row.get("title") or "a client with " + " and ".join(f"{key} {value}" for key, value in facts)
            return Client(title, spare_network(family, number), dict(facts))
    return Client(f"a client in a subnet whose user-context names {name}", spare_network(family, number), {}, name)


def with_ids(row: dict[str, str], lookup: list[str]) -> dict[str, str]:
    """The row with the ids that its switch and port stand for, and a title that speaks of those."""
    names = {flag: row[column] for flag, column in [("switch", "switch"), ("interface", "port")] if row.get(column)}
    if not names:
        return row
    flags = {**names, **({} if row.get("switch") else {"remote-id": row.get("remote-id", "")})}
    answer = subprocess.run([*lookup, *(f"--{key}={value}" for key, value in flags.items() if value)],
                            capture_output=True, encoding="utf-8")
    ids = {key: value for key, value in json.loads(answer.stdout or "{}").items() if key.endswith("-id")}
    return {**row, **ids, "title": "a client on " + " ".join(names.values())}


def plan(table: str, lookup: list[str], only: list[str] | None) -> list[Client]:
    locations: dict[str, list[dict[str, str]]] = {}
    for row in csv.DictReader(io.StringIO(table)):
        locations.setdefault(row["id"], []).append(row)
    names = only or list(locations)[:MOST_LOCATIONS]
    if only is None and len(locations) > len(names):
        print(f"Showing the first {len(names)} of {len(locations)} locations.")
    rows = {name: [with_ids(row, lookup) for row in locations[name][:MOST_LOCATIONS]] for name in names}
    return [client_for(family, number, name, rows[name])
            for number, name in enumerate(names) for family in (4, 6)]


def free_ports(family: int) -> list[int]:
    kind = socket.AF_INET if family == 4 else socket.AF_INET6
    with socket.socket(kind, socket.SOCK_DGRAM) as one, socket.socket(kind, socket.SOCK_DGRAM) as two:
        for each in (one, two):
            each.bind((LOOPBACK[family], 0))
        return [one.getsockname()[1], two.getsockname()[1]]


def configuration(family: int, clients: list[Client], hook: Path, files: list[str], folder: str) -> dict[str, Any]:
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
        "control-socket": {"socket-type": "unix", "socket-name": f"{folder}/control{family}"},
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
def running(command: list[str], started: str, log: Path, environment: dict[str, str] | None = None) -> Iterator[None]:
    """Runs a server, and waits until its log has the text `started`."""
    with log.open("w") as output, subprocess.Popen(command, env=environment, stdout=output, stderr=output) as server:
        try:
            deadline = time.monotonic() + 120
            while started not in log.read_text(errors="replace"):
                if server.poll() is not None or time.monotonic() > deadline:
                    sys.exit(f"{Path(command[0]).name} did not start:\n{log.read_text(errors='replace')}")
                time.sleep(0.05)
            yield
        finally:
            server.terminate()


@contextlib.contextmanager
def running_kea(family: int, config: dict[str, Any], hook: Path, folder: Path) -> Iterator[tuple[str, str]]:
    """Yields its port, and the port to which it replies."""
    name = f"kea-dhcp{family}"
    binary = shutil.copy(shutil.which(name) or sys.exit(f"{name} is not installed"), folder)
    (folder / f"{name}.conf").write_text(json.dumps(config, ensure_ascii=False), encoding="utf-8")
    port, client_port = map(str, free_ports(family))
    environment = {**os.environ, "KEA_HOOKS_PATH": str(hook.parent),
                   **{f"KEA_{each}_DIR": str(folder)
                      for each in ("PIDFILE", "LOCKFILE", "DHCP_DATA", "CONTROL_SOCKET")}}
    with running([binary, "-c", f"{binary}.conf", "-p", port, "-P", client_port], f"DHCP{family}_STARTED",
                 folder / f"{name}.log", environment):
        print(f"Started {name} on {LOOPBACK[family]} port {port}.")
        yield port, client_port


@contextlib.contextmanager
def running_location_server(binary: str, password: str, folder: Path) -> Iterator[int]:
    """Yields its port. It asks the DHCPv4 server, and lets in only the user pbx."""
    with socket.create_server((LOOPBACK[4], 0)) as probe:
        port = probe.getsockname()[1]
    password_file, config = folder / "pbx.password", folder / "kea-civic-server.conf"
    password_file.touch(0o600)
    password_file.write_text(password)
    config.write_text(json.dumps({"CivicServer": {
        "listeners": [{"address": LOOPBACK[4], "port": port}],
        "kea": [{"socket": f"{folder}/control4"}],
        "users": [{"name": "pbx", "password-file": str(password_file), "role": "locate"}],
    }}, ensure_ascii=False), encoding="utf-8")
    with running([binary, "-c", str(config)], "CIVIC_SERVER_STARTED", folder / "kea-civic-server.log"):
        print(f"\nStarted kea-civic-server on {LOOPBACK[4]} port {port}.")
        yield port


def octets_of(text: str) -> bytes:
    """An id as `kea-civic list` spells it."""
    return bytes.fromhex(text[2:]) if text.startswith("0x") else text.encode()


def take_lease(client: Client, port: str, client_port: str) -> str:
    """Plays a DHCPv4 phone that does not ask for its location, and its relay. Returns its hardware address."""
    def option(code: int, value: bytes) -> bytes:
        return b"".join(bytes([code, len(value[i:i + 255])]) + value[i:i + 255] for i in range(0, len(value), 255))

    facts = client.facts
    mac = bytes.fromhex(facts.get("hw-address", "00:00:5e:00:53:01").replace(":", ""))[:16]
    here, address = socket.inet_aton(LOOPBACK[4]), socket.inet_aton(client.address)
    agent = b"".join(option(code, octets_of(facts.get(key, ""))) for code, key in [(1, "circuit-id"), (2, "remote-id")])
    duid = bytes.fromhex(facts.get("duid", "").replace(":", ""))
    request = b"".join([
        struct.pack("!BBBBI16x4s16s192xI", 1, 1, len(mac), 1, 1, here, mac, 0x63825363), option(53, b"\3"),
        option(50, address), option(54, here), option(12, b"desk-phone"), option(61, duid and b"\xff\0\0\0\1" + duid),
        option(82, agent + option(5, address)), b"\xff"])
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as relay:
        relay.settimeout(20)
        relay.bind((LOOPBACK[4], int(client_port)))
        relay.sendto(request, (LOOPBACK[4], int(port)))
        relay.recv(65535)
    return mac.hex(":")


def show(title: str, command: list[str]) -> bool:
    """Returns whether the command succeeded."""
    answer = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    print(f"\n{title}:\n{textwrap.indent(answer.stdout, '    ')}", end="")
    return answer.returncode == 0


def show_as_pbx(title: str, target: str, port: int, password: str) -> bool:
    """Returns whether the location server gave a location."""
    login = base64.b64encode(f"pbx:{password}".encode()).decode()
    with contextlib.closing(http.client.HTTPConnection(LOOPBACK[4], port, timeout=20)) as connection:
        connection.request("GET", target, headers={"Authorization": f"Basic {login}"})
        response = connection.getresponse()
        body = response.read().decode().rstrip() or f"{response.status} {response.reason}"
    print(f"\n{title}. GET {target}\n{textwrap.indent(body, '    ')}")
    return response.status == http.HTTPStatus.OK


def show_call(phone: Client, server: str, folder: Path) -> bool:
    """Plays a PBX, which knows only the caller's IP address. Returns whether it learnt the location."""
    password = secrets.token_hex(16)
    questions = {"pidf-lo": "The phone dials an emergency number, and the PBX asks what to attach to the call",
                 "text": "The PBX asks where the phone is, to tell the front desk"}
    with running_location_server(server, password, folder) as port:
        return all([show_as_pbx(title, f"/v1/location?ip={phone.address}&format={form}", port, password)
                    for form, title in questions.items()])


def main(tool: str, hook: Path, server: str, given: list[str]) -> int:
    files = [os.path.abspath(each) for each in given] or [str(EXAMPLES / "locations.xml"), str(EXAMPLES / "campus")]
    listing = subprocess.run([tool, "list", "--format", "csv", *files], stdout=subprocess.PIPE, encoding="utf-8")
    if listing.returncode != 0:
        return 1
    clients = plan(listing.stdout, [tool, "lookup", "--json", *files],
                   None if given else ["hq", "roadside", "library-301"])
    failures = 0
    print("Running private copies of Kea, to which AppArmor's profile does not apply.")
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as stack:
        os.chmod(folder, 0o750)  # Kea insists on this for a control socket's directory.
        ports = {family: stack.enter_context(
            running_kea(family, configuration(family, clients, hook, files, folder), hook, Path(folder)))
            for family in (4, 6)}
        for client in clients:
            family = client.network.version
            port, client_port = ports[family]
            failures += not show(f"DHCPv{family} gives {client.title}", [
                tool, "query", LOOPBACK[family], "--port", port, "--client-port", client_port, "--link", client.address,
                *(f"--{key}={value}" for key, value in client.facts.items())])
        for phone in [each for each in clients if each.network.version == 4][-1:]:
            mac = take_lease(phone, *ports[4])
            failures += not show(f"A phone has taken a lease, and never asked where it is. kea-civic locate {mac}",
                                 [tool, "locate", mac, "--socket", f"{folder}/control4"])
            failures += not show_call(phone, server, Path(folder))
    print("\nStopped the servers.")
    return 1 if failures else 0


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    sys.exit(main(sys.argv[1], Path(sys.argv[2]).resolve(), sys.argv[3], sys.argv[4:]))
