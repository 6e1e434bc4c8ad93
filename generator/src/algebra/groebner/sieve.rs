//! Which rows of one multidegree give new elements, found with no matrix.
//!
//! Each standard monomial gets a few random values. That defines linear forms on the quotient,
//! whose values at any other monomial follow from its reducer. A row gives an element just if its
//! values are independent of those of the earlier rows, up to a chance of one in the prime.

use super::{Basis, Row};
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::random::salt;
use crate::tuning::ENTRY;
use coxcheck::format::v2::Line;
use rustc_hash::FxHashMap;
use std::array::from_fn;

/// The number of linear forms.
const FORMS: usize = 4;

/// The terms of each element that count. A row that gives an element among the heads gives one,
/// but it may also do so when its heads cancel.
#[derive(Clone, Copy)]
pub enum Part {
    Head,
    Whole,
}

type Values<K> = [<K as Field>::E; FORMS];

/// A multiple of a row, summed up to some term.
struct Sum<'a, K: Field> {
    row: &'a Row<K::E>,
    factor: Monomial,
    shift: u64,
    term: usize,
    sums: [K::Sum; FORMS],
}

pub struct Sieve<'a, K: Field> {
    basis: &'a Basis<K>,
    part: Part,
    /// The values at monomials, by their fingerprints. `None` is zero.
    known: FxHashMap<u64, Option<Values<K>>>,
    stack: Vec<Sum<'a, K>>,
    /// The terms that were summed.
    entries: u64,
}

impl<'a, K: Field> Sieve<'a, K> {
    pub fn new(basis: &'a Basis<K>, part: Part) -> Self {
        Sieve {
            basis,
            part,
            known: FxHashMap::default(),
            stack: Vec::new(),
            entries: 0,
        }
    }

    /// The lines that may give the first `most` elements, and the work.
    pub fn useful(&mut self, lines: impl Iterator<Item = Line>, most: usize) -> (Vec<Line>, u64) {
        self.known.clear();
        let useful = self.independent(lines, most);
        (useful, ENTRY * std::mem::take(&mut self.entries))
    }

    fn independent(&mut self, mut lines: impl Iterator<Item = Line>, most: usize) -> Vec<Line> {
        let (k, mut useful) = (&self.basis.k, Vec::new());
        let mut echelon: Vec<(usize, Values<K>)> = Vec::new();
        while useful.len() < most.min(FORMS) {
            let Some(line) = lines.next() else {
                return useful;
            };
            let Some(mut values) = self.line(line) else {
                continue;
            };
            for (pivot, row) in &echelon {
                let (a, b) = (&row[*pivot], k.neg(&values[*pivot]));
                values = from_fn(|i| k.add(&k.mul(a, &values[i]), &k.mul(&b, &row[i])));
            }
            if let Some(pivot) = values.iter().position(|c| !k.is_zero(c)) {
                echelon.push((pivot, values));
                useful.push(line);
            }
        }
        if most > FORMS {
            useful.extend(lines.filter(|&line| self.line(line).is_some()));
        }
        useful
    }

    fn line(&mut self, line: Line) -> Option<Values<K>> {
        let (basis, k) = (self.basis, &self.basis.k);
        match line {
            Line::Input(i) => self.sum(&basis.inputs[i as usize], 0, Monomial::one()),
            Line::Quotient(_) => unreachable!("a quotient is pending as an input"),
            Line::Pair(i, j) => {
                let (f, g) = (&basis.elements[i as usize], &basis.elements[j as usize]);
                let [plus, minus] = [(f, g), (g, f)].map(|(f, g)| match f.len(self.part) {
                    1 => None,
                    _ => self.sum(f, 1, g.monomials[0].over(&f.monomials[0])),
                });
                if plus == minus {
                    return None;
                }
                let [plus, minus] = [plus, minus].map(|it| it.unwrap_or(from_fn(|_| k.integer(0))));
                Some(from_fn(|i| k.add(&plus[i], &k.neg(&minus[i]))))
            }
        }
    }

    /// The values at a multiple of a row, from this term on.
    fn sum(&mut self, row: &'a Row<K::E>, term: usize, factor: Monomial) -> Option<Values<K>> {
        let (basis, k) = (self.basis, &self.basis.k);
        let start = |row, term, shift, factor| Sum {
            row,
            factor,
            shift,
            term,
            sums: Default::default(),
        };
        let mut top: Sum<K> = start(row, term, factor.fingerprint(), factor);
        loop {
            let Some(hash) = top.row.hashes[..top.row.len(self.part)].get(top.term) else {
                let sums = top.sums.each_mut().map(|sum| k.settle(sum));
                let is_zero = sums.iter().all(Option::is_none);
                let values = (!is_zero).then(|| sums.map(|c| c.unwrap_or(k.integer(0))));
                let Some(outer) = self.stack.pop() else {
                    return values;
                };
                let lead = top.row.hashes[0].wrapping_add(top.shift);
                let values = values.map(|values| values.map(|c| k.neg(&c)));
                self.known.insert(lead, values);
                top = outer;
                continue;
            };
            let hash = hash.wrapping_add(top.shift);
            if let Some(values) = self.known.get(&hash) {
                for (sum, value) in top.sums.iter_mut().zip(values.iter().flatten()) {
                    k.accumulate(sum, &top.row.coefficients[top.term], value);
                }
                top.term += 1;
                self.entries += 1;
                continue;
            }
            let m = top.row.monomials[top.term].times(&top.factor);
            // The matrix takes the same reducer. With another, other rows might give the elements.
            match basis.reducer(&m).map(|i| &basis.elements[i]) {
                Some(row) if row.len(self.part) > 1 => {
                    let shift = hash.wrapping_sub(row.hashes[0]);
                    let inner = start(row, 1, shift, m.over(&row.monomials[0]));
                    self.stack.push(std::mem::replace(&mut top, inner));
                }
                None if basis.depth(&m) < basis.floor => {
                    let random = |i| k.integer((salt(hash ^ salt(i as u64)) >> 2) as i64);
                    self.known.insert(hash, Some(from_fn(random)));
                }
                _ => _ = self.known.insert(hash, None),
            }
        }
    }
}
