"""The epidemic person by person, on an event queue.

This is plain Python that numba can compile: small calls run it as it stands, large ones through
`_compiled`. Everything it calls is in this file, because numba's cache watches only this file.
"""

from math import inf, log, nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

LINKS = ("app", "manual", "none")
APP, MANUAL, NONE = range(3)
ENDINGS = ("recovered", "diagnosed", "traced")
RECOVERED, DIAGNOSED, TRACED = range(3)
NOBODY = -1

PERSON = np.dtype(
    [
        ("key", np.uint64),
        ("contact_key", np.uint64),  # the key of whoever their next contact would infect
        ("needs", np.float64),  # that contact succeeds if more than this many are susceptible
        ("infected_at", np.float64),
        ("ended_at", np.float64),  # set in advance; tracing may bring it forward
        ("identified_at", np.float64),
        ("notified_at", np.float64),
        ("notified_by", np.int32),
        ("parent", np.int32),
        ("child", np.int32),  # heads the list of those they infected along traceable links
        ("sibling", np.int32),
        ("app", np.bool_),
        ("link", np.int8),
        ("ended_by", np.int8),
    ],
    align=True,
)

# A potential person's key fixes one random number for each of these purposes.
STRIDE = 0x9E3779B97F4A7C15
HAS_APP, RECORDED, RECALLED, RECOVERY, DIAGNOSIS, GAP, TARGET, FIRST_CONTACT, NEXT_CONTACT = (
    np.uint64(purpose * STRIDE % 2**64) for purpose in range(1, 10)
)
NEXT_RUN = np.uint64(10 * STRIDE % 2**64)
MIX_1, MIX_2 = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)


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
    times: Array  # with `owners`, a binary heap that holds each person's next event
    owners: Array
    identified: Array  # people in order of identification


def workspace(capacity: int) -> Workspace:
    return Workspace(
        np.empty(capacity, PERSON),
        np.empty(capacity + 2),
        np.empty(capacity + 2, np.int32),
        np.empty(capacity, np.int32),
    )


def scramble(x: np.uint64) -> np.uint64:
    """The output function of SplitMix64."""
    x = (x ^ (x >> np.uint8(30))) * MIX_1
    x = (x ^ (x >> np.uint8(27))) * MIX_2
    return x ^ (x >> np.uint8(31))


def uniform(key: np.uint64, purpose: np.uint64) -> float:
    """Strictly between 0 and 1."""
    return (float(np.int64(scramble(key + purpose) >> np.uint8(12))) + 0.5) * 2.0**-52


def push(work: Workspace, size: int, time: float, owner: int) -> None:
    times, owners = work.times, work.owners
    hole = size + 1
    while hole > 1 and time < times[hole >> 1]:
        times[hole], owners[hole] = times[hole >> 1], owners[hole >> 1]
        hole >>= 1
    times[hole], owners[hole] = time, owner


def pop(work: Workspace, size: int) -> None:
    times, owners = work.times, work.owners
    hole = 1
    while 2 * hole < size:
        child = 2 * hole + int(times[2 * hole + 1] < times[2 * hole])
        times[hole], owners[hole] = times[child], owners[child]
        hole = child
    push(work, hole - 1, times[size], owners[size])


def infect(rules: Rules, people: Array, row: int, parent: int, key: np.uint64, now: float) -> None:
    person = people[row]
    recovery = -log(uniform(key, RECOVERY)) * rules.recovery_wait
    diagnosis = -log(uniform(key, DIAGNOSIS)) * rules.diagnosis_wait
    person["key"], person["contact_key"] = key, scramble(key + FIRST_CONTACT)
    person["infected_at"], person["ended_at"] = now, now + min(recovery, diagnosis)
    person["ended_by"] = DIAGNOSED if diagnosis < recovery else RECOVERED
    person["identified_at"] = person["notified_at"] = nan
    person["parent"], person["notified_by"], person["child"] = parent, NOBODY, NOBODY
    person["app"] = uniform(key, HAS_APP) < rules.pi
    person["link"] = NONE
    if parent == NOBODY:
        return
    source = people[parent]
    if person["app"] and source["app"] and uniform(key, RECORDED) < rules.app_reliability:
        person["link"] = APP
    elif uniform(key, RECALLED) < rules.p:
        person["link"] = MANUAL
    if person["link"] != NONE:
        person["sibling"], source["child"] = source["child"], row


