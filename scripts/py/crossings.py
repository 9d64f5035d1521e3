"""Checks that a core's timing constraints cover every path between its two clocks."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from cores import FailureError, manifest, succeed

# The names of a register, a memory or a port, and its clock.
Endpoint = tuple[frozenset[str], str]
# The bits that a cell or an endpoint reads.
Pins = tuple[int, ...]

# Stand-ins for the tools' commands. They print the two patterns of each limit.
STUBS = """
proc get_cells {args} { return [lindex [split [lindex $args end]] end] }
proc option {words name} { return [lindex $words [expr {[lsearch $words $name] + 1}]] }
proc set_max_delay {args} { puts "[option $args -from] [option $args -to]" }
proc set_property {args} {}
proc set_false_path {args} { if {"-hold" ni $args} { error "a false path overrides the limits" } }
"""
QUARTUS = "proc get_registers {args} { return [string map {| /} [lindex $args end]] }\n"
READERS = [("dut.xdc", STUBS), ("dut.sdc", STUBS), ("dut.sdc", STUBS + QUARTUS)]


def limits(folder: Path, file: str, stubs: str) -> list[list[str]]:
    """The patterns for the start and the end of each path that a file limits."""
    (folder / "limits.tcl").write_text(f"{stubs}source {file}\n")
    return [row.split() for row in succeed(["tclsh", "limits.tcl"], folder).splitlines()]


def netlist(folder: Path, role: str) -> Any:
    script = f"hierarchy -top dut_{role}; proc; flatten; opt_clean; write_json netlist.json"
    succeed(["yosys", "-q", "-p", script, *manifest(folder)["rtl"]], folder)
    return json.loads((folder / "netlist.json").read_text())["modules"][f"dut_{role}"]


def crossing_paths(top: Any, line_ports: str) -> set[tuple[Endpoint, Endpoint]]:
    """The paths from one clock to the other. The ports of the line side start with `line_ports`."""
    clocks = {top["ports"][name]["bits"][0]: name for name in ("clk", "line_clk")}
    names = defaultdict(set)
    for name, net in top["netnames"].items():
        for bit in net["bits"]:
            names[bit].add(name.replace(".", "/"))
    # What drives each bit: endpoints, and other bits through logic.
    origins: dict[int, Endpoint] = {}
    inputs: dict[int, Pins] = {}
    ends: list[tuple[Endpoint, Pins]] = []
    for name, port in top["ports"].items():
        own = frozenset([name]), "line_clk" if name.startswith(("line_", line_ports)) else "clk"
        if port["direction"] == "input":
            origins |= dict.fromkeys(port["bits"], own)
        else:
            ends.append((own, tuple(port["bits"])))
    memories: dict[str, Endpoint] = {}
    for cell in sorted(top["cells"].values(), key=lambda own: "memwr" not in own["type"]):
        pins, memory = cell["connections"], cell["parameters"].get("MEMID")
        sides: dict[str, list[int]] = {"input": [], "output": []}
        for pin, direction in cell["port_directions"].items():
            sides[direction] += pins[pin] * (pin != "CLK")
        read = tuple(sides["input"])
        if "memwr" in cell["type"]:
            memories[memory] = frozenset([memory[1:].replace(".", "/")]), clocks[pins["CLK"][0]]
            ends.append((memories[memory], read))
        elif "Q" in pins:
            for bit, source in zip(pins["Q"], pins["D"], strict=True):
                origins[bit] = frozenset(names[bit]), clocks[pins["CLK"][0]]
                ends.append((origins[bit], (source, *pins.get("ARST", []))))
        else:
            inputs |= dict.fromkeys(sides["output"], read)
            if memory in memories:
                origins |= dict.fromkeys(sides["output"], memories[memory])

    return paths_between(origins, inputs, ends)


def reachable(first: Iterable[Pins], neighbours: Callable[[Pins], Iterable[Pins]]) -> set[Pins]:
    """A loop, because a chain of logic may be deeper than Python's stack."""
    found = set(first)
    waiting = list(found)
    while waiting:
        new = set(neighbours(waiting.pop())) - found
        found |= new
        waiting += new
    return found


def paths_between(
    origins: dict[int, Endpoint], inputs: dict[int, Pins], ends: list[tuple[Endpoint, Pins]]
) -> set[tuple[Endpoint, Endpoint]]:
    """`inputs` has the bits from which logic makes a bit. That logic may have loops: a wide cell
    may feed some of its own inputs, as in a carry chain."""
    outputs, readers = defaultdict(list), defaultdict(list)
    for bit, pins in inputs.items():
        outputs[pins].append(bit)
    for pins in outputs:
        for bit in pins:
            readers[bit].append(pins)

    def later(pins: Pins) -> list[Pins]:
        return [reader for bit in outputs[pins] for reader in readers[bit]]

    def paths_to(clock: str) -> Iterator[tuple[Endpoint, Endpoint]]:
        foreign = {bit: start for bit, start in origins.items() if start[1] != clock}
        # Few cells depend on the other clock, and only those are searched from each end.
        touched = reachable((pins for bit in foreign for pins in readers[bit]), later)

        def earlier(pins: Pins) -> set[Pins]:
            return {inputs[bit] for bit in pins if bit in inputs} & touched

        for end, pins in ends:
            if end[1] == clock:
                cone = (bit for own in reachable([pins], earlier) for bit in own)
                yield from ((foreign[bit], end) for bit in cone if bit in foreign)

    return {path for clock in {end[1] for end, _ in ends} for path in paths_to(clock)}


def is_covered(path: tuple[Endpoint, Endpoint], limit: list[str]) -> bool:
    return all(
        any(fnmatchcase(name, pattern) for name in names)
        for (names, _), pattern in zip(path, limit, strict=True)
    )


def check_constraints(folder: Path) -> None:
    """Each path between the clocks has a limit, and each limit has a path."""
    for role, line_ports in [("tx", "m_axis"), ("rx", "s_axis")]:
        paths = crossing_paths(netlist(folder, role), line_ports)
        for file, stubs in READERS:
            stated = limits(folder, file, stubs)
            for path in paths:
                if not any(is_covered(path, limit) for limit in stated):
                    start, end = (sorted(names) for names, _ in path)
                    raise FailureError(f"{file} has no limit from {start} to {end} in dut_{role}")
            for limit in stated:
                if not any(is_covered(path, limit) for path in paths):
                    raise FailureError(f"{file} limits {limit}, which is no path of dut_{role}")
