"""The part of a network that an outbreak touched but did not use."""

import numpy as np
import pandas as pd

from ctwidgets.scenario import Scenario


def unused_ties(scenario: Scenario, people: pd.DataFrame, until: float, seed: int) -> np.ndarray:
    """For each row of an outbreak in the limit process, the regular contacts not yet infected.

    The kernel never draws them. With Poisson degrees their number is Poisson, and independent of
    the edges that were used. The scenario must have no dispersion.
    """
    if np.isinf(scenario.degree):
        return np.zeros(len(people), int)
    ended_at = np.nan_to_num(people["ended_at"].to_numpy(), nan=until)
    exposure = np.fmax(ended_at - people["infectious_at"].to_numpy(), 0)
    per_edge = scenario.beta * (1 - scenario.strangers) / scenario.degree
    means = scenario.degree * np.exp(-per_edge * exposure)
    draws = zip(people["person"].tolist(), means, strict=True)
    return np.array([np.random.default_rng([seed, who]).poisson(mean) for who, mean in draws])
