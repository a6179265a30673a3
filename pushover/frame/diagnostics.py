"""Where a frame may not stand for its building as the user expects."""

from collections.abc import Iterator
from itertools import pairwise

from pushover.frame.elements.diaphragms import Region
from pushover.frame.loads.masses import LevelMass
from pushover.geometry.pier_layout import Piers
from pushover.geometry.plan import SAME, Plan

END_BAY = 1.5  # m: the widest opening at a wall's very end that goes without a warning
SMALL_TOP = 0.25  # of the mass below


def frame_notes(plan: Plan, piers: Piers, regions: list[list[Region]]) -> Iterator[str]:
    for wall_line, its_piers in piers.items():
        place = plan.place(wall_line.panels[0], wall_line.storey)
        floored = any(wall_line in region.held for region in regions[wall_line.storey])
        tied = all(panel.type.ring_beam or panel.type.tie_rod for panel in wall_line.panels)
        if its_piers[0].head != its_piers[-1].head and not floored and not tied:
            yield (
                f"No floor, ring beam or rod ties the piers of {place}. "
                "Spandrels take no tension, so a leading pier can fail alone."
            )
        for left, right in pairwise(its_piers):
            if right.start - left.end < SAME:
                yield (
                    f'Walls "{left.panel.wall.name}" and "{right.panel.wall.name}" differ in masonry, '
                    "thickness or tie-columns, so two piers stand where they meet. One would be stronger."
                )


def frame_warnings(
    plan: Plan, piers: Piers, regions: list[list[Region]], levels: list[LevelMass]
) -> Iterator[str]:
    for wall_line, its_piers in piers.items():
        place, floors = plan.place(wall_line.panels[0], wall_line.storey), regions[wall_line.storey]
        if floors and not any(wall_line in region.held for region in floors):
            yield f"No floor touches {place}, so it carries and braces none. Check the floors' outlines."
        if len(plan.lines) > 1 and wall_line in levels[wall_line.storey].unbraced:
            yield (
                f"Nothing braces {place} across its plane: no floor, and no wall that meets it. "
                "Its mass is left out that way."
            )
        if (width := max(its_piers[0].start - wall_line.start, wall_line.end - its_piers[-1].end)) > END_BAY:
            yield (
                f"An opening {width:.3g} m wide has no pier at the end of {place}. "
                "All that stands over it loads the next pier on its axis; nothing checks the lintel."
            )
    if len(levels) > 1 and levels[-1].mass.sum() < SMALL_TOP * levels[-2].mass.sum():
        yield (
            f'Storey "{plan.building.storeys[-1].name}" is small beside the one below, and holds the control '
            "point. If it gives way first, the rest is never pushed to failure: run the building without it "
            "too, with its weight as a load."
        )
