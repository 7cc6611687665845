"""Tries a property on random examples, and shrinks the first that fails."""

import re
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from hypothesis import HealthCheck, Phase, Verbosity, configuration, find, settings
from hypothesis.errors import HypothesisDeprecationWarning, NoSuchExample

from rcfif_sym.proof.claims import Effort, Outcome, as_text, counted, truth
from rcfif_sym.shape.certify.decision import Certification


def try_examples(strategy: Any, holds: Callable[[Any], object], effort: Effort) -> Outcome:
    """`tested` with the number of examples, or `refuted` with one that failed again."""
    answers: list[tuple[bool | None, str]] = []

    def fails(example: Any) -> bool:
        answers.append(_attempt(holds, example))
        return answers[-1][0] is False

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
        with _without_files(), _without_local_constants():
            example = find(strategy, fails, settings=options, random=Random(effort.seed))
    except NoSuchExample:
        unsure = [said for answer, said in answers if answer is None]
        if len(unsure) == len(answers):
            return Outcome.undecided(": ".join(["no example was decided", *unsure[:1]]))
        evidence = counted(len(answers) - len(unsure), "random example")
        return Outcome.tested(evidence + f", and {len(unsure):,} undecided" * bool(unsure))
    # A property may call assume(), which warns outside of Hypothesis.
    quietly = warnings.catch_warnings(action="ignore", category=HypothesisDeprecationWarning)
    with quietly, _without_files():
        answer, said = _attempt(holds, example)
    if answer is not False:
        return Outcome.undecided("an example failed once, but not when it was tried again")
    return Outcome.refuted(said, example=example)


@contextmanager
def _without_local_constants() -> Iterator[None]:
    """Hypothesis mixes in the numbers that it finds in the source of every loaded module.

    A seed would then give other examples after other claims, and leave a cache in the user's
    folder. There is no setting for this, so replace the private function where it exists.
    """
    providers = sys.modules.get("hypothesis.internal.conjecture.providers")
    private = vars(providers) if providers else {}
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


@contextmanager
def _without_files() -> Iterator[None]:
    """Hypothesis keeps its caches in the current folder, unless it is given another."""
    before = vars(configuration).get("__hypothesis_home_directory")
    with TemporaryDirectory() as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(before)


def _attempt(holds: Callable[[Any], object], example: Any) -> tuple[bool | None, str]:
    """Whether the property holds (None if `certify` could not tell), and what it said."""
    try:
        answer = holds(example)
    except AssertionError as error:
        return _from_assertion(error)
    except Exception as error:
        error.add_note(f"the example was {as_text(example)}")
        raise
    said = answer.reason if isinstance(answer, Certification) else "the property fails"
    return answer is None or truth(answer, "a property must return"), said


def _from_assertion(error: AssertionError) -> tuple[bool | None, str]:
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    line = traceback.extract_tb(error.__traceback__)[-1].line or ""
    named = [frame.f_locals.get(name) for name in re.findall(r"\w+", line)]
    verdicts = [v for v in (*error.args, *named) if isinstance(v, Certification) and not v]
    said = str(error) or (f"`{line}` fails" if line else "an assertion fails")
    if not verdicts:
        return False, said
    reason = verdicts[0].reason
    return verdicts[0].holds, said if reason in said else f"{said}: {reason}"
