"""Rules for the shape of the source. These tests read files, and need no built program."""

import re
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SOURCE = ROOT / "src"
MOST_CONDITIONALS = 15
CONDITIONAL = re.compile(r"\{%[-+~]?\s*(?:if|else\s+if|elif|match)\b")
# The folders of src/ whose modules use each other in one direction only.
LAYERED = ["code/crc", "code/identify", "design/crc", "design/decoder/back", "emit"]
# What every child of a module may take from that module.
SHARED = {("emit", "Context"), ("emit", "Files")}

COMMENT_OR_STRING = re.compile(r"""//[^\n]*|'\\?.'|r#".*?"#|"(?:\\.|[^"\\])*\"""", re.DOTALL)
TEST_ITEM = re.compile(
    r"^( *)#\[cfg\((?:all\()?test\b[^\n]*\n(?:[^{;]*;|.*?^\1\})", re.DOTALL | re.MULTILINE
)
USE = re.compile(r"\buse\s+([^;]+);")
INNERMOST_GROUP = re.compile(r"((?:\w+::)*)\{([^{}]*)\}")


def test_no_template_has_too_many_conditionals():
    """A template with more is split by feature, or its decisions move into Rust."""
    templates = [*ROOT.glob("templates/**/*.*"), *ROOT.glob("testbenches/**/*.v")]
    counts = {path: len(CONDITIONAL.findall(path.read_text())) for path in templates}
    assert {path: count for path, count in counts.items() if count > MOST_CONDITIONALS} == {}


@cache
def modules(module=()):
    """The path and the code of a module and of all below it, without comments, strings or tests."""
    place = SOURCE.joinpath(*module)
    file = place / ("mod.rs" if module else "lib.rs")
    text = (file if file.exists() else place.with_suffix(".rs")).read_text()
    code = TEST_ITEM.sub("", COMMENT_OR_STRING.sub("", text))
    found = {module: code}
    for child in re.findall(r"\bmod (\w+);", code):
        found |= modules((*module, child))
    return found


def imports(code):
    """Each name that the code's `use` lines bring in, with its path."""

    def spread(group):
        return ",".join(group[1] + item.strip() for item in group[2].split(",") if item.strip())

    for tree in USE.findall(code):
        flat = tree
        while "{" in flat:
            flat = INNERMOST_GROUP.sub(spread, flat)
        for item in flat.split(","):
            path, _, alias = item.partition(" as ")
            steps = path.removesuffix("::self").split("::")
            yield alias or steps[-1], steps


def origin(crate, module, steps):
    """The module that defines what a path names, and the name there. Re-exports are followed."""
    for at, step in enumerate(steps):
        if step in ("crate", "super", "self"):
            module = {"crate": (), "super": module[:-1], "self": module}[step]
        elif (*module, step) in crate:
            module = (*module, step)
        else:
            source = dict(imports(crate[module])).get(step, [step])
            if step == "*" or source[0] == step:
                return module, step
            return origin(crate, module, source + steps[at + 1 :])
    return module, None


def used_by(crate, module):
    """The modules that a module's code uses. To export an item again is not to use it."""
    code = re.sub(r"\bpub(\(\w+\))? use [^;]+;", "", crate[module])
    paths = [steps for _, steps in imports(code)]
    paths += [path.split("::") for path in re.findall(r"\w+(?:::\w+)+", USE.sub("", code))]
    words = set(re.findall(r"\w+", code))
    paths += [[name] for name, _ in imports(crate[module]) if name in words]
    origins = (origin(crate, module, steps) for steps in paths)
    return {home for home, name in origins if (*home, name) not in SHARED}


@pytest.mark.parametrize("folder", LAYERED)
def test_modules_form_no_import_circle(folder):
    """A folder's own mod.rs counts as one module, and so does each folder inside it."""
    crate, top = modules(), tuple(folder.split("/"))
    uses = {}
    for module in crate:
        if module[: len(top)] == top:
            user = module[: len(top) + 1]
            used = {other[: len(top) + 1] for other in used_by(crate, module)}
            uses.setdefault(user, set()).update(used - {user})
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        pytest.fail(" uses ".join("::".join(module) for module in reversed(error.args[1])))
