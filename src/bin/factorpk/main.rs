//! The `factorpk` command.

mod arguments;
mod batch;
mod input;
mod json;
mod people;
mod progress;
mod question;

use arguments::{Arguments, Command, Options};
use clap::Parser;
use factorpk::{Error, ErrorKind, Ring};
use question::{Coefficients, Question};
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Batch(settings) => batch::run(&settings).map(|()| ExitCode::SUCCESS),
        command => run_one(command),
    };
    outcome.unwrap_or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return ExitCode::SUCCESS;
        }
        let _ = writeln!(io::stderr(), "factorpk: {error}");
        ExitCode::from(if error.kind() == io::ErrorKind::InvalidData { 2 } else { 1 })
    })
}

fn run_one(command: Command) -> io::Result<ExitCode> {
    let (op, options) = command.into_parts();
    let (text, status) = match answer(op, &options) {
        Ok(text) => (text, 0),
        Err(error) if options.json => (json::failure(&error).finish(), exit_status(&error)),
        Err(error) => {
            let _ = writeln!(io::stderr(), "factorpk: {} error: {error}", error.kind().code());
            return Ok(exit_status(&error).into());
        }
    };
    writeln!(io::stdout().lock(), "{text}")?;
    Ok(status.into())
}

fn answer(op: question::Op, options: &Options) -> factorpk::Result<String> {
    let mut ctx = options.settings.context();
    let poly = Coefficients::Text(input::resolve(&options.poly)?);
    let modulus = input::resolve(&options.modulus)?;
    let op = op.map_text(input::resolve)?;
    let contains = options.contains.as_deref().map(input::resolve).transpose()?.map(Coefficients::Text);
    let _spinner = progress::show(&mut ctx);
    let ring = Ring::parse(&ctx, &modulus).map_err(|error| question::within("the modulus", error))?;
    let (limit, sample, nth) = (options.limit, options.sample, options.nth.clone());
    let answer = Question { op, poly, limit, sample, nth, contains }.answer(&ctx, &ring)?;
    if options.json {
        json::answer(&ctx, &answer).map(json::Object::finish)
    } else {
        Ok(people::answer(&answer))
    }
}

fn exit_status(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Budget => 3,
        ErrorKind::Internal | ErrorKind::Cancelled => 1,
        _ => 2,
    }
}
