"""The flash and the stack that C for size takes on two small processors."""

from cores import core, succeed
from tables import table

from firmware import machines

# The first code has a target: its bytes of flash and of stack on the Cortex-M0.
FLASH_TARGET, STACK_TARGET = 2500, 400
CODES = [
    "--code rs --n 255 --k 223",
    "--code ccsds-tm-223 --interleave 5",
    "--code nand-512-t8",
    "--code golay24",
    "--code secded --k 32",
    "--code CRC-32",
]


def row(code: str) -> list[str | int]:
    with core(f"c {code} --optimize size") as folder:
        flash, stack = machines.cortex_m0_needs(folder)
        succeed(["avr-gcc", f"-mmcu={machines.AVR}", "-std=c99", "-Os", "-c", "dut.c"], folder)
        on_avr = int(succeed(["avr-size", "dut.o"], folder).splitlines()[1].split()[0])
        stated = machines.stated(folder, "STACK_BYTES")
    if code == CODES[0] and (flash > FLASH_TARGET or stack > STACK_TARGET):
        print(f"{code} misses its target of {FLASH_TARGET} / {STACK_TARGET}", flush=True)
    return [f"`{code}`", on_avr, flash, stack, stated]


def small_c() -> str:
    head = "Arguments, AVR flash, Cortex-M0 flash, Cortex-M0 stack, Stack in the header"
    return table(head, [row(code) for code in CODES])
