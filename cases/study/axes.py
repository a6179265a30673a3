"""A study's axes: each a list of labelled patches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any, Generic, TypeVar

from cases.errors import InputError
from cases.files.tables import Sheet, read_table
from cases.files.text import beside
from cases.notes import InputNote, note
from cases.schema.normalising import CONTROL_CHARACTER
from cases.schema.validation import singular
from cases.study.patches import NAMED_TABLES, BuildingPatch, Change, patch_from
from cases.study.variant_table import KEYS, is_variant_header, row_patches
from cases.wording import listed, nearest, shown

# The columns of the result tables, among which each axis gets one of its own.
RESULT_COLUMNS = {
    "ag_lateral_ms2", "ag_pushover_ms2", "ag_ratio", "ag_site_ms2", "lateral_allowed", "lateral_q",
    "ag_site_damage_ms2",
    "alpha_e", "alpha_e_analysis", "alpha_u", "alpha_u_analysis", "analyses", "code_q", "code_q_max",
    "code_q_supported", "construction", "dd_dls_mm", "direction", "displacement_reserve",
    "displacement_reserve_analysis", "dmax_dls_mm", "dmax_uls_mm", "du_uls_mm", "dy_star_mm",
    "eccentricity_m", "first_yield_shear_kn", "fy_star_kn", "gamma", "governing_analysis",
    "governing_variant", "governing_wall", "m_star_t", "mass_t", "not_converged", "overstrength",
    "overstrength_max", "overstrength_min", "passes", "pattern", "peak_shear_kn", "q_available",
    "q_available_analysis", "q_recommended", "q_star", "q_star_analysis", "q_star_max", "q_star_min",
    "stop", "t_star_s", "variant", "variants", "warnings", "weight_kn",
    "out_of_plane_factor", "out_of_plane_mechanism", "passes_in_plane", "passes_out_of_plane",
}  # fmt: skip
Option = TypeVar("Option", bound=Change, covariant=True)


@dataclass(frozen=True)
class Axis(Generic[Option]):
    """One thing that varies. Both sequences may compute their items on demand."""

    name: str
    labels: Sequence[str]
    patches: Sequence[Option]
    notes: tuple[InputNote, ...] = ()

    def place(self, option: int) -> str:
        return f"axis {shown(self.name)}, option {shown(self.labels[option])}"


def within(place: str, error: InputError) -> InputError:
    """The error, placed inside an option or a variant."""
    return InputError(error.cause, ", ".join(filter(None, (place, error.place))), error.file)


def table_axis(name: str, sheet: Sheet, base: dict[str, Any]) -> Axis[BuildingPatch]:
    patches = row_patches(sheet, name, base)
    idle = [label for label, patch in patches.items() if not (patch.values or patch.removals)]
    notes = (note("rows-change-nothing", axis=shown(name), rows=listed(idle)),) if idle else ()
    return Axis(name, tuple(patches), tuple(patches.values()), sheet.notes + notes)


def axis_from(name: str, written: Any, file: Path, base: dict[str, Any]) -> Axis[BuildingPatch]:
    """The axis that an entry of `[vary]` describes: a table file's name, or a table for each option."""
    place = f"axis {shown(name)}"
    if isinstance(written, str):
        sheet = read_table(beside(file, f"vary.{name}", written), KEYS, is_header=is_variant_header)
        return table_axis(name, sheet, base)
    if not isinstance(written, dict) or not written:
        raise InputError(f'has no options; write each as a table, as in [vary.{name}."first option"]', place)
    patches = []
    for label, option in written.items():
        try:
            patches.append(patch_from(option))
        except InputError as error:
            raise within(f"{place}, option {shown(label)}", error) from None
    return Axis(name, tuple(written), tuple(patches))


def check_axes(axes: Sequence[Axis[BuildingPatch]], base: dict[str, Any]) -> None:
    """Refuse names that the tables cannot hold, and changes that would reach nothing."""
    for axis in axes:
        place = f"axis {shown(axis.name)}"
        if axis.name.strip().casefold() in RESULT_COLUMNS:
            raise InputError("the result tables have a column of this name; name the axis otherwise", place)
        for text in (axis.name, *axis.labels):
            if not text.strip() or CONTROL_CHARACTER.search(text):
                raise InputError(f"{shown(text)} is no usable name; give one line of text", place)
    mentioned = set(_words([base, [patch.values for axis in axes for patch in axis.patches]]))
    for position, axis in enumerate(axes):
        earlier = _with_added_entries(base, axes[:position])
        for option, patch in enumerate(axis.patches):
            try:
                _check_used(patch, base, mentioned)
                patch.applied(earlier)
            except InputError as error:
                raise within(axis.place(option), error) from None


def _with_added_entries(values: dict[str, Any], axes: Sequence[Axis[BuildingPatch]]) -> dict[str, Any]:
    """The building with all that these axes add, which a later axis may then change or remove."""
    for axis in axes:
        for patch in axis.patches:
            try:
                values = BuildingPatch(patch.values).applied(values)
            except InputError:
                continue  # it clashes with another option of its axis, which no variant has beside it
    return values


def _check_used(patch: BuildingPatch, base: dict[str, Any], mentioned: set[str]) -> None:
    for table in NAMED_TABLES:
        for name in patch.values.get(table, {}):
            if name not in mentioned:
                close = nearest(name, mentioned & set(base.get(table, {})))
                advice = f"did you mean {shown(close)}?" if close else "use it, or leave it out"
                raise InputError(
                    f"nothing uses {singular(table)} {shown(name)}, so this has no effect; {advice}"
                )


def _words(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _words(item)


def overrides(axes: Sequence[Axis[BuildingPatch]]) -> Iterator[InputNote]:
    """A note for each pair of axes that set the same key."""
    keys = [{path for patch in axis.patches for path, _ in patch.settings()} for axis in axes]
    for (first, first_keys), (second, second_keys) in combinations(zip(axes, keys, strict=True), 2):
        if shared := first_keys & second_keys:
            key = ".".join(min(shared))
            yield note("axes-set-same-key", first=shown(first.name), second=shown(second.name), key=key)
