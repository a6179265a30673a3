"""The examples that come with the program, and the file that a user's INPUT stands for."""

import os
from pathlib import Path

from cases.errors import InputError
from cases.wording import listed, nearest, shown, suggestion

EXAMPLES = Path(__file__).parent
_MAIN_FILES = ("study.toml", "house.toml", "building.toml", "building.xlsx")


def examples() -> dict[str, Path]:
    """Each bundled building or study by its name: a file, or a folder of files."""
    found = [path for path in sorted(EXAMPLES.iterdir()) if _main_file(path) or _is_building(path)]
    return {path.stem: path for path in found}


def _is_building(path: Path) -> bool:
    return path.suffix == ".toml" and "[wall_types." in path.read_text(encoding="utf-8")


def _main_file(folder: Path) -> Path | None:
    return next((folder / name for name in _MAIN_FILES if os.path.isfile(folder / name)), None)


def input_file(source: str | Path) -> Path:
    """The file itself, a folder's main file, or else the bundled example of that name."""
    path = Path(source)
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    if main := _main_file(path):
        return main
    bundled = examples()
    if example := bundled.get(str(source).casefold()):
        return _main_file(example) or example
    if os.path.isdir(path):
        raise InputError(
            f"is a folder with none of {listed(_MAIN_FILES)}; name a file in it", file=str(source)
        )
    close = nearest(str(source), bundled)
    advice = f"did you mean the example {shown(close)}?" if close else f"the examples are {listed(bundled)}"
    raise InputError(f"no such file or example; {advice}", file=str(source))


def example_files(name: str) -> dict[str, Path]:
    """Any example's files, a hand method's too, by the names of their copies. A study comes last."""
    bundled = examples()
    others = {path.stem: path for path in sorted(EXAMPLES.rglob("*.toml")) if not _main_file(path.parent)}
    path = (others | bundled).get(name.casefold())
    if path is None:
        raise InputError(f"there is no example {shown(name)}; {suggestion(name, bundled | others)}")
    if path.is_file():
        return {"building.toml" if path.stem in bundled else path.name: path}
    files = sorted(
        filter(Path.is_file, path.iterdir()), key=lambda file: (file.stem == "study", file.suffix != ".toml")
    )
    return {file.name: file for file in files}
