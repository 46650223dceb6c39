"""Watches Redis during the campaign, and finds what the cluster has lost, repeated or leaked."""

import json
from collections import Counter
from collections.abc import Callable
from typing import Any

import redis

from rig import ENDED, PREFIX, BrokenPromise

Rank = tuple[int, int, float]  # Unserved priority, unserved stops, then cost.


class Audit:
    """Its checks raise BrokenPromise. One thread makes every call."""

    def __init__(self, master: Callable[[], redis.Redis], replicas: int) -> None:
        self.master = master
        self.replicas = replicas
        self.last_event = "0"
        self.ends: Counter[tuple[str, str | None]] = Counter()  # By job, and problem if any.
        self.bests: dict[tuple[str, str], Rank] = {}
        self.readings = 0

    def pipeline(self) -> Any:
        return self.master().pipeline(transaction=False)  # WAIT does not wait in a transaction.

    def confirmed(self, pipeline: Any) -> list[Any]:
        """Its replies, once the replicas have all that its commands saw or did."""
        pipeline.publish("audit", "")  # It is replicated, and so gives WAIT something to wait for.
        *replies, _, replicas = pipeline.wait(self.replicas, 1000).execute()
        if replicas < self.replicas:
            raise redis.RedisError("no replica has confirmed it, so a failover may undo it")
        return list(replies)

    def read(self, job: str) -> str | None:
        """The job's state. No stored best may be worse than at the last reading, or gone."""
        key = f"{PREFIX}job:{job}"
        # In the order in which a job is written, since it can move on between any two commands.
        reading = self.pipeline().xrange(PREFIX + "queue", job, job).hget(key, "state")
        reading.lrange(f"{key}:names", 0, -1).hgetall(f"{key}:progress")
        reading.zrange(f"{key}:costs", 0, -1, withscores=True)
        reading.xrange(PREFIX + "events", f"({self.last_event}")
        entry, state, names, progress, costs, events = self.confirmed(reading)
        self.note_events(events)
        for name in names:
            self.note_best(job, name, json.loads(progress.get(name, "{}")), dict(costs))
        return state or ("queued" if entry else None)

    def read_events(self) -> None:
        self.note_events(self.master().xrange(PREFIX + "events", f"({self.last_event}"))

    def note_events(self, events: list[tuple[str, dict[str, str]]]) -> None:
        for self.last_event, event in events:
            if event["event"].removeprefix("problem_") not in ENDED:
                continue
            subject = event["job"], event.get("problem")
            self.ends[subject] += 1
            if self.ends[subject] > 1:
                raise BrokenPromise(f"{subject} ended twice")

    def note_best(
        self, job: str, name: str, stored: dict[str, Any], costs: dict[str, float]
    ) -> None:
        earlier = self.bests.get((job, name))
        best = None
        if "cost" in stored:
            best = stored.get("unserved_priority", 0), stored["unserved"], costs[name]
        if earlier and (not best or best > earlier):
            raise BrokenPromise(f"the best of {name} in job {job} went from {earlier} to {best}")
        if best:
            self.bests[job, name] = best
            self.readings += 1

    def check_end(self, job: str, name: str, cost: float) -> None:
        """`cost` is that of the plan which `result` wrote, by `check`."""
        if self.ends[job, None] != 1 or self.ends[job, name] != 1:
            raise BrokenPromise(f"the end of {name} in job {job} was not announced")
        if abs(cost - (stored := self.bests.pop((job, name))[-1])) > 1e-6 * stored:
            raise BrokenPromise(f"{name} in job {job} costs {cost}, but {stored} is stored")

    def check_no_leak(self) -> None:
        """For when every job is deleted, and the coordinators have stopped."""
        server = self.master()
        lasting = {PREFIX + name for name in ("queue", "events", "fence", "revision", "totals")}
        # What a submission uploaded before it lost its connection expires by itself.
        leaked = [
            key
            for key in set(server.scan_iter()) - lasting
            if not key.startswith(PREFIX + "problem:") or server.ttl(key) == -1
        ]
        if leaked:
            raise BrokenPromise(f"keys leaked: {sorted(leaked)}")
        groups = server.xinfo_groups(PREFIX + "queue")
        if server.xlen(PREFIX + "queue") or any(group["pending"] for group in groups):
            raise BrokenPromise("entries are left in the queue")
