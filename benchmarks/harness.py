"""What the suites share: timed runs of every solver, the referee, and Markdown tables."""

import csv
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from itertools import islice
from pathlib import Path
from statistics import fmean
from typing import Any, Protocol, TypeVar

ROOT = Path(__file__).resolve().parent.parent
CLASSES = ("C1", "C2", "R1", "R2", "RC1", "RC2")
US = "flexvrp"
PEERS = {"PyVRP": "pyvrp", "VROOM": "vroom", "OR-Tools": "ortools"}  # And their run_peer.py names.
LEFT_OUT = 3  # The exit status of a plan without some required stop.
UNSEEDED = ("VROOM", "OR-Tools")  # They take no seed, so each runs once.


class Named(Protocol):
    @property
    def name(self) -> str: ...


Item = TypeVar("Item", bound=Named)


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
    every: int = 1
    plots: Path | None = None
    peers: bool = True
    only: str = "*"  # Patterns of instances' names, with commas between them.
    whole_sets: bool = False

    def sample(self, instances: Iterable[Item]) -> list[Item]:
        patterns = self.only.split(",")
        named = [each for each in instances if any(fnmatchcase(each.name, p) for p in patterns)]
        return named[:: self.every]

    def budget(self, usual: float) -> float:
        """A suite's usual seconds or iterations, as they are run."""
        return usual * self.time_scale

    def saved(self, name: str, problem: dict[str, Any]) -> Path:
        """The file of a problem that a suite has made."""
        file = self.plans / f"{name}.json"
        file.write_text(json.dumps(problem))
        return file

    def label(self, seconds: float) -> str:
        """A budget as it is run, for a table's header or title."""
        return f"{self.budget(seconds):g} s"


@dataclass(frozen=True)
class Case:
    """One problem, and how it is solved."""

    file: Path
    seconds: float | None  # None: the program's default, which no scale changes.
    reading: Sequence[str] = ()  # Flags that the referee needs too.
    search: Sequence[str] = ()
    threads: int | None = 1  # None: every core.
    prove_times: bool = True  # False where the referee's branching would take too long.
    solver: str = US
    dialect: bool = False  # A format beyond the referee, and one that PyVRP reads for itself.
    may_leave_out: bool = False  # Required stops, which the suite then counts.
    tuning: str = ""  # Constants for a tunable build.

    @property
    def name(self) -> str:
        return self.file.stem


@dataclass(frozen=True)
class Run:
    case: Case
    seed: int
    plan_file: Path
    plan: dict[str, Any]  # A peer's has only "search" if it found none.
    wall_seconds: float
    peak_megabytes: float

    @property
    def cost(self) -> float:
        return float(self.plan.get("cost", math.inf))

    @property
    def iteration_rate(self) -> float:
        return float(self.plan["search"]["iterations"] / self.plan["search"]["seconds"])

    @property
    def left_out(self) -> int:
        """Required stops."""
        return sum(each["rule"] == "unserved" for each in self.plan["violations"])

    def total(self, name: str) -> float:
        return float(self.plan["totals"][name])


@dataclass
class Report:
    title: str
    table: str
    targets: dict[str, bool] = field(default_factory=dict)  # What was asked and found: is it met?
    overview: Sequence[str] = ()  # Its row in the table of all families.

    def __str__(self) -> str:
        lines = [f"- {'Met' if met else 'MISSED'}: {text}" for text, met in self.targets.items()]
        return "\n".join([f"### {self.title}", "", self.table, "", *lines, ""])


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The first column is a label, and the others are aligned as numbers."""
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [header, rule, *rows])


def best_known(name: str) -> dict[str, dict[str, str]]:
    """The rows of one of our reference tables, by instance."""
    table = ROOT / "benchmarks" / "reference" / f"{name}.csv"
    with table.open(newline="", encoding="utf-8") as file:
        return {row["instance"]: row for row in csv.DictReader(file)}


def gap(cost: float, reference: float) -> float:
    """In percent."""
    return 100 * (cost / reference - 1)


def percent(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0:.{digits}f}%" if math.isfinite(value) else "no plan"


def mean_cost(runs: Iterable[Run]) -> float:
    return fmean(run.cost for run in runs)


def output_of(*command: object, statuses: Sequence[int] = (0,)) -> str:
    """Raises BenchmarkError unless the command exits with one of the statuses."""
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode not in statuses:
        said = done.stderr.strip() or done.stdout.strip()[-2000:]
        raise BenchmarkError(f"{' '.join(words)} exited with {done.returncode}: {said}")
    return done.stdout


def verify(
    referee: Path, problem: Path, plan: Path, reading: Sequence[str] = (), prove_times: bool = True
) -> None:
    """The referee must confirm the plan's cost, and that no other times would be cheaper."""
    optimal = ["--optimal"] if prove_times else []
    output_of(sys.executable, referee, problem, plan, *reading, *optimal)


