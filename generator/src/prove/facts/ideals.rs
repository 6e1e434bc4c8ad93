//! Ideals of the Cox ring: saturations, minimal generators and exact membership.

use super::lift::Lifter;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::ideal::{Chosen, annihilator, minimal_generators, saturate};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::tagged::{Tagged, untag};
use crate::prove::context::Context;
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::Variety;
use coxcheck::format::v2::Membership;

/// An ideal of the Cox ring with exact generators, in which membership comes with multipliers.
pub struct Span<'a> {
    c: &'a Context<'a>,
    lifter: &'a Lifter<'a>,
    generators: Vec<ExactPoly>,
    count: usize,
    /// The anchored value of each variable, then of each generator.
    images: Vec<ExactPoly>,
    tagged: Tagged,
}

impl<'a> Span<'a> {
    pub fn new(
        c: &'a Context,
        v: &Variety,
        lifter: &'a Lifter,
        generators: &[ExactPoly],
    ) -> Result<Span<'a>> {
        let (relations, residues) = (c.residues(&v.relations)?, c.residues(generators)?);
        let anchored = generators.iter().map(|f| lifter.anchored(f));
        Ok(Span {
            c,
            lifter,
            generators: generators.to_vec(),
            count: v.len(),
            images: v.anchor.images.iter().cloned().chain(anchored).collect(),
            tagged: Tagged::new(c.fp(), &v.space(), &v.order, &relations, &residues),
        })
    }

    /// The multipliers that give a member.
    pub fn multipliers(&mut self, f: &ExactPoly) -> Result<Vec<ExactPoly>> {
        // A multiple of one generator is the usual case, and needs no basis.
        let common = f.common_factor();
        for (i, g) in self
            .generators
            .iter()
            .enumerate()
            .filter(|(_, g)| !g.is_zero() && !f.is_zero())
        {
            let factor = Poly(vec![(
                common.over(&g.common_factor()),
                &f.0[0].1 / &g.0[0].1,
            )]);
            if g.times(&Exact, &factor) == *f {
                let mut multipliers = vec![Poly::default(); self.generators.len()];
                multipliers[i] = factor;
                return Ok(multipliers);
            }
        }
        let tagged = self.tagged.express(&self.c.residue(f)?).typically()?;
        let tagged = self.lifter.express(f, &tagged, &self.images)?;
        Ok(untag(&tagged, self.count, &self.generators))
    }

    /// The exact form of a reduced element f with `factor` f in the ideal, and the multipliers.
    fn lift(
        &mut self,
        lead: &Monomial,
        f: &Poly<u32>,
        factor: &Monomial,
    ) -> Result<(ExactPoly, Vec<ExactPoly>)> {
        let multiple = f.shifted(factor);
        let tagged = self.tagged.express(&multiple).typically()?;
        let identity = multiple.minus(&self.c.fp(), &tagged);
        let identity = self
            .lifter
            .lift(&identity, &lead.times(factor), &self.images)?;
        let multiple = identity.filter(|m| m.support().all(|x| x < self.count));
        let content = Fraction::content(multiple.0.iter().map(|(_, c)| c));
        let scale = &Fraction::from(1) / &content;
        let tagged = multiple.minus(&Exact, &identity).scaled(&Exact, &scale);
        let multipliers = untag(&tagged, self.count, &self.generators);
        Ok((multiple.over(factor).scaled(&Exact, &scale), multipliers))
    }
}

/// The evidence that f is this combination of generators.
pub fn membership(
    c: &Context,
    lifter: &Lifter,
    f: &ExactPoly,
    generators: &[ExactPoly],
    multipliers: &[ExactPoly],
) -> Result<Membership> {
    let difference = || {
        let products = generators
            .iter()
            .zip(multipliers)
            .map(|(g, m)| g.times(&Exact, m));
        lifter.anchored(&products.fold(f.clone(), |rest, product| rest.minus(&Exact, &product)))
    };
    let recorded = multipliers.iter().map(|m| c.ledger.record(m)).collect();
    Ok(Membership(recorded, lifter.cofactors(difference)?))
}

/// A minimal generator of a saturation: `factor` times it is a combination of the equations.
pub struct Saturant {
    pub generator: ExactPoly,
    pub factor: Monomial,
    pub multipliers: Vec<ExactPoly>,
}

/// The saturation of the ideal of the equations in the Cox ring.
pub fn saturation(
    c: &Context,
    v: &Variety,
    equations: &[ExactPoly],
    variables: &[usize],
) -> Result<Basis<Fp>> {
    let stripped: Vec<_> = equations.iter().map(|f| f.stripped(variables)).collect();
    let inputs = c.residues(&[&v.relations[..], &stripped].concat())?;
    Ok(saturate(
        c.fp(),
        &v.space(),
        &v.order,
        inputs,
        variables,
        &c.meter,
    )?)
}

/// Exact minimal generators of that saturation, given its basis, and perhaps that of the equations.
pub fn saturants(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    equations: &[ExactPoly],
    variables: &[usize],
    (basis, unsaturated): (&Basis<Fp>, Option<&Basis<Fp>>),
) -> Result<Vec<Saturant>> {
    let (space, relations) = (v.space(), c.residues(&v.relations)?);
    let factors: Vec<Monomial> = equations.iter().map(|f| f.factor_in(variables)).collect();
    let stripped: Vec<ExactPoly> = equations
        .iter()
        .zip(&factors)
        .map(|(f, m)| f.over(m))
        .collect();
    let offered = c.residues(&stripped)?;
    let mut span = Span::new(c, v, lifter, &stripped)?;
    let mut plain = match unsaturated {
        Some(basis) if factors.iter().all(Monomial::is_one) => basis.clone(),
        _ => Basis::new(&c.fp(), &space, &v.order).with(&[&relations[..], &offered].concat(), 0),
    };
    let (mut reducer, mut found) = (Reducer::default(), Vec::new());
    for chosen in minimal_generators(&space, basis, &relations, &offered) {
        found.push(match chosen {
            Chosen::Offered(i) => {
                let mut multipliers = vec![Poly::default(); equations.len()];
                multipliers[i] = Poly::monomial(&Exact, Monomial::one());
                Saturant {
                    generator: stripped[i].clone(),
                    factor: factors[i].clone(),
                    multipliers,
                }
            }
            Chosen::Reduced(lead, f) => {
                let factor = annihilator(&space, &mut plain, &mut reducer, &f, variables);
                let (generator, multipliers) = span.lift(&lead, &f, &factor)?;
                let common = factors.iter().fold(Monomial::one(), |lcm, m| lcm.lcm(m));
                let multipliers = multipliers
                    .iter()
                    .zip(&factors)
                    .map(|(g, m)| g.shifted(&common.over(m)));
                Saturant {
                    generator,
                    factor: factor.times(&common),
                    multipliers: multipliers.collect(),
                }
            }
        });
    }
    Ok(found)
}
