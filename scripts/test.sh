#!/bin/sh
# Installs what is missing, then runs the formatters, the linters and the tests. The slowest tests
# are in scripts/test-slow.sh.
#
# With --quick it builds incrementally, and runs only rustfmt, the Rust tests and a simulation of
# each kind of core. Further arguments then go to pytest in place of that last part.
set -eu
cd "$(dirname "$0")/.."
case ${1:-} in
  --quick) profile=quick ;;
  "") profile=release ;;
  *) echo "usage: scripts/test.sh [--quick [PYTEST ARGUMENTS]]" >&2 && exit 2 ;;
esac
. scripts/setup.sh

cargo fmt --all --check
if [ "$profile" = quick ]; then
  shift
  [ $# -gt 0 ] || set -- tests/python/test_rtl.py -k every_kind
  cargo test --profile quick --locked --lib --tests
  exec pytest -q -n auto --dist worksteal "$@"
fi

lint() {
  cargo clippy --release --locked --workspace --all-targets -- -D warnings
  cargo clippy --release --locked --no-default-features -- -D warnings
  ruff format --check .
  ruff check .
  mypy
  . scripts/node.sh
  npm --prefix web run --silent check
}

pytest_beside "not slow" lint
cargo test --release --locked
