//! The S-pairs that matter: one for each minimal generator of (earlier leaders) : (this leader).

use super::Basis;
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use coxcheck::format::Line;
use rayon::prelude::*;

/// The supports of the leaders, as rows of bits.
struct Supports {
    words: usize,
    bits: Vec<u64>,
}

impl Supports {
    fn of(&self, index: usize) -> &[u64] {
        &self.bits[index * self.words..][..self.words]
    }
}

impl<K: Field> Basis<K> {
    pub(super) fn form_pairs(&mut self) {
        let new = self.paired..self.len();
        if new.is_empty() {
            return;
        }
        let words = self.order.len() / 64 + 1;
        let mut bits = vec![0; words * self.len()];
        for (index, row) in self.elements.iter().enumerate() {
            for x in row.monomials[0].support() {
                bits[index * words + x / 64] |= 1 << (x % 64);
            }
        }
        let supports = Supports { words, bits };
        let pairs: Vec<_> = match new.len() * self.len() < 5000 {
            true => new.map(|j| self.pairs_of(j, &supports)).collect(),
            false => new
                .into_par_iter()
                .map(|j| self.pairs_of(j, &supports))
                .collect(),
        };
        for (weight, key, line) in pairs.into_iter().flatten() {
            self.pending.entry(weight).or_default().push((key, line));
        }
        self.paired = self.len();
    }

    fn pairs_of(&self, j: usize, supports: &Supports) -> Vec<(u64, u64, Line)> {
        let leader = |i: usize| &self.elements[i].monomials[0];
        let (lead, own) = (leader(j), supports.of(j));
        // Most generators are single variables, and these rule out most others by their bits.
        let mut variables = vec![0_u64; supports.words];
        let mut colon: Vec<(u64, Monomial, usize)> = Vec::new();
        for i in 0..j {
            let other = supports.of(i);
            let is_coprime = other.iter().zip(own).all(|(a, b)| a & b == 0);
            if is_coprime || (0..supports.words).any(|w| other[w] & !own[w] & variables[w] != 0) {
                continue;
            }
            let quotient = leader(i).over(lead);
            if quotient
                .support()
                .any(|x| variables[x / 64] >> (x % 64) & 1 == 1)
            {
                continue;
            }
            if let Some(x) = quotient.as_variable() {
                variables[x / 64] |= 1 << (x % 64);
            }
            colon.push((quotient.total_degree(), quotient, i));
        }
        colon.sort_by_key(|entry| entry.0);
        let mut kept: Vec<&Monomial> = Vec::new();
        let mut pairs = Vec::new();
        for (degree, quotient, i) in &colon {
            let has_variable = quotient
                .support()
                .any(|x| variables[x / 64] >> (x % 64) & 1 == 1);
            if *degree > 1 {
                if has_variable || kept.iter().any(|m| m.divides(quotient)) {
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
            let are_monomials =
                self.elements[*i].monomials.len() + self.elements[j].monomials.len() == 2;
            if !(are_monomials || self.settled[*i] && self.settled[j]) {
                let sum =
                    |values: &[u64]| lead.weight(values).wrapping_add(quotient.weight(values));
                pairs.push((
                    sum(&self.space.weights),
                    sum(&self.space.keys),
                    Line::Pair(*i as u32, j as u32),
                ));
            }
        }
        pairs
    }
}
