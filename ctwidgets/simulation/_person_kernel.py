"""The epidemic person by person, on an event queue.

This is plain Python that numba can compile: small calls run it as it stands, large ones through
`_compiled`.
"""

from math import inf, nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctwidgets.simulation._keys import derive, exponential, purposes, uniform
from ctwidgets.simulation._queue import Queue, empty_queue, enqueue, next_owner, widen

Array = NDArray[Any]

LINKS = ("none", "manual", "app")
NONE, MANUAL, APP = range(3)
ENDINGS = ("recovered", "diagnosed", "traced")
RECOVERED, DIAGNOSED, TRACED = range(3)
NOBODY = -1

PERSON = np.dtype(
    [
        ("key", np.uint64),
        ("contact_key", np.uint64),  # the key of whoever their next contact would infect
        ("needs", np.float64),  # that contact succeeds if more than this many are susceptible
        ("next_at", np.float64),
        ("infected_at", np.float64),
        ("ended_at", np.float64),  # set in advance; tracing may bring it forward
        ("identified_at", np.float64),
        ("notified_at", np.float64),
        ("notified_by", np.int32),
        ("parent", np.int32),
        ("sibling", np.int32),  # whom their infector last infected along the same kind of link
        ("app", np.bool_),
        ("link", np.int8),
        ("ended_by", np.int8),
    ],
    align=True,
)
BYTES_PER_PERSON = PERSON.itemsize + 48  # with the rest of the workspace

# A potential person's key fixes one random number for each of these purposes.
HAS_APP, LINK, RECOVERY, DIAGNOSIS, TARGET, FIRST_CONTACT, NEXT_CONTACT, RUN = purposes(1, 8)


class Rules(NamedTuple):
    """A scenario and a population. Rates are held as mean waits, which may be infinite."""

    contact_wait: float
    recovery_wait: float
    diagnosis_wait: float
    pi: float
    p: float
    app_reliability: float
    manual_delay: float
    trace_recovered: bool
    n: float
    depletion: float  # 1, or 0 in the limit process, where susceptibles never run short
    until: float


class Workspace(NamedTuple):
    people: Array
    youngest: Array  # [row, kind of link]: whom they last infected along one
    identified: Array  # people in order of identification
    queue: Queue


def workspace(capacity: int) -> Workspace:
    return Workspace(
        np.empty(capacity, PERSON),
        np.empty((capacity, len(LINKS)), np.int32),
        np.empty(capacity, np.int32),
        empty_queue(capacity),
    )


def infect(
    rules: Rules, work: Workspace, row: int, parent: int, key: np.uint64, now: float
) -> None:
    person = work.people[row]
    recovery = exponential(derive(key, RECOVERY)) * rules.recovery_wait
    diagnosis = exponential(derive(key, DIAGNOSIS)) * rules.diagnosis_wait
    person["key"], person["contact_key"] = key, derive(key, FIRST_CONTACT)
    person["infected_at"], person["ended_at"] = now, now + min(recovery, diagnosis)
    person["ended_by"] = DIAGNOSED if diagnosis < recovery else RECOVERED
    person["identified_at"] = person["notified_at"] = nan
    person["parent"], person["notified_by"], person["link"] = parent, NOBODY, NONE
    person["app"] = uniform(derive(key, HAS_APP)) < rules.pi
    work.youngest[row, APP] = work.youngest[row, MANUAL] = NOBODY
    if parent != NOBODY:
        # One number decides both, so that raising pi, p or the reliability only upgrades a link.
        chance = uniform(derive(key, LINK))
        recorded = rules.app_reliability * int(person["app"] & work.people[parent]["app"])
        link = int(chance < recorded + (1 - recorded) * rules.p) + int(chance < recorded)
        person["link"], person["sibling"] = link, work.youngest[parent, link]
        work.youngest[parent, link] = row


