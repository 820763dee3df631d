//! An answer as a tree: integers, flags, texts and polynomials, in lists and records.
//!
//! JSON and every host walk this one tree. A part is only lent, and a field is worked out when it is asked for.

use std::any::Any;

use super::fields::Kind;
use super::sets::AnySet;
use crate::api::Show;
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::runtime::{List, Text, ToList, memory, text};
use crate::{Context, LocalField, LocalPoly, Poly, RationalPoly, Ring};

pub enum View<'a> {
    Flag(bool),
    Size(usize),
    Signed(i64),
    /// Digits, names and signs, which need no escapes.
    Plain,
    Poly(&'a Poly),
    Element(&'a Poly),
    Text(&'a str),
    List(usize),
    Record(&'static Record),
    /// The answer at one prime power of a composite modulus.
    Component(&'a Ring, &'a dyn Answer),
}

pub type Borrower<'a> = &'a mut dyn FnMut(&dyn Answer) -> Result<()>;

pub trait Answer {
    /// The name of its type, with a NUL after it.
    fn kind(&self) -> &'static str;
    fn view(&self) -> View<'_>;
    fn text(&self) -> Text;
    /// A copy that outlives the loan. A set has none.
    fn owned(&self) -> Option<AnyAnswer>;

    /// Lends one entry of a list, or one field of a record. A field that has no value here is not lent.
    fn lend(&self, _ctx: &Context, _index: usize, _to: Borrower) -> Result<()> {
        Ok(())
    }

    fn as_set(&self) -> Option<&dyn AnySet> {
        None
    }
}

/// An answer that a handle can hold.
pub trait Owned: Answer + Any + Send + Sync {}
impl<T: Answer + Any + Send + Sync> Owned for T {}
pub type AnyAnswer = Box<dyn Owned>;

impl dyn Owned {
    /// The Rust value behind a handle. An element is a polynomial too.
    #[inline]
    pub fn content<T: Any>(&self) -> Option<&T> {
        let own: &dyn Any = self;
        let constant = || {
            own.downcast_ref()
                .map(|Element(c)| c as &dyn Any)
                .or(own.downcast_ref().map(|Rational(c)| c as &dyn Any))
        };
        own.downcast_ref().or_else(|| constant()?.downcast_ref())
    }
}

pub fn value(answer: impl Owned) -> AnyAnswer {
    memory::boxed(answer)
}

/// What is known of an answer before there is one.
pub trait Typed {
    /// How the members are read, if it is a set.
    const MEMBER: Option<Kind> = None;
    /// Such as `list[poly]`.
    fn shape() -> String;
}

/// Who is shown a field, or may give an argument.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Audience {
    All,
    /// The command and `batch`.
    Batch,
    Hosts,
}

pub struct Record {
    pub name: &'static str,
    pub help: &'static str,
    /// Whether hosts show it without the names of its fields.
    pub is_tuple: bool,
    /// The shape of the members, if it is a set.
    pub member: &'static [fn() -> String],
    pub fields: &'static [RecordField],
}

pub struct RecordField {
    pub name: &'static str,
    pub help: &'static str,
    pub audience: Audience,
    pub shape: fn() -> String,
}

impl Record {
    /// The fields that one audience sees, each with its place among all.
    pub fn fields_for(&self, audience: Audience) -> impl Iterator<Item = (usize, &RecordField)> {
        self.fields
            .iter()
            .enumerate()
            .filter(move |(_, field)| [Audience::All, audience].contains(&field.audience))
    }
}

impl dyn Answer + '_ {
    /// The number of entries, or of fields that hosts see.
    pub fn length(&self) -> Result<usize> {
        match self.view() {
            View::List(len) => Ok(len),
            View::Record(record) => Ok(record.fields_for(Audience::Hosts).count()),
            _ => fail!(Request, "this is neither a list nor a record"),
        }
    }

    /// A copy of one of those.
    pub fn item(&self, ctx: &Context, index: usize) -> Result<Option<AnyAnswer>> {
        let place = match self.view() {
            View::Record(record) => record.fields_for(Audience::Hosts).nth(index).map(|(place, _)| place),
            _ => (index < self.length()?).then_some(index),
        };
        let Some(place) = place else { fail!(Request, "the index {index} is out of range") };
        let mut copy = None;
        ctx.run(|_| {
            self.lend(ctx, place, &mut |part| {
                copy = part.owned();
                Ok(())
            })
        })?;
        Ok(copy)
    }

    pub fn field(&self, ctx: &Context, name: &str) -> Result<Option<AnyAnswer>> {
        if let View::Record(record) = self.view()
            && let Some(index) = record.fields_for(Audience::Hosts).position(|(_, field)| field.name == name)
        {
            return self.item(ctx, index);
        }
        fail!(Request, "this answer has no field {}", crate::text::quoted(name))
    }

    /// For a record with no text of its own: a line for each field.
    pub fn lines(&self, record: &Record) -> Text {
        let line = |(place, field): (usize, &RecordField)| {
            let mut line = text!("{}: ", field.name);
            _ = self.lend(&Context::new(), place, &mut |part| {
                line.push_str(&part.text());
                Ok(())
            });
            line
        };
        Text::join(record.fields_for(Audience::Hosts).map(line), "\n")
    }
}

/// A constant, which hosts give as an element of the ring.
#[derive(Clone)]
pub struct Element(pub Poly);

/// A constant over Q.
#[derive(Clone)]
pub struct Rational(pub RationalPoly);

macro_rules! leaves {
    ($($type:ty as $kind:literal: |$it:ident| $view:expr, $text:expr;)*) => {$(
        impl Answer for $type {
            fn kind(&self) -> &'static str {
                concat!($kind, "\0")
            }

            fn view(&self) -> View<'_> {
                #[allow(unused_variables)]
                let $it = self;
                $view
            }

            fn text(&self) -> Text {
                let $it = self;
                $text
            }

            fn owned(&self) -> Option<AnyAnswer> {
                Some(value(self.clone()))
            }
        }

        impl Typed for $type {
            fn shape() -> String {
                $kind.into()
            }
        }
    )*};
}

