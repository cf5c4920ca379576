"""Our modules, joined into one script."""

import json
import subprocess

import pytest
from deno import find_deno_bin

from ctwidgets.widgets.core.page.linking import linked, scripts_in


def write(folder, **modules):
    for name, text in modules.items():
        path = folder / f"{name.replace('__', '/')}.js"
        path.parent.mkdir(exist_ok=True)
        path.write_text(text + "\n")


def test_linked_modules_behave_as_imported_ones_do(tmp_path):
    write(
        tmp_path,
        count="let n = 0;\nexport const next = () => ++n;\nexport class Tally {}",
        room__draw="""import { next } from "../count.js";
export default function draw() { return next(); }
export async function later() {}
export const text = `</script><!-- ${/<!--/u.test("<!--")}`;""",
        main="""import draw, { later, text as words } from "./room/draw.js";
import {
  next,
  Tally,
} from "./count.js";
export function run() { return [draw(), next(), later.name, Tally.name, words, typeof this]; }""",
        unused="UNUSED",
    )
    load = linked(["main.js"], tmp_path)
    assert not any(text in load for text in ("UNUSED", "</script", "<!--"))

    def result(module):
        write(tmp_path, check=f"const {{ run }} = {module}; console.log(JSON.stringify(run()));")
        command = [find_deno_bin(), "run", "--no-config", tmp_path / "check.js"]
        return json.loads(subprocess.check_output(command))

    expected = [1, 2, "later", "Tally", "</script><!-- true", "undefined"]
    assert result(f'{load}("main.js")') == result('await import("./main.js")') == expected


@pytest.mark.parametrize(
    "line", ['import * as all from "./b.js";', "export { x };", "export let x;", "await x;"]
)
def test_a_form_that_would_change_its_meaning_is_named(tmp_path, line):
    write(tmp_path, a=line)
    with pytest.raises(ValueError, match=r"a\.js has") as error:
        linked(["a.js"], tmp_path)
    assert line in str(error.value)


def test_a_cycle_is_named(tmp_path):
    write(tmp_path, a='import b from "./b.js";', b='import a from "./a.js";')
    with pytest.raises(ValueError, match=r"a\.js -> b\.js -> a\.js"):
        linked(["a.js"], tmp_path)


def test_every_script_of_ours_can_be_linked():
    paths = scripts_in("widgets") + scripts_in("export")
    load = linked(paths)
    assert all(f'"{path}": ' in load for path in paths)
