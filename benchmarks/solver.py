"""Speed of the solver, as Markdown: `python -m benchmarks.solver [opensees] [stages]`.

`opensees` sets one push beside OpenSeesPy's. `stages` times all 24 analyses of each building. It needs Linux.
"""

import multiprocessing
import os
import platform
import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.buildings import SIZES
from benchmarks.validation.markdown import table
from pushover.analysis.building import analyse_prepared
from pushover.analysis.prepared import prepare_frame
from pushover.batch.compiling import load_solver
from pushover.codes.rule_sets import rule_set
from pushover.frame.build import build_frame
from pushover.interop.opensees.comparison import chosen_case, comparable, comparison
from pushover.solver.static.push import push
from results.store import write_results

ROUNDS = {"cube house": 30, "medium": 10, "large": 2}  # each time is the least of so many
FINALISTS = 3


def _timed(
    function: Callable[..., Any], *values: Any, clock: Callable = time.process_time
) -> tuple[Any, float]:
    start = clock()
    return function(*values), clock() - start


def _compiled_share(run: Callable[[], Any]) -> float:
    """The share of a push's time that it spends in compiled code."""
    module, inside = import_module("pushover.solver.static.push"), []
    advance = module.advance

    def watched(*values: Any) -> Any:
        stop, seconds = _timed(advance, *values)
        inside.append(seconds)
        return stop

    with patch.object(module, "advance", watched):
        whole = sum(_timed(run)[1] for _ in range(5))
    return sum(inside) / whole


def beside_opensees() -> str:
    from benchmarks import baseline, tuning

    load_solver()
    worker, speeds, theirs, ours = tuning.Worker(), [], [], []
    for name, building in SIZES.items():
        prepared = comparable(building(), "beam")
        case = chosen_case(prepared, "mass +X e=0")
        exported = comparison(prepared, case)
        assert exported.first_failure
        limit = 0.999 * exported.first_failure / prepared.frame.structure.height
        options = replace(case.options, displacement_limit=limit)

        def run(gravity_state: Any = prepared.gravity_state, case: Any = case, options: Any = options) -> Any:
            return push(gravity_state, case.load, case.control, options)

        path = run()
        assert not path.drop.any()
        reference = baseline.Reference(
            exported.tables, path.control, path.load, case.load @ path.snapshot_u[-1]
        )
        solvers = tuning.solvers(worker, reference)
        found = tuning.search(worker, reference, *next(iter(solvers.items())))
        finalists = [tuning.with_solver(found[0].settings, solver) for solver in solvers]
        finalists += [timing.settings for timing in found[1:FINALISTS]]
        timings, laps = [], []
        for _ in range(ROUNDS[name]):
            timings += [worker.timed(reference, settings) for settings in finalists]
            laps += [_timed(run)[1] for _ in finalists]
        best, own = min(timing for timing in timings if timing.error <= baseline.ACCURACY), min(laps)
        print(f"{name}: {best.seconds / own:.1f} times as fast", file=sys.stderr, flush=True)
        s, effort = best.settings, path.effort
        speeds.append([
            name, len(prepared.layout.elements), f"{1e3 * path.control[-1]:.1f}", f"{1e3 * own:.3g}",
            f"{1e3 * best.seconds:.3g}", f"{best.seconds / own:.1f}", f"{100 * best.error:.1f}",
        ])  # fmt: skip
        theirs.append([
            name, "lean" if s.lean else "exported", f"{s.system}, {s.numberer}", s.algorithm,
            f"{s.tolerance:g}", s.steps, f"{s.growth:g}", best.iterations,
            f"{1e3 * best.seconds / s.steps:.3g}",
        ])  # fmt: skip
        ours.append([
            name, len(path.load) - 1, effort["iterations"], effort["evaluations"], effort["factorisations"],
            f"{1e6 * own / effort['evaluations']:.3g}", f"{100 * _compiled_share(run):.0f}",
        ])  # fmt: skip
    worker.close()
    return "\n\n".join([
        f"### One push, beside OpenSeesPy {version('openseespy')}",
        table(["Building", "Elements", "To mm", "Ours ms", "OpenSees ms", "Ratio", "Gap %"], speeds),
        "OpenSees's fastest settings:",
        table(["Building", "Model", "Solver", "Algorithm", "Tolerance", "Steps", "Growth", "Iterations",
               "ms a step"], theirs),
        "Where our time goes:",
        table(["Building", "Steps", "Iterations", "Evaluations", "Factorisations", "µs an evaluation",
               "Compiled %"], ours),
    ])  # fmt: skip


