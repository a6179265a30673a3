"""`pushover new`: write an input file to start from."""

from pathlib import Path
from typing import Annotated

import typer

from cases.errors import InputError
from pushover.cli.printing import plain, sentences, tell, tell_notes
from results.whole_files import write_new


def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write into; made if absent.")],
    source: Annotated[
        str | None,
        typer.Option(
            "--from", metavar="EXAMPLE", help="A bundled example, such as cube-house, or a DXF plan."
        ),
    ] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Write the building as a workbook.")] = False,
    unit: Annotated[
        str | None,
        typer.Option(
            "--unit", metavar="UNIT", help="A plan's unit, if it states none or a wrong one: m, cm, mm."
        ),
    ] = None,
    layer: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=NAME",
            help="A plan's layer of walls, windows, doors, openings or floors. Repeatable.",
        ),
    ] = None,
) -> None:
    """Write a commented input to start from. Never overwrites a file."""
    from cases.scaffold import inputs

    if source and Path(source).suffix.lower() in (".dxf", ".dwg"):
        starter = inputs.from_drawing(Path(source), unit, _roles(layer or []))
    elif unit or layer:
        raise InputError("--unit and --layer go with a drawing: --from PLAN.dxf")
    else:
        starter = inputs.from_example(source) if source else inputs.from_template()
    paths = _write((inputs.as_workbook(starter) if xlsx else starter).files, folder)
    tell_notes(starter.notes)
    for text in sentences(starter.warnings):
        tell(f"warning: {text}")
    for path in paths:
        print(plain(f"Wrote {path}"))
    main, out = (f'"{path}"' if " " in str(path) else str(path) for path in (paths[-1], folder / "out"))
    if paths[-1].stem in ("building", "study"):
        print(plain(f"Next: pushover check {main} -o {out}\nThen: pushover run {main} -o {out}"))


def _write(files: dict[str, bytes], folder: Path) -> list[Path]:
    """Write all of the files or, if one of them is there already or cannot be written, none."""
    if folder.is_file():
        raise InputError("is a file; name a folder", file=str(folder))
    paths = {folder / name: content for name, content in files.items()}
    for path in paths:
        if path.exists() or path.is_symlink():
            cause = "is already there, and is never overwritten; choose another folder"
            raise InputError(cause, file=str(path))
    write_new(paths)
    return list(paths)


def _roles(options: list[str]) -> dict[str, str]:
    from cases.readers.drawing import ROLES

    roles = {}
    for option in options:
        role, _, name = option.partition("=")
        if role.strip().lower() not in ROLES or not name.strip():
            raise InputError(f"--layer {option}: write ROLE=NAME, where ROLE is one of {', '.join(ROLES)}")
        roles[name.strip()] = role.strip().lower()
    return roles
