"""What the suites share: timed runs of the program, the referee, and Markdown tables."""

import csv
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


class BenchmarkError(Exception):
    """A run failed, or its plan cannot be trusted."""


@dataclass(frozen=True)
class Settings:
    data: Path
    binary: Path
    referee: Path
    plans: Path
    seeds: int = 1
    time_scale: float = 1
    jobs: int = 1


@dataclass(frozen=True)
class Case:
    """One problem, and how it is solved."""

    file: Path
    seconds: float
    reading: Sequence[str] = ()  # Flags that the referee needs too.
    search: Sequence[str] = ()
    threads: int | None = 1  # None: every core.
    prove_times: bool = True  # False where the referee's branching would take too long.


@dataclass(frozen=True)
class Run:
    case: Case
    seed: int
    plan_file: Path
    plan: dict[str, Any]
    wall_seconds: float
    peak_megabytes: float

    @property
    def cost(self) -> float:
        return float(self.plan["cost"])

    def total(self, name: str) -> float:
        return float(self.plan["totals"][name])


@dataclass
class Report:
    title: str
    table: str
    targets: dict[str, bool] = field(default_factory=dict)  # What was asked and found: is it met?

    def __str__(self) -> str:
        lines = [f"- {'Met' if met else 'MISSED'}: {text}" for text, met in self.targets.items()]
        return "\n".join([f"### {self.title}", "", self.table, "", *lines, ""])


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The first column is a label, and the others are aligned as numbers."""
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [header, rule, *rows])


def best_known(table: Path) -> dict[str, dict[str, str]]:
    """The rows of a CSV table, by instance."""
    with table.open(newline="", encoding="utf-8") as file:
        return {row["instance"]: row for row in csv.DictReader(file)}


def gap(cost: float, reference: float) -> float:
    """In percent."""
    return 100 * (cost / reference - 1)


def mean_cost(runs: Iterable[Run]) -> float:
    return fmean(run.cost for run in runs)


def output_of(*command: object) -> str:
    """Raises BenchmarkError unless the command exits with 0."""
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        said = done.stderr.strip() or done.stdout.strip()[-2000:]
        raise BenchmarkError(f"{' '.join(words)} exited with {done.returncode}: {said}")
    return done.stdout


def verify(
    referee: Path, problem: Path, plan: Path, reading: Sequence[str] = (), prove_times: bool = True
) -> None:
    """The referee must confirm the plan's cost, and that no other times would be cheaper."""
    optimal = ["--optimal"] if prove_times else []
    output_of(sys.executable, referee, problem, plan, *reading, *optimal)


def solve(settings: Settings, case: Case, seed: int) -> Run:
    """One timed run, which must serve every required stop."""
    directory = Path(tempfile.mkdtemp(prefix=f"{case.file.stem}-seed{seed}-", dir=settings.plans))
    plan, memory = directory / "plan.json", directory / "peak-kilobytes"
    threads = [] if case.threads is None else ["--threads", case.threads]
    # A child's own peak would count the Python process that it was forked from.
    measured = ["/usr/bin/time", "--format=%M", f"--output={memory}", settings.binary]
    flags = [*case.reading, *case.search, *threads, "--seed", seed, "-o", plan]
    seconds = case.seconds * settings.time_scale

    start = time.monotonic()
    output_of(*measured, "solve", case.file, "--time", seconds, *flags)
    wall_seconds = time.monotonic() - start

    megabytes = int(memory.read_text()) * 1024 / 1e6
    run = Run(case, seed, plan, json.loads(plan.read_text()), wall_seconds, megabytes)
    print(f"{case.file.stem}, seed {seed}: {run.cost:.2f}", file=sys.stderr)
    return run


def solve_all(settings: Settings, cases: Sequence[Case]) -> list[list[Run]]:
    """For each case, a run for each seed. The referee starts only when the clock has stopped."""
    if not cases:
        raise BenchmarkError(f"{settings.data} has no instances for this suite")
    work = [(case, seed) for case in cases for seed in range(1, settings.seeds + 1)]
    jobs = settings.jobs if all(case.threads == 1 for case in cases) else 1
    with ThreadPoolExecutor(jobs) as pool:
        runs = list(pool.map(lambda each: solve(settings, *each), work))

    def judge(run: Run) -> None:
        case = run.case
        verify(settings.referee, case.file, run.plan_file, case.reading, case.prove_times)

    print(f"The referee is judging {len(runs)} plans.", file=sys.stderr)
    with ThreadPoolExecutor(settings.jobs) as pool:
        list(pool.map(judge, runs))
    return [runs[first : first + settings.seeds] for first in range(0, len(runs), settings.seeds)]
