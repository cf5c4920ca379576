"""A lesson may not ask for something that has not been tried in the exported course."""

from tests.support.try_it import ACTIONS, boxes


def test_every_box_is_carried_out_as_it_is_worded_now():
    asked = {text: page for page, _, text in boxes()}
    untried = {text: page for text, page in asked.items() if text not in ACTIONS}
    assert not untried, "Carry these out in tests/support/try_it.py, and run make test-export."
    assert ACTIONS.keys() == asked.keys()
