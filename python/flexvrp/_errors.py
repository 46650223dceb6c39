"""The package's exceptions and warnings, which say what the program would in Python's words."""

import re
import sys
import warnings
from collections.abc import Callable, Iterable
from functools import cache

from flexvrp import _core


class InputError(ValueError):
    """A fault in what was given. The message names the place and the cause."""


class InputWarning(UserWarning):
    """A part of an initial plan that does not fit the problem, and is left out."""


def keyword_of(flag: str) -> str:
    return "seconds" if flag == "time" else flag.replace("-", "_")


@cache
def _known_flags() -> frozenset[str]:
    return frozenset(flag for group in _core.flags().values() for flag, *_ in group)


def outside_quotes(pattern: str, replace: Callable[[re.Match[str]], str], text: str) -> str:
    """As re.sub, but users' own text stays as it is."""
    either = f'"[^"]*"|{pattern}'
    return re.sub(either, lambda found: found[0] if found[0][0] == '"' else replace(found), text)


def with_keywords(message: str) -> str:
    """Names `time_unit` where the program names --time-unit."""

    def keyword(found: re.Match[str]) -> str:
        return f"`{keyword_of(found[1])}`" if found[1] in _known_flags() else found[0]

    return outside_quotes(r"(?<![\w/-])--([a-z]+(?:-[a-z]+)*)", keyword, message)


def warn(text: str) -> None:
    """Points at the caller's own line, however deep in the package this is."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, InputWarning, stacklevel=level)


def warn_of(notes: Iterable[str]) -> None:
    for note in notes:
        warn(with_keywords(note))


def decoded(message: bytes) -> str:
    return message.decode(errors="backslashreplace")


# The compiled module calls these three.


def input_error(message: bytes) -> Exception:
    return InputError(with_keywords(decoded(message)))


def redis_error(message: bytes, is_unreachable: bool, is_refusal: bool) -> Exception:
    if is_refusal:
        return ConnectionRefusedError(with_keywords(decoded(message)))
    return (ConnectionError if is_unreachable else RuntimeError)(with_keywords(decoded(message)))


def system_error(message: bytes, number: int) -> Exception:
    return OSError(number, decoded(message))
