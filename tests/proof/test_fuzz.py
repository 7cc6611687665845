"""Random claims, as text and in SymPy, against Z3. A longer run: python test_fuzz.py SEED COUNT.

A term is a tuple, which is rendered for each reader without any of the toolkit's code.
"""

import operator
import sys
from collections import Counter
from fractions import Fraction
from functools import reduce
from random import Random

import pytest
import sympy
import z3

from rcfif_sym import InputError
from rcfif_sym.proof.search import prove

PRINTED = {"x": "x", "theta": "θ", "y_ip1": "y_{i+1}"}
SIGNS = {"<": "<", "<=": "≤", "==": "==", "!=": "≠", ">=": "≥", ">": ">"}
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
OPERATORS |= {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne}
OPERATORS |= {">=": operator.ge, ">": operator.gt}
CALLS = {"abs": sympy.Abs, "min": sympy.Min, "max": sympy.Max, "sqrt": sympy.sqrt}
PI = Fraction(int(sympy.pi * 10**60), 10**60)


def term(random, names, depth):
    if depth == 0 or random.random() < 0.15:
        return random.choice([*names, *names, *names, "0", "1", "2", "0.5", "0.1", "pi"])
    kind = random.choice([*"++--**//", "square", *CALLS])
    count = 1 if kind in ("square", "abs", "sqrt") else 2
    return (kind, *(term(random, names, depth - 1) for _ in range(count)))


def claim(random):
    """Hypotheses and goals. Half of the goals are true wherever they are defined: traps."""
    names = random.sample(list(PRINTED), random.choice([1, 2, 2]))
    signs = [*SIGNS, ">", ">=", ">=", "<="]
    given = [(random.choice(signs), name, random.choice("001")) for name in names]
    given = given[: random.randrange(4)]
    if random.random() < 0.4:
        given.append((random.choice(signs), term(random, names, 2), term(random, names, 1)))
    u, v = term(random, names, 2), term(random, names, 1)
    traps = [(">=", ("max", u, v), v), (">=", ("square", u), "0"), (">=", ("abs", u), u)]
    goal = random.choice(traps) if random.random() < 0.5 else (random.choice(signs), u, v)
    return given, [goal, *[(random.choice(signs), names[0], "0")] * (random.random() < 0.2)]


def text(node, printed):
    if isinstance(node, str):
        return (PRINTED | {"pi": "π"}).get(node, node) if printed else node
    kind, *parts = node[0], *(text(part, printed) for part in node[1:])
    if kind in SIGNS:
        return f" {SIGNS[kind] if printed else kind} ".join(parts)
    if kind == "square":
        return f"({parts[0]})" + ("²" if printed else "**2")
    if printed and kind in ("abs", "sqrt", "*", "-"):
        forms = {"abs": "|{}|", "sqrt": "√({})", "*": "(({})({}))", "-": "({} − {})"}
        return forms[kind].format(*parts)
    return f"{kind}({', '.join(parts)})" if kind in CALLS else f"({f' {kind} '.join(parts)})"


def in_sympy(node):
    if isinstance(node, str):
        if node[0].isdigit():
            return sympy.Float(float(node)) if "." in node else sympy.Integer(node)
        return sympy.pi if node == "pi" else sympy.Symbol(node)
    kind, *parts = node[0], *map(in_sympy, node[1:])
    if kind in SIGNS:
        return sympy.Rel(*parts, kind, evaluate=False)
    return parts[0] ** 2 if kind == "square" else (CALLS | OPERATORS)[kind](*parts)


def from_sympy(value):
    """What SymPy made of a term. That is all that a reader can see of it."""
    if not value.args:
        return str(value)
    parts = list(map(from_sympy, value.args))
    if value.is_Relational:
        return (value.rel_op, *parts)
    if value.is_Pow:
        exponent = Fraction(parts[1])
        base = parts[0]
        for _ in range(exponent.denominator.bit_length() - 1):
            base = ("sqrt", base)
        power = reduce(lambda u, v: ("*", u, v), [base] * abs(exponent.numerator))
        return power if exponent > 0 else ("/", "1", power)
    kind = "+" if value.is_Add else "*" if value.is_Mul else type(value).__name__.lower()
    return (kind, *parts) if len(parts) == 1 else reduce(lambda u, v: (kind, u, v), parts)


def in_z3(node, needs, solver):
    if isinstance(node, str):
        return z3.Real(node) if node[0].isalpha() else z3.RealVal(str(Fraction(node)))
    kind, u, *rest = node[0], *(in_z3(part, needs, solver) for part in node[1:])
    if kind == "sqrt":
        root = z3.FreshReal()
        solver.add(z3.Implies(u >= 0, z3.And(root >= 0, root * root == u)))
        needs.append(u >= 0)
        return root
    if kind == "/":
        quotient = z3.FreshReal()
        solver.add(z3.Implies(rest[0] != 0, quotient * rest[0] == u))
        needs.append(rest[0] != 0)
        return quotient
    if kind in ("abs", "min", "max"):
        v = rest[0] if rest else -u
        return z3.If(u <= v, u, v) if kind == "min" else z3.If(u >= v, u, v)
    return u * u if kind == "square" else OPERATORS[kind](u, *rest)


def confirmed(outcome, given, goals):
    """Whether Z3 agrees with the verdict, and with the witness; None if it cannot tell."""
    solver = z3.SolverFor("QF_NRA")
    solver.set("timeout", 5_000)
    solver.add(
        z3.Real("pi") > z3.RealVal(str(PI)),
        z3.Real("pi") < z3.RealVal(str(PI + Fraction(1, 10**60))),
    )

    def parts(relation):
        needs = []
        return in_z3(relation, needs, solver), z3.And(needs)

    solver.add([z3.And(parts(relation)) for relation in given])
    if outcome.verdict == "proved":
        solver.add(z3.Not(z3.And([z3.And(parts(goal)) for goal in goals])))
    else:
        solver.add(z3.Or([z3.And(z3.Not(true), defined) for true, defined in map(parts, goals)]))
        for name, printed in PRINTED.items():
            if value := outcome.witness.get(name) or outcome.witness.get(printed):
                solver.add(z3.Real(name) == z3.RealVal(value))
    answer = solver.check()
    return None if answer == z3.unknown else (answer == z3.unsat) == (outcome.verdict == "proved")


def fuzz(seed, count, form):
    random, seen = Random(f"{form} {seed}"), Counter()
    for _ in range(count):
        trees = claim(random)
        try:
            if form == "sympy":
                written = [list(map(in_sympy, side)) for side in trees]
            else:
                written = [[text(node, form == "printed") for node in side] for side in trees]
        except (TypeError, ValueError, ZeroDivisionError):
            seen["SymPy refused"] += 1
            continue
        try:
            outcome = prove(*written, thorough=False)
        except InputError:
            seen["refused"] += 1
            continue
        seen[str(outcome.verdict)] += 1
        if outcome.verdict != "undecided":
            if form == "sympy":
                trees = [list(map(from_sympy, side)) for side in written]
            agreed = confirmed(outcome, *trees)
            assert agreed is not False, (written, outcome)
            seen["unconfirmed"] += agreed is None
    return seen


@pytest.mark.parametrize("form", ["plain", "printed", "sympy"])
def test_no_verdict_differs_from_z3(form):
    seen = fuzz(0, 30, form)
    assert min(seen["proved"], seen["refuted"]) >= 4 > seen["unconfirmed"], seen


if __name__ == "__main__":
    for form in ("plain", "printed", "sympy"):
        print(form, dict(fuzz(int(sys.argv[1]), int(sys.argv[2]), form)), flush=True)
