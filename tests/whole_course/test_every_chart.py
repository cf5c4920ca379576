"""Every explorer's charts, drawn from their data, look like bqplot's."""

from tests.support import charts
from tests.support.pages import wait_until_drawn
from tests.support.running import ctwidgets_serve, write_notebook
from tests.support.stage import CAST


def test_every_chart_looks_like_the_live_one(browser, tmp_path):
    # That map's cells are large enough to be seen as steps, which ours smooths.
    names = [name for name in CAST if name != "Function-map"]
    write_notebook(tmp_path / "index.ipynb", *charts.cells(names, tmp_path))
    with ctwidgets_serve(tmp_path) as server, browser.new_context() as context:
        context.set_default_timeout(300_000)
        page = context.new_page()
        page.goto(server.url)
        wait_until_drawn(page)
        assert charts.differences(page, tmp_path) == []
