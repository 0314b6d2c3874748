"""How the parts of the benchmark print their figures."""
import os

# A trial shows only that every measure still runs.
TRIAL = "CIVIC_BENCH_TRIAL" in os.environ


def table(title, header, rows):
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
