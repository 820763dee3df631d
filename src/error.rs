//! The one error type.

use std::borrow::Cow;

/// The kind of a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The call itself is malformed: a missing argument, an index out of range, mixed rings.
    Request,
    /// Text that is not a polynomial or a modulus.
    Parse,
    /// A modulus that gives no supported ring.
    Modulus,
    /// The question has no answer for this input, as for the factors of 0.
    Domain,
    /// The input or the answer is past one of the [`limits`](crate::limits), or the call is out of memory.
    TooLarge,
    /// A search ran out of steps before it proved an answer.
    Budget,
    /// The operation is not offered over this ring.
    Unsupported,
    /// The caller cancelled the call, or its time limit passed.
    Cancelled,
    /// A defect in the library.
    Internal,
}

impl ErrorKind {
    /// The name used in batch answers, such as `"too_large"`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Request => "request",
            Self::Parse => "parse",
            Self::Modulus => "modulus",
            Self::Domain => "domain",
            Self::TooLarge => "too_large",
            Self::Budget => "budget",
            Self::Unsupported => "unsupported",
            Self::Cancelled => "cancelled",
            Self::Internal => "internal",
        }
    }
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl Error {
    /// An error of the given kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: Cow::Owned(message.into()) }
    }

    /// An error that takes no memory.
    pub(crate) const fn fixed(kind: ErrorKind, message: &'static str) -> Self {
        Self { kind, message: Cow::Borrowed(message) }
    }

    pub(crate) const OUT_OF_MEMORY: Self =
        Self::fixed(ErrorKind::TooLarge, "out of memory: the system refused an allocation");

    /// The error for a panic, which is a defect.
    pub(crate) fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let cause =
            payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Self::new(ErrorKind::Internal, format!("a defect in factorpk: {}", cause.unwrap_or("no message")))
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Says which input a parse error is in.
    pub(crate) fn within(self, input: impl FnOnce() -> String) -> Self {
        if self.kind() == ErrorKind::Parse {
            Self::new(ErrorKind::Parse, format!("in {}: {self}", input()))
        } else {
            self
        }
    }
}

/// The result of any call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Returns early with an error of the named kind and a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)*)))
    };
}
pub(crate) use fail;
