//! The ring of exact coefficients, Q[parameters][1/units], and its fibres.

use super::coefficients::Rationals;
use super::{Budget, Coefficients, Monomial, Poly, Polynomials, Residues};
use crate::format::{Polynomial, Term};
use crate::verdict::{Result, need, require};
use num_rational::BigRational;
use std::rc::Rc;

/// A polynomial in the parameters.
pub type Scalar = Poly<BigRational>;

/// A polynomial in the parameters, over a monomial in the units. It also holds a share of the
/// base's tally, which so counts the fractions in memory.
#[derive(Clone, PartialEq)]
pub struct Fraction(Rc<Scalar>, Monomial, Rc<()>);

/// A polynomial with exact coefficients.
pub type Exact = Poly<Fraction>;

pub struct Base<'a> {
    q: Rationals<'a>,
    units: Vec<Scalar>,
    tally: Rc<()>,
}

impl<'a> Base<'a> {
    pub fn new(budget: &'a Budget, units: &[Polynomial], parameters: usize) -> Result<Base<'a>> {
        let mut base = Base {
            q: Rationals(budget),
            units: Vec::new(),
            tally: Rc::default(),
        };
        for unit in units {
            let unit = base.read_scalar(unit, parameters)?;
            require!(unit.keys().any(|m| !m.is_one()), "a unit is constant");
            base.units.push(unit);
        }
        Ok(base)
    }

    pub fn units(&self) -> &[Scalar] {
        &self.units
    }

    pub fn parameter(&self, index: usize) -> Fraction {
        self.whole(self.q.variable(index))
    }

    fn whole(&self, numerator: Scalar) -> Fraction {
        Fraction(numerator.into(), Monomial::default(), self.tally.clone())
    }

    /// Reads a polynomial in the parameters alone.
    pub fn read_scalar(&self, f: &Polynomial, parameters: usize) -> Result<Scalar> {
        require!(f.1.is_empty(), "a condition or unit has a denominator");
        let mut terms = self.read_terms(&f.0, 0, parameters)?;
        Ok(terms.pop_first().map(|(_, c)| c).unwrap_or_default())
    }

    /// Reads a polynomial in so many variables and parameters.
    pub fn read(&self, f: &Polynomial, variables: usize, parameters: usize) -> Result<Exact> {
        let mut scale = self.integer(1);
        if let Some((_, denominator)) = self.read_terms(&f.1, 0, parameters)?.pop_first() {
            let inverse = self.inverse(&self.whole(denominator))?;
            scale = need(inverse, "a denominator is not a unit")?;
        }
        let terms = self.read_terms(&f.0, variables, parameters)?.into_iter();
        let numerator = self.sum(terms.map(|(m, c)| (m, self.whole(c))))?;
        self.product(&numerator, &self.constant(scale)?)
    }

    fn read_terms(&self, terms: &[Term], count: usize, parameters: usize) -> Result<Poly<Scalar>> {
        let sorted = terms.is_sorted_by(|a, b| (&a.0, &a.1) < (&b.0, &b.1));
        require!(sorted, "the terms of a polynomial are out of order");
        let mut f = Poly::<Scalar>::new();
        for Term(m, n, c) in terms {
            require!(c.0.bits() > 0, "a term has the coefficient 0");
            let scalar = f.entry(Monomial::read(m, count)?).or_default();
            let n = Monomial::read(n, parameters)?;
            self.q.add_term(scalar, n, c.0.clone().into())?;
        }
        Ok(f)
    }

    /// The quotient of f by a non-zero g, if it is a polynomial.
    pub fn divide(&self, f: &Scalar, g: &Scalar) -> Result<Option<Scalar>> {
        let (lead, scale) = g.last_key_value().expect("no divisor is zero");
        self.q.0.spend(100 + 100 * f.len())?;
        let (mut rest, mut quotient) = (f.clone(), Scalar::new());
        while let Some((m, c)) = rest.last_key_value() {
            if !lead.divides(m) {
                return Ok(None);
            }
            let (m, c) = (m.over(lead), self.q.mul(c, &scale.recip())?);
            let term = Poly::from([(m.clone(), -&c)]);
            self.q.add_product(&mut rest, g, &term)?;
            self.q.add_term(&mut quotient, m, c)?;
        }
        Ok(Some(quotient))
    }

    /// Divides f by each unit as often as possible, up to its exponent in `most`.
    fn extract(&self, mut f: Scalar, most: &Monomial) -> Result<(Scalar, Monomial)> {
        let mut removed = Monomial::default();
        for (unit, exponent) in most.powers() {
            for _ in 0..exponent {
                let Some(quotient) = self.divide(&f, &self.units[unit])? else {
                    break;
                };
                (f, removed) = (quotient, removed.times(&Monomial::variable(unit)));
            }
        }
        Ok((f, removed))
    }

    fn cancel(&self, numerator: Scalar, denominator: Monomial) -> Result<Fraction> {
        if numerator.is_empty() {
            return Ok(self.whole(numerator));
        }
        self.q.0.fractions(Rc::strong_count(&self.tally))?;
        // This holds the exponents of the denominator against their limit.
        if !denominator.is_one() {
            self.q.monomial(denominator.clone())?;
        }
        let (numerator, removed) = self.extract(numerator, &denominator)?;
        let denominator = denominator.over(&removed);
        Ok(Fraction(numerator.into(), denominator, self.tally.clone()))
    }

    fn times_units(&self, f: &Scalar, m: Monomial) -> Result<Scalar> {
        if m.is_one() {
            return Ok(f.clone());
        }
        let factor = self.q.substitute(&self.q.monomial(m)?, &self.units)?;
        self.q.product(f, &factor)
    }
}

impl Coefficients for Base<'_> {
    type E = Fraction;
    fn budget(&self) -> &Budget {
        self.q.0
    }
    fn integer(&self, n: i64) -> Fraction {
        let term = (n != 0).then(|| (Monomial::default(), self.q.integer(n)));
        self.whole(term.into_iter().collect())
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a.0.is_empty()
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.q.0.spend(100 * a.0.len())?;
        let mut sum = self.times_units(&a.0, b.1.over(&a.1))?;
        for (m, c) in self.times_units(&b.0, a.1.over(&b.1))? {
            self.q.add_term(&mut sum, m, c)?;
        }
        self.cancel(sum, a.1.times(&b.1.over(&a.1)))
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.cancel(self.q.product(&a.0, &b.0)?, a.1.times(&b.1))
    }
    fn inverse(&self, a: &Fraction) -> Result<Option<Fraction>> {
        if self.is_zero(a) {
            return Ok(None);
        }
        let every_unit = Monomial::new((0..self.units.len()).map(|unit| (unit, u32::MAX)));
        let (rest, removed) = self.extract(Scalar::clone(&a.0), &every_unit)?;
        let Some(inverse) = self.divide(&self.integer(1).0, &rest)? else {
            return Ok(None);
        };
        let numerator = self.times_units(&inverse, a.1.clone())?;
        self.cancel(numerator, removed).map(Some)
    }
}

