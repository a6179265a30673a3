"""Runs every case, and fills the figures into the page's text."""

import platform
import time
from pathlib import Path
from string import Template
from typing import NamedTuple

from benchmarks.validation.markdown import table
from benchmarks.validation.reference.cases import Case
from benchmarks.validation.reference.closed_forms import ClosedForm
from benchmarks.validation.reference.comparison import frame_peak
from benchmarks.validation.reference.masonry import BOND_OPENING
from benchmarks.validation.reference.model import build
from benchmarks.validation.reference.push import Push, push

TEXT = Path(__file__).with_name("page.md")
BAND = 0.2
CLOSED_FORM_SIZES = (0.4, 0.2, 0.1)
COARSER = 1.5  # times the cell size, in the checks of each case
BRITTLE = 0.1  # times the opening that breaks a joint's bond


class Row(NamedTuple):
    name: str
    size: float
    reference: Push
    coarse: float
    brittle: float | None  # on the coarse mesh; None where the masonry has no cohesion to lose
    frame: float
    beam: float

    def within(self, shear: float) -> bool:
        return abs(shear / self.reference.peak - 1) <= BAND

    def beside(self, shear: float) -> tuple[str, str]:
        ratio = f"{shear / self.reference.peak:.3f}"
        return f"{shear:.1f}", ratio if self.within(shear) else f"**{ratio}**"


def _row(name: str, case: Case) -> Row:
    print(f"{name} ...", flush=True)
    coarse = case._replace(size=COARSER * case.size)
    slides = any(masonry.fv0_mpa for masonry in case.building.masonry.values())
    return Row(
        name,
        case.size,
        reference=push(build(*case)),
        coarse=push(build(*coarse)).peak,
        brittle=push(build(*coarse, BRITTLE * BOND_OPENING)).peak if slides else None,
        frame=frame_peak(case),
        beam=frame_peak(case, "beam"),
    )


def _change(value: float, base: float) -> str:
    return f"{100 * (value / base - 1):+.1f} %"


def _checks(row: Row) -> tuple[object, ...]:
    result = row.reference
    return (
        row.name,
        row.size,
        _change(row.coarse, result.peak),
        "" if row.brittle is None else _change(row.brittle, row.coarse),
        f"{(~result.balanced).sum()} of {len(result.balanced) - 1}",
        _change(result.shear.max(), result.peak),
    )


def page_text(cases: dict[str, Case], forms: dict[str, ClosedForm]) -> str:
    started = time.process_time()
    rows = [_row(name, case) for name, case in cases.items()]
    checked = [
        (
            name,
            form.formula,
            f"{form.shear:.1f}",
            *(_change(form.reference(size), form.shear) for size in CLOSED_FORM_SIZES),
        )
        for name, form in forms.items()
    ]
    ratios = [row.frame / row.reference.peak for row in rows]
    return Template(TEXT.read_text(encoding="utf-8")).substitute(
        count=len(rows),
        within=sum(row.within(row.frame) for row in rows),
        beam_within=sum(row.within(row.beam) for row in rows),
        low=sum(ratio < 1 - BAND for ratio in ratios),
        high=sum(ratio > 1 + BAND for ratio in ratios),
        least=f"{min(ratios):.2f}",
        most=f"{max(ratios):.2f}",
        results=table(
            ("Case", "Reference", "Frame", "Ratio", '`piers = "beam"`', "Ratio"),
            [
                (row.name, f"{row.reference.peak:.1f}", *row.beside(row.frame), *row.beside(row.beam))
                for row in rows
            ],
        ),
        closed_forms=table(
            ("Wall", "Statics", "kN", *(f"Cells of {size} m" for size in CLOSED_FORM_SIZES)), checked
        ),
        checks=table(
            ("Case", "Cell, m", "Coarser mesh", "Brittle bond", "Unbalanced steps", "Were they to count"),
            map(_checks, rows),
        ),
        seconds=f"{time.process_time() - started:.0f}",
        machine=f"{platform.machine()} {platform.system()}",
    )
