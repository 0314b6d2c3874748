"""Runs kea-civic-server, and asks it as a phone, a PBX or a stranger would."""
import base64
import http.client
import json
import os
import signal
import socket
import ssl
import subprocess
from collections import namedtuple
from pathlib import Path

from server import COMMAND, wait_until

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

    def save_config(self):
        (self.folder / "server.conf").write_text(json.dumps({"CivicServer": self.config}, indent=1))
        return self.folder / "server.conf"

    def start(self):
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen([SERVER, "-c", self.save_config()], stdout=log, stderr=log)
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
        if process is None:
            return 0
        process.terminate()
        process.send_signal(signal.SIGCONT)
        try:
            return process.wait(60)
        finally:
            process.kill()

    def log(self):
        path = self.folder / "log"
        return path.read_text(encoding="utf-8") if path.exists() else ""

    def logged(self, text):
        """The lines that hold the text, once there is one."""
        return wait_until(lambda: [line for line in self.log().splitlines() if text in line], f"{text} in the log")

    def connect(self, source="127.0.0.1", port=None, trust=None):
        """From any address of the private network, to loopback. With `trust`, a certificate's path, over TLS."""
        where = {"host": "::1" if ":" in source else "127.0.0.1", "port": port or self.port, "timeout": 30,
                 "source_address": (source, 0)}
        if trust:
            return http.client.HTTPSConnection(**where, context=ssl.create_default_context(cafile=trust))
        return http.client.HTTPConnection(**where)

    def ask(self, target, user=None, body=None, headers=None, method=None, **where):
        """One request on a connection of its own. With a body it is a POST."""
        connection = self.connect(**where)
        try:
            connection.request(method or ("GET" if body is None else "POST"), target,
                               body.encode() if isinstance(body, str) else body,
                               {**(login(user) if user else {}), **(headers or {})})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read().decode())
        finally:
            connection.close()
