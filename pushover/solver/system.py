"""A structure as the compiled code sees it, and the scratch arrays of one analysis."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from macroelements.dispatch import softens_gradually
from macroelements.records import virgin_states
from pushover.solver.sparse.factors import Factors, new_factors
from pushover.solver.sparse.pattern import Index, Pattern, analyse_pattern, ranges, value_places

FORCE_TOLERANCE = 1e-6  # on each unbalanced force, over the mean gravity load on a loaded unknown


class Rows(NamedTuple):
    """A sparse matrix, by rows."""

    start: np.ndarray
    column: np.ndarray
    value: np.ndarray


class System(NamedTuple):
    """Never changed by an analysis, so threads share it. The unknowns stand in elimination order."""

    members: np.ndarray
    elements: Rows  # an element's unknowns; each value is a row of three, one for each deformation
    places: np.ndarray  # of the elements' stiffness entries among the matrix values, element by element
    linear: Rows  # floors and P-delta
    linear_values: np.ndarray
    gravity: np.ndarray
    pattern: Pattern
    tolerance: float
    gradual: bool  # the response also bends between yields, as joints open
    round_off: float  # the force that rounding leaves, for each metre of displacement


STATUS = np.dtype(
    [
        ("load", "f8"),  # the factor on the lateral load
        ("unbalance", "f8"),  # the largest unbalanced force, over its tolerance
        ("next_step", "f8"),  # the longest that the last step's curvature allows
        ("update_cost", "f8"),  # spent on updates since the last factorisation
        ("pushing", "?"),  # the load factor is free, and its work-conjugate displacement is held
        ("fixed_strengths", "?"),
        ("factorised", "?"),
        ("ran_away", "?"),  # the last solve went downhill without end: gravity topples something
        ("snapped", "?"),  # the last step found no equilibrium nearby, only one further off
        ("curved", "?"),  # the last step left its tangent
        ("iterations", "i8"),
        ("evaluations", "i8"),
        ("factorisations", "i8"),
        ("fallbacks", "i8"),
    ],
    align=True,
)


class Workspace(NamedTuple):
    """The state of one analysis, and its scratch arrays. `u` holds the displacements."""

    status: np.ndarray  # one STATUS record
    states: np.ndarray
    load: np.ndarray  # the lateral pattern
    u: np.ndarray
    committed: np.ndarray  # u at the last converged state
    guess: np.ndarray  # u at the start of a step
    saved: np.ndarray  # u before a try that may be undone
    residual: np.ndarray
    step: np.ndarray
    influence: np.ndarray  # the tangent's answer to the lateral pattern
    predictor: np.ndarray  # how u is expected to move with the lateral load's displacement
    factors: Factors
    factored_tangent: np.ndarray  # each element's tangent as it stands in the factors
    factored_piece: np.ndarray
    last_event_index: np.ndarray  # how near each element was to its next event at the last converged state
    last_yield_index: np.ndarray  # and to yielding
    watched: np.ndarray  # the piers whose first yield the push lands on
    mismatch: np.ndarray  # of the axial forces with those frozen, at the last relaxation
    failing: np.ndarray  # the shear and moment of elements as they fail; NaN for the rest


def as_rows(matrix: sparse.csr_matrix, position: np.ndarray) -> Rows:
    """A matrix whose columns are the unknowns, with those in elimination order."""
    return Rows(
        matrix.indptr.astype(Index), position[matrix.indices].astype(Index), matrix.data.astype(float)
    )


def in_order(vector: np.ndarray, position: np.ndarray) -> np.ndarray:
    ordered = np.empty(len(position))
    ordered[position] = vector
    return ordered


def _element_rows(compatibility: sparse.coo_matrix, position: np.ndarray) -> Rows:
    count, size = compatibility.shape[0] // 3, compatibility.shape[1]
    keys = (compatibility.row // 3).astype(np.int64) * size + position[compatibility.col]
    unique, slot = np.unique(keys, return_inverse=True)
    values = np.zeros((len(unique), 3))
    values[slot, compatibility.row % 3] = compatibility.data
    start = np.searchsorted(unique, np.arange(count + 1) * size)
    return Rows(start.astype(Index), (unique % size).astype(Index), values)


def _element_places(elements: Rows, pattern: Pattern) -> np.ndarray:
    start = elements.start.astype(np.int64)
    sizes = np.diff(start)
    element = np.repeat(np.arange(len(sizes)), sizes**2)
    within = ranges(np.zeros_like(sizes), sizes**2)
    rows, columns = (start[element] + part for part in np.divmod(within, sizes[element]))
    return value_places(pattern, elements.column[rows], elements.column[columns])


def build_system(
    members: np.ndarray, compatibility: sparse.csr_matrix, linear: sparse.csr_matrix, gravity: np.ndarray
) -> tuple[System, np.ndarray]:
    """The system, and the position in it of each of the caller's unknowns.

    `compatibility` has three rows for each member, and `linear` is the stiffness that never changes.
    """
    entries, constant = compatibility.tocoo(), linear.tocoo()
    size = len(gravity)
    touched = sparse.csr_matrix((np.ones(entries.nnz), (entries.row // 3, entries.col)), (len(members), size))
    position, pattern = analyse_pattern(sparse.csr_matrix(touched.T @ touched + abs(linear) + abs(linear.T)))
    elements = _element_rows(entries, position)
    rows, columns = position[constant.row], position[constant.col]
    linear_values = np.zeros(size + 2 * len(pattern.row))
    linear_values[value_places(pattern, rows, columns)] = constant.data
    loads = np.abs(gravity[gravity != 0])
    stiffest = max(np.abs(constant.data).max(initial=0.0), members["k_axial"].max())
    system = System(
        members=members,
        elements=elements,
        places=_element_places(elements, pattern),
        linear=as_rows(sparse.csr_matrix((constant.data, (rows, constant.col)), linear.shape), position),
        linear_values=linear_values,
        gravity=in_order(gravity, position),
        pattern=pattern,
        tolerance=FORCE_TOLERANCE * float(loads.mean() if len(loads) else 1.0),
        gradual=softens_gradually(members),
        round_off=float(16 * np.finfo(float).eps * stiffest),
    )
    return system, position


def copy_records(records: np.ndarray) -> np.ndarray:
    """A copy, as bytes: numpy is slow to copy records field by field."""
    return np.frombuffer(bytearray(records.tobytes()), records.dtype)


def new_workspace(system: System, states: np.ndarray | None = None, u: np.ndarray | None = None) -> Workspace:
    """Scratch arrays, starting from a copy of the given state or else from an unloaded structure."""
    count, size = len(system.members), len(system.gravity)
    load, start, committed, guess, saved, residual, step, influence, predictor = np.zeros((9, size))
    if u is not None:
        start[:] = committed[:] = u
    return Workspace(
        status=np.zeros(1, STATUS),
        states=virgin_states(count) if states is None else copy_records(states),
        load=load,
        u=start,
        committed=committed,
        guess=guess,
        saved=saved,
        residual=residual,
        step=step,
        influence=influence,
        predictor=predictor,
        factors=new_factors(system.pattern),
        factored_tangent=np.zeros((count, 3, 3)),
        factored_piece=np.zeros(count, np.int64),
        last_event_index=np.zeros(count),
        last_yield_index=np.zeros(count),
        watched=np.zeros(count, bool),
        mismatch=np.zeros(count),
        failing=np.full((count, 2), np.nan),
    )
