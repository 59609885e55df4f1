//! The saved format, which `docs/files.md` describes.

use super::json::{self, Value};
use super::{Text, quoted};
use crate::error::{Error, Result};
use crate::memory;
use crate::spline::{Extrapolation, Spline};
use crate::surface::api::{Layout, Surface};

/// It goes up only when a reader that ignores the keys that it does not know would go wrong.
const VERSION: usize = 1;

const EXTRAPOLATIONS: [(&str, Extrapolation); 6] = [
    ("continue", Extrapolation::Continue),
    ("constant", Extrapolation::Constant),
    ("zero", Extrapolation::Zero),
    ("periodic", Extrapolation::Periodic),
    ("error", Extrapolation::Error),
    ("linear", Extrapolation::Linear),
];

impl Spline {
    /// The spline as versioned JSON, which keeps every bit and the extrapolation.
    pub fn to_json(&self) -> Result<String> {
        let mut text = spline_head(self)?;
        write_numbers(&mut text, "coefficients", self.coefficients())?;
        close(text)
    }

    /// The spline that this release or an earlier one saved, in any Unicode encoding.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        match &components_from_json(text)?[..] {
            [spline] => Ok(spline.clone()),
            all => bail!(
                InvalidFormat,
                "the text holds {} components; load it as an array of splines",
                all.len()
            ),
        }
    }
}

/// As [`Spline::to_json`], for splines with the same order, knot vector and extrapolation.
pub fn components_to_json(components: &[Spline]) -> Result<String> {
    let [first, ..] = components else { bail!(InvalidArgument, "there are no components") };
    for (j, other) in components.iter().enumerate() {
        ensure!(
            other.basis() == first.basis(),
            InvalidKnots,
            "components[{j}] differs from the first in its knots or order"
        );
        ensure!(
            other.extrapolation() == first.extrapolation(),
            InvalidArgument,
            "components[{j}] differs from the first in its extrapolation"
        );
    }
    let mut text = spline_head(first)?;
    write_rows(&mut text, "components", components.iter().map(Spline::coefficients))?;
    close(text)
}

/// The components of a saved spline. A plain spline is its own only one.
pub fn components_from_json(text: impl AsRef<[u8]>) -> Result<Vec<Spline>> {
    read_splines(text.as_ref())
}

fn read_splines(bytes: &[u8]) -> Result<Vec<Spline>> {
    read(bytes, "spline", |file| {
        let (order, t) = (file.get::<usize>("order")?, file.list("knot_vector")?);
        let rule = file.extrapolation()?;
        let rows = match (file.find("coefficients")?, file.find("components")?) {
            (Some(_), _) | (_, None) => vec![file.list("coefficients")?],
            (None, Some(_)) => file.rows("components")?,
        };
        ensure!(!rows.is_empty(), InvalidFormat, "\"components\" is empty");
        memory::try_collect(rows.iter().map(|c| {
            // Here FITPACK's padding would be a sign of damage.
            ensure!(
                c.len().saturating_add(order) == t.len(),
                InvalidFormat,
                "the text is damaged: {} coefficients and order {order} do not go with a knot \
                 vector of {}",
                c.len(),
                t.len()
            );
            Ok(Spline::new(order, &t, c)?.with_extrapolation(rule))
        }))
    })
}

impl Surface {
    /// The surface as versioned JSON, which keeps every bit but nothing of the fit that made it.
    pub fn to_json(&self) -> Result<String> {
        let (mut text, axes) = (head("surface", self.extrapolation())?, &self.space().axes);
        let orders = memory::collect(axes.iter().map(|axis| axis.order()))?;
        write!(text, ",\n  \"orders\": {orders:?}")?;
        write_rows(&mut text, "knot_vectors", axes.iter().map(|axis| axis.all()))?;
        write_numbers(&mut text, "coefficients", &self.coefficients(Layout::C)?)?;
        close(text)
    }

    /// The surface that this release or an earlier one saved, in any Unicode encoding.
    pub fn from_json(text: impl AsRef<[u8]>) -> Result<Self> {
        read(text.as_ref(), "surface", |file| {
            let orders = file.list("orders")?;
            let t = file.rows("knot_vectors")?;
            let t = memory::collect(t.iter().map(Vec::as_slice))?;
            Self::new(&orders, &t, &file.list("coefficients")?, Layout::C)?
                .with_extrapolation(file.extrapolation()?)
        })
    }
}

fn head(kind: &str, rule: Extrapolation) -> Result<Text> {
    let mut text = Text::default();
    let rule = EXTRAPOLATIONS.into_iter().find(|known| known.1 == rule).unwrap_or_default().0;
    write!(text, "{{\n  \"format\": \"knotfit\",\n  \"version\": {VERSION}")?;
    write!(text, ",\n  \"kind\": \"{kind}\",\n  \"extrapolation\": \"{rule}\"")?;
    Ok(text)
}

fn spline_head(spline: &Spline) -> Result<Text> {
    let mut text = head("spline", spline.extrapolation())?;
    write!(text, ",\n  \"order\": {}", spline.order())?;
    write_numbers(&mut text, "knot_vector", spline.knot_vector())?;
    Ok(text)
}

