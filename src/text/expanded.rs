//! A short cut for what programs write: a sum of terms `c*x^i`, or a list of integers, in ASCII. Over
//! (Z/n)\[z\]/M a coefficient may be a reduced polynomial in z, as in `(z^2 + 1)*x^3 + 2*z*x`.
//!
//! It gives what the parser would give, or leaves the text to the parser. It reports no errors.

use super::Generator;
use crate::arith::{Integer, Natural, decimal};
use crate::error::Result;
use crate::padic::GlobalField;
use crate::poly::{DensePoly, ExactPoly, PolyRing};
use crate::runtime::{List, list};
use crate::{limits, runtime};

/// Longer numbers may be past the limit on their size.
const MOST_DIGITS: usize = limits::MODULUS_BITS as usize / 4;

struct Term<'a> {
    is_negative: bool,
    digits: &'a [u8],
    /// i·rank + j, for c·z^j·x^i.
    place: usize,
}

struct Reader<'a> {
    rest: &'a [u8],
    variable: Option<u8>,
    /// The letter of z, and the degree of M. Over Z/n the rank is 1.
    generator: Option<u8>,
    rank: usize,
}

/// The terms of a text.
pub struct Sum<'a> {
    terms: List<Term<'a>>,
    rank: usize,
    degree: usize,
    pub variable: Option<char>,
    pub is_list: bool,
}

impl<'a> Sum<'a> {
    /// For a polynomial over this ring, or over Z.
    pub fn read(text: &'a str, ring: Option<&PolyRing>, generator: Option<&Generator>) -> Option<Self> {
        let rank = ring.map_or(1, |ring| ring.rank());
        // The coordinates of an element must be its coefficients as a polynomial in z.
        let generator = match generator.map(|z| (z.name.as_bytes(), z)) {
            None if rank == 1 => None,
            Some((&[letter], z)) if z.inner.is_none() && rank > 1 && z.value == ring?.basis_element(1) => {
                Some(letter)
            }
            _ => return None,
        };
        Self::with_letter(text, generator, rank, ring.map_or(1, |ring| ring.width()))
    }

    /// For an exact polynomial over Q, or over a field with one algebraic generator.
    pub fn over_field(text: &'a str, field: &GlobalField, generator: Option<&Generator>) -> Option<Self> {
        let letter = match generator.map(|z| (z.name.as_bytes(), &z.inner)) {
            None => None,
            Some((&[letter], None)) if field.rank() > 1 => Some(letter),
            _ => return None,
        };
        Self::with_letter(text, letter, field.rank(), field.rank())
            .filter(|sum| sum.variable.is_some() || letter.is_none())
    }

    fn with_letter(text: &'a str, generator: Option<u8>, rank: usize, width: usize) -> Option<Self> {
        let mut reader = Reader { rest: text.as_bytes(), variable: None, generator, rank };
        let terms = (text.len() <= limits::TEXT_SYMBOLS).then(|| reader.terms())??;
        let (degree, is_list) =
            (terms.iter().map(|term| term.place).max()? / rank, text.trim_end().ends_with(']'));
        limits::check_poly(degree as u128, width).ok()?;
        // The parser must say whether `1e+05` is a number, and `2  -1 -2` a list.
        let is_doubtful = matches!(reader.variable, Some(b'e' | b'E')) || degree == 0 && text.contains("  ");
        (!is_doubtful && super::layout::find_drawn_line(text).is_none()).then(|| Self {
            terms,
            rank,
            degree,
            variable: reader.variable.map(char::from),
            is_list,
        })
    }

    /// The list with these entries. One that [`is_integer`] turns down counts as 0.
    pub fn of_entries(
        entries: impl ExactSizeIterator<Item = &'a str>,
        ring: Option<&PolyRing>,
    ) -> Result<Self> {
        let (rank, degree) = (ring.map_or(1, |ring| ring.rank()), entries.len().saturating_sub(1));
        limits::check_poly(degree as u128, ring.map_or(1, |ring| ring.width()))?;
        let term = |(i, entry): (usize, &'a str)| Term {
            is_negative: entry.starts_with('-'),
            digits: entry.trim_start_matches('-').as_bytes(),
            place: i * rank,
        };
        let terms = entries.enumerate().filter(|(_, entry)| is_integer(entry)).map(term).collect();
        Ok(Self { terms, rank, degree, variable: None, is_list: true })
    }

