"""`pushover static`: the Hungarian equivalent static method."""

from dataclasses import asdict
from typing import TYPE_CHECKING

from pushover.cli.arguments import CaseFile
from pushover.cli.hand.case_file import about_file
from pushover.cli.printing import JsonFlag, print_json, print_line, print_notes, print_table, with_sentences

if TYPE_CHECKING:
    from pushover.hand.static import StaticResult


def static(source: CaseFile, as_json: JsonFlag = False) -> None:
    """Storey forces by the Hungarian equivalent static method.

    FILE lists storeys, or is a building file. Try: pushover static static
    """
    from cases.readers.hand import read_static
    from pushover.hand.static import equivalent_static

    case, path, notes = read_static(source)
    with about_file(path, notes):
        if case.building is None:
            result = equivalent_static(case)
        else:
            from pushover.hand.static_building import static_of_building

            result = static_of_building(case, path.parent)
    if as_json:
        print_json(with_sentences(asdict(result) | {"notes": result.notes, "warnings": result.warnings}))
    else:
        _print(result)


def _print(result: "StaticResult") -> None:
    print_line(result.name, "bold")
    print_line(f"kg {result.kg:.3g} (zone {result.zone}), ks {result.ks:g}, kt {result.kt:g}, q {result.q:g}")
    periods = {method: f"{period:.4f}" for method, period in result.periods_s.items()}
    periods |= {kind: f"{low:.3f} to {high:.3f}" for kind, (low, high) in result.empirical_periods_s.items()}
    if result.period_method == "given":
        periods["given"] = f"{result.period_s:.4f}"
    print_table(
        ["period by", "T s", ""],
        [(method, text, "used" * (method == result.period_method)) for method, text in periods.items()],
    )
    print_line(
        f"beta {result.beta:.3f}, weight {result.weight_kn:.1f} kN, base shear {result.base_shear_kn:.2f} kN",
        "bold",
    )
    storeys = enumerate(zip(result.levels_m, result.storey_forces_kn, strict=True), 1)
    print_table(["storey", "level m", "force kN"], [(n, f"{z:.2f}", f"{f:.2f}") for n, (z, f) in storeys])
    print_line("Design every storey for the base shear.")
    roof = f", or {result.vertical_kn_m2:.3f} kN/m2 on the roof" if result.vertical_kn_m2 else ""
    print_line(
        f"Vertical action, where unfavourable: +-{100 * result.vertical_ratio:.1f} % of the weight{roof}."
    )
    if result.governs:
        print_line(f"The wind's force is {result.wind_kn:.2f} kN: the {result.governs} governs.")
    print_line("\nDetailing rules, for you to check:")
    for rule in result.detailing:
        print_line(f"- {rule}")
    print_line()
    print_notes(result.notes, result.warnings)
