"""The network plays to the end that Python reports, and a stack answers to the keyboard."""

from playwright.sync_api import expect

from ctwidgets import widgets

BOTH = """from ctwidgets import widgets
display(widgets.NetworkExplorer(), widgets.SuperspreadingExplorer())"""
# People in one state share a shape, in which each starts with an M.
HAS_TRACED = """([stage, count]) => count ===
  [...stage.querySelectorAll('[data-state=traced] .ct-house')]
  .flatMap(houses => houses.getAttribute('d').match(/M/g) ?? []).length"""


def expect_traced(stage, count):
    stage.page.wait_for_function(HAS_TRACED, arg=[stage.element_handle(), count])


def test_the_network_and_the_stacks_draw_what_was_computed(open_cells):
    page = open_cells(BOTH, width=390)
    page.emulate_media(reduced_motion="reduce")
    network, stacks = (page.locator(".ct-stage").nth(i) for i in range(2))
    cases = widgets.NetworkExplorer().data
    day = page.get_by_role("slider", name="Day")

    day.press("End")
    for state, count in cases["ended_by"].fillna("infectious").value_counts().items():
        expect(network.locator(f".ct-person[data-state={state}]")).to_have_count(count)
    expect(network.locator(".ct-bus:visible")).to_have_count(int(cases["by_stranger"].sum()))
    day.press("Home")
    expect(network).to_contain_text("1 infected so far, 1 infectious now")
    expect(network.locator(".ct-bus:visible")).to_have_count(0)

    page.get_by_role("button", name="Diagnose one of the 10 infected by case 20").press("Enter")
    expect(stacks).to_contain_text("on to about 5 of 9 other cases")
    expect_traced(stacks, 1 + 5)
    tracers = page.get_by_role("slider", name="Manual tracing p").last
    tracers.press("Home")
    expect(stacks).to_contain_text("finds nobody else")
    expect_traced(stacks, 0)
    tracers.press("End")
    expect(stacks).to_contain_text("Back to the infector,")
    page.get_by_role("button", name="Diagnose one of the 10 infected by case 20").press("Enter")
    expect_traced(stacks, 10)
