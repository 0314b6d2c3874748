"""What kea-civic-server logs, and what it must not."""
import fcntl
import os
import re
import subprocess
from urllib.parse import quote

import held
from campus import HALL, R101, place_of
from devices import HOSTILE
from location_server import PASSWORDS, SERVER, login
from samples import host
from server import wait_until

LINE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ (INFO|WARN|ERROR) CIVIC_SERVER_[A-Z_]+ .*")


def assert_only_whole_lines(log):
    for line in log.removesuffix("\n").split("\n"):
        assert LINE.fullmatch(line) and line.isprintable(), line


def test_every_answer_to_a_third_party_is_logged(campus, campus_server):
    server, phone = campus_server.start(), campus.phones[4]["r101"]
    mac, uri = phone.mac.hex(":"), f"sip:1001@{phone.address}"
    told = {"answer": "200", "by": "lease", "address": R101}
    cases = [
        (f"/v1/location?ip={phone.address}&call=a1", None,
         {"ip": phone.address, "call": "a1", "format": "json", **told}),
        (f"/v1/location?mac={mac}&format=elin", None, {"mac": mac, "format": "elin", **told, "told": "5305550101"}),
        ("/v1/location?ip=10.1.0.7&format=text", None,
         {"ip": "10.1.0.7", "format": "text", **told, "by": "subnet", "address": HALL}),
        ("/v1/location?mac=02:02:02:02:02:02&format=text", None,
         {"mac": "02:02:02:02:02:02", "format": "text", "answer": "404", "reason": "there is no live lease"}),
        ("/held?call=b2", held.request(held.device(f"<uri>{uri}</uri>")),
         {"uri": uri, "call": "b2", "format": "held", **told}),
        ("/held", held.request(held.device("<mac>02-02-02-02-02-02</mac>")),
         {"mac": "02-02-02-02-02-02", "format": "held", "answer": "locationUnknown",
          "reason": "there is no live lease"})]
    # More often than the messages that strangers provoke are let through.
    expected = []
    for user in ("pbx", "desk") * 3:
        for target, body, fields in cases:
            server.ask(target, user, body, source="127.0.0.9")
            expected.append({"user": user, "from": "127.0.0.9", **fields})
    assert server.ask_patiently("/v1/location?format=text", source=phone.address).text == R101
    assert server.records("CIVIC_SERVER_LOOKUP") == expected


def test_hostile_text_stays_inside_its_field_and_its_line(campus, campus_server):
    campus_server.config["log-requests"] = True
    server, address = campus_server.start(), campus.phones[4]["odd"].address
    labels = [text.encode() for text in HOSTILE] + [
        b'" user="root', b"a\\", b"\r\n2030-01-01T00:00:00Z INFO CIVIC_SERVER_LOOKUP x", b"a\0b", b"\xff\xfe",
        "a\u2028b\x85c".encode(), "ü".encode() * 150 + b"x", b"x" + "ü".encode() * 150]
    for label in labels:
        assert server.ask(f"/v1/location?ip={address}&call={quote(label)}", "pbx").status == 200
        assert server.ask(f"/{quote(label)}").status == 404
        assert server.ask(f"/v1/location?ip={quote(label)}", "pbx").status == 400
    assert_only_whole_lines(server.log())
    records = server.records("CIVIC_SERVER_LOOKUP")
    assert [(each["user"], each["answer"], "call" in each) for each in records] == [("pbx", "200", True)] * len(labels)
    assert records[len(HOSTILE)]["call"] == r'\" user=\"root'


def test_a_raw_request_is_logged_only_when_asked_for_and_no_password_ever(campus, campus_server):
    server, secret = campus_server.start(), PASSWORDS["pbx"]
    body = held.request("<Vendor>model 9</Vendor>")
    server.ask("/held", body=body)
    assert "model 9" not in server.log()
    server.config["log-requests"] = True
    server.save_config()
    assert server.reload()

    logins = [login("pbx"), login("desk", secret), login(secret, "pbx"), login(secret, ""), login("pbx", secret + "x"),
              {"Authorization": f"Basic {secret}"}, {"Authorization": f"Bearer {secret}"},
              {"Proxy-Authorization": login("pbx")["Authorization"]}, {"Cookie": f"a={secret}"}]
    for headers in logins:
        server.ask("/held", body=body, headers={"User-Agent": "Phone/1.0", **headers})
    server.ask("/held", "pbx", body, source=host(4, 9, 1))
    server.ask("/held", "pbx", held.request(f"<Login>{secret}</Login>"))
    server.ask(f"/v1/location?password={secret}")
    server.ask(f"http://pbx:{secret}@127.0.0.1/held", body=body, headers={"Host": "127.0.0.1"})
    requests = [each["request"] for each in server.records("CIVIC_SERVER_REQUEST")]
    assert len(requests) == len(logins) + 4
    assert all(part in requests[0] for part in ("POST /held", "User-Agent: Phone/1.0", "<Vendor>model 9</Vendor>"))
    for text in [secret, *(each["Authorization"].split()[1] for each in logins[:5])]:
        assert text not in server.log()


def test_a_secret_in_a_body_is_hidden_without_a_login_too(campus, campus_server):
    """Users are asked to send us this log, and a phone in self-networks is never asked to log in."""
    campus_server.config["log-requests"] = True
    server = campus_server.start()
    body = held.request("<Model>9</Model><Password>first-value</Password><token>second-value</token>")
    server.ask("/held", body=body, source=campus.phones[4]["r101"].address)
    [record] = server.records("CIVIC_SERVER_REQUEST")
    assert "<Model>9</Model>" in record["request"] and "-value" not in record["request"]


def test_strangers_cannot_fill_the_log(campus_server):
    server, count = campus_server.start(), 300
    with server.connect(host(4, 9, 1)) as stranger:
        assert {stranger.ask("/v1/location").status for _ in range(count)} == {403}
        assert len(server.records("CIVIC_SERVER_REFUSED")) < count / 2
        wait_until(lambda: stranger.ask("/v1/location") and "left-out-before" in server.log(), "the count of the rest")


def test_a_log_that_nobody_reads_stops_no_answer_and_tells_what_it_lost(campus, campus_server):
    server, address = campus_server, campus.phones[4]["r101"].address
    server.config["log-requests"] = True
    server.process = subprocess.Popen([SERVER, "-c", server.save_config()], stderr=subprocess.PIPE, bufsize=0)
    with server.process.stderr as pipe:
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(pipe.fileno(), False)
        log = bytearray()

        def read_until(text):
            wait_until(lambda: log.extend(pipe.read(65536) or b"") or text in log, text)

        read_until(b"CIVIC_SERVER_STARTED")
        assert [place_of(server, address) for _ in range(3)] == [(200, R101)] * 3
        # Each of these takes four times its size in the log, and together they are more than the server keeps.
        for _ in range(18):
            assert server.ask("/held", body=b"\1" * 16000).status == 401
        assert [place_of(server, address) for _ in range(20)] == [(200, R101)] * 20
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)
        read_until(b"could not be written; check what reads this log\n")
        assert_only_whole_lines(log.decode())
        assert log.count(b"CIVIC_SERVER_LOOKUP") >= 3
    assert place_of(server, address) == (200, R101), "a log with no reader left must not end the server"
