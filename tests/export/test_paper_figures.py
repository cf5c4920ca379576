"""docs/paper.md names the files that `--figures` writes."""

import re
from collections import Counter

import nbformat

from ctwidgets.export import figures
from ctwidgets.server.lessons import course_folder, shown_cells
from tests.support.running import REPO

TABLE = (REPO / "docs/paper.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| (Figure \d\w?|Table \d).*? \| `(.+?)` \| `(\w+)`", TABLE)


def test_each_of_the_papers_figures_has_a_file_that_shows_its_explorer():
    assert " ".join(label.split()[1] for label, _, _ in ROWS) == "1 2 3 4a 4b 5a 6 7a 7b 3"
    written, kinds = Counter(), {}
    for path in [*course_folder().glob("*.ipynb"), figures.PAPER]:
        for cell in shown_cells(nbformat.read(path, 4)).values():
            for kind in re.findall(r"widgets\.(\w+)Explorer\(", cell.source):
                words = re.sub(r"(?<=.)([A-Z])", r"-\1", kind).lower()
                name = figures.file_name(path, words, cell.metadata.get("tags", []))
                written[name] += 1
                kinds[name] = f"{kind}Explorer"
    for _, name, explorer in ROWS:
        assert (written[name], kinds[name]) == (1, explorer)
