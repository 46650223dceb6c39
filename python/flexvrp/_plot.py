"""A plan's routes, drawn with matplotlib."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from flexvrp._errors import InputError, decoded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from flexvrp import _core
    from flexvrp._plan_types import PlanFields

MOST_IN_LEGEND = 10  # Routes; after that the colours repeat.


def draw(
    plan: PlanFields, courses: Sequence[Sequence[int]], problem: _core.Problem, axes: Axes | None
) -> Axes:
    """A course is a route's places, by their positions among the problem's."""
    points: dict[str, tuple[float, float]] = {}
    for name, point in problem.places():
        if point is None:
            raise InputError(f'a plot needs coordinates, and "{name}" has none')
        points[name] = point
    if problem.is_on_earth():
        points = _across_the_date_line(points)
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.figure(figsize=(8, 6), layout="constrained").add_subplot()

    places = list(points.values())
    dot = 5 if len(places) < 300 else 2
    routes = zip(plan.routes, courses, strict=True)
    for number, (route, course) in enumerate(routes, 1):
        xs, ys = zip(*(places[at] for at in course), strict=True)
        label = _plain(f"{number}: {route.vehicle}") if len(plan.routes) <= MOST_IN_LEGEND else None
        axes.plot(xs, ys, marker="o", markersize=dot, linewidth=1.2, label=label)
    for label, marker, colour, marked in (
        ("depot", "s", "black", places[: problem.depot_count()]),
        ("unserved", "x", "red", [points[each.stop] for each in plan.unserved]),
    ):
        if marked:
            xs, ys = zip(*marked, strict=True)
            axes.scatter(xs, ys, marker=marker, color=colour, label=label, zorder=3)

    aspect = 1.0
    if problem.is_on_earth():
        latitude = sum(y for _, y in places) / len(places)
        aspect = 1 / max(0.05, math.cos(math.radians(latitude)))
        axes.set(xlabel="Longitude", ylabel="Latitude")
    axes.set_aspect(aspect, adjustable="datalim")
    axes.set_title(_plain(f"{decoded(problem.name())}: cost {plan.cost:,.2f}"))
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return axes


def _plain(text: str) -> str:
    """matplotlib takes what stands between dollar signs for a formula."""
    return text.replace("$", r"\$")


def _across_the_date_line(points: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
    home = next(iter(points.values()))[0]
    return {name: (x - 360 * round((x - home) / 360), y) for name, (x, y) in points.items()}
