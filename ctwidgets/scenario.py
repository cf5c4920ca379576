"""The model's parameters, their checks, and the infection rates that follow from them."""

from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray = NDArray[np.float64]

MEANINGS = {
    "beta": "Contact rate β",
    "gamma": "Recovery rate γ",
    "delta": "Diagnosis rate δ",
    "pi": "App uptake π",
    "p": "Manual tracing p",
    "app_reliability": "App reliability e",
    "manual_delay": "Manual delay",
    "trace_recovered": "Trace recovered people",
}
CHANCES = ("pi", "p", "app_reliability")
NUMERIC_FIELDS = tuple(name for name in MEANINGS if name != "trace_recovered")


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario:
    """One disease and one tracing policy.

    Numeric fields may be arrays, which broadcast in `ctwidgets.theory`. Any time unit will do
    if the rates and the delay share it; the widgets label it as days.

    Parameters
    ----------
    beta, gamma, delta
        The rates at which an infectious person makes contacts, recovers unnoticed, and is
        diagnosed. Each is finite and at least 0, and ``gamma + delta > 0``.
    pi
        The share of people who use the app.
    p
        The chance that manual tracing can follow a link.
    app_reliability
        The chance that the app records a contact between two app-users.
    manual_delay
        The time that each step of manual tracing takes.
    trace_recovered
        Whether tracing carries on through people who have recovered.
    """

    # Any, because a field is a float or an array just as the caller chose.
    beta: Any = 6 / 7
    gamma: Any = 1 / 7
    delta: Any = 1 / 7
    pi: Any = 0.0
    p: Any = 0.0
    app_reliability: Any = 1.0
    manual_delay: Any = 0.0
    trace_recovered: bool = True

    def __post_init__(self) -> None:
        for name in NUMERIC_FIELDS:
            value = _checked(name, getattr(self, name), is_chance=name in CHANCES)
            object.__setattr__(self, name, value)
        if not isinstance(self.trace_recovered, bool | np.bool_):
            raise TypeError(f"trace_recovered must be True or False, not {self.trace_recovered!r}")
        object.__setattr__(self, "trace_recovered", bool(self.trace_recovered))
        try:
            _ = self.shape
        except ValueError:
            shapes = ", ".join(f"{name} {shape}" for name, shape in _array_shapes(self).items())
            raise ValueError(f"array fields must broadcast together, but have {shapes}") from None
        if np.any((self.gamma == 0) & (self.delta == 0)):
            raise ValueError(
                "gamma + delta must be above 0, but gamma = 0 and delta = 0: "
                "nobody would ever stop being infectious"
            )

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed, checked like a new scenario."""
        for name in changes.keys() - MEANINGS.keys():
            raise TypeError(f"Scenario has no field {name!r}; it has {', '.join(MEANINGS)}")
        return replace(self, **changes)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that the fields broadcast to: ``()`` if all are single numbers."""
        return np.broadcast_shapes(*_array_shapes(self).values())

    @property
    def testing_fraction(self) -> Any:
        """δ/(δ+γ): the chance of being diagnosed before recovering, if never traced."""
        return self.delta / (self.delta + self.gamma)

    def with_testing_fraction(self, fraction: ArrayLike) -> Self:
        """A copy whose δ gives this testing fraction, with γ unchanged."""
        checked = _checked("testing fraction", fraction, is_chance=True)
        if np.any(checked == 1):
            raise ValueError("testing fraction must be in [0, 1), not 1: δ would be infinite")
        if np.any(self.gamma == 0):
            raise ValueError(
                "gamma must be above 0 to set a testing fraction: "
                "with gamma = 0 it is 1 whatever delta is"
            )
        return self.replace(delta=self.gamma * checked / (1 - checked))

    @property
    def mix(self) -> FloatArray:
        """The shares of app-users and non-users, shape (…, 2)."""
        pi = np.broadcast_to(self.pi, self.shape)
        return np.stack([pi, 1 - pi], axis=-1)

    @property
    def traceable_rates(self) -> FloatArray:
        """Rates a[i, j] at which type i infects type j within its component; app-user first."""
        between_users = self.app_reliability + (1 - self.app_reliability) * self.p
        return self._rates(between_users, self.p, untested=0.0)

    @property
    def untraceable_rates(self) -> FloatArray:
        """Rates b[i, j] at which type i infects the type-j root of a new component."""
        # Not β·mix − a, which would lose every digit when p is close to 1.
        return self._rates((1 - self.app_reliability) * (1 - self.p), 1 - self.p, untested=1.0)

    def _rates(self, between_users: Any, otherwise: Any, *, untested: float) -> FloatArray:
        chances = np.empty((*self.shape, 2, 2))
        # Without diagnoses nobody is traced, so no link counts as traceable.
        chances[...] = np.where(self.delta > 0, otherwise, untested)[..., None, None]
        chances[..., 0, 0] = np.where(self.delta > 0, between_users, untested)
        return np.asarray(self.beta)[..., None, None] * chances * self.mix[..., None, :]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Scenario):
            return NotImplemented
        return all(np.array_equal(getattr(self, name), getattr(other, name)) for name in MEANINGS)

    def __hash__(self) -> int:
        return hash(tuple(np.asarray(getattr(self, name)).tobytes() for name in MEANINGS))

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td style='text-align:left'>{MEANINGS[field.name]}</td>"
            f"<td><code>{field.name}</code></td><td>{_brief(getattr(self, field.name))}</td></tr>"
            for field in fields(self)
        )
        return f"<table><tr><th>Scenario</th><th>Field</th><th>Value</th></tr>{rows}</table>"


