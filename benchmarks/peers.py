"""What someone without this toolkit would write."""

from bisect import bisect_right

import mpmath


def plain_series(S, dps):
    """x → S(x) by an mpmath loop over the series, until the weight is below 10^−dps."""
    mp = mpmath.mp.clone()
    mp.dps = dps + 5
    x, y, d, alpha, r = (
        [mp.mpf(value.numerator) / value.denominator for value in column]
        for column in (S.x, S.y, S.d, S.alpha, S.r)
    )
    H, negligible = x[-1] - x[0], mp.mpf(10) ** -dps
    parts = []
    for i in range(len(x) - 1):
        h = x[i + 1] - x[i]
        A, D = y[i] - alpha[i] * y[0], y[i + 1] - alpha[i] * y[-1]
        B = r[i] * A + h * d[i] - alpha[i] * H * d[0]
        C = r[i] * D - h * d[i + 1] + alpha[i] * H * d[-1]
        parts.append((h, A, B, C, D))

    def value(text):
        point, total, weight = mp.mpf(text), mp.mpf(0), mp.mpf(1)
        while abs(weight) > negligible:
            i = min(bisect_right(x, point), len(x) - 1) - 1
            h, A, B, C, D = parts[i]
            t = (point - x[i]) / h
            u = 1 - t
            P = A * u**3 + B * t * u**2 + C * t**2 * u + D * t**3
            total += weight * P / (1 + (r[i] - 3) * t * u)
            weight *= alpha[i]
            point = x[0] + t * H
        return total

    return value
