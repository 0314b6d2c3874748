"""Finds the public names that the product offers, by running the hook and the command.

tests/released/names-VERSION.txt lists what a release added, in lines of `HEADING: NAME...`. A line
that starts with a space goes on from the one before.

    parameters                  A probe gave it, and the hook took it
    commands                    Both servers have it
    arguments COMMAND           A probe gave it, and the command took it
    answer COMMAND              A key in the answer to a probe; a.b is the key b in the object or list a
    statistics                  Both servers have it
    log ids                     The module has the message
    logged                      provoke_messages() made the server log it
    subcommands                 In --help, as are the next two
    flags [SUBCOMMAND]
    choices SUBCOMMAND FLAG
    keys SUBCOMMAND             A key in the JSON that a probe printed
    metrics                     In the Prometheus text that a probe printed
    warnings                    --disable takes it

server_survey.py has the headings and probes of the location server. The other lines are the probes, which run in
order on kea-dhcp4 and on kea-dhcp6:

    with file NAME: TEXT        One more locations file
    try parameter NAME: JSON
    try command NAME: [JSON]
    try subcommand NAME: ARGUMENT...

In a probe, $IP and $MAC (DHCPv4) or $DUID (DHCPv6) are those of a client that has a lease, and is on port
Gi1/0/7 of the remote-id sw; a second client has a lease too. $SOCKET, $CONFIG and $SITE are the server's
socket, configuration and folder of locations, and $FAULTY is a file with errors and warnings. A key of an
earlier answer, if its value is text, is there in capitals too, as $NEXT.
"""
import json
import re
import shlex
import subprocess
from string import Template

from client import option4, option6
from samples import document, files, location, sized, subnet, subnet_rules
from server import ROOT, Kea

UNKNOWN = "?" * 9
FAULTY = "id,country,room\n" + "".join(f"bad{i},Atlantis,1\nthin{i},US,1\n" for i in range(30))


def released_lists():
    """The names, as (heading, name), and the probes, as (kind, name, text), of all releases."""
    names, probes = set(), []
    for path in sorted((ROOT / "tests/released").glob("names-*.txt")):
        text = re.sub(r"\n +", " ", path.read_text(encoding="utf-8"))
        for line in re.findall(r"(?m)^[^#\n].*", text):
            heading, rest = line.split(":", 1)
            if heading.startswith(("try ", "with ")):
                probes.append((*heading.split()[1:], rest.strip()))
            else:
                names |= under(heading, rest.split())
    return names, probes


def under(heading, names):
    return {(heading, name) for name in names}


def keys_in(value):
    if isinstance(value, list):
        return {key for item in value for key in keys_in(item)}
    if isinstance(value, dict):
        return {*value, *(f"{key}.{inner}" for key, item in value.items() for inner in keys_in(item))}
    return set()


def advised(message):
    """The names that a refusal offers in place of an unknown one."""
    found = re.search(r"; use (.*)", message)
    return re.split(r", | or | and ", found[1].strip()) if found else []


