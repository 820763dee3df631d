//! The command line's grammar, made from the table of questions.

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use factorpk::Context;
use factorpk::request::{Audience, Field, Kind, MEMBERS, QUESTIONS, Question, SETTINGS};

/// The fields that `batch` takes too, as defaults for its lines.
const DEFAULTS: [&str; 3] = ["seed", "budget", "memory_limit"];

/// The options of a question, each with whether it has an effect. Those of sets are taken by all.
pub fn fields(question: &Question) -> impl Iterator<Item = (&'static Field, bool)> {
    let ignored = MEMBERS.iter().filter(|field| question.fields().all(|own| own.name != field.name));
    let own = question.fields().filter(|field| field.audience != Audience::Hosts);
    own.map(|field| (field, true)).chain(ignored.map(|field| (field, false)))
}

fn example(question: &Question) -> String {
    let word = |(name, text): &(&str, &str)| {
        let is_positional = question.fields().any(|field| field.name == *name && field.is_positional);
        let text = if text.contains([' ', '*']) { format!("\"{text}\"") } else { (*text).to_owned() };
        if is_positional { format!(" {text}") } else { format!(" --{name} {text}") }
    };
    let words: String = question.example.arguments.iter().map(word).collect();
    format!(
        "A polynomial may be - for standard input, or @file. A list of them has semicolons.\n\nExample:\n  factorpk {}{words}",
        question.name
    )
}

/// Given a subcommand, it leaves the other questions out, since making them takes longer than a small answer.
pub fn grammar(subcommand: Option<&str>) -> Command {
    let is_known = subcommand.is_some_and(|name| name == "batch" || Question::named(name).is_some());
    let threads = Arg::new("threads")
        .long("threads")
        .value_name("N")
        .default_value("1")
        .value_parser(value_parser!(u32).range(1..))
        .help("The most threads to use");
    let json =
        Arg::new("json").long("json").action(ArgAction::SetTrue).help("Print the answer as batch does");
    let questions =
        QUESTIONS.iter().filter(|question| !is_known || Some(question.name) == subcommand).map(|question| {
            let (help, options) = (
                question.help.trim(),
                fields(question).map(|(field, has_effect)| argument(field).hide(!has_effect)),
            );
            let summary = help.split_once(". ").map_or(help.trim_end_matches('.'), |(first, _)| first);
            Command::new(question.name)
                .about(summary)
                .long_about(help)
                .after_help(example(question))
                .args(options)
                .args([&json, &threads])
        });
    let batch = Command::new("batch")
        .about("Answer each line of JSON on standard input with one line")
        .args(MEMBERS.iter().chain(SETTINGS).filter(|field| DEFAULTS.contains(&field.name)).map(argument))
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
        .subcommand(Command::new("describe").about("Print the table of questions as JSON"))
}

/// Each value is kept as text, as a batch line would have it.
fn argument(field: &'static Field) -> Arg {
    let argument = Arg::new(field.name).required(field.is_required).help(field.help);
    let argument = if field.is_positional { argument } else { argument.long(field.name.replace('_', "-")) };
    // The short form of --modulus is too common to hide.
    let argument = if field.kind == Kind::Modulus {
        argument.visible_alias(field.old_flag)
    } else {
        argument.aliases(field.old_flag)
    };
    let number = |text: &str| {
        let number = field.kind.number(text).map_err(|error| error.to_string())?;
        number.map(|n| n.to_string()).ok_or_else(|| "it must be a whole number, 0 or more".to_owned())
    };
    match field.kind {
        Kind::Polys(_) => argument.value_name("POLYS").allow_hyphen_values(true),
        Kind::Integers => argument.value_name("LIST").allow_hyphen_values(true),
        Kind::Modulus => argument.value_name("M").allow_hyphen_values(true),
        Kind::Index | Kind::Integer => argument.value_name("N").allow_hyphen_values(true),
        Kind::Number if field.name == "sample" => {
            argument.value_name("N").value_parser(number).num_args(0..=1).default_missing_value("1")
        }
        Kind::Number => argument.value_name("N").value_parser(number),
        Kind::Bytes => argument.value_name("BYTES").value_parser(number),
        Kind::Flag => argument.num_args(0).action(ArgAction::Set).default_missing_value("true"),
        _ => argument.value_name("POLY").allow_hyphen_values(true),
    }
}

pub fn context(options: &ArgMatches) -> Context {
    let [seed, budget, memory_limit] =
        DEFAULTS.map(|name| options.get_one::<String>(name)?.parse::<u64>().ok());
    let mut ctx = Context::new();
    ctx.set_seed(seed.unwrap_or(0));
    ctx.set_budget(budget.unwrap_or(Context::DEFAULT_BUDGET));
    ctx.set_memory_limit(memory_limit.filter(|&bytes| bytes > 0).and_then(|bytes| bytes.try_into().ok()));
    ctx.set_threads(options.get_one::<u32>("threads").map_or(1, |&threads| threads as usize));
    ctx
}
