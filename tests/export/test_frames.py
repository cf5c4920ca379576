"""Which frames are recorded, and that packing them loses nothing."""

import base64
import json
import random
import zlib
from itertools import accumulate, product

import ipywidgets
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ctwidgets import Scenario, widgets
from ctwidgets.export.recording import budget, kernel, tour
from ctwidgets.export.recording.dials import Dial, named_values
from ctwidgets.export.recording.reel import Reel
from ctwidgets.widgets.core.controls.fields import FieldSlider
from ctwidgets.widgets.core.controls.slider import Slider
from ctwidgets.widgets.core.text.text import Text


def unpacked(packed):
    """The index of a reel, and each changing trait's value in every frame."""
    index, *pieces = zlib.decompress(base64.b64decode(packed)).decode().split("\n")

    def value(number):
        if not pieces[number].startswith("*"):
            return json.loads(pieces[number])
        parts = json.loads(pieces[number][1:])
        if isinstance(parts, list):
            return [value(each) for each in parts]
        return {key: value(each) for key, each in parts.items()}

    index = json.loads(index)
    columns = {(p, name): [*map(value, accumulate(column))] for p, name, column in index["traits"]}
    return index, columns


def film(explorer, text=""):
    """The last step of a recording, and the readout at each point: values, and then presses."""
    *_, step = kernel.steps([{"id": explorer.model_id, "text": text}])
    index, columns = unpacked(step["film"]["frames"])
    *places, presses = map(accumulate, index["points"])
    values = [
        [axis["values"][place] if place >= 0 else None for place in column]
        for axis, column in zip(step["film"]["axes"], places, strict=True)
    ]
    points = list(zip(*values, presses, strict=True))
    readouts = columns.get((explorer._readout.model_id, "value"), [None] * len(points))
    return step, dict(zip(points, readouts, strict=True))


class Bare(widgets.Explorer):
    _shows = ("p", "pi", "app_reliability", "trace_recovered")
    extra = ""

    def _draw(self, scenario):
        self._report(None, " ".join(f"{each.value}" for each in self.controls) + self.extra)


def bare(controls, **options):
    return Bare(Scenario(p=0.5, pi=0.5), controls, [], **options)


@pytest.fixture(autouse=True)
def most_frames(monkeypatch):
    """A budget of frames alone, so that no test depends on the machine's speed."""
    monkeypatch.setattr(budget, "SECONDS", 1e6)
    monkeypatch.setattr(tour, "_MOST_FRAMES", 200)
    return lambda count: monkeypatch.setattr(tour, "_MOST_FRAMES", count)


@pytest.mark.parametrize(
    ("span", "count", "expected"),
    [
        ((0, 1, 0.01), 21, [n / 20 for n in range(21)]),
        ((0.01, 0.95, 0.01), 11, [0.01, *(n / 10 for n in range(1, 10)), 0.95]),
        ((0, 10, 0.25), 11, list(range(11))),
        ((0, 3, 1), 1, [0, 1, 2, 3]),
        ((-1, 1, 0.1), 5, [-1, -0.5, 0, 0.5, 1]),
    ],
)
def test_stops_are_round_and_reach_both_ends(span, count, expected):
    finer = Dial.of(Slider("x", span[0], span, str), "", "").finer()
    assert next(stops for stops in finer if len(stops) >= count) == pytest.approx(expected)


def test_a_value_is_named_by_the_number_that_the_slider_reads_there():
    text = "Lower it to 28%, wait 7 days, and see lesson 3.1 of 2,000."
    assert named_values(FieldSlider("pi"), text) == [0.28]
    assert named_values(FieldSlider("latent_period"), text) == [7]


def test_a_number_goes_to_the_sliders_that_its_sentence_mentions_or_else_to_all():
    step, _ = film(bare(["p", "pi"]), "Lower the uptake to 28%. Raise p to 93%! Now try 7%.")
    assert [axis["named"] for axis in step["film"]["axes"]] == [[0.93, 0.07], [0.28, 0.07]]


def test_two_sliders_have_every_pair_of_their_stops_and_the_values_in_the_text():
    step, found = film(bare(["p", "pi"]), "Try 28%.")
    p, pi = (axis["values"] for axis in step["film"]["axes"])
    assert {0.28, *(n / 10 for n in range(11))} <= set(p) & set(pi)
    assert found == {(*pair, 0): "{} {}".format(*pair) for pair in product(p, pi)}
    assert step["frozen"] == step["film"]["lacks"] == []


def test_a_value_at_which_the_words_change_is_kept_whatever_the_other_slider_does():
    class Threshold(Bare):
        def _draw(self, scenario):
            self._report(None, "grows" if scenario.p < 0.625 else "dies out")

    _, found = film(Threshold(Scenario(), ["p", "pi"], []))
    assert found[0.63, 0, 0] == found[0.63, 1, 0] == "dies out"


def test_three_sliders_have_a_coarse_grid_and_finer_stops_one_at_a_time():
    _, found = film(bare(["p", "pi", "app_reliability"]))
    assert all((*corner, 0) in found for corner in product([0, 0.5, 1], repeat=3))
    assert found[0.35, 0.5, 1, 0] == "0.35 0.5 1.0"
    assert (0.35, 0.35, 1, 0) not in found


