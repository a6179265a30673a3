"""Write a drawing's plan as a building file, with placeholders for all that a plan does not show."""

from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import Item, Table

from cases.readers.drawing import XY
from cases.readers.plan import DrawnPlan, PlanWall, wall_name

_TEMPLATE = Path(__file__).with_name("templates") / "plan.toml"


def building_text(plan: DrawnPlan, name: str) -> str:
    """The TOML text of the template with the plan's wall types, walls and floors filled in."""
    document: Any = tomlkit.parse(_TEMPLATE.read_text(encoding="utf-8"))
    document["name"] = _printable(f"{name} (with placeholder values)")
    wall_types = tomlkit.table(is_super_table=True)
    for kind in dict.fromkeys(_printable(wall.type) for wall in plan.walls):
        wall_types[kind] = _table(masonry="main", thickness_m=_commented(0.38, "placeholder"))
    document["wall_types"] = wall_types
    document["walls"] = [_wall(wall_name(index), wall) for index, wall in enumerate(plan.walls)]
    if plan.floors:
        document["floors"] = [_floor(number, *floor) for number, floor in enumerate(plan.floors, 1)]
    return tomlkit.dumps(document)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _commented(value: Any, comment: str) -> Item:
    item: Item = tomlkit.item(value)
    return item.comment(comment)


def _table(**values: Any) -> Table:
    table = tomlkit.table()
    table.update(values)
    return table


def _wall(name: str, wall: PlanWall) -> Table:
    table = _table(name=name, type=_printable(wall.type), from_m=wall.start, to_m=wall.end)
    if wall.openings:
        openings = tomlkit.array()
        for each in wall.openings:
            opening = tomlkit.inline_table()
            opening.update(at_m=each.at, width_m=each.width, sill_m=each.sill, height_m=each.height)
            openings.add_line(
                opening, indent="  ", comment="placeholder sill and height" if each.assumed else None
            )
        openings.add_line(indent="")
        table["openings"] = openings
    return table


def _floor(number: int, outline: list[XY], span: str) -> Table:
    given = span or _commented("both", 'placeholder; or "x", "y", an angle')
    return _table(name=f"floor {number}", type="main", outline_m=outline, span=given)
