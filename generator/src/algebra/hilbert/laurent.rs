//! Exact terms of the expansion of a Hilbert series at 1.

use super::Series;
use crate::algebra::meter::{Meter, Spent};
use crate::algebra::monomial::Monomial;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashSet;

impl Series {
    /// The integer a for which the series at q = exp(-x) is a multiple of (1 + a x / 2 + ...) / x^d.
    /// `None` if there is none, or if a coefficient has wrapped.
    pub fn symmetry(&self) -> Option<i64> {
        let (order, lead) = self.numerator.at_one.as_ref()?;
        let moment = |k: usize| -> BigInt {
            let term = |&(power, c): &(u64, i128)| (-BigInt::from(power)).pow(k as u32) * c;
            self.numerator.terms.iter().map(term).sum()
        };
        let (first, factorial) = (moment(*order), (1..=*order).product::<BigInt>());
        let is_exact = first == factorial * lead.big() && !first.is_zero();
        let next: BigInt = moment(order + 1) * 2;
        let (shift, rest) = is_exact.then(|| next.div_rem(&(first * (order + 1))))?;
        let total = shift + self.weights.iter().sum::<BigInt>();
        total.to_i64().filter(|_| rest.is_zero())
    }
}

/// The sum over the components of this codimension, of which there is no smaller one, of the
/// multiplicity times the weights of the variables that vanish. The weights may have any sign.
pub fn multidegree(
    leads: Vec<Monomial>,
    weights: &[i64],
    codimension: usize,
    meter: &Meter,
) -> Result<BigInt, Spent> {
    let mut minimal: Vec<Monomial> = Vec::new();
    for lead in leads.into_iter().sorted_by_key(Monomial::total_degree) {
        meter.spend(50 + 4 * minimal.len() as u64)?;
        if !minimal.iter().any(|m| m.divides(&lead)) {
            minimal.push(lead);
        }
    }
    // Leads with no variable in common bound the codimension from below.
    let mut used = FxHashSet::default();
    let is_apart = |m: &&Monomial| {
        let is_new = m.support().all(|x| !used.contains(&x));
        used.extend(m.support().filter(|_| is_new));
        is_new
    };
    if minimal.iter().filter(is_apart).count() > codimension || minimal.contains(&Monomial::one()) {
        return Ok(BigInt::zero());
    }
    let counts = minimal.iter().flat_map(Monomial::support).counts();
    let is_alone = |m: &Monomial| m.support().all(|x| counts[&x] == 1);
    let (alone, mut rest): (Vec<_>, Vec<_>) = minimal.into_iter().partition(is_alone);
    let weight =
        |m: &Monomial| -> BigInt { m.iter().map(|(x, e)| BigInt::from(weights[x]) * e).sum() };
    let (factor, left) = (
        alone.iter().map(weight).product(),
        codimension - alone.len(),
    );
    let variables = rest.iter().flat_map(Monomial::support);
    let Some(x) = variables.max_by_key(|x| counts[x]) else {
        return Ok(factor);
    };
    // The greatest exponent may be that of a pure power, which would not split the ideal.
    let exponents = rest.iter().map(|m| m.exponent(x)).filter(|&e| e > 0);
    let exponents = exponents.sorted().collect_vec();
    let power = Monomial::new([(x, exponents[(exponents.len() - 1) / 2])]);
    let colon = rest.iter().map(|m| m.over(&power)).collect();
    rest.push(power);
    let [colon, sum] = [colon, rest].map(|part| multidegree(part, weights, left, meter));
    Ok(factor * (colon? + sum?))
}
