"""How long the page of a large plan takes to write, to open and to answer a click.

Usage, after scripts/build --tests: PYTHONPATH=tests/stress /usr/bin/python3 benchmarks/page.py
"""

import argparse
import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from chromium_rig import start_chromium
from rig import ROOT, output_of, print_table, write_problem

# Clicks a button if it is given one, and otherwise counts from the request for the page. A frame
# has been drawn once the second one starts.
SECONDS_UNTIL_DRAWN = """
const [button, done] = arguments;
const start = button ? performance.now() : 0;
if (button) document.querySelector(button).click();
requestAnimationFrame(() => requestAnimationFrame(() => done((performance.now() - start) / 1000)));
"""


def seconds_to_run(*command: object) -> float:
    start = time.perf_counter()
    output_of(*command)
    return time.perf_counter() - start


def row(step: str, measure: Callable[[], float], runs: int) -> list[str]:
    seconds = [measure() for _ in range(runs)]
    return [step, f"{median(seconds):.2f}", f"{max(seconds):.2f}"]


def browser_rows(page: Path, runs: int) -> list[list[str]]:
    with start_chromium() as browser:
        browser.set_window_size(1280, 900)

        def opened(button: str | None = None) -> float:
            browser.get("about:blank")
            browser.get(page.as_uri())
            seconds = browser.execute_async_script(SECONDS_UNTIL_DRAWN, None)
            if button:
                seconds = browser.execute_async_script(SECONDS_UNTIL_DRAWN, button)
            return float(seconds)

        print(f"Chromium {browser.capabilities['browserVersion']}")
        return [
            row("Opening the page", opened, runs),
            row("Choosing a route", lambda: opened("#timeline [data-route='2'] button"), runs),
            row("Zooming the map by a step", lambda: opened("#map-in"), runs),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "flexvrp")
    parser.add_argument("--stops", type=int, default=5000)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        vans = [{"id": "van", "count": options.stops, "capacity": 160}]
        problem = write_problem(Path(scratch) / "problem.json", options.stops, vehicles=vans)
        plan, page = Path(scratch) / "plan.json", Path(scratch) / "plan.html"
        output_of(options.binary, "solve", problem, "--iterations", 5000, "-o", plan)
        report = [options.binary, "report", problem, plan, "-o", page]
        rows = [row("`report`", lambda: seconds_to_run(*report), options.runs)]
        rows += browser_rows(page, options.runs)
        print_table(["Step", "Median, s", "Slowest, s"], rows)
        routes = len(json.loads(plan.read_text())["routes"])
        print(f"{options.stops:,} stops on {routes} routes: {page.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
