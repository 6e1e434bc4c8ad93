//! The Cox ring, filtered by the multiplicities of some sections, and the search for more of them.
//!
//! Each section gets a variable. In an order that puts terms of less multiplicity first, a Gröbner
//! basis of the relations is one of the extended Rees algebra, already saturated. Its Hilbert
//! series is the ring's own, which saves the reductions to zero. Where the graded ring has a zero
//! divisor, some section has a higher multiplicity than its terms show: that is a new generator.

mod disguise;
mod partner;
mod search;
mod tail;

pub use search::{Filtered, Finding};

use super::context::Context;
use super::facts::lift::Lifter;
use super::variety::Variety;
use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::{Exact, Fp};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Reducer, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::fault::Result;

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
    /// For each old variable, the number of long terms that it is in. These should not lead.
    pub in_long_terms: Vec<usize>,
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
            in_long_terms: vec![0; v.len()],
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
    pub fn multiplicity<E: Clone>(&self, f: &Poly<E>) -> Option<u64> {
        f.monomials().map(|m| self.depth(m)).min()
    }

    pub fn initial<E: Clone>(&self, f: &Poly<E>) -> Poly<E> {
        let least = self.multiplicity(f);
        f.filter(|m| Some(self.depth(m)) == least)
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

    /// A polynomial in the old variables, written in the kept ones so that it shows its multiplicity.
    pub fn rewrite(
        &self,
        basis: &Basis<Fp>,
        reducer: &mut Reducer<Fp>,
        f: &ExactPoly,
    ) -> Result<ExactPoly> {
        let remainder = reducer.reduce(basis, &self.c.residue(f)?);
        self.lifter.express(f, &remainder, &self.anchored)
    }
}
