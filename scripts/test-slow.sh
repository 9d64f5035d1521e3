#!/bin/sh
# Runs the tests that scripts/test.sh leaves out: those marked slow, the wheel and the web page.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup.sh

# The release's builds often use one core, so they run beside the tests.
log=$target/release.log
scripts/release --quick wheel page >"$log" 2>&1 &
status=0
pytest -q -n auto --dist worksteal -m slow || status=$?
wait $! || status=$?
cat "$log"
exit $status
