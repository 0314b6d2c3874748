"""What both commands are asked about an input.

Each question starts two processes, so options that hardly interact are drawn at random rather than multiplied out,
and files with an error, which most subcommands refuse, are asked less.
"""
import json
import random
import re

import clients

LOOKUPS = 6
LOOKUPS_WITH_KEA = 4
CONVERSIONS = ["csv", "xml", "geojson"]
SYNTAXES = ["lldpd", "junos", "cisco", "aos-s"]
READING_OPTIONS = [[], ["--legacy-catypes"], ["--csv-encoding", "windows-1250"],
                   ["--disable", "doubtful-cell,ignored-content,disputed-port"]]


def ask_about(subject, comparison, brief):
    for path in subject.pasted:
        ask_to_decode(path, comparison.ask)
    if subject.paths and brief:
        Questions(subject, comparison).ask_briefly()
    elif subject.paths:
        Questions(subject, comparison).ask_all()


def ask_to_decode(path, ask):
    for form in ("xml", "pidf-lo", "text"):
        ask("decode", "--format", form, stdin=path)
    for option in (123, 144, 63):
        ask("decode", "--option", option, stdin=path)


def listed(answer):
    """The locations in an answer to `list --format json`, which may be a refusal."""
    try:
        return json.loads(answer.stdout)
    except ValueError:
        return []


class Questions:
    def __init__(self, subject, comparison):
        self.subject = subject
        self.comparison = comparison
        self.dice = random.Random(subject.name)

    def ask(self, subcommand, *options):
        return self.comparison.ask(subcommand, *self.subject.paths, *options)

    def maybe(self, chance, *options):
        return options if self.dice.random() < chance else ()

    def ask_briefly(self):
        is_sound = self.ask("check", "--all").status == 0
        for form in ["csv", "xml"] if is_sound else ["table"]:
            self.ask("list", "--format", form)
        self.ask_what_each_rule_gives()

    def ask_all(self):
        checked = self.ask("check", "--all")
        self.ask("check", "--all", "--json", "--strict")
        table = self.ask("list", *self.dice.choice(READING_OPTIONS))
        locations = listed(self.ask("list", "--format", "json")) if checked.status == 0 else []
        spelt = [rule for location in locations for rule in location["rules"]]
        rules = clients.rules_in([checked.stderr, table.stdout, *spelt]) + self.subject.rules

        if checked.status == 0:
            self.ask_to_convert(locations)
            self.ask_to_export(rules)
        else:
            self.ask(*self.dice.choice([("list", "--format", self.dice.choice(["json", *CONVERSIONS])), ("encode",),
                                        ("check",), ("export", "--format", "lldpd", "--switch=sw1")]))
        for client in clients.some(rules, LOOKUPS, self.dice):
            self.ask("lookup", *client, *self.maybe(0.5, "--json"))
        self.ask_what_each_rule_gives()
        if self.subject.pair:
            self.ask_for_changes(*self.subject.pair)
        if self.subject.kea_configs:
            self.ask_with_kea(rules)

    def ask_to_convert(self, locations):
        for form in CONVERSIONS:
            self.ask("list", "--format", form)
        if not locations:
            return
        location = self.dice.choice(locations)
        self.ask("encode", f"--id={location['id']}", "--format", self.dice.choice(["hex", "kea4", "kea6"]),
                 *self.maybe(0.2, "--legacy-catypes"),
                 *self.maybe(0.6 if "geoloc" in location else 0.05, "--option", self.dice.choice([123, 144, 63])))
        if self.dice.random() < 0.3:
            self.comparison.ask("decode", location["payload"], "--format", self.dice.choice(["xml", "pidf-lo", "text"]))
        elements = [pair for language in location["languages"] for pair in language["elements"].items()]
        if self.dice.random() < 0.3:
            name, value = self.dice.choice([("id", location["id"]), *elements])
            self.ask("list", f"--where={name}={value.upper()}", "--format", self.dice.choice(["table", "csv"]))

    def ask_to_export(self, rules):
        switches = sorted({rule["switch"] for rule in rules if "switch" in rule})
        has_ports = any("port" in rule for rule in rules)
        for syntax in SYNTAXES if has_ports else [self.dice.choice(SYNTAXES)]:
            if switches and self.dice.random() < 0.3:
                target = [f"--switch={self.dice.choice(switches)}"]
            else:
                target = ["--output-dir", self.comparison.output_folder]
            previous = self.maybe(0.3, "--previous", self.subject.pair[0]) if self.subject.pair else ()
            self.ask("export", "--format", syntax, *target, *previous, *self.maybe(0.3, "--prefer", "elin"),
                     *self.maybe(0.2, "--street-catype", 6), *self.maybe(0.4, "--unconfirmed"))

    def ask_what_each_rule_gives(self):
        """Against a file with no rules, `diff` says in one run what every rule's clients get."""
        nothing = self.comparison.folder / "nothing.xml"
        nothing.write_text("<locations/>\n")
        whole = self.subject.pair[1] if self.subject.pair else self.subject.paths[0]
        self.comparison.ask("diff", nothing, whole, "--json")

    def ask_for_changes(self, before, after):
        self.comparison.ask("diff", before, after, "--all")
        self.comparison.ask("diff", after, before, "--json")

    def ask_with_kea(self, rules):
        configs = self.subject.kea_configs
        options = [word for path in configs for word in ("--kea-config", path)]
        self.comparison.ask("import", *configs)
        if len(configs) > 1:
            self.comparison.ask("import", self.dice.choice(configs))
        self.ask("check", "--all", *options, *self.maybe(0.3, "--json"))
        text = "".join(path.read_text(errors="replace") for path in configs)
        subnets = [{"subnet": prefix} for prefix in re.findall(r'"subnet"\s*:\s*"([^"]+)"', text)]
        reserved = [{key: value} for key, value in re.findall(r'"(hw-address|duid)"\s*:\s*"([^"]+)"', text)]
        for _ in range(LOOKUPS_WITH_KEA):
            others = self.dice.sample(rules + reserved, min(len(rules + reserved), self.dice.choice([0, 0, 1, 2])))
            matched = others + ([self.dice.choice(subnets)] if subnets else [])
            self.ask("lookup", *clients.matching(matched, self.dice), *options, *self.maybe(0.5, "--json"))
