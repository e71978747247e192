#!/usr/bin/python3
"""Draws a lit sphere with PyOpenGL and OSMesa. Usage: jitpipe exec examples/sphere.py [OUT.ppm]"""

import ctypes
import math
import os
import sys
from pathlib import Path

os.environ["PYOPENGL_PLATFORM"] = "osmesa"
from OpenGL import GL, osmesa  # type: ignore  # noqa: E402

SIZE = 256
STEPS = 32


def draw_sphere() -> None:
    for band in range(STEPS):
        GL.glBegin(GL.GL_QUAD_STRIP)
        for step in range(2 * STEPS + 1):
            around = math.pi * step / STEPS
            for down in (math.pi * band / STEPS, math.pi * (band + 1) / STEPS):
                ring = math.sin(down)
                point = ring * math.sin(around), math.cos(down), ring * math.cos(around)
                GL.glNormal3f(*point)
                GL.glVertex3f(*point)
        GL.glEnd()


def main() -> None:
    pixels = (ctypes.c_ubyte * (SIZE * SIZE * 3))()
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGB, 24, 0, 0, None)
    if not osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, SIZE, SIZE):
        sys.exit("cannot make an OSMesa context")
    osmesa.OSMesaPixelStore(osmesa.OSMESA_Y_UP, 0)
    print("renderer:", GL.glGetString(GL.GL_RENDERER).decode())

    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    for feature in (GL.GL_DEPTH_TEST, GL.GL_LIGHTING, GL.GL_LIGHT0):
        GL.glEnable(feature)
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glOrtho(-1.25, 1.25, -1.25, 1.25, -2, 2)
    GL.glLightfv(GL.GL_LIGHT0, GL.GL_POSITION, (0, 0.6, 0.8, 0))
    GL.glMaterialfv(GL.GL_FRONT, GL.GL_DIFFUSE, (0.9, 0.5, 0.1, 1))
    draw_sphere()
    GL.glFinish()

    path = Path(sys.argv[1] if len(sys.argv) > 1 else "sphere.ppm")
    path.write_bytes(b"P6\n%d %d\n255\n" % (SIZE, SIZE) + bytes(pixels))
    osmesa.OSMesaDestroyContext(context)


if __name__ == "__main__":
    main()
