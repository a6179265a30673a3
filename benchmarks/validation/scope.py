"""The head of the validation page."""


def section() -> str:
    return """# Validation

The engine is checked against theory, another program, a continuum and laboratory tests on single walls.
[A reference for strength](reference.md) sets whole walls and houses beside a nonlinear continuum.
No whole building is compared with a test: see [what is not validated](#what-is-not-validated).

    make validate                                   # rewrites this page
    python -m benchmarks.validation continuum       # one section; --help lists them

Edit a section in `benchmarks/validation/`, not here.

## Hand calculations

`make test` runs these. Each test holds its own calculation.

| Case | Tolerance | Test file |
|---|---|---|
| Piers that lift: lone walls, flanges, confined panels | 3 % | `test_lifting_piers.py` |
| One such pier: stiffness, uplift, cycles, drift limit and tangent | 5 % or less | `test_macro_pier.py` |
| With beams: a cantilever wall, from its strength to αu and αe | 0.1 % | `test_hand_calculations.py` |
| Two piers and a spandrel: untied, with a ring beam, with a tie rod | 0.1 % | the same |
| A flange, a confined panel, unequal walls under a soft floor, P-delta | 0.1 % | the same |
| The reactions of the cube house's 576 analyses | 0.01 kN, 0.05 kN m | `test_reactions.py` |
| Each criterion of a pier, a spandrel and a concrete section | 0.1 % | `test_strengths.py` |
| A beam's state update, against a quadratic programme | 0.001 % of the trial force | `test_response.py` |
"""
