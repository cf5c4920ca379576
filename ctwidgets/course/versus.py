"""Lesson 4: digital versus manual."""

from typing import Any

from ctwidgets import theory
from ctwidgets.course._cases import RATE_CASES
from ctwidgets.course._lesson import Lesson
from ctwidgets.exercises.questions import AnyQuestion, Choice, Number, Option
from ctwidgets.exercises.tasks import Task, of_fields
from ctwidgets.scenario import Scenario

LESSON = Lesson(
    number=4,
    title="Digital versus manual",
    notebook="04-digital-versus-manual.ipynb",
    minutes=30,
    blurb="Is 80% app uptake as good as tracing 80% of contacts?",
    checked_questions=5,
)

TOWN = Scenario(beta=6 / 7, gamma=1 / 7, delta=1 / 7)
MILD = Scenario(beta=0.3, gamma=0.2, delta=0.02)


def guesses() -> list[AnyQuestion]:
    p_c, pi_c = theory.critical_p(TOWN), theory.critical_pi(TOWN)
    return [
        Number(
            id="versus/uptake",
            prompt=f"Manual tracing stops this disease once it reaches {p_c:.0%} of contacts. What "
            "share of people must have the app to stop it with no manual tracing?",
            answer=pi_c,
            share=True,
            tolerance=0.02,
            mistakes={
                p_c: "The same share is not enough, since a link needs two app-users.",
                p_c**0.5: "That covers as many pairs of people, which is a good thought, but it is "
                "still not enough.",
            },
            solution=f"The app needs {pi_c:.0%}: all but one person in {1 / (1 - pi_c):.0f}.",
        ),
        Choice(
            id="versus/fair",
            prompt="Give the app and manual tracing the same coverage, so that "
            "p = π². As it rises, which stops this disease first?",
            options=[
                Option(
                    "The app",
                    "It can for some diseases, as you will see, but not for this one: its "
                    "non-users spread too freely.",
                ),
                Option(
                    "They tie",
                    "They cover as many pairs, but it matters where the gaps are.",
                ),
                Option(
                    "Manual tracing",
                    "Its gaps are scattered, while the app's all surround the same people.",
                    right=True,
                ),
            ],
            solution=f"Manual tracing needs a coverage of {p_c:.0%}, and the app {pi_c**2:.0%}.",
        ),
        Choice(
            id="versus/law",
            prompt="Is there any disease for which the app stops outbreaks with *less* coverage "
            "than manual tracing needs?",
            options=[
                Option(
                    "No: non-users always tip the balance",
                    "They always count against the app, but a second effect counts in its favour.",
                ),
                Option(
                    "Yes: a slow-spreading disease with little testing",
                    "The app's links cluster into large components, which makes rare diagnoses go "
                    "further.",
                    right=True,
                ),
                Option(
                    "Yes: a fast-spreading one with a lot of testing",
                    "That is where an untraceable non-user does the most harm.",
                ),
            ],
        ),
    ]


