"""`jitpipe d3d9`, which puts the DLL beside a Windows program."""

import struct
from pathlib import Path

from harness import JITPIPE, assert_equal, case, jitpipe, main

LINK = Path("game/d3d9.dll")


def make_program(machine=0x8664):
    LINK.parent.mkdir(exist_ok=True)
    header = b"MZ".ljust(0x3c, b"\0") + struct.pack("<I4sH", 0x40, b"PE", machine)
    Path("game/game.exe").write_bytes(header.ljust(512, b"\0"))
    return "game/game.exe"


@case
def the_link_comes_and_goes():
    for _ in range(2):
        jitpipe("d3d9", make_program())
        assert LINK.samefile(JITPIPE.parent / "src/gallium/frontends/d3d9/d3d9.dll")
    for _ in range(2):
        jitpipe("d3d9", make_program(), "--use", "wine")
        assert not LINK.is_symlink()


@case
def only_a_64_bit_program_gets_it():
    Path("notes.txt").write_text("text")
    for program, cause in [(make_program(0x14c), "not a 64-bit"), ("absent.exe", "cannot read"),
                           ("notes.txt", "not a Windows program")]:
        assert cause in jitpipe("d3d9", program, status=2).stderr
    assert not list(Path().rglob("d3d9.dll"))


@case
def another_dll_is_left_alone():
    program = make_program()
    LINK.write_text("the game's own")
    for choice in "jitpipe", "wine":
        assert "move it away" in jitpipe("d3d9", program, "--use", choice, status=2).stderr
    assert_equal(LINK.read_text(), "the game's own")


main()
