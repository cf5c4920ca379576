"""Lesson 5."""

import numpy as np

from ctwidgets import theory
from ctwidgets.course._cases import RATE_CASES
from ctwidgets.exercises.questions import Choice, Curve, Number, Option
from ctwidgets.exercises.tasks import Task, of_fields
from ctwidgets.scenario import Scenario

_both = Scenario(beta=0.8, pi=2 / 3, p=2 / 3)
_r_m, _r_dm = theory.r_manual(_both), theory.r_combined(_both)
_multiplied = _r_m * theory.r_digital(_both) / theory.r0(_both)
_town = Scenario(pi=0.5, p=0.4)
_traceable = float(_town.mix @ _town.traceable_rates.sum(axis=1)) / _town.beta
_uptake = np.linspace(0, 1, 21)
_p_c = np.asarray(theory.critical_p(Scenario(pi=_uptake)))
_at_80 = _p_c[16]


def _saving(scenario: Scenario) -> float:
    return float(1 - theory.critical_p(scenario) / theory.critical_p(scenario.replace(pi=0)))


GUESSES = [
    Choice(
        id="together/prune",
        prompt="Replay one outbreak in a huge population, with the same luck but more traceable "
        "links. Could anyone be infected who was not infected before?",
        options=[
            Option("No, never", "Extra links can only remove people sooner.", right=True),
            Option(
                "Yes: someone traced early misses a diagnosis that would have caught others",
                "A sharp thought, and that diagnosis is indeed lost. But those others share the "
                "component, so they were traced early too.",
            ),
            Option(
                "Yes: more tracing can raise the reproduction number",
                "It can raise the number per component, but only by regrouping people.",
            ),
        ],
    ),
    Choice(
        id="together/both",
        prompt=f"Starting from R₀ = {theory.r0(_both):.1f}, what will R_DM be?",
        options=[
            Option(
                f"About {_r_m:.1f}: the better of the two",
                "They do overlap, but the app also catches links that the tracers miss.",
            ),
            Option(
                f"About {_multiplied:.1f}: each cuts R by its own factor",
                "That is how independent filters combine. These two are not independent: each "
                "carries the other's tracing further, and they cover many of the same links.",
            ),
            Option(
                f"About {_r_dm:.1f}: enough to stop outbreaks",
                "Links of the two kinds chain together into much larger components.",
                right=True,
            ),
        ],
    ),
    Curve(
        id="together/draw",
        prompt="Draw the manual tracing that is needed for R = 1, at each uptake of the app.",
        x=_uptake,
        answer=100 * _p_c,
        x_label="App uptake π",
        x_format=".0%",
        y_label="Manual tracing needed (%)",
        y_max=100,
        solution="The curve is no straight line. It stays high until most people have the app, "
        "and then plunges.",
    ),
]

QUESTIONS = [
    Number(
        id="together/links",
        prompt="Uptake is π = 50% and manual tracing reaches p = 40%. Pick two people at "
        "random. What is the chance that a link between them would be traceable?",
        answer=float(_traceable),
        share=True,
        mistakes={
            _town.pi**2 + _town.p: "That counts twice the links that both kinds could trace.",
            1 - (1 - _town.pi) * (1 - _town.p): "The app needs both people, so use π², not π.",
        },
        hint="First the links between two app-users, then a share p of the rest.",
        solution=f"π² + (1 − π²)p = 0.25 + 0.75 × 0.4 = {_traceable:.2f}.",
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
        prompt=f"The paper reports 0.92 where the exact value is {_r_dm:.3f}. Why?",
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
        solution="The estimate moves by about 0.01 from one set of 10,000 components to the next.",
    ),
    Number(
        id="together/read",
        prompt="Use the maps, at 50% testing. If uptake reaches 80%, what share of contacts must "
        "the tracers still reach?",
        answer=_at_80,
        share=True,
        tolerance=0.015,
        mistakes={
            _p_c[0] * (1 - 0.8 / theory.critical_pi(Scenario())): "That assumes a straight line "
            "between the two ends. The true curve bulges well above it."
        },
        hint="Set the uptake to 80%, and read the sentence below the maps.",
        solution=f"The heavy line passes through π = 80% at p = {_at_80:.0%}.",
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

TASK = Task(
    id="together",
    cases=[{**rates, "pi": pi} for rates, pi in zip(RATE_CASES[:3], (0.5, 0.8, 1), strict=True)],
    expected=of_fields(_saving),
    tolerance=1e-4,
)
