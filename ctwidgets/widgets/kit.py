"""All that a picture of one's own needs. docs/building.md has an example."""

from ctwidgets.widgets.base.explorer import Explorer
from ctwidgets.widgets.charts import palette
from ctwidgets.widgets.charts.axis import Axis
from ctwidgets.widgets.charts.marks import set_marks
from ctwidgets.widgets.charts.plot import Plot
from ctwidgets.widgets.controls.options import Options
from ctwidgets.widgets.controls.slider import Slider

__all__ = ["Axis", "Explorer", "Options", "Plot", "Slider", "palette", "set_marks"]
