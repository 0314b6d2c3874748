"""Reloading in the background, watching the files, and keeping the last good addresses."""
import contextlib
import http.client
import json
import os
import resource
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from crowd import Crowd
from samples import document, files, location, room, subnet_rules
from server import wait_until

BROKEN = document(location("bad", subnet_rules(1), "<ROMM/>"))


def site(name):
    return document(location(name, subnet_rules(1)))


def told(kea, **facts):
    return kea.client(**facts).offer().civic


def rooms(*names):
    return set(map(room, names))


def begin_reload(kea):
    assert kea.command("civic-reload", {"wait": False})["result"] == 0


def wiremap(ports, name="r"):
    return "circuit-id,country,room\n" + "".join(f"p{i},US,{name}{i}\n" for i in range(ports))


def test_a_background_reload_reports_what_changed_or_why_nothing_did(start, family, threads):
    def port(name, number):
        return location(name, f"<port circuit-id='{number}'/>")

    kea = start(family, files(location("campus", subnet_rules(1))), threads=threads)
    assert (kea.status()["reloading"], kea.status()["stale"], "last-reload" in kea.status()) == (False, False, False)
    kea.write("site.xml", document(*(port(f"a{i}", i) for i in range(4))))
    assert kea.reload_in_background() == {
        "serial": 1, "result": 0, "errors": [], "error-count": 0, "added": 4, "removed": 2, "changed": 0}
    phone = kea.client(circuit=b"0")
    assert phone.acquire().civic == phone.renew().civic == room("a0")

    digest = kea.status()["digest"]
    kea.write("site.xml", BROKEN)
    refused = kea.reload_in_background()
    assert (refused["serial"], refused["result"]) == (2, 1) and "site.xml:2" in refused["errors"][0]
    assert (kea.status()["digest"], kea.status()["error-count"], phone.renew().civic) == (digest, 0, room("a0"))

    kea.write("site.xml", document(port("b0", 0), port("b1", 1), port("b2", 2), port("a3", 3)))
    last = kea.command("civic-reload", {"wait": True})["arguments"]["last-reload"]
    assert (last["serial"], last["result"], last["changed"], phone.renew().civic) == (3, 0, 3, room("b0"))


def test_a_reload_may_bring_many_more_positions_than_there_were(start, family):
    kea = start(family, files(location("campus", subnet_rules(1))))
    for count, reload in [(5000, kea.reload_in_background),
                          (20000, lambda: kea.command("civic-reload")["arguments"]["last-reload"])]:
        before = kea.status()["rules"]
        kea.write("ports.csv", "circuit-id,country,room,latitude,longitude\n" + "".join(
            f"p{i},US,r{i},38.{i:05}1,-121.5\n" for i in range(count)))
        last = reload()
        assert (last["result"], last["added"], last["removed"], last["changed"]) == (0, count + 2 - before, 0, 0)
        assert told(kea, circuit=b"p7") == room("r7")


def has_open(kea, path):
    with contextlib.suppress(FileNotFoundError):
        return any(each.readlink() == path for each in Path(f"/proc/{kea.process.pid}/fd").iterdir())
    return False


class Building:
    """Keeps a build going for a while: the file that it reads last is long."""

    def __init__(self, start, family, threads, **settings):
        self.kea = start(family, {"a.xml": site("old")}, threads=threads, **settings)
        self.long = self.kea.locations / "z.csv"
        self.kea.write("a.xml", site("new"))
        self.kea.write("z.csv", wiremap(20000))

    def is_reading(self):
        return has_open(self.kea, self.long)

    def begin(self):
        """Returns with Kea stopped in the middle of that file, until go_on()."""
        for _ in range(50):
            begin_reload(self.kea)
            while not self.is_reading() and self.kea.status()["reloading"]:
                pass
            self.kea.process.send_signal(signal.SIGSTOP)
            os.waitpid(self.kea.process.pid, os.WUNTRACED)
            if self.is_reading():
                return self.kea
            self.go_on()
        pytest.fail("no build was caught in the middle")

    def go_on(self):
        self.kea.process.send_signal(signal.SIGCONT)


def test_a_file_that_changes_during_a_build_is_read_again(start, family, threads):
    build = Building(start, family, threads)
    with Crowd(build.kea) as crowd:
        kea = build.begin()
        kea.write("a.xml", site("newer"))
        build.long.write_text(wiremap(10, "s"))
        build.go_on()
        assert kea.reloaded()["result"] == 0
        crowd.hears(room("newer"))
    # A build may end before one is caught in the middle.
    assert set(crowd.heard) - rooms("new") == rooms("old", "newer")
    assert (told(kea), told(kea, circuit=b"p1"), kea.status()["rules"]) == (room("newer"), room("s1"), 12)


