# Sourced by the other scripts, from the project's root. Installs what is missing on a Debian
# machine, builds cyclogen, and puts both on the PATH.

packages="iverilog verilator yosys nextpnr-ice40 fpga-icestorm ghdl tcl g++ make ccache git curl
  time python3 python3-venv python3-dev libfec-dev xxd bsdextrautils gdb tcpdump tshark sigrok-cli
  qflow-tech-osu018"
. scripts/install.sh
for tool in fmt:rustfmt clippy:clippy; do
  cargo "${tool%:*}" --version >/dev/null 2>&1 || rustup component add "${tool#*:}"
done

# Built together with its tests, the library is compiled only once. Python's tools install meanwhile.
: "${profile:=release}"
cargo build --profile "$profile" --locked --all-targets &
. scripts/venv.sh
wait $!
export CYCLOGEN="$target/$profile/cyclogen"
# Verilator compiles the same runtime for every core.
export OBJCACHE=ccache CCACHE_DIR="$target/ccache"

# Runs pytest on the tests that the marker expression $1 selects. The rest of the arguments are a
# command that mostly uses one core, so that command runs beside pytest and its output follows.
pytest_beside() {
  marker=$1 log=$target/beside.log status=0
  shift
  "$@" >"$log" 2>&1 &
  pytest -q -n auto --dist worksteal -m "$marker" || status=$?
  wait $! || status=$?
  cat "$log"
  return $status
}
