// How the frame's facets move with its nodes, and how they are painted.

// A function from a node to its magnified movement at the step in force: along, up, rotation, across.
function stepMovement() {
  if (!view.counts) return () => [0, 0, 0, 0];
  const { steps, magnification } = view.analysis.snapshots;
  const row = view.counts[view.step];
  return (node) => [0, 1, 2, 3].map((part) => magnification * steps[part] * row[4 * node + part]);
}

// A facet's corners as [along, height, across].
function movedCorners(facet, movement) {
  return facet.corners.map(([along, z], corner) => {
    const node = view.variant.layout.nodes[facet.nodes[corner]];
    const [forward, up, rotation, across] = movement(facet.nodes[corner]);
    return [along + forward - rotation * (z - node.z_m), z + up + rotation * (along - node.along_m), across];
  });
}

function inPlan(plane, along, across = 0) {
  const { x_m, y_m, cos, sin } = view.variant.layout.planes[plane];
  return [x_m + along * cos - across * sin, y_m + along * sin + across * cos];
}

// The least and the greatest X and Y of the walls.
function planBounds() {
  const ends = view.variant.layout.panels.flatMap(({ plane, start_m, end_m }) => [inPlan(plane, start_m), inPlan(plane, end_m)]);
  return [least, most].map((extreme) => [0, 1].map((axis) => extreme(ends.map((end) => end[axis]))));
}

const between = (a, b, part) => a.map((value, index) => value + part * (b[index] - value));

// A function from a position along a plane to the movement of the wall's top there, along and across.
function topMovement(plane, level, movement) {
  const known = view.variant.layout.nodes
    .flatMap((node, index) => (node.plane === plane && node.level === level ? [[node.along_m, movement(index)]] : []))
    .sort(([a], [b]) => a - b);
  return (along) => {
    if (!known.length) return [0, 0];
    const next = known.findIndex(([at]) => at > along);
    const [[a, before], [b, after]] = next < 0 ? [known.at(-1), known.at(-1)] : [known[Math.max(next - 1, 0)], known[next]];
    const moved = between(before, after, b > a ? (along - a) / (b - a) : 0);
    return [moved[0], moved[3]];
  };
}

const WALL_TOP = -2; // in place of an element's number: a gable or parapet

function soundFill(facet) {
  const { fills } = view.page;
  if (facet.element === WALL_TOP) return fills.top;
  return facet.element < 0 ? fills.rigid : (fills[view.variant.layout.elements[facet.element].kind] ?? fills.other);
}

// A damage state's mark inside four corners, as an SVG path.
function markPath(state, corners) {
  const within = ([across, along]) => between(between(corners[0], corners[1], across), between(corners[3], corners[2], across), along);
  return state.mark.map(([from, to]) => `M${within(from)}L${within(to)}`).join("");
}

function swatch(state) {
  const corners = [[0, 16], [16, 16], [16, 0], [0, 0]];
  return svg(
    "svg",
    { viewBox: "0 0 16 16" },
    svg("polygon", { points: corners.join(" "), fill: state.fill, stroke: "#66707c" }),
    svg("path", { d: markPath(state, corners), stroke: state.ink }),
  );
}
