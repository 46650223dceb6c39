"""Measures flexvrp on public data, and prints a Markdown table for each suite.

The exit status is 1 if a run fails, the referee refuses a plan, or a target is missed.
"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import programs
import quality
import speed
from harness import ROOT, BenchmarkError, Report, Settings, output_of

SUITES: dict[str, Callable[[Settings], Report]] = {
    "table1": quality.table1,
    "table1-ils": quality.table1_ils,
    "solomon": quality.solomon,
    "homberger": quality.homberger,
    "multi-window": quality.multi_window,
    "ortec": quality.ortec,
    "loading": speed.loading,
    "overshoot": speed.overshoot,
    "dp-reuse": programs.dp_reuse,
    "cluster": programs.cluster,
}


def parse_arguments() -> argparse.Namespace:
    listing = "".join(f"\n  {name:14}{suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        description=__doc__,
        epilog=f"suites:{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("data", metavar="DATA_DIR", type=Path, help="laid out as in docs/benchmarks.md")
    add("suites", metavar="SUITE", nargs="*", default=list(SUITES), help="default: all")
    add("--referee", type=Path, help="default: DATA_DIR/../tools/referee.py")
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp", help="default: build/flexvrp")
    add("--seeds", metavar="N", type=int, default=1, help="run seeds 1 to N (1)")
    add("--time-scale", metavar="X", type=float, default=1, help="multiply every budget (1)")
    add("--jobs", metavar="N", type=int, default=1, help="one-thread runs at a time (1)")
    add("--plans", metavar="DIR", type=Path, help="keep the plans here")
    args = parser.parse_intermixed_args()

    args.referee = args.referee or args.data.resolve().parent / "tools" / "referee.py"
    if unknown := [name for name in args.suites if name not in SUITES]:
        parser.error(f"unknown suite {unknown[0]}; the suites are {', '.join(SUITES)}")
    if min(args.seeds, args.time_scale, args.jobs) <= 0:
        parser.error("--seeds, --time-scale and --jobs must be above 0")
    if not args.data.is_dir():
        parser.error(f"{args.data} is no directory")
    if not args.referee.is_file():
        parser.error(f"no referee at {args.referee}; give --referee")
    return args


def conditions(settings: Settings) -> str:
    facts = Path("/proc/cpuinfo").read_text().splitlines()
    models = [line.partition(":")[2].strip() for line in facts if line.startswith("model name")]
    return (
        f"{output_of(settings.binary, '--version').strip()} on {len(os.sched_getaffinity(0))} cores"
        f" of {models[0] if models else platform.machine()}, with `--seeds {settings.seeds}"
        f" --time-scale {settings.time_scale:g} --jobs {settings.jobs}`.\n"
    )


def main() -> int:
    args = parse_arguments()
    status = 0
    with tempfile.TemporaryDirectory(prefix="flexvrp-benchmark-") as scratch:
        plans = args.plans or Path(scratch)
        plans.mkdir(parents=True, exist_ok=True)
        paths = args.data, args.binary.resolve(), args.referee, plans
        settings = Settings(*paths, args.seeds, args.time_scale, args.jobs)
        print(conditions(settings), flush=True)
        for name in args.suites:
            try:
                report = SUITES[name](settings)
            except (BenchmarkError, OSError) as error:
                report = Report(name, f"```\n{error}\n```", {"the suite runs to its end": False})
            print(report, flush=True)
            if not all(report.targets.values()):
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
