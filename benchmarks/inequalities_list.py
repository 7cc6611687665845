"""Inequalities of the kind that spline papers hold, each as (name, hypotheses, goal).

Those about a scheme's shape are derived here from its denominator, with SymPy alone. Whether a
statement is true is not recorded: the benchmark compares our verdict with Z3's.
"""

import sympy

t, p, q, s, r, u, v, w, A, D = sympy.symbols("t p q s r u v w A D")
UNIT = "0 <= t, t <= 1"
RISING = f"{UNIT}, p >= 0, s >= 0, q > 0"
CONVEX = f"{UNIT}, p < q, q < s"
POSITIVE = f"{UNIT}, A > 0, D > 0"

#: The denominators, as weights of (1 − t)³, t(1 − t)², t²(1 − t) and t³, and what they assume.
SCHEMES = {
    "cubic": ((1, 3, 3, 1), ""),
    "tension": ((1, r, r, 1), ", r > -1"),
    "linear": ((u, 2 * u + v, u + 2 * v, v), ", u > 0, v > 0"),
    "quadratic-2": ((u, 3 * u + v, 3 * u + v, u), ", u > 0, v >= 0"),
    "quadratic-3": ((u, u + w, v + w, v), ", u > 0, v > 0, w > 0"),
    "cubic-2": ((1, v, w, 1), ", v > 0, w > 0"),
}
#: Conditions for R ≥ 0, R′ ≥ 0 and R″ ≥ 0: as papers print them, and with slips.
CONDITIONS = {
    "cubic": (
        ["p >= -3*A, s <= 3*D", "p >= -4*A, s <= 4*D"],
        [
            "p + s <= 3*q",
            "p <= 3*q, s <= 3*q",
            "p**2 + s**2 <= 9*q**2",
            "p + s - sqrt(p*s) <= 3*q",
            "2*p + s <= 3*q",
            "p**2 + p*s + s**2 - 6*q*(p + s) + 9*q**2 <= 0",
            "p + s <= 4*q",
            "p + s - 2*sqrt(p*s) <= 3*q",
            "max(p, s) <= 3*q",
            "max(p, s) <= 301*q/100",
        ],
        ["2*p + s <= 3*q, 3*q <= p + 2*s", "2*p + s <= 3*q"],
    ),
    "tension": (
        ["r >= max(-p/A, s/D)", "r >= -p/A", "r >= 0, r >= -p/A, r >= s/D"],
        [
            "r >= (p + s)/q",
            "r >= 1 + (p + s)/q",
            "r >= 2*max(p, s)/q",
            "r >= max(p, s)/q",
            "r >= (p + s)/(2*q)",
            "r >= (p + s - sqrt(p*s))/q",
            "r >= 3, p + s <= 3*q",
            "r >= 9*(p + s)/(10*q)",
            "r >= 0, (r**2 + 3*r + 9)*((p + s)/q - r)**3 + 9*r*((p + s)/q - r)**2"
            " <= 27*p*s/q**2*(1 + (p + s)/q - r)",
        ],
        [
            "r >= max(abs(s - p)/abs(s - q), abs(s - p)/abs(q - p))",
            "r >= (s - p)/(s - q), r >= (s - p)/(q - p)",
            "r == 1 + (s - q)/(q - p) + (q - p)/(s - q)",
            "r >= 1 + max(s - q, q - p)/min(s - q, q - p)",
            "r >= max(s - q, q - p)/min(s - q, q - p)",
            "r >= (s - p)/(s - q)",
            "r >= 3",
        ],
    ),
    "linear": (
        [
            "(2*u + v)*A + u*p >= 0, (u + 2*v)*D >= v*s",
            "p >= -2*A, s <= 2*D",
            "p >= -3*A, s <= 3*D",
        ],
        ["p <= q, s <= q", "u*p + v*s <= (u + v)*q", "p <= 2*q, s <= 2*q", "p + s <= 3*q"],
        ["u == s - q, v == q - p", "u*(q - p) == v*(s - q)", "u == q - p, v == s - q"],
    ),
    "quadratic-2": (
        ["v >= -u*p/A, v >= u*s/D", "v >= -u*p/A - 4*u, v >= u*s/D - 4*u"],
        ["v >= u*(p + s)/q", "v >= u*(p + s)/q - 3*u", "v >= u*(p + s)/q - 4*u"],
        ["v >= u*max((s - p)/(s - q), (s - p)/(q - p))", "v >= u"],
    ),
    "quadratic-3": (
        ["w >= max(-u*p/A, v*s/D)", "w >= min(-u*p/A, v*s/D)"],
        ["w >= (u*p + v*s)/q", "w >= 2*u*p/q, w >= 2*v*s/q", "w >= u*p/q"],
        ["w >= v*(s - q)/(q - p), w >= u*(q - p)/(s - q)", "w >= u + v"],
    ),
    "cubic-2": (
        ["v >= -p/A, w >= s/D", "v >= s/D, w >= -p/A"],
        ["v >= 2*p/q, w >= 2*s/q", "v >= (p + s)/q, w >= (p + s)/q", "v >= p/q, w >= s/q"],
        [
            "v == w, v >= (s - p)/(s - q), w >= (s - p)/(q - p)",
            "v >= (s - p)/(s - q), w >= (s - p)/(q - p)",
        ],
    ),
}

