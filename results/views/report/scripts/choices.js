// Choosing a variant, an analysis and a step along its curve.
{
  const PLAY_SECONDS = 5;
  let queue = Promise.resolve();
  let player = null;

  // Unpacking takes time, so choices wait their turn. `aria-busy` is false once the last is shown.
  function inTurn(task) {
    document.body.setAttribute("aria-busy", true);
    const mine = (queue = queue.then(task).catch(reportError));
    mine.then(() => mine === queue && document.body.setAttribute("aria-busy", false));
  }

  // These fragments were escaped when their templates were rendered.
  function fillSlots(slots) {
    for (const [name, markup] of Object.entries(slots)) all(`[data-slot="${name}"]`).forEach((slot) => (slot.innerHTML = markup));
  }

  async function showVariant(number) {
    const variant = await unpackJson(`variant-${number}`);
    Object.assign(view, { number, variant });
    byId("variant").value = number;
    byId("analysis").replaceChildren(
      ...variant.analyses.map(({ name }, index) => new Option(name + (index === variant.governing ? " (governs)" : ""), index)),
    );
    fillSlots(variant.slots);
    all('[data-title="variant"]').forEach((title) => (title.textContent = variant.title));
    markCurrent("variant", number);
    announce("variant");
    await showAnalysis(variant.governing);
  }

  async function showAnalysis(index) {
    pause();
    const analysis = view.variant.analyses[index];
    const stored = analysis.snapshots?.points;
    const counts = stored ? await unpackCounts(`snapshots-${view.number}-${index}`, stored.length) : null;
    const curve = analysis.capacity.series[0];
    Object.assign(view, { index, analysis, counts, curve, points: stored ?? [...curve.x.keys()] });
    byId("analysis").value = index;
    byId("step").max = view.points.length - 1;
    fillSlots(analysis.slots);
    all('[data-title="analysis"]').forEach((title) => (title.textContent = `${view.variant.title}: ${analysis.name}`));
    markCurrent("analysis", index);
    announce("analysis");
    showStep(view.points.length - 1);
  }

  function showStep(step) {
    const point = view.points[step];
    const latest = new Map(view.analysis.events.filter(([at]) => at <= point).map((event) => [event[1], event]));
    Object.assign(view, { step, point, latest });
    const position = `${fixed(view.curve.x[point], 2)} mm, ${fixed(view.curve.y[point], 1)} kN`;
    byId("step").value = step;
    byId("step").setAttribute("aria-valuetext", position);
    byId("position").textContent = `At ${position}`;
    announce("step");
  }

  // The first step at or after a point of the curve; the last, if there is none.
  function showPoint(point) {
    pause();
    const step = point < 0 ? -1 : view.points.findIndex((at) => at >= point);
    showStep(step < 0 ? view.points.length - 1 : step);
  }

  function pause() {
    clearInterval(player);
    player = null;
    byId("play").textContent = "Play";
  }

  function play() {
    const last = view.points.length - 1;
    if (view.step === last) showStep(0);
    byId("play").textContent = "Pause";
    player = setInterval(() => (view.step < last ? showStep(view.step + 1) : pause()), (1000 * PLAY_SECONDS) / (last + 5));
  }

  const jumps = {
    target: () => view.curve.x.findIndex((x) => x >= (view.analysis.target ?? Infinity)),
    peak: () => view.curve.y.indexOf(most(view.curve.y)),
    end: () => -1,
  };
  const thenScrollTo = (id, task) => inTurn(() => task().then(() => byId(id).scrollIntoView()));

  byId("variant").onchange = ({ target: { value } }) => inTurn(() => showVariant(+value));
  byId("analysis").onchange = ({ target: { value } }) => inTurn(() => showAnalysis(+value));
  byId("step").oninput = ({ target: { value } }) => (pause(), showStep(+value));
  byId("play").onclick = () => (player ? pause() : play());
  onPick("variant", (number) => thenScrollTo("building", () => showVariant(+number)));
  onPick("analysis", (index) => thenScrollTo("damage", () => showAnalysis(+index)));
  onPick("governing", () => thenScrollTo("damage", () => showVariant(0)));
  onPick("weakest", (number) => number && thenScrollTo("mechanisms", () => showVariant(+number)));
  onPick("jump", (name) => showPoint(jumps[name]()));
  onPick("point", (point) => showPoint(+point));
  addEventListener("beforeprint", () => all("details").forEach((details) => (details.open = true)));

  inTurn(async () => {
    view.page = await unpackJson("page");
    announce("page");
    await showVariant(0);
  });
}
