"""Scenarios to test on, and second routes that share no code with `ctwidgets.theory`."""

import numpy as np
from hypothesis import strategies as st
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import splu

from ctwidgets import Scenario

TOWN = Scenario(beta=0.8, pi=2 / 3, p=2 / 3)
POOR_APP = Scenario(beta=0.8, pi=0.5, p=0.3, app_reliability=0.8)
# Their components stay small enough for a chain cut off at 100 members.
SMALL_COMPONENTS = [
    TOWN,
    POOR_APP,
    Scenario(pi=0.3, p=0.5),
    Scenario(pi=0.7, app_reliability=0.6),
    Scenario(gamma=0, delta=0.3, pi=0.4, p=0.2),
    Scenario(pi=1, p=0.2, app_reliability=0.5),
    Scenario(p=0.5),
]
LOW_TESTING = [
    Scenario(beta=20, gamma=1, pi=0.9, p=0.99).with_testing_fraction(0.01),
    Scenario(beta=20, gamma=1, pi=0.99, p=0.1).with_testing_fraction(0.01),
    Scenario(beta=3, gamma=1, pi=0.5, p=0.1, app_reliability=0.7).with_testing_fraction(0.01),
]


def between(low, high):
    """Numbers on a fine grid, as from a slider."""
    return st.integers(0, 1000).map(lambda step: low + (high - low) * step / 1000)


def scenarios(**fixed):
    """Anything that the sliders reach, with some fields fixed."""

    def build(fraction, **fields):
        return Scenario(gamma=1, **fields).with_testing_fraction(fraction).replace(**fixed)

    return st.builds(
        build,
        fraction=between(0.01, 0.99),
        beta=between(0.1, 20),
        pi=between(0, 1),
        p=between(0, 1),
        app_reliability=st.just(1) | between(0, 1),
    )


def spectral_radius(matrix):
    return np.abs(np.linalg.eigvals(matrix)).max()


class Chain:
    """A component as a Markov chain on its numbers of infectious app-users and non-users."""

    def __init__(self, scenario, most=100):
        states = [(k, n - k) for n in range(1, most + 1) for k in range(n + 1)]
        index = {state: i for i, state in enumerate(states)}
        self.members = np.array(states, dtype=float)
        self.roots = np.zeros((len(states), 2))
        self.roots[[index[1, 0], index[0, 1]], [0, 1]] = 1
        self.scenario = scenario

        def moves(rates, offsets):
            """The forward equations' matrix. A move off the list of states is an exit."""
            matrix = sparse.diags(-rates.sum(axis=1))
            for rate, (dk, dm) in zip(rates.T, offsets, strict=True):
                to = np.array([index.get((k + dk, m + dm), -1) for k, m in states])
                (source,) = np.nonzero(to >= 0)
                matrix += sparse.csr_matrix((rate[source], (to[source], source)), matrix.shape)
            return matrix

        self.births = moves(self.members @ scenario.traceable_rates, [(1, 0), (0, 1)])
        self.removals = moves(scenario.gamma * self.members, [(-1, 0), (0, -1)])
        self.removals -= sparse.diags(scenario.delta * self.members.sum(axis=1))

    def person_time(self, discount=0.0, extra_killing=(0, 0)):
        losses = sparse.diags(discount + self.members @ extra_killing)
        return (
            splu((losses - self.births - self.removals).tocsc()).solve(self.roots).T @ self.members
        )

    def epidemic(self, initial, times):
        """The susceptible and infectious shares, from the densities of components."""
        s = self.scenario

        def slope(_, state):
            susceptible, x = state[0], state[1:]
            infectious = x @ self.members
            new = self.births @ x + self.roots @ (infectious @ s.untraceable_rates)
            change = self.removals @ x + susceptible * new
            return np.append(-s.beta * susceptible * infectious.sum(), change)

        start = np.append(1 - initial, initial * self.roots @ s.mix)
        y = solve_ivp(slope, times[[0, -1]], start, t_eval=times, rtol=1e-7, atol=1e-13).y
        return y[0], self.members.sum(axis=1) @ y[1:]


def person_time_by_ode(s, discount=0.0, extra_killing=(0, 0), until=None):
    """The backward equation for u, as it stands, by a general stiff solver."""
    a = s.traceable_rates
    out = s.gamma + s.delta + np.asarray(extra_killing) + a.sum(axis=1)

    def slope(_, state):
        u, w = state[:2], state[2:6].reshape(2, 2)
        jacobian = np.diag(a @ u - out - discount) + u[:, None] * a
        return np.concatenate([s.gamma + u * (a @ u - out), (jacobian @ w).ravel(), state[2:6]])

    start = [1, 1, 1, 0, 0, 1, 0, 0, 0, 0]
    span = (0, until or 100 / (s.delta + min(extra_killing)))
    solution = solve_ivp(slope, span, start, method="LSODA", rtol=1e-12, atol=1e-22)
    assert solution.success
    return solution.y[6:, -1].reshape(2, 2)
