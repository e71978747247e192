#!/usr/bin/env python3
"""Write the gl* functions that libOSMesa exports. Each passes its call to the entry point.

Programs link against them, so those that jitpipe lacks are there too, and give an OpenGL error.
"""
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from xml.etree.ElementTree import Element

EXTENSIONS = ["ARB_imaging", "ARB_robustness", "ARB_shader_objects", "ARB_vertex_program",
              "EXT_compiled_vertex_array", "EXT_framebuffer_object", "EXT_vertex_array"]
PROLOGUE = """#include "frontends/gl/dispatch.h"
#define EXPORT __attribute__((visibility("default")))
static void (*targets[%d])(void);
static const char *const names[] = {%s};
static intptr_t missing(void)
{
    return (intptr_t)gl_enter("a function of libOSMesa", 0);
}
__attribute__((constructor)) static void find_targets(void)
{
    for (size_t index = 0; index < sizeof names / sizeof *names; index++) {
        void (*target)(void) = gl_find_function(names[index]);
        targets[index] = target ? target : (void (*)(void))missing;
    }
}
"""


def text_of(element: Element) -> str:
    return "".join(element.itertext()).strip()


def exported_commands(registry: Element) -> list[Element]:
    """Those of every version, their ARB and EXT aliases, and those of the old extensions."""
    parts = ["feature[@api='gl']",
             *(f"extensions/extension[@name='GL_{name}']" for name in EXTENSIONS)]
    names = {each.get("name") for part in parts
             for each in registry.iterfind(f"{part}/require/command")}
    return [command for command in registry.iterfind("commands/command")
            if (name := command.findtext("proto/name", "")) in names
            or (name.endswith(("ARB", "EXT")) and command.find("alias") is not None)]


def write_function(index: int, command: Element) -> str:
    name = command.findtext("proto/name", "")
    result = text_of(command[0]).removesuffix(name)
    parameters = ", ".join(map(text_of, command.iterfind("param"))) or "void"
    arguments = ", ".join(map(text_of, command.iterfind("param/name")))
    return (f"EXPORT {result}{name}({parameters}) {{ {'' if result == 'void ' else 'return '}"
            f"(({result}(*)({parameters}))targets[{index}])({arguments}); }}\n")


def main(registry_path: str, source_path: str) -> None:
    commands = exported_commands(ElementTree.parse(registry_path).getroot())
    names = ", ".join(f'"{command.findtext("proto/name")}"' for command in commands)
    Path(source_path).write_text(PROLOGUE % (len(commands), names)
                                 + "".join(map(write_function, range(len(commands)), commands)))


if __name__ == "__main__":
    main(*sys.argv[1:])
