"""The two-type component's backward equation, solved for many points at once.

Members of type i kill the component at rate h_i. The chance y that it has been killed obeys
y' = h − (γ+h) y + (1−y)(a y), and W' = J(y) W. Since y = T(t) h, where T(t) is the integral
of W so far, W and T are the whole state. Inside this module the point is the last axis of
every array, so that numpy's inner loops run over points.
"""

import numpy as np
from numpy.typing import NDArray

from ctwidgets.scenario import FloatArray

ORDER = 14
# The most that a step times the fastest rate may be, if fast modes are to keep decaying.
STABLE_STEP = 4.5
BATCH = 5000
MAX_STEPS = 5000
# An entry far smaller than its row gets this many steps to come within this many tolerances
# of itself. That can be out of reach, as the error bound is no finer than rounding error.
SMALL_ENTRY_STEPS, SMALL_ENTRY_SLACK = 60, 100


def integrate_person_time(
    a: FloatArray, gamma: FloatArray, kill: FloatArray, tolerance: float
) -> FloatArray:
    """T = ∫W dt, shape (n, 2, 2), from a (n, 2, 2), gamma (n) and kill (n, 2) above 0."""
    result = np.empty((2, 2, len(a)))
    for start in range(0, len(a), BATCH):
        batch = slice(start, start + BATCH)
        result[..., batch] = _integrate(
            a[batch].transpose(1, 2, 0).copy(), gamma[batch], kill[batch].T.copy(), tolerance
        )
    return result.transpose(2, 0, 1)


def jacobian(a: FloatArray, leave: FloatArray, y: FloatArray) -> FloatArray:
    """J(y), where `leave` is γ + h."""
    result = np.maximum(1 - y, 0)[:, None] * a
    diagonal = leave + _apply(a, y)
    result[0, 0] -= diagonal[0]
    result[1, 1] -= diagonal[1]
    return result


def killed_chance(a: FloatArray, leave: FloatArray, kill: FloatArray) -> FloatArray:
    """y(∞). The equation is concave, so Newton's method falls to it steadily from 1."""
    y = np.ones_like(kill)
    while True:
        previous = y
        y = _apply(_minus_inverse(jacobian(a, leave, y)), kill + y * _apply(a, y))
        y = np.minimum(y, previous)
        if not np.any(y < previous * (1 - 1e-9)):
            return y


def _integrate(a: FloatArray, gamma: FloatArray, kill: FloatArray, tolerance: float) -> FloatArray:
    leave = gamma + kill
    y_end = killed_chance(a, leave, kill)
    k_end = _minus_inverse(jacobian(a, leave, y_end))
    # Measured against the time to the first event, not the row's sum: when δ is small, T is
    # huge and nearly singular, and R^ind depends on what little tells its rows apart.
    allowed = tolerance * kill / (leave + a.sum(axis=1))
    w = np.eye(2)[..., None].repeat(len(gamma), axis=-1)
    t = np.zeros_like(a)
    result = np.empty_like(a)
    active: NDArray[np.intp] = np.arange(len(gamma))
    # Reused, because fresh memory for every step costs as much as the arithmetic.
    workspace = np.empty(2 * (ORDER + 1) * a.size)
    for steps in range(MAX_STEPS):
        _step(a, leave, kill, w, t, tolerance, workspace)
        tail, error = _tail(a, kill, y_end, k_end, w, t)
        total = t + tail
        done = np.all(error <= allowed, axis=0)
        if steps < SMALL_ENTRY_STEPS:
            smallest = np.where(total > 0, total * kill, np.inf).min(axis=1)
            done &= np.all(error <= SMALL_ENTRY_SLACK * tolerance * smallest, axis=0)
        if done.any():
            result[..., active[done]] = total.compress(done, axis=-1)
            if done.all():
                return result
            kept = np.flatnonzero(~done)
            active = active[kept]
            a, leave, kill, y_end, k_end, allowed, w, t = (
                x.take(kept, axis=-1) for x in (a, leave, kill, y_end, k_end, allowed, w, t)
            )
    raise ArithmeticError(f"a component's person-time did not settle in {MAX_STEPS} steps")


