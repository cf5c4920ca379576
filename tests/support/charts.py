"""Compares the charts that our script draws from data with those that bqplot draws."""

import json
from base64 import b64encode
from pathlib import Path

import ipywidgets
import numpy as np

from ctwidgets.widgets import kit
from ctwidgets.widgets.core.page.linking import linked
from ctwidgets.widgets.core.page.panel import Panel
from ctwidgets.widgets.core.page.saving import unfinished
from ctwidgets.widgets.local.charts import chart_traits
from tests.support.running import REPO
from tests.support.stage import CAST

_COMPARE = (REPO / "tests/support/images.js").read_text(encoding="utf-8").replace("export ", "")
_SIDE = 12  # pixels, of the squares whose mean colours are compared
_MOST_GAP = 0.6 / _SIDE  # a little over half of what a black line one pixel wide would make
_DRAW = """(live, traits) => {
  const { LocalPart } = loadOurs("widgets/core/page/local_part.js");
  const ours = Object.assign(document.createElement("div"), { className: live.className });
  live.replaceWith(ours);
  loadOurs(traits.script).default(new LocalPart(traits), ours);
}"""
_TEXTS = """el => [...el.querySelectorAll("text")]
  .filter((text) => text.textContent && text.getBoundingClientRect().width)
  .map((text) => text.textContent.replace("−", "-"))"""


def sampler():
    """A plot with every shape, dash and usual format of ticks that the kit offers."""
    x = kit.Axis("Wide", 1e-2, 1e7, log=True)
    plot = kit.Plot("Sampler", x, kit.Axis("<b>Signed</b>", -1.5, 1.5, ".1f"))
    shapes = "circle", "square", "diamond", "triangle-up", "triangle-down", "cross"
    for place, shape in enumerate(shapes):
        kit.set_marks(plot.dots(kit.palette.INK, marker=shape, size=300), 10.0**place, 1.2)
    xs = np.geomspace(1e-3, 1e8, 400)
    for lift, style in enumerate(("solid", "dashed", "dotted")):
        ys = np.where(abs(np.log10(xs) - 3) < 0.3, np.nan, np.sin(np.log(xs)) - lift / 2)
        kit.set_marks(plot.line(kit.palette.APP, style=style), xs, ys)
    kit.set_marks(plot.text(align="end", dx=-4, dy=9), [1, 1e5], 0, text=["a < b", "<i>c</i>"])
    plot.describe("")
    return plot


def charts(names, file):
    """For a notebook: these explorers' plots, one under another. Writes their traits to `file`."""
    explorers = {name: CAST[name]() for name in names}
    for work in list(unfinished):
        work.finish()
    plots = {"sampler": sampler()} | {
        f"{name}-{number}": plot
        for name, explorer in explorers.items()
        for number, plot in enumerate(explorer._plots)
    }
    for name, plot in plots.items():
        plot.figure.add_class(f"chart-{name}")
        plot.layout.flex, plot.layout.display = "none", None
    found = {name: chart_traits(plot.figure) for name, plot in plots.items()}
    Path(file).write_text(json.dumps(found, allow_nan=False), encoding="utf-8")
    return Panel([ipywidgets.VBox(list(plots.values()))], "charts")


def cells(names, folder):
    """The cells of that notebook."""
    start = f"import sys; sys.path.append({str(REPO)!r})\nfrom tests.support.charts import charts"
    return start, f"charts({list(names)!r}, {str(folder / 'traits.json')!r})"


def differences(page, folder):
    """Redraw each chart of that notebook's page by our script, and describe those that change."""
    scripts = linked(["widgets/local/chart.js", "widgets/core/page/local_part.js"])
    page.add_script_tag(content=f"{_COMPARE}; window.loadOurs = {scripts}")
    found = []
    for name, traits in json.loads((folder / "traits.json").read_text(encoding="utf-8")).items():
        assert traits, f"{name} has no traits"
        chart = page.locator(f".chart-{name}")
        chart.locator(".curve, .object_grp").first.wait_for(state="attached")
        texts, before = chart.evaluate(_TEXTS), chart.screenshot(path=folder / f"{name} live.png")
        chart.evaluate(_DRAW, traits)
        after = chart.screenshot(path=folder / f"{name} ours.png")
        pictures = [b64encode(each).decode() for each in (before, after)]
        size = [int.from_bytes(before[at : at + 4], "big") for at in (16, 20)]
        area = {"x": 0, "y": 0, "width": size[0], "height": size[1]}
        worst = page.evaluate("given => worstSquare(...given)", [*pictures, area, 0, _SIDE])
        if worst["gap"] > _MOST_GAP:
            found.append(f"{name}: {worst}; both pictures are in {folder}")
        if (ours := chart.evaluate(_TEXTS)) != texts:
            found.append(f"{name}: {ours} in place of {texts}")
    return found
