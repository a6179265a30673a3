"""Generated buildings: does every push finish, whatever the step, and do the invariants hold?"""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.validation import invariants
from benchmarks.validation.generator import generated_building
from benchmarks.validation.markdown import table
from cases.schema.building import Building
from pushover.analysis import prepare
from pushover.analysis.patterns import load_cases
from pushover.analysis.pushovers import pushover_of
from pushover.solver.static.push import push

BUILDINGS = 1000
STEP_BUILDINGS = 200
INVARIANT_BUILDINGS = 60
STEP_TARGETS = {"peak_shear": 0.005, "du": 0.02, "alpha_u": 0.02}


def step_study(building: Building, *, finer: bool = True) -> tuple[int, list[str], list[list[float]]]:
    """A building's size, how each push stopped, and how far each measure moved with a `finer` step."""
    prepared = prepare(building)
    stops, moves = [], []
    for case in load_cases(prepared):
        paths = [
            push(
                prepared.gravity_state, case.load, case.control, replace(case.options, refinement=refinement)
            )
            for refinement in ((1.0, 4.0) if finer else (1.0,))
        ]
        stops.append(paths[0].stop if paths[0].fallen_row is None else "toppled")
        if not finer:
            continue
        usual, fine = (pushover_of(prepared, case, path)[0].assessment for path in paths)
        moves.append(
            [
                abs(getattr(usual, key) / getattr(fine, key) - 1) if usual and fine else np.inf
                for key in STEP_TARGETS
            ]
        )
    return len(prepared.layout.elements), stops, moves


def _seed_study(seed: int) -> tuple[int, list[str], list[list[float]]]:
    return step_study(generated_building(seed), finer=seed < STEP_BUILDINGS)


def invariant_study(seed: int) -> tuple[dict[str, list[float]], tuple[float, float]]:
    building = generated_building(seed)
    original, prepared = invariants.by_case(building), prepare(building)
    gaps = {
        name: invariants.change_gaps(building, original, change)
        for name, change in invariants.CHANGES.items()
    }
    gaps["Symmetric, pushed both ways"] = invariants.symmetry_gaps(building)
    gaps["Very stiff membranes for rigid floors"] = invariants.stiff_floor_gaps(building)
    return gaps, invariants.step_errors(prepared, load_cases(prepared)[seed % 24])


def _percent(share: float) -> str:
    return f"{100 * share:.2f}"


def section() -> str:
    generated_building(0)  # compiles once, before the workers start
    with ProcessPoolExecutor(initializer=threadpool_limits, initargs=(1,)) as pool:
        sizes, all_stops, all_moves = zip(*pool.map(_seed_study, range(BUILDINGS), chunksize=5), strict=True)
        gaps, errors = zip(*pool.map(invariant_study, range(INVARIANT_BUILDINGS)), strict=True)
    stops, moves = (
        Counter(stop for found in all_stops for stop in found),
        np.concatenate(all_moves[:STEP_BUILDINGS]),
    )
    within, total = moves < list(STEP_TARGETS.values()), stops.total()
    unfinished = [
        str(seed) for seed, found in enumerate(all_stops) if set(found) - {"strength-drop", "toppled"}
    ]
    step_rows = [
        [name, f"{100 * target:g}", _percent(within[:, i].mean()), f"{100 * np.median(moves[:, i]):.3f}"]
        for i, (name, target) in enumerate(
            zip(("Peak shear", "du", "αu"), STEP_TARGETS.values(), strict=True)
        )
    ]
    invariant_rows = []
    for name in gaps[0]:
        found = np.concatenate([one[name] for one in gaps])
        invariant_rows.append(
            [name, len(found), int((found > invariants.TOLERANCE).sum()), f"{100 * found.max():.2g}"]
        )
    unbalance, outside = np.max(errors, axis=0)
    finished = stops["strength-drop"] + stops["toppled"]
    seeds = f" Their seeds: {', '.join(unfinished)}." if unfinished else ""
    return f"""## Generated buildings

`benchmarks/validation/generator.py` draws buildings from seeds 0 to {BUILDINGS - 1}: 1 to 5 storeys;
rectangular, L-shaped and skew plans; setbacks; openings that line up or do not; fm from 1.2 to 10 MPa; every
kind of floor, tie, connection and rule set; P-delta in about one of seven. They have {min(sizes)} to
{max(sizes)} elements. A draw is repeated only if its own weight crushes a pier.

**Finishing.** {finished:,} of {total:,} pushovers ({_percent(finished / total)} %) reach their strength drop,
{stops["toppled"]} of them because a wall [topples](method.md#the-push);
{stops["not-converged"]} end `not-converged` and {stops["displacement-limit"]} at the displacement
limit.{seeds}

**The step.** Each push of the first {STEP_BUILDINGS} buildings is run again with steps a quarter as long.
All three measures stay within their limits in {_percent(within.all(axis=1).mean())} % of them; a push that
does not finish both times counts against this. In the rest du can differ widely.
Where we looked, a pier stood [between sliding and rocking](method.md#jumps-and-reversals), or two failures
changed places.

{table(["Measure", "Limit %", "Within it, % of pushes", "Median change %"], step_rows)}

**Invariants**, on the first {INVARIANT_BUILDINGS} buildings. The gap is the largest relative change of peak
shear, du, T*, q*, αu or αe. The symmetric building is a generated one beside its mirror image. A gap is
infinite where one of the two has no verdict. Where we looked, the masonry could slide, and friction
allowed [two answers](method.md#jumps-and-reversals).

{table(["Change", "Pushovers", "Gap over 0.5 %", "Largest gap %"], invariant_rows)}

At every point of one push of each of those buildings, the forces are assembled anew and the piers without
tie-columns are checked against separately written strength rules.
The largest unbalanced force is {unbalance:.0e} of the weight, and
no pier is further outside its strength domain than {outside:.0e} of the weight.
"""
