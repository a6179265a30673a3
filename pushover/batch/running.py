"""Filling a study's results file. Stored variants are reused, and one that fails stops no other."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from cases.errors import InputError
from cases.examples.catalogue import EXAMPLES
from cases.study.variants import Study
from pushover.batch import keys
from pushover.batch.cluster import on_cluster
from pushover.batch.errors import AnalysisError
from pushover.batch.local import on_local_cores
from pushover.batch.outputs.listing import read_listing
from pushover.batch.plans import stored_pricing, stored_sampling
from pushover.batch.progress import Progress, say
from pushover.batch.task import Snapshots, Task, TaskOutcome
from pushover.version import __version__
from results.notes import as_note
from results.ownership import Shelf
from results.store.index import Entry, Heading
from results.store.resuming import RESUMES, ResumableWriter

MOST_VARIANTS_IN_FULL = 100  # a larger study keeps deformed shapes for each variant's governing analysis only
MOST_ERRORS_SHOWN = 10


@dataclass
class Tally:
    """What became of a study's variants."""

    analysed: int = 0
    reused: int = 0
    bad_input: int = 0
    broken: int = 0  # the program failed, its process died, or a sample was refused
    first_error: Exception | None = field(default=None, repr=False)


def run_study(
    study: Study, path: Path, *, jobs: int | None = None, scheduler: str | None = None, force: bool = False
) -> Tally:
    """Bring the results file at `path` up to date. If no variant can be analysed, raise and write nothing."""
    check_options(jobs, scheduler)
    with writer_for(study, path, force=force) as writer:
        tally, entries = analyse_missing(study, writer, jobs, scheduler)
        writer.finish(entries)
    return tally


@contextmanager
def writer_for(
    study: Study, path: Path, *, force: bool, shelf: Shelf | None = None
) -> Iterator[ResumableWriter]:
    """The writer of this study's results file. No other run can write into the folder while it is open."""
    heading = Heading(
        study.name,
        study.axes,
        _source(study, path.parent),
        __version__,
        stored_sampling(study),
        stored_pricing(study),
    )
    listing, _ = read_listing(path.parent)
    last_size = listing.results_bytes if listing.study == [heading.name, heading.source] else None
    repeats = partial(keys.repeats, study)
    try:
        with ResumableWriter(
            path, heading, force=force, repeats=repeats, shelf=shelf, last_size=last_size
        ) as writer:
            yield writer
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(RESUMES)
        raise


def analyse_missing(
    study: Study, writer: ResumableWriter, jobs: int | None, scheduler: str | None
) -> tuple[Tally, list[Entry]]:
    """Give the writer each variant that it lacks, and return the study's index. Raise if none has results."""
    with Progress(len(study)) as progress:
        batch = _Batch(study, writer, progress)
        if scheduler:
            outcomes = on_cluster(batch.tasks(), scheduler)
        else:
            outcomes = on_local_cores(batch.tasks(), jobs, progress.partly)
        with closing(outcomes):
            for outcome in outcomes:
                batch.record(outcome)
    tally = batch.tally
    if tally.first_error and not tally.analysed + tally.reused:
        raise tally.first_error
    return tally, batch.entries


class _Batch:
    """Hands out the variants that need analysing, one at a time, and records what becomes of each."""

    def __init__(self, study: Study, writer: ResumableWriter, progress: Progress) -> None:
        self._study = study
        self._writer = writer
        self._progress = progress
        self.entries: list[Entry] = []
        self.tally = Tally()

    def tasks(self) -> Iterator[Task]:
        few = len(self._study.without_samples()) <= MOST_VARIANTS_IN_FULL
        alone = not self._study.axes
        for position, variant in enumerate(self._study):
            as_built = position == 0 and self._study.measures is not None
            snapshots: Snapshots = "all" if (few and not variant.is_sample) or as_built else "governing"
            try:
                building = variant.model()
            except InputError as error:
                self.entries.append(Entry(variant.name, variant.labels))
                self._fail(position, error)
                continue
            key = keys.key_of(keys.inputs_digest(variant, building), snapshots + "_alone" * alone)
            self.entries.append(Entry(variant.name, variant.labels, key))
            if self._writer.has(key):
                self.tally.reused += 1
                self._progress.advance()
            else:
                notes = tuple(map(as_note, variant.notes))
                yield Task(position, variant.name, variant.labels, building, notes, snapshots, alone)

    def record(self, outcome: TaskOutcome) -> None:
        if outcome.error is None:
            self._writer.keep(self.entries[outcome.position].key, outcome.packed)
            self.tally.analysed += 1
            self._progress.advance()
        elif isinstance(outcome.error, InputError):
            self._fail(outcome.position, self._study.variant(outcome.position).located(outcome.error))
        else:
            name = self.entries[outcome.position].name
            self._fail(outcome.position, AnalysisError(f'variant "{name}": {outcome.error}'))

    def _fail(self, position: int, error: Exception) -> None:
        tally = self.tally
        bad_input = isinstance(error, InputError) and not self._study.variant(position).is_sample
        self.entries[position] = replace(self.entries[position], error=str(error))
        tally.bad_input += bad_input
        tally.broken += not bad_input
        tally.first_error = tally.first_error or error
        if tally.bad_input + tally.broken <= MOST_ERRORS_SHOWN and len(self._study) > 1:
            say(f"not analysed: {error}")
        self._progress.advance()


def check_options(jobs: int | None, scheduler: str | None) -> None:
    if jobs is not None and jobs < 1:
        raise InputError(f"is {jobs}, but must be at least 1", "jobs")
    if jobs and scheduler:
        raise InputError("give one of them: a cluster has as many jobs as workers", "--jobs and --scheduler")


def _source(study: Study, folder: Path) -> str:
    """The path from the results' folder to the study's file, which stays true if both are moved together."""
    file = Path(study.file).resolve()
    if file.is_relative_to(EXAMPLES.resolve()):
        return "the example " + file.relative_to(EXAMPLES.resolve()).parts[0].removesuffix(".toml")
    with suppress(ValueError):  # no relative path leads to another drive
        file = Path(os.path.relpath(file, folder.resolve()))
    return file.as_posix()
