// The top of one storey's walls from above, at rest and deformed.
{
  const SIZE = 380;
  const PIECES = 12;
  const ARROWS = { "+X": "→", "-X": "←", "+Y": "↑", "-Y": "↓" };

  function drawPlan() {
    const { panels, floors } = view.variant.layout;
    const storey = +byId("level").value;
    const [low, high] = planBounds();
    const margin = 0.08 * Math.max(high[0] - low[0], high[1] - low[1]) + 0.1 * most(panels.map((panel) => panel.top_m));
    const scale = SIZE / (high[0] - low[0] + 2 * margin);
    const depth = scale * (high[1] - low[1] + 2 * margin);
    const placed = (points) => points.map(([x, y]) => [scale * (x - low[0] + margin), scale * (high[1] - y + margin)]).join(" ");
    const movement = stepMovement();
    const line = (panel, moved, stroke) => {
      const points = Array.from({ length: PIECES + 1 }, (_, piece) => {
        const along = panel.start_m + (piece / PIECES) * (panel.end_m - panel.start_m);
        const [forward, across] = moved(along);
        return inPlan(panel.plane, along + forward, across);
      });
      return svg("polyline", { points: placed(points), fill: "none", stroke, "stroke-width": 4, "stroke-linecap": "round" }, svg("title", {}, panel.wall));
    };
    const walls = panels.filter((panel) => panel.storey === storey);
    const colour = (panel) => (panel.wall === view.analysis.wall ? "#c84b00" : "#1c2530");
    const { direction, wall } = view.analysis;
    byId("plan").replaceChildren(
      svg(
        "svg",
        { viewBox: `0 0 ${SIZE} ${depth}`, role: "img", "aria-label": "The deformed plan" },
        floors.filter((floor) => floor.storey === storey).map((floor) => svg("polygon", { points: placed(floor.outline), fill: view.page.fills.floor })),
        walls.map((panel) => line(panel, () => [0, 0], "#c3c9d0")),
        walls.map((panel) => line(panel, topMovement(panel.plane, storey + 1, movement), colour(panel))),
      ),
      html("p", { class: "note" }, `Push ${direction} ${ARROWS[direction]}; X runs to the right and Y upwards. Pale: at rest.`, wall && ` Orange: ${wall}.`),
    );
  }

  on("variant", ({ variant: { layout } }) => {
    byId("level").replaceChildren(...layout.storeys.map((name, index) => new Option(name, index)));
    byId("level").value = layout.storeys.length - 1;
    byId("level").hidden = layout.storeys.length === 1;
  });
  on("step", drawPlan);
  byId("level").onchange = drawPlan;
}
