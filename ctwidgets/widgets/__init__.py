"""Explorers and questions for any notebook. Each is built in one line and shows itself."""

from ctwidgets.widgets.explorers.component import ComponentExplorer
from ctwidgets.widgets.explorers.critical import CriticalExplorer
from ctwidgets.widgets.explorers.digital import DigitalExplorer
from ctwidgets.widgets.explorers.digital_map import DigitalMapExplorer
from ctwidgets.widgets.explorers.hump import HumpExplorer
from ctwidgets.widgets.explorers.offspring import OffspringExplorer
from ctwidgets.widgets.explorers.outbreak_tree import TreeExplorer
from ctwidgets.widgets.explorers.person_time import PersonTimeExplorer
from ctwidgets.widgets.explorers.renewal import RenewalExplorer
from ctwidgets.widgets.explorers.side_by_side import SideBySideExplorer
from ctwidgets.widgets.explorers.squared import SquaredExplorer
from ctwidgets.widgets.quiz.guess import Guess
from ctwidgets.widgets.quiz.progress import Progress
from ctwidgets.widgets.quiz.question import Question

__all__ = [
    "ComponentExplorer",
    "CriticalExplorer",
    "DigitalExplorer",
    "DigitalMapExplorer",
    "Guess",
    "HumpExplorer",
    "OffspringExplorer",
    "PersonTimeExplorer",
    "Progress",
    "Question",
    "RenewalExplorer",
    "SideBySideExplorer",
    "SquaredExplorer",
    "TreeExplorer",
]
