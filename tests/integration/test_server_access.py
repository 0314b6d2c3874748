"""Who may learn what from kea-civic-server."""
import json

import pytest

import held
from campus import R101, R102, place_of
from http_control import Certificates
from location_server import PASSWORDS, login
from samples import host, prefix

OWN = "/v1/location?format=text"

# The header, the phone whose address asks, and what it gets from: /health, /metrics, a GET and a HELD request about
# itself, and the same two about the phone in r101.
REFUSED = [200, 401, 401, 401, 401, 401]
MATRIX = {
    "pbx": (login("pbx"), "r102", [200, 403, "r102", "r102", "r101", "r101"]),
    "desk": (login("desk"), "r102", [200, 200, "r102", "r102", "r101", "r101"]),
    "pbx outside": (login("pbx"), "visitor", [200, 403, "office", "office", "r101", "r101"]),
    "the phone": ({}, "r101", [200, 401, "r101", "r101", "r101", "r101"]),
    "its neighbour": ({}, "r102", [200, 401, "r102", "r102", 401, "badIdentifier"]),
    "a token": ({"Authorization": "Bearer 0123"}, "r102", [200, 401, "r102", "r102", 401, "badIdentifier"]),
    "a stranger": ({}, "visitor", REFUSED),
    "a wrong password": (login("pbx", "wrong"), "r101", REFUSED),
    "another's password": (login("desk", PASSWORDS["pbx"]), "visitor", REFUSED),
    "no such user": (login("nobody", ""), "r102", REFUSED),
    "a damaged header": ({"Authorization": "Basic !!!"}, "odd", REFUSED),
}


def outcome(reply):
    """The place that the reply gives away, or else HELD's error, or else the status."""
    places = [name for name in ("r101", "r102", "office") if name in reply.text]
    if places:
        assert reply.status == 200
        return " ".join(places)
    if reply.status == 401:
        assert reply.headers["WWW-Authenticate"].startswith("Basic ")
    return held.read(reply).error if "held+xml" in reply.headers.get("Content-Type", "") else reply.status


def test_each_route_tells_each_asker_only_what_it_may_know(campus, campus_server, family):
    phones = campus.phones[family]
    port = campus_server.add_listener("::", **{"plain-passwords": True})
    server, target = campus_server.start(), phones["r101"].address
    questions = [("/health", None), ("/metrics", None), (OWN, None), ("/held", held.request()),
                 (f"{OWN}&ip={target}", None), ("/held", held.request(held.device(f"<ip>{target}</ip>")))]
    seen = {name: [outcome(server.ask_patiently(path, body=body, headers=headers, source=phones[room].address,
                                                port=port)) for path, body in questions]
            for name, (headers, room, _) in MATRIX.items()}
    assert seen == {name: expected for name, (_, _, expected) in MATRIX.items()}


def test_nothing_is_allowed_by_default(campus, campus_server, family):
    campus_server.config = {key: campus_server.config[key] for key in ("listeners", "kea")}
    server = campus_server.start()
    assert "nobody may ask" in server.log()
    for source in (campus.phones[family]["r101"].address, "127.0.0.1", "::1"):
        for user in (None, "desk"):
            assert [server.ask(path, user, body, source=source).status for path, body in
                    [(OWN, None), ("/held", held.request()), ("/metrics", None), ("/health", None)]
                    ] == [403, 403, 403, 200]


def test_other_routes_and_methods_are_refused_with_no_body(campus_server):
    server = campus_server.start()
    for method, path, status, allow in [
            ("GET", "/v1/location/", 404, None), ("GET", "/../etc/passwd", 404, None), ("GET", "/HELD", 404, None),
            ("GET", "/held", 405, "POST"), ("POST", "/v1/location", 405, "GET, HEAD"),
            ("DELETE", "/metrics", 405, "GET, HEAD"), ("TRACE", "/health", 405, "GET, HEAD")]:
        reply = server.ask(path, "desk", method=method)
        assert (reply.status, reply.headers["Allow"], reply.text) == (status, allow, ""), (method, path)


