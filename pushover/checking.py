"""What `pushover check` finds out: each variant is cut into its frame and loaded, but not pushed."""

from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from cases.errors import InputError
from cases.study.variants import Study, Variant
from pushover.analysis import prepare
from pushover.batch.compiling import announced
from pushover.batch.progress import Progress, say
from results.notes import sentence
from results.records.frame import FrameLayout
from results.views.plots.plan import plan_figure
from results.views.plots.style import save_figure
from results.views.plots.walls import frames_figure

MODES_SHOWN = 6
PLANES_A_PAGE = 8


class Checked(NamedTuple):
    layout: FrameLayout  # of the first sound variant
    values: dict[str, Any]  # that variant in full, a line on each sound one, and the errors of the rest


def check_study(study: Study, name: str | None = None) -> Checked:
    """Check every variant, or the one named. Raises the first InputError if none is sound."""
    chosen = study if name is None else [study.named(name)]
    first: Checked | None = None
    lines, errors = [], {}
    with Progress(len(chosen)) as progress, announced(say):
        for variant in chosen:
            try:
                prepared = _prepared(variant)
            except InputError as error:
                errors[variant.name] = error
            else:
                lines.append(_line(variant, prepared))
                first = first or Checked(prepared.layout, lines[0] | _details(prepared))
            progress.advance()
    if first is None:
        raise next(iter(errors.values()))
    first.values.update(variants=lines, failed={variant: str(error) for variant, error in errors.items()})
    return first


def draw(checked: Checked, folder: Path) -> list[Path]:
    """Write the plan and the frames, and give the files' paths."""
    layout, title = checked.layout, checked.values["variant"]
    figures = {"plan.png": plan_figure(layout, title)}
    planes = range(len(layout.planes))
    for page, start in enumerate(planes[::PLANES_A_PAGE], 1):
        name = "frames.png" if page == 1 else f"frames-{page}.png"
        figures[name] = frames_figure(layout, planes[start : start + PLANES_A_PAGE], title)
    folder.mkdir(parents=True, exist_ok=True)
    for name, figure in figures.items():
        save_figure(figure, folder / name)
    return [folder / name for name in figures]


def _prepared(variant: Variant) -> Any:
    building = variant.model()
    try:
        return prepare(building)
    except InputError as error:
        raise variant.located(error) from None


def _line(variant: Variant, prepared: Any) -> dict[str, Any]:
    return {
        "variant": variant.name,
        "weight_kn": prepared.layout.weight_kn,
        "mass_t": prepared.layout.mass_t,
        "period_s": prepared.modes.period.max(),
    }


def _details(prepared: Any) -> dict[str, Any]:
    modes = list(enumerate(zip(prepared.modes.period, 100.0 * prepared.modes.mass_fraction, strict=True), 1))
    main = prepared.modes.mass_fraction.argmax(axis=0) + 1
    return {
        "storeys": [storey._asdict() for storey in prepared.layout.storeys],
        "modes": [
            {"mode": number, "period_s": period, "mass_x_percent": x, "mass_y_percent": y}
            for number, (period, (x, y)) in modes
            if number <= MODES_SHOWN or number in main
        ],
        "elements": Counter(element.kind for element in prepared.layout.elements),
        "notes": list(map(sentence, prepared.notes)),
        "warnings": list(map(sentence, prepared.warnings)),
    }
