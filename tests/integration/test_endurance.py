"""Reloading under load, and reloading again and again."""
import collections
import queue
import struct
from concurrent.futures import ThreadPoolExecutor

import pytest

from client import DISCOVER, option4
from samples import document, files, location, sized, subnet_rules

RELOADS, IN_FLIGHT = 200, 16


@pytest.mark.parametrize("threads, exchanges", [(4, 100_000), (0, 10_000)])
def test_every_reply_holds_exactly_one_of_two_alternating_addresses(start, family, threads, exchanges):
    versions = [sized(600, "a"), sized(520, "b")]
    documents = [document(location("a", subnet_rules(1) + "<port circuit-id='p'/>", xml)) for xml, _ in versions]
    kea = start(family, {"site.xml": documents[0]}, threads=threads)
    kea.config["loggers"][0]["severity"] = "WARN"
    kea.reconfigure()
    turns = queue.Queue()

    def reload_on_cue():
        for turn in range(1, RELOADS + 1):
            turns.get(timeout=60)
            kea.write("site.xml", documents[turn % 2])
            answer = kea.reload_in_background() if turn % 4 > 1 else kea.command("civic-reload")
            assert answer["result"] == 0

    # Each query has its own client, because Kea drops a second query from a client that it is serving.
    clients = [kea.client(circuit=b"p" if number % 2 else None,
                          extra=option4(57, struct.pack("!H", 1500)) if family == 4 else b"")
               for number in range(exchanges)]
    received, answered = collections.Counter(), set()
    with ThreadPoolExecutor(1) as reloader, clients[0].open() as channel:
        reloading = reloader.submit(reload_on_cue)
        for number in range(exchanges + IN_FLIGHT):
            if number < exchanges:
                channel.sendto(clients[number].packet(DISCOVER), (clients[0].SERVER, kea.port))
                if number % (exchanges // RELOADS) == 0:
                    turns.put(number)
            if number >= IN_FLIGHT:
                reply = clients[0].parse(channel.recv(65535))
                received[reply.civic] += 1
                answered.add(reply.transaction)
        reloading.result()
    assert len(answered) == exchanges
    assert set(received) == {expected for _, expected in versions}
    assert kea.counters() == [exchanges, 0, 0, 0]


def test_memory_is_flat_over_many_reloads(start, family):
    rooms = (location(f"n{i}", f"<port circuit-id='{i}'/>", sized(300)[0]) for i in range(2000))
    kea = start(family, files(*rooms), threads=4)

    def growth(command, times):
        """In KiB, once the allocator has settled."""
        readings = []
        for _ in range(20 + times):
            assert kea.command(command)["result"] == 0
            assert kea.client(circuit=b"7").offer().civic == sized(300)[1]
            readings.append(kea.memory())
        return min(readings[-10:]) - max(readings[10:20])

    # A catalog here is about 900 KiB, so keeping even one in ten would show. Kea's own reload grows a little.
    assert growth("civic-reload", 200) < 2000
    assert growth("config-reload", 50) < 4000
