"""Every example in the manual and in examples/ works as printed."""
import json
import re
import shlex
import shutil
import subprocess

import pytest

from http_control import Certificates
from location_server import PASSWORDS, SERVER
from samples import host
from server import COMMAND, ROOT, civic, is_valid

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(*kinds):
    found = [pytest.param(kind, text, id=f"{page.name}-{kind}") for page in PAGES
             for kind, text in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.S | re.M) if kind in kinds]
    assert found
    return found


def installed(kea, text):
    """The text with the manual's paths changed to this server's, which has the examples."""
    shutil.copytree(ROOT / "examples", kea.locations, dirs_exist_ok=True)
    text = re.sub(r"/usr/lib/\S*/libdhcp_(\w+)\.so", lambda match: kea.library(match[1]), text)
    return text.replace("/etc/kea/civic", str(kea.locations)).replace("/run/kea", str(kea.folder))


def server_check(folder, text):
    """What kea-civic-server -t says of a configuration, once the files that it names are there."""
    made = Certificates(folder / "tls")
    (folder / "password").write_text(PASSWORDS["pbx"])
    (folder / "password").chmod(0o600)
    for key, path in [("cert-file", made.cert), ("key-file", made.key), ("trust-anchor", made.authority),
                      ("password-file", folder / "password")]:
        text = re.sub(rf'"{key}": "[^"]*"', f'"{key}": "{path}"', text)
    (folder / "server.conf").write_text(text)
    result = subprocess.run([SERVER, "-t", "-c", folder / "server.conf"], capture_output=True, text=True)
    return result.returncode, result.stderr


@pytest.mark.parametrize("kind, text", blocks("xml", "csv"))
def test_each_locations_example_loads_with_no_warning(folder, kind, text):
    path = folder / f"example.{kind}"
    path.write_text(text)
    shutil.copytree(ROOT / "examples/exports", folder / "exports")
    result = civic("check", "--strict", path)
    assert (result.returncode, result.stderr) == (0, "")
    assert kind == "csv" or is_valid(path)


@pytest.mark.parametrize("kind, text", blocks("json"))
def test_each_configuration_and_command_works_on_kea(new_kea, folder, kind, text):
    kea = new_kea(4)
    value = json.loads(installed(kea, text if text.startswith("{") else "{" + text + "}"))
    if "kea-civic" in value:
        assert value in json.loads((ROOT / "tests/released/lease-contexts.json").read_text())
    elif "CivicServer" in value:
        assert server_check(folder, text) == (0, "")
    elif "command" in value:
        assert kea.start().command(value["command"], value.get("arguments"))["result"] == 0
    else:
        kea.config["subnet4"] = [{"id": 1, "subnet": "192.0.2.0/24", "pools": [{"pool": "192.0.2.0/25"}]}]
        kea.config.update(value, loggers=kea.config["loggers"][:1] + value.get("loggers", []))
        assert b"Colorado" in kea.start().client(relay="192.0.2.200").offer().civic
        assert ("CIVIC_DECISION" in kea.log()) == ("loggers" in value)


@pytest.mark.parametrize("kind, text", blocks("console"))
def test_each_command_prints_what_the_manual_shows(kind, text):
    command, shown = text.split("\n", 1)
    result = civic(*shlex.split(command)[2:], cwd=ROOT)
    assert (result.returncode, result.stderr) == (0, "")
    assert re.fullmatch(re.escape(shown).replace(r"\.\.\.", ".*"), result.stdout)


@pytest.mark.parametrize("name", ["kea-dhcp4.conf", "kea-dhcp6.conf", "ha/kea-dhcp4.conf"])
def test_each_example_configuration_starts_and_serves(new_kea, name):
    family = int(name[-6])
    kea = new_kea(family)
    example = json.loads(installed(kea, re.sub(r"(?m)^//.*", "", (ROOT / "examples" / name).read_text())))
    kea.config.update({key: value for key, value in example[f"Dhcp{family}"].items()
                       if key not in ("interfaces-config", "control-socket")})
    relay = "203.0.113.1" if family == 4 else host(6, 3, 1)
    assert kea.start().command("civic-lookup", {"ip": relay})["arguments"]["location"] == "campus"
    # One of an HA pair answers nobody until it has heard of its partner.
    assert name.startswith("ha") or b"Munich" in kea.client(relay=relay).offer().civic


