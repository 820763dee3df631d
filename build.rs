//! Names the shared library.

use std::env;
use std::path::PathBuf;

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let variable = |name: &str| env::var(name).unwrap_or_default();
    println!("cargo:rustc-env=FACTORPK_TARGET={}", variable("TARGET"));

    // The Python package has a copy of its own, which the loader must not take for the installed library.
    println!("cargo:rerun-if-env-changed=FACTORPK_PRIVATE_COPY");
    if variable("CARGO_CFG_TARGET_FAMILY") != "unix" || !variable("FACTORPK_PRIVATE_COPY").is_empty() {
        return;
    }
    // The 0 is the version of the ABI, which only ever gains functions.
    let (file, soname, flag) = match &*variable("CARGO_CFG_TARGET_VENDOR") {
        "apple" => ("libfactorpk.dylib", "libfactorpk.0.dylib", "-install_name,@rpath/"),
        _ => ("libfactorpk.so", "libfactorpk.so.0", "-soname,"),
    };
    println!("cargo:rustc-cdylib-link-arg=-Wl,{flag}{soname}");
    // A program asks the loader for the soname, and Cargo has no step that could make that link. It
    // leaves the library three folders above OUT_DIR. As a dependency, this crate leaves none there.
    #[cfg(unix)]
    if let Some(folder) = PathBuf::from(variable("OUT_DIR")).ancestors().nth(3)
        && option_env!("CARGO_PRIMARY_PACKAGE").is_some()
    {
        _ = std::os::unix::fs::symlink(file, folder.join(soname));
    }
}
