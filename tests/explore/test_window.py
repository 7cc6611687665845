"""The window of `rcfif explore`, driven by mouse events on a canvas with no screen."""

from fractions import Fraction

import matplotlib
import numpy as np
import pytest
from matplotlib.backend_bases import MouseEvent
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from rcfif_sym import RationalCubicFIF, fit, load
from rcfif_sym.explore.exploration import Exploration
from rcfif_sym.explore.window import Window
from rcfif_sym.spline.general import RationalFIF


def opened(spline, shape="increasing"):
    canvas = FigureCanvasAgg(Figure(figsize=(12, 7)))
    canvas.draw_idle = lambda: None
    return Window(canvas.figure, Exploration(spline, shape), shape)


def click(slider, place):
    axes = slider.widget.ax
    x, y = axes.get_xaxis_transform().transform((place, 0.5))
    for name in ("button_press_event", "button_release_event"):
        axes.figure.canvas.callbacks.process(name, MouseEvent(name, axes.figure.canvas, x, y, 1))


def steps():
    return RationalCubicFIF([0, 1, 2], [0, 1, 4], [2, 2, 4], 0, 5)


def test_the_papers_bounds_are_marked():
    window = opened(steps())
    # a min(d_1/d_1, Δ_1/Δ, d_2/d_N) = 1/4, and (d_1 + d_2)/Δ_1 = 4.
    assert window.alphas[0].note.get_text() == "paper: 0 to 0.25"
    assert window.alphas[0].mark.get_xdata()[0] == pytest.approx(0.25 / (0.99 * 0.5))
    assert window.tensions[0].note.get_text() == "paper: from 4"
    assert window.tensions[0].mark.get_xdata()[0] == pytest.approx(np.log10(5))
    assert window.conditions.get_text().endswith("hold.")


def test_a_slider_moves_the_curve_and_the_verdict():
    window = opened(steps())
    assert (window.verdict.get_text(), window.witnesses) == ("proved", [])
    click(window.tensions[0], np.log10(1.5))
    S = window.exploration.spline
    assert S.r == (Fraction(window.tensions[0].widget.valtext.get_text()), 5)
    assert S.r[0] == pytest.approx(0.5, abs=0.05)
    x, y = window.panels[0].lines[0].get_data()
    assert y.tolist() == S(x).tolist()
    assert window.verdict.get_text() == "refuted"
    assert S(window.witnesses[0].get_xdata()[0], 1) < 0
    assert window.conditions.get_text().endswith("fail on interval 1.")
    click(window.alphas[0], 0.999)
    assert 0.48 < window.exploration.spline.alpha[0] < 0.5
    assert window.tensions[0].note.get_text() == "paper: none for this α"
    window.reset()
    assert (window.exploration.spline, window.verdict.get_text()) == (steps(), "proved")


def test_another_scheme_and_a_piece_of_two_knots():
    S = RationalFIF(range(4), [0, 1, 3, 4], denominator=[1, 2], smoothness=0, breaks=[2])
    window = opened(S)
    for slider in window.alphas:
        click(slider, 0.25)
    assert [alpha > 0 for alpha in window.exploration.spline.alpha] == [True, True, False]
    assert (len(window.panels), window.tensions) == (1, [])


def test_the_command_saves_what_was_left(rcfif, tmp_path, monkeypatch):
    def move(exploration, _):
        exploration.move("r", 0, 0.5)

    monkeypatch.setattr("rcfif_sym.explore.window.explore", move)
    steps().save(tmp_path / "in.json")
    run = rcfif("explore", tmp_path / "in.json", "-o", tmp_path / "out.json")
    assert (run.status, run.out) == (0, "alpha = 0, 0\nr = 0.5, 5\n")
    saved = load(tmp_path / "out.json")
    assert (saved.r, saved.shape) == ((Fraction(1, 2), 5), None)


def test_no_screen_is_a_clear_error(rcfif):
    matplotlib.use("agg")
    run = rcfif("explore")
    assert (run.status, run.out) == (2, "")
    assert "explore needs a screen" in run.err


def test_too_many_sliders_are_refused(rcfif, tmp_path):
    fit(range(99), range(99)).save(tmp_path / "long.json")
    run = rcfif("explore", tmp_path / "long.json")
    assert run.status == 2
    assert "98 intervals exceeds the limit" in run.err
