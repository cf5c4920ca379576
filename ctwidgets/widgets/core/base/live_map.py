"""Maps for both kinds of tracing together: coarse at once, then sharp."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from numpy.typing import ArrayLike

from ctwidgets._draft import drafting
from ctwidgets.scenario import FloatArray, Scenario
from ctwidgets.widgets.core.base.explorer import Explorer
from ctwidgets.widgets.core.base.work import Work
from ctwidgets.widgets.core.charts.rmap import RMap, grid_table

_COARSE, _SHARP = 21, 101


class LiveMaps(Explorer):
    """`maps` has a plot for each reproduction number to show."""

    def __init__(
        self, scenario: Scenario, controls: Sequence[Any], maps: Mapping[Callable[..., Any], RMap]
    ) -> None:
        self._maps = maps
        self._job = Work()
        self._painted: Scenario | None = None
        self._is_sharp = False
        super().__init__(scenario, controls, list(maps.values()), work=self._job)

    def _grid(self, scenario: Scenario, points: int) -> tuple[FloatArray, FloatArray, Scenario]:
        """The x values, the y values, and the scenario at each pair, with a row for each y."""
        raise NotImplementedError

    def _critical(self, scenario: Scenario) -> tuple[ArrayLike, ArrayLike]:
        """The exact curve on which R = 1."""
        raise NotImplementedError

    def _mark(self, scenario: Scenario) -> str:
        """Place the point, and return as much of the readout as is quick to find."""
        raise NotImplementedError

    def _details(self, scenario: Scenario) -> str:
        """The rest of the readout. This runs in another thread."""
        raise NotImplementedError

    def _draw(self, scenario: Scenario) -> None:
        coarse = self._grid(scenario, _COARSE)
        if coarse[2] != self._painted:  # moving the point alone leaves the map as it is
            with drafting():
                self._paint(*coarse, self._values(coarse[2]), None)
            self._painted, self._is_sharp = coarse[2], False
        opening = self._mark(scenario)
        self._report(self._table, f"{opening}…")

        def steps(needs_sharpening: bool) -> Iterator[tuple[float, Any]]:
            readout = opening + self._details(scenario)
            yield 0.5 if needs_sharpening else 1, (readout, None)
            if needs_sharpening:
                x, y, grid = self._grid(scenario, _SHARP)
                yield 1, (readout, (x, y, grid, list(self._values(grid)), self._critical(scenario)))

        self._job.start(steps(not self._is_sharp), self._improve)

    def _improve(self, result: tuple[str, Any]) -> None:
        readout, picture = result
        if picture:
            self._paint(*picture)
            self._is_sharp = True
        self._report(self._table, readout)

    def _values(self, grid: Scenario) -> Iterator[FloatArray]:
        return (number(grid) for number in self._maps)

    def _paint(
        self, x: FloatArray, y: FloatArray, grid: Scenario, values: Iterable[Any], critical: Any
    ) -> None:
        # One map's lines move while the next is worked out. Colours are slow, and come last.
        found = {}
        for (number, plot), r in zip(self._maps.items(), values, strict=True):
            plot.show_lines(x, y, r, critical)
            found[number.__name__] = r
        for plot, r in zip(self._maps.values(), found.values(), strict=True):
            plot.show_colours(x, y, r)
        self._table = grid_table(grid, beta=grid.beta, pi=grid.pi, p=grid.p, **found)
