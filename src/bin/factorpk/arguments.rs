//! The command line's grammar, made from the table of questions.

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use factorpk::Context;
use factorpk::request::{COMMON_FIELDS, Field, Kind, QUESTIONS};

/// The common fields that `batch` takes too, as defaults for its lines.
const SETTINGS: [&str; 3] = ["seed", "budget", "memory_limit"];

pub fn grammar() -> Command {
    let threads = Arg::new("threads")
        .long("threads")
        .value_name("N")
        .default_value("1")
        .value_parser(value_parser!(u32).range(1..))
        .help("The most threads to use");
    let json =
        Arg::new("json").long("json").action(ArgAction::SetTrue).help("Print the answer as batch does");
    let questions = QUESTIONS.iter().map(|question| {
        let fields = question.fields.iter().chain(COMMON_FIELDS);
        Command::new(question.name).about(question.help).args(fields.map(argument)).args([&json, &threads])
    });
    let batch = Command::new("batch")
        .about("Answer each line of JSON on standard input with one line")
        .args(COMMON_FIELDS.iter().filter(|field| SETTINGS.contains(&field.name)).map(argument))
        .arg(&threads);
    Command::new("factorpk")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(
            "Examples:\n  factorpk factor \"x^3 + 12x^2 + 3x + 36\" --mod 27\n  factorpk lifts \"x^2 + 3x\" --of x --mod 3^2\n\n\
             Exit status: 0 answered, 2 bad input, 3 over budget.",
        )
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(questions)
        .subcommand(batch)
}

/// Each value is kept as text, as a batch line would have it.
fn argument(field: &'static Field) -> Arg {
    let argument = Arg::new(field.name).long(field.flag).required(field.is_required).help(field.help);
    let number = |text: &str| {
        let number = field.kind.number(text).map_err(|error| error.to_string())?;
        number.map(|n| n.to_string()).ok_or_else(|| "it must be a whole number, 0 or more".to_owned())
    };
    match field.kind {
        Kind::Polys => argument.value_name("POLYS").allow_hyphen_values(true),
        Kind::Poly => argument.value_name("POLY").allow_hyphen_values(true),
        Kind::Modulus => argument.value_name("M").allow_hyphen_values(true),
        Kind::Index => argument.value_name("N").allow_hyphen_values(true),
        Kind::Number if field.name == "sample" => {
            argument.value_name("N").value_parser(number).num_args(0..=1).default_missing_value("1")
        }
        Kind::Number => argument.value_name("N").value_parser(number),
        Kind::Bytes => argument.value_name("BYTES").value_parser(number),
        Kind::Flag => argument.num_args(0).action(ArgAction::Set).default_missing_value("true"),
    }
}

pub fn context(options: &ArgMatches) -> Context {
    let [seed, budget, memory_limit] =
        SETTINGS.map(|name| options.get_one::<String>(name)?.parse::<u64>().ok());
    let mut ctx = Context::new();
    ctx.set_seed(seed.unwrap_or(0));
    ctx.set_budget(budget.unwrap_or(Context::DEFAULT_BUDGET));
    ctx.set_memory_limit(memory_limit.filter(|&bytes| bytes > 0).and_then(|bytes| bytes.try_into().ok()));
    ctx.set_threads(options.get_one::<u32>("threads").map_or(1, |&threads| threads as usize));
    ctx
}
