"""One writer at a time. The system frees the lock however its process ends, so none is ever stale."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

_NO_LOCKS = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold a lock on a file that exists for that alone. Raises BlockingIOError while another holds it.

    On a file system that has no locks, the run goes on without one. A mere marker file would outlive a crash.
    """
    lock = FileLock(path, blocking=False, thread_local=False, fallback_to_soft=False)
    try:
        lock.acquire()
    except Timeout:
        raise BlockingIOError from None
    except OSError as error:
        if error.errno not in _NO_LOCKS:
            raise
    try:
        yield
    finally:
        # Deleted while it is held, so never from under the next writer. Windows deletes it on release.
        with suppress(PermissionError):
            path.unlink(missing_ok=True)
        lock.release()
