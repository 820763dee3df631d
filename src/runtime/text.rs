//! A string whose growth the running call pays for, and survives being refused.
#![allow(unsafe_code)]

use std::fmt;

use super::List;

/// A `String` that is allocated as a [`List`] is.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Text(List<u8>);

/// As `format!`.
macro_rules! text {
    ($($arguments:tt)*) => {{
        let mut text = $crate::runtime::Text::default();
        text.push_display(&format_args!($($arguments)*));
        text
    }};
}
pub(crate) use text;

impl Text {
    pub fn with_capacity(bytes: usize) -> Self {
        Self(List::with_capacity(bytes))
    }

    /// The parts, with the separator between each two.
    pub fn join(parts: impl IntoIterator<Item: fmt::Display>, separator: &str) -> Self {
        let mut text = Self::default();
        for (i, part) in parts.into_iter().enumerate() {
            text.push_str(if i > 0 { separator } else { "" });
            text.push_display(&part);
        }
        text
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    #[inline]
    pub fn push_str(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub fn push(&mut self, c: char) {
        self.push_str(c.encode_utf8(&mut [0; 4]));
    }

    /// For the library's own types, whose `Display` fails only if its writer does.
    pub fn push_display(&mut self, value: &dyn fmt::Display) {
        fmt::write(self, format_args!("{value}")).expect("a text takes all that is written");
    }

    /// For the caller to keep. It no longer counts against the call.
    pub fn into_string(self) -> String {
        // SAFETY: the bytes began as UTF-8, and only whole strings are appended.
        unsafe { String::from_utf8_unchecked(self.0.into_vec()) }
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        // SAFETY: the bytes began as UTF-8, and only whole strings are appended.
        unsafe { std::str::from_utf8_unchecked(&self.0) }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(super::ToList::to_list(text.as_bytes()))
    }
}

impl fmt::Write for Text {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

impl fmt::Display for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, out)
    }
}
