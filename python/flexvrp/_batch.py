"""Several problems, or several seeds, on this machine."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from flexvrp import _core
from flexvrp._flags import require_known, split_off, to_flags
from flexvrp._inputs import read_inputs
from flexvrp._plan import Plan, PlanLike
from flexvrp._problem import ProblemLike
from flexvrp._solve import Interrupted, search_with

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from flexvrp._keyword_types import BatchKeywords


class Batch(dict[str, Plan]):
    """The plans of `solve_batch`, by the name of each run."""

    def __init__(self) -> None:
        super().__init__()
        self.failures: dict[str, str] = {}
        """With `keep_going`, why each bad problem has no plan."""


def solve_batch(
    problems: ProblemLike | Iterable[ProblemLike] | None = None,
    *,
    initial: Batch | PlanLike | Sequence[PlanLike | None] | None = None,
    **keywords: Unpack[BatchKeywords],
) -> Batch:
    """Plans the problems, and those of a `list`, one after another, as `flexvrp solve` does.

    With an earlier batch as `initial`, each run starts from the plan of its name there. Ctrl-C
    raises `Interrupted`, whose `batch` has the plans that were finished.
    """
    began = time.monotonic()
    reading: dict[str, object] = dict(keywords)
    require_known(reading, "batch", "search", "read")
    batch = _core.Batch(to_flags("batch", split_off("batch", reading)))
    shared = to_flags("search", split_off("search", reading))
    earlier: Mapping[str, Plan] = initial if isinstance(initial, Batch) else {}
    inputs = read_inputs(problems, None if initial is earlier else initial, batch, reading)

    plans, share, runs = Batch(), _core.TimeShare(), []
    for each in inputs:
        name = batch.name(each.name)
        if each.problem is None:
            plans.failures[name] = each.failure
            continue
        flags = dict([*shared, *each.search_flags])
        for run, seed in batch.runs(name, list(flags.items())):
            start = earlier.get(run, earlier.get(name)) if each.initial is None else each.initial
            runs.append((run, each.problem, flags | {"seed": str(seed).encode()}, start))
            share.expect(each.problem._held.stop_count())
    for run, problem, flags, start in runs:
        seconds = batch.total_seconds()
        if seconds is not None:
            seconds = share.take(problem._held.stop_count(), began + seconds - time.monotonic())
        try:
            plans[run] = search_with(problem, list(flags.items()), start, None, seconds)
        except Interrupted as interrupted:
            interrupted.batch = plans
            raise
    return plans