leaves! {
    bool as "flag": |it| View::Flag(*it), if *it { "true" } else { "false" }.into();
    usize as "size": |it| View::Size(*it), itoa::Buffer::new().format(*it).into();
    i64 as "signed": |it| View::Signed(*it), itoa::Buffer::new().format(*it).into();
    Natural as "int": |it| View::Plain, it.show();
    Text as "string": |it| View::Text(it), it.clone();
    Ring as "ring": |it| View::Plain, it.show();
    Poly as "poly": |it| View::Poly(it), it.show();
    Element as "element": |it| View::Element(&it.0), it.0.show();
    RationalPoly as "rational_poly": |it| View::Plain, it.show();
    Rational as "rational": |it| View::Plain, it.0.show();
    LocalField as "local_field": |it| View::Plain, it.show();
    LocalPoly as "local_poly": |it| View::Plain, it.show();
}

macro_rules! lists {
    ($($type:ty),*) => {$(
        impl<T: Owned + Clone> Answer for $type {
            fn kind(&self) -> &'static str {
                "list\0"
            }

            fn view(&self) -> View<'_> {
                View::List(self.len())
            }

            fn text(&self) -> Text {
                Text::join(self.iter().map(T::text), "; ")
            }

            fn owned(&self) -> Option<AnyAnswer> {
                Some(value(self[..].to_list()))
            }

            fn lend(&self, _: &Context, index: usize, to: Borrower) -> Result<()> {
                to(&self[index])
            }
        }

        impl<T: Typed> Typed for $type {
            fn shape() -> String {
                format!("list[{}]", T::shape())
            }
        }
    )*};
}
lists!(List<T>, &[T]);

/// What a field evaluates to: an answer, a reference to one, or perhaps none.
pub trait FieldValue {
    fn shape() -> String;
    fn lend_to(&self, to: Borrower) -> Result<()>;
}

impl<T: Answer + Typed> FieldValue for T {
    fn shape() -> String {
        T::shape()
    }

