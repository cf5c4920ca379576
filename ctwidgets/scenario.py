"""The model's parameters, their checks, and the infection rates that follow from them."""

import html
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.fields import (
    LABELS,
    Amount,
    Chance,
    Duration,
    Field,
    FloatArray,
    Numbers,
    Rate,
    Switch,
    Term,
    Unbounded,
    axes_of,
    require_lined_up,
)
from ctwidgets.illness import Illness

_SPEED, _CONTACTS = "Delays and latency", "Who meets whom"
# The fields whose place an illness takes, those that it cannot go with, and those that need one.
REPLACED_BY_ILLNESS = ("beta", "gamma", "delta", "latent_period")
NOT_WITH_ILLNESS = ("trace_recovered", "degree", "dispersion")
NEED_ILLNESS = ("tested", "test_delay", "adherence", "quarantine")
_MOST_LISTED = 20  # numbers of one array, in a repr
_INSTEAD = {
    "beta": "Leave it out, and set the illness's r0",
    "gamma": "Leave it out: the illness's timings say when spread ends",
    "delta": "Leave it out, and set tested and test_delay",
    "latent_period": "Leave it out: the illness's timings say when spread begins",
    "trace_recovered": "Leave it out: nobody recovers at a set moment, so tracing passes anyone",
    "degree": "Leave it out. For superspreading, set the illness's offspring_dispersion",
    "dispersion": "For superspreading, set the illness's offspring_dispersion",
    "tested": "Without one, set delta, or use with_testing_fraction",
    "test_delay": "Without one, the wait for a diagnosis is set by delta",
    "adherence": "Without one, adherence=c with p=q and no app is the same as pi=c with "
    "app_reliability=q and no tracers",
    "quarantine": "Without one, whoever is traced stays at home for good",
}


