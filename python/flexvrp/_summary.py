"""The totals of a batch, and what went wrong in it."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from flexvrp import _core
from flexvrp._batch import Batch
from flexvrp._cluster import Cluster, Job, Status
from flexvrp._errors import InputError, decoded
from flexvrp._flags import to_bytes
from flexvrp._kinds import File
from flexvrp._plan import Plan, framed

Source: TypeAlias = Batch | Job | File | Plan | Iterable[Plan]


class Summary:
    """What `flexvrp summary` prints. `print` gives the text, and a notebook shows the page."""

    def __init__(self, held: _core.Summary) -> None:
        self._held = held
        fields = json.loads(held.content(b".json"), object_hook=Status)
        self.problems: list[Status] = fields["problems"]
        self.totals: Status = fields["totals"]
        self.ok: bool = held.exit_status() == 0
        """Every problem has a plan that serves all its required stops."""

    def to_dict(self) -> dict[str, Any]:
        """As `--json` prints it."""
        fields: dict[str, Any] = json.loads(self._held.content(b".json"))
        return fields

    def save(self, path: File) -> None:
        """Writes .html, .xlsx, .csv, .json or .txt, by the extension."""
        file = to_bytes(path, "path")
        _core.write_file(file, self._held.content(os.path.splitext(file)[1].lower()))

    def __str__(self) -> str:
        return decoded(self._held.content(b".txt")).rstrip("\n")

    def _repr_html_(self) -> str:
        return framed("Summary", self._held.content(b".html"))


def summary(
    *sources: Source,
    against: Source | None = None,
    best_known: File | None = None,
    encoding: str | None = None,
) -> Summary:
    """Sums up batches, jobs, plans, or directories of plans.

    A text that is no path is the id or key of a job in the default `Cluster`. `against` adds each
    problem's `change`, and `best_known`, a sheet of `name` and `cost`, its `gap`.
    """
    if not sources:
        raise InputError("summary: at least one source is needed")
    table = None if best_known is None else to_bytes(best_known, "`best_known`")
    earlier = _results([] if against is None else [against])
    return Summary(_core.summarise(_results(sources), table, encoding or "", earlier))


def _results(sources: Iterable[object]) -> _core.Results:
    results = _core.Results()
    for source in sources:
        if isinstance(source, Job):
            source._add_to(results)
        elif isinstance(source, Batch):
            for name, plan in source.items():
                results.add_plan(name, plan._held)
            for name, reason in source.failures.items():
                results.add_failure(name, reason.encode(errors="replace"))
        elif isinstance(source, str | os.PathLike):
            results.add(to_bytes(source, "source"), Cluster()._connection)
        else:
            for each in source if isinstance(source, Iterable) else [source]:
                if not isinstance(each, Plan):
                    expected = "a batch, a job, plans or a path"
                    raise InputError(f"source: expected {expected}, found {type(each).__name__}")
                results.add_plan(each.problem.name, each._held)
    return results
