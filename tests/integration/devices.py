"""Puts devices into a Kea, and asks it where they are."""
import ipaddress
import json
import time

from client import option4
from samples import files, host, location, subnet_rules
from server import civic

SITE = files(location("hall", subnet_rules(1), "<A3>Davis</A3><BLD>Hall</BLD>"),
             location("annex", subnet_rules(2), "<A3>Davis</A3><BLD>Annex</BLD><FLR>2</FLR>"),
             location("101", "<port circuit-id='p1' remote-id='sw'/>", "<A3>Davis</A3><BLD>Hall</BLD><ROOM>101</ROOM>"))
HOSTILE = ["<img src=x onerror=document.title='owned'>", "</script><script>document.title='owned'</script>", "<!--",
           "=cmd|' /c calc'!a1", "\x1b[2j\x07", 'a","b\nc', "büro\u202egnp", "\x9b2j"]


def live(kea, *arguments, status=0):
    """Runs a subcommand on one server, or on a list of them."""
    servers = kea if isinstance(kea, list) else [kea]
    result = civic(*arguments, *(f"--socket={each.folder / 'control'}" for each in servers))
    assert result.returncode == status, result.stderr
    return result


def pages(kea, **arguments):
    for _ in range(10000):
        answer = kea.command("civic-clients", arguments)
        assert answer["result"] == 0, answer
        yield answer["arguments"]
        if "next" not in answer["arguments"]:
            return
        arguments["from"] = answer["arguments"]["next"]
    raise AssertionError("the pages do not end")


def listed(kea, **arguments):
    return {client["ip"]: client for page in pages(kea, **arguments) for client in page["clients"]}


def located(kea, key, value, **more):
    answer = kea.command("civic-locate", {key: value, **more})
    assert answer["result"] == 0, answer
    return answer["arguments"]


def joined(kea, hostname=None, **facts):
    """A client that has taken a lease, and never asked for its address."""
    client = kea.client(asks=False, extra=option4(12, hostname.encode()) if hostname else b"", **facts)
    assert client.acquire().civic is None
    return client


def mac_of(number):
    return (0x0200 << 32 | 1 << 24 | number).to_bytes(6, "big")


def add_lease(kea, address, mac, age=0, subnet=1, **more):
    """Needs the lease_cmds hook."""
    owner = ({"hw-address": mac.hex(":")} if kea.family == 4 else {"duid": "00:03:00:01:" + mac.hex(":"), "iaid": 1})
    answer = kea.command(f"lease{kea.family}-add", {
        "ip-address": address, "subnet-id": subnet, "valid-lft": 3600, "expire": int(time.time()) + 3600 - age,
        **owner, **more})
    assert answer["result"] == 0, answer


def start_with_leases(kea, count, facts=lambda number: {}):
    """Starts Kea on a lease file, from the tenth address of subnet 1. `facts` gives columns, circuit and remote."""
    kea.start().stop()
    path, now = kea.folder / "leases.csv", int(time.time())
    header = path.read_text().splitlines()[0].split(",")
    first = ipaddress.ip_address(host(kea.family, 1, 10))
    usual = {"valid_lifetime": 3600, "pref_lifetime": 3600, "expire": now + 3600, "subnet_id": 1, "prefix_len": 128,
             "client_id": "", "hostname": "", "user_context": "", "hwtype": "", "hwaddr_source": ""}
    with path.open("a") as out:
        for number in range(count):
            mac = mac_of(number).hex(":")
            row = {**usual, "address": first + number, "hwaddr": mac if kea.family == 4 else "",
                   "duid": "00:01:00:01:00:00:00:07:" + mac, **facts(number)}
            if "circuit" in row:
                record = f"1/{now}/{row['circuit'].hex()}/{row['remote'].hex()}/"
                row["user_context"] = json.dumps({"kea-civic": record})
            out.write(",".join(str(row.get(name, 0)) for name in header) + "\n")
    return kea.start(seconds=600)


def start_with_strangers(kea):
    """Each hostile text is one device's host name, circuit-id and remote-id. Kea is told to keep such names."""
    kea.config["hostname-char-set"] = ""
    kea.start()
    return [joined(kea, text, circuit=text.encode(), remote=text.encode()) for text in HOSTILE]
