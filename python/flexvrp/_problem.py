"""A problem, from a file, a dict, the typed classes or a DataFrame."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from flexvrp import _core
from flexvrp._errors import InputError, decoded, with_keywords
from flexvrp._flags import to_bytes, to_flags
from flexvrp._json import members, to_json
from flexvrp._kinds import File, Table
from flexvrp._tables import ORDERS, Tables, is_frame

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from flexvrp._keyword_types import ReadKeywords
    from flexvrp._problem_types import ProblemFields

ProblemLike: TypeAlias = Union["Problem", Mapping[str, Any], Table]


class Problem:
    """A problem that has passed every check. It cannot be changed, so threads may share it.

    The keywords are the keys of the problem file. Their values may be dicts and lists, or typed
    classes such as `Stop`. `stops` and `vehicles` may be DataFrames, and a matrix a NumPy array.
    """

    _held: _core.Problem
    _notes: tuple[str, ...]
    _files: tuple[bytes, ...]

    def __init__(self, **fields: Unpack[ProblemFields]) -> None:
        self.__dict__.update(read(fields).__dict__)

    @classmethod
    def _of(
        cls, held: _core.Problem, notes: tuple[str, ...] = (), files: tuple[bytes, ...] = ()
    ) -> Problem:
        problem = cls.__new__(cls)
        problem._held, problem._notes, problem._files = held, notes, files
        return problem

    @property
    def name(self) -> str:
        """The one that it was given, or else its file's."""
        return decoded(self._held.name())

    @property
    def notes(self) -> list[str]:
        """How the input was understood, such as which column became which field."""
        return list(self._notes)

    def to_dict(self) -> dict[str, Any]:
        """The problem file, with every flag applied. Change it and read it for a variant."""
        fields: dict[str, Any] = json.loads(self._held.json())
        return fields

    def save(self, path: File) -> None:
        """Writes the problem as one JSON file that needs no other, as `flexvrp convert` does."""
        file = self._output(path)
        if not file.lower().endswith(b".json"):
            raise InputError(f"{os.fsdecode(file)}: a problem is saved as .json")
        _core.write_file(file, self._held.json())

    def _output(self, path: File) -> bytes:
        file = to_bytes(path, "path")
        for source in self._files:
            if os.path.exists(file) and os.path.exists(source) and os.path.samefile(file, source):
                raise InputError(f"{os.fsdecode(file)}: the problem was read from this file")
        return file

    def __repr__(self) -> str:
        return f"<Problem {self.name!r} of {self._held.stop_count()} stops>"

    def __reduce__(self) -> tuple[Any, ...]:
        held = self._held
        return _restore, (held.json(), self.name, held.load_names(), self._notes, self._files)

    def __deepcopy__(self, _: object) -> Problem:
        return self


def _restore(
    text: bytes, name: str, loads: list[str], notes: tuple[str, ...], files: tuple[bytes, ...]
) -> Problem:
    return Problem._of(_core.restore_problem(text, name, loads), notes, files)


def read(source: ProblemLike, **keywords: Unpack[ReadKeywords]) -> Problem:
    """Reads a file of any format, a dict as in the JSON file, or a DataFrame of orders.

    The keywords are the program's reading flags: `time_unit="s"` is `--time-unit s`. `fleet` may
    be a DataFrame, and `times` and `distances` arrays. Raises `InputError`, also for each probable
    mistake that `accept` does not name.
    """
    return read_with(source, keywords)


def read_with(source: object, keywords: Mapping[str, object]) -> Problem:
    if isinstance(source, Problem) and all(value is None for value in keywords.values()):
        return source
    tables = Tables()
    content, name = _content(source, tables)
    flags = to_flags("read", keywords, tables)
    try:
        held = _core.read(content, name, flags, tables.sheets, tables.matrices)
    except InputError as error:
        raise InputError(tables.with_rows(str(error))) from None

    notes = tuple(with_keywords(tables.with_rows(note)) for note in held.notes())
    files = tuple(map(os.path.abspath, held.files()))
    return Problem._of(held, notes, files + (source._files if isinstance(source, Problem) else ()))


def _content(source: object, tables: Tables) -> tuple[bytes, str | None]:
    """A text and its name in errors, or the name of a file and None."""
    if isinstance(source, str | os.PathLike):
        return to_bytes(source, "problem"), None
    if isinstance(source, Problem):
        return source._held.json(), "problem"
    if is_frame(source):
        return tables.add_orders(source), ORDERS
    if members(source) is None:
        expected = "a Problem, a dict, a file's name or a DataFrame"
        raise InputError(f"problem: expected {expected}, found {type(source).__name__}")
    return to_json(source, "problem", tables), "problem"
