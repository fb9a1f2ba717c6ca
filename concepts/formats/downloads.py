"""`DOWNLOADS`, which is defined in `registry`."""

from .registry import DOWNLOADS

__all__ = ["DOWNLOADS"]
