"""A second opinion on a theorem's verdict, which shares no code with the package.

SymPy solves the Hermite conditions. A counterexample is put into the functional equation in
fractions, and Z3 is asked whether the conditions give the signs that a proof claims.
"""

import itertools
import re
from bisect import bisect_right
from fractions import Fraction
from functools import cache

import sympy
import z3

THETA = sympy.Symbol("theta")
JETS = (("A", "p", "pp"), ("D", "s", "ss"))
ORDERS = {"positive": 0, "increasing": 1, "decreasing": 1, "convex": 2, "concave": 2}
KINDS = {
    "positive": ["y_i > 0", "y_ip1 > 0"],
    "increasing": ["Delta_i > 0", "d_i >= 0", "d_ip1 >= 0"],
    "decreasing": ["Delta_i < 0", "d_i <= 0", "d_ip1 <= 0"],
    "convex": ["d_i < Delta_i", "Delta_i < d_ip1"],
    "concave": ["d_i > Delta_i", "Delta_i > d_ip1"],
}
AT_THE_ENDS = {
    "positive": ["y_1 > 0", "y_N > 0"],
    "increasing": ["Delta >= a_i*Delta_i", "d_1 >= 0", "d_N >= 0"],
    "decreasing": ["Delta <= a_i*Delta_i", "d_1 <= 0", "d_N <= 0"],
    "convex": ["d_1 < Delta", "Delta < d_N", "d_1 <= d_i", "d_ip1 <= d_N"],
    "concave": ["d_1 > Delta", "Delta > d_N", "d_1 >= d_i", "d_ip1 >= d_N"],
}
TERMS = 120


def sign_of(shape):
    return -1 if shape in ("decreasing", "concave") else 1


def evaluate(text, names, number):
    """Only for the generator's own text, never a user's."""
    exactly = re.sub(r"(?<![\w*])\d+|(?<=[^*]\*)\d+", r"number(\g<0>)", text)
    return eval(exactly, {"min": min, "max": max, "number": number, **names})


@cache
def derivatives(denominator, smoothness):
    """The numerators of R, R′/a and R″/a² over (hQ)ᵛ Q, and Q."""
    Q, h = sympy.sympify(denominator), sympy.Symbol("h")
    unknowns = sympy.symbols(f"c:{2 * smoothness + 2}")
    P = sum(c * THETA**k for k, c in enumerate(unknowns))
    equations = []
    for end, jet in enumerate(JETS):
        steps = enumerate(sympy.symbols(jet[: smoothness + 1]))
        taylor = sum(v * (h * (THETA - end)) ** k / sympy.factorial(k) for k, v in steps)
        gap = P - Q * taylor
        equations += [gap.diff(THETA, k).subs(THETA, end) for k in range(smoothness + 1)]
    tops = [sympy.expand(P.subs(sympy.solve(equations, unknowns)))]
    for m in (1, 2):
        tops.append(sympy.expand(tops[-1].diff(THETA) * Q - m * tops[-1] * Q.diff(THETA)))
    return [compile_(top) for top in tops], compile_(Q)


def compile_(expression):
    text = str(expression)
    return lambda names, number=Fraction: evaluate(text, names, number)


def on_interval(curve, i):
    """The value of every name."""
    names = {name: column[i] for name, column in curve["parameters"].items()}
    for letter in ("x", "y", "d", "dd"):
        column = curve.get(letter) or [Fraction(0)] * len(curve["x"])
        places = {"i": i, "ip1": i + 1, "1": 0, "N": -1}
        names |= {f"{letter}_{end}": column[j] for end, j in places.items()}
    x, y, alpha = curve["x"], curve["y"], curve["alpha"][i]
    h, H = x[i + 1] - x[i], x[-1] - x[0]
    names |= {"alpha": alpha, "h": h, "a_i": h / H}
    names |= {"Delta_i": (y[i + 1] - y[i]) / h, "Delta": (y[-1] - y[0]) / H}
    names["q"] = names["Delta_i"] - alpha * names["Delta"] * H / h
    for jet, here, there in zip(JETS, ("i", "ip1"), "1N", strict=True):
        for k, (name, letter) in enumerate(zip(jet, ("y", "d", "dd"), strict=True)):
            scaled = alpha * (H / h) ** k * names[f"{letter}_{there}"]
            names[name] = names[f"{letter}_{here}"] - scaled
    return names


