"""The folder of a run, in which a user may keep files of their own."""

import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from cases.study.variants import Study
from pushover.batch.outputs.inputs import input_files
from pushover.batch.outputs.listing import LISTING, Listing, read_listing, table_digest, write_listing
from results.library import Results, open_results
from results.ownership import Origin, Shelf, check_writable, in_doubt
from results.store.index import Entry
from results.store.reading import FILE_NAME
from results.store.resuming import ResumableWriter
from results.views.seals import picture_origins
from results.whole_files import move_into_place, refuse_inputs, scratch_file

FIGURES = "figures"
REPORT = "report.html"


class RunFolder:
    """Writes a run's outputs, and deletes or overwrites nothing but our own earlier ones.

    The methods import pandas and Matplotlib only once they need them, so that no worker waits for those.
    """

    def __init__(self, path: Path, study: Study, *, tables_only: bool, force: bool) -> None:
        self.path = path
        self.shelf = Shelf(path)
        self._study = study
        self._tables_only = tables_only
        self._force = force
        self._inputs = [file for file in input_files(study) if file.is_file()]
        self._edited_tables: list[str] = []  # of an earlier run, and left where they are

    def check(self) -> None:
        """Raise ResultsError if a file that the run may write is an input, or is not ours to replace."""
        refuse_inputs([self.path / FILE_NAME], self._inputs)
        origins = {self.path / LISTING: read_listing(self.path)[1]}
        if self.path.is_dir() and any(name.lower().endswith(".csv") for name in os.listdir(self.path)):
            origins |= self._tables()[0]
        if not self._tables_only and any(os.path.lexists(self.path / name) for name in (FIGURES, REPORT)):
            origins |= self._pictures()
        check_writable(origins, force=self._force)

    def write_results(self, writer: ResumableWriter, entries: Sequence[Entry]) -> list[str]:
        """Replace the results file and the tables, and give their names.

        All are written in full before the first is replaced. The earlier tables leave before the new results
        file comes, so no failure or crash leaves a table beside results that it does not belong to.
        """
        from pushover.batch.outputs.tables import table_names, table_text

        with writer.gathered(entries) as gathered, ExitStack() as scratches:
            results, new = open_results(gathered), {}
            for name in table_names(results):
                with writer.writing(self.path / name):
                    scratch = new[self.path / name] = scratches.enter_context(scratch_file(writer.workplace))
                    with scratch.open("w", encoding="utf-8") as file:
                        file.writelines(table_text(results, name))
            digests = {path: table_digest(scratch) for path, scratch in new.items()}
            earlier = self._list(writer, gathered, digests)
            unchanged = {path for path, digest in earlier.items() if digests.get(path) == digest}
            for path in new.keys() & earlier.keys():
                with suppress(OSError):  # some file systems have no permissions
                    shutil.copymode(path, new[path])
            _replace_results(writer, gathered, sorted(earlier.keys() - unchanged))
            for path, scratch in new.items():
                if path not in unchanged:
                    with writer.writing(path):
                        move_into_place(scratch, path)
        return [FILE_NAME, *(path.name for path in new)]

    def write_pictures(self, results: Results) -> list[str]:
        """Write the figures and the report, unless only tables are wanted, and give their names."""
        if self._tables_only:
            return []
        from results.views.figures import KINDS, write_figures
        from results.views.report import write_report

        origins = self._pictures()
        check_writable(origins, force=self._force)
        others = picture_origins({self._figure(kind) for kind in KINDS} - origins.keys())
        self.shelf.keep([*in_doubt(origins), *(path for path in others if others[path] is Origin.LIKELY)])
        write_figures(results, self.path / FIGURES)
        check_writable(picture_origins([self.path / REPORT]))
        write_report(results, self.path / REPORT)
        return [f"{FIGURES}/", REPORT]

    def outdated(self) -> list[str]:
        """The names of outputs that are older than the results beside them, and were left in place."""
        names = list(self._edited_tables)
        with suppress(OSError):
            written = (self.path / FILE_NAME).stat().st_mtime
            older = (path for path in (self.path / FIGURES).glob("*") if path.lstat().st_mtime < written)
            if set(picture_origins(older).values()) - {Origin.FOREIGN}:
                names.append(f"{FIGURES}/")
            if (self.path / REPORT).stat().st_mtime < written:
                names.append(REPORT)
        return names

    def _list(self, writer: ResumableWriter, gathered: Path, digests: dict[Path, str]) -> dict[Path, str]:
        """Enter the new tables in the listing, and set aside what is in doubt.

        Returns the digests of our earlier tables, which remain to be replaced or deleted.
        """
        wanted, others = self._tables()  # judged anew, since the analysis may have taken hours
        wanted[self.path / LISTING] = read_listing(self.path)[1]
        check_writable(wanted, force=self._force)
        doubtful = [*in_doubt(wanted), *(path for path in others if others[path] is Origin.LIKELY)]
        for path in doubtful:
            with writer.writing(path):
                self.shelf.keep([path])
        del wanted[self.path / LISTING]
        self._edited_tables = [path.name for path in others if others[path] is Origin.EDITED]
        earlier = {path: table_digest(path) for path, its in (wanted | others).items() if its is Origin.OURS}
        tables = {
            path.name: sorted({each[path] for each in (earlier, digests) if path in each})
            for path in sorted({*earlier, *digests})
        }
        with writer.writing(self.path / LISTING):
            write_listing(self.path, Listing(writer.study, gathered.stat().st_size, tables))
        return earlier

    def _tables(self) -> tuple[dict[Path, Origin], dict[Path, Origin]]:
        """Whose the tables are that this run may write, and whose those that only other studies have."""
        from pushover.batch.outputs.tables import possible_tables, table_origins

        others = table_origins(self.path, read_listing(self.path)[0])
        wanted = {self.path / name: others.pop(self.path / name) for name in possible_tables(self._study)}
        refuse_inputs(wanted, self._inputs)
        inputs = {path for path in others if path.is_file() and any(map(path.samefile, self._inputs))}
        return wanted, {path: origin for path, origin in others.items() if path not in inputs}

    def _pictures(self) -> dict[Path, Origin]:
        """Whose the figures and the report are that this run may write."""
        from results.views import figures

        kinds = (
            *figures.ANALYSIS_KINDS,
            *figures.BUILDING_KINDS,
            *figures.STUDY_KINDS * (len(self._study.without_samples()) > 1),
            *figures.SAMPLE_KINDS * bool(self._study.samples),
            *["cost"] * bool(self._study.measures),
        )
        return picture_origins([*map(self._figure, kinds), self.path / REPORT])

    def _figure(self, kind: str) -> Path:
        return self.path / FIGURES / f"{kind}.png"


def _replace_results(writer: ResumableWriter, gathered: Path, outdated: list[Path]) -> None:
    """Delete the outdated tables and put the results file in place. If one of them cannot go, all stay."""
    with ExitStack() as scratches, ExitStack() as undo:
        for path in outdated:
            with writer.writing(path):
                withdrawn = scratches.enter_context(scratch_file(writer.workplace))
                path.replace(withdrawn)
            undo.callback(_put_back, withdrawn, path)
        try:
            writer.put_in_place(gathered)
        except BaseException:
            if not gathered.exists():  # Ctrl-C came just after the rename
                undo.pop_all()
            raise
        undo.pop_all()


def _put_back(withdrawn: Path, path: Path) -> None:
    with suppress(OSError):  # a missing table misleads nobody, and the first error is the one to tell
        withdrawn.replace(path)
