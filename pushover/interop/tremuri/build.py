"""From a Tremuri model to its frame."""

import numpy as np

from cases.readers.tremuri.model import TremuriModel
from pushover.codes.rule_sets import RuleSet
from pushover.frame.assembly import own_movements, refuse_size, structure_of
from pushover.frame.elements.builder import combine, difference
from pushover.frame.frame import Frame, WallStorey
from pushover.frame.loads.levels import WallDofs, level_dofs
from pushover.geometry.plan import Line
from pushover.interop.tremuri.layout import WallPiers, frame_layout, wall_piers
from pushover.interop.tremuri.masses import Motions, add_weights, unshared_mass
from pushover.interop.tremuri.members import add_beams, add_floors, add_masonry
from pushover.interop.tremuri.skeleton import Skeleton
from pushover.interop.tremuri.soundness import held_reduction
from results.notes import as_note


def _wall_storeys(skeleton: Skeleton, walls: WallPiers) -> list[WallStorey]:
    lowest = {plane: piers for (plane, _), piers in reversed(walls.items())}
    return [
        WallStorey(skeleton.elements[piers[0]].wall, np.array(piers), np.array(lowest[plane]))
        for (plane, _), piers in walls.items()
    ]


def _wall_dofs(skeleton: Skeleton, walls: WallPiers, motions: Motions) -> list[WallDofs]:
    """Add a master DOF for each wall's top. From these the analysis judges if the floors are rigid."""
    lines = list(skeleton.lines.values())
    levels: dict[int, dict[int, Line]] = {}
    for (plane, storey), piers in walls.items():
        line, heads = lines[plane], [skeleton.elements[pier].node_j for pier in piers]
        mean = combine((1 / len(heads), skeleton.sideways(head)) for head in heads)
        master_dof = motions.add_master_dof(mean, (line.cos, line.sin))
        levels.setdefault(storey, {})[master_dof] = line
    return [level_dofs(level) for level in levels.values()]


def imported_frame(model: TremuriModel, rules: RuleSet) -> Frame:
    refuse_size(len(model.elements) + len(model.beams))
    skeleton = Skeleton(model)
    untied = add_masonry(skeleton, model, rules)
    add_beams(skeleton, model)
    add_floors(skeleton, model)
    node_mass, weights = add_weights(skeleton, model)
    reduction = held_reduction(skeleton, node_mass)
    walls, motions = wall_piers(skeleton), Motions(skeleton, model, reduction)
    wall_dofs = _wall_dofs(skeleton, walls, motions)
    inertia = motions.inertia(model, node_mass)

    piers = {index: element for index, element in enumerate(skeleton.elements) if element.kind == "pier"}
    drifts = []
    for pier in piers.values():
        sway = difference(skeleton.sideways(pier.node_j), skeleton.sideways(pier.node_i))
        drifts.append(
            combine([(1 / (skeleton.nodes[pier.node_j].z_m - skeleton.nodes[pier.node_i].z_m), sway)])
        )
    storeys = np.array([pier.storey for pier in piers.values()])
    unshared = unshared_mass(model, motions, node_mass) if len(skeleton.lines) > 1 else []
    return Frame(
        layout=frame_layout(skeleton, model, weights, np.bincount(inertia.storey, inertia.mass)),
        structure=structure_of(skeleton, drifts, storeys, skeleton.levels[-1], reduction),
        inertia=inertia,
        node_own=own_movements(skeleton, reduction),
        node_across=motions.node_across(),
        piers=np.array(list(piers)),
        interlocking=untied,
        wall_storeys=_wall_storeys(skeleton, walls),
        wall_dofs=wall_dofs,
        floor_spans=[],
        unbraced_floors=[],
        rigid_floors=False,
        notes=(),
        warnings=(*map(as_note, model.warnings), *unshared),
    )
