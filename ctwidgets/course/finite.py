"""Lesson 6: finite populations."""

from math import hypot, sqrt
from typing import Any

from ctwidgets import theory
from ctwidgets.course._lesson import Lesson, Simulated
from ctwidgets.exercises.questions import AnyQuestion, Choice, Number, Option
from ctwidgets.exercises.tasks import Task
from ctwidgets.scenario import Scenario

LESSON = Lesson(
    number=6,
    title="Finite populations",
    notebook="06-finite-populations.ipynb",
    minutes=25,
    blurb="Does a theory for an infinite population hold in a town of 1,000?",
    checked_questions=5,
)

APP = Scenario(beta=0.8, gamma=1 / 7, delta=1 / 7, pi=2 / 3)
BOTH = APP.replace(p=2 / 3)


def guesses() -> list[AnyQuestion]:
    return [
        Choice(
            id="finite/where",
            prompt="The theory gives the chance of a major outbreak in an infinite population. For "
            "which policy will it be furthest off in a town of 1,000?",
            options=[
                Option(
                    "No tracing, where outbreaks are largest",
                    "These outbreaks do exhaust the town, but only long after they have taken off.",
                ),
                Option(
                    "The app alone, where people are least alike",
                    "Two types make the theory harder to derive, but no less accurate.",
                ),
                Option(
                    "Both together, where R is closest to 1",
                    "Near the threshold an outbreak takes many cases to show which way it is "
                    "going.",
                    right=True,
                ),
            ],
        ),
        Choice(
            id="finite/larger",
            prompt="What happens to the histogram of final sizes as the town grows to 100,000?",
            options=[
                Option(
                    "Both humps stay, and get narrower",
                    "Whether it takes off stays random, but the size, if it does, becomes certain.",
                    right=True,
                ),
                Option(
                    "The two humps merge, as luck averages out",
                    "Luck averages out among many cases, but every outbreak starts with just one.",
                ),
                Option(
                    "Minor outbreaks vanish, with so many people to infect",
                    "The first case makes the same number of contacts in a town of any size.",
                ),
            ],
        ),
        Choice(
            id="finite/why",
            prompt="How can that be?",
            options=[
                Option(
                    "Outbreaks that are dying out can still pass 100 cases",
                    "And in a town of 1,000, that is all it takes to be called major.",
                    right=True,
                ),
                Option(
                    "The disease spreads more easily in a small town",
                    "It may feel more crowded, but the contact rate is the same, and more contacts "
                    "are wasted on people already infected.",
                ),
                Option(
                    "It is sampling error",
                    "That is always worth asking, but it is far too small to turn 0 into 7%.",
                ),
            ],
        ),
    ]


def questions() -> list[AnyQuestion]:
    chance = float(theory.outbreak_probability(APP))
    error = _standard_error(chance, 10_000)
    r = round(float(theory.r_combined(BOTH)), 2)
    return [
        Number(
            id="finite/error",
            prompt=f"A chance of about {chance:.2f} is estimated from 10,000 independent runs. "
            "What is the standard error of that estimate, to three decimals?",
            answer=error,
            tolerance=0.0005,
            mistakes={
                error**2: "That is the variance. Take its square root.",
                1.96 * error: "That is the margin of a 95% interval, about two standard errors.",
                100 * error: "That is for a single run, or in percentage points.",
            },
            hint="A share q estimated from N runs has standard error √(q(1 − q)/N).",
            solution=f"√({chance:.2f} × {1 - chance:.2f}/10,000) = {error:.3f}. So the third "
            "decimal in the table is mostly noise.",
        ),
        Choice(
            id="finite/more-runs",
            prompt="With manual tracing in a town of 1,000, major outbreaks come out a little "
            "smaller than the exact limit. What would close the gap?",
            options=[
                Option(
                    "A hundred times as many runs",
                    "That narrows the interval, but around the true value for a town of 1,000.",
                ),
                Option(
                    "Different random numbers",
                    "That moves the estimate within its interval, and the gap is wider than that.",
                ),
                Option("A larger town", "The gap is a finite-size effect.", right=True),
            ],
            hint="Compare the rows for n = 1,000 and n = 5,000. Is the gap inside the interval?",
            solution="The gap is larger than the sampling error, and shrinks from n = 1,000 to "
            "n = 5,000. The exact value is the limit as n grows.",
        ),
        Choice(
            id="finite/stays",
            prompt="One case arrives in a city of ten million, and the outbreak takes off. Which "
            "of these could you *not* have predicted closely?",
            options=[
                Option(
                    "The share infected in the end",
                    "It varies in a small town, but its spread shrinks like 1/√n.",
                ),
                Option(
                    "The day of the peak",
                    "It depends on how fast the first few cases got going.",
                    right=True,
                ),
                Option(
                    "The share infectious at the peak",
                    "The runs peak on different days, but at nearly the same height.",
                ),
            ],
            hint="What did lining up the clocks remove?",
            solution="Early luck shifts the whole curve by some days, in a city of any size.",
        ),
        Choice(
            id="finite/cutoff",
            prompt="Suppose the branching process with both kinds of tracing had to pass a million "
            "cases, not 1,000, to count as major. What would become of the paper's 0.011?",
            options=[
                Option(
                    "It would stay about the same",
                    "It would for R well above 1, where an outbreak of 1,000 almost never dies "
                    "out. Here every outbreak does.",
                ),
                Option(
                    "It would fall to almost 0", "With R below 1 the true chance is 0.", right=True
                ),
                Option(
                    "It would rise, since outbreaks have longer to grow",
                    "Any run that passes a million has passed 1,000, so the share cannot rise.",
                ),
            ],
            hint="Where is the curve above heading as the number of cases grows?",
            solution="The 0.011 is the chance of passing 1,000 cases before dying out. It tends to "
            "0 as the cut-off rises.",
        ),
        Number(
            id="finite/generations",
            prompt=f"If each component starts {r} new ones on average, how many components does an "
            "outbreak have in all, on average, counting the first?",
            answer=1 / (1 - r),
            tolerance=0.2,
            mistakes={
                r / (1 - r): "That leaves out the first component.",
                1 + r: "That stops after one generation.",
            },
            hint="Add up the generations: 1 + R + R² + …",
            solution=f"The sum is 1/(1 − {r}) = {1 / (1 - r):.1f} components, each of several "
            "people. It grows without bound as R approaches 1.",
        ),
    ]


def _standard_error(share: float, runs: int) -> float:
    return sqrt(share * (1 - share) / runs)


def _distance(a: float, b: float, runs: int) -> float:
    return abs(a - b) / hypot(_standard_error(a, runs), _standard_error(b, runs))


TASK = Task(
    id="finite",
    cases=[
        {"a": 0.637, "b": 0.629, "runs": 10_000},
        {"a": 0.014, "b": 0.067, "runs": 10_000},
        {"a": 0.5, "b": 0.1, "runs": 100},
    ],
    expected=_distance,
)
SLIPS = [
    ("abs(a - b)", "(a - b)"),
    (" + b * (1 - b) / runs", ""),
    ("sqrt(variance)", "variance"),
]


def quoted() -> dict[str, Any]:
    from ctwidgets import paper  # which brings in the simulators

    printed = paper.summarise().query("p > 0 and pi > 0 and n > 5000 and quantity == 'major'")
    return {
        "r_dm": theory.r_combined(BOTH),
        "chance": theory.outbreak_probability(APP),
        "size": theory.final_size(APP),
        "major_in_1000": Simulated("chance", BOTH, n=1000),
        "printed": printed["printed"].item(),
    }


GIVEN = "0.8 10% 95%"
