"""A folder includes only from those above it in the table of docs/architecture.md."""

import os
import re
from pathlib import Path

from harness import ROOT, assert_equal, case, cases, main

TABLE = (ROOT / "docs/architecture.md").read_text()
LAYERS = [ROOT / name for name in re.findall(r"^\| `((?:include|src)/\S*)` \|", TABLE, re.M)]
SEARCHED = [ROOT / "include", ROOT / "src", ROOT / "src/gallium"]
SOURCES = [path for folder in ("include", "src") for path in sorted((ROOT / folder).rglob("*"))
           if path.suffix in (".c", ".h", ".def")]


def includes(source):
    return re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', source.read_text(), re.M)


def included_files(source):
    candidates = [Path(os.path.normpath(folder / name))
                  for name in includes(source) for folder in [source.parent, *SEARCHED]]
    return [path for path in candidates if path.is_file()]


def rank(path):
    ranks = [index for index, layer in enumerate(LAYERS) if path.is_relative_to(layer)]
    assert ranks, f"{path} is in no folder of the table"
    return ranks[0]


@case
def every_source_has_a_layer():
    assert_equal({rank(source) for source in SOURCES}, set(range(len(LAYERS))))


@cases({layer.relative_to(ROOT): (index,) for index, layer in enumerate(LAYERS)})
def includes_only_from_above(index):
    assert_equal([(source, target) for source in SOURCES if rank(source) == index
                  for target in included_files(source) if rank(target) > index], [])


@case
def only_the_jit_includes_llvm():
    users = {source for source in SOURCES
             if any(name.startswith("llvm") for name in includes(source))}
    assert_equal({source.parent for source in users}, {ROOT / "src/gallium/jit/llvm"})
    assert_equal([source for source in SOURCES
                  if source.parent.name != "llvm" and users & set(included_files(source))], [])


@case
def frontends_draw_only_through_the_public_api():
    driver = ROOT / "src/gallium/driver"
    assert_equal({target for source in SOURCES if "frontends" in source.relative_to(ROOT).parts
                  for target in included_files(source) if target.is_relative_to(driver)},
                 {driver / "inspect.h", driver / "internal.h"})


main()
