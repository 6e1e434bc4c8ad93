//! From identities modulo the prime to exact ones: keep the monomials, solve for the coefficients.

use crate::algebra::exact::{ExactPoly, variables};
use crate::algebra::field::{Exact, Field};
use crate::algebra::fraction::Fraction;
use crate::algebra::interner::Interner;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::solve::solve;
use crate::algebra::tagged::{Tagged, untag};
use crate::prove::context::{Context, lock};
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::Anchor;
use crate::tuning;
use coxcheck::format::v2::{Cofactors, Witnessed};
use std::sync::Mutex;

/// Solves for exact identities in the anchor ring.
pub struct Lifter<'a> {
    c: &'a Context<'a>,
    anchor: &'a Anchor,
    relations: Option<Mutex<Tagged>>,
}

impl<'a> Lifter<'a> {
    pub fn new(c: &'a Context, anchor: &'a Anchor) -> Result<Lifter<'a>> {
        let residues = c.residues(&anchor.relations)?;
        let tagged = || Tagged::new(c.fp(), &anchor.space, &anchor.order, &[], &residues).into();
        Ok(Lifter {
            c,
            anchor,
            relations: (!residues.is_empty()).then(tagged),
        })
    }

    /// The identities that a thread should take at least. With relations one thread takes all: it
    /// may hold their basis while it waits for others, and would wait for itself if it took up more.
    pub fn share(&self) -> usize {
        self.relations
            .as_ref()
            .map_or(tuning::SHARE, |_| usize::MAX)
    }

    /// The image of a polynomial of the present ring.
    pub fn anchored(&self, f: &ExactPoly) -> ExactPoly {
        f.substitute(&Exact, &self.anchor.images)
    }

    /// The exact polynomial in the `images` that equals f, given it modulo the prime.
    pub fn express(
        &self,
        f: &ExactPoly,
        residue: &Poly<u32>,
        images: &[ExactPoly],
    ) -> Result<ExactPoly> {
        let (k, itself) = (self.c.fp(), Monomial::variable(images.len()));
        let identity = Poly::monomial(&k, itself.clone()).minus(&k, residue);
        let images = [images, &[self.anchored(f)]].concat();
        let identity = self.lift(&identity, &itself, &images)?;
        Ok(Poly::monomial(&Exact, itself).minus(&Exact, &identity))
    }

    /// Tagged monomials, with their values, that make up a member of the anchor's ideal.
    fn multiples(&self, f: &Poly<u32>) -> Result<Vec<(Monomial, ExactPoly)>> {
        if f.is_zero() {
            return Ok(Vec::new());
        }
        let tagged = self
            .relations
            .as_ref()
            .and_then(|tagged| lock(tagged).express(f));
        let images = [
            variables(self.anchor.space.len()),
            self.anchor.relations.clone(),
        ]
        .concat();
        let with_value = |(m, _)| (Monomial::clone(&m), value(&m, &images));
        Ok(tagged.typically()?.0.into_iter().map(with_value).collect())
    }

    /// The exact identity with the monomials of `f`, in which `lead` has the coefficient 1.
    /// Variable x stands for `images[x]`. It is unique if the other monomials are independent.
    pub fn lift(&self, f: &Poly<u32>, lead: &Monomial, images: &[ExactPoly]) -> Result<ExactPoly> {
        let k = self.c.fp();
        let values: Vec<ExactPoly> = f.monomials().map(|m| value(m, images)).collect();
        let mut sum = Vec::new();
        if self.relations.is_some() {
            for ((_, coefficient), value) in f.0.iter().zip(&values) {
                sum.extend(self.c.residue(value)?.scaled(&k, coefficient).0);
            }
        }
        let multiples = self.multiples(&Poly::new(&k, sum))?;
        let at = f.monomials().position(|m| m == lead).typically()?;
        let others = || (0..values.len()).filter(|&i| i != at);
        let columns = others()
            .map(|i| &values[i])
            .chain(multiples.iter().map(|(_, value)| value));
        let solution = self.combination(&values[at], columns)?;
        let terms = others().zip(solution).map(|(i, x)| (f.0[i].0.clone(), -&x));
        Ok(Poly::new(
            &Exact,
            terms.chain([(lead.clone(), Exact.integer(1))]),
        ))
    }

    /// The cofactors of a member of the anchor's ideal.
    pub fn cofactors(&self, f: impl FnOnce() -> ExactPoly) -> Result<Cofactors> {
        if self.relations.is_none() {
            return Ok(Vec::new());
        }
        let f = f();
        let multiples = self.multiples(&self.c.residue(&f)?)?;
        let solution = self.combination(&f, multiples.iter().map(|(_, value)| value))?;
        let tagged = Poly::new(&Exact, multiples.into_iter().map(|(m, _)| m).zip(solution));
        let cofactors = untag(&tagged, self.anchor.space.len(), &self.anchor.relations);
        let nonzero = (0..)
            .zip(cofactors)
            .filter(|(_, cofactor)| !cofactor.is_zero());
        Ok(nonzero
            .map(|(i, cofactor)| (i, self.c.ledger.record(&cofactor)))
            .collect())
    }

    /// A polynomial whose variables stand for `images`, as equal to `old` of the present ring.
    pub fn witness(
        &self,
        new: &ExactPoly,
        images: &[ExactPoly],
        old: &ExactPoly,
    ) -> Result<Witnessed> {
        let difference = || {
            new.substitute(&Exact, images)
                .minus(&Exact, &self.anchored(old))
        };
        Ok(Witnessed(
            self.c.ledger.record(new),
            self.cofactors(difference)?,
        ))
    }

    fn combination<'p>(
        &self,
        target: &'p ExactPoly,
        columns: impl Iterator<Item = &'p ExactPoly>,
    ) -> Result<Vec<Fraction>> {
        let mut rows = Interner::with_capacity(0);
        let mut sparse = |f: &'p ExactPoly| rows.vector(f);
        let columns: Vec<_> = columns.map(&mut sparse).collect();
        solve(&columns, &sparse(target), &self.c.shadow).typically()
    }
}

fn value(m: &Monomial, images: &[ExactPoly]) -> ExactPoly {
    Poly::monomial(&Exact, m.clone()).substitute(&Exact, images)
}