class _Disease(Field[Illness | None, Illness | None]):
    """The kind of field that holds an `Illness`, or None for the paper's disease."""

    def checked(self, value: Any) -> Illness | None:
        if not isinstance(value, Illness | None):
            raise TypeError(
                f"{self.name} must be an Illness, such as ctwidgets.illnesses.COVID_2020, or None, "
                f"not {value!r}"
            )
        return value

    def in_words(self, value: Illness | None) -> str:
        return "the paper's" if value is None else str(value)


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario:
    """One disease and one tracing policy: a frozen set of parameters, given by keyword.

    The first five fields are the paper's, and docs/wider-model.md defines the next eleven. The
    last five are for an illness with symptoms, as in docs/illness.md. Numeric
    fields may be arrays, which broadcast in `ctwidgets.theory`. Rates and times are finite and at
    least 0, and shares and chances are from 0 to 1. Any time unit will do if the rates and the
    times share it; the widgets label it as days.

    Arrays are paired by position. So pandas or xarray values whose labels do not line up are
    refused, as is a masked value.

    Parameters
    ----------
    beta : float, default 6/7
        β, the rate at which an infectious person makes contacts.
    gamma : float, default 1/7
        γ, the rate at which they recover unnoticed.
    delta : float, default 1/7
        δ, the rate at which they are diagnosed. γ + δ must be above 0.
    pi : float, default 0
        π, the share of people who use the app.
    p : float, default 0
        The chance that manual tracing can follow a link.
    app_reliability : float, default 1
        The chance that the app records a contact between two app-users.
    manual_delay : float, default 0
        The time that each step of manual tracing takes.
    trace_recovered : bool, default True
        Whether tracing carries on through people who have recovered.
    latent_period : float, default 0
        The mean of an exponential time in which a new case neither infects nor is diagnosed.
    app_delay : float, default 0
        The time that each step by app takes. A link traced both ways takes the shorter delay.
    app_clustering : float, default 0
        The share of contacts that stay among app-users, or among non-users. The rest are mixed.
    strangers : float, default 0
        The share of `beta` that goes to strangers, whom only the app can trace.
    degree : float, default inf
        d, the mean number of regular contacts, who share the rest of `beta`. It is above 0, and
        inf for no network.
    dispersion : float, default inf
        k, where the variance of that number is d + d²/k. It is above 0, and inf for Poisson. A
        finite one needs a finite `degree`.
    trace_backward : bool, default True
        Whether people notify their infector.
    trace_onward : bool, default True
        Whether people found by tracing notify their own contacts.
    illness : Illness, optional
        A disease with symptoms. It takes the place of `beta`, `gamma`, `delta` and `latent_period`,
        and cannot go with a network or ``trace_recovered=False``. The next four fields need one.
    tested : float, default 1
        The share of those with symptoms who are diagnosed.
    test_delay : float, default 0
        The time from symptoms to diagnosis. The diagnosed isolate for good.
    adherence : float, default 1
        The share of people who take part in tracing, whether or not they have the app. A link is
        traceable only if both do. The others still isolate when diagnosed.
    quarantine : float, default inf
        A notified contact stays at home until this long after the contact, and then goes out again
        unless diagnosed. A finite one needs ``trace_onward=False`` and ``trace_backward=False``.

    Examples
    --------
    Its ``repr`` has only the fields that differ from their defaults.

    >>> town = Scenario(beta=0.8, gamma=1 / 7, pi=2 / 3)
    >>> town
    Scenario(beta=0.8, pi=2/3)
    >>> town.replace(p=[0, 0.5])
    Scenario(beta=0.8, pi=2/3, p=[0, 0.5])
    """

    beta: Rate = Rate(6 / 7, "Contact rate", "β", slider=(0, 2, 0.01), is_basic=True)
    gamma: Rate = Rate(1 / 7, "Recovery rate", "γ", slider=(0.05, 1, 0.005), is_basic=True)
    delta: Rate = Rate(1 / 7, "Diagnosis rate", "δ", slider=(0, 1, 0.005), is_basic=True)
    pi: Chance = Chance(0.0, "App uptake", "π", colour="app", effect="the app", is_basic=True)
    p: Chance = Chance(
        0.0, "Manual tracing", "p", colour="manual", effect="manual tracing", is_basic=True
    )
    app_reliability: Chance = Chance(
        1.0, "App reliability", "e", colour="app", effect="the contacts that the app misses"
    )
    manual_delay: Duration = Duration(
        0.0, "Manual delay", slider=(0, 5, 0.05), colour="manual", topic=_SPEED
    )
    trace_recovered: Switch = Switch(
        True, "Trace recovered people", effect="the rule that tracing stops at recovered people"
    )
    latent_period: Duration = Duration(0.0, "Latent period", slider=(0, 10, 0.25), topic=_SPEED)
    app_delay: Duration = Duration(
        0.0, "App delay", slider=(0, 5, 0.05), colour="app", topic=_SPEED
    )
    app_clustering: Chance = Chance(
        0.0,
        "App clustering",
        "h",
        colour="app",
        effect="the clustering of app-users",
        topic=_CONTACTS,
    )
    strangers: Chance = Chance(0.0, "Contacts with strangers", "s", topic=_CONTACTS)
    degree: Unbounded = Unbounded(
        np.inf,
        "Regular contacts",
        "d",
        slider=(2, 50, 1),
        stops=(2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 50, 100),
        at_infinity="no network",
        effect="the network of regular contacts",
        topic=_CONTACTS,
    )
    dispersion: Unbounded = Unbounded(
        np.inf,
        "Dispersion",
        "k",
        slider=(0.1, 5, 0.1),
        stops=(0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10),
        at_infinity="no superspreading",
        effect="superspreading",
        topic=_CONTACTS,
    )
    trace_backward: Switch = Switch(
        True, "Trace back to the infector", effect="the rule that tracing runs only forwards"
    )
    trace_onward: Switch = Switch(
        True, "Trace contacts of contacts", effect="the rule that tracing stops after one step"
    )
    illness: _Disease = _Disease(None, "Disease", effect="the illness")
    tested: Chance = Chance(1.0, "Tested, of those with symptoms", effect="the share tested")
    test_delay: Duration = Duration(0.0, "Test delay", slider=(0, 7, 0.05), topic=_SPEED)
    adherence: Chance = Chance(1.0, "Adherence", effect="those who take no part in tracing")
    quarantine: Term = Term(
        np.inf,
        "Quarantine",
        slider=(0, 21, 0.5),
        stops=(*range(15), 21, 28),
        at_infinity="for good",
        effect="the end of quarantine",
    )

    def __post_init__(self) -> None:
        require_lined_up(vars(self).get(LABELS, {}))
        try:
            _ = self.shape
        except ValueError:
            shapes = ", ".join(f"{name} {shape}" for name, shape in _array_shapes(self).items())
            raise ValueError(f"array fields must broadcast together, but have {shapes}") from None
        _require_fit_for_disease(self)
        if np.any((self.gamma == 0) & (self.delta == 0)):
            raise ValueError(
                "gamma + delta must be above 0, but gamma = 0 and delta = 0: "
                "nobody would ever stop being infectious"
            )
        if np.any(np.isfinite(self.dispersion) & np.isinf(self.degree)):
            raise ValueError(
                f"dispersion={_brief(self.dispersion)} needs a finite degree, such as degree=8: "
                "it says how unequal the numbers of regular contacts are"
            )

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed, checked like a new scenario.

        Parameters
        ----------
        **changes
            The new values, by the names of their fields.
        """
        for name in changes.keys() - FIELDS.keys():
            raise TypeError(f"Scenario has no field {name!r}; it has {', '.join(FIELDS)}")
        copy = object.__new__(type(self))
        vars(copy).update(vars(self))
        for name, value in changes.items():
            FIELDS[name].__set__(copy, value)
        copy.__post_init__()
        return copy

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that the fields broadcast to: ``()`` if all are single numbers."""
        shapes = _array_shapes(self)
        return np.broadcast_shapes(*shapes.values()) if shapes else ()

    @property
    def testing_fraction(self) -> Numbers:
        """δ/(δ+γ): the chance of being diagnosed before recovering, if never traced."""
        refuse_illness(self, "testing_fraction", "its field tested")
        return self.delta / (self.delta + self.gamma)

    def with_testing_fraction(self, fraction: ArrayLike) -> Self:
        """A copy whose δ gives this testing fraction, with γ unchanged.

        Parameters
        ----------
        fraction : float or array_like
            δ/(δ + γ): at least 0, and below 1.

        Examples
        --------
        >>> Scenario(gamma=0.25).with_testing_fraction(0.75)
        Scenario(gamma=0.25, delta=0.75)
        """
        refuse_illness(self, "with_testing_fraction", "its field tested")
        checked = TESTING_FRACTION.checked(fraction)
        if np.any(checked == 1):
            raise ValueError("testing fraction must be in [0, 1), not 1: δ would be infinite")
        if np.any(self.gamma == 0):
            raise ValueError(
                "gamma must be above 0 to set a testing fraction: "
                "with gamma = 0 it is 1 whatever delta is"
            )
        given = vars(self).get(LABELS, {}) | {"delta": (), "testing fraction": axes_of(fraction)}
        require_lined_up(given)
        copy = self.replace(delta=self.gamma * checked / (1 - checked))
        if axes := given["testing fraction"]:
            vars(copy)[LABELS] = vars(copy).get(LABELS, {}) | {"delta": axes}
        return copy

    @property
    def mix(self) -> FloatArray:
        """The shares of app-users and non-users, shape (…, 2)."""
        mix = np.empty((*self.shape, 2))
        mix[..., 0], mix[..., 1] = self.pi, 1 - self.pi
        return mix

    @property
    def traceable_rates(self) -> FloatArray:
        """Rates a[i, j] at which type i infects type j within its component; app-user first.

        On a network these are the rates of someone who has yet to infect any of `degree` contacts.
        """
        named = self.p * (1 - self.strangers)
        between_users = self.app_reliability + (1 - self.app_reliability) * named
        return self._rates(between_users, named, untested=0.0)

    @property
    def untraceable_rates(self) -> FloatArray:
        """Rates b[i, j] at which type i infects the type-j root of a new component."""
        # Not β·mix − a, which would lose every digit when p is close to 1.
        unnamed = (1 - self.p) + self.p * self.strangers
        return self._rates((1 - self.app_reliability) * unnamed, unnamed, untested=1.0)

    def _rates(self, between_users: Any, otherwise: Any, *, untested: float) -> FloatArray:
        refuse_illness(self, "a matrix of infection rates")
        chances = np.empty((*self.shape, 2, 2))
        # Without diagnoses nobody is traced, so no link counts as traceable.
        chances[...] = np.where(self.delta > 0, otherwise, untested)[..., None, None]
        chances[..., 0, 0] = np.where(self.delta > 0, between_users, untested)
        meets = self.mix[..., None, :]
        if np.any(self.app_clustering):
            # A group with nobody in it cannot keep to itself.
            h = np.asarray(self.app_clustering * ((self.pi > 0) & (self.pi < 1)))[..., None, None]
            meets = (1 - h) * meets + h * np.eye(2)
        return np.asarray(self.beta)[..., None, None] * chances * meets

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Scenario):
            return NotImplemented
        return all(_is_same(getattr(self, name), getattr(other, name)) for name in FIELDS)

    def __hash__(self) -> int:
        values = (getattr(self, name) for name in FIELDS)
        return hash(tuple(v.tobytes() if isinstance(v, np.ndarray) else v for v in values))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A scenario that an earlier version pickled lacks the later fields.
        vars(self).update({name: field.default for name, field in FIELDS.items()} | state)

    def __repr__(self) -> str:
        changed = (
            f"{name}={_as_code(value)}"
            for name, field in FIELDS.items()
            if not _is_same(value := getattr(self, name), field.default)
        )
        return f"{type(self).__name__}({', '.join(changed)})"

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td style='text-align:left'>{field.label}</td>"
            f"<td><code>{field.name}</code></td>"
            f"<td>{html.escape(_brief(getattr(self, field.name)))}</td></tr>"
            for field in map(FIELDS.__getitem__, fields_in_use(self))
        )
        return f"<table><tr><th>Scenario</th><th>Field</th><th>Value</th></tr>{rows}</table>"


