"""query gives the device's answer, and harms no lease without saying so first."""
import os
import pty
import subprocess

import pytest

import client as dhcp
from samples import files, host, location, room, subnet_rules
from server import COMMAND, civic

MACS = {name: bytes([2, 0, 0, 0, 1, number]) for number, name in enumerate(["fixed", "roaming", "classed", "plain"])}
DUID = b"\0\3\0\1" + bytes([2, 0, 0, 0, 2, 1])


@pytest.fixture
def kea(new_kea, family):
    """It holds offers, if it is new enough to."""
    kea = new_kea(family, files(
        *(location(name, f"<client hw-address='{MACS[name].hex()}'/>") for name in ("fixed", "roaming")),
        location("duid", f"<client duid='{DUID.hex()}'/>"), location("classed", "<class>classed</class>"),
        location("port", "<port circuit-id='p1'/>"), location("other", "<port circuit-id='p2'/>"),
        location("plain", f"<subnet>{host(family, 1, 4)}/{32 if family == 4 else 128}</subnet>"),
        location("site", subnet_rules(1)))).add_hook("lease_cmds")

    def reservation(last, **more):
        address = host(family, 1, last)
        return {**({"ip-address": address} if family == 4 else {"ip-addresses": [address]}), **more}

    kea.config[f"subnet{family}"][0]["reservations"] = [
        reservation(2, **{"hw-address": MACS["fixed"].hex(":")}),
        reservation(3, **{"hw-address": MACS["classed"].hex(":"), "client-classes": ["classed"]}),
        reservation(4, **{"hw-address": MACS["plain"].hex(":")}), reservation(5, duid=DUID.hex(":")),
        *([reservation(6, **{"circuit-id": "'p2'"})] if family == 4 else [])]
    if family == 4 and subprocess.run([kea.binary, "-v"], capture_output=True, text=True).stdout >= "2.4":
        kea.config["offer-lifetime"] = 60
    return kea.start()


def arguments(kea, *ids):
    return ["query", "127.0.0.1" if kea.family == 4 else "::1", "--port", str(kea.port), "--client-port",
            str(dhcp.REPLY_PORT), "--link", host(kea.family, 1, 1), "--format", "hex", "--timeout", "60", *ids]


def query(kea, *ids):
    result = civic(*arguments(kea, *ids), stdin=subprocess.DEVNULL)
    assert result.returncode == 0, result.stderr
    return bytes.fromhex(result.stdout), result.stderr


def leases(kea):
    return kea.command(f"lease{kea.family}-get-all")["arguments"]["leases"]


def test_where_a_rule_for_the_ids_decides_no_lease_or_record_changes(kea, family):
    for mac in MACS.values():
        kea.client(mac=mac, circuit=b"p1").acquire()
    client_id = dhcp.option4(61, b"\xff\0\0\0\1" + DUID) if family == 4 else b""
    assert kea.client(mac=DUID[4:], extra=client_id).acquire().address == host(family, 1, 5)
    before = leases(kea)
    for name in ("fixed", "roaming", "classed"):
        assert query(kea, "--hw-address", MACS[name].hex()) == (room(name), "")
    assert query(kea, "--duid", DUID.hex()) == (room("duid"), "")
    assert query(kea, "--duid", DUID.hex(), "--circuit-id", "p1") == (room("port"), "")
    assert query(kea, "--circuit-id", "p2") == (room("other"), "")
    assert query(kea, "--hw-address", MACS["roaming"].hex(), "--circuit-id", "p2") == (room("other"), "")
    assert leases(kea) == before and len(before) == 5


def test_where_the_device_s_address_decides_the_answer_is_its_own_after_a_warning(kea, family):
    assert kea.client(mac=MACS["plain"]).acquire().civic == room("plain")
    answer, warning = query(kea, "--hw-address", MACS["plain"].hex())
    assert answer == room("plain") and ("offer-lifetime" if family == 4 else "deletes its lease") in warning
    answer, warning = query(kea, "--circuit-id", "p9")
    assert answer == room("site") and ("reserved for the port" in warning if family == 4 else warning == "")


def test_on_a_terminal_nothing_harmful_is_sent_without_consent(kea, family):
    def answering(reply):
        master, terminal = pty.openpty()
        os.write(master, reply)
        result = subprocess.run([COMMAND, *arguments(kea, "--hw-address", MACS["plain"].hex())], stdin=terminal,
                                stderr=terminal, stdout=subprocess.PIPE, text=True, timeout=120)
        os.close(terminal)
        os.close(master)
        statistic = f"pkt{family}-{'discover' if family == 4 else 'solicit'}-received"
        return result.returncode, result.stdout, kea.command("statistic-get-all")["arguments"][statistic][0][0]

    assert answering(b"\n") == (1, "", 0)
    assert answering(b"y\n") == (0, room("plain").hex() + "\n", 1)


def test_asking_again_and_again_does_not_drain_the_pool(kea):
    assert [query(kea) for _ in range(5)] == [(room("site"), "")] * 5
    assert len(leases(kea)) == ("offer-lifetime" in kea.config)


@pytest.mark.parametrize("family", [6])
def test_a_duid_alone_keeps_the_reservation_of_the_hardware_address_in_it(kea):
    for name in ("fixed", "plain"):
        device = kea.client(mac=MACS[name])
        device.acquire()
        before = leases(kea)
        assert query(kea, "--duid", device.duid().hex())[0] == room(name)
        assert leases(kea) == before
