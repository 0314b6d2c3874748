"""SIGHUP and SIGTERM to kea-civic-server."""
import http.client
import shutil
import signal
import socket
import ssl
from pathlib import Path

import pytest

from askers import Askers
from campus import R101, R102, place_of
from http_control import Certificates
from location_server import login, open_socket
from server import wait_until

OWN = "/v1/location?format=text"


@pytest.fixture
def question(campus):
    return f"{OWN}&ip={campus.phones[4]['r101'].address}"


def reloaded(server):
    server.save_config()
    return server.reload()


def is_listening(port):
    try:
        open_socket("127.0.0.1", port).close()
        return True
    except ConnectionError:
        return False


def test_a_new_certificate_is_taken_and_half_of_one_is_not(campus_server, folder, question):
    old, new = Certificates(folder / "old"), Certificates(folder / "new")
    port = campus_server.add_listener("127.0.0.1", old)
    server = campus_server.start()
    with server.connect(port=port, trust=old.authority) as kept:
        assert kept.ask(question, "pbx").text == R101
        for text in ("", new.cert.read_text()[:300], new.cert.read_text()):
            old.cert.write_text(text)
            assert not server.reload()
            assert server.ask(question, "pbx", port=port, trust=old.authority).text == R101
        shutil.copy(new.key, old.key)
        assert server.reload()
        assert server.ask(question, "pbx", port=port, trust=new.authority).text == R101
        with pytest.raises(ssl.SSLCertVerificationError):
            server.ask(question, "pbx", port=port, trust=old.authority)
        assert kept.ask(question, "pbx").text == R101


def test_what_a_reload_takes_away_is_gone_on_kept_connections_too(campus, campus_server, question):
    server = campus_server.start()
    with server.connect() as pbx, server.connect() as desk, server.connect(campus.phones[4]["r102"].address) as phone:
        assert (pbx.ask(question, "pbx").text, desk.ask("/metrics", "desk").status, phone.ask(OWN).text
                ) == (R101, 200, R102)
        (server.folder / "pbx").write_text("new-0123456789abcdef\n")
        server.config["users"][1]["role"] = "locate"
        server.config["self-networks"] = []
        assert reloaded(server)
        assert [pbx.ask(question, "pbx").status, desk.ask("/metrics", "desk").status, phone.ask(OWN).status
                ] == [401, 403, 403]
        assert server.ask(question, "pbx").status == 401
        assert pbx.ask(question, headers=login("pbx", "new-0123456789abcdef")).text == R101


def test_listeners_come_and_go_and_gain_tls(campus_server, folder, question):
    server, certificates = campus_server.start(), Certificates(folder / "tls")
    port = server.add_listener("127.0.0.1")
    assert reloaded(server)
    with server.connect(port=port) as kept:
        assert kept.ask(question, "pbx").text == R101
        server.config["listeners"].pop()
        server.add_listener("127.0.0.1", certificates, port)
        assert reloaded(server)
        assert kept.ask(question, "pbx").headers["Connection"] == "close"
    with server.connect(port=port, trust=certificates.authority) as kept:
        assert kept.ask(question, "pbx").text == R101
        server.config["listeners"].pop()
        assert reloaded(server)
        wait_until(lambda: not is_listening(port), "the listener to close")
        assert kept.ask(question, "pbx").headers["Connection"] == "close"
    assert server.ask(question, "pbx").text == R101


def test_a_bad_file_changes_nothing(campus_server, question):
    server = campus_server.start()
    (server.folder / "pbx").write_text("new-0123456789abcdef\n")
    free, taken = server.add_listener("127.0.0.1"), server.add_listener("127.0.0.1")
    path = server.save_config()
    text = path.read_text()
    with socket.create_server(("127.0.0.1", taken)):
        for spoil in (lambda: None, lambda: path.write_text(text[:200]), path.unlink,
                      lambda: path.write_text(text.replace("self-networks", "networks"))):
            before = len(server.log())
            spoil()
            assert not server.reload()
            assert f"CIVIC_SERVER_CONFIG_ERROR {path}" in server.log()[before:]
            assert server.ask(question, "pbx").text == R101 and not is_listening(free)
    assert server.metrics()['kea_civic_server_reloads_total{result="refused"}'] == 4
    assert reloaded(server) and is_listening(free)


def test_no_question_is_lost_to_a_reload_and_nothing_is_left_behind(campus, campus_server, folder, question):
    certificates = Certificates(folder / "tls")
    secure = {"port": campus_server.add_listener("127.0.0.1", certificates), "trust": certificates.authority}
    server, address = campus_server.start(), campus.phones[4]["r101"].address

    def threads_and_files():
        return [len(list(Path(f"/proc/{server.process.pid}/{name}").iterdir())) for name in ("task", "fd")]

    at_first = threads_and_files()
    with server.connect() as kept, Askers(
            lambda: place_of(server, address), lambda: place_of(server, address, **secure),
            lambda: kept.ask(question, "pbx")[::2], lambda: server.ask("/health")[::2]) as askers:
        for _ in range(30):
            assert server.reload()
            askers.hear_more(3)
    assert set(askers.heard()) == {(200, R101), (200, "")}
    wait_until(lambda: all(now <= then for now, then in zip(threads_and_files(), at_first)), "the old threads to end")


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT], ids=lambda each: each.name)
def test_it_stops_cleanly_amid_questions_and_starts_again_on_its_port(campus, campus_server, ending):
    server, address = campus_server.start(), campus.phones[4]["r101"].address

    def call():
        try:
            return place_of(server, address)
        except (ConnectionError, http.client.HTTPException):
            return "down"

    with open_socket("127.0.0.1", server.port), Askers(*[call] * 4) as askers:
        askers.hear_more(20)
        server.process.send_signal(ending)
        assert server.process.wait(30) == 0
        askers.hear("down")
    assert set(askers.heard()) == {(200, R101), "down"}
    assert server.logged("CIVIC_SERVER_STOPPED")
    assert len(server.records("CIVIC_SERVER_LOOKUP")) >= askers.heard()[200, R101]
    assert place_of(server.start(), address) == (200, R101)
