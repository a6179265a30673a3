"""A Tremuri model's piers, spandrels, beams and floors, as our macroelements."""

import math
from collections import defaultdict

import numpy as np

from cases.readers.tremuri import model as tremuri
from cases.schema.properties import confidence_factor
from macroelements.floor import Membrane, cell_stiffness, elasticity
from macroelements.laws.beam_pier import beam_pier
from macroelements.laws.elastic import elastic_beam
from macroelements.laws.macro_pier import macro_pier
from macroelements.laws.spandrel import spandrel_member
from macroelements.pier_strength import TENSILE_OVER_SHEAR_STRENGTH, pier_fields
from macroelements.records import UNLIMITED, DriftLimits, Member
from materials.masonry import Masonry
from pushover.codes.element_limits import pier_limits, spandrel_limits
from pushover.codes.rule_sets import RuleSet
from pushover.frame.elements.walls import Interlocking
from pushover.geometry.plan import NEAR
from pushover.interop.tremuri.skeleton import Point, Skeleton
from results.records.frame import Element

PASCAL = 0.001  # kN/m2
_DEEPEST_DRAWN = 0.65  # m: a beam's section is known only by its area and its inertia


def wall_name(number: int) -> str:
    return f"wall {number}"


def _masonry(material: tremuri.Material, factor: float) -> Masonry:
    def stress(value: float | None) -> float | None:
        return None if value is None else PASCAL * value

    assert material.fm_pa is not None and material.friction is not None
    from_tension = material.ftdiag_pa and material.ftdiag_pa / TENSILE_OVER_SHEAR_STRENGTH
    return Masonry(
        fm=PASCAL * material.fm_pa,
        e=PASCAL * material.e_pa,
        g=PASCAL * material.g_pa,
        tau0=stress(material.tau0_pa or from_tension),
        fv0=stress(material.fv0_pa),
        fbt=stress(material.fbt_pa),
        friction=material.friction,
    ).reduced(factor)


def _with_own_limits(
    limits: DriftLimits, of: tremuri.Material, shear_given: float | None, bending_given: float | None
) -> DriftLimits:
    """The file's drift limits replace the rule set's, unless they are off or the site file gives its own."""
    if of.shear_drift is not None and shear_given is None:
        limits = limits._replace(shear_drift=of.shear_drift)
    if of.bending_drift is not None and bending_given is None:
        limits = limits._replace(bending_drift=of.bending_drift, drift_scales=False)
    return limits


def _pier(
    model: tremuri.TremuriModel, rules: RuleSet, pier: tremuri.TremuriElement, of: tremuri.Material
) -> Member:
    options, factor = model.assessment, confidence_factor(model.assessment)
    masonry = _masonry(of, factor)
    limits = _with_own_limits(
        pier_limits(rules, masonry), of, options.shear_drift_percent, options.bending_drift_percent
    )
    fields = pier_fields(
        masonry,
        pier.depth_m,
        pier.thickness_m,
        pier.span_m,
        limits=limits._replace(drift_scales=True) if options.bending_drift_scales else limits,
        stress_block=rules.stress_block,
        stiffness_factor=model.analysis.cracked_stiffness,
    )
    fields["sliding_cap"] = PASCAL * (of.shear_cap_pa or 0.0) / factor if fields["fv0"] else 0.0
    if model.analysis.pier_element == "beam":
        return beam_pier(fields)
    return macro_pier(fields, masonry, model.analysis.cracked_stiffness)


def _spandrel(
    model: tremuri.TremuriModel,
    rules: RuleSet,
    spandrel: tremuri.TremuriElement,
    of: tremuri.Material,
    tie: float,
) -> Member:
    options = model.assessment
    bending_given = (
        options.tied_spandrel_bending_drift_percent if tie else options.spandrel_bending_drift_percent
    )
    limits = spandrel_limits(rules, tied=tie > 0)
    return spandrel_member(
        _masonry(of, confidence_factor(options)),
        spandrel.span_m,
        spandrel.depth_m,
        spandrel.thickness_m,
        lintel="timber",
        tie_strength=tie,
        limits=_with_own_limits(limits, of, options.spandrel_shear_drift_percent, bending_given),
        stiffness_factor=model.analysis.cracked_stiffness,
    )


def _placed(skeleton: Skeleton, given: tremuri.TremuriElement) -> Element:
    """The element with its nodes in our order: upwards, or along the wall."""
    upright, z = given.kind == "pier", given.z_m - skeleton.ground
    (low, i), (high, j) = sorted(
        (skeleton.nodes[node].z_m if upright else skeleton.nodes[node].along_m, node)
        for node in (skeleton.index[number, given.wall] for number in given.nodes)
    )
    axis, centre, shift = ("z", z, skeleton.ground) if upright else ("x", given.along_m, 0.0)
    if high - low < NEAR or not low - NEAR <= centre <= high + NEAR:
        raise given.error(
            f"{given.kind} {given.number} has its centre at {axis} = {centre + shift:.6g} m, which is not "
            f"between its nodes, at {low + shift:.6g} and {high + shift:.6g} m; check its type and its nodes"
        )
    width, height = (given.depth_m, given.span_m) if upright else (given.span_m, given.depth_m)
    storey = skeleton.storey_at(z) if upright else max(skeleton.nodes[i].level - 1, 0)
    box = (given.along_m - width / 2, given.along_m + width / 2, z - height / 2, z + height / 2)
    name, plane = f"{given.kind} {given.number}", skeleton.plane[given.wall]
    return Element(name, given.kind, wall_name(given.wall), plane, storey, i, j, *box, given.thickness_m)