    pub fn uses_the_generator(&self) -> bool {
        self.rank > 1 && self.terms.iter().any(|term| term.place % self.rank != 0)
    }

    /// Whether a coefficient is written with a number of p or more.
    pub fn has_number_from(&self, p: &Natural) -> bool {
        let digits = decimal::digits(p);
        self.terms.iter().any(|term| {
            let own = &term.digits[term.digits.iter().take_while(|&&digit| digit == b'0').count()..];
            (own.len(), own) >= (digits.len(), digits.as_bytes())
        })
    }

    /// For the ring that it was read for.
    pub fn polynomial(&self, ring: &PolyRing) -> DensePoly {
        let (zn, width, terms) = (ring.ground(), ring.ground().width(), &self.terms);
        let mut words = List::zeros((self.degree + 1) * ring.width());
        if let Some(word) =
            zn.word().filter(|_| terms.iter().all(|term| term.digits.len() <= decimal::WORD_DIGITS))
        {
            for term in terms {
                runtime::tick(32);
                let (sum, c) = (&mut words[term.place], word.reduce(decimal::read_word(term.digits)));
                *sum = if term.is_negative { word.sub(*sum, c) } else { word.add(*sum, c) };
            }
        } else {
            let residue = |term: &Term| {
                let (mut integer, mut residue) = (List::new(), List::zeros(width));
                decimal::read(&mut integer, term.digits);
                zn.reduce(&mut residue, &integer);
                residue
            };
            for run in terms.chunks(64) {
                for (term, c) in run.iter().zip(runtime::map(width, run, &residue)) {
                    zn.add_row(&mut words[term.place * width..], &c, term.is_negative);
                }
            }
        }
        ring.poly(words)
    }

    /// The coordinates, for one that was read over Z or a field.
    pub fn exact_polynomial(&self) -> ExactPoly {
        let mut coefficients = list![Integer::default(); (self.degree + 1) * self.rank];
        for term in &self.terms {
            let sum = &mut coefficients[term.place];
            *sum = std::mem::take(sum) + Integer::new(term.is_negative, decimal::to_integer(term.digits));
        }
        ExactPoly::integral(coefficients)
    }
}

/// Whether this is decimal digits, perhaps after a minus, and not too many.
pub fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    (1..=MOST_DIGITS).contains(&digits.len()) && decimal::count_digits(digits) == digits.len()
}

impl<'a> Reader<'a> {
    fn advance(&mut self, len: usize) {
        self.rest = &self.rest[len..];
        while let [b' ', rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    fn eat(&mut self, wanted: u8) -> bool {
        let found = self.rest.first() == Some(&wanted);
        self.advance(found.into());
        found
    }

    fn number(&mut self) -> Option<&'a [u8]> {
        let digits = &self.rest[..decimal::count_digits(self.rest)];
        runtime::tick(32 + digits.len());
        (1..=MOST_DIGITS).contains(&digits.len()).then(|| self.advance(digits.len())).map(|()| digits)
    }

    fn terms(&mut self) -> Option<List<Term<'a>>> {
        self.advance(0);
        let mut terms = List::with_capacity(16);
        if self.eat(b'[') {
            while terms.is_empty() || self.eat(b',') {
                terms.push(Term {
                    is_negative: self.eat(b'-'),
                    digits: self.number()?,
                    place: terms.len() * self.rank,
                });
            }
            self.eat(b']').then_some(())?;
        } else {
            self.sum(&mut terms, self.generator.is_some())?;
        }
        self.rest.is_empty().then_some(terms)
    }

    fn sum(&mut self, terms: &mut List<Term<'a>>, takes_brackets: bool) -> Option<()> {
        loop {
            let (is_negative, first) = (self.eat(b'-'), terms.len());
            if takes_brackets && self.eat(b'(') {
                self.sum(terms, false).filter(|()| self.eat(b')'))?;
                let shift = if self.eat(b'*') { self.power_of_variable()? } else { 0 };
                for term in &mut terms[first..] {
                    (term.is_negative, term.place) =
                        (term.is_negative != is_negative, term.place.checked_add(shift)?);
                }
            } else {
                let (digits, place) = self.monomial()?;
                terms.push(Term { is_negative, digits, place });
            }
            if !self.eat(b'+') && self.rest.first() != Some(&b'-') {
                return Some(());
            }
        }
    }

