"""Expected values are read off the rows that each test writes."""

import math

import pytest
from rich.console import Console

from results.errors import ResultsError
from results.notes import note
from results.notes.sentences import TEMPLATES
from results.tables import rows as tables
from results.tables.columns import ANALYSIS_COLUMNS, COLUMNS, VARIANT_COLUMNS, ResultColumn
from results.tables.headings import shown
from results.tables.verdict import overall_verdict, q_advice
from results.tables.warnings import study_warnings
from results.views.terminal.tables import print_run

STUCK = dict.fromkeys(("alpha_u", "alpha_e", "q_star", "q_available", "displacement_reserve"), math.nan)


def analysis(variant, direction="+X", **values):
    row = dict.fromkeys(ANALYSIS_COLUMNS, 2.0) | {"variant": variant, "direction": direction}
    row |= {
        "pattern": "mass",
        "eccentricity_m": 0.0,
        "stop": "strength-drop",
        "governing_wall": "north",
    } | values
    return row | {"passes": None if math.isnan(row["alpha_u"]) else min(row["alpha_u"], row["alpha_e"]) >= 1}


def variant(name, **values):
    row = {"variant": name, "construction": "unreinforced", "code_q": 1.5, "code_q_max": 2.5}
    return row | {"weight_kn": 100.0, "mass_t": 8.0, "warnings": "", "q_lateral_limit": 6.0} | values


def frames(analyses, variants, axes=()):
    labels = {row["variant"]: {axis: row[axis] for axis in axes} for row in variants}
    return (
        tables.typed_table([row | labels[row["variant"]] for row in analyses], axes, ANALYSIS_COLUMNS),
        tables.typed_table(variants, axes, VARIANT_COLUMNS),
    )


def printed(analyses, variants):
    console = Console(width=80, record=True)
    print_run(analyses, tables.summary(analyses, variants), tables.q_factors(analyses, variants), console)
    return console.export_text()


def test_each_worst_value_names_its_own_analysis():
    rows = [
        analysis("a", "+X", alpha_u=1.2),
        analysis("a", "-X", alpha_e=0.9, eccentricity_m=-0.5, governing_wall="south"),
        analysis("a", "+Y", q_star=2.6),
    ]
    row = tables.summary(*frames(rows, [variant("a")])).iloc[0]
    assert (row.alpha_u, row.alpha_u_analysis) == (1.2, "mass +X e=0")
    assert (row.alpha_e, row.alpha_e_analysis) == (0.9, "mass -X e=-0.50 m")
    assert (row.q_star, row.q_star_analysis) == (2.6, "mass +Y e=0")
    assert (row.governing_analysis, row.governing_wall, row.passes) == ("mass -X e=-0.50 m", "south", False)


def test_an_analysis_that_did_not_converge_withholds_verdict_and_advice():
    rows = [analysis("a"), analysis("a", "-X", **STUCK), analysis("b", **STUCK), analysis("c")]
    data = frames(rows, [variant(name) for name in "abc"])
    summary = tables.summary(*data)
    assert summary["passes"].isna().tolist() == [True, True, False]
    assert summary["not_converged"].tolist() == [1, 1, 0]
    assert overall_verdict(summary).verdict == "no verdict"
    assert study_warnings(summary[::2]) == ["1 of 2 analyses could not be completed. [a]"]
    assert tables.q_factors(*data)[["code_q_supported", "q_recommended"]].isna().all(axis=None)


def test_a_variant_that_was_never_analysed_withholds_the_verdict():
    summary = tables.summary(*frames([analysis("a")], [variant("a")]))
    assert overall_verdict(summary).verdict == "passes"
    assert overall_verdict(summary, not_analysed=1).verdict == "no verdict"


def test_warnings_are_merged_by_their_code_and_values(monkeypatch):
    """The sentence has no spaces around its number, and the summary's own text says something else."""
    monkeypatch.setitem(TEMPLATES, "sags", "{floor}:{ratio:.3g}x")
    sags = {"a": ("room 1", 26.44), "b": ("room 1", 108), "c": ("room 2", 4.001), "d": ("room 2", 4.002)}
    coded = {name: [note("sags", floor=floor, ratio=ratio)] for name, (floor, ratio) in sags.items()}
    summary = tables.summary(*frames(list(map(analysis, sags)), [variant(v, warnings="No.") for v in sags]))
    assert study_warnings(summary, coded) == [
        "room 1:26.4 to 108x [2 variants, such as a]",
        "room 2:4x [2 variants, such as c]",
    ]


