"""The OBJ and PNG files that a test file names."""

import random
import struct
import subprocess
import zlib

from harness import JITPIPE, ROOT, assert_equal, case, cases, jitpipe, main, write

TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
MESH = f"# größe\nmtllib a.mtl\n{TRIANGLE}vt 0.5 0.25\nvn 1 0 0\ng a b\nf 1/1/1 2//1 3/1\n"

# Stream output shows what each corner feeds to v0, v1 and v2.
SHOW_MESH = """[test]
mesh 0 file a.obj
buffer 0 size 96
xfb varying 0 register 0 xyz
xfb varying 0 register 1 xy
xfb varying 0 register 2 xyz
xfb begin
draw mesh 0
xfb end
probe buffer 0 0 float
  0 0 0  0.5 0.75  1 0 0
  1 0 0  0 0       1 0 0
  0 1 0  0.5 0.75  0 0 1
"""


@cases({
    "plain": (MESH,),
    "UTF-16": (MESH.encode("utf-16"),),
    "a code page and CRLF": (MESH.replace("\n", "\r\n").encode("cp1252"),),
    "tabs and no last newline": (MESH.replace(" ", " \t").rstrip(),),
    "continued lines": (MESH.replace("1 2//1 3", "1 \\\n2//1\\\n 3").replace("g a", "g \\\na"),),
    "negative indices": (MESH.replace("1/1/1 2//1 3/1", "-3/-1/-1 -2//-1 -1/-1/") + "v 9 9 9\n",),
    "weights": (MESH.replace("v 1 0 0", "v 1 0 0 1").replace("0.25", "0.25 0"),),
})
def a_mesh_is_read(contents):
    write("a.obj", contents)
    jitpipe("run", write("a", SHOW_MESH))


# The @ marks where the caret must point.
@cases({text: (text, message) for text, message in [
    ("v 1 2@", "expected a number"),
    ("v 1 @2,5 3", "found '2,5'"),
    ("vn 1 2 3 @4", "at most 3"),
    ("f 1 2@", "three corners"),
    ("f 1 2 @4", "there is no v 4: 3 come before"),
    ("f @0 1 2", "there is no v 0"),
    ("f 1 2 @-4", "there is no v -4"),
    ("f 1 2 @-99999999999999999999", "there is no v"),
    ("f 1/@1 2 3", "there is no vt 1"),
    ("f 1//@1 2 3", "there is no vn 1"),
    ("f 1@.5 2 3", "expected a corner"),
    ("f @/1 2 3", "expected a corner"),
    ("@curv 0 1 1 2", "polygon mesh"),
]})
def a_mesh_is_refused(text, message):
    column, text = text.index("@") + 1, text.replace("@", "")
    write("a.obj", TRIANGLE + text)
    first, *rest = jitpipe("run", write("a", SHOW_MESH), status=2).stderr.splitlines()
    assert first.startswith(f"a.obj:4:{column}: error: ") and message in first, first
    assert_equal(rest, [text, " " * (column - 1) + "^"])


@case
def a_mesh_needs_faces():
    write("a.obj", TRIANGLE)
    assert "no faces" in jitpipe("run", write("a", SHOW_MESH), status=2).stderr


def png(depth, color_type, data, extras=(), width=2, interlace=0):
    """One row."""
    header = struct.pack(">IIBBBBB", width, 1, depth, color_type, 0, 0, interlace)
    chunks = [(b"IHDR", header), *extras, (b"IDAT", zlib.compress(b"\0" + data)), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(f">I4s{len(body)}sI", len(body), name, body, zlib.crc32(name + body))
        for name, body in chunks)


@cases({
    "one bit": (png(1, 0, b"\x40"), "0 0 0 255", "255 255 255 255"),
    "grey and alpha": (png(8, 4, b"\1\2\3\4"), "1 1 1 2", "3 3 3 4"),
    "16 bits": (png(16, 0, b"\x80\x80\x10\x10"), "128 128 128 255", "16 16 16 255"),
    "a palette": (png(4, 3, b"\x10", [(b"PLTE", b"\1\2\3\4\5\6"), (b"tRNS", b"\7")]),
                  "4 5 6 255", "1 2 3 7"),
    "linear gamma": (png(8, 2, b"\1\2\3\4\5\6", [(b"gAMA", struct.pack(">I", 100000))]),
                     "1 2 3 255", "4 5 6 255"),
    "interlaced": (png(8, 0, b"\5\0\6", interlace=1), "5 5 5 255", "6 6 6 255"),
})
def a_picture_is_read(contents, left, right):
    write("my pictures/a.png", contents)
    jitpipe("run", write("a", '[test]\ntexture file 0 RGBA8UI "my pictures\\a.png" # note\n'
                              f"fb tex 2d 0\nprobe rgba 0 0 {left}\nprobe rgba 1 0 {right}\n"))


@cases({
    "cut short": (png(8, 0, b"\1\2")[:45], "cut short"),
    "too wide": (png(8, 0, b"", width=16385), "past the limit of 16384"),
    "of another size": (png(8, 0, b"\1\2"), "the picture is 2 x 1, and the level 4 x 4"),
})
def a_picture_is_refused(contents, message):
    write("a.png", contents)
    write("a", "[test]\ntexture rgbw 0 (4, 4)\ntexture load 0 a.png\n")
    first = jitpipe("run", "a", status=2).stderr.splitlines()[0]
    assert first.startswith("a:3:") and message in first, first


@cases({"OBJ": ("mesh", "tests/shaders/geometry/square.obj"),
        "PNG": ("texture", "tests/shaders/textures/rgbw.png")})
def damaged_files_never_crash(command, sample):
    generator = random.Random(1)
    for number in range(200):
        data = bytearray((ROOT / sample).read_bytes())
        at = generator.randrange(len(data))
        data[at:at + generator.randrange(4)] = generator.choices(b"/\\-09 \n#f\xff", k=2)
        write(f"all/{number}", bytes(data))
        write(f"all/{number}.shader_test", f"[test]\n{command} 0 file {number}\n")
    result = subprocess.run([JITPIPE, "run", "all"], capture_output=True)
    assert_equal(result.returncode, 2)
    assert_equal(sum(map(int, result.stdout.splitlines()[-1].split()[::2])), 200)


main()
