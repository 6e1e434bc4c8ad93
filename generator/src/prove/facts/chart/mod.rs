//! Primality by projection: coordinates of degree 0, most of them solved in terms of the rest.

mod coordinates;
mod dependence;
mod evidence;
mod projection;

use super::derive::Quotient;
use super::local::Local;
use crate::algebra::exact::ExactPoly;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::algebra::{
    cone::faces::generating_set, irreducible::Factors, meter::Spent, regular::Regularity,
};
use crate::failure::undecided;
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::Result;
use crate::tuning;
use coxcheck::format::v2::Chart;
use itertools::Itertools;
use projection::{Effort, Mixing, Projection};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Why a ring has no chart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// This variable is a zero divisor, and not zero.
    ZeroDivisor(usize),
    Reducible,
    NotReduced,
    /// The ring may be prime, but no projection was found.
    Unknown,
}

impl From<Factors> for Obstacle {
    fn from(factors: Factors) -> Obstacle {
        match factors {
            Factors::Distinct => Obstacle::Reducible,
            Factors::Repeated => Obstacle::NotReduced,
        }
    }
}

/// The variables that a chart inverts.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Torus {
    /// Those of a bundle's face, or else a few that generate the group.
    Small,
    /// All that do not vanish. The monomials of the equations can then be coordinates.
    Full,
}

/// A way to look for a chart.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Strategy {
    /// With the equations at hand only. In a poor torus, linear algebra meets very high degrees.
    Substitution(Torus),
    Projection(Torus, Mixing),
    /// Finds no chart, but may show that there is none.
    ZeroDivisors,
}

pub type Outcome<T> = Result<std::result::Result<T, Obstacle>>;

/// What the chart is for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    Prime,
    /// It has no equation, and inverts variables only, each with its basis.
    Factorial,
    /// The ring of a normal bundle: the multiplicity of each variable, the variables to invert,
    /// and the dimension of the centre.
    Bundle(&'a [u32], &'a [usize], usize),
}

/// Equations that give some variables, each by a division by a monomial, in terms of the others.
#[derive(Default)]
pub struct Triangular {
    pub solved: Vec<usize>,
    equations: Vec<ExactPoly>,
}

impl Triangular {
    pub fn push(&mut self, solved: usize, equation: ExactPoly) {
        self.solved.push(solved);
        self.equations.push(equation);
    }
}

pub struct Charter<'a, K: Fibre> {
    c: &'a Context<'a>,
    ring: &'a Quotient<K>,
    grading: &'a Grading,
    purpose: Purpose<'a>,
    regularity: Regularity,
    /// Where variables are shown to be no zero divisors, if not in the ring itself.
    local: Option<Local<K>>,
    reducer: Reducer<K>,
    /// The variables that are not zero in the ring, those that are cheapest to invert first.
    nonzero: Vec<usize>,
    /// If the caller has a triangular system: its variables, and its equations.
    solved: Vec<usize>,
    equations: Option<Vec<Poly<K::E>>>,
    /// The basis modulo each variable that needed one to show it no zero divisor.
    pub divisors: BTreeMap<usize, Basis<K>>,
}

impl<'a, K: Fibre> Charter<'a, K> {
    pub fn new(
        c: &'a Context,
        ring: &'a Quotient<K>,
        grading: &'a Grading,
        purpose: Purpose<'a>,
    ) -> Self {
        let mut reducer = Reducer::default();
        let mut nonzero = ring.basis.order().to_vec();
        nonzero.retain(|&x| {
            !reducer
                .reduce(&ring.basis, &Poly::variable(&ring.basis.k, x))
                .is_zero()
        });
        let is_likely = |index| match purpose {
            Purpose::Bundle(d, _, 0) => ring.basis.lead(index).support().all(|x| d[x] == 0),
            _ => ring.basis.terms(index) <= tuning::NEAR_BINOMIAL,
        };
        let is_unit = |a: &K::E| K::is_unit(c, a);
        let regularity = Regularity::of(&ring.basis, is_likely, &is_unit);
        nonzero.sort_by_key(|&x| (regularity.is_leading(x), ring.space.weights[x]));
        Charter {
            c,
            ring,
            grading,
            purpose,
            regularity,
            local: None,
            reducer,
            nonzero,
            solved: Vec::new(),
            equations: None,
            divisors: BTreeMap::new(),
        }
    }

