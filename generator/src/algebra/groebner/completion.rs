//! Completing a basis degree by degree, with no more work than what is known of it leaves.

use super::degree::Need;
use super::matrix::Matrix;
use super::{Basis, IsUnit, Row};
use crate::algebra::field::Field;
use crate::algebra::hilbert::Series;
use crate::algebra::meter::{Meter, Spent};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::tuning;
use coxcheck::format::v2::Line;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The work so far, which tells whether a degree is dear enough to count what it lacks.
#[derive(Clone)]
pub struct Effort {
    /// The work on matrices, and the rows that were pending for them.
    pub work: u64,
    pub rows: u64,
    /// Up to this work, degrees are reduced without a look at the series.
    pub blind: u64,
    /// The reductions of a pair that a scout follows.
    pub patience: usize,
    /// The most that the heads have needed. While that is known, a scout gives up on them sooner.
    pub deepest: Option<usize>,
}

impl Default for Effort {
    fn default() -> Effort {
        Effort {
            work: 0,
            rows: 0,
            blind: 0,
            patience: tuning::PATIENCE,
            deepest: None,
        }
    }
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
    /// Completes the basis up to a weight, and divides each new element by what it can in these
    /// variables. Stops as soon as the ideal holds 1.
    pub fn localise(&mut self, variables: &[usize], top: u64, meter: &Meter) -> Result<(), Spent> {
        let mut seen = 0;
        while self.next_degree().is_some_and(|next| next <= top) {
            self.advance();
            self.pay(meter)?;
            for index in std::mem::replace(&mut seen, self.len())..self.len() {
                let lead = self.lead(index);
                if lead.is_one() {
                    self.finish();
                    return Ok(());
                }
                if lead.support().any(|x| variables.contains(&x)) {
                    let f = self.element(index);
                    let factor = f.factor_in(variables);
                    if !factor.is_one() {
                        self.quotients
                            .insert(self.inputs.len() as u32, index as u32);
                        self.add(&f.over(&factor));
                    }
                }
            }
        }
        Ok(())
    }

    /// Tells the meter of the work so far.
    pub fn pay(&mut self, meter: &Meter) -> Result<(), Spent> {
        meter.spend(std::mem::take(&mut self.unpaid))
    }

    /// Completes the basis, unless the meter runs out between two degrees.
    pub fn complete(&mut self, meter: &Meter) -> Result<(), Spent> {
        while self.advance().is_some() {
            self.pay(meter)?;
        }
        Ok(())
    }

    /// The basis so far of the ideal of the heads: the terms that have the leader's depth and its
    /// exponent of the last variable. It has the same leaders, and the same pairs are pending.
    pub fn heads(&mut self) -> Basis<K> {
        self.form_pairs();
        let mut heads = Basis {
            inputs: Vec::new(),
            elements: self.elements.iter().map(Row::head).collect(),
            pending: self.pending.clone(),
            lines: self.lines.clone(),
            settled: self.settled.clone(),
            divisors: self.divisors.clone(),
            occurrences: self.occurrences.clone(),
            fruitful: self.fruitful.clone(),
            depths: self.depths.clone(),
            places: self.places.clone(),
            order: self.order.clone(),
            space: self.space.clone(),
            quotients: FxHashMap::default(),
            pivots: Vec::new(),
            effort: Effort {
                blind: 2 * self.effort.work,
                ..self.effort
            },
            k: self.k.clone(),
            unpaid: 0,
            ..*self
        };
        heads.pending.retain(|_, rows| {
            rows.retain(|row| matches!(row.1, Line::Pair(..)));
            !rows.is_empty()
        });
        heads
    }

