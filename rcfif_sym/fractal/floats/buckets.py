"""Finding the intervals of many points with no search, by guesses that are never too far right."""

from typing import NamedTuple

import numpy as np

from rcfif_sym.numbers import Array

# Tuned by experiment: enough that a bucket seldom holds two knots, few enough to stay in cache.
_BUCKETS_PER_INTERVAL = 2
_MOST_BUCKETS_PER_INTERVAL = 16


class Buckets(NamedTuple):
    """Equal parts of a range, each with the first interval that it may hold."""

    #: One more than there are buckets: the next guess bounds a search from above.
    guess: Array
    #: Where each interval ends; infinite for the last of a piece.
    end: Array
    #: Buckets per interval.
    density: int
    #: Whether a guess can be more than one interval short.
    crowded: bool

    def find(self, bucket: Array, point: Array, highest: Array | int) -> Array:
        """The interval of each point, given its bucket and the last interval that it may be in."""
        i: Array = self.guess.take(bucket).astype(np.intp)
        i += point >= self.end.take(i)
        if self.crowded and len(crowded := np.flatnonzero(point >= self.end.take(i))):
            # Several knots share a bucket, as on a graded mesh: bisect up to the next guess.
            point, low = point[crowded], i[crowded]
            high = self.guess.take(bucket[crowded] + 1) + 1
            high = np.minimum(high, np.broadcast_to(highest, i.shape)[crowded])
            while (low < high).any():
                middle = (low + high) >> 1
                beyond = point >= self.end.take(middle)
                low, high = np.where(beyond, middle + 1, low), np.where(beyond, high, middle)
            i[crowded] = low
        return i


def buckets_of_x(x: Array) -> tuple[Buckets, float]:
    """The buckets of the knots, and what x − x_1 is multiplied by to give a bucket."""
    span, intervals = max(x[-1] - x[0], 1e-290), len(x) - 1
    density = _density(np.diff(x).min() / span * intervals)
    per_unit = density * intervals / span
    guess = _guesses(((x - x[0]) * per_unit).astype(np.intp), density * intervals)
    return Buckets(guess, np.append(x[1:], np.inf), density, _is_crowded(guess)), per_unit


def buckets_of_theta(tau: Array, first: Array, last: Array) -> Buckets:
    """The buckets of θ within each piece."""
    is_last = np.arange(1, len(tau) + 1) == last
    end = np.where(is_last, np.inf, np.roll(tau, -1))
    density = _density(((np.minimum(end, 1) - tau) * (last - first)).min())
    # One spare bucket per interval leaves room for θ = 1 at the end of each piece.
    bucket = (density + 1) * first + (tau * (density * (last - first))).astype(np.intp)
    guess = _guesses(bucket, (density + 1) * len(tau))
    guess[(density + 1) * first] = first
    return Buckets(guess, end, density, _is_crowded(guess))


def _density(narrowest_share: float) -> int:
    """Buckets per interval, when the narrowest interval is this share of the mean one."""
    wanted = 1 / max(narrowest_share, 1 / _MOST_BUCKETS_PER_INTERVAL)
    return max(_BUCKETS_PER_INTERVAL, int(wanted + 0.5))


def _guesses(bucket_of_knot: Array, last_bucket: int) -> Array:
    # The knots' buckets are computed as the queries' will be, and rounding keeps order. So a knot
    # in an earlier bucket is certainly to the left of the query.
    before = np.cumsum(np.bincount(bucket_of_knot + 1, minlength=last_bucket + 2)) - 1
    return before.clip(0).astype(np.int32)


def _is_crowded(guess: Array) -> bool:
    return bool((np.diff(guess) > 1).any())
