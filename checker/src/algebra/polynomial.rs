//! Sparse polynomials over any ring of coefficients.

use super::coefficients::Coefficients;
use super::monomial::Monomial;
use crate::verdict::{Result, within};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// The non-zero coefficient of each monomial.
pub type Poly<E> = BTreeMap<Monomial, E>;

/// The arithmetic of polynomials over a ring of coefficients.
pub trait Polynomials: Coefficients {
    fn add_term(&self, f: &mut Poly<Self::E>, m: Monomial, c: Self::E) -> Result<()> {
        let budget = self.budget();
        budget.spend(100 + 10 * m.powers().len())?;
        within(m.total_degree(), budget.limits.exponent, "exponent")?;
        within(f.len(), budget.limits.terms, "terms")?;
        match f.entry(m) {
            Entry::Vacant(_) if self.is_zero(&c) => {}
            Entry::Vacant(slot) => drop(slot.insert(c)),
            Entry::Occupied(mut slot) => match self.add(slot.get(), &c)? {
                sum if self.is_zero(&sum) => drop(slot.remove()),
                sum => *slot.get_mut() = sum,
            },
        }
        Ok(())
    }

    /// The sum of these terms.
    fn sum(&self, terms: impl IntoIterator<Item = (Monomial, Self::E)>) -> Result<Poly<Self::E>> {
        let mut f = Poly::new();
        for (m, c) in terms {
            self.add_term(&mut f, m, c)?;
        }
        Ok(f)
    }

    fn constant(&self, c: Self::E) -> Result<Poly<Self::E>> {
        self.sum([(Monomial::default(), c)])
    }

    fn monomial(&self, m: Monomial) -> Result<Poly<Self::E>> {
        self.sum([(m, self.integer(1))])
    }

    fn variable(&self, x: usize) -> Poly<Self::E> {
        Poly::from([(Monomial::variable(x), self.integer(1))])
    }

    /// Adds g h to f.
    fn add_product(
        &self,
        f: &mut Poly<Self::E>,
        g: &Poly<Self::E>,
        h: &Poly<Self::E>,
    ) -> Result<()> {
        for (m, a) in g {
            for (n, b) in h {
                self.add_term(f, m.times(n), self.mul(a, b)?)?;
            }
        }
        Ok(())
    }

    fn product(&self, g: &Poly<Self::E>, h: &Poly<Self::E>) -> Result<Poly<Self::E>> {
        let mut f = Poly::new();
        self.add_product(&mut f, g, h)?;
        Ok(f)
    }

    fn difference(&self, f: &Poly<Self::E>, g: &Poly<Self::E>) -> Result<Poly<Self::E>> {
        let mut f = f.clone();
        self.add_product(&mut f, g, &self.constant(self.integer(-1))?)?;
        Ok(f)
    }

    /// The value of f when each variable x becomes `images[x]`.
    fn substitute(&self, f: &Poly<Self::E>, images: &[Poly<Self::E>]) -> Result<Poly<Self::E>> {
        let mut result = Poly::new();
        for (m, c) in f {
            let mut value = self.monomial(Monomial::default())?;
            for (x, e) in m.powers() {
                for _ in 0..e {
                    self.budget().spend(10)?;
                    value = self.product(&value, &images[x])?;
                }
            }
            self.add_product(&mut result, &value, &self.constant(c.clone())?)?;
        }
        Ok(result)
    }

    /// Applies a map to each monomial.
    fn rewrite(
        &self,
        f: &Poly<Self::E>,
        map: impl Fn(&Monomial) -> Monomial,
    ) -> Result<Poly<Self::E>> {
        self.sum(f.iter().map(|(m, c)| (map(m), c.clone())))
    }

    fn derivative(&self, f: &Poly<Self::E>, x: usize) -> Result<Poly<Self::E>> {
        self.budget().spend(10 + 10 * f.len())?;
        let mut result = Poly::new();
        for (m, c) in f.iter().filter(|(m, _)| m.exponent(x) > 0) {
            let c = self.mul(c, &self.integer(m.exponent(x).into()))?;
            self.add_term(&mut result, m.over(&Monomial::variable(x)), c)?;
        }
        Ok(result)
    }

    /// The monomial of f, if f is a unit times a monomial.
    fn as_monomial(&self, f: &Poly<Self::E>) -> Result<Option<Monomial>> {
        Ok(match f.first_key_value() {
            Some((m, c)) if f.len() == 1 && self.is_unit(c)? => Some(m.clone()),
            _ => None,
        })
    }
}

impl<K: Coefficients> Polynomials for K {}

/// Applies a fallible map to each item.
pub fn each<T, U>(
    items: impl IntoIterator<Item = T>,
    map: impl FnMut(T) -> Result<U>,
) -> Result<Vec<U>> {
    items.into_iter().map(map).collect()
}
