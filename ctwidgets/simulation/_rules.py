"""A scenario in the form that each kernel reads."""

from fractions import Fraction
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from ctwidgets.scenario import Scenario
from ctwidgets.simulation import _person_kernel

if TYPE_CHECKING:
    from ctwidgets.simulation import _component_kernel


def person_rules(s: Scenario, n: int | None, until: float = inf) -> _person_kernel.Rules:
    # Without diagnoses nobody is traced, so no link counts as traceable.
    tested = s.delta > 0
    return _person_kernel.Rules(
        contact_wait=_mean_wait(float(s.beta)),
        recovery_wait=_mean_wait(float(s.gamma)),
        diagnosis_wait=_mean_wait(float(s.delta)),
        pi=float(s.pi),
        p=float(s.p) if tested else 0.0,
        app_reliability=float(s.app_reliability) if tested else 0.0,
        manual_delay=float(s.manual_delay),
        trace_recovered=s.trace_recovered,
        n=float(n or 1),
        depletion=float(n is not None),
        until=until,
    )


def _mean_wait(rate: float) -> float:
    return 1 / rate if rate else inf


def component_rules(s: Scenario, n: int | None) -> "_component_kernel.Rules":
    from ctwidgets.simulation._component_kernel import CERTAIN, Rules

    # Fractions cannot overflow, whatever the unit of time.
    beta, gamma, delta, pi, p, reliability = (
        Fraction(float(x)) for x in (s.beta, s.gamma, s.delta, s.pi, s.p, s.app_reliability)
    )
    contact = beta / (beta + gamma + delta)
    depletion = round(CERTAIN * contact / n) if n else 0
    chances = {
        "removal": 1 - contact,
        "testing_fraction": delta / (gamma + delta),
        "joins_user_from": pi * (1 - reliability) * (1 - p),
        "joins_non_user_from": pi * (1 - p),
        "user_below": pi,
        "joins_below": pi + (1 - pi) * p,
    }
    return Rules(
        # A whole multiple of `depletion`, so that it reaches exactly 0 with the last susceptible.
        infection=np.uint64(depletion * (n - 1) if n else round(CERTAIN * contact)),
        depletion=np.uint64(depletion),
        **{name: np.uint64(round(CERTAIN * chance)) for name, chance in chances.items()},
    )
