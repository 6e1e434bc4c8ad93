//! The basis of a filtration, degree by degree, and the redundant or missing sections that it shows.

use super::tail::Tail;
use super::{Filtration, Generator};
use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Advance, Basis, Outline, Reducer};
use crate::algebra::ideal::in_front;
use crate::algebra::monomial::Monomial;
use crate::prove::fault::{Invariant, Result, unlucky};
use crate::tuning;
use std::ops::Range;

/// A section that the generators do not give with its multiplicity.
pub struct Missing {
    pub section: ExactPoly,
    pub multiplicity: u32,
}

/// A basis in which the redundant variables are eliminated. It may stop past the relations, and
/// then there is an outline of the whole.
pub struct Filtered {
    pub basis: Basis<Fp>,
    pub whole: Option<Outline>,
}

/// What a search has come to.
pub enum Finding<T> {
    Complete(T),
    Missing(Vec<Missing>),
}

impl Filtration<'_> {
    /// Variables go from last to first by their degrees, the newest coordinate first. Neighbours in
    /// the order are then close in the effective cone, which keeps the basis small and low. Those of
    /// long terms go last of all.
    pub fn rank_in_order(&self, x: usize) -> (u32, bool, Vec<i64>) {
        let generator = &self.generators[x];
        let degree = self.v.degree(&generator.section);
        let free = degree[1..self.v.grading.rank()].iter().rev().map(|d| -d);
        let is_short = self.in_long_terms.get(x).is_none_or(|&count| count == 0);
        (
            generator.multiplicity,
            is_short,
            free.chain([degree[0]]).collect(),
        )
    }

    fn empty_basis(&self, off_centre: &[usize]) -> Result<Basis<Fp>> {
        let mut order: Vec<usize> = self
            .v
            .order
            .iter()
            .copied()
            .chain(self.v.len()..self.generators.len())
            .collect();
        order.sort_by_cached_key(|&x| self.rank_in_order(x));
        self.c.choices.vary(&mut order);
        let last = off_centre.first().copied();
        let last = Vec::from_iter(last.into_iter().chain(last.and_then(|x| self.partner(x))));
        let mut order = in_front(&last, &order);
        order.sort_by_key(|&x| self.generators[x].is_redundant);
        // Among terms of one multiplicity a redundant variable leads, and so is eliminated.
        let depth = |g: &Generator| (i64::from(g.multiplicity) << 24) - i64::from(g.is_redundant);
        let depths: Vec<i64> = self.generators.iter().map(depth).collect();
        let basis = Basis::new(&self.c.fp(), &self.space(), &order);
        let basis = basis.filtered(&depths, i64::MAX).unrecorded();
        Ok(basis.with(&self.c.residues(&self.equations())?, 0))
    }

    /// A basis that can rewrite polynomials up to the weight `reach`, unless sections turn out to be
    /// missing. The variables `off_centre` do not vanish on the centre, and are kept if they can
    /// be. The first of them is no zero divisor on the graded ring of a complete basis.
    pub fn basis(&mut self, off_centre: &[usize], reach: u64) -> Result<Finding<Filtered>> {
        loop {
            self.drop_redundant_sections();
            if let Some(finding) = self.run(off_centre, reach)? {
                return Ok(finding);
            }
        }
    }

    fn drop_redundant_sections(&mut self) {
        let is_kept = |&x: &usize| x < self.v.len() || !self.generators[x].is_redundant;
        let kept = (0..self.generators.len()).filter(is_kept);
        let pair = |x: usize| (self.generators[x].clone(), self.anchored[x].clone());
        (self.generators, self.anchored) = kept.map(pair).unzip();
    }

    /// One run, or `None` if it finds a redundant variable that its order does not eliminate.
    fn run(&mut self, off_centre: &[usize], reach: u64) -> Result<Option<Finding<Filtered>>> {
        let (series, mut basis) = (self.v.series(), self.empty_basis(off_centre)?);
        let generators = self.generators.iter().filter(|g| !g.is_redundant).count();
        let heaviest = self.space().weights.into_iter().max().unwrap_or(0);
        let (mut is_probed, mut reach) = (false, reach.max(heaviest + 1));
        loop {
            let (degree, new) = match basis.advance_towards(&series) {
                Advance::Complete => break,
                Advance::Short(_) => return Err(unlucky()),
                Advance::Found(degree, new) => (degree, new),
            };
            basis.pay(&self.c.meter)?;
            self.c
                .trace
                .report(|at| (at.degree, at.generators) = (degree, generators));
            if !self.mark_redundant(&basis, new.clone(), off_centre) {
                return Ok(None);
            }
            let is_large = basis.len() > tuning::GRADED_BASIS;
            let mut missing = self.missing(&basis, new, off_centre)?;
            if missing.is_empty() && !is_probed && degree > heaviest && is_large {
                (missing, is_probed) = (self.probe(off_centre, degree)?, true);
            }
            if !missing.is_empty() {
                return Ok(Some(Finding::Missing(missing)));
            }
            if degree >= reach && is_large && off_centre.first() == basis.order().first() {
                match self.tail(&basis, off_centre)? {
                    Tail::Complete(filtered) => return Ok(Some(Finding::Complete(*filtered))),
                    Tail::Obstructed(degree) => reach = degree,
                }
            }
        }
        Ok(Some(Finding::Complete(Filtered { basis, whole: None })))
    }

    /// The sections that the other variables off the centre kill up to some degree. The chart would find them too, but
    /// only after the basis is complete.
    fn probe(&self, off_centre: &[usize], degree: u64) -> Result<Vec<Missing>> {
        let series = self.v.series();
        for &x in off_centre.iter().skip(1).rev().take(tuning::PROBES) {
            let mut basis = self.empty_basis(&[x])?;
            while let Advance::Found(reached, new) = basis.advance_towards(&series) {
                let missing = self.missing(&basis, new, off_centre)?;
                if !missing.is_empty() {
                    return Ok(missing);
                } else if reached >= degree {
                    break;
                }
            }
        }
        Ok(Vec::new())
    }

    /// Marks the variables that the new elements express by others. Returns whether the basis
    /// eliminates them already.
    fn mark_redundant(
        &mut self,
        basis: &Basis<Fp>,
        new: Range<usize>,
        off_centre: &[usize],
    ) -> bool {
        let weights = self.space().weights;
        if Some(&basis.lead(new.start).weight(&weights)) > weights.iter().max() {
            return true;
        }
        let exceptional = self
            .v
            .names
            .exceptional
            .iter()
            .flat_map(|&name| self.v.names.values[name].monomials());
        let exceptional: Vec<usize> = exceptional.flat_map(Monomial::support).collect();
        let mut preference: Vec<usize> = (0..self.generators.len()).rev().collect();
        self.c.choices.vary(&mut preference);
        preference.retain(|&x| !self.generators[x].is_pinned);
        preference.sort_by_key(|x| (exceptional.contains(x), off_centre.contains(x)));
        let (mut echelon, mut leaders) = (Echelon::new(self.c.fp()), Vec::new());
        for index in new {
            let leader = basis.lead(index).as_variable();
            if leader.is_some_and(|x| self.generators[x].is_redundant) {
                continue;
            }
            let place = |m: &Monomial| preference.iter().position(|&x| Some(x) == m.as_variable());
            let linear = self
                .initial(&basis.element(index))
                .0
                .into_iter()
                .filter(|(m, _)| m.as_variable().is_some());
            echelon.insert(linear.filter_map(|(m, c)| Some((place(&m)?, c))).collect());
            leaders.extend(leader);
        }
        let redundant: Vec<usize> = echelon
            .pivots()
            .iter()
            .map(|&place| preference[place])
            .collect();
        redundant
            .iter()
            .for_each(|&x| self.generators[x].is_redundant = true);
        redundant
            .iter()
            .all(|x| leaders.contains(x) && !off_centre.contains(x))
    }

    /// Whether the initial form of an element in the kept variables has a factor off the centre.
    pub(super) fn is_killed(&self, basis: &Basis<Fp>, index: usize, off_centre: &[usize]) -> bool {
        let (lead, initial) = (basis.lead(index), || self.initial(&basis.element(index)));
        lead.support().any(|x| off_centre.contains(&x))
            && !lead.support().any(|x| self.generators[x].is_redundant)
            && !initial().factor_in(off_centre).is_one()
    }

    /// The sections that new elements show to be killed by `off_centre` in the graded ring.
    fn missing(
        &self,
        basis: &Basis<Fp>,
        new: Range<usize>,
        off_centre: &[usize],
    ) -> Result<Vec<Missing>> {
        let (mut reducer, mut seen, mut missing) = (Reducer::default(), Vec::new(), Vec::new());
        let sections: Vec<ExactPoly> = self.generators.iter().map(|g| g.section.clone()).collect();
        for index in new {
            if !self.is_killed(basis, index, off_centre) {
                continue;
            }
            let lead = basis.lead(index);
            let relation = basis.reduced(index, &mut reducer);
            let factor = self.initial(&relation).factor_in(off_centre);
            if factor.is_one() || seen.contains(&lead.over(&factor)) {
                continue;
            }
            seen.push(lead.over(&factor));
            let relation = self.lifter.lift(&relation, &lead, &self.anchored)?;
            let initial = self.initial(&relation);
            let multiplicity = self
                .multiplicity(&relation.minus(&Exact, &initial))
                .filter(|_| lead != factor);
            let section = initial.over(&factor).substitute(&Exact, &sections);
            missing.push(Missing {
                section,
                multiplicity: multiplicity.typically()? as u32,
            });
        }
        Ok(missing)
    }

    /// A complete basis for the sections as they are, with no search for more.
    pub fn complete_basis(&mut self) -> Result<Filtered> {
        match self.basis(&[], u64::MAX)? {
            Finding::Complete(filtered) => Ok(filtered),
            Finding::Missing(_) => {
                None.expect_that("no variable is off the centre to kill a section")
            }
        }
    }
}