    fn lend_to(&self, to: Borrower) -> Result<()> {
        to(self)
    }
}

macro_rules! borrowed {
    ($($type:ty),*) => {$(
        impl FieldValue for &$type {
            fn shape() -> String {
                <$type as Typed>::shape()
            }

            fn lend_to(&self, to: Borrower) -> Result<()> {
                to(*self)
            }
        }
    )*};
}
borrowed!(Natural, Ring, Poly, RationalPoly, LocalPoly, crate::Factorization);

impl<T: FieldValue> FieldValue for Option<T> {
    fn shape() -> String {
        format!("optional[{}]", T::shape())
    }

    fn lend_to(&self, to: Borrower) -> Result<()> {
        self.as_ref().map_or(Ok(()), |part| part.lend_to(to))
    }
}

/// Describes records. Each field has its audience, its name, its type, and its value in terms of the
/// two names at the top. A record is a `tuple`, a `plain` one, one that is `shown` by its own text, or a `set`.
macro_rules! records {
    (|$it:ident, $ctx:ident| $(
        #[doc = $help:literal]
        $style:ident $name:ident = $type:ty $(, of $member:ty as $reading:expr;)? {$(
            $(#[doc = $field_help:literal])?
            $audience:ident $field:ident: $shape:ty = $value:expr;
        )*}
    )*) => {
        pub const RECORDS: &[&Record] = &[$(<$type as Described>::RECORD),*];

        trait Described {
            const RECORD: &Record;
        }
    $(
        impl Described for $type {
            const RECORD: &Record = &Record {
                name: stringify!($name),
                help: $help,
                is_tuple: matches!(stringify!($style).as_bytes(), b"tuple"),
                member: &[$(<$member as Typed>::shape)?],
                fields: &[$(RecordField {
                    name: stringify!($field),
                    help: concat!($($field_help)?),
                    audience: Audience::$audience,
                    shape: <$shape as FieldValue>::shape,
                }),*],
            };
        }

        impl Typed for $type {
            $(const MEMBER: Option<Kind> = Some($reading);)?

            fn shape() -> String {
                stringify!($name).into()
            }
        }

        impl Answer for $type {
            fn kind(&self) -> &'static str {
                concat!(stringify!($name), "\0")
            }

            fn view(&self) -> View<'_> {
                View::Record(Self::RECORD)
            }

            #[allow(unused_variables, unused_assignments)]
            fn lend(&self, $ctx: &Context, index: usize, to: Borrower) -> Result<()> {
                let ($it, mut place) = (self, 0);
                $(
                    if place == index {
                        let part: $shape = $value;
                        return part.lend_to(to);
                    }
                    place += 1;
                )*
                Ok(())
            }

            records!(@$style);
        }
    )*};
    (@set) => {
        fn text(&self) -> Text {
            self.show()
        }

        /// A set is no part of another answer, but as a `Component`.
        fn owned(&self) -> Option<AnyAnswer> {
            None
        }

        fn as_set(&self) -> Option<&dyn AnySet> {
            Some(self)
        }
    };
    (@shown) => {
        records!(@copied Self::show);
    };
    (@$other:ident) => {
        records!(@copied |it: &Self| (it as &dyn Answer).lines(Self::RECORD));
    };
    (@copied $text:expr) => {
        fn text(&self) -> Text {
            ($text)(self)
        }

        fn owned(&self) -> Option<AnyAnswer> {
            Some(value(self.clone()))
        }
    };
}
pub(super) use records;

/// An answer with its ring, which a batch names in a field `modulus`.
#[derive(Clone)]
pub struct Component<T>(pub Ring, pub T);

impl<T: Owned + Clone> Answer for Component<T> {
    fn kind(&self) -> &'static str {
        self.1.kind()
    }

    fn view(&self) -> View<'_> {
        View::Component(&self.0, &self.1)
    }

    fn text(&self) -> Text {
        self.1.text()
    }

    fn owned(&self) -> Option<AnyAnswer> {
        Some(value(self.1.clone()))
    }
}

impl<T: Typed> Typed for Component<T> {
    fn shape() -> String {
        T::shape()
    }
}
