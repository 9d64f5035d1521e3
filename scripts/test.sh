#!/bin/sh
# Installs what is missing, then runs the formatters, the linters and all tests.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup.sh

cargo fmt --check
cargo clippy --release --locked --all-targets -- -D warnings
ruff format --check .
ruff check .
mypy
cargo test --release --locked
pytest -q -n auto --dist worksteal
