"""A table as an HDF5 group with one dataset for each column."""

import json
from collections.abc import Collection

import h5py
import numpy as np
import pandas as pd

from results.store.files import write_array


def write_table(group: h5py.Group, table: pd.DataFrame, axes: Collection[str]) -> None:
    """A column that the user named is stored under its position. The attribute `columns` has every name."""
    datasets = {}
    for position, (name, column) in enumerate(table.infer_objects().items()):
        datasets[name] = _dataset_name(name, position, axes)
        kind = pd.api.types.infer_dtype(column, skipna=True)
        if kind == "string":
            positions, distinct = column.fillna("").factorize()
            text = [value.encode() for value in distinct]
            values = np.array(text, dtype=h5py.string_dtype(length=max(1, *map(len, text))))[positions]
        elif column.dtype in (np.int64, np.float64):
            values = column.to_numpy()
        else:
            values = column.astype("Float64").to_numpy(float, na_value=np.nan)
        write_array(group, datasets[name], values, compressed=kind == "string")
        if kind == "boolean":
            group[datasets[name]].attrs["boolean"] = True
    group.attrs["columns"] = json.dumps(datasets)


def read_table(group: h5py.Group, axes: Collection[str]) -> pd.DataFrame:
    """Raises ValueError unless the attribute `columns`, which has no checksum, agrees with the datasets."""
    datasets = json.loads(group.attrs["columns"])
    expected = {name: _dataset_name(name, position, axes) for position, name in enumerate(datasets)}
    if datasets != expected or set(expected.values()) != set(group):
        raise ValueError(f"the attribute `columns` of {group.name} does not match its datasets")
    return pd.DataFrame({name: _column(group[at]) for name, at in datasets.items()})


def _dataset_name(column: str, position: int, axes: Collection[str]) -> str:
    return str(position) if column in axes else column


def _column(dataset: h5py.Dataset) -> pd.Series:
    if h5py.check_string_dtype(dataset.dtype):
        distinct, positions = np.unique(dataset[()], return_inverse=True)
        return pd.Series(np.array([text.decode() for text in distinct], dtype=object)[positions])
    return pd.Series(dataset[()], dtype="boolean" if "boolean" in dataset.attrs else None)
