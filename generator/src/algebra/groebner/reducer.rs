//! Normal forms of many single polynomials, with the reducer of each monomial remembered.

use super::{Basis, Monomials};
use crate::algebra::field::Field;
use crate::algebra::meter::{Meter, Spent};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::tuning::{ENTRY, EXACT};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Serves one basis, which may grow.
pub struct Reducer<K: Field> {
    met: Monomials,
    sums: Vec<K::Sum>,
    is_queued: Vec<bool>,
    /// The element that reduces each monomial, and the columns of the rest of that multiple.
    rows: Vec<Option<(usize, Vec<u32>)>>,
    queue: BinaryHeap<Reverse<(i64, Monomial, u32)>>,
    /// The terms that were added, and that no meter has been told of.
    unpaid: u64,
}

impl<K: Field> Default for Reducer<K> {
    fn default() -> Self {
        Reducer {
            met: Monomials::with_capacity(0),
            sums: Vec::new(),
            is_queued: Vec::new(),
            rows: Vec::new(),
            queue: BinaryHeap::new(),
            unpaid: 0,
        }
    }
}

impl<K: Field> Reducer<K> {
    pub fn reduce(&mut self, basis: &Basis<K>, f: &Poly<K::E>) -> Poly<K::E> {
        self.sum_of_products(basis, [(f, &Poly::monomial(&basis.k, Monomial::one()))])
    }

    /// Tells the meter of the work so far.
    pub fn pay(&mut self, meter: &Meter) -> Result<(), Spent> {
        let price = if K::IS_FINITE { ENTRY } else { EXACT };
        meter.spend(price * std::mem::take(&mut self.unpaid))
    }

    /// The remainder of m f, one variable at a time, so that nothing long arises on the way.
    pub fn multiple(&mut self, basis: &Basis<K>, m: &Monomial, f: &Poly<K::E>) -> Poly<K::E> {
        let f = self.reduce(basis, f);
        self.times(basis, m.powers(), f)
    }

    fn times(&mut self, basis: &Basis<K>, powers: &[(u32, u32)], f: Poly<K::E>) -> Poly<K::E> {
        if let [(x, e)] = *powers {
            let x = Poly::variable(&basis.k, x as usize);
            return (0..e).fold(f, |f, _| self.sum_of_products(basis, [(&f, &x)]));
        }
        // Most factors of a long monomial reduce nothing.
        let product = f.shifted(&Monomial::from_powers(powers));
        let reducer = |m: &Monomial| basis.any_reducer(&basis.placed(m));
        if powers.is_empty() || product.monomials().all(|m| reducer(m).is_none()) {
            return product;
        }
        let (first, second) = powers.split_at(powers.len() / 2);
        let f = self.times(basis, first, f);
        self.times(basis, second, f)
    }

    /// The remainder of a sum of products.
    pub fn sum_of_products<'p>(
        &mut self,
        basis: &Basis<K>,
        products: impl IntoIterator<Item = (&'p Poly<K::E>, &'p Poly<K::E>)>,
    ) -> Poly<K::E>
    where
        K::E: 'p,
    {
        let placed = |m: &Monomial| {
            let m = basis.placed(m);
            (m.fingerprint(), m)
        };
        for (f, g) in products {
            let factors: Vec<_> = g.monomials().map(placed).collect();
            for (m, a) in &f.0 {
                let (hash, m) = placed(m);
                for ((shift, n), (_, b)) in factors.iter().zip(&g.0) {
                    let column = self.met.intern(hash.wrapping_add(*shift), || m.times(n));
                    self.grow();
                    self.add(basis, column, a, b);
                }
            }
        }
        let (k, mut terms) = (&basis.k, Vec::new());
        while let Some(Reverse((_, m, column))) = self.queue.pop() {
            let column = column as usize;
            self.is_queued[column] = false;
            let Some(c) = k.settle(&mut self.sums[column]) else {
                continue;
            };
            let Some((element, row)) = self.rows[column].take().or_else(|| self.row(basis, &m))
            else {
                terms.push((basis.original(&m), c));
                continue;
            };
            let c = k.neg(&c);
            for (&target, d) in row.iter().zip(&basis.elements[element].coefficients[1..]) {
                self.add(basis, target, &c, d);
            }
            self.rows[column] = Some((element, row));
        }
        if self.met.items.len() > 1 << 20 {
            *self = Reducer {
                unpaid: self.unpaid,
                ..Reducer::default()
            };
        }
        Poly::new(k, terms)
    }

    fn row(&mut self, basis: &Basis<K>, m: &Monomial) -> Option<(usize, Vec<u32>)> {
        let element = basis.reducer(m)?;
        let row = &basis.elements[element];
        let factor = m.over(&row.monomials[0]);
        let columns = row.times(&factor, 1, &mut self.met).collect();
        self.grow();
        Some((element, columns))
    }

    /// Gives each new monomial its column.
    fn grow(&mut self) {
        while self.sums.len() < self.met.items.len() {
            self.sums.push(Default::default());
            self.is_queued.push(false);
            self.rows.push(None);
        }
    }

    #[inline]
    fn add(&mut self, basis: &Basis<K>, column: u32, a: &K::E, b: &K::E) {
        let at = column as usize;
        self.unpaid += 1;
        basis.k.accumulate(&mut self.sums[at], a, b);
        if !std::mem::replace(&mut self.is_queued[at], true) {
            let m = &self.met.items[at];
            self.queue
                .push(Reverse((basis.depth(m), m.clone(), column)));
        }
    }
}
