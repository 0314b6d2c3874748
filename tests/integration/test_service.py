"""kea-civic-server as it is installed: its systemd unit, its user, its example file and its man page."""
import http.client
import json
import re
import shutil
import ssl
import subprocess

import pytest

from devices import joined
from location_server import PASSWORDS, SERVER, login
from machine import Machine
from samples import files, host, location, subnet, subnet_rules
from server import HOOK, KEA_HOOKS, ROOT, wait_until

NAME = "kea-civic-server"
KEA = "kea-dhcp4-server"
CONFIG = f"/etc/kea/{NAME}.conf"
EXAMPLE = (ROOT / f"examples/{NAME}.conf").read_text()
MAN_PAGE = (ROOT / f"server/{NAME}.8").read_text()
TEMPLATE = (ROOT / f"server/{NAME}.service.in").read_text()
UNIT = TEMPLATE.replace("@sbindir@", "/usr/sbin").replace("@sysconfdir@", "/etc")
SITE = files(location("hall", subnet_rules(1)))
WHERE = f"/v1/location?ip={host(4, 1, 7)}&format=text"
IN_THE_HALL = (200, "room hall, US")


def uncommented(*keys):
    """The example, with the comment marks taken from those keys."""
    text = EXAMPLE
    for key in keys:
        text, count = re.subn(rf'(?m)^ *// "{key}":.*\n( *//.*\n)*', lambda m: m[0].replace("// ", ""), text)
        assert count == 1
    return text


def ask(target=WHERE, user="pbx", trust=None):
    """The status and the body, or None if nothing listens. With `trust`, a certificate's path, on port 443."""
    connection = (http.client.HTTPSConnection("127.0.0.1", timeout=30, context=ssl.create_default_context(cafile=trust))
                  if trust else http.client.HTTPConnection("127.0.0.1", 8099, timeout=30))
    try:
        connection.request("GET", target, headers=login(user) if user else {})
        response = connection.getresponse()
        return response.status, response.read().decode().strip()
    except ConnectionError:
        return None
    finally:
        connection.close()


def make_certificate(folder):
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                    "-subj", "/CN=civic", "-addext", "subjectAltName=IP:127.0.0.1",
                    "-keyout", "civic-server.key", "-out", "civic-server.crt"], cwd=folder, check=True)


def as_user(name):
    return ["setpriv", f"--reuid={name}", f"--regid={'nogroup' if name == 'nobody' else name}", "--clear-groups"]


@pytest.mark.parametrize("user, answer", [(re.search(r"(?m)^User=(.*)", UNIT)[1], IN_THE_HALL), ("nobody", (503, ""))])
def test_the_units_user_reaches_a_kea_that_runs_as_its_own_user_and_others_do_not(new_kea, folder, user, answer):
    folder.chmod(0o755)
    kea = new_kea(4, SITE)
    shutil.chown(kea.folder, "_kea", "_kea")
    phone = joined(kea.start(wrapper=as_user("_kea")))
    (folder / "password").write_text(PASSWORDS["pbx"])
    (folder / "conf").write_text(json.dumps({"CivicServer": {
        "listeners": [{"address": "127.0.0.1", "port": 8099}], "kea": [{"socket": str(kea.folder / "control")}],
        "users": [{"name": "pbx", "password-file": str(folder / "password"), "role": "locate"}]}}))
    # A copy, because the build may be in a home folder.
    with subprocess.Popen([*as_user(user), shutil.copy(SERVER, folder), "-c", folder / "conf"]) as server:
        try:
            assert wait_until(lambda: ask(f"/v1/location?ip={phone.address}&format=text"), "the server") == answer
        finally:
            server.terminate()


