"""Floods kea-civic-server, from the addresses of the benchmark's own network namespace.

A visit is one connection. A crowd makes many visits at once, and starts the next as soon as one ends. Each visitor is a
generator that yields what its socket waits for, which costs much less than a thread or asyncio would.
"""
import collections
import contextlib
import functools
import multiprocessing
import random
import resource
import select
import ssl
import time

from asking import LEASES, held, ip_text, is_whole, leased, request, socket_from, trusting
from location_server import login

LONGEST_FLOOD = 300  # Seconds, should nobody stop it.
TICK = 0.5  # Seconds between the octets of a slow request.

# `way` is "plain", "tls", or "hello" for the first step of a handshake. `unfinished` is sent after the requests, and
# then `dripped` an octet at a time, until the server answers or closes the connection.
Visit = collections.namedtuple("Visit", "source requests way unfinished dripped", defaults=[(), "plain", None, b""])
# `sign` is an outcome that shows that the server took the crowd, when alone, for what it is meant to be.
Crowd = collections.namedtuple("Crowd", "size next_visit sign")

OWN_LOCATION, OWN_HELD, HEALTH = request("/v1/location"), held(), request("/health")
JUNK = [request("/wp-login.php"), request("/metrics"), OWN_LOCATION, OWN_HELD, b"\xfe\xff junk \x01\r\n\r\n"]
# Just within the server's limits for headers and for a body.
LARGEST_BODY_KIB = 16
LARGE = held("<x>" * 72 * LARGEST_BODY_KIB + "<y a='b'/>" * 50 * LARGEST_BODY_KIB + "</x>" * 72 * LARGEST_BODY_KIB,
             {"X-Padding": "x" * 12000})


def any_phone():
    return leased(random.randrange(LEASES))


def any_stranger():
    return ip_text(0xc6120000 + random.randrange(1 << 17))  # 198.18.0.0/15


def phone():
    return Visit(any_phone(), [OWN_LOCATION, OWN_HELD] * 5)


def stranger(guessed="pbx"):
    guess = request("/v1/location?ip=" + leased(0), login(guessed, "wrong"))
    return Visit(any_stranger(), [HEALTH, guess] * 4 + [random.choice(JUNK)])


def handshake():
    return Visit(any_stranger(), way="hello")


def idler():
    return Visit(any_stranger(), unfinished=b"", dripped=random.choice([b"", OWN_HELD]))


def large_sender():
    """The server must hold the second request until its last octet comes."""
    return Visit(any_phone(), [LARGE], "tls", unfinished=LARGE[:-1], dripped=LARGE[-1:])


PHONES, STRANGERS = Crowd(200, phone, "200"), Crowd(200, stranger, "401")
HANDSHAKES, IDLERS = Crowd(200, handshake, "hello"), Crowd(1000, idler, "closed")
LARGE_SENDERS = Crowd(128, large_sender, "200")  # As many as the server lets in, so that none is closed early.


def coming_from(source, crowd):
    """One address's crowds turn one another away, so there is no telling how they are answered."""
    return Crowd(crowd.size, lambda: crowd.next_visit()._replace(source=source), None)


@functools.cache
def client_hello():
    """Sent again and again, it costs the server a key exchange and a signature each time, and us nothing."""
    outgoing = ssl.MemoryBIO()
    with contextlib.suppress(ssl.SSLWantReadError):
        ssl.create_default_context().wrap_bio(ssl.MemoryBIO(), outgoing, server_hostname="127.0.0.1").do_handshake()
    return outgoing.read()


def when_ready(channel, event, call, *arguments):
    while True:
        try:
            return call(*arguments)
        except BlockingIOError:
            yield channel, event
        except ssl.SSLWantReadError:
            yield channel, select.POLLIN
        except ssl.SSLWantWriteError:
            yield channel, select.POLLOUT


def send(channel, octets):
    while octets:
        octets = octets[(yield from when_ready(channel, select.POLLOUT, channel.send, octets)):]


