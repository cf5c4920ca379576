"""A simulated outbreak as counts over time."""

import numpy as np
import pandas as pd


def counts_over_time(people: pd.DataFrame) -> pd.DataFrame:
    """How many have been ``infected`` and how many are ``infectious`` after each event."""
    infected_at, ended_at = people["infected_at"].to_numpy(), people["ended_at"].to_numpy()
    onset = np.asarray(people.get("infectious_at", infected_at))
    # Someone traced while latent is never infectious.
    later, ends = onset[onset > infected_at], ended_at[~np.isnan(onset + ended_at)]
    time = np.concatenate([infected_at, later, ends])
    change = np.concatenate([onset == infected_at, np.ones(len(later)), -np.ones(len(ends))])
    order = time.argsort(kind="stable")
    infected, infectious = (order < len(people)).cumsum(), change[order].astype(int).cumsum()
    return pd.DataFrame({"time": time[order], "infected": infected, "infectious": infectious})
