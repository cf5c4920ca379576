"""The simulators beside rebop and EoN, in one run: python -m benchmarks.simulation

The peers cannot express tracing, so they simulate the plain SIR model. Rates are infections per
second of wall time. Contestants take turns. A shared machine's speed drifts, so each ratio is given
twice: of the best rounds, and as the median of the ratios within a round.
"""

import os
import platform
import tracemalloc
from collections.abc import Callable
from importlib.metadata import version
from time import perf_counter
from timeit import repeat

import EoN
import networkx
import numpy as np
import rebop

from ctwidgets import Scenario, paper, simulation

PLAIN = Scenario(beta=0.8, gamma=1 / 7, delta=1 / 7)
TRACED = PLAIN.replace(pi=0.5, p=0.3)
DELAYED = TRACED.replace(manual_delay=1)
REMOVAL = PLAIN.gamma + PLAIN.delta
ROUNDS = 15

# Does some work from a seed, and returns how many people it infected.
Job = Callable[[int], int]


def ours(scenario: Scenario, n: int, runs: int, threads: int = 1) -> Job:
    def job(seed: int) -> int:
        frame = simulation.epidemics(scenario, n=n, runs=runs, rng=seed, threads=threads)
        return int(frame["infected"].sum())

    return job


def with_rebop(n: int, runs: int, *, first_cases: int = 1, sparse: bool = False) -> Job:
    model = rebop.Gillespie()
    model.add_reaction(PLAIN.beta / n, ["S", "I"], ["I", "I"])
    model.add_reaction(REMOVAL, ["I"], ["R"])
    start = {"S": n - first_cases, "I": first_cases}

    def job(seed: int) -> int:
        random = np.random.default_rng(seed)
        options = {"tmax": 1e4, "nb_steps": 1, "rng": random, "sparse": sparse, "var_names": ["R"]}
        return sum(int(model.run(start, **options)["R"][-1]) for _ in range(runs))

    return job


def with_eon(n: int, runs: int) -> Job:
    graph = networkx.complete_graph(n)

    def job(seed: int) -> int:
        random = np.random.default_rng(seed)
        histories = (EoN.fast_SIR(graph, PLAIN.beta / n, REMOVAL, rng=random) for _ in range(runs))
        return sum(int(removed[-1]) for *_, removed in histories)

    return job


def race(jobs: dict[str, Job]) -> dict[str, list[float]]:
    rates: dict[str, list[float]] = {name: [] for name in jobs}
    for seed in range(ROUNDS):
        for name, job in jobs.items():
            start = perf_counter()
            rates[name].append(job(seed) / (perf_counter() - start) / 1e6)
    print(f"\n{'Million infections a second':52}{'best':>8}{'median':>8}")
    for name, values in rates.items():
        print(f"{name:52}{max(values):8.3g}{np.median(values):8.3g}")
    return rates


def compare() -> None:
    traced = "ours, tracing, n = 5,000"
    two_cores = "ours, tracing, n = 5,000, two cores"
    relaxed = {
        "ours by person, delay 1, n = 5,000": ours(DELAYED, 5000, 1000),
        "ours by person, recovered not traced, n = 5,000": ours(
            TRACED.replace(trace_recovered=False), 5000, 1000
        ),
    }
    rates = race(
        {
            traced: ours(TRACED, 5000, 10_000),
            two_cores: ours(TRACED, 5000, 20_000, threads=2),
            "ours, no tracing, n = 5,000": ours(PLAIN, 5000, 5000),
            "ours, no tracing, n = 1,000,000": ours(PLAIN, 10**6, 20),
            **relaxed,
            "rebop, n = 5,000": with_rebop(5000, 300),
            "rebop, one run of n = 5,000,000": with_rebop(5 * 10**6, 1, first_cases=20),
            "rebop, the same with sparse=True": with_rebop(
                5 * 10**6, 1, first_cases=20, sparse=True
            ),
            "EoN fast_SIR, complete graph of 1,000": with_eon(1000, 8),
        }
    )
    ratios = {"two cores ÷ one": (rates[two_cores], rates[traced])}
    for peer in "rebop", "EoN":
        best = np.max([rate for name, rate in rates.items() if name.startswith(peer)], axis=0)
        ratios[f"{traced} ÷ {peer} at its best"] = rates[traced], best
    ratios |= {f"{name} ÷ by component": (rates[name], rates[traced]) for name in relaxed}
    print(f"\n{'Ratios':68}{'best':>10}{'median':>10}")
    for name, (top, bottom) in ratios.items():
        median = np.median(np.divide(top, bottom))
        print(f"{name:68}{max(top) / max(bottom):10,.3f}{median:10,.3f}")


def major_outbreak(scenario: Scenario, n: int) -> tuple[float, int, int]:
    """Seconds, people infected and peak bytes allocated, for the first seed that takes off."""
    for seed in range(100):
        start = perf_counter()
        infected = ours(scenario, n, 1)(seed)
        seconds = perf_counter() - start
        if infected > n / 10:
            break
    tracemalloc.start()
    ours(scenario, n, 1)(seed)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return seconds, infected, peak


def scaling() -> None:
    print(f"\n{'One major outbreak':20}{'n':>12}{'seconds':>10}{'million/s':>11}{'peak MB':>9}")
    for name, scenario in ("by component", TRACED), ("by person", DELAYED):
        for n in 10**4, 10**5, 10**6, 10**7:
            seconds, infected, peak = major_outbreak(scenario, n)
            rate = infected / seconds / 1e6
            print(f"{name:20}{n:12,}{seconds:10.4f}{rate:11.1f}{peak / 1e6:9.2f}")


def waits() -> None:
    """What a reader waits for."""
    seed = next(s for s in range(100) if len(simulation.outbreak(DELAYED, rng=s)) > 150)
    calls = {
        "an outbreak of 150 people": lambda: simulation.outbreak(DELAYED, max_people=150, rng=seed),
        "10,000 components": lambda: simulation.components(TRACED, runs=10**4, root="user", rng=1),
        "the paper's Table 3, all cores": lambda: paper.table3(rng=1),
    }
    print(f"\n{'Milliseconds':52}{'best of 3':>10}")
    for name, call in calls.items():
        print(f"{name:52}{1000 * min(repeat(call, number=1, repeat=3)):10.1f}")


def main() -> None:
    versions = ", ".join(f"{name} {version(name)}" for name in ("numba", "rebop", "EoN"))
    print(f"Python {platform.python_version()}, {versions}; {os.cpu_count()} cores")
    simulation.warm_up()
    compare()
    scaling()
    waits()


if __name__ == "__main__":
    main()
