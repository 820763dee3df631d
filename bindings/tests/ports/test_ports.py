"""The C tests and the vectors on other platforms, as `make test-ports` builds them: with every check on."""

import os
from dataclasses import dataclass

import pytest
from conftest import BUILT, ROOT, answers_to_the_vectors, run

TARGET = BUILT.parent
WINE = os.environ | {"WINEPREFIX": str(TARGET / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree=;mshtml="}


@dataclass
class Port:
    target: str
    compiler: str
    libraries: str
    runner: str = ""
    suffix: str = ""

    def built(self, name):
        return TARGET / self.target / "port" / name


I686 = "/usr/i686-linux-gnu/lib"
WINDOWS = Port("x86_64-pc-windows-gnu", "x86_64-w64-mingw32-gcc", "-static -lws2_32 -luserenv -lntdll", "wine", ".exe")
PORTS = [
    WINDOWS,
    Port("i686-unknown-linux-gnu", "i686-linux-gnu-gcc", "-ldl", f"{I686}/ld-linux.so.2 --library-path {I686}"),
    Port("x86_64-unknown-linux-musl", "musl-gcc", "-static -Wl,--eh-frame-hdr {rust}/self-contained/libunwind.a"),
    Port(
        "aarch64-unknown-linux-gnu",
        "aarch64-linux-gnu-gcc",
        "-ldl",
        "qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu",
    ),
]
on_each_port = pytest.mark.parametrize("port", PORTS, ids=lambda port: port.target)


@pytest.fixture(scope="module", autouse=True)
def wine():
    """Debian 12's Wine lacks the source of random bytes that Windows 10 has, and that Rust's library links to."""
    run("wineboot", "--init", env=WINE)
    stand_in = TARGET / "wine/drive_c/windows/system32/bcryptprimitives.dll"
    if not stand_in.exists():
        run(WINDOWS.compiler, "-shared", ROOT / "c_tests/process_prng.c", "-ladvapi32", "-o", stand_in)
    yield
    run("wineserver", "--wait", env=WINE)


def compiled(port, name, library):
    rust = run("rustc", "--print", "target-libdir", "--target", port.target).strip()
    libraries = [*port.libraries.format(rust=rust).split(), "-lpthread", "-lm"]
    flags = ["-std=gnu99", "-Wall", "-Werror", f"-I{ROOT}/include", f"-I{TARGET}/tmp"]
    run(port.compiler, *flags, ROOT / f"c_tests/{name}.c", library, *libraries, "-o", f"program{port.suffix}")
    return f"./program{port.suffix}"


@on_each_port
@pytest.mark.parametrize("name", ["answers", "misuse", "threads", "hosts"])
def test_c(port, name):
    assert run(*port.runner.split(), compiled(port, name, port.built("libfactorpk.a")), env=WINE) == ""


def test_the_dll(tmp_path):
    (tmp_path / "factorpk.dll").write_bytes(WINDOWS.built("factorpk.dll").read_bytes())
    program = compiled(WINDOWS, "answers", WINDOWS.built("libfactorpk.dll.a"))
    assert "factorpk.dll" in run("x86_64-w64-mingw32-objdump", "-p", program) and run("wine", program, env=WINE) == ""


@on_each_port
def test_the_vectors(port, native_answers):
    found = answers_to_the_vectors(*port.runner.split(), port.built(f"factorpk{port.suffix}"), "batch", env=WINE)
    assert [pair for pair, native in zip(found, native_answers) if pair != native][:3] == []


@on_each_port
def test_the_command_takes_any_text(port):
    command = [*port.runner.split(), port.built(f"factorpk{port.suffix}"), "roots", "θ² ≡ 1 (mod 8)", "--threads", "2"]
    assert run(*command, env=WINE | {"LC_ALL": "C.UTF-8"}).split()[-4:] == ["1", "3", "5", "7"]