def schedule(
    rules: Rules, work: Workspace, root: int, row: int, now: float, susceptible: float
) -> None:
    """Queue a person's next contact, or else their diagnosis. Recovery needs no event."""
    person = work.people[row]
    key, end = person["contact_key"], person["ended_at"]
    # Only contacts with those susceptible now can matter, since nobody becomes so again.
    wait = rules.contact_wait * (rules.n / susceptible) if susceptible else inf
    contact = now + exponential(key) * wait
    diagnosis = end if person["ended_by"] == DIAGNOSED else inf
    person["needs"] = uniform(derive(key, TARGET)) * susceptible
    person["next_at"] = time = contact if contact < end else diagnosis
    enqueue(work.queue, root, row, time)


def notify(rules: Rules, work: Workspace, found: int, sender: int, row: int, now: float) -> int:
    """Deliver one notification; return the new number of people identified."""
    person, source = work.people[row], work.people[sender]
    is_echo = (source["notified_by"] == row) & (source["notified_at"] == source["identified_at"])
    if is_echo | (person["notified_by"] != NOBODY):
        return found
    person["notified_at"], person["notified_by"] = now, sender
    if now < person["ended_at"]:
        person["ended_at"], person["ended_by"] = now, TRACED
    elif person["ended_by"] == DIAGNOSED or not rules.trace_recovered:
        return found
    person["identified_at"], work.identified[found] = now, row
    return found + 1


def trace(rules: Rules, work: Workspace, found: int, sender: int, link: int, now: float) -> int:
    """Notify the other end of each of a person's links of one kind."""
    source = work.people[sender]
    if source["link"] == link:
        found = notify(rules, work, found, sender, source["parent"], now)
    row = work.youngest[sender, link]
    while row != NOBODY:
        found = notify(rules, work, found, sender, row, now)
        row = work.people[row]["sibling"]
    return found


def spread(rules: Rules, work: Workspace, key: np.uint64, stop: Array) -> tuple[int, float]:
    """One outbreak: the number infected, and the time up to which `work.people` is complete.

    The number is one more than `work` can hold if the outbreak outgrew it.
    """
    people, queue = work.people, work.queue
    susceptible = rules.n - rules.depletion
    infected, root, now = 1, queue.leaves, 0.0
    infect(rules, work, 0, NOBODY, key, now)
    schedule(rules, work, root, 0, now, susceptible)
    # Every manual step takes equally long, so notifications arrive in order of identification
    # and need no queue of their own: two cursors follow `work.identified`.
    found = by_app = by_hand = 0
    while not stop[0]:
        while by_app < found:
            row = int(work.identified[by_app])
            people[row]["next_at"] = inf
            enqueue(queue, root, row, inf)
            found = trace(rules, work, found, row, APP, now)
            by_app += 1
        arrival = inf
        if by_hand < found:
            arrival = people[work.identified[by_hand]]["identified_at"] + rules.manual_delay
        row = next_owner(queue, root)
        person = people[row]
        due = person["next_at"]
        now = max(now, min(arrival, due))  # never backwards, even if the queue swaps a near tie
        if now > rules.until or now == inf:
            break
        if arrival <= due:
            found = trace(rules, work, found, work.identified[by_hand], MANUAL, now)
            by_hand += 1
            continue
        if due == person["ended_at"]:
            person["identified_at"] = person["ended_at"] = now
            work.identified[found] = row
            found += 1
            continue
        key = person["contact_key"]
        person["contact_key"] = derive(key, NEXT_CONTACT)
        if person["needs"] < susceptible:
            if infected == len(people):
                return infected + 1, now
            if infected & (infected - 1) == 0:
                root = widen(queue, root)
            susceptible -= rules.depletion
            infect(rules, work, infected, row, key, now)
            schedule(rules, work, root, infected, now, susceptible)
            infected += 1
        schedule(rules, work, root, row, now, susceptible)
    return infected, rules.until


def run(
    rules: Rules, work: Workspace, key: np.uint64, first: int, infected: Array, stop: Array
) -> float:
    """Fill `infected` with runs `first`, `first` + 1, …; return when the last one's record ends."""
    until = 0.0
    for index in range(len(infected)):
        run_key = derive(key, np.uint64(first + index) * RUN)
        infected[index], until = spread(rules, work, run_key, stop)
    return until
