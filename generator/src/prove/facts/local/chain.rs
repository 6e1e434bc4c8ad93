//! Ever smaller rings, in which the variables of long terms are set to 1, one after another.
//!
//! Modulo most variables a long term may lead, and then gives an element for each subset of its
//! variables. Modulo one of its own it vanishes. So those are inverted before any other is tested.

use super::{Local, Regraded, Stage, relations, solving};
use crate::algebra::groebner::{Basis, Outline, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::ideal::in_front;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::regular::in_long_terms;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::derive::{Ideal, Known, Quotient, derive};
use crate::prove::fault::Result;
use crate::tuning;
use std::cmp::Reverse;

/// Whether the long terms would cost more than a chain. A theorem for all values does without one,
/// whose bases may add conditions.
pub fn pays<K: Fibre>(ring: &Quotient<K>) -> bool {
    let terms = ring.relations().flat_map(Poly::monomials);
    let counts = || in_long_terms(ring.relations(), ring.space.len());
    K::IS_FINITE
        && ring.basis.len() >= tuning::CHAINED_BASIS
        && terms.map(|m| m.powers().len()).max() >= Some(tuning::CHAINED_TERMS.0)
        && counts().into_iter().max() >= Some(tuning::CHAINED_TERMS.1)
}

/// A ring of the chain, and the variable that is set to 1 next. It needs no basis of the one before.
struct Link {
    space: Space,
    /// That variable is last.
    order: Vec<usize>,
    /// The terms of the relations without it. They have the same leaders just if it is no zero divisor.
    heads: Vec<Poly<u32>>,
    /// A monomial ideal with the series of the ring.
    leads: Vec<Monomial>,
    next: Regraded,
}

impl Link {
    /// `None` if the variable is a zero divisor.
    fn outline(&self, c: &Context) -> Result<Option<Outline>> {
        let series = Series::of(&self.leads, &self.space.weights);
        let model = Basis::new(&c.fp(), &self.space, &self.order);
        let mut model = model.unrecorded().hasty().with(&self.heads, 0);
        let report = |degree| c.trace.report(|progress| progress.degree = degree);
        let shortfall = model.complete_towards(&series, &c.meter, report)?;
        Ok(shortfall.is_none().then(|| model.outline()))
    }
}

/// The links, as long as a long term has a variable that solves for others.
fn plan<K: Fibre>(c: &Context, first: &Stage<K>) -> Result<Vec<Link>> {
    let (mut inputs, mut leads) = (K::residues(c, &first.inputs)?, first.leads.clone());
    let (mut links, count) = (Vec::<Link>::new(), first.space.len());
    inputs.retain(|f| !f.is_zero());
    loop {
        let (grading, space, mut order) = match links.last() {
            Some(Link { next, order, .. }) => (&next.grading, &next.space, next.order(order)),
            None => (&first.grading, &first.space, first.order.clone()),
        };
        let (long, solves) = (in_long_terms(&inputs, count), solving(&inputs, count));
        order.sort_by_key(|&x| Reverse(long[x]));
        let candidates = order.iter().filter(|&&x| long[x] > 0 && solves[x] > 0);
        let best = candidates.min_by_key(|&&x| Reverse(solves[x]));
        let Some(next) = best.and_then(|&x| Regraded::of(grading, x)) else {
            return Ok(links);
        };
        let x = next.variable;
        let (head, others) = (|m: &Monomial| m.exponent(x) == 0, |y| (y != x).then_some(y));
        let later = leads.iter().map(|m| m.rename(others)).collect();
        links.push(Link {
            space: space.clone(),
            order: in_front(&[x], &order),
            heads: inputs.iter().map(|f| f.filter(head)).collect(),
            leads: std::mem::replace(&mut leads, later),
            next,
        });
        inputs = inputs.iter().map(|f| f.rename(&c.fp(), others)).collect();
    }
}

impl<K: Fibre> Local<K> {
    /// Adds the chain, up to its first zero divisor.
    pub(super) fn extend(&mut self, c: &Context) -> Result<()> {
        let links = plan(c, &self.ring)?;
        let outlines = c.on_each(&links, 1, |link| link.outline(c))?;
        let mut last: Option<(Basis<K>, Regraded)> = None;
        for (link, outline) in links.into_iter().zip(outlines) {
            let Some(outline) = outline else {
                self.zero_divisor = Some(link.next.variable);
                break;
            };
            let inputs = match &last {
                Some((basis, regraded)) => &relations(basis, Some(regraded.variable)),
                None => &self.ring.inputs,
            };
            let ideal = Ideal::new(&link.space, &link.order, inputs);
            let basis = derive::<K>(c, ideal, Known::Outline(&outline))?;
            let (x, grading) = link.next.to_format();
            self.chain.push((basis.derivation(), x, grading));
            last = Some((basis, link.next));
        }
        if let Some((basis, regraded)) = last {
            self.ring = Stage::smaller(&basis, regraded);
        }
        Ok(())
    }
}
