"""Reading Tremuri files: as people save them, and with the faults that they make."""

import re
from pathlib import Path

import pytest

from cases.errors import InputError
from cases.notes import note
from cases.readers.tremuri.item_notes import NODE, ItemNotes
from cases.reading import read_building
from cases.study.variants import read_study
from results.notes import as_note, sentence

COTTAGE = Path(__file__).with_name("cottage.txt").read_text(encoding="utf-8")


@pytest.fixture
def read(tmp_path):
    def study(text, encoding="utf-8", options=""):
        (tmp_path / "site.toml").write_text(f'[site]\nag_g = 0.14\nground = "C"\n{options}')
        (tmp_path / "house.txt").write_bytes(text.encode(encoding))
        return read_study(tmp_path / "house.txt", tmp_path / "site.toml")

    return study


def values(study):
    return study.variant(0).model().model_dump()


def sentences(notes):
    return [sentence(as_note(note)) for note in notes]


def changed(old, new):
    assert old in COTTAGE
    return COTTAGE.replace(old, new, 1)


def test_nodes_stand_where_their_walls_cross_and_carry_their_blocks(read):
    nodes = {node.number: node for node in read(COTTAGE).variant(0).model().nodes}
    assert (nodes[7].x_m, nodes[7].y_m, nodes[22].x_m, nodes[22].y_m) == (5, 4, 5, 2)
    # By hand: 1800 x 0.3 x 2.0 x 0.5, one metre to the right of node 5 and to the left of node 6.
    blocks = [value for n in (5, 6) for block in nodes[n].blocks for value in (block.mass_kg, block.offset_m)]
    assert blocks == pytest.approx([540, 1, 540, -1])


def english(text):
    names = {
        "pareti": "walls",
        "materiali": "Material_properties",
        "nodi2d": "nodes_2d",
        "nodi3d": "nodes_3d",
    }
    names |= {"solaio": "floors", "traveElastica": "Beam_elastic", "masse": "mass", "vincoli": "Restraints"}
    names |= {"ripartizione": "2D_mass_sharing"}
    return re.sub(r"(?<=/)\w+", lambda name: names.get(name[0], name[0]), text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (COTTAGE.replace("\n", "\r\n"), "cp1252"),
        (COTTAGE, "utf-16"),
        (COTTAGE, "utf-8-sig"),
        (COTTAGE.upper(), "cp1250"),
        (COTTAGE.replace(" ", "\t").replace("\n", " ! a remark\n\n  "), "utf-8"),
        (COTTAGE.replace(" ", ";").replace(".", ","), "utf-8"),
        (COTTAGE.replace("90°", "1.5707963267948966").replace("0°", "0 º"), "utf-8"),
        (english(COTTAGE), "utf-8"),
        (changed("2 1e10", "/Materiali 6 C24 timber\n2 1e10"), "utf-8"),
        (changed("0.8 1.0 0.3 1 1", "0.8 1.0 0.3 1 2 0").replace("0.3 1 0\n", "0.3 1 2 90°\n"), "utf-8"),
        (changed("21 v v v", "21 v v v v v").replace("v v v v v", "1 1 1 1 1", 1), "utf-8"),
    ],
    ids=range(11),
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(read, text, encoding):
    assert values(read(text, encoding)) == values(read(COTTAGE))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 5 0 90°", "2 5 0 90", "line 7, /pareti: the angle is 90, too large for radians"),
        ("2 5 0 90°", "2 5 0 0°", "the walls of node 2 are parallel"),
        ("2 5 0 90°", "1 5 0 90°", "line 7: wall 1 is given in line 6 already"),
        ("1 1.5e9 5e8", "1 1500 500", "line 13, /materiali: the masonry's E is 1500, but must lie between"),
        ("0.004 0.008", "0.4 0.8", "the shear drift limit, a ratio or 1 for none, is 0.4"),
        ("0 1 0.004", "0 7 0.004", "the shear model is 7"),
        ("3.0 0.3 1 0", "3.0 0.3 2 0", "line 14, /materiali: material 2 is used as masonry"),
        ("3.0 0.3 1 0", "3.0 0.3 9 0", "names material 9, which the file does not define"),
        ("3.0 0.3 1 0", "3.0 300 1 0", "the thickness is 300"),
        ("3.0 0.3 1 0", "3.0 0.3 1 2 45°", "inclined at 45°"),
        ("3.0 0.3 1 0", "3.0 0.3", "ends after 9 values; the material should follow"),
        ("4 2 21 22", "4 2 21 32", "lies in wall 2, but its node 32 does not"),
        ("1.3e-4 0 0", "1.3e-4 0.001 0", "prestress cannot be imported"),
        ("1.3e-4 0 0", "1.3e-4 0 1", "beam 1 is of type 1"),
        ("1 5 6 7 8", "1 5 7 6 8", "must go round a convex area"),
        ("1 5 6 7 8", "1 5 6 7 32", "32 is a plane node"),
        ("0 -0.5 -2.0 -0.5 -2.0 0", "-2.0 -0.5 0 -0.5 -2.0 0", "polygon cross"),
        ("5 1000", "5 1,000", "line 52, /masse: the mass: "),
        ("5 1000", "5 nan", 'the mass is "nan", which is not a number'),
        ("22 6 7\n", "22 6 7 0.5 0.2\n", "the ratios add up to 0.7"),
        ("21 v v v", "21 v x v", 'a restraint is "x"'),
        ("1 v v v v v", "1 v v v", "has 3 flags, but spatial node 1 takes 5"),
        ("/masse\n", "/masse ", "move them to a new line"),
        ("/masse", "/mase", "line 52, /mase: this section is not known.*did you mean /masse"),
        ("/masse", "/piani 0 3\nmasse", "needs a slash: write /masse"),
        ("/masse", "/massedistr", "distributed masses cannot be imported"),
        ("/traveElastica", "/traveNonlineare", "nonlinear beams cannot be imported"),
        ("/fine", "", "ends without /fine"),
    ],
)
def test_what_would_change_the_structure_is_refused_by_file_and_line(read, old, new, message):
    with pytest.raises(InputError, match=message) as caught:
        read(changed(old, new))
    assert caught.value.file.endswith("house.txt")
    assert caught.value.place.startswith("line ")


