"""Exceptions and warnings."""


class Error(Exception):
    """The base of every error of Collins."""


class InvalidInput(Error, ValueError):
    """Text that cannot be read, or arguments that the operation does not take."""


class Unsupported(Error, NotImplementedError):
    """The algorithm that was asked for does not apply, or Collins has none for this input."""


class ZeroDivisor(Error, ZeroDivisionError):
    """A division met zero, or a factor of the modulus."""


class LimitExceeded(Error):
    """The work would pass `max_memory`, `max_exponent` or `max_nesting`."""


class TimedOut(Error, TimeoutError):
    """The `timeout` passed."""


class InternalError(Error, RuntimeError):
    """A fault in Collins itself. The interpreter is unharmed."""


class InputWarning(UserWarning):
    """The input may have been read otherwise than it was meant."""


class UnprovedWarning(UserWarning):
    """With `prove=False`, a step of this answer rests on the choice of a prime."""
