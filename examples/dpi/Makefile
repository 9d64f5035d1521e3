# `make` generates the Verilog and the C, and simulates them together under Verilator.

CYCLOGEN ?= cargo run --release --quiet --

test:
	$(CYCLOGEN) build
	verilator --binary --top-module loop_tb -Ibuild/hardware --Mdir build/verilator \
		loop_tb.sv build/hardware/rtl/*.v $(CURDIR)/build/firmware/fec.c
	build/verilator/Vloop_tb

.PHONY: test
