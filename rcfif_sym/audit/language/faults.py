"""Messages that say where a mistake is, and what was probably meant."""

import difflib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put `place` before the message of any refusal."""
    try:
        yield
    except InputError as error:
        error.args = (f"{place}: {error}".removeprefix(": "),)
        raise


def at_key(key: str) -> Any:
    """The same, for a key of a table."""
    return at(f"key {quoted(key)}")


def unknown(what: str, word: object, known: Collection[str]) -> InputError:
    """The error for a word that is not among the `known`, with the nearest of them."""
    by_case = {name.lower(): name for name in sorted(known, reverse=True)}
    near = difflib.get_close_matches(str(word)[:40].lower(), by_case, 1, 0.6)
    hint = f"did you mean {by_case[near[0]]}?" if near else f"there are {', '.join(sorted(known))}"
    return InputError(f"the {what} {quoted(word)} is unknown; {hint if known else 'there is none'}")


def check_keys(table: object, required: Collection[str], optional: Collection[str]) -> None:
    """Refuse what is no table, has another key, or lacks one."""
    for key in table_of(table):
        if key not in required and key not in optional:
            raise unknown("key", key, [*required, *optional])
    for key in required:
        if key not in table_of(table):
            raise InputError(f"the key {quoted(key)} is missing")


def table_of(value: object) -> Mapping[str, Any]:
    """A value that must be a table."""
    if not isinstance(value, Mapping):
        raise InputError(f"it must be a table of keys and values, not {quoted(value)}")
    return value


def text_of(value: object) -> str:
    """A value that must be text, on one line."""
    if not isinstance(value, str):
        raise InputError(f"it must be text in quotes, not {quoted(value)}")
    return " ".join(value.split())


def flag_of(value: object) -> bool:
    """A value that must be true or false."""
    if not isinstance(value, bool):
        raise InputError(f"it must be true or false, not {quoted(value)}")
    return value


def list_of(value: object) -> list[Any]:
    """One value, or several."""
    return list(value) if isinstance(value, list | tuple) else [value]
