"""Nothing needs more than SSE4.1: QEMU stops at an instruction that its processor lacks."""

import os

from harness import ROOT, case, cases, execute, jitpipe, main

JITPIPE = os.environ["JITPIPE"]
PENRYN = ["qemu-x86_64", "-cpu", "Penryn"]


@cases({flags: (flags,) for flags in ["compile", "interpret"]})
def a_scene_draws(flags):
    result = execute(*PENRYN, JITPIPE, "run", ROOT / "examples/gaussian-glow.shader_test",
                     JITPIPE_DEBUG=flags)
    assert result.stdout.endswith("1 passed, 0 failed\n")


@case
def opengl_draws():
    output = jitpipe("exec", *PENRYN, os.environ["GL_PROGRAM"]).stdout
    assert "\nok 1 " in output and "not ok" not in output


@case
def an_older_processor_is_refused():
    result = execute("qemu-x86_64", "-cpu", "core2duo", JITPIPE, "info", status=2)
    assert "lacks SSE4.1" in result.stderr


main()
