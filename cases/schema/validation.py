"""Plain values into a pydantic model, with errors that name the place as the user does."""

from collections.abc import Mapping
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from cases.errors import InputError
from cases.schema.model_keys import allowed_types, is_model, keys_of
from cases.schema.normalising import Location, ValueMismatch, normaliser
from cases.schema.ranges import OutOfRange
from cases.wording import shown

Schema = TypeVar("Schema", bound=BaseModel)
FORMAT = 1  # of input files


class BadValue(InputError):
    """A key whose value is wrong. A caller that took the value from a flag can name the flag instead."""

    key = ""
    complaint = ""  # the value, and what is wrong with it


def normalised(model: type[BaseModel], data: Any) -> dict[str, Any]:
    """A copy with keys and words in their right spelling and cells converted. Keys may still be missing."""
    check_format(data)
    try:
        return normaliser(model)(data, ())
    except ValueMismatch as mismatch:
        cause = mismatch.cause
        if mismatch.location and mismatch.file_key in (*keys_of(model), "openings"):
            cause = f"{mismatch.file_key} belongs at the top of the file, before the first [table]"
        raise _error(model, data, mismatch.location, cause, mismatch.standalone) from None


def validated(model: type[Schema], data: Any, file: str = "") -> Schema:
    """The model that the values describe, or an InputError for the first fault in them."""
    try:
        data = normalised(model, data)
        return model.model_validate(data)
    except ValidationError as errors:
        raise _explained(model, data, errors.errors(include_url=False)).in_file(file) from None
    except InputError as error:
        raise error.in_file(file) from None


def check_format(data: Any) -> None:
    """Refuse a file of a newer format. Call it first, since unknown keys would give misleading errors."""
    version = data.get("format") if isinstance(data, dict) else None
    if type(version) is int and version > FORMAT:
        raise InputError(
            f"format = {version} is newer than this program's format {FORMAT}; upgrade masonry-pushover"
        )


def _explained(model: type[BaseModel], data: Any, errors: list[Any]) -> InputError:
    # Each member of a union reports its own failure; one of ours says more than "is not that word".
    rivals = [error for error in errors if error["loc"][:-1] == errors[0]["loc"][:-1]]
    error = errors[0]
    if error["type"] == "literal_error":
        error = next((rival for rival in rivals if rival["type"] != "literal_error"), error)
    location, reason = error["loc"], error.get("ctx", {}).get("error")
    if error["type"] == "missing":
        return _error(model, data, location[:-1], f"{location[-1]} is missing", standalone=True)
    if isinstance(reason, OutOfRange):
        return _error(model, data, location, reason.cause(_locate(model, data, location)[1]))
    if isinstance(reason, InputError):
        place = ", ".join(filter(None, (_locate(model, data, location)[0], reason.place)))
        return InputError(reason.cause, place, reason.file)
    if reason is not None:
        return _error(
            model, data, location, str(reason), standalone=isinstance(error["input"], dict | BaseModel)
        )
    return _error(
        model,
        data,
        location,
        "must " + error["msg"].partition("should ")[2] if "should " in error["msg"] else error["msg"],
    )


def _error(
    model: type[BaseModel], data: Any, location: Location, cause: str, standalone: bool = False
) -> InputError:
    place, key, value = _locate(model, data, location)
    if standalone:
        return InputError(cause, ", ".join(filter(None, (place, key))))
    complaint = f"{shown(value)} {cause}"
    error = BadValue(" = ".join(filter(None, (key, complaint))), place)
    error.key, error.complaint = key, complaint
    return error


def _locate(model: type[BaseModel], data: Any, location: Location) -> tuple[str, str, Any]:
    """For a pydantic error's location, return the table as the user names it, the key, and its value."""
    places: list[str] = []
    kind: Any = model
    key, value = "", data
    for step in location:
        if is_model(kind) and isinstance(value, Mapping) and step in keys_of(kind):
            places += [key] if key else []
            key = str(step)
            value = value.get(key, next((v for k, v in value.items() if str(k).casefold() == key), None))
            kind = allowed_types(keys_of(kind)[key])[0]
        elif get_origin(kind) is dict and isinstance(value, Mapping) and step in value:
            places.append(f"{singular(key)} {shown(step)}")
            key, value, kind = "", value[step], allowed_types(get_args(kind)[1])[0]
        elif isinstance(step, int) and isinstance(value, list | tuple) and get_args(kind):
            kind = allowed_types(get_args(kind)[0])[0]
            if not is_model(kind):
                if get_origin(kind) is tuple:
                    places.append(f"point {step + 1}")
                    value = value[step]
                break
            value = value[step]
            name = value.get("name") if isinstance(value, Mapping) else None
            places.append(f"{singular(key)} {shown(name) if name and isinstance(name, str) else step + 1}")
            key = ""
    return ", ".join(places), key, value


def singular(key: str) -> str:
    """What one entry of a list or of named tables is called: "wall_types" gives "wall type"."""
    return key.replace("_", " ").removesuffix("s")
