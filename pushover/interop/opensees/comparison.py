"""One analysis as both programs can run it: strengths fixed at the gravity axial forces, and no P-delta."""

from typing import Any, NamedTuple

from cases.schema.building import Building
from pushover.analysis import Prepared, prepare
from pushover.analysis.patterns import LoadCase, load_cases
from pushover.interop.opensees.tables import frame_tables
from pushover.solver.static.push import PushPath, push
from results.names import analysis_name
from results.selection import matching_analyses


class Comparison(NamedTuple):
    analysis: str
    prepared: Prepared
    path: PushPath  # our own push
    first_failure: float | None  # the displacement at which an element first fails in it
    tables: dict[str, Any]


def comparable(building: Building) -> Prepared:
    options = building.analysis.model_copy(update={"piers": "beam", "strengths": "gravity", "p_delta": False})
    return prepare(building.model_copy(update={"analysis": options}))


def name_of(case: LoadCase) -> str:
    return analysis_name(case.direction, case.pattern, case.eccentricity)


def chosen_case(prepared: Prepared, words: str) -> LoadCase:
    """The first analysis whose name holds all of the words."""
    cases = load_cases(prepared)
    return cases[matching_analyses([name_of(case) for case in cases], words).index(True)]


def comparison(prepared: Prepared, case: LoadCase) -> Comparison:
    """Push the frame, and tabulate it for a push up to our peak or our first failure, whichever is later."""
    path = push(prepared.gravity_state, case.load, case.control, case.options)
    first_failure = float(path.control[path.drop.argmax() - 1]) if path.drop.any() else None
    target = max(first_failure or path.control[-1], path.control[path.load.argmax()])
    return Comparison(name_of(case), prepared, path, first_failure, frame_tables(prepared, case, target))
