"""Runs a PBX on the files in examples/, between leased phones and the mock carrier."""
import contextlib
import os
import re
import signal
import subprocess

from location_server import PASSWORDS
from server import ROOT, wait_until
from sip import CARRIER, dial


class Pbx:
    """A subclass gives EXAMPLE, the folder in examples/; settings(); command(); and is_ready()."""

    def __init__(self, folder, carrier):
        self.folder, self.carrier, self.process = folder, carrier, None
        folder.mkdir()

    def configure(self, changes):
        """Copies the example. Only the lines under a SETTING comment change, and each change must be used."""
        unused = set(changes)

        def change(settings):
            text = settings[0]
            unused.difference_update(old for old in changes if old in text)
            for old, new in changes.items():
                text = text.replace(old, new)
            return text

        for path in (ROOT / "examples" / self.EXAMPLE).iterdir():
            (self.folder / path.name).write_text(re.sub(r"(?m)^[#;] SETTING:.*\n(.+\n)+", change, path.read_text()))
        assert not unused

    def start(self, port, password=PASSWORDS["pbx"], scheme="http", trust=None):
        self.configure({"http://": f"{scheme}://", "127.0.0.1:8099": f"127.0.0.1:{port}", "[2001:db8::10]": "[::1]",
                        "pbx:PASSWORD": f"pbx:{password}", **self.settings(),
                        **({"/etc/ssl/certs/ca-certificates.crt": str(trust)} if trust else {})})
        return self.launch()

    def launch(self):
        with open(self.folder / "log", "w") as log:
            # With no more environment than this, libcurl finds no proxy.
            self.process = subprocess.Popen(self.command(), stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                            env={"PATH": os.environ["PATH"]}, start_new_session=True)
        wait_until(lambda: self.process.poll() is not None or self.is_ready(), "the PBX", 120)
        assert self.process.poll() is None, self.log()
        return self

    def stop(self):
        if self.process:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait(60)
            # Its children may outlive it for a moment, and the next PBX needs their ports.
            wait_until(lambda: not self.sockets(), "the PBX's ports")

    def sockets(self):
        listed = subprocess.check_output(["ss", "-Hltun", "sport = 5060"], text=True)
        return [line for line in listed.splitlines() if CARRIER[0] not in line]

    def log(self):
        return (self.folder / "log").read_text(encoding="utf-8", errors="replace")

    def logged(self, text):
        return wait_until(lambda: [line for line in self.log().splitlines() if text in line], f"{text} in the log")

    def call(self, phone, *arguments, **options):
        """What the carrier received of a call, which it must have answered. `phone` is a DHCP client or an address."""
        assert dial(getattr(phone, "address", phone), *arguments, **options) == 200
        [invite] = self.carrier.received()
        return invite
