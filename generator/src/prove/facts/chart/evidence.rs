//! A finished projection, as the certificate stores it.

use super::coordinates::{Function, Kind};
use super::projection::Projection;
use super::{Obstacle, Outcome};
use crate::algebra::groebner::Basis;
use crate::algebra::irreducible::witness;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::classes::narrow;
use crate::prove::context::Fibre;
use crate::prove::fault::unlucky;
use coxcheck::format::v2::{Chart, Coordinate, Hypersurface};

impl<K: Fibre> Projection<'_, '_, K> {
    /// The evidence, with each division justified.
    pub fn chart(self) -> Outcome<Chart> {
        let (c, k) = (self.charter.c, self.k());
        let inverted_variable = |f: &Function<K::E>| match f.kind {
            Kind::Variable(x) if f.is_inverted => Some(x),
            _ => None,
        };
        let mut inverted: Vec<usize> = self
            .functions
            .iter()
            .filter_map(inverted_variable)
            .collect();
        inverted.extend(&self.torus);
        inverted.sort_unstable();
        if let Err(obstacle) = self.charter.invert(&inverted)? {
            return Ok(Err(obstacle));
        }
        let sequence: Vec<usize> = self
            .free
            .iter()
            .copied()
            .chain(self.solved.iter().map(|s| s.0))
            .collect();
        let place = |y: usize| sequence.iter().position(|&z| z == y);
        let mut coordinates = Vec::new();
        for f in sequence.iter().map(|&y| &self.functions[y]) {
            let on_torus = self
                .torus
                .iter()
                .map(|&x| x as u32)
                .zip(narrow(&f.exponents)?);
            let mut exponents: Vec<(u32, i32)> = on_torus.filter(|&(_, e)| e != 0).collect();
            let (mut numerator, mut regular) = (f.numerator.clone(), None);
            if let Some(x) = inverted_variable(f) {
                exponents.push((x as u32, 1));
                numerator = Poly::monomial(&k, Monomial::one());
            } else if f.kind == Kind::Combination && f.is_inverted {
                let Some(basis) = self.charter.ring.regular(c, &numerator)? else {
                    return Ok(Err(Obstacle::Reducible));
                };
                regular = Some(basis.derivation());
            }
            coordinates.push(Coordinate {
                numerator: K::record(c, &numerator),
                exponents,
                regular,
            });
        }
        let mut hypersurface = None;
        if let Some(h) = self.hypersurface.as_ref().map(|h| h.rename(&k, place)) {
            let found = witness(c.fp(), &K::residue(c, &h)?, self.free.len(), self.random);
            hypersurface = Some(Hypersurface {
                equation: K::record(c, &h),
                ..found.map_err(|_| unlucky())?
            });
        }
        let solution = |(_, u, n): &(usize, Monomial, Poly<K::E>)| {
            (
                u.rename(place).powers().to_vec(),
                K::record(c, &n.rename(&k, place)),
            )
        };
        let derivation = |x| self.charter.divisors.get(&x).map(Basis::derivation);
        let is_derived = inverted
            .iter()
            .any(|x| self.charter.divisors.contains_key(x));
        let local = self.charter.local.as_ref();
        let local = local.filter(|local| is_derived || !local.chain.is_empty());
        Ok(Ok(Chart {
            inverted: inverted
                .iter()
                .map(|&x| (x as u32, derivation(x)))
                .collect(),
            local: local.and_then(|local| local.first.clone()),
            chain: local.map_or(Vec::new(), |local| local.chain.clone()),
            coordinates,
            hypersurface,
            solutions: self.solved.iter().map(solution).collect(),
        }))
    }
}
