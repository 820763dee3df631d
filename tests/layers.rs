//! The order of the layers, as `docs/architecture.md` gives it.

use std::path::Path;

/// Each may use those before it. An extension ring is polynomials modulo one, so those two share a layer.
const LAYERS: &[&[&str]] = &[
    &["error"],
    &["limits"],
    &["backend"],
    &["runtime"],
    &["simd"],
    &["arith"],
    &["ring", "poly"],
    &["factor"],
    &["enumerate"],
    &["modulo"],
    &["ideals"],
    &["padic"],
    &["text"],
    &["api"],
    &["request"],
    &["ffi"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|names| names.contains(&module))
}

/// The first name of each path from the crate's root, outside comments and tests.
fn modules_used(source: &str) -> Vec<String> {
    let lines = source.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let name = |path: &str| path.trim().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap().split(',').map(name).collect(),
        None => vec![name(rest)],
    };
    code.split("crate::").skip(1).flat_map(names).filter(|name: &String| !name.is_empty()).collect()
}

/// Returns the number of paths checked.
fn check(path: &Path, own: usize) -> usize {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| check(&entry.unwrap().path(), own)).sum();
    }
    if path.ends_with("tests.rs") || path.ends_with("crossovers.rs") {
        return 0;
    }
    let used = modules_used(&std::fs::read_to_string(path).unwrap());
    for module in &used {
        // Any other name is one that the root takes from the public interface.
        assert!(layer(module).or(layer("api")).unwrap() <= own, "{} uses {module}", path.display());
    }
    used.len()
}

#[test]
fn no_layer_uses_a_later_one() {
    let mut checked = 0;
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if !["lib", "bin"].contains(&module) {
            checked += check(&path, layer(module).unwrap_or_else(|| panic!("{module} is in no layer")));
        }
    }
    assert!(checked > 300);
}
