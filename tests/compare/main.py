"""Asks two kea-civic commands the same questions about the same files, and reports every difference.

An input is a set of files. inputs.py finds those that the tree holds, and random_sets.py makes more. questions.py
decides what to ask about each, and runs.py asks both commands. The exit status is 1 if they differ, or if nothing
was compared.
"""
import argparse
import os
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import inputs
import questions
import random_sets
from messages import Messages
from runs import Comparison


def command(name):
    found = shutil.which(name)
    if found is None:
        raise argparse.ArgumentTypeError(f"{name} is not a program")
    return os.path.abspath(found)


def existing(name):
    if not os.path.exists(name):
        raise argparse.ArgumentTypeError(f"{name} does not exist")
    return Path(os.path.abspath(name))


def parse_arguments():
    parser = argparse.ArgumentParser(prog="scripts/compare-builds", description=__doc__.splitlines()[0])
    parser.add_argument("old", metavar="OLD_COMMAND", type=command)
    parser.add_argument("new", metavar="NEW_COMMAND", type=command)
    parser.add_argument("paths", metavar="FILE_OR_FOLDER", type=existing, nargs="*",
                        help="more locations files and Kea configurations")
    parser.add_argument("--random", metavar="N", type=int, default=200, help="how many random sets (200)")
    parser.add_argument("--seed", metavar="S", type=int, default=1,
                        help="the first random set's seed; the next has S+1, and so on (1)")
    parser.add_argument("--jobs", metavar="J", type=int, default=os.cpu_count(), help="inputs at a time (one a core)")
    parser.add_argument("--no-samples", action="store_true", help="leave out the tree's examples, samples and seeds")
    parser.add_argument("--brief", action="store_true",
                        help="ask only how each input loads and converts, which allows five times as many")
    parser.add_argument("--messages", action="store_true", help="list the kinds of message that OLD_COMMAND gave")
    return parser.parse_intermixed_args()


def compare(options, folder, make_input):
    """Asks everything about one input. Its folder is kept only if the answers differ."""
    folder.mkdir()
    subject = make_input(folder)
    comparison = Comparison(options.old, options.new, subject.name, folder)
    questions.ask_about(subject, comparison, options.brief)
    if not comparison.differences:
        shutil.rmtree(folder)
    return comparison


def main():
    options = parse_arguments()
    makers = [] if options.no_samples else inputs.samples()
    for path in options.paths:
        makers += inputs.found_in(path)
    makers += [partial(random_sets.make, seed) for seed in range(options.seed, options.seed + options.random)]

    work = Path(tempfile.mkdtemp(prefix="civic-compare-"))
    folders = [work / str(number) for number in range(len(makers))]
    asked = differences = 0
    messages = Messages()
    pool = ThreadPoolExecutor(max(options.jobs, 1))
    try:
        for comparison in pool.map(partial(compare, options), folders, makers):
            asked += comparison.asked
            differences += len(comparison.differences)
            messages.add(comparison.messages)
            for difference in comparison.differences:
                print(difference, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
        if not differences:
            shutil.rmtree(work)

    if options.messages:
        print(messages.report())
    if differences:
        print(f"The files that were made for these questions are kept in {work}")
    print(f"{len(makers)} inputs, {asked} questions, {differences} differences")
    return 1 if differences or not asked else 0


if __name__ == "__main__":
    sys.exit(main())
