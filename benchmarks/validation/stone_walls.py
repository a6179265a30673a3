"""The piers command against shear-compression tests on stone masonry walls."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from matplotlib.figure import Figure

from benchmarks.validation.markdown import table
from results.views.plots.style import new_figure, save_figure, styled

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = CHECKOUT.parent / "shared" / "data" / "stone-walls" / "stone_walls.csv"
FIGURE = "stone-walls.png"
# The database has no shear strength. These stand for its typologies, in MPa, and are not fitted to it.
TAU0 = {"A": 0.026, "B": 0.043, "C": 0.065, "D": 0.035, "E": 0.105, "E1": 0.105}
TYPOLOGIES = {
    "A": "rubble", "B": "uncut stone", "C": "cut stone", "D": "soft stone", "E": "ashlar", "E1": "dry ashlar",
}  # fmt: skip
FAILURES = {0.0: "shear", 0.5: "hybrid", 1.0: "bending"}


def specimens(data: Path) -> pd.DataFrame:
    """The unstrengthened walls with a load, fm and a peak. Measurements are means of both directions."""
    tests = pd.read_csv(data)
    walls = pd.DataFrame(
        {
            "name": tests["id"],
            "length_m": tests["L_mm"] / 1000,
            "height_m": tests["H_mm"] / 1000,
            "thickness_m": tests["t_mm"] / 1000,
            "shear_span_m": tests["H0_mm"] / 1000,
            "axial_kn": tests["sigma0_base_MPa"] * tests["L_mm"] * tests["t_mm"] / 1000,
            "fm_mpa": tests["fm_MPa"],
            "tau0_mpa": tests["typology"].map(TAU0),
            "e_mpa": tests["E_compression_test_MPa"].fillna(tests["E_precompression_MPa"]),
            "typology": tests["typology"],
            "measured_mode": tests["failure_code"].map(FAILURES),
            "measured_peak": tests[["Vmax_pos_kN", "Vmax_neg_kN"]].mean(axis=1),
            "measured_stiffness": 1000 * tests[["Keff_pos_kN_per_mm", "Keff_neg_kN_per_mm"]].mean(axis=1),
            "measured_drift": tests[["drift_u_pos_pct", "drift_u_neg_pct"]].mean(axis=1),
        }
    )
    return walls[tests["retrofitted"] != 1].dropna(subset=["axial_kn", "fm_mpa", "measured_peak"])


def predicted(data: Path, rules: str = "ec8", piers: str = "beam") -> pd.DataFrame:
    """The specimens as `pushover piers` returns them, with predicted over measured for each quantity."""
    with TemporaryDirectory() as folder:
        source, out = Path(folder) / "walls.csv", Path(folder) / "out.csv"
        specimens(data).to_csv(source, index=False)
        command = [sys.executable, "-m", "pushover", "piers", source, "-o", out, "--rules", rules]
        subprocess.run([*command, "--piers", piers], check=True, cwd=CHECKOUT)
        walls = pd.read_csv(out)
    return walls.assign(
        peak=walls["peak_shear_kn"] / walls["measured_peak"],
        stiffness=walls["stiffness_kn_m"] / walls["measured_stiffness"],
        drift=walls["ultimate_drift_percent"] / walls["measured_drift"],
    )


def _spread(label: str, ratios: pd.Series) -> list[object]:
    ratios = ratios.dropna()
    figures = (ratios.median(), ratios.std() / ratios.mean())
    bounds = f"{ratios.min():.2f} to {ratios.max():.2f}"
    return [label, len(ratios), *(f"{value:.2f}" for value in figures), bounds, (ratios > 1).sum()]


@styled
def _figure(walls: pd.DataFrame) -> Figure:
    figure = new_figure(3.0, "Stone walls: predicted against measured")
    panels = (
        ("Peak shear, kN", "measured_peak", "peak_shear_kn", 1, (10, 30, 100, 300)),
        ("Stiffness, kN/mm", "measured_stiffness", "stiffness_kn_m", 1000, (3, 10, 30, 100, 500)),
        ("Ultimate drift, %", "measured_drift", "ultimate_drift_percent", 1, (0.2, 0.5, 1, 2, 4)),
    )
    styles = {"shear": ("o", "#d55e00"), "hybrid": ("s", "#777777"), "bending": ("^", "#0072b2")}
    for axes, (title, measured, ours, unit, ticks) in zip(figure.subplots(1, 3), panels, strict=True):
        values = walls[[measured, ours]] / unit
        limits = (values.min().min() / 1.2, values.max().max() * 1.2)
        axes.plot(limits, limits, color="black", linewidth=0.6)
        for mode, group in values.groupby(walls["measured_mode"]):
            marker, colour = styles[mode]
            label = "Hybrid" if mode == "hybrid" else f"Failed in {mode}"
            axes.plot(group[measured], group[ours], marker, color=colour, ms=3.2, mfc="none", label=label)
        axes.set(xscale="log", yscale="log", title=title, xlabel="Measured", aspect="equal")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.minorticks_off()
        axes.set(xlim=limits, ylim=limits)
    figure.axes[0].set_ylabel("Predicted")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.text(0.99, 0.96, "Tests compiled by Vanin et al. (2017)", ha="right", fontsize=7)
    return figure


def _side_by_side(runs: dict[str, pd.DataFrame]) -> str:
    rows = []
    for name, walls in runs.items():
        ratios = (walls["peak"], walls["stiffness"][walls["typology"] != "E1"], walls["drift"])
        pure = walls[walls["measured_mode"].isin(["shear", "bending"])]
        spreads = (f"{one.median():.3f}, {one.std() / one.mean():.3f}" for one in ratios)
        rows.append([name, *spreads, f"{(pure['mode'] == pure['measured_mode']).sum()} of {len(pure)}"])
    return table(["Pier", "Peak shear", "Stiffness, mortared", "Ultimate drift", "Modes named rightly"], rows)


def section() -> str:
    walls, italian = predicted(DATA), predicted(DATA, "ntc2018")
    save_figure(_figure(walls), CHECKOUT / "docs" / FIGURE, dpi=160)
    dry = walls["typology"] == "E1"
    ratios = table(
        ["Predicted/measured", "Walls", "Median", "Coefficient of variation", "Range", "Above 1"],
        [
            _spread("**Peak shear**", walls["peak"]),
            *(
                _spread(f"Peak shear, {TYPOLOGIES[key]} (τ0 {TAU0[key]} MPa)", group["peak"])
                for key, group in walls.groupby("typology")
            ),
            _spread("Stiffness, mortared walls", walls["stiffness"][~dry]),
            _spread("Stiffness, dry walls", walls["stiffness"][dry]),
            *(
                _spread(f"Ultimate drift, `{rules}`, predicted {mode}", run["drift"][run["mode"] == mode])
                for rules, run in (("ec8", walls), ("ntc2018", italian))
                for mode in ("shear", "bending")
            ),
        ],
    )
    lifting = predicted(DATA, piers="macroelement")
    counts = pd.crosstab(walls["measured_mode"], walls["mode"])
    modes = table(
        ["Observed failure", "Predicted shear", "Predicted bending", "Named rightly"],
        [
            [
                mode,
                row["shear"],
                row["bending"],
                f"{100 * row[mode] / row.sum():.0f} %" if mode in row else "",
            ]
            for mode, row in counts.loc[list(FAILURES.values())].iterrows()
        ],
    )
    return f"""## Stone walls in the laboratory

