"""What only a real lease database shows: our queries, its failures, and its local time."""
import contextlib
import datetime
import itertools
import time
import zoneinfo

import pytest

from databases import back_end, sql_database as server  # noqa: F401
from samples import document, files, host, location, option_data, prefix, room, subnet, subnet_rules
from server import kea_version, no_lease_cache, wait_until

NO_SWEEPS = {"expired-leases-processing": {"reclaim-timer-wait-time": 0, "flush-reclaimed-timer-wait-time": 0}}
CAMPUS = location("campus", subnet_rules(1))
PORTS = files(CAMPUS, location("a", "<port circuit-id='a'/>"), location("b", "<port circuit-id='b'/>"))


def statements(database, action):
    before = len(database.lease_statements())
    action()
    return database.lease_statements()[before:]


def test_a_lease_and_its_renewals_cost_no_query_of_ours(new_kea, server, family):  # noqa: F811
    def life(kea, prepare=lambda: None):
        phone = server.attach(kea).start().client(circuit=b"a")
        prepare()
        replies = []
        costs = [statements(server, lambda: replies.append(step()))
                 for step in (phone.acquire, phone.renew, lambda: phone.renew(relayed=True))]
        assert kea.stop() == 0
        return costs, {reply.civic for reply in replies}

    config = {**no_lease_cache(), **NO_SWEEPS}
    alone, _ = life(new_kea(family, config={**config, "hooks-libraries": []}))
    assert all("SELECT" in each for each in alone)
    assert life(new_kea(family, PORTS, config=config)) == (alone, {room("a")})
    late = new_kea(family, files(CAMPUS), config=config).add_hook("lease_cmds", before=False)
    assert life(late, lambda: (late.write("site.xml", PORTS["site.xml"]), late.command("civic-reload"))) == (
        alone, {room("a")})


def test_asking_for_information_makes_only_the_queries_that_the_files_need(new_kea, server, family):  # noqa: F811
    kea = server.attach(new_kea(family, PORTS, debug=True, config=NO_SWEEPS)).start()
    phone = kea.client(circuit=b"a")
    phone.acquire()
    assert statements(server, lambda: phone.inform(relayed=True)) == ["SELECT"]
    phone.circuit = b"b"
    assert statements(server, lambda: phone.inform(relayed=True)) == ["SELECT", "UPDATE"]
    assert statements(server, phone.inform) == ["SELECT"]
    phone.asks = False
    assert family == 6 or statements(server, phone.inform) == []

    phone.asks = True
    kea.write("site.xml", document(CAMPUS))
    for how in ("civic-reload", "config-reload"):
        assert kea.command(how)["result"] == 0
        assert statements(server, lambda: (phone.inform(), phone.inform(relayed=True))) == []


@contextlib.contextmanager
def failing_queries(database, family):
    database.sql(f"ALTER TABLE lease{family} RENAME TO hidden;", "kea")
    try:
        yield
    finally:
        database.sql(f"ALTER TABLE hidden RENAME TO lease{family};", "kea")


def test_when_a_query_fails_the_reply_goes_with_no_address_that_a_port_could_outrank(new_kea, server):  # noqa: F811
    fixed = location("fixed", "<client hw-address='02:00:00:00:00:02'/>")
    kea = server.attach(new_kea(4, PORTS, config=option_data(4, room("hex")))).start()
    phone, lift = kea.client(circuit=b"a"), kea.client()
    phone.acquire()
    lift.acquire()
    with failing_queries(server, 4):
        assert phone.inform().civic is None
        assert phone.inform(relayed=True).civic == room("a")
        assert kea.log().count("CIVIC_LEASE_UNAVAILABLE") == 1
        for rule, expected in [("<port circuit-id='a'/>", None), (f"<switch relay='{host(4, 1, 1)}'/>", room("fixed"))]:
            kea.write("site.xml", document(CAMPUS, fixed, location("a", rule)))
            assert kea.command("civic-reload")["result"] == 0
            assert (phone.inform().civic, lift.inform().civic) == (None, expected)
    assert phone.inform().civic == room("a")


def test_a_dhcpv6_client_is_told_its_room_though_its_move_cannot_be_stored(new_kea, server):  # noqa: F811
    kea = server.attach(new_kea(6, PORTS)).start()
    with failing_queries(server, 6):
        assert kea.client(circuit=b"a").inform().civic == room("a")
    assert "CIVIC_LEASE_UNAVAILABLE" in kea.log()


def test_a_lease_that_expires_in_the_repeated_hour_keeps_its_room(new_kea, server, family):  # noqa: F811
    zone = zoneinfo.ZoneInfo("Europe/Berlin")
    hours = itertools.count((int(time.time()) // 3600 + 24) * 3600, 3600)
    clocks_go_back = next(each for each in hours if datetime.datetime.fromtimestamp(each, zone).fold)
    errors = []
    # The database takes both half past twos for one of them.
    for expiry in (clocks_go_back - 1800, clocks_go_back + 1800):
        kea = new_kea(family, PORTS, config={"valid-lifetime": expiry - int(time.time())}).add_hook("lease_cmds")
        kea.environment = {"TZ": zone.key, "PGTZ": zone.key}
        phone = server.attach(kea).start().client(circuit=b"a")
        phone.acquire()
        errors.append(abs(kea.lease(phone.address)["cltt"] - time.time()))
        assert family == 6 or phone.inform().civic == room("a")
        assert phone.renew().civic == phone.renew().civic == room("a")
        assert kea.stop() == 0
    assert max(errors) > 3000


@pytest.mark.databases
def test_a_subnet_that_a_configuration_backend_moves_is_found_at_once(new_kea, family):
    mariadb = back_end("mariadb")
    kea = new_kea(family, files(location("outer", ""), location("inner", "")), config={
        f"subnet{family}": [subnet(family, 1, **{"user-context": {"civic-location": "outer"}})],
        "config-control": {"config-databases": [mariadb.access()], "config-fetch-wait-time": 1}})
    kea.add_hook("mysql" if kea_version() >= (3, 0) else "mysql_cb")

    def change(statements):
        mariadb.sql(f"CALL createAuditRevisionDHCP{family}(NOW(), 'all', 'a test', 0); {statements}", "kea")

    def looked_up():
        return kea.command("civic-lookup", {"ip": host(family, 1, 7)})["arguments"]["location"]

    table, inside = f"dhcp{family}_subnet", f"{host(family, 1, 0)}/{28 if family == 4 else 124}"
    change(f"INSERT INTO {table} (subnet_id, subnet_prefix, modification_ts, user_context) "
           f"""VALUES (2, '{prefix(family, 2)}', NOW(), '{{"civic-location": "inner"}}');"""
           f"INSERT INTO {table}_server (subnet_id, server_id, modification_ts) VALUES (2, 1, NOW());")
    kea.start()
    assert looked_up() == "outer"
    change(f"UPDATE {table} SET subnet_prefix = '{inside}', modification_ts = NOW();")
    wait_until(lambda: looked_up() == "inner" or time.sleep(0.1), "Kea to fetch the subnet")
