"""Strikes a real cluster with faults while jobs run, and checks that nothing is lost.

The seed fixes the faults, their order and their lengths; where they catch the cluster varies.
The exit status is 1 if a promise is broken, and the logs are then kept.
"""

import argparse
import json
import random
import shutil
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median
from typing import Any

import redis

from audit import connect
from customer import Customer
from faults import NETWORK_FAULTS, PROCESS_FAULTS, Fault, cast, terminate
from hosts import COORDINATORS, EVERYONE, WORKERS, Containers, Hosts, Processes
from rig import PREFIX, ROOT, eventually, print_table, unwind_on_termination

PATIENCE = 60  # Seconds, for the cluster to recover.


def rounds(kinds: list[Fault], count: int, draw: random.Random) -> Iterator[list[Fault]]:
    """Every kind comes once before any comes again, and a quarter of rounds try to strike twice."""
    roles = cast(COORDINATORS[0], WORKERS[0])

    def touched(fault: Fault) -> set[str]:
        return {*roles[fault.victim], *roles[fault.others]}

    faults = [each for _ in range(0, count, len(kinds)) for each in draw.sample(kinds, len(kinds))]
    del faults[count:]
    while faults:
        together = [faults.pop()]
        if draw.random() < 0.25 and faults and not touched(together[0]) & touched(faults[-1]):
            together.append(faults.pop())
        yield together


class Campaign:
    def __init__(self, hosts: Hosts, customer: Customer, serving: Future[None]) -> None:
        self.hosts = hosts
        self.customer = customer
        self.serving = serving
        self.server = connect(hosts.redis_port)
        self.counts: Counter[str] = Counter()
        self.ridden_out: dict[str, list[float]] = defaultdict(list)
        self.whole_again: dict[str, list[float]] = defaultdict(list)

    def wait(self, what: str, condition: Callable[[], Any]) -> Any:
        def attempt() -> Any:
            if self.serving.done():
                self.serving.result()  # Raises what the customer found.
            try:
                return condition()
            except redis.RedisError:
                return None

        return eventually(attempt, PATIENCE, what)

    def leader(self) -> str | None:
        holder = self.server.get(PREFIX + "coordinator") or ""
        return next((n for n in COORDINATORS if holder.endswith(self.hosts.endpoint(n))), None)

    def workers(self) -> list[dict[str, Any]]:
        return [json.loads(each) for each in self.server.lrange(PREFIX + "workers", 0, -1)]

    def worker_names(self) -> list[str]:
        return sorted(worker["name"] for worker in self.workers())

    def await_urgent_job(self) -> None:
        file = self.customer.files[0]
        entry = {"name": file.stem, "problem": file.read_text(), "iterations": 1, "priority": 9}
        job = self.wait("Redis to take a job", lambda: self.server.xadd(PREFIX + "queue", entry))
        self.wait(f"the end of job {job}", lambda: self.server.hget(f"{PREFIX}job:{job}", "ended"))
        self.customer.adopted.put(job)

    def await_whole(self) -> None:
        self.await_urgent_job()
        self.wait("every worker", lambda: self.worker_names() == WORKERS)
        if down := self.hosts.not_running():
            raise RuntimeError(f"{down} ended unasked")

    def await_work_without(self, victim: str) -> None:
        def is_replaced() -> bool:
            return self.leader() not in (None, victim) and victim not in self.worker_names()

        self.wait(f"the cluster to do without {victim}", is_replaced)
        self.await_urgent_job()

    def play(self, faults: list[Fault], draw: random.Random) -> None:
        roles = cast(self.wait("a leader", self.leader), draw.choice(WORKERS))
        first = faults[0]
        # Short faults end before anyone has noticed, or just as they do.
        lasts = len(faults) == 1 and first.is_ridden_out and draw.random() < 0.6
        calm, length = draw.random() * 0.5, draw.random() * 1.5 * self.hosts.lease
        time.sleep(calm)
        with ExitStack() as mending:
            struck = time.monotonic()
            for fault in faults:
                mending.enter_context(
                    fault.action(self.hosts, roles[fault.victim], roles[fault.others])
                )
                self.counts[fault.name] += 1
            if lasts:
                self.await_work_without(roles[first.victim][0])
                self.ridden_out[first.name].append(time.monotonic() - struck)
            else:
                time.sleep(length)
        mended = time.monotonic()
        self.await_whole()
        for fault in faults:
            self.whole_again[fault.name].append(time.monotonic() - mended)

    def conclude(self) -> None:
        self.customer.closing.set()
        self.serving.result()
        self.wait("idle workers", lambda: [each["busy"] for each in self.workers()] == [0, 0, 0])
        terminate(self.hosts, WORKERS)
        leader = self.wait("a leader", self.leader)
        terminate(self.hosts, [name for name in COORDINATORS if name != leader])
        terminate(self.hosts, [leader])
        self.customer.audit.read_events()
        self.customer.audit.check_no_leak()

    def report(self, kinds: list[Fault]) -> None:
        def spread(seconds: list[float]) -> str:
            return f"{median(seconds):.1f} / {max(seconds):.1f}" if seconds else "-"

        print(f"Seconds, as median / longest, with a lease of {self.hosts.lease:g} s.\n")
        print_table(
            ["Fault", "Count", "Working again while it lasts", "Whole again after its end"],
            (
                [
                    name,
                    self.counts[name],
                    spread(self.ridden_out[name]),
                    spread(self.whole_again[name]),
                ]
                for name in (fault.name for fault in kinds)
            ),
        )
        customer = self.customer
        print(
            f"\nNothing was lost in {self.counts.total()} faults: {customer.jobs} jobs ended once,"
            f" {customer.plans} plans passed `check`, and {customer.audit.readings} readings"
            " showed no stored best get worse. No key, lease or task is left."
        )


