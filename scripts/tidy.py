"""Runs clang-tidy on every file given, in less time than one whole run for each.

    tidy.py FILE... -- COMPILER-FLAG...     (from the top of the tree)

Most checks spend their time walking the headers, so they run once on a folder's files joined together.
What they find there only picks files for a whole run of their own, which has the last word. The checks
that must see a file alone always do. A file that has passed is not checked again until it, something that
it includes, the configuration or clang-tidy changes.
"""
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

# With these, one file could hide another's fault.
ALONE = ["clang-analyzer-*", "clang-diagnostic-*", "misc-unused-*", "misc-use-internal-linkage",
         "bugprone-forward-declaration-namespace"]
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "kea-civic/tidy"


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                          errors="backslashreplace")


def group_of(file: Path) -> Path:
    """The unit tests are one group, since each of their folders has few."""
    return Path("tests/unit") if file.is_relative_to("tests/unit") else file.parent


def settings_of(file: Path) -> list[Path]:
    return [folder / ".clang-tidy" for folder in file.parents if (folder / ".clang-tidy").exists()]


class Joined:
    """One source file that holds several, below copies of their settings."""

    def __init__(self, files: list[Path], work: Path) -> None:
        self.files, self.path = files, work / group_of(files[0]) / f"joined-{files[0].name}"
        self.path.parent.mkdir(parents=True, exist_ok=True)
        texts = [file.read_bytes() + b"\n" for file in files]
        self.path.write_bytes(b"".join(texts))
        self.owners = [file for file, text in zip(files, texts) for _ in range(text.count(b"\n"))]
        self.flags = ["-w", *(f"-iquote{folder}" for folder in sorted({file.parent for file in files}))]

    def blamed(self, result: subprocess.CompletedProcess[str]) -> set[Path]:
        """All of them, unless each finding is on the lines of one."""
        places = re.findall(r"(?m)^(\S+):(\d+):\d+: (?:fatal error|error|warning):", result.stdout)
        if places and all(Path(name).name == self.path.name for name, _ in places):
            return {self.owners[int(line) - 1] for _, line in places}
        return set(self.files) if result.returncode else set()


class Tidy:
    def __init__(self, flags: list[str], work: Path) -> None:
        self.flags, self.work = flags, work
        self.tool = run("clang-tidy", "--version").stdout + Path(__file__).read_text()

    def stamp(self, file: Path) -> Path:
        # Unlike the usual preprocessing, this keeps macros and comments, which are checked too.
        source = run("clang++", "-E", "-frewrite-includes", file, *self.flags).stdout
        settings = [path.read_text() for path in settings_of(file)]
        return PASSED / hashlib.sha256(repr((self.tool, self.flags, settings, source)).encode()).hexdigest()

    def check(self, file: Path, without: list[str], *flags: str) -> subprocess.CompletedProcess[str]:
        return run("clang-tidy", "--quiet", "--checks=" + ",".join(f"-{name}" for name in without), file, "--",
                   *self.flags, *flags)

    def together(self, files: list[Path]) -> set[Path]:
        """The files that pass the checks that are not ALONE. Those whose private names clash with
        another's are tried in a later round."""
        passed: set[Path] = set()
        while len(files) > 1:
            joined = Joined(files, self.work)
            clashing = joined.blamed(run("clang++", "-fsyntax-only", "-ferror-limit=0", joined.path, *self.flags,
                                         *joined.flags))
            fitting = [file for file in files if file not in clashing]
            if len(fitting) < 2:
                break
            joined = Joined(fitting, self.work)
            result = self.check(joined.path, ALONE, *joined.flags)
            if "clang-diagnostic-error" not in result.stdout:
                passed |= set(fitting) - joined.blamed(result)
            files = [file for file in files if file in clashing]
        return passed

    def alone(self, file: Path, passed_together: bool) -> bool:
        done = []
        if passed_together:
            enabled = re.findall(r"(?m)^ +(\S+)$", run("clang-tidy", "--list-checks", file, "--").stdout)
            done = [name for name in enabled if not any(fnmatch(name, pattern) for pattern in ALONE)]
        result = self.check(file, done)
        print(re.sub(r"(?m)^\d+ warnings? generated\.\n", "", result.stdout), end="", flush=True)
        return result.returncode == 0


def main(files: list[Path], flags: list[str], work: Path) -> int:
    tidy = Tidy(flags, work)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        stamps = dict(zip(files, pool.map(tidy.stamp, files)))
        due = sorted((file for file in files if not stamps[file].exists()), key=lambda file: -file.stat().st_size)
        groups: dict[tuple[Path, ...], list[Path]] = {}
        for file in due:
            if all(group_of(file).is_relative_to(path.parent) for path in settings_of(file)):
                groups.setdefault((group_of(file), *settings_of(file)), []).append(file)
        for path in {path for _, *settings in groups for path in settings}:
            (work / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, work / path)
        passed = {file for found in pool.map(tidy.together, groups.values()) for file in found}
        PASSED.mkdir(parents=True, exist_ok=True)
        failed = 0
        for file, is_clean in zip(due, pool.map(lambda file: tidy.alone(file, file in passed), due)):
            if not is_clean:
                failed += 1
            elif tidy.stamp(file) == stamps[file]:  # It may have been edited meanwhile.
                stamps[file].touch()
    print(f"{len(files)} files: {len(files) - len(due)} had passed before, {len(due) - len(passed)} needed a whole "
          f"run, and {failed} have findings")
    return 1 if failed or not files else 0


if __name__ == "__main__":
    split = sys.argv.index("--")
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(main(list(map(Path, sys.argv[1:split])), sys.argv[split + 1:], Path(temporary)))
