"""Strikes real clusters with faults while jobs run, and checks that nothing is lost.

The seed fixes the faults and their order; where they catch a cluster varies.
The exit status is 1 if a promise is broken, and the logs are then kept.
"""

import argparse
import random
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from statistics import median
from threading import Event

from campaign import Campaign
from faults import NETWORK_FAULTS, PROCESS_FAULTS, Fault, cast
from hosts import COORDINATORS, SERVERS, WORKERS, Containers, Hosts, Processes
from rig import ROOT, BrokenPromise, print_table, unwind_on_termination

RESUME_WITHIN = 5  # Seconds, from the choice of a new master.


def rounds(kinds: list[Fault], count: int, draw: random.Random) -> Iterator[list[Fault]]:
    """Every kind comes once before any comes again, and a quarter of rounds try to strike twice."""
    roles = cast(COORDINATORS[0], WORKERS[0], SERVERS[0])

    def touched(fault: Fault) -> set[str]:
        # A failover comes alone, since the time that it takes is promised.
        return {*roles["everyone" if fault.is_failover else fault.victim], *roles[fault.others]}

    faults = [each for _ in range(0, count, len(kinds)) for each in draw.sample(kinds, len(kinds))]
    del faults[count:]
    while faults:
        together = [faults.pop()]
        if draw.random() < 0.25 and faults and not touched(together[0]) & touched(faults[-1]):
            together.append(faults.pop())
        yield together


def run_side_by_side(clusters: list[Hosts], plan: list[list[Fault]], seed: int) -> list[Campaign]:
    """Each cluster takes the next round when it is whole. The first failure ends them all."""
    abandoned = Event()
    campaigns = [Campaign(hosts, seed + n, abandoned) for n, hosts in enumerate(clusters)]
    next_round = partial(next, iter(plan), None)
    with ThreadPoolExecutor(len(campaigns)) as threads:
        runs = {threads.submit(each.run, next_round): each for each in campaigns}
        try:
            for run in as_completed(runs):
                if isinstance(error := run.exception(), AssertionError | RuntimeError):
                    raise RuntimeError(f"{runs[run].hosts.directory.name}: {error}")
                run.result()
        finally:
            abandoned.set()
    return campaigns


def spread(lists: Iterable[list[float]]) -> str:
    seconds = [each for some in lists for each in some]
    return f"{median(seconds):.1f} / {max(seconds):.1f}" if seconds else "-"


def report(campaigns: list[Campaign], kinds: list[Fault], minutes: float) -> None:
    print(f"Seconds, as median / longest, with a lease of {campaigns[0].hosts.lease:g} s.\n")
    print_table(
        ["Fault", "Count", "Working again", "From the new master", "Whole again"],
        (
            [
                name,
                sum(each.counts[name] for each in campaigns),
                spread(each.ridden_out[name] for each in campaigns),
                spread(each.resumed[name] for each in campaigns),
                spread(each.whole_again[name] for each in campaigns),
            ]
            for name in (fault.name for fault in kinds)
        ),
    )
    customers = [each.customer for each in campaigns]
    print(
        f"\nNothing was lost in {sum(each.counts.total() for each in campaigns)} faults and"
        f" {minutes:.1f} minutes: {sum(len(each.collected) for each in customers)} jobs ended once,"
        f" {sum(each.plans for each in customers)} plans passed `check`, and"
        f" {sum(each.audit.readings for each in customers)} readings showed no stored best get"
        f" worse. An idle worker left {sum(each.departures for each in campaigns)} times."
        " No key, lease or task is left."
    )


def check_resumption(seconds: list[float]) -> None:
    if slow := [each for each in seconds if each > RESUME_WITHIN]:
        raise BrokenPromise(
            f"after {len(slow)} of {len(seconds)} failovers, work took more than"
            f" {RESUME_WITHIN} s to resume, and at most {max(slow):.1f} s"
        )


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/chaos", description=__doc__)
    add = parser.add_argument
    add("--faults", metavar="N", type=int, help="how many in all (one of each kind)")
    add("--clusters", metavar="N", type=int, default=1, help="that share them, side by side (1)")
    add("--only", metavar="TEXT", default="", help="the kinds with this in their name")
    add("--seed", metavar="N", type=int, default=1, help="default: 1")
    add("--lease", metavar="SECONDS", type=float, default=2, help="the coordinators' (2)")
    add("--local", action="store_true", help="processes on loopback: no Docker, no network cuts")
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp", help="default: build/flexvrp")
    add("--image", help=argparse.SUPPRESS)
    args = parser.parse_args()
    kinds = PROCESS_FAULTS + ([] if args.local else NETWORK_FAULTS)
    kinds = [kind for kind in kinds if args.only.lower() in kind.name.lower()]
    if not kinds:
        parser.error("--only: no kind of fault has this in its name")
    count = len(kinds) if args.faults is None else args.faults
    if count < 1 or not 1 <= args.clusters <= 16 or not 0.5 <= args.lease <= 20:
        parser.error(
            "--faults must be above 0, --clusters from 1 to 16, and --lease from 0.5 to 20"
        )

    unwind_on_termination()
    directory = Path(tempfile.mkdtemp(prefix="flexvrp-chaos-"))
    plan = list(rounds(kinds, count, random.Random(args.seed)))
    start = time.monotonic()
    try:
        with ExitStack() as stack:
            clusters: list[Hosts] = []
            for number in range(1, args.clusters + 1):
                where = args.binary.resolve(), directory / f"cluster-{number}", args.lease
                hosts = Processes(*where) if args.local else Containers(*where, args.image)
                clusters.append(stack.enter_context(closing(hosts)))
            campaigns = run_side_by_side(clusters, plan, args.seed)
        report(campaigns, kinds, (time.monotonic() - start) / 60)
        check_resumption([s for each in campaigns for some in each.resumed.values() for s in some])
    except (AssertionError, RuntimeError) as error:
        print(f"FAILED: {error}\nThe logs and Redis's data are in {directory}.", file=sys.stderr)
        return 1
    shutil.rmtree(directory)
    return 0


if __name__ == "__main__":
    sys.exit(main())
