"""jitpipe inside a process that has its own ways. The situations are in host.c."""

import functools
import os
import stat
import tempfile
from ctypes.util import find_library
from pathlib import Path

from harness import JITPIPE, ROOT, assert_equal, case, cases, execute, main, write

BUILD = Path(os.environ.get("BUILD_FOLDER", ROOT / "build"))
LIBRARIES = {"pipe": BUILD / "src/gallium/driver/libjitpipe.so", "egl": "libEGL.so.1",
             "osmesa": BUILD / "src/gallium/frontends/osmesa/libOSMesa.so"}
APIS = {name: (name,) for name in LIBRARIES}
LOCALES = tempfile.TemporaryDirectory()
UNLIMITED = 2**32 - 1


def host(api, *arguments, through=(), **environment):
    environment = {"JITPIPE_THREADS": "3", "JITPIPE_DEBUG": "compile",
                   "JITPIPE_CACHE_DIR": ""} | environment
    through = (*through, JITPIPE, "exec") if api == "egl" else through
    return execute(*through, BUILD / "tests/guest/host", api, LIBRARIES[api], *arguments,
                   **environment).stdout


def quota(root):
    return int(execute(BUILD / "tests/guest/print_quota", root).stdout)


@cases({f"{situation} through {api}": (api, situation) for api in LIBRARIES
        for situation in ("fork_after_rendering", "fork_while_rendering", "keep_signals",
                          "exit_with_work", "unload_with_work", "protect_code")})
def a_host_may(api, situation):
    host(api, situation)


# GLVND takes its tables down at exit, whatever other threads are calling.
@cases({name: APIS[name] for name in ("pipe", "osmesa")})
def a_host_may_exit_while_other_threads_compile(api):
    for rounds in ("0", "2", "5", "11"):
        host(api, "exit_while_rendering", rounds)


@cases(APIS)
def a_thousand_contexts_leak_nothing(api):
    heap_bytes, pages = map(int, host(api, "leak_nothing", JITPIPE_DEBUG="interpret",
                                      GLIBC_TUNABLES="glibc.malloc.tcache_count=0").split())
    # The smallest block that malloc gives has 32 bytes.
    assert heap_bytes < 16 * 1000 and pages < 500, (heap_bytes, pages)


@functools.cache
def plain_picture(api):
    picture = host(api, "print_delicate_picture")
    assert len({picture[start:start + 8] for start in range(0, len(picture), 8)}) > 1
    return picture


@cases({f"{mode} through {api}": (api, mode) for api in LIBRARIES
        for mode in ("upward", "downward,flush", "trap")})
def the_floating_point_mode_changes_nothing(api, mode):
    assert host(api, "print_delicate_picture", mode) == plain_picture(api)


@functools.cache
def german_locale():
    execute("localedef", "-i", "de_DE", "-f", "ISO-8859-1", f"{LOCALES.name}/de")
    return {"LOCPATH": LOCALES.name, "LC_ALL": "de"}


@cases(APIS)
def a_decimal_comma_changes_nothing(api):
    assert host(api, "print_delicate_picture", "comma", **german_locale()) == plain_picture(api)


@cases(APIS)
def another_llvm_is_left_alone(api):
    host(api, "run_beside_llvm", find_library("LLVM-15") or find_library("LLVM-19"))


@case
def the_cache_is_private_whatever_the_umask():
    host("osmesa", "protect_code", through=("sh", "-c", 'umask 0; exec "$@"', "sh"),
         JITPIPE_CACHE_DIR=os.path.abspath("above/cache"))
    paths = [Path("above"), *Path("above").rglob("*")]
    assert_equal({(path.is_dir(), stat.S_IMODE(path.stat().st_mode)) for path in paths},
                 {(True, 0o700), (False, 0o600)})


@case
def threads_follow_the_affinity():
    allowed = sorted(os.sched_getaffinity(0))
    for count in {1, min(2, len(allowed))}:
        through = ("taskset", "-c", ",".join(map(str, allowed[:count])))
        assert_equal(int(host("pipe", "print_threads", through=through, JITPIPE_THREADS="0")),
                     min(count, quota("")))


V2 = "30 20 0:26 {} /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
V1 = ("31 20 0:27 / /set rw - cgroup cgroup rw,cpuset\n"
      "32 20 0:28 {} /cg rw - cgroup cgroup rw,cpu,cpuacct\n")
V1_GROUPS = "3:cpuset:/other\n2:cpu,cpuacct:/a/b\n0::/\n"


def v1(folder, microseconds):
    return {f"{folder}/cpu.cfs_quota_us": f"{microseconds}\n",
            f"{folder}/cpu.cfs_period_us": "100000\n"}


@cases({
    "a container": (V2.format("/"), "0::/\n", {"cg/cpu.max": "200000 100000\n"}, 2),
    "a fraction": (V2.format("/"), "0::/a\n", {"cg/a/cpu.max": "250000 100000\n"}, 3),
    "less than one": (V2.format("/"), "0::/a\n", {"cg/a/cpu.max": "1000 100000\n"}, 1),
    "none": (V2.format("/"), "0::/a\n", {"cg/a/cpu.max": "max 100000\n"}, UNLIMITED),
    "a tighter ancestor": (V2.format("/"), "0::/a/b/c:d\n",
                           {"cg/a/cpu.max": "3 1\n", "cg/a/b/cpu.max": "max 1\n",
                            "cg/a/b/c:d/cpu.max": "8 1\n", "cg/z/cpu.max": "1 1\n"}, 3),
    "a blank in the mount": (V2.format("/").replace("/cg", r"/c\040g"), "0::/\n",
                             {"c g/cpu.max": "4 1\n"}, 4),
    "a group outside the mount": (V2.format("/a"), "0::/ab\n", {"cg/cpu.max": "1 1\n"}, UNLIMITED),
    "version 1, nested": (V1.format("/"), V1_GROUPS,
                          v1("cg", -1) | v1("cg/a", 500000) | v1("cg/a/b", 600000)
                          | v1("set/a", 100000) | v1("cg/other", 100000), 5),
    "version 1, mounted from within": (V1.format("/a"), V1_GROUPS,
                                       v1("cg", 700000) | v1("cg/b", 400000), 4),
    "both versions": (V2.format("/").replace("/cg", "/unified") + V1.format("/"), V1_GROUPS,
                      v1("cg/a/b", 200000), 2),
    "damaged files": (" - cgroup\n1 - cgroup2\n" + V2.format("/"), "junk\n0:\n0::/a\n",
                      {"cg/cpu.max": "", "cg/a/cpu.max": "5 0\n"}, UNLIMITED),
})
def the_quota_is_read(mounts, groups, files, expected):
    for name, text in (files | {"proc/self/mountinfo": mounts, "proc/self/cgroup": groups}).items():
        write(name, text)
    assert_equal(quota("."), expected)


main()
