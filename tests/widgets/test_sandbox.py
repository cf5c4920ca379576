import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctwidgets import Scenario, widgets
from ctwidgets.widgets.parts import links

chances, rates = st.floats(0, 1), st.floats(0, 1e6)


@given(rates, rates, st.floats(1e-9, 1e6), chances, chances, st.booleans())
def test_a_link_gives_back_its_scenario_exactly(beta, gamma, delta, pi, p, recovered):
    scenario = Scenario(beta=beta, gamma=gamma, delta=delta, pi=pi, p=p, trace_recovered=recovered)
    assert links.from_query(Scenario(), links.to_query(scenario)) == (scenario, [])


def test_a_link_is_read_as_people_type_it():
    query = "?pi=60%25&p=0,6&delta=1/28&Beta=+.8&trace_recovered=No&utm_source=x&theme=dark"
    expected = Scenario(pi=0.6, p=0.6, delta=1 / 28, beta=0.8, trace_recovered=False)
    assert links.from_query(Scenario(), query) == (expected, [])


@pytest.mark.parametrize(
    ("bad", "notice"),
    [
        ("pi=60", "60% is written 0.6"),
        ("beta=", "beta = “” was not used"),
        ("pi=0.1&pi=0.2", "gives it twice"),
        ("trace_recovered=maybe", "true or false"),
        ("beta=<b>*x*</b>", "&lt;b&gt;*x*&lt;/b&gt;"),
        ("gamma=" + "9" * 5000, "the limit is 100"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_value_is_named_as_text_and_the_rest_applies(bad, notice):
    sandbox = widgets.Sandbox()
    sandbox._address.arrived = f"?{bad}&p=0.4"
    assert sandbox.scenario == Scenario(p=0.4)
    assert notice in sandbox._problem.value


def test_pins_stand_side_by_side_up_to_four():
    sandbox = widgets.Sandbox(Scenario(beta=0.8, pi=2 / 3))
    sandbox.pin()
    sandbox.scenario = sandbox.scenario.replace(p=2 / 3)
    results = sandbox.data.set_index("scenario")
    assert results["r_combined"].to_dict() == pytest.approx({"Now": 0.913256854, "A": 2.199623863})
    assert results["final_size"]["A"] == pytest.approx(0.814502, abs=1e-4)
    for _ in range(3):
        sandbox.pin()
    with pytest.raises(ValueError, match="at most 4"):
        sandbox.pin()


def test_a_delay_leaves_what_is_still_exact_and_says_so():
    sandbox = widgets.Sandbox(Scenario(beta=0.8, pi=2 / 3, p=0.5, manual_delay=1))
    assert sandbox.data["r_digital"][0] == pytest.approx(2.199623863)
    assert "r_combined" not in sandbox.data
    assert "No exact theory covers a manual delay" in sandbox.readout
