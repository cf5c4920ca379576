"""A town's outbreak and the limit process on the same luck, until just after they first differ.

Each case of the limit process, the *tree*, draws one of the town's n residents, who may be their
own infector. The first to draw a resident who is already a case is a *ghost*: in the town that
contact infects nobody. `outbreak(n=…)` cannot tell this story, since it draws no wasted contacts.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ctwidgets.scenario import Scenario, refuse_illness
from ctwidgets.simulation import checks
from ctwidgets.simulation.record import record

_KEPT = ["parent", "app", "link", "infected_at", "ended_at", "ended_by"]


class Coupling(NamedTuple):
    """The town's cases are the rows of `tree` that are not `ghost`, with the same stories."""

    # Some columns of `outbreak`; the `resident` drawn, from 1 to n; and whether each is the first
    # `ghost` or descends from it. A descendant is nobody in the town, and has resident 0.
    tree: pd.DataFrame
    until: float  # the record holds all that happens before this; infinite if the tree died out


def couple(scenario: Scenario, n: int, seed: int) -> Coupling:
    """One tree, which is the same for every `n`, and the part of it that happens in the town.

    It goes on for a few cases after the first ghost. It stops sooner if there would be a second, or
    if tracing would pass from the ghost to its infector, whom the town would not trace.
    With one seed, the first ghost comes no sooner in a town whose size is a multiple of `n`.
    """
    refuse_illness(scenario, "couple", "simulation.outbreak")
    n = checks.whole_number("n", n, checks.MAX_PEOPLE)
    draws = np.random.default_rng([seed, 2]).random(2 * n + 6)
    residents = 1 + (n * draws).astype(int)
    first = int(_is_repeat(residents[: n + 1]).argmax())
    run = record(scenario, max_people=first + 6 + first // 4, rng=seed)
    people, count = run.columns, len(run.columns["parent"])

    ghost = np.zeros(count, bool)
    for row, parent in enumerate(people["parent"].tolist()[first:], first):
        ghost[row] = row == first or ghost[parent]
    resident = residents[:count]
    resident[first + 1 :][ghost[first + 1 :]] = 0

    repeats = people["infected_at"][_is_repeat(resident) & ~ghost]
    from_ghost = people["notified_at"][(people["notified_by"] == first) & ~ghost]
    until = float(min([run.until, *repeats, *from_ghost]))

    is_active = ~(people["ended_at"] < until)
    people["ended_at"][is_active] = people["ended_by"][is_active] = np.nan
    tree = {name: people[name] for name in _KEPT} | {"resident": resident, "ghost": ghost}
    is_shown = people["infected_at"] < until
    return Coupling(pd.DataFrame({name: values[is_shown] for name, values in tree.items()}), until)


def _is_repeat(numbers: np.ndarray) -> np.ndarray:
    return pd.Index(numbers).duplicated()
