import importlib.metadata
import os
import re
import sys
from pathlib import Path

import factorpk
import pytest
from conftest import ROOT, run, vectors

P = 2**127 - 1


def files(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir())


def test_staging_and_uninstalling(tmp_path):
    settings = ["PREFIX=/opt/factorpk", f"DESTDIR={tmp_path}"]
    run("make", "-C", ROOT, "install", *settings)
    root = tmp_path / "opt/factorpk"
    assert {"bin/factorpk", "lib/libfactorpk.so", "lib/libfactorpk.so.0", "share/factorpk/factorpk.gp"} < set(
        files(root)
    )
    assert "libfactorpk.so.0" in run("readelf", "-d", root / "lib/libfactorpk.so")
    for name in ("lib/pkgconfig/factorpk.pc", "share/factorpk/factorpk.gp"):
        assert "/opt/factorpk" in (root / name).read_text() and str(tmp_path) not in (root / name).read_text()
    run("make", "-C", ROOT, "uninstall", *settings)
    assert files(tmp_path) == []


def test_without_the_headers_of_pari(tmp_path):
    output = run("make", "-C", ROOT, "install", f"PREFIX={tmp_path}", "CPPFLAGS=-nostdinc")
    assert "Left out the PARI/GP script" in output
    assert (tmp_path / "bin/factorpk").exists() and not (tmp_path / "share/factorpk").exists()


def test_an_awkward_prefix(tmp_path):
    prefix = tmp_path / 'a b&c|d"e\\f'
    output = run("make", "-C", ROOT, "install", f"PREFIX={prefix}")
    read = next(line for line in output.splitlines() if line.startswith("In GP: ")).removeprefix("In GP: ")
    assert run("gp", "-q", "-f", input=f"{read};\nfpkrootscount(x^2, 9)\n") == "3\n"


def test_cargo_finds_one_command_and_can_package_it():
    """`cargo install --git` fails if a second package in the repository has a binary."""
    for manifest in ("fuzz/Cargo.toml", "benches/peers/flint/Cargo.toml"):
        metadata = run("cargo", "metadata", "--no-deps", "--format-version=1", "--manifest-path", ROOT / manifest)
        assert '"kind":["bin"]' not in metadata and '"kind":["example"]' not in metadata
    packaged = run("cargo", "package", "--list", "--allow-dirty", cwd=ROOT).split()
    assert {"build.rs", "cbindgen.toml", "src/lib.rs", "include/factorpk.h"} <= set(packaged)


def test_the_cmake_example(prefix):
    run("cmake", "-S", ROOT / "examples/cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "build")
    for program in ("build/lifts", "build/lifts_static"):
        assert run(program) == f"x * (x + {P})\n{2 * P} lifts of x\n"
    assert "libfactorpk" not in run("readelf", "-d", "build/lifts_static")


def test_the_embedding_example(prefix):
    source = (ROOT / "examples/embed/embed.c").read_text()
    command = source[source.index("cc embed.c") : source.index("*/")].replace("\\\n *", "")
    environment = os.environ | {"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}
    run("sh", "-c", command.replace("embed.c", f"-Wall -Werror '{ROOT}/examples/embed/embed.c'"), env=environment)
    assert run("./a.out") == f"3 factors, and FLINT finds that their product is f\nx has {2 * P} lifts\n"


def test_a_wholly_static_link(prefix, tmp_path):
    (tmp_path / "main.c").write_text(
        '#include <factorpk.h>\nint main(void) { fpk_ring *r; return fpk_ring_parse(0, "9", &r); }'
    )
    flags = run("pkg-config", "--static", "--cflags", "--libs", prefix / "lib/pkgconfig/factorpk.pc").split()
    run("cc", "-static", "main.c", *flags)
    assert run("./a.out") == ""


def test_cpp(compile_and_run):
    requests = vectors(15)
    lines = "".join(f"{r['op']}\n{r['modulus']}\n{r['poly']}\n{r.get('factor', '0')}\n" for r in requests)
    answers = compile_and_run(ROOT / "bindings/tests/binding.cpp", input=lines).splitlines()
    expected = [r["expect"].get("count", str(int(r["expect"].get("irreducible", True)))) for r in requests]
    assert answers == expected


def test_the_static_package_links_no_shared_copy(prefix):
    flags = run("pkg-config", "--cflags", "--libs", prefix / "lib/pkgconfig/factorpk-static.pc").split()
    run("cc", ROOT / "c_tests/answers.c", *flags)
    assert "libfactorpk" not in run("readelf", "-d", "a.out") and run("./a.out") == ""


def cmake_project(folder, prefix, body):
    (folder / "CMakeLists.txt").write_text(f"cmake_minimum_required(VERSION 3.19)\n{body}\n")
    return run("cmake", "-S", folder, "-B", folder / "build", f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.parametrize(
    ("languages", "source"), [("CXX", "examples/cmake/lifts.cpp"), ("C", "c_tests/answers.c")], ids=["C++11", "C"]
)
def test_cmake_targets_ask_for_what_they_need(prefix, tmp_path, languages, source):
    targets = "".join(
        f'add_executable({name} "{ROOT / source}")\ntarget_link_libraries({name} factorpk::{name})\n'
        for name in ("factorpk", "static")
    )
    body = f"project(user {languages})\nset(CMAKE_CXX_STANDARD 11)\nfind_package(factorpk REQUIRED)\n{targets}"
    cmake_project(tmp_path, prefix, body)
    run("cmake", "--build", tmp_path / "build")


def test_cmake_version_ranges(prefix, tmp_path):
    v = factorpk.__version__
    ranges = {v: 1, f"0...{v}": 1, f"{v}...<99": 1, f"0...<{v}": 0, "0...0.0.9": 0, "98...99": 0, "99": 0}
    finds = "".join(f'find_package(factorpk {r} QUIET)\nmessage(STATUS "found ${{factorpk_FOUND}}")\n' for r in ranges)
    output = cmake_project(tmp_path, prefix, f"project(user NONE)\n{finds}")
    assert re.findall(r"found (\d)", output) == [str(found) for found in ranges.values()]


def test_the_wheel_serves_any_python_and_keeps_its_library_to_itself():
    tag = re.search(r"(?m)^Tag: py3-none-(manylinux.*)", importlib.metadata.distribution("factorpk").read_text("WHEEL"))
    verdict = run(sys.executable, "-m", "auditwheel", "show", *(ROOT / "target/dist").glob("*.whl"))
    assert f'platform tag: "{tag[1]}"' in " ".join(verdict.split())
    assert "SONAME" not in run("readelf", "-d", Path(factorpk.__file__).with_name("_libfactorpk.so"))
