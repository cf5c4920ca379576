"""Lesson 5: both together."""

from typing import Any

import numpy as np

from ctwidgets import theory
from ctwidgets.course._cases import RATE_CASES
from ctwidgets.course._lesson import Lesson
from ctwidgets.exercises.questions import AnyQuestion, Choice, Curve, Number, Option
from ctwidgets.exercises.tasks import Task, of_fields
from ctwidgets.scenario import Scenario

LESSON = Lesson(
    number=5,
    title="Both together",
    notebook="05-both-together.ipynb",
    minutes=30,
    blurb="How much app replaces how much manual tracing?",
    checked_questions=5,
)

TOWN = Scenario(beta=0.8, gamma=1 / 7, delta=1 / 7, pi=0.5, p=0.3)
BOTH = TOWN.replace(pi=2 / 3, p=2 / 3)
USUAL = Scenario(beta=6 / 7, gamma=1 / 7, delta=1 / 7, pi=0.5, p=0.4)


def guesses() -> list[AnyQuestion]:
    r_m, r_dm = theory.r_manual(BOTH), theory.r_combined(BOTH)
    multiplied = r_m * theory.r_digital(BOTH) / theory.r0(BOTH)
    uptake = np.linspace(0, 1, 21)
    p_c = np.asarray(theory.critical_p(USUAL.replace(pi=uptake)))
    return [
        Choice(
            id="together/prune",
            prompt="Replay one outbreak in a huge population, with the same luck but more "
            "traceable links. Could anyone be infected who was not infected before?",
            options=[
                Option("No, never", "Extra links can only remove people sooner.", right=True),
                Option(
                    "Yes: someone traced early misses a diagnosis that would have caught others",
                    "A sharp thought, and that diagnosis is indeed lost. But those others share "
                    "the component, so they were traced early too.",
                ),
                Option(
                    "Yes: more tracing can raise the reproduction number",
                    "It can raise the number per component, but only by regrouping people.",
                ),
            ],
        ),
        Choice(
            id="together/both",
            prompt=f"Starting from R₀ = {theory.r0(BOTH):.1f}, what will R_DM be?",
            options=[
                Option(
                    f"About {r_m:.1f}: the better of the two",
                    "They do overlap, but the app also catches links that the tracers miss.",
                ),
                Option(
                    f"About {multiplied:.1f}: each cuts R by its own factor",
                    "That is how independent filters combine. These two are not independent: each "
                    "carries the other's tracing further, and they cover many of the same links.",
                ),
                Option(
                    f"About {r_dm:.1f}: enough to stop outbreaks",
                    "Links of the two kinds chain together into much larger components.",
                    right=True,
                ),
            ],
        ),
        Curve(
            id="together/draw",
            prompt="Draw the manual tracing that is needed for R = 1, at each uptake of the app.",
            x=uptake,
            answer=100 * p_c,
            x_label="App uptake π",
            x_format=".0%",
            y_label="Manual tracing needed (%)",
            y_max=100,
            solution="The curve is no straight line. It stays high until most people have the app, "
            "and then plunges.",
        ),
    ]


