"""Where Home Assistant looks for the flows."""

from .flows.home import HomeFlow

__all__ = ["HomeFlow"]
