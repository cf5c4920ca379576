"""Random runs of the model. Every method is exact: there are no time steps."""

from ctwidgets.simulation import intervals
from ctwidgets.simulation._components import components
from ctwidgets.simulation._outbreak import outbreak
from ctwidgets.simulation._runs import branching, epidemics, warm_up

__all__ = ["branching", "components", "epidemics", "intervals", "outbreak", "warm_up"]
