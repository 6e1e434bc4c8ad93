//! Rational functions in the parameters, over the rationals or a number field.

mod factor;
mod gcd;
mod numbers;
mod polynomial;
mod product;
mod splitting;
#[cfg(test)]
mod tests;
mod zassenhaus;

pub use numbers::NumberField;
pub use splitting::HIGHEST_DEGREE;

use super::field::{Exact, Field, Shadow};
use super::integer::Integer;
use super::monomial::Monomial;
use num_bigint::BigInt;
use num_rational::BigRational;
use numbers::Home;
use polynomial::IntegerPoly;
use std::borrow::Cow;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// A quotient in lowest terms, whose denominator has a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction(Quotient);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Quotient {
    Number(Integer, Integer),
    /// Some parameter or algebraic number occurs.
    Function(Arc<[IntegerPoly; 2]>, Home),
}
use Quotient::{Function, Number};

impl Default for Fraction {
    fn default() -> Fraction {
        Fraction::from(0)
    }
}

impl From<i64> for Fraction {
    fn from(n: i64) -> Fraction {
        Fraction::whole(Integer::Small(n))
    }
}

impl From<BigInt> for Fraction {
    fn from(n: BigInt) -> Fraction {
        Fraction::whole(n.into())
    }
}

impl Fraction {
    pub(super) fn whole(n: Integer) -> Fraction {
        Fraction(Number(n, Integer::ONE))
    }

    /// From coprime parts, the second of them positive.
    fn coprime(numerator: IntegerPoly, denominator: IntegerPoly) -> Fraction {
        match (numerator.as_constant(), denominator.as_constant()) {
            (Some(n), _) if n.is_zero() => Fraction::default(),
            (Some(n), Some(d)) => Fraction(Number(n.clone(), d.clone())),
            _ => Fraction(Function(
                Arc::new([numerator, denominator]),
                Home::default(),
            )),
        }
    }

    fn polynomial(f: IntegerPoly) -> Fraction {
        Fraction::coprime(f, IntegerPoly::one())
    }

