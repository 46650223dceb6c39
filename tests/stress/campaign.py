"""One cluster under faults: it strikes, waits for the recovery, and times it."""

import json
import random
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack
from threading import Event
from typing import Any

import redis

from customer import Customer
from faults import Fault, cast, terminate
from hosts import COORDINATORS, EVERYONE, VISITOR, WORKERS, Hosts
from rig import PREFIX, Service, eventually

PATIENCE = 90  # Seconds, for the cluster to recover. A Sentinel that has stalled rests for 30.
PAUSE = 0.1  # Seconds between two looks, and so the precision of the times.


class Campaign:
    def __init__(self, hosts: Hosts, seed: int, abandoned: Event) -> None:
        self.hosts = hosts
        self.redis = hosts.redis
        self.draw = random.Random(seed)
        self.abandoned = abandoned
        self.customer = Customer(hosts.binary, hosts.directory, hosts.redis, seed)
        self.serving: Future[None] = Future()
        self.visitor: Service | None = None
        self.departures = 0  # Of the visitor, after it had joined.
        self.counts: Counter[str] = Counter()
        # Seconds, by the fault's name.
        self.ridden_out: dict[str, list[float]] = defaultdict(list)
        self.resumed: dict[str, list[float]] = defaultdict(list)
        self.whole_again: dict[str, list[float]] = defaultdict(list)

    def run(self, next_round: Callable[[], list[Fault] | None]) -> None:
        self.hosts.start(EVERYONE)
        with ThreadPoolExecutor(1) as thread:
            self.serving = thread.submit(self.customer.serve)
            try:
                self.await_whole()
                while faults := next_round():
                    names = " and ".join(fault.name for fault in faults)
                    clock = time.strftime("%H:%M:%S", time.gmtime())
                    sys.stderr.write(f"{clock} {self.hosts.directory.name}: {names}\n")
                    self.play(faults)
                self.conclude()
            finally:
                self.customer.abandoned.set()
                if self.visitor:
                    self.visitor.end()

    def invite_visitor(self) -> None:
        """It exits with 1 if it has found no coordinator."""
        if (self.visitor and self.visitor.poll() is None) or self.customer.closing.is_set():
            return
        if self.visitor and self.visitor.returncode not in (0, 1):
            raise RuntimeError(f"{VISITOR} ended with {self.visitor.returncode}")
        self.departures += bool(self.visitor and self.visitor.returncode == 0)
        command = ["nice", *self.hosts.command(VISITOR)]
        self.visitor = Service(command, self.hosts.directory / f"{VISITOR}.log")

    def wait(self, what: str, condition: Callable[[], Any], seconds: float = PATIENCE) -> Any:
        def attempt() -> Any:
            if self.abandoned.is_set():
                raise CancelledError
            if self.serving.done():
                self.serving.result()  # Raises what the customer found.
            self.invite_visitor()
            try:
                self.redis.look()  # Any fault, or mere load, can bring a failover about.
                return condition()
            except redis.RedisError:
                return None

        return eventually(attempt, seconds, what, PAUSE)

    def leader(self) -> str | None:
        holder = self.redis.server().get(PREFIX + "coordinator") or ""
        return next((n for n in COORDINATORS if holder.endswith(self.hosts.endpoint(n))), None)

    def workers(self) -> list[dict[str, Any]]:
        return [json.loads(each) for each in self.redis.server().lrange(PREFIX + "workers", 0, -1)]

    def worker_names(self) -> list[str]:
        return sorted(worker["name"] for worker in self.workers() if worker["name"] != VISITOR)

    def await_urgent_job(self) -> None:
        file = self.customer.files[0]
        entry = {"name": file.stem, "problem": file.read_text(), "iterations": 1, "priority": 9}
        jobs: dict[str, str] = {}  # By master: it waits for no replica, so a failover can lose it.

        def ended_job() -> str | None:
            master, server = self.redis.master, self.redis.server()
            if master not in jobs:
                jobs.clear()
                jobs[master] = server.xadd(PREFIX + "queue", entry)
            return jobs[master] if server.hget(f"{PREFIX}job:{jobs[master]}", "ended") else None

        self.customer.adopted.put(self.wait("the end of an urgent job", ended_job))

    def await_whole(self) -> None:
        self.wait("a master with a replica", self.redis.is_whole)
        self.await_urgent_job()
        self.wait("every worker", lambda: self.worker_names() == WORKERS)
        self.hosts.restrain_searches()
        if down := self.hosts.not_running():
            raise RuntimeError(f"{down} ended unasked")

    def await_work_without(self, victim: str) -> None:
        def is_replaced() -> bool:
            return self.leader() not in (None, victim) and victim not in self.worker_names()

        self.wait(f"the cluster to do without {victim}", is_replaced)
        self.await_urgent_job()

    def await_failover(self, fault: Fault, old_master: str) -> None:
        self.wait(f"a master in place of {old_master}", lambda: self.redis.master != old_master)
        chosen = time.monotonic()
        self.await_urgent_job()
        self.resumed[fault.name].append(time.monotonic() - chosen)

    def play(self, faults: list[Fault]) -> None:
        first, draw = faults[0], self.draw
        # Short faults end before anyone has noticed, or just as they do.
        lasts = len(faults) == 1 and first.is_ridden_out and draw.random() < 0.6
        calm, length = draw.random() * 0.5, draw.random() * 1.5 * self.hosts.lease
        time.sleep(calm)
        leader = self.wait("a leader", lambda: self.redis.is_whole() and self.leader())
        roles = cast(leader, draw.choice(WORKERS), self.redis.master)
        with ExitStack() as mending:
            struck = time.monotonic()
            for fault in faults:
                mending.enter_context(
                    fault.action(self.hosts, roles[fault.victim], roles[fault.others])
                )
                self.counts[fault.name] += 1
            if first.is_failover:
                self.await_failover(first, roles["master"][0])
            elif lasts:
                self.await_work_without(roles[first.victim][0])
            else:
                time.sleep(length)
            if first.is_failover or lasts:
                self.ridden_out[first.name].append(time.monotonic() - struck)
        mended = time.monotonic()
        self.await_whole()
        for fault in faults:
            self.whole_again[fault.name].append(time.monotonic() - mended)

    def conclude(self) -> None:
        self.customer.closing.set()
        self.wait("the last jobs", lambda: self.redis.is_whole() and self.serving.done(), 400)
        self.serving.result()
        self.wait("idle workers", lambda: [each["busy"] for each in self.workers()] == [0, 0, 0])
        terminate(self.hosts, WORKERS)
        leader = self.wait("a leader", self.leader)
        terminate(self.hosts, [name for name in COORDINATORS if name != leader])
        terminate(self.hosts, [leader])
        self.customer.audit.read_events()
        self.customer.audit.check_no_leak()