/// `Debug` writes a list as JSON does, with the fewest digits that give each double back.
fn write_numbers(text: &mut Text, key: &str, values: &[f64]) -> Result<()> {
    write!(text, ",\n  \"{key}\": {values:?}")
}

fn write_rows<'a>(text: &mut Text, key: &str, rows: impl Iterator<Item = &'a [f64]>) -> Result<()> {
    write!(text, ",\n  \"{key}\": [")?;
    text.join(rows, ",", |text, row| write!(text, "\n    {row:?}"))?;
    text.push("\n  ]")
}

fn close(mut text: Text) -> Result<String> {
    text.push("\n}\n").map(|()| text.0)
}

/// Checks the head of a text, and has `make` build what it holds.
fn read<T>(bytes: &[u8], kind: &str, make: fn(&File) -> Result<T>) -> Result<T> {
    let text = json::decode(bytes)?;
    let file = File(json::parse(&text)?);
    ensure!(
        file.get::<&str>("format") == Ok("knotfit"),
        InvalidFormat,
        "the text is JSON, but not knotfit's: it must say \"format\": \"knotfit\", once"
    );
    let version = file.get::<usize>("version")?;
    ensure!(version > 0, InvalidFormat, "\"version\" is 0; the first is 1");
    ensure!(
        version <= VERSION,
        InvalidFormat,
        "the text has version {version} of the format, from a later release; this one reads up to \
         version {VERSION}, so update knotfit"
    );
    let found = file.get::<&str>("kind")?;
    ensure!(found == kind, InvalidFormat, "the text holds a {}, not a \"{kind}\"", quoted(found));
    make(&file).map_err(|error| match error {
        Error::InvalidFormat(_) | Error::OutOfMemory { .. } => error,
        _ => Error::InvalidFormat(format!("the text is damaged: {error}")),
    })
}

/// What a value must be, and how to take it out.
trait Part<'a>: Sized {
    const NAME: &'static str;
    fn of(value: &'a Value<'a>) -> Option<Self>;

    fn at(place: std::fmt::Arguments, value: &'a Value<'a>) -> Result<Self> {
        Self::of(value).ok_or_else(|| {
            Error::InvalidFormat(format!("the text is damaged: {place} must be {}", Self::NAME))
        })
    }
}

impl Part<'_> for f64 {
    const NAME: &'static str = "a number";
    fn of(value: &Value) -> Option<Self> {
        if let Value::Number(number) = value { Some(*number) } else { None }
    }
}

/// Some tools write 4 as 4.0.
impl Part<'_> for usize {
    const NAME: &'static str = "a whole number";
    fn of(value: &Value) -> Option<Self> {
        f64::of(value).filter(|n| *n >= 0.0 && n.fract() == 0.0).map(|n| n as usize)
    }
}

impl<'a> Part<'a> for &'a str {
    const NAME: &'static str = "a string";
    fn of(value: &'a Value<'a>) -> Option<Self> {
        if let Value::String(text) = value { Some(text) } else { None }
    }
}

impl<'a> Part<'a> for &'a [Value<'a>] {
    const NAME: &'static str = "an array";
    fn of(value: &'a Value<'a>) -> Option<Self> {
        if let Value::Array(entries) = value { Some(entries) } else { None }
    }
}

fn entries<'a, T: Part<'a>>(name: &str, values: &'a [Value<'a>]) -> Result<Vec<T>> {
    let values = values.iter().enumerate();
    memory::try_collect(values.map(|(i, value)| T::at(format_args!("{name}[{i}]"), value)))
}

/// The outermost value of a text.
struct File<'a>(Value<'a>);

impl<'a> File<'a> {
    fn find(&'a self, key: &str) -> Result<Option<&'a Value<'a>>> {
        let Value::Object(members) = &self.0 else { return Ok(None) };
        let mut found = members.iter().filter(|member| member.0 == key).map(|member| &member.1);
        let first = found.next();
        ensure!(found.next().is_none(), InvalidFormat, "the text has the key \"{key}\" twice");
        Ok(first)
    }

    fn get<T: Part<'a>>(&'a self, key: &str) -> Result<T> {
        match self.find(key)? {
            Some(value) => T::at(format_args!("\"{key}\""), value),
            None => bail!(InvalidFormat, "the text is damaged: it lacks the key \"{key}\""),
        }
    }

    fn extrapolation(&'a self) -> Result<Extrapolation> {
        let name = self.get::<&str>("extrapolation")?;
        let Some((_, rule)) = EXTRAPOLATIONS.into_iter().find(|known| known.0 == name) else {
            bail!(InvalidFormat, "\"extrapolation\" is {}, which is not a known rule", quoted(name))
        };
        Ok(rule)
    }

    fn list<T: Part<'a>>(&'a self, key: &str) -> Result<Vec<T>> {
        entries(key, self.get(key)?)
    }

    fn rows(&'a self, key: &str) -> Result<Vec<Vec<f64>>> {
        let rows = self.list(key)?.into_iter().enumerate();
        memory::try_collect(rows.map(|(j, row)| entries(&format!("{key}[{j}]"), row)))
    }
}
