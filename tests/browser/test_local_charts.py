"""A chart drawn from its data looks like bqplot's. tests/whole_course tries every explorer's."""

from tests.support import charts

# Between them: a map, turned labels, steps, sized dots, flat boxes and named ticks.
FEW = ["UptakeExplorer", "BranchingExplorer", "TreeExplorer", "SuperspreadingExplorer"]
SIZES = """el => [
  el.clientWidth, el.clientHeight,
  ...["width", "height"].map((side) => el.firstChild.viewBox.baseVal[side]),
]"""


def test_a_chart_looks_like_the_live_one_and_follows_its_size(open_cells, tmp_path):
    page = open_cells(*charts.cells(FEW, tmp_path), dark=True)
    assert charts.differences(page, tmp_path) == []

    chart = page.locator(".chart-sampler")
    letters = "el => el.querySelector('.axislabel').getBoundingClientRect().width"
    before = chart.evaluate(letters)
    chart.evaluate("el => el.style.cssText = 'width: 320px; min-height: 500px'")
    page.wait_for_function(
        f"String(({SIZES})(document.querySelector('.chart-sampler'))) === '320,500,320,500'"
    )
    assert abs(chart.evaluate(letters) - before) < 1
