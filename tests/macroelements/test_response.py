"""The state update against a general quadratic programme, and its tangent against finite differences."""

from itertools import product

import numpy as np
from pytest import approx
from scipy.optimize import minimize

from benchmarks.validation.strengths import pier_strength
from macroelements.dispatch import commit, respond
from materials.masonry import Masonry


def random_piers(pier, count):
    """Each with its masonry, and trial forces from inside its domain to far outside."""
    rng = np.random.default_rng(0)
    for _ in range(count):
        fv0 = rng.choice([None, rng.uniform(20, 300)], p=[0.2, 0.8])
        masonry = Masonry(
            fm=rng.uniform(1500, 8000),
            e=1.5e6,
            g=rng.uniform(2e5, 6e5),
            tau0=rng.choice([None, rng.uniform(20, 200)]),
            fv0=fv0,
            fb=rng.choice([None, rng.uniform(2000, 20000)]),
            stepped_cracking=fv0 is not None and rng.random() < 0.2,
        )
        member = pier(masonry, rng.uniform(0.5, 6), confined=rng.random() < 0.2)
        axial = rng.uniform(0.02, 0.9) * member["compression"]
        size = axial * member["length"] * rng.choice([0.05, 0.3, 2])
        yield member, masonry, np.array([axial, *rng.normal(0, size, 2)])


def forces_after(member, state, deformations):
    state.shortening, state.sway, state.bend = deformations
    respond(member, state, False)
    return np.array([state.axial, state.shear, state.moment])


def elastic(member):
    return np.array([member.k_axial, member.k_shear, member.k_bending])


def nearest_end_moments(member, masonry, trial):
    """The admissible end moments nearest to the trial ones, in a Timoshenko beam's complementary energy."""
    h, length = member.span, member.length
    flexibility = h / (6 * masonry.e * 0.38 * length**3 / 12) * np.array([[2, -1], [-1, 2]])
    flexibility += 1.2 / (masonry.g * 0.38 * length * h)
    flexibility /= flexibility[0, 0]
    limits = pier_strength(masonry, length, 0.38, h, trial[0], 0.85, member.whole_length).limits
    ends = np.vstack([np.eye(2), -np.eye(2)])
    sides = np.array([(s * a / h + b * end) / c for (a, b, c), s, end in product(limits, (1, -1), ends)])
    start = trial[1] * h / 2 + np.array([1, -1]) * trial[2]
    scale = np.abs(start).max()
    found = minimize(
        lambda m: (m - start / scale) @ flexibility @ (m - start / scale),
        np.zeros(2),
        jac=lambda m: 2 * flexibility @ (m - start / scale),
        constraints={"type": "ineq", "fun": lambda m: 1 / scale - sides @ m, "jac": lambda m: -sides},
        method="SLSQP",
        options={"ftol": 1e-14},
    )
    return scale * found.x


def test_a_pier_returns_to_the_nearest_admissible_forces(records, pier):
    pieces = set()
    for fields, masonry, trial in random_piers(pier, 400):
        member, state = records(fields)
        _, shear, moment = forces_after(member, state, trial / elastic(member))
        ends = shear * member.span / 2 + np.array([1, -1]) * moment
        assert ends == approx(nearest_end_moments(member, masonry, trial), abs=1e-5 * np.abs(trial[1:]).max())
        pieces.add(int(state.piece))
    assert len(pieces) >= 12  # the inside, and most of the sides and corners


def test_the_tangent_is_the_derivative_of_the_forces(records, pier, concrete_beam):
    rng = np.random.default_rng(1)
    beam = concrete_beam(0.8)
    beams = [(beam, np.array([rng.uniform(-240, 1700), *rng.normal(0, 80, 2)])) for _ in range(60)]
    for fields, trial in [*((fields, trial) for fields, _, trial in random_piers(pier, 200)), *beams]:
        member, state = records(fields)
        k = elastic(member)
        nudge = 1e-6 * np.abs(trial).min()
        differences = [
            forces_after(member, state, (trial + step) / k) - forces_after(member, state, (trial - step) / k)
            for step in nudge * np.eye(3)
        ]
        forces_after(member, state, trial / k)
        assert state.tangent / k == approx(np.transpose(differences) / (2 * nudge), abs=1e-4)


def test_a_yielded_pier_unloads_elastically(records, pier):
    """The worked pier cracks at 87.88 kN, and has a stiffness of 79,494 kN/m."""
    member, state = records(pier(Masonry(fm=2875, e=1.5e6, g=5e5, tau0=75)))
    shortening = 150 / member.k_axial
    forces_after(member, state, (shortening, 0.005, 0))
    commit(member, state)
    assert forces_after(member, state, (shortening, 0.004, 0)) == approx((150, 87.88 - 79.494, 0), abs=0.01)


def test_a_lifted_pier_carries_nothing_until_its_gap_closes(records, pier):
    member, state = records(pier(Masonry(fm=2875, e=1.5e6, g=5e5, tau0=75)))
    assert not forces_after(member, state, (-0.01, 0.001, 0.001)).any()
    commit(member, state)
    assert forces_after(member, state, (-0.001, 0.001, 0.001))[0] == 0
    assert forces_after(member, state, (150 / member.k_axial, 0.001, 0.001))[0] == approx(150)
