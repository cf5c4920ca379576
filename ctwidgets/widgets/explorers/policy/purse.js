import { add, label } from "../../core/people/glyphs.js";
import { stage } from "../../core/people/stage.js";

export default function draw(part, el) {
  const { svg, onScene } = stage(part, el);
  onScene(({ plan, colours, budget }, width) => {
    const coins = plan.flatMap((count, lever) => Array(count).fill(colours[lever]));
    const pitch = Math.min(30, (width - 145) / budget);
    for (let i = 0; i < budget; i++) {
      const coin = add(svg, "circle", { cx: (i + 0.5) * pitch, cy: 15, r: 0.4 * pitch });
      coin.classList.add(i < coins.length ? "ct-coin" : "ct-unspent");
      if (i < coins.length) coin.style.fill = coins[i];
    }
    const over = coins.length - budget;
    const words = over > 0 ? `${over} over budget` : over < 0 ? `${-over} left` : "all spent";
    const tone = over > 0 ? "infectious" : "name";
    label(svg, words, { x: budget * pitch + 8, y: 15, anchor: "start", tone, size: 15 });
    return 30;
  });
}
