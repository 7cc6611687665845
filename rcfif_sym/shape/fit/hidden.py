"""A fit with a hidden variable that keeps the shape (the claim sec-5.v.hidden).

For a given r, every condition is linear in the reduced data. So it holds for (α, β) if it holds for
(2α, 0) and for (0, 2β), and the rules of an ordinary fit find both, and the γ of Z too.
"""

from dataclasses import replace

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.column import objects
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.shape.fit.parameters import Parameters
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.extensions.hidden import HiddenVariableFIF


def with_hidden(own: Parameters, guide: RationalCubicFIF, roughness: Exact) -> HiddenVariableFIF:
    """The spline of these parameters, whose Z takes its values and slopes from `guide`."""
    frame, need, mesh = own.frame, own.need, own.frame.mesh
    z, dz = (objects([exact(guide.exact(x, nu)) for x in mesh.x]) for nu in (0, 1))
    # Nothing is asked of Z where S holds no copy of it.
    coupled = ~need.unscaled & (mesh.last - mesh.first > 1)
    hidden = Parameters(Frame(mesh, z, dz), replace(need, flags=need.flags & coupled))
    for rule in hidden.rules:
        for i in np.flatnonzero(rule.where)[~rule.admits(hidden.scalings(0))][:1]:
            raise ShapeError(
                f"hidden: on {interval_name(mesh.x, i)}, it must rise, fall and bend as y does,"
                " as far as the shape asks that of y"
            )
    copies = replace(own, frame=replace(frame, copied=hidden.frame))
    alpha, beta = own.scalings(roughness), copies.scalings(roughness)
    gamma = np.where(coupled, hidden.scalings(roughness), exact(0))
    r = np.maximum(own.tensions(alpha), copies.tensions(beta))
    for rule in hidden.rules:
        r[rule.index] = np.maximum(r[rule.index], rule.least_r(gamma))
    given = frame.y, z, alpha / 2, beta / 2, gamma, frame.d, dz, r
    return HiddenVariableFIF(mesh.x, *given, breaks=mesh.joints[1:-1])
