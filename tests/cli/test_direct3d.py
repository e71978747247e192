"""`asm`, `disasm` and `trace`."""

import re
import struct
from pathlib import Path

from harness import assert_equal, case, cases, jitpipe, main, write

SCENE = """[require]
SIZE 4 2

[vertex shader]
vs_3_0
dcl_position v0
dcl_position o0
exp r0.x, v0.x
mov o0, v0

[pixel shader]
ps_3_0
dcl vPos.xy
exp r0.x, vPos.x
add oC0, r0.x, vPos.y

[test]
draw rect -1 -1 1.5 2
"""


def values(output, instruction):
    return re.findall(rf"{instruction} .* = \((.*)\)", output)


@case
def asm_writes_the_documented_tokens():
    jitpipe("asm", write("a.vsh", "vs_2_0\nexp r1.x, c2.y\nmov oPos, r1.x\n"), "-o", "a.bin")
    assert_equal(struct.unpack("<8I", Path("a.bin").read_bytes()),
                 (0xfffe0200, 0x0200000e, 0x80010001, 0xa0550002,
                  0x02000001, 0xc00f0000, 0x80000001, 0x0000ffff))


@case
def disasm_gives_back_the_text():
    lines = ["ps_4_0", "dcl_output o0.xyzw",
             "exp o0.xyzw, l(1.000000, 2.000000, 3.000000, 4.000000)", "ret"]
    jitpipe("asm", write("a.psh", "\n".join(lines)), "-o", "a.bin")
    assert_equal([line.strip() for line in jitpipe("disasm", "a.bin").stdout.splitlines()], lines)
    damaged = bytearray(Path("a.bin").read_bytes())
    damaged[4] ^= 1
    assert "checksum" in jitpipe("disasm", write("b.bin", bytes(damaged))).stderr


@case
def a_failed_asm_leaves_no_file():
    error = jitpipe("asm", write("a.vsh", "vs_2_0\nexq r0, c0\n"), "-o", "a.bin", status=2).stderr
    assert error.startswith("a.vsh:2:1: error:"), error
    assert not Path("a.bin").exists()
    assert "-o" in jitpipe("asm", "a.vsh", status=2).stderr


@case
def trace_follows_one_pixel():
    output = jitpipe("trace", write("a.shader_test", SCENE), "--pixel", "2,0").stdout
    assert_equal(values(output, "14: exp"), ["4"])
    assert_equal(values(output, "15: add"), ["5, 5, 5, 5"])  # vPos counts rows from the top


@case
def trace_follows_one_vertex():
    output = jitpipe("trace", write("a.shader_test", SCENE), "--vertex", "0").stdout
    assert_equal(values(output, "8: exp"), ["0.5"])


@case
def trace_says_when_nothing_ran():
    output = jitpipe("trace", write("a.shader_test", SCENE), "--pixel", "3,0").stdout
    assert_equal(output, "No shader ran for this pixel.\n")


@cases({"no place": ([], "either"), "outside": (["--pixel", "4,0"], "outside"),
        "one number": (["--pixel", "1"], "X,Y"), "negative": (["--vertex", "-1"], "index")})
def trace_refuses(options, cause):
    assert cause in jitpipe("trace", write("a.shader_test", SCENE), *options, status=2).stderr


main()
