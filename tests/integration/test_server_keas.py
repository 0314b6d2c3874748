"""kea-civic-server with several Keas, over sockets and HTTP, while some are down or hang."""
import json
import re
import time

import pytest

import held
from askers import Askers
from campus import HALL, R101, R102, SITE, phone_in, place_of
from http_control import Certificates, HttpControl, kinds
from samples import host, prefix, subnet
from server import frozen, next_second, no_lease_cache, wait_until

KEAS_PASSWORD = "kea-0123456789abcdef"


def health(server):
    return server.ask("/health").status


def by_mac(server, phone):
    reply = server.ask(f"/v1/location?mac={phone.mac.hex()}&format=text", "pbx")
    return reply.status, reply.text


def test_the_most_recent_lease_wins(start, new_server, family):
    keas = [start(family, SITE, port=port, config=no_lease_cache()) for port in (1067, 2067)]
    servers = [new_server(*keas).start(), new_server(*reversed(keas)).start()]
    phone_in(keas[0], "r101")
    for kea, room, expected in [(keas[1], "r102", R102), (keas[0], "r101", R101)]:
        next_second()
        phone = phone_in(kea, room, mac=bytes([2, 0, 0, 0, 0, 1]))
        for server in servers:
            assert place_of(server, phone.address) == by_mac(server, phone) == (200, expected)


def test_keas_that_disagree_about_a_subnet_give_no_location(start, new_server):
    other = {"site.xml": SITE["site.xml"].replace("Hall", "Annex")}
    server = new_server(start(4, SITE), start(4, other, port=2067)).start()
    assert place_of(server, host(4, 1, 7)) == (404, "")
    assert server.logged("give them the same files")


def test_a_wide_rule_does_not_stand_in_for_a_lease_on_a_kea_that_is_down(start, new_server):
    site = {"site.xml": SITE["site.xml"].replace("10.1.0.0/16", "10.0.0.0/8")}
    here, branch = (start(4, site, port=port, config={"subnet4": [subnet(4, number)]})
                    for number, port in [(1, 1067), (2, 2067)])
    phone, server = phone_in(branch, "r101", subnet=2), new_server(here, branch).start()
    assert (place_of(server, phone.address), place_of(server, host(4, 2, 7))) == ((200, R101), (200, HALL))
    branch.stop()
    assert (place_of(server, phone.address), place_of(server, host(4, 1, 7))) == ((503, ""), (200, HALL))
    assert server.records("CIVIC_SERVER_LOOKUP")[-1]["unheard"] == str(branch.folder / "control")


def test_the_log_tells_when_the_device_has_a_later_lease(start, new_server):
    kea = start(4, SITE)
    old = phone_in(kea, "r101")
    next_second()
    phone_in(kea, "r102", mac=old.mac, subnet=2)
    server = new_server(kea).start()
    assert (place_of(server, old.address), by_mac(server, old)) == ((200, R101), (200, R102))
    assert [each.get("superseded") for each in server.records("CIVIC_SERVER_LOOKUP")] == ["true", None]


