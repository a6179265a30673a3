from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.colors import to_rgb

from cases.reading import building_from, read_building
from pushover.analysis import prepare
from results.views.plots.geometry import MASONRY, RIGID_ZONE, WALL_TOP, extent, frame_shapes, moved_corners
from results.views.plots.palette import DAMAGE


def area(part):
    return (part.end_m - part.start_m) * (part.top_m - part.bottom_m)


def test_the_masonry_drawn_is_the_walls_less_their_openings(town_house):
    layout = town_house.variant().layout
    facets = frame_shapes(layout).facets
    drawn = sum(
        area(p)
        for p in facets
        if p.element == RIGID_ZONE or (p.element >= 0 and layout.elements[p.element].kind in MASONRY)
    )
    assert drawn == pytest.approx(sum(map(area, layout.panels)) - sum(map(area, layout.openings)), rel=0.01)


@pytest.mark.parametrize(
    ("top", "share", "centre"),
    [({"gable": {"height_m": 2.0, "apex_at_m": 0.5}}, 1 / 2, 2 / 3), ({"parapet": {"height_m": 2.0}}, 1, 1)],
)
def test_a_gable_or_parapet_is_drawn_on_its_wall(top, share, centre):
    values = read_building("single-wall").model_dump(mode="json")
    values["walls"][0] |= top
    layout = prepare(building_from(values)).layout
    shapes, (panel,) = frame_shapes(layout), layout.panels
    quads = shapes.corners[[facet.element == WALL_TOP for facet in shapes.facets]]
    drawn = shapely.union_all(shapely.make_valid(shapely.polygons(quads)))
    assert drawn.area == pytest.approx(share * 2.0 * (panel.end_m - panel.start_m))
    assert drawn.centroid.y == pytest.approx(panel.top_m + centre)
    assert extent(layout, 0)[2] == pytest.approx(panel.top_m + 2.0)


def test_a_rigid_rotation_of_the_nodes_turns_every_corner_with_them(town_house):
    """A small rotation r about the origin moves the point (s, z) by (-r z, r s)."""
    layout = town_house.variant().layout
    shapes = frame_shapes(layout)
    movement = np.array([(-0.01 * node.z_m, 0.01 * node.along_m, 0.01, 0.0) for node in layout.nodes])
    along, z = shapes.corners[..., 0], shapes.corners[..., 1]
    expected = np.stack((along - 0.01 * z, z + 0.01 * along), axis=-1)
    np.testing.assert_allclose(moved_corners(layout, shapes, movement), expected, atol=1e-12)


def test_damage_states_differ_in_grey():
    def grey(colour):
        return np.dot(to_rgb(colour), (0.299, 0.587, 0.114))

    for one, other in combinations(DAMAGE, 2):
        assert one.mark != other.mark or abs(grey(one.fill) - grey(other.fill)) > 0.3
    assert all(abs(grey(style.fill) - grey(style.ink)) > 0.5 for style in DAMAGE)
