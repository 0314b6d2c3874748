"""How the command finds Kea's control socket, and what it says when that goes wrong."""
import contextlib
import json
import os
import pty
import re
import shutil
import socket
import subprocess
import threading
import time

import pytest

from devices import SITE, live
from server import COMMAND, civic, kea_version

HOOKS = [{"library": "/usr/lib/kea/hooks/libdhcp_civic.so"}]


def unix(path):
    return {"socket-type": "unix", "socket-name": str(path)}


@contextlib.contextmanager
def imitation(path, answer):
    """A server that gives `answer(request)`, and closes the connection only if that is a tuple."""
    def serve():
        with contextlib.suppress(OSError), contextlib.ExitStack() as held:
            for _ in range(100):
                channel = held.enter_context(listener.accept()[0])
                reply = answer(json.loads(channel.recv(65536)))
                for piece in reply:
                    channel.sendall(piece)
                if isinstance(reply, tuple):
                    channel.close()

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(path))
        listener.listen()
        thread = threading.Thread(target=serve)
        thread.start()
        try:
            yield f"--socket={path}"
        finally:
            listener.shutdown(socket.SHUT_RDWR)
            thread.join()


def test_sockets_come_from_each_form_of_configuration(start, folder):
    kea = start(4, SITE)
    path, config = kea.folder / "control", folder / "my.conf"
    (folder / "part").write_text(f'"control-socket": {json.dumps(unix(path))}, // A comment')
    for text in [(kea.folder / "kea.conf").read_text(), f'{{"Dhcp4": {{<?include "{folder}/part"?>\n}}}}',
                 json.dumps({"Dhcp6": {"control-sockets": [{"socket-type": "http"}, unix(path)]}}),
                 json.dumps({"Dhcp4": {"control-socket": unix("control")}})]:
        config.write_text(text)
        result = civic("status", "--kea-config", config, env={**os.environ, "KEA_CONTROL_SOCKET_DIR": str(kea.folder)})
        assert result.returncode == 0 and str(path) in result.stdout, result.stderr
    for text, message in [('\n{"Dhcp4": {}}', 'my.conf:2: this server has no control socket; add "control-'),
                          ('{"Dhcp4": {"control-sockets": [7, {"socket-type": "udp"}]}}', "no control socket"),
                          ('{"Dhcp6": {"control-sockets": [\n{"socket-type": "unix"}]}}',
                           'my.conf:2: this Unix control socket has no name; add "socket-name": "kea6-ctrl-socket"'),
                          ('{"Control-agent": {}}', "reaches no DHCP server"),
                          ('{"DhcpDdns": {}}', "no Dhcp4 or Dhcp6"), ("[]", "no Dhcp4"), ("{", "not valid JSON")]:
        config.write_text(text)
        result = civic("status", "--kea-config", config)
        assert result.returncode == 1 and message in result.stderr


def following_the_advice(kea):
    """The server's configuration with the one edit that the command asks for, made to the text as printed."""
    kea.save_config()
    path = kea.folder / "kea.conf"
    result = civic("status", "--kea-config", path, env={**os.environ, "KEA_CONTROL_SOCKET_DIR": str(kea.folder)})
    assert result.returncode == 1 and f"kea-dhcp{kea.family} -t" in result.stderr, result.stderr
    config = dict(kea.config)
    if advice := re.search(r'; add (\{.*\}) to the list "(.*?)"', result.stderr):
        config[advice[2]] = [*config[advice[2]], json.loads(advice[1])]
    else:
        config.update(json.loads("{" + re.search(r'; add (".*\})', result.stderr)[1] + "}"))
    return config


@pytest.mark.parametrize("before, kept", [({}, None), ({"control-sockets": []}, [])], ids=["no socket", "empty list"])
def test_the_advice_for_a_missing_socket_gives_a_configuration_that_kea_takes(new_kea, family, before, kept):
    kea, name = new_kea(family, SITE), f"kea{family}-ctrl-socket"
    del kea.config["control-socket"]
    kea.config.update(before)
    kea.config = following_the_advice(kea)
    assert {key: value for key, value in kea.config.items() if key.startswith("control-socket")} == (
        {"control-socket": unix(kea.folder / name)} if kept is None else {"control-sockets": [*kept, unix(name)]})

    if kept is not None and kea_version() < (3, 0):
        # This Kea has no list of sockets, so the advised one is tried in the older form.
        del kea.config["control-sockets"]
        kea.config["control-socket"] = unix(kea.folder / name)
    kea.start()
    result = civic("status", "--kea-config", kea.folder / "kea.conf",
                   env={**os.environ, "KEA_CONTROL_SOCKET_DIR": str(kea.folder)})
    assert result.returncode == 0 and str(kea.folder / name) in result.stdout, result.stderr


