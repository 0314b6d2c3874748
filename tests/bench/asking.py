"""What a PBX or a phone sends to kea-civic-server, and a lean client that times one answer.

Device number N has the Nth lease, and is in room N. Requests are made before the clock starts and answers are checked
after it stops, so the clock covers little but system calls.
"""
import contextlib
import functools
import math
import socket
import ssl
import struct
import time

from location_server import login
from report import TRIAL
from samples import host
from setups import room_payload

LEASES = 1000 if TRIAL else 100000
FIRST_LEASE = int.from_bytes(socket.inet_aton(host(4, 1, 10)), "big")
PBX = "192.0.2.1"
PATIENCE = 2  # Seconds, after which a PBX sends the call on without a location.


def ip_text(number):
    return socket.inet_ntoa(number.to_bytes(4, "big"))


def leased(device):
    return ip_text(FIRST_LEASE + device)


def request(target, headers=None, body=""):
    lines = {"Host": "lis.example.org", **(headers or {}), **({"Content-Length": len(body)} if body else {})}
    head = "".join(f"{name}: {value}\r\n" for name, value in lines.items())
    return f"{'POST' if body else 'GET'} {target} HTTP/1.1\r\n{head}\r\n{body}".encode()


def held(inside="", headers=None):
    return request("/held", {"Content-Type": "application/held+xml", **(headers or {})},
                   '<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held">'
                   f"<locationType>civic</locationType>{inside}</locationRequest>")


def by_json(device):
    """This and the next give a PBX's request, and what the right answer holds."""
    return request(f"/v1/location?ip={leased(device)}", login("pbx")), room_payload(device).hex().encode()


def by_held(device):
    name = f'<device xmlns="urn:ietf:params:xml:ns:geopriv:held:id"><ip v="4">{leased(device)}</ip></device>'
    return held(name, login("pbx")), b"ROOM>%07d<" % device


def is_whole(response):
    head, gap, body = response.partition(b"\r\n\r\n")
    return gap and len(body) >= int(head.partition(b"Content-Length: ")[2].partition(b"\r")[0] or 0)


def socket_from(source):
    """It ends with a reset, so that no port is left in TIME_WAIT."""
    channel = socket.socket()
    channel.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    channel.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    channel.bind((source, 0))
    return channel


@functools.cache
def trusting(authority):
    return ssl.create_default_context(cafile=authority)


def exchange(channel, question, is_complete, connect_to=None):
    """The answer, and the seconds until its last octet."""
    answer = b""
    began = time.perf_counter()
    if connect_to:
        channel.connect(connect_to)
    channel.sendall(question)
    while piece := channel.recv(16384):
        ended = time.perf_counter()
        answer += piece
        if is_complete(answer):
            return answer, ended - began
    raise ConnectionError("the connection ended before the answer")


class Pbx(contextlib.AbstractContextManager):
    """Asks over TLS. It connects when it first asks, and again after a failure."""

    def __init__(self, server, source=PBX):
        self.server, self.source, self.channel = server, source, None

    def seconds_for(self, question, room):
        """Infinite if there is no answer, or a refusal. A wrong room ends the benchmark."""
        began = time.perf_counter()
        try:
            if self.channel is None:
                self.channel = trusting(self.server.authority).wrap_socket(socket_from(self.source),
                                                                           server_hostname="127.0.0.1")
                self.channel.settimeout(PATIENCE)
                self.channel.connect(("127.0.0.1", self.server.tls_port))
            answer, _ = exchange(self.channel, question, is_whole)
        except OSError:
            self.close()
            return math.inf
        seconds = time.perf_counter() - began
        if not answer.startswith(b"HTTP/1.1 200") or b"generalLisError" in answer:
            return math.inf
        assert room in answer, answer
        return seconds

    def close(self):
        if self.channel is not None:
            self.channel.close()
        self.channel = None

    def __exit__(self, *_):
        self.close()
