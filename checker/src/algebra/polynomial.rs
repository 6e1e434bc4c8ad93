//! Sparse polynomials over any ring of coefficients.

use super::*;

/// The non-zero coefficient of each monomial.
pub type Poly<E> = BTreeMap<Monomial, E>;

/// A polynomial over the ring K.
pub type Over<K> = Poly<<K as Coefficients>::E>;

/// Generators of an ideal.
pub type Ideal<'a, K> = &'a [Over<K>];

type Map<'a, T> = &'a dyn Fn(T) -> Result<T>;

/// The arithmetic of polynomials over a ring of coefficients.
pub trait Polynomials: Coefficients {
    fn add_term(&self, f: &mut Over<Self>, m: Monomial, c: Self::E) -> Result<()> {
        let budget = self.budget();
        budget.spend(60 + 4 * m.size())?;
        budget.exponent(m.total_degree())?;
        budget.terms(f.len())?;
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
    fn sum(&self, terms: impl IntoIterator<Item = (Monomial, Self::E)>) -> Result<Over<Self>> {
        let mut f = Poly::new();
        for (m, c) in terms {
            self.add_term(&mut f, m, c)?;
        }
        Ok(f)
    }

    fn constant(&self, c: Self::E) -> Result<Over<Self>> {
        self.sum([(Monomial::default(), c)])
    }

    fn monomial(&self, m: Monomial) -> Result<Over<Self>> {
        self.sum([(m, self.integer(1))])
    }

    fn variable(&self, x: usize) -> Over<Self> {
        Poly::from([(Monomial::variable(x), self.integer(1))])
    }

    /// Adds g h to f.
    fn add_product(&self, f: &mut Over<Self>, g: &Over<Self>, h: &Over<Self>) -> Result<()> {
        self.budget().afford([g.len(), h.len(), 1])?;
        for (m, a) in g {
            for (n, b) in h {
                self.add_term(f, m.times(n), self.mul(a, b)?)?;
            }
        }
        Ok(())
    }

    fn product(&self, g: &Over<Self>, h: &Over<Self>) -> Result<Over<Self>> {
        let mut f = Poly::new();
        self.add_product(&mut f, g, h)?;
        Ok(f)
    }

    fn difference(&self, f: &Over<Self>, g: &Over<Self>) -> Result<Over<Self>> {
        let mut f = f.clone();
        self.add_product(&mut f, g, &self.constant(self.integer(-1))?)?;
        Ok(f)
    }

    /// The value of f when each variable x becomes `images[x]`.
    fn substitute(&self, f: &Over<Self>, images: &[Over<Self>]) -> Result<Over<Self>> {
        let mut result = Poly::new();
        for (m, c) in f {
            let mut value = self.monomial(Monomial::default())?;
            for (x, e) in m.powers() {
                // Squaring a sum would be dearer than going factor by factor.
                if e > 1 && images[x].len() < 2 && images[x].values().all(|a| self.is_term(a)) {
                    value = self.product(&value, &self.by_squaring(&images[x], e.into(), &Ok)?)?;
                    continue;
                }
                for left in (1..=e as usize).rev() {
                    self.budget().afford([left, value.len(), images[x].len()])?;
                    self.budget().spend(10)?;
                    value = self.product(&value, &images[x])?;
                }
            }
            self.add_product(&mut result, &value, &self.constant(c.clone())?)?;
        }
        Ok(result)
    }

    /// A positive power by squaring, with `reduce` applied on the way.
    fn by_squaring(&self, f: &Over<Self>, e: u64, reduce: Map<Over<Self>>) -> Result<Over<Self>> {
        let mut power = f.clone();
        for bit in (0..e.ilog2()).rev() {
            power = reduce(self.product(&power, &power)?)?;
            if e >> bit & 1 == 1 {
                power = reduce(self.product(&power, f)?)?;
            }
        }
        Ok(power)
    }

    /// Over a field, divides by a non-zero g while its lead divides that of the rest.
    fn division(&self, mut rest: Over<Self>, g: &Over<Self>) -> Result<(Over<Self>, Over<Self>)> {
        let (lead, scale) = g.last_key_value().expect("no divisor is zero");
        let inverse = self.inverse(scale)?.expect("this is a field");
        let mut quotient = Poly::new();
        while let Some((m, c)) = rest.last_key_value().filter(|(m, _)| lead.divides(m)) {
            let (m, c) = (m.over(lead), self.mul(c, &inverse)?);
            self.add_product(&mut rest, g, &Poly::from([(m.clone(), self.neg(&c)?)]))?;
            self.add_term(&mut quotient, m, c)?;
        }
        Ok((quotient, rest))
    }

    /// Applies a map to each monomial.
    fn rewrite(&self, f: &Over<Self>, map: impl Fn(&Monomial) -> Monomial) -> Result<Over<Self>> {
        self.sum(f.iter().map(|(m, c)| (map(m), c.clone())))
    }

    fn derivative(&self, f: &Over<Self>, x: usize) -> Result<Over<Self>> {
        self.budget().spend(10 + 10 * f.len())?;
        let mut result = Poly::new();
        for (m, c) in f.iter().filter(|(m, _)| m.exponent(x) > 0) {
            let c = self.mul(c, &self.integer(m.exponent(x).into()))?;
            self.add_term(&mut result, m.over(&Monomial::variable(x)), c)?;
        }
        Ok(result)
    }

    /// The monomial of f, if f is a unit times a monomial.
    fn as_monomial(&self, f: &Over<Self>) -> Result<Option<Monomial>> {
        Ok(match f.first_key_value() {
            Some((m, c)) if f.len() == 1 && self.is_unit(c)? => Some(m.clone()),
            _ => None,
        })
    }
}

impl<K: Coefficients> Polynomials for K {}

/// Applies a fallible map to each item.
pub fn each<I: IntoIterator, U>(items: I, map: impl FnMut(I::Item) -> Result<U>) -> Result<Vec<U>> {
    items.into_iter().map(map).collect()
}
