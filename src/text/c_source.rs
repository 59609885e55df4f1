//! A spline as a C function that needs no header and no library.
//!
//! Each piece is a Chebyshev series, which unlike powers keeps its accuracy at every order.

use std::fmt;

use super::{Text, quoted};
use crate::error::{Num, Result};
use crate::linalg::largest;
use crate::spline::{Extrapolation, Side, Spline};

/// The type in which generated code computes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// C's `double`.
    #[default]
    Double,
    /// C's `float`, with no `double` anywhere.
    Float,
}

/// The keywords up to C23 and GNU's, and the names that a compiler gives a meaning.
const KEYWORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else enum extern false float for goto if inline int long nullptr register \
    restrict return short signed sizeof static static_assert struct switch thread_local true \
    typedef typeof typeof_unqual union unsigned void volatile while main linux unix";

/// The functions that GCC knows without a header, in standard C or in its default dialect. It would
/// warn of another definition, or put its own in place of a call.
const BUILT_IN: &str = "abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext \
    execl execle execlp execv execve execvp exit feclearexcept fegetenv fegetexceptflag \
    fegetround feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround fetestexcept \
    feupdateenv ffs ffsimax ffsl ffsll fork fprintf fputc fputs free fscanf fwrite gettext \
    imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct \
    isspace isupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint \
    iswpunct iswspace iswupper iswxdigit isxdigit labs llabs malloc memchr memcmp memcpy memmove \
    mempcpy memset posix_memalign printf putc putchar puts realloc rindex scanf snprintf sprintf \
    sscanf stpcpy stpncpy strcasecmp strcat strchr strcmp strcpy strcspn strdup strfmon strftime \
    strlen strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr strspn strstr \
    toascii tolower toupper towlower towupper vfprintf vfscanf vprintf vscanf vsnprintf vsprintf \
    vsscanf";

/// The mathematical ones, which also come with an f or an l.
const MATHEMATICAL: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin \
    casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow \
    cproj creal csin csinh csqrt ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs fdim finite \
    floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint \
    llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow \
    pow10 remainder remquo rint round roundeven scalb scalbln scalbn signbit significand sin \
    sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn";

fn check_name(name: &str) -> Result<()> {
    let is_word = name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    ensure!(
        is_word && name.starts_with(|letter: char| !letter.is_ascii_digit()),
        InvalidArgument,
        "name is {}, which is not a C identifier; use letters, digits and _, with no digit first",
        quoted(name)
    );
    let is_variant = |word| matches!(name.strip_prefix(word), Some("" | "f" | "l"));
    ensure!(
        !(matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..])
            || KEYWORDS.split(' ').chain(BUILT_IN.split(' ')).any(|word| word == name)
            || MATHEMATICAL.split(' ').any(is_variant)),
        InvalidArgument,
        "name is {}, an identifier that C or its library reserves; choose another",
        quoted(name)
    );
    Ok(())
}

/// A finite constant, with the fewest digits that give it back.
struct Literal(f64, Precision);

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.1 {
            Precision::Double => write!(f, "{:?}", self.0),
            Precision::Float => write!(f, "{:?}f", self.0 as f32),
        }
    }
}

impl Precision {
    fn name(self) -> &'static str {
        if self == Self::Float { "float" } else { "double" }
    }

    fn nearest(self, value: f64) -> f64 {
        if self == Self::Float { f64::from(value as f32) } else { value }
    }

    /// The least number of this type that is not below `value`.
    fn ceiling(self, value: f64) -> f64 {
        let nearest = self.nearest(value);
        if nearest < value { f64::from((value as f32).next_up()) } else { nearest }
    }

    fn literal(self, value: f64) -> Result<Literal> {
        ensure!(
            self.nearest(value).is_finite(),
            Numerical,
            "the code needs the constant {}, which overflows a {}; rescale x or y",
            Num(value),
            self.name()
        );
        Ok(Literal(value, self))
    }
}

/// Refuses a spline that floats would keep less than half their digits of.
fn check_floats((a, b): (f64, f64), coefficients: &[f64]) -> Result<()> {
    let (epsilon, least) = (f64::from(f32::EPSILON), f64::from(f32::MIN_POSITIVE));
    ensure!(
        b - a >= epsilon.sqrt() * a.abs().max(b.abs()),
        Numerical,
        "a float is too coarse for x from {} to {}; use double, or measure x from a nearer origin",
        Num(a),
        Num(b)
    );
    let size = largest(coefficients);
    ensure!(
        size == 0.0 || size >= least,
        Numerical,
        "the spline's values are too small for a float; use double, or rescale y"
    );
    Ok(())
}

