"""Load for a test of kea-civic-server: clients that keep asking, beside the test's own."""
import collections
import threading
from concurrent.futures import ThreadPoolExecutor

from server import wait_until

MOST_ROUNDS = 100_000


class Askers:
    """Calls each function again and again, on a thread of its own, while the `with` block lasts."""

    def __init__(self, *functions):
        self.functions, self.results = functions, []
        self.dismissed = threading.Event()
        self.workers = ThreadPoolExecutor(len(functions))

    def __enter__(self):
        self.asking = [self.workers.submit(self.keep_calling, function) for function in self.functions]
        return self

    def __exit__(self, *_):
        self.dismissed.set()
        self.workers.shutdown()
        for each in self.asking:
            each.result()

    def heard(self):
        """How often each result has come."""
        return collections.Counter(self.results.copy())

    def wait_for(self, condition, what):
        wait_until(lambda: condition() or any(each.done() for each in self.asking), what)

    def hear(self, result):
        self.wait_for(lambda: result in self.results, f"the askers to hear {result}")

    def hear_more(self, count):
        enough = len(self.results) + count
        self.wait_for(lambda: len(self.results) >= enough, f"{count} more answers")

    def keep_calling(self, function):
        for _ in range(MOST_ROUNDS):
            self.results.append(function())
            if self.dismissed.wait(0.002):
                return
        raise AssertionError("the test outlasted its load")
