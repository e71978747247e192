"""The limits of docs/limits.md: input past one is refused by name, in bounded memory and time."""

import os
import resource
import struct
import subprocess

from harness import JITPIPE, ROOT, assert_equal, case, cases, main, write

DRAW_SHADER = os.environ.get("DRAW_SHADER", ROOT / "build/tests/limits/draw_shader")
# A sanitizer reserves terabytes for its shadow, and is many times slower.
SANITIZED = any(name in JITPIPE.read_bytes() for name in [b"__asan_init", b"__tsan_init"])
MIB = 1 << 20
LOOP_LIMIT = 1 << 20
SMALL_STACK = "2048" if SANITIZED else "128"  # KiB


def cap():
    """Far above what any case needs, and far below what it would take without its limit."""
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (1536 * MIB,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (300 if SANITIZED else 30,) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def capped(*arguments, status):
    result = subprocess.run([JITPIPE, *arguments], capture_output=True, errors="replace",
                            text=True, preexec_fn=cap, env=os.environ | {"JITPIPE_THREADS": "2"})
    output = result.stdout + result.stderr
    assert result.returncode == status, (result.returncode, output[:1000])
    return output


def assert_refused(cause, *arguments):
    output = capped(*arguments, status=2)
    assert cause in output, output[:1000]


def lines(pattern, count):
    """The pattern for each number from 1, as {0}, with the one before it as {1}."""
    return "".join(pattern.format(number, number - 1) + "\n" for number in range(1, count + 1))


def glsl(before="", body="", red="1.0"):
    return (f"#version 130\nuniform float u;\n{before}\n"
            f"void main() {{ float x = u; {body} gl_FragColor = vec4({red}); }}\n")


def arb(body):
    return f"!!ARBfp1.0\nTEMP r;\n{body}\nMOV result.color, r;\nEND\n"


def tokens(*words):
    return struct.pack(f"<{len(words)}I", *words)


BOMB = "#define M0 x\n" + lines("#define M{0} M{1} M{1}", 40)
TWICE = "#define D(a) a a a a\n"
PAIRS = "struct S0 { float a; };\n" + lines("struct S{0} {{ S{1} a, b; }};", 60)
CALLS = "float f0(float a) { return a * a + u; }\n"
TABLE = "const float t[] = float[](" + lines("{0}.0,", 999) + "1000.0);"
CONSTANT_PAIRS = "struct S0 { float a; }; const S0 c0 = S0(1.0);" + lines(
    "struct S{0} {{ S{1} a, b; }}; const S{0} c{0} = S{0}(c{1}, c{1});", 16)
VS_3_0, END, NOP, REP, ENDREP = 0xfffe0300, 0xffff, 0, (0x01000026, 0xf0e40000), 0x27


@cases({
    "bytes": (lambda: "vs_1_1" + " " * 64 * MIB, "67108864 bytes"),
    "instructions": (lambda: "vs_3_0\n" + "nop\n" * (MIB + 1), "1048576 instructions"),
    "nesting": (lambda: "vs_3_0\n" + "rep i0\n" * 65 + "endrep\n" * 65, "nest 64 deep"),
    "recursion": (lambda: "vs_3_0\ncall l0\nret\nlabel l0\ncall l0\nret\n", "cannot recurse"),
    "calls that double": (
        lambda: "vs_3_0\ncall l40\nret\nlabel l0\nnop\nret\n"
        + lines("label l{0}\ncall l{1}\ncall l{1}\nret", 40), "with its calls expanded"),
    "temporaries": (lambda: "vs_4_0\ndcl_temps 4097\nret\n", "4096"),
    "array": (lambda: "vs_4_0\ndcl_indexableTemp x0[1000000000], 4\nret\n", "4096"),
    "parentheses": (lambda: "vs_1_1\nmov r0, c[" + "(" * MIB, "expected"),
    "include depth": (lambda: '#include "shader"\n', "32 deep"),
    "#if depth": (lambda: "#if 1\n" * 65, "nest 64 deep"),
    "#if operators": (lambda: "#if " + "!" * MIB + "1\n#endif\n", "no integer expression"),
    "macros that double": (lambda: BOMB + "M40", "expand to 67108864 bytes"),
    "macro depth": (lambda: lines("#define M{0} M{1}", 65) + "M65", "nest 64 deep"),
    "macro parameters": (lambda: f"#define M({'a,' * 64}a)", "64 parameters"),
    "bytecode bytes": (lambda: tokens(VS_3_0) + bytes(64 * MIB), "67108864 bytes"),
    "bytecode instructions": (lambda: tokens(VS_3_0) + tokens(NOP) * (MIB + 1) + tokens(END),
                              "1048576 instructions"),
    "bytecode nesting": (lambda: tokens(VS_3_0, *REP * 65, *[ENDREP] * 65, END), "nest 64 deep"),
})
def direct3d_refuses(make, cause):
    assert_refused(cause, "compile", write("shader", make()))


@case
def includes_that_double_are_refused():
    write("0.h", "")
    for number in range(1, 31):
        write(f"{number}.h", f'#include "{number - 1}.h"\n' * 2)
    assert_refused("4096", "compile", "30.h")


@cases({
    "bytes": (lambda: glsl(" " * 8 * MIB), "8388608 bytes"),
    "tokens": (lambda: glsl(body=";" * MIB), "1048576 tokens"),
    "parentheses": (lambda: glsl(red="(" * 100000 + "x" + ")" * 100000), "nest 256 deep"),
    "braces": (lambda: glsl(body="{" * 100000 + "}" * 100000), "nest 256 deep"),
    "unmatched braces": (lambda: glsl("struct S " + "{ )" * 100000), "nest 256 deep"),
    "else if": (lambda: glsl(body=lines("if (x == {0}.0) x = u; else", 300) + ";"), "nest"),
    "sum": (lambda: glsl(red="x" + "+x" * 200000), "4096 operators deep"),
    "sums in brackets": (lambda: glsl(red="(" * 100 + "x" + ("+x" * 2000 + ")") * 100),
                         "4096 operators deep"),
    "sequence": (lambda: glsl(body="x" + ",x" * 200000 + ";"), "4096 operators deep"),
    "swizzles": (lambda: glsl(red="gl_Color" + ".yxzw" * 200000), "4096 operators deep"),
    "#if depth": (lambda: glsl("#if 1\n" * 65), "nest 64 deep"),
    "#if operators": (lambda: glsl("#if " + "!" * MIB + "1\n#endif"), "4096 operators"),
    "macros that double": (lambda: glsl(BOMB, red="M40"), "macros may"),
    "macros in #if": (lambda: glsl(BOMB + "#if M40\n#endif"), "macros may"),
    "macros in an unused argument": (lambda: glsl(BOMB + "#define F(a) x", red="F(M40)"),
                                     "macros may"),
    "macros by a pasted name": (lambda: glsl(BOMB + "#define F(a) M ## a", red="F(40)"),
                                "macros may"),
    "macros under a predefined one": (
        lambda: glsl(f"#if __VERSION__ > 100\n{BOMB}#endif", red="M40"), "macros may"),
    "macros that another branch would replace": (
        lambda: glsl(f"{BOMB}#ifndef GL_ES\n#define A M40\n#else\n#define A x\n#endif", red="A"),
        "macros may"),
    "macros under an extension that only glslang has": (
        lambda: glsl(f"#ifndef GL_ARB_gpu_shader5\n{BOMB}#endif", red="M40"), "macros may"),
    "arguments that double": (lambda: glsl(TWICE, red="D(\n" * 30 + "x" + ")" * 30), "macros may"),
    "arguments of a second name": (
        lambda: glsl(TWICE + "#define E D", red="E(" * 30 + "x" + ")" * 30), "macros may"),
    "macro depth": (lambda: glsl("#define F(a) a", red="F(" * 100000 + "x" + ")" * 100000),
                    "macros may nest 64 deep"),
    "array": (lambda: glsl("float a[1000000000], b[1000000000];", red="a == b"),
              "262144 elements"),
    "array of a computed size": (
        lambda: glsl("const int N = 1 << 15; float a[N * N], b[N * N];", red="a == b"),
        "262144 elements"),
    "array sized by a second constant": (
        lambda: glsl("const int M = 1 << 15, N = M * M; float a[N], b[N];", red="a == b"),
        "262144 elements"),
    "arrays in all": (
        lambda: glsl(body=lines("float a{0}[200000]; a{0}[int(x)] = u; x = a{0}[1];", 1000)),
        "4194304 components"),
    "array sized by a function": (lambda: glsl("float a[int(exp2(30.0))];", red="a[int(x)]"),
                                  "262144 components"),
    "array sized by an index": (lambda: glsl("float a[];", red="a[1000000000]"),
                                "262144 elements"),
    "structs that double": (lambda: glsl(PAIRS + "uniform S60 s;"), "262144 elements"),
    "struct depth": (
        lambda: glsl("struct S0 { float a; };" + lines("struct S{0} {{ S{1} a; }};", 64)),
        "nest 64 deep"),
    "uniforms": (lambda: glsl("uniform vec4 a[4097];", red="a[int(x)]"), "16384 uniform"),
    "uniforms that nothing reads": (
        lambda: glsl("#extension GL_ARB_uniform_buffer_object : require\nstruct S { float a; };"
                     + lines("uniform B{0} {{ S s{0}[4000]; }};", 5000)), "262144 active"),
    "branches": (lambda: glsl(body="if (u > 0.0) x++;" * 50000), "16384 branches"),
    "cases": (lambda: glsl(body="switch (int(x)) {" + lines("case {0}:", 100000) + "x++; }"),
              "16384 branches"),
    "constants": (lambda: glsl(body=lines("x += {0}.0;", 150000)), "distinct constants"),
    "constants that are folded": (
        lambda: glsl(body="".join(lines(f"x += {k}.0 / {{0}}.0;", 350) for k in range(350))),
        "distinct constants"),
    "uses of a table": (lambda: glsl(TABLE, "x = t[int(x)];" * 50000), "large constant arrays"),
    "constants that double": (lambda: glsl(CONSTANT_PAIRS, "{ const S15 s = c16.a; }" * 300),
                              "large constant arrays"),
    "members": (lambda: glsl("struct S {" + lines("float m{0};", 16000) + "}; uniform S s;",
                             "x += s.m16000;" * 100000), "members in a struct"),
    "types": (lambda: glsl(body=lines("struct S{0} {{ float m; }} s{0}; s{0}.m = x;", 50000)),
              "array types"),
    "overloads": (
        lambda: glsl(lines("void f(float a[{0}]) {{}}", 2000) + "void f(float a) {}",
                     "f(1);" * 100000), "overloads"),
    "calls": (lambda: glsl(lines("void f{0}() {{}}", 50000), lines("f{0}();", 50000)),
              "distinct functions"),
    "calls of later functions": (
        lambda: glsl(lines("void f{0}();", 4000) + "void f0() {"
                     + lines("f{0}(); }} void f{0}() {{", 4000) + "}", "f0();"),
        "distinct functions"),
    "comparisons": (lambda: glsl("float a[20000], b[20000];", "x += float(a == b);" * 10000),
                    "comparisons"),
    "calls that double": (
        lambda: glsl(CALLS + lines("float f{0}(float a) {{ return f{1}(f{1}(a)); }}", 40),
                     red="f40(x)"), "4194304 operations"),
    "call depth": (
        lambda: glsl(CALLS + lines("float f{0}(float a) {{ return f{1}(a); }}", 300),
                     red="f300(x)"), "nest"),
    "ARB instructions": (lambda: arb("ADD r, r, r;" * 16384), "16384 instructions"),
    "ARB temporaries": (lambda: arb(lines("TEMP t{0};", 1024)), "1024 temporaries"),
    "ARB parameters": (lambda: arb(lines("PARAM p{0} = {0};", 4097)), "4096 parameters"),
    "ARB bindings": (lambda: arb(lines("PARAM p{0}[] = {{program.local[0..4095]}};", 10000)),
                     "131072 bindings"),
})
def opengl_refuses(make, cause):
    assert_refused(cause, "exec", DRAW_SHADER, write("shader", make()), SMALL_STACK)


@cases({
    "a table used often": (glsl(TABLE, "x = t[int(x)];" * 100, red="x"), 100),
    "large arrays compared by element": (
        glsl("uniform float a[4000], b[4000];", "x += float(a[int(u)] == b[1]);" * 1000, red="x"),
        1000),
    "a long table": (glsl(f"const float a[] = float[]({'-1.0,' * 5000} 7.0);",
                          red="a[int(x) + 5000]"), 7),
    "macros that are skipped": (glsl(f"{BOMB}#if 0\nM40\n#endif\n/* M40 */ // M40"), 1),
    "deep macros": (glsl("#define F(a) (a + 1.0)", red="F(" * 30 + "x" + ")" * 30), 30),
    "many ARB parameters": (arb(lines("ADD r, r, {0};", 1000)), 1000 * 1001 // 2),
    "an endless loop": (glsl(body="while (u == 0.0) x += 1.0;", red="x"), LOOP_LIMIT),
    "endless loops in each other": (
        glsl(body="do { for (;;) { x += 1.0; if (u > 0.0) break; } } while (u == 0.0);", red="x"),
        LOOP_LIMIT - 1),
})
def opengl_draws(text, red):
    assert_equal(float(capped("exec", DRAW_SHADER, write("shader", text), SMALL_STACK,
                              status=0)), red)


DEEP = {
    "a long sum": (glsl(red="x" + "+1.0" * 4000), 4000),
    "brackets": (glsl(red="(1.0+" * 250 + "x" + ")" * 250), 250),
    "conditions": (glsl(body="if (u < x + 1.0) { x++;" * 200 + "}" * 200, red="x"), 200),
    "calls": (glsl(CALLS + lines("float f{0}(float a) {{ return f{1}(a) + 1.0; }}", 200),
                   red="f200(x)"), 200),
    "the most loops": (glsl(body="while (u > x);" * 16384), 1),
}


# With a little over 6 MiB, the least that it trusts, jitpipe compiles on the caller's stack.
@cases({f"{name} on {size} KiB": (*shader, size) for name, shader in DEEP.items()
        for size in [SMALL_STACK, "6200"]})
def opengl_has_the_stack_for(text, red, size):
    assert_equal(float(capped("exec", DRAW_SHADER, write("shader", text), size, status=0)), red)


ENDLESS = {
    "model 3": "ps_3_0\ndefi i0, 255, 0, 0, 0\ndef c0, 1, 0, 0, 0\nmov r0, c0.y\n" + "rep i0\n" * 4
               + "add r0, r0, c0.x\n" + "endrep\n" * 4 + "min oC0, r0, c0.x\n",
    "model 4": "ps_4_0\ndcl_output o0.xyzw\ndcl_temps 1\nmov r0, l(0.0)\nloop\n"
               "add r0, r0, l(1.0, 1.0, 1.0, 1.0)\nendloop\nmov o0, r0\nret\n",
}


@cases({f"{model} as {form}": (text, form) for model, text in ENDLESS.items()
        for form in ["text", "bytecode"]})
def a_direct3d_loop_ends(text, form):
    write("text", text)
    capped("asm", "text", "-o", "bytecode", status=0)
    capped("run", write("loop.shader_test",
                        f"[require]\nSIZE 2 2\n[pixel shader file]\n{form}\n"
                        "[test]\ndraw rect -1 -1 2 2\nprobe all rgba 1 1 1 1\n"), status=0)


@cases({
    "surface size": ("[require]\nSIZE 16385 1\n[test]\n", "16384"),
    "texture size": ("[test]\ntexture rgbw 0 (16385, 1)\n", "16384"),
    "shaders": (lines("[pixel shader s{0}]\nps_1_1\nmov r0, v0", 1025) + "[test]\n", "1024"),
    "an endless shader file": ("[pixel shader file]\n/dev/zero\n[test]\n", "too large"),
    "OBJ index": ("[test]\nmesh 0 file index.obj\n", "there is no v 99999999999999999999"),
})
def a_test_file_refuses(text, cause):
    write("index.obj", "v 0 0 0\nf 1 1 99999999999999999999\n")
    assert_refused(cause, "run", write("limit.shader_test", text))


@case
def a_mesh_of_too_many_triangles_is_refused():
    write("fans.obj", "v 0 0 0\n" + ("f" + " 1" * 1002 + "\n") * 20000)
    assert_refused("4194304 triangles", "run",
                   write("mesh.shader_test", "[test]\nmesh 0 file fans.obj\n"))


main()
