//! Tokens. Every spelling of a sign, in ASCII, Unicode or LaTeX, ends here.

use std::borrow::Cow;

use super::error_at;
use crate::arith::{Natural, decimal};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::List;
use crate::{limits, runtime};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Name,
    Quoted,
    Plus,
    Minus,
    Times,
    Slash,
    /// TeX's `\over`, which binds more loosely than a sum.
    Over,
    Fraction,
    Caret,
    /// `<<`. As a number it is the 2 whose power it multiplies by.
    Shift,
    Equals,
    Modulo,
    /// ∈.
    Member,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Percent,
    /// With the closing bracket that belongs to it.
    Open(u8),
    Close(u8),
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// Whether a new line or a new formula starts here, so that only a sign can join it to what came before.
    pub follows_a_break: bool,
    pub start: u32,
    pub end: u32,
}

/// What Magma prints for a variable or a generator that was given no name.
pub const MAGMA_NAME: &str = "$.1";

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
#[rustfmt::skip]
const GREEK: [&str; 30] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "varepsilon", "zeta", "eta", "theta", "vartheta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "rho", "sigma", "tau", "phi", "varphi", "Phi", "varPhi", "chi", "psi", "omega", "Omega", "Theta", "Lambda",
    "Gamma",
];
/// They change how a name looks, and not what it is.
const FONTS: [&str; 10] =
    ["mathbb", "mathbf", "mathrm", "mathit", "Bbb", "bf", "rm", "operatorname", "text", "textrm"];
/// `sympy.Poly` is `Poly`.
const MODULES: [&str; 6] = ["sympy", "sp", "sym", "abc", "galois", "flint"];

/// The ASCII character that `c` is a variant of, or `c` itself.
#[inline]
fn plain(c: char) -> char {
    if c.is_ascii() { c } else { plain_unicode(c) }
}

fn plain_unicode(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => (c as u32 - 0xfee0) as u8 as char,
        '\u{2010}'..='\u{2014}' | '−' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '≡' => '=',
        '⟨' | '\u{2329}' | '\u{3008}' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' => '>',
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ' ',
        // The mathematical alphabets, as copied from a PDF.
        '\u{1d400}'..='\u{1d6a3}' => {
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(c as usize - 0x1d400) % 52] as char
        }
        _ => c,
    }
}

fn superscript(c: char) -> Option<u8> {
    SUPERSCRIPTS.iter().position(|&s| s == c).map(|digit| b'0' + digit as u8)
}

pub fn starts_name(c: char) -> bool {
    // Raised letters, as in xⁿ, are exponents that cannot be read.
    c == '_'
        || (c.is_alphabetic()
            && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{207f}'))
}

pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c)
}

pub fn is_greek(name: &str) -> bool {
    GREEK.contains(&name)
}

/// What a name looks like in print, where `z2` and `z_2` are alike, and so are `alpha` and `α`.
pub fn typeset(name: &str) -> (String, Option<Natural>) {
    let (stem, index) = split_index(name);
    let letter = GREEK.iter().zip("αβγδεεζηθθικλμνξρστφφΦΦχψωΩΘΛΓ".chars()).find(|(own, _)| **own == stem);
    (letter.map_or_else(|| stem.into(), |(_, letter)| letter.into()), index)
}

/// The value of a digit, which may be lowered.
pub fn digit(c: char) -> Option<u32> {
    c.to_digit(10).or_else(|| ('₀'..='₉').contains(&c).then(|| c as u32 - '₀' as u32))
}

/// `Z`, `x` or `Phi`, and the number of `Z_8`, `x2` or `Phi₃`.
pub fn split_index(name: &str) -> (&str, Option<Natural>) {
    let stem = name.trim_end_matches(|c| digit(c).is_some());
    let digits: List<_> = name[stem.len()..].chars().filter_map(digit).map(|d| b'0' + d as u8).collect();
    (stem.trim_end_matches('_'), (!digits.is_empty()).then(|| decimal::to_integer(&digits)))
}

pub fn is_keyword(name: &str) -> bool {
    matches!(name, "mod" | "Mod" | "Eq" | "Poly")
}

impl Token {
    pub fn text(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    #[inline]
    pub fn name(self, text: &str) -> Cow<'_, str> {
        match self.text(text) {
            name if name == MAGMA_NAME || name.bytes().all(|b| b.is_ascii_alphanumeric()) => name.into(),
            name => name.chars().map(plain).filter(|&c| continues_name(c)).collect::<String>().into(),
        }
    }

