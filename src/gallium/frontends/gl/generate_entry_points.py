#!/usr/bin/env python3
"""Write entry_points.h and entry_points.c from the Khronos registry and a list of extensions."""
import re
import sys
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

# The registry's name of each API, its highest version here, and its bit.
APIS = [("gl", 3.3, "GL_API_CORE"), ("gles2", 3.0, "GL_API_ES")]
TYPES = {"b": "GL_BYTE", "ub": "GL_UNSIGNED_BYTE", "s": "GL_SHORT", "us": "GL_UNSIGNED_SHORT",
         "i": "GL_INT", "ui": "GL_UNSIGNED_INT", "f": "GL_FLOAT", "d": "GL_DOUBLE"}


@dataclass
class Command:
    result: str
    parameters: list[str]
    names: list[str]
    alias: str | None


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
                                 None if alias is None else alias.get("name"))
    return commands


def commands_of(parts: list[Element], api: str) -> set[str]:
    names: set[str] = set()
    for change in (change for part in parts for change in part):
        if change.get("api", api) == api and change.get("profile") != "compatibility":
            listed = {each.attrib["name"] for each in change.iterfind("command")}
            names = names | listed if change.tag == "require" else names - listed
    return names


def family_call(name: str, command: Command) -> str | None:
    """Functions that differ only in count and type share one implementation."""
    names = command.names

    def values() -> str:
        if name.endswith("v"):
            return names[-1]
        return f"({command.parameters[1].split()[0]}[]){{{', '.join(names[1:])}}}"

    if found := re.fullmatch(r"glUniform(\d)(f|i|ui)(v?)", name):
        shape = f"(struct uniform_shape){{{TYPES[found[2]]}, {found[1]}, 1, false}}"
        return f"uniform_set(gl, location, {'count' if found[3] else 1}, {shape}, {values()})"
    if found := re.fullmatch(r"glUniformMatrix(\d)(?:x(\d))?fv", name):
        shape = f"GL_FLOAT, {found[2] or found[1]}, {found[1]}, transpose"
        return f"uniform_set(gl, location, count, (struct uniform_shape){{{shape}}}, value)"
    if found := re.fullmatch(r"glVertexAttrib(I?)(\d)(N?)(u?[bsifd])v?", name):
        kind = "INTEGER" if found[1] else "NORMALIZED" if found[3] else "SCALED"
        return (f"attribute_set(gl, index, {found[2]}, {TYPES[found[4]]}, ATTRIBUTE_{kind}, "
                f"{values()})")
    if found := re.fullmatch(r"glVertexAttribP(\d)ui(v?)", name):
        value = "*value" if found[2] else "value"
        return f"attribute_set_packed(gl, index, {found[1]}, type, normalized, {value})"
    return None


def write_function(name: str, command: Command, bits: list[str], call: str) -> str:
    returns = command.result != "void"
    return (f"static {command.result} {name}({', '.join(command.parameters) or 'void'})\n{{\n"
            f'    struct gl_context *gl = gl_enter("{name}", {" | ".join(bits)});\n'
            f"    if (!gl)\n        return{' 0' if returns else ''};\n"
            f"    {command.result + ' result = ' if returns else ''}{call};\n"
            f"    gl_leave(gl);\n{'    return result;' if returns else ''}}}\n")


def write_definitions(registry: Element) -> list[str]:
    enumerants = {each.attrib["name"]: each.attrib["value"] + each.get("type", "")
                  for each in registry.iterfind("enums/enum")}
    return ["#pragma once", *(text_of(each) for each in registry.iterfind("types/type")),
            *(f"#define {name} {value}" for name, value in enumerants.items()),
            "struct gl_context;"]


def main(registry_path: str, list_path: str, header_path: str, source_path: str) -> None:
    registry = ElementTree.parse(registry_path).getroot()
    commands = read_commands(registry)
    wanted = re.findall(r"^GL_\w+", Path(list_path).read_text(), re.MULTILINE)
    header = write_definitions(registry)
    source = ['#include "frontends/gl/dispatch.h"']

    bits: dict[str, list[str]] = {}
    for api, version, bit in APIS:
        features = [each for each in registry.iterfind("feature")
                    if each.get("api") == api and float(each.attrib["number"]) <= version]
        extensions = [each for each in registry.iterfind("extensions/extension")
                      if each.get("name") in wanted and api in each.attrib["supported"].split("|")]
        for name in commands_of(features, api) | commands_of(extensions, api):
            bits.setdefault(name, []).append(bit)
        names = [each.attrib["name"] for each in extensions]
        items = ", ".join(f'"{name}"' for name in names)
        source.append(f'const struct extension_list {api}_extensions = {{"{" ".join(names)}", '
                      f"{len(names)}, (const char *const[]){{{items}}}}};")

    for name in sorted(bits):
        command = commands[name]
        target = command.alias if command.alias in bits else name
        call = family_call(name, command)
        if not call:
            call = f"api_{target[2:]}({', '.join(['gl', *command.names])})"
            if target == name:
                types = map(str.removesuffix, command.parameters, command.names)
                parameters = ", ".join(["struct gl_context *", *types])
                header.append(f"{command.result} api_{name[2:]}({parameters});")
        source.append(write_function(name, command, bits[name], call))
    source += ["const struct entry_point entry_points[] = {",
               *(f'    {{"{name}", (void (*)(void)){name}}},' for name in sorted(bits)), "};",
               f"const size_t entry_point_count = {len(bits)};"]
    Path(header_path).write_text("\n".join(header) + "\n")
    Path(source_path).write_text("\n".join(source) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
