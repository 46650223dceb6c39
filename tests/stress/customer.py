"""The campaign's stream of jobs: it submits them, checks their plans and deletes them."""

import json
import random
import shutil
import time
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from threading import Event

import redis

from audit import Audit
from replication import Replication
from rig import ENDED, PREFIX, BrokenPromise, eventually, output_of, run, write_problem

JOBS_AT_ONCE = 3
PATIENCE = 180  # Seconds, for Redis to come back or a job to end.
PAUSE = 0.3  # Seconds between readings.


class Customer:
    """serve() runs in a thread of its own. Others may use `adopted`, `files` and the events."""

    def __init__(self, binary: Path, directory: Path, servers: Replication, seed: int) -> None:
        self.binary = binary
        self.directory = directory
        self.redis_flags = servers.flags
        self.random = random.Random(seed)
        self.audit = Audit(servers.server, replicas=1)
        self.open_jobs: dict[str, float] = {}  # With when each was acknowledged.
        self.adopted: SimpleQueue[str] = SimpleQueue()  # Jobs of other threads.
        self.unconfirmed: set[str] = set()  # No replica is known to have had these.
        self.collected: set[str] = set()
        self.closing = Event()  # Submit no more.
        self.abandoned = Event()  # Give up at once.
        self.plans = self.keys_used = 0
        # From 400 stops on a problem is searched in regions, and with a matrix it is read apart.
        sizes = [5, 20, 30, 40, 60, 80, 100, 150, 400]
        self.files = [
            write_problem(directory / "problems" / f"{number}.json", stops, number)
            for number, stops in enumerate(sizes)
        ]
        self.files.append(write_problem(directory / "problems/matrix.json", 450, with_matrix=True))

    def serve(self) -> None:
        """Returns when `closing` is set and every job has been collected."""
        while not self.closing.is_set() or self.open_jobs or not self.adopted.empty():
            if self.abandoned.is_set():
                return
            while not self.adopted.empty():
                self.unconfirmed.add(job := self.adopted.get())
                self.open_jobs[job] = time.monotonic()
            with suppress(redis.RedisError):  # It is away, full, or without its replica.
                if len(self.open_jobs) < JOBS_AT_ONCE and not self.closing.is_set():
                    self.submit()
                for job in list(self.open_jobs):
                    self.follow(job)
            self.check_patience()
            time.sleep(PAUSE)
        self.collect_strays()

    def insist(self, *words: object) -> str:
        """Repeats a command for as long as it says that Redis fails, as a cron job would."""

        def attempt() -> list[str] | None:
            done = run(self.binary, *words, *self.redis_flags)
            if done.returncode == 1 and "Redis " in done.stderr and not self.abandoned.is_set():
                time.sleep(0.2)
                return None
            # An earlier try of `delete` may have got through.
            is_deleted = words[0] == "delete" and "no job" in done.stderr
            if done.returncode != 0 and not is_deleted:
                raise BrokenPromise(f"{words} exited with {done.returncode}: {done.stderr}")
            return [done.stdout.strip()]

        return eventually(attempt, PATIENCE, f"{words}")[0]

    def submit(self) -> None:
        choose = self.random.choice
        options: dict[str, float] = choose(
            [
                {"time": choose([0.2, 1, 3])},
                {"time": choose([1, 5]), "threads": 3},
                {"time": 2, "starts": 3, "resume": 1},
                {"iterations": 3000, "threads": 2},
                {"time": 1, "priority": 1},
            ]
        )
        # The two largest cost more processor time than all the others together.
        pool = self.files if self.random.random() < 0.25 else self.files[:-2]
        files = self.random.sample(pool, choose([1, 1, 2, 5]))
        if len(files) == 1:
            entry = {"name": files[0].stem, "problem": files[0].read_text(), **options}
            [job] = self.audit.confirmed(self.audit.pipeline().xadd(PREFIX + "queue", entry))
        else:
            self.keys_used += 1
            flags = [
                "--resume" if name == "resume" else f"--{name}={options[name]}" for name in options
            ]
            job = self.insist("submit", *files, *flags, "--key", self.keys_used, "--replicas", 1)
        self.open_jobs[job] = time.monotonic()

    def follow(self, job: str) -> None:
        state = self.audit.read(job)
        if state in ENDED:
            self.collect(job)
        elif state is None and job in self.unconfirmed:
            del self.open_jobs[job]
        elif state is None:
            raise BrokenPromise(f"job {job} is lost, though the replica had it")
        self.unconfirmed.discard(job)

    def check_patience(self) -> None:
        for job, since in self.open_jobs.items():
            if time.monotonic() - since > PATIENCE:
                raise BrokenPromise(f"job {job} has not ended after {PATIENCE} s")

    def collect(self, job: str) -> None:
        status = json.loads(self.insist("status", job, "--json"))
        if status["state"] != "done":
            raise BrokenPromise(f"job {job} is not done: {status}")
        plans = self.directory / "plans"
        plans.mkdir()
        self.insist("result", job, "-o", plans)
        for name in (problem["name"] for problem in status["problems"]):
            files = self.directory / "problems" / f"{name}.json", plans / f"{name}.json"
            checked = json.loads(output_of(self.binary, "check", *files, "--json"))
            self.audit.check_end(job, name, checked["cost"])
            self.plans += 1
        shutil.rmtree(plans)
        self.insist("delete", job)
        del self.open_jobs[job]
        self.collected.add(job)

    def collect_strays(self) -> None:
        """An XADD whose answer was lost makes a job too. A repeated `submit --key` must not."""
        for job in json.loads(self.insist("status", "--all", "--json"))["jobs"]:
            if job["id"] in self.collected:  # A failover has undone its deletion.
                self.insist("delete", job["id"])
            elif job["key"]:
                raise BrokenPromise(f"job {job['id']} repeats the key {job['key']}")
            else:
                self.open_jobs[job["id"]] = time.monotonic()
        while self.open_jobs and not self.abandoned.is_set():
            with suppress(redis.RedisError):
                for job in list(self.open_jobs):
                    self.follow(job)
            self.check_patience()
            time.sleep(PAUSE)
