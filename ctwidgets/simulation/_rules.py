"""A scenario in the form that each kernel reads."""

from math import inf

from ctwidgets.scenario import Scenario
from ctwidgets.simulation import _person_kernel


def person_rules(s: Scenario, n: int | None, until: float = inf) -> _person_kernel.Rules:
    # Without diagnoses nobody is traced, so no link counts as traceable.
    tested = s.delta > 0
    return _person_kernel.Rules(
        contact_wait=_mean_wait(s.beta),
        recovery_wait=_mean_wait(s.gamma),
        diagnosis_wait=_mean_wait(s.delta),
        pi=s.pi,
        p=s.p * tested,
        app_reliability=s.app_reliability * tested,
        manual_delay=s.manual_delay,
        trace_recovered=s.trace_recovered,
        n=float(n or 1),
        depletion=float(n is not None),
        until=until,
    )


def _mean_wait(rate: float) -> float:
    return 1 / rate if rate else inf
