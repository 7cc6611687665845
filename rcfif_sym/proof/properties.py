"""Tries a property on random examples, and shrinks the first that fails."""

from collections.abc import Callable
from random import Random
from typing import Any

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis.errors import NoSuchExample

from rcfif_sym.proof.claims import Effort, Outcome


def try_examples(strategy: Any, holds: Callable[[Any], object], effort: Effort) -> Outcome:
    """`tested` with the number of examples, or `refuted` with one that failed again."""
    tried = 0

    def fails(example: Any) -> bool:
        nonlocal tried
        failure = _failure(holds, example)
        tried += 1
        return failure is not None

    options = settings(
        max_examples=effort.examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    try:
        example = find(strategy, fails, settings=options, random=Random(effort.seed))
    except NoSuchExample:
        return Outcome.tested(f"{tried} random examples")
    if (failure := _failure(holds, example)) is None:
        return Outcome.undecided("an example failed once, but not when it was tried again")
    return Outcome.refuted(failure, example=example)


def _failure(holds: Callable[[Any], object], example: Any) -> str | None:
    try:
        answer = holds(example)
    except AssertionError as error:
        return str(error) or "an assertion fails"
    return None if answer is None or answer else "the property fails"
