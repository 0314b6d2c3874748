"""Puts one question to both commands, and describes how their answers differ."""
import difflib
import shlex
import shutil
import subprocess
from dataclasses import dataclass

from messages import Messages

SECONDS_TO_ANSWER = 120
MOST_LINES_SHOWN = 20


@dataclass
class Answer:
    status: int
    stdout: str
    stderr: str
    written: dict  # The text of each file, by its name.

    def parts(self):
        files = {f"the file {name}": text for name, text in self.written.items()}
        return {"exit status": f"{self.status}\n", "standard output": self.stdout, "standard error": self.stderr,
                **files}


def as_text(octets):
    """Loses nothing, so that texts are equal only if their octets are."""
    return octets.decode("utf-8", "surrogateescape")


def changed_lines(old, new):
    lines = difflib.unified_diff(old.splitlines(keepends=True), new.splitlines(keepends=True), n=0)
    changed = [line.removesuffix("\n") for line in list(lines)[2:] if not line.startswith("@@")]
    if len(changed) > MOST_LINES_SHOWN:
        changed[MOST_LINES_SHOWN:] = [f"and {len(changed) - MOST_LINES_SHOWN} more lines"]
    return changed


class Comparison:
    """All that the two commands are asked about one input."""

    def __init__(self, old, new, name, folder):
        self.old = old
        self.new = new
        self.name = name
        self.folder = folder
        self.output_folder = folder / "written"
        self.asked = 0
        self.differences = []
        self.messages = Messages()

    def ask(self, *arguments, stdin=None):
        """Returns the old command's answer, on which the next question may depend. `stdin` is a file's path."""
        arguments = [str(argument) for argument in arguments]
        old = self.run(self.old, arguments, stdin)
        new = self.run(self.new, arguments, stdin)
        self.asked += 1
        self.messages.note(arguments[0], old)
        if old != new:
            self.differences.append(self.describe(arguments, stdin, old.parts(), new.parts()))
        return old

    def run(self, command, arguments, stdin):
        with open(stdin or "/dev/null", "rb") as source:
            try:
                done = subprocess.run([command, *arguments], stdin=source, capture_output=True,
                                      timeout=SECONDS_TO_ANSWER)
            except subprocess.TimeoutExpired:
                # The command's name makes this a difference even if neither answers.
                side = "OLD_COMMAND" if command is self.old else "NEW_COMMAND"
                return Answer(-1, "", f"{side} gave no answer in {SECONDS_TO_ANSWER} seconds\n", self.take_written())
        return Answer(done.returncode, as_text(done.stdout), as_text(done.stderr), self.take_written())

    def take_written(self):
        if not self.output_folder.exists():
            return {}
        written = {path.name: as_text(path.read_bytes()) for path in sorted(self.output_folder.iterdir())}
        shutil.rmtree(self.output_folder)
        return written

    def describe(self, arguments, stdin, old, new):
        redirection = f" <{shlex.quote(str(stdin))}" if stdin else ""
        lines = [f"Difference in {self.name}:",
                 f"  - {shlex.join([self.old, *arguments])}{redirection}",
                 f"  + {shlex.join([self.new, *arguments])}{redirection}"]
        for part in {**old, **new}:
            if old.get(part) != new.get(part):
                lines.append(f"  {part}:")
                lines += [f"    {line}" for line in
                          changed_lines(old.get(part, "(not written)"), new.get(part, "(not written)"))]
        return "\n".join(lines).encode("utf-8", "backslashreplace").decode() + "\n"
