"""Lesson 3: two reproduction numbers."""

from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from ctwidgets import theory
from ctwidgets.course._cases import RATE_CASES
from ctwidgets.course._lesson import Lesson
from ctwidgets.exercises.questions import AnyQuestion, Choice, Curve, Number, Option
from ctwidgets.exercises.tasks import Task, of_fields
from ctwidgets.scenario import Scenario

LESSON = Lesson(
    number=3,
    title="Two reproduction numbers",
    notebook="03-two-reproduction-numbers.ipynb",
    minutes=35,
    blurb="Can more app-users make the reproduction number R larger?",
    checked_questions=5,
)

SCARCE = Scenario(beta=6 / 7, gamma=1 / 7, pi=0.5).with_testing_fraction(0.05)
TOWN = SCARCE.with_testing_fraction(0.5)


def guesses() -> list[AnyQuestion]:
    uptake = np.linspace(0, 1, 21)
    return [
        Curve(
            id="two_numbers/draw",
            prompt="Draw R_D as uptake goes from nobody to everybody. The starting point is given.",
            x=uptake,
            answer=theory.r_digital(SCARCE.replace(pi=uptake)),
            x_label="App uptake π",
            x_format=".0%",
            y_label="Reproduction number",
            y_max=15,
            tolerance=0.15,
            solution="The curve climbs before it falls. It drops below its starting value only "
            "when nearly everyone has the app.",
        ),
        Choice(
            id="two_numbers/jumps",
            prompt="A component has grown from 1 infectious member to 8. What has happened to the "
            "chance that its next jump is an infection?",
            options=[
                Option(
                    "It has gone up",
                    "Eight people do infect faster, but they also recover and get diagnosed "
                    "faster, by the same factor.",
                ),
                Option(
                    "It is the same",
                    "All three rates are eight times as high, so their ratio is unchanged.",
                    right=True,
                ),
                Option(
                    "It has gone down",
                    "A diagnosis is eight times as likely per day, but so is an infection. Per "
                    "jump, nothing has changed.",
                ),
            ],
        ),
        Choice(
            id="two_numbers/disagree",
            prompt="Can one of the two numbers be above 1 while the other is below 1?",
            options=[
                Option(
                    "Yes: R_D can be above 1 with R_D^ind below",
                    "R_D is often the larger, but if components multiply without end, so do the "
                    "people in them.",
                ),
                Option(
                    "Yes: R_D^ind can be above 1 with R_D below",
                    "People do multiply inside a component, but every component ends. If "
                    "components die out, so do cases.",
                ),
                Option(
                    "No, never",
                    "Each component is finite, so cases go on for ever exactly when components do.",
                    right=True,
                ),
            ],
        ),
    ]


