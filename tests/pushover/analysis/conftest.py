import pytest

from cases.reading import building_from


@pytest.fixture(scope="session")
def parallel_walls():
    """Call `parallel_walls([(length, top load), ...], floor_type)` for weightless walls under one floor.

    They are cantilever beams along X, 4 m apart, and otherwise as the example single-wall. The floor
    weighs nothing.
    """

    def building(walls, floor_type=None, *, analysis=None, **tables):
        width, depth = max(length for length, _ in walls), 4 * (len(walls) - 1)
        values = {
            "site": {"ag_ms2": 1.4, "ground": "C"},
            "assessment": {"rules": "ntc2018", "confidence_factor": 1.0},
            "analysis": {"piers": "beam", "directions": ["+X"], "patterns": ["mass"], "eccentricities": [0]}
            | (analysis or {}),
            "masonry": {"brick": {"fm_mpa": 3.0, "tau0_mpa": 0.1, "e_mpa": 1500, "g_mpa": 500}},
            "wall_types": {"plain": {"masonry": "brick", "thickness_m": 0.3, "weight_kn_m2": 0}},
            "storeys": [{"name": "ground", "height_m": 3.0}],
            "walls": [
                {"name": f"w{n}", "type": "plain", "from_m": [0, 4 * n], "to_m": [length, 4 * n]}
                | {"top_load_kn_m": load}
                for n, (length, load) in enumerate(walls)
            ],
        }
        if floor_type:
            outline = [[0, 0], [width, 0], [width, depth], [0, depth]]
            values["floor_types"] = {"floor": {"load_kn_m2": 0} | floor_type}
            values["floors"] = [{"name": "floor", "type": "floor", "outline_m": outline, "span": "y"}]
        return building_from(values | tables)

    return building