    pub fn number(self, text: &str) -> Natural {
        let written = if self.kind == Kind::Shift { "2" } else { self.text(text) };
        if written.bytes().all(|b| b.is_ascii_digit()) {
            return decimal::to_integer(written.as_bytes());
        }
        let digit = |c| superscript(c).or(u8::try_from(plain(c)).ok().filter(u8::is_ascii_alphanumeric));
        match &written.chars().filter_map(digit).collect::<List<_>>()[..] {
            [b'0', b'x' | b'X', hex @ ..] => {
                let value =
                    |digit: &u8| u64::from(char::from(*digit).to_digit(16).expect("the digits were checked"));
                Natural::new(
                    hex.rchunks(16)
                        .map(|digits| digits.iter().fold(0, |word, d| word << 4 | value(d)))
                        .collect(),
                )
            }
            [b'0', base @ (b'b' | b'B' | b'o' | b'O'), digits @ ..] => {
                let bits = if base.eq_ignore_ascii_case(&b'b') { 1 } else { 3 };
                let mut words = List::zeros((digits.len() * bits).div_ceil(64));
                for place in 0..digits.len() * bits {
                    words[place / 64] |=
                        u64::from(digits[digits.len() - 1 - place / bits] >> (place % bits) & 1)
                            << (place % 64);
                }
                Natural::new(words)
            }
            decimal => decimal::to_integer(decimal),
        }
    }
}

/// The kind of the token that has just been read, and where it starts.
type Found = (Kind, usize);

struct Lexer<'a> {
    text: &'a str,
    place: usize,
    tokens: List<Token>,
    is_after_a_break: bool,
}