    fn parts(&self) -> Cow<'_, [IntegerPoly; 2]> {
        match &self.0 {
            Number(n, d) => Cow::Owned([n, d].map(|c| IntegerPoly::constant(c.clone()))),
            Function(parts, _) => Cow::Borrowed(parts),
        }
    }

    pub fn parameter(i: usize) -> Fraction {
        Fraction::from_terms([(Monomial::variable(i), 1.into())])
    }

    /// The sum of these terms in the parameters.
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, BigInt)>) -> Fraction {
        let mut sum = std::collections::BTreeMap::<Monomial, BigInt>::new();
        for (m, c) in terms {
            *sum.entry(m).or_default() += c;
        }
        Fraction::polynomial(IntegerPoly::new(
            sum.into_iter().map(|(m, c)| (m, c.into())),
        ))
    }

    pub fn is_zero(&self) -> bool {
        matches!(&self.0, Number(n, _) if n.is_zero())
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0, Number(n, d) if n.is_one() && d.is_one())
    }

    /// Whether it is rational: no parameter occurs, and no algebraic number.
    pub fn is_number(&self) -> bool {
        matches!(self.0, Number(..))
    }

    /// The numerator and denominator of a number.
    pub(super) fn as_integers(&self) -> Option<(&Integer, &Integer)> {
        match &self.0 {
            Number(n, d) => Some((n, d)),
            Function(..) => None,
        }
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        let (n, d) = self.as_integers()?;
        Some(BigRational::new_raw(n.big(), d.big()))
    }

    /// Whether the coefficient of the lexicographically greatest term is negative.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Number(n, _) => n.signum() < 0,
            Function(parts, _) => parts[0].is_negative(),
        }
    }

    /// A rough cost, in terms and words. It is 1 for a small number, and more with parameters.
    pub fn size(&self) -> usize {
        match &self.0 {
            Number(n, d) => 1 + (n.bits() + d.bits()) as usize / 64,
            Function(parts, _) => {
                let terms = parts.iter().flat_map(|f| &f.0);
                terms.map(|t| 1 + t.1.bits() as usize / 64).sum()
            }
        }
    }

    pub fn numerator(&self) -> Fraction {
        match &self.0 {
            Number(n, _) => Fraction::whole(n.clone()),
            Function(parts, _) if parts[1].is_one() => self.clone(),
            Function(parts, _) => Fraction::polynomial(parts[0].clone()).within(self.field()),
        }
    }

    pub fn denominator(&self) -> Fraction {
        match &self.0 {
            Number(_, d) => Fraction::whole(d.clone()),
            Function(parts, _) => Fraction::polynomial(parts[1].clone()),
        }
    }

    /// The terms of the numerator, by increasing monomial.
    pub fn terms(&self) -> Vec<(Monomial, BigInt)> {
        self.parts()[0]
            .0
            .iter()
            .map(|(m, c)| (m.clone(), c.big()))
            .collect()
    }

    /// The residue, or `None` if the denominator vanishes.
    pub fn modulo(&self, shadow: &Shadow) -> Option<u32> {
        let k = shadow.field;
        let value = |f: &IntegerPoly| {
            f.term_values(k, |x| shadow.values[x])
                .fold(0, |s, v| k.add(&s, &v))
        };
        let (n, d) = match &self.0 {
            Number(n, d) if d.is_one() => return Some(n.modulo(k)),
            Number(n, d) => (n.modulo(k), d.modulo(k)),
            Function(parts, _) => (value(&parts[0]), value(&parts[1])),
        };
        (d != 0).then(|| k.mul(&n, &k.inverse(&d)))
    }

    /// Sets the first parameters to `values`. `None` if the denominator vanishes.
    pub fn substitute(&self, values: &[Fraction]) -> Option<Fraction> {
        let Function(parts, _) = &self.0 else {
            return Some(self.clone());
        };
        let value = |f: &IntegerPoly| {
            let parts = f.coefficients(|x| x < values.len()).into_iter();
            parts.fold(Fraction::default(), |sum, (m, c)| {
                let powers = m.iter().map(|(x, e)| Exact.power(&values[x], e.into()));
                let c = Fraction::polynomial(c).within(self.field());
                &sum + &powers.fold(c, |p, power| &p * &power)
            })
        };
        let denominator = value(&parts[1]);
        (!denominator.is_zero()).then(|| &value(&parts[0]) / &denominator)
    }

    /// The gcd of the numerators over the lcm of the denominators. It is 0 if they all are.
    pub fn content<'a>(all: impl IntoIterator<Item = &'a Fraction>) -> Fraction {
        let (mut gcd, mut lcm, mut functions) = (Integer::ZERO, Integer::ONE, Vec::new());
        let mut field = &NumberField::default();
        for c in all {
            field = field.join(c.field());
            match &c.0 {
                Number(n, d) => (gcd, lcm) = (gcd.gcd(n), lcm.lcm(d)),
                Function(parts, _) => functions.push(parts),
            }
        }
        if functions.is_empty() {
            return Fraction(Number(gcd, lcm));
        }
        let numerators = functions.iter().map(|parts| parts[0].clone());
        let gcd = IntegerPoly::gcd_of(numerators.chain([IntegerPoly::constant(gcd)]).collect());
        let denominators = functions.iter().map(|parts| &parts[1]);
        let lcm = denominators.fold(IntegerPoly::constant(lcm), |lcm, d| {
            lcm.times(&d.over(&lcm.gcd(d)))
        });
        Fraction::coprime(gcd, lcm).within(field)
    }

    /// The non-constant factors of the numerator, primitive and positive, with multiplicities.
    /// A very large factor may be left reducible.
    pub fn factors(&self) -> Vec<(Fraction, u32)> {
        let mut factors: Vec<_> = self.parts()[0].factors().into_iter().collect();
        factors.sort_by_cached_key(|(f, _)| {
            (
                f.0.len(),
                f.degrees().total_degree(),
                std::cmp::Reverse(f.degrees()),
            )
        });
        factors
            .into_iter()
            .map(|(f, e)| (Fraction::polynomial(f).within(self.field()), e))
            .collect()
    }

    fn inverse(&self) -> Fraction {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Number(n, d) => Fraction(Number(d * &Integer::Small(n.signum()), n.abs())),
            _ if !self.field().is_empty() => self.field().inverse(self),
            Function(parts, _) if self.is_negative() => {
                Fraction::coprime(parts[1].negated(), parts[0].negated())
            }
            Function(parts, _) => Fraction::coprime(parts[1].clone(), parts[0].clone()),
        }
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    /// Henrici's sum: only the common factor of the denominators can cancel.
    fn add(self, other: &Fraction) -> Fraction {
        match (&self.0, &other.0) {
            (Number(a, b), Number(c, d)) if b.is_one() && d.is_one() => Fraction::whole(a + c),
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            (Number(a, b), Number(c, d)) => {
                let common = b.gcd(d);
                let b = b / &common;
                let sum = &(a * &(d / &common)) + &(c * &b);
                let cancelled = sum.gcd(&common);
                Fraction(Number(&sum / &cancelled, &b * &(d / &cancelled)))
            }
            _ => {
                let ([a, b], [c, d]) = (&*self.parts(), &*other.parts());
                let field = self.field().join(other.field());
                if b == d {
                    let sum = a.plus(c);
                    if b.is_one() {
                        return Fraction::polynomial(sum).within(field);
                    }
                    let cancelled = sum.gcd(b);
                    return Fraction::coprime(sum.over(&cancelled), b.over(&cancelled))
                        .within(field);
                }
                let common = b.gcd(d);
                let b = b.over(&common);
                let sum = a.times(&d.over(&common)).plus(&c.times(&b));
                let cancelled = sum.gcd(&common);
                Fraction::coprime(sum.over(&cancelled), b.times(&d.over(&cancelled))).within(field)
            }
        }
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: &Fraction) -> Fraction {
        match (&self.0, &other.0) {
            (Number(a, b), Number(c, d)) if b.is_one() && d.is_one() => Fraction::whole(a * c),
            _ if self.is_zero() || other.is_one() => self.clone(),
            _ if other.is_zero() || self.is_one() => other.clone(),
            (Number(a, b), Number(c, d)) => {
                let (g, h) = (a.gcd(d), c.gcd(b));
                Fraction(Number(&(a / &g) * &(c / &h), &(b / &h) * &(d / &g)))
            }
            _ => {
                let field = self.field().join(other.field());
                if !self.field().is_empty() && !other.field().is_empty() {
                    return field.product(self, other);
                }
                let ([a, b], [c, d]) = (&*self.parts(), &*other.parts());
                if b.is_one() && d.is_one() {
                    return Fraction::polynomial(a.times(c)).within(field);
                }
                let (g, h) = (a.gcd(d), c.gcd(b));
                Fraction::coprime(a.over(&g).times(&c.over(&h)), b.over(&h).times(&d.over(&g)))
                    .within(field)
            }
        }
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        match &self.0 {
            Number(n, d) => Fraction(Number(-n, d.clone())),
            Function(parts, _) => {
                Fraction::coprime(parts[0].negated(), parts[1].clone()).within(self.field())
            }
        }
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: &Fraction) -> Fraction {
        self.add(&-other)
    }
}

impl Div for &Fraction {
    type Output = Fraction;
    fn div(self, other: &Fraction) -> Fraction {
        self.mul(&other.inverse())
    }
}
