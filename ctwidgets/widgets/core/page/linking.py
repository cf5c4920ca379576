"""Joins our JavaScript modules into one script, which fetches nothing and needs no `eval`.

A page of one file could only import them from `blob:` or `data:` addresses, which many hosts
forbid. So each becomes a function, and may use only these forms, at the start of a line:

    import draw, { name, other as mine } from "./relative.js";
    export function, export async function, export class, export const NAME
    export default function NAME, export default async function NAME
"""

import json
import posixpath
import re
from collections.abc import Iterable
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[3]
_IMPORT = re.compile(r'^import (?:(\w+),? )?(?:\{([^}]*)\} )?from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(
    r"^export (default )?(?=(?:(?:async )?function\*?|class|const) (\w+))", re.MULTILINE
)
_OTHER_FORM = re.compile(r"^(?:import|export|await)\b.*", re.MULTILINE)
# A page that gets two such scripts sets ctwidgetsModules, so that no module runs twice.
_LOADER = """((modules, loaded = globalThis.ctwidgetsModules ?? {}) => function load(path) {
  if (!modules[path]) throw new Error(`This page does not have the script ${path}.`);
  return loaded[path] ??= modules[path](load);
})"""


def scripts_in(folder: str) -> list[str]:
    """The modules under a folder of the package, by their paths in the package."""
    return sorted(path.relative_to(PACKAGE).as_posix() for path in (PACKAGE / folder).rglob("*.js"))


def linked(paths: Iterable[str], root: Path = PACKAGE) -> str:
    """An expression for ``load(path)``, which gives the exports of any of these modules.

    It holds them and all that they import, runs each when it is first needed, and is safe to put
    inside a ``<script>`` element.
    """
    functions: dict[str, str] = {}

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise ValueError(f"Scripts import each other: {' -> '.join([*importers, path])}")
        if path not in functions:
            function, imports = _as_function(path, (root / path).read_text(encoding="utf-8"))
            for other in imports:
                add(other, (*importers, path))
            functions[path] = function

    for path in paths:
        add(path, ())
    modules = "".join(f"{json.dumps(path)}: {text},\n" for path, text in functions.items())
    return for_html(f"{_LOADER}({{\n{modules}}})")


def for_html(text: str) -> str:
    """JavaScript or JSON, with nothing that could end its element early or keep it from ending."""
    return re.sub(r"(?i)<(?=/script|!--)", r"\\u003c", text)


def _as_function(path: str, text: str) -> tuple[str, list[str]]:
    """A module as a function that returns its exports, and the paths that it imports."""
    imports, exports = [], []

    def imported(found: re.Match[str]) -> str:
        default, names, relative = found.groups()
        imports.append(posixpath.normpath(posixpath.join(posixpath.dirname(path), relative)))
        taken = (f"default: {default}," if default else "") + (names or "").replace(" as ", ": ")
        return f"const {{{taken}}} = $load({json.dumps(imports[-1])});"

    def exported(found: re.Match[str]) -> str:
        exports.append(f"default: {found[2]}" if found[1] else found[2])
        return ""

    body = _EXPORT.sub(exported, _IMPORT.sub(imported, text))
    if other := _OTHER_FORM.search(body):
        raise ValueError(f"{path} has `{other[0]}`. {__name__} lists the forms that it may use.")
    return f'($load) => {{ "use strict";\n{body}return {{ {", ".join(exports)} }};\n}}', imports
