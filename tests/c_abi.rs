//! The programs in `c_tests/`, the header, and the guard on the released ABI.

mod support;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const HEADER: &str = include_str!("../include/factorpk.h");

fn succeed(command: Command) -> String {
    let place = format!("{command:?}");
    let output = support::pipe(command, b"");
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{place}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Cargo leaves the libraries beside the test programs.
fn library(name: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(name)
}

fn compiler(is_cpp: bool) -> Command {
    let mut build = cc::Build::new();
    build
        .target(env!("FACTORPK_TARGET"))
        .host(env!("FACTORPK_TARGET"))
        .opt_level(1)
        .debug(false)
        .flag("-g1")
        .cargo_metadata(false)
        .cpp(is_cpp);
    build
        .std(if is_cpp { "c++11" } else { "c99" })
        .warnings(true)
        .warnings_into_errors(true)
        .flag("-pedantic");
    build.include(format!("{ROOT}/include")).get_compiler().to_command()
}

/// The functions, types and constants of the header, one to a line.
fn declarations() -> Vec<String> {
    let code = HEADER
        .lines()
        .skip_while(|line| !line.starts_with("#include"))
        .filter(|line| !line.starts_with("//"));
    let (macros, statements): (Vec<_>, Vec<_>) =
        code.filter(|line| !line.contains("extern")).partition(|line| line.starts_with('#'));
    let statements = statements.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    let statements = statements.split_inclusive(';').map(|statement| statement.trim().to_owned());
    statements
        .chain(macros.into_iter().filter(|line| line.starts_with("#define FPK")).map(str::to_owned))
        .collect()
}

/// For each function that returns a status, calls in which one argument is bad.
fn misuse_calls() -> String {
    let mut calls = String::new();
    for declaration in declarations() {
        let Some((name, parameters)) =
            declaration.strip_prefix("fpk_status ").and_then(|rest| rest.split_once('('))
        else {
            continue;
        };
        let (mut outputs, mut polys) = (0..2, 0);
        // A good argument, and the bad ones with the error that each must give.
        let mut choices = |parameter: &str| -> (String, Vec<(&str, &str)>) {
            let null = ("NULL", "REQUEST");
            match parameter.split([' ', '*']).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
                ["fpk_context", _] => ("ctx".into(), vec![]),
                ["void", "out"] => ("(void *)outputs[0]".into(), vec![null]),
                ["fpk_poll" | "fpk_warning_handler", _] | ["void", _] | ["const", "bool", _] => {
                    ("NULL".into(), vec![])
                }
                ["const", "void", "const", _] => ("(const void *const *)&a_poly".into(), vec![null]),
                ["const", "void", _] => ("a_poly".into(), vec![null]),
                ["const", "char", "out"] => ("(void *)outputs[0]".into(), vec![null]),
                ["const", "char", _] => ("\"4\"".into(), vec![null, ("\"x\\xff\"", "PARSE")]),
                ["const", "char", "const", _] => ("(const char *const[]){\"4\"}".into(), vec![null]),
                ["const", "fpk_role", _] => ("(const void *)zeros".into(), vec![null]),
                ["const", "fpk_int", "const", _] => ("(const fpk_int *const *)&an_int".into(), vec![null]),
                ["const", "fpk_poly", "const", _] => ("(const fpk_poly *const *)&a_poly".into(), vec![null]),
                ["const", kind, _] if kind.starts_with("fpk_") => {
                    polys += usize::from(
                        kind == "fpk_poly" || ["lifts", "divisors", "roots", "gcd"].contains(&&kind[4..]),
                    );
                    let foreign = (kind == "fpk_poly" && polys == 2).then_some(("foreign_poly", "REQUEST"));
                    let article = if kind[4..].starts_with(['e', 'i']) { "an" } else { "a" };
                    (
                        format!("{article}_{}", &kind[4..]),
                        [null, ("(void *)ctx", "REQUEST")].into_iter().chain(foreign).collect(),
                    )
                }
                ["const", _, _] => ("(const void *)zeros".into(), vec![null]),
                _ if parameter.contains('*') => {
                    (format!("(void *)outputs[{}]", outputs.next().unwrap()), vec![null])
                }
                [kind, "index"] => {
                    ("0".into(), vec![(if kind == "size_t" { "SIZE_MAX" } else { "UINT64_MAX" }, "REQUEST")])
                }
                _ => (if name.contains("_get_") { "8" } else { "1" }.into(), vec![]),
            }
        };
        let choices: Vec<_> = parameters.trim_end_matches(");").split(", ").map(&mut choices).collect();
        let call = |position: usize, bad: &str| {
            let arguments =
                choices.iter().enumerate().map(|(i, (good, _))| if i == position { bad } else { good });
            format!("{name}({})", arguments.collect::<Vec<_>>().join(", "))
        };
        calls += &format!("CHECK({} == FPK_ERROR_REQUEST);\n", call(0, "(void *)a_ring"));
        for (position, (_, bad)) in choices.iter().enumerate() {
            bad.iter().for_each(|(bad, error)| {
                calls += &format!("REFUSED(FPK_ERROR_{error}, {});\n", call(position, bad))
            });
        }
    }
    assert!(calls.lines().count() > 250);
    calls
}

