"""The sentences of the notes and warnings that come from the analyses and their assessment."""

TEMPLATES = {
    # The building under gravity
    "default-confidence-factor": (
        "No confidence factor or knowledge level is given, so masonry strengths are divided by "
        "{factor}, as for knowledge level 1."
    ),
    "default-timber-stiffness": (
        'Floor type "{floor_type}" has no shear_stiffness_kn_m, and takes {stiffness_kn_m:.0f} '
        "kN/m, that of one layer of straight boards."
    ),
    "fails-under-gravity": "Gravity alone fails these elements: {elements:; }.",
    "fails-under-gravity-and-more": "Gravity alone fails these elements: {elements:; }, and {more} more.",
    # A single pier
    "pier-push-unfinished": "the push did not reach the pier's failure",
    "pier-shear-unchecked": "neither tau0_mpa nor fv0_mpa is given, so shear is not checked",
    "pier-modulus-assumed": "e_mpa is not given, so the push takes {ratio:.0f} fm and reports no stiffness",
    "pier-drift-before-strength": (
        "the bending drift limit comes before the strength, so the peak depends on the stiffness"
    ),
    # The N2 method
    "no-verdict": "{direction}, {pattern}, eccentricity {eccentricity_m:g} m has no verdict: {reason}",
    "curve-recovers": (
        "The curve recovers after its first fall of {drop_percent:g} %, to {shear_kn:.4g} kN. "
        "Only the part before that fall counts."
    ),
    "curve-never-falls": (
        "The curve never falls {drop_percent:g} % from its peak. Its last point is taken as du, so the true "
        "capacity may be larger."
    ),
    "secant-area-unmatched": (
        "No bilinear curve with the secant stiffness and a plateau at or under the peak has this "
        "curve's area. The stiffness is kept, with the highest plateau that du and the peak allow."
    ),
    "annex-b-iterated": (
        "Annex B is iterated: the bilinear curve shown is fitted up to the ultimate target. alpha_u and "
        "q_available use the fit up to the capacity, and the damage limit state the fit up to the peak."
    ),
    "brittle-curve": (
        "The curve is brittle: its ultimate capacity comes before the bilinear yield point, so the "
        "oscillator is checked as elastic and q_available is under 1."
    ),
    "q-star-over-limit": "q* is {q_star:.2f}, over the limit of {limit:g}: the check fails for that alone.",
    "target-capped": "The ultimate target is capped at 3 times the elastic one; alpha_u is without the cap.",
    "storey-drifts-unknown": (
        "Storey drifts are unknown, so the damage capacity is the peak alone. The limit of "
        "{drift_percent:g} % drift is not checked, and could lower alpha_e."
    ),
    # Why a curve has no verdict
    "not-converged": "the push did not converge, so the curve's end is unknown",
    "oscillator-not-positive": "gamma is {gamma:.4g} and m* is {m_star_t:.4g} t, but both must be positive",
    "curve-too-short": "the curve has fewer than two points",
    "curve-not-finite": "the curve holds a value that is not a finite number",
    "curve-without-shear": "the curve ends before it carries any base shear in the direction of the push",
    "curve-without-displacement": "the control point has not moved with the push when the curve ends",
    "curve-off-origin": "the curve does not start at zero displacement and zero base shear",
    "peak-without-displacement": "the curve reaches its peak without moving in the direction of the push",
    "strength-without-displacement": (
        "the curve gains its strength without moving in the direction of the push"
    ),
}
