"""The roughness that gives S′ a requested box dimension."""

from itertools import pairwise

import numpy as np

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import as_floats
from rcfif_sym.fractal.rational_pieces import is_rational
from rcfif_sym.numbers import Exact, exact, show
from rcfif_sym.shape.fit.parameters import Parameters


def roughness_for(parameters: Parameters, dimension: Exact) -> Exact:
    """Solve Σ roughness · |c_i| a_i^(D−1) = 1 on the piece that can be roughest.

    Here c_i is the largest admissible α_i / a_i.
    """
    from rcfif_sym.spline.calculus.dimension import moran_dimension

    if not 1 <= dimension < 2:
        raise InputError(f"dimension must be at least 1 and below 2, not {show(dimension)}")
    if dimension == 1:
        return exact(0)
    mesh = parameters.frame.mesh
    a, c = as_floats(mesh.a), as_floats(parameters.largest_scalings / mesh.a)
    sums = np.add.reduceat(c * a ** float(dimension - 1), mesh.joints[:-1])
    # Some data, such as a line's, give a smooth S whatever the scalings.
    trial = parameters.system(parameters.scalings(exact("1/2")))
    for piece in np.argsort(-sums, kind="stable"):
        if sums[piece] <= 1:
            break
        if not is_rational(trial, piece):
            return exact(float(f"{1 / sums[piece]:.15g}"))
    most = max(
        (
            moran_dimension(c[first:last], a[first:last])
            for piece, (first, last) in enumerate(pairwise(mesh.joints))
            if c[first:last].sum() > 1 and not is_rational(trial, piece)
        ),
        default=1.0,
    )
    hint = "; a convex or concave curve has a monotone S′, so name a shape without them"
    raise ShapeError(
        f"the dimension {show(dimension)} is out of reach: with this shape, these data allow S′ a"
        f" dimension of at most {most:.4f}{hint if parameters.need.curved.any() else ''}"
    )