def test_no_header_changes_who_is_asking(campus, campus_server, family):
    server, phones = campus_server.start(), campus.phones[family]

    def claiming(address):
        return {"X-Forwarded-For": address, "X-Real-IP": address, "X-Forwarded-Proto": "https", "Host": address,
                "Forwarded": f'for="{address if family == 4 else f"[{address}]"}";proto=https'}

    forged = claiming(phones["r101"].address)
    assert server.ask_patiently(OWN, headers=forged, source=phones["r102"].address).text == R102
    assert server.ask(OWN, headers=forged, source=phones["visitor"].address).status == 403
    assert server.ask("/metrics", "desk", headers=claiming("127.0.0.1"), source=phones["r102"].address).status == 403


def test_a_phone_learns_its_own_location_and_nothing_else(campus, campus_server, family):
    server, phones = campus_server.start(), campus.phones[family]
    me, neighbour = phones["r101"], phones["r102"]

    def ask(query, source=me.address):
        return server.ask_patiently(f"/v1/location?{query}", source=source)

    own = json.loads(ask("").text)
    assert own["address"] == R101
    assert set(own) == {"address", "by", "payload", "coordinates", "geoloc", "elin", "precision"}
    key, mine, theirs, nobodys = (("mac", me.mac, neighbour.mac, b"\2" * 6) if family == 4
                                  else ("duid", me.duid(), neighbour.duid(), b"\2" * 10))
    assert json.loads(ask(f"{key}={mine.hex(':')}").text) == own
    # The refusal must not even tell whether the other device exists.
    for name, real, absent in [(key, theirs.hex(":"), nobodys.hex(":")),
                               ("ip", neighbour.address, host(family, 1, 7))]:
        refusals = [(reply.status, reply.text.replace(value, "X")) for value in (real, absent)
                    for reply in [ask(f"{name}={value}")]]
        assert refusals[0] == refusals[1] and refusals[0][0] == 403
    assert ask(f"{key}={theirs.hex(':')}", source=host(family, 1, 7)).status == 403
    unplaced = ask("", source=phones["rack"].address)
    assert (unplaced.status, json.loads(unplaced.text)) == (404, {"error": "no location is known"})


def test_a_password_is_taken_only_where_it_is_safe_or_allowed(campus, campus_server, folder, family):
    certificates = Certificates(folder / "tls")
    secure = campus_server.add_listener("::", certificates)
    trusting = campus_server.add_listener("::", **{"plain-passwords": True})
    server, target, afar = campus_server.start(), campus.phones[family]["r101"].address, host(family, 9, 1)
    assert place_of(server, target, source="127.0.0.2" if family == 4 else "::1") == (200, R101)
    assert place_of(server, target, source=afar, port=secure, trust=certificates.authority) == (200, R101)
    assert place_of(server, target, source=afar, port=trusting) == (200, R101)

    # In clear, no password is asked for, and a right one cannot be told from a wrong one.
    for headers in ({}, login("pbx"), login("pbx", "wrong")):
        reply = server.ask(f"{OWN}&ip={target}", headers=headers, source=afar)
        assert (reply.status, reply.headers["WWW-Authenticate"], reply.text) == (403, None, "")
    assert server.logged("change the password, which was sent in clear")
    assert place_of(server, target, source=campus.phones[family]["r102"].address) == (403, "")


def test_a_user_logs_in_only_from_its_networks(campus, campus_server, family):
    campus_server.config["users"][0]["networks"] = [prefix(family, 8), host(family, 9, 1)]
    port = campus_server.add_listener("::", **{"plain-passwords": True})
    server, target = campus_server.start(), campus.phones[family]["r101"].address
    expected = {host(family, 8, 77): (200, R101), host(family, 9, 1): (200, R101), host(family, 9, 2): (401, ""),
                host(10 - family, 8, 77): (401, ""), "127.0.0.1": (401, ""), "::1": (401, "")}
    assert {source: place_of(server, target, source=source, port=port) for source in expected} == expected
    assert server.logged("not in the user's networks")


@pytest.mark.parametrize("headers", [{}, login("pbx", "wrong")], ids=["none", "wrong"])
def test_a_login_does_not_carry_over_to_the_next_request_of_a_connection(campus, campus_server, headers):
    question = f"{OWN}&ip={campus.phones[4]['r101'].address}"
    with campus_server.start().connect() as kept:
        assert kept.ask(question, "pbx").text == R101
        assert kept.ask(question, headers=headers).status == 401
        assert kept.ask("/metrics", "desk").status == 200
        assert kept.ask("/metrics", "pbx").status == 403
