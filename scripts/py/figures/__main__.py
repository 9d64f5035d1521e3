"""Redraws the manual's pictures in docs/images. Waveforms come from simulating the real cores."""

import argparse

from figures import FOLDER, all_figures

parser = argparse.ArgumentParser(prog="scripts/figures", description=__doc__)
parser.add_argument("prefixes", nargs="*", help="only the pictures whose names start with these")
prefixes = tuple(parser.parse_args().prefixes or [""])
chosen = {name: figure for name, figure in all_figures().items() if name.startswith(prefixes)}
if not chosen:
    parser.error(f"no picture's name starts with {' or '.join(prefixes)}")
for name, figure in chosen.items():
    (FOLDER / name).write_text(figure.draw())
    print(name)
