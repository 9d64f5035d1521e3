"""Lets the classes that hold a native object be pickled and copied."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any


class Rebuilt(ABC):
    """A pickle leaves out the attribute ``_native``, which is built again from ``_arguments``.

    The warnings about those arguments were given the first time, and are not repeated.
    """

    _arguments: list[str]

    @abstractmethod
    def _build(self) -> None:
        """Sets ``_native``."""

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()
