"""Usage, `info` and `compile`."""

import re

from harness import JITPIPE, ROOT, assert_equal, case, cases, execute, jitpipe, main, write

SHADER = "ps_2_0\ndcl t0\nexp r0, t0.x\nmov oC0, r0\n"


@case
def every_subcommand_has_help_and_a_manual():
    listing = jitpipe("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    names = [line.split()[0] for line in listing.splitlines()]
    assert {"run", "compile", "info"} <= set(names)
    for name in names:
        assert jitpipe(name, "--help").stdout.startswith(f"Usage: jitpipe {name}")
        assert_equal(jitpipe("help", name).stdout, jitpipe(name, "-h").stdout)
        assert f"## {name}\n" in (ROOT / "docs/command-line.md").read_text(), name


@case
def every_test_file_command_is_in_the_manual():
    manual = (ROOT / "docs/test-files.md").read_text().replace("\\|", "|")
    forms = re.findall(r"^  (\w.*)\n      \w", jitpipe("run", "--help").stdout, re.MULTILINE)
    assert "draw rect [ortho] x y w h" in forms
    assert_equal([form for form in forms if f"`{form}`" not in manual], [])
    kinds = dict(re.findall(r"^  (\w+): (\S+)$", jitpipe("run", "--help").stdout, re.MULTILINE))
    del kinds["distance"]  # the manual gives these as a range
    assert_equal([name for names in kinds.values() for name in names.split("|")
                  if f"`{name}`" not in manual], [])


@case
def the_man_page_has_every_command_in_words_that_fit_a_line():
    page = execute(ROOT / "src/gallium/frontends/cli/generate_manual.py", JITPIPE).stdout
    assert ".SH JITPIPE EXEC\n" in page and "\n.TP\n.B \\&SIZE w h\n\\&Set the picture" in page
    assert_equal([word for word in re.split(r"\s|\\:", page) if len(word) > 60], [])


@case
def only_a_command_that_draws_needs_a_screen():
    assert_equal(jitpipe("exec", "echo", "-h", JITPIPE_THREADS="two").stdout, "-h\n")
    jitpipe("disasm", write("a.asm", SHADER), JITPIPE_THREADS="two")


@case
def info_follows_the_environment():
    lines = jitpipe("info", JITPIPE_THREADS="7", JITPIPE_CACHE_DIR="/some/where").stdout
    info = dict(line.split(": ") for line in lines.splitlines())
    assert_equal(jitpipe("--version").stdout, f"jitpipe {info['version']}\n")
    assert_equal((info["threads"], info["cache folder"]), ("7", "/some/where"))
    assert "sse4.1" in info["CPU features"]
    assert_equal(info["vector width"], "16" if "avx512" in info["CPU features"] else "8")
    assert "JITPIPE_THREADS is 'two'" in jitpipe("info", status=2, JITPIPE_THREADS="two").stderr
    assert "interpret" in jitpipe("info", JITPIPE_DEBUG="help").stderr


@cases({words or "nothing": (words.split(), message) for words, message in [
    ("", "no command given"),
    ("draw", "there is no command 'draw'"),
    ("--draw", "there is no option '--draw'"),
    ("run", "run needs a FILE"),
    ("run a -o", "-o needs a value"),
    ("run a --output=", "--output needs a value"),
    ("run a -x", "run has no option '-x'"),
    ("run --help=me", "--help takes no value"),
    ("help draw", "there is no command 'draw'"),
    ("run a --fast", "run has no option '--fast'"),
    ("run -o a.shader_test b", "-o names the PNG file to write, and 'a.shader_test' is a test"),
    ("run --junit a.shader_test b",
     "--junit names the XML file to write, and 'a.shader_test' is a test"),
    *[(f"run a --shard {shard}", f"--shard takes I/N with I from 1 to N, not '{shard}'")
      for shard in ("0/2", "3/2", "1", "1/", "/2", "1/2x", "1/0")],
    ("compile a b", "'b' is one argument too many for compile"),
    ("compile a --emit elf", "--emit takes ir|llvm|asm, not 'elf'"),
    ("info a", "'a' is one argument too many for info"),
]})
def bad_usage_is_named(words, message):
    result = jitpipe(*words, status=2)
    assert_equal((result.stdout, result.stderr.splitlines()[0]), ("", f"jitpipe: error: {message}"))


def register_type():
    info = jitpipe("info").stdout
    return f"<{16 if 'avx512' in info else 8 if 'avx2' in info else 4} x float>"


@cases({"ir": ("ir", "fma"), "llvm": ("llvm", register_type()), "asm": ("asm", "mm0")})
def compile_prints_code_with_exp_in_line(stage, mark):
    listing = jitpipe("compile", write("a.asm", SHADER), "--emit", stage).stdout
    assert mark in listing and "exp2f" not in listing, listing


@case
def compile_is_silent_without_emit():
    assert_equal(jitpipe("compile", write("a.asm", SHADER.encode("utf-16"))).stdout, "")


@case
def compile_places_errors():
    lines = jitpipe("compile", write("a.asm", "ps_2_0\n\texpp r0, c0.x\n"), status=2).stderr
    assert lines.startswith("a.asm:2:2: error: ") and lines.endswith("\n\texpp r0, c0.x\n\t^\n")
    assert jitpipe("compile", "b.asm", status=2).stderr.startswith("b.asm: error: cannot read")


@case
def lost_output_is_an_error():
    result = execute("sh", "-c", '"$0" info > /dev/full', JITPIPE, status=2)
    assert "cannot write to standard output" in result.stderr


main()
