"""The schemes that have names. To add one, add an entry: the engine does the rest."""

from typing import NamedTuple


class Declaration(NamedTuple):
    """All that defines a scheme, with a few words about it."""

    summary: str
    denominator: str
    smoothness: int = 1
    assume: str = ""


NAMED = {
    "paper": Declaration(
        "Chand and Viswanathan's rational cubic", "1 + (r - 3)*theta*(1 - theta)", assume="r > -1"
    ),
    "affine": Declaration("Barnsley's affine FIF", "1", smoothness=0),
    "cubic-hermite": Declaration("the cubic Hermite FIF", "1"),
    "quintic-hermite": Declaration("the quintic Hermite FIF", "1", smoothness=2),
    "cubic-linear": Declaration("cubic over linear", "u*(1 - theta) + v*theta"),
    "cubic-quadratic-2": Declaration(
        "cubic over quadratic, two parameters", "u + v*theta*(1 - theta)", assume="v >= 0"
    ),
    "cubic-quadratic-3": Declaration(
        "cubic over quadratic, three parameters",
        "u*(1 - theta)**2 + w*theta*(1 - theta) + v*theta**2",
    ),
    "cubic-cubic-2": Declaration(
        "cubic over cubic, two parameters",
        "(1 - theta)**3 + v*theta*(1 - theta)**2 + w*theta**2*(1 - theta) + theta**3",
    ),
}
