import os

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
