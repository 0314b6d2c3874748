"""dhclient, udhcpc and dhcpcd, over veth pairs between network namespaces."""
import pytest

from samples import FULL, FULL_XML, files, location, room, subnet, subnet_rules
from server import COMMAND, ROOT, civic, wait_until


def received_by(host, folder, program, family):
    """Runs the client as the manual says, and gives what its script was told."""
    folder.mkdir()
    script, told = folder / "script", folder / "told"
    script.write_text('#!/bin/sh\nvalue=$new_civic_address$new_dhcp6_civic_address$opt99\n'
                      f'[ -z "$value" ] || echo "$value" >>{told}\n')
    script.chmod(0o755)
    examples = ROOT / "examples/clients"
    (folder / "conf").write_text("" if program == "udhcpc" else (examples / f"{program}.conf").read_text() + (
        "nodelay\nnoarp\nnoipv6rs\n" + ("ia_na\n" if family == 6 else "") if program == "dhcpcd" else ""))
    host.spawn(folder, program, {
        "dhclient": [f"-{family}", "-d", "-cf", folder / "conf", "-sf", script, "-lf", folder / "leases", "eth0"],
        "udhcpc": ["-f", "-O", 99, "-s", script, "-i", "eth0"],
        "dhcpcd": [f"-{family}", "-B", "-f", folder / "conf", "-c", script, "eth0"]}[program])
    text = wait_until(lambda: told.exists() and told.read_text(), f"{program} to get the option", 60).split()[0]
    assert civic("decode", text).returncode == 0
    return bytes(int(octet, 16) for octet in text.split(":")) if ":" in text else bytes.fromhex(text)


def serve_on(host, new_kea, family, locations):
    usual = [{"name": "routers", "data": "10.1.0.1"}, {"name": "domain-name-servers", "data": "10.1.0.2, 10.1.0.3"},
             {"name": "domain-name", "data": "campus.example.org"}]
    own = subnet(family, 1, **({"option-data": usual} if family == 4 else {"interface": "eth0"}))
    kea = new_kea(family, locations, config={"interfaces-config": {"interfaces": ["eth0"]}, f"subnet{family}": [own]})
    return kea.start(wrapper=host.enter, ports=False)


@pytest.mark.parametrize("program, family",
                         [("dhclient", 4), ("udhcpc", 4), ("dhcpcd", 4), ("dhclient", 6), ("dhcpcd", 6)])
def test_a_real_client_receives_all_four_extensions(new_host, new_kea, folder, program, family):
    server, device = new_host(), new_host()
    server.connect("eth0", device, "eth0")
    server.run("ip address add 10.1.0.1/16 dev eth0; ip address add 2001:db8:1::1/64 dev eth0")
    kea = serve_on(server, new_kea, family, files(location("full", subnet_rules(1), FULL_XML)))
    assert received_by(device, folder / "client", program, family) == FULL
    assert kea.counters()[1:] == [0, 0, 0]


def test_a_real_relay_s_ports_lead_to_their_rooms(new_host, new_kea, folder):
    server, relay = new_host(), new_host()
    devices = {"port1": new_host(), "port2": new_host()}
    server.connect("eth0", relay, "uplink")
    relay.run("ip address add 10.9.0.2/24 dev uplink")
    server.run("ip address add 10.9.0.1/24 dev eth0; ip route add 10.1.0.0/16 via 10.9.0.2")
    for number, (port, device) in enumerate(devices.items(), 1):
        relay.connect(port, device, "eth0")
        relay.run(f"ip address add 10.1.{number}.1/24 dev {port}")
    serve_on(server, new_kea, 4, files(location("campus", subnet_rules(1)),
                                       location("one", "<port circuit-id='port1'/>"),
                                       location("two", "<port circuit-id='port2' relay='10.1.2.1'/>", FULL_XML)))
    relay.spawn(folder, "dhcrelay", ["-4", "-d", "-a", "-id", "port1", "-id", "port2", "-iu", "uplink", "10.9.0.1"])
    wait_until(lambda: ":67 " in relay.run("ss -lnu"), "the relay to listen")
    assert received_by(devices["port1"], folder / "first", "dhclient", 4) == room("one")
    assert received_by(devices["port2"], folder / "second", "udhcpc", 4) == FULL


@pytest.mark.parametrize("family, address", [(4, "10.1.0.1"), (6, "2001:db8:1::1")])
def test_query_reaches_a_server_on_its_usual_port_from_an_unprivileged_one(new_host, new_kea, family, address):
    server, device = new_host(), new_host()
    server.connect("eth0", device, "eth0")
    for end, last in [(server, 1), (device, 2)]:
        end.run(f"ip address add 10.1.0.{last}/16 dev eth0; ip address add 2001:db8:1::{last}/64 dev eth0")
    new_kea(family, files(location("full", subnet_rules(1), FULL_XML)), config={
        "interfaces-config": {"interfaces": [f"eth0/{address}"]}}).start(wrapper=server.enter, ports=False)
    assert device.run(f"{COMMAND} query {address} --max-size 576 --format hex") == FULL.hex() + "\n"
    from_the_server = server.run(f"{COMMAND} query {address} --timeout 0.5 --format hex 2>&1 || true")
    assert ("ask from another" if family == 4 else FULL.hex()) in from_the_server
