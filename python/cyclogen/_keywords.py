"""Each flag's kind of value, and the keywords that each call takes.

This file is generated from the flags' declarations in the Rust source. Do not edit it.
"""

from __future__ import annotations

from typing import Literal, TypedDict

from ._values import Bytes, Count, File, List, Pattern, Polynomials, Switch, Text

KINDS = {
    "code": "list",
    "poly": "pattern",
    "n": "list",
    "k": "list",
    "m": "count",
    "t": "list",
    "burst": "count",
    "shortened": "switch",
    "field-poly": "pattern",
    "extend": "switch",
    "parity-xor": "pattern",
    "pad-ones": "switch",
    "interleave": "count",
    "non-systematic": "switch",
    "form": "choice",
    "first-root": "count",
    "root-step": "count",
    "dual-basis": "switch",
    "no-dual-basis": "switch",
    "erasures": "switch",
    "puncture": "count",
    "invert": "list",
    "rate": "choice",
    "pattern": "text",
    "traceback": "count",
    "soft": "count",
    "chase": "count",
    "crc-width": "count",
    "init": "pattern",
    "crc-seed": "pattern",
    "refin": "switch",
    "refout": "switch",
    "xorout": "pattern",
    "crc-model": "text",
    "mode": "count",
    "float": "switch",
    "constant": "pattern",
    "table": "choice",
    "ascending": "switch",
    "rows": "count",
    "cols": "count",
    "branches": "count",
    "depth": "count",
    "order": "switch",
    "words": "count",
    "inject": "switch",
    "stuck-check": "switch",
    "byte-write": "switch",
    "scrub": "switch",
    "address-check": "switch",
    "single-port": "switch",
    "external": "switch",
    "read-latency": "count",
    "preload": "file",
    "keep-on-reset": "switch",
    "bus": "choice",
    "crc": "text",
    "in-order": "switch",
    "standard": "choice",
    "marker": "bytes",
    "payload": "count",
    "marker-errors": "count",
    "flywheel": "count",
    "strict-markers": "switch",
    "marker-period": "count",
    "continuous": "switch",
    "idle": "bytes",
    "inner": "list",
    "differential": "switch",
    "line-width": "count",
    "line-msb-first": "switch",
    "line-clock": "switch",
    "mark-errors": "switch",
    "sequence": "text",
    "sequence-poly": "pattern",
    "sequence-register": "choice",
    "sequence-seed": "pattern",
    "sequence-start": "pattern",
    "sequence-skip": "count",
    "self-sync": "switch",
    "sequence-invert": "switch",
    "whole-beats": "switch",
    "data-width": "count",
    "no-backpressure": "switch",
    "output-stage": "choice",
    "reset": "choice",
    "pad-bytes": "switch",
    "status": "switch",
    "ram-style": "choice",
    "no-lut-ram": "switch",
    "counters": "choice",
    "target": "choice",
    "lut-size": "count",
    "first-lane": "choice",
    "lsb-first": "switch",
    "pipeline": "count",
    "optimize": "choice",
    "decoder": "choice",
    "clocks-per-beat": "count",
    "quick-flags": "switch",
    "framed": "switch",
    "shortest": "count",
    "id-width": "count",
    "keep-parity": "switch",
    "error-out": "switch",
    "count-bits": "switch",
    "bad-frame": "switch",
    "crc-start": "switch",
    "segments": "count",
    "swap-bytes": "count",
    "swap-nibbles": "switch",
    "swap-check": "switch",
    "header": "bytes",
    "spare": "bytes",
    "trailer": "bytes",
    "check-at": "count",
    "check-zeroed": "switch",
    "unsent": "bytes",
    "lowest-first": "switch",
    "swap-all": "switch",
    "pack-parity": "choice",
    "sectors": "count",
    "inline": "switch",
    "gap": "bytes",
    "spare-data": "count",
    "record": "count",
    "keep-unchecked": "switch",
    "out": "file",
    "name": "text",
    "single-file": "switch",
    "only": "list",
    "timescale": "text",
    "vectors": "count",
    "seed": "count",
    "sim": "switch",
    "simulator": "choice",
}


class CodeFlags(TypedDict, total=False):
    """The keywords of ``Code``."""

    poly: Polynomials
    n: List
    k: List
    m: Count
    t: List
    burst: Count
    shortened: Switch
    field_poly: Pattern
    extend: Switch
    parity_xor: Pattern
    pad_ones: Switch
    interleave: Count
    non_systematic: Switch
    form: Literal["galois", "fibonacci"] | Text
    first_root: Count
    root_step: Count
    dual_basis: Switch
    no_dual_basis: Switch
    erasures: Switch
    puncture: Count
    invert: List
    rate: Literal["1/2", "2/3", "3/4", "5/6", "7/8"] | Text
    pattern: Text
    traceback: Count
    soft: Count
    chase: Count
    crc_width: Count
    init: Pattern
    crc_seed: Pattern
    refin: Switch
    refout: Switch
    xorout: Pattern
    crc_model: Text
    mode: Count
    float: Switch
    crc: Text
    in_order: Switch
    standard: Literal["ccsds-tm", "dvb", "baser", "ccsds-tc", "25gbase-r"] | Text
    marker: Bytes
    payload: Count
    marker_errors: Count
    flywheel: Count
    strict_markers: Switch
    marker_period: Count
    continuous: Switch
    idle: Bytes
    inner: List
    differential: Switch
    sequence: Text
    sequence_poly: Pattern
    sequence_register: Literal["galois", "fibonacci", "delay-line"] | Text
    sequence_seed: Pattern
    sequence_start: Pattern
    sequence_skip: Count
    self_sync: Switch
    sequence_invert: Switch
    lsb_first: Switch
    optimize: Literal["area", "latency", "speed"] | Text
    framed: Switch
    swap_bytes: Count
    swap_nibbles: Switch
    swap_check: Switch
    header: Bytes
    spare: Bytes
    trailer: Bytes
    check_at: Count
    check_zeroed: Switch
    unsent: Bytes
    lowest_first: Switch
    swap_all: Switch
    pack_parity: Literal["high", "low"] | Text
    sectors: Count
    inline: Switch
    gap: Bytes
    spare_data: Count
    record: Count
    keep_unchecked: Switch


