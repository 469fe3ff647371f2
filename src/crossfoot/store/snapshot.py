"""Model records as compressed JSON, and back.

A record is written as a list of its values. The field names stand once, in the snapshot's
`layout`, so that a later release can add, drop or reorder fields and still read it.
"""

import json
import zlib
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

from crossfoot.model.result import Fact, Facts
from crossfoot.store.errors import StoreError

T = TypeVar("T")
Layout = dict[str, tuple[str, ...]]
Decoder = Callable[[Any], Any]


def dump(record: object) -> bytes:
    """Return a record, with all that it holds, as bytes."""
    kind: type = type(record)
    content = {"layout": _layout(kind), "record": record}
    text = json.dumps(content, default=_encode, separators=(",", ":"), check_circular=False)
    return zlib.compress(text.encode("ascii"), level=1)


def load(kind: type[T], snapshot: bytes) -> T:
    """Return the record of a snapshot."""
    try:
        content = json.loads(zlib.decompress(snapshot))
        record: T = _decoder(kind, content["layout"])(content["record"])
    except (zlib.error, ValueError, ArithmeticError, LookupError, TypeError) as error:
        raise StoreError(f"a stored reading is damaged ({error})") from None
    return record


def _encode(value: object) -> object:
    if isinstance(value, Decimal | date):
        return str(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, frozenset):
        return sorted(value)
    kind: type = type(value)
    if not is_dataclass(kind):
        raise TypeError(f"cannot store a {kind.__name__}")
    return [getattr(value, name) for name in _field_types(kind)]


def _is_record(kind: Any) -> bool:
    return is_dataclass(kind) or hasattr(kind, "_fields")


@cache
def _field_types(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    names = [field.name for field in fields(kind)] if is_dataclass(kind) else kind._fields
    return {name: hints[name] for name in names}


@cache
def _layout(kind: Any) -> Layout:
    """Return the field names of each record type that can occur within a type."""
    if kind is Facts:
        return _layout(Fact)
    layout: Layout = {}
    inner = get_args(kind)
    if _is_record(kind):
        layout[kind.__name__] = tuple(_field_types(kind))
        inner = tuple(_field_types(kind).values())
    for part in inner:
        layout |= _layout(part)
    return layout


def _same(value: Any) -> Any:
    return value


def _decoder(kind: Any, layout: Layout) -> Decoder:
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is Decimal:
        return Decimal
    if kind is date:
        return date.fromisoformat
    if _is_record(kind):
        return _record_decoder(kind, layout)
    if kind is Facts:
        fact = _decoder(Fact, layout)
        return lambda values: Facts(map(fact, values))
    if origin in (UnionType, Union):
        inner = _decoder(next(part for part in arguments if part is not NoneType), layout)
        return _same if inner is _same else lambda value: None if value is None else inner(value)
    if origin is frozenset or (origin is tuple and arguments[-1] is ...):
        item, collect = _decoder(arguments[0], layout), origin
        return lambda values: collect(map(item, values))
    if origin is tuple:
        items = [_decoder(part, layout) for part in arguments]
        return lambda values: tuple(item(value) for item, value in zip(items, values, strict=True))
    if origin in (Mapping, dict):
        key, entry = arguments[0], _decoder(arguments[1], layout)
        return lambda values: {key(name): entry(value) for name, value in values.items()}
    return _same


def _record_decoder(kind: Any, layout: Layout) -> Decoder:
    types = _field_types(kind)
    stored = layout.get(kind.__name__, ())
    plan = [
        (position, name, _decoder(types[name], layout))
        for position, name in enumerate(stored)
        if name in types
    ]
    if tuple(stored) != tuple(types):
        return lambda values: kind(**{name: decode(values[at]) for at, name, decode in plan})
    nested = [(at, decode) for at, _, decode in plan if decode is not _same]

    def decode_in_place(values: list[Any]) -> Any:
        for at, decode in nested:
            values[at] = decode(values[at])
        return kind(*values)

    return decode_in_place
