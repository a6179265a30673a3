"""Read a Tremuri file and a site file into one model, with notes on what is ignored or approximated."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.text import read_text
from cases.files.xlsx import is_workbook
from cases.notes import InputNote, note
from cases.readers.site_file import SiteFile, read_site
from cases.readers.tremuri import members, nodes
from cases.readers.tremuri.item_notes import BEAM, ItemNotes
from cases.readers.tremuri.materials import MaterialLine
from cases.readers.tremuri.model import (
    RIGID_MODULUS,
    Beam,
    Material,
    TremuriElement,
    TremuriFloor,
    TremuriModel,
)
from cases.readers.tremuri.sections import Sections, TremuriRow, looks_like_tremuri, split_sections
from cases.readers.tremuri.storeys import find_levels
from cases.schema.building import AnalysisOptions, Building
from cases.schema.connections import groups, unconnected
from cases.schema.properties import confidence_factor
from cases.wording import listed
from materials.units import GRAVITY

MOST_MEMBERS = 20_000  # of any one kind
_MOST_HEIGHTS = 1_000
_ACCELERATION = slice(3, 6)  # the values of /pp that give it in X, Y and Z


@dataclass(frozen=True)
class Imported:
    """A model that was read whole, and that no study patches."""

    model: TremuriModel
    file: str
    notes: tuple[InputNote, ...]

    def building(self) -> Building:
        raise InputError("is a Tremuri file, which only check, run and linear can take", file=self.file)

    def located(self, error: InputError) -> InputError:
        return error.in_file(self.file)


def is_tremuri(path: Path) -> bool:
    """Whether a file is a Tremuri model, judged by its content, since these have no suffix of their own."""
    return (
        not is_workbook(path) and path.suffix.lower() != ".toml" and looks_like_tremuri(read_text(path).text)
    )


def read_tremuri(path: str | Path, site: str | Path | None) -> Imported:
    if site is None:
        cause = "is a Tremuri file, which holds no site; give a TOML file with [site] by --site"
        raise InputError(cause, file=str(path))
    options = read_site(site)
    text, decoding = read_text(path)
    try:
        model, notes = _model(Path(path).stem, split_sections(text), options)
    except InputError as error:
        raise error.in_file(str(path)) from None
    return Imported(model, str(path), (*decoding, *notes))


def _by_number(noun: str, records: Iterable[Any], key: str = "number") -> dict[int, Any]:
    found: dict[int, Any] = {}
    for record in records:
        number = getattr(record, key)
        if number in found:
            first, second = sorted((found[number].line, record.line))
            raise InputError(f"{noun} {number} is given in line {first} already", f"line {second}")
        found[number] = record
    return found


def _model(name: str, sections: Sections, options: SiteFile) -> tuple[TremuriModel, list[InputNote]]:
    rows, item_notes = sections.rows, ItemNotes()
    for kind, its_rows in rows.items():
        if len(its_rows) > MOST_MEMBERS:
            raise InputError(f"has {len(its_rows):,} lines of {kind}; the limit is {MOST_MEMBERS:,}")
    walls = _by_number("wall", map(nodes.read_wall, rows["walls"]))
    lines = _by_number(
        "material",
        (
            MaterialLine(row, masonry_section=k == "masonry")
            for k in ("masonry", "materials")
            for row in rows[k]
        ),
    )
    points = _by_number(
        "node",
        [nodes.read_plane_node(row, walls) for row in rows["plane nodes"]]
        + [nodes.read_spatial_node(row, walls) for row in rows["spatial nodes"]],
    )
    element_rows = sorted(rows["macroelements"] + rows["elements"], key=lambda row: row.line)
    elements = _by_number(
        "element", (members.read_element(row, walls, points, lines) for row in element_rows)
    )
    beams = _by_number("beam", (members.read_beam(row, walls, points, lines) for row in rows["beams"]))
    floors = _by_number(
        "floor",
        [members.read_floor(row, points, 4, item_notes) for row in rows["floors"]]
        + [members.read_floor(row, points, 3, item_notes) for row in rows["triangles"]],
    )
    sharing = _by_number("node", (nodes.read_sharing(row, points) for row in rows["sharing"]), "node")
    restraints = _by_number("node", (nodes.read_restraint(row, points) for row in rows["restraints"]), "node")
    masses = tuple(nodes.read_mass(row, points, item_notes) for row in rows["masses"])
    piers = [element for element in elements.values() if element.kind == "pier"]
    if not piers:
        raise InputError("has no piers")
    if not restraints:
        raise InputError("has no restraints (/vincoli), so nothing holds the frame")
    if len({node.z_m for node in points.values()}) > _MOST_HEIGHTS:
        raise InputError(f"has nodes at more than {_MOST_HEIGHTS:,} different heights")

    materials: dict[int, Material] = {
        number: lines[number].as_masonry(options.assessment, item_notes)
        for number in sorted({element.material for element in elements.values()})
    }
    for beam in beams.values():
        if beam.material not in materials:
            materials[beam.material] = lines[beam.material].for_beams()
        if materials[beam.material].e_pa >= RIGID_MODULUS:
            item_notes.add_note(BEAM, beam.number, note("tremuri-beam-rigid"))
        else:
            item_notes.add_warning(BEAM, beam.number, note("tremuri-beam-elastic"))
    loaded = {mass.node for mass in masses} | {
        n for e in elements.values() if e.kind == "spandrel" for n in e.nodes
    }
    analysis, analysis_notes = _analysis(options.analysis, rows["settings"])
    model = TremuriModel(
        name=name,
        site=options.site,
        assessment=options.assessment,
        analysis=analysis,
        levels_m=tuple(find_levels(points, piers, floors.values(), loaded)),
        walls=tuple(walls.values()),
        materials=tuple(materials.values()),
        nodes=tuple(points.values()),
        elements=tuple(elements.values()),
        beams=tuple(beams.values()),
        floors=tuple(floors.values()),
        masses=masses,
        sharing=tuple(sharing.values()),
        restraints=tuple(restraints.values()),
        warnings=(
            *_softening(len(rows["macroelements"]), options.analysis),
            *_unconnected([*elements.values(), *beams.values()], floors.values(), points),
            *_other_gravity(rows["gravity"]),
            *item_notes.warnings(),
        ),
    )
    notes = [
        *_assumptions(model),
        *analysis_notes,
        *item_notes.notes(),
        *_passed_over(sections),
    ]
    return model, notes


def _analysis(given: AnalysisOptions, settings: list[TremuriRow]) -> tuple[AnalysisOptions, list[InputNote]]:
    """Return the analysis options and their notes. The site file overrides the Tremuri file's settings."""
    own: dict[str, Any] = {"cracked_stiffness": 1.0}
    ignored, notes = [], []
    for row in settings:
        key = row.word("a setting")
        if key.casefold() == "pdelta":
            own["p_delta"] = bool(row.whole("pdelta", 0, 1))
        elif key.casefold() != "default":
            ignored.append(key.casefold())
    analysis = given.model_copy(update={k: v for k, v in own.items() if k not in given.model_fields_set})
    if analysis.cracked_stiffness == 1:
        notes.append(note("tremuri-moduli-as-given"))
    else:
        notes.append(note("tremuri-stiffness-reduced", factor=analysis.cracked_stiffness))
    if own.get("p_delta"):
        notes.append(note("tremuri-p-delta-on") if analysis.p_delta else note("tremuri-p-delta-off"))
    if ignored:
        notes.append(note("tremuri-settings-unused", settings=listed(dict.fromkeys(ignored))))
    return analysis, notes


