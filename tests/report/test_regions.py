"""The regions of slopes that the reports draw, against regions that are known in closed form."""

import numpy as np
import pytest

from rcfif_sym import Scheme
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.regions import chapter, regions


def test_the_cubic_has_fritsch_and_carlsons_ellipse_around_their_triangle():
    p, s, holds, admitted = regions(Scheme.named("cubic-hermite"), "increasing", {}, 5)
    margin = 3 - (p + s - np.sqrt(p * s))
    assert (holds == (margin >= 0))[abs(margin) > 0.002].all()
    assert (admitted == (p + s <= 3))[abs(p + s - 3) > 1e-6].all()


def test_the_papers_condition_for_convexity_is_exact():
    p, s, holds, admitted = regions(Scheme.named("paper"), "convex", {"r": 5}, 5)
    margin = 5 - np.maximum((s - p) / (s - 1), (s - p) / (1 - p))
    assert (holds == (margin > 0))[abs(margin) > 1e-6].all()
    assert (admitted == holds).all()


@pytest.mark.parametrize("name", ["cubic-linear", "quintic-hermite"])
def test_the_conditions_admit_only_what_has_the_shape(name):
    scheme = Scheme.named(name)
    found = regions(scheme, "increasing", scheme.defaults, 5)
    assert 0 < found.admitted.sum() == (found.admitted & found.holds).sum() < found.holds.sum()


def test_a_scheme_without_slopes_has_no_picture():
    [block] = chapter(Scheme.named("affine"), [{}]).blocks
    assert isinstance(block, m.Paragraph)
