# `make` generates the core, simulates the design, and places and routes it.
# Program the board with `iceprog build/top.bin`.

CYCLOGEN ?= cargo run --release --quiet --

build/top.bin: cyclogen.toml top.v top_tb.v icestick.pcf
	$(CYCLOGEN) build
	iverilog -s top_tb -o build/top.vvp top_tb.v top.v build/rs/rtl/*.v
	vvp -N build/top.vvp
	yosys -q -p 'synth_ice40 -top top -json build/top.json' top.v build/rs/rtl/*.v
	nextpnr-ice40 -q --hx1k --package tq144 --freq 12 --pcf icestick.pcf \
		--json build/top.json --asc build/top.asc
	icepack build/top.asc $@
