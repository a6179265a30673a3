"""A plain error for a user's own module, such as results.py, that hides one of our packages."""

import sys
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("cases", "results", "macroelements", "materials")


def refuse_hidden_packages() -> None:
    root = Path(__file__).resolve().parents[1]
    for name in PACKAGES:
        spec = getattr(sys.modules[name], "__spec__", None) if name in sys.modules else find_spec(name)
        if spec is None:
            continue
        if spec.origin is None and name not in sys.modules:
            # A plain folder, such as results/, is found before an editable install but not before the path.
            sys.path.append(str(root))
            continue
        found = Path(spec.origin or next(iter(spec.submodule_search_locations or ()), name))
        if found.resolve() != (root / name / "__init__.py").resolve():
            culprit = found.parent if found.name == "__init__.py" else found
            raise ImportError(
                f'{culprit} hides the package "{name}", which is part of masonry-pushover. '
                f'Rename it, for example to "my_{culprit.name}".',
                name=name,
            )
