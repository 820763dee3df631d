"""Each package is built and installed outside the checkout, from its archive and from a git URL, and then answers.

`make test` does that for Python's archive. These builds are not optimised, as only their steps are in question.
"""

import os
import re
import shutil
import sys

import pytest
from conftest import ROOT, run

PACKAGES = ROOT / "target/packages"
QUICKLY = os.environ | {
    "CARGO_TARGET_DIR": str(ROOT / "target/unoptimised"),
    "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
    "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "4",
}
ANSWER = "(x + 1) * (x + 6)"


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """A repository with the files of the checkout as they now are."""
    folder = tmp_path_factory.mktemp("repository") / "factorpk"
    for name in run("git", "-C", ROOT, "ls-files", "--cached", "--others", "--exclude-standard").splitlines():
        if (ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-b", "main"], ["add", "-A"], [*identity, "commit", "-m", "A copy"]):
        run("git", "-C", folder, *command)
    return folder.as_uri()


def unpacked(pattern, folder):
    """Cargo goes by the times of files, and an archive of the same name may have been built before."""
    (archive,) = PACKAGES.glob(pattern)
    run("tar", "-xmzf", archive, "-C", folder)
    return folder / re.sub(r"\.(crate|tar\.gz)$", "", archive.name)


def test_all_packages_have_one_version():
    files = ["Cargo.toml", "pyproject.toml", "bindings/julia/Project.toml", "bindings/gap/PackageInfo.g"]
    (version,) = {re.search(r'(?im)^ *version :?= "(.*)"', (ROOT / name).read_text())[1] for name in files}
    assert f"\n## {version}\n" in (ROOT / "CHANGELOG.md").read_text()


@pytest.mark.parametrize("source", ["archive", "git"])
def test_the_crate(source, url, tmp_path):
    place = ["--git", url] if source == "git" else ["--path", unpacked("*.crate", tmp_path)]
    run("cargo", "install", "--locked", "--root", tmp_path, *place, env=QUICKLY)
    assert run("bin/factorpk", "factor", "x^2 - 1", "--mod", "7") == ANSWER + "\n"


def test_python(url):
    run(sys.executable, "-m", "pip", "install", "--target", ".", f"git+{url}", env=QUICKLY)
    assert run(sys.executable, "-S", "-c", "import factorpk; print(factorpk.factor('x^2 - 1', 7))") == ANSWER + "\n"


@pytest.mark.parametrize("source", ["archive", "git"])
def test_julia(source, url, tmp_path):
    if source == "git":
        install = f'Pkg.add(url="{url}", subdir="bindings/julia")'
    else:
        install = f'Pkg.develop(path="{unpacked("Factorpk.jl-*", tmp_path)}"); Pkg.build("Factorpk")'
    # The package needs nothing from a registry. An empty one keeps Pkg from fetching the general one.
    (registry := tmp_path / "depot/registries/Empty").mkdir(parents=True)
    (registry / "Registry.toml").write_text(
        'name = "Empty"\nuuid = "00000000-0000-0000-0000-000000000001"\n[packages]\n'
    )
    environment = QUICKLY | {
        "JULIA_DEPOT_PATH": f"{tmp_path}/depot:",
        "JULIA_PKG_OFFLINE": "true",
        "JULIA_PKG_SERVER": "",
    }
    run("julia", "-e", f"import Pkg; {install}", env=environment)
    assert run("julia", "-e", 'using Factorpk; print(factor("x^2 - 1", 7))', env=environment) == ANSWER


@pytest.mark.parametrize("source", ["archive", "git"])
def test_gap(source, url, tmp_path):
    if source == "git":
        run("git", "clone", url, "clone")
    folder = "clone/bindings/gap" if source == "git" else unpacked("factorpk-gap-*", tmp_path)
    run("make", "-C", folder, "install", f"PACKAGES={tmp_path}/.gap/pkg", env=QUICKLY)
    script = 'LoadPackage("factorpk", false);; Print(FpkFactor("x^2 - 1", 7));'
    assert run("gap", "-q", "-A", input=script, env=os.environ | {"HOME": str(tmp_path)}) == ANSWER