def schedule(
    rules: Rules, work: Workspace, size: int, row: int, now: float, susceptible: float
) -> int:
    """Queue a person's next contact, or else their diagnosis; return the queue's new size."""
    person = work.people[row]
    time = inf
    if susceptible > 0:
        # Only contacts with those susceptible now can matter, since nobody becomes so again.
        key = person["contact_key"]
        time = now - log(uniform(key, GAP)) * rules.contact_wait * (rules.n / susceptible)
        person["needs"] = uniform(key, TARGET) * susceptible
    if time >= person["ended_at"]:
        if person["ended_by"] == RECOVERED:
            return size
        time = person["ended_at"]
    push(work, size, time, row)
    return size + 1


def notify(rules: Rules, work: Workspace, found: int, sender: int, row: int, now: float) -> int:
    """Deliver one notification; return the new number of people identified."""
    person, source = work.people[row], work.people[sender]
    is_echo = source["notified_by"] == row and source["notified_at"] == source["identified_at"]
    if is_echo or person["notified_by"] != NOBODY:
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
    row = source["child"]
    while row != NOBODY:
        if work.people[row]["link"] == link:
            found = notify(rules, work, found, sender, row, now)
        row = work.people[row]["sibling"]
    return found


def spread(rules: Rules, work: Workspace, key: np.uint64, stop: Array) -> tuple[int, float]:
    """One outbreak: the number infected, and the time up to which `work.people` is complete.

    The number is one more than `work` can hold if the outbreak outgrew it.
    """
    people = work.people
    susceptible = rules.n - rules.depletion
    infect(rules, people, 0, NOBODY, key, 0.0)
    size = schedule(rules, work, 0, 0, 0.0, susceptible)
    infected = 1
    # Every manual step takes equally long, so notifications arrive in order of identification
    # and need no queue of their own: two cursors follow `work.identified`.
    found = by_app = by_hand = 0
    now = 0.0
    while not stop[0]:
        if by_app < found:
            found = trace(rules, work, found, work.identified[by_app], APP, now)
            by_app += 1
            continue
        arrival = inf
        if by_hand < found:
            arrival = people[work.identified[by_hand]]["identified_at"] + rules.manual_delay
        now = min(arrival, work.times[1]) if size else arrival
        if now > rules.until or now == inf:
            break
        if now == arrival:
            found = trace(rules, work, found, work.identified[by_hand], MANUAL, now)
            by_hand += 1
            continue
        row = work.owners[1]
        pop(work, size)
        size -= 1
        person = people[row]
        if person["ended_by"] == TRACED:
            continue
        if now == person["ended_at"]:
            person["identified_at"], work.identified[found] = now, row
            found += 1
            continue
        if person["needs"] < susceptible:
            if infected == len(people):
                return infected + 1, now
            susceptible -= rules.depletion
            infect(rules, people, infected, row, person["contact_key"], now)
            size = schedule(rules, work, size, infected, now, susceptible)
            infected += 1
        person["contact_key"] = scramble(person["contact_key"] + NEXT_CONTACT)
        size = schedule(rules, work, size, row, now, susceptible)
    return infected, rules.until


def run(
    rules: Rules, work: Workspace, key: np.uint64, first: int, infected: Array, stop: Array
) -> float:
    """Fill `infected` with runs `first`, `first` + 1, …; return when the last one's record ends."""
    until = 0.0
    for index in range(len(infected)):
        run_key = scramble(key + np.uint64(first + index) * NEXT_RUN)
        infected[index], until = spread(rules, work, run_key, stop)
    return until
