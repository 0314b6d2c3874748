import contextlib
import shutil
import tempfile
from pathlib import Path

import pytest

from campus import SELF_NETWORKS, Campus
from hosts import Host
from location_server import PASSWORDS, LocationServer
from server import Kea, enter_private_network

SLOWEST_FILES = ["test_endurance.py", "test_cli.py", "test_faults.py", "test_renewal.py"]


def pytest_collection_modifyitems(items):
    """Slow files go first, so that no worker is left alone with one at the end."""
    heavy = {item.path.name for item in items if {"tools", "databases"} & {mark.name for mark in item.iter_markers()}}
    ranks = {name: rank for rank, name in enumerate(dict.fromkeys(SLOWEST_FILES + sorted(heavy)))}
    items.sort(key=lambda item: ranks.get(item.path.name, len(ranks)))


@pytest.fixture(scope="session", autouse=True)
def private_network():
    enter_private_network()


@pytest.fixture
def folder():
    """Shorter than tmp_path, because it must hold a socket."""
    path = Path(tempfile.mkdtemp(prefix="civic-"))
    yield path
    shutil.rmtree(path)


@pytest.fixture(params=[4, 6], ids=["v4", "v6"])
def family(request):
    return request.param


@pytest.fixture(params=[0, 4], ids=["single", "threads"])
def threads(request):
    return request.param


@pytest.fixture
def new_kea(folder):
    """Makes servers that are not yet started, and stops them afterwards."""
    servers = []

    def make(family, files=None, **settings):
        servers.append(Kea(family, folder / str(len(servers)), files or {}, **settings))
        return servers[-1]

    yield make
    statuses = [server.stop() for server in servers]
    for server in servers:
        print(server.log()[-3000:])
    assert not any(statuses), "Kea did not exit cleanly"
    assert not any("CIVIC_INTERNAL_ERROR" in server.log() for server in servers)


@pytest.fixture
def start(new_kea):
    return lambda *arguments, **settings: new_kea(*arguments, **settings).start()


@pytest.fixture
def new_server(folder):
    """Makes location servers that are not yet started, and stops them afterwards."""
    servers = []

    def make(*keas, **settings):
        servers.append(LocationServer(folder / f"server{len(servers)}", keas, **settings))
        return servers[-1]

    yield make
    statuses = [server.stop() for server in servers]
    for server in servers:
        print(server.log()[-3000:])
    assert not any(statuses), "kea-civic-server did not exit cleanly"
    assert not any("CIVIC_SERVER_INTERNAL_ERROR" in server.log() for server in servers)
    assert not any(password in server.log() for server in servers for password in PASSWORDS.values())


@pytest.fixture(scope="module")
def campus():
    """Shared by the tests of a file, which must leave its servers and phones as they are."""
    with tempfile.TemporaryDirectory(prefix="civic-") as path, contextlib.closing(Campus(Path(path))) as made:
        yield made.start()


@pytest.fixture
def campus_server(new_server, campus):
    """A location server for the campus, not yet started."""
    return new_server(*campus.keas.values(), config={"self-networks": SELF_NETWORKS})


@pytest.fixture
def new_host():
    hosts = []
    yield lambda: hosts.append(Host()) or hosts[-1]
    for each in hosts:
        each.close()
