"""Tries a property on random examples, and shrinks the first that fails."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from random import Random
from typing import Any

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis.errors import HypothesisDeprecationWarning, NoSuchExample
from hypothesis.internal.conjecture import providers

from rcfif_sym.errors import InputError
from rcfif_sym.proof.claims import Effort, Outcome, as_text, counted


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
        with _without_local_constants():
            example = find(strategy, fails, settings=options, random=Random(effort.seed))
    except NoSuchExample:
        return Outcome.tested(counted(tried, "random example"))
    # A property may call assume(), which warns outside of Hypothesis.
    with warnings.catch_warnings(action="ignore", category=HypothesisDeprecationWarning):
        failure = _failure(holds, example)
    if failure is None:
        return Outcome.undecided("an example failed once, but not when it was tried again")
    return Outcome.refuted(failure, example=example)


@contextmanager
def _without_local_constants() -> Iterator[None]:
    """Hypothesis mixes in the numbers that it finds in the source of every loaded module.

    A seed would then give other examples after other claims, and leave a cache in the user's
    folder. There is no setting for this, so replace the private function where it exists.
    """
    private = vars(providers)
    harvest, cache = private.get("_get_local_constants"), private.get("CONSTANTS_CACHE")
    if harvest is None or cache is None:
        yield
        return
    private["_get_local_constants"] = private["Constants"]
    cache.cache.clear()
    try:
        yield
    finally:
        private["_get_local_constants"] = harvest
        cache.cache.clear()


def _failure(holds: Callable[[Any], object], example: Any) -> str | None:
    try:
        answer = holds(example)
    except AssertionError as error:
        return str(error) or "an assertion fails"
    except Exception as error:
        error.add_note(f"the example was {as_text(example)}")
        raise
    if isinstance(answer, Outcome) or callable(answer) or isinstance(answer, Iterator):
        raise InputError(f"a property must return True or False, not a {type(answer).__name__}")
    return None if answer is None or answer else "the property fails"
