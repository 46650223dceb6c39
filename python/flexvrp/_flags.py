"""Keyword arguments as the program's flags, whose own code then reads and checks them."""

import datetime
import difflib
import math
import numbers
import os
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from flexvrp import _core
from flexvrp._errors import InputError, keyword_of
from flexvrp._tables import Tables, clock, is_array, is_frame

Flags: TypeAlias = list[tuple[str, bytes]]


class Flag(NamedTuple):
    name: str
    value_name: str  # As in --help; empty for a switch.
    is_repeatable: bool
    help: str


GROUPS = {
    group: {keyword_of(flag[0]): Flag(*flag) for flag in flags}
    for group, flags in _core.flags().items()
}


def split_off(group: str, keywords: dict[str, object]) -> dict[str, object]:
    """Moves those of this group to a dict of their own. Both dicts keep `settings`."""
    shared = {"settings": keywords["settings"]} if "settings" in keywords else {}
    own = {name: keywords.pop(name) for name in list(keywords) if name in GROUPS[group]}
    keywords.update(shared)
    return own | shared


def require_known(keywords: Mapping[str, object], *groups: str) -> None:
    known = [name for group in groups for name in GROUPS[group]]
    for name in keywords:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, n=1, cutoff=0)[0]
            nearest = keyword_of(name) if keyword_of(name) in known else nearest
            raise TypeError(f"unexpected keyword argument {name!r}; the nearest is {nearest!r}")


def to_flags(group: str, keywords: Mapping[str, object], tables: Tables | None = None) -> Flags:
    """None is the same as leaving a keyword out."""
    others = dict(keywords)
    settings = others.pop("settings", None) if group != "redis" else None
    require_known(others, group)
    flags = [] if settings is None else [("settings", to_bytes(settings, "`settings`"))]
    for keyword, value in others.items():
        flag, place = GROUPS[group][keyword], f"`{keyword}`"
        if value is not None:
            flags += [(flag.name, to_bytes(each, place)) for each in _typed(flag, value, tables)]
    return flags


def to_bytes(text: object, place: str) -> bytes:
    """A name or a path, as the system has it."""
    if not isinstance(text, str | os.PathLike):
        raise InputError(f"{place}: expected a text or a path, found {type(text).__name__}")
    try:
        encoded = os.fsencode(text)
    except UnicodeError:
        raise InputError(f"{place}: {ascii(text)} cannot be encoded") from None
    if b"\0" in encoded:
        raise InputError(f"{place}: {text!r} holds a zero byte")
    return encoded


def _typed(flag: Flag, value: object, tables: Tables | None) -> list[str]:
    """The value for each time that the flag would be given."""
    place = f"`{keyword_of(flag.name)}`"
    if flag.value_name == "FILE" and tables is not None:
        if flag.name == "fleet" and is_frame(value):
            return [tables.add_sheet(value)]
        if flag.name in ("distances", "times") and (
            is_array(value) or isinstance(value, list | tuple)
        ):
            return [tables.add_matrix(value, place)]
    if is_array(value) and getattr(value, "ndim", 2) < 2:
        value = value.tolist()  # type: ignore[attr-defined]
    if flag.is_repeatable and isinstance(value, Mapping):
        return [
            f"{_word(key, flag)}={_word(each, flag)}"
            for key, values in value.items()
            for each in (values if isinstance(values, list | tuple) else [values])
        ]
    if not isinstance(value, list | tuple):
        return [_word(value, flag)]
    if flag.is_repeatable:
        return [
            _joined(each, flag) if "," in flag.value_name else _word(each, flag) for each in value
        ]
    return [_joined(value, flag)]


def _joined(value: object, flag: Flag) -> str:
    parts = value if isinstance(value, list | tuple) else [value]
    return ("-" if flag.value_name == "FROM-TO" else ",").join(_word(each, flag) for each in parts)


def _word(value: object, flag: Flag) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value) if flag.value_name else str(int(value))
    if isinstance(value, datetime.timedelta):
        if flag.value_name == "DURATION":
            return _word(value.total_seconds(), flag) + "s"
        return _word(value.total_seconds() / (1 if flag.value_name == "SECONDS" else 60), flag)
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="seconds")
    if isinstance(value, datetime.time):
        return value.strftime("%H:%M") if value.second == 0 else clock(value)
    if isinstance(value, numbers.Integral) and abs(int(value)) < 10**30:
        return str(int(value))
    if isinstance(value, numbers.Real):
        try:
            return repr(float(value)).removesuffix(".0")
        except OverflowError:
            return repr(math.inf)
    cause = f"cannot be a value of the type {type(value).__name__}"
    raise InputError(f"`{keyword_of(flag.name)}`: {cause}")
