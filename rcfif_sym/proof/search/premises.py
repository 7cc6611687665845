"""Hypotheses as polynomial conditions: the certificates that they give, and points within them."""

from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Condition, Point, Poly, factored, primitive, spelled
from rcfif_sym.proof.relations import Relation, Variables
from rcfif_sym.proof.search.certificates import find_certificate
from rcfif_sym.proof.search.points import find_point

#: Moves of the search for a point: in a quick search, and in a thorough one.
FEW_MOVES, MANY_MOVES = 60, 1_000
NEITHER = "neither a certificate nor a counterexample was found"


class Premises:
    """Relations that are assumed, and so are defined. `sample` meets them, unless it is None."""

    def __init__(self, variables: Variables, given: list[Relation], moves: int) -> None:
        self.variables, self.given = variables, given
        self.hypotheses: list[Condition] = []
        self.certificates: dict[str, Certificate] = {}
        self._failures: dict[tuple[str, bool], str] = {}
        self.sample = self._point([], moves, None)
        if self.sample is None:
            return
        self._assume(variables.assumptions())
        for relation in sorted(given, key=lambda r: not r.value.bottom.is_constant()):
            signs = {}
            for factor in _irreducible(relation.divisors):
                signs[str(factor)] = self._sign(factor, False)
                self._assume([] if signs[str(factor)] else [Condition(factor, "!=")])
            self._assume([_cleared(relation, signs)])

    def obstacle(self, goal: Relation, thorough: bool) -> str:
        """What stands in the way of a proof; nothing if there is one."""
        signs = {}
        for factor in _irreducible(goal.divisors):
            signs[str(factor)] = self._sign(factor, thorough)
            if not signs[str(factor)] and self._failure(Condition(factor, "!="), thorough):
                return f"the denominator {spelled(factor)} was not shown to differ from 0"
        if goal.sign == "!=" and not goal.value.top.is_zero():
            factors = _irreducible([goal.value.top])
            if factors and all(self._sign(factor, False) for factor in factors):
                return ""
        failure = self._failure(_cleared(goal, signs), thorough)
        return failure and f"{NEITHER}: {failure}"

    def against(self, goal: Relation, moves: int) -> Point | None:
        """A point at which the goal is defined, and fails."""
        fails = [_cleared(goal, {}).negated(), *(Condition(d, "!=") for d in goal.divisors)]
        return self._point(fails, moves, self.sample)

    def _assume(self, conditions: list[Condition]) -> None:
        for condition in conditions:
            scaled = Condition(primitive(condition.poly), condition.sign)
            if not scaled.poly.is_constant() and scaled not in self.hypotheses:
                self.hypotheses.append(scaled)
                self._failures.clear()

    def _point(self, extra: list[Condition], moves: int, start: Point | None) -> Point | None:
        conditions = self.variables.assumptions() + [_cleared(r, {}) for r in self.given]
        divisors = _irreducible([divisor for r in self.given for divisor in r.divisors])
        conditions += [Condition(divisor, "!=") for divisor in divisors]
        size = len(self.variables.names)
        return find_point(conditions + extra, size, moves, start)

    def _sign(self, poly: Poly, thorough: bool) -> int:
        """1 or −1 if the polynomial is shown to have that sign, else 0."""
        sign = 1 if poly(*self.sample or ()) > 0 else -1
        condition = Condition(primitive(sign * poly), ">")
        return sign if condition in self.hypotheses or not self._failure(condition, thorough) else 0

    def _failure(self, goal: Condition, thorough: bool) -> str:
        """Why no certificate was found; nothing if one was."""
        goal = Condition(primitive(goal.poly), goal.sign)
        key = (str(goal), thorough)
        if key[0] not in self.certificates and key not in self._failures:
            found = find_certificate(self.hypotheses, goal, self.sample or (), thorough=thorough)
            if isinstance(found, str):
                self._failures[key] = found or "the search failed"
            else:
                self.certificates[key[0]] = found
        return "" if key[0] in self.certificates else self._failures[key]


def _irreducible(polys: list[Poly]) -> list[Poly]:
    return list({str(f): f for poly in polys for f, _ in factored(poly)[1]}.values())


def _cleared(relation: Relation, signs: dict[str, int]) -> Condition:
    """The relation without its denominator. A factor of unknown sign multiplies it twice."""
    poly = relation.value.top
    if relation.sign in (">", ">="):
        constant, factors = factored(relation.value.bottom)
        poly = poly * constant
        for factor, exponent in factors:
            poly = poly * (signs.get(str(factor)) or factor) ** (exponent % 2)
    return Condition(poly, relation.sign)
