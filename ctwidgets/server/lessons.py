"""Where the course's notebooks are, and how a reader gets a copy of them."""

import shutil
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent


def course_folder() -> Path:
    """The lessons: inside the package if it came from a wheel, beside it in a clone."""
    shipped = PACKAGE / "lessons"
    return shipped if shipped.is_dir() else PACKAGE.parent / "lessons"


def visible_files(folder: Path, pattern: str = "*") -> list[Path]:
    """The files under a folder, relative to it, leaving out checkpoints and other hidden ones."""
    found = (path.relative_to(folder) for path in folder.rglob(pattern) if path.is_file())
    return sorted(path for path in found if not any(part[0] == "." for part in path.parts))


def copy_course(target: Path) -> tuple[list[Path], list[Path]]:
    """Copy what the target lacks. Returns the files copied, and those kept though they differ."""
    source = course_folder()
    target.mkdir(parents=True, exist_ok=True)
    copied, kept = [], []
    for name in visible_files(source):
        original, copy = source / name, target / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        try:
            # Only the contents: a copy of a read-only lesson must be writable.
            with original.open("rb") as old, copy.open("xb") as new:
                shutil.copyfileobj(old, new)
            copied.append(name)
        except FileExistsError:
            if not copy.is_file() or copy.read_bytes() != original.read_bytes():
                kept.append(name)
    return copied, kept