impl Spline {
    /// The source of the C99 function `double name(double x)`, or of a `float` one, that gives this
    /// spline's value under its extrapolation. It needs no header or library, and returns NaN
    /// where the spline has no value.
    pub fn to_c(&self, name: &str, precision: Precision) -> Result<String> {
        check_name(name)?;
        if precision == Precision::Float {
            check_floats(self.domain(), self.coefficients())?;
        }
        let (k, (a, b), breaks) = (self.order(), self.domain(), self.breaks()?);
        let (real, pieces, mut text) = (precision.name(), breaks.len() - 1, Text::default());
        write!(
            text,
            "/* A spline of order {k} on [{a:?}, {b:?}], generated by knotfit. */
{real} {name}({real} x);

{real} {name}({real} x)
{{
    /* For each piece: its start, a scale and a shift that take it to [-1, 1], and its Chebyshev
       series there. */
    static const {real} pieces[{pieces}][{}] = {{\n",
            k + 3
        )?;
        for (ends, series) in breaks.windows(2).zip(self.chebyshev_pieces()?.chunks_exact(k)) {
            // Rounded up, a start sorts every x of the type as the break itself does.
            let (start, scale) = (precision.ceiling(ends[0]), 2.0 / (ends[1] - ends[0]));
            let map = [start, scale, (start - ends[0]) * scale - 1.0];
            text.push("        {")?;
            text.join(map.iter().chain(series), ", ", |text, &value| {
                write!(text, "{}", precision.literal(value)?)
            })?;
            text.push("},\n")?;
        }
        write!(
            text,
            "    }};
    const {real} *piece;
    {real} u, sum = 0, last = 0;
    unsigned long low = 0, high = {pieces};
    int j;

    if (!(x - x <= 0)) return x - x; /* NaN, unless x is finite */\n"
        )?;
        self.write_extrapolation(&mut text, precision)?;
        write!(
            text,
            "    while (high - low > 1) {{
        const unsigned long middle = low + (high - low) / 2;
        if (x < pieces[middle][0]) high = middle;
        else low = middle;
    }}
    piece = pieces[low];
    u = (x - piece[0]) * piece[1] + piece[2];
    for (j = {}; j > 3; j--) {{ /* Clenshaw's recurrence */
        const {real} next = 2 * u * sum - last + piece[j];
        last = sum;
        sum = next;
    }}
    return u * sum - last + piece[3];
}}\n",
            k + 2
        )?;
        Ok(text.0)
    }

    /// The statements that deal with an x outside the domain.
    fn write_extrapolation(&self, text: &mut Text, precision: Precision) -> Result<()> {
        let (real, (left, right)) = (precision.name(), self.domain());
        let (a, b) = (precision.literal(left)?, precision.literal(right)?);
        for (side, beyond, end) in [(Side::Left, '<', &a), (Side::Right, '>', &b)] {
            let Some(tail) = self.tail(side) else { continue };
            let value = precision.literal(tail.eval(0, precision.nearest(end.0)))?;
            write!(text, "    if (x {beyond} {end}) return {value}")?;
            if self.extrapolation() == Extrapolation::Linear {
                write!(text, " + (x - ({end})) * {}", precision.literal(tail.eval(1, end.0))?)?;
            }
            text.push(";\n")?;
        }
        match self.extrapolation() {
            Extrapolation::Error => {
                writeln!(text, "    if (x < {a} || x > {b}) return (x - x) / (x - x); /* NaN */")
            }
            Extrapolation::Periodic => write!(
                text,
                "    if (x < {a} || x > {b}) {{ /* Whole periods go by long division, which is exact. */
        const {real} period = {};
        {real} rest = x < 0 ? -x : x, step = period;
        while (step <= rest / 2) step *= 2;
        for (; step >= period; step /= 2)
            if (rest >= step) rest -= step;
        rest = (x < 0 && rest > 0 ? period - rest : rest) - {};
        x = {a} + (rest < 0 ? rest + period : rest);
    }}\n",
                precision.literal(right - left)?,
                precision.literal(left.rem_euclid(right - left))?
            ),
            _ => Ok(()),
        }
    }
}
