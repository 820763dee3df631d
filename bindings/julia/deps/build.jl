# Puts the C library beside this file. FACTORPK_LIBRARY may name one that is built; otherwise Cargo builds it.

using Libdl: dlext
using TOML

"The Rust sources: those in the package's archive, those of the checkout around it, or those at the git URL that it came from."
function sources()::String
    for folder in (joinpath(@__DIR__, "factorpk"), joinpath(@__DIR__, "..", "..", ".."))
        isfile(joinpath(folder, "include", "factorpk.h")) && return folder
    end
    # Pkg fetches one folder of a repository, and notes in the manifest where that is.
    manifest = TOML.parsefile(joinpath(dirname(Base.active_project()), "Manifest.toml"))
    entry = only(manifest["deps"]["Factorpk"])
    haskey(entry, "repo-url") || error("the Rust sources of factorpk were not found; set FACTORPK_LIBRARY to a built library")
    folder = mktempdir()
    run(`git clone --quiet -- $(entry["repo-url"]) $folder`)
    run(`git -C $folder checkout --quiet $(entry["repo-rev"])`)
    return folder
end

function built()::String
    isnothing(Sys.which("cargo")) && error("building factorpk needs Rust; or set FACTORPK_LIBRARY to a built library")
    target = get(mktempdir, ENV, "CARGO_TARGET_DIR")
    flags = `--release --locked --lib --no-default-features --crate-type cdylib --target-dir $target`
    run(addenv(`cargo rustc --manifest-path $(joinpath(sources(), "Cargo.toml")) $flags`, "FACTORPK_PRIVATE_COPY" => "1"))
    return joinpath(target, "release", (Sys.iswindows() ? "factorpk." : "libfactorpk.") * dlext)
end

cp(get(built, ENV, "FACTORPK_LIBRARY"), joinpath(@__DIR__, "libfactorpk.$dlext"); force=true, follow_symlinks=true)
