//! Text from files and standard input, in whichever encoding it comes.

use std::io::{
    BufRead, BufReader, Read, {self},
};

use encoding_rs_io::DecodeReaderBytesBuilder;
use factorpk::{Error, ErrorKind, Result, limits};

const NOT_UTF8: &str = "is not valid UTF-8 or UTF-16; save it in one of those";

/// The input as UTF-8. UTF-16 is known by its byte-order mark, or by the zero bytes of its ASCII.
fn decoded<'a>(mut input: impl BufRead + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    let encoding = match input.fill_buf()? {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the input is UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [0xff] | [1..=255, 0, _, 0, ..] | [1..=255, 0] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0xfe] | [0, 1..=255, 0, ..] | [0, 1..=255] => encoding_rs::UTF_16BE,
        _ => return Ok(Box::new(input)),
    };
    Ok(Box::new(BufReader::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(input))))
}

/// The text of an argument: itself, standard input for `-`, or a file for `@path`.
pub fn resolve(argument: &str) -> Result<String> {
    let (name, bytes) = match argument.strip_prefix('@') {
        Some(path) => {
            (format!("{path:?}"), std::fs::File::open(path).and_then(|file| read_all(BufReader::new(file))))
        }
        None if argument == "-" => ("standard input".to_owned(), read_all(io::stdin().lock())),
        None if argument.starts_with("--")
            && argument.len() > 4
            && argument[2..].bytes().all(|b| b.is_ascii_lowercase()) =>
        {
            return Err(Error::new(ErrorKind::Request, format!("unknown option {argument}")));
        }
        None => return Ok(argument.to_owned()),
    };
    let bytes = bytes.map_err(|error| match error.kind() {
        io::ErrorKind::OutOfMemory => no_memory(&name),
        _ => Error::new(ErrorKind::Request, format!("cannot read {name}: {error}")),
    })?;
    if bytes.len() > limits::TEXT_BYTES {
        return Err(too_long(&name));
    }
    String::from_utf8(bytes).map_err(|_| Error::new(ErrorKind::Parse, format!("{name} {NOT_UTF8}")))
}

fn too_long(name: &str) -> Error {
    Error::new(ErrorKind::TooLarge, format!("{name} is above the limit of {} bytes", limits::TEXT_BYTES))
}

fn no_memory(name: &str) -> Error {
    Error::new(ErrorKind::TooLarge, format!("out of memory: the system refused the room to read {name}"))
}

fn read_all(input: impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    decoded(input)?.take(limits::TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Lines that end in LF, CR or both. A CRLF gives an extra empty line.
pub struct Lines<'a> {
    input: Box<dyn BufRead + 'a>,
    line: Vec<u8>,
    /// Whether another whole line has already come, so that reading it will not wait.
    pub has_more: bool,
}

impl<'a> Lines<'a> {
    pub fn new(input: impl BufRead + 'a) -> io::Result<Self> {
        Ok(Self { input: decoded(input)?, line: Vec::new(), has_more: false })
    }

    /// A line that is too long, does not fit in memory or is not text is passed over, and comes back as an error.
    pub fn next_line(&mut self) -> io::Result<Option<Result<&str>>> {
        // What one long line took is not kept from the others.
        if self.line.capacity() > 1 << 20 {
            self.line = Vec::new();
        }
        self.line.clear();
        let (mut len, mut has_room) = (0, true);
        loop {
            let buffer = self.input.fill_buf()?;
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let piece = &buffer[..end.unwrap_or(buffer.len())];
            if buffer.is_empty() && len == 0 {
                return Ok(None);
            }
            len += piece.len();
            has_room = has_room && len <= limits::TEXT_BYTES && self.line.try_reserve(piece.len()).is_ok();
            if has_room {
                self.line.extend_from_slice(piece);
            }
            let (used, is_done) =
                (piece.len() + usize::from(end.is_some()), end.is_some() || buffer.is_empty());
            self.has_more = memchr::memchr2(b'\n', b'\r', &buffer[used..]).is_some();
            self.input.consume(used);
            if is_done && !has_room {
                self.line = Vec::new();
                return Ok(Some(Err(if len > limits::TEXT_BYTES { too_long } else { no_memory }(
                    "the line",
                ))));
            }
            if is_done {
                let not_text = |_| Error::new(ErrorKind::Request, format!("the line {NOT_UTF8}"));
                return Ok(Some(std::str::from_utf8(&self.line).map_err(not_text)));
            }
        }
    }
}

/// An input that is one JSON array over several lines. If that never closes, each line stands for itself.
#[derive(Default)]
pub struct SpreadArray {
    lines: String,
    /// The brackets that are open, outside strings.
    depth: isize,
    /// Two objects have come with no comma between them, so it was a bad line and no array.
    is_broken: bool,
}

impl SpreadArray {
    /// Whether the line is a part of the array, which only the first line can start.
    pub fn takes(&mut self, line: &str, is_first: bool) -> bool {
        let rest = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix('[').map(str::trim);
        let starts = is_first && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('{'));
        let has_room = self.lines.len() + line.len() < limits::TEXT_BYTES;
        if !(starts || self.depth > 0) || !has_room || self.lines.try_reserve(line.len() + 1).is_err() {
            return false;
        }
        self.is_broken = self.lines.trim_end().ends_with('}') && line.trim_start().starts_with('{');
        let (mut in_string, mut is_escaped) = (false, false);
        for byte in line.bytes() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'\\' => is_escaped = true,
                b'"' => in_string = !in_string,
                b'[' | b'{' if !in_string => self.depth += 1,
                b']' | b'}' if !in_string => self.depth -= 1,
                _ => {}
            }
        }
        self.lines.extend([line, "\n"]);
        true
    }

    /// The array as one line, once it has closed. If it is broken, its lines.
    pub fn finished(&mut self) -> String {
        if self.is_broken {
            return std::mem::take(self).lines;
        }
        let mut bytes =
            if self.depth > 0 { Vec::new() } else { std::mem::take(&mut self.lines).into_bytes() };
        bytes.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b' ');
        String::from_utf8(bytes).expect("only ASCII was changed")
    }

    pub fn unfinished(self) -> String {
        self.lines
    }
}
