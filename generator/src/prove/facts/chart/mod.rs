//! Primality by projection: coordinates of degree 0, most of them solved in terms of the rest.

mod coordinates;
mod dependence;
mod evidence;
mod hypersurface;
mod projection;

use super::derive::Quotient;
use super::locus::generating_set;
use super::regular::{Local, Regularity};
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::lattice::Grading;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre};
use coxcheck::format::Chart;
use projection::{Effort, Mixing, Projection};
use std::collections::BTreeMap;

const ATTEMPTS: usize = 20;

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
            _ => ring.basis.terms(index) <= 3,
        };
        let is_unit = |a: &K::E| K::IS_FINITE || c.is_unit(&K::exact(a));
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
            divisors: BTreeMap::new(),
        }
    }

    /// Shows that the variables are no zero divisors, with few bases.
    fn invert(&mut self, variables: &[usize]) -> Outcome<()> {
        let mut open = variables.to_vec();
        open.retain(|x| !self.divisors.contains_key(x));
        loop {
            let mut next = open.first().copied();
            if !matches!(self.purpose, Purpose::Factorial) {
                let shown = self
                    .divisors
                    .keys()
                    .copied()
                    .filter(|x| variables.contains(x));
                next = self.regularity.next(&Vec::from_iter(shown), &mut open);
            }
            let Some(x) = next else {
                return Ok(Ok(()));
            };
            open.retain(|&y| y != x);
            if self.divisors.is_empty() && !matches!(self.purpose, Purpose::Factorial) {
                self.local = Local::of(self.c, self.ring, self.grading)?;
            }
            let basis = match &self.local {
                Some(local) => local.regular(self.c, x)?,
                None => self
                    .ring
                    .regular(self.c, &Poly::variable(&self.ring.basis.k, x))?,
            };
            let Some(basis) = basis else {
                return Ok(Err(Obstacle::ZeroDivisor(x)));
            };
            self.divisors.insert(x, basis);
        }
    }

    /// The variables of the torus, for one attempt.
    fn torus(&self, attempt: usize, random: &mut Random) -> Vec<usize> {
        let mut variables = self.nonzero.clone();
        match self.purpose {
            Purpose::Bundle(multiplicities, ..) if attempt % 4 == 3 => {
                variables.retain(|&x| multiplicities[x] == 0)
            }
            Purpose::Bundle(_, torus, _) => variables = torus.to_vec(),
            // With every variable inverted, the monomials of the equations can be coordinates.
            _ if attempt % 2 == 1 => {}
            _ => {
                if attempt > 0 || self.c.is_varied() {
                    random.shuffle(&mut variables);
                }
                variables = generating_set(self.grading, Vec::new(), &variables);
            }
        }
        variables.sort_unstable();
        variables
    }

    /// The first two attempts on a ring that is no bundle use only the equations at hand: in a
    /// poor torus, linear algebra meets very high degrees.
    fn effort(&self, attempt: usize) -> Effort {
        let round = match self.purpose {
            Purpose::Bundle(..) => Some(attempt),
            _ => attempt.checked_sub(2),
        };
        let (columns, round) = (round.map_or(0, |r| 250 * (1 + r / 2)), round.unwrap_or(0));
        Effort {
            is_shuffled: round > 1 || self.c.is_varied(),
            probe: round.div_ceil(6) as u32,
            columns,
            mixing: [Mixing::None, Mixing::Last, Mixing::All][round % 3],
            height: 1 + round * round,
        }
    }

    /// Tries cheap projections first, and then dearer and more general ones.
    pub fn find(&mut self) -> Outcome<Chart> {
        match self.purpose {
            // Only the choice of coordinates matters here, and no effort.
            Purpose::Factorial => self.find_within(ATTEMPTS / 2),
            _ => self.find_within(ATTEMPTS),
        }
    }

    /// The same with fewer attempts, for a caller that can do without the answer.
    pub fn glance(&mut self) -> Outcome<Chart> {
        self.find_within(4)
    }

    fn find_within(&mut self, attempts: usize) -> Outcome<Chart> {
        self.c.task("showing primality");
        let mut random = self.c.random();
        if let Purpose::Bundle(_, torus, _) = self.purpose
            && let Err(obstacle) = self.invert(torus)?
        {
            return Ok(Err(obstacle));
        }
        let units = self.c.units();
        for attempt in 0..attempts {
            let effort = self.effort(attempt);
            let torus = self.torus(attempt, &mut random);
            let mut projection = Projection::new(self, torus, effort, &mut random)?;
            match projection.solve()? {
                Ok(()) => return projection.chart(),
                Err(Obstacle::Unknown) => {}
                Err(obstacle) => return Ok(Err(obstacle)),
            }
            // Among the conditions of a failed attempt are none of the variables inverted so far.
            self.c.restore(units.clone());
            if attempt == 1 {
                let on_base =
                    |&x: &usize| !matches!(self.purpose, Purpose::Bundle(d, ..) if d[x] > 0);
                let variables: Vec<usize> = self.nonzero.iter().copied().filter(on_base).collect();
                let (known, found) = (self.divisors.clone(), self.invert(&variables)?);
                if let Err(obstacle) = found {
                    return Ok(Err(obstacle));
                }
                self.divisors = known;
                self.c.restore(units.clone());
            }
        }
        Ok(Err(Obstacle::Unknown))
    }
}
