"""A simulated outbreak as counts over time."""

import numpy as np
import pandas as pd


def counts_over_time(people: pd.DataFrame) -> pd.DataFrame:
    """How many have been ``infected`` and how many are ``infectious`` after each event."""
    time = np.concatenate([people["infected_at"], people["ended_at"].dropna()])
    order = time.argsort(kind="stable")
    is_infection = order < len(people)
    infectious = np.where(is_infection, 1, -1).cumsum()
    return pd.DataFrame(
        {"time": time[order], "infected": is_infection.cumsum(), "infectious": infectious}
    )
