//! Completing a basis degree by degree, with no more work than what is known of it leaves.

use super::matrix::{Found, Matrix};
use super::{Basis, Units};
use crate::algebra::field::Field;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use coxcheck::format::Line;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// How many elements a degree still lacks.
#[derive(Clone, Copy)]
enum Need<'a> {
    Unknown,
    Total(usize),
    ByMultidegree(&'a FxHashMap<u64, usize>),
}

/// What one degree of a Hilbert-driven run gave.
pub enum Advance {
    Complete,
    /// The weight, and the indices of the new elements.
    Found(u64, Range<usize>),
    /// The quotient is larger than the target in this weight.
    Short(u64),
}

impl<K: Field> Basis<K> {
    /// Completes the basis, and divides each new element by what it can in these variables.
    /// Stops as soon as the ideal holds 1.
    pub fn localise(&mut self, variables: &[usize]) {
        let mut seen = 0;
        while self.advance().is_some() {
            for index in std::mem::replace(&mut seen, self.len())..self.len() {
                let lead = self.lead(index);
                if lead.is_one() {
                    return self.finish();
                }
                if lead.support().any(|x| variables.contains(&x)) {
                    let f = self.element(index);
                    let factor = f
                        .common_factor()
                        .rename(|x| variables.contains(&x).then_some(x));
                    if !factor.is_one() {
                        self.quotients
                            .insert(self.inputs.len() as u32, index as u32);
                        self.add(&f.over(&factor));
                    }
                }
            }
        }
    }

    /// Starts from monic elements that are a basis up to the weight of the last, with no reduction.
    pub fn with_truncated(mut self, elements: &[Poly<K::E>]) -> Basis<K> {
        let found = |(i, f)| (Line::Input(i), self.k.integer(1), self.row(f));
        let found: Vec<_> = (0..).zip(elements).map(found).collect();
        let top = found
            .last()
            .map(|f| f.2.monomials[0].weight(&self.space.weights));
        self.keep(found);
        self.form_pairs();
        self.pending.retain(|&weight, _| Some(weight) > top);
        self
    }

    /// Adds an input and reduces it at once, whatever else is pending.
    pub fn append(&mut self, f: &Poly<K::E>) {
        let line = Line::Input(self.inputs.len() as u32);
        self.inputs.push(self.row(f));
        let found = Matrix::new(self, &[line]).eliminate(usize::MAX, &|_| true);
        self.keep(found);
    }

    /// The least weight in which something is pending.
    pub fn next_degree(&mut self) -> Option<u64> {
        self.form_pairs();
        self.pending.keys().next().copied()
    }

    /// Completes the next degree, and returns the indices of the new elements.
    pub fn advance(&mut self) -> Option<Range<usize>> {
        self.next_degree()?;
        Some(self.reduce_degree(Need::Unknown, &|_| true))
    }

    pub fn complete_to(&mut self, degree: u64) {
        while self.next_degree().is_some_and(|next| next <= degree) {
            self.advance();
        }
    }

    pub fn completed(mut self) -> Basis<K> {
        self.complete_to(u64::MAX);
        self
    }

    /// Completes a basis whose leaders are known, with no work in other multidegrees.
    pub fn completed_like(mut self, leads: &[Monomial], units: Units<K::E>) -> Basis<K> {
        let (mut counts, mut top) = (FxHashMap::default(), 0);
        for lead in leads.iter().map(|m| m.rename(|x| Some(self.places[x]))) {
            *counts.entry(lead.weight(&self.space.keys)).or_default() += 1;
            top = top.max(lead.weight(&self.space.weights));
        }
        while self.len() < leads.len() && self.next_degree().is_some_and(|next| next <= top) {
            self.reduce_degree(Need::ByMultidegree(&counts), units);
        }
        self.finish();
        self
    }

    /// Completes the next degree in which the leaders fall short of `target`, which bounds the
    /// series of the ideal from below.
    pub fn advance_towards(&mut self, target: &Series) -> Advance {
        let weights = &self.space.weights.clone();
        // The whole series is dear, so it waits until a degree turns out to lack nothing.
        let next = self.next_degree();
        let near = next.and_then(|degree| {
            let series = Series::truncated(&self.placed_leads(), weights, degree);
            series
                .first_difference(target)
                .filter(|&(d, _)| d <= degree)
        });
        let Some((degree, lack)) = near.or_else(|| self.series().first_difference(target)) else {
            self.finish();
            return Advance::Complete;
        };
        self.pending = self.pending.split_off(&degree);
        if lack < 0 || !self.pending.contains_key(&degree) {
            return Advance::Short(degree);
        }
        let new = self.reduce_degree(Need::Total(lack as usize), &|_| true);
        match new.len() as i128 == lack {
            true => Advance::Found(degree, new),
            false => Advance::Short(degree),
        }
    }

    fn finish(&mut self) {
        self.pending.clear();
        self.paired = self.len();
    }

    fn reduce_degree(&mut self, need: Need, units: Units<K::E>) -> Range<usize> {
        let start = self.len();
        let Some((_, mut sources)) = self.pending.pop_first() else {
            return start..start;
        };
        // Pairs go before inputs, so that an input that survives is a minimal generator.
        sources.sort_by_key(|&(key, line)| (key, matches!(line, Line::Input(_))));
        let most = |key: u64| match need {
            Need::Unknown => usize::MAX,
            Need::Total(total) => total,
            Need::ByMultidegree(counts) => counts.get(&key).copied().unwrap_or(0),
        };
        let mut blocks: Vec<_> = sources
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|b| most(b[0].0) > 0)
            .collect();
        // Inputs and crowded multidegrees are the likeliest to give what is lacking.
        blocks.sort_by_key(|b| {
            (
                matches!(b[b.len() - 1].1, Line::Pair(..)),
                usize::MAX - b.len(),
            )
        });
        for batch in blocks.chunks(512) {
            let eliminate = |block: &&[(u64, Line)]| {
                let lines: Vec<Line> = block.iter().map(|source| source.1).collect();
                Matrix::new(self, &lines).eliminate(most(block[0].0), units)
            };
            let is_small = batch.len() < 2 || (K::IS_FINITE && sources.len() < 64);
            let found: Vec<_> = match is_small {
                true => batch.iter().flat_map(eliminate).collect(),
                false => batch.par_iter().flat_map_iter(eliminate).collect(),
            };
            self.keep(found);
            if matches!(need, Need::Total(total) if self.len() - start >= total) {
                break;
            }
        }
        start..self.len()
    }

    fn keep(&mut self, found: Vec<Found<K::E>>) {
        for (line, pivot, row) in found {
            let is_settled = matches!(line, Line::Input(i) if (i as usize) < self.settled_inputs
                && self.inputs[i as usize].hashes[0] == row.hashes[0]);
            if !K::IS_FINITE {
                self.pivots.push(pivot);
            }
            self.divisors.insert(&row.monomials[0], self.len());
            self.settled.push(is_settled);
            self.lines.push(line);
            self.elements.push(row);
        }
    }
}