/// Linked shared under Valgrind, and linked statically under AddressSanitizer and UBSan.
fn run_program(name: &str) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("misuse_calls.h"), misuse_calls()).unwrap();
    std::fs::copy(library("libfactorpk.so"), folder.join("libfactorpk.so.0")).unwrap();
    let build = |output: &str, library: PathBuf, flags: &[&str]| {
        let mut command = compiler(false);
        command.arg(format!("{ROOT}/c_tests/{name}.c")).arg(library).args(flags).args([
            "-lpthread",
            "-ldl",
            "-lm",
        ]);
        command.arg("-I").arg(&folder).arg("-o").arg(folder.join(output));
        succeed(command);
        folder.join(output)
    };
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(["-q", "--error-exitcode=1", "--leak-check=full", "--fair-sched=yes"])
        .env("LD_LIBRARY_PATH", &folder);
    valgrind.arg(format!("--suppressions={ROOT}/c_tests/valgrind.supp"));
    valgrind.arg(build("shared", library("libfactorpk.so"), &[]));
    assert_eq!(succeed(valgrind), "");
    let sanitized = build(
        "static",
        library("libfactorpk.a"),
        &["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-no-pie"],
    );
    assert_eq!(succeed(Command::new(sanitized)), "");
}

/// `make test-ports` compiles the same programs for other platforms.
#[test]
#[ignore = "make test-ports"]
fn write_the_calls_for_misuse() {
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("misuse_calls.h"), misuse_calls()).unwrap();
}

#[test]
fn answers() {
    run_program("answers");
}

#[test]
fn misuse() {
    run_program("misuse");
}

#[test]
fn threads() {
    run_program("threads");
}

#[test]
fn hosts() {
    run_program("hosts");
}

#[test]
fn the_header_is_current() {
    let path = format!("{ROOT}/include/factorpk.h");
    let (config, mut header) =
        (cbindgen::Config::from_file(format!("{ROOT}/cbindgen.toml")).unwrap(), Vec::new());
    let source = format!("{ROOT}/src/ffi/mod.rs");
    cbindgen::Builder::new().with_config(config).with_src(source).generate().unwrap().write(&mut header);
    if std::env::var_os("FACTORPK_UPDATE_HEADER").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    assert!(std::fs::read(&path).unwrap() == header, "include/factorpk.h is stale: run `make generate`");
    let mut as_cpp = compiler(true);
    as_cpp.args(["-fsyntax-only", "-x", "c++", &path]);
    succeed(as_cpp);
}

#[test]
fn the_library_exports_the_header_and_nothing_else() {
    let mut nm = Command::new("nm");
    nm.args(["-D", "--defined-only"]).arg(library("libfactorpk.so"));
    let exported: BTreeSet<_> =
        succeed(nm).lines().map(|line| line.rsplit(' ').next().unwrap().to_owned()).collect();
    let name = |line: &String| Some(line.split_once('(')?.0.rsplit([' ', '*']).next()?.to_owned());
    assert_eq!(
        exported,
        declarations().iter().filter(|line| !line.starts_with("typedef")).filter_map(name).collect()
    );
    assert!(exported.iter().all(|symbol| symbol.starts_with("fpk_")));
}

/// `released/abi.txt` only ever gains lines.
#[test]
fn the_released_abi_is_unchanged() {
    let (released, current) = (include_str!("released/abi.txt"), declarations());
    let lost: Vec<_> =
        released.lines().filter(|line| !current.iter().any(|declaration| declaration == line)).collect();
    assert!(lost.is_empty(), "removed or changed, which breaks programs: {lost:#?}");
    let new: Vec<_> =
        current.into_iter().filter(|declaration| !released.lines().any(|line| line == declaration)).collect();
    assert!(new.is_empty(), "append these to tests/released/abi.txt:\n{}\n", new.join("\n"));
}
