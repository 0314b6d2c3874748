"""What the parts of the benchmark share: their sizes, and how they print their figures."""
import os

# A trial shows only that every measure still runs.
TRIAL = "CIVIC_BENCH_TRIAL" in os.environ
FEW, MANY, MOST = (10, 100, 1000) if TRIAL else (1000, 100000, 1000000)  # Ports.
CORES = [str(each) for each in sorted(os.sched_getaffinity(0))]


def table(title, header, rows):
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
