"""The two promises: a released name keeps working, and a released file gives what it gave."""
import itertools
import json
import re
import shutil
import tempfile
from pathlib import Path

import pytest

from samples import host
from server import COMMAND, HOOK, ROOT, civic
from server_survey import ServerSurvey
from survey import Survey, released_lists

TESTS = ROOT / "tests"
RESULTS = [pytest.param(each, id=f"{path.stem}-{number}")
           for path in sorted((TESTS / "released").glob("results-*.json"))
           for number, each in enumerate(json.loads(path.read_text()))]


def gone(survey):
    return sorted(released_lists()[0] - survey.offered)


@pytest.fixture(scope="module")
def product():
    with tempfile.TemporaryDirectory(prefix="civic-") as folder:
        survey, server = Survey(COMMAND, HOOK, Path(folder)), ServerSurvey(Path(folder))
        survey.offered |= server.offered
        survey.advised |= server.advised
        return survey


def test_every_released_name_is_still_offered(product):
    assert gone(product) == []


def test_every_name_that_is_offered_is_in_a_release_s_list(product):
    unlisted = sorted((product.offered | product.advised) - released_lists()[0])
    lines = [f"{heading}: {' '.join(name for _, name in names)}"
             for heading, names in itertools.groupby(unlisted, lambda each: each[0])]
    if lines:
        pytest.fail("\n".join(["Add these to the coming release's list in tests/released:", *lines]))


def test_every_released_locations_file_has_its_results_pinned():
    pinned = {TESTS / path for each in RESULTS for path in each.values[0]["paths"]}
    samples = {path for folder in [TESTS / "released", *TESTS.glob("integration/examples-*")]
               for path in folder.rglob("*") if path.suffix in (".xml", ".csv", ".tsv", ".xlsx")}
    assert samples and samples - pinned == set()


def without(program, names, folder):
    """A copy in which one letter of each name is changed. Only its first eight octets are looked for,
    because an optimizer may keep the rest elsewhere."""
    content = program.read_bytes()
    for start in {name.encode()[:8] for _, name in names}:
        assert start in content
        content = content.replace(start, re.sub(rb"[A-Za-z]", b"z", start, count=1))
    (folder / program.name).write_bytes(content)
    shutil.copymode(program, folder / program.name)
    return folder / program.name


def test_a_name_that_is_taken_out_of_the_product_is_missed(folder):
    from_hook = {("parameters", "always-send"), ("commands", "civic-status"), ("answer civic-reload", "loaded-at"),
                 ("arguments civic-lookup", "hw-address"), ("statistics", "civic-omitted"),
                 ("log ids", "CIVIC_TRIMMED"), ("logged", "CIVIC_TRIMMED")}
    from_command = {("flags encode", "--legacy-catypes"), ("choices encode --format", "kea6"),
                    ("keys check", "error-count"), ("warnings", "short-row")}
    missed = set(gone(Survey(without(COMMAND, from_command, folder), without(HOOK, from_hook, folder), folder)))
    assert missed >= from_hook | from_command
    assert not missed & {("parameters", "strict"), ("commands", "civic-reload"), ("flags encode", "--id"),
                         ("logged", "CIVIC_OMITTED"), ("keys check", "digest"), ("warnings", "host-bits")}


@pytest.mark.parametrize("pinned", RESULTS)
def test_the_command_gives_a_released_file_its_payloads_and_digest(pinned):
    arguments = [*pinned["paths"], *["--legacy-catypes"] * pinned["legacy-catypes"]]
    checked = json.loads(civic("check", "--json", *arguments, cwd=TESTS).stdout)
    assert (checked["errors"], checked["digest"]) == ([], pinned["digest"])
    listed = json.loads(civic("list", "--format", "json", *arguments, cwd=TESTS).stdout)
    assert {each["id"]: each["payload"] for each in listed} == pinned["payloads"]


def test_the_hook_gives_each_released_file_its_digest(new_kea, family):
    kea = new_kea(family, parameters={"strict": True})
    for name in ("released", "integration"):
        shutil.copytree(TESTS / name, kea.locations / name)
    for pinned in (each.values[0] for each in RESULTS):
        kea.parameters.update({"locations": [str(kea.locations / path) for path in pinned["paths"]],
                               "legacy-catypes": pinned["legacy-catypes"]})
        if kea.process:
            kea.reconfigure()
        else:
            kea.start()
        status = kea.command("civic-status")["arguments"]
        assert (status["errors"], status["digest"]) == ([], pinned["digest"])


def test_the_example_configuration_of_the_first_release_serves_what_it_served(new_kea, family):
    kea = new_kea(family)
    examples = TESTS / "integration/examples-1.0.0"
    shutil.copytree(examples, kea.locations, dirs_exist_ok=True)
    path = examples / f"kea-dhcp{family}.conf"
    assert civic("check", examples, "--kea-config", path).returncode == 0
    text = re.sub(r"(?m)^//.*", "", path.read_text()).replace("/etc/kea/civic", str(kea.locations))
    example = json.loads(re.sub(r"/usr/lib/\S*/libdhcp_civic\.so", kea.library("civic"), text))[f"Dhcp{family}"]
    kea.config.update({key: example[key] for key in ("hooks-libraries", f"subnet{family}")})
    kea.start()
    payloads = json.loads((TESTS / "released/results-1.0.0.json").read_text())[-1]["payloads"]
    campus = "203.0.113.1" if family == 4 else host(6, 3, 1)
    for name, facts in {"hq": {"relay": "192.0.2.1" if family == 4 else host(6, 1, 1)},
                        "campus": {"relay": campus},
                        "library": {"relay": campus, "remote": b"sw-library", "circuit": b"ge-1/0/9.0:43"},
                        "library-301": {"relay": campus, "remote": b"sw-library", "circuit": b"ge-1/0/7.0:43"}}.items():
        assert kea.client(**facts).acquire().civic.hex() == payloads[name]