def add_masonry(skeleton: Skeleton, model: tremuri.TremuriModel, rules: RuleSet) -> list[Interlocking]:
    """Add the piers and spandrels, in the file's order. Returns the spandrels that interlock with piers."""
    materials = {material.number: material for material in model.materials}
    ties: dict[tuple[int, frozenset[int]], float] = defaultdict(float)
    for beam in model.beams:
        strength = materials[beam.material].fm_pa
        ties[beam.wall, frozenset(beam.nodes)] += PASCAL * strength * beam.area_m2 if strength else UNLIMITED
    spandrels, pier_at = [], {}
    for given in model.elements:
        material, element = materials[given.material], _placed(skeleton, given)
        if given.kind == "pier":
            index = skeleton.add_beam(element, _pier(model, rules, given, material), upright=True)
            pier_at[element.node_j] = index  # the pier below a node comes before the one above it
            pier_at.setdefault(element.node_i, index)
        else:
            tie = ties[given.wall, frozenset(given.nodes)]
            index = skeleton.add_beam(element, _spandrel(model, rules, given, material, tie), upright=False)
            spandrels.append((index, element, _masonry(material, confidence_factor(model.assessment))))
    return [
        Interlocking(index, masonry, (piers[0], piers[-1]))
        for index, element, masonry in spandrels
        if (piers := [pier_at[node] for node in (element.node_i, element.node_j) if node in pier_at])
    ]


def beam_ends(skeleton: Skeleton, beam: tremuri.Beam) -> list[tuple[int, Point]]:
    """Each end's node and its point in the plane, from left to right or else upwards."""
    ends = []
    for number, (along, up) in zip(beam.nodes, beam.offsets_m, strict=True):
        node = skeleton.index[number, beam.wall]
        ends.append((node, (skeleton.nodes[node].along_m + along, skeleton.nodes[node].z_m + up)))
    run, rise = np.abs(np.subtract(ends[0][1], ends[1][1]))
    return sorted(ends, key=lambda end: end[1][int(rise > run)])


def add_beams(skeleton: Skeleton, model: tremuri.TremuriModel) -> None:
    moduli = {material.number: material.e_pa for material in model.materials}
    for beam in model.beams:
        (i, start), (j, end) = beam_ends(skeleton, beam)
        span, rigid = math.dist(start, end), moduli[beam.material] >= tremuri.RIGID_MODULUS
        if span < 0.001:
            raise beam.error(f"beam {beam.number} has no length")
        depth = (
            0.0 if rigid else min(math.sqrt(12 * beam.inertia_m4 / beam.area_m2), _DEEPEST_DRAWN, span / 1.01)
        )
        x, z = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if end[1] - start[1] > abs(end[0] - start[0]):
            box = (x - depth / 2, x + depth / 2, start[1], end[1])
        else:
            box = (start[0], end[0], z - depth / 2, z + depth / 2)
        place = (wall_name(beam.wall), skeleton.plane[beam.wall], skeleton.storey_at(z - NEAR))
        element = Element(f"beam {beam.number}", "beam", *place, i, j, *box, depth)
        if rigid:
            skeleton.add_rigid(element, elastic_beam(span, 1.0, 1.0, 1.0), start, end)
        else:
            # A bar keeps a trace of inertia, because the solver divides by the stiffness in shear.
            inertia = max(beam.inertia_m4, 1e-14)
            member = elastic_beam(span, PASCAL * moduli[beam.material], beam.area_m2, inertia)
            skeleton.add_inclined(element, member, start, end)


def _floor_elasticity(floor: tremuri.TremuriFloor) -> np.ndarray:
    """Poisson's coupling acts on the sum of the two strains, which is the same along any axes."""
    scale = PASCAL * floor.thickness_m
    held = scale / (1 - floor.poisson**2 * floor.e2_pa / floor.e1_pa) if floor.e1_pa else scale
    coupling = held * floor.poisson * floor.e2_pa
    rest = Membrane(held * floor.e1_pa - coupling, held * floor.e2_pa - coupling, scale * floor.g_pa)
    return elasticity(rest, math.radians(floor.angle_deg)) + coupling * np.outer((1, 1, 0), (1, 1, 0))


def add_floors(skeleton: Skeleton, model: tremuri.TremuriModel) -> None:
    for floor in model.floors:
        corners = [skeleton.given[number] for number in floor.nodes]
        outline = np.array([[(node.x_m, node.y_m) for node in corners]])
        movements = [skeleton.moves(node, axis) for node in corners for axis in ((1.0, 0.0), (0.0, 1.0))]
        skeleton.springs.append((movements, cell_stiffness(outline, _floor_elasticity(floor)[None])[0]))
