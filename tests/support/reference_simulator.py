"""A slow simulator that follows the rules to the letter, sharing no code or trick with ours.

All n people exist from the start, every contact is drawn, and the clocks are redrawn at each step.
"""

from collections import defaultdict


def epidemic(s, n, random):
    """The number infected, the number whom tracing stopped, and when the last one ended."""
    has_app = [random.random() < s.pi for _ in range(n)]
    ever_infected, infectious, identified = {0}, [0], set()
    links = defaultdict(list)  # person -> (other end, time that a notification takes)
    in_transit = []  # (arrival time, person)
    now, traced = 0.0, 0

    def identify(person):
        identified.add(person)
        if person in infectious:
            infectious.remove(person)
        in_transit.extend((now + delay, other) for other, delay in links[person])

    def infect(source, person):
        ever_infected.add(person)
        infectious.append(person)
        if has_app[source] and has_app[person] and random.random() < s.app_reliability:
            delay = 0
        elif random.random() < s.p:
            delay = s.manual_delay
        else:
            return
        links[source].append((person, delay))
        links[person].append((source, delay))

    while infectious:
        next_event = now + random.expovariate(len(infectious) * (s.beta + s.gamma + s.delta))
        if in_transit and min(in_transit)[0] < next_event:
            now, person = min(in_transit)
            in_transit.remove((now, person))
            traced += person in infectious
            if person not in identified and (person in infectious or s.trace_recovered):
                identify(person)
            continue
        now, person = next_event, random.choice(infectious)
        [event] = random.choices(["contact", "recovery", "diagnosis"], [s.beta, s.gamma, s.delta])
        if event == "recovery":
            infectious.remove(person)
        elif event == "diagnosis":
            identify(person)
        elif (contact := random.randrange(n)) not in ever_infected:
            infect(person, contact)
    return len(ever_infected), traced, now