def test_the_example_files_are_valid():
    paths = list((ROOT / "examples").rglob("*.xml"))
    assert len(paths) >= 2 and all(map(is_valid, paths))


def test_the_systemd_check_runs():
    line = re.search(r"ExecStartPre=-\S+ (.*)", (ROOT / "examples/systemd/civic-check.conf").read_text())[1]
    assert civic(*line.replace("/etc/kea/civic", "examples").replace("/etc/kea", "examples").split(),
                 cwd=ROOT).returncode == 0


def test_every_message_warning_and_option_is_documented():
    def names(pattern, path):
        return set(re.findall(pattern, (ROOT / path).read_text()))

    assert names(r"X\((CIVIC_\w+),", "hook/state/log.h") == names(r"\| `(CIVIC_\w+)`", "docs/messages.md") != set()
    for pattern, path in [(r"CIVIC_SERVER_\w+", "server/runtime/log.cc"), (r"kea_civic_server_\w+", SERVER)]:
        in_product = set(re.findall(pattern, (ROOT / path).read_text("latin-1")))
        assert in_product == names(pattern, "docs/server.md") != set()
    warnings = civic("check", "--disable", "?" * 9, ROOT).stderr.split("; use ")[1].strip().split(", ")
    assert set(warnings) == names(r"\| `([a-z][a-z0-9-]+)` \|", "docs/checks.md")


def completions(*words):
    script = f'. "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words)}; _kea_civic "$1"; echo "${{COMPREPLY[@]}}"'
    return set(subprocess.run(["bash", "-c", script, ROOT / "cli/completion/kea-civic", COMMAND, *words], check=True,
                              capture_output=True, text=True).stdout.split())


def test_the_man_page_and_completion_cover_every_subcommand_flag_and_choice():
    man_page = re.sub(r"\\f.", " ", (ROOT / "cli/kea-civic.1").read_text().replace("\\-", "-"))
    commands = set(re.findall(r"^  ([a-z]+)  ", civic("--help").stdout, re.M))
    assert len(commands) >= 13 and completions("") == commands | {"--help", "--version"}
    assert completions("l") == {"list", "lookup", "locate"}
    assert completions("encode", "--format", "k") == {"kea4", "kea6"}
    for command in commands:
        described = civic(command, "--help").stdout
        flags = set(re.findall(r"--[a-z-]+", described))
        assert f".TP\n {command} " in man_page and flags <= set(re.findall(r"--[a-z-]+", man_page))
        assert completions(command, "--") == flags
        for flag, choices in re.findall(r"(--[a-z-]+) \w+:{(.*?)}", described):
            assert completions(command, flag, "") == set(choices.split(","))
            assert choices.replace(",", "|") in man_page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_no_example_escapes_these_tests(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
    kinds = re.findall(r"^```(\w*)$", page.read_text(), re.M)[::2]
    assert set(kinds) <= {"xml", "csv", "json", "console", "sh", "text"}


def test_the_architecture_page_names_only_files_that_exist():
    page = (ROOT / "docs/architecture.md").read_text()
    named = set(re.findall(r"`([\w/]+\.(?:cc|h)|(?:lib|hook|cli|server|scripts)/[\w/-]+)`", page))
    paths = [str(path) for top in ("lib", "hook", "cli", "server", "scripts") for path in (ROOT / top).rglob("*")]
    assert len(named) > 30
    assert [name for name in named if not any(path.endswith("/" + name.rstrip("/")) for path in paths)] == []
