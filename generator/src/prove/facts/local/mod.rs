//! A smaller ring in which to show that variables are no zero divisors.

mod chain;
mod regrade;

use super::derive::{Ideal, Known, Quotient, attempt};
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::Result;
use crate::tuning;
use coxcheck::format::v2::{self as format, Derivation};
use regrade::Regraded;
use rustc_hash::FxHashSet;

/// A ring with some variables set to 1, which makes most of the others redundant.
pub struct Local<K: Fibre> {
    /// A variable that divides no leader of the ring itself, and then the others.
    pub first: Option<(u32, format::Grading)>,
    pub chain: Vec<(Derivation, u32, format::Grading)>,
    /// The chain has ended at this variable, which is a zero divisor.
    pub zero_divisor: Option<usize>,
    ring: Stage<K>,
}

/// One ring on the way.
struct Stage<K: Fibre> {
    grading: Grading,
    space: Space,
    order: Vec<usize>,
    /// The elements of the basis before, with zero in place of those that are not needed.
    inputs: Vec<Poly<K::E>>,
    leads: Vec<Monomial>,
    series: Series,
}

impl<K: Fibre> Local<K> {
    /// `None` if the ring is small, has no such positive grading, or would keep most of its generators.
    pub fn of(c: &Context, ring: &Quotient<K>, grading: &Grading) -> Result<Option<Local<K>>> {
        let basis = &ring.basis;
        if basis.len() < tuning::LOCALISED_BASIS {
            return Ok(None);
        }
        let (is_chained, counts) = (chain::pays(ring), solving(ring.relations(), grading.len()));
        let last = basis.order().iter().copied().take(2);
        let free = Vec::from_iter(last.take_while(|&x| !basis.is_leading(x)));
        let is_many = |&&x: &&usize| counts[x] * tuning::LOCAL_SHARE >= grading.len();
        let (strong, weak) = (
            free.iter().find(is_many),
            free.iter().find(|&&x| counts[x] > 0),
        );
        let variable = strong.or(weak.filter(|_| is_chained));
        let regraded = variable.and_then(|&x| Regraded::of(grading, x));
        let first = regraded.as_ref().map(Regraded::to_format);
        let ring = match regraded {
            Some(regraded) if strong.is_some() => Stage::much_smaller(c, basis, regraded)?,
            Some(regraded) => Stage::smaller(basis, regraded),
            None if is_chained => Stage::whole(ring, grading),
            None => return Ok(None),
        };
        let mut local = Local {
            first,
            chain: Vec::new(),
            zero_divisor: None,
            ring,
        };
        if is_chained {
            local.extend(c)?;
        }
        let is_of_use = local.first.is_some() || !local.chain.is_empty();
        Ok((is_of_use || local.zero_divisor.is_some()).then_some(local))
    }

    /// The variables of the chain. They are no zero divisors.
    pub fn chained(&self) -> impl Iterator<Item = usize> {
        self.chain.iter().map(|link| link.1 as usize)
    }

    /// The basis modulo a variable, if that is no zero divisor.
    pub fn regular(&self, c: &Context, x: usize) -> Result<Option<Basis<K>>> {
        let ring = &self.ring;
        let inputs = [&ring.inputs[..], &[Poly::variable(&K::of(c), x)]].concat();
        let series = ring.series.times_one_minus(ring.space.weights[x]);
        let ideal = Ideal::new(&ring.space, &ring.order, &inputs);
        attempt(c, ideal, Known::Bound(&series))
    }
}

impl<K: Fibre> Stage<K> {
    fn whole(ring: &Quotient<K>, grading: &Grading) -> Stage<K> {
        Stage {
            grading: grading.clone(),
            space: ring.space.clone(),
            order: ring.basis.order().to_vec(),
            inputs: relations(&ring.basis, None),
            leads: ring.basis.leads(),
            series: ring.series.clone(),
        }
    }

    /// The ring of a basis with a variable set to 1. Its series is that of the leaders.
    fn smaller(basis: &Basis<K>, regraded: Regraded) -> Stage<K> {
        let leads = basis.leads();
        let series = Series::of(&leads, &regraded.space.weights);
        Stage {
            order: regraded.order(basis.order()),
            inputs: relations(basis, Some(regraded.variable)),
            grading: regraded.grading,
            space: regraded.space,
            leads,
            series,
        }
    }

    /// The same, where a whole basis of the new ring costs less than that series.
    fn much_smaller(c: &Context, basis: &Basis<K>, regraded: Regraded) -> Result<Stage<K>> {
        let order = regraded.order(basis.order());
        let mut all = relations(basis, Some(regraded.variable));
        let model = Basis::new(&c.fp(), &regraded.space, &order).unrecorded();
        let model = model.with(&K::residues(c, &all)?, 0).completed();
        // Few of the relations are left, and each variable's basis would try them all again.
        let mut inputs = vec![Poly::default(); all.len()];
        for index in model.used_inputs() {
            inputs[index] = std::mem::take(&mut all[index]);
        }
        Ok(Stage {
            grading: regraded.grading,
            space: regraded.space,
            order,
            inputs,
            leads: model.leads(),
            series: model.series(),
        })
    }
}

/// The elements that inputs gave, with a variable set to 1. Zero takes the place of the others.
fn relations<K: Fibre>(basis: &Basis<K>, one: Option<usize>) -> Vec<Poly<K::E>> {
    let mut inputs = vec![Poly::default(); basis.len()];
    for index in basis.given() {
        inputs[index] =
            (basis.element(index)).rename(&basis.k, |x| Some(x).filter(|_| Some(x) != one));
    }
    inputs
}

/// For each variable, how many more would be terms of these relations if it were 1.
fn solving<'a, E: Clone + 'a>(
    relations: impl IntoIterator<Item = &'a Poly<E>>,
    count: usize,
) -> Vec<usize> {
    let (mut is_solved, mut pairs) = (vec![false; count], FxHashSet::default());
    for m in relations.into_iter().flat_map(Poly::monomials) {
        match *m.powers() {
            [(x, 1)] => is_solved[x as usize] = true,
            [a, b] => {
                let linear = [(a, b), (b, a)].into_iter().filter(|(_, y)| y.1 == 1);
                pairs.extend(linear.map(|(x, y)| [x.0 as usize, y.0 as usize]));
            }
            _ => {}
        }
    }
    let mut counts = vec![0; count];
    for [x, y] in pairs {
        counts[x] += usize::from(!is_solved[x] && !is_solved[y]);
    }
    counts
}
