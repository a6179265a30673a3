"""The entities of a DXF drawing with its blocks unfolded: where each stands, and whether it shows."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import shapely

from cases.errors import InputError
from cases.wording import shown

MAX_ENTITIES = 200_000  # counting those inside blocks
_DEEPEST_BLOCK = 8


class Reference(NamedTuple):
    """One placing of a block."""

    number: int
    layer: str


class Placed(NamedTuple):
    """An entity as the model space shows it. An INSERT is an external reference, whose content is absent."""

    entity: Any
    layer: str  # inside a block, layer 0 stands for the layer that the block is on
    matrix: Any  # from the entity's block to the drawing
    within: tuple[Reference, ...] = ()  # the outermost first
    clip: shapely.Geometry | None = None  # the part of the plan in which it shows, in the drawing's unit


class Entities:
    """Unfolds a drawing. Layers in `wanted` count even where they are frozen or switched off."""

    def __init__(self, document: Any, wanted: set[str]) -> None:
        from ezdxf.math import Matrix44

        layers = [layer for layer in document.layers if layer.dxf.name.casefold() not in wanted]
        self._frozen = {layer.dxf.name.casefold() for layer in layers if layer.is_frozen()}
        self._off = {layer.dxf.name.casefold() for layer in layers if layer.is_off()}
        self._count = 0
        self.hidden_layers: dict[str, None] = {}  # those that hide something, in the drawing's order
        self.invisible_layers: dict[str, None] = {}  # those with an entity that is itself marked invisible
        self.shown = list(self._unfolded(document.modelspace(), Placed(None, "0", Matrix44())))

    def _unfolded(self, entities: Any, parent: Placed) -> Iterator[Placed]:
        for entity in entities:
            self._count += 1
            if self._count > MAX_ENTITIES or len(parent.within) > _DEEPEST_BLOCK:
                raise InputError(
                    f"has over {MAX_ENTITIES:,} entities, or blocks within themselves; export the plan alone"
                )
            layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
            placed = parent._replace(entity=entity, layer=parent.layer if layer == "0" else layer)
            is_block, name = entity.dxftype() == "INSERT", placed.layer.casefold()
            # A frozen layer hides all of a block on it. One that is off hides only what takes that layer.
            if name in self._frozen or (name in self._off and not is_block):
                self.hidden_layers[placed.layer] = None
            elif entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                self.invisible_layers[placed.layer] = None  # as the other states of a dynamic block are
            elif is_block:
                yield from self._block(placed)
            else:
                yield placed

    def _block(self, placed: Placed) -> Iterator[Placed]:
        insert = placed.entity
        block = insert.block()
        if block is None:
            raise InputError(f"places a block {shown(insert.dxf.name)} that it does not hold; save it again")
        if block.block.is_xref and not len(block):
            yield placed
            return
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._count += 1
            if self._count > MAX_ENTITIES:
                raise InputError(f"has over {MAX_ENTITIES:,} entities; export the plan alone")
            matrix = each.matrix44() @ placed.matrix
            within = (*placed.within, Reference(self._count, placed.layer))
            clip = _clip(insert, matrix, placed.clip)
            yield from self._unfolded(block, placed._replace(matrix=matrix, within=within, clip=clip))


def _clip(insert: Any, matrix: Any, outer: shapely.Geometry | None) -> shapely.Geometry | None:
    """Where a block shows: within its own clipping boundary, if that is switched on, and within `outer`."""
    from ezdxf.xclip import XClip

    clipping = XClip(insert)
    if not (clipping.has_clipping_path and clipping.is_clipping_enabled):
        return outer
    if clipping.is_inverted_clip:
        raise InputError(
            f"block {shown(insert.dxf.name)} has an inverted clip; explode it, and trim its lines"
        )
    corners = matrix.transform_vertices(clipping.get_block_clipping_path().vertices)
    own = shapely.make_valid(shapely.Polygon([(corner.x, corner.y) for corner in corners]))
    return own if outer is None else own.intersection(outer)
