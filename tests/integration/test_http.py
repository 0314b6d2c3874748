"""The command reaches Kea over HTTP and HTTPS: through the Control Agent, and from Kea 3.0 without it."""
import contextlib
import http.server
import json
import os
import signal
import subprocess
import threading
from pathlib import Path

import pytest

from devices import HOSTILE, SITE, joined, live, start_with_strangers
from http_control import USER, Certificates, HttpControl, kinds
from location_server import free_port
from samples import files, location, subnet_rules
from server import COMMAND, civic

PASSWORD = "pa55:w\"ord%41"
ROOM = "Büro \"1\" \\u00fc \\ &lt;b&gt; ]} 5e-05.0 会議室 🚒"


@pytest.fixture(params=kinds())
def kind(request):
    return request.param


@pytest.fixture
def expose(new_kea):
    """Puts HTTP before a Kea until the test ends."""
    with contextlib.ExitStack() as stack:
        yield lambda *arguments, **settings: stack.enter_context(HttpControl(*arguments, **settings))


@pytest.fixture
def certificates(folder):
    return Certificates(folder / "tls")


def succeeds(*arguments, **options):
    result = civic(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def fails(*arguments, status=1):
    result = civic(*arguments)
    assert (result.returncode, result.stdout) == (status, ""), result.stderr
    assert PASSWORD not in result.stderr
    return result.stderr


def name_of(way, family=4):
    return way.url + (f" (dhcp{family})" if way.kind == "agent" else "")


def names_in_status(*flags):
    return [server["socket"] for server in json.loads(succeeds("status", "--format=json", *flags))["servers"]]


def config_without_unix_socket(way):
    if way.kind == "agent":
        return way.config_file
    config = way.keas[0].config
    path = way.folder / "http-only.conf"
    path.write_text(json.dumps({"Dhcp4": {"control-sockets": config["control-sockets"][1:]}}))
    return path


def test_each_live_subcommand_works_over_https_with_a_password(start, expose, certificates, kind, family):
    kea = start(family, SITE)
    way = expose(kea, PASSWORD, certificates, kind=kind)
    joined(kea, circuit=b"p1", remote=b"sw")
    (device,) = json.loads(succeeds("clients", "--format=json", *way.flags))
    assert "Hall" in succeeds("locate", device["ip"], *way.flags) and device["location"] == "101"
    assert names_in_status(*way.flags) == [name_of(way, family)]
    kea.write("more.xml", files(location("102", "<port circuit-id='p2' remote-id='sw'/>"))["site.xml"])
    result = civic("reload", *way.flags)
    assert result.returncode == 0 and f"{name_of(way, family)}: reloaded: 1 added" in result.stdout


@pytest.mark.parametrize("position", [
    "latitude='38.5449123' longitude='-121.7405167' radius='12.5' altitude='16.25'",
    "latitude='-0.00005' longitude='179.9999999' latitude-uncertainty='0.00002' longitude-uncertainty='0.00003'"],
    ids=["many digits", "exponents"])
def test_a_device_is_given_exactly_as_on_the_unix_socket(new_kea, expose, kind, position):
    kea = new_kea(4, files(location("büro", subnet_rules(1) + f"<coordinates {position}/>", f"<ROOM>{ROOM}</ROOM>")))
    way = expose(kea, kind=kind)
    start_with_strangers(kea)
    devices = json.loads(live(kea, "clients", "--format=json").stdout)
    assert len(devices) == len(HOSTILE) and "会議室 🚒" in devices[0]["address"]
    assert devices[0]["coordinates"]["longitude"] in (-121.7405167, 179.9999999)
    questions = [["clients", f"--format={form}"] for form in ("json", "csv", "table")]
    questions += [["locate", devices[-2]["ip"], f"--format={form}"] for form in ("json", "text")]
    for question in questions:
        assert succeeds(*question, *way.flags) == live(kea, *question).stdout


def test_an_agent_gives_both_servers_and_says_which_is_down(start, expose):
    four, six = start(4, SITE), start(6, SITE)
    way = expose([six, four])
    both = [name_of(way, 4), name_of(way, 6)]
    assert names_in_status(*way.flags) == names_in_status("--kea-config", way.config_file) == both
    assert names_in_status(*way.flags, "--url", way.url[:-1], "--kea-config", way.config_file) == both
    joined(four)
    six.stop()
    result = civic("locate", "00:03:00:01:02:00:00:00:00:01", *way.flags)
    assert result.returncode == 1 and f"{both[1]}: the Control Agent cannot reach kea-dhcp6" in result.stderr
    assert "Hall" in civic("locate", "10.1.0.100", *way.flags).stdout
    for flags in (way.flags, ["--kea-config", way.config_file]):
        assert names_in_status(*flags, "--service=dhcp4") == both[:1]


def test_an_agent_with_no_socket_for_the_server_says_so(start, expose):
    way = expose(start(4, SITE), kind="agent")
    assert "has no socket for kea-dhcp6; add it" in fails("status", *way.flags, "--service=dhcp6")


def test_a_server_that_is_down_or_hangs_does_not_hide_its_partner(start, expose, kind):
    kea, partner = start(4, SITE), start(4, SITE, port=1167)
    way, hanging = expose(kea, kind=kind), expose(partner, kind=kind)
    joined(kea)
    dead = f"http://127.0.0.1:{free_port()}/"
    result = civic("locate", "10.1.0.100", "--url", dead, *way.flags)
    assert result.returncode == 1 and "Hall" in result.stdout
    assert f"{dead}: nothing listens there; start Kea" in result.stderr
    partner.process.send_signal(signal.SIGSTOP)
    try:
        assert "timed out with no answer in 0.3 s" in fails("status", *hanging.flags, "--timeout=0.3")
    finally:
        partner.process.send_signal(signal.SIGCONT)


def test_a_kea_without_the_hook_says_so(start, expose, kind):
    way = expose(start(4, config={"hooks-libraries": []}), kind=kind)
    assert f"{name_of(way)}: this Kea does not have civic-status" in fails("status", *way.flags)


def test_a_missing_or_wrong_password_is_refused(start, expose, folder, kind):
    way = expose(start(4, SITE), PASSWORD, kind=kind)
    assert "(HTTP 401); give --user and --password-file" in fails("status", "--url", way.url)
    login = ["status", "--url", way.url, "--user", USER, "--password-file", folder / "wrong"]
    assert "wrong: the password file cannot be read: No such file" in fails(*login)
    (folder / "wrong").write_text(PASSWORD + "x")
    assert "Kea refused the user 'civic' or its password (HTTP 401)" in fails(*login)
    (folder / "wrong").write_text(PASSWORD + "\nA second line\n")
    assert names_in_status(*login[1:]) == [name_of(way)]


def test_only_a_trusted_certificate_for_the_right_name_is_taken(start, expose, certificates, folder, kind):
    way = expose(start(4, SITE), certificates=certificates, kind=kind, address="0.0.0.0")
    trusting = f"--trust-anchor={certificates.authority}"
    for flags, message in [
            ([way.url], "certificate is not trusted"),
            ([way.url, "--trust-anchor", Certificates(folder / "other").authority], "certificate is not trusted"),
            ([way.url.replace("127.0.0.1", "127.0.0.2"), trusting], "certificate is for another name"),
            ([way.url, "--trust-anchor", certificates.key], "the trust anchor cannot be used"),
            ([way.url, "--trust-anchor", folder / "absent"], "absent cannot be read: No such file"),
            ([way.url.replace("https", "http")], "if this port uses TLS, start the URL with https://")]:
        assert message in fails("status", "--url", *flags)
    (folder / "anchors").mkdir()
    (folder / "anchors/ours.pem").write_bytes(certificates.authority.read_bytes())
    subprocess.run(["openssl", "rehash", folder / "anchors"], check=True)
    assert names_in_status("--url", way.url, "--trust-anchor", folder / "anchors") == [name_of(way)]


def test_https_to_a_plain_port_says_so(start, expose, kind):
    way = expose(start(4, SITE), kind=kind)
    assert "does not use TLS, start the URL with http://" in fails("status", "--url", way.url.replace("http", "https"))


def test_a_kea_that_wants_a_certificate_gets_one(start, expose, certificates, folder, kind):
    way = expose(start(4, SITE), certificates=certificates, cert_required=True, kind=kind, address="::1")
    assert names_in_status(*way.flags) == [name_of(way)]
    status, other = ["status", "--url", way.url, "--trust-anchor", certificates.authority], Certificates(folder / "b")
    assert "give --cert-file and --key-file" in fails(*status)
    assert "check that its trust anchor signed" in fails(*status, "--cert-file", other.cert, "--key-file", other.key)
    assert "give a matching pair" in fails(*status, "--cert-file", certificates.cert, "--key-file", other.key)


@pytest.mark.parametrize("address, clients", [
    ("0.0.0.0", [{"user-file": "user", "password-file": "password"}]), ("::", [{"password-file": "/both"}]),
    ("127.0.0.1", [{"user": "pat", "password-file": "password"}])])
def test_keas_own_file_gives_the_url_the_certificates_and_the_password(start, expose, certificates, folder, kind,
                                                                       address, clients):
    (folder / "user").write_text("pat")
    (folder / "password").write_text("0123456789:äbc", encoding="utf-8")
    (folder / "both").write_text("sam:0123456789:abc")
    authentication = {"type": "basic", "realm": "kea", "directory": str(folder), "clients": clients}
    way = expose(start(4, SITE), certificates=certificates, cert_required=True, kind=kind, address=address,
                 settings={"authentication": authentication})
    assert names_in_status("--kea-config", config_without_unix_socket(way)) == [name_of(way)]


def test_a_password_in_clear_brings_a_warning_except_on_loopback(start, expose, kind):
    way = expose(start(4, SITE), PASSWORD, kind=kind, address="0.0.0.0")
    succeeds("status", *way.flags)
    # In the tests' own network, every address is this machine's.
    url = way.url.replace("127.0.0.1", "192.0.2.1")
    result = civic("status", "--url", url, *way.flags[1:])
    assert result.returncode == 0 and f"warning: {url}: the password is sent in clear" in result.stderr


@pytest.mark.parametrize("flags, message", [
    ([f"--url=http://pat:{PASSWORD}@127.0.0.1:1/"], "http://...@127.0.0.1:1/: the URL holds a user or a password"),
    ([f"--socket=http://pat:{PASSWORD}@127.0.0.1:1/"], "give a URL with --url"),
    (["--url=ftp://127.0.0.1:1/"], "does not start with http://"),
    (["--url=http://127.0.0.1:1/", "--user=pat"], "--user requires --password-file"),
    (["--url=http://127.0.0.1:1/", f"--user=pat:{PASSWORD}", "--password-file=x"], "--user takes only a name"),
    (["--url=http://127.0.0.1:1/", "--trust-anchor=x"], "start the URL with https://"),
    (["--socket=x", "--trust-anchor=x"], "--trust-anchor requires --url"),
    (["--socket=x", "--service=dhcp4"], "no Control Agent for dhcp4 is named")])
def test_flags_that_cannot_work_are_wrong_usage(flags, message):
    assert message in fails("status", *flags, status=2)


@contextlib.contextmanager
def imitation(body, status=200, headers=None):
    """A web server with one answer. Gives its URL, and a list that gets the client's port for each request."""
    ports = []

    class Handler(http.server.BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            ports.append(self.client_address[1])
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **(headers or {})}.items():
                self.send_header(name, value)
            self.end_headers()
            with contextlib.suppress(OSError):
                self.wfile.write(body)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", ports
        finally:
            server.shutdown()
            thread.join()


@pytest.mark.parametrize("body, status, headers, message", [
    (b"<html>", 200, {}, "not Kea's; give the URL"), (b"", 404, {}, "not Kea's (HTTP 404)"),
    (b"[]", 200, {}, "not Kea's"), (b'[{"result": 0}, {"result": 0}]', 200, {}, "not Kea's"),
    (b'[{"result": 0, "arguments": ' + b"[" * 64 + b"]" * 64 + b"}]", 200, {}, "not Kea's"),
    (b"", 403, {}, "forbidden (HTTP 403)"), (b"", 502, {}, "failed (HTTP 502)"),
    (b"", 307, {"Location": "/other"}, "redirect (HTTP 307), which is never followed"),
    (b'[{"result', 200, {"Content-Length": 99, "Connection": "close"}, "before its answer ended")],
    ids=["page", "404", "no answer", "two answers", "deep", "403", "502", "redirect", "cut short"])
def test_an_answer_that_is_not_keas_is_refused_and_not_asked_for_again(body, status, headers, message):
    with imitation(body, status, headers) as (url, ports):
        assert message in fails("status", "--url", url)
    assert len(ports) == 1


def test_an_answer_of_over_64_mib_is_refused():
    with imitation(b'[{"result": 0}]' + b" " * (64 << 20)) as (url, _):
        assert "not Kea's" in fails("status", "--url", url, "--timeout=100")


def test_a_url_with_no_dhcp_server_behind_it_says_so():
    with imitation(b'[{"result": 0, "arguments": {"DhcpDdns": {}}}]') as (url, _):
        assert "no DHCP server is behind this URL" in fails("status", "--url", url)


def test_commands_share_a_connection_and_use_no_proxy():
    with imitation(b'[{"result": 0, "arguments": {"clients": []}}]') as (url, ports), imitation(b"") as (proxy, used):
        succeeds("clients", "--url", url, "--service=dhcp4",
                 env={**os.environ, "no_proxy": "", "NO_PROXY": "", "http_proxy": proxy, "ALL_PROXY": proxy})
    assert len(ports) == 2 and len(set(ports)) == 1 and not used


def test_libcurl_is_needed_only_for_a_url(start):
    kea = start(4, SITE)
    assert "libcurl" not in Path(f"/proc/{kea.process.pid}/maps").read_text()

    def without_libcurl(flag):
        script = 'for each in /usr/lib/*/libcurl*.so.4; do mount --bind /dev/null "$each"; done; exec "$@"'
        return subprocess.run(["unshare", "--mount", "sh", "-ec", script, "-", COMMAND, "status", flag],
                              capture_output=True, text=True, timeout=60)

    assert without_libcurl(f"--socket={kea.folder}/control").returncode == 0
    result = without_libcurl("--url=http://127.0.0.1:1/")
    assert result.returncode == 1 and "HTTP needs libcurl, which cannot be loaded" in result.stderr
