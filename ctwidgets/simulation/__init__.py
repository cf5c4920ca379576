"""Random runs of the model. Every method is exact: there are no time steps."""

from ctwidgets.simulation._components import components
from ctwidgets.simulation._outbreak import outbreak

__all__ = ["components", "outbreak"]
