"""Two one-slot workers, a coordinator and Redis on this machine."""

import json
import os
import socket
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from itertools import cycle, islice
from pathlib import Path
from statistics import fmean, median
from typing import Any

from data_files import DataSet
from harness import (
    ROOT,
    BenchmarkError,
    Case,
    Report,
    Settings,
    gap,
    markdown_table,
    output_of,
    percent,
    solve_all,
    verify,
)
from instances import Instance, homberger_hard, solomon_hard

SLOTS = 2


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
        "FLEXVRP_CLUSTER_DIR": tempfile.mkdtemp(prefix="cluster-", dir=settings.plans),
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


def batch(settings: Settings) -> Report:
    """How busy two workers are with the Solomon instances as one job, 2 s each"""
    files = [each.file for each in solomon_hard(settings)]
    seconds = settings.budget(2)
    reading = ["--costs", "flexible"]
    rows, shares = [], []
    for seed in range(1, settings.seeds + 1):
        with local_cluster(settings):
            status, plans = run_job(settings, *files, *reading, "--time", seconds, "--seed", seed)
        for file, problem in zip(files, status["problems"], strict=True):
            verify(settings.referee, file, plans / f"{problem['name']}.json", reading)
        wall = status["ended"] - status["submitted"]
        shares.append(sum(problem["busy_seconds"] for problem in status["problems"]) / SLOTS / wall)
        rows.append([seed, status["done"], f"{wall:.1f}", f"{shares[-1]:.1%}"])
    table = markdown_table(["Seed", "Passed the referee", "Seconds", "Slots searching"], rows)
    target = f"slots busy at least 95% of the time ({min(shares):.1%})"
    return Report(f"Solomon as one job, {seconds:g} s each", table, {target: min(shares) >= 0.95})


def gap_on_cluster(settings: Settings, instance: Instance, seconds: float) -> float:
    gaps = []
    for seed in range(1, settings.seeds + 1):
        flags = [*instance.reading, "--time", settings.budget(seconds), "--seed", seed]
        with local_cluster(settings):
            _, plans = run_job(settings, instance.file, *flags)
        (plan,) = plans.iterdir()
        verify(settings.referee, instance.file, plan, instance.reading)
        gaps.append(gap(json.loads(plan.read_text())["cost"], instance.best))
    return fmean(gaps)


def beside_cluster(
    settings: Settings, instances: list[Instance], seconds: float, label: str, gaps: list[float]
) -> tuple[str, float]:
    """A table, and by how many points the cluster's mean gap is above the other's."""
    pairs = {
        instance.name: (other, gap_on_cluster(settings, instance, seconds))
        for instance, other in zip(instances, gaps, strict=True)
    }
    pairs["Mean"] = fmean(gaps), fmean(pair[1] for pair in pairs.values())
    rows = [[name, *map(percent, pair)] for name, pair in pairs.items()]
    table = markdown_table(["Instance", label, "Two workers"], rows)
    return table, pairs["Mean"][1] - pairs["Mean"][0]


def one_problem(settings: Settings) -> Report:
    """Two workers against solve --threads 2: Homberger 1,000, 10 s each"""
    instances = homberger_hard(settings)
    results = solve_all(settings, [each.case(10, threads=SLOTS) for each in instances])
    gaps = [each.gap(runs) for each, runs in zip(instances, results, strict=True)]
    table, behind = beside_cluster(settings, instances, 10, "`solve --threads 2`", gaps)
    target = f"within 0.1 points of `solve` ({behind:+.2f})"
    return Report("One problem on the cluster", table, {target: behind <= 0.1})


def two_workers(settings: Settings) -> Report:
    """Two workers for 60 s against one thread for 110 s: Homberger 1,000"""
    instances = homberger_hard(settings)
    results = solve_all(settings, [each.case(110) for each in instances])
    gaps = [each.gap(runs) for each, runs in zip(instances, results, strict=True)]
    table, behind = beside_cluster(settings, instances, 60, "One thread", gaps)
    return Report("Two workers", table, {f"no worse ({behind:+.2f} points)": behind <= 0})


def sharing(settings: Settings) -> Report:
    """Two workers that share, against the better of two runs alone: Homberger 1,000, 120 s each"""
    instances = homberger_hard(settings)
    cases: list[Case] = [each.case(120) for each in instances]
    results = solve_all(replace(settings, seeds=SLOTS * settings.seeds), cases)
    gaps = []
    for instance, runs in zip(instances, results, strict=True):
        groups = [runs[first : first + SLOTS] for first in range(0, len(runs), SLOTS)]
        gaps.append(instance.gap([min(group, key=lambda run: run.cost) for group in groups]))
    table, behind = beside_cluster(settings, instances, 120, "Better of two alone", gaps)
    target = f"a gap at least a tenth smaller ({behind:+.2f} points)"
    return Report("Sharing", table, {target: behind <= -0.1 * fmean(gaps)})


def one_deadline(settings: Settings) -> Report:
    """Ten jobs with one deadline against one job of ten: Homberger 1,000, 30 s in all"""
    instances = list(islice(cycle(homberger_hard(settings)), 10))
    files = [each.file for each in instances]
    seconds = settings.budget(30)

    def total_cost(jobs: list[list[Path]], seed: int) -> tuple[float, int]:
        """With how many jobs were late."""
        with local_cluster(settings):
            due = datetime.fromtimestamp(time.time() + seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
            flags = [*instances[0].reading, "--time", 600, "--seed", seed, "--deadline", due]
            ids = [output_of(settings.binary, "submit", *job, *flags).strip() for job in jobs]
            for job in ids:
                output_of(settings.binary, "result", job, "--wait")
            ends = [json.loads(output_of(settings.binary, "status", job, "--json")) for job in ids]
        problems = [problem for end in ends for problem in end["problems"]]
        if any(problem["unserved"] != 0 for problem in problems):
            raise BenchmarkError("a plan leaves stops unserved, so its cost cannot be compared")
        cost = sum(problem["cost"] for problem in problems)
        return cost, sum(end["ended"] > end["deadline"] for end in ends)

    rows, excess, late = [], [], 0
    for seed in range(1, settings.seeds + 1):
        one, one_late = total_cost([files], seed)
        ten, ten_late = total_cost([[file] for file in files], seed)
        excess.append(ten / one - 1)
        late += one_late + ten_late
        rows.append([seed, f"{one:,.0f}", f"{ten:,.0f}", f"{excess[-1]:+.2%}", one_late + ten_late])
    return Report(
        f"Ten problems with one deadline, in {seconds:g} s",
        markdown_table(["Seed", "One job", "Ten jobs", "Difference", "Late jobs"], rows),
        {
            f"ten jobs within 1% of one ({fmean(excess):+.2%})": fmean(excess) <= 0.01,
            f"no job is late ({late})": late == 0,
        },
    )


def latency(settings: Settings) -> Report:
    """From starting submit until the first task's result is stored"""
    file = DataSet(settings, "solomon")["R101"]
    times = []
    with local_cluster(settings):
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
