"""What the package raises, and what it warns of."""

import warnings
from collections.abc import Iterable


class Error(ValueError):
    """Bad parameters or data. The message is the command's, and names the cause and the fix."""

    __module__ = "cyclogen"


class Doubt(UserWarning):
    """A call that is legal, but probably does not give what was meant."""

    __module__ = "cyclogen"


def warn(doubts: Iterable[str]) -> None:
    """Warns in the name of whoever called the function that calls this."""
    for doubt in doubts:
        warnings.warn(doubt, Doubt, stacklevel=3)
