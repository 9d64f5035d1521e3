"""Prints the folder to give to ``fusesoc library add``."""

from pathlib import Path

print(Path(__file__).resolve().parent)
