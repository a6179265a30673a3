"""Read a Tremuri file and a site file into one model, with notes on what is ignored or approximated."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.files.grids import is_workbook
from cases.files.text import read_text
from cases.readers.site_file import SiteFile, read_site
from cases.readers.tremuri import members, nodes
from cases.readers.tremuri.materials import MaterialLine
from cases.readers.tremuri.model import RIGID_MODULUS, Material, TremuriElement, TremuriModel
from cases.readers.tremuri.remarks import Remarks
from cases.readers.tremuri.sections import Sections, TremuriRow, looks_like_tremuri, split_sections
from cases.readers.tremuri.storeys import find_levels
from cases.schema.building import AnalysisOptions, Building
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
    notes: tuple[Any, ...]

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


def _model(name: str, sections: Sections, options: SiteFile) -> tuple[TremuriModel, list[str]]:
    rows, remarks = sections.rows, Remarks()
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
        [members.read_floor(row, points, 4, remarks) for row in rows["floors"]]
        + [members.read_floor(row, points, 3, remarks) for row in rows["triangles"]],
    )
    sharing = _by_number("node", (nodes.read_sharing(row, points) for row in rows["sharing"]), "node")
    restraints = _by_number("node", (nodes.read_restraint(row, points) for row in rows["restraints"]), "node")
    masses = tuple(nodes.read_mass(row, points, remarks) for row in rows["masses"])
    piers = [element for element in elements.values() if element.kind == "pier"]
    if not piers:
        raise InputError("has no piers")
    if not restraints:
        raise InputError("has no restraints (/vincoli), so nothing holds the frame")
    if len({node.z_m for node in points.values()}) > _MOST_HEIGHTS:
        raise InputError(f"has nodes at more than {_MOST_HEIGHTS:,} different heights")

    materials: dict[int, Material] = {
        number: lines[number].as_masonry(options.assessment, remarks)
        for number in sorted({element.material for element in elements.values()})
    }
    for beam in beams.values():
        if beam.material not in materials:
            materials[beam.material] = lines[beam.material].for_beams()
        if materials[beam.material].e_pa >= RIGID_MODULUS:
            remarks.note("beam", beam.number, "taken as rigid, by the modulus; no forces are reported")
        else:
            remarks.warn(
                "beam", beam.number, "elastic at any load, so the verdict does not cover their strength"
            )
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
            *_other_gravity(rows["gravity"]),
            *remarks.sentences(warnings=True),
        ),
    )
    notes = [
        *_assumptions(model),
        *analysis_notes,
        *remarks.sentences(warnings=False),
        *_passed_over(sections),
    ]
    return model, notes


def _analysis(given: AnalysisOptions, settings: list[TremuriRow]) -> tuple[AnalysisOptions, list[str]]:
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
        notes.append("E and G are used as the file gives them, with no reduction for cracking.")
    else:
        notes.append(
            f"The masonry's bending and shear stiffness is {analysis.cracked_stiffness:g} of the file's."
        )
    if own.get("p_delta"):
        notes.append(
            "P-delta is on, as the file asks. It acts on the piers' gravity loads, and not on beams."
            if analysis.p_delta
            else "The file asks for P-delta, but the site file switches it off."
        )
    if ignored:
        notes.append(f"Settings that are not used: {listed(dict.fromkeys(ignored))}.")
    return analysis, notes


def _softening(count: int, given: AnalysisOptions) -> list[str]:
    if not count:
        return []
    text = (
        f"The file has {count} macroelement{'s' * (count > 1)}. In Tremuri these lose stiffness as they "
        "crack; here they are elastic-perfectly-plastic, so the curves will differ."
    )
    if "cracked_stiffness" not in given.model_fields_set:
        text += " If E and G are uncracked, set cracked_stiffness = 0.5 in the site file's [analysis]."
    return [text]


def _other_gravity(rows: list[TremuriRow]) -> list[str]:
    for row in rows:
        x, y, z = [0.0, 0.0, -GRAVITY] if len(row.words) != 6 else row.rest(6)[_ACCELERATION]
        if x or y or abs(z + GRAVITY) > 0.02:
            return [f"The file's /pp accelerates by ({x:g}, {y:g}, {z:g}) m/s2. Plain gravity acts instead."]
    return []


def _count(elements: Iterable[TremuriElement], kind: str) -> int:
    return sum(element.kind == kind for element in elements)


def _assumptions(model: TremuriModel) -> list[str]:
    spatial, options = sum(node.spatial for node in model.nodes), model.assessment
    counts = {
        "wall": len(model.walls),
        "plane node": len(model.nodes) - spatial,
        "spatial node": spatial,
        "pier": _count(model.elements, "pier"),
        "spandrel": _count(model.elements, "spandrel"),
        "elastic beam": len(model.beams),
        "floor": len(model.floors),
    }
    found = ", ".join(f"{count} {noun}" + "s" * (count != 1) for noun, count in counts.items())
    ground, *tops = model.levels_m
    notes = [
        f"Read from the Tremuri file: {found}.",
        f"The ground is at z = {ground:g} m, and storeys end at {', '.join(f'{top:g}' for top in tops)} m. "
        "Whatever stands higher counts with the top storey.",
    ]
    if options.confidence_factor is None and options.knowledge_level is None:
        notes.append(
            f"The site file gives no confidence factor, so the masonry's strengths are divided by "
            f"{confidence_factor(options)}. If the file's are reduced already, set confidence_factor = 1."
        )
    if counts["spandrel"]:
        notes.append(
            "Spandrels follow this program's rules: no axial tension, a timber lintel and a horizontal "
            "strength of fm/2. One counts as tied where a beam joins the same two nodes."
        )
    if model.floors:
        notes.append("Floors act at their corners alone. Their sideways sag between walls is not estimated.")
    return notes


def _passed_over(sections: Sections) -> list[str]:
    names = ", ".join(list(dict.fromkeys(name.casefold() for name in sections.unused))[:20])
    notes = [f"Sections that are not used: {names}. This program runs its own pushovers."] if names else []
    return notes + ["The text after /fine is not read."] * sections.more_after_end
