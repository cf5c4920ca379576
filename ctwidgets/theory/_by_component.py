"""Instant tracing with a latent period or a network, by the equations of one component.

A member's state is their type and their node of the `EdgeGrid`, or else a kind of latent case.
A component's kind is its root's: how they were infected, and their type. docs/wider-model.md
has the equations.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ctwidgets._draft import unless_drafting
from ctwidgets.scenario import FloatArray, Scenario, where_acting
from ctwidgets.theory import _lsoda
from ctwidgets.theory._contacts import by_type, edge_grid, type_count, type_mix
from ctwidgets.theory._grids import gauss_panels
from ctwidgets.theory._iteration import rate_at_one, settle

TOLERANCE = 2e-9
CHANCE_TOLERANCE = 3e-8
GAUSS_NODES = 8


class Components:
    """The branching process of components, for a single scenario with rates of order 1.

    Arrays have a row for each kind of root and a column for each state: `joins` and `starts` are
    the rates of traceable and untraceable infections, and `root` is the law of a new case's state.
    """

    def __init__(self, s: Scenario, types: int | None = None) -> None:
        self.scenario, self.types = s, types or type_count(s)
        each = np.eye(self.types)
        if where_acting(s)["degree"]:
            rate, ageing, by_edge, by_chance = edge_grid(s)
            ways = [
                (s.replace(beta=s.beta * (1 - s.strangers), strangers=0), rate, by_edge),
                (s.replace(beta=s.beta * s.strangers, p=0), np.ones_like(rate), by_chance),
            ]
        else:
            ageing, ways = np.zeros((1, 1)), [(s, np.ones(1), np.ones(1))]
        self.joins = np.vstack(
            [np.kron(by_type(way.traceable_rates, self.types).T, rate) for way, rate, _ in ways]
        )
        self.starts = np.vstack(
            [np.kron(by_type(way.untraceable_rates, self.types).T, rate) for way, rate, _ in ways]
        )
        self.root = np.vstack([np.kron(each, law) for _, _, law in ways])
        self.infectious_by_type = np.kron(each, np.ones(len(ageing)))
        self.change = np.kron(each, ageing - (s.gamma + s.delta) * np.eye(len(ageing)))
        if s.latent_period > 0:
            self._add_latent_states(1 / float(s.latent_period))
        self.infectious = self.infectious_by_type.sum(axis=0)
        self.first_case = np.pad(type_mix(s, self.types), (len(self.root) - self.types, 0))

    def _add_latent_states(self, onset: float) -> None:
        kinds, states = self.root.shape
        self.change = np.block(
            [[self.change, np.zeros((states, kinds))], [onset * self.root, -onset * np.eye(kinds)]]
        )
        self.root = np.eye(kinds, states + kinds, states)
        self.joins, self.starts, self.infectious_by_type = (
            np.pad(rows, [(0, 0), (0, kinds)])
            for rows in (self.joins, self.starts, self.infectious_by_type)
        )

    def number(self) -> float:
        """R, the mean number of new components per component."""
        return _leading(self._offspring.at(0))[0]

    def growth_rate(self) -> float:
        s, means = self.scenario, self._offspring
        fastest = float(s.beta * (1 + 1 / s.dispersion))
        return rate_at_one(lambda rate: _leading(means.at(rate))[0], means.decay, fastest)

    def outbreak_chance(self) -> float:
        number, weights = _leading(self._offspring.at(0).T)
        if number <= 1 + CHANCE_TOLERANCE:
            return 0.0

        def step(chances: FloatArray) -> FloatArray:
            sparks = chances @ self.starts
            lasting = _Means(self, sparks[None], also_killed=sparks).at(0)[:, 0].clip(min=0)
            # The inverse of this ratio is nearly linear in the chances, and must end at 1.
            ratio = (weights @ lasting) / (weights @ chances)
            scale = (1 - 1 / number) / max(1 - ratio / number, 0.1 * (1 - 1 / number))
            return np.minimum(lasting * scale, 1)

        start = _leading(self._offspring.at(0))[1]
        start = (1 - 1 / number) * (start / start.max() + 0.1) / 1.1
        return float(self.first_case @ settle(step, start, CHANCE_TOLERANCE))

    def person_time(self) -> FloatArray:
        """T[i, j] for a scenario with no network."""
        return _Means(self, self.infectious_by_type.astype(float)).at(0)

    def isolated_per_diagnosis(self) -> float:
        s = self.scenario
        rate = max(self.growth_rate(), 0)
        offspring = self._offspring.at(rate)
        number, roots = _leading(offspring.T)
        if number < 1 - 1e-7 and rate == 0:
            roots = np.linalg.solve(np.eye(len(roots)) - offspring.T, self.first_case).astype(float)
        counted = np.array([self.infectious, np.ones_like(self.infectious), self.joins.sum(axis=0)])
        infectious, infected, joined = roots @ _Means(self, counted).at(rate)
        isolated = roots.sum() + joined - (s.gamma + s.delta) * infectious - rate * infected
        return float(isolated / (s.delta * infectious))

    @cached_property
    def _offspring(self) -> "_Means":
        return _Means(self, self.starts)


class _Means:
    """∫exp(−r t) W dt, where W is the mean sum of f(state) over a component's members.

    It has a row for each kind of root, and a column for each row f of `counted`.
    """

    def __init__(
        self, model: Components, counted: FloatArray, also_killed: FloatArray | None = None
    ) -> None:
        delta = model.scenario.delta
        extra = np.zeros_like(model.infectious) if also_killed is None else also_killed
        # The search for an outbreak's chance would never settle on rough values.
        self._tolerance = unless_drafting(TOLERANCE, 1e-3) if also_killed is None else TOLERANCE
        self._kill = delta * model.infectious + extra
        self._change = model.change - np.diag(extra)
        self._root, self._through = model.root, model.joins.T @ model.root
        settled = self._jacobian(self._settled_chance())
        self.decay = float(np.linalg.eigvals(settled).real.max())
        self._tail = settled - self.decay * np.eye(len(settled))

        e_folds = np.log(2 + 1 / delta) if self._through.any() else 1
        self._horizon = (22 + 2 * e_folds) / -self.decay
        first = 0.5 / (1 + np.abs(np.diag(settled)).max())
        panels = np.log(self._horizon / first) / np.log1p(min(0.7, 3 / e_folds))
        edges = np.append(0, np.geomspace(first, self._horizon, int(panels) + 2))
        self._times, weights = gauss_panels(edges, GAUSS_NODES)
        self._used = np.flatnonzero(counted.any(axis=1))
        self._size = len(counted)
        means = self._levelled(counted[self._used], np.r_[0, self._times, self._horizon])
        self._weighted = (means[1:-1] @ self._root.T * weights[:, None, None]).T
        self._last = means[-1].T

    def at(self, rate: float) -> FloatArray:
        excess = rate - self.decay
        rest = np.linalg.solve(excess * np.eye(len(self._tail)) - self._tail, self._last)
        result = np.zeros((len(self._root), self._size))
        result[:, self._used] = self._weighted @ np.exp(-excess * self._times)
        result[:, self._used] += np.exp(-excess * self._horizon) * (self._root @ rest)
        return result

    def _jacobian(self, killed: FloatArray) -> FloatArray:
        result = self._change + (1 - killed)[:, None] * self._through
        result.flat[:: len(killed) + 1] -= self._through @ killed
        return result

    def _settled_chance(self) -> FloatArray:
        """The chance of ever being killed. Its equation is concave, so Newton falls from 1."""
        killed = np.ones_like(self._kill)
        for _ in range(100):
            slope = self._kill + self._change @ killed + (1 - killed) * (self._through @ killed)
            step = np.linalg.solve(self._jacobian(killed), slope)
            killed = killed - step
            if np.abs(step).max() < 1e-9:
                return killed
        raise ArithmeticError("the chance that a component is found did not settle")

    def _levelled(self, counted: FloatArray, times: FloatArray) -> FloatArray:
        """W exp(−decay·t), by time, f and state. It levels off, so keeps its relative accuracy."""
        states, kill, decay = len(self._kill), self._kill, self.decay
        change, through = self._change.T - decay * np.eye(states), self._through.T.copy()

        def slope(flat: FloatArray, _: float) -> FloatArray:
            rows = flat.reshape(-1, states)  # the chance of having been killed, and then W
            inward, result = rows @ through, rows @ change
            result += (1 - rows[0]) * inward
            result[1:] -= inward[0] * rows[1:]
            result[0] += kill + decay * rows[0]
            return result.ravel()

        start = np.vstack([np.zeros(states), counted])
        scales = np.append(self._root.dot(kill).min(initial=1), np.abs(counted).mean(axis=1))
        solved, report = _lsoda.odeint(
            slope,
            start.ravel(),
            times,
            Dfun=self._block_jacobian(len(start)),
            ml=states - 1,
            mu=states - 1,
            rtol=self._tolerance,
            atol=self._tolerance * 0.01 * np.repeat(scales.clip(1e-12, 1), states),
            mxstep=5000,
            full_output=True,
        )
        if report["message"] != "Integration successful.":
            raise ArithmeticError(f"a component could not be followed: {report['message']}")
        return solved.reshape(len(times), -1, states)[:, 1:]

    def _block_jacobian(self, blocks: int) -> Callable[[FloatArray, float], FloatArray]:
        """The diagonal blocks, in LSODA's banded form. Its corrector needs no more."""
        states = len(self._kill)
        row, column = np.indices((states, states))

        def jacobian(flat: FloatArray, _: float) -> FloatArray:
            band = np.zeros((2 * states - 1, states))
            band[row - column + states - 1, column] = self._jacobian(flat[:states])
            band = np.tile(band, blocks)
            band[states - 1, states:] -= self.decay
            return band

        return jacobian


def _leading(matrix: FloatArray) -> tuple[float, FloatArray]:
    """The Perron root, and its right eigenvector."""
    values, vectors = np.linalg.eig(matrix)
    first = values.real.argmax()
    return float(values[first].real), np.abs(vectors[:, first])
