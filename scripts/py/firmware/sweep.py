"""The parts of the sweep that check generated C."""

import random
import re
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

from cores import PROGRAM, FailureError, core, run

from firmware import blocks, codes, crcs, golden, machines

Cases = dict[str, Callable[[], None]]

GOALS = ("size", "speed")
CRC_WIDTHS = [1, 3, 5, 7, 8, 9, 12, 16, 17, 24, 31, 32, 33, 40, 63, 64, 65, 82, 128]
STM32 = crcs.Model(32, 0x04C11DB7, 2**32 - 1, False, False, 0, word=4)
# The most bytes of RAM that the C may need, for it to be run on the AVR too.
AVR_RAM = 6000


def code_of(arguments: str) -> str:
    return re.sub(r" --optimize \w+", "", arguments)


def check_compiled(arguments: str, folder: Path, trials: list[machines.Trial], brief: int) -> None:
    """The AVR is slow, and so gets only the first `brief` trials."""
    is_small = "--optimize speed" not in arguments
    machines.check_silence(folder)
    machines.check_statements(folder, is_small)
    # Each compiler's sanitizers get half of the cases.
    compiler = random.Random(arguments).choice(["gcc", "clang"])
    machines.put_to(machines.sanitized(compiler), folder, trials)
    needs = ["STACK_BYTES", "BLOCK_BYTES", "BLOCK_BYTES", *["TABLE_BYTES"] * (not is_small)]
    fits = sum(machines.stated(folder, name) for name in needs) <= AVR_RAM
    if fits and machines.stated(folder, "BLOCK_BYTES") <= 1300:
        machines.put_to(machines.avr, folder, trials[:brief])


def check_block(arguments: str, model: blocks.Model, turns: int = 12) -> None:
    rng = random.Random(arguments)
    with core(f"c {arguments}") as folder:
        has = [bool(machines.stated(folder, name)) for name in ("MESSAGE_BYTES", "DATA_BITS")]
        if has != [blocks.has_bytes(model), blocks.has_words(model)]:
            raise FailureError("the header does not have the functions that the manual promises")
        trials = blocks.trials(model, turns if model.k * model.depth < 2000 else 3, rng)
        trials += golden.trials(code_of(arguments), folder, 2, rng)
        check_compiled(arguments, folder, trials, 20)


def check_crc(arguments: str, model: crcs.Model) -> None:
    with core(f"c {arguments}") as folder:
        check_compiled(arguments, folder, crcs.trials(model, random.Random(arguments)), 29)


def check_preset(arguments: str) -> None:
    """A preset has no independent model here, so the golden model is the judge."""
    with core(f"c {arguments}") as folder:
        trials = golden.trials(code_of(arguments), folder, 6, random.Random(arguments))
        machines.check_statements(folder, "--optimize size" in arguments)
        machines.put_to(machines.sanitized("gcc"), folder, trials)


def block_cases(seed: int) -> Cases:
    models = codes.covering(seed) | codes.others()
    return {f"c {flags}": partial(check_block, flags, model) for flags, model in models.items()}


def crc_cases(seed: int) -> Cases:
    rng = random.Random(seed)
    models = {f"--code stm32 --optimize {goal}": STM32 for goal in GOALS}
    xmodem = crcs.Model(16, 0x1021, 0, True, False, 0)
    models |= {f"--code CRC-16/XMODEM --lsb-first --optimize {goal}": xmodem for goal in GOALS}
    for turn, (width, goal, refin) in enumerate(product(CRC_WIDTHS, GOALS, [False, True])):
        model = crcs.drawn(width, refin, refin != (turn % 3 == 0), rng)
        models[f"{model.flags} --optimize {goal}"] = model
    return {f"c {flags}": partial(check_crc, flags, model) for flags, model in models.items()}


def preset_cases(presets: list[str]) -> Cases:
    """A set of presets is given by one of its modes."""

    def has_modes(code: str) -> bool:
        return run([PROGRAM, "info", *code.split(), "--mode", "1"]).returncode == 0

    named = [code + " --mode 1" * has_modes(code) for code in presets]
    calls = [f"{code} --optimize {goal}" for code in named for goal in GOALS]
    return {f"c {call}": partial(check_preset, call) for call in calls}