def test_all_that_the_example_shows_in_comments_passes_the_check(folder):
    text = re.sub(r'// (\{ "address"|  "cert-file")', r"\1", uncommented("users", "self-networks", "kea"))
    assert [line for line in text.splitlines() if re.match(r' *// *["{\]]', line)] == []
    (folder / "conf").write_text(text.replace("/etc/kea", str(folder)))
    make_certificate(folder)
    shutil.copy(folder / "civic-server.crt", folder / "civic-partner.crt")
    for name in ("pbx.password", "civic-partner.password"):
        (folder / name).write_text(PASSWORDS["pbx"])
        (folder / name).chmod(0o640)
    result = subprocess.run([SERVER, "-t", "-c", folder / "conf"], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


def test_the_man_page_has_every_flag_and_every_key_of_the_example():
    page = re.sub(r"\\f.", " ", MAN_PAGE.replace("\\-", "-"))
    flags = re.findall(r"(?<![\w-])--?[a-z]+", subprocess.check_output([SERVER, "--help"], text=True))
    keys = re.findall(r'"([\w-]+)":', EXAMPLE)
    assert "--test" in flags and "trust-anchor" in keys
    assert {*flags, *keys} <= set(re.findall(r"[\w-]+", page))


@pytest.mark.tools
def test_systemd_finds_no_fault_in_the_unit_and_rates_it_well_confined(folder):
    unit = folder / f"{NAME}.service"
    unit.write_text(UNIT.replace(f"/usr/sbin/{NAME}", str(SERVER)))
    result = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True, text=True)
    assert result.returncode == 0 and NAME not in result.stderr
    # The threshold is in tenths, on a scale from 0, the most confined, to 10.
    subprocess.run(["systemd-analyze", "security", "--offline=yes", "--threshold=15", unit], check=True)


@pytest.fixture
def machine(folder):
    """Has Debian's Kea with the hook, and the server with its example file. Neither is started."""
    machine = Machine(folder / "root")
    machine.add_units(f"{KEA}.service", "kea-ctrl-agent.service")
    machine.write(f"/etc/systemd/system/{NAME}.service", UNIT)
    machine.copy(SERVER, f"/usr/sbin/{NAME}")
    machine.copy(HOOK, KEA_HOOKS / HOOK.name)
    machine.write(CONFIG, EXAMPLE)
    for name in ("pbx.password", "kea-api-password"):
        machine.write(f"/etc/kea/{name}", PASSWORDS["pbx"])
    for name, text in SITE.items():
        machine.write(f"/etc/kea/civic/{name}", text)
    control = {"socket-type": "unix", "socket-name": "/run/kea/kea4-ctrl-socket"}
    machine.write("/etc/kea/kea-dhcp4.conf", json.dumps({"Dhcp4": {
        "control-socket": control, "subnet4": [subnet(4, 1)],
        "hooks-libraries": [{"library": str(KEA_HOOKS / HOOK.name), "parameters": {"locations": "/etc/kea/civic"}}]}}))
    machine.write("/etc/kea/kea-ctrl-agent.conf", json.dumps({"Control-agent": {
        "http-host": "127.0.0.1", "http-port": 8000, "control-sockets": {"dhcp4": control}}}))
    try:
        yield machine.boot()
        print(machine.journal()[-5000:])
    finally:
        machine.stop()


def wait_for_line(machine, unit, text):
    wait_until(lambda: text in machine.journal(unit), f"{text} in the journal", 60)


def wait_for_the_hall(trust=None):
    wait_until(lambda: ask(trust=trust) == IN_THE_HALL, "the location", 60)


@pytest.mark.tools
def test_under_systemd_it_starts_closed_reloads_and_outlives_kea(machine):
    machine.run("systemctl", "start", NAME)
    assert wait_until(lambda: ask("/health", None), "the server")[0] == 503
    assert machine.property(KEA, "ActiveState") == "inactive"
    assert {ask()[0], ask(user=None)[0], ask("/v1/location", None)[0]} <= {401, 403}
    assert re.findall(r"\S+:8099", machine.run("ss", "-Hltn")) == ["127.0.0.1:8099"]
    process = machine.property(NAME, "MainPID")

    machine.write(CONFIG, uncommented("users"))
    machine.run("systemctl", "reload", NAME)
    wait_for_line(machine, NAME, "CIVIC_SERVER_RELOADED")
    machine.run("systemctl", "start", KEA)
    wait_for_the_hall()
    machine.write(CONFIG, EXAMPLE.replace("listeners", "listners"))
    machine.run("systemctl", "reload", NAME, status=1)
    assert ask() == IN_THE_HALL

    machine.run("systemctl", "stop", KEA)
    machine.run("rm", "-r", "/run/kea")
    assert ask() == (503, "")
    machine.run("systemctl", "start", KEA)
    wait_for_the_hall()
    assert machine.property(NAME, "MainPID") == process

    kea = machine.property(KEA, "MainPID")
    machine.run("systemctl", "stop", NAME)
    assert (machine.property(NAME, "Result"), machine.property(KEA, "MainPID")) == ("success", kea)