pub fn tokens(text: &str) -> Result<List<Token>> {
    if text.len() > limits::TEXT_BYTES {
        fail!(TooLarge, "the text is above the limit of {} bytes", limits::TEXT_BYTES);
    }
    let tokens = List::with_capacity((text.len() / 2).min(1 << 16));
    let mut lexer = Lexer { text, place: 0, tokens, is_after_a_break: false };
    let mut depth = 0usize;
    while let Some(c) = lexer.peek() {
        runtime::tick(16);
        if c == ' ' && text.as_bytes()[lexer.place] == b' ' {
            lexer.place += 1;
            continue;
        }
        let Some((kind, start)) = lexer.read(c)? else { continue };
        lexer.push(kind, start);
        depth = if let Kind::Close(_) = kind {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(matches!(kind, Kind::Open(_)))
        };
        if depth > limits::NESTING {
            fail!(TooLarge, "brackets are nested deeper than the limit of {}", limits::NESTING);
        }
        if lexer.tokens.len() > limits::TEXT_SYMBOLS {
            fail!(
                TooLarge,
                "the text has more than the limit of {} numbers, names and signs",
                limits::TEXT_SYMBOLS
            );
        }
    }
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.text[self.place..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(plain)
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let next = self.rest().chars().next().filter(|&c| wanted(plain(c)));
        self.place += next.map_or(0, char::len_utf8);
        next.is_some()
    }

    fn eat_all(&mut self, wanted: impl Fn(char) -> bool) {
        while self.eat(&wanted) {
            runtime::tick(2);
        }
    }

    fn eat_text(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.place += if found { wanted.len() } else { 0 };
        found
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let follows_a_break = std::mem::take(&mut self.is_after_a_break);
        self.tokens.push(Token { kind, follows_a_break, start: start as u32, end: self.place as u32 });
    }

    fn error(&self, place: usize, cause: &str) -> Error {
        error_at(ErrorKind::Parse, self.text, place, cause)
    }

    /// Notes the end of a line or of a formula.
    fn at_a_break(&mut self) -> Result<Option<Found>> {
        self.is_after_a_break = true;
        Ok(None)
    }

    /// Reads from the character c on. `None` for what only lays the text out.
    fn read(&mut self, c: char) -> Result<Option<Found>> {
        let start = self.place;
        if c.is_ascii_digit() {
            return Ok(Some((self.number()?, start)));
        }
        if !c.is_ascii() && (superscript(c).is_some() || c == '⁻') {
            self.push(Kind::Caret, start);
            if self.eat_text("⁻") {
                self.push(Kind::Minus, start);
            }
            let digits = self.place;
            self.eat_all(|c| superscript(c).is_some());
            if self.place == digits {
                return Err(self.error(start, "expected a number after the raised minus"));
            }
            self.push(Kind::Number, digits);
            return Ok(None);
        }
        self.eat(|_| true);
        let kind = match c {
            '+' | '⊕' => Kind::Plus,
            '-' => Kind::Minus,
            '*' if self.eat_text("*") => Kind::Caret,
            '*' => Kind::Times,
            // Julia writes a fraction with two.
            '/' => {
                self.eat_text("/");
                Kind::Slash
            }
            '<' if self.eat_text("<") => Kind::Shift,
            '^' => Kind::Caret,
            '=' | ':' if self.eat_text("=") => Kind::Equals,
            '=' => Kind::Equals,
            '∈' => Kind::Member,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            ':' => Kind::Colon,
            '%' => Kind::Percent,
            '(' => Kind::Open(b')'),
            '{' => return Ok(self.name_in_a_font(start)?.or(Some((Kind::Open(b'}'), start)))),
            '[' | '<' => Kind::Open(c as u8 + 2),
            ')' | ']' | '}' | '>' => Kind::Close(c as u8),
            '$' if self.eat_text(".1") => Kind::Name,
            '\\' => return self.command(start),
            '\'' if self.is_at_a_quoted_variable(start) => return Ok(None),
            '\'' | '"' => {
                self.eat_all(|next| next != c);
                if !self.eat(|next| next == c) {
                    return Err(self.error(start, "this quote is never closed"));
                }
                Kind::Quoted
            }
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '$' | '&' => return self.at_a_break(),
            '.' if self.rest().starts_with("..") => {
                return Err(self.error(start, "the text is cut short by an ellipsis"));
            }
            '.' if self.tokens.last().is_some_and(|last| last.kind == Kind::Name) => Kind::Dot,
            '.' => return Err(self.error(start, "a decimal point is not exact; write a fraction")),
            _ if c.is_whitespace() => return Ok(None),
            _ if starts_name(c) => return self.word(start),
            '\0' => return Err(self.error(start, "a NUL character; is the text UTF-16?")),
            _ => return Err(self.error(start, "a character that has no place here")),
        };
        Ok(Some((kind, start)))
    }

    /// GP's `'y` has no closing quote. It is the last argument of a function.
    fn is_at_a_quoted_variable(&self, quote: usize) -> bool {
        self.text[..quote].trim_end().ends_with(',')
            && self.rest().starts_with(starts_name)
            && self.rest().trim_start_matches(continues_name).trim_start().starts_with(')')
    }

    /// The rest of a name, with a subscript in braces if that is one word.
    fn eat_name(&mut self) {
        self.eat_all(continues_name);
        let brace = self.place;
        if self.text[..brace].ends_with('_') && self.eat_text("{") {
            self.eat_all(continues_name);
            if self.place - brace > limits::NAME_BYTES / 2 || !self.eat_text("}") {
                self.place = brace;
            }
        }
    }

    fn word(&mut self, start: usize) -> Result<Option<Found>> {
        self.eat_name();
        let is_a_module = MODULES.contains(&&self.text[start..self.place])
            && self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(starts_name));
        if is_a_module {
            self.place += 1;
            return Ok(None);
        }
        self.named(start).map(Some)
    }

    /// The token for the name that ends here.
    fn named(&mut self, start: usize) -> Result<Found> {
        if self.place - start > limits::NAME_BYTES {
            // The n of Z_n may be longer than a name. It becomes a number of its own.
            let stem = self.text[start..self.place].trim_end_matches(|c: char| c.is_ascii_digit());
            if stem.len() > limits::NAME_BYTES {
                fail!(TooLarge, "a name is above the limit of {} bytes", limits::NAME_BYTES);
            }
            self.place = start + stem.len();
        }
        let is_before_a_number = || {
            self.rest().strip_prefix(' ').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        let kind = match self.text[start..self.place].trim_end_matches(['}', ' ']) {
            "mod" => Kind::Modulo,
            "modulo" | "Mod" | "MOD" if is_before_a_number() => Kind::Modulo,
            _ => Kind::Name,
        };
        Ok((kind, start))
    }

    /// After the first brace of `{\bf Z}_8`.
    fn name_in_a_font(&mut self, brace: usize) -> Result<Option<Found>> {
        let (after, is_an_argument) = (
            self.place,
            self.tokens.last().is_some_and(|token| {
                matches!(token.kind, Kind::Fraction | Kind::Close(b'}')) && token.end as usize == brace
            }),
        );
        if !is_an_argument && self.eat_text("\\") {
            self.eat_all(|c| c.is_ascii_alphabetic());
            if FONTS.contains(&&self.text[after + 1..self.place])
                && let Some(found) = self.name_before_a_brace()?
            {
                return Ok(Some(found));
            }
        }
        self.place = after;
        Ok(None)
    }

    /// `Z}_{8}` or `Z_8}` is one name. If there is none, nothing is read.
    fn name_before_a_brace(&mut self) -> Result<Option<Found>> {
        let before = self.place;
        self.eat_all(|c| c == ' ');
        let start = self.place;
        if self.eat(starts_name) {
            self.eat_name();
            self.eat_all(|c| c == ' ');
            if self.eat_text("}") {
                if self.rest().starts_with(|c: char| c == '_' || !c.is_ascii() && digit(c).is_some()) {
                    self.eat_name();
                }
                return self.named(start).map(Some);
            }
        }
        self.place = before;
        Ok(None)
    }

    fn number(&mut self) -> Result<Kind> {
        let start = self.place;
        let radix = match self.rest().as_bytes() {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => 16,
            [b'0', b'o' | b'O', b'0'..=b'7', ..] => 8,
            [b'0', b'b' | b'B', b'0' | b'1', ..] => 2,
            _ => 10,
        };
        self.place +=
            if radix == 10 { self.rest().bytes().take_while(u8::is_ascii_digit).count() } else { 2 };
        let mut separators = 0;
        loop {
            self.eat_all(|c| c.is_digit(radix));
            let is_grouped =
                matches!(self.rest().as_bytes(), [b'_', digit, ..] if char::from(*digit).is_digit(radix));
            // Magma and others break a long number with a backslash.
            let Some(separator) = ["\\\n", "\\\r\n", "_"]
                .into_iter()
                .take(2 + usize::from(is_grouped))
                .find(|separator| self.eat_text(separator))
            else {
                break;
            };
            separators += separator.len();
        }
        let digits = (self.place - start - separators) as u128;
        limits::check_bits(
            "a number in the text",
            if radix == 10 { digits * 332 / 100 } else { digits * radix.ilog2() as u128 },
        )?;
        if matches!(self.rest().as_bytes(), [b'e' | b'E', digit, ..] if digit.is_ascii_digit()) {
            return Err(self.error(start, "floating-point notation is not exact; write a power of 10"));
        }
        // It would be read as a number times a variable.
        if let (b"0", [b'b' | b'B' | b'o' | b'O', digit, ..]) | (_, [b'_', digit, ..]) =
            (&self.text.as_bytes()[start..self.place], self.rest().as_bytes())
            && digit.is_ascii_digit()
        {
            return Err(self.error(start, "a digit is too large for the base of this number"));
        }
        Ok(Kind::Number)
    }

    /// What follows a backslash.
    fn command(&mut self, start: usize) -> Result<Option<Found>> {
        // The backslash may be a variant of several bytes.
        let first_letter = self.place;
        self.eat_all(|c| c.is_ascii_alphabetic());
        let kind = match &self.text[first_letter..self.place] {
            "" if self.eat_text("*") => Kind::Times,
            "" if self.eat_text("{") => Kind::Open(b'}'),
            "" if self.eat_text("}") => Kind::Close(b'}'),
            "" if self.eat_text("\r\n") || self.eat(|c| ",;:! \n".contains(c)) => return Ok(None),
            "" if self.eat(|c| "\\[]()".contains(c)) => return self.at_a_break(),
            "quad" | "qquad" => return self.at_a_break(),
            "cdot" | "times" | "ast" => Kind::Times,
            "oplus" => Kind::Plus,
            "frac" | "dfrac" | "tfrac" => Kind::Fraction,
            "over" => Kind::Over,
            "equiv" => Kind::Equals,
            "in" => Kind::Member,
            "mod" | "bmod" | "pmod" => Kind::Modulo,
            "langle" => Kind::Open(b'>'),
            "rangle" => Kind::Close(b'>'),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "displaystyle" => {
                return Ok(None);
            }
            font if FONTS.contains(&font) => {
                let after = self.place;
                let found = if self.eat_text("{") { self.name_before_a_brace()? } else { None };
                self.place = if found.is_some() { self.place } else { after };
                return Ok(found);
            }
            name if is_greek(name) || ["Z", "ZZ", "F", "FF", "Q", "QQ"].contains(&name) => {
                return self.word(start);
            }
            _ => return Err(self.error(start, "an unknown LaTeX command")),
        };
        Ok(Some((kind, start)))
    }
}