def test_a_warning_about_each_variants_own_analysis_is_given_once():
    weaker = note("masonry-weaker", percent=5)
    coded = {
        name: [note("firmness-unknown", change=weaker, analysis=f"mass {name}")] for name in ("+X", "-X")
    }
    summary = tables.summary(*frames(list(map(analysis, coded)), list(map(variant, coded))))
    (warning,) = study_warnings(summary, coded)
    assert warning.endswith("5 % weaker, several analyses could not be completed. [every variant]")


def test_the_terminal_shows_the_range_beside_alpha_u():
    variants = [variant("a", alpha_u_low=0.998, alpha_u_high=1.4), variant("b")]
    text = printed(*frames([analysis("a", alpha_u=1.2), analysis("b")], variants))
    assert "1.20 0.99 to 1.40" in " ".join(text.split())
    assert "it runs from 0.99 to 1.40." in " ".join(text.split())


def test_warnings_without_codes_that_differ_in_numbers_are_merged():
    sags = {"a": ("room 1 a", 26.4), "b": ("room 1 a", 108), "c": ("room 2 a", 4)}
    variants = [
        variant(name, warnings='Floor "{}" sags {} times.'.format(*sag)) for name, sag in sags.items()
    ]
    assert study_warnings(tables.summary(*frames(list(map(analysis, sags)), variants))) == [
        'Floor "room 1 a" sags 26.4 to 108 times. [2 variants, such as a]',
        'Floor "room 2 a" sags 4 times. [c]',
    ]


def test_nothing_converged():
    assert "No verdict" in printed(*frames([analysis("a", **STUCK)], [variant("a")]))


def test_tables_of_no_variants_are_empty():
    data = frames([], [], ["floor"])
    assert tables.summary(*data).empty
    assert tables.q_factors(*data).empty


@pytest.mark.parametrize(
    ("available", "overstrength", "limit", "supplied", "advised", "holds", "why"),
    [
        (1.2, 1.49, 6.0, 1.788, 1.7, True, "supply 1.79, and at the advised q"),
        (2.3, math.nan, 6.0, 2.3, 2.3, True, "q = 2.3"),
        (0.9, 4.0, 6.0, 2.25, 2.2, True, "q = 2.2"),
        (2.0, 2.0, 6.0, 4.0, 2.5, True, "the code's range ends"),
        (1.2, 1.0, 1.5, 1.2, 1.5, True, "the code's own, and at it the method allows none"),
        (1.2, 1.0, 1.49, 1.2, 1.2, False, "supply 1.20, and at the advised q"),
        (0.6, 1.0, 1.3, 0.6, 1.0, False, "may not be reduced"),
        (2.0, 2.0, 1.49, 4.0, 1.4, False, "could pass what the pushover fails"),
        (2.0, 2.0, 0.0, 4.0, math.nan, False, "even at q = 1"),
    ],
)
def test_the_advised_q_and_its_reason(available, overstrength, limit, supplied, advised, holds, why):
    rows = [analysis("a", q_available=available, overstrength=overstrength)]
    data = frames(rows, [variant("a", q_lateral_limit=limit, ag_lateral_ms2=1.0)])
    row = tables.q_factors(*data).iloc[0]
    assert (row.q_supplied, row.q_recommended) == pytest.approx((supplied, advised), nan_ok=True)
    assert row.code_q_supported == holds
    assert why in " ".join(printed(*data).split())


def test_the_codes_q_does_not_stand_on_a_method_that_passes_nothing():
    data = frames([analysis("a", q_available=1.2, overstrength=1.0)], [variant("a", ag_lateral_ms2=0.0)])
    row = tables.q_factors(*data).iloc[0]
    assert (row.code_q_supported, row.q_recommended) == (False, 1.2)


def test_the_supplied_q_is_the_least_product_and_not_the_product_of_the_least():
    rows = [
        analysis("a", q_available=1.1, overstrength=2.0),
        analysis("a", "-X", q_available=1.9, overstrength=1.1),
    ]
    row = tables.q_factors(*frames(rows, [variant("a")])).iloc[0]
    assert (row.q_available, row.q_supplied) == pytest.approx((1.1, 2.09))
    assert row.governing_analysis == "mass -X e=0"


@pytest.mark.parametrize(("lateral", "advised"), [(3.2, 2.0), (0.0, 2.5), (4.1, math.nan)])
def test_results_without_a_limit_on_q_get_a_safe_one_or_no_advice(lateral, advised):
    """The pushover bears 2 x 2 m/s2, and the method used q = 1.6: 1.6 x 4 / 3.2 is 2."""
    old = variant("a", q_lateral_limit=math.nan, ag_site_ms2=2.0, ag_lateral_ms2=lateral, lateral_q=1.6)
    table = tables.q_factors(*frames([analysis("a")], [old]))
    assert table["q_recommended"].tolist() == pytest.approx([advised], nan_ok=True)
    assert ("run the input again" in q_advice(table)[0]) == math.isnan(advised)


