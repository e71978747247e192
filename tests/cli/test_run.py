"""`run`: its files and folders, probes, exit status and pictures."""

import os
import pty
import struct
import subprocess
import zlib
from pathlib import Path
from xml.etree import ElementTree

from harness import JITPIPE, ROOT, assert_equal, case, cases, jitpipe, main, write

PASSING = "[test]\nprobe all rgba 0 0 0 0\n"
FAILING = "[test]\nprobe all rgba 0 0 0 1\n"


def predict(kind, left, above, corner):
    """The filters of PNG, section 9."""
    paeth = min((left, above, corner), key=lambda near: abs(left + above - corner - near))
    return (0, left, above, (left + above) // 2, paeth)[kind]


def read_png(path):
    """Rows of RGBA bytes, from the top."""
    data, chunks = Path(path).read_bytes()[8:], {}
    while data:
        size, name = struct.unpack(">I4s", data[:8])
        chunks[name] = chunks.get(name, b"") + data[8:8 + size]
        data = data[12 + size:]
    width, height, depth, color_type = struct.unpack(">IIBB", chunks[b"IHDR"][:10])
    assert_equal((depth, color_type), (8, 6))
    stream, rows = iter(zlib.decompress(chunks[b"IDAT"])), [[0] * (4 * width + 4)]
    for _ in range(height):
        kind, row, above = next(stream), [0] * 4, rows[-1]
        for at in range(4 * width):
            row.append((next(stream) + predict(kind, row[at], above[at + 4], above[at])) % 256)
        rows.append(row)
    return [row[4:] for row in rows[1:]]


@case
def folders_run_in_order_and_past_bad_files():
    write("all/c.SHADER_TEST", PASSING)
    write("all/b/inner.shader_test", FAILING)
    write("all/a.shader_test", "nonsense")
    write("all/._a.shader_test", "hidden")
    write("all/notes.txt", "no test")
    os.symlink("..", "all/b/loop")
    lines = jitpipe("run", "all/", "absent", write("last", PASSING), status=2).stdout.splitlines()
    assert_equal([line for line in lines if line.startswith(("PASS", "FAIL"))],
                 ["FAIL all/a.shader_test", "FAIL all/b/inner.shader_test",
                  "PASS all/c.SHADER_TEST", "FAIL absent", "PASS last"])
    assert_equal(lines[-1], "2 passed, 3 failed")


@case
def a_folder_without_tests_is_an_error():
    os.mkdir("empty")
    assert "empty: error: the folder holds no" in jitpipe("run", "empty", status=2).stderr


@case
def files_share_no_state():
    first = write("a", "[pixel shader]\nps_2_0\nmov oC0, c0\n[test]\nconstant ps 0 (1, 1, 1, 1)\n"
                       "tolerance 9 9 9 9\ndraw rect -1 -1 2 2\n")
    assert jitpipe("run", first, write("b", FAILING), write("c", PASSING),
                   status=1).stdout.endswith("\n2 passed, 1 failed\n")


@case
def each_failed_probe_prints_pixel_and_values():
    write("a", "[require]\nSIZE 4 4\n[test]\ndraw rect 0 0.5 1 0.5\nprobe all rgba 0 0 0 0\n"
               "tolerance bits 9\nprobe rgb 1 2 0.1 inf nan\n")
    assert_equal(jitpipe("run", "a", status=1).stdout.splitlines(), [
        "a:5: probe failed at pixel (2, 3)", "  expected:  0 0 0 0", "  observed:  1 1 1 1",
        "  tolerance: 0.01 0.01 0.01 0.01", "  2 of 16 pixels differ",
        "a:7: probe failed at pixel (1, 2)", "  expected:  0.1 inf nan", "  observed:  0 0 0",
        "  tolerance: 9 bits", "FAIL a", "0 passed, 1 failed"])


@cases({f"{row[1]} for {row[2]} within {row[0]}": row for row in [
    ("0.25 0 0 0", "1.25", "1", 0), ("0.25 9 9 9", "1.26", "1", 1),
    ("bits 10", "1025", "1024", 0), ("bits 10", "1025.1", "1024", 1),
    ("bits 10", "-1025", "-1024", 0), ("bits 0", "1e-30", "0", 1), ("bits 21", "-0", "0", 0),
    ("bits 1", "inf", "inf", 0), ("bits 1", "3e38", "inf", 1), ("bits 1", "-inf", "inf", 1),
    ("bits 1", "nan", "nan", 0), ("bits 1", "1", "nan", 1), ("9 9 9 9", "nan", "1", 1),
]})
def tolerance(limit, seen, expected, status):
    write("a", f"[require]\nFORMAT R32G32B32A32_FLOAT\n[test]\nclear color {seen} 0 0 0\nclear\n"
               f"tolerance {limit}\nprobe rgba 0 0 {expected} 0 0 0\n")
    jitpipe("run", "a", status=status)


@cases({" ".join(name.split()): (name,)
        for name in ("R8G8B8A8_UNORM", "R32G32B32A32_FLOAT", "RGBA8\nSAMPLES 4")})
def the_last_picture_is_saved_upright_though_a_probe_fails(name):
    write("b", f"[require]\nSIZE 2 2\nFORMAT {name}\n[test]\nclear color 2 0.2 -1 0.6\nclear\n"
               "draw rect -1 -1 1 1\nprobe all rgba 0 0 0 0\n")
    jitpipe("run", write("a", PASSING), "-o", "out.png", "b", status=1)
    assert_equal(read_png("out.png"), [[255, 51, 0, 153] * 2, [255] * 4 + [255, 51, 0, 153]])


@case
def bad_input_draws_and_writes_nothing():
    write("out.png", "old")
    result = jitpipe("run", write("a", FAILING + "probe rgb 250 0 0 0 0\n"), "-o", "out.png",
                     status=2)
    assert_equal(result.stdout, "FAIL a\n0 passed, 1 failed\n")
    assert_equal(Path("out.png").read_text(), "old")


@case
def an_unwritable_picture_is_an_error():
    result = jitpipe("run", write("a", PASSING), "-o", "absent/out.png", status=2)
    assert result.stderr.startswith("absent/out.png: error: cannot write")


@cases({"sRGB": ("SRGB8_ALPHA8", "0.2 0 1 0.2", [124, 0, 255, 51]),
        "integers": ("RGBA16I", "7 -1 300 255", [7, 0, 255, 255])})
def a_picture_keeps_its_encoding(name, color, expected):
    write("a", f"[require]\nSIZE 1 1\nFORMAT {name}\n[test]\nclear color {color}\nclear\n")
    jitpipe("run", "a", "-o", "out.png")
    assert_equal(read_png("out.png"), [expected])


@cases({row[0].split("\n")[-1]: row for row in [
    ("clear color 16777217 0 0 0\nclear\ntolerance 9 9 9 9\nprobe rgb 0 0 16777216 0 0",
     "pixel (0, 0)", "16777216 0 0", "16777217 0 0"),
    ("probe stencil 0 0 1", "pixel (0, 0)", "1", "0"),
    ("probe all depth 0.5", "pixel (0, 0)", "0.5", "1"),
    ("relative probe rect rgb (0, 0, 1, 1) (1, 0, 0)", "pixel (0, 0)", "1 0 0", "0 0 0"),
    ("buffer 3 data short 1 2 3\nprobe buffer 3 2 short 2 -3", "byte 4 of buffer 3", "-3", "3"),
    ("buffer 0 size 8\nprobe xfb buffer float 0 1 2.5", "byte 4 of buffer 0", "2.5", "0"),
    ("query 0 begin SAMPLES_PASSED\nquery 0 end\nprobe query 0 > 0", "a query", "more than 0", "0"),
    ("xfb draw arrays POINTS 0 2\nverify query_object PRIMITIVES_GENERATED 3", "a query", "3", "2"),
]})
def every_kind_of_probe_can_fail(commands, place, expected, observed):
    text = f"[require]\nSIZE 1 1\nFORMAT R32UI\ndepthbuffer DEPTH24_STENCIL8\n[test]\n{commands}"
    assert_equal(jitpipe("run", write("a", text), status=1).stdout.splitlines()[:3],
                 [f"a:{len(text.splitlines())}: probe failed at {place}",
                  f"  expected:  {expected}", f"  observed:  {observed}"])


@case
def shards_divide_the_files():
    names = [write(name, PASSING) for name in "abcde"]
    for shard, expected in {"1/2": "ace", "2/2": "bd", "1/1": "abcde", "6/7": "",
                            "5/99999999999999999999": "e"}.items():
        assert_equal(jitpipe("run", *names, "--shard", shard).stdout.splitlines(),
                     [f"PASS {name}" for name in expected] + [f"{len(expected)} passed, 0 failed"])


@case
def junit_is_well_formed_whatever_it_holds():
    name = os.fsdecode(b"\xff\xfe<&\"'>\x01\x1a\t\n\xc3\xa9\xe9\xed\xa0\x80\xef\xbf\xbf]]>")
    bad = "[test]\n<a&b>]]>\x02\uffff " + "é" * 200
    jitpipe("run", write("good", PASSING), write(name, FAILING), write("bad", bad),
            "--junit", "out.xml", status=2)
    suite = ElementTree.parse("out.xml").find("testsuite")
    assert_equal([suite.get(key) for key in ("tests", "failures", "errors")], ["3", "1", "1"])
    good, failed, broken = suite
    assert_equal((good.get("name"), len(good)), ("good", 0))
    assert "<&\"'>??\t\néé" in failed.get("name")
    assert "expected:  0 0 0 1" in failed.find("failure").text
    assert broken.find("error").get("message").startswith("bad:2:1: error: ")


@case
def markup_stays_text_in_junit():
    name, line = '"><b a="&amp;"><!-- ', "</error><i>&lt;<![CDATA["
    jitpipe("run", write(name, f"[test]\n{line}\n"), "--junit", "out.xml", status=2)
    root = ElementTree.parse("out.xml").getroot()
    assert_equal([node.tag for node in root.iter()],
                 ["testsuites", "testsuite", "testcase", "error"])
    assert_equal(root[0][0].get("name"), name)
    assert_equal(root[0][0][0].text.splitlines()[1], line)


@case
def a_name_forges_no_line_and_steers_no_terminal():
    result = jitpipe("run", write("a\nPASS b", FAILING), write("\x1b[2J", "bad"), status=2)
    assert_equal([line for line in result.stdout.splitlines() if not line.startswith(" ")],
                 ["a?PASS b:2: probe failed at pixel (0, 0)", "FAIL a?PASS b", "FAIL ?[2J",
                  "0 passed, 2 failed"])
    assert result.stderr.startswith("?[2J:1:1: error: ")


@case
def an_unwritable_report_is_an_error():
    result = jitpipe("run", write("a", PASSING), "--junit", "absent/out.xml", status=2)
    assert result.stderr.startswith("absent/out.xml: error: cannot write")
    assert_equal((result.stdout, os.listdir()), ("PASS a\n1 passed, 0 failed\n", ["a"]))


@case
def only_a_terminal_gets_progress():
    names = [write("a", FAILING), write("b", PASSING)]
    assert_equal(jitpipe("run", *names, status=1).stderr, "")
    screen, terminal = pty.openpty()
    subprocess.run([JITPIPE, "run", *names], stdout=subprocess.DEVNULL, stderr=terminal,
                   env=os.environ | {"TERM": "xterm"})
    os.write(terminal, b"$")
    shown = b""
    while not shown.endswith(b"$"):
        shown += os.read(screen, 1000)
    assert_equal(shown, b"[1/2, 0 failed] a\r\x1b[K[2/2, 1 failed] b\r\x1b[K$")


@cases({path.name: (path,) for path in sorted(ROOT.glob("examples/*.shader_test"))})
def is_the_same_on_any_number_of_threads(example):
    for threads in "127":
        jitpipe("run", example, "-o", threads, JITPIPE_THREADS=threads)
    assert Path("1").read_bytes() == Path("2").read_bytes() == Path("7").read_bytes()


main()
