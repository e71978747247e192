"""Entry points that differ only in count and type share one implementation."""
import re
from dataclasses import dataclass

TYPES = {"b": "GL_BYTE", "ub": "GL_UNSIGNED_BYTE", "s": "GL_SHORT", "us": "GL_UNSIGNED_SHORT",
         "i": "GL_INT", "ui": "GL_UNSIGNED_INT", "f": "GL_FLOAT", "d": "GL_DOUBLE"}
SLOTS = {"Vertex": "FIXED_ATTRIBUTE_POSITION", "Normal": "FIXED_ATTRIBUTE_NORMAL",
         "Color": "FIXED_ATTRIBUTE_COLOR", "SecondaryColor": "FIXED_ATTRIBUTE_SECONDARY_COLOR",
         "FogCoord": "FIXED_ATTRIBUTE_FOG", "EdgeFlag": "FIXED_ATTRIBUTE_EDGE_FLAG",
         "TexCoord": "FIXED_ATTRIBUTE_TEXCOORD", "MultiTexCoord": "texcoord_slot({})",
         "Index": "SLOT_COLOR_INDEX"}
NORMALIZED = ("Normal", "Color", "SecondaryColor")
LARGEST = {"b": 127, "ub": 255, "s": 32767, "us": 65535, "i": 2**31 - 1, "ui": 2**32 - 1}


@dataclass
class Command:
    result: str
    parameters: list[str]
    names: list[str]
    alias: str | None
    lengths: list[str]


def components(names: list[str], count: int, is_vector: bool) -> list[str]:
    return [f"{names[-1]}[{index}]" for index in range(count)] if is_vector else names[-count:]


def padded(values: list[str], count: int) -> str:
    return ", ".join((values + ["0", "0", "0", "1"][len(values):])[:count])


def forwarding_call(name: str, command: Command) -> str | None:
    """The whole body of an entry point that only converts its arguments for another."""
    names, is_vector = command.names, name.endswith("v")
    if found := re.fullmatch(rf"gl({'|'.join(SLOTS)})(\d?)(u?[bsifd])?v?", name):
        values = components(names, int(found[2] or 1), is_vector)
        if found[1] in NORMALIZED and (largest := LARGEST.get(found[3])):
            values = [f"{each} / {largest}.0f" if found[3][0] == "u"
                      else f"MAX({each} / {largest}.0f, -1)" for each in values]
        slot = SLOTS[found[1]].format(names[0])
        return f'attribute_call("{name}", {slot}, (attribute_vector){{{padded(values, 4)}}})'
    if found := re.fullmatch(r"gl(RasterPos|WindowPos|EvalCoord)(\d)[sifd]v?", name):
        count = {"RasterPos": 4, "WindowPos": 3}.get(found[1], int(found[2]))
        target = f"gl{found[1]}{count}f"
        arguments = padded(components(names, int(found[2]), is_vector), count)
    elif found := re.fullmatch(r"gl(Rect|Rotate|Scale|Translate|MapGrid\d)[sid]|glRect.v", name):
        target = f"gl{found[1] or 'Rect'}f"
        arguments = "v1[0], v1[1], v2[0], v2[1]" if is_vector else ", ".join(names)
    elif re.fullmatch(r"gl(Load|Mult)(Transpose)?Matrixd", name):
        target, arguments = name[:-1] + "f", "narrow(m, 16, (GLfloat[16]){0})"
    elif found := re.fullmatch(r"gl(Light|Material|Fog|LightModel|TexEnv|TexGen)([fid]v?)", name):
        target = f"gl{found[1]}fv"
        last = {"iv": "pname, parameter_from_integers(pname, params, (GLfloat[4]){0})",
                "dv": "pname, narrow(params, parameter_count(pname), (GLfloat[4]){0})"}
        # As in Mesa, one value may stand for a vector, whose other components are then 0.
        scalar = "pname, (GLfloat[4]){param}"
        arguments = ", ".join([*names[:-2], last.get(found[2], scalar)])
    elif found := re.fullmatch(r"gl(Program(?:Env|Local)Parameter)4[fd](v?)ARB", name):
        target = f"gl{found[1]}s4fvEXT"
        vector = ", ".join(components(names, 4, bool(found[2])))
        arguments = f"target, index, 1, (GLfloat[]){{{vector}}}"
    else:
        return None
    return None if target == name else f"{target}({arguments})"


def family_call(name: str, command: Command) -> str | None:
    """What an entry point calls in place of an api_ function of its own name."""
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
        return (f"attribute_set_packed(gl, generic_slot(index), {found[1]}, type, normalized, "
                f"{value})")
    if found := re.fullmatch(rf"gl({'|'.join(SLOTS)})P(\d)ui(v?)", name):
        return (f"attribute_set_packed(gl, {SLOTS[found[1]].format(names[0])}, {found[2]}, type, "
                f"{int(found[1] in NORMALIZED)}, {'*' * len(found[3])}{names[-1]})")
    if found := re.fullmatch(r"glGetProgram(Env|Local)Parameter([fd])vARB", name):
        kind = "FIXED_LOCAL" if found[1] == "Local" else "FIXED_ENVIRONMENT"
        asked = f"assembly_answer(gl, {kind}, target, index)"
        return f"answer_give({asked}, {TYPES[found[2]]}, params)"
    if found := re.fullmatch(r"(glGet(?:Light|Material|TexEnv|TexGen))([fid])v", name):
        asked = f"answer_{found[1][2:]}(gl, {names[0]}, pname)"
        return f"answer_give({asked}, {TYPES[found[2]]}, params)"
    return None
