"""What a test file may look like, and how a bad one is refused."""

import random
import subprocess

from harness import JITPIPE, ROOT, assert_equal, case, cases, jitpipe, main, write

SHADER = "ps_2_0\nexp r0, c0.x ; 2 hoch x, größer\nmov oC0, r0\n"
TEST = "[test]\nconstant ps 0 (-2, 0, 0, 0)\ndraw rect -1 -1 2 2\nprobe all rgb 0.25 0.25 0.25\n"
WHOLE = f"# é\n[pixel shader]\n{SHADER}{TEST}"


@cases({
    "UTF-8 with a mark": (WHOLE.encode("utf-8-sig"),),
    "UTF-16": (WHOLE.encode("utf-16"),),
    "big-endian UTF-16 without a mark": (WHOLE.encode("utf-16-be"),),
    "a code page": (WHOLE.encode("cp1252"),),
    "CRLF": (WHOLE.replace("\n", "\r\n"),),
    "CR": (WHOLE.replace("\n", "\r"),),
    "no last newline": (WHOLE.rstrip(),),
    "tabs and padding": (WHOLE.replace(" ", " \t").replace("\n", " \n  ").replace("[", "[ "),),
    "padding at the end": (WHOLE + "\x1a\r\n\0\0",),
    "upper case": (WHOLE.upper(),),
    "sections in another order": (f"{TEST}[pixel shader] # last\n{SHADER}",),
})
def is_read(contents):
    jitpipe("run", write("a", contents))


@case
def shader_files_lie_relative_to_the_test():
    write("tests/my shaders/a#1.asm", SHADER.encode("utf-16"))
    for path in ("my shaders/a#1.asm", "# note\n  my shaders\\a#1.asm  # note"):
        jitpipe("run", write("tests/a", f"[pixel shader file]\n{path}\n\n{TEST}"))
    write("tests/my shaders/a#1.asm", "ps_2_0\nexpp r0, c0.x\n")
    assert jitpipe("run", "tests/a", status=2).stderr.startswith("tests/my shaders/a#1.asm:2:1: ")


