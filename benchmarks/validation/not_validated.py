"""The limits of the evidence."""


def section() -> str:
    return """## What is not validated

Hand calculations, limit analysis and OpenSees show that the program solves its model rightly. Only the stone
walls compare that model with real masonry.

- **Whole buildings.** No shaking-table test, full-scale test or earthquake damage is compared, so neither is
  αu, αe or q.
- **Brick and block masonry, and sliding.** The laboratory walls are stone, checked for rocking and diagonal
  cracking.
- **Drift limits.** They are the codes' values. They scatter widely about the tests above, and often exceed
  them.
- **Spandrels, junctions, ring beams, tie-columns, tie rods and floors.** They follow their formulas, but no
  test. The junction's strength and the model of a confined panel are this project's own.
- **Uplift.** A second calculation checks what flanges and tie-columns add to a pier, but no test does.
- **The displacement capacity of whole walls.** The [reference](reference.md) checks their strength alone.
- **The N2 method and the load patterns.** They are not compared with time histories. They are least reliable
  with flexible floors and strong torsion.
- **Failure out of a wall's plane, repeated cycles, and the foundations.** A push sees none of these.
"""
