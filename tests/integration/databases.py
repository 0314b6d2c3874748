"""Lease databases: Kea's own file, and real MariaDB and PostgreSQL servers.

    from databases import database  # noqa: F401

    def test_something(new_kea, database):  # noqa: F811
        kea = database.attach(new_kea(4, files)).start()

A server starts when it is first needed, listens only in this process's network namespace, and ends with the process.
"""
import atexit
import functools
import re
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from server import wait_until

SCHEMAS = Path("/usr/share/kea/scripts")
PASSWORD = "only-for-tests"


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=300, cwd="/", **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


class Memfile:
    type = "memfile"

    def attach(self, kea, name="kea"):
        return kea


class Server:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="civic-"))
        shutil.chown(self.folder, self.USER)
        self.as_user = ["setpriv", f"--reuid={self.USER}", f"--regid={self.USER}", "--clear-groups", "--pdeathsig=KILL"]
        self.process, self.names = None, set()
        atexit.register(lambda: (self.stop(), shutil.rmtree(self.folder)))
        self.install()

    def start(self):
        if self.process is None:
            with open(self.folder / "log", "a") as log:
                self.process = subprocess.Popen([*self.as_user, *self.command()], stdout=log, stderr=log, cwd="/")
            wait_until(lambda: self.process.poll() is not None or self.is_ready(), f"{self.type} to start", 120)
            assert self.process.poll() is None, (self.folder / "log").read_text()

    def stop(self):
        process, self.process = self.process, None
        if process is not None:
            process.send_signal(self.STOP_SIGNAL)
            process.wait(120)

    def access(self, name="kea"):
        """The "lease-database" for a database that has Kea's schema and no leases."""
        self.start()
        if name in self.names:
            self.sql("DELETE FROM lease4; DELETE FROM lease6;", name)
        else:
            self.sql(f"CREATE DATABASE {name};")
            self.sql((SCHEMAS / self.SCHEMA).read_text(), name)
            self.names.add(name)
        return {"type": self.type, "name": name, "host": "127.0.0.1", "port": self.PORT, "user": "kea",
                "password": PASSWORD}

    def attach(self, kea, name="kea"):
        """Gives a Kea that is not yet started an empty database. Each of an HA pair needs its own `name`."""
        kea.config["lease-database"] = self.access(name)
        return kea

    def lease_statements(self):
        """The first word of each statement about leases that Kea has run, from the server's own log."""
        return re.findall(self.LOGGED + r"(SELECT|INSERT|UPDATE)\b.*\blease[46]\b",
                          (self.folder / self.QUERY_LOG).read_text(errors="replace"))


class MariaDb(Server):
    type, USER, PORT, SCHEMA, STOP_SIGNAL = "mysql", "mysql", 13306, "mysql/dhcpdb_create.mysql", signal.SIGTERM
    QUERY_LOG, LOGGED = "queries", r"Execute\t"

    def settings(self):
        return ["--no-defaults", f"--datadir={self.folder}/data", "--innodb-log-file-size=8M",
                "--innodb-buffer-pool-size=32M", "--innodb-flush-log-at-trx-commit=0", "--innodb-file-per-table=0",
                "--innodb-use-native-aio=0", "--debug-no-sync"]

    def install(self):
        run(*self.as_user, "mariadb-install-db", *self.settings(), "--skip-test-db")
        self.start()
        self.sql(f"GRANT ALL ON *.* TO kea@'127.0.0.1' IDENTIFIED BY '{PASSWORD}';")

    def command(self):
        return ["mariadbd", *self.settings(), f"--socket={self.folder}/socket", f"--port={self.PORT}",
                "--bind-address=127.0.0.1", "--skip-name-resolve", "--general-log",
                f"--general-log-file={self.folder}/queries"]

    def is_ready(self):
        with socket.socket(socket.AF_UNIX) as channel:
            return channel.connect_ex(str(self.folder / "socket")) == 0

    def sql(self, text, name="mysql"):
        return run("mariadb", "--no-defaults", f"--socket={self.folder}/socket", "--batch", "--skip-column-names", name,
                   input=text)


class PostgreSql(Server):
    type, USER, PORT, SCHEMA, STOP_SIGNAL = "postgresql", "postgres", 15432, "pgsql/dhcpdb_create.pgsql", signal.SIGINT
    QUERY_LOG, LOGGED = "log", r"execute \w+: "

    @staticmethod
    def program(name):
        return max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))

    def install(self):
        run(*self.as_user, self.program("initdb"), "--no-sync", "--auth=trust", "--username=kea", "--locale=C",
            "--encoding=UTF8", self.folder / "data")

    def command(self):
        return [self.program("postgres"), "-D", self.folder / "data", "-F", "-h", "127.0.0.1", "-p", str(self.PORT),
                "-k", self.folder, "--log-statement=all", "--shared-buffers=16MB", "--dynamic-shared-memory-type=mmap"]

    def is_ready(self):
        status = self.folder / "data/postmaster.pid"
        return status.exists() and "ready" in status.read_text().split()

    def sql(self, text, name="postgres"):
        return run(self.program("psql"), "--no-psqlrc", "--quiet", "--tuples-only", "--set=ON_ERROR_STOP=1", "-h",
                   self.folder, "-p", str(self.PORT), "-U", "kea", name, input=text)


@functools.cache
def back_end(name):
    return {"memfile": Memfile, "mariadb": MariaDb, "postgresql": PostgreSql}[name]()


SERVERS = [pytest.param(name, marks=pytest.mark.databases) for name in ("mariadb", "postgresql")]


@pytest.fixture(params=["memfile", *SERVERS])
def database(request):
    """Each kind of lease database. The runs that need a server are marked."""
    return back_end(request.param)


@pytest.fixture(params=SERVERS)
def sql_database(request):
    return back_end(request.param)


@pytest.fixture(name="new_kea")
def new_kea_on_each_database(new_kea, database):
    """Importing this, and `database`, runs all of a file's tests on each kind."""
    def make(*arguments, **settings):
        kea = new_kea(*arguments, **settings)
        return database.attach(kea, "kea" if kea.port == 1067 else "partner")

    return make
