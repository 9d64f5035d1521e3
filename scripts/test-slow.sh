#!/bin/sh
# Runs the tests that scripts/test.sh leaves out: those marked slow, the wheel and the web page.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup.sh
. scripts/compilers.sh

# The example system needs a RISC-V compiler and the source of its processor.
packages=gcc-riscv64-unknown-elf
. scripts/install.sh
pip install --quiet --no-compile --disable-pip-version-check pythondata-cpu-picorv32==1.0.post218

pytest_beside slow scripts/release --quick wheel page
