"""Starting kea-civic-server: its arguments, the faults in its file, and its listeners."""
import json
import socket
import ssl
import subprocess

import pytest

from campus import R101, R102, place_of
from http_control import Certificates
from location_server import SERVER, open_socket


def run(*arguments):
    return subprocess.run([SERVER, *arguments], capture_output=True, text=True, timeout=60)


def test_the_arguments():
    for arguments, status, text in [
            (["--help"], 0, "Usage: kea-civic-server"), (["-v"], 0, "kea-civic-server 1."), ([], 2, "--help"),
            (["-t"], 2, "--help"), (["--none"], 2, "--help"), (["-c", "a", "b"], 2, "--help")]:
        result = run(*arguments)
        assert result.returncode == status and text in (result.stderr if status else result.stdout), arguments


def test_a_sound_file_passes_the_check_beside_the_server_that_uses_it_and_without_kea(new_server, folder):
    server = new_server(config={"kea": [{"socket": str(folder / "none")}]})
    server.add_listener("::", Certificates(folder / "tls"))
    server.start()
    for arguments in (["-t", "-c"], ["-t"]):
        result = run(*arguments, server.folder / "server.conf")
        assert (result.returncode, result.stdout + result.stderr) == (0, "")


def test_a_bad_file_is_refused_with_its_line_by_the_check_and_at_the_start(folder):
    Certificates(folder / "a"), Certificates(folder / "b")
    (folder / "empty").touch()
    sound = {"listeners": [{"address": "127.0.0.1", "port": 8099}], "kea": [{"socket": "none"}],
             "self-networks": ["10.1.0.0/16"]}

    def listener(**keys):
        return {"listeners": [{**sound["listeners"][0], **keys}]}

    def user(**keys):
        return {"users": [{"name": "pbx", "role": "locate", "password-file": "a/key.pem", **keys}]}

    # The change, the text on the line that must be named, and a part of the message.
    for change, marker, cause in [
            ({"self-network": []}, '"self-network"', "self-networks"),
            ({"self-networks": ["10.1.0.1/16"]}, '"self-networks"', "write 10.1.0.0/16"),
            ({"kea": []}, '"kea"', "no server to ask"),
            ({"kea": [{"url": "ftp://127.0.0.1/"}]}, '"url"', "http"),
            (listener(port=65536), '"port"', "from 1 to 65535"),
            (listener(address="localhost"), '"address"', "not an IP address"),
            (listener(**{"cert-file": "a/cert.pem"}), '"cert-file"', "go together"),
            (listener(**{"cert-file": "a/cert.pem", "key-file": "b/key.pem"}), '"cert-file"', "not the certificate's"),
            (listener(**{"cert-file": "a/cert.pem", "key-file": "none"}), '"key-file"', f"{folder}/none"),
            (user(role="admin"), '"role"', "locate"),
            (user(networks=[]), '"networks"', "from nowhere"),
            (user(**{"password-file": "empty"}), '"password-file"', f"{folder}/empty")]:
        text = json.dumps({"CivicServer": {**sound, **change}}, indent=1)
        (folder / "server.conf").write_text(text)
        line = text[:text.index(marker)].count("\n") + 1
        for flags in (["-t", "-c"], ["-c"]):
            result = run(*flags, folder / "server.conf")
            messages = [each.partition(f"/server.conf:{line}: error: ")[2] for each in result.stderr.splitlines()]
            assert result.returncode == 1 and any(cause in each for each in messages), result.stderr


@pytest.mark.parametrize("text", [None, "", '{ "CivicServer": {', "[]", '{ "Dhcp4": {} }', '{ "CivicServer": 1 }'])
def test_what_is_no_configuration_is_refused_by_name(folder, text):
    if text is not None:
        (folder / "server.conf").write_text(text)
    result = run("-c", folder / "server.conf")
    assert result.returncode == 1 and f"CIVIC_SERVER_CONFIG_ERROR {folder}/server.conf" in result.stderr


def test_a_port_that_is_taken_stops_the_start(campus_server):
    with socket.create_server(("::1", campus_server.port), family=socket.AF_INET6):
        result = run("-c", campus_server.save_config())
    assert result.returncode == 1
    assert f"cannot listen on [::1]:{campus_server.port}: the port is in use" in result.stderr


@pytest.mark.parametrize("addresses", [["127.0.0.1", "::1"], ["::"], ["::", "0.0.0.0"]], ids=" and ".join)
def test_tls_serves_both_families_and_knows_each_phone_by_its_address(campus, campus_server, folder, addresses):
    certificates, server = Certificates(folder / "tls"), campus_server
    server.config["listeners"] = []
    for address in addresses:
        server.add_listener(address, certificates, server.port)
    server.start()
    for phones in campus.phones.values():
        where = {"source": phones["r102"].address, "trust": certificates.authority}
        assert server.ask_patiently("/v1/location?format=text", **where).text == R102
        assert place_of(server, phones["r101"].address, **where) == (200, R101)


@pytest.mark.filterwarnings("ignore:ssl.TLSVersion:DeprecationWarning")
def test_tls_is_1_2_or_later_and_a_client_that_fails_is_logged(campus_server, folder):
    certificates = Certificates(folder / "tls")
    port = campus_server.add_listener("127.0.0.1", certificates)
    server = campus_server.start()

    def handshake(version):
        context = ssl.create_default_context(cafile=certificates.authority)
        context.set_ciphers("ALL:@SECLEVEL=0")
        context.minimum_version = context.maximum_version = version
        with context.wrap_socket(open_socket("127.0.0.1", port), server_hostname="127.0.0.1") as channel:
            return channel.version()

    for old in (ssl.TLSVersion.TLSv1, ssl.TLSVersion.TLSv1_1):
        # It must be the server that refuses, and not our own library.
        with pytest.raises((ssl.SSLError, ConnectionResetError), match="EOF|ALERT|reset"):
            handshake(old)
    assert server.logged("TLS 1.2 or later")
    assert [handshake(each) for each in (ssl.TLSVersion.TLSv1_2, ssl.TLSVersion.TLSv1_3)] == ["TLSv1.2", "TLSv1.3"]
    with pytest.raises(ConnectionError):
        server.ask("/health", port=port)
