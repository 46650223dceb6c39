"""A search on this machine."""

from __future__ import annotations

import atexit
import os
import threading
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from flexvrp import _core
from flexvrp._errors import InputError, warn_of
from flexvrp._flags import Flags, require_known, split_off, to_flags
from flexvrp._plan import Plan, PlanLike, plan_source
from flexvrp._problem import Problem, ProblemLike, read_with
from flexvrp._progress import NotebookLine, Progress

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from flexvrp._keyword_types import SolveKeywords

TICK_SECONDS = 0.2  # Between looks for signals, and between reports of progress.
STOP_SECONDS = 0.5  # After that, a search that was told to stop ends in the background.


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. At a prompt, it is `sys.last_value` afterwards."""

    def __init__(self, search: _core.Search, problem: Problem) -> None:
        super().__init__("the best plan so far is this exception's .plan: sys.last_value.plan")
        self._search = search
        self._problem = problem
        self.batch: dict[str, Plan] = {}
        """In `solve_batch`, the plans that were finished."""

    @cached_property
    def plan(self) -> Plan:
        """The best so far. For a very large problem this may wait for a first plan."""
        _await_end(self._search)
        return Plan(self._search.result(), self._problem)

    def __reduce__(self) -> tuple[Any, ...]:
        return KeyboardInterrupt, ()


def solve(
    problem: ProblemLike,
    *,
    initial: PlanLike | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    **keywords: Unpack[SolveKeywords],
) -> Plan:
    """Searches for `seconds` (up to 10) or `iterations`, on `threads` (all), for the best plan.

    The same `seed`, `threads` and `iterations` give the same plan as the program does. The plan
    breaks no hard rule, but may leave stops `unserved`. The keywords of `read` are taken too.

    `initial` is a plan to repair and improve, in any form that `check` takes. `on_progress` is
    called on this thread, a few times a second and at the end; what it raises ends the search and
    comes out here. Ctrl-C raises `Interrupted`, which has the best plan so far.
    """
    reading: dict[str, object] = dict(keywords)
    require_known(reading, "search", "read")
    if on_progress is not None and not callable(on_progress):
        raise InputError(f"`on_progress`: expected a function, found {type(on_progress).__name__}")
    flags = to_flags("search", split_off("search", reading))
    return search_with(read_with(problem, reading), flags, initial, on_progress, None)


def search_with(
    given: Problem,
    flags: Flags,
    initial: object,
    on_progress: Callable[[Progress], object] | None,
    share: float | None,
) -> Plan:
    """`share` is its part of a batch's total time."""
    start = None if initial is None else plan_source(initial, "initial")

    line = NotebookLine()
    search = _core.Search(given._held, flags, start, share)
    try:
        _searches.add(search)
        warn_of(search.notes())
        has_ended = False
        while not has_ended:
            has_ended = search.wait(TICK_SECONDS)
            if latest := search.progress():
                line.show_search(Progress(*latest), search.seconds())
                if on_progress is not None:
                    on_progress(Progress(*latest))
        return Plan(search.result(), given)
    except KeyboardInterrupt:
        raise Interrupted(search, given) from None
    finally:
        _searches.stop(search)
        line.erase()


def _await_end(search: _core.Search) -> None:
    while not search.wait(TICK_SECONDS):
        pass


class _Searches:
    """Keeps those that may still run, since freeing one would wait for its thread."""

    def __init__(self) -> None:
        self.forget_all()

    def forget_all(self) -> None:
        self._lock = threading.RLock()
        self._is_stopped: dict[_core.Search, bool] = {}

    def add(self, search: _core.Search) -> None:
        with self._lock:
            self._is_stopped[search] = False

    def stop(self, search: _core.Search) -> None:
        search.stop()
        with self._lock:
            if search in self._is_stopped:  # In a forked child, it is the parent's.
                self._is_stopped[search] = True
        search.wait(STOP_SECONDS)
        with self._lock:
            for ended in [each for each in self._is_stopped if each.wait(0)]:
                del self._is_stopped[ended]

    def await_stopped(self) -> None:
        """A child that is forked during a search has lost TBB's threads, and searches on one."""
        with self._lock:
            stopped = [search for search, is_stopped in self._is_stopped.items() if is_stopped]
        for search in stopped:
            _await_end(search)

    def end_all(self) -> None:
        """The solver's libraries must not be unloaded under a thread of its own."""
        with self._lock:
            for search in self._is_stopped:
                search.stop()
            for search in self._is_stopped:
                _await_end(search)


_searches = _Searches()
atexit.register(_searches.end_all)
os.register_at_fork(before=_searches.await_stopped, after_in_child=_searches.forget_all)
