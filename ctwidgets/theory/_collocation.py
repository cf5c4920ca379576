"""The whole epidemic as n → ∞, by Chebyshev collocation of the components' transform H(y, t).

The state is H at the grid points divided by the infectious share, then the logarithm of that
share, then the cumulative force of infection. So the solver keeps its relative accuracy, and
takes long steps, however few people are infectious.
"""

from functools import reduce
from typing import Any

import numpy as np

from ctwidgets.scenario import FloatArray

MAX_EVALUATIONS = 20_000


class Epidemic:
    """The limit equations for one scenario, with `size` grid points for each type."""

    def __init__(
        self, a: FloatArray, b: FloatArray, mix: FloatArray, gamma: float, delta: float, size: int
    ) -> None:
        self.beta = (a + b)[0].sum()
        nodes, derivative = _stretched_grid(size, delta / (self.beta + delta) if delta else 1)
        types = range(len(mix))
        y = np.array([axis.ravel() for axis in np.meshgrid(*[nodes] * len(mix), indexing="ij")])
        gradient = np.array(
            [
                reduce(np.kron, [derivative if j == i else np.eye(size) for j in types])
                for i in types
            ]
        )
        infectious = gradient[:, 0]
        removal = np.einsum("in,inm->nm", delta - (gamma + delta) * y, gradient)
        infection = np.einsum("in,inm->nm", (1 - y) * (a @ y), gradient) + (b @ y).T @ infectious
        # Hold H(0) at 0, and divide the rest by Σy to make them all of one size.
        scale = y.sum(axis=0)[1:]
        self.removal, self.infection = (
            (m - m[0])[1:, 1:] * scale / scale[:, None] for m in (removal, infection)
        )
        self.total = infectious.sum(axis=0)[1:] * scale
        self.singletons = (mix @ y)[1:] / scale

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
            rtol=1e-8,
            atol=np.append(np.full(len(start) - 1, 1e-8), 1e-11),
        )
        if solution.status != 1:
            raise ArithmeticError("the epidemic's equations could not be solved")
        return solution


def shares(state: FloatArray, initial: float) -> tuple[Any, Any]:
    """The susceptible and infectious shares. A trial step may overshoot, so both are capped."""
    return (1 - initial) * np.exp(-np.maximum(state[-1], 0)), np.exp(np.minimum(state[-2], 0))


def _stretched_grid(size: int, width: float) -> tuple[FloatArray, FloatArray]:
    """Points on [0, 1] that resolve detail as narrow as `width` at 0, and d/dy on them."""
    x = (1 - np.cos(np.linspace(0, np.pi, size))) / 2
    weights = (-1.0) ** np.arange(size)
    weights[[0, -1]] /= 2
    derivative = weights / weights[:, None] / (x[:, None] - x + np.eye(size))
    derivative -= np.diag(derivative.sum(axis=1))
    stretch = np.log1p(1 / width)
    y = width * np.expm1(stretch * x)
    return y, derivative / (stretch * (y + width))[:, None]
