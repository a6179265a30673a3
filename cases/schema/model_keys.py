"""Which keys a pydantic model has, and which types they take."""

from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel


def allowed_types(annotation: Any) -> list[Any]:
    """The types that an annotation allows, without their constraints and without None."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return allowed_types(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [kind for member in get_args(annotation) for kind in allowed_types(member)]
    return [] if annotation is NoneType else [annotation]


def is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Any]:
    """A model's keys, as a file spells them, and their annotations."""
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}
