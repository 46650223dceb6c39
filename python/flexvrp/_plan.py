"""A plan, and all the forms in which it can be seen."""

from __future__ import annotations

import html
import io
import json
import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from flexvrp import _core
from flexvrp._errors import InputError, decoded
from flexvrp._flags import to_bytes
from flexvrp._json import members, to_json
from flexvrp._kinds import File, Id
from flexvrp._plan_types import PlanFields
from flexvrp._plot import draw
from flexvrp._problem import Problem, ProblemLike, read_with
from flexvrp._records import read_field
from flexvrp._tables import Tables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from typing_extensions import Unpack

    from flexvrp._keyword_types import ReadKeywords

PlanLike: TypeAlias = Union["Plan", Mapping[str, Any], Sequence[Sequence[Id]], File]


class Plan(PlanFields):
    """Routes with their best times and their cost, from `solve`, `check` or a cluster.

    Its attributes are the keys of the plan file, as in `plan.routes[0].visits[0].stop`. `print`
    gives the summary, and a notebook shows the plan's page.
    """

    def __init__(self, held: _core.Plan, problem: Problem) -> None:
        self._held = held
        self._problem = problem

    @property
    def problem(self) -> Problem:
        """The problem that this is a plan for."""
        return self._problem

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in PlanFields.__annotations__:
                raise AttributeError(f"'Plan' object has no attribute {name!r}")
            value = self.__dict__[name] = read_field(PlanFields, name, self._fields)
            return value

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *PlanFields.__annotations__})

    def to_dict(self) -> dict[str, Any]:
        """The plan file."""
        fields: dict[str, Any] = json.loads(self._held.content(b"plan.jsonl"))
        return fields

    def save(self, path: File) -> None:
        """Writes .html, .xlsx, .json, .jsonl, .sol, .csv, .geojson or .txt, by the extension."""
        file = self._problem._output(path)
        _core.write_file(file, self._held.content(file))

    def to_pandas(self) -> DataFrame:
        """The drivers' sheet: a row for each departure, visit, break, return and unserved stop."""
        import pandas

        texts = ["vehicle", "stop", "remarks"]
        kinds: Any = dict.fromkeys(texts, str) | {"route": "Int64", "sequence": "Int64"}
        content = io.BytesIO(self._held.content(b"plan.csv"))
        sheet = pandas.read_csv(
            content, dtype=kinds, keep_default_na=False, na_values=[""], low_memory=False
        )
        for name in texts:
            sheet[name] = sheet[name].map(_core.without_formula_guard, na_action="ignore")
        return sheet

    def plot(self, axes: Axes | None = None) -> Axes:
        """Draws the routes with matplotlib, on these axes or on a new figure's."""
        return draw(self, self._held.courses(), self._problem._held, axes)

    def __str__(self) -> str:
        return decoded(self._held.content(b"plan.txt")).rstrip("\n")

    def __repr__(self) -> str:
        faults = "" if self.feasible else ", not feasible"
        routes = len(self._fields["routes"])
        return f"<Plan for {self.problem.name!r}: cost {self.cost:.2f}, routes: {routes}{faults}>"

    def _repr_html_(self) -> str:
        return framed("Plan", self._held.content(b"plan.html"))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._problem, self._held.content(b"plan.jsonl"))


def framed(title: str, page: bytes) -> str:
    """A frame keeps a page's styles and scripts apart from a notebook's."""
    return (
        f'<iframe title="{title}" sandbox="allow-scripts allow-modals"'
        f' srcdoc="{html.escape(decoded(page))}"'
        ' style="width: 100%; height: 720px; border: 0"></iframe>'
    )


def _restore(problem: Problem, text: bytes) -> Plan:
    return Plan(_core.check(problem._held, _core.PlanSource(text, False), True), problem)


def plan_source(plan: object, place: str) -> _core.PlanSource:
    if isinstance(plan, Plan):
        return _core.PlanSource(plan._held.content(b"plan.jsonl"), False)
    if isinstance(plan, str | os.PathLike):
        return _core.PlanSource(to_bytes(plan, place), True)
    if isinstance(plan, list | tuple):
        plan = {"routes": [each if members(each) else {"visits": each} for each in plan]}
    if members(plan) is None:
        expected = "a Plan, a dict, a list of routes or a file's name"
        raise InputError(f"{place}: expected {expected}, found {type(plan).__name__}")
    return _core.PlanSource(to_json(plan, place, Tables()), False)


def check(problem: ProblemLike, plan: PlanLike, **keywords: Unpack[ReadKeywords]) -> Plan:
    """Gives routes their best times and their cost, and lists the `violations` of hard rules.

    `plan` is a `Plan`, a dict as in the plan file, or the name of a plan's file. With one vehicle
    type it may be a list of routes, each a list of ids. The keywords are those of `read`.
    """
    given = read_with(problem, keywords)
    return Plan(_core.check(given._held, plan_source(plan, "plan"), False), given)
