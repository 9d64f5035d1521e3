# Sourced. Makes a Python environment with the pinned tools, and puts it on the PATH.

target=${CARGO_TARGET_DIR:-$PWD/target}
venv=$target/venv
if ! cmp -s scripts/requirements.txt "$venv/requirements.txt"; then
  python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check -r scripts/requirements.txt
  cp scripts/requirements.txt "$venv"
fi
export PATH="$venv/bin:$PATH"
