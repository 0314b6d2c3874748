"""Runs the product: a real Kea with the hook, and the kea-civic command."""
import contextlib
import ctypes
import functools
import json
import os
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

from client import Client4, Client6, REPLY_PORT
from samples import subnet

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("CIVIC_COMMAND", ROOT / "build/host/kea-civic"))
HOOK = Path(os.environ.get("CIVIC_HOOK", ROOT / "build/host/.libs/libdhcp_civic.so"))
KEA_HOOKS = next(Path("/usr/lib").glob("*/kea/hooks"))
CLONE_NEWNET = 0x40000000


def enter_private_network():
    """Moves this process into a network namespace of its own, in which the test addresses are loopback."""
    if ctypes.CDLL(None, use_errno=True).unshare(CLONE_NEWNET) != 0:
        raise OSError(ctypes.get_errno(), "cannot make a network namespace; run as root")
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    for addresses in ("0.0.0.0/0", "2001:db8::/32"):
        subprocess.run(["ip", "route", "add", "local", addresses, "dev", "lo"], check=True)


@functools.cache
def kea_version():
    """As (2, 2)."""
    header = subprocess.run(["kea-dhcp4", "-v"], capture_output=True, text=True, check=True).stdout
    return tuple(map(int, header.split(".")[:2]))


def no_lease_cache():
    """The cache is on by default from Kea 3.0, and Kea 2.2 refuses a threshold of zero."""
    return {"cache-threshold": 0.0} if kea_version() >= (3, 0) else {}


def civic(*arguments, **options):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=120,
                          **options)


def is_valid(path):
    schema = ROOT / "schemas/locations.xsd"
    return subprocess.run(["xmllint", "--noout", "--nonet", "--schema", schema, path]).returncode == 0


def next_second():
    """Lease times are whole seconds, so a renewal within the same one would prove less."""
    time.sleep(1.02 - time.time() % 1)


def wait_until(condition, what, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.004)
    return result


def ended(process):
    """Ends a server's process, even a frozen one, and gives its exit status. With no process that is 0."""
    if process is None:
        return 0
    process.terminate()
    process.send_signal(signal.SIGCONT)
    try:
        return process.wait(60)
    finally:
        process.kill()