def test_either_of_an_ha_pair_is_enough(new_kea, new_server):
    peers = [{"name": role, "role": role, "url": f"http://127.0.0.1:{port}/"}
             for role, port in [("primary", 8101), ("standby", 8102)]]
    primary, standby = pair = [
        new_kea(4, SITE, threads=2, port=port).add_hook("lease_cmds").add_hook("ha", {"high-availability": [{
            "this-server-name": peer["name"], "mode": "hot-standby", "heartbeat-delay": 100, "peers": peers,
            "multi-threading": {"enable-multi-threading": True, "http-dedicated-listener": True}}]})
        for peer, port in zip(peers, (1067, 2067))]
    with HttpControl(primary, KEAS_PASSWORD) as first, HttpControl(standby, KEAS_PASSWORD) as second:
        primary.start(), standby.start()
        wait_until(lambda: all(kea.command("ha-heartbeat")["arguments"]["state"] == "hot-standby" for kea in pair)
                   or time.sleep(0.05), "the pair to form", 90)
        phone = phone_in(primary, "r101")
        server = new_server(config={"kea": [first.entry, second.entry], "self-networks": [prefix(4, 1)]}).start()

        def assert_all_is_answered():
            assert place_of(server, phone.address) == by_mac(server, phone) == (200, R101)
            assert place_of(server, host(4, 1, 7)) == (200, HALL)
            assert held.read(server.ask_patiently("/held", body=held.request(), source=phone.address)).room == "r101"
            assert health(server) == 200

        def up():
            return [value for control in (first, second) for name, value in server.metrics().items()
                    if name.startswith("kea_civic_up{") and control.url in name]

        assert_all_is_answered()
        assert up() == [1, 1]
        with frozen(primary):
            assert_all_is_answered()
            assert first.url in server.logged("CIVIC_SERVER_KEA_FAILED")[0]
        wait_until(lambda: up() == [1, 1] or time.sleep(0.1), "the primary to be heard again")
        assert standby.stop() == 0
        assert_all_is_answered()
        assert up() == [1, 0]
        assert primary.stop() == 0
        assert (place_of(server, phone.address), health(server)) == ((503, ""), 503)
    assert KEAS_PASSWORD not in server.log()


@pytest.mark.parametrize("named", ["ip", "mac"])
def test_the_other_family_does_not_answer_for_a_kea_that_is_down(start, new_server, named):
    four, six = start(4, SITE), start(6, SITE)
    phone, other = phone_in(four, "r101"), phone_in(six, "r102", mac=b"\2" * 6)
    server = new_server(four, six).start()
    four.stop()
    assert (place_of(server, other.address), health(server)) == ((200, R102), 200)
    assert (place_of(server, phone.address) if named == "ip" else by_mac(server, phone)) == (503, "")
    four.start()
    assert place_of(server, phone.address) == (200, R101)


def test_a_kea_that_hangs_gives_503_and_its_late_answer_goes_to_nobody(start, new_server):
    kea = start(4, SITE)
    first, second = phone_in(kea, "r101"), phone_in(kea, "r102")
    server = new_server(kea).start()
    with server.connect() as kept:
        with frozen(kea):
            reply = kept.ask(f"/v1/location?ip={first.address}&format=elin", "pbx")
            assert (reply.status, reply.text) == (503, "")
            server.logged("CIVIC_SERVER_KEA_FAILED")
        assert kept.ask(f"/v1/location?ip={second.address}&format=text", "pbx").text == R102
    assert server.logged("CIVIC_SERVER_KEA_BACK")


def test_a_kea_that_has_hung_for_long_is_used_as_soon_as_it_is_back(start, new_server):
    """The time spent waiting for it was not Kea's work, so nobody has used up a share."""
    kea = start(4, SITE)
    phone = phone_in(kea, "r101")
    server = new_server(kea).start()
    with frozen(kea), Askers(*[lambda: place_of(server, phone.address)] * 2) as calls:
        calls.hear_more(12)
    assert set(calls.heard()) == {(503, "")}
    kea.status()
    assert (place_of(server, phone.address), health(server)) == ((200, R101), 200)


def test_health_needs_a_kea_with_the_hook_and_tells_nothing_more(new_kea, new_server):
    kea = new_kea(4, SITE)
    server = new_server(kea).start()
    assert str(kea.folder / "control") in server.logged("CIVIC_SERVER_KEA_FAILED")[0], "told before any question"
    assert health(server) == 503
    hooks, kea.config["hooks-libraries"] = kea.config["hooks-libraries"], []
    kea.start()
    assert (health(server), place_of(server, host(4, 1, 7))) == (503, (503, ""))
    assert server.logged("the hook is not loaded")
    kea.config["hooks-libraries"] = hooks
    kea.reconfigure()
    reply = server.ask("/health", source=host(4, 9, 1))
    assert (reply.status, reply.text) == (200, "")


