"""Hundreds of outbreaks in a town, at about 200 bytes each. towns.js reads them.

Outbreaks with one seed and different plans have whole branches in common: the same people, who
infect as many others after about the same waits. So each is written depth first, with every time
counted from the one before it in that person's life, and compression finds the repeats.
"""

import base64
import json
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

# Times are rounded up to a tick, so the picture of each whole day is exact.
TICKS_A_DAY = 8
_ZERO = ord("(")  # each number is one character, which JSON seldom has to escape


def pack(towns: Iterable[tuple[pd.DataFrame, Sequence[bool]]], **others: Any) -> str:
    """Finished outbreaks, each with who in its town has the app, and any other plain values."""
    columns: dict[str, list[int]] = defaultdict(list)
    for people, phones in towns:
        _write(people, columns)
        columns["spared_phones"] += phones[len(people) :]
    texts = {name: "".join(chr(_ZERO + n) for n in numbers) for name, numbers in columns.items()}
    whole = {"columns": texts, "ticks": TICKS_A_DAY, "zero": _ZERO, **others}
    text = json.dumps(whole, ensure_ascii=False, separators=(",", ":"))
    # Short matches cost more than they save here, and this strategy passes them over.
    deflate = zlib.compressobj(9, memLevel=7, strategy=zlib.Z_FILTERED)
    return base64.b64encode(deflate.compress(text.encode()) + deflate.flush()).decode()


def _write(people: pd.DataFrame, columns: dict[str, list[int]]) -> None:
    infected, onset, ended, notified = (
        np.nan_to_num(np.ceil(people[name].to_numpy() * TICKS_A_DAY), nan=-1).astype(int).tolist()
        for name in ("infected_at", "infectious_at", "ended_at", "notified_at")
    )
    parents, senders, apps = (people[name].tolist() for name in ("parent", "notified_by", "app"))
    children: list[list[int]] = [[] for _ in parents]
    for row, parent in enumerate(parents[1:], start=1):
        children[parent].append(row)

    waiting = [0]
    while waiting:
        row = waiting.pop()
        columns["children_and_phone"].append(2 * len(children[row]) + apps[row])
        # Zero is for someone who was traced before they became infectious.
        columns["latency"].append(0 if onset[row] < 0 else 1 + onset[row] - infected[row])
        now = max(infected[row], onset[row])
        for child in children[row]:
            columns["wait"].append(infected[child] - now)
            now = infected[child]
        columns["last_wait"].append(ended[row] - now)
        if senders[row] < 0:
            columns["sender"].append(0)
        else:
            columns["sender"].append(1 + [parents[row], *children[row]].index(senders[row]))
            columns["lateness"].append(notified[row] - ended[row])
        waiting += reversed(children[row])
