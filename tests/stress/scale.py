"""Measures one coordinator and a real Redis under simulated workers, and prints Markdown tables.

The exit status is 1 if a target is missed.
"""

import argparse
import json
import re
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from large_cluster import LargeCluster, megabytes, write_problems
from rig import PREFIX, ROOT, output_of, print_table, unwind_on_termination

Targets = dict[str, bool]  # What was asked and found: is it met?


@dataclass(frozen=True)
class Load:
    problems: int
    stops: int = 100
    seconds: float = 60
    workers: int = 1000
    slots_each: int = 1
    as_jobs: bool = False  # One for each problem, by XADD.

    def __str__(self) -> str:
        jobs = " as single jobs" if self.as_jobs else ""
        return f"{self.problems:,} × {self.stops:,} stops{jobs}, {self.seconds:g} s"


@dataclass(frozen=True)
class Measurement:
    row: list[str]
    busy: float
    slowest_status: float
    peak_megabytes: float
    kilobytes: dict[str, float]  # In Redis for each problem, by key.


HEADER = ["Load", "Slots", "Busy", "Idle: before, between, after", "Tasks a second"]
HEADER += ["Cores: coordinator, Redis, simulator", "Submitting", "Slowest `status`"]
HEADER += ["Coordinator's peak", "In Redis"]


@contextmanager
def large_cluster(binary: Path, load: Load) -> Iterator[LargeCluster]:
    with (
        tempfile.TemporaryDirectory(prefix="flexvrp-scale-") as scratch,
        closing(LargeCluster(binary, Path(scratch), load.workers, load.slots_each)) as cluster,
    ):
        yield cluster


def submit(cluster: LargeCluster, load: Load, files: list[Path]) -> str:
    """Returns the id of the last job."""
    if not load.as_jobs:
        return cluster.command("submit", files[0].parent, "--time", load.seconds)
    with cluster.server.pipeline(transaction=False) as together:
        for file in files:
            entry = {"name": file.stem, "problem": file.read_text(), "time": load.seconds}
            together.xadd(PREFIX + "queue", entry)
        return str(together.execute()[-1])


def watch(cluster: LargeCluster, job: str) -> float:
    """Asks for both kinds of status until no job is left, and returns the longest wait."""
    slowest = 0.0
    # In the order in which a job passes through them.
    while cluster.server.xlen(PREFIX + "queue") or cluster.server.exists(PREFIX + "active"):
        slowest = max(slowest, cluster.seconds_for("status"), cluster.seconds_for("status", job))
        time.sleep(3)
    return slowest


