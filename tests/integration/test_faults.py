"""DHCP never stops because of us: each fault, at each moment."""
import os

import pytest

from client import DISCOVER, option4, option6
from databases import database, new_kea_on_each_database  # noqa: F401
from samples import FULL_XML, document, files, host, location, room, subnet, subnet_rules

GOOD = document(location("good", subnet_rules(1)), location("rest", "<default/>"))
SITE = document(location("site", subnet_rules(2)))


def writing(text):
    return lambda path: path.write_text(text)


def unreadable(path):
    path.write_text(SITE)
    path.chmod(0)


def huge(path):
    path.touch()
    os.truncate(path, 2 ** 30 + 1)


def site_with(elements):
    return writing(document(location("site", subnet_rules(2), elements)))


CHAIN = "".join(f"<location id='p{i}' parent='p{i - 1}'>{subnet_rules(2) * (i == 17)}</location>" for i in range(1, 18))

# How to cause it, what the message says, and whether the file as a whole is lost.
FAULTS = {
    "missing": (lambda path: None, "No such file", True),
    "unreadable": (unreadable, "Permission denied", True),
    "empty": (writing(""), "the file is empty", True),
    "cut short": (writing(SITE[:-20]), "cut short", True),
    "fifo": (os.mkfifo, "not a regular file", True),
    "link loop": (lambda path: path.symlink_to(path.name), "link loop", True),
    "1 GiB": (huge, "limit of 1 GiB", True),
    "doctype": (writing("<!DOCTYPE locations>" + SITE), "DOCTYPE", True),
    "64 levels": (site_with("<x:a>" * 62 + "</x:a>" * 62), "limit of 64 levels", True),
    "64 KiB": (site_with(f"<LOC>{'x' * 65537}</LOC>"), "limit of 64 KiB", True),
    "255 octets": (site_with(f"<LOC>{'x' * 256}</LOC>"), "limit is 255", False),
    "4096 octets": (site_with(f"<x:e>{'x' * 240}</x:e>" * 17), "limit is 4096", False),
    "16 parents": (writing(document(location("p0", ""), CHAIN)), "limit of 16 parents", False),
}


def served(kea):
    """What clients get in the sound subnet, the faulty file's, and the default's. Each takes a lease."""
    return [kea.client(subnet=number).acquire().civic for number in (1, 2, 3)]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_file_costs_only_its_own_addresses_and_can_be_mended(new_kea, family, fault):
    cause, message, lost = FAULTS[fault]
    kea = new_kea(family, {"good.xml": GOOD}, threads=4,
                  config={f"subnet{family}": [subnet(family, number) for number in (1, 2, 3)]})
    path = kea.locations / "site.xml"
    kea.parameters["locations"] = [str(kea.locations / "good.xml"), str(path)]
    whole = [room("good"), room("site"), room("rest")]
    partial = [room("good"), None, None if lost else room("rest")]

    def mend(how):
        kea.write("site.xml", SITE)
        assert kea.command(how)["result"] == 0
        assert served(kea) == whole
        path.unlink()
        cause(path)

    cause(path)
    kea.parameters["strict"] = True
    assert message in kea.refusal() and "CIVIC_STRICT_REFUSAL" in kea.log()

    kea.parameters["strict"] = False
    assert served(kea.start()) == partial
    assert message in kea.log() and ("CIVIC_DEFAULT_SUSPENDED" in kea.log()) == lost
    mend("civic-reload")

    before = kea.command("civic-status")["arguments"]
    answer = kea.command("civic-reload")
    assert answer["result"] == 1 and message in answer["arguments"]["errors"][0]
    assert kea.command("civic-status")["arguments"] == before
    assert served(kea) == whole

    # Under strict the last good addresses stay, but not when the parameters have just changed.
    kea.parameters["strict"] = True
    for how, expected in [("SIGHUP", partial), ("config-reload", whole), ("config-set", whole)]:
        logged = kea.log().count(message)
        kea.reconfigure(how)
        assert served(kea) == expected
        assert kea.log().count(message) == logged + 1
        mend("config-reload")