def converted(settings: Settings, case: Case, directory: Path) -> Path:
    """The problem in our JSON."""
    problem = directory / "problem.json"
    output_of(settings.binary, "convert", case.file, *case.reading, "-o", problem)
    return problem


def solve_ourselves(settings: Settings, case: Case, seed: int, directory: Path) -> Run:
    plan, memory = directory / "plan.json", directory / "peak-kilobytes"
    threads = [] if case.threads is None else ["--threads", case.threads]
    # A child's own peak would count the Python process that it was forked from.
    measured = ["/usr/bin/time", "--format=%M", f"--output={memory}", settings.binary]
    flags = [*case.reading, *case.search, *threads, "--seed", seed, "-o", plan]
    flags += [] if case.seconds is None else ["--time", settings.budget(case.seconds)]
    tuned = ["env", f"FLEXVRP_TUNING={case.tuning}"] if case.tuning else []
    statuses = (0, LEFT_OUT) if case.may_leave_out else (0,)

    start = time.monotonic()
    output_of(*tuned, *measured, "solve", case.file, *flags, statuses=statuses)
    wall_seconds = time.monotonic() - start

    megabytes = int(memory.read_text().split()[-1]) * 1024 / 1e6
    return Run(case, seed, plan, json.loads(plan.read_text()), wall_seconds, megabytes)


def solve_by_peer(settings: Settings, case: Case, seed: int, directory: Path) -> Run:
    """The peer's routes get their best times from `check`, so that the referee can judge them."""
    budget = settings.budget(case.seconds or 0)
    if case.dialect and case.solver == "PyVRP" and case.file.suffix == ".vrp":
        script, rounding = ROOT / "benchmarks" / "run_pyvrp_on_file.py", case.reading[-1]
        found = json.loads(output_of(sys.executable, script, case.file, rounding, budget, seed))
        routes, text = directory / "routes.sol", found["routes"]
    else:
        script, problem = ROOT / "benchmarks" / "run_peer.py", converted(settings, case, directory)
        command = [sys.executable, script, PEERS[case.solver], problem]
        found = json.loads(output_of(*command, budget, seed))
        routes, text = directory / "routes.json", json.dumps({"routes": found["routes"]})
    plan, timed = directory / "plan.json", {}
    if found["routes"]:
        routes.write_text(text)
        output_of(settings.binary, "check", case.file, routes, *case.reading, "-o", plan)
        timed = json.loads(plan.read_text())
    search = found["search"]
    return Run(case, seed, plan, timed | {"search": search}, search["seconds"], math.nan)


def solve(settings: Settings, case: Case, seed: int) -> Run:
    """One timed run."""
    name = f"{case.file.stem}-{case.solver}-seed{seed}-"
    directory = Path(tempfile.mkdtemp(prefix=name, dir=settings.plans))
    run = (solve_ourselves if case.solver == US else solve_by_peer)(settings, case, seed, directory)
    print(f"{case.file.stem}, {case.solver}, seed {seed}: {run.cost:.2f}", file=sys.stderr)
    return run


def solve_all(settings: Settings, cases: Sequence[Case]) -> list[list[Run]]:
    """For each case, a run for each seed. The referee starts only when the clock has stopped."""
    if not cases:
        raise BenchmarkError(f"{settings.data} has no instances for this suite")
    if missing := [case.file for case in cases if not case.file.is_file()]:
        raise BenchmarkError(f"{missing[0]} is missing")
    counts = [1 if case.solver in UNSEEDED else settings.seeds for case in cases]
    work = [
        (case, seed)
        for case, count in zip(cases, counts, strict=True)
        for seed in range(1, count + 1)
    ]
    jobs = settings.jobs if all(case.threads == 1 for case in cases) else 1
    with ThreadPoolExecutor(jobs) as pool:
        runs = list(pool.map(lambda each: solve(settings, *each), work))

    def judge(run: Run) -> None:
        case = run.case
        problem, reading = case.file, case.reading
        if case.dialect:
            problem, reading = converted(settings, case, run.plan_file.parent), ()
        verify(settings.referee, problem, run.plan_file, reading, case.prove_times)

    print(f"The referee is judging {len(runs)} plans.", file=sys.stderr)
    with ThreadPoolExecutor(settings.jobs) as pool:
        list(pool.map(judge, [run for run in runs if math.isfinite(run.cost)]))
    in_order = iter(runs)
    return [list(islice(in_order, count)) for count in counts]
