"""Kea under a limit on its address space. memory-test fails each allocation of a load, without Kea."""
import resource

from samples import document, location, room
from server import wait_until

STACK_KIB = 8192
SITES = {f"site-{i}.xml": document(location(f"site{i}", f"<port circuit-id='{i}'/>")) for i in range(30)}


def reload_with(kea, spare_kib):
    """The result of Kea's first background reload, which has this much memory beside its thread's stack."""
    def outcomes():
        return kea.log().count("CIVIC_LOADED") + kea.log().count("CIVIC_RELOAD_REFUSED")

    before = outcomes()
    resource.prlimit(kea.process.pid, resource.RLIMIT_AS, ((kea.memory("VmSize") + STACK_KIB + spare_kib) * 1024, -1))
    assert kea.command("civic-reload", {"wait": False})["result"] == 0
    # Nothing is asked of Kea meanwhile, since its own allocations could be the ones to fail.
    wait_until(lambda: kea.process.poll() is not None or outcomes() > before, f"the reload with {spare_kib} KiB")
    assert kea.process.poll() is None, f"Kea ended with {spare_kib} KiB to spare"
    resource.prlimit(kea.process.pid, resource.RLIMIT_AS, (-1, -1))
    return kea.reloaded()


def test_kea_survives_a_reload_of_a_directory_with_any_amount_of_memory_left(new_kea):
    results = set()
    for spare_kib in (64, 192, 320, 448, 768, 1024, 200000):
        kea = new_kea(4, SITES).start(wrapper=["prlimit", f"--stack={STACK_KIB * 1024}"])
        last = reload_with(kea, spare_kib)
        results.add(last["result"])
        assert last["removed"] == 0 and all("do not fit in memory" in each for each in last["errors"])
        assert kea.client(circuit=b"29").acquire().civic == room("site29")
        assert kea.reload_in_background()["result"] == 0
        assert kea.stop() == 0
    assert results == {0, 1}
