"""Load for a test: new clients that keep asking for an offer, beside the test's own."""
import collections
import threading
from concurrent.futures import ThreadPoolExecutor

from client import DISCOVER
from samples import host
from server import wait_until

AT_ONCE, MOST_ROUNDS = 8, 200_000


class Crowd:
    """Asks on subnet 1 while the `with` block lasts. `heard` counts the addresses, with None for a reply without.

    Each query must be answered, unless the crowd is `lossy`: Kea closes its sockets to reconfigure or to stop.
    """

    def __init__(self, kea, lossy=False):
        self.kea, self.lossy = kea, lossy
        self.heard = collections.Counter()
        self.dismissed = threading.Event()
        self.worker = ThreadPoolExecutor(1)

    def __enter__(self):
        self.asking = self.worker.submit(self.keep_asking)
        wait_until(lambda: self.heard or self.asking.done(), "the crowd's first reply")
        return self

    def __exit__(self, *_):
        self.dismissed.set()
        self.worker.shutdown()
        self.asking.result()

    def hears(self, address):
        wait_until(lambda: address in self.heard or self.asking.done(), f"the crowd to hear {address}")

    def keep_asking(self):
        relay = host(self.kea.family, 1, 2)
        client = self.kea.client(relay=relay)
        with client.open(relay) as channel:
            if self.lossy:
                channel.settimeout(0.1)
            for turn in range(MOST_ROUNDS):
                for number in range(AT_ONCE):
                    # Kea drops a second query from a client that it is serving.
                    client.mac = bytes([6, number]) + turn.to_bytes(4, "big")
                    channel.sendto(client.packet(DISCOVER), (client.SERVER, self.kea.port))
                try:
                    for _ in range(AT_ONCE):
                        self.heard[client.parse(channel.recv(65535)).civic] += 1
                except TimeoutError:
                    assert self.lossy, "a reply was lost"
                if self.dismissed.wait(0.002):
                    return
        raise AssertionError("the test outlasted its load")