FIELDS = {name: field for name, field in vars(Scenario).items() if isinstance(field, Field)}
MEANINGS = {name: field.label for name, field in FIELDS.items()}
NUMERIC_FIELDS = tuple(name for name, field in FIELDS.items() if isinstance(field, Amount))
CHANCES = tuple(name for name, field in FIELDS.items() if isinstance(field, Chance))
# The rules that stop a diagnosis from removing its whole component at once.
RELAXING = ("manual_delay", "trace_recovered", "app_delay", "trace_backward", "trace_onward")
# No field of its own, but another way to give δ.
TESTING_FRACTION = Chance(0.5, "Testing fraction", "δ/(δ+γ)", slider=(0.01, 0.83, 0.01))
TESTING_FRACTION.name = "testing fraction"


def require_single(scenario: Scenario, caller: str) -> None:
    """Refuse anything but a scenario whose fields are single numbers.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    caller : str
        The function that the error names.
    """
    require_scenario(scenario, caller)
    for name, shape in _array_shapes(scenario).items():
        raise ValueError(
            f"{caller} needs a single number for {name}, not an array of shape {shape}"
        )


def require_scenario(scenario: object, caller: str) -> None:
    """Refuse anything but a scenario.

    Parameters
    ----------
    scenario : object
        What was given as one.
    caller : str
        The function that the error names.
    """
    if isinstance(scenario, Illness):
        raise TypeError(f"{caller} needs a Scenario, so give the illness as Scenario(illness=…)")
    if not isinstance(scenario, Scenario):
        raise TypeError(f"{caller} needs a Scenario, such as Scenario(pi=0.5), not {scenario!r}")


