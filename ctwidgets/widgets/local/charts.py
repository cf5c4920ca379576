"""A bqplot figure as the traits from which chart.js draws it.

Positions are whole numbers, from 0 at the plot's top left corner to `GRID` at the opposite one, so
they hold at any size. The traits are cut so that frames can share whatever has not changed:

    box       the height in pixels, the margins, and `GRID`
    axes      for each, its side, its label, and its ticks as pairs of a position and a text
    looks     for each mark from the bottom up, its kind, colours and sizes
    mark0, …  where each mark is
"""

import re
from collections.abc import Callable
from typing import Any

import bqplot
import numpy as np

from ctwidgets.scenario import FloatArray
from ctwidgets.widgets.local._compact import GRID, on_grid, png, strokes
from ctwidgets.widgets.local._ticks import tick_text

Traits = dict[str, Any]

_SHAPES = {"circle", "cross", "diamond", "rectangle", "square", "triangle-down", "triangle-up"}
_FAR = 1000  # times an axis's length. A line to any point beyond looks the same.
_MOST_SHADES = 24  # between two colours of a map
# Traits that would change the picture, and that chart.js does not follow.
_UNUSED = {
    bqplot.Figure: "title background_style interaction",
    bqplot.Axis: "color grid_color label_color offset tick_rotate tick_style",
    bqplot.Lines: "display_legend selected color close_path curves_subset marker",
    bqplot.Scatter: "display_legend selected color opacity rotation skew names",
    bqplot.Label: "display_legend selected color opacity rotation size",
    bqplot.HeatMap: "display_legend",
}


class _Undrawable(Exception):
    """The figure uses something that only bqplot can draw."""


def chart_traits(figure: bqplot.Figure) -> Traits | None:
    """The figure as plain JSON, or None if it holds something that only bqplot can draw."""
    try:
        _require_plain(figure)
        height = re.fullmatch(r"(\d+)px", figure.layout.height or "")
        if not height:
            return None
        marks = [_mark(mark) for mark in figure.marks]
        return {
            "script": "widgets/local/chart.js",
            "box": {"height": int(height[1]), "margin": dict(figure.fig_margin), "grid": GRID},
            "axes": [_axis(axis) for axis in figure.axes if axis.visible],
            "looks": [look for look, _ in marks],
            **{f"mark{number}": place for number, (_, place) in enumerate(marks)},
        }
    except _Undrawable:
        return None


def _require(condition: Any) -> None:
    if not condition:
        raise _Undrawable


def _require_plain(widget: Any) -> None:
    _require(type(widget) in _UNUSED)
    for name in _UNUSED[type(widget)].split():
        value = getattr(widget, name)
        _require(not (value.size if isinstance(value, np.ndarray) else value))


def _numbers(values: Any, dimensions: int = 1) -> FloatArray:
    values = np.asarray(values)
    _require(values.ndim == dimensions and (values.dtype.kind in "fiu" or not values.size))
    return values.astype(float)


def _positions(values: Any, scale: Any, name: str) -> FloatArray:
    """Where values lie along the x or the y axis. Those that have no place are NaN."""
    _require(type(scale) in (bqplot.LinearScale, bqplot.LogScale) and not scale.allow_padding)
    _require(None not in (scale.min, scale.max) and scale.min != scale.max)
    measure: Any = np.log if isinstance(scale, bqplot.LogScale) else np.asarray
    with np.errstate(all="ignore"):
        low, high = measure(scale.min), measure(scale.max)
        shares = (measure(_numbers(values)) - low) / (high - low)
    shares = np.where(np.isfinite(shares), np.clip(shares, -_FAR, _FAR), np.nan)
    return GRID * (1 - shares if (name == "y") != scale.reverse else shares)


def _points(mark: Any) -> FloatArray:
    x, y = (_positions(getattr(mark, name), mark.scales.get(name), name) for name in "xy")
    return np.column_stack([x[: len(y)], y[: len(x)]])


def _axis(axis: Any) -> Traits:
    _require_plain(axis)
    offset = re.fullmatch(r"(\d+)px", axis.label_offset or "")
    _require(axis.side in ("bottom", "left") and axis.tick_values is not None and offset)
    _require(axis.grid_lines == "solid" and axis.label_location == "middle")
    places = _positions(axis.tick_values, axis.scale, "x" if axis.side == "bottom" else "y")
    _require(np.isfinite(places).all())
    named = {float(value): text for value, text in (axis.tick_labels or {}).items()}
    texts = [named.get(v) or tick_text(v, axis.tick_format) for v in axis.tick_values.tolist()]
    _require(None not in texts)
    ticks = [list(tick) for tick in zip(on_grid(places).tolist(), texts, strict=True)]
    assert offset
    return {"side": axis.side, "label": axis.label, "offset": int(offset[1]), "ticks": ticks}


def _mark(mark: Any) -> tuple[Traits, Any]:
    _require_plain(mark)
    look, place = _KINDS[type(mark)](mark)
    return look | {"clip": mark.apply_clip}, place if mark.visible else []


