"""What can be wrong with a problem or a plan."""


class InvalidProblemError(ValueError):
    """A problem cannot be read. The key and placeholders select a translation."""

    def __init__(self, key: str, *, field: str, **placeholders: object) -> None:
        self.key = key
        self.placeholders = {"field": field} | {
            name: str(value) for name, value in placeholders.items()
        }
        super().__init__(f"{key}: {self.placeholders}")


class InvalidPlanError(ValueError):
    """Placements break a rule of their problem."""