{len(walls)} shear-compression tests, each pushed by [`pushover piers`](piers.md) under the `ec8` rules,
as a beam unless said otherwise. Nothing is fitted.

![Predicted against measured peak shear, stiffness and ultimate drift]({FIGURE})

{ratios}

{modes}

Both kinds of pier, each as the median and the coefficient of variation of predicted over measured:

{_side_by_side({"Beam": walls, "Macroelement": lifting})}

A ratio above 1 overrates the wall. Strength is predicted far better than stiffness or drift, and the verdict
on a building depends on all three.

- **Walls.** All in the database that are not marked as strengthened and have an axial force, fm and a peak
  shear.
- **Strength.** Rocking and diagonal cracking, with the axial force at the base. The database has no shear
  strength, so τ0 is one value for each typology, as in the table.
- **Stiffness.** Half the gross stiffness, with G = 0.4 E, against that of the test's bilinear curve. E is
  from compression tests, or else from the wall's own precompression. For the dry walls that E is several
  times the one measured on the walls themselves, and the prediction is useless.
- **Measurements** are the mean of both directions. The failure modes are the database's.

Data: Vanin, Zaganelli, Penna and Beyer (2017), Bulletin of Earthquake Engineering 15, 5435-5479;
doi:10.5281/zenodo.812145, MIT licence. It is not part of this project. To rerun this section, put its table,
converted to the columns that `benchmarks/validation/stone_walls.py` reads, at
`../shared/data/stone-walls/stone_walls.csv`.
"""
