//! The ring of exact coefficients, L[parameters][1/units] for a number field L, and its fibres.

use super::{numbers::Numbers, *};
use crate::format::v2::{Polynomial, Proof, Term};

/// A polynomial in the parameters.
pub(super) type Scalar = Poly<BigRational>;

/// A polynomial in the parameters, over a monomial in the units. It also holds a share of the
/// base's tally, which so counts the fractions in memory.
#[derive(Clone, PartialEq)]
pub struct Fraction(Rc<Scalar>, Monomial, Rc<()>);

/// A polynomial with exact coefficients.
pub type Exact = Poly<Fraction>;

#[derive(Clone)]
pub struct Base<'a> {
    pub q: Rationals<'a>,
    pub numbers: Numbers,
    pub units: Vec<Scalar>,
    tally: Rc<()>,
}

impl<'a> Base<'a> {
    pub fn new(budget: &'a Budget, minimal: &[Polynomial], proof: &Proof) -> Result<Base<'a>> {
        let mut base = Base {
            q: Rationals(budget),
            numbers: Numbers::default(),
            units: Vec::new(),
            tally: Rc::default(),
        };
        for (x, f) in minimal.iter().enumerate() {
            let f = base.read_scalar(f, x + 1)?;
            base.numbers.adjoin(&base.q, &f)?;
        }
        for unit in &proof.units {
            let unit = base.read_scalar(unit, proof.values.len())?;
            require!(unit.keys().any(|m| !m.is_one()), "a unit is constant");
            base.units.push(unit);
        }
        Ok(base)
    }

    /// Whether this parameter is an algebraic number, and so is not free to vary.
    pub fn is_algebraic(&self, index: usize) -> bool {
        index < self.numbers.0.len()
    }

    /// Each occurrence of a parameter in a coefficient, and whether it is a summand by itself.
    /// An algebraic number is none, as it is not general.
    pub fn occurrences(&self, a: &Fraction) -> Result<Vec<(usize, bool)>> {
        let above = a.0.keys().map(|m| (m, m.total_degree() == 1));
        let below = a.1.support().flat_map(|unit| self.units[unit].keys());
        let mut found = Vec::new();
        for (m, is_alone) in above.chain(below.map(|m| (m, false))) {
            self.q.0.spend(10 * m.size())?;
            let parameters = m.support().filter(|&index| !self.is_algebraic(index));
            found.extend(parameters.map(|index| (index, is_alone)));
        }
        Ok(found)
    }

    pub fn whole(&self, numerator: Scalar) -> Fraction {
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
        let terms = self.read_terms(&f.0, variables, parameters)?;
        let scaled = |(m, c)| Ok((m, self.mul(&self.whole(c), &scale)?));
        self.sum(each(terms, scaled)?)
    }

    fn read_terms(&self, terms: &[Term], count: usize, parameters: usize) -> Result<Poly<Scalar>> {
        let sorted = terms.is_sorted_by(|a, b| (&a.0, &a.1) < (&b.0, &b.1));
        require!(sorted, "the terms of a polynomial are out of order");
        let mut f = Poly::<Scalar>::new();
        for Term(m, n, c) in terms {
            require!(c.0.bits() > 0, "a term has the coefficient 0");
            let scalar = f.entry(Monomial::read(m, count)?).or_default();
            let n = Monomial::read(n, parameters)?;
            let is_reduced = self.numbers.is_reduced(&n);
            require!(is_reduced, "a power of a number is not reduced");
            self.q.add_term(scalar, n, c.0.clone().into())?;
        }
        Ok(f)
    }

    /// A copy costs more if its monomials or its numbers are long.
    fn copy(&self, f: &Scalar) -> Result<Scalar> {
        for (m, c) in f {
            let words = (c.numer().bits() + c.denom().bits()) as usize / 64;
            self.q.0.spend(100 + m.size() + words)?;
        }
        Ok(f.clone())
    }

    /// The quotient of f by a non-zero g, if it is a polynomial.
    pub fn divide(&self, f: &Scalar, g: &Scalar) -> Result<Option<Scalar>> {
        let (quotient, rest) = self.q.division(self.copy(f)?, g)?;
        Ok(rest.is_empty().then_some(quotient))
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
            return self.copy(f);
        }
        let factor = self.q.substitute(&self.q.monomial(m)?, &self.units)?;
        self.times(f, &factor)
    }

    fn times(&self, f: &Scalar, g: &Scalar) -> Result<Scalar> {
        self.numbers.reduce(&self.q, self.q.product(f, g)?)
    }
}

impl Coefficients for Base<'_> {
    type E = Fraction;
    fn budget(&self) -> &Budget {
        self.q.0
    }
    fn is_term(&self, a: &Fraction) -> bool {
        a.0.len() < 2
    }
    fn integer(&self, n: i64) -> Fraction {
        let term = (n != 0).then(|| (Monomial::default(), self.q.integer(n)));
        self.whole(term.into_iter().collect())
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a.0.is_empty()
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let mut sum = self.times_units(&a.0, b.1.over(&a.1))?;
        for (m, c) in self.times_units(&b.0, a.1.over(&b.1))? {
            self.q.add_term(&mut sum, m, c)?;
        }
        self.cancel(sum, a.1.times(&b.1.over(&a.1)))
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.q.0.fractions(Rc::strong_count(&self.tally))?;
        let is_one = |f: &Scalar| f.iter().map(|(m, c)| m.is_one() && c.is_one()).eq([true]);
        match (a, b) {
            // Most factors are 1, and then the other can be shared.
            (one, other) | (other, one) if one.1.is_one() && is_one(&one.0) => Ok(other.clone()),
            _ => self.cancel(self.times(&a.0, &b.0)?, a.1.times(&b.1)),
        }
    }
    fn inverse(&self, a: &Fraction) -> Result<Option<Fraction>> {
        if self.is_zero(a) {
            return Ok(None);
        }
        let every_unit = Monomial::new((0..self.units.len()).map(|unit| (unit, u32::MAX)));
        let (rest, removed) = self.extract(self.copy(&a.0)?, &every_unit)?;
        let has_number = |m: &Monomial| m.support().any(|x| self.is_algebraic(x));
        if rest.keys().any(has_number) {
            // The norm holds no number, and is minus the product with the adjugate.
            let (mut coefficients, adjugate) = self.numbers.characteristic(&self.q, &rest)?;
            let norm = self.whole(coefficients.pop().unwrap_or_default());
            let above = self.cancel(self.times_units(&adjugate, a.1.clone())?, removed)?;
            let below = self.inverse(&self.neg(&norm)?)?;
            return below.map(|below| self.mul(&above, &below)).transpose();
        }
        let Some(inverse) = self.divide(&self.integer(1).0, &rest)? else {
            return Ok(None);
        };
        let numerator = self.times_units(&inverse, a.1.clone())?;
        self.cancel(numerator, removed).map(Some)
    }
}

/// Where independence is checked: one residue field, or the base itself for all values at once.
pub trait Fibre: Coefficients + Clone {
    /// Whether a fact checked here holds at every allowed value of the parameters.
    const ALL_VALUES: bool;
    fn specialise(&self, base: &Base, a: &Fraction) -> Result<Self::E>;

    fn restrict(&self, base: &Base, f: &Exact) -> Result<Poly<Self::E>> {
        let term = |(m, c): (&Monomial, _)| Ok((m.clone(), self.specialise(base, c)?));
        self.sum(each(f, term)?)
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

    pub fn evaluate(&self, f: &Scalar) -> Result<u64> {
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
