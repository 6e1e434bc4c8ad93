//! A quick test, modulo the prime, of whether any scalars make sections satisfy the claim.
//!
//! The terms of a circuit have one linear relation in the Cox ring, which fixes the ratios of
//! their scalars. These equations are solvable over the algebraic closure if and only if each
//! integer relation among their exponents holds among their values.

use super::matching::{Combination, dependencies};
use super::pattern::{circuits, quotient};
use super::pieces::{Pieces, kernel};
use super::scalars::power;
use crate::algebra::field::{Field, Fp};
use crate::algebra::groebner::Space;
use crate::algebra::lattice::Grading;
use crate::algebra::poly::Poly;
use crate::failure::Result;

pub struct Sieve {
    k: Fp,
    pub circuits: Vec<Poly<u32>>,
    /// For each term but the first of each circuit, the relations that its equation closes.
    checks: Vec<Vec<Combination>>,
    /// Whether a circuit whose terms have several relations passes, as it may in part of a claim.
    pub is_lenient: bool,
}

impl Sieve {
    pub fn new(k: Fp, space: &Space, relations: &[Poly<u32>]) -> Result<Sieve> {
        let circuits = circuits(&k, space, relations);
        let exponents = circuits.iter().flat_map(|f| {
            let others = f.monomials().skip(1);
            others.map(|m| quotient(space.len(), m, &f.0[0].0))
        });
        let exponents = Grading {
            degrees: exponents.collect(),
            torsion: Vec::new(),
        };
        let checks = dependencies(&exponents, &Vec::from_iter(0..exponents.len()))?;
        Ok(Sieve {
            k,
            circuits,
            checks,
            is_lenient: false,
        })
    }

    pub fn passes(&self, ring: &mut Pieces<Fp>, images: &[Poly<u32>]) -> bool {
        self.faults(ring, images, 1) == 0
    }

    /// The number of conditions that fail. The count stops once it reaches `most`.
    pub fn faults(&self, ring: &mut Pieces<Fp>, images: &[Poly<u32>], most: usize) -> usize {
        let (k, mut ratios, mut faults) = (&self.k, Vec::new(), 0);
        for f in &self.circuits {
            let values: Vec<_> = f.monomials().map(|m| ring.product(m, images)).collect();
            let start = ratios.len();
            match &kernel(k, &values)[..] {
                [relation] if !relation.contains(&0) => {
                    let scalar = |i: usize| k.mul(&relation[i], &k.inverse(&f.0[i].1));
                    let first = k.inverse(&scalar(0));
                    ratios.extend((1..values.len()).map(|i| Some(k.mul(&scalar(i), &first))));
                }
                relations => {
                    faults += usize::from(relations.len() < 2 || !self.is_lenient);
                    ratios.resize(start + values.len() - 1, None);
                }
            }
            for check in self.checks[start..ratios.len()].iter().flatten() {
                let times = |p, &(i, e): &(usize, i64)| Some(k.mul(&p, &power(k, &ratios[i]?, e)));
                faults += usize::from(check.iter().try_fold(1, times).is_some_and(|p| p != 1));
            }
            if faults >= most {
                return most;
            }
        }
        faults
    }
}
