"""Trials of any block code's C against `encode --hex` and `decode --hex`."""

import json
import random
import re
import shlex
from functools import partial
from pathlib import Path

from cores import PROGRAM, cyclogen, run

from firmware.machines import Answer, Trial, expecting, request, stated


def trials(code: str, folder: Path, turns: int, rng: random.Random) -> list[Trial]:
    """`code` has the flags that `cyclogen c` shares with `encode`."""
    most, found = stated(folder, "MESSAGE_BYTES"), []
    if not most:
        return []
    facts = json.loads(cyclogen(f"info {code.replace('--lsb-first', '')} --json"))
    m, t = facts["symbol_bits"], facts["t"]
    bits, step = 8 if 8 % m == 0 else m, (m + 7) // 8
    for turn in range(turns):
        count = rng.randint(1, most // step) if turn % 2 else most // step
        message = b"".join(rng.getrandbits(bits).to_bytes(step, "little") for _ in range(count))
        word = bytes.fromhex(cyclogen(f"encode {code} --hex -", stdin=message.hex()))
        found.append(expecting(request("e", message), (0, word[len(message) :]), "encoding"))

        received = bytearray(word)
        for _ in range(rng.choice([t, t + 1, t + 2])):
            received[step * rng.randrange(len(word) // step)] ^= 1 << rng.randrange(min(bits, 8))
        said = run(
            [PROGRAM, "decode", *shlex.split(code), "--hex", "-"], stdin=received.hex()
        ).stdout
        asked = request("d", bytes(received))
        if good := re.fullmatch(r"(\w+) (?:ok|corrected (\d+))\n", said):
            expected = (int(good[2] or 0), bytes.fromhex(good[1]))
            found.append(Trial(asked, partial(starts_as, expected), f"`decode` says {said}"))
        else:
            found.append(expecting(asked, (-1, bytes(received)), f"`decode` says {said}"))
    return found


def starts_as(expected: Answer, answer: Answer) -> bool:
    return answer[0] == expected[0] and answer[1].startswith(expected[1])
