"""What the three pictures share: by default, they open on the same outbreak."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from ctwidgets.scenario import Scenario
from ctwidgets.widgets.core.base.seeded import Seed, Seeded
from ctwidgets.widgets.core.base.shown import APP_ALONE
from ctwidgets.widgets.core.people.picture import Illustrated, Picture
from ctwidgets.widgets.explorers.components.follow import first_boxes

OPENING_SCENARIO = Scenario(pi=0.7)
OPENING_RNG = 2716  # its first diagnosis is traced through someone who has recovered
_FEWEST_PEOPLE = 12


class OneOutbreak(Illustrated, Seeded):
    _shows = APP_ALONE
    _tries = 12

    def __init__(
        self, scenario: Scenario, controls: Sequence[str], pictures: Sequence[Picture], rng: Seed
    ) -> None:
        buttons = {"Another outbreak": self.another}
        super().__init__(scenario, controls, pictures, buttons=buttons, rng=rng)

    def _is_worth_seeing(self, scenario: Scenario, seed: int) -> bool:
        return len(first_boxes(scenario, seed)) >= _FEWEST_PEOPLE


def json_rows(table: pd.DataFrame, *columns: str) -> list[dict[Any, Any]]:
    """These columns as plain JSON, with None for what is missing."""
    cells = zip(*(table[name].tolist() for name in columns), strict=True)
    return [
        {name: None if pd.isna(cell) else cell for name, cell in zip(columns, row, strict=True)}
        for row in cells
    ]
