"""The whole epidemic as n → ∞, by Chebyshev collocation of the components' transform H(y, t).

The state is H at the grid points divided by the infectious share, then the logarithm of that
share, then the cumulative force of infection. So the solver keeps its relative accuracy, and
takes long steps, however few people are infectious.
"""

from typing import Any

import numpy as np

from ctwidgets.scenario import FloatArray
from ctwidgets.theory import _lsoda
from ctwidgets.theory._component import largest_eigenvalue, one_type_time

TOLERANCE = 1e-7
MAX_EVALUATIONS = 15_000
# Enough for rates in the ratios of the widgets' sliders. With under 100 unknowns the linear
# algebra also stays on one thread, which is many times faster on a busy machine.
POINTS_ALONG, POINTS_ACROSS = 16, 6
LONGEST_WHOLE, LONGEST_PIECE, POINTS_PER_PIECE = 7.7, 3.5, 12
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
        fineness: float = 1,
    ) -> None:
        self.beta = (a + b)[0].sum()
        birth = largest_eigenvalue(a) if len(a) == 2 else a[0, 0]
        # The mean size of a one-type component that grows as fast as these do.
        self.size = float(1 + birth * one_type_time(birth, np.array(gamma), np.array(delta)))
        y, above, below, scale = _grid(a, self.size, fineness)
        infectious = above[:, 0]
        # Each term takes its derivative from the side that its information comes from.
        removal = delta * above.sum(axis=0) - (gamma + delta) * np.einsum("in,inm->nm", y, below)
        infection = np.einsum("in,inm->nm", (1 - y) * (a @ y), above) + (b @ y).T @ infectious
        # The first point is y = 0, where H stays 0.
        self.removal, self.infection = (
            ((m - m[0]) / scale[:, None])[1:, 1:] for m in (removal, infection)
        )
        self.total = infectious.sum(axis=0)[1:]
        self.singletons = (mix @ y / scale)[1:]

    def run(self, initial: float) -> Any:
        """SciPy's solution, from `initial` infectious until hardly anyone is."""
        removal, infection, total = self.removal, self.infection, self.total
        evaluations = iter(range(MAX_EVALUATIONS))

        def slope(_: float, state: FloatArray) -> FloatArray:
            if next(evaluations, None) is None:
                raise ValueError(TOO_HARD)
            shape, (susceptible, infectious) = state[:-2], shares(state, initial)
            change = removal @ shape + susceptible * (infection @ shape)
            growth = total @ change / (total @ shape)
            return np.concatenate([change - growth * shape, [growth, self.beta * infectious]])

        def jacobian(_: float, state: FloatArray) -> FloatArray:
            shape, (susceptible, infectious) = state[:-2], shares(state, initial)
            operator = removal + susceptible * infection
            weights = total / (total @ shape)
            operator -= (weights @ operator @ shape) * np.eye(len(shape))
            result = np.zeros((len(state), len(state)))
            result[:-2, :-2] = operator
            result[:-2, -1] = -susceptible * (infection @ shape)
            result[-2] = weights @ result[:-2]
            result[:-2] -= np.outer(shape, result[-2])
            result[-1, -2] = self.beta * infectious
            return result

        def over(_: float, state: FloatArray) -> float:
            return state[-2] - np.log(min(initial / 1000, 1e-6))

        over.terminal = True  # type: ignore[attr-defined]
        start = np.concatenate([self.singletons, [np.log(initial), 0]])
        solution = _lsoda.solve_ivp(
            slope,
            (0, 1e300),
            start,
            jac=jacobian,
            events=over,
            dense_output=True,
            first_step=1e-4,
            rtol=TOLERANCE,
            atol=np.append(np.full(len(start) - 1, TOLERANCE), 1e-11),
        )
        if solution.status != 1:
            raise ValueError(TOO_HARD)
        return solution


def shares(state: FloatArray, initial: float) -> tuple[Any, Any]:
    """The susceptible and infectious shares. A trial step may overshoot, so both are capped."""
    return (1 - initial) * np.exp(-np.maximum(state[-1], 0)), np.exp(np.minimum(state[-2], 0))


def _grid(
    a: FloatArray, size: float, fineness: float
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Points y[i]; matrices from H / scale to ∂H/∂y[i], from above and from below; that scale."""
    # H changes fastest near 0, over a distance of about one over the components' size.
    detail, stretch = 1 / size, np.log1p(size)
    # One polynomial cannot follow H over many decades, so a long axis is cut into pieces.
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
    # so that it does not close at 0, that is all the grid needs, and H is smooth across it.
    half = (a[0, 0] - a[1, 1]) / 2
    total = abs(half) + np.hypot(half, np.sqrt(a[0, 1]) * np.sqrt(a[1, 0]))
    lower = total / a[0, 1] if half < 0 else a[1, 0] / (total or 1)
    x, d_x = _chebyshev(round(fineness * POINTS_ACROSS))
    width = (1 - lower) * y0 + detail / 2
    y = np.array([np.repeat(y0, len(x)), (lower * y0[:, None] + np.outer(width, x)).ravel()])
    d_y1 = np.kron(np.diag(scale / width), d_x)
    tilt = np.tile(lower + (1 - lower) * x, len(y0))[:, None]
    above, below = (np.array([np.kron(d, np.eye(len(x))) - tilt * d_y1, d_y1]) for d in d_y0)
    return y, above, below, np.repeat(scale, len(x))


def _pieces(count: int, size: int) -> tuple[FloatArray, FloatArray]:
    """Chebyshev grids end to end on [0, 1], and derivatives from above and below at the joins."""
    x, d_x = _chebyshev(size)
    points = np.append((np.arange(count)[:, None] + x[:-1]).ravel() / count, 1)
    derivatives = np.zeros((2, len(points), len(points)))
    spans = [slice(start, start + size) for start in range(0, len(points) - 1, size - 1)]
    for derivative, order in zip(derivatives, (spans, spans[::-1]), strict=True):
        for span in order:
            derivative[span] = 0
            derivative[span, span] = d_x * count
    return points, derivatives


def _chebyshev(size: int) -> tuple[FloatArray, FloatArray]:
    """Chebyshev points on [0, 1], and the matrix that differentiates values at them."""
    x = (1 - np.cos(np.linspace(0, np.pi, size))) / 2
    weights = (-1.0) ** np.arange(size)
    weights[[0, -1]] /= 2
    derivative = weights / weights[:, None] / (x[:, None] - x + np.eye(size))
    return x, derivative - np.diag(derivative.sum(axis=1))
