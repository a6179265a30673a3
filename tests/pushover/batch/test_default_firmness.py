"""Which runs find the range of alpha_u without being asked."""

import pushover


def test_one_building_has_a_range_and_a_study_has_none(tmp_path, wall_study):
    row = pushover.run("single-wall", tmp_path / "one", tables_only=True, jobs=1).summary.iloc[0]
    assert row["alpha_u_low"] < row["alpha_u"] < row["alpha_u_high"]
    study = pushover.run(wall_study(tmp_path, [0.3, 0.4]), tmp_path / "study", tables_only=True, jobs=1)
    assert study.summary[["alpha_u_low", "alpha_u_high"]].isna().all(axis=None)
