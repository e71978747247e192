"""Every .shader_test below this folder and in examples/ is a case."""

from harness import ROOT, cases, jitpipe, main

FILES = [path for folder in ("tests/shaders", "examples")
         for path in sorted((ROOT / folder).rglob("*.shader_test"))]


@cases({path.relative_to(ROOT): (path,) for path in FILES})
def passes(path):
    assert any(word in path.read_text() for word in ("probe", "verify")), "the file checks nothing"
    assert jitpipe("run", path).stdout.endswith("\n1 passed, 0 failed\n")


main()
