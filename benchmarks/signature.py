"""Numbers that stay the same for as long as the search makes the same decisions."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import company_days
from harness import ROOT, Report, Settings, markdown_table, output_of
from instances import generated_problem

PLANTED = ROOT / "tests" / "cases" / "search" / "planted.jsonl"
ONE_THREAD = ["--threads", "1"]
# Windows, stops, iterations and further flags: each representation, recombining, regions, a ladder
# with polishing, a start by savings, the fleet objective and the paper's search.
PLAIN_RUNS = [
    ("hard", 40, 60_000, ONE_THREAD),
    ("soft", 40, 60_000, ["--threads", "2"]),
    ("several", 40, 10_000, ONE_THREAD),
    ("hard", 600, 100_000, ["--threads", "2"]),
    ("hard", 410, 1_700_000, ["--threads", "2"]),
    ("hard", 2000, 20_000, ONE_THREAD),
    ("hard", 100, 20_000, [*ONE_THREAD, "--objective", "fleet"]),
    ("soft", 100, 200, [*ONE_THREAD, "--method", "ils"]),
]
# The vehicles' rules that neither the planted problems nor the company days have.
LIMITS: dict[str, dict[str, Any]] = {
    "max_stops": {"max_stops": 7},
    "max_drive": {"max_drive": 150},
    "speed_factor": {"speed_factor": 0.8},
    "odometer": {"odometer": "grid", "max_distance": 220},
}

Run = tuple[Path, int, list[str]]


def plain_runs(settings: Settings) -> Iterator[Run]:
    for kind, stops, iterations, flags in PLAIN_RUNS:
        yield generated_problem(settings, kind, stops, 10), iterations, flags


def planted_runs(settings: Settings) -> Iterator[Run]:
    for number, line in enumerate(PLANTED.read_text().splitlines(), 1):
        yield settings.saved(f"planted-{number}", json.loads(line)["problem"]), 400, ONE_THREAD


def limited_runs(settings: Settings) -> Iterator[Run]:
    for kind in ("hard", "soft"):
        for name, rule in LIMITS.items():
            problem = json.loads(generated_problem(settings, kind, 60, 10).read_text())
            problem["vehicles"][0] |= rule
            places = [(each["x"], each["y"]) for each in problem["depots"] + problem["stops"]]
            blocks = [[abs(x - u) + abs(y - v) for u, v in places] for x, y in places]
            problem["travel"] = {"profiles": {"grid": {"distance": blocks}}}
            yield settings.saved(f"{kind}-{name}", problem), 10_000, ONE_THREAD


def day_runs(settings: Settings) -> Iterator[Run]:
    if (settings.data / "ortec" / company_days.ROADS).is_file():
        for kind in company_days.KINDS:
            yield company_days.day(settings, kind, 0).file, 20_000, ONE_THREAD


def digest_of(settings: Settings, runs: Iterable[Run], rows: list[list[str]]) -> str:
    digest = hashlib.sha256()
    before = len(rows)
    for file, iterations, flags in runs:
        command = ["solve", file, "--json", "--iterations", iterations, *flags]
        plan = json.loads(output_of(settings.binary, *command, statuses=(0, 3)))
        routes = [[visit["stop"] for visit in route["visits"]] for route in plan["routes"]]
        digest.update(json.dumps(routes).encode())
        rows.append([file.stem, f"`{' '.join(flags)}`", f"{plan['cost']:.4f}"])
    return f"`{digest.hexdigest()[:16]}`" if len(rows) > before else "skipped, for lack of data"


def signature(settings: Settings) -> Report:
    """Digests of the plans of short repeatable runs, to show that a refactoring changed nothing"""
    groups = {
        "plain problems": plain_runs,
        "planted mixes of rules": planted_runs,
        "limits": limited_runs,
        "company days": day_runs,
    }
    rows: list[list[str]] = []
    lines = [
        f"- Signature of {name}: {digest_of(settings, runs(settings), rows)}"
        for name, runs in groups.items()
    ]
    table = markdown_table(["Problem", "Flags", "Cost"], rows)
    return Report("Signature", "\n".join([table, "", *lines]))
