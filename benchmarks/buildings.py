"""The buildings on which speed is measured. Nothing in them is random."""

from cases.reading import building_from
from cases.schema.building import Building
from cases.study.variants import read_study

BAY = 5.0  # m
STOREY = 3.0


def with_analysis(building: Building, **options: object) -> Building:
    """The building with these keys of its `[analysis]` changed."""
    return building.model_copy(update={"analysis": building.analysis.model_copy(update=options)})


def cube_house(floor: str = "rigid", ties: str = "ring beam", thickness: str = "38 cm") -> Building:
    """One variant of the bundled study."""
    labels = {"thickness": thickness, "ties": ties, "floor": floor}
    return next(variant for variant in read_study("cube-house") if variant.labels == labels).building()


def _wall(name: str, start: list[float], end: list[float], line: int, bays: int, outer: bool) -> dict:
    """A window or a door in each bay. Their sizes and places vary, so that few piers yield together."""
    openings = [
        {
            "at_m": BAY * bay + 1.4 + 0.2 * ((2 * bay + 3 * line) % 5),
            "width_m": (1.2 if outer else 0.9) + 0.15 * ((bay + line) % 3),
            "sill_m": 0.9 if outer else 0.0,
            "height_m": 1.5 if outer else 2.1,
        }
        for bay in range(bays)
    ]
    return {"name": name, "type": "main", "from_m": start, "to_m": end, "openings": openings}


def block(bays_x: int, bays_y: int, storeys: int, floor: str = "rigid") -> Building:
    """A grid of rooms with the cube house's site, walls, ring beams and floors, in stronger masonry."""
    values = cube_house(floor).model_dump(mode="json", exclude_unset=True)
    width, depth = BAY * bays_x, BAY * bays_y
    values["name"] = f"Block of {bays_x} x {bays_y} rooms and {storeys} storeys"
    values["masonry"]["block"] |= {"fm_mpa": 5.0, "fb_mpa": 15.0, "e_mpa": 3500, "g_mpa": 1400}
    values["storeys"] = [{"name": f"storey {n + 1}", "height_m": STOREY} for n in range(storeys)]
    values["walls"] = [
        _wall(f"x{n}", [0, BAY * n], [width, BAY * n], n, bays_x, n in (0, bays_y)) for n in range(bays_y + 1)
    ] + [
        _wall(f"y{n}", [BAY * n, 0], [BAY * n, depth], n, bays_y, n in (0, bays_x)) for n in range(bays_x + 1)
    ]
    outline = [[0, 0], [width, 0], [width, depth], [0, depth]]
    values["floors"] = [{"name": "floor", "type": "main", "outline_m": outline, "span": "both"}]
    return building_from(values)


def medium() -> Building:
    """About 200 elements."""
    return block(3, 1, 4)


def large() -> Building:
    """About 2,000 elements."""
    return block(9, 5, 5)


SIZES = {"cube house": cube_house, "medium": medium, "large": large}
