"""A full disk or a kill in the middle of a write leaves no broken output file or cache entry."""

import os
import signal
from pathlib import Path

from harness import assert_equal, cases, jitpipe, main, write

SHADER = "ps_2_0\ndef c0, 0.2, 0.4, 0.6, 0.8\nmov oC0, c0\n"
TEST = f"[pixel shader]\n{SHADER}[test]\ndraw rect -1 -1 2 2\nprobe all rgba 0.2 0.4 0.6 0.8\n"
COMMANDS = {
    "png": ("run", "test", "-o", "disk/out"),
    "asm": ("asm", "shader", "-o", "disk/out"),
    "junit": ("run", "test", "--junit", "disk/out"),
}


def failing(kills):
    write("test", TEST)
    write("shader", SHADER)
    os.mkdir("disk")
    return {"LD_PRELOAD": os.environ["FAILING_WRITE"], "FAULTS_FOLDER": os.path.realpath("disk"),
            **({"FAULTS_KILL": "1"} if kills else {})}


def files():
    return {path.name: path.read_bytes() for path in Path("disk").rglob("*") if path.is_file()}


@cases({f"{name}, {'killed' if kills else 'full'}, {'replacing' if old else 'new'}":
        (command, kills, old) for name, command in COMMANDS.items()
        for kills in (False, True) for old in (None, b"the old file")})
def an_output_is_whole_or_untouched(command, kills, old):
    environment = failing(kills)
    if old:
        write("disk/out", old)
    result = jitpipe(*command, status=-signal.SIGKILL if kills else 2, **environment)
    left = files()
    assert_equal(left.pop("out", None), old)
    if kills:
        assert all(name.startswith(".jitpipe-") for name in left), left
    else:
        assert "No space left on device" in result.stderr, result
        assert_equal(left, {})
    jitpipe(*command)
    assert len(files()["out"]) > len(b"the old file")


@cases({"full": (False,), "killed": (True,)})
def the_cache_gets_no_broken_entry(kills):
    jitpipe("run", "test", status=-signal.SIGKILL if kills else 0, JITPIPE_CACHE_DIR="disk",
            **failing(kills))
    # An entry's name has no suffix, and a temporary file's has.
    left = files()
    assert_equal((bool(left), [name for name in left if "." not in name]), (kills, []))
    for _ in ("fills the cache", "reads it"):
        jitpipe("run", "test", JITPIPE_CACHE_DIR="disk")
    assert any("." not in name for name in files())


main()
