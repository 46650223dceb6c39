"""Whole batches, each as one job and one `summary`, the way a user would run them."""

import csv
import json
import shutil
import sys
import time
from pathlib import Path
from statistics import fmean
from typing import Any

from cluster import SLOTS, local_cluster
from data_files import DataSet
from harness import Report, Settings, markdown_table, output_of, percent, verify
from instances import flexible, generated_problem
from quality import PENALTY, TABLE_1


def summary_of(settings: Settings, *arguments: object) -> Any:
    return json.loads(output_of(settings.binary, "summary", *arguments, "--json"))


def table1(settings: Settings) -> Report:
    """The paper's Table 1 as one job on two workers, 10 s a run"""
    solomon, listed, plans = (
        DataSet(settings, "solomon"),
        settings.plans / "table1.csv",
        settings.plans / "table1",
    )
    with listed.open("w", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["file", "vehicles", "best_known"])
        for name, paper in TABLE_1.items():
            cost = paper.distance + PENALTY * (paper.outside_windows + paper.saved)
            sheet.writerow([solomon[name].resolve(), paper.vehicles, f"{cost:.2f}"])
    flags = ["--costs", "flexible", "--seeds", settings.seeds, "--time", settings.budget(10)]
    with local_cluster(settings):
        job = output_of(settings.binary, "submit", "--list", listed, *flags, "-o", plans).split()[0]
        text = output_of(settings.binary, "summary", job)
        problems = summary_of(settings, job)["problems"]
    targets = {}
    for (name, paper), found in zip(TABLE_1.items(), problems, strict=True):
        for plan in plans.glob(f"{name}.seed-*.json"):
            verify(settings.referee, solomon[name], plan, flexible(paper.vehicles))
        targets[f"{name} at most {paper.target}: {found['worst']:.2f}"] = (
            found["worst"] <= paper.target
        )
    return Report("The paper's Table 1", f"```text\n{text}```", targets)


def by_need(settings: Settings) -> Report:
    """30 depots of 50 to 3,000 stops in 20 s on two workers: by need, against equal shares"""
    night = settings.plans / "night"
    night.mkdir()
    for number in range(30):
        stops = round(50 * 60 ** (number / 29))
        shutil.copy(generated_problem(settings, "hard", stops, 20), night / f"{stops}.json")
    total, rows, changes = settings.budget(20), [], []
    for seed in range(1, settings.seeds + 1):
        with local_cluster(settings):
            jobs, seconds = [], []
            for budget in (["--time", total * SLOTS / 30, "--threads", 1], ["--total-time", total]):
                job = output_of(settings.binary, "submit", night, *budget, "--seed", seed, "--wait")
                jobs.append(job.split()[0])
                status = json.loads(output_of(settings.binary, "status", jobs[-1], "--json"))
                seconds.append(f"{status['ended'] - status['started']:.1f}")
            totals = summary_of(settings, jobs[1], "--against", jobs[0])["totals"]
        changes.append(100 * totals["change"] / (totals["cost"] - totals["change"]))
        rows.append([seed, *seconds, percent(changes[-1])])
    table = markdown_table(["Seed", "Seconds, equal", "Seconds, by need", "Change in cost"], rows)
    return Report(
        "Sharing by need", table, {f"cheaper: {percent(fmean(changes))}": fmean(changes) < 0}
    )


def large_summary(settings: Settings) -> Report:
    """`summary` of 10,000 plans of 100 stops, in a directory and in Redis"""
    plans, memory = settings.plans / "many", settings.plans / "peak-kilobytes"
    flags = [generated_problem(settings, "hard", 100, 10)] * 10_000
    print("Making 10,000 plans.", file=sys.stderr)
    rows, targets = [], {}
    with local_cluster(settings):
        job = output_of(
            settings.binary, "submit", *flags, "--iterations", 100, "-o", plans
        ).split()[0]
        sources: list[tuple[str, Path | str]] = [("Directory", plans), ("Job", job)]
        for label, source in sources:
            start = time.monotonic()
            output_of(
                "/usr/bin/time",
                "--format=%M",
                f"--output={memory}",
                settings.binary,
                "summary",
                source,
            )
            seconds, megabytes = time.monotonic() - start, int(memory.read_text()) * 1024 / 1e6
            rows.append([label, f"{seconds:.2f}", f"{megabytes:.0f}"])
            targets[f"{label}: under 2 s and 200 MB"] = seconds < 2 and megabytes < 200
    return Report("A large summary", markdown_table(["Source", "Seconds", "MB"], rows), targets)