@pytest.mark.parametrize("name, value", [
    ("locations", None), ("locations", "relative/path"), ("locations", []), ("locations", [7]), ("always-send", "true"),
    ("strict", 1), ("legacy-catypes", []), ("csv-encoding", "klingon"), ("always_send", True),
    ("record-ports", "yes"), ("trust-extended-info", 0), ("watch", -1), ("watch", "5")])
def test_a_bad_parameter_stops_a_start_but_never_a_reload(new_kea, family, name, value):
    kea = new_kea(family, {"good.xml": GOOD})
    hook, good = kea.config["hooks-libraries"][0], kea.parameters
    bad = {key: each for key, each in {**good, name: value}.items() if each is not None}
    hook["parameters"] = bad
    assert f"parameter '{name}'" in kea.refusal()

    hook["parameters"] = good
    kea.start()
    for how in ("SIGHUP", "config-reload"):
        hook["parameters"] = bad
        kea.reconfigure(how)
        assert kea.client().acquire().civic is None
        answer = kea.command("civic-reload")
        assert answer["result"] == 1 and f"parameter '{name}'" in answer["arguments"]["errors"][0]
        hook["parameters"] = good
        kea.reconfigure(how)
        assert kea.client().acquire().civic == room("good")
    assert kea.log().count("CIVIC_PARAMETER_ERROR") == 2


def test_a_hook_with_no_parameters_at_all_says_what_to_add(new_kea, family):
    kea = new_kea(family)
    del kea.config["hooks-libraries"][0]["parameters"]
    assert "'locations' is missing" in kea.refusal()


def odd_queries(kea):
    if kea.family == 4:
        extras = [option4(55, b""), option4(55, b"\1") + option4(55, b"\x63"), option4(57, b"\0\0"),
                  option4(57, b"\xff\xff"), option4(57, b""), option4(57, b"\2\x40") * 2, option4(82, b""),
                  option4(82, b"\1"), option4(61, b"\xff\0"), option4(52, b"\3"), option4(99, b"junk")]
        clients = [kea.client(asks=None if extra[0] == 55 else True, extra=extra) for extra in extras]
    else:
        clients = [kea.client(asks=None, extra=extra)
                   for extra in (option6(6, b""), option6(6, b"\0\x24") * 2, option6(6, b"\0"), option6(3, bytes(12)))]
        clients.append(kea.client(circuit=b"c" * 1000))
    clients += [kea.client(circuit=value, remote=value) for value in (b"", b"x" * 125, b"x" * 255)]
    packets = [(each, each.packet(DISCOVER)) for each in clients]
    if kea.family == 6:
        phone = kea.client(circuit=b"p")
        packet = phone.packet(DISCOVER)
        for hops in range(1, 8):
            packet = phone.wrap(packet, "::", b"", hops=hops)
        packets.append((phone, packet))
    return [each.send(packet, seconds=0.5) for each, packet in packets]


def test_odd_queries_are_answered_as_kea_alone_answers_them(start, family):
    def without_ours(reply):
        return reply and (reply.type, reply.address, [each for each in reply.options if each[0] not in (36, 52, 99)])

    alone = start(family, config={"hooks-libraries": []})
    expected = odd_queries(alone)
    assert alone.stop() == 0
    rules = (f"{subnet_rules(1)}<port circuit-id='p' relay='{host(family, 1, 1)}'/><client duid='000301'/>"
             "<client hw-address='00:00:5e:00:53:01'/><class>c</class>")
    replies = odd_queries(start(family, files(location("a", rules, FULL_XML))))
    assert list(map(without_ours, replies)) == list(map(without_ours, expected))
    assert sum(1 for reply in replies if reply and reply.civic) >= 4
