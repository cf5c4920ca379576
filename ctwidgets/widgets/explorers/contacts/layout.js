// Places for the people of a tree, so that each circle of regular contacts stands apart from the
// next. `via` is each person's parent, who comes earlier in the list.

const ROUNDS = 40;
const MOMENTUM = 0.6; // so that people settle in fewer rounds

// Each branch gets a wedge in proportion to its tips, so that no two lines cross at the start.
function fanned(via, lengths) {
  const tips = via.map(() => 0);
  for (let i = via.length - 1; i >= 0; i--) {
    tips[i] ||= 1;
    if (i) tips[via[i]] += tips[i];
  }
  const [free, depth] = [[0], [0]];
  return via.map((parent, i) => {
    if (!i) return { x: 0, y: 0 };
    free[i] = free[parent];
    free[parent] += tips[i];
    depth[i] = depth[parent] + lengths[i];
    const angle = 2 * Math.PI * (free[i] + tips[i] / 2) / tips[0];
    return { x: depth[i] * Math.cos(angle), y: depth[i] * Math.sin(angle) };
  });
}

// Turn the longest direction along the frame's longer side, and stretch to fill the frame.
function fit(points, width, height) {
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle = Math.atan2(
        2 * mean(({ x, y }) => (x - cx) * (y - cy)),
        mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
      ) / 2 + (height > width ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const p of points) [p.x, p.y] = [cos * p.x + sin * p.y, cos * p.y - sin * p.x];
  for (const [axis, span] of [["x", width], ["y", height]]) {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    for (const p of points) p[axis] = high > low ? span * (p[axis] - low) / (high - low) : span / 2;
  }
}

// Lines pull, and people push each other away: in a frame only those near, and harder if they
// are of different circles. It visits every pair, so it keeps to typed arrays.
function forces(xs, ys, { via, lengths, circles, unit }, isFramed) {
  const [across, down] = [new Float64Array(xs.length), new Float64Array(xs.length)];
  const near = (1.7 * unit) ** 2;
  const far = (2.5 * unit) ** 2;
  const spread = 0.12 * unit ** 2;
  for (let i = 1; i < xs.length; i++) {
    const x = xs[i], y = ys[i], parent = via[i], circle = circles[i];
    let sumAcross = 0, sumDown = 0;
    for (let j = 0; j < i; j++) {
      const dx = x - xs[j];
      const dy = y - ys[j];
      const squared = dx * dx + dy * dy + 1;
      let strength = 0;
      if (j === parent) {
        const stiffness = circle === circles[j] ? 0.5 : 0.08;
        strength = stiffness * (lengths[i] / Math.sqrt(squared) - 1);
      } else if (isFramed) {
        const range = circle === circles[j] ? near : far;
        if (squared >= range) continue;
        strength = 0.06 * (range / squared - 1);
      } else strength = spread / squared;
      sumAcross += strength * dx;
      sumDown += strength * dy;
      across[j] -= strength * dx;
      down[j] -= strength * dy;
    }
    across[i] = sumAcross;
    down[i] = sumDown;
  }
  return [across, down];
}

function relax(points, tree, frame) {
  const [xs, ys] = ["x", "y"].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const [dxs, dys] = [new Float64Array(xs.length), new Float64Array(xs.length)];
  for (let round = 0; round < ROUNDS; round++) {
    const [across, down] = forces(xs, ys, tree, Boolean(frame));
    const most = 1.2 * tree.unit * (1 - round / ROUNDS);
    for (let i = 0; i < xs.length; i++) {
      const dx = MOMENTUM * dxs[i] + 0.6 * across[i];
      const dy = MOMENTUM * dys[i] + 0.6 * down[i];
      const scale = Math.min(1, most / Math.sqrt(dx ** 2 + dy ** 2));
      dxs[i] = scale * dx;
      dys[i] = scale * dy;
      xs[i] += dxs[i];
      ys[i] += dys[i];
      if (!frame) continue;
      xs[i] = Math.max(0, Math.min(frame.width, xs[i]));
      ys[i] = Math.max(0, Math.min(frame.height, ys[i]));
    }
  }
  points.forEach((point, i) => Object.assign(point, { x: xs[i], y: ys[i] }));
}

// Returns the points, and `unit`: the usual distance between two regular contacts.
export function layout(via, isStranger, width, height) {
  const unit = Math.min(60, 0.68 * Math.sqrt(width * height / via.length));
  const lengths = Float64Array.from(isStranger, (far) => (far ? 2.6 : 1) * unit);
  const circles = new Int32Array(via.length);
  via.forEach((parent, i) => (circles[i] = !i || isStranger[i] ? i : circles[parent]));
  const points = fanned(via, lengths);
  const tree = { via: Int32Array.from(via), lengths, circles, unit };
  relax(points, tree);
  fit(points, width, height);
  relax(points, tree, { width, height });
  return { points, unit };
}
