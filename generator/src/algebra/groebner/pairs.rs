//! The S-pairs that matter: one for each minimal generator of (earlier leaders) : (this leader).

use super::{Basis, Pending};
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use crate::tuning;
use coxcheck::format::v2::Line;
use rayon::prelude::*;

impl<K: Field> Basis<K> {
    pub(super) fn form_pairs(&mut self) {
        let mut start = self.paired;
        // A batch at a time, since the pairs of a whole degree may take gigabytes.
        while start < self.len() {
            let new = start..self.len().min(start + tuning::BATCH);
            start = new.end;
            let share = tuning::PAIRED / self.len() + 1;
            let add = |mut pending: Pending, j| {
                self.add_pairs_of(j, &mut pending);
                pending
            };
            let parts = new.into_par_iter().with_min_len(share);
            let parts = Vec::from_par_iter(parts.fold(Pending::new, add));
            for (weight, pairs) in parts.into_iter().flatten() {
                self.pending.entry(weight).or_default().extend(pairs);
            }
        }
        self.paired = self.len();
    }

    /// Generators of (the leaders before `j` that share a variable with its own) : (its own), each
    /// with its leader. In a large basis, quadrics give most variables, and few leaders avoid those.
    pub(super) fn colon(&self, j: usize) -> Vec<(Monomial, usize)> {
        let leader = |i: usize| &self.elements[i].monomials[0];
        let (lead, mut colon) = (leader(j), Vec::new());
        if j >= tuning::LINKED_BASIS {
            let mut is_open = Vec::from_iter((0..self.order.len()).map(|x| lead.exponent(x) == 0));
            for (x, is_open) in is_open.iter_mut().enumerate().filter(|(_, it)| **it) {
                let quadrics = lead.support().filter_map(|y| self.divisors.product(x, y));
                if let Some(i) = quadrics.min().filter(|&i| i < j) {
                    *is_open = false;
                    colon.push((Monomial::variable(x), i));
                }
            }
            if 3 * colon.len() > self.order.len() {
                for i in self.divisors.near(lead, &is_open, 1, j) {
                    let quotient = leader(i).over(lead);
                    if let Some(x) = quotient.as_variable().filter(|&x| is_open[x]) {
                        is_open[x] = false;
                        colon.push((quotient, i));
                    }
                }
                let rest = self.divisors.near(lead, &is_open, usize::MAX, j);
                colon.extend(rest.into_iter().map(|i| (leader(i).over(lead), i)));
                return colon;
            }
        }
        self.occurrences.colon(j, leader)
    }

    fn add_pairs_of(&self, j: usize, pending: &mut Pending) {
        let leader = |i: usize| &self.elements[i].monomials[0];
        let (lead, mut colon) = (leader(j), self.colon(j));
        colon.sort_by_cached_key(|(quotient, i)| (quotient.total_degree(), *i));
        // Most generators are single variables, and these rule out most others.
        let mut is_generator = vec![false; self.order.len()];
        let mut kept: Vec<&Monomial> = Vec::new();
        let (weights, keys) = (&self.space.weights, &self.space.keys);
        let (weight, key) = (lead.weight(weights), lead.weight(keys));
        for (quotient, i) in &colon {
            if let Some(x) = quotient.as_variable() {
                if std::mem::replace(&mut is_generator[x], true) {
                    continue;
                }
            } else if !quotient.is_one() {
                if quotient.support().any(|x| is_generator[x])
                    || kept.iter().any(|m| m.divides(quotient))
                {
                    continue;
                }
                kept.push(quotient);
                // A leader that divides the quotient is a smaller generator, or a coprime pair.
                let is_earlier =
                    |e: usize| e < j && leader(e).divides(quotient) && leader(e).gcd(lead).is_one();
                if self.divisors.any(quotient, is_earlier).is_some() {
                    continue;
                }
            }
            let are_monomials = self.terms(*i) + self.terms(j) == 2;
            if !(are_monomials || self.settled[*i] && self.settled[j]) {
                let pairs = pending.entry(weight + quotient.weight(weights));
                let key = key.wrapping_add(quotient.weight(keys));
                (pairs.or_default()).push((key, Line::Pair(*i as u32, j as u32)));
            }
        }
    }
}
