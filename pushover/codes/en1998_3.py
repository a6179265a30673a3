"""EN 1998-3:2005, Annex C: the limits of unreinforced masonry piers. Drifts are in percent."""

NEAR_COLLAPSE = 4 / 3  # a drift limit at near collapse over that at significant damage (C.4.2.2, C.4.3.2)
SHEAR_DRIFT = NEAR_COLLAPSE * 0.4  # C.4.3.1
BENDING_DRIFT = NEAR_COLLAPSE * 0.8  # C.4.2.1, where it is multiplied by H0/l
STRESS_BLOCK = 1 / 1.15  # the stress at a crushing toe over fm (C.4.2.1)
