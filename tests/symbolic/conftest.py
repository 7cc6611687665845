import pytest

from rcfif_sym import Scheme


@pytest.fixture(scope="session")
def quadratic():
    """Gregory and Delbourgo's rational quadratic, as printed."""
    return Scheme(
        "q + (p + s − 2q)θ(1−θ)",
        assume="q > 0, p ≥ 0, s ≥ 0",
        numerator="y_i*Q + h*q*(qθ² + pθ(1−θ))",
    )


@pytest.fixture(scope="session")
def hyperbola():
    """Cai and Judd's quadratic over linear, as printed."""
    return Scheme(
        "(p − q)(x − x_i) + (s − q)(x − x_{i+1})",
        assume="p > q > s",
        numerator="(y_i + q(x − x_i))*Q + (p − q)(s − q)(x − x_i)(x − x_{i+1})",
    )


@pytest.fixture(scope="session")
def quartic():
    """A quartic over linear, with a parameter that only the numerator has."""
    return Scheme(
        "u(1−θ) + vθ",
        numerator="u*A(1−θ)⁴ + ((3u + v)A + u*h*p)θ(1−θ)³ + (m*(A + D))θ²(1−θ)²"
        " + ((u + 3v)D − v*h*s)θ³(1−θ) + v*Dθ⁴",
    )


@pytest.fixture(scope="session")
def schemes(quadratic, hyperbola, quartic):
    """A scheme by its name, these three included."""
    own = {"quadratic": quadratic, "hyperbola": hyperbola, "quartic": quartic}
    return lambda name: own.get(name) or Scheme.named(name)
