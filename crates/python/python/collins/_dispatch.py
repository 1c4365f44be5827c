"""The way of every operation to the native module and back."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from . import _native
from ._foreign import Converter, is_sympy

Convert = Callable[[Converter, Any], object]

# Their results are plain numbers, whatever came in.
_COUNTS = ("rank", "dimension", "agcd")


def listed(arguments: Sequence[Any]) -> Sequence[Any]:
    """Many arguments may come as one list or iterator."""
    is_one = len(arguments) == 1 and isinstance(arguments[0], (list, tuple, Iterator))
    return tuple(arguments[0]) if is_one else arguments


def _renamed(value: Any, name: Callable[[Any], str]) -> Any:
    if isinstance(value, (list, tuple)):
        return [_renamed(member, name) for member in value]
    return name(value) if is_sympy(value) else value


def call(
    name: str,
    arguments: Sequence[Any],
    options: Any,
    convert: Convert = Converter.function,
    shape: Callable[[Any], Any] | None = None,
    client: object = None,
) -> Any:
    """`convert` makes an argument ours if it is not, and `shape` gives the result its class."""
    if client is not None:
        from ._cluster import spread

        return spread(client, lambda options: call(name, arguments, options, convert, shape), options)
    result = _native.run(name, arguments, options)
    if result is not NotImplemented:
        return shape(result) if shape else result
    converter = Converter(options, takes_floats=name == "agcd")
    arguments, reader = [convert(converter, argument) for argument in arguments], converter.reader
    if reader:
        options = options | {
            key: _renamed(options.get(key), reader.name) for key in ("var", "vars", "eliminate")
        }
    result = _native.run(name, arguments, options)
    result = shape(result) if shape else result
    if reader is None or name in _COUNTS:
        return result
    from ._to_sympy import Writer

    return Writer(reader).result(result)
