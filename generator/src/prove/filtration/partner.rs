//! A section on the centre, to go last but one in the order.
//!
//! A chart may set a variable that divides no leader to 1, before it shows that others are no zero
//! divisors. That pays if few variables are then left. For points on a conic, no variable off the
//! centre leaves few. But a curve that meets both the last variable and the exceptional divisor is
//! most often regular modulo the two, and so divides no leader either.

use super::Filtration;
use crate::algebra::random::salt;
use crate::tuning;
use itertools::Itertools;
use std::cmp::Reverse;

impl Filtration<'_> {
    /// Among the sections whose product with `last` is in a relation, the one that solves for most
    /// generators. `None` in a ring of few relations, or if `last` is good enough or no partner is.
    pub(super) fn partner(&self, last: usize) -> Option<usize> {
        if self.v.relations.len() < self.v.len() {
            return None;
        }
        let kept = (0..self.generators.len()).filter(|&x| !self.generators[x].is_redundant);
        let kept = kept.collect_vec();
        let (keys, depth) = (self.space().keys, |x: usize| {
            self.generators[x].multiplicity
        });
        let key = |x: usize| keys[x].wrapping_add(salt(0).wrapping_mul(depth(x).into()));
        let degree = |x: usize, y: usize| key(x).wrapping_add(key(y));
        let products = kept.iter().tuple_combinations();
        let counts = products.map(|(&x, &y)| degree(x, y)).counts();
        // A product whose degree holds another is likely to be a term of a relation.
        let is_related = |x: usize, y: usize| counts.get(&degree(x, y)) > Some(&1);
        let solved = |x: usize| kept.iter().filter(|&&y| is_related(x, y)).count();
        let is_many = |x: usize| solved(x) * tuning::LOCAL_SHARE >= kept.len();
        let partners = kept
            .iter()
            .copied()
            .filter(|&x| depth(x) > 0 && is_related(x, last));
        let best = partners.max_by_key(|&x| (solved(x), Reverse(x)))?;
        (is_many(best) && !is_many(last)).then_some(best)
    }
}