def fields_in_use(scenario: Scenario) -> list[str]:
    """The fields that mean something for this scenario's disease, the paper's or an illness.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    """
    if scenario.illness is None:
        return [name for name in FIELDS if name not in ("illness", *NEED_ILLNESS)]
    return [name for name in FIELDS if name not in (*REPLACED_BY_ILLNESS, *NOT_WITH_ILLNESS)]


def refuse_illness(scenario: Scenario, caller: str, instead: str = "") -> None:
    """Refuse an illness, for a caller that needs the paper's rates.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    caller : str
        The function that the error names.
    instead : str
        What the error says to use instead, if anything.
    """
    if scenario.illness is not None:
        advice = f" Use {instead} instead." if instead else ""
        raise ValueError(
            f"{caller} cannot honour an illness: it needs the paper's constant rates.{advice}"
        )


def where_acting(scenario: Scenario) -> dict[str, Any]:
    """For each field that widens the paper's model, a mask of where it can change an epidemic.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    """
    s = scenario
    tracing = (s.beta > 0) & (s.delta > 0)
    if s.illness is not None:
        can_be_seen = s.illness.r0 > 0 and s.illness.asymptomatic < 1
        tracing = can_be_seen & (s.tested > 0) & (s.adherence > 0)
    by_hand = tracing & (s.p > 0) & (s.strangers < 1)
    by_app = tracing & (s.pi > 0) & (s.app_reliability > 0)
    app_misses, hand_misses = (s.pi < 1) | (s.app_reliability < 1), (s.p < 1) | (s.strangers > 0)
    network = (s.degree < np.inf) & (s.strangers < 1) & (s.beta > 0)
    return {
        "illness": s.illness is not None,
        "manual_delay": (s.manual_delay > 0) & by_hand & (app_misses | (s.app_delay > 0)),
        "trace_recovered": (not s.trace_recovered) & (s.gamma > 0) & (by_hand | by_app),
        "latent_period": s.latent_period > 0,
        "app_delay": (s.app_delay > 0) & by_app & (hand_misses | (s.manual_delay > 0)),
        "app_clustering": (s.app_clustering > 0) & (s.pi > 0) & (s.pi < 1),
        "strangers": (s.strangers > 0) & ((tracing & (s.p > 0)) | network),
        "degree": network,
        "dispersion": network & (s.dispersion < np.inf),
        "trace_backward": (not s.trace_backward) & (by_hand | by_app),
        "trace_onward": (not s.trace_onward) & (by_hand | by_app),
    }


