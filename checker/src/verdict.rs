//! Why a file is not verified, and the limits on the work spent on it (`spec/limits.md`).

use std::fmt::{self, Display};

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

/// Why a certificate is not verified.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal(Box<Reason>);

#[derive(Clone, Debug, PartialEq)]
struct Reason {
    /// `None` when the file is past a limit, and so neither verified nor rejected.
    condition: Option<&'static str>,
    text: String,
}

impl Refusal {
    /// The condition that fails, or `None` if the file is past a limit.
    pub fn condition(&self) -> Option<&'static str> {
        self.0.condition
    }

    /// The refusal of an `amount` above the limit that `--max-NAME` sets. It proposes a higher
    /// value of that flag, if one can help.
    #[cold]
    pub fn above(amount: u64, limit: u64, name: &str) -> Refusal {
        let cap = limit.max(cap(name));
        if amount > cap {
            let text = format!("past the cap of {cap} on {name}, which --max-{name} cannot raise");
            return Refusal::past_limit(text);
        }
        let higher = limit.saturating_mul(10).max(amount).min(cap);
        let advice = format!("--max-{name} raises it: try --max-{name} {higher}");
        Refusal::past_limit(format!("past the limit of {limit} on {name}; {advice}"))
    }

    pub(crate) fn new(condition: &'static str) -> Refusal {
        let (text, condition) = (condition.into(), Some(condition));
        Refusal(Box::new(Reason { condition, text }))
    }

    pub(crate) fn past_limit(text: String) -> Refusal {
        let condition = None;
        Refusal(Box::new(Reason { condition, text }))
    }

    pub(crate) fn because(mut self, detail: impl Display) -> Refusal {
        self.0.text = format!("{}: {}", self.0.text, detail.to_string().escape_debug());
        self
    }

    pub(crate) fn at(mut self, place: impl Display) -> Refusal {
        self.0.text = format!("{place}: {}", self.0.text);
        self
    }
}

impl Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}

impl std::error::Error for Refusal {}

/// Rejects the certificate, with this message, unless the condition holds.
macro_rules! require {
    ($condition:expr, $message:literal) => {
        if !$condition {
            return Err($crate::verdict::Refusal::new($message));
        }
    };
}
pub(crate) use require;

/// The value, or a rejection with this message.
pub(crate) fn need<T>(value: Option<T>, message: &'static str) -> Result<T> {
    value.ok_or_else(|| Refusal::new(message))
}

/// Stops the check if `amount` is above the limit that `--max-NAME` sets.
#[inline]
pub(crate) fn within(amount: impl TryInto<u64>, limit: u64, name: &str) -> Result<()> {
    match amount.try_into().unwrap_or(u64::MAX) {
        amount if amount <= limit => Ok(()),
        amount => Err(Refusal::above(amount, limit, name)),
    }
}

/// The highest value that `--max-NAME` can give its limit.
pub(crate) fn cap(name: &str) -> u64 {
    match name {
        // The reader recurses once for each level.
        "nesting" => 128,
        // Two exponents within this bound have a sum that fits in 32 bits.
        "exponent" => 1 << 30,
        // With this bound, sums of products of degrees and exponents fit in 128 bits.
        "variables" => 1 << 16,
        _ => u64::MAX,
    }
}

/// Bounds on what a file may ask of the checker. No limit changes what is true.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Limits", about = None, long_about = None)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in a file, and items in a list
    #[arg(long = "max-size", default_value_t = Limits::default().size)]
    pub size: u64,
    /// Depth of nested lists, at most 128
    #[arg(long = "max-nesting", default_value_t = Limits::default().nesting)]
    pub nesting: u64,
    /// Variables in a ring, and coordinates in a degree, at most 65536
    #[arg(long = "max-variables", default_value_t = Limits::default().variables)]
    pub variables: u64,
    /// The total degree of a monomial, at most 2^30
    #[arg(long = "max-exponent", default_value_t = Limits::default().exponent)]
    pub exponent: u64,
    /// Decimal digits in a coefficient, and bytes in a text
    #[arg(long = "max-digits", default_value_t = Limits::default().digits)]
    pub digits: u64,
    /// Terms in a polynomial, and monomials in a reduction
    #[arg(long = "max-terms", default_value_t = Limits::default().terms)]
    pub terms: u64,
    /// Elementary operations on one file. In a file of n < 32768 bytes, each counts 32768/n times
    #[arg(long = "max-work", default_value_t = Limits::default().work)]
    pub work: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            size: 1 << 26,
            nesting: 32,
            variables: 2_000,
            exponent: 1_000_000,
            digits: 100_000,
            terms: 4_000_000,
            work: 400_000_000_000,
        }
    }
}
