//! The polynomials and loci of a job, as text.

use crate::format::v2::{JobClass, Locus, Polynomial, Term};

/// The spelling of each variable, and of the job's parameters.
pub struct Words<'a> {
    pub names: Vec<String>,
    pub parameters: &'a [String],
}

pub fn list(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

impl Words<'_> {
    /// The coefficients of general forms are c[1], c[2], ..., which no name can imitate.
    fn parameter(&self, index: usize) -> String {
        let coefficient = || format!("c[{}]", index + 1 - self.parameters.len());
        let given = self.parameters.get(index).cloned();
        given.unwrap_or_else(coefficient)
    }

    fn sum(&self, terms: &[Term]) -> String {
        let power = |name: String, e: u32| if e == 1 { name } else { format!("{name}^{e}") };
        let name = |x: u32| self.names[x as usize].clone();
        let terms = terms.iter().map(|Term(m, n, c)| {
            let mut factors = vec![c.0.magnitude().to_string()];
            factors.extend(n.iter().map(|&(a, e)| power(self.parameter(a as usize), e)));
            factors.extend(m.iter().map(|&(x, e)| power(name(x), e)));
            let sign = if c.0 < 0.into() { "-" } else { "+" };
            let first = usize::from(factors.len() > 1 && factors[0] == "1");
            format!("{sign} {}", factors[first..].join("*"))
        });
        match terms.collect::<Vec<_>>().join(" ").split_at_checked(2) {
            Some(("- ", rest)) => format!("-{rest}"),
            Some((_, rest)) => rest.into(),
            None => "0".into(),
        }
    }

    pub fn polynomial(&self, f: &Polynomial) -> String {
        match &f.1[..] {
            [] => self.sum(&f.0),
            below => format!("({})/({})", self.sum(&f.0), self.sum(below)),
        }
    }

    pub fn polynomials(&self, items: &[Polynomial]) -> String {
        list(items.iter().map(|f| self.polynomial(f)))
    }

    pub fn class(&self, class: &JobClass) -> String {
        let text = |f| self.polynomial(f);
        match class {
            JobClass::Degree(degree) => format!("({})", list(degree)),
            JobClass::Quotient(f, g) => format!("({})/({})", text(f), text(g)),
            JobClass::Of(f) => text(f),
        }
    }

    pub fn loci(&self, loci: &[Locus]) -> String {
        list(loci.iter().map(|locus| match locus {
            Locus::Equation(f) => self.polynomial(f),
            Locus::Strict(items) => format!("strict({})", self.polynomials(items)),
        }))
    }
}
