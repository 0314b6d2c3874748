"""Puts HTTP or HTTPS in front of a Kea, and makes certificates.

    certificates = Certificates(folder / "tls")
    with HttpControl(kea, password="secret", certificates=certificates) as http:
        civic("status", *http.flags)

From Kea 3.0 that is the server's own listener, and before it a Control Agent. `kea` may be running or not.
"""
import json
import os
import shutil
import subprocess

from location_server import free_port
from server import ended, kea_version, wait_until

USER = "civic"


def kinds():
    """The ways in that the installed Kea has, the usual one first."""
    return ["listener", "agent"] if kea_version() >= (3, 0) else ["agent"]


class Certificates:
    """The paths `authority`, `cert` and `key`. The certificate serves a server or a client."""

    def __init__(self, folder, names="IP:127.0.0.1,IP:::1"):
        folder.mkdir(parents=True)
        self.authority, self.cert, self.key = folder / "authority.pem", folder / "cert.pem", folder / "key.pem"

        def make(name, cert, key, *more):
            subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                            "-days", "2", "-subj", f"/CN={name}", "-out", cert, "-keyout", key, *more],
                           check=True, capture_output=True)

        make("Test authority", self.authority, folder / "authority.key", "-addext", "keyUsage=critical,keyCertSign")
        make("Test server", self.cert, self.key, "-CA", self.authority, "-CAkey", folder / "authority.key",
             "-addext", "basicConstraints=critical,CA:FALSE", "-addext", f"subjectAltName={names}")


class HttpControl:
    """`keas` is one server, or for an agent a list with one of each family. `settings` replaces keys of the listener.

    `url` reaches it, `flags` is all that kea-civic needs, `entry` is the same for the list "kea" of kea-civic-server,
    and `config_file` is the file of Kea's that describes it.
    """

    def __init__(self, keas, password=None, certificates=None, cert_required=False, kind=None, address="127.0.0.1",
                 settings=None):
        self.keas = keas if isinstance(keas, list) else [keas]
        self.kind = kind or ("agent" if len(self.keas) > 1 else kinds()[0])
        self.address, self.port, self.process = address, free_port(), None
        self.folder = self.keas[0].folder / f"http{self.port}"
        self.folder.mkdir()
        self.config_file = self.folder / "agent.conf" if self.kind == "agent" else self.keas[0].folder / "kea.conf"
        self.scheme = "https" if certificates else "http"
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
        self.url = f"{self.scheme}://{f'[{host}]' if ':' in host else host}:{self.port}/"
        self.entry, self.settings = {"url": self.url}, {}
        if password:
            (self.folder / "user").write_text(USER)
            # Kea 2.2 would take a line end as part of the password.
            (self.folder / "password").write_text(password)
            self.entry.update({"user": USER, "password-file": str(self.folder / "password")})
            self.settings["authentication"] = {"type": "basic", "realm": "kea", "directory": str(self.folder),
                                               "clients": [{"user-file": "user", "password-file": "password"}]}
        if certificates:
            anchor = {"trust-anchor": str(certificates.authority)}
            pair = {"cert-file": str(certificates.cert), "key-file": str(certificates.key)}
            self.entry.update({**anchor, **(pair if cert_required else {})})
            self.settings.update({**anchor, **pair, "cert-required": cert_required})
        self.settings.update(settings or {})
        self.flags = [f"--{key}={value}" for key, value in self.entry.items()]

    def start(self):
        if self.kind == "agent":
            self.start_agent()
            return self
        kea = self.keas[0]
        sockets = kea.config.pop("control-sockets", None) or [kea.config.pop("control-socket")]
        kea.config["control-sockets"] = [*sockets, {"socket-type": self.scheme, "socket-address": self.address,
                                                    "socket-port": self.port, **self.settings}]
        if kea.process:
            kea.reconfigure()
        return self

    def start_agent(self):
        self.config_file.write_text(json.dumps({"Control-agent": {
            "http-host": self.address, "http-port": self.port, **self.settings,
            "control-sockets": {f"dhcp{kea.family}": {"socket-type": "unix", "socket-name": self.link_to(kea)}
                                for kea in self.keas},
            "loggers": [{"name": "kea-ctrl-agent", "severity": "INFO", "output_options": [{"output": "stdout"}]}],
        }}, indent=1))
        environment = {**os.environ, **{f"KEA_{name}_DIR": str(self.folder)
                                        for name in ("CONTROL_SOCKET", "LOG_FILE", "PIDFILE", "LOCKFILE")}}
        # AppArmor attaches its profile by path, and so not to a copy.
        binary = shutil.copy(shutil.which("kea-ctrl-agent"), self.folder)
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen([binary, "-c", self.config_file], env=environment, stdout=log, stderr=log)
        wait_until(lambda: "CTRL_AGENT_STARTED" in self.log() or self.process.poll() is not None, "the Control Agent")
        assert self.process.poll() is None, self.log()

    def link_to(self, kea):
        """From Kea 2.6.3, an agent's sockets must all be in one directory, of this mode."""
        self.folder.chmod(0o750)
        link = self.folder / f"control{kea.family}"
        if not link.is_symlink():
            link.symlink_to(kea.folder / "control")
        return str(link)

    def log(self):
        return (self.folder / "log").read_text(errors="replace") if self.kind == "agent" else self.keas[0].log()

    def stop(self):
        """Stops an agent. A server's own listener ends with the server."""
        process, self.process = self.process, None
        ended(process)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