    /// The digits of c and the place of `c*z^j*x^i`, where any two of the three may be missing.
    fn monomial(&mut self) -> Option<(&'a [u8], usize)> {
        let digits = self.number();
        if digits.is_some() && !self.eat(b'*') && !self.rest.first().is_some_and(u8::is_ascii_alphabetic) {
            return Some((digits?, 0));
        }
        let place = if self.generator.is_some_and(|z| self.eat(z)) {
            let j = self.exponent().filter(|&j| j < self.rank)?;
            if self.eat(b'*') { self.power_of_variable()?.checked_add(j)? } else { j }
        } else {
            self.power_of_variable()?
        };
        Some((digits.unwrap_or(b"1"), place))
    }

    /// The place of x^i. The variable is one letter.
    fn power_of_variable(&mut self) -> Option<usize> {
        let &letter = self.rest.first().filter(|&&c| c.is_ascii_alphabetic() && Some(c) != self.generator)?;
        (*self.variable.get_or_insert(letter) == letter).then(|| self.advance(1))?;
        self.exponent()?.checked_mul(self.rank)
    }

    fn exponent(&mut self) -> Option<usize> {
        let digits = if self.eat(b'^') { self.number().filter(|digits| digits.len() < 9)? } else { b"1" };
        runtime::tick(32);
        Some(decimal::read_word(digits) as usize)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use crate::poly::PolyRing;
    use crate::ring::ChainRing;
    use crate::ring::tests::of_each_kind;
    use crate::runtime::fixed_random;
    use crate::text::{Generator, Letters, Statement, Tokens};

    /// The number of random texts that the short cut reads. The parser must read the same.
    fn agreements(ring: &PolyRing, generator: Option<&Generator>, pieces: &str) -> usize {
        let (mut random, pieces) = (fixed_random(), pieces.split('|').collect::<Vec<_>>());
        let is_read = |i: &usize| {
            let text: String = (0..1 + i % 7).map(|_| pieces[random.random_range(0..pieces.len())]).collect();
            let text = if i.is_multiple_of(3) { format!("[-3, {text}]") } else { text };
            let Some(sum) = super::Sum::read(&text, Some(ring), generator) else { return false };
            let tokens = Tokens::of(&text).unwrap();
            let statement =
                Statement::parse(tokens.phrase(), Letters { generator, variable: None }).expect(&text);
            statement.program.bound(ring.width()).expect(&text);
            let expected = statement.program.polynomial(ring, generator).expect(&text);
            assert!(sum.polynomial(ring) == expected, "{text}");
            assert_eq!(
                sum.variable.map(String::from),
                statement.variable().unwrap().map(String::from),
                "{text}"
            );
            assert_eq!(
                sum.has_number_from(&7u32.into()),
                statement.program.has_number_from(&7u32.into()),
                "{text}"
            );
            true
        };
        (0..60_000).filter(is_read).count()
    }

    #[test]
    fn it_agrees_with_the_parser() {
        let pieces = "x|x|e|O|^|^2|*|*x|+| + |-| |  -|0|2|7|18446744073709551615|123456789012345678901234567890123456789|[|,|]";
        for ring in [(3u32, 4), (2, 64), (7, 60)].map(|(p, k)| ChainRing::integers(p.into(), k)) {
            assert!(agreements(&ring, None, pieces) > 3000);
        }
    }

    #[test]
    fn it_agrees_with_the_parser_over_extensions() {
        let pieces = "x|z|z|e|^2|*|*x|*z|+| + |-| |0|5|(|)|(z + 2)|(z^2 - z)*x^2|(x - z)|,";
        for ring in [3, 50].into_iter().flat_map(|k| of_each_kind(3, k).into_iter().skip(1)) {
            let z = Generator {
                name: "z".into(),
                value: ring.basis_element(1),
                degree: ring.rank(),
                inner: None,
            };
            assert!(agreements(&ring, Some(&z), pieces) > 3000);
        }
    }
}