@pytest.mark.parametrize("how", ["SIGHUP", "config-set", "civic-reload", "shutdown"])
def test_a_build_gives_way(start, family, threads, how):
    build = Building(start, family, threads)
    with Crowd(build.kea, lossy=how != "civic-reload") as crowd:
        kea = build.begin()
        kea.write("a.xml", site("newer"))
        build.long.unlink()
        build.go_on()
        if how == "shutdown":
            assert kea.stop() == 0
        elif how == "civic-reload":
            assert kea.command(how)["result"] == 0
        else:
            kea.reconfigure(how)
        if kea.process:
            crowd.hears(room("newer"))
    assert set(crowd.heard) <= rooms("old", "new", "newer")
    if how == "shutdown":
        return
    assert (told(kea, circuit=b"p1"), kea.status()["reloading"]) == (room("newer"), False)
    assert kea.reload_in_background()["result"] == 0
    assert told(kea, circuit=b"p1") == room("newer")


def test_replies_go_on_during_a_build(start, family, threads):
    kea = Building(start, family, threads).kea
    begin_reload(kea)
    during = []
    for _ in range(100000):
        answer = told(kea)
        if not kea.status()["reloading"]:
            break
        during.append(answer)
    assert set(during) == {room("old")} and told(kea) == room("new")


def test_a_build_that_runs_out_of_memory_is_refused(new_kea, family, threads):
    kea = new_kea(family, {"a.xml": site("old")}, threads=threads)
    # Otherwise each thread has address space in reserve, which a limit set later does not touch.
    kea.environment = {"MALLOC_ARENA_MAX": "1"}
    assert kea.start().reload_in_background()["result"] == 0
    assert told(kea) == room("old")
    kea.write("z.csv", "circuit-id,country,LOC\n" + "".join(f"{i:0200},US,{i:0200}\n" for i in range(30000)))
    resource.prlimit(kea.process.pid, resource.RLIMIT_AS, ((kea.memory("VmSize") + 3000) * 1024, -1))
    # Nothing is asked of Kea meanwhile, since its own allocations could be the ones to fail.
    begin_reload(kea)
    wait_until(lambda: "CIVIC_RELOAD_REFUSED" in kea.log(), "the refusal")
    assert "do not fit in memory" in kea.reloaded()["errors"][0] and told(kea) == room("old")
    (kea.locations / "z.csv").unlink()
    kea.write("a.xml", site("new"))
    assert (kea.reload_in_background()["result"], told(kea)) == (0, room("new"))


def test_watched_files_are_reloaded_whole_or_not_at_all(new_kea, family, threads):
    kea = new_kea(family, {"a.xml": site("first")}, threads=threads, parameters={"watch": 0.05}).start()
    path, elsewhere = kea.locations / "a.xml", kea.folder / "elsewhere.xml"

    def serves(name):
        wait_until(lambda: told(kea) == room(name), name)
        crowd.hears(room(name))

    def refuses(words):
        wait_until(lambda: any(words in each for each in kea.status().get("last-reload", {}).get("errors", [])), words)

    with Crowd(kea) as crowd:
        kea.write("a.xml", site("second"))
        serves("second")
        path.write_text(site("third")[:-20])
        refuses("cut short")
        logged, serial = kea.log().count("CIVIC_RELOAD_REFUSED"), kea.reloaded()["serial"]
        time.sleep(0.3)
        assert (told(kea), kea.log().count("CIVIC_RELOAD_REFUSED"), kea.reloaded()["serial"]) == (
            room("second"), logged, serial)
        with open(path, "a") as rest:
            rest.write(site("third")[-20:])
        serves("third")

        path.unlink()
        refuses("there is no .xml")
        assert told(kea) == room("third")
        elsewhere.write_text(site("linked"))
        path.symlink_to(elsewhere)
        serves("linked")
        before = elsewhere.stat()
        elsewhere.write_text(site("edited"))
        os.utime(elsewhere, ns=(before.st_atime_ns, before.st_mtime_ns))
        serves("edited")
    assert set(crowd.heard) == rooms("first", "second", "third", "linked", "edited")

    kea.reconfigure("SIGHUP")
    elsewhere.write_text(site("last"))
    wait_until(lambda: told(kea) == room("last"), "the watch after a reconfiguration")


def test_a_table_that_is_named_from_outside_the_directory_is_watched(new_kea):
    kea = new_kea(4, {"a.xml": document("<table file='../export.csv'/>")}, parameters={"watch": 0.05})
    table = kea.folder / "export.csv"
    assert told(kea.start(), circuit=b"p1") is None
    for name in ("first", "second"):
        table.write_text(wiremap(2, name))
        wait_until(lambda: told(kea, circuit=b"p1") == room(f"{name}1"), name)