def _line(mark: Any) -> tuple[Traits, Any]:
    _require(mark.fill in ("none", "inside") and mark.interpolation in ("linear", "step-after"))
    _require(mark.labels_visibility == "none" and len(mark.colors))
    points = _points(mark)
    if mark.interpolation == "step-after":
        is_gap = np.repeat(~np.isfinite(points).all(axis=1), 2)
        points = np.repeat(points, 2, axis=0)
        points[1:-1:2, 0] = points[2::2, 0]
        points[is_gap | np.append(is_gap[1:], False)] = np.nan
    look = {
        "kind": "line",
        "colour": mark.colors[0],
        "width": round(mark.stroke_width, 2),
        "dashes": mark.line_style,
        "opacity": _first(mark.opacities),
        "fill": [*mark.fill_colors, *mark.colors][0] if mark.fill == "inside" else "none",
        "fillOpacity": _first(mark.fill_opacities),
    }
    return look, strokes(points)


def _first(opacities: Any) -> float:
    return round(float(opacities[0]), 3) if len(opacities) else 1.0


def _dots(mark: Any) -> tuple[Traits, Any]:
    _require(mark.marker in _SHAPES and mark.fill)
    points = _points(mark)
    areas = np.full(len(points), float(mark.default_size))
    if (scale := mark.scales.get("size")) and mark.size is not None:
        _require(type(scale) is bqplot.LinearScale and scale.min == 0 and scale.max)
        sizes = _numbers(mark.size)[: len(points)]
        _require(np.all(sizes >= 0))
        areas[: len(sizes)] *= sizes / scale.max
    look = {
        "kind": "dots",
        "shape": mark.marker,
        "skew": mark.default_skew,
        "edge": mark.stroke,
        "width": round(mark.stroke_width, 2),
    }
    return _each(mark, look, points, on_grid(areas).tolist())


def _labels(mark: Any) -> tuple[Traits, Any]:
    _require(mark.font_unit == "px" and mark.text is not None)
    look = {
        "kind": "labels",
        "size": mark.default_size,
        "align": mark.align,
        "shift": [mark.x_offset, mark.y_offset],
        "angle": mark.rotate_angle,
    }
    texts = [str(text) for text in mark.text]
    return _each(mark, look, _points(mark)[: len(texts)], texts)


def _each(mark: Any, look: Traits, points: FloatArray, details: list[Any]) -> tuple[Traits, Any]:
    """A row for each point: x, y, its detail, and then a colour and opacity, if those vary."""
    _require(len(mark.colors))
    colours, opacities = list(mark.colors), [round(float(v), 3) for v in mark.opacities] or [1.0]
    is_alike = len(set(colours)) == 1 and set(opacities) == {1}
    drawn = np.flatnonzero(np.isfinite(points).all(axis=1)).tolist()
    rows = []
    for number, (x, y) in zip(drawn, on_grid(points[drawn]).tolist(), strict=True):
        own = [colours[number % len(colours)], opacities[number % len(opacities)]]
        if own[1]:
            rows.append([x, y, details[number], *([] if is_alike else own)])
    return look | {"colour": colours[0]}, rows


def _map(mark: Any) -> tuple[Traits, Any]:
    """Its one row has an image's left, top, right and bottom, and its address."""
    scale, values = mark.scales.get("color"), _numbers(mark.color, dimensions=2)
    _require(type(scale) is bqplot.ColorScale and scale.mid is None and not scale.reverse)
    _require(None not in (scale.min, scale.max) and scale.min < scale.max)
    _require(2 <= len(scale.colors) <= 256 and np.isfinite(values).all())
    _require(all(re.fullmatch(r"#[0-9a-fA-F]{6}", colour) for colour in scale.colors))
    x, y = (_positions(getattr(mark, name), mark.scales.get(name), name) for name in "xy")
    _require(values.shape == (len(y), len(x)) and min(values.shape) > 1)
    _require(np.isfinite(x).all() and np.isfinite(y).all())
    (left, right, columns), (top, bottom, rows) = _cells(x), _cells(y)

    spans = len(scale.colors) - 1
    last = spans * min(_MOST_SHADES, 255 // spans)
    channels = np.transpose([list(bytes.fromhex(colour[1:])) for colour in scale.colors])
    shades = np.linspace(0, spans, last + 1)
    palette = np.transpose([np.interp(shades, range(spans + 1), c) for c in channels])
    shares = np.clip((values[np.ix_(rows, columns)] - scale.min) / (scale.max - scale.min), 0, 1)
    image = png(np.rint(shares * last).astype(int), palette)
    return {"kind": "map"}, [[left, top, right, bottom, image]]


def _cells(centres: FloatArray) -> tuple[int, int, Any]:
    """Where a row of equal pixels starts and ends, and the cell that is nearest to each."""
    even, step = np.linspace(centres.min(), centres.max(), len(centres), retstep=True)
    nearest = np.abs(even[:, None] - centres).argmin(axis=1)
    return round(even[0] - step / 2), round(even[-1] + step / 2), nearest


_KINDS: dict[type, Callable[[Any], tuple[Traits, Any]]] = {
    bqplot.Lines: _line,
    bqplot.Scatter: _dots,
    bqplot.Label: _labels,
    bqplot.HeatMap: _map,
}
