"""What `meson install` leaves is enough to run the program and to build on the library."""

import json
import os
import re
import shlex
import tempfile
from pathlib import Path

from harness import ROOT, assert_equal, case, execute, main, write

BUILD = os.environ.get("BUILD_FOLDER", ROOT / "build")
INSTALLED = tempfile.TemporaryDirectory()


def installed(pattern):
    (path,) = Path(INSTALLED.name).rglob(pattern)
    return path


def exports(library):
    lines = execute("nm", "-D", "--defined-only", installed(library)).stdout.splitlines()
    return [line.split()[-1] for line in lines]


def flags(*kinds):
    return shlex.split(execute("pkg-config", *kinds, "jitpipe",
                               PKG_CONFIG_PATH=str(installed("jitpipe.pc").parent),
                               PKG_CONFIG_SYSROOT_DIR=INSTALLED.name).stdout)


@case
def the_program_runs():
    result = execute(installed("bin/jitpipe"), "run", ROOT / "examples/gaussian-glow.shader_test")
    assert result.stdout.endswith("1 passed, 0 failed\n")


@case
def the_example_builds_and_draws_a_gaussian():
    execute("cc", ROOT / "examples/glow.c", *flags("--cflags", "--libs"), "-o", "glow")
    execute("sh", "-c", "./glow > glow.ppm", LD_LIBRARY_PATH=str(installed("libjitpipe.so").parent))
    *header, pixels = Path("glow.ppm").read_bytes().split(b"\n", 3)
    assert_equal((header, len(pixels)), ([b"P6", b"256 256", b"255"], 256 * 256 * 3))
    for index, seen in enumerate(pixels):
        x, y = (index // 3 % 256 - 127.5) / 128, (index // 768 - 127.5) / 128
        assert abs(seen - 255 * 2 ** ((-4, -10, -24)[index % 3] * (x * x + y * y))) < 0.51, index


@case
def the_manual_describes_each_command():
    manual = installed("man1/jitpipe.1").read_text()
    for words in ["JITPIPE RUN", "JITPIPE EXEC", "JITPIPE D3D9", "junit", "JITPIPE_THREADS"]:
        assert words in manual, words


@case
def each_header_stands_alone_in_c_and_cxx():
    for header in sorted((ROOT / "include/jitpipe").glob("*.h")):
        write("user.c", f"#include <jitpipe/{header.name}>\n")
        for compiler in ("cc", "c++"):
            execute(compiler, "-fsyntax-only", "-Wall", "-Werror", *flags("--cflags"), "user.c")


@case
def the_library_exports_only_its_api():
    names = exports("libjitpipe.so")
    assert "pipe_draw" in names
    assert_equal([name for name in names if not name.startswith("pipe_")], [])


@case
def the_opengl_libraries_export_only_their_apis():
    assert_equal(exports("libEGL_jitpipe.so.0"), ["__egl_Main"])
    assert_equal(exports("libGLX_jitpipe.so.0"), ["__glx_Main"])
    names = exports("libOSMesa.so.8")
    assert {"OSMesaMakeCurrent", "glBegin", "glActiveTextureARB"} <= set(names)
    assert_equal([name for name in names if not re.match("OSMesa|gl[A-Z]", name)], [])


@case
def glx_and_osmesa_are_in_a_folder_of_their_own():
    for library in ("libGLX_jitpipe.so.0", "libOSMesa.so.8"):
        assert_equal(installed(library).parent.name, "jitpipe")


@case
def the_vendor_file_names_the_library_and_displaces_no_driver():
    vendor_file = installed("*.json")
    assert_equal(vendor_file.parent.name, "jitpipe")
    library = json.loads(vendor_file.read_text())["ICD"]["library_path"]
    assert_equal(Path(INSTALLED.name + library), installed("libEGL_jitpipe.so.0"))


execute("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", INSTALLED.name)
main()
