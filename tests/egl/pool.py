#!/usr/bin/python3
"""Draws through EGL before, in and after a multiprocessing pool, and prints the reds it reads."""

import multiprocessing
import sys

import moderngl

VERTEX_SHADER = """#version 330
void main() { gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }"""


def open_context():
    gl = moderngl.create_context(standalone=True, backend="egl", require=330)
    assert "jitpipe" in gl.info["GL_RENDERER"]
    return gl


def draw(gl, red):
    source = f"#version 330\nout vec4 color; void main() {{ color = vec4({red}.0 / 255); }}"
    target = gl.simple_framebuffer((128, 128))
    target.use()
    program = gl.program(vertex_shader=VERTEX_SHADER, fragment_shader=source)
    gl.vertex_array(program, []).render(vertices=3)
    (seen,) = set(target.read(components=1))
    return seen


def draw_anew(red):
    return draw(open_context(), red)


if __name__ == "__main__":
    parent = open_context()
    before = draw(parent, 10)
    with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
        workers = pool.map_async(draw_anew, [20, 30, 40, 50]).get(timeout=100)
    print(before, workers, draw(parent, 60))
