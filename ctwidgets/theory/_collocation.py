"""The whole epidemic as n → ∞, by Chebyshev collocation of the components' transform Ω(ξ, t).

The state is Ω at the grid points divided by the infectious share, then the logarithm of that
share, then the cumulative force of infection on each group. So the solver keeps its relative
accuracy, and takes long steps, however few people are infectious. Everyone is in one group,
unless app-users cluster. The code writes ξ as y.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ctwidgets.scenario import FloatArray
from ctwidgets.theory import _lsoda
from ctwidgets.theory._grids import chebyshev
from ctwidgets.theory._person_time import largest_eigenvalue, one_type_time

TOLERANCE = 1e-7
MAX_EVALUATIONS = 15_000
# Enough for rates in the ratios of the widgets' sliders. With under 100 unknowns the linear
# algebra also stays on one thread, which is many times faster on a busy machine.
POINTS_ALONG, POINTS_ACROSS = 16, 6
LONGEST_WHOLE, LONGEST_PIECE, POINTS_PER_PIECE = 7.7, 3.5, 12
DRAFT_TOLERANCE, DRAFT_TIMES = 1e-3, np.append(0, np.geomspace(0.2, 2000, 400))
TOO_HARD = (
    "the whole epidemic cannot be solved accurately with delta so far below beta: components "
    "grow too large. Raise delta, set it to 0, or use simulation.epidemics."
)


class Epidemic:
    """The limit equations for one scenario. `fineness` multiplies the points on each axis."""

    def __init__(
        self,
        a: FloatArray,
        b: FloatArray,
        mix: FloatArray,
        gamma: float,
        delta: float,
        *,
        is_clustered: bool = False,
        fineness: float = 1,
    ) -> None:
        birth = largest_eigenvalue(a) if len(a) == 2 else a[0, 0]
        # The mean size of a one-type component that grows as fast as these do.
        self.size = float(1 + birth * one_type_time(birth, np.array(gamma), np.array(delta)))
        y, above, below, scale = (
            _square(self.size, fineness) if is_clustered else _grid(a, self.size, fineness)
        )
        members = np.eye(2) if is_clustered else np.ones((1, len(a)))  # by group and type
        self.groups = members @ mix if is_clustered else np.ones(1)
        infectious = above[:, 0]
        # Each term takes its derivative from the side that its information comes from.
        removal = delta * above.sum(axis=0) - (gamma + delta) * np.einsum("in,inm->nm", y, below)
        infection = [
            np.einsum("in,inm->nm", (1 - y) * (a * group @ y), above)
            + (b * group @ y).T @ infectious
            for group in members
        ]
        # The first point is y = 0, where Ω stays 0.
        operators = np.array([((m - m[0]) / scale[:, None])[1:, 1:] for m in (removal, *infection)])
        self.removal, self.infection = operators[0], operators[1:]
        self.total = infectious.sum(axis=0)[1:]
        self.force = (members @ (a + b).T @ infectious)[:, 1:] / self.groups[:, None]
        self._singletons = (y / scale)[:, 1:]

    def shares(self, state: FloatArray, initial: float) -> tuple[Any, Any]:
        """The share of each group that is susceptible, and of everyone that is infectious."""
        # A trial step may overshoot, so both are capped.
        escaped = np.exp(-np.maximum(state[len(self.total) + 1 :], 0))
        return (1 - initial) * escaped, np.exp(np.minimum(state[len(self.total)], 0))

    def infected(self, solution: Any) -> float:
        """The share of those susceptible at first who have been infected by the end."""
        return float(self.groups @ -np.expm1(-solution.y[len(self.total) + 1 :, -1]))

    def run(self, initial: float, mix: FloatArray, *, is_draft: bool = False) -> Any:
        """SciPy's solution, from `initial` infectious in this mix until hardly anyone is."""
        removal, infection, total, force = self.removal, self.infection, self.total, self.force
        size, evaluations = len(total), iter(range(MAX_EVALUATIONS))

        def slope(_: float, state: FloatArray) -> FloatArray:
            if next(evaluations, None) is None:
                raise ValueError(TOO_HARD)
            shape, (susceptible, infectious) = state[:size], self.shares(state, initial)
            change, weight = removal @ shape + susceptible @ (infection @ shape), total @ shape
            growth = total @ change / weight
            return np.concatenate(
                [change - growth * shape, [growth], infectious / weight * (force @ shape)]
            )

        def jacobian(_: float, state: FloatArray) -> FloatArray:
            shape, (susceptible, infectious) = state[:size], self.shares(state, initial)
            operator = removal + np.tensordot(susceptible, infection, 1)
            weights = total / (total @ shape)
            operator -= (weights @ operator @ shape) * np.eye(size)
            result = np.zeros((len(state), len(state)))
            result[:size, :size] = operator
            result[:size, size + 1 :] = -susceptible * (infection @ shape).T
            result[size] = weights @ result[:size]
            result[:size] -= np.outer(shape, result[size])
            pressure = infectious / (total @ shape) * force
            result[size + 1 :, size] = pressure @ shape
            result[size + 1 :, :size] = pressure - np.outer(pressure @ shape, weights)
            return result

        def over(_: float, state: FloatArray) -> float:
            return state[size] - np.log(min(initial / 1000, 1e-6))

        over.terminal = True  # type: ignore[attr-defined]
        start = np.concatenate([mix @ self._singletons, [np.log(initial)], 0 * self.groups])
        if is_draft:
            return _draft(slope, jacobian, start, over)
        solution = _lsoda.solve_ivp(
            slope,
            (0, 1e300),
            start,
            jac=jacobian,
            events=over,
            dense_output=True,
            first_step=1e-4,
            rtol=TOLERANCE,
            atol=np.append(np.full(size + 1, TOLERANCE), np.full(len(self.groups), 1e-11)),
        )
        if solution.status != 1:
            raise ValueError(TOO_HARD)
        return solution