def value(case, curve, x, nu):
    """S⁽ᵛ⁾(x): exactly if the orbit of x meets a knot, and else by a long series."""
    tops, Q = derivatives(case.denominator, case.smoothness)
    knots, total, weight = curve["x"], Fraction(0), Fraction(1)
    for _ in range(TERMS):
        if x in knots and nu <= case.smoothness:
            return total + weight * curve[("y", "d", "dd")[nu]][knots.index(x)]
        i = min(bisect_right(knots, x), len(knots) - 1) - 1
        names = on_interval(curve, i)
        names["theta"] = (x - knots[i]) / names["h"]
        total += weight * tops[nu](names) / (names["h"] ** nu * Q(names) ** (nu + 1))
        weight *= names["alpha"] / names["a_i"] ** nu
        if not weight:
            break
        x = knots[0] + names["theta"] * (knots[-1] - knots[0])
    return total


def confirms_counterexample(case, record):
    """Whether the curve meets every condition, and lacks the shape at its witness."""
    curve = {k: list(map(Fraction, v)) for k, v in record.items() if k != "parameters"}
    curve["parameters"] = {k: list(map(Fraction, v)) for k, v in record["parameters"].items()}
    for i in range(len(curve["alpha"])):
        names = on_interval(curve, i)
        if not all(evaluate(text, names, Fraction) for text in hypotheses(case)):
            return False
    at, sign = curve["at"], sign_of(case.shape)
    nu = ORDERS[case.shape] + 1 - len(at)
    values = [sign * value(case, curve, x, nu) for x in at]
    for step in range(1, len(at)):
        values = [
            (v - u) / (at[k + step] - at[k]) for k, (u, v) in enumerate(itertools.pairwise(values))
        ]
    return values[0] < 0


def hypotheses(case):
    share = f"a_i**{case.smoothness}" if case.smoothness else "1"
    scaling = [f"alpha < {share}", f"alpha > -{share}"] if case.fractal else ["alpha == 0"]
    return ["h > 0", *scaling, *KINDS[case.shape], *case.assume, *case.conditions]


class Quotient:
    """A term for Z3 as top/bottom, since Z3 does better without division."""

    divisors = ()

    def __init__(self, top, bottom=1):
        self.top, self.bottom = (v if z3.is_expr(v) else z3.RealVal(v) for v in (top, bottom))

    def __neg__(self):
        return Quotient(-self.top, self.bottom)

    def __add__(self, other):
        return Quotient(
            self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom
        )

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other):
        Quotient.divisors += (other.top != 0,)
        return self * Quotient(other.bottom, other.top)

    def __pow__(self, n):
        return self if n == 1 else self * self ** (n - 1)

    def gap(self, other):
        difference = self - other
        return z3.simplify(difference.top * difference.bottom)

    def __lt__(self, other):
        return self.gap(other) < 0

    def __le__(self, other):
        return self.gap(other) <= 0

    def __eq__(self, other):
        return self.gap(other) == 0


def extreme(better):
    def choose(best, *others):
        for other in others:
            wins = better(other, best)
            best = Quotient(
                z3.If(wins, other.top, best.top), z3.If(wins, other.bottom, best.bottom)
            )
        return best

    return choose


def confirms_proof(case, seconds):
    """True if Z3 finds that α ≥ 0 and R has the sign, False if it refutes that, else None."""
    tops, _ = derivatives(case.denominator, case.smoothness)
    nu, Quotient.divisors = ORDERS[case.shape], ()
    free = ["theta", "h", "a_i", "beta", "q", "Delta", *JETS[0], *JETS[1]]
    free += ["y_1", "y_N", "d_1", "d_N"]
    n = {name: Quotient(z3.Real(name)) for name in (*free, *case.parameters)}
    if not case.fractal:
        n["beta"] = Quotient(0)
    if nu:
        n["D"] = n["A"] + n["h"] * n["q"]
    n["alpha"] = n["beta"] * n["a_i"]
    n |= {"y_i": n["A"] + n["alpha"] * n["y_1"], "y_ip1": n["D"] + n["alpha"] * n["y_N"]}
    for here, reduced, there in (
        ("d_i", "p", "d_1"),
        ("Delta_i", "q", "Delta"),
        ("d_ip1", "s", "d_N"),
    ):
        n[here] = n[reduced] + n["beta"] * n[there]
    n |= {"min": extreme(lambda u, v: u < v), "max": extreme(lambda u, v: v < u)}
    given = [*hypotheses(case), "a_i > 0", "a_i <= 1", "theta >= 0", "theta <= 1"]
    given += AT_THE_ENDS[case.shape] if case.fractal else []
    facts = [evaluate(text, n, Quotient) for text in given]
    R = tops[nu](n, Quotient) * Quotient(sign_of(case.shape))
    for failure in (n["alpha"] < Quotient(0), Quotient(0) > R):
        solver = z3.SolverFor("QF_NRA")
        solver.set(timeout=int(1000 * seconds))
        solver.add(*facts, *Quotient.divisors, failure)
        if (answer := solver.check()) != z3.unsat:
            return False if answer == z3.sat else None
    return True
