"""What the taps on a chain of seven people have changed."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, product
from typing import NamedTuple

NAMES = ("Ada", "Ben", "Cleo", "Dev", "Eva", "Finn", "Gus")
PARENTS = (-1, 0, 1, 2, 0, 4, 5)
DIAGNOSE, PHONE, RECOVER = "Diagnose", "Give or take a phone", "Recover"
_EVERYONE = range(len(NAMES))
_FACTS = {kind: [f"{kind} {i}" for i in _EVERYONE] for kind in ("users", "recovered", "by_hand")}


class Chain(NamedTuple):
    """Sets of people. Those `by_hand` have a link to their infector that tracers can follow."""

    users: frozenset[int]
    recovered: frozenset[int]
    diagnosed: frozenset[int]
    by_hand: frozenset[int]

    def tapped(self, tool: str, message: Mapping[str, int]) -> "Chain":
        if "link" in message:
            return self._replace(by_hand=self.by_hand ^ {message["link"]})
        person = frozenset([message["person"]])
        if tool == PHONE:
            return self._replace(users=self.users ^ person)
        if tool == RECOVER:
            return self._replace(
                recovered=self.recovered ^ person, diagnosed=self.diagnosed - person
            )
        return self._replace(recovered=self.recovered - person, diagnosed=person - self.diagnosed)

    def facts(self) -> dict[str, int]:
        """The same as named numbers, for an exported page."""
        found = {"diagnosed": min(self.diagnosed, default=-1)}
        for kind, names in _FACTS.items():
            people = getattr(self, kind)
            found |= {name: int(person in people) for person, name in enumerate(names)}
        return found

    @classmethod
    def of(cls, facts: Mapping[str, int]) -> "Chain":
        sets = {k: frozenset(i for i in _EVERYONE if facts[v[i]]) for k, v in _FACTS.items()}
        return cls(diagnosed=frozenset({facts["diagnosed"]} - {-1}), **sets)

    def visible_facts(self) -> dict[str, int | None]:
        """With None for manual tracing on a link that the app records anyway."""
        return {**self.facts(), **{_FACTS["by_hand"][person]: None for person in self.app_links()}}

    def changes(self, then: "Chain") -> dict[str, int]:
        """The facts that differ in another chain."""
        found = {
            names[person]: int(person in getattr(then, kind))
            for kind, names in _FACTS.items()
            for person in getattr(self, kind) ^ getattr(then, kind)
        }
        if self.diagnosed != then.diagnosed:
            found["diagnosed"] = min(then.diagnosed, default=-1)
        return found

    def app_links(self) -> set[int]:
        return {person for person in self.users if PARENTS[person] in self.users}


def likely_chains(start: Chain, *, has_tracers: bool) -> Iterator[tuple[Chain, str]]:
    """The chains and tools that a reader is most likely to reach, of millions. Some repeat."""
    links = _EVERYONE[1:] if has_tracers else ()
    taps = [(tool, {"person": i}) for tool in (DIAGNOSE, PHONE, RECOVER) for i in _EVERYONE]
    taps += [("", {"link": i}) for i in links]
    near = [start]
    for _ in range(2):
        near = list(dict.fromkeys([*near, *(c.tapped(*tap) for c in near for tap in taps)]))
    # To diagnose everyone in turn also undoes their recoveries.
    diagnoses = [
        start._replace(recovered=recovered, diagnosed=frozenset(person))
        for recovered in (start.recovered, frozenset[int]())
        for person in ((), *zip(_EVERYONE))
        if recovered.isdisjoint(person)
    ]
    near += [chain.tapped(*tap) for chain in diagnoses for tap in taps] + diagnoses
    near += [start._replace(recovered=each) for each in _subsets(set(_EVERYONE) - start.diagnosed)]
    near += [start._replace(users=each) for each in _subsets(_EVERYONE)]
    yield from product(near, (DIAGNOSE, PHONE, RECOVER))
    far = []
    if has_tracers:  # any phones taken away, with any manual links in their place
        for taken in _subsets(start.users):
            chain = start._replace(users=start.users - taken)
            for changed in _subsets(set(links) - chain.app_links()):
                far.append(chain._replace(by_hand=start.by_hand ^ changed))
    else:  # any phones, with anyone diagnosed
        for people, chain in product(_subsets(_EVERYONE), diagnoses):
            far.append(chain._replace(users=start.users ^ people))
    yield from product(far, (DIAGNOSE, PHONE))


def _subsets(people: Iterable[int]) -> Iterator[frozenset[int]]:
    """The smallest first."""
    people = sorted(people)
    return (frozenset(each) for n in range(len(people) + 1) for each in combinations(people, n))
