"""Lesson 7. A delay has no exact theory, so tests check these answers against simulation."""

from itertools import pairwise
from math import nan
from typing import Any

from ctwidgets import theory
from ctwidgets.course._lesson import Lesson, Simulated
from ctwidgets.exercises.questions import AnyQuestion, Choice, Number, Option
from ctwidgets.exercises.tasks import Task
from ctwidgets.scenario import Scenario

LESSON = Lesson(
    number=7,
    title="Relaxing the assumptions",
    notebook="07-relaxing-assumptions.ipynb",
    minutes=35,
    blurb="Does manual tracing still win when it takes two days?",
    checked_questions=5,
)

DISEASE = Scenario(beta=0.8, gamma=1 / 7, delta=1 / 7)
TOWN = DISEASE.replace(pi=2 / 3, p=2 / 3)
INSTANT = TOWN.replace(pi=0)
FLU = DISEASE.replace(beta=1.28 * (DISEASE.gamma + DISEASE.delta))


def guesses() -> list[AnyQuestion]:
    return [
        Choice(
            id="relaxing/break-even",
            prompt="How long can each manual step take before the tracers do no better than the "
            "app?",
            options=[
                Option(
                    "About an hour",
                    "Speed does matter that way, but few people infect anyone within an hour.",
                ),
                Option(
                    "About half a day",
                    "That is far quicker than most real tracing.",
                    right=True,
                ),
                Option(
                    "About two days",
                    "That sounds brisk, but by then manual tracing has lost nearly all its effect.",
                ),
                Option(
                    "About three and a half days",
                    "That is the infectious period, but the delay is paid again at every link.",
                ),
            ],
        ),
        Choice(
            id="relaxing/chase",
            prompt="With a delay, is one diagnosis still sure to put an end to its component?",
            options=[
                Option(
                    "Yes, one delay later",
                    "That reaches the direct contacts. Theirs must wait for another delay.",
                ),
                Option(
                    "Yes, after one delay for each link to its furthest member",
                    "That would do if the component stood still, but it grows in the meantime.",
                ),
                Option(
                    "No: it can grow faster than the notifications travel",
                    "Everyone who is waiting for a notification keeps adding members.",
                    right=True,
                ),
            ],
        ),
        Choice(
            id="relaxing/recovered",
            prompt="Recovered people infect nobody. Does it matter if tracing stops when it meets "
            "one?",
            options=[
                Option(
                    "Not at all",
                    "Isolating them achieves nothing, true. But they lead on to other people.",
                ),
                Option(
                    "Somewhat, but less than a day's delay does",
                    "Some bridges are lost, while most of the tracing still happens at once.",
                    right=True,
                ),
                Option(
                    "It ruins tracing altogether",
                    "Some trails do go cold, but most links in a growing outbreak are recent, with "
                    "both ends still infectious.",
                ),
            ],
        ),
        Number(
            id="relaxing/real",
            prompt="Seasonal flu is barely above the threshold, at R₀ = 1.28. What uptake would a "
            "perfect app need to stop it, with no manual tracing?",
            answer=theory.critical_pi(FLU),
            share=True,
            tolerance=0.07,
            solution="At low uptake, few pairs of people both have the app, so even a small "
            "reduction in R takes a lot of users.",
        ),
    ]


