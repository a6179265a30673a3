"""The walls at the peak: how they have moved, their shear stress, and their principal compression."""

from pathlib import Path

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from benchmarks.validation.reference.masonry import HORIZONTAL, SHEAR, VERTICAL
from benchmarks.validation.reference.model import Model
from benchmarks.validation.reference.push import Push
from materials.units import MPA

LARGEST_MOVEMENT = 0.25  # m, as drawn


def draw(model: Model, result: Push, path: Path) -> None:
    vertical, horizontal = (result.stress[points].mean(axis=0) / MPA for points in (VERTICAL, HORIZONTAL))
    shear = result.stress[SHEAR] / MPA
    compression = np.hypot((vertical - horizontal) / 2, shear) - (vertical + horizontal) / 2
    fields = {"shear stress, MPa": abs(shear), "principal compression, MPa": compression}
    figure = Figure(figsize=(15, 1 + 2.6 * len(model.walls)), layout="constrained")
    rows = figure.subplots(len(model.walls), 3, squeeze=False)
    moved = [np.array([wall.along @ result.movement, wall.up @ result.movement]) for wall in model.walls]
    scale = LARGEST_MOVEMENT / max(abs(each).max() for each in moved)
    ends = np.cumsum([wall.mesh.nelements for wall in model.walls])[:-1]
    for column, (label, field) in enumerate(fields.items()):
        for wall, movement, values, axes in zip(
            model.walls, moved, np.split(field, ends), rows[:, column], strict=True
        ):
            cells = PolyCollection(
                (wall.mesh.p + scale * movement).T[wall.mesh.t.T], array=values, cmap="YlOrRd"
            )
            cells.set(clim=(0, np.quantile(field, 0.99)), edgecolor="grey", linewidth=0.2)
            axes.add_collection(cells)
            axes.autoscale()
            axes.set(aspect=1, title=wall.panel.name)
        figure.colorbar(cells, ax=rows[:, column], label=label, location="bottom", aspect=40)
    rows[0, 2].plot(100 * result.drift, result.shear)
    rows[0, 2].set(xlabel="storey drift, %", ylabel="base shear, kN")
    for axes in rows[1:, 2]:
        axes.remove()
    figure.savefig(path, dpi=100)