def test_column_7_is_what_the_comment_calls_it(read):
    text = changed("1.5e5 0 1", "1.5e5 2e6 1")
    assert values(read(text))["materials"][0]["shear_cap_pa"] == 2e6
    tensile = read(text.replace("fvlim", "ft"))
    assert values(tensile)["materials"][0]["shear_cap_pa"] is None
    assert "Material 1: not used: ft." in sentences(tensile.notes)
    with pytest.raises(InputError, match="may be a tensile strength or a cap"):
        read(text.replace("fvlim", ""))


def test_what_is_passed_over_is_listed(read):
    extra = "/traveNonlineare\n/pp 1 0.01 50 0 0 -5\n/pomas 100 0.01 50 5 ux 0.05\n"
    extra += "/impostazioni\npdelta 1\nx 2\n/fine"
    study = read(changed("/fine", extra).replace("0.004 0.008", "1 1").replace("6 1000", "6 1000 0 0 0.4"))
    notes, model = "\n".join(sentences(study.notes)), study.variant(0).model()
    assert "Sections that are not used: /travenonlineare, /pomas." in notes
    assert 'Settings that are not used: "x".' in notes
    assert "the shear drift limit is off, so the rule set's applies" in notes
    assert model.analysis.p_delta
    assert [warning[:14] for warning in sentences(model.warnings)] == [
        "The file's /pp",
        "Node 6: a mass",
        "Beams 1, 2, 3,",
    ]


def test_the_site_file_overrides_the_file(read):
    text = changed("/fine", "/impostazioni\npdelta 1\n/fine")
    analysis = values(read(text, options="[analysis]\np_delta = false\ncracked_stiffness = 0.5"))["analysis"]
    assert (analysis["p_delta"], analysis["cracked_stiffness"]) == (False, 0.5)


@pytest.mark.parametrize(("length", "levels"), [(1.0, (0, 3)), (12.0, (0, 3, 5.5))])
def test_walls_above_the_top_floor_are_a_storey_only_if_there_are_enough(read, length, levels):
    upper = f"/nodi2d\n33 3 2.5 5.5 N\n/elemento\n7 3 32 33 2.5 4.25 {length} 2.5 0.3 1 0\n/fine"
    assert values(read(changed("/fine", upper)))["levels_m"] == levels


def test_a_site_is_needed_here_and_refused_elsewhere(read, tmp_path):
    read(COTTAGE)
    with pytest.raises(InputError, match="is a Tremuri file, which holds no site"):
        read_building(tmp_path / "house.txt")
    with pytest.raises(InputError, match="--site does not apply"):
        read_study("single-wall", tmp_path / "site.toml")


def test_a_model_dumps_its_warnings_as_sentences_when_it_is_given_the_means(read):
    model = read(COTTAGE).variant(0).model()
    dumped = model.model_dump(mode="json", context={"sentence": lambda note: sentence(as_note(note))})
    assert model.warnings
    assert dumped["warnings"] == sentences(model.warnings)


@pytest.mark.parametrize(
    ("numbers", "named"),
    [
        ([3, 3], "Node 3"),
        ([3, 4], "Nodes 3 and 4"),
        (range(1, 9), "Nodes 1, 2, 3, 4, 5, 6, 7 and 8"),
        (range(1, 10), "Nodes 1, 2, 3, 4, 5, 6, 7 and 2 more"),
    ],
)
def test_items_with_the_same_finding_share_one_note(numbers, named):
    found = ItemNotes()
    for number in numbers:
        found.add_note(NODE, number, note("tremuri-mass-offset"))
    assert [text.partition(":")[0] for text in sentences(found.notes())] == [named]
    assert not found.warnings()


def test_a_wall_that_nothing_joins_to_the_others_is_named(read):
    apart = changed("\n\n/materiali", "\n9 20 0 0°\n\n/materiali")
    apart = apart.replace("/nodi2d\n", "/nodi2d\n91 9 1.0 0.0 N\n92 9 1.0 3.0 N\n")
    apart = apart.replace("/elemento\n", "/elemento\n9 9 91 92 1.0 1.5 2.0 3.0 0.3 1 0\n")
    warning = note("parts-unconnected", count=2, walls=['"9"', '"1"'])
    assert warning in read(apart).variant(0).model().warnings
    assert "parts-unconnected" not in [each.code for each in read(COTTAGE).variant(0).model().warnings]
