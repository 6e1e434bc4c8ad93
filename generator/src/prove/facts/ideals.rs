//! Ideals of the Cox ring: saturations, minimal generators and exact membership.

use super::lift::{Lifter, Tagged, untag};
use super::regular::Regularity;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field, Fp};
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::{Basis, Reducer, Space};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, unlucky};
use crate::prove::variety::Variety;
use coxcheck::format::Membership;

/// The part of the common factor of the terms that is in these variables.
pub fn factor_in<E: Clone>(f: &Poly<E>, variables: &[usize]) -> Monomial {
    f.common_factor()
        .rename(|x| variables.contains(&x).then_some(x))
}

/// An order with these variables last, and otherwise like `order`.
pub fn with_last(last: &[usize], order: &[usize]) -> Vec<usize> {
    let rest = order.iter().filter(|x| !last.contains(x));
    last.iter().chain(rest).copied().collect()
}

/// A complete basis of the saturation by each of the variables.
pub fn saturate(
    k: Fp,
    space: &Space,
    order: &[usize],
    mut inputs: Vec<Poly<u32>>,
    variables: &[usize],
) -> Basis<Fp> {
    let mut open = variables.to_vec();
    loop {
        // With x last, a basis has a leader that x divides unless x is no zero divisor.
        let basis = Basis::new(&k, space, &with_last(&open, order));
        let mut basis = basis.unrecorded().with(&inputs, 0);
        basis.localise(variables);
        let mut done = variables.to_vec();
        done.retain(|x| !open.contains(x));
        let regularity = Regularity::of(&basis, |i| basis.terms(i) <= 3, &|_| true);
        let Some(x) = regularity.next(&done, &mut open) else {
            return basis;
        };
        open = with_last(&[x], &open);
        inputs = basis
            .minimal()
            .into_iter()
            .map(|i| basis.element(i))
            .collect();
    }
}

/// The least power of a monomial that takes f into the ideal of a complete basis, if one does.
pub fn killing_power<K: Field>(
    basis: &Basis<K>,
    reducer: &mut Reducer<K>,
    m: &Monomial,
    f: &Poly<K::E>,
) -> Option<u32> {
    // Torsion dies within the largest degree of a leader, give or take the reductions.
    let top = (0..basis.len()).map(|i| basis.lead(i).total_degree()).max();
    let mut rest = reducer.reduce(basis, f);
    for power in 0..16 + 4 * top.unwrap_or(0) as u32 {
        if rest.is_zero() {
            return Some(power);
        }
        rest = reducer.multiple(basis, m, &rest);
    }
    None
}

/// A generator of an ideal: one of those offered, or an element of the basis with its leader.
pub enum Chosen {
    Offered(usize),
    Reduced(Monomial, Poly<u32>),
}

/// Minimal generators of the ideal of `basis` modulo `relations`, offered ones first.
pub fn minimal_generators(
    space: &Space,
    basis: &Basis<Fp>,
    relations: &[Poly<u32>],
    offered: &[Poly<u32>],
) -> Vec<Chosen> {
    let minimal = basis.minimal();
    let mut reducer = Reducer::default();
    let mut reduced: Vec<_> = minimal
        .into_iter()
        .map(|i| (basis.lead(i), basis.reduced(i, &mut reducer)))
        .collect();
    reduced.sort_by_key(|(_, f)| f.0.len());
    let mut again =
        Basis::new(&basis.k, space, basis.order()).with(&[relations, offered].concat(), 0);
    reduced.iter().for_each(|(_, f)| again.add(f));
    let used = again
        .completed_like(&basis.leads(), &|_| true)
        .used_inputs();
    let choose = |i: usize| match i.checked_sub(offered.len()) {
        None => Chosen::Offered(i),
        Some(i) => Chosen::Reduced(reduced[i].0.clone(), reduced[i].1.clone()),
    };
    let mut used: Vec<usize> = used
        .iter()
        .filter_map(|i| i.checked_sub(relations.len()))
        .collect();
    used.sort_by_key(|&i| i.min(offered.len()));
    used.into_iter().map(choose).collect()
}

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
        let (k, itself) = (self.c.fp(), Monomial::variable(self.images.len()));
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
        let tagged = self
            .tagged
            .express(&self.c.residue(f)?)
            .ok_or_else(unlucky)?;
        let images = [&self.images[..], &[self.lifter.anchored(f)]].concat();
        let identity = Poly::monomial(&k, itself.clone()).minus(&k, &tagged);
        let identity = self.lifter.lift(&identity, &itself, &images)?;
        let tagged = Poly::monomial(&Exact, itself).minus(&Exact, &identity);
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
        let tagged = self.tagged.express(&multiple).ok_or_else(unlucky)?;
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
    let recorded = multipliers.iter().map(|m| c.record(m)).collect();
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
    let stripped: Vec<_> = equations
        .iter()
        .map(|f| f.over(&factor_in(f, variables)))
        .collect();
    let inputs = c.residues(&[&v.relations[..], &stripped].concat())?;
    Ok(saturate(c.fp(), &v.space(), &v.order, inputs, variables))
}

/// Exact minimal generators of that saturation, given its basis.
pub fn saturants(
    c: &Context,
    v: &Variety,
    lifter: &Lifter,
    equations: &[ExactPoly],
    variables: &[usize],
    basis: &Basis<Fp>,
) -> Result<Vec<Saturant>> {
    let (space, relations) = (v.space(), c.residues(&v.relations)?);
    let factors: Vec<Monomial> = equations.iter().map(|f| factor_in(f, variables)).collect();
    let stripped: Vec<ExactPoly> = equations
        .iter()
        .zip(&factors)
        .map(|(f, m)| f.over(m))
        .collect();
    let offered = c.residues(&stripped)?;
    let mut span = Span::new(c, v, lifter, &stripped)?;
    let mut plain =
        Basis::new(&c.fp(), &space, &v.order).with(&[&relations[..], &offered].concat(), 0);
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

/// A small monomial in the variables that takes an element of the saturation into the ideal.
fn annihilator(
    space: &Space,
    basis: &mut Basis<Fp>,
    reducer: &mut Reducer<Fp>,
    f: &Poly<u32>,
    variables: &[usize],
) -> Monomial {
    let mut kills = |m: &Monomial| {
        basis.complete_to(space.weight(f) + m.weight(&space.weights));
        reducer.multiple(basis, m, f).is_zero()
    };
    if let Some(x) = variables
        .iter()
        .map(|&x| Monomial::variable(x))
        .find(&mut kills)
    {
        return x;
    }
    let all = Monomial::new(variables.iter().map(|&x| (x, 1)));
    let mut factor = Monomial::one();
    while !kills(&factor) {
        factor = factor.times(&all);
    }
    for x in variables.iter().map(|&x| Monomial::variable(x)) {
        while x.divides(&factor) && kills(&factor.over(&x)) {
            factor = factor.over(&x);
        }
    }
    factor
}
