"""SciPy's LSODA, for one thread at a time.

In SciPy 1.15 the solver keeps its state in globals, so two solutions at once raise an error or
spoil each other. Little is lost by taking turns, as most of a solution holds the GIL anyway.
"""

import os
from threading import RLock
from typing import Any

_turn = RLock()
if hasattr(os, "register_at_fork"):
    # A child forked in the middle of another thread's turn would wait for ever.
    os.register_at_fork(
        before=_turn.acquire, after_in_parent=_turn.release, after_in_child=_turn.release
    )


def odeint(*arguments: Any, **options: Any) -> Any:
    from scipy import integrate

    with _turn:
        return integrate.odeint(*arguments, **options)


def solve_ivp(*arguments: Any, **options: Any) -> Any:
    from scipy import integrate

    with _turn:
        return integrate.solve_ivp(*arguments, method="LSODA", **options)
