"""What an answer is and how it is judged. `ctwidgets.widgets.Question` puts one on a page."""

from ctwidgets.exercises.course import check
from ctwidgets.exercises.numerals import parse_number
from ctwidgets.exercises.questions import Choice, Curve, Number, Option, Verdict

__all__ = ["Choice", "Curve", "Number", "Option", "Verdict", "check", "parse_number"]
