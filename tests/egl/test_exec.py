"""`jitpipe exec`, and whole programs under it."""

import os
from pathlib import Path

from harness import ROOT, assert_equal, case, cases, jitpipe, main

EGL_TESTS = os.environ.get("EGL_TESTS", ROOT / "build/tests/egl/egl_tests")


def run_python(*arguments):
    """Python lacks the runtime that an instrumented library needs, and leaks by design."""
    runtime = os.environ.get("SANITIZER_RUNTIME")
    environment = {"LD_PRELOAD": runtime, "LSAN_OPTIONS": "detect_leaks=0"} if runtime else {}
    return jitpipe("exec", *arguments, **environment)


@case
def options_and_status_are_the_programs():
    result = jitpipe("exec", "sh", "-c", 'echo "$@"; exit 7', "sh", "--help", "-h", status=7)
    assert_equal(result.stdout, "--help -h\n")


@case
def a_missing_program_is_named():
    assert "cannot run ./absent" in jitpipe("exec", "./absent", status=2).stderr
    assert "exec needs a PROGRAM" in jitpipe("exec", status=2).stderr


@case
def a_program_may_exit_during_a_compile():
    for threads in "1248":
        result = jitpipe("exec", EGL_TESTS, "leave-work-under-way", JITPIPE_THREADS=threads)
        assert_equal(result.stderr, "")


@case
def the_moderngl_example_draws_its_rings():
    result = run_python(ROOT / "examples/rings.py", "rings.ppm")
    assert "jitpipe" in result.stdout
    *header, pixels = Path("rings.ppm").read_bytes().split(b"\n", 3)
    assert_equal(header, [b"P6", b"640 480", b"255"])
    assert_equal(pixels[:3], bytes([13, 18, 31]))  # the clear colour
    assert len({pixels[index:index + 3] for index in range(0, len(pixels), 3)}) > 1000


@case
def the_pyopengl_example_lights_its_sphere_through_osmesa():
    assert "jitpipe" in run_python(ROOT / "examples/sphere.py", "sphere.ppm").stdout
    pixels = Path("sphere.ppm").read_bytes().split(b"\n", 3)[3]
    for row in range(48, 176, 8):
        up = (127.5 - row) / 128 * 1.25
        lambert = 0.6 * up + 0.8 * (1 - up * up) ** 0.5
        assert abs(pixels[(row * 256 + 128) * 3] - 255 * (0.04 + 0.9 * lambert)) < 2, row


@cases({method: (method,) for method in ("fork", "spawn")})
def the_workers_of_a_pool_draw_after_their_parent(method):
    assert_equal(run_python(ROOT / "tests/egl/pool.py", method).stdout, "10 [20, 30, 40, 50] 60\n")


main()