# The @ marks where the caret must point.
@cases({text.replace("\n", " / ").replace("#", ""): (text, message) for text, message in [
    ("@ps_2_0", "expected a section"),
    ("@[pixel shader]\nps_2_0\nmov oC0, c0", "no [test] section"),
    ("[@tests]", "there is no section [tests]"),
    ("[test@", "expected ']'"),
    ("[test] @clear", "stands alone"),
    ("@[pixel shader]\n\n[test]", "[pixel shader] is empty"),
    ("[pixel shader]\nps_2_0\n@[pixel shader file]\na", "line 1 already gave"),
    ("@[vertex shader]\nps_2_0\nmov oC0, c0\n[test]", "a pixel shader, not a vertex shader"),
    ("# é\n[pixel shader]\nps_2_0\n\n  @expp r0, c0.x\n[test]", "expp"),
    ("[pixel shader file]\n@absent.asm\n[test]", "absent.asm: cannot read"),
    ("[pixel shader file]\na\n@b\n[test]", "only one path"),
    ("[require]\nSIZE @0 8", "the width must be from 1 to 16384, not 0"),
    ("[require]\nSIZE 8 @99999999999999999999", "the height must be"),
    ("[require]\nSIZE @8.5 8", "expected a whole number, found '8.5'; write: SIZE w h"),
    ("[require]\nSIZE 16384 16384\n@FORMAT R32G32B32A32_FLOAT\n[test]", "bytes"),
    ("[require]\nFORMAT @RGB", "'RGB' is no colour format"),
    ("[require]\nFORMAT @D32_FLOAT", "no colour format"),
    ("[require]\ndepthbuffer @R32_FLOAT", "no depth format"),
    ("[require]\n@clear", "[require] has no command 'clear'"),
    ("[test]\n@paint", "[test] has no command 'paint'"),
    ("[test]\nclear @colour 0 0 0 0", "'color' or 'only' or the end of the line"),
    ("[test]\nclear color 0 0 0@", "expected a number, found the end of the line"),
    ("[test]\nclear color 0 0 0 0 @0", "expected the end of the line, found '0'"),
    ("[test]\nclear color 0@,5 0 0", "expected a number, found ','"),
    ("[test]\nclear color @0.5x 0 0 0", "found '0.5x'"),
    ("[test]\nconstant @hs 0 (0, 0, 0, 0)", "expected 'vs|gs|ps'"),
    ("[test]\nconstant ps @-1 (0, 0, 0, 0)", "the register must be from 0 to 8191"),
    ("[test]\nconstant ps 0 (0, 0, 0, 0@", "expected ')'"),
    ("[test]\nconstant int ps 0 (0, @4294967296, 0, 0)", "y must be from"),
    ("[test]\ntolerance 0 @-1 0 0", "0 or more"),
    ("[test]\ntolerance bits @65", "from 0 to 64"),
    ("[test]\nprobe rgb 0 @8 0 0 0\n[require]\nSIZE 9 8", "y must be from 0 to 7, not 8"),
    ("[test]\nprobe rect rgb (200, 0, @51, 1) (0, 0, 0)", "the width must be from 1 to 50"),
    ("[test]\nrelative probe rgb (@nan, 0) (0, 0, 0)", "from 0 to 1"),
    ("[test]\n@probe depth 0 0 1", "'depthbuffer' in [require]"),
    ("[require]\ndepthbuffer\n[test]\nclear depth @2", "from 0 to 1"),
    ("[require]\nFORMAT @BC1_UNORM", "no colour format to draw to"),
    ("[require]\nSAMPLES @2", "expected '1|4'"),
    ("[require]\ndepthbuffer\n[test]\n@enable STENCIL_TEST", "D24_UNORM_S8_UINT"),
    ("[pixel shader @none]\na", "cannot be named"),
    ("[pixel shader a]\nps_2_0\n[test]\nuse vs @a", "no shader of this stage is named 'a'"),
    ("@[vertex data]\nv0/float/2", "no rows"),
    ("[vertex data]\nv0/float/2 @v1/float/5", "expected a column"),
    ("[vertex data]\n@a/BC1_UNORM", "expected a column"),
    ("[vertex data]\n@v32/float/1", "v0 to v31"),
    ("[vertex data]\nv1/float/1 @b/float/1", "an earlier column feeds v1"),
    ("[vertex data]\na/float/2\n1@\n2 3", "too few numbers"),
    ("[vertex data]\na/float/2\n1 2 @3", "more than its columns"),
    ("[vertex data]\na/float/2\n1 @b", "expected a number, found 'b'"),
    ("[test]\nblend func ONE @GL_TWO", "a name for 'factor' such as ZERO"),
    ("[test]\nindex @float data 0", "ubyte, ushort or uint"),
    ("[test]\nindex ubyte data 0\n  1 @256", "from 0 to 255"),
    ("[test]\nindex ubyte data 0\n  1 @x", "found 'x'"),
    ("[test]\nbuffer 0 data R32G32_FLOAT 1 2 3@", "takes 2 at a time"),
    ("[test]\nbuffer 0 size 4\n@buffer 0 write 2 float 1", "not within"),
    ("[test]\nbuffer 0 size 4\n@probe buffer 0 4 float 0", "past the buffer's 4 bytes"),
    ("[test]\nvertex attrib 0 float from @3", "no buffer 3"),
    ("[test]\n@draw elements POINTS 0 1", "no indices"),
    ("[test]\ndraw mesh @0", "no mesh 0"),
    ("[test]\nmesh 0 file @absent.obj", "absent.obj: cannot read"),
    ("[test]\ntexture file 0 @a", "a: cannot decode the PNG file"),
    ("[test]\ntexture rgbw @128 (2, 2)", "unit must be from 0 to 127"),
    ("[test]\n@texture rgbw 0 (4, 4) BC1_UNORM", "takes only bytes"),
    ("[test]\ntexture storage 0 3D R8 (@1 2 2)", "3 sizes"),
    ("[test]\n@texture storage 0 Cube R8 (1 2 3)", "square faces"),
    ("[test]\ntexture rgbw 0 (2, 2)\ntexture data 0 @1 1 1 1", "expected 4 texels, found 1"),
    ("[test]\ntexture rgbw 0 (2, 2)\ntexture bytes 0 level @1 0", "the level must be"),
    ("[test]\ntexture rgbw 0 (2, 2)\nfb tex 2d 0 @1", "unit 1 holds no texture"),
    ("[test]\nfb tex 2d @0.5", "whole number"),
    ("[test]\nfb ms RGBA8 2 2 4\nprobe rgb @2 0 0 0 0", "x must be from 0 to 1"),
    ("[test]\nfb ms RGBA8 2 2 4\n@probe depth 0 0 1", "no depth buffer"),
    ("[test]\nread target @1", "no target 1"),
    ("[test]\n@look from (0, 1, 0) at (0, 0, 0)", "straight up or down"),
    ("[test]\n@perspective 45 0 10", "more than 0"),
    ("[test]\nxfb varying 0 position @xz", "a run of xyzw"),
    ("[test]\nxfb skip 1 1\n@xfb begin", "no buffer 1"),
    ("[test]\nquery @1 end", "no query 1"),
    ("[test]\npoint size @0", "more than 0"),
]})
def is_refused(text, message):
    before = text.split("@")[0].split("\n")
    line, column, text = len(before), len(before[-1]) + 1, text.replace("@", "")
    first, *rest = jitpipe("run", write("a", text), status=2).stderr.splitlines()
    assert first.startswith(f"a:{line}:{column}: error: ") and message in first, first
    assert_equal(rest, [text.split("\n")[line - 1], " " * (column - 1) + "^"])


@cases({"NUL": ("\0", "a NUL"), "Ctrl-Z": ("\x1a", "a NUL or Ctrl-Z"),
        "colour code": ("\x1b[0m", "an escape character")})
def a_control_character_hides_no_probe(character, message):
    write("a", f"[test]\nclear{character}\nprobe all rgb 1 1 1\n")
    assert jitpipe("run", "a", status=2).stderr.startswith(f"a:2:6: error: {message}")


@case
def an_empty_file_is_refused():
    assert_equal(jitpipe("run", write("a", ""), status=2).stderr,
                 "a:1:1: error: the file has no [test] section\n")


@case
def damaged_files_never_crash():
    generator = random.Random(1)
    samples = [path.read_bytes() for path in sorted(ROOT.glob("tests/shaders/*/*_test"))]
    for number in range(300):
        data = bytearray(generator.choice(samples))
        at = generator.randrange(len(data))
        data[at:at + generator.randrange(4)] = generator.choices(b"[](),;# \n\0\xff-e", k=2)
        write(f"all/{number}.shader_test", bytes(data))
    result = subprocess.run([JITPIPE, "run", "all"], capture_output=True)
    assert_equal(result.returncode, 2)
    passed, _, failed, _ = result.stdout.splitlines()[-1].split()
    assert_equal(int(passed) + int(failed), 300)


main()