def test_a_control_agent_may_start_later_and_leads_to_both_families(campus, new_server):
    agent = HttpControl(list(campus.keas.values()))
    server = new_server(config={"kea": [agent.entry]}).start()
    addresses = [campus.phones[family]["r101"].address for family in (4, 6)]
    for _ in range(2):
        assert (place_of(server, addresses[0]), health(server)) == ((503, ""), 503)
        with agent:
            assert [place_of(server, each) for each in addresses] == [(200, R101)] * 2
            assert place_of(server, host(6, 1, 7)) == (200, HALL)


def test_https_to_kea_checks_both_ends(start, new_server, folder):
    kea = start(4, SITE)
    phone, ours, foreign = phone_in(kea, "r101"), Certificates(folder / "ours"), Certificates(folder / "foreign")
    (folder / "wrong").write_text("wrong-0123456789abcdef")
    with HttpControl(kea, KEAS_PASSWORD, ours, cert_required=True) as https:
        def without(*keys):
            return {key: value for key, value in https.entry.items() if key not in keys}

        for entry in [{**https.entry, "trust-anchor": str(foreign.authority)}, without("trust-anchor"),
                      {**https.entry, "url": https.url.replace("127.0.0.1", "localhost")},
                      {**https.entry, "password-file": str(folder / "wrong")}, without("cert-file", "key-file")]:
            server = new_server(config={"kea": [entry]}).start()
            assert place_of(server, phone.address) == (503, ""), entry
            # The advice must fit the server's file, and not the command's flags.
            assert not re.search(r" --\w", server.logged("CIVIC_SERVER_KEA_FAILED")[0])
            assert "0123456789abcdef" not in server.log()
        assert place_of(new_server(config={"kea": [https.entry]}).start(), phone.address) == (200, R101)


def test_only_commands_that_read_reach_kea(start, new_server):
    kea = start(4, SITE)
    phone = phone_in(kea, "r101")
    for kind in kinds():
        with HttpControl(kea, kind=kind) as http:
            before = len(kea.log())
            server = new_server(config={"kea": [http.entry], "self-networks": [prefix(4, 1)]}).start()
            for query in ["", "ip=10.1.0.7", f"mac={phone.mac.hex()}", "duid=000102030405", "command=shutdown"]:
                server.ask(f"/v1/location?{query}", "desk")
            for path in ("/", "/held"):
                server.ask(path, "desk", json.dumps({"command": "shutdown", "service": ["dhcp4"]}))
            server.ask("/held", body=held.request(), source=phone.address)
            assert health(server) == 200 and server.metrics() and server.reload() and server.stop() == 0
            commands = set(re.findall("Received command '(.*)'", kea.log()[before:]))
            # The first two tell a server from a Control Agent.
            assert commands - {"status-get", "config-get"} == {"civic-locate", "civic-lookup", "civic-status"}


def test_without_the_key_kea_the_installed_servers_are_found(campus, campus_server, folder):
    installed = folder / "etc"
    installed.mkdir()
    for family, kea in campus.keas.items():
        (installed / f"kea-dhcp{family}.conf").write_text(json.dumps(kea.whole_config()))
    del campus_server.config["kea"]
    script = 'mount --bind "$1" /etc/kea; mount -t tmpfs none /usr/local/etc; shift; exec "$@"'
    server = campus_server.start(wrapper=["unshare", "--mount", "sh", "-ec", script, "-", installed])
    addresses = [campus.phones[family]["r101"].address for family in (4, 6)]
    assert [place_of(server, each) for each in addresses] == [(200, R101)] * 2
    for path in installed.iterdir():
        path.unlink()
    assert not server.reload()
    assert 'add "kea"' in server.logged("Kea was not found")[0]
    assert place_of(server, addresses[0]) == (200, R101)
