"""Checks of the C that `cyclogen c` writes."""