def _step(
    a: FloatArray,
    leave: FloatArray,
    kill: FloatArray,
    w: FloatArray,
    t: FloatArray,
    tolerance: float,
    workspace: FloatArray,
) -> None:
    """Advance w and t in place, each point by as long a step as its Taylor series allows."""
    ws, js = workspace[: 2 * (ORDER + 1) * a.size].reshape(2, ORDER + 1, *a.shape)
    ws[0] = w
    js[0] = jacobian(a, leave, _apply(t, kill))
    slope = np.zeros((2, *a.shape))  # ∂J/∂y, a constant
    for i in range(2):
        slope[i, i] -= a[i]
        slope[:, i, i] -= a[i]
    for k in range(1, ORDER + 1):
        np.einsum("kimn,kmjn->ijn", js[k - 1 :: -1], ws[:k], out=ws[k])
        ws[k] *= 1 / k
        if k < ORDER:
            np.einsum("mijn,mn->ijn", slope, _apply(ws[k - 1], kill) * (1 / k), out=js[k])
    # Two coefficients, since either may be near 0 by chance.
    last = (np.abs(ws[-2:]).sum(axis=2) / (1 + w.sum(axis=1))).max(axis=1) / tolerance
    fastest = np.abs(js[0]).sum(axis=1).max(axis=0)
    step = 1 / np.maximum(
        np.maximum(last[0] ** (1 / (ORDER - 1)), last[1] ** (1 / ORDER)), fastest / STABLE_STEP
    )
    powers = js.reshape(-1, len(step))[: ORDER + 2]
    powers[0] = 1
    for k in range(ORDER + 1):
        np.multiply(powers[k], step, out=powers[k + 1])
    np.einsum("kijn,kn->ijn", ws, powers[:-1], out=w)
    powers[1:] *= 1 / np.arange(1, ORDER + 2)[:, None]
    t += np.einsum("kijn,kn->ijn", ws, powers[1:])


def _tail(
    a: FloatArray,
    kill: FloatArray,
    y_end: FloatArray,
    k_end: FloatArray,
    w: FloatArray,
    t: FloatArray,
) -> tuple[FloatArray, FloatArray]:
    """The rest of the integral of W, and a bound on each row's error, times h.

    The linear part is −J(∞)⁻¹W. What that leaves of y(∞) is known, and is split between the
    types as the row of W is. The split is exact once both rows agree, which they soon do in
    just those cases where y itself is slow to settle.
    """
    linear = np.einsum("imn,mjn->ijn", k_end, w)
    to_go = y_end - _apply(t, kill)
    # The same distance from y' instead, which keeps the error of earlier steps out of it.
    to_go = _apply(linear, kill) + _apply(k_end, to_go * _apply(a, to_go))
    rest = _apply(k_end, to_go * _apply(a, to_go))
    alive = np.abs(w)  # a row that has died away may hold rounding error of either sign
    speed = _apply(alive, kill) + 1e-250
    share = alive / speed[:, None]
    # Each row of these adds up to 1, so the smaller column shows their gap more precisely.
    first, second = (share * kill).transpose(1, 0, 2)
    minor = np.where(first[0] < second[0], first, second)
    gap = np.maximum(np.abs(minor[0] - minor[1]) - 1e-15 * minor[0], 0)
    error = gap * np.minimum(np.abs(rest), y_end * (speed / kill)[::-1])
    return linear + rest[:, None] * share, error


def _apply(matrix: FloatArray, vector: FloatArray) -> FloatArray:
    return np.einsum("ijn,jn->in", matrix, vector)


def _minus_inverse(m: FloatArray) -> FloatArray:
    determinant = m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0]
    return np.array([[-m[1, 1], m[0, 1]], [m[1, 0], -m[0, 0]]]) / determinant