def test_constructions_are_never_mixed():
    variants = [
        variant("a", floor="x"),
        variant("b", floor="x", construction="confined", code_q=2.0, q_lateral_limit=1.95),
    ]
    rows = [analysis("a", q_available=0.93, q_star=0.5), analysis("a", "-Y", q_available=0.82, q_star=0.8)]
    table = tables.q_factors(*frames([*rows, analysis("b", q_available=0.95)], variants, ["floor"]), by=[])
    assert table["code_q_supported"].tolist() == [True, False]
    assert table["q_recommended"].tolist() == [1.6, 1.9]
    assert table.loc[0, ["q_star_min", "q_star_max"]].tolist() == [0.5, 0.8]
    assert table.loc[0, "governing_analysis"] == "mass -Y e=0"
    plain, confined = q_advice(table)
    assert "unreinforced masonry, a designer may use q = 1.6" in plain
    assert "confined masonry, a designer may use q = 1.9" in confined


def test_default_groups_are_the_leading_axes():
    variants = [variant(f"{a}{b}{c}", a=a, b=b, c=c) for a in "12" for b in "123" for c in "1234"]
    data = frames([analysis(row["variant"]) for row in variants], variants, "abc")
    assert tables.axes_of(tables.q_factors(*data)) == ["a", "b"]
    assert len(tables.q_factors(*data, by="c")) == 4
    with pytest.raises(ResultsError, match='no axis "d"; choose from "a", "b", "c"'):
        tables.q_factors(*data, by="d")


def test_an_axis_keeps_its_name_when_a_later_version_has_such_a_column(monkeypatch):
    """The test plays that version: it adds a column `q_max` to three tables."""
    monkeypatch.setitem(COLUMNS, "q_max", ResultColumn("Largest q", "", 1, "float64", later=True))
    for name in ("SUMMARY_COLUMNS", "Q_FACTOR_COLUMNS"):
        monkeypatch.setattr(tables, name, (*getattr(tables, name), "q_max"))
    values = tables.group_values
    monkeypatch.setattr(tables, "group_values", lambda group: values(group) | {"q_max": 2.04})
    for axes, ours in [([], "q_max"), (["q_max"], "q_max_"), (["q_max_", "q_max"], "q_max__")]:
        labels = dict.fromkeys(axes, "low")
        analyses, _ = frames([analysis("a")], [variant("a", **labels)], axes)
        row = variant("a", **labels, **{ours: 3.0})
        variants = tables.typed_table([row], axes, (*VARIANT_COLUMNS, "q_max"))
        for table, value in [
            (tables.summary(analyses, variants), 3.0),
            (tables.q_factors(analyses, variants), 2.04),
        ]:
            assert tables.axes_of(table) == axes
            assert table.loc[0, [*axes, ours]].tolist() == [*labels.values(), value]
        assert (shown(ours, 2.04), shown("q_max", "low")) == ("2.0", "low")


def test_a_failing_factor_is_never_shown_as_one():
    assert [shown("alpha_u", value) for value in (0.998, 1.0, 1.818)] == ["0.99", "1.00", "1.82"]


def test_terminal_marks_the_worst_variant_and_keeps_markup_as_text():
    names = ["[bold]a\x1b[2J", "30 cm, no ring beam, joists with topping"]
    rows = [analysis(names[0]), analysis(names[1], alpha_u=0.7)]
    text = printed(*frames(rows, [variant(name) for name in names]))
    (marked,) = (line for line in text.splitlines() if line.startswith("> 30"))
    assert marked.split()[-4:] == ["0.70", "2.00", "-", "fails"]
    assert "[bold]a [2J" in text
    assert "…" not in text


def test_summary_sets_the_pushover_beside_the_lateral_force_method():
    rows = [analysis("a", alpha_u=1.5), analysis("a", "-X"), analysis("spent"), analysis("open")]
    rows.append(analysis("open", "-X", alpha_u=math.nan))
    lateral = {"a": 0.75, "spent": 1e-10, "open": 1.0}
    variants = [variant(name, ag_site_ms2=2.0, ag_lateral_ms2=ag) for name, ag in lateral.items()]
    summary = tables.summary(*frames(rows, variants))
    assert summary["ag_pushover_ms2"].tolist() == pytest.approx([3.0, 4.0, math.nan], nan_ok=True)
    assert summary["ag_ratio"].tolist() == pytest.approx([4.0, math.nan, math.nan], nan_ok=True)
