//! Ever smaller rings, in which the variables of long terms are set to 1, one after another.
//!
//! Modulo most variables a long term may lead, and then gives an element for each subset of its
//! variables. Modulo one of its own it vanishes. So those are inverted before any other is tested.

use super::{Local, Regraded, Stage, solving};
use crate::algebra::groebner::Basis;
use crate::algebra::ideal::in_front;
use crate::algebra::poly::Poly;
use crate::algebra::regular::{has_many_long_terms, in_long_terms};
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::derive::{Ideal, Known, Quotient, derive};
use crate::prove::fault::Result;
use std::cmp::Reverse;

/// A theorem for all values does without a chain, whose bases may add conditions.
pub fn pays<K: Fibre>(ring: &Quotient<K>) -> bool {
    K::IS_FINITE && has_many_long_terms(ring.relations(), ring.space.len())
}

impl<K: Fibre> Local<K> {
    /// Sets one more variable to 1, unless no long term has one that solves for others.
    pub(super) fn extend(&mut self, c: &Context) -> Result<bool> {
        let Stage { space, inputs, .. } = &self.ring;
        let (long, solves) = (
            in_long_terms(inputs, space.len()),
            solving(inputs, space.len()),
        );
        let mut order = self.ring.order.clone();
        order.sort_by_key(|&x| Reverse(long[x]));
        let candidates = order.iter().filter(|&&x| long[x] > 0 && solves[x] > 0);
        let next = candidates.min_by_key(|&&x| Reverse(solves[x]));
        let Some(regraded) = next.and_then(|&x| Regraded::of(&self.ring.grading, x)) else {
            return Ok(false);
        };
        let (x, grading) = regraded.to_format();
        let order = in_front(&[regraded.variable], &order);
        // The terms without the variable have the same leaders, just if it is no zero divisor.
        let head = |f: &Poly<u32>| f.filter(|m| m.exponent(regraded.variable) == 0);
        let heads = Vec::from_iter(K::residues(c, inputs)?.iter().map(head));
        let model = Basis::new(&c.fp(), space, &order).unrecorded().hasty();
        let mut model = model.with(&heads, 0);
        let report = |degree| c.trace.report(|progress| progress.degree = degree);
        if (model.complete_towards(&self.ring.series, &c.meter, report)?).is_some() {
            self.zero_divisor = Some(regraded.variable);
            return Ok(false);
        }
        let ideal = Ideal::new(space, &order, inputs);
        let basis = derive::<K>(c, ideal, Known::Outline(&model.outline()))?;
        self.chain.push((basis.derivation(), x, grading));
        self.ring = Stage::smaller(&basis, regraded);
        Ok(true)
    }
}
