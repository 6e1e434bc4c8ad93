//! The Cox ring, filtered by the multiplicities of some sections, and the search for more of them.
//!
//! Each section gets a variable. In an order that puts terms of less multiplicity first, a Gröbner
//! basis of the relations is one of the extended Rees algebra, already saturated. Its Hilbert
//! series is the ring's own, which saves the reductions to zero. Where the graded ring has a zero
//! divisor, some section has a higher multiplicity than its terms show: that is a new generator.

use super::context::{Context, unlucky};
use super::facts::ideals::{factor_in, with_last};
use super::facts::lift::{Lifter, variables};
use super::variety::Variety;
use crate::algebra::echelon::Echelon;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Advance, Basis, Reducer, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use std::ops::Range;

#[derive(Clone)]
pub struct Generator {
    /// The section, in the old variables.
    pub section: ExactPoly,
    pub multiplicity: u32,
    /// It is a polynomial in the others, so the presentation leaves it out.
    pub is_redundant: bool,
    /// It stays even if it is redundant.
    pub is_pinned: bool,
}

pub struct Filtration<'a> {
    pub c: &'a Context<'a>,
    pub v: &'a Variety,
    pub lifter: &'a Lifter<'a>,
    /// The old variables, then the sections.
    pub generators: Vec<Generator>,
    /// The image of each generator in the anchor ring.
    pub anchored: Vec<ExactPoly>,
}

/// A section that the generators do not give with its multiplicity.
pub struct Missing {
    pub section: ExactPoly,
    pub multiplicity: u32,
}

impl<'a> Filtration<'a> {
    pub fn new(c: &'a Context, v: &'a Variety, lifter: &'a Lifter) -> Filtration<'a> {
        let old = |section| Generator {
            section,
            multiplicity: 0,
            is_redundant: false,
            is_pinned: false,
        };
        let generators = variables(v.len()).into_iter().map(old).collect();
        Filtration {
            c,
            v,
            lifter,
            generators,
            anchored: v.anchor.images.clone(),
        }
    }

    /// Adds a non-zero section as it is, to be kept whatever happens.
    pub fn pin(&mut self, section: ExactPoly, multiplicity: u32) {
        self.anchored.push(self.lifter.anchored(&section));
        self.generators.push(Generator {
            section,
            multiplicity,
            is_redundant: false,
            is_pinned: true,
        });
    }

    /// Adds a non-zero section, scaled so that its image in the anchor ring is primitive.
    pub fn adjoin(&mut self, section: &ExactPoly, multiplicity: u32) {
        let image = self.lifter.anchored(section);
        let Some((_, last)) = image.0.last() else {
            return;
        };
        let sign = Fraction::from(if last.is_negative() { -1 } else { 1 });
        let scale = &sign / &Fraction::content(image.0.iter().map(|(_, c)| c));
        self.anchored.push(image.scaled(&Exact, &scale));
        let section = section.scaled(&Exact, &scale);
        self.generators.push(Generator {
            section,
            multiplicity,
            is_redundant: false,
            is_pinned: false,
        });
    }

    pub fn depth(&self, m: &Monomial) -> u64 {
        m.iter()
            .map(|(x, e)| u64::from(self.generators[x].multiplicity) * u64::from(e))
            .sum()
    }

    /// The least multiplicity of a term.
    pub fn order<E: Clone>(&self, f: &Poly<E>) -> Option<u64> {
        f.monomials().map(|m| self.depth(m)).min()
    }

    pub fn initial<E: Clone>(&self, f: &Poly<E>) -> Poly<E> {
        let order = self.order(f);
        f.filter(|m| Some(self.depth(m)) == order)
    }

    /// The old relations, and for each section the equation that defines its variable.
    pub fn equations(&self) -> Vec<ExactPoly> {
        let new = self.generators.iter().enumerate().skip(self.v.len());
        let definitions = new.map(|(x, g)| Poly::variable(&Exact, x).minus(&Exact, &g.section));
        self.v
            .relations
            .iter()
            .cloned()
            .chain(definitions)
            .collect()
    }

    pub fn space(&self) -> Space {
        let mut space = self.v.space();
        for generator in &self.generators[self.v.len()..] {
            space.adjoin(&generator.section.0[0].0);
        }
        space
    }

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
        // Among terms of one multiplicity a redundant variable leads, and so is eliminated.
        let depth = |g: &Generator| (i64::from(g.multiplicity) << 24) - i64::from(g.is_redundant);
        let depths: Vec<i64> = self.generators.iter().map(depth).collect();
        let basis = Basis::new(&self.c.fp(), &self.space(), &order).filtered(&depths, i64::MAX);
        Ok(basis.with(&self.c.residues(&self.equations())?, 0))
    }

    /// A complete basis in which the redundant variables are eliminated, unless sections turn out
    /// to be missing. The variables in `units` do not vanish on the centre, and are kept if they
    /// can be. The first of them is no zero divisor on the graded ring of a complete basis.
    pub fn basis(
        &mut self,
        units: &[usize],
    ) -> Result<std::result::Result<Basis<Fp>, Vec<Missing>>> {
        let series = self.v.series();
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
            loop {
                let (degree, new) = match basis.advance_towards(&series) {
                    Advance::Complete => return Ok(Ok(basis)),
                    Advance::Short => return Err(unlucky()),
                    Advance::Found(degree, new) => (degree, new),
                };
                self.c.report(|progress| {
                    (progress.degree, progress.generators) = (degree, generators)
                });
                if !self.mark_redundant(&basis, new.clone(), units) {
                    continue 'restart;
                }
                let missing = self.missing(&basis, new, units)?;
                if !missing.is_empty() {
                    return Ok(Err(missing));
                }
            }
        }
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

    /// A polynomial in the old variables, written in the kept ones so that it shows its multiplicity.
    pub fn rewrite(
        &self,
        basis: &Basis<Fp>,
        reducer: &mut Reducer<Fp>,
        f: &ExactPoly,
    ) -> Result<ExactPoly> {
        let (k, itself) = (self.c.fp(), Monomial::variable(self.generators.len()));
        let remainder = reducer.reduce(basis, &self.c.residue(f)?);
        let identity = Poly::monomial(&k, itself.clone()).minus(&k, &remainder);
        let images = [&self.anchored[..], &[self.lifter.anchored(f)]].concat();
        let identity = self.lifter.lift(&identity, &itself, &images)?;
        Ok(Poly::monomial(&Exact, itself).minus(&Exact, &identity))
    }

    /// A complete basis for the sections as they are, with no search for more.
    pub fn complete_basis(&mut self) -> Result<Basis<Fp>> {
        self.basis(&[])?.map_err(|_| unlucky())
    }
}