    /// Looks for no other chart than that of this system.
    pub fn follow(&mut self, system: &Triangular) -> Result<()> {
        self.solved.clone_from(&system.solved);
        self.equations = Some(K::restrict_all(self.c, &system.equations)?);
        Ok(())
    }

    /// The few of these variables that still need a basis, to show all to be no zero divisors.
    fn unproved(&self, variables: &[usize]) -> Vec<usize> {
        let is_shown = |x: &usize| self.divisors.contains_key(x);
        let (mut shown, open): (Vec<_>, Vec<_>) = variables.iter().copied().partition(is_shown);
        // The checker reads the chain whatever the chart inverts.
        shown.extend(self.local.iter().flat_map(Local::chained));
        match self.purpose {
            Purpose::Factorial => open,
            _ => self.regularity.enough(&shown, &open),
        }
    }

    /// Shows that the variables are no zero divisors, with few bases.
    fn invert(&mut self, variables: &[usize]) -> Outcome<()> {
        let mut open = self.unproved(variables);
        let is_first = self.divisors.is_empty() && self.local.is_none() && !open.is_empty();
        if is_first && !matches!(self.purpose, Purpose::Factorial) {
            self.local = Local::of(self.c, self.ring, &self.finest_grading())?;
            if self.local.iter().any(|local| !local.chain.is_empty()) {
                open = self.unproved(variables);
            }
        }
        let zero_divisor = self.local.as_ref().and_then(|local| local.zero_divisor);
        if let Some(x) = zero_divisor.filter(|x| self.on_base().contains(x)) {
            return Ok(Err(Obstacle::ZeroDivisor(x)));
        }
        let (c, ring, local) = (self.c, self.ring, &self.local);
        let regular = |&x: &usize| match local {
            Some(local) => local.regular(c, x),
            None => ring.regular(c, &Poly::variable(&ring.basis.k, x)),
        };
        // Conditions, and the point at which a budget runs out, would depend on the timing.
        let is_shared = K::IS_FINITE && c.meter.is_unlimited() && ring.basis.len() > tuning::SHARE;
        for batch in open.chunks(if is_shared { tuning::DIVISORS } else { 1 }) {
            let bases: Vec<_> = batch.par_iter().map(regular).collect();
            for (&x, basis) in batch.iter().zip(bases) {
                let Some(basis) = basis? else {
                    return Ok(Err(Obstacle::ZeroDivisor(x)));
                };
                self.divisors.insert(x, basis);
            }
        }
        Ok(Ok(()))
    }

    /// The ring of a normal bundle is graded by the multiplicity too.
    fn finest_grading(&self) -> Grading {
        let mut grading = self.grading.clone();
        if let Purpose::Bundle(multiplicities, ..) = self.purpose {
            for (degree, &d) in grading.degrees.iter_mut().zip(multiplicities) {
                degree.insert(self.grading.rank(), -i64::from(d));
            }
        }
        grading
    }

    /// The variables that are not zero, and do not vanish on a centre.
    fn on_base(&self) -> Vec<usize> {
        let is_on_base = |&x: &usize| !matches!(self.purpose, Purpose::Bundle(d, ..) if d[x] > 0);
        self.nonzero.iter().copied().filter(is_on_base).collect()
    }

    fn torus(&self, kind: Torus, random: Option<&mut Random>) -> Vec<usize> {
        let mut variables = self.on_base();
        variables.retain(|x| !self.solved.contains(x));
        match (kind, self.purpose) {
            (Torus::Full, _) => {}
            (Torus::Small, Purpose::Bundle(_, face, _)) => variables = face.to_vec(),
            (Torus::Small, _) => {
                random.into_iter().for_each(|r| r.shuffle(&mut variables));
                variables = generating_set(self.grading, Vec::new(), &variables);
            }
        }
        variables.sort_unstable();
        variables
    }

