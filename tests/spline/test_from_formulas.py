"""Model files that hold formulas."""

import json
from fractions import Fraction as F
from pathlib import Path

import pytest

from rcfif_sym import InputError, load

MODEL = Path(__file__).parents[1] / "fixtures" / "model-format-2.json"


def test_a_format_2_file_opens_whole(tmp_path):
    S = load(MODEL)
    assert (S.x, S.y, S.alpha) == ((0, 1, 3), (0, 1, 9), (F(1, 20), F(1, 5)))
    assert (S.shape, S.labels, S.scheme["assume"]) == (("increasing",), {"x": "dose"}, ["u > 0"])
    # At θ = 1/3 on the first interval A = 0, D = 11/20, P = 7D/9 and Q = 5/3.
    assert S.exact(F(1, 3)) == F(1, 20) + F(11, 20) * F(7, 15)
    S.save(tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == json.loads(MODEL.read_text())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('{"u*A": "1"}', '{"A": "1"}', "interval 2 .*does not give S its value at the left end"),
        ('{"D": "1"}]', '{"D": "2"}]', "interval 1 .*right end"),
        ('{"u*A": "1"}', '{"u*p": "1"}', "unknown name 'p'"),
        ('{"u*A": "1"}', '{"u*A": "one"}', "not a finite number"),
        ('{"u*A": "1"}', "[]", "one object for each coefficient"),
        ('{"u": "1"}', '{"u": "-1"}', "not positive"),
        ('{"u": "1"}', '{"u": "2"}', 'not those that "formulas" give'),
        ('["u"]', '["u", "v"]', "needs 2 lists"),
        ('["u"]', '["A"]', "takes a datum's"),
        ('["u"]', "7", "must list names"),
        ('"parameters": [[', '"others": [[', 'under the key "parameters"'),
        ('"straight": false', '"straight": 0', "true or false"),
    ],
)
def test_damaged_formulas_are_refused(tmp_path, old, new, cause):
    assert old in MODEL.read_text()
    (tmp_path / "model.json").write_text(MODEL.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "model.json")