@contextlib.contextmanager
def frozen(program):
    """Keeps a Kea or a location server from running. Its other threads go on until one has taken the signal."""
    program.process.send_signal(signal.SIGSTOP)
    try:
        os.waitid(os.P_PID, program.process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        yield
    finally:
        program.process.send_signal(signal.SIGCONT)


class Kea:
    def __init__(self, family, folder, files, threads=0, parameters=None, config=None, port=1067, debug=False):
        self.family, self.folder, self.port = family, folder, port
        self.locations = folder / "civic"
        self.locations.mkdir(parents=True)
        folder.chmod(0o750)
        for name, text in files.items():
            self.write(name, text)
        # Kea loads hooks from one directory only. An installed hook is used where it is.
        self.hooks = KEA_HOOKS if HOOK.parent == KEA_HOOKS else folder
        # AppArmor attaches its profile by path, and so not to a copy.
        self.binary = shutil.copy(shutil.which(f"kea-dhcp{family}"), folder)
        self.parameters = {"locations": str(self.locations), **(parameters or {})}
        self.config = {
            "interfaces-config": ({"interfaces": ["lo/127.0.0.1"], "dhcp-socket-type": "udp"} if family == 4
                                  else {"interfaces": ["lo/::1"]}),
            "control-socket": {"socket-type": "unix", "socket-name": str(folder / "control")},
            "lease-database": {"type": "memfile", "name": str(folder / "leases.csv"), "lfc-interval": 0},
            "multi-threading": {"enable-multi-threading": threads > 0, "thread-pool-size": threads},
            "hooks-libraries": [{"library": self.library("civic"), "parameters": self.parameters}],
            f"subnet{family}": [subnet(family, number) for number in (1, 2)],
            "loggers": [{"name": f"kea-dhcp{family}{child}", "severity": severity, "debuglevel": 40,
                         "output_options": [{"output": "stdout"}]}
                        for child, severity in [("", "INFO"), (".civic-hooks", "DEBUG" if debug else "INFO")]],
            **({"server-id": {"type": "EN", "enterprise-id": 32473, "identifier": "01", "persist": False}}
               if family == 6 else {}),
            **(config or {}),
        }
        self.environment = {}
        self.process = None
        self.clients = 0

    def library(self, name):
        path = self.hooks / f"libdhcp_{name}.so"
        if not path.exists():
            shutil.copy(HOOK if name == "civic" else KEA_HOOKS / path.name, path)
        return str(path)

    def add_hook(self, name, parameters=None, before=True):
        entry = {"library": self.library(name), **({"parameters": parameters} if parameters else {})}
        hooks = self.config["hooks-libraries"]
        hooks.insert(len(hooks) - 1 if before else len(hooks), entry)
        return self

    def write(self, name, text):
        """Replaces the file in one step, as an operator should."""
        (self.folder / "new").write_text(text, encoding="utf-8")
        (self.folder / "new").replace(self.locations / name)

    def whole_config(self):
        """With the hook library that a database needs from Kea 3.0."""
        kinds = {self.config.get(key, {}).get("type") for key in ("lease-database", "hosts-database")}
        back_ends = [{"library": self.library(name)} for kind, name in [("mysql", "mysql"), ("postgresql", "pgsql")]
                     if kind in kinds and kea_version() >= (3, 0)]
        hooks = {"hooks-libraries": back_ends + self.config["hooks-libraries"]} if back_ends else {}
        return {f"Dhcp{self.family}": {**self.config, **hooks}}

    def save_config(self):
        (self.folder / "kea.conf").write_text(json.dumps(self.whole_config(), indent=1))

    def launch(self, wrapper=(), ports=True):
        self.save_config()
        environment = {**os.environ, **self.environment, "KEA_HOOKS_PATH": str(self.hooks), **{
            f"KEA_{name}_DIR": str(self.folder)
            for name in ("CONTROL_SOCKET", "DHCP_DATA", "LOG_FILE", "PIDFILE", "LOCKFILE")}}
        # Without these capabilities, file modes bind root as they bind Kea's own user.
        command = ["setpriv", "--bounding-set=-dac_override,-dac_read_search", *wrapper, self.binary,
                   "-c", self.folder / "kea.conf", *(["-p", str(self.port), "-P", str(REPLY_PORT)] if ports else [])]
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)

    def has_started(self):
        return f"DHCP{self.family}_STARTED" in self.log()

    def start(self, seconds=30, **options):
        self.launch(**options)
        launched = time.monotonic()
        wait_until(lambda: self.has_started() or self.process.poll() is not None, "Kea to start", seconds)
        assert self.process.poll() is None, self.log()
        self.seconds_to_start = time.monotonic() - launched
        return self

    def refusal(self):
        """The log of a Kea that must refuse to start."""
        self.launch()
        assert self.process.wait(30) != 0
        self.process = None
        return self.log()

    def stop(self):
        process, self.process = self.process, None
        return ended(process)

    def log(self):
        path = self.folder / "log"
        return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""

    def command(self, name, arguments=None):
        with socket.socket(socket.AF_UNIX) as channel:
            channel.settimeout(120)
            channel.connect(str(self.folder / "control"))
            request = {"command": name, **({} if arguments is None else {"arguments": arguments})}
            channel.sendall(json.dumps(request).encode())
            return json.loads(b"".join(iter(lambda: channel.recv(65536), b"")))

    def reconfigure(self, how="config-reload"):
        self.save_config()
        if how == "SIGHUP":
            done = f"DHCP{self.family}_DYNAMIC_RECONFIGURATION_SUCCESS"
            before = self.log().count(done)
            self.process.send_signal(signal.SIGHUP)
            wait_until(lambda: self.log().count(done) > before, "the reconfiguration")
        else:
            answer = self.command(how, self.whole_config() if how == "config-set" else None)
            assert answer["result"] == 0, answer

    def status(self):
        return self.command("civic-status")["arguments"]

    def reloaded(self):
        """The last reload, once no other is under way."""
        return wait_until(lambda: not (now := self.status())["reloading"] and now["last-reload"], "the reload", 120)

    def reload_in_background(self):
        assert self.command("civic-reload", {"wait": False})["result"] == 0
        return self.reloaded()

    def lease(self, address):
        """These two need lease_cmds."""
        return self.command(f"lease{self.family}-get", {"ip-address": address})["arguments"]

    def update_lease(self, address, **changes):
        answer = self.command(f"lease{self.family}-update", {**self.lease(address), **changes})
        assert answer["result"] == 0, answer

    def counters(self):
        statistics = self.command("statistic-get-all")["arguments"]
        return [statistics[f"civic-{name}"][0][0] for name in ("sent", "unmatched", "trimmed", "omitted")]

    def memory(self, field="VmRSS"):
        """In KiB."""
        return int(Path(f"/proc/{self.process.pid}/status").read_text().split(f"{field}:")[1].split()[0])

    def client(self, **facts):
        self.clients += 1
        facts.setdefault("mac", bytes([2, 0, 0]) + self.clients.to_bytes(3, "big"))
        return (Client4 if self.family == 4 else Client6)(self.port, **facts)
