"""What can be wrong with a problem or a plan."""

from ..notation.errors import InputError


class InvalidProblemError(InputError):
    """A problem cannot be read. It always names the field at fault."""

    def __init__(self, key: str, *, field: str, **placeholders: object) -> None:
        super().__init__(key, field=field, **placeholders)


class InvalidPlanError(ValueError):
    """Placements break a rule of their problem."""
