"""The cases of one Windows program pass on jitpipe's d3d9.dll, and on Wine's own as a check.

They pass on jitpipe's again with each allocation failing in turn."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import JITPIPE, ROOT, assert_equal, case, cases, main

sys.path.append(str(ROOT / "scripts"))
from wine_session import copy_with_jitpipe, wine_session  # noqa: E402

PROGRAM = os.environ["D3D9_TESTS"]
ENDINGS = ["return_from_main", "exit_while_a_thread_draws", "free_with_a_device",
           "free_and_load_again"]
WRONG_IN_WINE = {
    # Its Reset() keeps the number of back buffers, and overlooks additional swap chains.
    "back_buffers_move_up",
    "additional_swap_chain",
    # Its front buffer reads as black here.
    "front_buffer_is_converted",
    # It finds no FVF for a declaration.
    "vertex_formats",
    # It misreads UDEC3 and DEC3N.
    "ten_bit_vertices",
    # It ignores D3DRS_LASTPIXEL.
    "last_pixel_of_a_line",
    # It interpolates the distance, and finds the factor at each pixel.
    "vertex_fog_interpolates_factors",
    # Its draws see later writes to a dynamic buffer in system memory.
    "system_memory_is_read_at_the_draw",
    # Its red is (239, 14, 15), as if luma ran from 0 to 255.
    "yuv_stretches_as_rgb",
    # It has neither matrix indices nor tweening.
    "indexed_blending",
    "indices_packed_as_a_color",
    "a_matrix_never_set_is_the_identity",
    "indexed_blending_of_normals",
    "tweening",
    # It interpolates that depth with perspective.
    "table_fog_depth_has_no_perspective",
    # Its results are not the documented ones.
    "process_vertices_to_clip_space",
    # It computes in the caller's mode, and sets single precision as if the program had 32 bits.
    "float_mode_changes_no_result",
    "a_new_device_keeps_the_float_mode",
}


def output_of(*command, **environment):
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=400,
                            env=os.environ | environment)
    return result.stdout.splitlines() + [f"status {result.returncode}"]


def run_on(driver, program, names, **environment):
    """One process runs all the cases, since starting it takes longer than they do."""
    lines = output_of("wine", program, *names, **environment)

    @cases({f"{driver}: {name}": (name,) for name in names})
    def passes_on(name):
        assert f"ok {name}" in lines, [line for line in lines if not line.startswith("ok")]

    @cases({driver: ()})
    def loads_and_ends_cleanly_on():
        assert_equal(("jitpipe" in lines[0], lines[-1]), (driver != "wined3d", "status 0"))

    return lines


def run_with_faults(program, names):
    """The allocator knows what it may fail by name, so the DLL is first loaded under such a one."""
    alias = Path(program).with_name("libjitpipe.so")
    alias.symlink_to(alias.with_name("d3d9.dll"))
    lines = run_on("faults", program, names, LD_PRELOAD=f"{os.environ['D3D9_FAULTS']}:{alias}",
                   JITPIPE_THREADS="1", JITPIPE_DEBUG="interpret")

    @case
    def allocations_were_made_to_fail():
        word, count = lines[-2].split()
        assert word == "faults" and int(count) > len(names), lines[-2]


def check_endings(program):
    @cases({way: (way,) for way in ENDINGS})
    def ends_with_work_under_way(way):
        assert_equal(output_of("wine", program, way, JITPIPE_THREADS="4"), ["status 7"])


@case
def wined3d_draws_the_exp_example_on_jitpipe_opengl():
    lines = output_of(JITPIPE, "exec", "wine", PROGRAM, "directx8_exp_example",
                      JITPIPE_CACHE_DIR=os.path.abspath("cache"))
    assert_equal(lines[1:], ["ok directx8_exp_example", "status 0"])
    # wined3d hides its driver's name, but only jitpipe fills this.
    assert any(path.is_file() for path in Path("cache").rglob("*"))


with wine_session(JITPIPE.parent), TemporaryDirectory() as folder:
    *everything, status = output_of("wine", PROGRAM)
    assert_equal(status, "status 0")
    ours = copy_with_jitpipe(JITPIPE.parent, PROGRAM, folder)
    run_on("jitpipe", ours, everything)
    run_with_faults(ours, everything)
    check_endings(shutil.copy(os.environ["D3D9_ENDINGS"], folder))
    run_on("wined3d", PROGRAM, [name for name in everything if name not in WRONG_IN_WINE])
    main()
