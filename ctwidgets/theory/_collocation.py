"""The whole epidemic as n → ∞, by Chebyshev collocation of the components' transform H(y, t).

The state is H at the grid points divided by the infectious share, then the logarithm of that
share, then the cumulative force of infection. So the solver keeps its relative accuracy, and
takes long steps, however few people are infectious.
"""

from typing import Any

import numpy as np

from ctwidgets.scenario import FloatArray
from ctwidgets.theory._component import largest_eigenvalue

TOLERANCE = 1e-7
MAX_EVALUATIONS = 50_000
# Enough for rates in the ratios of the widgets' sliders. With under 100 unknowns the linear
# algebra also stays on one thread, which is many times faster on a busy machine.
POINTS_ALONG, POINTS_ACROSS = 16, 6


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
        y, gradient, scale = _grid(a, delta, fineness)
        infectious = gradient[:, 0]
        removal = np.einsum("in,inm->nm", delta - (gamma + delta) * y, gradient)
        infection = np.einsum("in,inm->nm", (1 - y) * (a @ y), gradient) + (b @ y).T @ infectious
        # The first point is y = 0, where H stays 0.
        self.removal, self.infection = (
            ((m - m[0]) / scale[:, None])[1:, 1:] for m in (removal, infection)
        )
        self.total = infectious.sum(axis=0)[1:]
        self.singletons = (mix @ y / scale)[1:]

    def run(self, initial: float, last: float, *, dense: bool = False) -> Any:
        """SciPy's solution, from `initial` infectious until the share has fallen to `last`."""
        from scipy.integrate import solve_ivp

        removal, infection, total = self.removal, self.infection, self.total
        evaluations = iter(range(MAX_EVALUATIONS))

        def slope(_: float, state: FloatArray) -> FloatArray:
            if next(evaluations, None) is None:
                raise ArithmeticError("the epidemic's equations could not be solved")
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
            return state[-2] - np.log(last)

        over.terminal = True  # type: ignore[attr-defined]
        start = np.concatenate([self.singletons, [np.log(initial), 0]])
        solution = solve_ivp(
            slope,
            (0, 1e300),
            start,
            method="LSODA",
            jac=jacobian,
            events=over,
            dense_output=dense,
            first_step=1e-4,
            rtol=TOLERANCE,
            atol=np.append(np.full(len(start) - 1, TOLERANCE), 1e-11),
        )
        if solution.status != 1:
            raise ArithmeticError("the epidemic's equations could not be solved")
        return solution


def shares(state: FloatArray, initial: float) -> tuple[Any, Any]:
    """The susceptible and infectious shares. A trial step may overshoot, so both are capped."""
    return (1 - initial) * np.exp(-np.maximum(state[-1], 0)), np.exp(np.minimum(state[-2], 0))


def _grid(
    a: FloatArray, delta: float, fineness: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Points y[i], matrices that take H / scale at them to ∂H/∂y[i], and that scale."""
    # H changes fastest near 0, over about one over the size of the largest components.
    detail = delta / (a[0].sum() + delta) if delta else 1.0
    stretch = np.log1p(1 / detail)
    along = round(fineness * max(POINTS_ALONG, 2.15 * stretch))
    across = round(fineness * POINTS_ACROSS)
    x, d_x = _chebyshev(along)
    y0 = detail * np.expm1(stretch * x)
    scale = y0 + detail
    d_y0 = d_x / stretch * scale / scale[:, None]
    if len(a) == 1:
        return y0[None], d_y0[None], scale
    # The flow never leaves the wedge between a's leading eigenvector and the diagonal. Widened
    # so that it does not close at 0, that is all the grid needs, and H is smooth across it.
    lower = a[1, 0] / (largest_eigenvalue(a) - a[1, 1]) if a[1, 0] else 0.0
    x, d_x = _chebyshev(across)
    width = (1 - lower) * y0 + detail / 2
    y = np.array([np.repeat(y0, across), (lower * y0[:, None] + np.outer(width, x)).ravel()])
    d_y1 = np.kron(np.diag(scale / width), d_x)
    tilt = np.tile(lower + (1 - lower) * x, along)
    d_y0 = np.kron(d_y0, np.eye(across)) - tilt[:, None] * d_y1
    return y, np.array([d_y0, d_y1]), np.repeat(scale, across)


def _chebyshev(size: int) -> tuple[FloatArray, FloatArray]:
    """Chebyshev points on [0, 1], and the matrix that differentiates values at them."""
    x = (1 - np.cos(np.linspace(0, np.pi, size))) / 2
    weights = (-1.0) ** np.arange(size)
    weights[[0, -1]] /= 2
    derivative = weights / weights[:, None] / (x[:, None] - x + np.eye(size))
    return x, derivative - np.diag(derivative.sum(axis=1))
