"""kea-civic-server slows the guessing of passwords, and still lets the PBX in."""
import functools

import pytest

from askers import Askers
from campus import R101, place_of
from location_server import login
from samples import host, prefix

MANY = 24  # More than may wait for their turn.


@pytest.fixture
def server(campus_server):
    for listener in campus_server.config["listeners"]:
        listener["plain-passwords"] = True
    return campus_server.start()


def guess(server, source, name="pbx"):
    return server.ask("/v1/location?format=text", headers=login(name, "guess"), source=source).status


def guessing(server, sources, name="pbx"):
    return Askers(*(functools.partial(guess, server, source, name) for source in sources))


def test_guesses_are_throttled_and_the_pbx_asks_from_its_own_address(campus, server, family):
    # An IPv6 host can take a new address for each guess. The PBX is its neighbour.
    sources = [host(family, 9, 66 if family == 4 else 100 + number) for number in range(MANY)]
    pbx, target = host(family, 9, 1), campus.phones[family]["r101"].address
    assert place_of(server, target, source=pbx) == (200, R101)
    with guessing(server, sources) as guessers:
        guessers.hear(429)
        assert [place_of(server, target, source=pbx) for _ in range(10)] == [(200, R101)] * 10
    heard, metrics = guessers.heard(), server.metrics()
    assert set(heard) == {401, 429}
    assert [metrics[f'kea_civic_server_logins_total{{result="{name}"}}'] for name in ("wrong", "throttled")
            ] == [heard[401], heard[429]]
    assert server.logged("CIVIC_SERVER_LOGIN_FAILED")


def test_guesses_from_the_address_of_the_pbx_keep_out_neither_its_kept_connection_nor_a_new_one(campus, server):
    pbx, target = host(4, 9, 1), campus.phones[4]["r101"].address
    question = f"/v1/location?ip={target}&format=text"
    with server.connect(pbx) as kept:
        assert kept.ask(question, "pbx").text == R101
        with guessing(server, [pbx] * MANY) as guessers:
            guessers.hear(429)
            assert [kept.ask(question, "pbx").text for _ in range(10)] == [R101] * 10
            assert [place_of(server, target, source=pbx) for _ in range(10)] == [(200, R101)] * 10


@pytest.mark.parametrize("name, at_once", [("pbx", 2), ("admin", MANY)], ids=["its own name", "another name"])
def test_the_pbx_logs_in_for_the_first_time_while_its_own_address_guesses(campus, server, name, at_once):
    pbx, target = host(4, 9, 1), campus.phones[4]["r101"].address
    with guessing(server, [pbx] * at_once, name) as guessers:
        guessers.hear_more(10)
        assert [place_of(server, target, source=pbx) for _ in range(3)] == [(200, R101)] * 3


def test_a_guesser_elsewhere_in_the_networks_of_the_pbx_cannot_tell_a_right_password_sooner(campus, server):
    server.config["users"][0]["networks"] = [prefix(4, 9)]
    server.save_config()
    assert server.reload()
    target = campus.phones[4]["r101"].address

    def is_throttled(source):
        with guessing(server, [source] * MANY) as guessers:
            guessers.hear(429)
            return place_of(server, target, source=source)[0] == 429

    # The right password may happen to get a turn, and its address then counts as a PBX's.
    assert any(is_throttled(host(4, 9, number)) for number in range(60, 70))


def test_right_passwords_are_never_throttled(campus, server):
    target = campus.phones[4]["r101"].address
    with Askers(*[lambda: place_of(server, target)] * MANY) as calls:
        calls.hear_more(100)
    assert set(calls.heard()) == {(200, R101)}