class Survey:
    """`offered` has the names that were seen to work, and `advised` those that a refusal only mentioned."""

    def __init__(self, command, hook, folder):
        self.command, self.hook, self.folder = command, hook, folder
        self.offered, self.advised = set(), set()
        self.probes = released_lists()[1]
        (folder / "faulty.csv").write_text(FAULTY)
        self.read_help()
        self.try_warnings()
        self.offered |= under("log ids", map(bytes.decode, re.findall(rb"(?<!\w)(CIVIC_[A-Z_]+)\0", hook.read_bytes())))
        self.offered |= self.try_server(4) & self.try_server(6)

    def run(self, *arguments):
        return subprocess.run([self.command, *arguments], capture_output=True, encoding="utf-8", timeout=120)

    def read_help(self, *subcommand):
        text = self.run(*subcommand, "--help").stdout
        for spellings, kind in re.findall(r"(?m)^ {1,6}(-[\w,-]+)(?: (\S+))?", text):
            choices = re.search(r"\{(.*?)\}", kind)
            for flag in spellings.split(","):
                self.offered.add((" ".join(["flags", *subcommand]), flag))
                if choices:
                    self.offered |= under(" ".join(["choices", *subcommand, flag]), choices[1].split(","))
        if not subcommand:
            for name in re.findall(r"(?m)^  (\w\S*)", text.partition("Subcommands:")[2]):
                self.offered.add(("subcommands", name))
                self.read_help(name)

    def try_warnings(self):
        faulty = self.folder / "faulty.csv"
        names = advised(self.run("check", faulty, "--disable", UNKNOWN).stderr)
        if self.run("check", faulty, "--disable", ",".join(names)).returncode == 1:
            self.offered |= under("warnings", names)

    def new_server(self, family):
        fits_trimmed = sized(300 if family == 4 else 950)[0] + f"<NAM>{'n' * 240}</NAM><x:gate>7</x:gate>"
        site = files(location("campus", subnet_rules(1)), location("desk", "<port circuit-id='desk' remote-id='sw'/>"),
                     location("trimmed", subnet_rules(2), fits_trimmed),
                     location("omitted", subnet_rules(3), sized(1400)[0]), location("rest", "<default/>"))
        site.update({name: text for kind, name, text in self.probes if kind == "file"})
        subnets = [subnet(family, number) for number in (1, 2, 3)]
        subnets.append(subnet(family, 4, **{"user-context": {"civic-location": "nowhere"}}))
        kea = Kea(family, self.folder / str(family), site, debug=True, config={f"subnet{family}": subnets})
        if kea.hooks != self.hook.parent:
            kea.hooks = kea.folder
            (kea.hooks / self.hook.name).write_bytes(self.hook.read_bytes())
            kea.config["hooks-libraries"][0]["library"] = str(kea.hooks / self.hook.name)
        return kea

    def try_server(self, family):
        """Returns the names that must be in both servers."""
        kea = self.new_server(family)
        try:
            listed = kea.start().command("list-commands")["arguments"]
            self.run_probes(kea)
            counted = kea.command("statistic-get-all")["arguments"]
            logged = re.findall(r"\] (CIVIC_[A-Z_]+) ", provoke_messages(kea))
        finally:
            status = kea.stop()
        assert status == 0, kea.log()
        return (under("commands", [name for name in listed if name.startswith("civic-")]) | under("logged", logged)
                | under("statistics", [name for name in counted if name.startswith("civic-")]))

    def run_probes(self, kea):
        phone = kea.client(circuit=b"Gi1/0/7", remote=b"sw",
                           extra=option4(12, b"phone") if kea.family == 4 else option6(39, b"\0\5phone\0"))
        phone.acquire()
        kea.client().acquire()
        given = {"IP": phone.address, "SOCKET": kea.folder / "control", "CONFIG": kea.folder / "kea.conf",
                 "SITE": kea.locations, "FAULTY": self.folder / "faulty.csv",
                 **({"MAC": phone.mac.hex(":")} if kea.family == 4 else {"DUID": phone.duid().hex(":")})}
        answered = {}
        # A name proves nothing by being taken, unless an unknown one is refused.
        refusal = parameter_fault(kea, UNKNOWN, True)
        self.advised |= under("parameters", advised(refusal))
        for kind, name, text in self.probes:
            if kind in ("file", "route") or ("$DUID" if kea.family == 4 else "$MAC") in text:
                continue
            text = Template(text).safe_substitute({**answered, **given})
            if kind == "parameter":
                if refusal and not parameter_fault(kea, name, json.loads(text)):
                    self.offered.add(("parameters", name))
            elif kind == "command":
                answer = self.try_command(kea, name, json.loads(text or "null"))
                answered.update({key.upper(): value for key, value in answer.items() if isinstance(value, str)})
            else:
                assert kind == "subcommand", f"there is no probe of the kind {kind}"
                self.try_subcommand(name, shlex.split(text))

    def try_subcommand(self, name, arguments):
        output = self.run(name, *arguments).stdout
        if output.startswith(("{", "[")):
            self.offered |= under(f"keys {name}", keys_in(json.loads(output)))
        self.offered |= under("metrics", re.findall(r"(?m)^# TYPE (\w+)", output))

    def try_command(self, kea, name, arguments):
        refusal = kea.command(name, {UNKNOWN: True})
        self.advised |= under(f"arguments {name}", advised(refusal["text"]))
        answer = kea.command(name, arguments)
        self.offered |= under(f"answer {name}", keys_in(answer.get("arguments")))
        if refusal["result"] == 1 and answer["result"] in (0, 3):
            self.offered |= under(f"arguments {name}", arguments or {})
        return answer.get("arguments") or {}


def parameter_fault(kea, name, value):
    """What the hook says against a parameter, if anything. It is left with its usual ones."""
    hook, logged = kea.config["hooks-libraries"][0], len(kea.log())
    for parameters in ({**kea.parameters, name: value}, kea.parameters):
        hook["parameters"] = parameters
        kea.reconfigure()
    return "".join(re.findall(r"CIVIC_PARAMETER_ERROR.*", kea.log()[logged:]))


def provoke_messages(kea):
    """Returns all that was logged, and leaves the server stopped."""
    for number in (1, 2, 3, 4):
        kea.client(subnet=number).offer()
    kea.write("faulty.csv", FAULTY)
    kea.write("cut.xml", document()[:-9])
    kea.command("civic-reload")
    kea.reconfigure()
    assert kea.stop() == 0
    log = kea.log()
    kea.parameters["strict"] = True
    return log + kea.refusal()
