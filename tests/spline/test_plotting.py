import numpy as np
import pytest

from rcfif_sym import InputError
from tests.oracle import figure_1a


def test_the_picture_shows_the_spline_and_its_slope(tmp_path):
    S = figure_1a()
    S.labels = {"x": r"cost in $ or \undefined $", "y": "mass"}
    upper, lower = S.plot(tmp_path / "s.png").axes
    assert (tmp_path / "s.png").read_bytes().startswith(b"\x89PNG")
    assert np.interp(1, *upper.lines[0].get_data()) == pytest.approx(2.231626, abs=1e-3)
    assert lower.lines[1].get_ydata().tolist() == [1.3333, 2.6666, 2.619, 1.5833, 2.4166]
    x, slopes = lower.lines[0].get_data()
    assert slopes.max() == pytest.approx(float(S.mp(x[slopes.argmax()], nu=1)), rel=1e-3)
    assert lower.get_xlabel() == S.labels["x"]


def test_an_unknown_picture_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.png"):
        figure_1a().plot(tmp_path / "s.csv")