def test_controls_past_the_budget_and_those_of_no_known_kind_are_named(most_frames):
    most_frames(3)
    name, loose = ipywidgets.Text(description="Name"), ipywidgets.Button(description="Loose")
    step, _ = film(Bare(Scenario(p=0.5), ["p", "pi", name], [loose]))
    assert step["frozen"] == ["App uptake π", "Name", "Loose"]
    assert step["film"]["lacks"] == [f"using “{label}”" for label in step["frozen"]]


def test_large_frames_get_fewer_stops_to_keep_the_page_small(monkeypatch):
    monkeypatch.setattr(kernel, "PAGE_BYTES", 100_000)
    noise = Text()

    class Noisy(Bare):
        def _draw(self, scenario):
            noise.value = random.Random(scenario.p).randbytes(3000).hex()
            super()._draw(scenario)

    step, found = film(Noisy(Scenario(), ["p"], [noise]))
    assert len(found) == 21
    assert len(base64.b64decode(step["film"]["frames"])) < 100_000


@pytest.mark.parametrize(
    ("make", "readouts"),
    [
        (lambda: ipywidgets.IntSlider(2, min=1, max=3), ["1", "2", "3"]),
        (lambda: ipywidgets.FloatLogSlider(10, min=0, max=2, step=1), ["1.0", "10.0", "100.0"]),
        (lambda: ipywidgets.Checkbox(True), ["False", "True"]),
        (lambda: ipywidgets.Dropdown(options={"few": 1, "many": 9}), ["1", "9"]),
        (lambda: ipywidgets.Dropdown(options=list("abcdefg")), list("abcdefg")),
    ],
)
def test_a_stock_control_is_recorded_as_one_of_ours(make, readouts):
    control = make()
    step, found = film(bare([control]))
    assert sorted(found.values()) == readouts
    assert step["states"][control.model_id]["script"].startswith("widgets/core/controls/")


def test_a_teachers_buttons_are_told_apart_by_what_they_do():
    def shuffle():
        explorer.extra += "!"
        explorer._refresh()

    def preset():
        explorer.controls[0].value = 2.5

    buttons = {"Preset": preset, "Nothing": lambda: None, "Shuffle": shuffle, "More": shuffle}
    explorer = bare([Slider("x", 0, (0, 3, 1), str)], buttons=buttons)
    step, found = film(explorer)
    assert list(step["film"]["presets"].values()) == [{0: 2.5}]
    assert (found[2.5, 0], found[1, 0], found[1, 3]) == ("2.5", "1.0", "1.0!!!")
    assert step["frozen"] == ["Nothing", "More"]


def test_a_button_that_sets_every_control_is_told_from_one_that_sets_some():
    def put(**fields):
        return lambda: setattr(explorer, "scenario", explorer.scenario.replace(**fields))

    buttons = {"Both": put(p=0.5, pi=0.33), "One": put(pi=0.33), "Start": put(p=0.5, pi=0.5)}
    explorer = bare(["p", "pi"], buttons=buttons)
    presets = film(explorer)[0]["film"]["presets"]
    assert list(presets.values()) == [{0: 0.5, 1: 0.33}, {1: 0.33}, {0: 0.5, 1: 0.5}]


def test_each_run_is_the_whole_experiment_and_keeps_no_outline_of_another():
    def make():
        return widgets.FinalSizeExplorer(n=50, controls=["trace_recovered"])

    explorer, afresh = make(), make()
    step, found = film(explorer)
    afresh.controls[0].value = "No"
    assert found["No", 0] == afresh._readout.value
    for presses in 1, 2:
        afresh.run()
        assert found["No", presses] == afresh._readout.value
    assert list(found)[step["film"]["onPaper"]] == ("Yes", 1)
    assert "the run before" not in str(unpacked(step["film"]["frames"]))


def test_a_picture_in_steps_has_several_outbreaks_and_is_printed_complete():
    step, found = film(widgets.TimelineExplorer())
    assert len({found[5, presses] for presses in range(4)}) > 2
    assert list(found)[step["film"]["onPaper"]] == (5, 0)


def test_each_tap_of_a_chain_leads_to_the_frame_that_a_live_one_shows(most_frames):
    most_frames(80)
    explorer = widgets.ChainExplorer(manual=["Finn"])
    step, found = film(explorer)
    names = [axis["name"] for axis in step["film"]["axes"]]
    opening = next(iter(found))
    live = widgets.ChainExplorer(manual=["Finn"])
    taps = step["states"][explorer._family.model_id]["taps"]
    assert len(taps) == 9  # seven people, and Eva's two links
    for message, facts in taps:
        live.reset()
        live._family.receive({"message": message})
        wanted = [facts.get(name, value) for name, value in zip(names, opening, strict=False)]
        (point,) = (
            p for p in found if all(a in (None, b) for a, b in zip(p, wanted, strict=False))
        )
        assert found[point] == live._readout.value


def test_an_explorer_that_was_closed_does_not_stop_a_recording():
    bare([]).close()
    assert len(film(bare([]))[1]) == 1


JSON = st.recursive(
    st.none() | st.integers() | st.text('*<"a,:[]{}\\\n').map(lambda text: 60 * text),
    lambda inner: st.lists(inner) | st.dictionaries(st.sampled_from("abc"), inner),
    max_leaves=8,
)


@given(st.lists(JSON, min_size=1, max_size=4))
def test_packing_loses_nothing(values):
    reel = Reel()
    for value in ["first", *values]:
        reel.add({"part": {"trait": value}})
    assert unpacked(reel.packed({}))[1]["part", "trait"] == ["first", *values]
