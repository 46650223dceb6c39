"""The problems of a batch, for this machine or a cluster."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from flexvrp import _core
from flexvrp._errors import InputError, keyword_of
from flexvrp._flags import GROUPS, Flags
from flexvrp._problem import Problem, read_with
from flexvrp._tables import is_frame


class Input(NamedTuple):
    problem: Problem | None
    name: bytes
    initial: object
    search_flags: Flags  # From its row of a list.
    failure: str = ""


class _Source(NamedTuple):
    given: object
    initial: object
    name: str = ""
    best_known: float | None = None
    flags: Iterable[tuple[str, bytes]] = ()
    place: str = ""


def read_inputs(
    problems: object, initial: object, batch: _core.Batch, reading: Mapping[str, object]
) -> list[Input]:
    """Raises one `InputError` for all the bad ones, unless the batch keeps going."""
    sources = list(_given(problems, initial))
    if batch.list_file():
        shared = None if isinstance(initial, list | tuple) else initial
        rows = _core.read_list(batch.list_file(), str(reading.get("encoding") or ""))
        sources += [_Source(os.fsdecode(row[0]), shared, *row[1:]) for row in rows]
    if not sources:
        raise InputError("problems: at least one is needed")
    batch.check_size(len(sources))
    inputs = [_read(source, reading) for source in sources]
    if not batch.keeps_going() and (faults := [each.failure for each in inputs if each.failure]):
        raise InputError("\n".join(faults))
    return inputs


def _given(problems: object, initial: object) -> Iterator[_Source]:
    if problems is None:
        return
    is_one = isinstance(problems, str | Mapping) or is_frame(problems)
    if is_one or not isinstance(problems, Iterable):
        yield _Source(problems, initial)
        return
    listed = list(problems)
    plans = initial if isinstance(initial, list | tuple) else [initial] * len(listed)
    if listed and len(plans) != len(listed):
        raise InputError(f"`initial`: has {len(plans)} plans for {len(listed)} problems")
    yield from map(_Source, listed, plans)


def _read(source: _Source, reading: Mapping[str, object]) -> Input:
    keywords, initial = dict(reading), source.initial
    search: Flags = []
    for name, value in source.flags:
        keyword, text = keyword_of(name), os.fsdecode(value)
        if name == "initial":
            initial = text
        elif keyword in GROUPS["search"]:
            search.append((name, value))
        else:
            is_repeatable = GROUPS["read"][keyword].is_repeatable
            keywords[keyword] = [*_values(keywords.get(keyword)), text] if is_repeatable else text
    try:
        problem = read_with(source.given, keywords)
    except InputError as error:
        file = Path(source.given) if isinstance(source.given, str | os.PathLike) else None
        name = source.name or (file.stem if file else "problem")
        cause = f"{source.place}: {error}" if source.place else str(error)
        return Input(None, os.fsencode(name), None, [], cause)
    if source.place:
        held = problem._held.as_listed(source.name, source.best_known)
        problem = Problem._of(held, problem._notes, problem._files)
    return Input(problem, problem._held.name(), initial, search)


def _values(repeatable: object) -> list[object]:
    if isinstance(repeatable, Mapping):
        return [f"{key}={each}" for key, values in repeatable.items() for each in _values(values)]
    if isinstance(repeatable, list | tuple):
        return list(repeatable)
    return [] if repeatable is None else [repeatable]
