"""A property that is worked out once."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class once(Generic[T]):
    """A cached property that takes no lock.

    Python 3.11's `cached_property` has one lock for all instances, so a request about a concept
    would wait while another thread indexes a whole scheme.
    """

    def __init__(self, work_out: Callable[[Any], T]) -> None:
        self.work_out, self.__doc__ = work_out, work_out.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        value = instance.__dict__[self.work_out.__name__] = self.work_out(instance)
        return value
