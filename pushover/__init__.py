"""Pushover analysis and Eurocode 8 assessment of masonry buildings.

    import pushover

    results = pushover.run("cube-house", "out")
    print(results.summary)

The names in `__all__` are the public library. Everything else may change between versions.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pushover.shadowing import refuse_hidden_packages
from pushover.version import __version__ as __version__

refuse_hidden_packages()

if TYPE_CHECKING:
    from cases.errors import InputError
    from pushover.api import run
    from pushover.batch.errors import AnalysisError
    from results.errors import ResultsError
    from results.library import Results, open_results
    from results.views.figures import plot
    from results.views.report import write_report

__all__ = [
    "AnalysisError",
    "InputError",
    "Results",
    "ResultsError",
    "open_results",
    "plot",
    "run",
    "write_report",
]

# A name's module loads when the name is first used, so that reading results never waits for the solver.
_MODULES = {
    "AnalysisError": "pushover.batch.errors",
    "InputError": "cases.errors",
    "Results": "results.library",
    "ResultsError": "results.errors",
    "open_results": "results.library",
    "plot": "results.views.figures",
    "run": "pushover.api",
    "write_report": "results.views.report",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'pushover' has no attribute {name!r}")
    return getattr(import_module(_MODULES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
