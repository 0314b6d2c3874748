"""Beside Kea's own hooks, in either order."""
import pytest

from samples import FULL, FULL_XML, files, location, room, subnet_rules

SITE = files(location("full", subnet_rules(1), FULL_XML), location("two", subnet_rules(2)))


@pytest.mark.parametrize("before", [True, False])
def test_flex_option_and_lease_cmds_work_beside_us(new_kea, family, before):
    added = {"options": [{"code": 67 if family == 4 else 59, "add": f"'{'b' * 60}'"}]}
    kea = new_kea(family, SITE, threads=4).add_hook("lease_cmds").add_hook("flex_option", added, before).start()
    reply = kea.client().acquire()
    assert (reply.civic, reply.all(added["options"][0]["code"])) == (FULL, [b"b" * 60])
    # Only what is added before us can be allowed for.
    assert family == 6 or (reply.size <= 576) == before
    assert kea.command(f"lease{family}-get", {"ip-address": reply.address})["result"] == 0


@pytest.mark.parametrize("before", [True, False])
def test_a_bootp_client_gets_a_whole_address_or_none(new_kea, before):
    kea = new_kea(4, SITE).add_hook("bootp", before=before).start()
    for number, expected in [(1, None), (2, None if before else room("two"))]:
        device = kea.client(subnet=number)
        reply = device.send(device.packet(None))
        assert (reply.address, reply.civic, reply.raw[44:236]) == (f"10.{number}.0.100", expected, bytes(192))
    assert kea.client().acquire().civic == FULL