def require_single(scenario: Scenario, caller: str) -> None:
    """Refuse anything but a scenario whose fields are single numbers."""
    require_scenario(scenario, caller)
    for name, shape in _array_shapes(scenario).items():
        raise ValueError(
            f"{caller} needs a single number for {name}, not an array of shape {shape}"
        )


def require_scenario(scenario: object, caller: str) -> None:
    if not isinstance(scenario, Scenario):
        raise TypeError(f"{caller} needs a Scenario, such as Scenario(pi=0.5), not {scenario!r}")


def relaxed_fields(scenario: Scenario) -> list[str]:
    """The fields that stop a diagnosis from removing its whole component at once."""
    s = scenario
    tracing = (s.beta > 0) & (s.delta > 0)
    manual_links = (s.p > 0) & ((s.pi < 1) | (s.app_reliability < 1))
    app_links = (s.pi > 0) & (s.app_reliability > 0)
    matters = {
        "manual_delay": (s.manual_delay > 0) & manual_links,
        "trace_recovered": (not s.trace_recovered) & (s.gamma > 0) & (manual_links | app_links),
    }
    return [name for name, where in matters.items() if np.any(tracing & where)]


def require_whole_components(scenario: Scenario, caller: str) -> None:
    """Refuse a relaxed rule that would change the caller's answer, rather than ignore it."""
    for name in relaxed_fields(scenario):
        raise ValueError(
            f"{caller} cannot honour {name}={_brief(getattr(scenario, name))}: it needs a "
            "diagnosis to remove a whole component at once. Use simulation.epidemics, "
            "simulation.branching or simulation.outbreak instead."
        )


def _array_shapes(scenario: Scenario) -> dict[str, tuple[int, ...]]:
    values = {name: getattr(scenario, name) for name in NUMERIC_FIELDS}
    return {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}


def _checked(name: str, value: Any, *, is_chance: bool) -> Any:
    """The value as a float or a read-only float array, if it is in range."""
    allowed = "a number in [0, 1]" if is_chance else "a finite number, at least 0"
    try:
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        array = np.array(float(value) if is_number else value)
    except OverflowError:
        raise ValueError(f"{name} must be {allowed}, not {value!r}") from None
    except ValueError:  # a ragged list
        raise TypeError(f"{name} must be {allowed}, not {value!r}") from None
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be {allowed}, not {value!r}")
    array = array.astype(float)
    in_range = (array >= 0) & ((array <= 1) if is_chance else (array < np.inf))
    if not in_range.all():
        bad = float(array[~in_range].flat[0])
        advice = f": {bad:g}% is written {bad / 100:g}" if is_chance and 2 <= bad <= 100 else ""
        raise ValueError(f"{name} must be {allowed}, not {repr(bad).removesuffix('.0')}{advice}")
    array += 0.0  # turns −0.0 into 0.0, so that equal scenarios hash alike
    array.flags.writeable = False
    return array if array.ndim else float(array)


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        span = f", {value.min():.4g} to {value.max():.4g}" if value.size else ""
        return f"array of shape {value.shape}{span}"
    return str(value) if isinstance(value, bool) else f"{value:.4g}"