/// Where independence is checked: one residue field, or the base itself for all values at once.
pub trait Fibre: Coefficients + Sized {
    /// Whether a fact checked here holds at every allowed value of the parameters.
    const ALL_VALUES: bool;
    fn specialise(&self, base: &Base, a: &Fraction) -> Result<Self::E>;

    fn restrict(&self, base: &Base, f: &Exact) -> Result<Poly<Self::E>> {
        let mut result = Poly::new();
        for (m, c) in f {
            self.add_term(&mut result, m.clone(), self.specialise(base, c)?)?;
        }
        Ok(result)
    }
}

impl Fibre for Base<'_> {
    const ALL_VALUES: bool = true;
    fn specialise(&self, _: &Base, a: &Fraction) -> Result<Fraction> {
        Ok(a.clone())
    }
}

impl Fibre for Residues<'_> {
    const ALL_VALUES: bool = false;
    fn specialise(&self, base: &Base, a: &Fraction) -> Result<u64> {
        let mut value = self.evaluate(&a.0)?;
        for (unit, e) in a.1.powers() {
            let power = self.power(self.evaluate(&base.units[unit])?, e.into());
            value = self.quotient(value, power)?;
        }
        Ok(value)
    }
}

impl Residues<'_> {
    fn quotient(&self, a: u64, b: u64) -> Result<u64> {
        let inverse = if b == 1 { Some(1) } else { self.inverse(&b)? };
        let inverse = need(inverse, "a denominator vanishes modulo the prime")?;
        self.mul(&a, &inverse)
    }

    fn evaluate(&self, f: &Scalar) -> Result<u64> {
        let mut sum = 0;
        for (m, c) in f {
            self.budget().spend(500 + c.numer().bits() as usize)?;
            let mut term = self.quotient(self.residue(c.numer()), self.residue(c.denom()))?;
            for (parameter, e) in m.powers() {
                term = self.mul(&term, &self.power(self.values[parameter], e.into()))?;
            }
            sum = self.add(&sum, &term)?;
        }
        Ok(sum)
    }
}
