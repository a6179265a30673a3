// The capacity curve and the acceleration-displacement diagram, as plots/charts.py describes them.
{
  const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [580, 300, 62, 14, 10, 44];
  let cursors = [];

  function ticks(max) {
    const decade = 10 ** Math.floor(Math.log10(max / 7));
    const step = decade * [1, 2, 5, 10].find((factor) => max / (decade * factor) <= 7);
    return Array.from({ length: Math.floor(max / step) + 1 }, (_, index) => +(index * step).toPrecision(6));
  }

  function drawn(series, points) {
    const stroke = { stroke: series.colour, "stroke-width": 1.4 * series.width };
    if (!series.marker) {
      const dashes = series.dashes.map((dash) => 1.4 * series.width * dash).join(" ") || null;
      return svg("polyline", { ...stroke, points: points.join(" "), fill: "none", "stroke-dasharray": dashes });
    }
    const [x, y] = points.at(-1);
    const shape = { x: x - 4, y: y - 4, width: 8, height: 8, rx: series.marker === "o" ? 4 : 0 };
    return svg("rect", { ...stroke, ...shape, fill: series.hollow ? "white" : series.colour });
  }

  function drawChart(id, chart) {
    if (!chart) return byId(id).replaceChildren(html("p", { class: "note" }, "There is none: this analysis was not assessed."));
    const toX = (x) => LEFT + ((WIDTH - LEFT - RIGHT) * x) / chart.x_max;
    const toY = (y) => HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * y) / chart.y_max;
    const placed = (series) => series.x.map((x, index) => [toX(x), toY(series.y[index])]);
    const text = (x, y, anchor, words, more) => svg("text", { x, y, "text-anchor": anchor, ...more }, String(words));
    const cursor = svg("circle", { r: 5.5, class: "cursor" });
    cursors.push([cursor, placed(chart.series[0])]);
    const picture = svg(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `${chart.y_label} against ${chart.x_label}` },
      svg("clipPath", { id: `${id}-area` }, svg("rect", { x: LEFT, y: 0, width: WIDTH - LEFT - RIGHT, height: toY(0) })),
      ticks(chart.x_max).map((x) => [svg("path", { class: "grid", d: `M${toX(x)} ${TOP}V${toY(0)}` }), text(toX(x), toY(0) + 17, "middle", x)]),
      ticks(chart.y_max).map((y) => [svg("path", { class: "grid", d: `M${LEFT} ${toY(y)}H${WIDTH - RIGHT}` }), text(LEFT - 6, toY(y) + 4, "end", y)]),
      svg("path", { class: "axis", d: `M${LEFT} ${TOP}V${toY(0)}H${WIDTH - RIGHT}` }),
      text(toX(chart.x_max / 2), HEIGHT - 6, "middle", chart.x_label),
      text(-toY(chart.y_max / 2), 13, "middle", chart.y_label, { transform: "rotate(-90)" }),
      svg("g", { "clip-path": `url(#${id}-area)` }, chart.series.map((series) => drawn(series, placed(series)))),
      cursor,
    );
    const key = (series) =>
      html("span", {}, svg("svg", { viewBox: "0 0 22 16" }, drawn(series, series.marker ? [[14, 8]] : [[0, 8], [22, 8]])), series.label);
    byId(id).replaceChildren(picture, html("div", { class: "legend" }, chart.series.filter(({ label }) => label).map(key)));
  }

  on("analysis", ({ analysis, curve }) => {
    const point = (x, index) => html("li", {}, html("span", {}, fixed(x, 3)), html("span", {}, fixed(curve.y[index], 2)));
    byId("points").replaceChildren(...curve.x.map(point));
    cursors = [];
    drawChart("capacity", analysis.capacity);
    drawChart("demand", analysis.demand);
  });
  on("step", ({ point }) => cursors.forEach(([cursor, points]) => filled(cursor, { cx: points[point][0], cy: points[point][1] }, [])));
}
