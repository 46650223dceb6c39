"""Measures flexvrp and its peers on public data, and prints a Markdown table for each suite.

The exit status is 1 if a run fails, the referee refuses a plan, or a target is missed.
"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import batches
import budgets
import cluster
import company_days
import everyday
import fleets
import programs
import python_package
import quality
import rivals
import scaling
import signature
import sizes
import speed
import tight_plans
import tuning
import vroom_day
from contest import OVERVIEW, VROOM
from harness import ROOT, BenchmarkError, Report, Settings, markdown_table, output_of

SUITES: dict[str, Callable[[Settings], Report]] = {
    "homberger": rivals.homberger,
    "ortec": rivals.ortec,
    "solomon": rivals.solomon,
    "cvrp": rivals.cvrp,
    "mdvrptw": rivals.family("MDVRPTW", "several depots and a longest day"),
    "sdvrptw": rivals.family("SDVRPTW", "stops that allow only some vehicles"),
    "hfvrp": rivals.family("HFVRP", "mixed fleets", VROOM),
    "pcvrptw": rivals.family("PCVRPTW", "optional stops"),
    "mtvrptwr": rivals.family("MTVRPTWR", "reloads and release times"),
    "vrpb": rivals.family("VRPB", "deliveries, then pickups"),
    "gvrp": everyday.alternatives,
    "split": everyday.split,
    "rides": everyday.rides,
    "soft-windows": rivals.soft_windows,
    "multi-window": rivals.multi_window,
    "table1": batches.table1,
    "solomon-flexible": quality.solomon_flexible,
    "solomon-fleet": fleets.solomon,
    "homberger-fleet": fleets.homberger,
    "li-lim": fleets.li_lim,
    "li-lim-peers": fleets.li_lim_peers,
    "li-lim-400": fleets.li_lim_400,
    "day-speed": company_days.speed,
    "day-quality": company_days.quality,
    "vroom-day": vroom_day.suite,
    "homberger-flexible": quality.homberger_flexible,
    "belgium": quality.belgium,
    "xl": quality.xl,
    "tsp": quality.tsp,
    "wide": quality.wide,
    "wide-flexible": quality.wide_flexible,
    "sartori": fleets.sartori,
    "planted": tight_plans.mixes,
    "no-slack": tight_plans.no_slack,
    "odd-shapes": tight_plans.odd_shapes,
    "converged": budgets.converged,
    "seconds": budgets.seconds,
    "minute": budgets.minute,
    "long": budgets.long,
    "long-flexible": budgets.long_flexible,
    "slots": budgets.slots,
    "endurance": budgets.endurance,
    "ils": quality.ils,
    "generality": scaling.generality,
    "threads": scaling.threads,
    "large": scaling.large,
    "huge": scaling.huge,
    "sizes": sizes.sizes,
    "two-workers": cluster.two_workers,
    "sharing": cluster.sharing,
    "cluster-problem": cluster.one_problem,
    "cluster-batch": cluster.batch,
    "cluster-deadline": cluster.one_deadline,
    "cluster-latency": cluster.latency,
    "by-need": batches.by_need,
    "large-summary": batches.large_summary,
    "python": python_package.suite,
    "loading": speed.loading,
    "overshoot": speed.overshoot,
    "dp-reuse": programs.dp_reuse,
    "signature": signature.signature,
    "tune": tuning.tune,
}
QUICK_SUITES = ["homberger", "ortec", "solomon", "solomon-flexible", "generality", "signature"]


def parse_arguments() -> argparse.Namespace:
    listing = "".join(f"\n  {name:20}{suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        description=__doc__,
        epilog=f"suites:{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("data", metavar="DATA_DIR", type=Path, help="laid out as in docs/benchmarking.md")
    add("suites", metavar="SUITE", nargs="*", help="default: all but tune")
    add(
        "--referee",
        type=Path,
        default=ROOT / "tests" / "referee" / "referee.py",
        help="default: ours",
    )
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp", help="default: build/flexvrp")
    add("--seeds", metavar="N", type=int, default=1, help="run seeds 1 to N (1)")
    add("--time-scale", metavar="X", type=float, help="multiply every budget (1)")
    add("--every", metavar="N", type=int, help="take every Nth instance of each suite (1)")
    add("--only", metavar="NAMES", default="*", help="take only such instances: 'PR01,R2*'")
    add("--whole-sets", action="store_true", help="all of a family, not just the manual's sample")
    add("--no-peers", action="store_true", help="run no other solver; no target that needs one")
    add("--quick", action="store_true", help="a few suites, --every 6 --time-scale 0.1; no target")
    add("--jobs", metavar="N", type=int, default=1, help="one-thread runs at a time (1)")
    add("--plans", metavar="DIR", type=Path, help="keep the plans here")
    add("--plots", metavar="DIR", type=Path, help="write the plots of gap over time here")
    args = parser.parse_intermixed_args()

    args.suites = args.suites or (
        QUICK_SUITES if args.quick else [name for name in SUITES if name != "tune"]
    )
    if args.every is None:
        args.every = 6 if args.quick else 1
    if args.time_scale is None:
        args.time_scale = 0.1 if args.quick else 1
    if unknown := [name for name in args.suites if name not in SUITES]:
        parser.error(f"unknown suite {unknown[0]}; the suites are {', '.join(SUITES)}")
    if min(args.seeds, args.time_scale, args.jobs, args.every) <= 0:
        parser.error("--seeds, --time-scale, --jobs and --every must be above 0")
    if not args.data.is_dir():
        parser.error(f"{args.data} is no directory")
    if not args.referee.is_file():
        parser.error(f"no referee at {args.referee}")
    return args


def conditions(settings: Settings) -> str:
    facts = Path("/proc/cpuinfo").read_text().splitlines()
    models = [line.partition(":")[2].strip() for line in facts if line.startswith("model name")]
    return (
        f"{output_of(settings.binary, '--version').strip()} on {len(os.sched_getaffinity(0))} cores"
        f" of {models[0] if models else platform.machine()}, with `--seeds {settings.seeds}"
        f" --time-scale {settings.time_scale:g} --jobs {settings.jobs} --every {settings.every}`.\n"
    )


def main() -> int:
    args = parse_arguments()
    status = 0
    with tempfile.TemporaryDirectory(prefix="flexvrp-benchmark-") as scratch:
        plans = args.plans or Path(scratch)
        plans.mkdir(parents=True, exist_ok=True)
        paths = args.data, args.binary.resolve(), args.referee, plans
        settings = Settings(
            *paths,
            args.seeds,
            args.time_scale,
            args.jobs,
            args.every,
            args.plots,
            not args.no_peers,
            args.only,
            args.whole_sets,
        )
        print(conditions(settings), flush=True)
        overview = []
        for name in args.suites:
            try:
                report = SUITES[name](settings)
                if args.quick:
                    report.targets.clear()
            except (BenchmarkError, OSError) as error:
                report = Report(name, f"```\n{error}\n```", {"the suite runs to its end": False})
            print(report, flush=True)
            if not all(report.targets.values()):
                status = 1
            overview += [report.overview] if report.overview else []
        if len(overview) > 1:
            print(Report("Every family", markdown_table(OVERVIEW, overview)))
    return status


if __name__ == "__main__":
    sys.exit(main())
