"""The cache of compiled code: never stale, and never a reason for a run to fail.

numba offers no public way to say what a cached function depends on, so this module uses its private names.
`macroelements.jit.decorators` compiles without a cache where they are gone.
"""

import hashlib
import os
import stat
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import config
from numba.core.caching import FunctionCache, NullCache

import macroelements
import materials


def cache_for(function: Callable[..., Any]) -> Any:
    """A cache in the first writable place: NUMBA_CACHE_DIR, the install, the home, the temporary folder.

    With none of them writable, each run compiles afresh.
    """
    with suppress(RuntimeError):  # numba's word for "nowhere to write"
        return _Cache(function)
    settings: Any = config
    chosen = settings.CACHE_DIR
    try:
        settings.CACHE_DIR = str(_private_folder())
        return _Cache(function)
    except (OSError, RuntimeError):
        return NullCache()
    finally:
        settings.CACHE_DIR = chosen


def _source_digest(function: Callable[..., Any]) -> str:
    """A digest of all that the function may compile in, subfolders included.

    That is the elements, the materials and its own subpackage, such as `pushover.solver`.
    """
    own = Path(function.__code__.co_filename).parents[max(function.__module__.count(".") - 2, 0)]
    digest = hashlib.sha256()
    for folder in (own, Path(macroelements.__file__).parent, Path(materials.__file__).parent):
        for source in sorted(folder.rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()


class _Cache(FunctionCache):
    """numba watches only the file of the function itself, though it compiles in all that this calls."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        for name in ("_source_stamp", "_data_name_pattern"):
            getattr(self._cache_file, name)  # setting a name that numba no longer reads would go unnoticed
        self._digest = self._cache_file._source_stamp = _source_digest(function)
        # numba writes its index before the code: killed in between, it would pair a new index with old code.
        self._cache_file._data_name_pattern = f"{self._impl.filename_base}.{self._digest[:12]}.{{number}}.nbc"

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # a full disk
            super().save_overload(signature, compiled)
            for file in Path(self.cache_path).glob(f"{self._impl.filename_base}.*.nbc"):
                if self._digest[:12] not in file.name:
                    file.unlink()


def _private_folder() -> Path:
    """A temporary folder that no other user can write to, since what is in it gets run."""
    user = os.getuid() if hasattr(os, "getuid") else None  # on Windows, each user has a temporary folder
    folder = Path(tempfile.gettempdir()) / f"masonry-pushover-{user}"
    folder.mkdir(mode=0o700, exist_ok=True)
    found = folder.lstat()
    if user is not None and (found.st_uid != user or found.st_mode != stat.S_IFDIR | 0o700):
        raise PermissionError(f"{folder} is not this user's alone")
    return folder
