//! From bytes in any Unicode encoding to a tree of JSON values, in memory that can fail.

use std::borrow::Cow;

use json_event_parser::{JsonEvent, SliceJsonParser};

use super::Text;
use crate::error::{Error, Result};
use crate::memory;

/// The format needs three levels. This leaves room for other tools' keys, and bounds the stack.
const MOST_LEVELS: usize = 64;

/// A value whose strings borrow the text where they can.
pub(super) enum Value<'a> {
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
    /// True, false or null.
    Other,
}

/// The text of UTF-8, UTF-16 or UTF-32. What is not Unicode becomes U+FFFD, which does no harm in
/// another tool's string and is a syntax error anywhere else.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    // JSON begins with ASCII, so without a byte-order mark the zeros tell (RFC 4627, §3).
    let (width, big_endian) = match bytes {
        [0, 0, ..] => (4, true),
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false),
        [0xFE, 0xFF, ..] | [0, ..] => (2, true),
        [0xFF, 0xFE, ..] | [_, 0, ..] => (2, false),
        _ => (1, false),
    };
    let mut text = Text::default();
    if width == 1 {
        for chunk in bytes.utf8_chunks() {
            text.push(chunk.valid())?;
            text.push(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" })?;
        }
        return Ok(text.0);
    }
    for unit in bytes.chunks_exact(width) {
        let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        let code =
            if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) };
        // The format's own strings are ASCII, so the halves of a surrogate pair can go too.
        let letter = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        text.push(letter.encode_utf8(&mut [0; 4]))?;
    }
    Ok(text.0)
}

/// The one value of a text, which may have a byte-order mark before it and C's zeros after it.
pub(super) fn parse(text: &str) -> Result<Value<'_>> {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\0');
    ensure!(!text.trim().is_empty(), InvalidFormat, "the text is empty");
    if text.contains('\\') {
        // The parser copies a string that has escapes, into a buffer that doubles and cannot fail.
        memory::check_room::<[u8; 3]>(text.len())?;
    }
    let mut events = SliceJsonParser::new(text.as_bytes());
    let root = value(next(&mut events)?, &mut events, 1)?;
    events.next().transpose().map_err(not_json)?;
    Ok(root)
}

fn not_json(cause: impl std::fmt::Display) -> Error {
    // The parser may quote any amount of the text, and any letters.
    let cause = format!("{:.200}", cause.to_string());
    let cause = cause.replace(|letter: char| !(' '..='~').contains(&letter), "?");
    Error::InvalidFormat(format!("the text is damaged, or is not JSON. {cause}"))
}

fn next<'a>(events: &mut SliceJsonParser<'a>) -> Result<JsonEvent<'a>> {
    events.next().ok_or_else(|| not_json("It ends too early"))?.map_err(not_json)
}

/// The value that begins with `first`.
fn value<'a>(
    first: JsonEvent<'a>,
    events: &mut SliceJsonParser<'a>,
    level: usize,
) -> Result<Value<'a>> {
    ensure!(level <= MOST_LEVELS, InvalidFormat, "the text is nested more than {MOST_LEVELS} deep");
    Ok(match first {
        JsonEvent::Number(digits) => Value::Number(digits.parse().map_err(not_json)?),
        JsonEvent::String(text) => Value::String(text),
        JsonEvent::StartArray => {
            let mut entries = Vec::new();
            loop {
                match next(events)? {
                    JsonEvent::EndArray => break Value::Array(entries),
                    event => memory::push(&mut entries, value(event, events, level + 1)?)?,
                }
            }
        }
        JsonEvent::StartObject => {
            let mut members = Vec::new();
            while let JsonEvent::ObjectKey(key) = next(events)? {
                memory::push(&mut members, (key, value(next(events)?, events, level + 1)?))?;
            }
            Value::Object(members)
        }
        _ => Value::Other,
    })
}
