// The deformed elevations, coloured by damage state, and what pointing at an element tells.
{
  const ALONG_PUSH = 0.1; // the least cosine of a wall's angle to the push
  let painted = [];

  function elevation(plane, index, size) {
    const [start, end] = plane.extent;
    const { layout } = view.variant;
    const cosine = view.analysis.alignment[index];
    const shapes = layout.facets
      .filter((facet) => facet.plane === index)
      .map((facet) => {
        const rigid = facet.element < 0;
        const polygon = svg("polygon", { "data-element": rigid ? null : facet.element, stroke: rigid ? soundFill(facet) : "#66707c" });
        const mark = rigid ? null : svg("path");
        painted.push([facet, polygon, mark]);
        return [polygon, mark];
      });
    const left = (start + end - size.length) / 2;
    const governs = layout.panels.some((panel) => panel.plane === index && panel.wall === view.analysis.wall);
    const push = Math.abs(cosine) < ALONG_PUSH ? "across the push" : cosine > 0 ? "push →" : "← push";
    return html(
      "figure",
      {},
      html("h3", {}, plane.name, governs && html("span", { class: "badge no-verdict" }, "governs"), html("span", { class: "note" }, `${fixed(end - start, 1)} m long, ${push}`)),
      svg("svg", { viewBox: [left, -size.height, size.length, 1.02 * size.height].join(" ") }, shapes, svg("path", { d: `M${left} 0h${size.length}`, stroke: "#1c2530" })),
    );
  }

  function drawWalls() {
    const planes = [...view.variant.layout.planes.entries()];
    const along = planes.filter(([index]) => Math.abs(view.analysis.alignment[index]) >= ALONG_PUSH);
    const shown = byId("all-walls").checked || !along.length ? [...along, ...planes.filter((plane) => !along.includes(plane))] : along;
    const height = most(shown.map(([, { extent }]) => extent[2]));
    const size = { height: 1.12 * height, length: most(shown.map(([, { extent }]) => extent[1] - extent[0])) + 0.25 * height };
    const across = size.length > 5 * size.height ? 1 : size.length > 1.8 * size.height && shown.length !== 3 ? 2 : 3;
    painted = [];
    byId("walls").style.setProperty("--across", Math.min(across, shown.length));
    byId("walls").replaceChildren(...shown.map(([index, plane]) => elevation(plane, index, size)));
    byId("all-walls").parentElement.hidden = along.length === planes.length;
    byId("walls-note").textContent = view.counts
      ? `Movements are magnified ${view.analysis.snapshots.magnification} times.`
      : "The walls are drawn undeformed: this report holds no movements or forces for this analysis.";
    const used = new Set([0, ...view.analysis.events.map((event) => event[2])]);
    byId("states").replaceChildren(...view.page.states.filter((_, index) => used.has(index)).map((state) => html("span", {}, swatch(state), state.name)));
    if (painted.some(([facet]) => facet.element === WALL_TOP)) {
      byId("states").append(html("span", {}, swatch({ fill: view.page.fills.top, mark: [] }), "gable or parapet"));
    }
  }

  function paintWalls() {
    const movement = stepMovement();
    for (const [facet, polygon, mark] of painted) {
      const corners = movedCorners(facet, movement).map(([along, z]) => [+along.toFixed(3), -z.toFixed(3)]);
      const damage = view.latest.get(facet.element)?.[2] ?? 0;
      const state = view.page.states[damage];
      filled(polygon, { points: corners.join(" "), fill: damage ? state.fill : soundFill(facet) }, []);
      if (!mark) continue;
      filled(mark, { d: markPath(state, corners), stroke: state.ink }, []);
      polygon.dataset.state = state.name;
      polygon.style.display = !damage && view.variant.layout.elements[facet.element].kind === "junction" ? "none" : "";
    }
  }

  function facts(index) {
    const { nodes, elements, columns_in_piers } = view.variant.layout;
    if (columns_in_piers && elements[index].kind === "tie-column") return [["Forces and state", "counted in its pier's"]];
    const latest = view.latest.get(index);
    const later = view.analysis.events.find((event) => event[1] === index);
    const criterion = (event) => view.page.criteria[event[3]];
    const rows = [
      ["State", view.page.states[latest?.[2] ?? 0].name],
      ["Governed by", latest ? criterion(latest) : later ? `${criterion(later)}, later on` : "none: it stays elastic"],
    ];
    if (!view.counts) return rows;
    const row = view.counts[view.step];
    const [force, drift] = view.analysis.snapshots.steps.slice(4);
    const [axial, shear, first, second] = [0, 1, 2, 3].map((part) => fixed(force * row[4 * (nodes.length + index) + part], 1));
    return [
      ...rows,
      ["Compression", `${axial} kN`],
      ["Shear", `${shear} kN`],
      ["End moments", `${first} and ${second} kN m`],
      ["Drift", `${fixed(100 * drift * row[4 * (nodes.length + elements.length) + index], 3)} %`],
    ];
  }

  function point(event) {
    const tooltip = byId("tooltip");
    const index = event.target.dataset.element;
    tooltip.hidden = index === undefined;
    if (tooltip.hidden) return;
    const rows = facts(+index).map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value)));
    tooltip.replaceChildren(html("b", {}, view.variant.layout.elements[index].name), html("table", {}, rows));
    const beside = (at, size, room) => `${Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16)}px`;
    tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, innerWidth);
    tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, innerHeight);
  }

  on("analysis", drawWalls);
  on("step", paintWalls);
  byId("all-walls").onchange = () => (drawWalls(), paintWalls());
  byId("walls").onpointermove = byId("walls").onpointerdown = point;
  byId("walls").onmouseleave = () => (byId("tooltip").hidden = true);
}