def acting_fields(scenario: Scenario) -> list[str]:
    """The fields that take this scenario beyond the paper's model, anywhere.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    """
    if 0 in scenario.shape:
        return []
    return [name for name, where in where_acting(scenario).items() if np.count_nonzero(where)]


def relaxed_fields(scenario: Scenario) -> list[str]:
    """The fields that stop a diagnosis from removing its whole component at once.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    """
    return [name for name in acting_fields(scenario) if name in RELAXING]


def require_whole_components(scenario: Scenario, caller: str, instead: str = "") -> None:
    """Refuse a relaxed rule that would change the caller's answer, rather than ignore it.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    caller : str
        The function that the error names.
    instead : str
        What the error says to use instead, if not the simulators.
    """
    why = "it needs a diagnosis to remove a whole component at once"
    refuse_fields(scenario, RELAXING, caller, why, instead)


def refuse_fields(
    scenario: Scenario, names: Collection[str], caller: str, why: str, instead: str = ""
) -> None:
    """Raise a ValueError for the first of some fields that acts.

    Parameters
    ----------
    scenario : Scenario
        The one to examine.
    names : collection of str
        The fields that the caller cannot honour.
    caller : str
        The function that the error names.
    why : str
        The reason that it gives.
    instead : str
        What the error says to use instead, if not the simulators.
    """
    for name in acting_fields(scenario):
        if name in names:
            use = instead or "simulation.epidemics, simulation.branching or simulation.outbreak"
            raise ValueError(
                f"{caller} cannot honour {name}={_brief(getattr(scenario, name))}: {why}. "
                f"Use {use} instead."
            )


def _require_fit_for_disease(s: Scenario) -> None:
    unfit: tuple[str, ...]
    if s.illness is None:
        unfit, fault = NEED_ILLNESS, "needs an illness, such as ctwidgets.illnesses.COVID_2020"
    else:
        unfit, fault = (*REPLACED_BY_ILLNESS, *NOT_WITH_ILLNESS), "cannot go with an illness"
    for name in unfit:
        value, default = getattr(s, name), FIELDS[name].default
        if (value != default).any() if isinstance(value, np.ndarray) else value != default:
            raise ValueError(f"{name}={_brief(value)} {fault}. {_INSTEAD[name]}")
    if s.illness and (s.trace_onward or s.trace_backward) and np.isfinite(s.quarantine).any():
        raise ValueError(
            f"quarantine={_brief(s.quarantine)} needs trace_onward=False and trace_backward=False: "
            "it is for contacts who stay at home with no test. Otherwise those who are notified "
            "are tested, and isolate for good"
        )


def _is_same(one: Any, other: Any) -> bool:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.array_equal(one, other)
    return one == other


def _array_shapes(scenario: Scenario) -> dict[str, tuple[int, ...]]:
    values = vars(scenario).items()
    return {name: value.shape for name, value in values if isinstance(value, np.ndarray)}


def _as_code(value: Any) -> str:
    """Python that gives exactly this value, but only a description of a large or empty array."""
    if isinstance(value, bool | Illness):
        return repr(value)
    if isinstance(value, np.ndarray):
        is_small = 0 < value.size <= _MOST_LISTED
        return f"[{', '.join(map(_as_code, value))}]" if is_small else f"<{_brief(value)}>"
    if value == np.inf:
        return "float('inf')"
    decimal = repr(float(value)).removesuffix(".0")
    ratio = Fraction(value).limit_denominator(100)
    return str(ratio) if len(decimal) > 12 and value < 100 and float(ratio) == value else decimal


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        span = f", {value.min():.4g} to {value.max():.4g}" if value.size else ""
        return f"array of shape {value.shape}{span}"
    return str(value) if isinstance(value, bool | Illness) else f"{value:.4g}"
