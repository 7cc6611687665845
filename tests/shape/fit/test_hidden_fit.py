"""`fit` with a hidden variable keeps the shape."""

from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcfif_sym import InputError, ShapeError, certify, fit, load

STEPS = st.lists(st.integers(1, 30), min_size=4, max_size=4)
X, Y = [0, 1, 3, 4, 6], [0, 1, 1, 4, 9]


def table(shape, x, steps):
    """Values of that shape, from positive steps."""
    if shape == "positive":
        return [*steps, steps[0] + 1]
    if shape in ("convex", "concave"):
        steps = [
            (s - 30) * (v - u) for s, (u, v) in zip(accumulate(steps), pairwise(x), strict=True)
        ]
    return [(-1 if shape in ("decreasing", "concave") else 1) * v for v in accumulate([0, *steps])]


@pytest.mark.parametrize("shape", ["positive", "increasing", "decreasing", "convex", "concave"])
@settings(max_examples=8)
@given(STEPS, STEPS, STEPS)
def test_the_shape_holds_at_exact_points_and_is_certified(shape, widths, rises, hidden):
    x = list(accumulate([0, *widths]))
    y, z = table(shape, x, rises), table(shape, x, hidden)
    S = fit(x, y, shape, roughness="0.99", hidden=z)
    assert (S.y, S.z) == (tuple(y), tuple(z)) and any(S.beta) and certify(S, shape, work=0)
    values = [value for _, value in S.points(2, int(shape != "positive"))]
    if shape in ("convex", "concave"):
        values = [v - u for u, v in pairwise(values)]
    assert min(v * (-1 if shape in ("decreasing", "concave") else 1) for v in values) >= 0


def test_pieces_flat_runs_and_bounds():
    S = fit(X, Y, roughness=0.9, hidden=[0, 3, 4, 5, 5.5])
    assert S.breaks and any(S.beta) and S(2.2) == 1 and certify(S, "auto")
    S = fit(X, [0, 5, 1, 5, 0], "positive", roughness=0.9, bounds=(0, 5), hidden=[1, 2, 5, 0, 3])
    assert certify(S, bounds=(0, 5)) and all(0 <= y <= 5 for _, y in S.points(3))
    S = fit(X, [0, 5, 8, 7, 0], ["positive", "concave"], roughness=0.9, hidden=[9, 12, 13, 12, 9])
    assert any(S.beta) and certify(S, "auto")


def test_a_hidden_variable_of_another_shape_is_refused():
    with pytest.raises(ShapeError, match="hidden must have the shape"):
        fit(X, Y, "increasing", roughness=0.5, hidden=[0, 2, 1, 3, 4])
    with pytest.raises(ShapeError, match="hidden: on interval"):
        fit(X, [0, 1, 2, 1, 0], "comonotone", roughness=0.5, hidden=[0, 1, 2, 3, 4])
    with pytest.raises(InputError, match="roughness above 0"):
        fit(X, Y, hidden=X)
    with pytest.raises(InputError, match="cannot go with above"):
        fit(X, Y, roughness=0.5, hidden=X, above=-1)


def test_the_command(rcfif, tmp_path):
    z, model = [0, 3, 4, 5, 7], tmp_path / "model.json"
    rows = "".join(f"{u},{w},{v}\n" for u, v, w in zip(X, Y, z, strict=True))
    (path := tmp_path / "table.csv").write_text(f"t,depth,load\n{rows}")
    run = rcfif("fit", path, "--hidden", "depth", "--roughness", "0.5", "-o", model)
    assert run.status == 0 and "with a hidden variable" in run.out and "proved" in run.out
    assert load(model) == fit(X, Y, roughness=0.5, hidden=z)
    assert "roughness above 0" in rcfif("fit", path, "--hidden", "depth").err
    assert "cannot go with --hidden" in rcfif("fit", path, "--hidden", "2", "--fairest").err
