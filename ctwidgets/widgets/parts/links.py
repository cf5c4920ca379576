"""A scenario as the query of a link, under `Scenario`'s own field names."""

from urllib.parse import urlencode

from ctwidgets.scenario import MEANINGS, Scenario


def to_query(scenario: Scenario) -> str:
    """The fields that differ from the defaults, each with every digit."""
    default = Scenario()
    changed = {
        name: repr(getattr(scenario, name)).lower().removesuffix(".0")
        for name in MEANINGS
        if getattr(scenario, name) != getattr(default, name)
    }
    return urlencode(changed)
