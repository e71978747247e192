#!/usr/bin/env python3
"""Print jitpipe's man page, made from the program's own help."""
import re
import subprocess
import sys


def escape(text: str) -> str:
    """A line may break after a bar, because a list such as a|b|c can be longer than a line."""
    for plain, escaped in ("\\", "\\e"), ("-", "\\-"), ("'", "\\(aq"), ("|", "|\\:"):
        text = text.replace(plain, escaped)
    return "\\&" + text


def convert(help_text: str, heading: str) -> list[str]:
    lines = []
    # A summary on a line of its own belongs to the term above it.
    for line in re.sub(r"\n {6}(?=\w)", "  ", help_text).splitlines():
        if found := re.fullmatch(r"Usage: (.*)", line):
            lines += [".B " + escape(found[1]), ".PP"]
        elif found := re.fullmatch(r"(\w+):", line):
            lines.append(heading.format(found[1].upper()))
        elif found := re.fullmatch(r" +(\S.*?)(?:  +|: )(\S.*)", line):
            lines += [".TP", ".B " + escape(found[1]), escape(found[2])]
        else:
            lines.append(escape(line) if line else ".PP")
    return lines


def main(program: str) -> None:
    def ask(*words: str) -> str:
        return subprocess.check_output([program, *words], text=True)

    overview = ask("--help")
    lines = [f'.TH JITPIPE 1 "" "{ask("--version").strip()}"', ".ad l", ".nh", ".SH NAME",
             r"jitpipe \- a software GPU for OpenGL and Direct3D", ".SH SYNOPSIS",
             *convert(overview, ".SH {}")]
    commands = overview.partition("Commands:")[2].partition("\n\n")[0]
    for command in re.findall(r"^  (\w+)", commands, re.MULTILINE):
        lines += [f".SH JITPIPE {command.upper()}", *convert(ask(command, "--help"), ".PP")]
    print("\n".join(lines))


if __name__ == "__main__":
    main(sys.argv[1])
