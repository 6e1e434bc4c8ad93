//! The basis of a filtration, degree by degree, and the redundant or missing sections that it shows.

use super::{Filtration, Generator};
use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Advance, Basis, Reducer, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::random::salt;
use crate::failure::Result;
use crate::prove::context::unlucky;
use crate::prove::facts::ideals::{factor_in, with_last};
use std::ops::Range;

/// A basis with more elements is too dear to complete in vain, or with all its terms.
const LARGE: usize = 400;

/// A section that the generators do not give with its multiplicity.
pub struct Missing {
    pub section: ExactPoly,
    pub multiplicity: u32,
}

impl Filtration<'_> {
    /// Variables go from last to first by their degrees, the newest coordinate first. Neighbours in
    /// the order are then close in the effective cone, which keeps the basis small and low.
    pub fn rank_in_order(&self, x: usize) -> (u32, Vec<i64>) {
        let generator = &self.generators[x];
        let degree = self.v.degree(&generator.section);
        let free = degree[1..self.v.grading.rank()].iter().rev().map(|d| -d);
        (generator.multiplicity, free.chain([degree[0]]).collect())
    }

    fn empty_basis(&self, units: &[usize]) -> Result<Basis<Fp>> {
        let mut order: Vec<usize> = self
            .v
            .order
            .iter()
            .copied()
            .chain(self.v.len()..self.generators.len())
            .collect();
        order.sort_by_cached_key(|&x| self.rank_in_order(x));
        self.c.vary(&mut order);
        let mut order = with_last(&units[..units.len().min(1)], &order);
        order.sort_by_key(|&x| self.generators[x].is_redundant);
        let basis = self.without_inputs(&self.space(), &order);
        Ok(basis.with(&self.c.residues(&self.equations())?, 0))
    }

    fn without_inputs(&self, space: &Space, order: &[usize]) -> Basis<Fp> {
        // Among terms of one multiplicity a redundant variable leads, and so is eliminated.
        let depth = |g: &Generator| (i64::from(g.multiplicity) << 24) - i64::from(g.is_redundant);
        let depths: Vec<i64> = self.generators.iter().map(depth).collect();
        let basis = Basis::new(&self.c.fp(), space, order);
        basis.filtered(&depths, i64::MAX).unrecorded()
    }

    /// A complete basis in which the redundant variables are eliminated, unless sections turn out
    /// to be missing. The variables in `units` do not vanish on the centre, and are kept if they
    /// can be. The first of them is no zero divisor on the graded ring of a complete basis.
    pub fn basis(
        &mut self,
        units: &[usize],
    ) -> Result<std::result::Result<Basis<Fp>, Vec<Missing>>> {
        let series = self.v.series();
        self.later_leads.clear();
        'restart: loop {
            let count = self.v.len();
            let is_kept = |(x, g): &(usize, &Generator)| *x < count || !g.is_redundant;
            let kept: Vec<usize> = self
                .generators
                .iter()
                .enumerate()
                .filter(is_kept)
                .map(|(x, _)| x)
                .collect();
            self.generators = kept.iter().map(|&x| self.generators[x].clone()).collect();
            self.anchored = kept.iter().map(|&x| self.anchored[x].clone()).collect();
            let mut basis = self.empty_basis(units)?;
            let generators = self.generators.iter().filter(|g| !g.is_redundant).count();
            let heaviest = self.space().weights.into_iter().max().unwrap_or(0);
            let (mut is_probed, mut reach) = (false, self.reach.max(heaviest + 1));
            loop {
                let (degree, new) = match basis.advance_towards(&series) {
                    Advance::Complete => return Ok(Ok(basis)),
                    Advance::Short(_) => return Err(unlucky()),
                    Advance::Found(degree, new) => (degree, new),
                };
                self.c.report(|progress| {
                    (progress.degree, progress.generators) = (degree, generators)
                });
                if !self.mark_redundant(&basis, new.clone(), units) {
                    continue 'restart;
                }
                let mut missing = self.missing(&basis, new, units)?;
                if missing.is_empty() && !is_probed && degree > heaviest && basis.len() > LARGE {
                    (missing, is_probed) = (self.probe(units, degree)?, true);
                }
                if !missing.is_empty() {
                    return Ok(Err(missing));
                }
                if degree >= reach && basis.len() > LARGE && units.first() == basis.order().first()
                {
                    match self.complete_graded(&basis, units[0]) {
                        Ok(leads) => self.later_leads = leads,
                        Err(degree) => reach = degree,
                    }
                    if !self.later_leads.is_empty() {
                        return Ok(Ok(basis));
                    }
                }
            }
        }
    }

    /// The remaining leaders, from the initial forms modulo the last unit, whose matrices are far
    /// smaller. Fails with the degree in which the graded ring has a new relation or a zero divisor.
    fn complete_graded(
        &self,
        basis: &Basis<Fp>,
        unit: usize,
    ) -> std::result::Result<Vec<Monomial>, u64> {
        let (mut space, series) = (self.space(), self.v.series());
        for (key, generator) in space.keys.iter_mut().zip(&self.generators) {
            *key = key.wrapping_add(salt(0).wrapping_mul(generator.multiplicity.into()));
        }
        let initial = |f: &Poly<u32>| self.initial(f).filter(|m| m.exponent(unit) == 0);
        let initials: Vec<_> = basis.elements().iter().map(initial).collect();
        if initials.iter().any(Poly::is_zero) {
            return Err(u64::MAX);
        }
        let mut graded = self.without_inputs(&space, basis.order());
        graded = graded.with_truncated(&initials);
        loop {
            match graded.advance_towards(&series) {
                Advance::Complete => break,
                Advance::Short(degree) => return Err(degree),
                Advance::Found(degree, _) => self.c.report(|progress| progress.degree = degree),
            }
        }
        Ok((basis.len()..graded.len())
            .map(|i| graded.lead(i))
            .collect())
    }

    /// The sections that the other units kill up to some degree. The chart would find them too, but
    /// only after the basis is complete.
    fn probe(&self, units: &[usize], degree: u64) -> Result<Vec<Missing>> {
        let series = self.v.series();
        for &x in units.iter().skip(1).rev().take(2) {
            let mut basis = self.empty_basis(&[x])?;
            while let Advance::Found(reached, new) = basis.advance_towards(&series) {
                let missing = self.missing(&basis, new, units)?;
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
    fn mark_redundant(&mut self, basis: &Basis<Fp>, new: Range<usize>, units: &[usize]) -> bool {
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
        self.c.vary(&mut preference);
        preference.retain(|&x| !self.generators[x].is_pinned);
        preference.sort_by_key(|x| (exceptional.contains(x), units.contains(x)));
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
            .all(|x| leaders.contains(x) && !units.contains(x))
    }

    /// The sections that new elements show to be killed by `units` in the graded ring.
    fn missing(
        &self,
        basis: &Basis<Fp>,
        new: Range<usize>,
        units: &[usize],
    ) -> Result<Vec<Missing>> {
        let (mut reducer, mut seen, mut missing) = (Reducer::default(), Vec::new(), Vec::new());
        let sections: Vec<ExactPoly> = self.generators.iter().map(|g| g.section.clone()).collect();
        for index in new {
            let lead = basis.lead(index);
            if !lead.support().any(|x| units.contains(&x))
                || lead.support().any(|x| self.generators[x].is_redundant)
            {
                continue;
            }
            if factor_in(&self.initial(&basis.element(index)), units).is_one() {
                continue;
            }
            let relation = basis.reduced(index, &mut reducer);
            let factor = factor_in(&self.initial(&relation), units);
            if factor.is_one() || seen.contains(&lead.over(&factor)) {
                continue;
            }
            seen.push(lead.over(&factor));
            let relation = self.lifter.lift(&relation, &lead, &self.anchored)?;
            let initial = self.initial(&relation);
            let multiplicity = self
                .order(&relation.minus(&Exact, &initial))
                .filter(|_| lead != factor);
            let section = initial.over(&factor).substitute(&Exact, &sections);
            missing.push(Missing {
                section,
                multiplicity: multiplicity.ok_or_else(unlucky)? as u32,
            });
        }
        Ok(missing)
    }

    /// A complete basis for the sections as they are, with no search for more.
    pub fn complete_basis(&mut self) -> Result<Basis<Fp>> {
        self.basis(&[])?.map_err(|_| unlucky())
    }
}
