//! From identities modulo the prime to exact ones: keep the monomials, solve for the coefficients.

use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field, Fp};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Reducer, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::solve::solve;
use crate::failure::Result;
use crate::prove::context::{Context, lock, unlucky};
use crate::prove::variety::Anchor;
use coxcheck::format::{Cofactors, Witnessed};
use rustc_hash::FxHashMap;
use std::sync::Mutex;

/// An ideal with one more variable, a tag, for each generator, so that a remainder shows how a
/// member is made of the generators.
pub struct Tagged {
    space: Space,
    count: usize,
    basis: Basis<Fp>,
    reducer: Reducer<Fp>,
}

impl Tagged {
    /// The ideal of `generators` in the ring with these `relations`.
    pub fn new(
        k: Fp,
        space: &Space,
        order: &[usize],
        relations: &[Poly<u32>],
        generators: &[Poly<u32>],
    ) -> Tagged {
        let (count, mut space, mut inputs) = (space.len(), space.clone(), relations.to_vec());
        for f in generators {
            let like = f.monomials().next().cloned().unwrap_or_default();
            if !f.is_zero() {
                inputs.push(f.minus(&k, &Poly::variable(&k, space.len())));
            }
            space.adjoin(&like);
        }
        let order: Vec<usize> = (count..space.len()).chain(order.iter().copied()).collect();
        let depths: Vec<i64> = (0..space.len()).map(|x| i64::from(x >= count)).collect();
        let basis = Basis::new(&k, &space, &order)
            .filtered(&depths, 1)
            .with(&inputs, 0);
        Tagged {
            space,
            count,
            basis,
            reducer: Reducer::default(),
        }
    }

    /// A member, as a polynomial with a tag in each term.
    pub fn express(&mut self, f: &Poly<u32>) -> Option<Poly<u32>> {
        self.basis.complete_to(self.space.weight(f));
        let rest = self.reducer.reduce(&self.basis, f);
        let is_member = rest
            .monomials()
            .all(|m| m.support().any(|x| x >= self.count));
        is_member.then_some(rest)
    }
}

/// The multiplier of each generator in a polynomial that has a tag in each term.
pub fn untag(f: &ExactPoly, count: usize, generators: &[ExactPoly]) -> Vec<ExactPoly> {
    let mut terms = vec![Vec::new(); generators.len()];
    for (m, coefficient) in &f.0 {
        let tag = m.support().last().expect("each term has a tag");
        terms[tag - count].push((m.over(&Monomial::variable(tag)), coefficient.clone()));
    }
    let images = [&variables(count), generators].concat();
    let multiplier = |terms| Poly::new(&Exact, terms).substitute(&Exact, &images);
    terms.into_iter().map(multiplier).collect()
}

pub fn variables(count: usize) -> Vec<ExactPoly> {
    (0..count).map(|x| Poly::variable(&Exact, x)).collect()
}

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

    /// The image of a polynomial of the present ring.
    pub fn anchored(&self, f: &ExactPoly) -> ExactPoly {
        f.substitute(&Exact, &self.anchor.images)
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
        Ok(tagged
            .ok_or_else(unlucky)?
            .0
            .into_iter()
            .map(with_value)
            .collect())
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
        let at = f.monomials().position(|m| m == lead).ok_or_else(unlucky)?;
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
            .map(|(i, cofactor)| (i, self.c.record(&cofactor)))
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
        Ok(Witnessed(self.c.record(new), self.cofactors(difference)?))
    }

    fn combination<'p>(
        &self,
        target: &'p ExactPoly,
        columns: impl Iterator<Item = &'p ExactPoly>,
    ) -> Result<Vec<Fraction>> {
        let mut rows: FxHashMap<&Monomial, usize> = FxHashMap::default();
        let mut sparse = |f: &'p ExactPoly| -> Vec<(usize, Fraction)> {
            let entry = |(m, coefficient): &'p (Monomial, Fraction)| {
                let next = rows.len();
                (*rows.entry(m).or_insert(next), coefficient.clone())
            };
            f.0.iter().map(entry).collect()
        };
        let columns: Vec<_> = columns.map(&mut sparse).collect();
        solve(&columns, &sparse(target), &self.c.shadow).ok_or_else(unlucky)
    }
}

fn value(m: &Monomial, images: &[ExactPoly]) -> ExactPoly {
    Poly::monomial(&Exact, m.clone()).substitute(&Exact, images)
}
