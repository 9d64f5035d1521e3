#!/bin/sh
# Runs the tests that scripts/test.sh leaves out: those marked slow, the wheel and the web page.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup.sh

pytest_beside slow scripts/release --quick wheel page
