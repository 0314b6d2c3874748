"""The four steps by which an address is fitted to a reply."""
import struct

import pytest

from client import option4
from samples import FULL, FULL_XML, files, location, option_data, payload, room, sized, subnet_rules


def at(elements):
    return files(location("a", subnet_rules(1), elements))


def allowing(size):
    return option4(57, struct.pack("!H", size))


@pytest.mark.parametrize("octets", [253, 254, 255, 256, 507])
def test_a_long_payload_arrives_whole(start, family, threads, octets):
    elements, expected = sized(octets)
    reply = start(family, at(elements), threads=threads).client(extra=allowing(1500) if family == 4 else b"").acquire()
    assert reply.civic == expected
    assert family == 6 or (len(reply.all(99)), reply.all(52)) == (-(-octets // 253), [])


def test_four_extensions_reach_a_576_octet_client_through_overload(start, threads):
    kea = start(4, at(FULL_XML), threads=threads)
    reply = kea.client().acquire()
    assert (reply.civic, reply.all(52), reply.size) == (FULL, [b"\1"], 576)
    assert kea.counters() == [2, 0, 0, 0]


def test_every_size_up_to_the_capacity_is_sent_whole_and_within_the_limit(start, family, threads):
    sizes = range(250, 480) if family == 4 else range(1060, 1130)
    kea = start(family, files(*(location(f"n{size}", f"<port circuit-id='{size}'/>", sized(size)[0])
                                for size in sizes)), threads=threads)
    replies = {size: kea.client(circuit=str(size).encode()).offer() for size in sizes}
    sent = [size for size in sizes if replies[size].civic is not None]
    assert sent == list(range(sizes[0], sent[-1] + 1)) and sent[-1] < sizes[-1]
    assert all(replies[size].civic == sized(size)[1] for size in sent)
    assert max(reply.size for reply in replies.values()) == replies[sent[-1]].size == (576 if family == 4 else 1280)
    if family == 4:
        assert replies[sent[-1]].raw[107] == replies[sent[-1]].raw[235] == 255  # Both fields are full.
    assert all(reply.address and not reply.all(52) for size, reply in replies.items() if size not in sent)


@pytest.mark.parametrize("fields, overload", [({"boot-file-name": "pxelinux.0"}, [b"\2"]),
                                              ({"server-hostname": "boot"}, [b"\1"]),
                                              ({"boot-file-name": "pxelinux.0", "server-hostname": "boot"}, [])])
def test_overload_leaves_the_fields_of_network_boot_alone(start, threads, fields, overload):
    reply = start(4, at(FULL_XML), threads=threads, config=fields).client().acquire()
    assert (reply.all(52), reply.civic) == (overload, FULL if overload else None)
    for name, (first, last) in {"boot-file-name": (108, 236), "server-hostname": (44, 108)}.items():
        assert name not in fields or reply.raw[first:last].rstrip(b"\0") == fields[name].encode()


def test_trimming_is_counted_and_logged_once(start, family, threads):
    elements, core = sized(300 if family == 4 else 950)
    kea = start(family, at(f"{elements}<NAM>{'n' * 240}</NAM><PLC>office</PLC><x:gate>7</x:gate>"), threads=threads)
    assert kea.client().acquire().civic == core + payload((29, "office"))[3:]
    assert kea.counters() == [2, 0, 2, 0]
    assert kea.log().count("CIVIC_TRIMMED") == 1
    assert "it goes without {urn:x}gate, NAM" in kea.log()


def test_what_cannot_fit_is_left_out_with_any_hex_that_it_would_replace(start, family, threads):
    kea = start(family, at(sized(1400)[0]), threads=threads, config=option_data(family, room("stale")))
    assert kea.client(extra=allowing(65535) if family == 4 else b"").acquire().civic is None
    assert kea.counters() == [0, 0, 0, 2]
    assert kea.log().count("CIVIC_OMITTED") == 1


def test_a_reply_that_kea_has_already_made_too_large_may_grow_to_1500(start, threads):
    large = {"option-data": [{"code": 224, "csv-format": False, "data": "ab" * 600, "always-send": True}]}
    sizes = range(590, 620)
    kea = start(4, files(*(location(f"n{size}", f"<port circuit-id='{size}'/>", sized(size)[0]) for size in sizes)),
                threads=threads, config=large)
    replies = [kea.client(circuit=str(size).encode()).offer() for size in sizes]
    assert [reply.civic for reply in replies] == [sized(size)[1] for size in sizes]
    assert max(reply.size for reply in replies) == 1500
    assert not replies[0].all(52) and replies[-1].all(52)
