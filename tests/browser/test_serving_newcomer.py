"""A newcomer for whom no kernel can be started."""

from playwright.sync_api import expect

from tests.support.faults import Faults
from tests.support.pages import PID, kernel_of
from tests.support.running import is_alive, write_notebook


def test_the_newcomer_is_told_and_can_try_again(serve, open_page, tmp_path):
    write_notebook(tmp_path / "index.ipynb", PID)
    faults = Faults(tmp_path)
    server = serve(tmp_path, "--max-pages", 2, env=faults.env)
    reader = open_page(server.url)

    newcomer = reader.context.new_page()
    # A page tries a second time by itself, and only then leaves the matter to its reader.
    newcomer.add_init_script("history.replaceState({ isSecondTry: true }, '')")
    faults.fail_once("fork", "ipykernel_launcher")
    newcomer.goto(server.url)
    with newcomer.expect_navigation():
        newcomer.get_by_role("alert").get_by_role("button", name="Reload").click()
    assert is_alive(kernel_of(newcomer))
    assert is_alive(kernel_of(reader))
    expect(reader.get_by_role("alert")).to_be_hidden()
