"""What the races share: one program runs on two drivers in turns, and its pictures must agree."""
import argparse
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
JITPIPE = str(ROOT / "build/jitpipe")
WARM_UP_FRAMES = 3
# Pictures agree if at most this share of values is further apart than this, of 255.
FAR_SHARE, FAR = 0.005, 8


@dataclass
class Run:
    first: float  # from the start of the process to the end of its first frame
    frames: list[float]
    megabytes: float


@dataclass
class Race:
    """A command takes a scene, a number of frames and a file for the picture.

    It prints its driver's name, and then the clock after each frame."""
    drivers: dict[str, list[str]]  # the command for each, jitpipe's first
    folder: Path  # for pictures and caches

    def run(self, driver: str, scene: str, frames: int, threads: str = "") -> Run:
        environment = dict(os.environ, LIBGL_ALWAYS_SOFTWARE="1", XDG_CACHE_HOME=str(self.folder))
        for name in ["JITPIPE_CACHE_DIR", "MESA_SHADER_CACHE_DIR"]:
            environment.pop(name, None)
        if threads:
            environment["JITPIPE_THREADS"] = threads
        picture = self.folder / f"{driver}.picture"
        command = [*self.drivers[driver], scene, str(frames), str(picture)]
        start = time.monotonic()
        with subprocess.Popen(command, text=True, env=environment,
                              stdout=subprocess.PIPE) as process:
            lines = process.stdout.read().splitlines() if process.stdout else []
            _, status, usage = os.wait4(process.pid, 0)
        if status or not self.is_named(driver, lines[0]):
            sys.exit(f"{scene} failed on {driver}")
        clock = [float(line) for line in lines[1:]]
        times = [after - before for before, after in zip(clock, clock[1:])]
        return Run(clock[0] - start, times[WARM_UP_FRAMES - 1:], usage.ru_maxrss / 1024)

    @staticmethod
    def is_named(driver: str, name: str) -> bool:
        """wined3d gives the name of some graphics card instead of its own."""
        return "jitpipe" not in name if driver == "wined3d" else driver in name

    def print_heading(self) -> None:
        ours, theirs = self.drivers
        print(f"{'':20}{ours:>12}{theirs:>12}{'ratio':>8}{'peak memory':>18}")

    def time_frames(self, scene: str, arguments: argparse.Namespace) -> float:
        runs: dict[str, list[Run]] = {driver: [] for driver in self.drivers}
        frames = WARM_UP_FRAMES + arguments.frames
        for _ in range(arguments.rounds):
            for driver in self.drivers:
                runs[driver].append(self.run(driver, scene, frames))
        ours, theirs = (statistics.median(frame for each in done for frame in each.frames)
                        for done in runs.values())
        rest = "".join(f"{max(each.megabytes for each in done):6.0f} MB" for done in runs.values())
        if arguments.scaling:
            alone = self.run("jitpipe", scene, frames, "1")
            rest += f"{statistics.median(alone.frames) / ours:7.2f}x one thread"
        return report(scene, ours, theirs, rest)

    def pictures_agree(self, scene: str) -> bool:
        """Every seventh byte is looked at, which visits all channels."""
        ours, theirs = ((self.folder / f"{driver}.picture").read_bytes()[::7]
                        for driver in self.drivers)
        if not any(theirs):
            sys.exit(f"{scene}: the picture is blank")
        share = sum(abs(a - b) > FAR for a, b in zip(ours, theirs)) / len(theirs)
        if share > FAR_SHARE:
            print(f"{scene}: the pictures differ in {share:.2%} of their values")
        return share <= FAR_SHARE


def report(name: str, ours: float, theirs: float, rest: str) -> float:
    print(f"{name:20}{ours * 1e3:9.1f} ms{theirs * 1e3:9.1f} ms{theirs / ours:7.2f}x{rest}",
          flush=True)
    return theirs / ours


def positive(word: str) -> int:
    if not word.isdecimal() or not int(word):
        raise argparse.ArgumentTypeError(f"{word!r} is not a number from 1")
    return int(word)


def make_parser(description: str, scaling: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("scenes", nargs="*", help="all by default")
    parser.add_argument("--rounds", type=positive, default=3,
                        help="turns that each side takes")
    parser.add_argument("--frames", type=positive, default=7,
                        help="frames in a turn, after a warm-up")
    parser.add_argument("--scaling", action="store_true", help=scaling)
    return parser


def choose_scenes(parser: argparse.ArgumentParser, asked: list[str], known: list[str]) -> list[str]:
    if unknown := set(asked) - set(known):
        parser.error(f"there is no scene {min(unknown)}; there are {' '.join(known)}")
    return asked or known
