//! Splines and surfaces as text: the saved format, and generated C.

mod c_source;
mod format;
mod json;

use std::fmt;

pub use c_source::Precision;
pub use format::{components_from_json, components_to_json};

use crate::error::Result;
use crate::memory;

/// The start of a string of the caller's, for a message.
fn quoted(text: &str) -> String {
    format!("\"{}\"", format!("{text:.40}").escape_default())
}

/// A string whose growth can fail. `write!` takes it.
#[derive(Default)]
struct Text(String);

impl Text {
    fn push(&mut self, part: &str) -> Result<()> {
        self.0.try_reserve(part.len()).map_err(|_| memory::exhausted::<u8>(self.0.len()))?;
        self.0.push_str(part);
        Ok(())
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments) -> Result<()> {
        fmt::write(self, arguments).map_err(|_| memory::exhausted::<u8>(self.0.len()))
    }

    /// Writes each item, with `separator` between them.
    fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        items.into_iter().enumerate().try_for_each(|(i, item)| {
            self.push(if i == 0 { "" } else { separator })?;
            write(self, item)
        })
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.push(part).map_err(|_| fmt::Error)
    }
}
