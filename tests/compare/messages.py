"""Counts the kinds of message that a run provoked, which shows what its inputs reach and what they miss."""
import re
from collections import Counter

# In this order, since a quoted value may hold a path, and a path digits.
PARTICULARS = [(re.compile(pattern), stand_in) for pattern, stand_in in [
    (r"^.*?: (?=(error|warning): )", ""),
    (r" \(and \d+ more like it\)", ""),
    (r"cell [A-Z]+\d+: ", ""),
    (r"(?<!\w)'.*?'(?!\w)", "''"),
    (r'"[^"]*"', '""'),
    (r"(?<![\w<\":])/[^\s,;)]+", "PATH"),
    (r"(: ''|: number \d).*(?=; name a part of the address)", ""),
    (r"(the rule|, as) (port|switch|client|class|subnet|default)\b.*?(?=,? (is|in|could|matches) )", r"\1 RULE"),
    (r"\b[0-9a-f]+:[0-9a-f]*:[0-9a-f:]*(/\d+)?|(?<![a-zA-Z])-?\d[\d./]*", "N"),
    (r"(, but only|; the headers found are) .*?(?=( \[[a-z-]+\])?$)", ""),
]]


def kind_of(message):
    for pattern, stand_in in PARTICULARS:
        message = pattern.sub(stand_in, message)
    return message


class Messages:
    def __init__(self):
        self.lines = set()
        self.kinds = Counter()  # How many inputs provoked each.
        self.statuses = Counter()

    def note(self, subcommand, answer):
        self.lines.update(answer.stderr.splitlines())
        self.statuses[subcommand, answer.status] += 1

    def add(self, one_input):
        self.kinds.update({kind_of(line) for line in one_input.lines})
        self.statuses.update(one_input.statuses)

    def report(self):
        names = sorted({name for kind in self.kinds for name in re.findall(r" \[([a-z0-9-]+)\]$", kind)})
        lines = [f"{count:6} {kind}" for kind, count in sorted(self.kinds.items())]
        lines += [f"{count:6} times, {subcommand} exited with {status}"
                  for (subcommand, status), count in sorted(self.statuses.items())]
        lines.append(f"{len(self.kinds)} kinds of message, and {len(names)} warnings: {' '.join(names)}")
        return "\n".join(lines).encode("utf-8", "backslashreplace").decode()
