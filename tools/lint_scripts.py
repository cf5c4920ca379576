"""Run `deno lint` on the package's scripts, with the rules of deno.json.

Deno cannot be told of the browser's global names, so its complaints about those are dropped here.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from deno import find_deno_bin

CONFIG = Path(__file__).resolve().parents[1] / "deno.json"
# Add a name when a script first needs it.
BROWSER_NAMES = {
    *("document", "history", "customElements", "getComputedStyle", "matchMedia", "CSS"),
    *("requestAnimationFrame", "cancelAnimationFrame", "devicePixelRatio"),
    *("innerWidth", "innerHeight", "scrollBy", "scrollTo", "scrollX", "scrollY"),
    *("Element", "HTMLElement", "SVGElement", "Image", "NodeFilter", "XMLSerializer"),
    *("IntersectionObserver", "MutationObserver", "ResizeObserver", "CSSFontFaceRule"),
    *("DOMRect", "Node", "Text", "KeyboardEvent", "MouseEvent"),
}


def problems(folder: Path) -> list[str]:
    """What is wrong with the scripts under this folder, a line for each."""
    run = subprocess.run(
        [find_deno_bin(), "lint", "--json", "--config", CONFIG, folder],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"DENO_NO_UPDATE_CHECK": "1"},
    )
    if not run.stdout:
        return [run.stderr]
    report = json.loads(run.stdout)
    found = [f"{error['file_path']}: {error['message']}" for error in report["errors"]]
    for finding in report["diagnostics"]:
        rule, message = finding["code"], finding["message"]
        if rule != "no-undef" or message.split()[0] not in BROWSER_NAMES:
            place = f"{finding['filename']}:{finding['range']['start']['line']}"
            found.append(f"{place}: {message} ({rule})")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(problems(CONFIG.parent / "ctwidgets")) or 0)
