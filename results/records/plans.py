"""What a study's samples and strengthening measures were, as the results file keeps them.

Each makes one axis of the study, whose first option is the building as it stands.
"""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class SampledInput:
    name: str
    keys: tuple[str, ...]
    distribution: str  # in words
    values: tuple[float | str, ...]  # one for each sample


@dataclass(frozen=True)
class Sampling:
    axis: str
    method: str
    seed: int
    record_scatter: float
    inputs: tuple[SampledInput, ...]
    correlations: tuple[tuple[tuple[str, ...], float], ...] = ()


@dataclass(frozen=True)
class PricedMeasure:
    name: str
    cost: float
    description: str


@dataclass(frozen=True)
class Pricing:
    axis: str
    currency: str
    measures: tuple[PricedMeasure, ...]
    sets: dict[str, tuple[str, ...]]  # the measures of each of the axis's options


@dataclass(frozen=True)
class Design:
    """How a study's variants came about."""

    labels: dict[str, Mapping[str, str]]  # each variant's option on each axis, analysed or not
    sampling: Sampling | None
    pricing: Pricing | None
    standing: dict[str, str]  # the axes of these two, each with its option for the building as it stands


def families(labels: Mapping[str, Mapping[str, str]], axis: str) -> dict[str, list[str]]:
    """For each variant with the axis's first option, those that differ from it on that axis alone."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for name, own in labels.items():
        alike.setdefault(tuple(label for key, label in own.items() if key != axis), []).append(name)
    return {first: others for first, *others in alike.values()}