def questions() -> list[AnyQuestion]:
    links, delay = 3, 0.5
    return [
        Number(
            id="relaxing/interval",
            prompt="Suppose that 2,000 runs give a 95% interval that is 0.2 days wide. About how "
            "many runs would make it 0.1 days wide?",
            answer=2000 * (0.2 / 0.1) ** 2,
            unit="runs",
            tolerance=500,
            mistakes={4000: "Doubling the runs narrows an interval only by a factor of √2."},
            hint="Sampling error shrinks like one over the square root of the number of runs.",
            solution="Half the width takes 2² = 4 times as many runs: 8,000.",
        ),
        Number(
            id="relaxing/steps",
            prompt=f"X is {links} manual links away from a person who has just been diagnosed, and "
            "each step takes half a day. If X stays infectious until notified, how many people "
            "does X infect in the meantime, on average? Take β = 0.8 a day.",
            answer=float(DISEASE.beta * links * delay),
            tolerance=0.05,
            mistakes={
                DISEASE.beta * delay: "That is for one link. The delay is paid at each.",
                links * delay: "That is the wait in days. Multiply it by the rate of infection.",
            },
            hint="How long does the notification take to reach X?",
            solution=f"It takes {links * delay:g} days, in which X infects 0.8 × {links * delay:g} "
            f"= {DISEASE.beta * links * delay:.1f} people. Instant tracing would have spared them.",
        ),
        Choice(
            id="relaxing/theorem",
            prompt="The app can beat slow manual tracing at π = p. What does that say about the "
            "theorem that π_c > p_c?",
            options=[
                Option(
                    "It holds, but for a model in which tracing is instant",
                    "We changed an assumption, and the conclusion went with it.",
                    right=True,
                ),
                Option(
                    "Its proof must have a mistake",
                    "A counter-example would show that only if it met the theorem's assumptions.",
                ),
                Option(
                    "Nothing: a simulation cannot be set against a proof",
                    "Simulations are noisy, but this gap is many times their sampling error.",
                ),
            ],
            hint="Where did the proof use that one diagnosis removes a whole component?",
            solution="The proof treats app components and manual components as identical. With a "
            "delay they are not, and the theorem does not apply.",
        ),
        Choice(
            id="relaxing/reliability",
            prompt="Everyone has the app, but it records only 60% of contacts. There is no manual "
            "tracing. Which earlier model is this exactly the same as?",
            options=[
                Option(
                    "A perfect app with 60% uptake",
                    "The number matches, but that covers 36% of pairs, and never a non-user.",
                ),
                Option(
                    "A perfect app with π² = 60%",
                    "That covers as many pairs, but its gaps all surround the same people.",
                ),
                Option(
                    "Instant manual tracing with p = 60%",
                    "Each link is traceable with the same chance, independently of the others.",
                    right=True,
                ),
            ],
            hint="Are the missed links scattered at random, or tied to certain people?",
            solution="At full uptake, the reliability plays the part of p. So an app alone can "
            "stop our disease only if its reliability is at least p_c = "
            f"{theory.critical_p(DISEASE):.0%}.",
        ),
        Choice(
            id="relaxing/conclude",
            prompt="Which conclusion does the model support?",
            options=[
                Option(
                    "Coverage and speed both matter, so neither kind of tracing always wins",
                    "That mechanism carries over, even though the exact numbers do not.",
                    right=True,
                ),
                Option(
                    "An app with 28% uptake prevents no infections",
                    "It is far from stopping the epidemic, but every traced case is isolated "
                    "sooner.",
                ),
                Option(
                    "Real tracers are useless if they take more than half a day",
                    "That is the break-even point for one invented disease with no incubation "
                    "period.",
                ),
            ],
            hint="Which one would survive a change to the model's details?",
            solution="A simple model is good evidence about mechanisms, and poor evidence about "
            "particular numbers in the real world.",
        ),
    ]


def _break_even(delays: list[float], chances: list[float], target: float) -> float:
    for (early, low), (late, high) in pairwise(zip(delays, chances, strict=True)):
        if low <= target <= high:
            return early + (late - early) * (target - low) / (high - low)
    return nan


_MEASURED = {"delays": [0, 0.5, 1, 2], "chances": [0.29, 0.47, 0.55, 0.61]}
TASK = Task(
    id="relaxing",
    cases=[{**_MEASURED, "target": target} for target in (0.48, 0.6, 0.29, 0.7, 0.1)],
    expected=_break_even,
)
SLIPS = [
    ("chances, delays,", "delays, chances,"),
    (", left=np.nan, right=np.nan", ""),
]


def quoted() -> dict[str, Any]:
    cold = INSTANT.replace(trace_recovered=False)
    return {
        "days": 1 / (DISEASE.gamma + DISEASE.delta),
        "untraced": theory.outbreak_probability(DISEASE),
        "app": theory.outbreak_probability(TOWN.replace(p=0)),
        "instant": theory.outbreak_probability(INSTANT),
        "one_day": Simulated("chance", INSTANT.replace(manual_delay=1)),
        "two_days": Simulated("chance", INSTANT.replace(manual_delay=2)),
        "two_days_with_app": Simulated("chance", TOWN.replace(manual_delay=2)),
        "between_infections": 1 / DISEASE.beta,
        "town_chance": Simulated("chance", INSTANT, n=2000),
        "cold_chance": Simulated("chance", cold, n=2000),
        "town_size": Simulated("size", INSTANT, n=2000),
        "cold_size": Simulated("size", cold, n=2000),
        "flu_uptake": theory.critical_pi(FLU),
        "r0": theory.r0(DISEASE),
    }


GIVEN = "0.8 100% 50% 70% 20% 1.7 2.9 28% 16.5 1.28 1.46 1.80 59% 71%"
