#!/usr/bin/python3
"""Draws lit, fogged rings with moderngl. Usage: jitpipe exec examples/rings.py [OUT.ppm]"""

import math
import sys
from array import array
from pathlib import Path

import moderngl  # type: ignore

SIZE = 640, 480
STEPS = 48

VERTEX_SHADER = """
#version 330 core
uniform float aspect;
in vec2 angles;
out vec3 normal, position, tint;

mat2 turn(float angle) { return mat2(cos(angle), sin(angle), -sin(angle), cos(angle)); }

void main() {
    float link = float(gl_InstanceID);
    vec3 spoke = vec3(cos(angles.x), sin(angles.x), 0);
    normal = spoke * cos(angles.y) + vec3(0, 0, sin(angles.y));
    position = spoke + 0.24 * normal + vec3(1.45 * link, 0, 0);
    mat2 twist = turn(1.57 * link + 0.6), swing = turn(-0.9);
    normal.yz = twist * normal.yz;
    position.yz = twist * position.yz;
    normal.xz = swing * normal.xz;
    position.xz = swing * position.xz;
    position += vec3(-1.3, 0, -5);
    tint = 0.55 + 0.45 * cos(link + vec3(0, 2, 4));
    gl_Position = vec4(2.0 * position.xy / vec2(aspect, 1), -position.z - 2.0, -position.z);
}
"""

FRAGMENT_SHADER = """
#version 330 core
uniform vec3 fog;
in vec3 normal, position, tint;
out vec4 color;

void main() {
    vec3 light = normalize(vec3(-1, 2, 2)), facing = normalize(normal);
    float shine = pow(max(dot(facing, normalize(light - normalize(position))), 0.0), 60.0);
    vec3 lit = tint * (0.2 + max(dot(facing, light), 0.0)) + shine;
    color = vec4(mix(fog, lit, exp(-0.006 * dot(position, position))), 1);
}
"""


def torus_angles() -> bytes:
    corners = (0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)
    return array("f", [math.tau * step / STEPS for u in range(STEPS) for v in range(STEPS)
                       for du, dv in corners for step in (u + du, v + dv)]).tobytes()


def main() -> None:
    gl = moderngl.create_context(standalone=True, backend="egl", require=330)
    fog = 0.05, 0.07, 0.12
    program = gl.program(vertex_shader=VERTEX_SHADER, fragment_shader=FRAGMENT_SHADER)
    program["aspect"] = SIZE[0] / SIZE[1]
    program["fog"] = fog

    target = gl.simple_framebuffer(SIZE, samples=4)
    target.use()
    target.clear(*fog)
    gl.enable(moderngl.DEPTH_TEST)
    gl.vertex_array(program, [(gl.buffer(torus_angles()), "2f", "angles")]).render(instances=9)

    picture = gl.simple_framebuffer(SIZE)
    gl.copy_framebuffer(picture, target)
    pixels, stride = picture.read(), SIZE[0] * 3
    rows = [pixels[start:start + stride] for start in range(0, len(pixels), stride)]
    path = Path(sys.argv[1] if len(sys.argv) > 1 else "rings.ppm")
    path.write_bytes(b"P6\n%d %d\n255\n" % SIZE + b"".join(reversed(rows)))
    print(f"{gl.info['GL_RENDERER']} drew {path}")


if __name__ == "__main__":
    main()
