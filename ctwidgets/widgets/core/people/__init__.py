"""One visual language for every picture of people, which a script draws as SVG.

In Python, a `Picture` names its script, and an `Illustrated` explorer hands it a scene::

    class RowExplorer(Illustrated):  # or (Illustrated, Seeded)
        def __init__(self, scenario):
            self._row = Picture("A title", script="explorers/rows/row.js")
            self._row.on_message(self._guard(self._tapped))
            super().__init__(scenario, ["pi"], [self._row])

        def _draw(self, scenario):
            self._row.show({"ends": [2.5, 4.0]}, keys=["infectious", ("traced", "found in time")])
            self._report(data, "Two are [isolated]{.traced}.")

The script draws that scene, in pixels, whenever it or the width changes::

    import { person, tappable } from "../../core/people/glyphs.js";
    import { player } from "../../core/people/player.js";
    import { stage } from "../../core/people/stage.js";

    export default function draw(part, el) {
      const { svg, onScene } = stage(part, el);
      const clock = player(part, el);
      onScene(({ ends }, width) => {
        const people = ends.map((_, i) => person(svg, { x: 30 + 50 * i, y: 30, size: 40 }));
        tappable(people[0].node, "Diagnose Ada", () => part.send({ tapped: 0 }), "ada");
        clock.load({ end: 5, seconds: 4 }, (day) => {
          people.forEach((one, i) => one.set({ state: day < ends[i] ? "infectious" : "traced" }));
        });
        return 60;  // the height
      });
    }

``glyphs.js`` has people, phones, links, traces, boxes and labels. ``player.js`` has the
player, and `tween` for a single movement. Draw dozens of people with `figures`, and a crowd with
``stamps.js``. Move things by attributes, not CSS transforms, which an exported image would lose.

A word is tinted by its meaning as ``[word]{.traced}`` in readouts, titles and questions, and as
``<b class="ct-as-traced">word</b>`` in a notebook. ``exercises.markup.MEANINGS`` lists the names.
"""