def run_campaign(hosts: Hosts, count: int, seed: int) -> None:
    kinds = PROCESS_FAULTS + (NETWORK_FAULTS if isinstance(hosts, Containers) else [])
    draw = random.Random(seed)
    customer = Customer(hosts.binary, hosts.directory, hosts.redis_port, seed)
    hosts.start(EVERYONE)
    with ThreadPoolExecutor(1) as thread:
        campaign = Campaign(hosts, customer, thread.submit(customer.serve))
        try:
            campaign.await_whole()
            for faults in list(rounds(kinds, count, draw)):
                names = " and ".join(fault.name for fault in faults)
                clock = time.strftime("%H:%M:%S", time.gmtime())
                print(f"{clock} {campaign.counts.total() + 1}: {names}", file=sys.stderr)
                campaign.play(faults, draw)
            campaign.conclude()
        finally:
            customer.abandoned.set()
    campaign.report(kinds)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/chaos", description=__doc__)
    add = parser.add_argument
    add("--faults", metavar="N", type=int, default=500, help="how many (500)")
    add("--seed", metavar="N", type=int, default=1, help="default: 1")
    add("--lease", metavar="SECONDS", type=float, default=2, help="the coordinators' (2)")
    add("--local", action="store_true", help="processes on loopback: no Docker, no network cuts")
    add("--binary", type=Path, default=ROOT / "build" / "flexvrp", help="default: build/flexvrp")
    add("--image", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.faults < 1 or not 0.5 <= args.lease <= 20:
        parser.error("--faults must be above 0, and --lease from 0.5 to 20")

    unwind_on_termination()
    directory = Path(tempfile.mkdtemp(prefix="flexvrp-chaos-"))
    where = args.binary.resolve(), directory, args.lease
    try:
        with closing(Processes(*where) if args.local else Containers(*where, args.image)) as hosts:
            run_campaign(hosts, args.faults, args.seed)
    except (AssertionError, RuntimeError) as error:
        print(f"FAILED: {error}\nThe logs and Redis's data are in {directory}.", file=sys.stderr)
        return 1
    shutil.rmtree(directory)
    return 0


if __name__ == "__main__":
    sys.exit(main())
