"""Floods and stalled connections starve neither the PBX nor DHCP."""
import contextlib
import functools
import select
import socket
import ssl
import time
from pathlib import Path

import pytest

import held
from askers import Askers
from campus import R101, R102, place_of
from crowd import Crowd
from http_control import Certificates
from location_server import open_socket
from samples import host
from server import wait_until

OWN = "/v1/location?format=text"
PBX = host(4, 9, 1)
DROPPED = 'kea_civic_server_dropped_connections_total{cause="%s"}'
STALLED = 600  # More than the server keeps, and fewer than the usual limit on this process's files.
UNFINISHED = [b"", b"GET /v1/loc", b"POST /held HTTP/1.1\r\nHost: a\r\nContent-Length: 900\r\n\r\n<location"]
UNFINISHED_HANDSHAKES = [b"", b"\x16\x03\x01\x02\x00\x01\x00\x01\xfc\x03\x03"]


def test_a_phone_that_asks_too_often_is_refused_and_nobody_else_is(campus, campus_server):
    port = campus_server.add_listener("::", **{"plain-passwords": True})
    server, kea, phones = campus_server.start(), campus.keas[4], campus.phones[4]
    before = kea.log().count("Received command 'civic-locate'")
    with server.connect(phones["r101"].address, port) as eager:
        replies = [eager.ask(OWN) for _ in range(200)]
        refused = [reply for reply in replies if reply.status != 200]
        assert {(reply.status, reply.headers["Retry-After"], reply.text) for reply in refused} == {(429, "1", "")}
        assert server.logged("this address asks more than five times a second")
        assert kea.log().count("Received command 'civic-locate'") - before < len(replies)
        wait_until(lambda: eager.ask("/held", body=held.request()).status == 429, "HELD to be refused too")
        assert {eager.ask(OWN, "pbx").text for _ in range(50)} == {R101}
    assert server.ask_patiently(OWN, source=phones["r102"].address).text == R102
    assert server.ask_patiently(OWN, source=phones["r101"].address).text == R101


@pytest.mark.parametrize("encrypted", [False, True], ids=["plain", "tls"])
@pytest.mark.parametrize("source_of", [
    lambda number: host(4, 8, 1), lambda number: f"10.8.{number // 200}.{1 + number % 200}", lambda number: PBX],
    ids=["one stranger", "many strangers", "the address of the pbx"])
def test_stalled_connections_keep_out_neither_the_pbx_nor_a_phone(campus, campus_server, folder, encrypted, source_of):
    certificates = Certificates(folder / "tls") if encrypted else None
    where = {"port": campus_server.add_listener("127.0.0.1", certificates, **{"plain-passwords": True}),
             "trust": certificates and certificates.authority}
    server, phone = campus_server.start(), campus.phones[4]["r101"]
    question = f"{OWN}&ip={phone.address}"
    beginnings = UNFINISHED_HANDSHAKES if encrypted else UNFINISHED
    with server.connect(PBX, **where) as kept, contextlib.ExitStack() as stalled:
        assert kept.ask(question, "pbx").text == R101
        if encrypted:
            context = ssl.create_default_context(cafile=certificates.authority)
            for number in range(150):
                channel = open_socket(source_of(number), where["port"])
                channel = context.wrap_socket(channel, server_hostname="127.0.0.1")
                stalled.enter_context(channel).sendall(UNFINISHED[number % len(UNFINISHED)])
        for number in range(STALLED):
            channel = stalled.enter_context(open_socket(source_of(number), where["port"]))
            with contextlib.suppress(ConnectionError):
                channel.sendall(beginnings[number % len(beginnings)])
        # The second is a PBX that has never logged in, and so shares the strangers' lot.
        for source in (PBX, host(4, 9, 2)):
            assert place_of(server, phone.address, source=source, **where) == (200, R101)
        assert server.ask_patiently(OWN, source=phone.address, **where).text == R101
        assert kept.ask(question, "pbx").text == R101
        # The server made room for those, and did not just wait for the others to run out of time.
        metrics = server.metrics()
        assert metrics[DROPPED % "crowded"] > metrics[DROPPED % "slow"]
        assert len(list(Path(f"/proc/{server.process.pid}/fd").iterdir())) < STALLED


def test_a_stranger_cannot_keep_every_place_by_asking_all_the_time(campus, campus_server):
    server, phone = campus_server.start(), campus.phones[4]["r101"]
    with contextlib.ExitStack() as kept:
        channels = [kept.enter_context(open_socket(host(4, 8, 1), server.port)) for _ in range(128)]

        def ask_on_all():
            for channel in channels:
                with contextlib.suppress(OSError):
                    channel.send(b"GET /none HTTP/1.1\r\nHost: a\r\n\r\n", socket.MSG_DONTWAIT)
            time.sleep(0.02)

        with Askers(ask_on_all) as stranger:
            stranger.hear_more(10)
            assert server.ask_patiently(OWN, source=phone.address).text == R101


def test_a_stalled_client_keeps_no_thread_busy(campus_server, folder):
    port = campus_server.add_listener("127.0.0.1", Certificates(folder / "tls"))
    server = campus_server.start()

    def ticks():
        """Of processor time, a hundred to a second."""
        return sum(map(int, Path(f"/proc/{server.process.pid}/stat").read_text().split()[13:15]))

    with contextlib.ExitStack() as stalled:
        for where, beginnings in [(server.port, UNFINISHED), (port, UNFINISHED_HANDSHAKES)]:
            for beginning in beginnings:
                stalled.enter_context(open_socket(host(4, 8, 1), where)).sendall(beginning)
        before = ticks()
        time.sleep(2)
        assert ticks() - before < 10


def test_a_request_that_never_ends_is_cut_off_and_an_idle_pbx_is_not(campus, campus_server):
    server = campus_server.start()
    question = f"{OWN}&ip={campus.phones[4]['r101'].address}"
    with (server.connect() as kept, open_socket(host(4, 8, 1), server.port) as silent,
          open_socket(host(4, 8, 2), server.port) as trickling):
        assert kept.ask(question, "pbx").text == R101
        trickling.sendall(b"GET /")
        with contextlib.suppress(ConnectionError):
            wait_until(lambda: trickling.send(b"a") and select.select([trickling], [], [], 0.2)[0], "the cut")
        assert silent.recv(1) == b""
        assert kept.ask(question, "pbx").text == R101
    wait_until(lambda: server.metrics()[DROPPED % "slow"] == 2, "the count")


def test_dhcp_and_the_pbx_are_served_during_a_flood(campus, campus_server):
    server, phone = campus_server.start(), campus.phones[4]["r101"]

    def flood(number):
        """Each question comes from another address, so that no limit on one source stops it."""
        for turn in range(60000):
            path, body = [(OWN, None), ("/held", held.request()), ("/health", None)][turn % 3]
            yield server.ask(path, body=body, source=f"10.1.{100 + number}.{1 + turn % 250}").status

    with Askers(*(functools.partial(next, flood(number)) for number in range(16))) as phones, \
            Crowd(campus.keas[4]) as crowd:
        for _ in range(5):
            offers = crowd.heard.total()
            phones.hear_more(10)
            assert place_of(server, phone.address) == (200, R101)
            wait_until(lambda: crowd.heard.total() > offers, "more offers")
    # A question whose turn comes just as its time is up gets 503.
    assert {200} <= set(phones.heard()) <= {200, 429, 503}
