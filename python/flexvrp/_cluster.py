"""Jobs on a cluster, which is reached through its Redis alone."""

from __future__ import annotations

import json
import math
import os
import secrets
import time
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from flexvrp import _core
from flexvrp._errors import InputError, decoded, warn_of, with_keywords
from flexvrp._flags import split_off, to_bytes, to_flags
from flexvrp._inputs import read_inputs
from flexvrp._plan import Plan, PlanLike, plan_source
from flexvrp._problem import Problem, ProblemLike
from flexvrp._progress import NotebookLine

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from flexvrp._keyword_types import RedisKeywords, SubmitKeywords

POLL_SECONDS = 0.1
PATIENCE_SECONDS = 60  # For a Redis that goes away during `wait`.
UNFINISHED = ("queued", "running")
VOLATILE_REDIS = b"volatile-redis"


class Status(dict[str, Any]):
    """What `flexvrp status --json` prints. `status.state` is `status["state"]`."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"the status has no {name!r}, but {', '.join(self)}")
        return self[name]


class JobError(RuntimeError):
    """A job was cancelled, or one of its problems failed. `Job.results` has what was planned."""


def _status(text: bytes) -> Status:
    status: Status = json.loads(text, object_hook=Status)
    return status


class Cluster:
    """The cluster whose Redis is at `redis`: by default $FLEXVRP_REDIS, and then this machine's.

    It connects at first use. Any call raises `ConnectionError` if Redis cannot be reached, and
    `ConnectionRefusedError` if it refuses the login. So does `submit` if Redis could lose the job,
    unless `accept` has "volatile-redis".
    """

    def __init__(self, redis: str | None = None, **keywords: Unpack[RedisKeywords]) -> None:
        self._flags = to_flags("redis", {"redis": redis, **keywords})
        self._connections = {os.getpid(): _core.Connection(self._flags)}

    @property
    def _connection(self) -> _core.Connection:
        # A forked process must not speak on its parent's socket.
        if os.getpid() not in self._connections:
            self._connections[os.getpid()] = _core.Connection(self._flags)
        return self._connections[os.getpid()]

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_connections": {}}

    def submit(
        self,
        problems: ProblemLike | Iterable[ProblemLike] | None = None,
        *,
        initial: Job | PlanLike | Sequence[PlanLike | None] | None = None,
        **keywords: Unpack[SubmitKeywords],
    ) -> Job:
        """Queues one problem or several as a job, which is safe in Redis once this returns.

        The keywords are the flags of `flexvrp submit`, with `seconds` for `--time`. For a list of
        problems, `initial` may be a list with a plan or None for each. With an earlier `Job`, each
        problem starts from the plan of its name there.
        """
        options: dict[str, object] = dict(keywords)
        reading = split_off("read", options)
        accepted = [name for _, name in to_flags("read", {"accept": reading.get("accept")})]
        if VOLATILE_REDIS in accepted:  # It is about the cluster, and no reason to read anew.
            options["accept"] = VOLATILE_REDIS.decode()
            reading["accept"] = [os.fsdecode(n) for n in accepted if n != VOLATILE_REDIS] or None
        flags = to_flags("job", options)
        batch = _core.Batch(to_flags("batch", split_off("batch", options)))
        earlier = initial._id if isinstance(initial, Job) else None
        entries = [
            (
                each.problem._held if each.problem else None,
                None if each.initial is None else plan_source(each.initial, "initial"),
                each.search_flags,
                each.name,
                each.failure.encode(errors="replace"),
            )
            for each in read_inputs(problems, None if earlier else initial, batch, reading)
        ]
        holder = secrets.token_hex(8)
        job_id, notes = self._connection.submit(entries, flags, holder, earlier)
        warn_of(notes)
        return Job(self, job_id, holder)

    def job(self, id: str | None = None, *, key: str | None = None) -> Job:
        """An earlier job, by its id or by the key that it was submitted with."""
        if (id is None) == (key is None):
            raise InputError("give a job's id or its `key`")
        found = self._connection.with_key(to_bytes(key, "`key`")) if id is None else id
        job = Job(self, found, secrets.token_hex(8))
        job._brief()
        return job

    def status(self) -> Status:
        """The coordinator, the workers, every unfinished job and the latest 100 others."""
        return _status(self._connection.cluster_json(100))


def _plan_of(held: _core.Plan) -> Plan:
    problem = held.problem()
    return Plan(held, Problem._of(problem, files=tuple(problem.files())))


class _Outcome(NamedTuple):
    name: str
    failure: bytes | None
    is_bad_input: bool
    plan: Plan | None


class Job:
    """A job on a cluster, from `Cluster.submit` or `Cluster.job`.

    One that was submitted with `keep` stays until its final plans have been read here, or for a
    day at most. After that this object remembers them.
    """

    def __init__(self, cluster: Cluster, id: str, holder: str) -> None:
        self._cluster = cluster
        self._id = to_bytes(id, "id")
        self._holder = holder
        self._final: tuple[Status, list[_Outcome]] | None = None

    @property
    def id(self) -> str:
        """As the program's commands take it."""
        return os.fsdecode(self._id)

    def __repr__(self) -> str:
        return f"<Job {self.id}>"

    def _brief(self) -> Status:
        return _status(self._cluster._connection.job_json(self._id, False))

    def _outcomes(self) -> list[_Outcome]:
        if self._final:
            return self._final[1]
        connection = self._cluster._connection
        has_ended = self._brief().state not in UNFINISHED  # First, so that the plans are final.
        outcomes = [
            _Outcome(name, failure, is_bad, held and _plan_of(held))
            for name, failure, is_bad, held in connection.outcomes(self._id)
        ]
        if has_ended:
            self._final = self.status(), outcomes
            connection.let_go(self._id, self._holder)
        return outcomes

    def status(self) -> Status:
        """Its `state` (queued, running, done, failed or cancelled), and that of its `problems`."""
        if self._final:
            return self._final[0]
        return _status(self._cluster._connection.job_json(self._id, True))

    def results(self) -> list[Plan | None]:
        """The best plan so far for each problem, in order; None where there is none yet."""
        return [outcome.plan for outcome in self._outcomes()]

    def wait(self, timeout: float | None = None) -> list[Plan]:
        """Waits for the job's end, and returns a plan for each problem, in order.

        Raises `TimeoutError` after `timeout` seconds, and the job goes on, as it does after Ctrl-C.
        Raises `JobError` if it was cancelled or a problem failed, and `InputError` if that was the
        problem's own fault. It outlasts a restart or a failover of Redis of up to a minute.
        """
        if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
            raise InputError(f"`timeout`: expected a number of at least 0, found {timeout!r}")
        status = self._await_end(math.inf if timeout is None else timeout)
        ending = f"job {self.id} is {status.state}" + (
            f": {status.reason}" if status.reason else ""
        )
        outcomes = self._outcomes()
        if status.state == "cancelled" or not outcomes:
            raise JobError(ending)
        plans = []
        for name, failure, is_bad_input, plan in outcomes:
            if failure is not None or plan is None:
                cause = ending if failure is None else with_keywords(decoded(failure))
                raise (InputError if is_bad_input else JobError)(f"{name}: {cause}")
            plans.append(plan)
        return plans

    def _await_end(self, timeout: float) -> Status:
        if self._final:
            return self._final[0]
        self._cluster._connection.hold(self._id, self._holder)
        line = NotebookLine()
        start = answered = time.monotonic()
        status = self._brief()
        try:
            while status.state in UNFINISHED:
                waited = time.monotonic() - start
                if waited >= timeout:
                    raise TimeoutError(f"job {self.id} is still {status.state}")
                share = status.done / status.total if status.total > 1 else None
                line.show(waited, share, f"{status.state}, {status.done} of {status.total} planned")
                time.sleep(POLL_SECONDS)
                try:
                    status, answered = self._brief(), time.monotonic()
                except ConnectionError as error:
                    is_final = isinstance(error, ConnectionRefusedError)
                    if is_final or time.monotonic() - answered > PATIENCE_SECONDS:
                        raise
        finally:
            line.erase()
        return status

    def elites(self, problem: str | None = None) -> list[Status]:
        """The pool of a problem, best first, as `flexvrp elites --json` prints it."""
        names = [each.name for each in self.status().problems] if problem is None else [problem]
        if len(names) != 1:
            raise InputError(f"job {self.id} has {len(names)} problems; name one")
        pool = _status(self._cluster._connection.pool(self._id, to_bytes(names[0], "problem")))
        elites: list[Status] = pool.elites
        return elites

    def _add_to(self, results: _core.Results) -> None:
        if not self._final:
            results.add(self._id, self._cluster._connection)
            return
        status, outcomes = self._final  # With `keep`, Redis may have it no more.
        for name, failure, _, plan in outcomes:
            if plan is None:
                results.add_failure(name, failure or f"the job is {status.state}".encode())
            else:
                results.add_plan(name, plan._held)

    def cancel(self) -> None:
        """Ends the job, unless it has ended. Its best plans so far stay."""
        self._cluster._connection.cancel(self._id)

    def delete(self) -> None:
        """Removes a job that has ended, with its plans."""
        if (state := self._cluster._connection.remove(self._id)) in UNFINISHED:
            raise InputError(f"job {self.id} is {state}; cancel it first")
        self._final = None
