"""What `ctwidgets export` refuses before it starts, and where its pages link to."""

from pathlib import Path

import pytest

from ctwidgets.cli.main import main
from ctwidgets.export import browser
from ctwidgets.export.pages import SIGNATURE, live_address


def complaint(capsys, *arguments):
    with pytest.raises(SystemExit) as stopped:
        main(["export", *map(str, arguments)])
    return f"{stopped.value.code}{capsys.readouterr().err}"


@pytest.fixture(autouse=True)
def no_playwright(monkeypatch, tmp_path):
    monkeypatch.setattr(browser, "find_spec", lambda name: None)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["file"], "file is a file"),
        (["file/inside"], "cannot write in"),
        (["out", "nowhere"], "there is no folder nowhere"),
        (["out", "--handout", "notes.ipynb"], "ends in .pdf"),
        (["out", "--handout", "a.pdf", "--teachers-copy", "./a.pdf"], "cannot be both"),
        (["out", "--live", "javascript:alert(1)"], "starts with http:// or https://"),
        (["out", "--live", "course.example.edu"], "not 'course.example.edu'"),
        (["out", "--paper", "A3"], "Letter"),
        (["out", "--figures", "file"], "file is a file"),
        (["out", "--figures", "file/inside"], "cannot write in"),
        (["out", "--timeout", "0"], "from 1 to 86400, not '0'"),
        (["out", "--teachers-copy", "out/in/key.pdf"], "key.pdf, is inside out"),
        (["out"], "`pip install playwright pypdf`"),
    ],
)
def test_refusals(arguments, words, capsys):
    Path("file").touch()
    assert words in complaint(capsys, *arguments)
    assert list(Path().iterdir()) == [Path("file")]


def test_only_its_own_pages_are_overwritten(capsys):
    Path("index.html").write_text("My home page")
    assert "index.html was not made by export" in complaint(capsys, ".")
    for own in SIGNATURE, "":
        Path("index.html").write_text(own)
        assert "pip install" in complaint(capsys, ".")  # the next thing that it looks for


@pytest.mark.parametrize(
    ("course", "lesson"),
    [
        ("", ""),
        ("http://host:8866", "http://host:8866/voila/render/a%20b.ipynb"),
        ("https://host/course/", "https://host/course/voila/render/a%20b.ipynb"),
        ("https://host/course/voila/render/", "https://host/course/voila/render/a%20b.ipynb"),
        (
            "https://host/v2/gh/x/y/HEAD?urlpath=voila/",
            "https://host/v2/gh/x/y/HEAD?urlpath=voila/",
        ),
        ("https://host/start.html", "https://host/start.html"),
    ],
)
def test_the_live_address_of_a_lesson(course, lesson):
    assert live_address(course, Path("a b.ipynb")) == lesson


def test_a_pdf_that_a_viewer_has_locked_is_refused_before_the_work(capsys, monkeypatch):
    def open_unless_pdf(path, *arguments, **options):
        if path.suffix == ".pdf":
            raise PermissionError(13, "Permission denied", str(path))
        return open_file(path, *arguments, **options)

    open_file = Path.open
    Path("handout.pdf").touch()
    monkeypatch.setattr(Path, "open", open_unless_pdf)
    words = complaint(capsys, "out", "--handout", "handout.pdf")
    assert "handout.pdf is read-only, or open in another program" in words