def test_by_default_the_installed_configurations_that_load_the_hook_are_used(start, folder):
    kea, installed = start(4, SITE), folder / "etc"
    installed.mkdir()
    program = shutil.copy(COMMAND, folder)

    def status():
        """With our folders in place of all those that the search looks in."""
        script = ('mount --bind "$1" /etc/kea; mount -t tmpfs none /usr/local; mount -t tmpfs none /run; '
                  'ln -s "$2" /run/kea; exec env -u KEA_CONTROL_SOCKET_DIR "$3" status')
        return subprocess.run(["unshare", "--mount", "sh", "-ec", script, "-", installed, kea.folder, program],
                              capture_output=True, text=True, timeout=60)

    assert "is not in /etc/kea" in status().stderr
    (installed / "kea-dhcp6.conf").write_text(json.dumps({"Dhcp6": {"control-socket": unix("unused")}}))
    assert "not loaded by /etc/kea/kea-dhcp6.conf; add libdhcp_civic.so" in status().stderr
    (installed / "kea-dhcp4.conf").write_text(json.dumps({"Dhcp4": {"control-socket": unix("control"),
                                                                    "hooks-libraries": HOOKS}}))
    result = status()
    assert (result.returncode, result.stderr) == (0, "") and "/run/kea/control" in result.stdout


def test_each_failure_to_reach_the_hook_names_its_fix(start, folder):
    kea = start(4, config={"hooks-libraries": []})
    for command in (["status"], ["reload"], ["locate", "10.1.0.1"], ["clients"]):
        assert 'add libdhcp_civic.so to "hooks-libraries"' in live(kea, *command, status=1).stderr
    with socket.socket(socket.AF_UNIX) as dead:
        dead.bind(str(folder / "dead"))
    (kea.folder / "control").chmod(0)
    (kea.folder / "kea.conf").chmod(0)
    for flag, message in [(f"--socket={folder}/none", "no such socket; start Kea"),
                          (f"--socket={folder}/dead", "nothing listens there; start Kea"),
                          (f"--socket={folder}/{'x' * 200}", "1 to 107 octets"),
                          (f"--socket={kea.folder}/control", "permission denied; run this with sudo"),
                          (f"--kea-config={kea.folder}/kea.conf", "permission denied; run this with sudo")]:
        result = subprocess.run(["setpriv", "--bounding-set=-dac_override,-dac_read_search", COMMAND, "status", flag],
                                capture_output=True, text=True, timeout=60)
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr


@pytest.mark.parametrize("reply, message", [
    ([], "no answer in 0.2 s; if Kea is only busy, raise --timeout"),
    ((b'{"result": 0, "te',), "closed the connection"),
    ((b"220 mail\r\n",), "not Kea's"), ([b"[1]"], "not Kea's"), ([b"[" * 100000], "not Kea's"),
    ([b'{"text": "}\\"', b'\\\\\\u00c3\\u00bc\\u001b", "result": 1}'], 'failed: }"\\ü\\x1b'),
    ([b'{"result": 0, "arguments": {"clients": [], "next": "::1"}}'], "same page again")])
def test_an_answer_ends_where_its_json_does_and_a_wrong_one_is_refused(folder, reply, message):
    with imitation(folder / "socket", lambda request: reply) as flag:
        result = civic("clients", flag, "--timeout", 30 if reply else 0.2)
    assert result.returncode == 1 and message in result.stderr


def outcome(serial, added, reloading=False):
    return {"result": 0, "arguments": {"reloading": reloading, "last-reload": {"serial": serial, "added": added}}}


@pytest.mark.parametrize("answers, message", [
    ([outcome(4, 1, True), {"result": 0}, outcome(5, 2, True), outcome(6, 3)], "reloaded: 3 added"),
    ([outcome(4, 1), {"result": 0}, {"result": 0}, {"result": 0}, {"result": 0}, outcome(1, 7)], "reloaded: 7 added"),
    ([{"result": 0}, {"result": 1}, {"result": 0, "text": "9 locations"}], "reloaded: 9 locations")],
    ids=["during a build", "cancelled", "old hook"])
def test_reload_reports_a_build_that_began_after_its_request(folder, answers, message):
    left = list(answers)
    with imitation(folder / "socket", lambda request: [json.dumps(left.pop(0)).encode()]) as flag:
        result = civic("reload", flag)
    assert (result.returncode, left) == (0, []) and message in result.stdout


def test_a_long_listing_shows_progress_only_on_a_terminal(folder):
    def answer(request):
        step = request["arguments"].get("from")
        time.sleep(1.05 if step == "10.0.0.1" else 0)
        more = {None: {"next": "10.0.0.1"}, "10.0.0.1": {"next": "10.0.0.2"}}.get(step, {})
        return [json.dumps({"result": 0, "arguments": {"clients": [], **more}}).encode()]

    ours, theirs = pty.openpty()
    with imitation(folder / "socket", answer) as flag, open(ours, "rb", 0) as screen, open(theirs) as terminal:
        assert civic("clients", flag).stderr == ""
        subprocess.run([COMMAND, "clients", flag], stdout=subprocess.DEVNULL, stderr=terminal, check=True, timeout=60)
        os.write(theirs, b"end")
        shown = b""
        while not shown.endswith(b"end"):
            shown += screen.read(4096)
    assert shown.endswith(b"Reading leases: at 10.0.0.2\r\033[Kend")