    /// Whether the quotients of the monomials may be coordinates of the whole torus, in which
    /// the equations are linear, while any other coordinates would give them a high degree.
    fn is_sparse_and_steep(&self) -> bool {
        let monomials = || self.ring.elements.iter().flat_map(Poly::monomials);
        let orders = self.grading.torsion.iter().map(|&n| n as u64);
        let mut sizes = orders
            .chain(self.ring.space.weights.iter().copied())
            .chain(monomials().map(Monomial::total_degree));
        monomials().unique().nth(self.grading.len()).is_none() && sizes.any(|n| n > tuning::STEEP)
    }

    /// Cheap and special ways come first.
    fn strategies(&self) -> Vec<Strategy> {
        use {Strategy::*, Torus::*};
        let [small, full] = [Small, Full].map(|torus| move |mixing| Projection(torus, mixing));
        let mut first = [Substitution(Small), Substitution(Full), ZeroDivisors];
        if self.is_sparse_and_steep() {
            first.swap(0, 1);
        }
        let (none, last, all) = (Mixing::None, Mixing::Last, Mixing::All);
        match self.purpose {
            _ if self.equations.is_some() => vec![Substitution(Small)],
            Purpose::Bundle(..) => vec![
                small(none),
                small(last),
                ZeroDivisors,
                small(all),
                full(none),
            ],
            // Nothing is mixed here, and only the choice of the torus matters.
            Purpose::Factorial => [&first[..], &[small(none), full(none)]].concat(),
            Purpose::Prime => [
                &first[..],
                &[small(none), small(last), full(last), small(all), full(none)],
            ]
            .concat(),
        }
    }

    /// A chart, or why there is none.
    pub fn find(&mut self) -> Outcome<Chart> {
        self.find_within(tuning::CHART_ROUNDS)
    }

    /// The same in one round, for a caller that can do without the answer.
    pub fn glance(&mut self) -> Outcome<Chart> {
        self.find_within(1)
    }

    fn find_within(&mut self, rounds: usize) -> Outcome<Chart> {
        let (c, mut random) = (self.c, self.c.choices.random());
        c.trace.task("showing primality");
        if let Purpose::Bundle(_, torus, _) = self.purpose
            && let Err(obstacle) = self.invert(torus)?
        {
            return Ok(Err(obstacle));
        }
        let found = c.race(self.strategies(), |&strategy, round| {
            let shown: Vec<usize> = self.divisors.keys().copied().collect();
            let outcome = self.attempt(strategy, round, &mut random);
            if !matches!(outcome, Ok(Ok(_))) {
                // Their conditions go with the attempt.
                self.divisors.retain(|x, _| shown.contains(x));
            }
            let can_grow = matches!(strategy, Strategy::Projection(..)) && round + 1 < rounds;
            match outcome? {
                Err(Obstacle::Unknown) if can_grow => Err(Spent.into()),
                Err(Obstacle::Unknown) => Ok(None),
                outcome => Ok(Some(outcome)),
            }
        })?;
        Ok(found.unwrap_or(Err(Obstacle::Unknown)))
    }

    fn attempt(&mut self, strategy: Strategy, round: usize, random: &mut Random) -> Outcome<Chart> {
        let (kind, mixing, columns) = match strategy {
            Strategy::Substitution(kind) => (kind, Mixing::None, 0),
            Strategy::Projection(kind, mixing) => (kind, mixing, tuning::columns(round)),
            Strategy::ZeroDivisors => {
                return Ok(self.invert(&self.on_base())?.and(Err(Obstacle::Unknown)));
            }
        };
        let is_varied = self.c.choices.is_varied();
        let torus = self.torus(
            kind,
            Some(&mut *random).filter(|_| columns > 0 || is_varied),
        );
        let effort = Effort::new(round, mixing, columns, is_varied);
        let Some(mut projection) = Projection::new(self, torus, effort, random) else {
            return Ok(Err(Obstacle::Unknown));
        };
        match projection.solve()? {
            Ok(()) => projection.chart(),
            Err(obstacle) => Ok(Err(obstacle)),
        }
    }
}

/// The chart, unless the theorem is for all values and the chart holds for general ones only.
pub fn for_all_values(c: &Context, chart: Chart) -> Result<Chart> {
    let mut terms = chart.hypersurface.iter().flat_map(|h| &h.equation.0);
    if c.ledger.all_values && terms.any(|term| !term.1.is_empty()) {
        undecided!("a divisor is proved prime for general values of the parameters only");
    }
    Ok(chart)
}