TENSION = "(1 + (r - 3)*t*(1 - t))"
QUARTIC = (
    "p*(1 - t)**4 + 2*(r*q - s)*t*(1 - t)**3 + ((r**2 + 3)*q - r*(p + s))*t**2*(1 - t)**2"
    " + 2*(r*q - p)*t**3*(1 - t) + s*t**4"
)
FORM = "u*(1 - t)**2 + w*t*(1 - t) + v*t**2"
CUBIC = "(1 - t)**3 + v*t*(1 - t)**2 + w*t**2*(1 - t) + t**3"
PAIR = "a > 0, b > 0"
OTHERS = [
    ("means", "a >= 0, b >= 0", "sqrt(a*b) <= (a + b)/2"),
    ("means", "a >= 0, b >= 0", "sqrt(a*b) < (a + b)/2"),
    ("means", PAIR, "2*a*b/(a + b) <= sqrt(a*b)"),
    ("means", PAIR, "(a + b)/2 <= sqrt((a**2 + b**2)/2)"),
    ("means", PAIR, "sqrt(a + b) <= sqrt(a) + sqrt(b)"),
    ("means", f"{PAIR}, c > 0, a*b*c == 1", "a + b + c >= 3"),
    ("means", f"{PAIR}, c > 0", "(a + b + c)*(1/a + 1/b + 1/c) >= 9"),
    ("slopes", PAIR, "2*a*b/(a + b) <= 2*min(a, b)"),
    ("slopes", PAIR, "3*a*b/(max(a, b) + 2*min(a, b)) <= 3*min(a, b)"),
    ("slopes", PAIR, "sqrt(a*b) <= 3*min(a, b)"),
    ("slopes", f"{PAIR}, h > 0, k > 0", "3*(h + k)/((2*k + h)/a + (k + 2*h)/b) <= 3*min(a, b)"),
    ("slopes", f"{PAIR}, h > 0, k > 0", "3*(h + k)/((2*k + h)/a + (k + 2*h)/b) <= 2*min(a, b)"),
    ("slopes", "h > 0, k > 0", "abs((k*a + h*b)/(h + k)) <= max(abs(a), abs(b))"),
    ("slopes", f"{PAIR}, h > 0, k > 0", "a + (a - b)*h/(h + k) >= 0"),
    ("slopes", PAIR, "a*b*(a + b)/(a**2 + b**2) <= 121*min(a, b)/100"),
    ("slopes", PAIR, "a*b*(a + b)/(a**2 + b**2) <= 120*min(a, b)/100"),
    ("denominator", f"{UNIT}, u > 0, v > 0, w**2 < 4*u*v", f"{FORM} > 0"),
    ("denominator", f"{UNIT}, u > 0, v > 0, w**2 <= 4*u*v", f"{FORM} > 0"),
    ("denominator", f"{UNIT}, u > 0, v > 0, w > -2*sqrt(u*v)", f"{FORM} > 0"),
    ("denominator", f"{UNIT}, u > 0, v > 0, w > -2*min(u, v)", f"{FORM} > 0"),
    ("denominator", f"{UNIT}, r > -1", f"{TENSION} > 0"),
    ("denominator", f"{UNIT}, r >= -1", f"{TENSION} > 0"),
    ("denominator", f"{UNIT}, r > -1", f"{TENSION} >= min(1, (r + 1)/4)"),
    ("denominator", f"{UNIT}, v > -1, w > -1", f"{CUBIC} > 0"),
    ("denominator", f"{UNIT}, v >= 0, w >= 0", f"{CUBIC} >= 1/4"),
    ("denominator", f"{UNIT}, v + w > -2", f"{CUBIC} > 0"),
    ("quartic", f"{RISING}, r*q >= p + s", f"{QUARTIC} >= 0"),
    ("quartic", f"{RISING}, r*q >= p + s", f"{QUARTIC} > 0"),
    ("quartic", f"{UNIT}, p > 0, s > 0, q > 0, r*q >= p + s", f"{QUARTIC} > 0"),
    ("rational quadratic", RISING, "q + (p + s - 2*q)*t*(1 - t) > 0"),
    ("rational quadratic", RISING, "q*(q*t**2 + p*t*(1 - t))/(q + (p + s - 2*q)*t*(1 - t)) <= q"),
    ("rational quadratic", RISING, "q**2*(s*t**2 + 2*q*t*(1 - t) + p*(1 - t)**2)"
     "/(q + (p + s - 2*q)*t*(1 - t))**2 >= 0"),
    ("rational quadratic", RISING, "q**2*(s*t**2 + 2*q*t*(1 - t) + p*(1 - t)**2)"
     "/(q + (p + s - 2*q)*t*(1 - t))**2 <= max(p, s, 2*q)"),
    ("Cai and Judd", f"{UNIT}, p > q, q > s", "-2*((p - q)*(s - q))**2"
     "/((p - q)*t + (s - q)*(t - 1))**3 < 0"),
    ("Cai and Judd", f"{UNIT}, p > q, q > s, s >= 0", "q + (p - q)*(s - q)"
     "*((p - q)*t**2 + (s - q)*(t - 1)**2)/((p - q)*t + (s - q)*(t - 1))**2 >= 0"),
    ("Cai and Judd", f"{UNIT}, p > q, q > s, q > 0", "q + (p - q)*(s - q)"
     "*((p - q)*t**2 + (s - q)*(t - 1)**2)/((p - q)*t + (s - q)*(t - 1))**2 >= 0"),
    ("error", UNIT, "t**2*(1 - t)**2/24 <= 1/384"),
    ("error", UNIT, "t**3*(1 - t)**3/720 <= 1/46080"),
    ("error", UNIT, "t*(1 - t)**2 <= 4/27"),
    ("error", UNIT, "t*(1 - t)**2 <= 148/1000"),
    ("error", UNIT, "abs(t*(1 - t)*(1 - 2*t)) <= 963/10000"),
    ("error", UNIT, "abs(t*(1 - t)*(1 - 2*t)) <= 962/10000"),
    ("error", UNIT, "(t*(1 - t)*(1 - 2*t))**2 <= 1/108"),
    ("error", UNIT, "t**5*(1 - t)**7 <= 289/1000000"),
    ("error", UNIT, "4*t**2*(1 - t)**2/((3 - 2*t)*(1 + 2*t)) <= 1/16"),
    ("error", f"{UNIT}, r > -1", f"t*(1 - t)/{TENSION} <= 1/(r + 1)"),
    ("error", f"{UNIT}, r >= 3", f"t**2*(1 - t)**2/{TENSION} <= 1/(4*(r + 1))"),
    ("error", f"{UNIT}, r > -1", f"t**2*(1 - t)**2/{TENSION} <= 1/16"),
    ("error", f"{UNIT}, r >= 0", f"t*(1 - t)**2/{TENSION} <= 1/(r + 1)"),
    ("error", f"{UNIT}, u > 0, v > 0", "t*(1 - t)*(u*(1 - t) + v*t)/(u + v) <= 4/27"),
    ("error", f"{UNIT}, u > 0, v > 0", "u*t*(1 - t)**2/(u*(1 - t) + v*t) <= 1/4"),
    ("error", f"{UNIT}, 1 <= v, v <= 5, 1 <= w, w <= 5", f"t*(1 - t)**2/({CUBIC}) <= 3/10"),
    ("basis", f"{UNIT}, r >= 0", f"(1 - t)**2*(1 + (r - 1)*t)/{TENSION} <= 1"),
    ("basis", f"{UNIT}, r > -1", f"(1 - t)**2*(1 + (r - 1)*t)/{TENSION} >= 0"),
    ("basis", f"{UNIT}, abs(p) <= 1, abs(s) <= 1", "abs(p*t*(1 - t)**2 - s*t**2*(1 - t)) <= 1/4"),
    ("basis", f"{UNIT}, 0 <= x, x <= 1", "t*(1 - x) + x*(1 - t) - 2*t*x*(1 - t)*(1 - x) >= 0"),
    ("scaling", "abs(c) < a, a < 1", "abs(c)/(1 - abs(c)) < a/(1 - a)"),
    ("scaling", "0 < a, a < 1, abs(c) <= a**2", "abs(c)/(a - abs(c)) <= a/(1 - a)"),
    ("scaling", "0 < a, a < 1, abs(c) <= a**2", "abs(c)/(a - abs(c)) <= 2*a"),
    ("scaling", "a > 0, d > 0, e > 0, 0 <= c, c < min(a, a*d/e)", "d - c*e/a > 0"),
    ("scaling", "a > 0, d > 0, e > 0, abs(c) < a", "d - c*e/a > 0"),
    ("scaling", "0 <= c, c < 1, m <= y, y <= M, (1 - c)*m <= b, b <= (1 - c)*M", "c*y + b <= M"),
    ("energy", "h > 0", "4*((p - q)**2 + (p - q)*(s - q) + (s - q)**2)/h >= (s - p)**2/h"),
    ("energy", "h > 0", "4*((p - q)**2 + (p - q)*(s - q) + (s - q)**2)/h >= 2*(s - p)**2/h"),
    ("system", "h > 0, k > 0, r > 2, v > 2", "h*(r - 1) + k*(v - 1) > h + k"),
    ("system", "h > 0, k > 0, abs(x) <= abs(y), abs(z) <= abs(y)",
     "abs(k*x + 2*(h + k)*y + h*z) >= (h + k)*abs(y)"),
]  # fmt: skip


def _numerators(weights):
    """Those of R, R′ and R″, over powers of the denominator."""
    basis = [t**k * (1 - t) ** (3 - k) for k in range(4)]
    b0, b1, b2, b3 = weights
    controls = (b0 * A, b1 * A + b0 * p, b2 * D - b3 * s, b3 * D)
    P, Q = (sympy.expand(sum(map(sympy.Mul, c, basis))) for c in (controls, weights))
    rise = P.subs({A: 0, D: q})
    slope = sympy.expand(rise.diff(t) * Q - rise * Q.diff(t))
    return P, slope, sympy.expand(slope.diff(t) * Q - 2 * slope * Q.diff(t))


def inequalities():
    found = []
    for name, (weights, assumed) in SCHEMES.items():
        shapes = zip(("R", "R′", "R″"), (POSITIVE, RISING, CONVEX), strict=True)
        for (shape, data), top, conditions in zip(
            shapes, _numerators(weights), CONDITIONS[name], strict=True
        ):
            found += [
                (f"{name} {shape}", f"{data}{assumed}, {c}", f"{top} >= 0") for c in conditions
            ]
    return found + OTHERS
