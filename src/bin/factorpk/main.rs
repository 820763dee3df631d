//! The `factorpk` command.

mod arguments;
mod input;
mod lines;
mod progress;

use std::io::{
    Write, {self},
};
use std::process::ExitCode;

use clap::ArgMatches;
use factorpk::request::{self, Kind, Question};
use factorpk::{Error, ErrorKind};

fn main() -> ExitCode {
    let arguments =
        arguments::grammar(std::env::args_os().nth(1).as_ref().and_then(|word| word.to_str())).get_matches();
    let (name, options) = arguments.subcommand().expect("the grammar requires one");
    let outcome = match Question::named(name) {
        Some(question) => run_one(question, options),
        None if name == "describe" => {
            writeln!(io::stdout(), "{}", request::describe()).map(|()| ExitCode::SUCCESS)
        }
        None => run_batch(options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return ExitCode::SUCCESS;
        }
        let _ = writeln!(io::stderr(), "factorpk: {error}");
        ExitCode::from(if error.kind() == io::ErrorKind::InvalidData { 2 } else { 1 })
    })
}

fn run_batch(options: &ArgMatches) -> io::Result<()> {
    let mut lines = input::Lines::new(io::BufReader::with_capacity(1 << 18, io::stdin().lock()))?;
    let threads = options.get_one::<u32>("threads").map_or(1, |&threads| threads as usize);
    let mut pending = lines::Pending::new(|| arguments::context(options), threads);
    let out = &mut io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let (mut is_first, mut array) = (true, input::SpreadArray::default());
    while let Some(line) = lines.next_line()? {
        match line {
            Ok(line) if line.chars().all(|c| c.is_whitespace() || c == '\u{feff}') => {}
            Ok(line) if array.takes(line, std::mem::take(&mut is_first)) => {
                array.finished().lines().try_for_each(|line| pending.push(line, out))?
            }
            Ok(line) => pending.push(line, out)?,
            Err(error) => {
                pending.answer(out)?;
                writeln!(out, "{}", request::failure(&error)).and_then(|()| out.flush())?
            }
        }
        if !lines.has_more {
            pending.answer(out)?;
        }
    }
    array.unfinished().lines().try_for_each(|line| pending.push(line, out))?;
    pending.answer(out)
}

fn run_one(question: &Question, options: &ArgMatches) -> io::Result<ExitCode> {
    let (text, status) = match answer(question, options) {
        Ok(text) => (text, 0),
        Err(error) if options.get_flag("json") => (request::failure(&error), exit_status(&error)),
        Err(error) => {
            let hint = if error.kind() == ErrorKind::Budget { ". The flag --budget sets it" } else { "" };
            let _ = writeln!(io::stderr(), "factorpk: {} error: {error}{hint}", error.kind().code());
            return Ok(exit_status(&error).into());
        }
    };
    writeln!(io::stdout().lock(), "{text}")?;
    Ok(status.into())
}

fn answer(question: &Question, options: &ArgMatches) -> factorpk::Result<String> {
    let mut texts = Vec::new();
    for (field, _) in arguments::fields(question) {
        if let Some(argument) = options.get_one::<String>(field.name) {
            let may_be_a_file =
                !matches!(field.kind, Kind::Number | Kind::Bytes | Kind::Index | Kind::Integer | Kind::Flag);
            texts
                .push((field.name, if may_be_a_file { input::resolve(argument)? } else { argument.clone() }));
        }
    }
    let mut ctx = arguments::context(options);
    let _spinner = progress::show(&mut ctx);
    ctx.set_warning_handler(|warning| _ = writeln!(io::stderr(), "factorpk: warning: {warning}"));
    let remark = |line: &str| _ = writeln!(io::stderr(), "factorpk: {line}");
    question.ask(&ctx, &texts, if options.get_flag("json") { None } else { Some(&remark) })
}

fn exit_status(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Budget => 3,
        ErrorKind::Internal | ErrorKind::Cancelled => 1,
        _ => 2,
    }
}
