"""A small table of results."""

from collections.abc import Sequence

from ctwidgets.widgets.parts.text import Text, rich


class Table(Text):
    def __init__(self) -> None:
        super().__init__(tone="table")

    def fill(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """The first cell of each row is its heading."""
        head = "".join(f'<th scope="col">{rich(cell)}</th>' for cell in header)
        body = "".join(
            f'<tr><th scope="row">{rich(name)}</th>'
            + "".join(f"<td>{rich(cell)}</td>" for cell in cells)
            + "</tr>"
            for name, *cells in rows
        )
        self.value = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