class _Draft(NamedTuple):
    """As much of SciPy's solution as is used."""

    t: FloatArray
    y: FloatArray

    def sol(self, times: FloatArray) -> FloatArray:
        return np.array([np.interp(times, self.t, row) for row in self.y])


def _draft(slope: Callable[..., Any], jacobian: Any, start: FloatArray, over: Any) -> _Draft:
    """At fixed times, so that no step returns to Python. Raises if the epidemic outlasts them."""
    states, report = _lsoda.odeint(
        slope,
        start,
        DRAFT_TIMES,
        Dfun=jacobian,
        tfirst=True,
        rtol=DRAFT_TOLERANCE,
        atol=DRAFT_TOLERANCE,
        full_output=True,
    )
    ended = np.flatnonzero(over(0, states.T) < 0)
    if report["message"] != "Integration successful." or not ended.size:
        raise ValueError(TOO_HARD)
    return _Draft(DRAFT_TIMES[: ended[0] + 1], states[: ended[0] + 1].T)


def _square(size: float, fineness: float) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """As `_grid`, on all of [0, 1]². Groups that are used up unequally take the flow anywhere."""
    detail, stretch = 1 / size, np.log1p(size)
    if stretch > LONGEST_WHOLE:
        raise ValueError(TOO_HARD)
    x, d_x = chebyshev(round(fineness * (7 + 1.7 * stretch)))
    axis = detail * np.expm1(stretch * x)
    d_axis, same = d_x / (stretch * (axis + detail))[:, None], np.eye(len(x))
    y = np.array([np.repeat(axis, len(x)), np.tile(axis, len(x))])
    derivative = np.array([np.kron(d_axis, same), np.kron(same, d_axis)])
    scale = y.sum(axis=0) + detail
    return y, derivative * scale, derivative * scale, scale


def _grid(
    a: FloatArray, size: float, fineness: float
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Points y[i]; matrices from Ω / scale to ∂Ω/∂y[i], from above and from below; that scale."""
    # Ω changes fastest near 0, over a distance of about one over the components' size.
    detail, stretch = 1 / size, np.log1p(size)
    # One polynomial cannot follow Ω over many decades, so a long axis is cut into pieces.
    if stretch <= LONGEST_WHOLE:
        x, d_x = _pieces(1, round(fineness * POINTS_ALONG))
    else:
        x, d_x = _pieces(int(np.ceil(stretch / LONGEST_PIECE)), round(fineness * POINTS_PER_PIECE))
    y0 = detail * np.expm1(stretch * x)
    scale = y0 + detail
    d_y0 = d_x / stretch * scale / scale[:, None]
    if len(a) == 1:
        return y0[None], d_y0[:1], d_y0[1:], scale
    # The flow never leaves the wedge between a's leading eigenvector and the diagonal. Widened
    # so that it does not close at 0, that is all the grid needs, and Ω is smooth across it.
    half = (a[0, 0] - a[1, 1]) / 2
    total = abs(half) + np.hypot(half, np.sqrt(a[0, 1]) * np.sqrt(a[1, 0]))
    lower = total / a[0, 1] if half < 0 else a[1, 0] / (total or 1)
    x, d_x = chebyshev(round(fineness * POINTS_ACROSS))
    width = (1 - lower) * y0 + detail / 2
    y = np.array([np.repeat(y0, len(x)), (lower * y0[:, None] + np.outer(width, x)).ravel()])
    d_y1 = np.kron(np.diag(scale / width), d_x)
    tilt = np.tile(lower + (1 - lower) * x, len(y0))[:, None]
    above, below = (np.array([np.kron(d, np.eye(len(x))) - tilt * d_y1, d_y1]) for d in d_y0)
    return y, above, below, np.repeat(scale, len(x))


def _pieces(count: int, size: int) -> tuple[FloatArray, FloatArray]:
    """Chebyshev grids end to end on [0, 1], and derivatives from above and below at the joins."""
    x, d_x = chebyshev(size)
    points = np.append((np.arange(count)[:, None] + x[:-1]).ravel() / count, 1)
    derivatives = np.zeros((2, len(points), len(points)))
    spans = [slice(start, start + size) for start in range(0, len(points) - 1, size - 1)]
    for derivative, order in zip(derivatives, (spans, spans[::-1]), strict=True):
        for span in order:
            derivative[span] = 0
            derivative[span, span] = d_x * count
    return points, derivatives