def questions() -> list[AnyQuestion]:
    a, size = theory.person_time(TOWN)[0, 0], theory.component_size(TOWN)[0]
    growth, non_users = TOWN.beta * TOWN.pi, theory.r0(TOWN) * (1 - TOWN.pi)
    individual = theory.r_digital_individual(TOWN)
    return [
        Choice(
            id="two_numbers/why",
            prompt="With little testing, R_D doubles as uptake rises to 50%. What should you tell "
            "the minister?",
            options=[
                Option(
                    "The app backfires: each case now infects more people",
                    "That is how R is usually read, but R_D is not per case. Tracing only ever "
                    "shortens infectious periods.",
                ),
                Option(
                    "Non-users have become more infectious",
                    "They do drive the spread, but a non-user infects R₀ people at any uptake.",
                ),
                Option(
                    "The same or fewer infections are being grouped into larger units",
                    "Each component has more offspring because it holds many more people.",
                    right=True,
                ),
            ],
            hint="R_D is a number of offspring per what?",
            solution="R_D is per component. Uptake merges people into larger components, so "
            "offspring per component can rise even as infections per person fall.",
        ),
        Number(
            id="two_numbers/size",
            prompt=f"With β = 6/7 a day and 50% uptake, an app component lasts A = {a:.2f} "
            "person-days on average. What is its mean size μ, to two decimals?",
            answer=size,
            tolerance=0.03,
            mistakes={
                size - 1: "That counts the infections inside the component. Add its root.",
                1 + TOWN.beta * a: "That lets every infection join, but only app-users do.",
            },
            hint="Members are added at rate βπ per person-day. Who else is a member?",
            solution=f"μ = 1 + βπA = 1 + {growth:.3f} × {a:.2f} = {size:.2f}.",
        ),
        Number(
            id="two_numbers/individual",
            prompt=f"At 50% uptake with R₀ = 3, an app component has μ = {size:.2f} members. What "
            "is R_D^ind, to two decimals?",
            answer=individual,
            tolerance=0.02,
            mistakes={
                theory.r_digital(TOWN): "That is R_D, the number per component.",
                non_users: "That is only the term (1 − π)R₀. Add 1 − 1/μ.",
                theory.r_digital(TOWN) / size: "Dividing R_D by μ forgets infections inside "
                "components, and that non-users are components of one.",
            },
            hint="Use the tidy form, 1 − 1/μ + (1 − π)R₀.",
            solution=f"1 − 1/{size:.2f} + {non_users:g} = {individual:.2f}.",
        ),
        Choice(
            id="two_numbers/report",
            prompt="For the same disease and testing, town X has R_D = 9 and town Y has R_D = 6. "
            "What can you conclude?",
            options=[
                Option(
                    "R_D^ind is above 1 in both towns",
                    "The two numbers are always on the same side of 1.",
                    right=True,
                ),
                Option(
                    "X has the lower uptake",
                    "That would follow from R_D^ind, which always falls. With a hump, the higher "
                    "R_D can belong to the higher uptake.",
                ),
                Option(
                    "Cases grow faster in X",
                    "A larger R usually suggests so, but X may just have larger, longer-lived "
                    "components.",
                ),
            ],
            hint="What is the one thing on which the two numbers always agree?",
            solution="Only the side of 1 carries over from R_D. Both towns can have a major "
            "outbreak, but R_D does not rank them.",
        ),
        Choice(
            id="two_numbers/not",
            prompt="In a growing outbreak, you follow the first hundred app-users to be infected "
            "and count whom they infect. Why might their mean differ from (μ − 1 + f)/μ, even over "
            "many outbreaks?",
            options=[
                Option(
                    "The population is running out of susceptible people",
                    "That matters late on, but a hundred cases make no dent in a large population.",
                ),
                Option(
                    "Early members of components are over-represented among them",
                    "Many components are still young, and their late members, who infect the "
                    "fewest, are not in your sample.",
                    right=True,
                ),
                Option(
                    "A hundred cases give a noisy mean",
                    "They do, but noise averages out over many outbreaks. This gap does not.",
                ),
            ],
            hint="Who is infected first within a component, and who is traced soonest after "
            "infection?",
            solution="The formula averages over all the members of finished components. The first "
            "hundred cases include the roots of many unfinished ones, and roots infect the most.",
        ),
    ]


TASK = Task(
    id="two_numbers",
    cases=[{**rates, "pi": pi} for rates, pi in zip(RATE_CASES, (0.5, 0.3, 0, 1), strict=True)],
    expected=of_fields(theory.r_digital_individual),
)
SLIPS = [
    ("size = 1 + ", "size = 1e-9 + "),
    ("(1 - pi) * beta", "pi * beta"),
]


def _infections_by_first_case(s: Scenario) -> float:
    """With everyone on the app, the root is infectious until it or a descendant is diagnosed."""

    def slopes(_: float, state: Any) -> tuple[Any, ...]:
        undiagnosed, infectious, _ = state
        out = s.gamma + s.delta + s.beta * (1 - undiagnosed)
        return s.gamma - out * undiagnosed, -out * infectious, s.beta * infectious

    return solve_ivp(slopes, (0, 200), (1, 1, 0), rtol=1e-9).y[2, -1]


def quoted() -> dict[str, Any]:
    uptakes = SCARCE.replace(pi=[0.1, 0.4])
    size = theory.component_size(uptakes)[:, 0]
    per_member = theory.offspring_matrix(uptakes)[:, 0, 1] / size
    return {
        "r0": theory.r0(SCARCE),
        "r_d": theory.r_digital(SCARCE),
        "per_member_at_10": per_member[0],
        "per_member_at_40": per_member[1],
        "size_at_10": size[0],
        "size_at_40": size[1],
        "pi_c": theory.critical_pi(TOWN),
        "individual": theory.r_digital_individual(TOWN.replace(pi=1)),
        "first_case": _infections_by_first_case(TOWN),
    }


GIVEN = "5% 10% 40% 50%"
