"""The two-type component's backward equation, solved for many points at once.

With y the chance of having been killed, y' = h − (γ+h)y + (1−y)(a y), and W' = J(y) W.
Since y = T(t) h, where T(t) = ∫W, the pair (W, T) is the whole state. Here the point is the
last axis of every array, so that numpy's inner loops run over points.
"""

import numpy as np

from ctwidgets.scenario import FloatArray

TOLERANCE = 1e-10
ORDER = 16
# The most that a step times the fastest rate may be, if fast modes are to keep decaying.
STABLE_STEP = 4.5
# Points per batch: few enough for their Taylor coefficients to stay in the cache.
BATCH = 1024
MAX_STEPS = 2000
IDENTITY = np.eye(2)[:, :, None]


def integrate_person_time(a: FloatArray, gamma: FloatArray, kill: FloatArray) -> FloatArray:
    """T = ∫W dt, shape (n, 2, 2), from a (n, 2, 2), gamma (n) and kill (n, 2) above 0."""
    result = np.empty_like(a)
    for start in range(0, len(a), BATCH):
        batch = slice(start, start + BATCH)
        solved = _integrate(a[batch].transpose(1, 2, 0).copy(), gamma[batch], kill[batch].T.copy())
        result[batch] = solved.transpose(2, 0, 1)
    return result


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
    for _ in range(MAX_STEPS):
        previous = y
        y = _apply(_minus_inverse(jacobian(a, leave, y)), kill + y * _apply(a, y))
        if np.all(y > previous * (1 - 1e-9)):
            break
    return y


def _integrate(a: FloatArray, gamma: FloatArray, kill: FloatArray) -> FloatArray:
    leave = gamma + kill
    y_end = killed_chance(a, leave, kill)
    k_end = _minus_inverse(jacobian(a, leave, y_end))
    w = np.broadcast_to(IDENTITY, a.shape).copy()
    t = np.zeros_like(a)
    result = np.empty_like(a)
    active = np.arange(len(gamma))
    for _ in range(MAX_STEPS):
        w, t = _step(a, leave, kill, w, t)
        tail, error = _tail(a, kill, y_end, k_end, w, t)
        allowed = TOLERANCE * kill / leave + 1e-14 * y_end
        done = np.all(error <= allowed, axis=0)
        if done.any():
            result[..., active[done]] = (t + tail)[..., done]
            if done.all():
                return result
            active, a, leave, kill, y_end, k_end, w, t = (
                x.compress(~done, axis=-1) for x in (active, a, leave, kill, y_end, k_end, w, t)
            )
    raise ArithmeticError(f"a component's person-time did not settle in {MAX_STEPS} steps")


def _step(
    a: FloatArray, leave: FloatArray, kill: FloatArray, w: FloatArray, t: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """One Taylor step, each point taking the longest that its own coefficients allow."""
    ws = np.empty((ORDER + 1, *a.shape))
    js = np.empty((ORDER, *a.shape))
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
    last = (np.abs(ws[-2:]).sum(axis=2) / (1 + w.sum(axis=1))).max(axis=1) / TOLERANCE
    fastest = np.abs(js[0]).sum(axis=1).max(axis=0)
    step = 1 / np.maximum(
        np.maximum(last[0] ** (1 / (ORDER - 1)), last[1] ** (1 / ORDER)), fastest / STABLE_STEP
    )
    powers = np.ones((ORDER + 2, len(step)))
    np.cumprod(np.broadcast_to(step, powers[1:].shape), axis=0, out=powers[1:])
    integrals = powers[1:] / np.arange(1, ORDER + 2)[:, None]
    return np.einsum("kijn,kn->ijn", ws, powers[:-1]), t + np.einsum("kijn,kn->ijn", ws, integrals)


def _tail(
    a: FloatArray,
    kill: FloatArray,
    y_end: FloatArray,
    k_end: FloatArray,
    w: FloatArray,
    t: FloatArray,
) -> tuple[FloatArray, FloatArray]:
    to_go = y_end - _apply(t, kill)
    rest = _apply(k_end, to_go * _apply(a, to_go))
    speed = np.maximum(_apply(w, kill), 1e-300)
    share = w / speed[:, None]
    gap = np.abs(share[0, 0] - share[1, 0]) * kill[0]
    error = gap * np.minimum(np.abs(rest), y_end * (speed / kill)[::-1])
    return np.einsum("imn,mjn->ijn", k_end, w) + rest[:, None] * share, error


def _apply(matrix: FloatArray, vector: FloatArray) -> FloatArray:
    return np.einsum("ijn,jn->in", matrix, vector)


def _minus_inverse(m: FloatArray) -> FloatArray:
    return np.array([[-m[1, 1], m[0, 1]], [m[1, 0], -m[0, 0]]]) / (
        m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0]
    )
