import matplotlib
import numpy as np
import pytest
from matplotlib.dates import ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.texmanager import TexManager

from rcfif_sym import InputError, RationalCubicFIF
from rcfif_sym.report.pictures import curve, picture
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


def test_drawing_on_the_users_axes():
    S, figure = figure_1a(), Figure()
    one, upper, lower, slope = figure.subplots(4)
    one.plot([0, 1], [0, 1])
    assert S.plot(ax=one) is S.plot(ax=[upper, lower]) is S.plot(ax=slope, nu=1) is figure
    assert len(figure.axes) == 4
    assert [axes.get_ylabel() for axes in figure.axes] == ["S", "S", "S′", "S′"]
    assert one.lines[2].get_ydata().tolist() == [0, 4, 7, 9, 13]
    assert slope.lines[1].get_ydata()[0] == lower.lines[1].get_ydata()[0] == 1.3333
    with pytest.raises(InputError, match="ax must be one Matplotlib Axes"):
        S.plot(ax=figure)


def test_guides_are_drawn_beside_the_spline():
    upper, lower = figure_1a().plot(guides={"above $x/2": lambda x: x / 2}).axes
    x, y = upper.lines[-1].get_data()
    assert (x[0], x[-1], y[-1], len(lower.lines)) == (0, 11, 5.5, 2)
    assert [text.get_text() for text in upper.get_legend().get_texts()] == ["above $x/2"]


@pytest.mark.parametrize(
    ("origin", "unit", "last"),
    [
        ("2024-02-20", "days", "2024-03-02T00:00:00"),
        ("2024-02-29T23:59:55Z", "seconds", "2024-03-01T00:00:06"),
        ("9999-12-30", "days", None),
        ("not a date", "days", None),
    ],
)
def test_dates_are_drawn_as_dates(origin, unit, last):
    S = figure_1a()
    S.labels = {"x": f"when ({unit} since {origin})", "origin": origin, "unit": unit}
    lower = S.plot().axes[1]
    assert lower.lines[1].get_xdata()[-1] == (np.datetime64(last) if last else 11)
    assert isinstance(lower.xaxis.get_major_formatter(), ConciseDateFormatter) == bool(last)
    assert ("since" not in lower.get_xlabel()) == bool(last)


def test_jupyter_shows_a_picture_where_there_is_one():
    assert figure_1a()._repr_png_().startswith(b"\x89PNG")
    assert RationalCubicFIF([0, 1], [0, "1e999"])._repr_png_() is None


def test_a_users_names_never_reach_tex(tmp_path, monkeypatch):
    def refuse(*arguments):
        raise AssertionError(f"TeX was asked for {arguments}")

    monkeypatch.setattr(TexManager, "make_dvi", refuse)
    S = figure_1a()
    S.labels, S.shape = {"x": r"50% \input{a}", "y": "mass_1 & #2"}, ("increasing",)
    with matplotlib.rc_context({"text.usetex": True}):
        for kind in ("svg", "eps"):
            S.plot(tmp_path / f"s.{kind}", guides={"a_b": abs})
        assert S._repr_png_()
        picture("name", "", "", curve(S, title="a_b"))
        theirs = Figure().subplots()
        S.plot(ax=theirs, guides={"a_b": abs})
        ours = [theirs.xaxis.label, theirs.yaxis.label, *theirs.get_legend().get_texts()]
        assert not any(text.get_usetex() for text in ours)
        assert matplotlib.rcParams["text.usetex"] and theirs.title.get_usetex()
