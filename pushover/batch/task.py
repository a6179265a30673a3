"""What a worker is given, and what it hands back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from cases.model import Model
from results.notes import Note

Snapshots = Literal["all", "governing"]


@dataclass(frozen=True)
class Task:
    """One variant, complete in itself: a worker needs none of the user's files."""

    position: int  # among the study's variants
    name: str
    labels: Mapping[str, str]
    building: Model
    notes: tuple[Note, ...]  # from reading it
    snapshots: Snapshots  # the analyses whose deformed shapes are kept
    alone: bool = False  # a building that is no part of a study gets its firmness by default


@dataclass(frozen=True)
class TaskOutcome:
    """The analysed variant, packed for the store, or else the error that stopped it."""

    position: int
    packed: bytes = b""
    error: Exception | None = None


def lost(task: Task, how: str) -> TaskOutcome:
    """The outcome of a task whose worker died."""
    return TaskOutcome(task.position, error=RuntimeError(f"{how}; the machine may have run out of memory"))
