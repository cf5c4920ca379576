"""A chart as data. tests/browser compares its drawing with bqplot's."""

import json

import bqplot
import numpy as np
import pytest

from ctwidgets.widgets import kit
from ctwidgets.widgets.local.charts import chart_traits


@pytest.fixture
def plot():
    plot = kit.Plot("", kit.Axis("x", 0, 1), kit.Axis("y", 0, 1))
    yield plot
    plot.close()


def test_a_long_line_keeps_its_shape_and_its_gaps_in_few_points(plot):
    x = np.linspace(0, 1, 5001)
    curve = lambda x: 0.5 + 0.4 * np.sin(9 * x)  # noqa: E731
    kit.set_marks(plot.line("red"), x, np.where(abs(x - 0.5) < 0.1, np.nan, curve(x)))
    traits = chart_traits(plot.figure)
    runs = [
        np.reshape(steps, (-1, 2)).cumsum(0) / traits["box"]["grid"] for steps in traits["mark0"]
    ]
    assert np.allclose([run[[0, -1], 0] for run in runs], [[0, 0.4], [0.6, 1]], atol=1e-3)
    assert sum(map(len, runs)) < 150
    for across, down in map(np.transpose, runs):
        inside = x[(across[0] < x) & (x < across[-1])]
        assert abs(1 - np.interp(inside, across, down) - curve(inside)).max() < 1.5e-3


def test_moving_one_mark_changes_one_trait(plot):
    line, dot = plot.line("red"), plot.dots("blue")
    kit.set_marks(line, [0, 1], [0, 1])
    before = chart_traits(plot.figure)
    kit.set_marks(dot, 0.5, 0.5)
    after = chart_traits(plot.figure)
    assert [name for name in after if after[name] != before[name]] == ["mark1"]


def test_values_far_off_the_chart_are_still_plain_json(plot):
    plot.line("red").x, plot.figure.marks[0].y = [0, 1, 2, 3], [1e308, 0, np.inf, -1e308]
    kit.set_marks(plot.dots("blue"), 1e300, 0)
    traits = chart_traits(plot.figure)
    assert json.loads(json.dumps(traits, allow_nan=False)) == traits
    assert len(traits["mark0"]) == 2


@pytest.mark.parametrize(
    ("format", "value", "text"),
    [
        (",~g", 25000, "25,000"),
        (",~g", 0.1 + 0.2, "0.3"),
        (",~g", 2.5e6, "2.5e+6"),
        (",~g", 1e-7, "1e-7"),
        (".0%", 0.125, "13%"),
        ("~%", 0.001, "0.1%"),
        (".1f", -0.01, "0.0"),
        (".2f", -1.5, "-1.50"),
        ("d", 12, "12"),
    ],
)
def test_a_tick_reads_as_in_d3(plot, format, value, text):
    plot.set_axes(x=kit.Axis("x", -2, 1e7, format, ticks=[value]))
    assert chart_traits(plot.figure)["axes"][0]["ticks"][0][1] == text


@pytest.mark.parametrize(
    "change",
    [
        lambda plot: plot.add(bqplot.Bars, x=[0.5], y=[0.5]),
        lambda plot: plot.add(bqplot.Lines, x=[0, 1], y=[[0, 1], [1, 0]]),
        lambda plot: plot.add(bqplot.Lines, x=[0, 1], y=[0, 1], marker="circle"),
        lambda plot: plot.add(bqplot.Scatter, marker="arrow"),
        lambda plot: plot.set_axes(x=kit.Axis("x", 0, 1, "~s")),
        lambda plot: setattr(plot.scales["x"], "max", None),
        lambda plot: setattr(plot.figure, "title", "Its own"),
    ],
)
def test_what_only_bqplot_can_draw_has_no_traits(plot, change):
    assert chart_traits(plot.figure)
    change(plot)
    assert chart_traits(plot.figure) is None