def stages_of(name: str) -> dict[str, float]:
    """CPU seconds for each stage of a building's analyses, with the default strengths, on all cores."""
    load_solver()
    building, laps, outcomes, phase = SIZES[name](), [], [], [0.0]

    def spread(function: Callable[[Any], Any], cases: Iterable[Any]) -> list[Any]:
        phase[0] = time.process_time()
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            for outcome, lap in pool.map(lambda case: _timed(function, case, clock=time.thread_time), cases):
                outcomes.append(outcome)
                laps.append(lap)
        phase.append(time.process_time())
        return outcomes

    start = time.perf_counter()
    built, meshing = _timed(build_frame, building, rule_set(building.assessment))
    prepared, gravity = _timed(prepare_frame, building, *built)
    before = time.process_time()
    result = analyse_prepared(prepared, map_=spread)
    assessment = time.process_time() - phase[-1]
    paths = [outcome.path for outcome in outcomes]
    with tempfile.TemporaryDirectory() as folder:
        _, storing = _timed(write_results, Path(folder) / "results.h5", name, {}, [(name, {}, result)])
    return {
        "Analyses": len(paths),
        "Of those, not converged": sum(path.stop == "not-converged" for path in paths),
        "Meshing, CPU s": meshing,
        "Gravity and modes, CPU s": gravity,
        "Load patterns, CPU s": phase[0] - before,
        "Pushes, CPU s": sum(laps),
        "Assessment and snapshots, CPU s": assessment,
        "Storing, CPU s": storing,
        "All, elapsed s": time.perf_counter() - start,
        "Peak memory, MiB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
        "Elements": len(prepared.layout.elements),
        "Iterations": (iterations := sum(int(path.effort["iterations"]) for path in paths)),
        "Factorisations": sum(int(path.effort["factorisations"]) for path in paths),
        "Pushes, µs an iteration": round(1e6 * sum(laps) / iterations),
    }


def _apart(function: Callable[..., Any], *values: Any) -> Any:
    """Run in a new process, which has its own peak memory and reads the environment afresh."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *values).result()


def stages() -> str:
    found = {name: _apart(stages_of, name) for name in SIZES}
    rows = [
        [
            key,
            *(
                f"{one[key]:.3g}" if isinstance(one[key], float) else f"{one[key]:,}"
                for one in found.values()
            ),
        ]
        for key in found["large"]
    ]
    size, cost = (
        found["large"][key] / found["medium"][key] for key in ("Elements", "Pushes, µs an iteration")
    )
    return (
        f"### All analyses of a building\n\n{table(['', *SIZES], rows)}\n\n"
        f"{size:.1f} times the elements cost {cost:.1f} times as much for each iteration."
    )


def main(words: list[str]) -> None:
    parts = {"opensees": lambda: _apart(beside_opensees), "stages": stages}
    if set(words) - set(parts):
        sys.exit(__doc__)
    for forced in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):  # BLAS picks its own kernels
        os.environ.pop(forced, None)
    os.environ |= {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    cores, load = len(os.sched_getaffinity(0)), os.getloadavg()[0]
    print(
        f"{platform.machine()}, {cores} cores, load {load:.1f}, Python {platform.python_version()}.",
        flush=True,
    )
    _apart(load_solver)  # so that no measured process has compiled
    for word in words or parts:
        print(f"\n{parts[word]()}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
