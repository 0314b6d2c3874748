"""--kea-config reads what Kea reads."""
import os
import shutil
import subprocess

import pytest

from samples import document, location
from server import civic

# Each is the value of a key in a user-context, where Kea takes any JSON.
SPELLINGS = [
    "[.5, -.5, 5., -5., 010, -010, 00, -0, 00.5, 1.e2, .5E-1, 1e+02, 007e1, 9223372036854775807]",
    r'"\"\\\/\b\f\n\r\t \u0000 \u00FF \u00e9 # // /* <? ?> ' + "\x7f \xff\xfe" + '"',
    '[1,, 2,,, ]', '{"a": 1,, "b": {},, }', '{"@line": 0, "": null, "TRUE": "NuLL"}',
    '[1/* , */,/**/2/*/ ] */, 3# ]\r 4\n, true// ]\n]',
    '[<?include"one"?>, <?\n include\n\t"odd?> name"\n ?>, <?include "/dev/null"?><?include "empty"?>]',
    '<?include "nested/1"?>', "[" * 500 + "]" * 500]


def kea_takes(folder, family):
    """Kea is run in the folder, as it finds includes from its working directory."""
    binary = shutil.copy(shutil.which(f"kea-dhcp{family}"), folder)
    places = {f"KEA_{name}_DIR": str(folder) for name in ("PIDFILE", "LOCKFILE")}
    return subprocess.run([binary, "-t", "kea.conf"], cwd=folder, env={**os.environ, **places}).returncode == 0


def configure(folder, family, values):
    """The subnet after the values names a location that does not exist. Returns that line's number."""
    (folder / "nested").mkdir()
    included = {"one": "1 # no line end", "odd?> name": "2", "empty": "", "nested/11": "11",
                **{f"nested/{n}": f'<?include "nested/{n + 1}"?>' for n in range(1, 11)}}
    for name, text in included.items():
        (folder / name).write_text(text)
    context = ",\n".join(f'"{number}": {value}' for number, value in enumerate(values))
    text = (f'{{ "Dhcp{family}": {{ "t1-percent": .5, "valid-lifetime": 04000,,\r\n'
            f'"dhcp-ddns": {{ "enable-updates": false, "ncr-protocol": "udp", "ncr-format": "Json" }},\n'
            f'"user-context": {{ {context} }},\n'
            f'"subnet{family}": [{{ "id": 01, "subnet": "{"10.1.0.0/016" if family == 4 else "2001:DB8::/064"}",\n'
            '"comment": "Kea merges this", "user-context": { "civic-location": "typo" } },, ] },, } // end')
    (folder / "kea.conf").write_bytes(text.encode("latin-1"))
    (folder / "a.xml").write_text(document(location("a", "<default/>")))
    return text.count("\n") + 1


def errors(folder):
    result = civic("check", folder / "a.xml", "--kea-config", folder / "kea.conf", cwd="/")
    return [line for line in result.stderr.splitlines() if ": error: " in line]


def test_every_spelling_that_kea_takes_is_read_and_lines_stay_right(folder, family):
    line = configure(folder, family, SPELLINGS)
    assert kea_takes(folder, family)
    [error] = errors(folder)
    assert error.startswith(f"{folder}/kea.conf:{line}: error: user-context names the location 'typo'")


def test_a_plus_sign_is_read_as_kea_before_3_2_reads_it(folder):
    configure(folder, 4, ["[+1, +.5, +01.e+1]"])
    version = subprocess.run(["kea-dhcp4", "-v"], capture_output=True, text=True, check=True).stdout
    assert kea_takes(folder, 4) or version >= "3.1"
    assert ["'typo'" in error for error in errors(folder)] == [True]


@pytest.mark.parametrize("value", [".", "-", "1.2.3", "1+2", "1e", "0x10", "1/**/2", "True", r'"\x41"', '"\t"',
                                   '<?INCLUDE "one"?>', '<?include "one?>', '<?include "deeper"?>'])
def test_what_kea_refuses_is_not_read_as_something_else(folder, value):
    configure(folder, 4, [value])
    (folder / "deeper").write_text('<?include "nested/1"?>')
    assert not kea_takes(folder, 4)
    [error] = errors(folder)
    assert error.startswith((f"{folder}/kea.conf:3: ", f"{folder}/nested/10:1: "))
