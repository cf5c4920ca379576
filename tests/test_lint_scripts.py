import pytest

from tools.lint_scripts import problems


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("documnet.title = '';", "documnet is not defined"),
        ("const spare = 1;", "`spare` is never used"),
        ("const = ;", "new.js"),
    ],
)
def test_the_linter_finds_a_fault_in_any_script_and_knows_the_browser(script, complaint, tmp_path):
    (tmp_path / "room").mkdir()
    (tmp_path / "room/new.js").write_text(f"document.title = '';\n{script}\n")
    (problem,) = problems(tmp_path)
    assert complaint in problem
