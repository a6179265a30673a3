"""Keys for things that this program cannot model, so that their error says so and suggests no other key."""

_NOT_SUPPORTED = "are not supported in this version"
# Each key follows the name of the model that would hold it.
_BY_FEATURE = {
    "steel members": ("Building.steel_sections",),
    "free-standing columns": ("Building.columns", "Building.pillars"),
    "free beams": ("Building.beams",),
    "pitched roofs": ("Building.roofs", "Building.roof"),
    "stairs": ("Building.stairs",),
    "foundations and the soil under them": ("Building.foundations", "Building.foundation"),
    "title blocks": ("Building.project",),
    "walls founded at different levels": ("Wall.base_m",),
    "frames round openings": ("OpeningSpec.frame",),
    "lintels of single openings": ("OpeningSpec.lintel",),
    "arched openings": ("OpeningSpec.rise_m",),
    "holes in floors": ("FloorSpec.holes_m", "FloorType.holes_m"),
    "vaults": ("Building.vaults", "FloorType.rise_m", "FloorSpec.rise_m"),
    "separate dead and imposed loads": tuple(
        f"{table}.{key}"
        for table in ("FloorType", "FloorSpec")
        for key in ("dead_kn_m2", "imposed_kn_m2", "psi2")
    ),
    "concrete walls": ("WallType.concrete",),
    "reinforced walls": ("WallType.reinforcement",),
}
_FEATURES = {key: feature for feature, keys in _BY_FEATURE.items() for key in keys}
_INSTEAD = {
    "separate dead and imposed loads": "give dead + psi2 x imposed as the floor type's load_kn_m2",
    "pitched roofs": "give the roof's weight as a floor or as top_load_kn_m",
    "lintels of single openings": "give lintel in the wall's type",
}


def lacking(model: type, key: str) -> str:
    """What to say of a key that a model does not have, if it stands for a feature that we lack; else ""."""
    feature = _FEATURES.get(f"{model.__name__}.{key.strip().casefold()}")
    if feature is None:
        return ""
    return "; ".join(filter(None, (f"{feature} {_NOT_SUPPORTED}", _INSTEAD.get(feature))))


def lacking_value(location: tuple[str | int, ...], value: object) -> str:
    """The same for a value that a key does not take. `location` ends in that key."""
    key = location[-1] if location else ""
    if key == "kind" and isinstance(value, str) and "vault" in value.casefold():
        return f"vaults {_NOT_SUPPORTED}"
    if key == "type" and isinstance(value, dict):
        return f"types by storey {_NOT_SUPPORTED}; give an entry for each storey"
    return ""
