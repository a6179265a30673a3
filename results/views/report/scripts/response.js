// Each wall's share of the base shear, the storey drifts, and the order of failures.
{
  const bar = (name, part, text) =>
    html("tr", {}, html("th", { title: name }, name), html("td", {}, html("div", { style: `width: ${100 * Math.min(Math.max(part, 0), 1)}%` })), html("td", { class: "n" }, text));
  const lacking = () => [html("tr", {}, html("td", { class: "note" }, "Not held for this analysis."))];

  function drawBars({ analysis, variant, curve, step, point }) {
    const shears = analysis.snapshots?.shears;
    const total = curve.y[point];
    const largest = most(shears?.map(([, values]) => most(values)) ?? []) || 1;
    const share = (shear) => (total > 0.01 * most(curve.y) ? `, ${fixed((100 * shear) / total, 0)} %` : "");
    const walls = shears?.map(([wall, values]) => bar(wall, values[step] / largest, `${fixed(values[step], 1)} kN${share(values[step])}`));
    const rest = total - (shears ?? []).reduce((sum, [, values]) => sum + values[step], 0); // what P-delta takes
    if (Math.abs(rest) > 0.01 * most(curve.y) + 0.2) walls?.push(bar("Remainder", 0, `${fixed(rest, 1)} kN${share(rest)}`));
    byId("shares").replaceChildren(...(walls ?? lacking()));

    const worst = most(analysis.drifts?.flat() ?? []) || 1;
    const storeys = analysis.drifts?.[point].map((drift, index) => bar(variant.layout.storeys[index], drift / worst, `${fixed(drift, 3)} %`));
    byId("drifts").replaceChildren(...(storeys?.reverse() ?? lacking()));
  }

  function listFailures() {
    const { states, criteria } = view.page;
    const items = view.analysis.events
      .filter(([, , state]) => byId("with-damage").checked || states[state].failed)
      .map(([point, element, state, criterion]) => {
        const cause = criterion && criterion !== states[state].implied ? ` (${criteria[criterion]})` : "";
        return html(
          "li",
          { "data-point": point, tabindex: 0 },
          swatch(states[state]),
          html("b", {}, point ? `${fixed(view.curve.x[point], 2)} mm` : "Gravity"),
          ` ${view.variant.layout.elements[element].name}: ${states[state].name}${cause}`,
        );
      });
    byId("failures").replaceChildren(...(items.length ? items : [html("p", { class: "note" }, "No element fails.")]));
  }

  const dimLater = () => all("#failures li").forEach((item) => item.classList.toggle("later", item.dataset.point > view.point));

  on("analysis", listFailures);
  on("step", drawBars);
  on("step", dimLater);
  byId("with-damage").onchange = () => (listFailures(), dimLater());
}
