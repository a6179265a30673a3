"""The sentences of the notes and warnings that come from batches, the hand methods and the other commands."""

TEMPLATES = {
    # The commands
    "more-notes": "and {count} more, which pushover check lists",
    "pictures-outdated": "not all is up to date in {files: and }: some of it shows an earlier run",
    "samples-not-checked": "the nominal building is checked, not its {samples} samples",
    "variants-in-no-table": "variants that could not be analysed, and are in no table: {count}",
    "export-without-p-delta": "the script and the figures below leave out P-delta",
    "columns-not-used": "these columns are copied, and not used: {columns}",
    "pier-results-replaced": "{file} holds earlier results, which are worked out anew",
    # A capacity curve from elsewhere
    "period-implausible": (
        "the period T* of {t_star_s:.3g} s is implausible for masonry ({shortest_s:g} to {longest_s:g} s); "
        "check the units of the displacement, the force and the masses"
    ),
    "period-short": "the period T* of {t_star_s:.3g} s is very short; check the units and the masses",
    "check-column-order": "{reason}, and the column order: if the force comes first, give --columns 2,1",
    "columns-seem-swapped": (
        "the curve stiffens as it rises, so the column order seems wrong. If the force comes first, give "
        "--columns 2,1; if the displacement does, give --columns 1,2"
    ),
    "control-mass-in-doubt": (
        "--shape is ambiguous: it is 1 at mass {mass}, which is not the last. With the control point there, "
        "alpha_u is {alpha_u:.3g}; with it at mass {last_mass}, alpha_u is {last_alpha_u:.3g}. "
        "Say which with --control-mass {mass} or {last_mass}"
    ),
    "control-mass-unclear": (
        "--shape is ambiguous: it is 1 at mass {mass}, which is not the last. "
        "Say where the control point is with --control-mass"
    ),
    "peak-after-fall": (
        "the peak of {peak_kn:.4g} kN comes after a fall in strength that ends the curve; "
        "the assessment counts on {counted_kn:.4g} kN"
    ),
    # A steel hall
    "hall-advice": (
        "Design with stressed_skin. Avoid independent, which underrates the end frames. In the published "
        "comparison rigid_braced came closest to the tested roof, but was 1 to 6 % unsafe with eccentricity."
    ),
    "hall-without-wall-rods": "rigid_braced is left out: it needs eaves_m, and wall_rod_mm under [bracing].",
    "hall-without-sheeting": "{table} is left out: it needs a [{table}] table with roof_kn_m or roof_rod_mm.",
    "hall-period-too-long": (
        "simplified is outside its scope: the lateral force method needs a period of at most "
        "{limit_s:g} s (EN 1998-1 4.3.3.2.1), and the hall's is {period_s:.2f} s."
    ),
    "hall-must-dissipate": (
        "q is {q:g}. Above {limit:g} the frames must be designed to dissipate energy "
        "(EN 1998-1 6.1.2), and the sheeting and bracing to stay elastic while they do."
    ),
    # The stability of a bracing system
    "stability-walls-unloaded": (
        'The "{method}" model leaves out the load on the walls themselves, which overrates the critical '
        "load. The safety factor takes the least load of either method."
    ),
    "stability-free-to-twist": "Nothing resists twist: the lines of all walls meet in one point.",
    "stability-buckles": "The building buckles: its load is over the critical load.",
    "stability-second-order": (
        "The load is over a tenth of the critical load, so second-order effects cannot be ignored: "
        "they multiply first-order ones by about {amplification:.2f}."
    ),
    "stability-squat-walls": (
        "Outside the method's scope: walls must be slender, since only their bending counts. Shear "
        "deformation takes up to {loss_percent:.0f} % off the longest wall's critical load."
    ),
    "stability-wall-off-floor": (
        "Outside the method's scope: floors must reach every wall, and wall {wall} ends outside outline_m."
    ),
    # The equivalent static method
    "static-least-force": "The least force, 0.2 Q kg ks kt, governs.",
    "static-shear-building": "Rayleigh's and the exact period take the storeys to deform in shear alone.",
    "static-no-period": "Nothing gives a period, so beta takes its greatest value, 2.5.",
    "static-empirical-period": (
        "The period is the short end of the empirical range, which gives the larger force."
    ),
    "static-period-too-long": (
        "{method}'s period is too long: with the exact one, beta is {gain_percent:.1f} % larger."
    ),
    "static-scope-unchecked": "Scope not checked, for want of input: {rules:; }.",
    "static-needs-regular": "regularity (regular)",
    "static-needs-plan": "height over width (plan_m)",
    "static-needs-eccentricity": "the centres of mass and stiffness (eccentricity_m)",
    "static-too-many-storeys": (
        "Outside the method's scope: at most {limit} storeys; this building has {storeys}."
    ),
    "static-irregular": "Outside the method's scope: regular buildings only; this one is not.",
    "static-too-slender": (
        "Outside the method's scope: no taller than 5 widths; this building is {slenderness:.1f} widths tall."
    ),
    "static-too-eccentric": (
        "Outside the method's scope: centres of mass and stiffness within 10 % of the plan's size; "
        "along {axis} they are {eccentricity_percent:.1f} % apart."
    ),
    "static-masonry-too-tall": (
        "Detailing: in zone 4, masonry may have at most 4 storeys above the ground floor."
    ),
    "static-needs-joint": "Detailing: in zone {zone}, a plan with wings, such as an L or a T, needs a joint.",
    "static-stiffest-axis": "The calculated periods are those along {axis}, where they are shortest.",
    "static-irregular-elevation": "Irregular in elevation, by EN 1998-1: {fault}.",
    "static-factors-from-building": "From the building file: {factors:; }.",
    "static-kg-from-site": "kg is 0.7 times the site's {ag_g:.3g} g",
    "static-ks-from-importance": "ks is the importance factor",
    "static-kt-from-ground": "kt follows from ground {ground}",
    "static-q-of-masonry": "q is that of masonry",
}
