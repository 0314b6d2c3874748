"""How kea-civic-server reads requests: in pieces, in chunks, several at once, and too large."""
import http.client
import socket
import ssl

import pytest

import held
from campus import R101, R102, place_of
from http_control import Certificates
from location_server import login, open_socket

LARGEST_BODY = 16 * 1024


def raw(line, *headers, body=""):
    lines = [line, "Host: localhost", "Authorization: " + login("pbx")["Authorization"], *headers]
    return ("\r\n".join(lines) + "\r\n\r\n" + body).encode()


def post(body, *headers):
    return raw("POST /held HTTP/1.1", f"Content-Length: {len(body)}", *headers, body=body)


def in_chunks(body, size):
    pieces = [body[start:start + size] for start in range(0, len(body), size)]
    return raw("POST /held HTTP/1.1", "Transfer-Encoding: chunked",
               body="".join(f"{len(piece):x}\r\n{piece}\r\n" for piece in [*pieces, ""]))


def get(phone, version="1.1"):
    return raw(f"GET /v1/location?ip={phone.address}&format=text HTTP/{version}")


def about(phone):
    return held.request(held.device(f"<ip>{phone.address}</ip>"))


def next_response(stream):
    """Its status and body."""
    status = int(stream.readline().split()[1])
    return status, stream.read(int(http.client.parse_headers(stream).get("Content-Length", 0))).decode()


@pytest.fixture(params=["plain", "tls"])
def connect(request, campus_server, folder):
    """Gives a socket, and a stream that reads from it."""
    certificates = Certificates(folder / "tls") if request.param == "tls" else None
    port, opened = campus_server.add_listener("127.0.0.1", certificates), []
    campus_server.start()

    def make():
        channel = open_socket("127.0.0.1", port)
        channel.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if certificates:
            context = ssl.create_default_context(cafile=certificates.authority)
            channel = context.wrap_socket(channel, server_hostname="127.0.0.1")
        opened.extend([channel, channel.makefile("rb")])
        return opened[-2:]

    yield make
    for each in opened:
        each.close()


def test_pipelined_requests_are_answered_in_order(campus, connect):
    first, second = campus.phones[4]["r101"], campus.phones[4]["r102"]
    cases = [(get(first), 200, R101), (post(about(second)), 200, "<ROOM>r102<"), (raw("GET /none HTTP/1.1"), 404, ""),
             (in_chunks(about(first), 7), 200, "<ROOM>r101<"), (post("<a"), 200, "xmlError"), (get(second), 200, R102),
             (get(first).replace(b"GET /", b"GET http://localhost/"), 200, R101)]
    channel, stream = connect()
    channel.sendall(b"".join(request for request, _, _ in cases) * 20)
    for _, status, text in cases * 20:
        seen, body = next_response(stream)
        assert seen == status and text in body


def test_a_request_may_come_in_pieces_or_wait_to_be_told_to_go_on(campus, connect):
    body = about(campus.phones[4]["r101"])
    channel, stream = connect()
    for octet in post(body) + in_chunks(body, 1):
        channel.sendall(bytes([octet]))
    assert all("<ROOM>r101<" in next_response(stream)[1] for _ in range(2))
    channel.sendall(post(body, "Expect: 100-continue").removesuffix(body.encode()))
    assert next_response(stream) == (100, "")
    channel.sendall(body.encode())
    assert "<ROOM>r101<" in next_response(stream)[1]


def test_head_has_no_body_and_http_1_0_ends_its_connection(campus, connect):
    phone = campus.phones[4]["r101"]
    channel, stream = connect()
    channel.sendall(get(phone).replace(b"GET", b"HEAD") + get(phone, "1.0"))
    assert stream.readline().split()[1] == b"200"
    assert http.client.parse_headers(stream)["Content-Length"] == str(len(R101))
    assert next_response(stream) == (200, R101)
    assert stream.read() == b""


def test_a_body_has_a_limit_however_it_is_sent(campus, connect):
    largest = about(campus.phones[4]["r101"]).ljust(LARGEST_BODY)
    for request, status in [
            (post(largest), 200), (in_chunks(largest, 1000), 200), (in_chunks(largest + " ", 1000), 413),
            (in_chunks(largest * 32, 50000), 413),
            *((raw("POST /held HTTP/1.1", f"Content-Length: {size}"), 413) for size in (LARGEST_BODY + 1, 2 ** 32))]:
        channel, stream = connect()
        channel.sendall(request)
        seen, body = next_response(stream)
        assert (seen, "<ROOM>r101<" in body, bool(body)) == (status, status == 200, status == 200)


def test_what_is_not_http_gets_no_location_and_does_no_harm(campus, campus_server):
    server, phone = campus_server.start(), campus.phones[4]["r101"]
    for request in [
            b"\x16\x03\x01\x02\x00" + bytes(512) + b"\r\n\r\n", b"GET\r\n\r\n", get(phone, "9.9"),
            get(phone).replace(b"localhost", b"x" * 100000), get(phone).replace(b"text", b"text" + b"&a" * 5000),
            raw("POST /held HTTP/1.1", "Content-Length: -1", body=about(phone)),
            raw("POST /held HTTP/1.1", "Transfer-Encoding: chunked", body=f"zz\r\n{about(phone)}\r\n0\r\n\r\n")]:
        with open_socket("127.0.0.1", server.port) as channel:
            try:
                channel.sendall(request)
                reply = channel.recv(65536)
            except ConnectionError:
                reply = b""
        assert not reply.startswith(b"HTTP/1.1 2"), request[:80]
    assert place_of(server, phone.address) == (200, R101)


def test_a_client_that_leaves_before_its_answer_does_no_harm(campus, campus_server):
    server, phone = campus_server.start(), campus.phones[4]["r101"]
    for number in range(100):
        with open_socket("127.0.0.1", server.port) as channel:
            channel.sendall(post(about(campus.phones[4]["r102"]))[:None if number % 2 else -10])
    assert place_of(server, phone.address) == (200, R101)
