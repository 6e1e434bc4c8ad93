//! Sparse polynomials over a field.

use super::field::Field;
use super::monomial::Monomial;
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// With a factor this short, to merge the terms of a product is quicker than to hash them.
const FEW_TERMS: usize = 4;

/// Terms with non-zero coefficients, by increasing monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<E>(pub Vec<(Monomial, E)>);

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Poly(Vec::new())
    }
}

impl<E: Clone> Poly<E> {
    /// The sum of these terms.
    pub fn new(k: &impl Field<E = E>, terms: impl IntoIterator<Item = (Monomial, E)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|b, a| {
            let same = a.0 == b.0;
            if same {
                a.1 = k.add(&a.1, &b.1);
            }
            same
        });
        terms.retain(|(_, c)| !k.is_zero(c));
        Poly(terms)
    }

    pub fn constant(k: &impl Field<E = E>, c: E) -> Self {
        Poly::new(k, [(Monomial::one(), c)])
    }

    pub fn monomial(k: &impl Field<E = E>, m: Monomial) -> Self {
        Poly(vec![(m, k.integer(1))])
    }

    pub fn variable(k: &impl Field<E = E>, x: usize) -> Self {
        Poly::monomial(k, Monomial::variable(x))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.0.iter().map(|(m, _)| m)
    }

    pub fn coefficient(&self, m: &Monomial) -> Option<&E> {
        let at = self.0.binary_search_by(|term| term.0.cmp(m));
        at.ok().map(|i| &self.0[i].1)
    }

    /// The greatest monomial that divides every term.
    pub fn common_factor(&self) -> Monomial {
        let gcd = self.monomials().cloned().reduce(|a, b| a.gcd(&b));
        gcd.unwrap_or_default()
    }

    /// The part of the common factor that is in these variables.
    pub fn factor_in(&self, variables: &[usize]) -> Monomial {
        let is_in = |x| variables.contains(&x).then_some(x);
        self.common_factor().rename(is_in)
    }

    /// The quotient by that.
    pub fn stripped(&self, variables: &[usize]) -> Self {
        self.over(&self.factor_in(variables))
    }

    pub fn plus(&self, k: &impl Field<E = E>, other: &Self) -> Self {
        Poly::new(k, self.0.iter().chain(&other.0).cloned())
    }

    pub fn minus(&self, k: &impl Field<E = E>, other: &Self) -> Self {
        let negated = other.0.iter().map(|(m, c)| (m.clone(), k.neg(c)));
        Poly::new(k, self.0.iter().cloned().chain(negated))
    }

    pub fn scaled(&self, k: &impl Field<E = E>, factor: &E) -> Self {
        self.map(k, |c| k.mul(c, factor))
    }

    /// The product with a monomial.
    pub fn shifted(&self, by: &Monomial) -> Self {
        Poly(
            self.0
                .iter()
                .map(|t| (t.0.times(by), t.1.clone()))
                .collect(),
        )
    }

    /// The quotient by a monomial that divides every term.
    pub fn over(&self, by: &Monomial) -> Self {
        Poly(self.0.iter().map(|t| (t.0.over(by), t.1.clone())).collect())
    }

    pub fn times(&self, k: &impl Field<E = E>, other: &Self) -> Self {
        if self.0.len().min(other.0.len()) <= FEW_TERMS {
            let pairs = self.0.iter().cartesian_product(&other.0);
            return Poly::new(k, pairs.map(|((m, a), (n, b))| (m.times(n), k.mul(a, b))));
        }
        let mut sum: FxHashMap<Monomial, E> = FxHashMap::default();
        for (m, a) in &self.0 {
            for (n, b) in &other.0 {
                let product = k.mul(a, b);
                let entry = sum.entry(m.times(n));
                entry
                    .and_modify(|c| *c = k.add(c, &product))
                    .or_insert(product);
            }
        }
        Poly::new(k, sum)
    }

    pub fn power(&self, k: &impl Field<E = E>, n: u32) -> Self {
        if let [(m, c)] = &self.0[..] {
            return Poly(vec![(m.power(n), k.power(c, n.into()))]);
        }
        (0..n).fold(Poly::monomial(k, Monomial::one()), |p, _| p.times(k, self))
    }

    /// The terms whose monomials pass.
    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        Poly(self.0.iter().filter(|(m, _)| keep(m)).cloned().collect())
    }

    /// Maps the coefficients into the field `k`.
    pub fn map<K: Field>(&self, k: &K, image: impl Fn(&E) -> K::E) -> Poly<K::E> {
        let terms = self.0.iter().map(|(m, c)| (m.clone(), image(c)));
        Poly(terms.filter(|(_, c)| !k.is_zero(c)).collect())
    }

    /// Renames each variable, and sets it to 1 where `map` gives `None`.
    pub fn rename(&self, k: &impl Field<E = E>, map: impl Fn(usize) -> Option<usize>) -> Self {
        Poly::new(k, self.0.iter().map(|(m, c)| (m.rename(&map), c.clone())))
    }

    pub fn substitute(&self, k: &impl Field<E = E>, images: &[Self]) -> Self {
        let term = |(m, c): &(Monomial, E)| {
            let times = |p: Self, (x, e): (usize, u32)| match e {
                1 => p.times(k, &images[x]),
                _ => p.times(k, &images[x].power(k, e)),
            };
            m.iter().fold(Poly::constant(k, c.clone()), times).0
        };
        Poly::new(k, self.0.iter().flat_map(term))
    }

    pub fn evaluate(&self, k: &impl Field<E = E>, point: &[E]) -> E {
        self.0.iter().fold(k.integer(0), |sum, (m, c)| {
            let times = |p: E, (x, e): (usize, u32)| k.mul(&p, &k.power(&point[x], e.into()));
            k.add(&sum, &m.iter().fold(c.clone(), times))
        })
    }

    pub fn derivative(&self, k: &impl Field<E = E>, x: usize) -> Self {
        let by = Monomial::variable(x);
        let term =
            |(m, c): &(Monomial, E)| (m.over(&by), k.mul(c, &k.integer(m.exponent(x).into())));
        Poly::new(k, self.0.iter().filter(|t| by.divides(&t.0)).map(term))
    }
}
