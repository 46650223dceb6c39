"""Time and memory at the usual size and at ten times that, on generated problems."""

import json
import math
import os
import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from harness import BenchmarkError, Report, Settings, markdown_table, output_of
from instances import generated_problem

ITERATIONS = 5000
STOPS_PER_ROUTE = 20
SIDE = 100  # Of the square that the stops lie in.


def with_coordinates(settings: Settings, stops: int) -> Path:
    return generated_problem(settings, "soft", stops, STOPS_PER_ROUTE)


def rows_of(problem: dict[str, Any]) -> Iterator[str]:
    """Whole-number distances. The places move to a grid, so that each can be looked up."""
    places = [(int(each["x"]), int(each["y"])) for each in problem["depots"] + problem["stops"]]
    span = range(-SIDE, SIDE)
    texts = [str(round(math.hypot(across, up))) for across in span for up in span]
    cells = [2 * SIDE * x + y for x, y in places]
    centre = 2 * SIDE * SIDE + SIDE
    for cell in cells:
        shift = centre - cell
        yield ",".join([texts[other + shift] for other in cells])


def with_json_matrix(settings: Settings, stops: int) -> Path:
    problem = json.loads(with_coordinates(settings, stops).read_text())
    problem["travel"]["distance"] = "ROWS"
    head, tail = json.dumps(problem).split('"ROWS"')
    file = settings.plans / "json-matrix.json"
    with file.open("w") as out:
        out.write(f"{head}[")
        out.writelines(f"{',' if at else ''}[{row}]" for at, row in enumerate(rows_of(problem)))
        out.write(f"]{tail}")
    return file


def with_csv_matrix(settings: Settings, stops: int) -> Path:
    problem = json.loads(with_coordinates(settings, stops).read_text())
    file = settings.plans / "csv-matrix.json"
    with file.with_suffix(".csv").open("w") as out:
        out.writelines(f"{row}\n" for row in rows_of(problem))
    problem["travel"]["distance"] = file.with_suffix(".csv").name
    file.write_text(json.dumps(problem))
    return file


def with_pieces(settings: Settings, pieces: int) -> Path:
    """1,000 stops, each of which prices the day in slots of its own, with jumps between them."""
    problem = json.loads(with_coordinates(settings, 1000).read_text())
    rng = random.Random(1)
    horizon = 60 * STOPS_PER_ROUTE
    for stop in problem["stops"]:
        del stop["windows"], stop["early_cost"], stop["late_cost"]
        ends = [0, *sorted(rng.sample(range(1, horizon), pieces - 1)), None]
        stop["start_cost"] = [
            {"from": start, "to": end, "cost": rng.randrange(30), "slope": rng.randrange(3) / 10}
            for start, end in zip(ends, ends[1:], strict=False)
        ]
    file = settings.plans / "pieces.json"
    file.write_text(json.dumps(problem))
    return file


def measure(settings: Settings, *arguments: object, refusal: str | None = None) -> list[str]:
    """Seconds and peak megabytes of one command, which may end with the given refusal."""
    memory = settings.plans / "peak-kilobytes"
    start = time.monotonic()
    try:
        output_of("/usr/bin/time", "-qf%M", f"--output={memory}", settings.binary, *arguments)
    except BenchmarkError as error:
        if refusal is None or not str(error).endswith(refusal):
            raise
    seconds = time.monotonic() - start
    return [f"{seconds:.2f}", f"{int(memory.read_text()) * 1024 / 1e6:,.0f}"]


def row_for(settings: Settings, label: str, make: Callable[[], Path]) -> list[str]:
    print(label, file=sys.stderr)
    file, plan = make(), settings.plans / "plan.json"
    inputs = [each for each in (file, file.with_suffix(".csv")) if each.exists()]
    megabytes = sum(each.stat().st_size for each in inputs) / 1e6
    solving = measure(
        settings, "solve", file, "--iterations", ITERATIONS, "--threads", 1, "-o", plan
    )
    checking = measure(settings, "check", file, plan)
    # check reads the problem first, and then refuses a plan that is empty.
    reading = measure(settings, "check", file, os.devnull, refusal=f"{os.devnull}: is empty")
    for each in inputs:
        each.unlink()
    return [label, f"{megabytes:,.1f}", *reading, *checking, *solving]


def sizes(settings: Settings) -> Report:
    """Time and memory for 1,000 and 10,000 generated stops, and 10 and 100 pieces a function"""
    kinds = {
        "coordinates": with_coordinates,
        "matrix in JSON": with_json_matrix,
        "matrix as CSV": with_csv_matrix,
    }
    problems = {
        f"{stops:,} stops, {kind}": partial(make, settings, stops)
        for kind, make in kinds.items()
        for stops in (1000, 10_000)
    }
    for pieces in (10, 100):
        problems[f"1,000 stops, {pieces} pieces each"] = partial(with_pieces, settings, pieces)
    rows = [row_for(settings, label, make) for label, make in problems.items()]
    steps = ["Read", "`check`", "`solve`"]
    header = ["Problem", "Input MB", *(f"{step}, {unit}" for step in steps for unit in ("s", "MB"))]
    note = f"MB is peak memory. `solve` makes {ITERATIONS:,} iterations on one thread."
    return Report("Sizes", f"{markdown_table(header, rows)}\n\n{note}")