def test_under_strict_a_reconfiguration_keeps_the_last_good_addresses(start, family, threads):
    kea = start(family, {"a.xml": document(location("good", "<port circuit-id='p'/>"))}, threads=threads,
                parameters={"strict": True, "watch": 0.05})
    phone, digest = kea.client(circuit=b"p"), kea.status()["digest"]
    phone.acquire()
    kea.write("a.xml", BROKEN)
    for how in ("SIGHUP", "config-reload", "config-set"):
        kea.reconfigure(how)
        status = kea.status()
        assert (status["stale"], status["digest"], status["error-count"]) == (True, digest, 1)
        assert "a.xml:2" in status["last-reload"]["errors"][0] and phone.renew().civic == room("good")
    kea.write("a.xml", site("mended"))
    wait_until(lambda: not kea.status()["stale"], "the mended file")
    assert (told(kea), kea.status()["error-count"]) == (room("mended"), 0)

    # Addresses from before the hook was taken out may be of any age.
    hooks, kea.config["hooks-libraries"] = kea.config["hooks-libraries"], []
    kea.reconfigure()
    kea.write("a.xml", BROKEN)
    kea.config["hooks-libraries"] = hooks
    kea.reconfigure()
    assert (told(kea), kea.status()["stale"]) == (None, False)


@pytest.mark.parametrize("family, threads", [(4, 0), (6, 4)])
def test_a_thousand_reloads_leave_nothing_behind(start, family, threads):
    kea = start(family, {"a.xml": site("campus"), "ports.csv": wiremap(40, "r" * 200)}, threads=threads,
                parameters={"strict": True})
    readings = []
    with Crowd(kea, lossy=True) as crowd:
        for turn in range(1000):
            if turn % 50 == 0:
                begin_reload(kea)
                kea.reconfigure()
            assert kea.reload_in_background()["result"] == 0
            if turn % 50 == 49:
                assert told(kea, circuit=b"p7") == room("r" * 200 + "7")
                readings.append((kea.memory(), *(len(os.listdir(f"/proc/{kea.process.pid}/{each}"))
                                                 for each in ("task", "fd"))))
    assert set(crowd.heard) == rooms("campus")
    memory, tasks, descriptors = zip(*readings)
    # Each catalog has over 10 KiB. The last command's connection may still be open.
    assert min(memory[-4:]) - max(memory[2:6]) < 2000
    assert len(set(tasks)) == 1 and max(descriptors) - min(descriptors) <= 1


def start_with_a_listener(new_kea, family):
    """HA's own HTTP listener runs commands on threads of its own."""
    peers = [{"name": "primary", "role": "primary", "url": "http://127.0.0.1:8101/"},
             {"name": "backup", "role": "backup", "url": "http://127.0.0.1:8102/"}]
    kea = new_kea(family, {"site.xml": site("campus")}, threads=2).add_hook("lease_cmds").add_hook("ha", {
        "high-availability": [{
            "this-server-name": "primary", "mode": "passive-backup", "peers": peers, "restrict-commands": False,
            "multi-threading": {"enable-multi-threading": True, "http-dedicated-listener": True,
                                "http-listener-threads": 2, "http-client-threads": 1}}]}).start()
    wait_until(lambda: kea.command("ha-heartbeat")["arguments"]["state"] == "passive-backup", "HA to start")
    return kea


def through_the_listener(command, **arguments):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", 8101, timeout=60)) as connection:
        connection.request("POST", "/", json.dumps({"command": command, "arguments": arguments}),
                           {"Content-Type": "application/json"})
        return json.load(connection.getresponse())[0]


def test_a_waiting_reload_through_the_listener_of_ha_can_bring_the_first_port_rule(new_kea, family):
    kea = start_with_a_listener(new_kea, family)
    kea.write("ports.csv", "circuit-id,country,room,latitude,longitude\np1,US,r1,0.0000512,-121.7404999\n")
    answer = through_the_listener("civic-reload")
    assert (answer["result"], answer["arguments"]["last-reload"]["added"]) == (0, 1), answer
    phone = kea.client(circuit=b"p1")
    assert phone.acquire().civic == phone.renew().civic == room("r1")
    assert through_the_listener("civic-locate", ip=phone.address)["arguments"]["coordinates"] == {
        "latitude": 0.0000512, "longitude": -121.7404999}


def test_a_waiting_reload_through_the_listener_does_not_cancel_a_later_request(new_kea):
    kea = start_with_a_listener(new_kea, 4)
    kea.write("z.csv", wiremap(20000))
    with ThreadPoolExecutor(1) as operator:
        waiting = operator.submit(through_the_listener, "civic-reload")
        wait_until(lambda: waiting.done() or has_open(kea, kea.locations / "z.csv"), "the last file to be read")
        kea.write("site.xml", site("new"))
        begin_reload(kea)
        assert waiting.result()["result"] == 0
    kea.reloaded()
    assert told(kea) == room("new")
