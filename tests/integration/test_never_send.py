"""never-send forbids our option wherever Kea lets it be set."""
import struct

import pytest

import client as dhcp
from samples import files, location, option_data, room, subnet
from server import KEA_HOOKS, kea_version

SITE = files(location("a", "<default/>"))


def never(family):
    return {"option-data": [{"code": 99 if family == 4 else 36, "never-send": True}]}


def started(kea):
    """Before 2.4 there is nothing to obey, since Kea itself refuses the word."""
    if kea_version() < (2, 4):
        assert "never-send" in kea.refusal()
        return None
    return kea.start()


def test_each_level_forbids_it_for_its_own_clients(new_kea, family):
    subnets = {number: subnet(family, number) for number in range(1, 8)}
    subnets[2].update(never(family))
    subnets[3]["pools"][0].update(never(family))
    subnets[5]["reservations"] = [{"hw-address": "02:00:00:00:05:01", **never(family)},
                                  {"hw-address": "02:00:00:00:05:02", "hostname": "told"},
                                  {"duid": "00:03:00:01:02:00:00:00:05:03", **never(family)}]
    subnets[6]["reservations-global"] = True
    subnets[7]["reservations"] = [{"hw-address": "02:00:00:00:07:01", "client-classes": ["private"]}]
    other_option = {"option-data": [{"code": 6 if family == 4 else 23, "never-send": True}]}
    kea = new_kea(family, SITE, parameters={"always-send": True}, config={
        "shared-networks": [{"name": "link", f"subnet{family}": [subnets.pop(4)], **never(family)}],
        f"subnet{family}": list(subnets.values()), "client-classes": [{"name": "private", **never(family)}],
        "reservations": [{"hw-address": "02:00:00:00:06:01", **never(family)}], **other_option})
    if not started(kea):
        return
    for number, last, told in [(1, 1, True), (2, 1, False), (3, 1, False), (4, 1, False), (5, 1, False), (5, 2, True),
                               (5, 3, False), (5, 4, True), (6, 1, False), (6, 2, True), (7, 1, False), (7, 2, True)]:
        mac = bytes([2, 0, 0, 0, number, last])
        phone = kea.client(subnet=number, mac=mac,
                           extra=dhcp.option4(61, b"\xff\0\0\0\1\0\3\0\1" + mac) if family == 4 else b"")
        expected = room("a") if told else None
        assert phone.offer().civic == phone.acquire().civic == phone.renew().civic == expected, (number, last)
        # A reply with no address has no pool.
        assert phone.inform().civic == (room("a") if number == 3 else expected), (number, last)

    kea.config.update(never(family))
    kea.config[f"subnet{family}"][0].update(option_data(family, room("hex"), **{"always-send": True}))
    kea.reconfigure()
    assert kea.client().acquire().civic is None


def test_a_pool_of_prefixes_forbids_it(new_kea):
    pool = {"prefix": "2001:db8:f000::", "prefix-len": 48, "delegated-len": 56, **never(6)}
    if kea := started(new_kea(6, SITE, config={"subnet6": [subnet(6, 1, **{"pd-pools": [pool]})]})):
        phone = kea.client()
        assert phone.offer().civic == room("a")
        assert phone.offer(extra=phone.ia() + dhcp.option6(25, struct.pack("!III", 1, 0, 0))).civic is None


@pytest.mark.parametrize("family, kind", [(4, "circuit-id"), (4, "client-id"), (4, "flex-id"), (6, "flex-id")])
def test_a_reservation_forbids_it_by_any_identifier(new_kea, family, kind):
    # flex_id is free from Kea 3.0. Without it, no client has such a reservation.
    flexible = kind == "flex-id" and (KEA_HOOKS / "libdhcp_flex_id.so").exists()
    kea = new_kea(family, SITE, config={"host-reservation-identifiers": [kind], f"subnet{family}": [
        subnet(family, 1, reservations=[{kind: "'secret'", **never(family)}, {kind: "'public'", "hostname": "a"}])]})
    if flexible:
        circuit_id = "relay4[1].hex" if family == 4 else "relay6[0].option[18].hex"
        kea.add_hook("flex_id", {"identifier-expression": circuit_id})
    if started(kea):
        for name in (b"secret", b"public"):
            phone = kea.client(circuit=name,
                               extra=dhcp.option4(61, name) if family == 4 else b"")
            forbidden = name == b"secret" and (flexible or kind != "flex-id")
            assert phone.acquire().civic == (None if forbidden else room("a"))