    /// Adds an input and reduces it at once, whatever else is pending.
    pub fn append(&mut self, f: &Poly<K::E>) {
        let line = Line::Input(self.inputs.len() as u32);
        self.inputs.push(self.row(f));
        let (found, _) = Matrix::new(self, &[line]).eliminate(usize::MAX, &|_| true);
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

    /// The same, but with no search for unlikely elements. Only the series shows that none is missed.
    pub fn advance_hopefully(&mut self) -> Range<usize> {
        self.form_pairs();
        self.reduce_degree(Need::Likely, &|_| true)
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
    pub fn completed_like(mut self, leads: &[Monomial], is_unit: IsUnit<K::E>) -> Basis<K> {
        let (mut counts, mut top) = (FxHashMap::default(), 0);
        for lead in leads.iter().map(|m| self.placed(m)) {
            *counts.entry(lead.weight(&self.space.keys)).or_default() += 1;
            top = top.max(lead.weight(&self.space.weights));
        }
        while self.len() < leads.len() && self.next_degree().is_some_and(|next| next <= top) {
            self.reduce_degree(Need::ByMultidegree(&counts), is_unit);
        }
        self.finish();
        self
    }

    /// Completes the next degree in which the leaders fall short of `target`, which bounds the
    /// series of the ideal from below.
    pub fn advance_towards(&mut self, target: &Series) -> Advance {
        while let Some(degree) = self.next_degree().filter(|&next| self.is_cheap(next)) {
            let new = self.reduce_degree(Need::Unknown, &|_| true);
            if !new.is_empty() {
                return Advance::Found(degree, new);
            }
        }
        let lack = self.first_lack(target);
        self.supply(lack)
    }

    /// Completes the basis to that series, or returns the weight in which it falls short. Between
    /// two looks at the series it trusts the scout, and it goes back if that has missed something.
    pub fn complete_towards(
        &mut self,
        target: &Series,
        meter: &Meter,
        report: impl Fn(u64),
    ) -> Result<Option<u64>, Spent> {
        loop {
            let mut scouted = Vec::new();
            while let Some(degree) = self.next_degree().filter(|&next| self.is_cheap(next)) {
                report(degree);
                scouted.push((degree, self.reduce_degree(Need::Scouted, &|_| true)));
                self.pay(meter)?;
            }
            let mut lack = self.first_lack(target);
            if let Some((degree, count)) = &mut lack
                && let Some((_, found)) = scouted.iter().find(|(d, _)| d == degree && *count > 0)
            {
                *count += found.len() as i128;
                self.effort.patience = 2 * self.effort.patience + 1;
                self.effort.deepest = None;
                self.rewind(found.start);
            }
            let advance = self.supply(lack);
            self.pay(meter)?;
            match advance {
                Advance::Complete => return Ok(None),
                Advance::Short(degree) => return Ok(Some(degree)),
                Advance::Found(degree, _) => report(degree),
            }
        }
    }

    /// Finds so many elements in this degree, below which none is lacking.
    fn supply(&mut self, lack: Option<(u64, i128)>) -> Advance {
        let Some((degree, lack)) = lack else {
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

    /// Keeps only so many elements. All inputs and pairs are pending again.
    pub(super) fn rewind(&mut self, count: usize) {
        self.elements.truncate(count);
        self.lines.truncate(count);
        self.settled.truncate(count);
        (self.fruitful).retain(|pair| pair.iter().all(|&i| (i as usize) < count));
        (self.divisors, self.occurrences, self.pending, self.paired) = Default::default();
        for (index, row) in self.elements.iter().enumerate() {
            self.divisors.insert(&row.monomials[0], index);
            self.occurrences.insert(&row.monomials[0], index);
        }
        (0..self.inputs.len()).for_each(|index| self.offer(index));
        self.form_pairs();
    }

    /// Whether this degree, with those since the last series, should cost less than a new series.
    fn is_cheap(&self, degree: u64) -> bool {
        let Effort {
            work, rows, blind, ..
        } = self.effort;
        work + self.pending[&degree].len() as u64 * (work / rows.max(1) + 1) < blind
    }

    /// The first degree in which the series differs from the target, and by how much.
    fn first_lack(&mut self, target: &Series) -> Option<(u64, i128)> {
        // The whole series is dear, so it waits until a degree turns out to lack nothing.
        let (leads, mut work) = (self.placed_leads(), 0);
        let limits = self.next_degree().into_iter().chain([u64::MAX]);
        let lack = { limits }.find_map(|limit| {
            let series = Series::truncated(&leads, &self.space.weights, limit);
            work += series.work;
            series.first_difference(target).filter(|&(d, _)| d <= limit)
        });
        self.effort.blind = self.effort.work + tuning::BLIND * work;
        lack
    }

    pub(super) fn finish(&mut self) {
        self.pending.clear();
        self.paired = self.len();
    }
}
