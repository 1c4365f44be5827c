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
    converter = Converter(options, name, arguments)
    arguments, reader = [convert(converter, argument) for argument in arguments], converter.reader
    if reader is None:
        result = _native.run(name, arguments, options)
        return shape(result) if shape else result
    from . import _gaussian
    from ._to_sympy import Writer

    options = options | {key: _renamed(options.get(key), reader.name) for key in ("var", "vars", "eliminate")}
    if name == "roots" and not options.get("ext"):
        # A domain names its field as `ext` does, and square roots in an expression do not.
        options["ext"] = [f"sqrt({n})" for field in reader.number_fields for n in field._tower[2]]
    result = _native.run(name, arguments, options)
    if name in _gaussian.OPERATIONS and reader.is_over_gaussian_integers:
        result = _gaussian.over_integers(name, arguments, result)
    result = shape(result) if shape else result
    return Writer(reader).result(result) if converter.gives_sympy and name not in _COUNTS else result
