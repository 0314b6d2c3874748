"""A DHCP client and its relay, with packet code that shares nothing with the product."""
import ipaddress
import itertools
import socket
import struct
from dataclasses import dataclass, field

from samples import host

REPLY_PORT = 1068
IP_FREEBIND = 15
DISCOVER, OFFER, REQUEST, DECLINE, ACK, NAK, RELEASE, INFORM = range(1, 9)
SOLICIT, ADVERTISE, REQUEST6, CONFIRM, RENEW, REBIND, REPLY, RELEASE6, DECLINE6 = range(1, 10)
INFORMATION_REQUEST = 11
transactions = itertools.count(1)


def packed(address):
    return ipaddress.ip_address(address).packed


def option4(code, value):
    return bytes([code, len(value)]) + value


def option6(code, value):
    return struct.pack("!HH", code, len(value)) + value


def options4(data):
    found, offset = [], 0
    while data[offset] != 255:
        length = -1 if data[offset] == 0 else data[offset + 1]
        if length >= 0:
            found.append((data[offset], data[offset + 2:offset + 2 + length]))
        offset += 2 + length
    return found


def options6(data):
    found = []
    while data:
        code, length = struct.unpack_from("!HH", data)
        assert len(data) >= 4 + length
        found.append((code, data[4:4 + length]))
        data = data[4 + length:]
    return found


@dataclass
class Reply:
    raw: bytes
    size: int  # As an IP datagram.
    transaction: int
    type: int
    options: list
    address: str
    civic: bytes

    def all(self, code):
        return [value for each, value in self.options if each == code]


def parse4(raw):
    options = options4(raw[240:])
    overload = dict(options).get(52, b"\0")[0]
    options += (options4(raw[108:236]) if overload & 1 else []) + (options4(raw[44:108]) if overload & 2 else [])
    pieces = [value for code, value in options if code == 99]
    return Reply(raw, len(raw) + 28, int.from_bytes(raw[4:8], "big"), dict(options).get(53, b"\0")[0], options,
                 socket.inet_ntoa(raw[16:20]), b"".join(pieces) if pieces else None)


def parse6(raw):
    message = raw
    while message[0] == 13:
        message = dict(options6(message[34:]))[9]
    options = options6(message[4:])
    copies = [value for code, value in options if code == 36]
    assert len(copies) <= 1
    addresses = [socket.inet_ntop(socket.AF_INET6, value[:16]) for code, ia in options if code == 3
                 for inner, value in options6(ia[12:]) if inner == 5 and value[20:24] != bytes(4)]
    return Reply(raw, len(raw) + 48, int.from_bytes(message[1:4], "big"), message[0], options,
                 addresses[0] if addresses else None, copies[0] if copies else None)


@dataclass
class Client:
    port: int
    mac: bytes
    subnet: int = 1
    relay: str = None
    circuit: bytes = None
    remote: bytes = None
    asks: bool = True
    extra: bytes = b""
    snooped: bool = False  # The switch adds its ids to what bypasses the relay too.
    lightweight: bool = False  # The switch is a DHCPv6 relay with no address, behind the router.
    address: str = field(default=None, init=False)
    server_id: bytes = field(default=b"", init=False)

    def open(self, source=None):
        channel = socket.socket(self.FAMILY, socket.SOCK_DGRAM)
        channel.setsockopt(socket.SOL_IP, IP_FREEBIND, 1)
        # A crowd listens on one address, while other DHCPv4 clients listen on all.
        channel.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        channel.bind((source or self.LISTEN, REPLY_PORT))
        channel.settimeout(20)
        return channel

    def send(self, packet, seconds=20, source=None):
        """The reply; or None, if fewer seconds than usual were allowed and none came."""
        with self.open(source) as channel:
            channel.settimeout(seconds)
            channel.sendto(packet, (self.SERVER, self.port))
            try:
                return self.parse(channel.recv(65535))
            except TimeoutError:
                assert seconds < 20, "Kea did not answer"
                return None

    def link(self):
        return self.relay or host(4 if self.FAMILY == socket.AF_INET else 6, self.subnet, 1)

    def offer(self, **options):
        return self.send(self.packet(DISCOVER, **options))


