"""The error for input that cannot be used."""


class InputError(ValueError):
    """Names a cause by its translation key, so that any language can show it."""

    def __init__(self, key: str, /, **placeholders: object) -> None:
        self.key = key
        self.placeholders = {name: str(value) for name, value in placeholders.items()}
        super().__init__(key, self.placeholders)
