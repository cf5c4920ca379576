"""A tick's number as bqplot writes it, for the usual d3 formats."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

_FORMAT = re.compile(r"(?P<commas>,?)(?:\.(?P<digits>\d))?(?P<trim>~?)(?P<kind>[dfg%])")


def tick_text(value: float, format: str | None) -> str | None:
    """None if the format is not one of those."""
    parts = _FORMAT.fullmatch(format or "")
    if not parts:
        return None
    kind, digits = parts["kind"], int(parts["digits"] or 6)
    # Decimals, since JavaScript rounds a half upwards and Python's floats to the even digit.
    number, suffix = Decimal(abs(value) * 100 if kind == "%" else abs(value)), ""
    if kind == "g":
        digits = max(digits, 1)
        number = Context(digits, ROUND_HALF_UP).plus(number)
        power = number.adjusted() if number else 0
        if not -7 < power < digits:
            number, suffix, power = number.scaleb(-power), f"e{power:+d}", 0
        digits -= power + 1
    unit = Decimal(1).scaleb(0 if kind == "d" else -digits)
    number = number.quantize(unit, context=Context(400, ROUND_HALF_UP))
    text = f"{number:{parts['commas']}f}"
    if parts["trim"] and "." in text:
        text = text.rstrip("0").removesuffix(".")
    return f"{'-' if value < 0 and number else ''}{text}{suffix}{'%' if kind == '%' else ''}"
