"""All that the mission says, in the form that its cards' scripts take."""

import math
from collections.abc import Sequence
from typing import Any

from ctwidgets import theory
from ctwidgets.course import mission as rules
from ctwidgets.course.mission import (
    BUDGET,
    DISEASES,
    EVERY_DISEASE,
    FULL_MARKS,
    RETIRED,
    TRIES,
    Disease,
    Plan,
    Try,
)
from ctwidgets.exercises.markup import counted, to_html
from ctwidgets.exercises.wording import CARD

# exercises/wording.py explains the blanks.
_WORDS = {
    "heading": "The minister's verdict",
    "submit": "Submit plan {number} of {most}",
    "settled": "Settled",
    "next": "Next disease",
    "watch_best": "Watch the best plan",
    "is_settled": "This disease is settled.",
    "off_budget": "This plan spends {coins|coin|coins}. Spend exactly {budget}.",
    "repeated": "You have submitted this plan already. Move a coin first.",
    "gone_on": "Next, the **{name}**. Its file and its town are above.",
    "has_best": "The town above now has the best plan.",
    "plan": "Plan {number}",
    "best": "**Best**",
    "score": "**Your score: {points} of {most}.**",
    "tie_break": "Tie-break (first plans): {first}.",
    "still_counts": (
        "The {name} has replaced the {old}, which counts until you submit a plan against the "
        "{name}."
    ),
    "replaced": (
        "You also have {points|point|points} against the {old}, which the {name} has replaced."
    ),
    "moral": (
        "**No one plan stops all three.** Tracing needs a diagnosis to start it, a link that it "
        "can follow, and time to get ahead. Each best plan buys what its disease leaves you short "
        "of. Here is how each does against the others."
    ),
    "against": "Points against",
    "best_of": "The {name}'s best plan",
    "saved": CARD["saved"],
    "not_saved": CARD["not_saved"],
    "paper_heading": "Your plans",
    "paper_task": (
        f"Write how your {BUDGET} coins go on the levers. The lesson's page gives the points."
    ),
    "paper_disease": "**Against the {name}**",
}
WORDS: dict[str, Any] = {name: to_html(text) for name, text in _WORDS.items()}
WORDS["columns"] = ["Coins on", *(lever.capitalize() for lever in Plan._fields), "Points"]

RULES = {
    "budget": BUDGET,
    "most": TRIES,
    "fullMarks": FULL_MARKS,
    "levers": list(Plan._fields),
    "current": [each.name for each in DISEASES],
    "retired": {new: old.name for new, old in RETIRED.items()},
    "diseases": {
        name: {
            "id": each.id,
            "prompt": f"Mission: spend {BUDGET} coins against the {name}.",
            "hint": to_html(f"**Think it over.** {each.hint}"),
            "debrief": to_html(f"**Why the best plan wins.** {each.debrief}"),
        }
        for name, each in EVERY_DISEASE.items()
    },
}


def file(disease: Disease) -> dict[str, Any]:
    """What the reader is told of a disease."""
    today = disease.today
    facts = {
        "R₀": f"{theory.r0(today):.1f}",
        "Contact rate β": f"{today.beta:g}",
        "Get diagnosed": f"{today.testing_fraction:.0%}",
        "Latent days": f"{today.latent_period:g}",
        "Strangers": f"{today.strangers:.0%}",
    }
    dossier = to_html(f"**The {disease.name}.** {disease.dossier}")
    return {"dossier": dossier, "facts": list(map(list, facts.items()))}


def scored(disease: Disease, plan: Plan) -> dict[str, str]:
    """The ``response`` to save for a plan that spends the budget, and the ``verdict`` to show."""
    latest = Try(plan, rules.points(disease.today, plan))
    return {"response": rules.to_text([latest]), "verdict": to_html(verdict(disease, latest))}


def verdict(disease: Disease, latest: Try) -> str:
    def course(plan: Plan) -> str:
        rate = rules.growth(disease.today, plan)
        days = math.log(2) / abs(rate)
        # Near the threshold, the growth rate's accuracy supports no more digits than this.
        every = "only after months" if days >= 99 else f"every {days:.2g} days"
        return f"{'double' if rate > 0 else 'halve'} {every}"

    cost = theory.isolated_per_diagnosis(rules.funded(disease.today, latest.plan))
    stops = rules.growth(disease.today, latest.plan) < 0
    return (
        f"**{counted(latest.points, 'point')}. "
        f"{'You stop the epidemic' if stops else 'An epidemic can still take off'}.** In a large "
        f"population, cases {course(latest.plan)}; with nothing spent they {course(Plan())}. "
        f"Tracing isolates {cost:.1f} infected people per diagnosis."
    )


def best_plans(diseases: Sequence[Disease]) -> dict[str, Any]:
    """By name, each one's best ``plan``, and the points that it gets ``against`` each of them."""

    def best(disease: Disease) -> dict[str, Any]:
        plan = rules.best_plan(disease.today)
        against = {other.name: rules.points(other.today, plan) for other in diseases}
        return {"plan": list(plan), "against": against}

    return {each.name: best(each) for each in diseases}
