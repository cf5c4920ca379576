"""An author's markup, as HTML and as plain text."""

import html
import re

_SYMBOL = re.compile(r"\b(\w)_([A-Za-z0-9]{1,2})(?![A-Za-z0-9_])(\^ind)?")


def to_html(text: str) -> str:
    """HTML for an author's text: **bold**, *italic*, R_D, R_D^ind and blank lines. No tags."""
    text = html.escape(text, quote=False)
    text = re.sub(r"\*\*(.+?)\*\*", r"<strong>\1</strong>", text)
    text = re.sub(r"\*(\S.*?)\*", r"<em>\1</em>", text)
    text = _SYMBOL.sub(_symbol, text)
    return text.replace("\n\n", '<span class="ct-break"></span>')


def to_plain(text: str) -> str:
    """An author's text without its emphasis marks."""
    return re.sub(r"\*\*?(\S.*?)\*\*?", r"\1", text).replace("\n\n", " ")


def counted(number: int, singular: str, plural: str = "") -> str:
    """'1 person' or '1,200 people'."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def _symbol(match: re.Match[str]) -> str:
    if not match[3]:
        return f"{match[1]}<sub>{match[2]}</sub>"
    stack = f'<span class="ct-stack"><sub>{match[2]}</sub><sup>ind</sup></span>'
    return f'<span class="ct-symbol">{match[1]}{stack}</span>'
