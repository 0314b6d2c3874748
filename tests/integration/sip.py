"""A bare SIP phone on UDP, and a mock carrier on TCP."""
import email
import hashlib
import queue
import re
import socket
import socketserver
import threading
import uuid
from xml.etree import ElementTree

from client import IP_FREEBIND

PBX = {socket.AF_INET: ("192.0.2.10", 5060), socket.AF_INET6: ("::1", 5060)}
CARRIER = ("203.0.113.5", 5060)
PHONE_PASSWORD = "phone-0123456789"
CIVIC = "{urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr}"
COMPACT = {"c": "content-type", "f": "from", "i": "call-id", "l": "content-length", "t": "to", "v": "via"}
SDP = (b"v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
       b"m=audio 4000 RTP/AVP 0\r\na=rtpmap:0 PCMU/8000\r\n")


def multipart(*parts):
    """A body and its type. Each part is its header lines and its content."""
    body = b"".join(b"--fence\r\n%s\r\n\r\n%s\r\n" % (head.encode(), content) for head, content in parts)
    return {"body": body + b"--fence--\r\n", "kind": "multipart/mixed;boundary=fence"}


def encode(first_line, headers, body=b""):
    lines = [first_line, *(f"{name}: {value}" for name, value in headers), f"Content-Length: {len(body)}"]
    return "\r\n".join([*lines, "", ""]).encode() + body


class Message:
    def __init__(self, raw):
        head, self.body = raw.split(b"\r\n\r\n", 1)
        self.first_line, *lines = head.decode().split("\r\n")
        fields = [line.split(":", 1) for line in lines]
        self.headers = [(COMPACT.get(name.lower(), name.lower()), value.strip()) for name, value in fields]

    def all(self, name):
        return [value for each, value in self.headers if each == name]

    def one(self, name):
        [value] = self.all(name)
        return value

    def status(self):
        return int(self.first_line.split()[1])

    def caller_id(self):
        return re.search(r"sip:(.*?)@", self.one("from"))[1]

    def parts(self):
        """The type, Content-ID and content of the body, or of each of its parts."""
        if not self.body:
            return []
        head = [f"Content-Type: {self.one('content-type')}", *(f"Content-ID: {id}" for id in self.all("content-id"))]
        whole = email.message_from_bytes("\r\n".join([*head, "", ""]).encode() + self.body)
        assert not any(part.defects for part in whole.walk()), self.body
        return [(part.get_content_type(), part["Content-ID"], part.get_payload(decode=True))
                for part in whole.walk() if not part.is_multipart()]

    def address(self):
        """The elements of the address that the Geolocation header points to. None if the call has no trace of one."""
        documents = {id: content for kind, id, content in self.parts() if kind == "application/pidf+xml"}
        if not self.all("geolocation"):
            assert not documents and b"civicAddress" not in self.body
            return None
        assert len(documents) == 1
        presence = ElementTree.fromstring(documents[self.one("geolocation").replace("<cid:", "<")])
        assert presence.tag == "{urn:ietf:params:xml:ns:pidf}presence"
        address = presence.find(f"{{*}}tuple/{{*}}status/{{*}}geopriv/{{*}}location-info/{CIVIC}civicAddress")
        return {element.tag.removeprefix(CIVIC): element.text for element in address}

    def room(self):
        address = self.address()
        return None if address is None else address["ROOM"]


class Carrier(socketserver.ThreadingTCPServer):
    """Keeps each INVITE, and answers it. It can refuse all as `busy`, or give a location the status `refusal`."""
    allow_reuse_address = daemon_threads = True

    def __init__(self):
        super().__init__(CARRIER, Trunk)
        self.invites, self.busy, self.refusal = queue.Queue(), False, None
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()

    def received(self):
        """The INVITEs since the last time."""
        return [self.invites.get() for _ in range(self.invites.qsize())]


class Trunk(socketserver.StreamRequestHandler):
    def handle(self):
        head = b""
        for line in self.rfile:
            head = (head + line).lstrip()
            if head.endswith(b"\r\n\r\n"):
                request, head = Message(head), b""
                request.body = self.rfile.read(int(request.one("content-length")))
                self.answer(request)

    def answer(self, request):
        method, status, body = request.first_line.split()[0], 200, b""
        headers = [(name, value + ";tag=carrier" if name == "to" and "tag=" not in value else value)
                   for name, value in request.headers if name in ("via", "from", "to", "call-id", "cseq")]
        if method == "INVITE":
            if "tag=" not in request.one("to"):
                self.server.invites.put(request)
            if self.server.busy:
                status = 486
            elif self.server.refusal and request.all("geolocation"):
                status = self.server.refusal
            else:
                body = SDP
                headers += [("Contact", "<sip:%s:%d;transport=tcp>" % CARRIER), ("Content-Type", "application/sdp")]
        if method != "ACK":
            self.wfile.write(encode(f"SIP/2.0 {status} Mock", headers, body))


def digest(challenge, uri, password):
    """The answer to a WWW-Authenticate header (RFC 2617)."""
    def md5(*fields):
        return hashlib.md5(":".join(fields).encode()).hexdigest()

    given = dict(re.findall(r'(\w+)="(.*?)"', challenge))
    response = md5(md5("1001", given["realm"], password), given["nonce"], "00000001", "1", "auth", md5("INVITE", uri))
    return (f'Digest username="1001", realm="{given["realm"]}", nonce="{given["nonce"]}", uri="{uri}", '
            f'response="{response}", qop=auth, nc=00000001, cnonce="1", opaque="{given["opaque"]}"')


def dial(source, number="911", body=SDP, kind="application/sdp", headers=None, claims=None, password=PHONE_PASSWORD):
    """Calls from the address `source`, and returns the final status. `claims` is the address in its headers.

    The number may be a whole URI. The phone never hangs up: a call lasts until its PBX is stopped.
    """
    family = socket.AF_INET6 if ":" in source else socket.AF_INET
    with socket.socket(family, socket.SOCK_DGRAM) as channel:
        channel.setsockopt(socket.SOL_IP, IP_FREEBIND, 1)
        channel.bind((source, 0))
        channel.settimeout(60)
        claims = claims or source
        me = f"{f'[{claims}]' if ':' in claims else claims}:{channel.getsockname()[1]}"
        uri = number if ":" in number else f"sip:{number}@pbx.example.org"
        fields = {"From": f"<sip:1001@{me}>;tag=phone", "To": f"<{uri}>", "Call-ID": uuid.uuid4().hex,
                  "Contact": f"<sip:1001@{me}>", "Max-Forwards": 70, **({"Content-Type": kind} if body else {}),
                  **(headers or {})}
        for sequence in (1, 2):
            via = {"Via": f"SIP/2.0/UDP {me};branch=z9hG4bK{uuid.uuid4().hex};rport"}
            request = {**via, **fields, "CSeq": f"{sequence} INVITE"}
            channel.sendto(encode(f"INVITE {uri} SIP/2.0", request.items(), body), PBX[family])
            reply = final_reply(channel, request["CSeq"])
            if reply.status() != 401:
                break
            fields["Authorization"] = digest(reply.all("www-authenticate")[0], uri, password)
        return reply.status()


def final_reply(channel, sequence):
    while True:
        reply = Message(channel.recv(65535))
        if reply.one("cseq") == sequence and reply.status() >= 200:
            return reply