def questions() -> list[AnyQuestion]:
    r_dm = theory.r_combined(BOTH)
    traceable = float(USUAL.mix @ USUAL.traceable_rates.sum(axis=1)) / USUAL.beta
    at_0, at_80 = np.asarray(theory.critical_p(USUAL.replace(pi=[0, 0.8])))
    on_the_line = at_0 * (1 - 0.8 / theory.critical_pi(USUAL.replace(p=0)))
    return [
        Number(
            id="together/links",
            prompt="Uptake is π = 50% and manual tracing reaches p = 40%. Pick two people at "
            "random. What is the chance that a link between them would be traceable?",
            answer=float(traceable),
            share=True,
            mistakes={
                USUAL.pi**2 + USUAL.p: "That counts twice the links that both kinds could trace.",
                1 - (1 - USUAL.pi) * (1 - USUAL.p): "The app needs both people, so use π², not π.",
            },
            hint="First the links between two app-users, then a share p of the rest.",
            solution=f"π² + (1 − π²)p = 0.25 + 0.75 × 0.4 = {traceable:.2f}.",
        ),
        Choice(
            id="together/why",
            prompt="App-user A infects non-user B along a manual link. B infects app-user C along "
            "another, and C infects app-user D. Now A is diagnosed. What stops D?",
            options=[
                Option(
                    "The app alone would have done it",
                    "A and D both have it, but the app's path between them is broken at B.",
                ),
                Option(
                    "Nothing, unless C or D is diagnosed too",
                    "Notifications do not care how they arrived: a person traced by hand sets off "
                    "the app as well.",
                ),
                Option(
                    "Manual tracing gets as far as C, and the app goes on to D",
                    "All four are in one component, held together by both kinds of link.",
                    right=True,
                ),
            ],
            hint="Which of the three links are traceable, and by what?",
            solution="The links are manual, manual and app. Tracing passes from one kind to the "
            "other, so the two together remove chains that neither could alone.",
        ),
        Choice(
            id="together/uncertain",
            prompt=f"The paper reports 0.92 where the exact value is {r_dm:.3f}. Why?",
            options=[
                Option(
                    "Its value is an estimate from random runs",
                    "With 10,000 components, the second decimal is still uncertain.",
                    right=True,
                ),
                Option(
                    "The paper's model is slightly different",
                    "That is worth checking when numbers differ, but the model is the same.",
                ),
                Option(
                    "Its population was finite",
                    "Some of its other results are, but a component's offspring involve no town.",
                ),
            ],
            hint="Set the slider to 10,000 components, and simulate again a few times.",
            solution="The estimate moves by about 0.01 from one set of 10,000 components to the "
            "next.",
        ),
        Number(
            id="together/read",
            prompt="Use the maps, at 50% testing. If uptake reaches 80%, what share of contacts "
            "must the tracers still reach?",
            answer=at_80,
            share=True,
            tolerance=0.015,
            mistakes={
                on_the_line: "That assumes a straight line between the two ends. The true curve "
                "bulges well above it."
            },
            hint="Set the uptake to 80%, and read the sentence below the maps.",
            solution=f"The heavy line passes through π = 80% at p = {at_80:.0%}.",
        ),
        Choice(
            id="together/hump",
            prompt="At 20% testing and with no app, raising p from 0 to 40% nearly doubles R_DM. "
            "What does it do to the chance of a major outbreak?",
            options=[
                Option(
                    "It rises",
                    "With no tracing, a larger R does mean a larger chance. But this R rose only "
                    "because components got bigger.",
                ),
                Option(
                    "It falls",
                    "Any outbreak that died out before still does, and now a few more do too.",
                    right=True,
                ),
                Option(
                    "It stays the same",
                    "The regrouping is harmless, but tracing also removes infectious people early.",
                ),
            ],
            hint="Think of the pruned tree, then check on the map.",
            solution="More tracing only prunes each outbreak, so the chance of a major one cannot "
            "rise, whatever R_DM does.",
        ),
    ]


def _saving(scenario: Scenario) -> float:
    return float(1 - theory.critical_p(scenario) / theory.critical_p(scenario.replace(pi=0)))


TASK = Task(
    id="together",
    cases=[{**rates, "pi": pi} for rates, pi in zip(RATE_CASES[:3], (0.5, 0.8, 1), strict=True)],
    expected=of_fields(_saving),
    tolerance=1e-4,
)
SLIPS = [
    ("return 1 - ", "return "),
    (" / theory.critical_p(no_app)", ""),
]


def quoted() -> dict[str, Any]:
    from ctwidgets import paper  # which brings in the simulators

    printed = paper.summarise().query("p > 0 and pi > 0 and n > 5000 and quantity == 'R'")
    r0, r_d, r_m = theory.r0(BOTH), theory.r_digital(BOTH), theory.r_manual(BOTH)
    per_person = theory.r_digital_individual(BOTH) * theory.r_manual_individual(BOTH)
    return {
        "r0": r0,
        "r_d": r_d,
        "r_m": r_m,
        "r_dm": theory.r_combined(BOTH),
        "as_filters": r_d * r_m / r0,
        "as_filters_per_person": per_person / r0,
        "r_dm_per_person": theory.r_combined_individual(BOTH),
        "printed": printed["printed"].item(),
        "p_c": theory.critical_p(USUAL.replace(pi=0)),
        "pi_c": theory.critical_pi(USUAL.replace(p=0)),
        "p_c_at_50": theory.critical_p(USUAL),
        "low_testing": USUAL.replace(delta=1 / 28).testing_fraction,
    }


GIVEN = "0.8"
