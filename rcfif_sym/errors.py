"""The exceptions that the toolkit raises on purpose."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


class ShapeError(InputError):
    """Data or slopes that cannot have the shape asked for."""


class LimitError(InputError):
    """A request beyond one of the limits in `rcfif_sym.limits`."""
