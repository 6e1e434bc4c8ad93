//! Polynomials over the rational functions, and their form in a certificate.

use super::field::{Exact, Shadow};
use super::fraction::Fraction;
use super::monomial::Monomial;
use super::poly::Poly;
use coxcheck::format::v2::{Integer, Polynomial, Term};
use num_traits::Signed;

pub type ExactPoly = Poly<Fraction>;

pub fn variables(count: usize) -> Vec<ExactPoly> {
    (0..count).map(|x| Poly::variable(&Exact, x)).collect()
}

impl Poly<Fraction> {
    fn content(&self) -> Fraction {
        Fraction::content(self.0.iter().map(|(_, c)| c))
    }

    /// The canonical form: one denominator, in lowest terms, whose first coefficient is positive.
    pub fn to_format(&self) -> Polynomial {
        let whole = |(m, c): &(Monomial, Fraction)| {
            let (n, _) = c.as_integers().filter(|(_, d)| d.is_one())?;
            Some(Term(m.powers().to_vec(), Vec::new(), Integer(n.big())))
        };
        if let Some(mut terms) = self.0.iter().map(whole).collect::<Option<Vec<_>>>() {
            terms.sort_by(|a, b| a.0.cmp(&b.0));
            return Polynomial(terms, Vec::new());
        }
        let denominators: Vec<_> = self
            .0
            .iter()
            .map(|(_, c)| &Fraction::from(1) / &c.denominator())
            .collect();
        let mut denominator = Fraction::content(&denominators).denominator();
        let first = denominator
            .terms()
            .into_iter()
            .min_by(|a, b| a.0.powers().cmp(b.0.powers()));
        if first.is_some_and(|(_, c)| c.is_negative()) {
            denominator = -&denominator;
        }
        let terms = |f: &ExactPoly| {
            let mut terms = Vec::new();
            for (m, c) in &f.0 {
                let term = |(n, c): (Monomial, _)| {
                    Term(m.powers().to_vec(), n.powers().to_vec(), Integer(c))
                };
                terms.extend(c.terms().into_iter().map(term));
            }
            terms.sort_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
            terms
        };
        let numerator = terms(&self.scaled(&Exact, &denominator));
        if denominator.is_one() {
            return Polynomial(numerator, Vec::new());
        }
        Polynomial(numerator, terms(&Poly::constant(&Exact, denominator)))
    }

    /// This takes algebraic numbers for parameters, which is right only for what reads or
    /// specialises. To compute with them, use `NumberField::read`.
    pub fn from_format(f: &Polynomial) -> Self {
        let sum = |terms: &[Term]| {
            Fraction::from_terms(
                terms
                    .iter()
                    .map(|t| (Monomial::from_powers(&t.1), t.2.0.clone())),
            )
        };
        let groups = f.0.chunk_by(|a, b| a.0 == b.0);
        let numerator = Poly::new(
            &Exact,
            groups.map(|terms| (Monomial::from_powers(&terms[0].0), sum(terms))),
        );
        let denominator = sum(&f.1);
        if denominator.is_zero() {
            return numerator;
        }
        numerator.map(&Exact, |c| c / &denominator)
    }

    /// The residue, or `None` if a denominator vanishes.
    pub fn modulo(&self, shadow: &Shadow) -> Option<Poly<u32>> {
        let terms = self
            .0
            .iter()
            .map(|(m, c)| Some((m.clone(), c.modulo(shadow)?)));
        let mut terms: Vec<_> = terms.collect::<Option<_>>()?;
        terms.retain(|&(_, c)| c != 0);
        Some(Poly(terms))
    }

    /// The quotient by the content, with a first coefficient that is not negative.
    pub fn primitive(&self) -> Self {
        let mut content = self.content();
        if self.0.first().is_some_and(|(_, c)| c.is_negative()) {
            content = -&content;
        }
        self.map(&Exact, |c| c / &content)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_format_is_canonical() {
        let c = &Fraction::from(3) / &(&Fraction::parameter(0) - &Fraction::from(2));
        let f = Poly::new(
            &Exact,
            [
                (Monomial::variable(1), c),
                (Monomial::one(), Fraction::from(-1)),
            ],
        );
        let stored = f.to_format();
        let term =
            |powers: &[(u32, u32)], c: i32| Term(Vec::new(), powers.to_vec(), Integer(c.into()));
        assert_eq!(stored.1, [term(&[], 2), term(&[(0, 1)], -1)]);
        assert_eq!(Poly::from_format(&stored), f);
        assert_eq!(f.primitive().to_format().1, []);
        assert_eq!(ExactPoly::default().to_format(), Polynomial::default());
    }
}
