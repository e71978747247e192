#!/usr/bin/env python3
"""Write entry_points.h and entry_points.c from the Khronos registry and a list of extensions."""
import re
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from xml.etree.ElementTree import Element

from entry_families import Command, family_call, forwarding_call

# The name of each extension list; the registry's API, highest version and profile; and the bit.
APIS = [("core", "gl", 3.3, "core", "GL_API_CORE"), ("es", "gles2", 3.0, "", "GL_API_ES"),
        ("legacy", "gl", 3.3, "compatibility", "GL_API_LEGACY")]
# Where the registry sees a difference that makes none here.
ALIASES = {"glBindFramebufferEXT": "glBindFramebuffer",
           "glBindRenderbufferEXT": "glBindRenderbuffer",
           "glGetAttachedObjectsARB": "glGetAttachedShaders",
           "glPrimitiveRestartIndexNV": "glPrimitiveRestartIndex"}
IN_BEGIN = (r"gl(Begin|End|ArrayElement|Materialfv|CallLists?|Eval(Coord|Point).*|"
            r"PrimitiveRestartNV|VertexAttrib[IP]?\d.*|\w+P\duiv?)")
# Those that only pass their arguments on, in any floating-point mode.
EXACT = r"fv?(ARB|EXT)?$"
# What a display list leaves out (section 5.5.1 of the specification), or records by other means.
NOT_RECORDED = (r"gl(Get|Is|Gen|Delete|Create|Are|Attach|Detach|Compile|Link|Validate|Release|"
                r"Check|Unmap|Flush|Finish|Client|Fence|Wait|Read(?!Buffer)|Invalidate|Debug|"
                r"Object|P\w+Debug|P\w+Client|EGL|MultiDraw|Draw(?!Buffer|Pixels)|Framebuffer|"
                r"Renderbuffer|\w*Buffer(Data|SubData|Range|Base|Offset)|TexBuffer|TexStorage|"
                r"Tex\w+Multisample|Shader(Source|Binary)|Program(Binary|Parameteri)|PixelStore|"
                r"Bind(Attrib|Frag|Buffer|VertexArray|Framebuffer|Renderbuffer)|\w+Pointer|"
                r"\w+Varyings|\w+ClientState|\w+AttribArray|PrimitiveRestartIndex|Interleaved).*|"
                r"gl(NewList|EndList|RenderMode|(Feedback|Select|Map)Buffer|Map[12].)")
# The bytes that a pointer argument has, where the registry does not tell.
PIXELS = "list_copy_pixels(gl, {}, (struct pipe_box){{0, 0, 0, {}}}, {}, {{name}})"
COPIES = {
    r"glTex(Sub)?Image1D": PIXELS.format(1, "width, 1, 1", "format, type"),
    r"glTex(Sub)?Image2D|glDrawPixels": PIXELS.format(2, "width, height, 1", "format, type"),
    r"glTex(Sub)?Image3D": PIXELS.format(3, "width, height, depth", "format, type"),
    r"glBitmap": PIXELS.format(2, "width, height, 1", "GL_COLOR_INDEX, GL_BITMAP"),
    r"glPolygonStipple": PIXELS.format(2, "32, 32, 1", "GL_COLOR_INDEX, GL_BITMAP"),
    r"glCompressedTex.*": "list_copy_unpacked(gl, data, imageSize)",
    r"glPixelMap.*": "list_copy_unpacked(gl, values, mapsize * (int64_t)sizeof *values)",
    r"glCallLists": "list_copy(gl, lists, n * list_name_size(type))",
    r"glProgramStringARB": "list_copy(gl, string, len)",
    r"glClearBuffer.*": "list_copy(gl, value, parameter_count(buffer) * 4)",
    r"glUniform.*": "list_copy(gl, value, count * {words})",
}


def text_of(element: Element) -> str:
    return "".join(element.itertext()).strip()


def read_commands(registry: Element) -> dict[str, Command]:
    commands = {}
    for element in registry.iterfind("commands/command"):
        name = element.findtext("proto/name", "")
        alias = element.find("alias")
        commands[name] = Command(text_of(element[0]).removesuffix(name).strip(),
                                 [text_of(each) for each in element.iterfind("param")],
                                 [text_of(each) for each in element.iterfind("param/name")],
                                 ALIASES.get(name) if alias is None else alias.get("name"),
                                 [each.get("len", "") for each in element.iterfind("param")])
    return commands


def commands_of(parts: list[Element], api: str, profile: str) -> set[str]:
    names: set[str] = set()
    for change in (change for part in parts for change in part):
        if change.get("api", api) == api and change.get("profile", profile) == profile:
            listed = {each.attrib["name"] for each in change.iterfind("command")}
            names = names | listed if change.tag == "require" else names - listed
    return names


def copy_argument(name: str, argument: str, length: str) -> str:
    for pattern, copy in COPIES.items():
        if re.fullmatch(pattern, name):
            sizes = [int(digit) for digit in re.findall(r"\d", name)] + [1]
            words = sizes[0] * (sizes[-2] if "Matrix" in name else 1)
            return copy.replace("{name}", argument).replace("{words}", f"INT64_C({4 * words})")
    length = length.replace("COMPSIZE(pname)", "parameter_count(pname)")
    if not length or "COMPSIZE" in length:
        sys.exit(f"the size of {argument} in {name} is not known")
    return f"list_copy(gl, {argument}, (int64_t)sizeof *{argument} * {length})"


