"""The version is set in configure.ac. Debian's changelog has to repeat it."""
import re

from server import ROOT, civic


def test_the_package_and_the_command_have_the_version_that_configure_sets():
    version = re.search(r"AC_INIT\(\[kea-civic\], \[(.*?)\]", (ROOT / "configure.ac").read_text())[1]
    assert (ROOT / "debian/changelog").read_text().startswith(f"kea-civic ({version}) ")
    assert civic("--version").stdout.startswith(f"kea-civic {version} ")