class Client4(Client):
    FAMILY, LISTEN, SERVER, parse = socket.AF_INET, "0.0.0.0", "127.0.0.1", staticmethod(parse4)

    def packet(self, kind, extra=b"", ciaddr="0.0.0.0", relayed=True):
        header = struct.pack("!BBBBIHH4s8s4s16s192s", 1, 1, 6, int(relayed), next(transactions), 0, 0, packed(ciaddr),
                             b"", packed(self.link()) if relayed else b"", self.mac, b"")
        agent = b"".join(option4(code, value) for code, value in [(1, self.circuit), (2, self.remote)]
                         if value is not None and (relayed or self.snooped))
        options = option4(53, bytes([kind])) if kind else b""
        options += b"" if self.asks is None else option4(55, bytes([1, 3, 6, 99] if self.asks else [1, 3, 6]))
        options += self.extra + extra + b"".join(option4(82, agent[i:i + 255]) for i in range(0, len(agent), 255))
        return header + bytes([99, 130, 83, 99]) + options + b"\xff"

    def acquire(self, wish=None):
        offer = self.offer(extra=option4(50, packed(wish)) if wish else b"")
        self.address, self.server_id = offer.address, option4(54, offer.all(54)[0])
        reply = self.send(self.packet(REQUEST, option4(50, packed(self.address)) + self.server_id))
        assert (reply.type, reply.address) == (ACK, self.address)
        return reply

    def reboot(self):
        return self.send(self.packet(REQUEST, option4(50, packed(self.address))))

    def renew(self, relayed=False):
        reply = self.send(self.packet(REQUEST, ciaddr=self.address, relayed=relayed))
        assert (reply.type, reply.address) == (ACK, self.address)
        return reply

    def inform(self, address=None, relayed=False):
        return self.send(self.packet(INFORM, ciaddr=address or self.address, relayed=relayed))


class Client6(Client):
    FAMILY, LISTEN, SERVER, parse = socket.AF_INET6, "::1", "::1", staticmethod(parse6)

    def duid(self):
        return b"\0\3\0\1" + self.mac

    def ia(self, *addresses):
        return option6(3, struct.pack("!III", 1, 0, 0)
                       + b"".join(option6(5, packed(each) + bytes(8)) for each in addresses))

    @staticmethod
    def wrap(message, link, circuit=None, remote=None, hops=0):
        options = b"" if circuit is None else option6(18, circuit)
        options += b"" if remote is None else option6(37, struct.pack("!I", 32473) + remote)
        return bytes([12, hops]) + packed(link) + packed("fe80::1") + options + option6(9, message)

    def packet(self, kind, extra=None, relayed=True):
        message = bytes([kind]) + next(transactions).to_bytes(3, "big") + option6(1, self.duid())
        message += b"" if self.asks is None else option6(6, struct.pack("!HH", 23, 36 if self.asks else 24))
        message += self.extra + (self.ia() if extra is None else extra)
        if relayed and self.lightweight:
            return self.wrap(self.wrap(message, "::", self.circuit, self.remote), self.link(), b"uplink", hops=1)
        return self.wrap(message, self.link(), self.circuit, self.remote) if relayed else message

    def about_lease(self, kind, relayed=True):
        server_id = b"" if kind in (CONFIRM, REBIND) else self.server_id
        return self.send(self.packet(kind, self.ia(self.address) + server_id, relayed),
                         source=None if relayed else self.address)

    def acquire(self, wish=None):
        offer = self.offer(extra=self.ia(wish) if wish else None)
        self.address, self.server_id = offer.address, option6(2, offer.all(2)[0])
        reply = self.about_lease(REQUEST6)
        assert (reply.type, reply.address) == (REPLY, self.address)
        return reply

    def reboot(self):
        return self.about_lease(CONFIRM)

    def renew(self, relayed=False):
        reply = self.about_lease(RENEW, relayed)
        assert (reply.type, reply.address) == (REPLY, self.address)
        return reply

    def inform(self, address=None, relayed=True):
        return self.send(self.packet(INFORMATION_REQUEST, b""))
