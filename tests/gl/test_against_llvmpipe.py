"""Runs each OpenGL scene on jitpipe and on llvmpipe, and compares what the two observe."""

import os
import subprocess
from pathlib import Path

from harness import ROOT, assert_equal, cases, jitpipe, main

GL_SCENES = os.environ.get("GL_SCENES", ROOT / "build/tests/gl/gl_scenes")
SCENES = ["formats", "client_types", "pixel_store", "compression", "levels", "texture_errors",
          "es_formats", "framebuffers", "layers", "blits", "copies", "multisampling", "buffers",
          "queries", "legacy_formats", "legacy_targets", "legacy_parameters",
          "legacy_rectangles", "legacy_transfer"]


def run_on_llvmpipe(scene):
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith("__EGL_VENDOR")}
    environment.update(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe",
                       MESA_SHADER_CACHE_DISABLE="true",
                       ASAN_OPTIONS="detect_leaks=0", TSAN_OPTIONS="report_bugs=0")
    return subprocess.run([GL_SCENES, scene], env=environment, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def difference(ours, theirs):
    label, error, tolerance, values = ours.split("|")
    _, their_error, _, their_values = theirs.split("|")
    if error != their_error:
        return f"{label}: error {error}, but llvmpipe has {their_error}"
    for index, (value, expected) in enumerate(zip(values.split(), their_values.split())):
        if not abs(float(value) - float(expected)) <= float(tolerance):
            return f"{label}: value {index} is {value}, but llvmpipe has {expected}"
    return None


@cases({scene: (scene,) for scene in SCENES})
def matches_llvmpipe(scene):
    renderer, *ours = jitpipe("exec", GL_SCENES, scene).stdout.splitlines()
    reference, *theirs = run_on_llvmpipe(scene).splitlines()
    assert "jitpipe" in renderer and "llvmpipe" in reference and ours
    assert_equal(len(ours), len(theirs))
    differences = list(filter(None, map(difference, ours, theirs)))
    assert not differences, "\n".join(differences)


@cases({scene: (scene,) for scene in ["levels", "layers", "multisampling"]})
def gives_the_same_bits_every_way(scene):
    def run(flags="compile", **environment):
        return jitpipe("exec", GL_SCENES, scene, JITPIPE_DEBUG=flags, **environment).stdout

    expected, cache = run(), Path("cache").resolve()
    for flags in ["", "interpret", "compile,noopt", "compile,width8", "compile,width16"]:
        assert_equal(run(flags), expected)
    for threads in ["1", "7"]:
        assert_equal(run(JITPIPE_THREADS=threads), expected)
    assert_equal(run(JITPIPE_CACHE_DIR=str(cache)), expected)
    assert_equal(run("", JITPIPE_CACHE_DIR=str(cache)), expected)
    entries = [path for path in cache.rglob("*") if path.is_file()]
    assert entries
    for path in entries:
        path.write_bytes(path.read_bytes()[:-1] + b"?")
    assert_equal(run(JITPIPE_CACHE_DIR=str(cache)), expected)


main()
