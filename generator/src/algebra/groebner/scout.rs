//! Which multidegrees are likely to give an element.
//!
//! A pair that gives one shows its new leader after very few reductions, while one that gives
//! none takes hundreds to reach zero. So only the leading terms are followed, and not for long.

use super::sieve::Part;
use super::{Basis, Row};
use crate::algebra::bits::Bits;
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use crate::tuning::ENTRY;
use coxcheck::format::v2::Line;

/// A monomial that changes in place, with a byte for each variable, from the high end of each word.
/// An exponent past 255 overflows, which at worst misleads the scout.
#[derive(Default)]
struct Dense {
    depth: i64,
    exponents: Vec<u64>,
    support: Vec<u64>,
    fingerprint: u64,
}

impl Dense {
    fn copy(&mut self, other: &Dense) {
        (self.depth, self.fingerprint) = (other.depth, other.fingerprint);
        self.exponents.clone_from(&other.exponents);
        self.support.clone_from(&other.support);
    }

    fn exponent(&self, x: usize) -> u8 {
        (self.exponents[x / 8] >> (56 - 8 * (x % 8))) as u8
    }

    /// Multiplies by a monomial, or divides by it if the sign is -1.
    #[inline]
    fn shift(&mut self, sign: i64, by: &Monomial, depths: &[i64]) {
        for (x, e) in by.iter().map(|(x, e)| (x, sign * i64::from(e))) {
            let word = &mut self.exponents[x / 8];
            *word = word.wrapping_add_signed(e << (56 - 8 * (x % 8)));
            let bit = u64::from(self.exponent(x) > 0) << (x % 64);
            self.support[x / 64] = self.support[x / 64] & !(1 << (x % 64)) | bit;
            self.depth += e * depths[x];
        }
    }

    /// In the order of the basis.
    fn is_after(&self, other: &Dense) -> bool {
        self.fingerprint != other.fingerprint
            && (self.depth, &self.exponents) > (other.depth, &other.exponents)
    }

    fn write(&self, m: &mut Monomial) {
        m.clear();
        self.support.each(|x| m.push(x, self.exponent(x).into()));
    }
}

/// A multiple of a row from some term on. The monomial of that term is in its slot.
struct Rest<'a, K: Field> {
    row: &'a Row<K::E>,
    scale: K::E,
    term: usize,
    slot: usize,
}

pub struct Scout<'a, K: Field> {
    basis: &'a Basis<K>,
    part: Part,
    usual: usize,
    /// The summands of the polynomial at hand, with the leading one last.
    rests: Vec<Rest<'a, K>>,
    /// One for each half of a pair, and then one for each reduction.
    slots: Vec<Dense>,
    one: Dense,
    top: Monomial,
    entries: u64,
}

impl<'a, K: Field> Scout<'a, K> {
    /// It follows a pair for so many reductions, and looks for a shorter way past the `usual` number.
    pub fn new(basis: &'a Basis<K>, part: Part, patience: usize, usual: usize) -> Self {
        let slots = std::iter::repeat_with(Dense::default).take(patience + 3);
        Scout {
            basis,
            part,
            usual,
            rests: Vec::new(),
            slots: slots.collect(),
            one: Dense {
                exponents: vec![0; basis.order.len().div_ceil(8)],
                support: vec![0; basis.order.len().div_ceil(64)],
                ..Dense::default()
            },
            top: Monomial::one(),
            entries: 0,
        }
    }

    /// If a line is an input or soon shows a new leader, the reductions that this takes. Also the work.
    pub fn finds(&mut self, lines: impl Iterator<Item = Line>) -> (Option<usize>, u64) {
        let (elements, mut least) = (&self.basis.elements, None);
        for line in lines {
            let reductions = match line {
                Line::Pair(i, j) => self.follow(&elements[i as usize], &elements[j as usize]),
                _ => Some(0),
            };
            least = least.into_iter().chain(reductions).min();
            if least.is_some_and(|least| least <= self.usual) {
                break;
            }
        }
        (least, ENTRY / 2 * std::mem::take(&mut self.entries))
    }

    fn follow(&mut self, f: &'a Row<K::E>, g: &'a Row<K::E>) -> Option<usize> {
        let (basis, k) = (self.basis, &self.basis.k);
        self.rests.clear();
        if f.len(self.part) + g.len(self.part) == 2 {
            return None;
        }
        let [first, second, ..] = &mut self.slots[..] else {
            unreachable!("each half of a pair has a slot")
        };
        first.copy(&self.one);
        first.shift(1, &f.monomials[0].lcm(&g.monomials[0]), &basis.depths);
        second.copy(first);
        self.push(f, k.integer(1), 0, 0);
        self.push(g, k.integer(-1), 0, 1);
        let mut slot = 2;
        while let Some(leading) = self.rests.last() {
            let (used, free) = self.slots.split_at_mut(slot);
            free[0].copy(&used[leading.slot]);
            let Some(c) = self.take(slot) else { continue };
            self.slots[slot].write(&mut self.top);
            match basis.any_reducer(&self.top) {
                None => return Some(slot - 2),
                Some(_) if slot + 1 == self.slots.len() => break,
                Some(i) => self.push(&basis.elements[i], k.neg(&c), 0, slot),
            }
            slot += 1;
        }
        None
    }

    /// Adds the terms after this one of a multiple of a row.
    fn push(&mut self, row: &'a Row<K::E>, scale: K::E, term: usize, slot: usize) {
        let [old, new, ..] = &row.monomials[term..row.len(self.part)] else {
            return;
        };
        let (m, change) = (
            &mut self.slots[slot],
            row.hashes[term + 1].wrapping_sub(row.hashes[term]),
        );
        m.shift(1, new, &self.basis.depths);
        m.shift(-1, old, &self.basis.depths);
        m.fingerprint = m.fingerprint.wrapping_add(change);
        let is_later = |rest: &Rest<K>| self.slots[rest.slot].is_after(&self.slots[slot]);
        let at = self.rests.iter().rposition(is_later).map_or(0, |i| i + 1);
        let rest = Rest {
            row,
            scale,
            term: term + 1,
            slot,
        };
        self.rests.insert(at, rest);
        self.entries += 1;
    }

    /// Takes out the terms with the leading monomial, which is in this slot, and returns their sum.
    fn take(&mut self, slot: usize) -> Option<K::E> {
        let (k, mut sum) = (&self.basis.k, K::Sum::default());
        let top = self.slots[slot].fingerprint;
        while let Some(it) = (self.rests).pop_if(|it| self.slots[it.slot].fingerprint == top) {
            k.accumulate(&mut sum, &it.scale, &it.row.coefficients[it.term]);
            self.push(it.row, it.scale, it.term, it.slot);
        }
        k.settle(&mut sum)
    }
}
