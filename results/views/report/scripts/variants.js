// The study's table, to sort and to filter. Only the rows in sight are built.
on("page", ({ page: { table, variants } }) => {
  if (!table) return;
  const PAGE_ROWS = 50;
  const MOST_CHOICES = 30;
  const { names, columns, verdicts, worst } = table;
  const search = document.querySelector("#filters input");
  const collator = new Intl.Collator(undefined, { numeric: true });
  const alphas = columns.filter(({ key }) => key === "alpha_u" || key === "alpha_e");
  const factors = columns.filter(({ decides }) => decides);
  const margin = (row) => least(factors.map(({ numbers }) => numbers[row] ?? Infinity));
  let order = [...names.keys()];
  let limit = PAGE_ROWS;
  if (order.length > PAGE_ROWS) order.sort((a, b) => margin(a) - margin(b) || 0);

  const filters = columns
    .map((column) => [column, [...new Set(column.texts)]])
    .filter(([column, options]) => column.choices && options.length <= MOST_CHOICES)
    .map(([column, options]) => {
      const select = html("select", { "aria-label": column.heading }, new Option(`${column.heading}: all`), options.map((option) => new Option(option)));
      byId("filters").append(select);
      return (row) => select.selectedIndex === 0 || column.texts[row] === options[select.selectedIndex - 1];
    });

  function cell(column, row) {
    const text = column.texts[row];
    if (column.key === "passes") return html("td", {}, html("span", { class: `badge ${verdicts[row].replace(" ", "-")}` }, text));
    const low = factors.includes(column) && (column.numbers[row] ?? 1) < 1;
    return html("td", { class: column.numbers ? `n ${low ? "low" : ""}` : column.key === "governing_analysis" ? "whole" : null }, text);
  }

  function draw() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const holds = (row, word) => columns.some(({ texts }) => texts[row].toLowerCase().includes(word));
    const rows = order.filter((row) => filters.every((filter) => filter(row)) && words.every((word) => holds(row, word)));
    byId("variants").tBodies[0].replaceChildren(
      ...rows.slice(0, limit).map((row) => {
        const number = variants.indexOf(names[row]);
        const opens = number < 0 ? {} : { "data-variant": number, tabindex: 0 };
        return html("tr", { ...opens, title: names[row], class: row === worst ? "worst" : null }, columns.map((column) => cell(column, row)));
      }),
    );
    const matching = rows.length < names.length ? `${rows.length} that match, out of ` : "";
    byId("variants-count").textContent = `Showing ${Math.min(limit, rows.length)} of ${matching}${names.length} variants. The worst is in bold.`;
    byId("variants-more").hidden = rows.length <= limit;
    markCurrent("variant", view.number);
  }

  function sortBy(column, header) {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const { numbers, texts } = column;
    const missingLast = (a, b) => (numbers[a] === null) - (numbers[b] === null);
    order.sort(numbers ? (a, b) => missingLast(a, b) || sign * (numbers[a] - numbers[b]) : (a, b) => sign * collator.compare(texts[a], texts[b]));
    all("#variants th").forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    draw();
  }

  const headers = columns.map((column) => {
    const words = alphas.includes(column) ? ["α", html("sub", {}, column.key.at(-1))] : column.heading;
    const header = html("th", { class: column.numbers ? "n" : null }, html("button", {}, words));
    header.onclick = () => sortBy(column, header);
    return header;
  });
  byId("variants").tHead.append(html("tr", {}, headers));
  byId("filters").oninput = () => ((limit = PAGE_ROWS), draw());
  byId("variants-more").onclick = () => ((limit += 4 * PAGE_ROWS), draw());
  draw();
});
