"""Runs test functions, each in an empty folder of its own, and reports them in TAP."""

import contextlib
import functools
import os
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JITPIPE = Path(os.environ.get("JITPIPE", ROOT / "build/jitpipe")).resolve()

registered = []


def case(function):
    registered.append((function.__name__, function))
    return function


def cases(rows):
    """One case for each item of a dictionary from names to tuples of arguments."""
    def register(function):
        for name, arguments in rows.items():
            registered.append((f"{function.__name__}: {name}",
                               functools.partial(function, *arguments)))
        return function
    return register


def execute(*command, status=0, **environment):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace",
                            env=os.environ | environment, stdin=subprocess.DEVNULL)
    assert result.returncode == status, result
    return result


def jitpipe(*arguments, status=0, **environment):
    return execute(JITPIPE, *arguments, status=status, **environment)


def write(name, contents):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
    return name


def assert_equal(seen, expected):
    assert seen == expected, f"expected {expected!r}\nobserved {seen!r}"


def main():
    """Runs the cases whose names hold the first argument, or all."""
    chosen = [entry for entry in registered if "".join(sys.argv[1:2]) in entry[0]]
    print(f"1..{len(chosen)}")
    failed = not chosen
    for number, (name, function) in enumerate(chosen, 1):
        try:
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                function()
            print(f"ok {number} - {name}", flush=True)
        except Exception:
            failed = True
            print(f"not ok {number} - {name}", flush=True)
            traceback.print_exc()
    sys.exit(int(failed))
