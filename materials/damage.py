"""The damage states of an element, the criteria by which it reaches them, and the ends of a push.

The elements set these numbers and results files store them, so both lists may only grow at their end.
"""

from typing import Literal

Stop = Literal["strength-drop", "displacement-limit", "not-converged"]

(
    UNDAMAGED, SHEAR_DAMAGE, SHEAR_FAILURE, BENDING_DAMAGE, BENDING_FAILURE,
    COMPRESSION_FAILURE, TENSION_FAILURE, ELASTIC_FAILURE, YIELDED,
) = range(9)  # fmt: skip
DAMAGE_STATES = (
    "undamaged",
    "shear damage",
    "shear failure",
    "bending damage",
    "bending failure",
    "compression failure",
    "tension failure",
    "failure in the elastic phase",
    "yielded",  # a junction or a tie rod
)
# The states in which an element has lost strength for good. Despite its name, tension failure is not one:
# a pier that has lifted off carries load again when it lands.
FAILURES = (SHEAR_FAILURE, BENDING_FAILURE, COMPRESSION_FAILURE, ELASTIC_FAILURE)

NO_CRITERION, BENDING, DIAGONAL, SLIDING, UNIT_SLIDING, STEPPED, SHEAR, COMPRESSION, TENSION = range(9)
CRITERIA = (
    "none",
    "bending",  # for a pier, rocking and toe crushing
    "diagonal cracking",
    "sliding",
    "sliding, capped by the units",
    "stepped cracking",
    "shear",  # of a tied spandrel, a concrete member or a junction
    "compression",
    "tension",
)
