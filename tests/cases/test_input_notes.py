"""The readers make notes by their codes, and `results` holds the sentences. The two must agree."""

import ast
import json
from pathlib import Path
from string import Formatter

import cases
from cases.notes import note
from results.notes import as_note, sentence
from results.notes.reading import TEMPLATES


def notes_in_the_source():
    """Each call of `note` in the readers, as its code and the names of its values."""
    for path in Path(cases.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "note":
                yield ast.literal_eval(call.args[0]), frozenset(keyword.arg for keyword in call.keywords)


def test_every_note_has_a_template_that_takes_its_values_and_no_template_is_spare():
    wanted = {
        (code, frozenset(name for _, name, _, _ in Formatter().parse(template) if name))
        for code, template in TEMPLATES.items()
    }
    assert set(notes_in_the_source()) == wanted


def test_notes_within_a_note_are_still_sentences_after_a_trip_through_json():
    dips = [note("dip", from_kn=50.0, to_kn=30.0, at_mm=at) for at in (1.5, 2.0)]
    stored = json.loads(json.dumps(note("brief-dips-left-out", dips=dips)))
    assert "(50 to 30 kN at 1.5 mm; 50 to 30 kN at 2 mm)" in sentence(as_note(stored))


def test_only_equal_notes_count_as_repeats():
    notes = [note("brief-dips-left-out", dips=[note("dip", at_mm=at)]) for at in (1.0, 2.0, 1.0)]
    assert list(dict.fromkeys(notes)) == notes[:2]
