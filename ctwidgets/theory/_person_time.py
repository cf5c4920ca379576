"""One component's mean infectious person-time, in closed form wherever there is one."""

import numpy as np

from ctwidgets._draft import unless_drafting
from ctwidgets.scenario import FloatArray
from ctwidgets.theory._points import Mask, Points, require_enough_testing, select
from ctwidgets.theory._taylor import integrate_person_time

# A component that only just sustains itself lasts for about 1/√(βδ), a time that rounding
# error in its other rates would blur if δ/β were any smaller.
LEAST_TESTING = 1e-16
# With few points the solver's time goes on calling numpy, so more digits are cheap. With many
# it goes on arithmetic, and a map of R must keep up with a slider.
TOLERANCE, MAP_TOLERANCE, MAP_POINTS = 2e-10, 1e-7, 2000


def unmixed(points: Points) -> Mask:
    """Where a component holds only its root's type."""
    return (points.p == 0) | (points.delta == 0) | (points.beta == 0) | apart(points)


def clustered(points: Points) -> Mask:
    return (points.app_clustering > 0) & (points.pi > 0) & (points.pi < 1)


def apart(points: Points) -> Mask:
    """Where app-users and non-users never meet."""
    return clustered(points) & (points.app_clustering == 1)


def types_alike(points: Points) -> Mask:
    """Where having the app changes nothing about a person's links."""
    return (points.pi == 0) | (points.app_reliability == 0) | (points.p == 1)


def one_type(points: Points) -> Mask:
    """Where the model is that of manual tracing alone, with link chance 1 − `missed_share`."""
    return types_alike(points) | (points.pi == 1)


def members_alike(points: Points) -> Mask:
    """Where it makes no difference in which order a component's members are infectious."""
    return one_type(points) | unmixed(points)


def missed_share(points: Points) -> FloatArray:
    """The chance that a link is not traceable, at points with `one_type`."""
    return (1 - points.p) * np.where(points.pi == 1, 1 - points.app_reliability, 1)


def one_type_time(birth: FloatArray, gamma: FloatArray, kill: FloatArray) -> FloatArray:
    """A, the positive root of birth·kill·A² − (birth − γ − kill)·A = 1."""
    x = birth - gamma - kill
    total = np.abs(x) + np.sqrt(x * x + 4 * birth * kill)
    # Each form of the root adds numbers of one sign on its own side of x = 0.
    return np.where(x > 0, total, 2) / np.where(x > 0, 2 * birth * kill, total)


def times(
    points: Points, *, lump: Mask, kill: FloatArray | None = None, tolerance: float = TOLERANCE
) -> FloatArray:
    """T, shape (n, 2, 2), for components killed at rate kill[:, i] per type-i member (δ).

    Where `lump` holds, every member is counted as the root's type. That has a closed form,
    and the caller vouches that it leaves their result unchanged.
    """
    a = points.traceable_rates
    if kill is None:
        kill = np.stack([points.delta, points.delta], axis=-1)
    result = np.zeros_like(a)
    for i in range(2):
        result[:, i, i] = one_type_time(a[:, i, 0] + a[:, i, 1], points.gamma, kill[:, i])
    mixed = ~(lump | unmixed(points))
    if mixed.any():
        require_enough_testing(select(points, mixed), LEAST_TESTING, "the combined model")
        result[mixed] = integrate_person_time(a[mixed], points.gamma[mixed], kill[mixed], tolerance)
    return result


def times_for_r(points: Points) -> FloatArray:
    """As much of T as a reproduction number depends on."""
    tolerance = MAP_TOLERANCE if len(points.beta) > MAP_POINTS else TOLERANCE
    return times(points, lump=one_type(points), tolerance=unless_drafting(tolerance, 1e-3))


def largest_eigenvalue(matrix: FloatArray) -> FloatArray:
    """Of each 2×2 matrix whose off-diagonal entries are at least 0."""
    first, last = matrix[..., 0, 0], matrix[..., 1, 1]
    coupling = np.sqrt(matrix[..., 0, 1]) * np.sqrt(matrix[..., 1, 0])
    return (first + last) / 2 + np.hypot((first - last) / 2, coupling)


def component_number(points: Points) -> FloatArray:
    """R_DM at each point."""
    return largest_eigenvalue(times_for_r(points) @ points.untraceable_rates)


def distinct_types(points: Points, index: int) -> tuple[FloatArray, FloatArray, FloatArray]:
    """a, b and the mix at one point, cut down to a single type if that describes everyone."""
    point = select(points, [index])
    a, b = point.traceable_rates[0], point.untraceable_rates[0]
    if one_type(point)[0] or point.delta[0] == 0:
        return a[:1].sum(keepdims=True), b[:1].sum(keepdims=True), np.ones(1)
    return a, b, point.mix[0]
