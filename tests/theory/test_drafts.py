"""The rough results that a picture shows while its slider moves."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from ctwidgets import Scenario, _remembered, theory
from ctwidgets._draft import drafting

# Five pixels of a chart that is 200 high, whose axis spans 0.4.
FEW_PIXELS = 0.01
BOTH = Scenario(pi=0.5, p=0.5)


def infectious(s):
    curve = theory.epidemic_curve(s)
    return np.interp(np.arange(300), curve["time"], curve["infectious"])


def growth_on_a_network(s):
    return theory.growth_rate(s.replace(degree=4, strangers=0.3))


@pytest.mark.parametrize(
    "result", [theory.final_size, infectious, theory.r_combined, growth_on_a_network]
)
@pytest.mark.parametrize(
    "s",
    [
        BOTH,
        BOTH.replace(app_clustering=0.6),
        Scenario(beta=0.35, pi=0.28, p=0.2),  # so near the threshold that it lasts for years
        Scenario(beta=0.1, pi=0.5),
        Scenario(beta=1.78, delta=0.03, pi=1, p=0.79),  # too much for the coarse grid
    ],
    ids=repr,
)
def test_a_draft_is_within_a_few_pixels_of_the_exact_result(result, s):
    with drafting():
        draft = result(s)
    assert draft == pytest.approx(result(s), abs=FEW_PIXELS)


def test_a_draft_is_never_given_in_place_of_an_exact_result(monkeypatch):
    exact = theory.final_size(BOTH)
    monkeypatch.setattr(_remembered, "TABLE", {})
    with _remembered.recording(), ThreadPoolExecutor(1) as elsewhere:
        elsewhere.submit(int).result()  # a new thread may inherit the context that starts it
        with drafting():
            assert theory.final_size(BOTH) != pytest.approx(exact, abs=1e-6)
            meanwhile = elsewhere.submit(theory.final_size, BOTH).result()
        assert [meanwhile, theory.final_size(BOTH)] == pytest.approx([exact, exact], abs=1e-6)
