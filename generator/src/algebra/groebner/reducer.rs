//! Normal forms of many single polynomials, with the reducer of each monomial remembered.

use super::Basis;
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Serves one basis, which may grow.
pub struct Reducer<K: Field> {
    index: FxHashMap<u64, u32>,
    monomials: Vec<Monomial>,
    sums: Vec<K::Sum>,
    is_queued: Vec<bool>,
    /// The element that reduces each monomial, and the columns of the rest of that multiple.
    rows: Vec<Option<(usize, Vec<u32>)>>,
    queue: BinaryHeap<Reverse<(i64, Monomial, u32)>>,
}

impl<K: Field> Default for Reducer<K> {
    fn default() -> Self {
        Reducer {
            index: FxHashMap::default(),
            monomials: Vec::new(),
            sums: Vec::new(),
            is_queued: Vec::new(),
            rows: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }
}

impl<K: Field> Reducer<K> {
    pub fn reduce(&mut self, basis: &Basis<K>, f: &Poly<K::E>) -> Poly<K::E> {
        self.sum_of_products(basis, [(f, &Poly::monomial(&basis.k, Monomial::one()))])
    }

    /// The remainder of m f, one variable at a time, so that nothing long arises on the way.
    pub fn multiple(&mut self, basis: &Basis<K>, m: &Monomial, f: &Poly<K::E>) -> Poly<K::E> {
        let mut f = self.reduce(basis, f);
        for (x, e) in m.iter() {
            let x = Poly::variable(&basis.k, x);
            for _ in 0..e {
                f = self.sum_of_products(basis, [(&f, &x)]);
            }
        }
        f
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
            let m = m.rename(|x| Some(basis.places[x]));
            (m.fingerprint(), m)
        };
        for (f, g) in products {
            let factors: Vec<_> = g.monomials().map(placed).collect();
            for (m, a) in &f.0 {
                let (hash, m) = placed(m);
                for ((shift, n), (_, b)) in factors.iter().zip(&g.0) {
                    let column = self.column(hash.wrapping_add(*shift), || m.times(n));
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
        if self.monomials.len() > 1 << 20 {
            *self = Reducer::default();
        }
        Poly::new(k, terms)
    }

    fn row(&mut self, basis: &Basis<K>, m: &Monomial) -> Option<(usize, Vec<u32>)> {
        let element = basis.reducer(m)?;
        let row = &basis.elements[element];
        let factor = m.over(&row.monomials[0]);
        let shift = factor.fingerprint();
        let terms = row.monomials.iter().zip(&row.hashes).skip(1);
        let columns =
            terms.map(|(n, hash)| self.column(hash.wrapping_add(shift), || n.times(&factor)));
        Some((element, columns.collect()))
    }

    fn column(&mut self, hash: u64, monomial: impl FnOnce() -> Monomial) -> u32 {
        *self.index.entry(hash).or_insert_with(|| {
            self.monomials.push(monomial());
            self.sums.push(Default::default());
            self.is_queued.push(false);
            self.rows.push(None);
            self.monomials.len() as u32 - 1
        })
    }

    #[inline]
    fn add(&mut self, basis: &Basis<K>, column: u32, a: &K::E, b: &K::E) {
        let at = column as usize;
        basis.k.accumulate(&mut self.sums[at], a, b);
        if !std::mem::replace(&mut self.is_queued[at], true) {
            let m = &self.monomials[at];
            self.queue
                .push(Reverse((basis.depth(m), m.clone(), column)));
        }
    }
}
