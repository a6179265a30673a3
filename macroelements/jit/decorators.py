"""How the numerical core is compiled.

Kernels run without numba's runtime, so the compiler refuses any allocation in them, and passing arrays
costs no reference counting. Their callers in Python own every array.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])
Record = Any  # one row of a record array

_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compiled where compiled code calls it, and plain Python where Python does."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def entry_point(function: Function) -> Function:
    """Compiled, cached on disk, and called from Python with the GIL released."""
    dispatcher = njit(nogil=True, **_OPTIONS)(function)
    with suppress(ImportError, AttributeError, TypeError):  # numba's private names have changed
        from macroelements.jit.caching import cache_for

        dispatcher._cache = cache_for(function)
    return cast(Function, dispatcher)


def inline_kernel(function: Function) -> Function:
    """A kernel that is compiled into its callers, so that its values stay in registers."""
    return cast(Function, register_jitable(**_OPTIONS, forceinline=True)(function))


def dense_kernel(function: Function) -> Function:
    """An inline kernel whose sums may be reordered, so that they can use vector instructions."""
    options = _OPTIONS | {"fastmath": {"reassoc", "contract"}, "forceinline": True}
    return cast(Function, register_jitable(**options)(function))


def driver(function: Function) -> Function:
    """Control flow that is pasted into its caller before anything is compiled.

    Numba optimises a function anew with everything that it calls, so each level of calls above the elements
    would add seconds to the first run.
    """
    return cast(Function, njit(inline="always", **_OPTIONS)(function))
