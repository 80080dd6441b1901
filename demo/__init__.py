"""A real Home Assistant with the integration and a simulated home."""


class DemoError(Exception):
    """The demo cannot go on, for a reason that its user can act on."""
