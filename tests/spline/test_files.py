import json
import os
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given

from rcfif_sym import InputError, RationalCubicFIF, fit, load
from rcfif_sym.spline.loading import paste
from tests.oracle import any_splines, figure_1a

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_a_format_1_file_opens_whole():
    S = load(FIXTURES / "model-format-1.json")
    x, y, d = [0, 1, 3, "13/3"], [0, 1, 9, 1], [0, 3, 0, -1.5]
    assert RationalCubicFIF(x, y, d, [0.05, 0.2, 0], [3, 3, 1.25], breaks=[2]) == S
    assert (S.shape, S.labels) == (("positive", "comonotone"), {"x": "day", "y": "height"})


def test_a_format_1_file_of_another_scheme_opens_whole():
    S = load(FIXTURES / "scheme-format-1.json")
    # With a constant denominator and no scaling, the second interval is the parabola.
    assert S.exact("1.5") == Fraction(9, 4)
    assert (S.alpha, S.scheme) == ((Fraction(1, 10), 0), {"name": "cubic-linear"})


@given(any_splines())
def test_files_round_trip_exactly(tmp_path, S):
    S.save(tmp_path / "m.json")
    again = load(tmp_path / "m.json")
    assert (again.x, again.y, again.d, again.alpha, again.r) == (S.x, S.y, S.d, S.alpha, S.r)


def test_shapes_by_range_are_saved(tmp_path):
    S = fit(range(5), [0, 1, 4, 3, 0], {(0, 2): "increasing", (2, 4): "concave"}, roughness=0.5)
    S.save(tmp_path / "m.json")
    again = load(tmp_path / "m.json")
    assert (again, again.breaks) == (S, (2,))
    assert again.shape == {(0, 2): ("increasing",), (2, 4): ("concave",)}


def test_a_failed_write_leaves_the_old_model(tmp_path, monkeypatch):
    path = tmp_path / "m.json"
    path.write_text("the old model")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        figure_1a().save(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["the old model"]


def damaged(**change):
    piece = {"x": ["0", "1"], "y": ["0", "1"], "d": ["1", "1"], "alpha": ["0"], "r": ["3"]}
    return json.dumps({"format": 1, "pieces": [piece | change]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "damaged"),
        (damaged()[:-9], "damaged"),
        ("[" * 100_000, "damaged"),
        ("[1]", '"format"'),
        ('{"format": 3, "pieces": []}', "format 3.*newer"),
        ('{"format": 1, "pieces": []}', "at least one piece"),
        (damaged(y=["0"]), '1 values of "y", but needs 2'),
        (damaged(r=None), 'key "r"'),
        (damaged(d=["1", "__import__('os')"]), r"piece 1, d\[1\]"),
        (damaged(r=["-2"]), "above -1"),
        (damaged(y=["0", "1e999999999"]), "size of a number"),
    ],
    ids=range(11),
)
def test_a_damaged_file_is_named_with_its_fault(tmp_path, text, message):
    (tmp_path / "m.json").write_text(text)
    with pytest.raises(InputError, match=rf"m\.json: .*{message}"):
        load(tmp_path / "m.json")


def test_pieces_must_join_with_equal_slopes():
    left = RationalCubicFIF([0, 1, 2], [0, 1, 4], [0, 2, 4], 0.1)
    assert paste([left, RationalCubicFIF([2, 3], [4, 8], [4, 4])])(2.5) == 6
    with pytest.raises(InputError, match="d ends at 4 and starts again at 5"):
        paste([left, RationalCubicFIF([2, 3], [4, 8], [5, 4])])