class HardwareFlags(TypedDict, total=False):
    """The keywords of ``Code.generate``."""

    line_width: Count
    line_msb_first: Switch
    line_clock: Switch
    mark_errors: Switch
    data_width: Count
    no_backpressure: Switch
    output_stage: Literal["skid", "register"] | Text
    reset: Literal["sync", "sync-low", "async-low"] | Text
    pad_bytes: Switch
    status: Switch
    ram_style: Literal["auto", "block", "lut", "registers"] | Text
    no_lut_ram: Switch
    counters: Literal["lfsr", "binary"] | Text
    target: Literal["ice40", "ecp5", "gowin", "xilinx", "intel", "asic"] | Text
    lut_size: Count
    first_lane: Literal["low", "high"] | Text
    lsb_first: Switch
    pipeline: Count
    optimize: Literal["area", "latency", "speed"] | Text
    decoder: Literal["meggitt", "information-set", "algebraic", "berlekamp-massey"] | Text
    clocks_per_beat: Count
    quick_flags: Switch
    framed: Switch
    shortest: Count
    id_width: Count
    keep_parity: Switch
    error_out: Switch
    count_bits: Switch
    bad_frame: Switch
    crc_start: Switch
    segments: Count
    swap_bytes: Count
    swap_nibbles: Switch
    swap_check: Switch
    name: Text
    single_file: Switch
    only: List
    timescale: Text
    vectors: Count
    seed: Count


class SequenceFlags(TypedDict, total=False):
    """The keywords of ``Sequence``."""

    sequence_poly: Pattern
    sequence_register: Literal["galois", "fibonacci", "delay-line"] | Text
    sequence_seed: Pattern
    sequence_start: Pattern
    sequence_skip: Count
    self_sync: Switch
    sequence_invert: Switch


class CoreFlags(TypedDict, total=False):
    """The keywords of ``generate``."""

    code: List
    poly: Polynomials
    n: List
    k: List
    m: Count
    t: List
    burst: Count
    shortened: Switch
    field_poly: Pattern
    extend: Switch
    parity_xor: Pattern
    pad_ones: Switch
    interleave: Count
    non_systematic: Switch
    form: Literal["galois", "fibonacci"] | Text
    first_root: Count
    root_step: Count
    dual_basis: Switch
    no_dual_basis: Switch
    erasures: Switch
    puncture: Count
    invert: List
    rate: Literal["1/2", "2/3", "3/4", "5/6", "7/8"] | Text
    pattern: Text
    traceback: Count
    soft: Count
    chase: Count
    crc_width: Count
    init: Pattern
    crc_seed: Pattern
    refin: Switch
    refout: Switch
    xorout: Pattern
    crc_model: Text
    mode: Count
    constant: Pattern
    rows: Count
    cols: Count
    branches: Count
    depth: Count
    words: Count
    inject: Switch
    stuck_check: Switch
    byte_write: Switch
    scrub: Switch
    address_check: Switch
    single_port: Switch
    external: Switch
    read_latency: Count
    preload: File
    keep_on_reset: Switch
    bus: Literal["wishbone", "axi4-lite", "apb"] | Text
    crc: Text
    in_order: Switch
    standard: Literal["ccsds-tm", "dvb", "baser", "ccsds-tc", "25gbase-r"] | Text
    marker: Bytes
    payload: Count
    marker_errors: Count
    flywheel: Count
    strict_markers: Switch
    marker_period: Count
    continuous: Switch
    idle: Bytes
    inner: List
    differential: Switch
    line_width: Count
    line_msb_first: Switch
    line_clock: Switch
    mark_errors: Switch
    sequence: Text
    sequence_poly: Pattern
    sequence_register: Literal["galois", "fibonacci", "delay-line"] | Text
    sequence_seed: Pattern
    sequence_start: Pattern
    sequence_skip: Count
    self_sync: Switch
    sequence_invert: Switch
    whole_beats: Switch
    data_width: Count
    no_backpressure: Switch
    output_stage: Literal["skid", "register"] | Text
    reset: Literal["sync", "sync-low", "async-low"] | Text
    pad_bytes: Switch
    status: Switch
    ram_style: Literal["auto", "block", "lut", "registers"] | Text
    no_lut_ram: Switch
    counters: Literal["lfsr", "binary"] | Text
    target: Literal["ice40", "ecp5", "gowin", "xilinx", "intel", "asic"] | Text
    lut_size: Count
    first_lane: Literal["low", "high"] | Text
    lsb_first: Switch
    pipeline: Count
    optimize: Literal["area", "latency", "speed"] | Text
    decoder: Literal["meggitt", "information-set", "algebraic", "berlekamp-massey"] | Text
    clocks_per_beat: Count
    quick_flags: Switch
    framed: Switch
    shortest: Count
    id_width: Count
    keep_parity: Switch
    error_out: Switch
    count_bits: Switch
    bad_frame: Switch
    crc_start: Switch
    segments: Count
    swap_bytes: Count
    swap_nibbles: Switch
    swap_check: Switch
    name: Text
    single_file: Switch
    only: List
    timescale: Text
    vectors: Count
    seed: Count
