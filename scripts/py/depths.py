"""What a Viterbi decoder's default traceback depth loses against maximum likelihood."""

import math

import numpy as np
from cores import FailureError, model
from trellis import Trellis, named, noisy, unpacked

# The most that the default depth may lose, in dB.
MOST_LOSS = 0.1
# Each code, and the Eb/N0 in dB at which about one bit in a thousand is wrong.
CODES = {
    "--code conv-ccsds": 2.6,
    "--code conv-dvb --rate 2/3": 3.1,
    "--code conv-dvb --rate 3/4": 3.6,
    "--code conv-dvb --rate 5/6": 4.2,
    "--code conv-dvb --rate 7/8": 4.6,
    "--code conv-wifi --rate 2/3": 3.1,
    "--code conv-wifi --rate 3/4": 3.6,
    "--code conv-wifi --rate 5/6": 4.2,
    "--code convolutional --poly 7,5": 3.7,
    "--code convolutional --poly 7,5 --pattern 110110": 4.7,
    "--code convolutional --poly 13,15,17": 3.1,
    "--code convolutional --poly 23,35": 3.1,
    "--code convolutional --poly 25,27,33,37": 2.6,
    "--code convolutional --poly 133,171,165": 2.2,
    "--code convolutional --poly 561,753": 2.2,
    "--code convolutional --poly 557,663,711": 1.7,
    "--code convolutional --poly 765,671,513,473": 1.6,
}
# A second point is this many dB higher, where about a tenth as many bits are wrong.
STEP = 0.8
# The steps of a frame, which hold a whole number of every pattern. Frames are decoded in batches.
STEPS, BATCH = 8400, 64


def errors(flags: str, code: Trellis, ebn0: float, batches: int) -> tuple[int, int]:
    """The wrong bits of `decode`, and of the likeliest messages, in the same unrounded noise.

    `decode` gets the frames as one stream, and is not told where they end.
    """
    rng, ours, best = np.random.default_rng(1), 0, 0
    for _ in range(batches):
        messages = rng.integers(2, size=(BATCH, STEPS))
        messages[:, -code.memory :] = 0
        coded = code.coded(messages.ravel())
        levels, kept = noisy(code, coded, ebn0, rng), code.kept(len(coded))
        data = levels[kept].astype("<f4").tobytes()
        decoded = unpacked(model(f"decode {flags} --soft 8 --float", data)).reshape(BATCH, STEPS)
        likeliest = code.likeliest((levels * kept).reshape(BATCH, STEPS, -1))
        ours += int(np.count_nonzero((decoded != messages)[:, : -code.memory]))
        best += int(np.count_nonzero(likeliest != messages[:, : -code.memory]))
    return ours, best


def losses(flags: str, ebn0: float, batches: int) -> list[tuple[float, float]]:
    """At both points: the best bit error rate, and the dB that `decode` needs more to reach it."""
    code, sizes = named(flags), (batches, 4 * batches)
    counts = [errors(flags, code, ebn0 + at * STEP, size) for at, size in enumerate(sizes)]
    rates = [best / (size * BATCH * STEPS) for (_, best), size in zip(counts, sizes, strict=True)]
    slope = math.log(rates[0] / rates[1]) / STEP
    return [
        (rate, math.log(ours / best) / slope)
        for rate, (ours, best) in zip(rates, counts, strict=True)
    ]


def check(flags: str) -> None:
    points = losses(flags, CODES[flags], batches=3)
    told = ", and ".join(f"{loss:.3f} dB at {rate:.1e}" for rate, loss in points)
    print(f"     {flags}: the depth {named(flags).depth} loses {told}", flush=True)
    if max(loss for _, loss in points) > MOST_LOSS:
        raise FailureError(f"the default depth loses more than {MOST_LOSS} dB")
