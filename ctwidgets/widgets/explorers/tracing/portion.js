// A mean number of people is seldom whole, so the last is drawn in part.

import { add, person } from "../../core/people/glyphs.js";

const SLIVER = 0.005;

// The slice of a person between two shares of their width, from the left.
export function portion(parent, { x, y, size, ...look }, from, to) {
  if (to - from < SLIVER) return;
  // Clipping is slow, and most people are whole.
  if (from < SLIVER && to > 1 - SLIVER) return void person(parent, { x, y, size, ...look });
  // The ends are left open, and the shares span the body, so that a half looks like a half.
  const edge = (share) =>
    share < SLIVER ? -size : share > 1 - SLIVER ? size : (share - 0.5) * 0.7 * size;
  const id = `ct-portion-${Math.random().toString(36).slice(2)}`;
  const slice = { x: x + edge(from), y: y - size, width: edge(to) - edge(from), height: 2 * size };
  add(add(parent, "clipPath", { id }), "rect", slice);
  person(add(parent, "g", { "clip-path": `url(#${id})` }), { x, y, size, ...look });
}
