"""Measures two one-slot workers on this machine. Exits with 1 if a target is missed."""

import argparse
import json
import os
import socket
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import fmean, median
from typing import Any

from harness import (
    ROOT,
    BenchmarkError,
    Case,
    Report,
    Settings,
    best_known,
    gap,
    markdown_table,
    output_of,
    solve,
    verify,
)

SLOTS = 2
CLASSES = ("C1", "C2", "R1", "R2", "RC1", "RC2")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def local_cluster(settings: Settings) -> Iterator[None]:
    os.environ |= {
        "FLEXVRP_REDIS": f"redis://127.0.0.1:{free_port()}",
        "FLEXVRP_PORT": str(free_port()),
        "FLEXVRP_BINARY": str(settings.binary),
        "FLEXVRP_CLUSTER_DIR": str(settings.plans / "cluster"),
        "FLEXVRP_WORKER_THREADS": "1",
    }
    try:
        output_of(ROOT / "scripts" / "cluster", "up", SLOTS)
        yield
    finally:
        output_of(ROOT / "scripts" / "cluster", "down")


def run_job(settings: Settings, *arguments: object) -> tuple[Any, Path]:
    """The ended job's status, and the directory of its plans."""
    plans = Path(tempfile.mkdtemp(dir=settings.plans))
    job = output_of(settings.binary, "submit", *arguments, "-o", plans).split()[0]
    return json.loads(output_of(settings.binary, "status", job, "--json")), plans


def batch(settings: Settings, seconds: float) -> Report:
    files = sorted((settings.data / "solomon").glob("*.txt"))
    reading = ["--costs", "flexible"]
    rows, shares = [], []
    for seed in range(1, settings.seeds + 1):
        status, plans = run_job(settings, *files, *reading, "--time", seconds, "--seed", seed)
        for file, problem in zip(files, status["problems"], strict=True):
            verify(settings.referee, file, plans / f"{problem['name']}.json", reading)
        wall = status["ended"] - status["submitted"]
        shares.append(sum(problem["busy_seconds"] for problem in status["problems"]) / SLOTS / wall)
        rows.append([seed, status["done"], f"{wall:.1f}", f"{shares[-1]:.1%}"])
    table = markdown_table(["Seed", "Passed the referee", "Seconds", "Slots searching"], rows)
    target = f"slots busy at least 95% of the time ({min(shares):.1%})"
    return Report(f"Solomon as one job, {seconds:g} s each", table, {target: min(shares) >= 0.95})


def one_problem(settings: Settings, seconds: float) -> Report:
    folder = settings.data / "homberger"
    records = best_known(folder / "best-known.csv")
    reading = ["--round", "dimacs"]
    gaps: dict[str, tuple[float, float]] = {}
    for name in (f"{kind}_10_{number}" for kind in CLASSES for number in (1, 4)):
        file, record = folder / f"{name}.txt", float(records[name]["dimacs_distance"])
        local, remote = [], []
        for seed in range(1, settings.seeds + 1):
            run = solve(settings, Case(file, seconds, reading, threads=SLOTS), seed)
            budget = seconds * settings.time_scale
            _, plans = run_job(settings, file, *reading, "--time", budget, "--seed", seed)
            (plan,) = plans.iterdir()
            for each in (run.plan_file, plan):
                verify(settings.referee, file, each, reading)
            local.append(gap(run.cost, record))
            remote.append(gap(json.loads(plan.read_text())["cost"], record))
        gaps[name] = fmean(local), fmean(remote)
    gaps["Mean"] = fmean(g[0] for g in gaps.values()), fmean(g[1] for g in gaps.values())
    rows = [[name, f"{here:.2f}%", f"{there:.2f}%"] for name, (here, there) in gaps.items()]
    behind = gaps["Mean"][1] - gaps["Mean"][0]
    return Report(
        f"Homberger 1,000, gap to best known after {seconds * settings.time_scale:g} s",
        markdown_table(["Instance", "`solve --threads 2`", "Two workers"], rows),
        {f"within 0.1 points of `solve` ({behind:+.2f})": behind <= 0.1},
    )


def latency(settings: Settings) -> Report:
    """From starting `submit` until a worker has run the first task and its result is stored."""
    file = settings.data / "solomon" / "R101.txt"
    times = []
    for _ in range(20):
        start = time.time()
        status, _ = run_job(settings, file, "--iterations", 1, "--threads", 1)
        times.append(1000 * (status["ended"] - start))
    row = [len(times), f"{median(times):.0f} ms", f"{max(times):.0f} ms"]
    return Report(
        "From `submit` to the first task's stored result",
        markdown_table(["Jobs", "Median", "Slowest"], [row]),
        {f"under 200 ms ({max(times):.0f} ms at most)": max(times) < 200},
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", metavar="DATA_DIR", type=Path)
    add("--referee", type=Path, help="default: DATA_DIR/../tools/referee.py")
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp")
    add("--only", choices=["latency", "batch", "one-problem"], help="default: all three")
    add("--seeds", metavar="N", type=int, default=1, help="run seeds 1 to N (1)")
    add("--batch-time", metavar="SECONDS", type=float, default=2, help="for each Solomon file (2)")
    add("--time", metavar="SECONDS", type=float, default=10, help="for each Homberger file (10)")
    add("--time-scale", metavar="X", type=float, default=1, help="multiply both (1)")
    args = parser.parse_args()
    referee = args.referee or args.data.resolve().parent / "tools" / "referee.py"

    all_met = True
    with tempfile.TemporaryDirectory() as plans:
        binary = args.binary.resolve()
        settings = Settings(args.data, binary, referee, Path(plans), args.seeds, args.time_scale)
        parts = {
            "latency": lambda: latency(settings),
            "batch": lambda: batch(settings, args.batch_time * args.time_scale),
            "one-problem": lambda: one_problem(settings, args.time),
        }
        with local_cluster(settings):
            for name in [args.only] if args.only else parts:
                report = parts[name]()
                print(f"#{report}", flush=True)
                all_met = all_met and all(report.targets.values())
    return 0 if all_met else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BenchmarkError as error:
        sys.exit(f"error: {error}")
