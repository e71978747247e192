"""Wine on an X server of its own, for the Direct3D 9 tests and benchmarks."""
import contextlib
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

X_SERVER = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24"]
# Each of these would wait for an answer, or write outside the prefix.
DISABLED = "mscoree,mshtml,winedbg.exe,winemenubuilder.exe="


def run_quietly(*command: str, check: bool = True) -> None:
    """What Wine leaves running would keep a pipe open."""
    subprocess.run(command, check=check, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def copy_with_jitpipe(build: Path, program: Path, folder: Path) -> str:
    """The copy gets jitpipe's Direct3D 9, and the original keeps Wine's."""
    copy = str(shutil.copy(program, folder))
    subprocess.run([build / "jitpipe", "d3d9", copy], check=True)
    return copy


@contextlib.contextmanager
def wine_session(build: Path) -> Iterator[None]:
    """Sets this process's environment. The prefix stays in the build folder for the next time."""
    prefix = build.resolve() / "wine-prefix"
    prefix.mkdir(exist_ok=True)
    with subprocess.Popen(X_SERVER, stdout=subprocess.PIPE, text=True) as server:
        try:
            display = server.stdout.readline().strip() if server.stdout else ""
            os.environ.update(DISPLAY=f":{display}", WINEPREFIX=str(prefix), WINEDEBUG="-all",
                              WINEDLLOVERRIDES=DISABLED, LIBGL_ALWAYS_SOFTWARE="1")
            # This fails if an interrupted run has left a server, which will do as well.
            run_quietly("wineserver", "--persistent=60", check=False)
            run_quietly("wine", "wineboot")
            yield
        finally:
            run_quietly("wineserver", "--kill", check=False)
            server.terminate()
