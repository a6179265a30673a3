"""The sentences of the notes and warnings that come from reading a user's files.

A name from the user's file arrives in quotes, escaped and cut short, and so does a list of such names.
"""

TEMPLATES = {
    # Files and tables
    "code-page-guessed": (
        "{file} is not UTF-8 and was read as {page}, which gives {word}; "
        "if {other_word} ({other_page}) or another word was meant, save the file as UTF-8"
    ),
    "sheets-not-read": "{file}: the sheets {sheets} are not read",
    "table-without-rows": "{file} has no rows under its header",
    # Drawings
    "layers-not-read": "the layers {layers} are not read",
    "plan-size": "read in {unit}, the plan measures {x_m:.2f} x {y_m:.2f} m",
    "gap-closed": "closed a gap of {gap_mm:.3g} mm at [{x_m:.10g}, {y_m:.10g}] m",
    "short-line-left-out": "left out a wall line only {length_mm:.3g} mm long at [{x_m:.10g}, {y_m:.10g}] m",
    "no-floor-drawn": (
        "no floor is drawn on a layer FLOORS: add [[floors]], or the walls carry only themselves"
    ),
    "placeholders-to-replace": "the site, materials, loads and heights are placeholders: replace them",
    "file-still-invalid": "still to mend in the file: {error}",
    # Curves
    "last-row-left-out": "{place}, at the end, holds no numbers and is left out",
    "columns-taken-in-order": "the first column is taken as the displacement and the second as the force",
    "column-unit-overridden": "column {column} says {stated}, and is read in {unit} as asked",
    "displacement-unit-unlikely": (
        "read in {unit}, the displacements and the column {column} imply a height of {height_m:.3g} m. "
        "If they are in {other_unit} (a height of {other_height_m:.3g} m), "
        "give --displacement-unit {other_unit}"
    ),
    "forces-reversed": "the forces oppose the displacements, as reactions do, so their sign is reversed",
    "origin-shifted": "the force is zero {offset_mm:.3g} mm off the origin; displacements count from there",
    "origin-added": "the curve does not start at zero, so the origin is added",
    "displacement-steps-back": (
        "the displacement steps back by up to {retreat_mm:.3g} mm; it is held at its largest so far"
    ),
    "early-dips-left-out": (
        "dips in the force that start under {peak_percent:g} % of the peak are left out as noise"
    ),
    "brief-dips-left-out": (
        "a brief dip on the rising branch is left out as noise ({dips:; }); "
        "if it is a real failure, cut the curve there"
    ),
    "dip": "{from_kn:.4g} to {to_kn:.4g} kN at {at_mm:.3g} mm",
    # Studies
    "first-variant-taken": "This is {variant}, the first of the study's {count} variants.",
    "workbook-variants-unused": "{file}: its own variants are not used in this study",
    "rows-change-nothing": "axis {axis}: the rows {rows} change nothing in the building",
    "axes-set-same-key": "axes {first} and {second} both set {key}; where they meet, {second} wins",
    "measures-are-alternatives": (
        "measures {first} and {second} do the same job in the same place, so no set has both"
    ),
    "sobol-count-uneven": "Sobol points are evenest where their number is a power of 2, and {samples} is not",
    "input-misses-variants": (
        "uncertainty, input {input}: {missing} of {count} variants have no {key} for it to change"
    ),
}
