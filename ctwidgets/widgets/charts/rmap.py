"""A heat map of a reproduction number, on which R = 1 cannot be missed."""

from typing import Any

import bqplot
import contourpy
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import ndimage

from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.widgets.charts import legend
from ctwidgets.widgets.charts.axis import Axis
from ctwidgets.widgets.charts.marks import band, set_marks
from ctwidgets.widgets.charts.plot import Plot
from ctwidgets.widgets.page.changes import set_together

# Cool below 1 and warm above, with a jump in both hue and lightness at 1. The scale is the same
# on every map and in both themes: linear up to 1, then logarithmic up to _TOP.
_COLOURS = ["#005a78", "#1b8fad", "#6cc3d8", "#fff3e0", "#fdc98f", "#f58c55", "#d63c22", "#8a1a1a"]
_LAST_COOL, _FIRST_WARM, _LAST = 2, 3, len(_COLOURS) - 1
_TOP = 16
_LEVELS = (0.5, 1.5, 2, 3, 4, 6, 10)
_DARK = "#1c2430"
_BAR_STEP = 28  # pixels from one of _COLOURS to the next
_BAR_WIDTH = _BAR_STEP * (_LAST - 1)


class RMap(Plot):
    """The label "R < 1" keeps below the y value `free_up_to`, to leave room for other labels."""

    def __init__(
        self, title: str, x: Axis, y: Axis, *, height: int = 330, free_up_to: float = np.inf
    ) -> None:
        super().__init__(title, x, y, height=height)
        self._free_up_to = free_up_to
        self.add_class("ct-map")
        # The cells' seams are translucent, and would show a dark page through them as a grid.
        set_marks(self.area("#e6cfa8", opacity=1), *band([x.low, x.high], y.low, y.high))
        colours = bqplot.ColorScale(colors=_COLOURS, min=0, max=_LAST)
        self._cells = self.add(
            bqplot.HeatMap, x=[0, 1], y=[0, 1], color=np.zeros((2, 2)), scales={"color": colours}
        )
        self._contours = self.line(_DARK, width=0.8)
        self._contours.opacities = [0.45]
        self._critical = self.line(_DARK, width=3)
        self._labels = self.text(align="middle", size=12)
        self.guide = self.line(_DARK, width=1.2, style="dashed")
        self.point = self.dots("#fff", size=170, edge=_DARK)
        self.point.stroke_width = 3
        self.caption.legend = _colour_bar()
        self.add_key(legend.patch(_COLOURS[_FIRST_WARM]) + legend.line(_DARK), "heavy line: R = 1")

    def show(
        self,
        x: FloatArray,
        y: FloatArray,
        r: FloatArray,
        critical: tuple[ArrayLike, ArrayLike] | None,
    ) -> None:
        """Paint `r`, which has a row for each y, under the exact `critical` curve if known."""
        set_together(self._cells, x=x, y=y, color=_position(r).astype(np.float32))
        tracer = contourpy.contour_generator(x, y, r, line_type="Separate")
        curve = _joined(tracer.lines(1)) if critical is None else np.column_stack(critical)
        curve[(curve[:, 1] < y[0] - 1e-9) | (curve[:, 1] > y[-1])] = np.nan
        set_marks(self._critical, *curve.T)
        contours = [(f"{v:g}", np.asarray(line)) for v in _LEVELS for line in tracer.lines(v)]
        set_marks(self._contours, *_joined([line for _, line in contours]).T)
        self._label(contours, self._below_one(x, y, r))

    def _below_one(self, x: FloatArray, y: FloatArray, r: FloatArray) -> FloatArray:
        """The roomiest place where R < 1, if any has room for a label, in shares of the axes."""
        # Without hue, both ends of the scale are dark, so one side of the line needs a name.
        cell = 1 / (len(y) - 1), 1 / (len(x) - 1)
        is_free = (r < 1) & (y[:, None] < self._free_up_to)
        room = ndimage.distance_transform_edt(np.pad(is_free[1:-1, 1:-1], 1), sampling=cell)
        best = np.argwhere(room == room.max()) * cell
        place: FloatArray = np.clip(best[[len(best) // 2], ::-1], [0.09, 0], [0.91, 1], dtype=float)
        return place if room.max() >= 0.05 else place[:0]

    def _label(self, contours: list[tuple[str, FloatArray]], below_one: FloatArray) -> None:
        """Name each contour near its middle, clear of the edges and of the other names."""
        low = np.array([self.x.low, self.y.low])
        size = np.array([self.x.high, self.y.high]) - low
        names, places = ["R < 1"] * len(below_one), below_one
        for name, line in contours:
            at = (line - low) / size
            clear = np.all(np.abs(at - 0.5) < 0.475, axis=1)
            for place in places:
                clear &= np.hypot(*(at - place).T) > 0.11
            if clear.any():
                names.append(name)
                places = np.vstack([places, at[clear][clear.sum() // 2]])
        set_marks(self._labels, *(low + places * size).T, text=names)


def grid_table(grid: Scenario, **columns: ArrayLike) -> pd.DataFrame:
    """A row for each point of a map."""
    return pd.DataFrame({k: np.broadcast_to(v, grid.shape).ravel() for k, v in columns.items()})


def _joined(lines: Any) -> FloatArray:
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap, *(np.vstack([line, gap]) for line in lines)])


def _position(r: ArrayLike) -> FloatArray:
    """Where R lies along _COLOURS."""
    r = np.asarray(r, float)
    above = _FIRST_WARM + (_LAST - _FIRST_WARM) * np.log(np.clip(r, 1, _TOP)) / np.log(_TOP)
    return np.where(r <= 1, _LAST_COOL * r, above)


def _colour_bar() -> str:
    # Slices, since a gradient needs an id: with two maps on a page, both would use the first's.
    middles = (np.arange(_BAR_WIDTH // 2) + 0.5) * 2 / _BAR_STEP
    positions = middles + (middles > _LAST_COOL)  # the jump at R = 1 takes no room
    channels = np.transpose([list(bytes.fromhex(colour[1:])) for colour in _COLOURS])
    shades = np.transpose([np.interp(positions, range(len(_COLOURS)), c) for c in channels])
    # Each slice runs on under the next, so that no seam shows.
    slices = "".join(
        f'<rect x="{6 + 2 * i}" y="1" width="{min(3, _BAR_WIDTH - 2 * i)}" height="9" '
        f'fill="#{shade.round().astype(np.uint8).tobytes().hex()}"/>'
        for i, shade in enumerate(shades)
    )
    ticks = "".join(
        f'<text x="{6 + _BAR_STEP * (_position(r) - (r > 1)):.0f}" y="22">'
        f"{r}{'+' * (r == _TOP)}</text>"
        for r in (0, 1, 2, 4, 8, _TOP)
    )
    return (
        f'<svg width="190" height="25" role="img" aria-label="Colours for R from 0 to {_TOP}">'
        f'{slices}<g fill="currentColor" font-size="11" text-anchor="middle">{ticks}</g></svg>'
    )
