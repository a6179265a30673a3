"""A variant's record from a file of an earlier format, brought to the present one as it is read."""

import math
from dataclasses import asdict
from typing import Any

from results.notes import as_note
from results.records.assessment import DAMAGE, ULTIMATE, LimitStateCheck
from results.records.building import annex_b_is_iterated

Json = dict[str, Any]


def migrated(record: Json) -> Json:
    """Records of format 1 are those that do not state their format."""
    return record if "format" in record else _from_format_1(record)


def _from_format_1(record: Json) -> Json:
    """Format 1 has a field for each value of each limit state, and its notes and warnings are sentences."""
    iterated = annex_b_is_iterated(record["rules"])
    for pushover in record["pushovers"]:
        if assessment := pushover["assessment"]:
            assessment["checks"] = _checks(assessment, iterated)
            assessment["coded_notes"] = _coded(assessment["notes"])
    return record | {
        "spectra": {ULTIMATE: record["spectrum_uls"], DAMAGE: record["spectrum_dls"]},
        "coded_notes": _coded(record["notes"]),
        "coded_warnings": _coded(record["warnings"]),
    }


def _checks(old: Json, iterated: bool) -> Json:
    # Where Annex B was iterated, the damage state had a bilinear curve of its own, which was not stored.
    q_star = math.nan if iterated else old["q_star"] * old["se_dls"] / old["se_uls"]
    ultimate = LimitStateCheck(
        old["se_uls"], old["q_star"], old["dmax_uls"], old["du_uls"], old["q_available"], old["alpha_u"]
    )
    damage = LimitStateCheck(
        old["se_dls"], q_star, old["dmax_dls"], old["dd_dls"], old["alpha_e"] * q_star, old["alpha_e"]
    )
    return {ULTIMATE: ultimate._asdict(), DAMAGE: damage._asdict()}


def _coded(sentences: list[str]) -> list[Json]:
    return [asdict(as_note(text)) for text in sentences]
