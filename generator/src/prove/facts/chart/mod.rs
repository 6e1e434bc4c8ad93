//! Primality by projection: coordinates of degree 0, most of them solved in terms of the rest.

mod coordinates;
mod hypersurface;
mod projection;

use super::derive::Quotient;
use super::locus::generating_set;
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre};
use coxcheck::format::Chart;
use projection::{Effort, Projection};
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
    leads: Vec<Monomial>,
    reducer: Reducer<K>,
    /// The variables that are not zero in the ring, those that are cheapest to invert first.
    nonzero: Vec<usize>,
    /// The basis modulo each variable that is known to be no zero divisor, where one is needed.
    pub divisors: BTreeMap<usize, Option<Basis<K>>>,
}

impl<'a, K: Fibre> Charter<'a, K> {
    pub fn new(
        c: &'a Context,
        ring: &'a Quotient<K>,
        grading: &'a Grading,
        purpose: Purpose<'a>,
    ) -> Self {
        let (mut reducer, leads) = (Reducer::default(), ring.basis.leads());
        let mut nonzero = ring.basis.order().to_vec();
        nonzero.retain(|&x| {
            !reducer
                .reduce(&ring.basis, &Poly::variable(&ring.basis.k, x))
                .is_zero()
        });
        nonzero.sort_by_cached_key(|&x| {
            (
                leads.iter().any(|m| m.exponent(x) > 0),
                ring.space.weights[x],
            )
        });
        Charter {
            c,
            ring,
            grading,
            purpose,
            leads,
            reducer,
            nonzero,
            divisors: BTreeMap::new(),
        }
    }

    /// Shows that the variables are no zero divisors.
    fn invert(&mut self, variables: &[usize]) -> Outcome<()> {
        for &x in variables {
            if self.divisors.contains_key(&x) {
                continue;
            }
            let mut basis = None;
            if matches!(self.purpose, Purpose::Factorial)
                || self.leads.iter().any(|m| m.exponent(x) > 0)
            {
                basis = self
                    .ring
                    .regular(self.c, &Poly::variable(&self.ring.basis.k, x))?;
                if basis.is_none() {
                    return Ok(Err(Obstacle::ZeroDivisor(x)));
                }
            }
            self.divisors.insert(x, basis);
        }
        Ok(Ok(()))
    }

    /// The variables of the torus, for one attempt.
    fn torus(&self, attempt: usize, random: &mut crate::algebra::random::Random) -> Vec<usize> {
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

    /// Tries cheap projections first, and then dearer and more general ones.
    pub fn find(&mut self) -> Outcome<Chart> {
        self.c.task("showing primality");
        let mut random = self.c.random();
        if let Purpose::Bundle(_, torus, _) = self.purpose
            && let Err(obstacle) = self.invert(torus)?
        {
            return Ok(Err(obstacle));
        }
        let units = self.c.units();
        for attempt in 0..24 {
            let effort = Effort {
                is_shuffled: attempt > 1 || self.c.is_varied(),
                probe: if attempt < 2 {
                    0
                } else {
                    1 + attempt as u32 / 8
                },
                columns: [150, 150, 150, 150, 400, 400, 400, 400]
                    .get(attempt)
                    .copied()
                    .unwrap_or(attempt * 100),
                is_generic: attempt >= 4 && attempt % 2 == 0,
            };
            let torus = self.torus(attempt, &mut random);
            let mut projection = Projection::new(self, torus, effort, &mut random)?;
            match projection.solve()? {
                Ok(()) => return projection.chart(),
                Err(Obstacle::Unknown) => {}
                Err(obstacle) => return Ok(Err(obstacle)),
            }
            // Among the conditions of a failed attempt are none of the variables inverted so far.
            self.c.restore(units.clone());
            if attempt == 3 {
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
