"""scripts/compare-builds, on the command and on wrappers that change one thing about it."""
import os
import re
import shlex
import subprocess

import pytest

from server import COMMAND, ROOT

WIREMAP = "id,switch,port,country,city,street,house number,room\nlab,sw1,Gi1/0/7,UK,Bath,Elm Street,12,301\n"


def compare(folder, new, *arguments):
    """Whatever the script keeps is in `folder`."""
    return subprocess.run([ROOT / "scripts/compare-builds", COMMAND, new, "--no-samples", *arguments],
                          capture_output=True, encoding="utf-8", timeout=120, env={**os.environ, "TMPDIR": str(folder)})


def wrapper(folder, script):
    """A command that runs `script`, in which `real` is the real command."""
    path = folder / "wrapper"
    path.write_text(f'#!/bin/bash\nset -o pipefail\nreal() {{ {shlex.quote(str(COMMAND))} "$@"; }}\n{script}\n')
    path.chmod(0o755)
    return path


def test_the_command_does_not_differ_from_itself_and_no_file_is_kept(folder):
    result = compare(folder, COMMAND, "--random", "2", ROOT / "examples/kea-dhcp4.conf")
    assert re.fullmatch(r"3 inputs, \d\d+ questions, 0 differences\n", result.stdout), result.stderr
    assert result.returncode == 0
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize("script, report", [
    pytest.param('{ real "$@" 2>&1 >&3 | sed s/Kingdom/Realm/ >&2; } 3>&1',
                 r"standard error:\n    -.*United Kingdom.*\n    \+.*United Realm", id="a warning's word"),
    pytest.param('real "$@" || exit; [ "$1" != encode ] || exit 3',
                 r"exit status:\n    -0\n    \+3\n", id="an exit status"),
    pytest.param('real "$@" | sed "s/^digest ./digest x/"',
                 r"standard output:\n    -digest \w{64}\n    \+digest x\w{63}\n", id="a digest"),
    pytest.param('real "$@" || exit; for word; do [ ! -f "$word/sw1.conf" ] || echo more >>"$word/sw1.conf"; done',
                 r"the file sw1.conf:\n    \+more\n", id="a written file"),
])
def test_one_change_is_found(folder, script, report):
    (folder / "wiremap.csv").write_text(WIREMAP)
    result = compare(folder, wrapper(folder, script), "--random", "0", folder / "wiremap.csv")
    assert re.search(report, result.stdout), result.stderr
    assert result.returncode == 1


def test_a_difference_in_a_random_set_comes_with_command_lines_that_repeat_it(folder):
    result = compare(folder, wrapper(folder, 'real "$@" | sed s/locations,/places,/'), "--random", "1")
    old, new = re.search(r"^  - (.*)\n  \+ (.*)", result.stdout, re.M).groups()
    for line, word in ((old, "rule"), (new, "places")):
        repeated = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8").stdout
        assert re.match(rf"[1-9]\d* .*{word}", repeated)


def test_comparing_nothing_is_a_failure(folder):
    result = compare(folder, COMMAND, "--random", "0")
    assert (result.returncode, result.stdout) == (1, "0 inputs, 0 questions, 0 differences\n")
