//! Generates the C header into `OUT_DIR`, and names the shared library.

use std::env;
use std::path::PathBuf;

fn main() {
    println!("cargo:rerun-if-changed=src/ffi");
    println!("cargo:rerun-if-changed=cbindgen.toml");
    let variable = |name: &str| env::var(name).unwrap_or_default();
    println!("cargo:rustc-env=FACTORPK_TARGET={}", variable("TARGET"));

    let config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    match cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate() {
        Ok(header) => _ = header.write_to_file(PathBuf::from(variable("OUT_DIR")).join("factorpk.h")),
        // The compiler reports a syntax error far better.
        Err(error) => println!("cargo:warning=cbindgen: {error}"),
    }

    // The 0 is the version of the ABI, which only ever gains functions.
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libfactorpk.0.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-soname,libfactorpk.so.0");
    }
}