def questions() -> list[AnyQuestion]:
    other = Scenario(beta=0.5, gamma=0.1, delta=0.1)
    fierce = Scenario(beta=5, gamma=0.5, delta=0.5)
    floor = 1 - 1 / theory.r0(fierce)
    uptake = 0.6
    return [
        Number(
            id="versus/critical-p",
            prompt="Another disease has β = 0.5, γ = 0.1 and δ = 0.1 a day. What share of contacts "
            "must manual tracing reach to stop it?",
            answer=theory.critical_p(other),
            share=True,
            mistakes={
                1
                - 1 / theory.r0(other): "That is 1 − 1/R₀, the share you would have to vaccinate. "
                "Tracing is weaker, because it acts only after a diagnosis.",
                theory.critical_pi(other): "That is the critical uptake of the app.",
            },
            hint="Use the formula for p_c.",
            solution=f"p_c = (0.5 − 0.1 − 0.1)/(0.5 − 0.1) = {theory.critical_p(other):.2f}.",
        ),
        Number(
            id="versus/floor",
            prompt=f"A disease has R₀ = {theory.r0(fierce):.0f}. Below what uptake can non-users "
            "keep an outbreak going among themselves, even if app-users infect nobody?",
            answer=floor,
            share=True,
            mistakes={
                1 - floor: "That is the share of non-users. The uptake is the rest.",
                floor
                ** 0.5: "No square is needed: only the person being infected must be a non-user.",
            },
            hint="How many non-users does one non-user infect?",
            solution=f"A non-user infects R₀(1 − π) non-users, which exceeds 1 if π < 1 − 1/R₀ = "
            f"{floor:.1f}. The true π_c is higher still, because app-users do infect people.",
        ),
        Choice(
            id="versus/leak",
            prompt="At π = p, an app component and a manual component leak the same number of "
            "infections, f = R_M. So why is R_D above 1 when R_M equals 1?",
            options=[
                Option(
                    "Each leak from an app component is a non-user, who starts R₀ more components",
                    "A manual leak starts one component like its parent. An app leak first gets an "
                    "untraced turn.",
                    right=True,
                ),
                Option(
                    "App components take longer to be diagnosed",
                    "It is natural to look inside the component, but at π = p the two kinds grow "
                    "and end at exactly the same rates.",
                ),
                Option(
                    "R_D is per component, and R_M is per person",
                    "Units did mislead in the last lesson, but both are per component here, and "
                    "the side of 1 never depends on the unit.",
                ),
            ],
            hint="Who is at the other end of an untraceable link in each town?",
            solution="With R_M = 1, an app component yields one non-user, and that non-user yields "
            "R₀ > 1 components. So the number of components grows.",
        ),
        Number(
            id="versus/cluster",
            prompt=f"Uptake is {uptake:.0%}. A infected B along a traceable link, and B goes on to "
            "infect C. What is the chance that the link from B to C is traceable too?",
            answer=uptake,
            share=True,
            mistakes={
                uptake**2: "That is for a pair you know nothing about. What do you know of B?"
            },
            hint="What does the first link tell you about B?",
            solution=f"B must be an app-user, so only C is in doubt: the chance is π = {uptake}. "
            f"Under manual tracing with the same coverage it would be {uptake**2:.2f}.",
        ),
        Choice(
            id="versus/proved",
            prompt="In this model, which statement holds for every disease with R₀ > 1?",
            options=[
                Option(
                    "π_c² > p_c",
                    "It holds in the paper's example, but fails when R₀ and testing are both low.",
                ),
                Option("π_c > p_c", "That is the paper's theorem.", right=True),
                Option(
                    "Every single outbreak is smaller under manual tracing, if p = π",
                    "The theorem is about thresholds. In one outbreak, luck can put the app's "
                    "links in just the right places.",
                ),
            ],
            hint="One has a proof, one has a counter-example, and one you can test on the two "
            "trees.",
            solution="Only π_c > p_c is proved. A pattern seen in one figure or one run is no "
            "theorem.",
        ),
    ]


TASK = Task(id="versus", cases=RATE_CASES, expected=of_fields(theory.critical_pi), tolerance=1e-4)
SLIPS = [
    ("<= 1:", "< 0:"),
    ("r_digital(disease.replace(pi=pi))", "r_manual(disease.replace(p=pi))"),
]


def quoted() -> dict[str, Any]:
    pi_c = theory.critical_pi(TOWN)
    return {
        "r0": theory.r0(TOWN),
        "p_c": theory.critical_p(TOWN),
        "pi_c": pi_c,
        "r_d_at_80": theory.r_digital(TOWN.replace(pi=0.8)),
        "pairs_at_80": 0.8**2,
        "coverage": pi_c**2,
        "traceable": pi_c * (1 - theory.r0(TOWN) * (1 - pi_c)),
        "mild_p_c": theory.critical_p(MILD),
        "mild_coverage": theory.critical_pi(MILD) ** 2,
    }


GIVEN = "80% 50% 0.3 0.2 0.02"