def check_plans(cluster: LargeCluster, job: str, directory: Path) -> None:
    """A sample of them, by `check`; the coordinator has evaluated all."""
    names = cluster.server.lrange(f"{PREFIX}job:{job}:names", 0, -1)
    for name in names[:: max(1, len(names) // 50)]:
        plan = cluster.directory / "plan.json"
        plan.write_text(cluster.server.hget(f"{PREFIX}job:{job}:plans", name))
        output_of(cluster.binary, "check", directory / f"{name}.json", plan)


def kilobytes_by_key(cluster: LargeCluster, problems: int) -> dict[str, float]:
    """For each problem. Keys that differ only in an id or a hash count together."""
    sizes: dict[str, float] = defaultdict(float)
    for key in cluster.server.scan_iter(count=1000):
        kind = re.sub(r"[0-9a-f]{64}", "HASH", re.sub(r"\d+-\d+", "ID", key.removeprefix(PREFIX)))
        sizes[kind] += (cluster.server.memory_usage(key, samples=0) or 0) / problems / 1000
    return sizes


def shares_of_time(cluster: LargeCluster, start: float, end: float) -> list[float]:
    """Of all slots between two Unix times: busy, and idle before, between and after tasks."""
    shift = time.monotonic() - time.time()
    before, after = cluster.workers.idle_at_the_edges(start + shift, end + shift)
    whole, busy = cluster.slots * (end - start), cluster.workers.busy_seconds
    return [part / whole for part in (busy, before, whole - busy - before - after, after)]


def measure(binary: Path, load: Load) -> Measurement:
    print(f"{load}, on {load.workers * load.slots_each} slots", file=sys.stderr)
    with large_cluster(binary, load) as cluster:
        directory = cluster.directory / "problems"
        files = cluster.meanwhile(lambda: write_problems(directory, load.problems, load.stops))
        cluster.workers.study(files)
        before = cluster.processor_seconds()
        start = time.monotonic()
        job = cluster.meanwhile(lambda: submit(cluster, load, files))
        submitting = time.monotonic() - start
        slowest = cluster.meanwhile(lambda: watch(cluster, job))
        used = [now - then for now, then in zip(cluster.processor_seconds(), before, strict=True)]

        jobs = json.loads(cluster.command("status", "--all", "--json"))["jobs"]
        if sum(each["done"] for each in jobs) != load.problems:
            raise RuntimeError(f"not every problem is done: {cluster.coordinator.log()[-2000:]}")
        check_plans(cluster, job, directory)
        first, last = min(job["submitted"] for job in jobs), max(job["ended"] for job in jobs)
        wall = last - first
        busy, *idle = shares_of_time(cluster, first, last)
        peak = megabytes(cluster.coordinator, peak=True)
        row = [str(load), f"{cluster.slots:,}", f"{busy:.1%}"]
        row += [", ".join(f"{share:.1%}" for share in idle), f"{cluster.workers.tasks / wall:,.0f}"]
        row += [", ".join(f"{seconds / wall:.2f}" for seconds in used)]
        row += [f"{submitting:.2f} s", f"{slowest:.2f} s", f"{peak:.0f} MB"]
        row += [f"{cluster.server.info('memory')['used_memory'] / 1e6:.0f} MB"]
        return Measurement(row, busy, slowest, peak, kilobytes_by_key(cluster, load.problems))


def keeps_busy(binary: Path, load: Load, least: float) -> Targets:
    found = measure(binary, load)
    print_table(HEADER, [found.row])
    sizes = (f"`{key}` {size:.0f}" for key, size in sorted(found.kilobytes.items()) if size >= 1)
    print(f"\nKB in Redis, a problem: {', '.join(sizes)}.")
    return {
        f"slots at least {least:.0%} busy ({found.busy:.1%})": found.busy >= least,
        f"status within a second ({found.slowest_status:.2f} s)": found.slowest_status < 1,
        f"the coordinator under 1 GB ({found.peak_megabytes:.0f} MB)": found.peak_megabytes < 1000,
    }


def batch(binary: Path) -> Targets:
    """One job of 10,000 problems on 1,000 slots (11 minutes)"""
    return keeps_busy(binary, Load(10_000), 0.95)


def large(binary: Path) -> Targets:
    """Problems of 1,000 stops on 1,000 slots (90 seconds)"""
    return keeps_busy(binary, Load(1000, stops=1000), 0.95)


def wide(binary: Path) -> Targets:
    """Small problems on 4,000 slots (90 seconds)"""
    return keeps_busy(binary, Load(4000, workers=500, slots_each=8), 0.90)


def shapes(binary: Path) -> Targets:
    """Smaller jobs, a short budget, one problem and many jobs (6 minutes)"""
    loads = [
        Load(100, seconds=10, workers=100),
        Load(1000, seconds=10, workers=100),
        Load(5000, seconds=10),
        Load(1, seconds=30),
        Load(2000, as_jobs=True),
    ]
    print_table(HEADER, (measure(binary, load).row for load in loads))
    return {}


def soak(binary: Path, minutes: float = 20) -> Targets:
    """Memory over 20 minutes of ever new jobs and workers"""
    load = Load(500, seconds=30, workers=250, slots_each=4)
    readings: dict[str, list[float]] = {"Coordinator": [], "A real worker": [], "Redis": []}
    with large_cluster(binary, load) as cluster:
        real = cluster.start(
            "nice", binary, "worker", "--coordinator", cluster.endpoint, "--threads=1"
        )
        jobs = 0

        def keep_busy() -> None:
            nonlocal jobs
            if cluster.server.zcard(PREFIX + "active") < 4:
                directory = cluster.directory / "problems"
                write_problems(directory, load.problems, load.stops, jobs * load.problems)
                cluster.command("submit", directory, "--time", load.seconds, "--keep", 10)
                jobs += 1
            cluster.command("status")

        end = time.monotonic() + 60 * minutes
        while time.monotonic() < end:
            cluster.meanwhile(keep_busy)
            cluster.workers.replace_oldest()
            cluster.work(1)
            readings["Coordinator"].append(megabytes(cluster.coordinator))
            readings["A real worker"].append(megabytes(real))
            readings["Redis"].append(cluster.server.info("memory")["used_memory"] / 1e6)
        busy = cluster.workers.busy_seconds / cluster.slots / 60 / minutes
        print(f"{jobs} jobs of {load}: {cluster.workers.tasks:,} tasks, slots {busy:.1%} busy.\n")

    peaks = {
        name: [max(row[len(row) * i // 4 : len(row) * (i + 1) // 4]) for i in range(4)]
        for name, row in readings.items()
    }
    rows = [[name, *(f"{peak:.1f}" for peak in row)] for name, row in peaks.items()]
    print_table(["Most MB, by quarter of the time", "1", "2", "3", "4"], rows)
    return {
        f"{name}: the last quarter within 5% of the second": row[3] <= 1.05 * row[1]
        for name, row in peaks.items()
    }


SUITES: dict[str, Callable[[Path], Targets]] = {
    suite.__name__: suite for suite in (batch, large, wide, shapes, soak)
}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="scripts/scale",
        description=__doc__,
        epilog="suites:" + "".join(f"\n  {name:10}{run.__doc__}" for name, run in SUITES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", metavar="SUITE", nargs="*", help="default: all")
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp", help="default: build/flexvrp")
    args = parser.parse_args()
    if unknown := set(args.suites) - set(SUITES):
        parser.error(f"unknown suite {unknown.pop()}; the suites are {', '.join(SUITES)}")

    unwind_on_termination()
    status = 0
    for name in args.suites or SUITES:
        print(f"### {SUITES[name].__doc__}\n")
        targets = SUITES[name](args.binary.resolve())
        print(
            "",
            *(f"- {'Met' if met else 'MISSED'}: {t}" for t, met in targets.items()),
            "",
            sep="\n",
        )
        status |= not all(targets.values())
    return status


if __name__ == "__main__":
    sys.exit(main())
