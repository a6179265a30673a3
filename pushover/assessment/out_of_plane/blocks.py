"""Rigid blocks on hinges, and their virtual work for a unit rotation of the lowest block."""

import math
from typing import NamedTuple

import numpy as np

from pushover.assessment.out_of_plane.facades import Facade, Lump, Tier

# Where a crack is first looked for, over the span. Under a light load it forms just below the top.
CRACKS = np.sin(np.linspace(0, math.pi / 2, 66)[1:-1])
HIGHEST_CRACK = 1 - 1e-5
REFINED = np.linspace(0, 1, 129)
LEAST_ROTATION = 1e-9  # what is left to a wall that its balcony alone would topple


class Work(NamedTuple):
    weights: np.ndarray  # those that add inertia
    sways: np.ndarray  # and how far each moves sideways
    lift: float  # the work of raising every weight; a balcony sinks
    softening: float  # how fast that work falls as the rotation grows
    ties: float  # the work of stretching the ties
    tie_rotation: float  # the rotation up to which they are relied on
    crack: float = 0.0  # the height of the middle hinge, if it has one

    def resistance(self, tied: bool = True) -> float:
        return max(self.lift + tied * self.ties, LEAST_ROTATION * self.softening)

    @property
    def alpha0(self) -> float:
        return self.resistance() / float(self.weights @ self.sways)


def _weight(tier: Tier) -> Lump:
    weight = sum(band.weight for band in tier.bands)
    moment = sum(band.weight * (band.bottom + band.top) / 2 for band in tier.bands)
    return Lump(weight, tier.thickness / 2, moment / weight if weight else tier.bottom)


def toppling(lumps: list[Lump], ties: float = 0.0, tie_rotation: float = math.inf) -> Work | None:
    """One block that turns about the outer edge of its base. None if it weighs nothing."""
    weights, depths, heights = np.array(lumps).T
    moment = float(weights @ heights)
    return Work(weights, heights, float(weights @ depths), moment, ties, tie_rotation) if moment > 0 else None


def overturning(facade: Facade) -> Work | None:
    """The whole facade topples, with all that it carries and the wedges that it tears from cross walls."""
    tiers = facade.tiers
    lumps = [*map(_weight, tiers), *(Lump(tier.load, tier.thickness / 2, tier.top) for tier in tiers)]
    lumps += [facade.top] if facade.top else []
    lumps += [
        Lump(wedge.weight, tiers[-1].thickness + wedge.width / 3, 2 * wedge.height / 3)
        for wedge in facade.wedges
    ]
    ties = sum(tier.hold.pull * facade.length * tier.top for tier in tiers)
    work = toppling(lumps, ties, min(tier.hold.panel / tier.top for tier in tiers))
    return work and work._replace(lift=work.lift - sum(tier.overhang for tier in tiers))


class _Span:
    """Storeys of a wall that is held at their top, and the weights that move when it cracks in between."""

    def __init__(self, tiers: list[Tier], surcharge: float, length: float) -> None:
        self.surcharge, self.height = surcharge, tiers[-1].top
        self.bottom, self.top, weight = np.array([band for tier in tiers for band in tier.bands]).T
        self.density = weight / (self.top - self.bottom)
        self.in_tier = np.repeat(np.eye(len(tiers)), [len(tier.bands) for tier in tiers], axis=0)
        self.thickness = np.array([tier.thickness for tier in tiers])
        self.levels = np.array([tier.top for tier in tiers[:-1]])
        self.loads = np.array([tier.load for tier in tiers[:-1]])
        self.ties = np.array([tier.hold.pull * length for tier in tiers[:-1]])
        self.panels = np.array([tier.hold.panel for tier in tiers[:-1]])
        self.overhangs = np.array([tier.overhang for tier in tiers[:-1]])
        # At the top, a ring beam or floor takes a balcony's moment. Else the wall above clamps some of it.
        last = tiers[-1]
        clamping = (surcharge - last.load) * last.thickness / 2
        self.top_overhang = 0.0 if last.hold.fixed_by else max(last.overhang - clamping, 0.0)
        self.depths = np.concatenate([self.thickness, self.thickness, self.thickness[:-1]]) / 2

    def weakest(self, cracks: np.ndarray) -> tuple[int, Work]:
        """Of some heights for the middle hinge, the one with the least alpha0."""
        crack = cracks[:, None]
        cut = np.minimum(np.maximum(crack, self.bottom), self.top)
        # The weights: each storey's wall under the crack, then over it, then the floors within the span.
        below, above = self.density * (cut - self.bottom), self.density * (self.top - cut)
        loads = self.loads + 0 * crack
        weights = np.hstack([below @ self.in_tier, above @ self.in_tier, loads])
        moments = [(below * (self.bottom + cut)) @ self.in_tier, (above * (cut + self.top)) @ self.in_tier]
        heights = np.hstack([*moments, 2 * loads * self.levels]) / (2 * np.maximum(weights, 1e-300))
        # The crack opens on the outer face, and the upper block turns back by `turn` about the inner one.
        turn = crack / (self.height - crack)
        thickness = self.thickness[np.searchsorted(self.levels, crack, "right")]
        upper = heights > crack + 1e-9
        sways = np.where(upper, turn * (self.height - heights), heights)
        rises = np.where(upper, thickness + turn * (thickness - self.depths), self.depths)
        top_rise = (thickness + turn * (thickness - self.thickness[-1] / 2))[:, 0]
        lift = (weights * rises).sum(axis=1) + self.surcharge * top_rise
        # The wall can bulge either way, so each balcony is taken to sink as its block turns.
        lift -= np.where(self.levels > crack, turn, 1.0) @ self.overhangs + turn[:, 0] * self.top_overhang
        tie_sways = np.minimum(self.levels, turn * (self.height - self.levels))
        ties = tie_sways @ self.ties
        at = int(np.argmin((lift + ties) / (weights * sways).sum(axis=1)))

        hinge, back = float(cracks[at]), float(turn[at, 0])
        sinking = np.where(upper[at], hinge + back**2 * (heights[at] - hinge), heights[at])
        softening = float(weights[at] @ sinking) + self.surcharge * hinge * (1 + back)
        limit = float(np.min(self.panels / tie_sways[at], initial=math.inf))
        return at, Work(weights[at], sways[at], float(lift[at]), softening, float(ties[at]), limit, hinge)


def bending(tiers: list[Tier], surcharge: float, length: float) -> Work | None:
    """Two blocks between a hinge at the base and a support at the top, cracked where that is easiest.

    `surcharge` rests on the top, and does not move sideways. None if nothing does.
    """
    if not any(band.weight for tier in tiers for band in tier.bands) and not any(t.load for t in tiers[:-1]):
        return None
    span = _Span(tiers, surcharge, length)
    cracks = np.sort(np.concatenate([span.height * CRACKS, span.levels, [span.height * HIGHEST_CRACK]]))
    at, _ = span.weakest(cracks)
    low, high = cracks[max(at - 1, 0)], cracks[min(at + 1, len(cracks) - 1)]
    return span.weakest(np.append(low + (high - low) * REFINED, cracks[at]))[1]


def surcharge(facade: Facade, storeys: int) -> float:
    """All that rests on the lowest storeys of a facade."""
    walls = sum(_weight(tier).weight for tier in facade.tiers[storeys:])
    return (
        walls
        + sum(tier.load for tier in facade.tiers[storeys - 1 :])
        + (facade.top.weight if facade.top else 0)
    )
