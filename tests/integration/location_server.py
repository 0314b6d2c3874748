"""Runs kea-civic-server, and asks it as a phone, a PBX or a stranger would."""
import base64
import http.client
import json
import os
import re
import signal
import socket
import ssl
import subprocess
import time
from collections import namedtuple
from pathlib import Path

from client import IP_FREEBIND
from server import COMMAND, ended, wait_until

SERVER = Path(os.environ.get("CIVIC_SERVER", COMMAND.with_name("kea-civic-server")))
PASSWORDS = {"pbx": "pbx-0123456789abcdef", "desk": "desk-0123456789abcdef"}
ROLES = {"pbx": "locate", "desk": "view"}

Reply = namedtuple("Reply", "status headers text")


def free_port():
    with socket.socket(socket.AF_INET6) as probe:
        probe.bind(("::", 0))
        return probe.getsockname()[1]


def login(user, password=None):
    """The header that logs in."""
    pair = f"{user}:{PASSWORDS[user] if password is None else password}"
    return {"Authorization": "Basic " + base64.b64encode(pair.encode()).decode()}


def open_socket(source, port):
    """A TCP connection from any address of the private network, to loopback."""
    family, target = (socket.AF_INET6, "::1") if ":" in source else (socket.AF_INET, "127.0.0.1")
    channel = socket.socket(family)
    try:
        channel.setsockopt(socket.SOL_IP, IP_FREEBIND, 1)
        channel.settimeout(30)
        channel.bind((source, 0))
        channel.connect((target, port))
    except OSError:
        channel.close()
        raise
    return channel


class Connection(http.client.HTTPConnection):
    def __init__(self, source, port, trust):
        super().__init__("::1" if ":" in source else "127.0.0.1", port)
        self.source, self.trust = source, trust

    def connect(self):
        self.sock = open_socket(self.source, self.port)
        self.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if self.trust:
            self.sock = ssl.create_default_context(cafile=self.trust).wrap_socket(self.sock, server_hostname=self.host)

    def ask(self, target, user=None, body=None, headers=None, method=None):
        """One request, after which the connection is kept. With a body it is a POST."""
        self.request(method or ("GET" if body is None else "POST"), target,
                     body.encode() if isinstance(body, str) else body,
                     {**(login(user) if user else {}), **(headers or {})})
        response = self.getresponse()
        return Reply(response.status, response.headers, response.read().decode())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


class LocationServer:
    """It listens on `port` of 127.0.0.1 and ::1, and has the users pbx and desk. `config` replaces keys."""

    def __init__(self, folder, keas, config=None):
        self.folder, self.port, self.process = folder, free_port(), None
        folder.mkdir(parents=True)
        for name, password in PASSWORDS.items():
            (folder / name).write_text(password + "\n")
            (folder / name).chmod(0o600)
        self.config = {
            "listeners": [{"address": address, "port": self.port} for address in ("127.0.0.1", "::1")],
            "kea": [{"socket": str(kea.folder / "control")} for kea in keas],
            "users": [{"name": name, "password-file": str(folder / name), "role": role}
                      for name, role in ROLES.items()],
            **(config or {}),
        }

    def add_listener(self, address, certificates=None, port=None, **more):
        """Returns its port. With `certificates`, as http_control.py makes them, it has TLS."""
        pair = {"cert-file": str(certificates.cert), "key-file": str(certificates.key)} if certificates else {}
        self.config["listeners"].append({"address": address, "port": port or free_port(), **pair, **more})
        return self.config["listeners"][-1]["port"]

    def save_config(self):
        (self.folder / "server.conf").write_text(json.dumps({"CivicServer": self.config}, indent=1))
        return self.folder / "server.conf"

    def start(self, wrapper=()):
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen([*wrapper, SERVER, "-c", self.save_config()], stdout=log, stderr=log)
        wait_until(lambda: "CIVIC_SERVER_STARTED" in self.log() or self.process.poll() is not None, "the server")
        assert self.process.poll() is None, self.log()
        return self

    def reload(self):
        """Whether the new configuration was taken."""
        def outcomes():
            return [self.log().count(name) for name in ("CIVIC_SERVER_RELOADED", "CIVIC_SERVER_RELOAD_FAILED")]

        before = outcomes()
        self.process.send_signal(signal.SIGHUP)
        wait_until(lambda: outcomes() != before, "the reload")
        return outcomes()[0] > before[0]

    def stop(self):
        process, self.process = self.process, None
        return ended(process)

    def log(self):
        path = self.folder / "log"
        return path.read_text(encoding="utf-8") if path.exists() else ""

    def logged(self, text):
        """The lines that hold the text, once there is one."""
        return wait_until(lambda: [line for line in self.log().splitlines() if text in line], f"{text} in the log")

    def records(self, name):
        """The fields of each line with that log id, still escaped."""
        return [dict(re.findall(r' ([a-z-]+)="((?:[^"\\]|\\.)*)"', line)) for line in self.log().split("\n")
                if line.split(" ")[2:3] == [name]]

    def connect(self, source="127.0.0.1", port=None, trust=None):
        """From any address of the private network, to loopback. With `trust`, a certificate's path, over TLS."""
        return Connection(source, port or self.port, trust)

    def ask(self, target, user=None, body=None, headers=None, method=None, **where):
        """One request on a connection of its own. With a body it is a POST."""
        with self.connect(**where) as connection:
            return connection.ask(target, user, body, headers, method)

    def ask_patiently(self, *arguments, **options):
        """Asks again after a 429, which on a busy machine any phone may get."""
        return wait_until(lambda: reply if (reply := self.ask(*arguments, **options)).status != 429
                          else time.sleep(0.1), "an answer other than 429")

    def metrics(self):
        """Each sample's value, by its name and labels."""
        reply = self.ask("/metrics", "desk")
        assert reply.status == 200
        samples = (line.rpartition(" ") for line in reply.text.splitlines() if not line.startswith("#"))
        return {name: float(value) for name, _, value in samples}
