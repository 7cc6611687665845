"""Shape-preserving rational cubic spline fractal interpolation, derived, proved and fitted."""

from importlib import import_module
from typing import TYPE_CHECKING

from rcfif_sym.errors import InputError, LimitError, ShapeError
from rcfif_sym.pickles import stand_in_for_moved_modules

if TYPE_CHECKING:
    from rcfif_sym.alpha.building import alpha_fractal
    from rcfif_sym.audit.paper import Paper
    from rcfif_sym.audit.paperfile import load_paper
    from rcfif_sym.interpolator import Interpolator
    from rcfif_sym.shape.c2.linear_system import c2_spline
    from rcfif_sym.shape.certify.decision import certify
    from rcfif_sym.shape.fit.fitting import fit
    from rcfif_sym.shape.optimise.fairness import fairest
    from rcfif_sym.shape.optimise.recovery import recover
    from rcfif_sym.spline.cubic import RationalCubicFIF
    from rcfif_sym.spline.extensions.hidden import HiddenVariableFIF
    from rcfif_sym.spline.loading import load
    from rcfif_sym.study.convergence import converge
    from rcfif_sym.symbolic.scheme import Scheme

__version__ = "0.1.0"
__all__ = [
    "HiddenVariableFIF",
    "InputError",
    "Interpolator",
    "LimitError",
    "Paper",
    "RationalCubicFIF",
    "Scheme",
    "ShapeError",
    "alpha_fractal",
    "c2_spline",
    "certify",
    "converge",
    "fairest",
    "fit",
    "load",
    "load_paper",
    "recover",
]

# Loaded on first use, so that importing the package costs nothing.
_HOMES = {
    "HiddenVariableFIF": "spline.extensions.hidden",
    "Interpolator": "interpolator",
    "Paper": "audit.paper",
    "RationalCubicFIF": "spline.cubic",
    "Scheme": "symbolic.scheme",
    "alpha_fractal": "alpha.building",
    "c2_spline": "shape.c2.linear_system",
    "certify": "shape.certify.decision",
    "converge": "study.convergence",
    "fairest": "shape.optimise.fairness",
    "fit": "shape.fit.fitting",
    "load": "spline.loading",
    "load_paper": "audit.paperfile",
    "recover": "shape.optimise.recovery",
}

stand_in_for_moved_modules()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
