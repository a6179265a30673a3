import numpy as np

from results.selection import name_of
from results.tables.response import wall_shears
from results.tables.verdict import governing_index


def test_the_walls_shares_add_up_to_the_base_shear(town_house):
    """By equilibrium, with a skew wall too."""
    result = town_house.variant()
    for pushover in result.pushovers:
        shares = wall_shears(result.layout, pushover.direction, pushover.snapshots)
        shear = pushover.curve.shear
        assert "lane" in shares
        np.testing.assert_allclose(
            sum(shares.values()), shear[pushover.snapshots.point], atol=2e-3 * shear.max()
        )


def test_tables_and_plots_agree_on_what_governs(town_house):
    pushovers = town_house.variant().pushovers
    assert name_of(pushovers[governing_index(pushovers)]) == town_house.summary["governing_analysis"][0]