def receive(channel):
    yield channel, select.POLLIN
    piece = yield from when_ready(channel, select.POLLIN, channel.recv, 16384)
    if not piece:
        raise ConnectionError
    return piece


def converse(channel, visit, outcomes):
    if visit.way == "tls":
        yield from when_ready(channel, select.POLLIN, channel.do_handshake)
    elif visit.way == "hello":
        yield from send(channel, client_hello())
        outcomes["hello" if (yield from receive(channel))[0] == 0x16 else "alert"] += 1
    for question in visit.requests:
        yield from send(channel, question)
        answer = b""
        while not is_whole(answer):
            answer += yield from receive(channel)
        outcomes[answer[9:12].decode()] += 1
    if visit.unfinished is not None:
        yield from send(channel, visit.unfinished)
        dripped = visit.dripped
        while not (yield channel, select.POLLIN):
            yield from send(channel, dripped[:1])
            dripped = dripped[1:]
        raise ConnectionError


def visitor(server, visits, outcomes):
    for visit in visits:
        channel = socket_from(visit.source)
        try:
            channel.setblocking(False)
            channel.connect_ex(("127.0.0.1", server.port if visit.way == "plain" else server.tls_port))
            while not (yield channel, select.POLLOUT):
                pass
            if visit.way == "tls":
                channel = trusting(server.authority).wrap_socket(channel, server_hostname="127.0.0.1",
                                                                 do_handshake_on_connect=False)
            yield from converse(channel, visit, outcomes)
        except OSError:
            outcomes["closed"] += 1
        finally:
            channel.close()


def run_visits(server, visits, at_once, should_stop=lambda outcomes: False):
    """Counts the outcomes. A visitor is resumed with True when its socket is ready, and with False at each tick."""
    outcomes, waiting = collections.Counter(), {}

    def resume(each, is_ready):
        with contextlib.suppress(StopIteration):
            channel, event = each.send(is_ready)
            waiting[channel.fileno()] = each
            try:
                poller.modify(channel, event | select.EPOLLONESHOT)
            except FileNotFoundError:
                poller.register(channel, event | select.EPOLLONESHOT)

    with select.epoll() as poller:
        for _ in range(at_once):
            resume(visitor(server, visits, outcomes), None)
        began = ticked = time.monotonic()
        while waiting and not should_stop(outcomes):
            assert time.monotonic() < began + LONGEST_FLOOD
            for descriptor, _ in poller.poll(0.05):
                resume(waiting.pop(descriptor), True)
            if time.monotonic() > ticked + TICK:
                ticked = time.monotonic()
                for descriptor in list(waiting):
                    resume(waiting.pop(descriptor), False)
    return outcomes


@contextlib.contextmanager
def flooding(server, crowds):
    """Each crowd has a process. Gives a counter, which afterwards holds the outcomes."""
    def flood(crowd, results):
        resource.setrlimit(resource.RLIMIT_NOFILE, (2 * crowd.size + 100, 2 * crowd.size + 100))
        # However slow the machine, the crowd goes on until its visitors have had two outcomes each.
        results.send(run_visits(server, iter(crowd.next_visit, None), crowd.size,
                                lambda seen: stop.is_set() and sum(seen.values()) >= 2 * crowd.size))

    forking = multiprocessing.get_context("fork")
    stop, outcomes, running = forking.Event(), collections.Counter(), []
    for crowd in crowds:
        ours, theirs = forking.Pipe(duplex=False)
        process = forking.Process(target=flood, args=(crowd, theirs), daemon=True)
        process.start()
        theirs.close()
        running.append((crowd, process, ours))
    try:
        yield outcomes
    finally:
        stop.set()
    for crowd, process, results in running:
        seen = results.recv()
        process.join()
        assert len(crowds) > 1 or crowd.sign is None or seen[crowd.sign], (crowd, seen)
        outcomes.update(seen)
