//! Removes what other systems print around a polynomial.

use super::error_at;
use super::lexer::{Kind, Token};
use crate::error::{ErrorKind, Result};

pub fn unwrap(text: &str, mut tokens: Vec<Token>, generator: Option<&str>) -> Result<Vec<Token>> {
    while tokens.pop_if(|token| token.kind == Kind::Semicolon).is_some() {}
    tokens.drain(..label_length(text, &tokens, generator));
    // "(mod n)" is the operator with its operand in brackets.
    for i in 1..tokens.len() {
        if matches!((tokens[i - 1].kind, tokens[i].kind), (Kind::Open(_), Kind::Modulo)) {
            tokens.swap(i - 1, i);
        }
    }
    sympy_poly(text, tokens)
}

/// The tokens in a leading `%1 =`, `Out[1]=`, `f(x) =` or `f =`.
fn label_length(text: &str, tokens: &[Token], generator: Option<&str>) -> usize {
    use Kind::{Close, Equals, Name, Number, Open, Percent};
    let Some(end) = tokens.iter().take(5).position(|token| token.kind == Equals) else { return 0 };
    let label = tokens[0].name(text);
    let names = || tokens[1..].iter().filter(|token| token.kind == Name).map(|token| token.name(text));
    let is_label = match tokens[..end].iter().map(|token| token.kind).collect::<Vec<_>>()[..] {
        [Percent, Number] => true,
        [Name, Open(b']'), Number, Close(_)] => label == "Out",
        // Without a variable elsewhere, "x = 5" is an equation.
        [Name] | [Name, Open(_), Name, Close(_)] => {
            Some(&*label) != generator
                && names().all(|name| name != label)
                && (names().any(|name| Some(&*name) != generator && name != "Mod")
                    || tokens[end..].iter().any(|t| t.kind == Open(b']')))
        }
        _ => false,
    };
    if is_label { end + 1 } else { 0 }
}

/// `Poly(f, x, modulus=n)` becomes `(f) mod n`, and other options are dropped.
fn sympy_poly(text: &str, mut tokens: Vec<Token>) -> Result<Vec<Token>> {
    let [head, open, .., close] = tokens[..] else { return Ok(tokens) };
    if head.text(text) != "Poly" || !matches!((open.kind, close.kind), (Kind::Open(_), Kind::Close(_))) {
        return Ok(tokens);
    }
    let mut depth = 0;
    let is_end = |token: &Token| {
        depth +=
            i32::from(matches!(token.kind, Kind::Open(_))) - i32::from(matches!(token.kind, Kind::Close(_)));
        depth == 1 && token.kind == Kind::Comma
    };
    let Some(end) = tokens.iter().position(is_end) else { return Ok(tokens.split_off(1)) };
    let options = tokens.split_off(end);
    tokens.push(close);
    if tokens.get(2).is_some_and(|token| token.kind == Kind::Open(b']')) {
        let cause =
            "a list in Poly starts with the leading coefficient; give a plain list, constant term first";
        return Err(error_at(ErrorKind::Parse, text, tokens[2].start as usize, cause));
    }
    for (i, option) in options.iter().enumerate() {
        let modulus = match option.text(text) {
            "modulus" => options.get(i + 2).copied(),
            domain
                if domain.starts_with("'GF(")
                    && domain.ends_with(")'")
                    && domain[4..domain.len() - 2].parse::<num_bigint::BigUint>().is_ok() =>
            {
                Some(Token { kind: Kind::Number, start: option.start + 4, end: option.end - 2, ..*option })
            }
            _ => None,
        };
        tokens.extend(
            modulus.into_iter().flat_map(|modulus| [Token { kind: Kind::Modulo, ..*option }, modulus]),
        );
    }
    Ok(tokens.split_off(1))
}
