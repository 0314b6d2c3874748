"""Finds the public names that kea-civic-server offers. survey.py explains the lists; these are the server's headings.

    server flags            In --help
    server keys SECTION     The configuration takes it there
    server routes           A probe of it was answered with 200, as it was for the next two
    server parameters
    server formats
    server answer           A key in the JSON that a probe was given
    server metrics          In the text that a probe was given
    server log ids          The program has the message

    try route PATH: [?QUERY] [BODY]     As a user with the role view. $IP, $MAC and $DUID are a leased phone's
"""
import json
import re
import subprocess
from string import Template
from urllib.parse import parse_qsl

from location_server import SERVER, LocationServer
from samples import files, location
from server import ROOT, Kea
from survey import UNKNOWN, advised, keys_in, released_lists, under

SITE = files(location("desk", "<port circuit-id='p1' remote-id='sw'/><coordinates latitude='38.5' longitude='-121.7'/>")
             .replace("<location ", "<location elin='5305550100' "))


class ServerSurvey:
    def __init__(self, folder):
        self.folder = folder
        described = subprocess.check_output([SERVER, "--help"], text=True).partition("Options:")[2]
        self.offered = under("server flags", re.findall(r"(?<![\w-])--?[a-z]+", described))
        self.offered |= under("server log ids", re.findall(r"CIVIC_SERVER_[A-Z_]+", SERVER.read_text("latin-1")))
        router = (ROOT / "server/routes/router.cc").read_text()
        self.advised = under("server routes", re.findall(r'\{"(/\S*)",', router))
        self.try_keys("CivicServer", {UNKNOWN: 1})
        for section in ("listeners", "kea", "users"):
            self.try_keys(section, {section: [{UNKNOWN: 1}]})
        keas = [Kea(family, folder / f"for-server{family}", SITE) for family in (4, 6)]
        server = LocationServer(folder / "server", keas)
        try:
            phones = [kea.start().client(circuit=b"p1", remote=b"sw") for kea in keas]
            for phone in phones:
                phone.acquire()
            self.try_routes(server.start(), {"IP": phones[0].address, "MAC": phones[0].mac.hex(),
                                             "DUID": phones[1].duid().hex()})
        finally:
            for each in [server, *keas]:
                each.stop()

    def try_keys(self, section, config):
        path = self.folder / "unknown.conf"
        path.write_text(json.dumps({"CivicServer": {"kea": [{"socket": "a"}], **config}}))
        said = subprocess.run([SERVER, "-t", "-c", path], capture_output=True, text=True).stderr
        self.offered |= under(f"server keys {section}", advised(re.search(r"there is no key.*", said)[0]))

    def try_routes(self, server, given):
        for heading, query in [("server parameters", f"{UNKNOWN}=1"), ("server formats", f"format={UNKNOWN}")]:
            server.ask(f"/v1/location?{query}", "desk")
            self.advised |= under(heading, advised(server.logged("USER_REFUSED")[-1].rstrip('"')))
        for kind, path, text in released_lists()[1]:
            if kind != "route":
                continue
            query, body = re.fullmatch(r"(\?\S*)? ?(.+)?", Template(text).substitute(given)).groups()
            reply = server.ask(path + (query or ""), "desk", body)
            if reply.status != 200 or "<error" in reply.text:
                continue
            parameters = dict(parse_qsl((query or "?")[1:]))
            self.offered |= under("server routes", [path]) | under("server parameters", parameters)
            self.offered |= under("server formats", [parameters["format"]] if "format" in parameters else [])
            self.offered |= under("server metrics", re.findall(r"(?m)^# TYPE (\w+)", reply.text))
            if reply.text.startswith("{"):
                self.offered |= under("server answer", keys_in(json.loads(reply.text)))
