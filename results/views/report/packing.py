"""Data inside the page: compressed, and in base64, where no name can break out of its element."""

import base64
import json
import math
import zlib
from typing import Any

import numpy as np

from results.records.building import Floats

_DIGITS = 7


def packed_json(value: Any) -> str:
    return _packed(json.dumps(_plain(value), separators=(",", ":"), allow_nan=False).encode())


def packed_counts(counts: Floats) -> str:
    """Rows of whole numbers that change little from one row to the next.

    Each is stored as its difference from the one above, with the sign in the lowest bit, column by column,
    and with all lowest bytes first. What remains is mostly zeros.
    """
    whole = np.clip(np.nan_to_num(np.rint(counts)), -(2**29), 2**29).astype(np.int64)
    steps = np.diff(whole, axis=0, prepend=0).T.ravel()
    unsigned = ((steps << 1) ^ (steps >> 63)).astype("<u4")
    return _packed(unsigned.view(np.uint8).reshape(-1, 4).T.tobytes())


def _packed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode()


def _plain(value: Any) -> Any:
    if isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return float(f"{value:.{_DIGITS}g}") if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isfinite(value).all():
        largest = float(np.abs(value).max(initial=0.0)) or 1.0
        return value.astype(float).round(_DIGITS - math.ceil(math.log10(largest))).tolist()
    return _plain(value.tolist()) if isinstance(value, np.ndarray | np.generic) else value
