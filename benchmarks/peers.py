"""What someone without this toolkit would write."""

from bisect import bisect_right

import mpmath
import sympy

from rcfif_sym.paper.common.printed import PRINTED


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


def simplify_as_printed():
    """(3.4), (4.1), (4.12), (4.15) and (4.22) as the paper prints them, by `sympy.simplify`."""
    meanings = {
        **PRINTED,
        "a_i": "h_i/(x_N - x_1)",
        "Delta_i": "(y_ip1 - y_i)/h_i",
        "M_i": "G_i",
        "m_i": "H_i",
        "S1": "0",
        "S2": "0",
    }

    def written_out(text):
        expression = sympy.sympify(text)
        named = (symbol for symbol in expression.free_symbols if symbol.name in meanings)
        return expression.xreplace({name: written_out(meanings[name.name]) for name in named})

    theta, h, r = sympy.symbols("theta h_i r_i")
    R = written_out("P_i/Q_i")
    top, bottom = map(written_out, PRINTED["4.12"])
    differences = [
        R - written_out(PRINTED["3.4"]),
        R.diff(theta) / h - written_out(PRINTED["4.1"]),
        R.subs(r, written_out(PRINTED["4.11"])) - top / bottom,
        R.diff(theta, 2) / h**2 - written_out(PRINTED["4.15"]),
        R.subs(r, written_out(PRINTED["4.21"])) - written_out(PRINTED["4.22"]),
    ]
    assert [sympy.simplify(difference) for difference in differences] == [0] * 5


def simplify_in_reduced_data():
    """The same five, with the reduced data p, q and s already put in."""
    t, alpha, r, h, H = sympy.symbols("theta alpha r h H")
    y0, y1, y_1, y_N, d0, d1, d_1, d_N = sympy.symbols("y_i y_ip1 y_1 y_N d_i d_ip1 d_1 d_N")
    u, A, D = 1 - t, y0 - alpha * y_1, y1 - alpha * y_N
    p, q, s = d0 - alpha * H * d_1 / h, (D - A) / h, d1 - alpha * H * d_N / h
    Q = 1 + (r - 3) * t * u
    R = (A * u**3 + (r * A + h * p) * t * u**2 + (r * D - h * s) * t**2 * u + D * t**3) / Q
    G, K = s - q, q - p
    slope = [p, 2 * (r * q - s), (r**2 + 3) * q - r * (p + s), 2 * (r * q - p), s]
    bend = [r * K + p - s, 3 * K, 3 * G, r * G + p - s]

    def form(terms):
        return sum(c * t**k * u ** (len(terms) - 1 - k) for k, c in enumerate(terms))

    differences = [
        R - (u * A + t * D - h * t * u * (u * K + t * G) / Q),
        R.diff(t) / h - form(slope) / Q**2,
        R.subs(r, 1 + (p + s) / q) - form([A * q, A * s + D * p, D * q]) / form([q, p + s, q]),
        R.diff(t, 2) / h**2 - 2 * form(bend) / (h * Q**3),
        R.subs(r, 1 + G / K + K / G) - (u * A + t * D - h * t * u * G * K / (G * u + K * t)),
    ]
    assert [sympy.simplify(difference) for difference in differences] == [0] * 5
