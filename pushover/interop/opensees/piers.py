"""The piers that lift, by their geometry and material values, with no spring of ours."""

from typing import Any

from macroelements.laws.macro_pier import STRIPS
from pushover.analysis import Prepared
from pushover.frame.build import Discretisation
from pushover.frame.elements.tie_columns import TieColumn, place_columns
from pushover.frame.elements.walls import Walls
from pushover.geometry.pier_layout import Namer, Pier
from pushover.interop.opensees.members import node_tag

SHEAR_VALUES = ("ft", "fv0", "friction", "sliding_cap", "stepped", "interlocking", "fbt")


def _column(column: TieColumn) -> dict[str, float]:
    section = column.section
    return {
        "offset": column.along - column.pier.axis,
        "depth": section.depth,
        "concrete_area": column.share * section.width * section.depth,
        "concrete_e": section.concrete.e,
        "fc": section.concrete.fc,
        "steel_area": column.share * section.bar_area,
        "steel_e": section.steel.e,
        "fy": section.steel.fy,
    }


def _pier(prepared: Prepared, pier: Pier, columns: list[TieColumn]) -> dict[str, Any]:
    element, member = prepared.layout.elements[pier.element], prepared.frame.structure.members[pier.element]
    masonry = pier.panel.masonry
    return {
        "name": element.name,
        "nodes": (node_tag(pier.base), node_tag(pier.head)),
        "axis": pier.axis,
        "bottom": element.bottom_m,
        "top": element.top_m,
        "length": pier.length,
        "thickness": pier.thickness,
        "strips": STRIPS,
        "e": masonry.e,
        "g": masonry.g,
        "cracked": prepared.building.analysis.cracked_stiffness,
        "crushing": prepared.rules.stress_block * masonry.fm,
        **{name: member[name] for name in SHEAR_VALUES},
        "toe_shear": member["column_shear"],
        "columns": [_column(column) for column in columns if column.pier is pier],
    }


def pier_table(prepared: Prepared, discretisation: Discretisation) -> list[dict[str, Any]]:
    """Empty if the piers are beams."""
    if prepared.building.analysis.pier_element == "beam":
        return []
    plan = discretisation.plan
    walls = Walls(plan, prepared.rules, discretisation.builder, discretisation.piers, Namer(plan))
    rows = []
    for wall_line, piers in discretisation.piers.items():
        columns = place_columns(walls, wall_line)
        rows += [_pier(prepared, pier, columns) for pier in piers]
    return rows