def _softening(count: int, given: AnalysisOptions) -> list[InputNote]:
    if not count:
        return []
    warning = note("tremuri-no-softening", elements=_counted(count, note("tremuri-macroelement")))
    if "cracked_stiffness" not in given.model_fields_set:
        warning = note("tremuri-may-be-uncracked", warning=warning)
    return [warning]


def _unconnected(
    members: Sequence[TremuriElement | Beam], floors: Iterable[TremuriFloor], points: Collection[int]
) -> list[InputNote]:
    """A warning if members and floors join the nodes into several frames, unless all lie in one wall."""
    if len({member.wall for member in members}) < 2:
        return []
    index = {number: at for at, number in enumerate(points)}
    joined = [*(member.nodes for member in members), *(floor.nodes for floor in floors)]
    pairs = [(index[first], index[second]) for nodes in joined for first, second in pairwise(nodes)]
    labels = groups(len(index), *zip(*pairs, strict=True))
    return unconnected([str(m.wall) for m in members], [labels[index[m.nodes[0]]] for m in members])


def _counted(count: int, noun: InputNote) -> InputNote:
    return note("tremuri-one", noun=noun) if count == 1 else note("tremuri-several", count=count, noun=noun)


def _other_gravity(rows: list[TremuriRow]) -> list[InputNote]:
    for row in rows:
        x, y, z = [0.0, 0.0, -GRAVITY] if len(row.words) != 6 else row.rest(6)[_ACCELERATION]
        if x or y or abs(z + GRAVITY) > 0.02:
            return [note("tremuri-gravity-replaced", x_ms2=x, y_ms2=y, z_ms2=z)]
    return []


def _count(elements: Iterable[TremuriElement], kind: str) -> int:
    return sum(element.kind == kind for element in elements)


def _assumptions(model: TremuriModel) -> list[InputNote]:
    spatial, options = sum(node.spatial for node in model.nodes), model.assessment
    spandrels = _count(model.elements, "spandrel")
    counts = [
        _counted(len(model.walls), note("tremuri-wall")),
        _counted(len(model.nodes) - spatial, note("tremuri-plane-node")),
        _counted(spatial, note("tremuri-spatial-node")),
        _counted(_count(model.elements, "pier"), note("tremuri-pier")),
        _counted(spandrels, note("tremuri-spandrel")),
        _counted(len(model.beams), note("tremuri-elastic-beam")),
        _counted(len(model.floors), note("tremuri-floor")),
    ]
    ground, *tops = (note("tremuri-level", z_m=z) for z in model.levels_m)
    notes = [note("tremuri-contents", counts=counts), note("tremuri-storeys", ground=ground, tops=tops)]
    if options.confidence_factor is None and options.knowledge_level is None:
        notes.append(note("tremuri-confidence-assumed", factor=confidence_factor(options)))
    if spandrels:
        notes.append(note("tremuri-spandrel-rules"))
    if model.floors:
        notes.append(note("tremuri-floors-at-corners"))
    return notes


def _passed_over(sections: Sections) -> list[InputNote]:
    names = list(dict.fromkeys(name.casefold() for name in sections.unused))[:20]
    notes = [note("tremuri-sections-unused", sections=names)] if names else []
    return notes + [note("tremuri-text-after-end")] * sections.more_after_end
