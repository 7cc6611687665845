"""How often the theorem engine decides true theorems of the named schemes, and misprints of them.

`python -m benchmarks.misprints [COUNT [SEED]]`. Every verdict is judged by `referee.py`.
"""

import re
import sys
import time
from collections import Counter
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from random import Random

import numpy as np

from benchmarks import referee
from benchmarks.timing import duration, print_table
from rcfif_sym import Scheme
from rcfif_sym.audit.language.conclusions import SHAPES, Conclusion
from rcfif_sym.audit.paper import Paper
from rcfif_sym.audit.theorem.own import own_conditions
from rcfif_sym.proof import Effort, Verdict
from rcfif_sym.symbolic.named import NAMED

COUNT = 200
Z3_SECONDS = 1
#: The bounds on α as papers print them, for shapes of which a mirror image has the same.
BOUNDS = {
    0: ["y_i/y_1", "y_ip1/y_N"],
    1: ["a_i*Delta_i/Delta", "a_i*d_i/d_1", "a_i*d_ip1/d_N"],
    2: ["a_i*(Delta_i - d_i)/(Delta - d_1)", "a_i*(d_ip1 - Delta_i)/(d_N - Delta)"],
}
TWINS = [("p", "s"), ("A", "D"), ("d_i", "d_ip1"), ("d_1", "d_N"), ("y_1", "y_N"), ("q", "Delta_i")]


@dataclass(frozen=True)
class Case:
    scheme: str
    shape: str
    fractal: bool
    conditions: tuple[str, ...]
    misprint: str = "none"

    def __getattr__(self, name):
        """The scheme's denominator and smoothness as declared, and its parameters and `assume`."""
        declared = name in ("denominator", "smoothness")
        return getattr(NAMED[self.scheme] if declared else Scheme.named(self.scheme), name)

    def outcome(self):
        paper = Paper(self.scheme, fractal=self.fractal)
        claim = paper.theorem("it", data=self.shape, conditions=self.conditions, then=self.shape)
        return claim.check(Effort())


@cache
def true_theorems(name):
    """The scheme's certified conditions, printed with quotients, min and max."""
    scheme, found = Scheme.named(name), []
    for shape, nu in referee.ORDERS.items():
        for texts in own_conditions(scheme, False, Conclusion(*SHAPES[shape][0])):
            lower = {
                n: [t[len(n) + 4 :] for t in texts if t.startswith(f"{n} >= ")]
                for n in scheme.parameters
            }
            joined = {n: bounds for n, bounds in lower.items() if len(bounds) > 1}
            texts = [t for t in texts if not any(t.startswith(f"{n} >= ") for n in joined)]
            texts += [f"{n} >= max({', '.join(bounds)})" for n, bounds in joined.items()]
            # The signs of the reduced data come from the kind of data, or from the bounds on α.
            plain = r"[ADpqs] [<>]=? [0pqs]"
            texts = tuple(t for t in texts if not re.fullmatch(plain, t))
            bounds = ", ".join(["a_i", *BOUNDS[nu][: 3 if scheme.smoothness else 1 + (nu == 0)]])
            found.append(Case(name, shape, False, texts))
            found.append(Case(name, shape, True, ("0 <= alpha", f"alpha < min({bounds})", *texts)))
    return [case for case in found if case.conditions]


def misprints(case):
    """Each kind of misprint, with every way to make it."""
    found = {}

    def change(kind, pattern, new):
        for k, text in enumerate(case.conditions):
            for match in re.finditer(pattern, text):
                changed = text[: match.start()] + match.expand(new) + text[match.end() :]
                changed = changed if "," in changed else re.sub("min|max", "", changed)
                conditions = (*case.conditions[:k], changed, *case.conditions[k + 1 :])
                found.setdefault(kind, []).append(tuple(filter(None, conditions)))

    names = case.parameters
    for pair in (*TWINS, *pairwise(names)):
        for old, new in (pair, pair[::-1]):
            if case.smoothness or new[0] not in "dps":
                change("a swapped name", rf"\b{old}\b", new)
    for old, new in ((r" \+ ", " - "), (" - ", " + "), (" >= -", " >= "), (" >= ", " <= ")):
        change("a sign", old, new)
    for factor in ("2*", "1/2*", "9/10*"):
        change("a factor", r"( [<>]=? |, )(?=[a-zA-Z(])", rf"\g<1>{factor}")
    change("a factor", r"(?<![\w*])\d+\*(?!\*)", "")
    change("a factor", r"a_i\*", "")
    change("a dropped bound", "^.+$", "")
    change("a dropped bound", r", [^,]+(?=,|\)$)", "")
    change("min for max", "min", "max")
    change("min for max", "max", "min")
    return found


def cases(count, seed, schemes=tuple(NAMED)):
    """One in five is a true theorem. A misprint of one may be true too."""
    random, chosen = Random(seed), {}
    theorems = [case for name in schemes for case in true_theorems(name)]
    while len(chosen) < count:
        case = random.choice(theorems)
        if random.random() > 0.2:
            kind, ways = random.choice(list(misprints(case).items()))
            case = replace(case, conditions=random.choice(ways), misprint=kind)
        chosen.setdefault(replace(case, misprint=""), case)
    return list(chosen.values())


def judge(case, outcome, seconds=Z3_SECONDS):
    """True if the referee agrees, False for a wrong verdict, and None if it cannot tell."""
    if outcome.verdict is Verdict.REFUTED:
        found = outcome.counterexample
        record = found.curve.record() | {"at": found.found.witness}
        return referee.confirms_counterexample(case, record)
    return referee.confirms_proof(case, seconds) if outcome.verdict is Verdict.PROVED else None


def main(count=COUNT, seed=0):
    rows = {}
    for case in cases(count, seed):
        start = time.process_time()
        outcome = case.outcome()
        seconds = time.process_time() - start
        agrees = judge(case, outcome)
        if agrees is False or outcome.verdict not in (Verdict.PROVED, Verdict.REFUTED):
            print(
                "WRONG" if agrees is False else outcome.verdict,
                f"{seconds:.1f} s",
                case,
                flush=True,
            )
        for kind in (case.misprint, "all"):
            rows.setdefault(kind, []).append((outcome.verdict, agrees, seconds))
    verdicts = (Verdict.PROVED, Verdict.REFUTED, Verdict.TESTED, Verdict.UNDECIDED)
    table = []
    for kind, found in sorted(rows.items(), key=lambda row: (row[0] == "all", row[0] != "none")):
        given, judged, times = (
            Counter(r[0] for r in found),
            Counter(r[1] for r in found),
            [r[2] for r in found],
        )
        counts = (len(found), *(given[v] for v in verdicts), judged[True], judged[False])
        table.append(
            (
                kind,
                *map(str, counts),
                *map(duration, (np.median(times), np.mean(times), max(times))),
            )
        )
    headings = [
        "misprint",
        "theorems",
        *verdicts,
        "confirmed",
        "wrong",
        "median",
        "mean",
        "slowest",
    ]
    print_table(headings, table)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
