"""A heat map of a reproduction number, on which R = 1 cannot be missed."""

from typing import Any

import bqplot
import contourpy
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.widgets.parts import legend
from ctwidgets.widgets.parts.axis import Axis
from ctwidgets.widgets.parts.palette import INK
from ctwidgets.widgets.parts.plot import Plot, band, put, update

# Green below 1 and red above, with a jump in both hue and lightness at 1. The scale is the same
# on every map and in both themes: linear up to 1, then logarithmic up to _TOP.
_COLOURS = ["#00664f", "#2c9c83", "#7fcdb9", "#fff3e0", "#fdc98f", "#f58c55", "#d63c22", "#8a1a1a"]
_LAST_GREEN, _FIRST_RED, _LAST = 2, 3, len(_COLOURS) - 1
_TOP = 16
_LEVELS = (0.5, 1.5, 2, 3, 4, 6, 10)
_DARK = "#1c2430"


class RMap(Plot):
    def __init__(self, title: str, x: Axis, y: Axis, *, height: int = 330) -> None:
        super().__init__(title, x, y, height=height)
        self.add_class("ct-map")
        # The cells' seams are translucent, and would show a dark page through them as a grid.
        put(self.area("#e6cfa8", opacity=1), *band([x.low, x.high], y.low, y.high))
        colours = bqplot.ColorScale(colors=_COLOURS, min=0, max=_LAST)
        self._cells = self.add(
            bqplot.HeatMap, x=[0, 1], y=[0, 1], color=np.zeros((2, 2)), scales={"color": colours}
        )
        self._contours = self.line(_DARK, width=0.8)
        self._contours.opacities = [0.45]
        self._critical = self.line(_DARK, width=3)
        self._labels = self.text(align="middle", size=12)
        self.guide = self.line(_DARK, width=1.2, style="dashed")
        self.point = self.dots("white", size=170, edge=_DARK)
        self.point.stroke_width = 3
        self.caption.legend = _colour_bar()
        self.add_key(legend.line(INK), "heavy line: R = 1")

    def show(
        self,
        x: FloatArray,
        y: FloatArray,
        r: FloatArray,
        critical: tuple[ArrayLike, ArrayLike] | None,
    ) -> None:
        """Paint `r`, which has a row for each y, under the exact `critical` curve if known."""
        update(self._cells, x=x, y=y, color=_position(r).astype(np.float32))
        tracer = contourpy.contour_generator(x, y, r, line_type="Separate")
        curve = _joined(tracer.lines(1)) if critical is None else np.column_stack(critical)
        curve[(curve[:, 1] < y[0] - 1e-9) | (curve[:, 1] > y[-1])] = np.nan
        put(self._critical, *curve.T)
        contours = [(f"{v:g}", np.asarray(line)) for v in _LEVELS for line in tracer.lines(v)]
        put(self._contours, *_joined([line for _, line in contours]).T)
        self._label(contours)

    def _label(self, contours: list[tuple[str, FloatArray]]) -> None:
        """Name each contour near its middle, clear of the edges and of the other names."""
        low = np.array([self.x.low, self.y.low])
        size = np.array([self.x.high, self.y.high]) - low
        names, places = [], np.empty((0, 2))
        for name, line in contours:
            at = (line - low) / size
            clear = np.all(np.abs(at - 0.5) < 0.475, axis=1)
            for place in places:
                clear &= np.hypot(*(at - place).T) > 0.11
            if clear.any():
                names.append(name)
                places = np.vstack([places, at[clear][clear.sum() // 2]])
        put(self._labels, *(low + places * size).T, text=names)


def grid_table(grid: Scenario, **columns: ArrayLike) -> pd.DataFrame:
    """A row for each point of a map."""
    return pd.DataFrame({k: np.broadcast_to(v, grid.shape).ravel() for k, v in columns.items()})


def _joined(lines: Any) -> FloatArray:
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap, *(np.vstack([line, gap]) for line in lines)])


def _position(r: ArrayLike) -> FloatArray:
    """Where R lies along _COLOURS."""
    r = np.asarray(r, float)
    above = _FIRST_RED + (_LAST - _FIRST_RED) * np.log(np.clip(r, 1, _TOP)) / np.log(_TOP)
    return np.where(r <= 1, _LAST_GREEN * r, above)


def _colour_bar() -> str:
    # Two stops share the offset of R = 1, which makes the jump.
    offsets = [i - (i >= _FIRST_RED) for i in range(len(_COLOURS))]
    stops = "".join(
        f'<stop offset="{offset / offsets[-1]:.3f}" stop-color="{colour}"/>'
        for offset, colour in zip(offsets, _COLOURS, strict=True)
    )
    ticks = "".join(
        f'<text x="{6 + 28 * (_position(r) - (r > 1)):.0f}" y="22">{r}{"+" * (r == _TOP)}</text>'
        for r in (0, 1, 2, 4, 8, _TOP)
    )
    return (
        f'<svg width="190" height="25" role="img" aria-label="Colours for R from 0 to {_TOP}">'
        f'<linearGradient id="ct-r-colours">{stops}</linearGradient>'
        '<rect x="6" y="1" width="168" height="9" rx="2" fill="url(#ct-r-colours)"/>'
        f'<g fill="currentColor" font-size="11" text-anchor="middle">{ticks}</g></svg>'
    )