def write_recorder(name: str, command: Command, call: str, flags: list[str]) -> tuple[str, str]:
    """The definitions that a display list needs, and the statement that records the call."""
    values = [copy_argument(name, argument, length) if "*" in parameter else argument
              for parameter, argument, length in
              zip(command.parameters, command.names, command.lengths)]
    if re.search("list_copy_(pixels|unpacked)", "".join(values)):
        flags = [*flags, "CALL_UNPACKS"]
    members = "".join(f"{each}; " for each in command.parameters) or "char none;"
    locals_ = "".join(f"    {parameter} = saved->{argument};\n"
                      for parameter, argument in zip(command.parameters, command.names))
    definitions = (
        f"struct saved_{name} {{ {members} }};\n"
        f"static void replay_{name}(struct gl_context *gl, const void *bytes)\n{{\n"
        f"    const struct saved_{name} *saved = bytes;\n{locals_}    (void)saved;\n"
        f"    {call};\n}}\nstatic const struct list_command command_{name} = "
        f'{{"{name}", {" | ".join(flags)}, replay_{name}, NULL}};\n')
    is_listed = "gl->lists.open"
    if re.fullmatch(r"gl(Compressed)?TexImage.D", name):
        is_listed += " && !target_is_proxy(target)"
    return definitions, (
        f"    if ({is_listed})\n        list_record(gl, &command_{name}, &(struct saved_{name})"
        f"{{{', '.join(values) or 0}}}, sizeof(struct saved_{name}));\n"
        f"    if (!({is_listed}) || !gl->lists.only_compiles)\n    ")


def signature(name: str, command: Command) -> str:
    return f"static {command.result} {name}({', '.join(command.parameters) or 'void'})"


def write_function(name: str, command: Command, bits: list[str], call: str, target: str) -> str:
    returns = command.result != "void"
    in_begin = re.fullmatch(IN_BEGIN, target)
    flags = [*bits, "CALL_IN_BEGIN"] if in_begin else bits
    records_itself = in_begin and not re.match("glCallList|glEval", target)
    definitions = record = ""
    if "GL_API_LEGACY" in bits and not records_itself and not re.fullmatch(NOT_RECORDED, target):
        definitions, record = write_recorder(name, command, call, flags)
    if record or re.match(r"gl((Multi)?Draw|Map[12])", target):
        flags = [*flags, "CALL_IS_LISTED"]
    return (f"{definitions}{signature(name, command)}\n{{\n    PLAIN_FLOATS();\n"
            f'    struct gl_context *gl = gl_enter("{name}", {" | ".join(flags)});\n'
            f"    if (!gl)\n        return{' 0' if returns else ''};\n"
            f"{record}    {command.result + ' result = ' if returns else ''}{call};\n"
            f"    gl_leave(gl);\n{'    return result;' if returns else ''}}}\n")


def write_entry_point(name: str, commands: dict[str, Command], bits: dict[str, list[str]],
                      header: list[str]) -> str:
    command = commands[name]
    target = command.alias if command.alias in bits else name
    if forward := forwarding_call(target, command):
        scope = "" if re.search(EXACT, target) else "    PLAIN_FLOATS();\n"
        return f"{signature(name, command)}\n{{\n{scope}    {forward};\n}}\n"
    if target != name and set(bits[name]) <= set(bits[target]):
        call = f"{'return ' * (command.result != 'void')}{target}({', '.join(command.names)})"
        return f"{signature(name, command)}\n{{\n    {call};\n}}\n"
    call = family_call(target, command) or ""
    if not call:
        call = f"api_{target[2:]}({', '.join(['gl', *command.names])})"
        if target == name:
            types = map(str.removesuffix, command.parameters, command.names)
            parameters = ", ".join(["struct gl_context *", *types])
            header.append(f"{command.result} api_{name[2:]}({parameters});")
    return write_function(name, command, bits[name], call, target)


def write_definitions(registry: Element) -> list[str]:
    enumerants = {each.attrib["name"]: each.attrib["value"] + each.get("type", "")
                  for each in registry.iterfind("enums/enum")}
    return ["#pragma once", *(text_of(each) for each in registry.iterfind("types/type")),
            *(f"#define {name} {value}" for name, value in enumerants.items()),
            "struct gl_context;"]


def main(registry_path: str, list_path: str, header_path: str, source_path: str) -> None:
    registry = ElementTree.parse(registry_path).getroot()
    commands = read_commands(registry)
    shared, _, legacy = Path(list_path).read_text().partition("# Only in the compatibility")
    header = write_definitions(registry)
    source = ['#include "frontends/gl/dispatch.h"']

    bits: dict[str, list[str]] = {}
    for label, api, version, profile, bit in APIS:
        wanted = re.findall(r"^GL_\w+", shared + legacy * (label == "legacy"), re.MULTILINE)
        features = [each for each in registry.iterfind("feature")
                    if each.get("api") == api and float(each.attrib["number"]) <= version]
        extensions = [each for each in registry.iterfind("extensions/extension")
                      if each.get("name") in wanted and api in each.attrib["supported"].split("|")]
        for name in commands_of(features, api, profile) | commands_of(extensions, api, profile):
            bits.setdefault(name, []).append(bit)
        names = [each.attrib["name"] for each in extensions]
        items = ", ".join(f'"{name}"' for name in names)
        source.append(f'const struct extension_list {label}_extensions = {{"{" ".join(names)}", '
                      f"{len(names)}, (const char *const[]){{{items}}}}};")

    source += [signature(name, commands[name]) + ";" for name in sorted(bits)]
    source += [write_entry_point(name, commands, bits, header) for name in sorted(bits)]
    source += ["const struct entry_point entry_points[] = {",
               *(f'    {{"{name}", (void (*)(void)){name}}},' for name in sorted(bits)), "};",
               f"const size_t entry_point_count = {len(bits)};"]
    Path(header_path).write_text("\n".join(header) + "\n")
    Path(source_path).write_text("\n".join(source) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
