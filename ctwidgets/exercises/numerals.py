"""Reading numbers as people type them. Nothing here evaluates the text."""

import math
import re
import unicodedata

MAX_LENGTH = 100
_EXAMPLES = "Write a number such as 0.25, 25% or 1/4."
_LOOKALIKES = str.maketrans("−–—‐‑⁄∕÷٫·", "-----///..")
_DECIMAL = re.compile(r"(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<gap>[ ,.'’])\d{3}((?P=gap)\d{3})*(?P<rest>[.,]\d+)?")


def parse_number(text: str) -> float:
    """The value of ``0.94``, ``0,94``, ``.94``, ``94 %``, ``47/50`` and the like.

    Raises a ValueError that says why if the text is unreadable or could mean two things.
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a string, not {text!r}")
    if len(text) > MAX_LENGTH:
        raise ValueError(f"That is {len(text)} characters long; the limit is {MAX_LENGTH}.")
    plain = " ".join("".join(map(_plain, text)).translate(_LOOKALIKES).lower().split())
    if not plain:
        raise ValueError(f"Nothing was typed. {_EXAMPLES}")
    typed = f"“{text.strip()}”"
    sign = -1 if plain.startswith("-") else 1
    unsigned = plain[1:] if plain[0] in "+-" else plain
    top, slash, bottom = unsigned.removesuffix("%").partition("/")
    if slash and re.fullmatch(r"\d+ \d{1,2}", top.strip()):
        raise ValueError(f"{typed} could be a mixed number or one fraction. {_EXAMPLES}")
    divisor = _unsigned(bottom, typed) if slash else 1
    if divisor == 0:
        raise ValueError(f"{typed} divides by zero.")
    value = sign * _unsigned(top, typed) / divisor / (100 if plain.endswith("%") else 1)
    if not math.isfinite(value):
        raise ValueError(f"{typed} is too large to use.")
    return value


def _plain(character: str) -> str:
    if unicodedata.category(character) == "Cf":  # invisible marks that come with pasted text
        return ""
    form = unicodedata.decomposition(character)
    if form.startswith(("<super>", "<sub>")):  # or 10² would become 102
        return character
    gap = " " if form.startswith("<fraction>") else ""  # or 1½ would become 11/2
    return gap + unicodedata.normalize("NFKC", character)


def _unsigned(part: str, typed: str) -> float:
    part = re.sub(r" ?([.,]) ?", r"\1", part.strip()) if part.strip()[:1] == "0" else part.strip()
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", part):
        raise ValueError(
            f"{typed} is ambiguous: the comma could mark decimals or thousands. "
            f"Write {part.replace(',', '.')} or {part.replace(',', '')}."
        )
    if _DECIMAL.fullmatch(part):
        return float(part.replace(",", "."))
    grouped = _GROUPED.fullmatch(part)
    if grouped and not (grouped["rest"] or "").startswith(grouped["gap"]):
        return float(part.replace(grouped["gap"], "").replace(",", "."))
    raise ValueError(f"{typed} could not be read as a number. {_EXAMPLES}")
