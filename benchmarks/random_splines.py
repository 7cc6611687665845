"""Random splines for `certify`: inside the paper's conditions and outside, with either sign."""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, pairwise

from rcfif_sym import RationalCubicFIF, ShapeError, fit

SHAPES = ("positive", "increasing", "convex", "comonotone", "coconvex")


def random_data(rng: random.Random, shape: str, knots: int) -> tuple[list[int], list[int]]:
    """Small whole numbers that have the shape."""
    x = list(accumulate(rng.randint(1, 9) for _ in range(knots)))
    if shape == "positive":
        return x, [rng.randint(0, 8) for _ in x]
    if shape == "increasing":
        return x, list(accumulate(rng.randint(1, 20) for _ in x))
    if shape == "convex":
        chords = sorted(rng.sample(range(-20, 20), knots - 1))
        rises = ((b - a) * chord for (a, b), chord in zip(pairwise(x), chords, strict=True))
        return x, [0, *accumulate(rises)]
    return x, rng.sample(range(-20, 20), knots)


def blind_spline(rng: random.Random, shape: str, knots: int = 5) -> RationalCubicFIF:
    """Slopes that allow the shape, some of them 0, and parameters that take no notice of it."""
    classical = _fitted(rng, shape, knots, 0)
    x, d = classical.x, list(classical.d)
    if shape == "increasing" and rng.random() < 0.3:
        d[rng.randrange(knots)] = Fraction(0)
    reach = rng.choice([99, 60, 30, 10])
    lowest = rng.choice([0, -reach])
    power = rng.choice([1, 2, 2]) if shape.endswith("convex") else 1
    a = [(right - left) / (x[-1] - x[0]) for left, right in pairwise(x)]
    alpha = [share**power * Fraction(rng.randint(lowest, reach), 100) for share in a]
    return RationalCubicFIF(x, classical.y, d, alpha, _shaken(rng, classical.r))


def borderline_spline(rng: random.Random, shape: str, knots: int = 5) -> RationalCubicFIF:
    """A fitted spline whose parameters are shaken, so that it is near the edge of the shape."""
    S = _fitted(rng, shape, knots, Fraction(rng.randint(1, 9), 10))
    lowest = rng.choice([50, -100])
    alpha = [value * Fraction(rng.randint(lowest, 110), 100) for value in S.alpha]
    return RationalCubicFIF(S.x, S.y, S.d, alpha, _shaken(rng, S.r, 0.6), breaks=S.breaks)


def _fitted(rng: random.Random, shape: str, knots: int, roughness: Fraction | int):
    while True:
        # Two straight runs may meet at a corner.
        with suppress(ShapeError):
            return fit(*random_data(rng, shape, knots), shape, roughness=roughness)


def _shaken(rng: random.Random, r: tuple[Fraction, ...], octaves: float = 1.5) -> list[Fraction]:
    spread = (float(value + 1) * 2 ** rng.uniform(-octaves, octaves) for value in r)
    return [Fraction(round(100 * value) - 99, 100) for value in spread]