@pytest.mark.tools
def test_under_systemd_it_waits_for_its_address_asks_by_url_and_loses_no_line_of_its_log(machine):
    machine.write("/etc/systemd/journald.conf", "[Journal]\nRateLimitIntervalSec=1h\nRateLimitBurst=5\n")
    machine.run("systemctl", "restart", "systemd-journald")
    by_url = '"kea": [ { "url": "http://localhost:8000/", "service": "dhcp4" } ], "listeners"'
    late = '{ "address": "fd00::99", "port": 8099 }, { "address": "127.0.0.1"'
    machine.write(CONFIG, uncommented("users").replace('"listeners"', by_url).replace('{ "address": "127.0.0.1"', late))
    machine.run("systemctl", "start", NAME, KEA, "kea-ctrl-agent")
    wait_until(lambda: machine.property(NAME, "NRestarts") != "0", "a second try", 60)
    machine.run("ip", "address", "add", "fd00::99/128", "dev", "lo")
    try:
        wait_for_the_hall()
    finally:
        machine.run("ip", "address", "delete", "fd00::99/128", "dev", "lo")
    for _ in range(100):
        ask(WHERE + "&call=counted")
    wait_until(lambda: machine.journal(NAME).count('call="counted"') == 100, "every lookup in the journal")


@pytest.mark.tools
def test_under_systemd_the_man_pages_lines_let_it_serve_tls_on_port_443(machine):
    make_certificate(machine.path("/etc/kea"))
    machine.run("chown", "_kea", "/etc/kea/civic-server.key")
    tls = '443, "cert-file": "/etc/kea/civic-server.crt", "key-file": "/etc/kea/civic-server.key"'
    machine.write(CONFIG, uncommented("users").replace("8099", tls))
    machine.write(f"/etc/systemd/system/{NAME}.service.d/port.conf",
                  re.search(r"(?s)\[Service\].*?(?=\.EE)", MAN_PAGE)[0])
    machine.run("systemctl", "daemon-reload")
    machine.run("systemctl", "start", NAME, KEA)
    wait_for_the_hall(machine.path("/etc/kea/civic-server.crt"))
    machine.run("systemctl", "reload", NAME)
    wait_for_line(machine, NAME, "CIVIC_SERVER_RELOADED")


@pytest.mark.tools
def test_under_systemd_it_can_write_nothing_and_sees_no_leases_logs_or_other_processes(machine):
    machine.run("systemctl", "start", KEA, "kea-ctrl-agent")
    wait_until((machine.root / "var/lib/kea/kea-leases4.csv").exists, "Kea's lease file", 60)
    wait_until(lambda: "127.0.0.1:8000" in machine.run("ss", "-Hltn"), "the Control Agent", 60)
    machine.write("/etc/look", """
        find / \\( -path /usr -o -path /proc -o -path /sys \\) -prune -o \\( -type d -o -type f \\) -writable -print
        find /var/lib /var/log -mindepth 1
        grep -h ^kea /proc/[0-9]*/comm
        grep CapBnd /proc/self/status""")

    def seen_by(name, unit):
        machine.write(f"/etc/systemd/system/{name}.service", unit + "[Service]\nType=oneshot\nRestart=no\nExecStart=\n"
                      f"ExecStart=/bin/sh /etc/look\nStandardOutput=file:/{name}\nStandardError=null\n")
        machine.run("systemctl", "start", name)
        return machine.path(name).read_text().splitlines()

    assert {"/run/kea", "/var/lib/kea/kea-leases4.csv", "/var/log/kea", "kea-ctrl-agent"} <= set(
        seen_by("unconfined", "[Service]\nUser=_kea\n"))
    assert seen_by("confined", UNIT) == ["CapBnd:\t0000000000000000"]
