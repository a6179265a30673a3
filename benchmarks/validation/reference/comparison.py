"""One case by the reference and by the frame. This is the only module here that runs the frame."""

from typing import Literal

from benchmarks.buildings import with_analysis
from benchmarks.validation.reference.cases import Case
from pushover.analysis import analyse
from results.records.building import BuildingResult


def frame_result(case: Case, piers: Literal["macroelement", "beam"] = "macroelement") -> BuildingResult:
    """The frame under the reference's load: the mass pattern, with no eccentricity."""
    building = with_analysis(
        case.building, directions=(case.direction,), patterns=("mass",), eccentricities=(0.0,), piers=piers
    )
    return analyse(building)


def frame_peak(case: Case, piers: Literal["macroelement", "beam"] = "macroelement") -> float:
    (pushover,) = frame_result(case, piers).pushovers
    return float(pushover.curve.shear.max())
