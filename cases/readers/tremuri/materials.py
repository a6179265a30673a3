"""Materials. A line is checked as masonry only where a pier or a spandrel is made of it."""

import re
from typing import Any

from cases.notes import note
from cases.readers.tremuri.item_notes import MATERIAL, ItemNotes
from cases.readers.tremuri.model import RIGID_MODULUS, Material
from cases.readers.tremuri.sections import TremuriRow
from cases.schema.building import AssessmentOptions

_FLAGS = "failure flags"  # four columns that count as one
# After the number, E, G and the density. The names are those of the comments in Tremuri's files.
_GENERAL = ("fm", "fv0", "column 7", "shear model", "shear drift", "bending drift", "mu", "Gc", "beta")
_MASONRY = (
    *("fm", "ft", "fv0", "mu", "fv0_lim", "ftdiag", "fbt", "tan(theta)", "k0", "theta3", "fb"),
    *("shear drift", "bending drift", "Gc", "beta", *[_FLAGS] * 4, "X4"),
)
_UNUSED = ("ft", "tan(theta)", "k0", "theta3", "fb", "Gc", "beta", _FLAGS, "X4")
_DRIFTS = (0.0005, 0.2)
_DRIFT_KINDS = {"shear": note("tremuri-shear"), "bending": note("tremuri-bending")}


class MaterialLine:
    def __init__(self, row: TremuriRow, *, masonry_section: bool) -> None:
        self._row, self._columns = row, _MASONRY if masonry_section else _GENERAL
        self.line, self.number = row.line, row.whole("the material's number")
        self._elastic = Material(
            line=row.line,
            number=self.number,
            e_pa=row.number("E", 0, 1e30, "Pa"),
            g_pa=row.number("G", 0, 1e30, "Pa"),
            density_kg_m3=row.optional("the density", 0, 1e5, "kg/m3"),
        )
        self._values: dict[str, float] = {}
        for column, value in zip(self._columns, row.rest(len(self._columns)), strict=False):
            self._values[column] = self._values.get(column) or value

    def for_beams(self) -> Material:
        self._row.within(self._elastic.e_pa, "a beam's E", 1e6, RIGID_MODULUS**2, "Pa")
        strength = self._row.within(self._values.get("fm", 0.0), "the strength", 0, 1e30, "Pa")
        return self._elastic.model_copy(update={"fm_pa": strength or None})

    def as_masonry(self, options: AssessmentOptions, item_notes: ItemNotes) -> Material:
        row, values, elastic = self._row, self._values, self._elastic
        if missing := [name for name in ("fm", "fv0", "mu", "bending drift") if name not in values]:
            raise row.error(
                f"material {self.number} is used as masonry, but its line ends before {missing[0]}"
            )
        row.within(elastic.e_pa, "the masonry's E", 2e7, 1e11, "Pa")
        row.within(elastic.g_pa, "the masonry's G", 5e6, 1e11, "Pa")
        if elastic.density_kg_m3:
            row.within(elastic.density_kg_m3, "the masonry's density, unless it is 0,", 100, 1e4, "kg/m3")
        given: dict[str, Any] = {
            "fm_pa": row.within(values["fm"], "fm", 1e5, 1e8, "Pa"),
            "friction": row.within(values["mu"], "mu", 0, 1.5),
            "shear_drift": self._drift("shear", options.shear_drift_percent, item_notes),
            "bending_drift": self._drift("bending", options.bending_drift_percent, item_notes),
            **(self._masonry_shear() if self._columns is _MASONRY else self._general_shear(item_notes)),
        }
        by_friction = "fv0_pa" in given and given["friction"]
        if not (by_friction or any(map(given.get, ("tau0_pa", "ftdiag_pa", "fv0_pa")))):
            raise row.error(f"material {self.number} has no shear strength")
        if unused := [name for name in _UNUSED if values.get(name)]:
            columns = [note("tremuri-failure-flags") if name == _FLAGS else name for name in unused]
            item_notes.add_note(MATERIAL, self.number, note("tremuri-columns-unused", columns=columns))
        return elastic.model_copy(update=given)

    def _strength(self, name: str) -> float:
        value = self._values[name]
        return value and self._row.within(value, f"{name}, unless it is 0,", 1e3, 3e7, "Pa")

    def _drift(self, kind: str, override: float | None, item_notes: ItemNotes) -> float | None:
        value = self._values[f"{kind} drift"]
        if value == 0 or value >= 1:
            item_notes.add_note(MATERIAL, self.number, note("tremuri-drift-off", kind=_DRIFT_KINDS[kind]))
            return None
        self._row.within(value, f"the {kind} drift limit, a ratio or 1 for none,", *_DRIFTS)
        finding = note("tremuri-drift-applies", kind=_DRIFT_KINDS[kind], drift_percent=100 * value)
        if override is not None:
            finding = note("tremuri-drift-overridden", finding=finding, drift_percent=override)
        item_notes.add_note(MATERIAL, self.number, finding)
        return value

    def _masonry_shear(self) -> dict[str, float | None]:
        slides = self._values["fv0"] or self._values["mu"]
        return {
            "ftdiag_pa": self._strength("ftdiag") or None,
            "shear_cap_pa": self._strength("fv0_lim") or None,
            "fbt_pa": self._strength("fbt") or None,
            **({"fv0_pa": self._strength("fv0")} if slides else {}),
        }

    def _general_shear(self, item_notes: ItemNotes) -> dict[str, float | None]:
        model, strength, cap = self._values["shear model"], self._strength("fv0"), self._shear_cap()
        if model not in (0, 1, 2):
            raise self._row.error(f"the shear model is {model:g}; only 0, 1 and 2 can be imported")
        finding = (
            note("tremuri-read-as-sliding", model=model)
            if model
            else note("tremuri-read-as-cracking", model=model)
        )
        add = item_notes.add_note if model == 1 else item_notes.add_warning
        add(MATERIAL, self.number, finding)
        if model:
            return {"fv0_pa": strength, "shear_cap_pa": cap}
        if cap:
            item_notes.add_note(MATERIAL, self.number, note("tremuri-shear-cap-unused"))
        return {"tau0_pa": strength}

    def _shear_cap(self) -> float | None:
        """Column 7 is a tensile strength in some files and a cap on shear in others. Their comments tell."""
        value, names = self._strength("column 7"), self._row.comment[:1000].casefold()
        if not value:
            return None
        tensile, cap = bool(re.search(r"(?<!/)\bft\b", names)), bool(re.search(r"\bfv\w{0,4}lim\b", names))
        if tensile == cap:
            raise self._row.error(
                f"column 7 is {value:g}, which may be a tensile strength or a cap on the shear stress. Name "
                'it ft or fvlim in a comment under the section\'s name, as in "!num E G rho fm fv0 fvlim"'
            )
        if tensile:
            self._values["ft"] = value
        return value if cap else None
