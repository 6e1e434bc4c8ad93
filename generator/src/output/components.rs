//! The leading terms of a Hilbert series, from an initial ideal modulo the proof's prime.

use super::grading::Class;
use crate::algebra::cone::positive_form;
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Fp, Shadow};
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use coxcheck::format::{Polynomial, Proof};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// Past these sizes a Gröbner basis is not worth a remark on the ring.
const MOST_VARIABLES: usize = 30;
const MOST_RELATIONS: usize = 100;
const MOST_ELEMENTS: usize = 1000;
const MOST_SPLITS: usize = 50_000;

/// A monomial times the polynomial ring modulo powers of variables.
struct Cell {
    shift: Monomial,
    powers: Monomial,
}

/// The cells of the standard monomials, without those of codimension 2 or more in the ring.
pub struct Components<'a> {
    pub grading: &'a Grading,
    codimension: usize,
    cells: Vec<Cell>,
}

/// The polynomials on the fibre of the proof.
pub fn on_fibre(proof: &Proof, relations: &[&Polynomial]) -> Option<(Fp, Vec<Poly<u32>>)> {
    let shadow = Shadow {
        field: Fp(proof.prime),
        values: proof.values.clone(),
    };
    let residues = relations
        .iter()
        .map(|f| ExactPoly::from_format(f).modulo(&shadow));
    Some((shadow.field, residues.collect::<Option<_>>()?))
}

/// The leading monomials of a Gröbner basis of a homogeneous ideal, unless it grows large.
pub fn initial_ideal(
    field: Fp,
    grading: &Grading,
    relations: Vec<Poly<u32>>,
) -> Option<Vec<Monomial>> {
    let space = Space::new(grading, &positive_form(grading).ok()??);
    let order = Vec::from_iter((0..grading.len()).rev());
    let mut basis = Basis::new(&field, &space, &order).with(&relations, 0);
    while basis.advance().is_some() {
        if basis.len() > MOST_ELEMENTS {
            return None;
        }
    }
    Some(basis.leads())
}

fn weights(grading: &Grading, form: &[i64]) -> Vec<i64> {
    let weight = |degree: &Class| degree.iter().zip(form).map(|(a, b)| a * b).sum();
    grading.degrees.iter().map(weight).collect()
}

fn minimal(mut ideal: Vec<Monomial>) -> Vec<Monomial> {
    ideal.sort_by_key(Monomial::total_degree);
    let mut generators: Vec<Monomial> = Vec::new();
    for m in ideal {
        if !generators.iter().any(|n| n.divides(&m)) {
            generators.push(m);
        }
    }
    generators
}

/// Splits the quotient by I into those by I + x and by I : x, until only powers are left.
fn cells(ideal: Vec<Monomial>, most_powers: usize) -> Option<Vec<Cell>> {
    let (mut cells, mut open) = (Vec::new(), vec![(Monomial::one(), ideal)]);
    for _ in 0..MOST_SPLITS {
        let Some((shift, ideal)) = open.pop() else {
            return Some(cells);
        };
        let ideal = minimal(ideal);
        let (powers, mixed): (Vec<_>, Vec<_>) = ideal.iter().partition(|m| m.powers().len() == 1);
        if powers.len() > most_powers {
            continue;
        }
        let Some(first) = mixed.first() else {
            let powers = Monomial::new(powers.iter().flat_map(|m| m.iter()));
            cells.push(Cell { shift, powers });
            continue;
        };
        let uses = |&(x, _): &(usize, u32)| mixed.iter().filter(|m| m.exponent(x) > 0).count();
        let pivot = Monomial::new(first.iter().max_by_key(uses));
        open.push((
            shift.times(&pivot),
            ideal.iter().map(|m| m.over(&pivot)).collect(),
        ));
        open.push((shift, [ideal, vec![pivot]].concat()));
    }
    None
}

impl<'a> Components<'a> {
    /// `None` if the ring is too large.
    pub fn of(
        proof: &Proof,
        grading: &'a Grading,
        relations: &[&Polynomial],
        codimension: usize,
    ) -> Option<Components<'a>> {
        if relations.len() > MOST_RELATIONS
            || (relations.len() > 1 && grading.len() > MOST_VARIABLES)
        {
            return None;
        }
        let (field, relations) = on_fibre(proof, relations)?;
        let cells = cells(initial_ideal(field, grading, relations)?, codimension + 1)?;
        let is_flat = cells
            .iter()
            .all(|cell| cell.powers.powers().len() >= codimension);
        is_flat.then_some(Components {
            grading,
            codimension,
            cells,
        })
    }

    /// The variables that vanish on each component of full dimension, and its multiplicity.
    pub fn multiplicities(&self) -> BTreeMap<Vec<usize>, BigInt> {
        let mut components = BTreeMap::new();
        for Cell { powers, .. } in &self.cells {
            if powers.powers().len() == self.codimension {
                let length: BigInt = powers.iter().map(|(_, e)| BigInt::from(e)).product();
                *components.entry(powers.support().collect()).or_default() += length;
            }
        }
        components
    }

    /// The weight of the anticanonical class. The numerator of the Hilbert series, at q = e^-s,
    /// is a s^c (1 - k s / 2 + ...), where k less the sum of the weights is the weight of the
    /// canonical class: the canonical module is the ring shifted by that class, and the series
    /// of a normal ring and of its canonical module are reciprocal to this order.
    fn anticanonical_weight(&self, form: &[i64]) -> Option<i64> {
        let weights = weights(self.grading, form);
        let each =
            |m: &Monomial| Vec::from_iter(m.iter().map(|(x, e)| BigInt::from(weights[x]) * e));
        let (mut a, mut ak) = (BigInt::zero(), BigInt::zero());
        for cell in &self.cells {
            let (powers, shift) = (each(&cell.powers), each(&cell.shift));
            let product: BigInt = powers.iter().product();
            if powers.len() == self.codimension {
                ak += &product * (powers.iter().sum::<BigInt>() + 2 * shift.iter().sum::<BigInt>());
                a += product;
            } else {
                ak -= 2 * product;
            }
        }
        let k = (!a.is_zero() && (&ak % &a).is_zero()).then(|| ak / a)?;
        Some(weights.iter().sum::<i64>() - i64::try_from(k).ok()?)
    }

    /// The free coordinates of the anticanonical class.
    pub fn anticanonical(&self) -> Option<Class> {
        let entries = self.grading.degrees.iter().flatten();
        let scale = entries.map(|a| a.abs()).max()? + 1;
        let positive = positive_form(self.grading).ok()??.into_iter();
        let positive: Vec<i64> = positive
            .map(|a| a.checked_mul(scale))
            .collect::<Option<_>>()?;
        let base = self.anticanonical_weight(&positive)?;
        let coordinate = |i: usize| {
            let mut form = positive.clone();
            form[i] += 1;
            Some(self.anticanonical_weight(&form)? - base)
        };
        (0..self.grading.rank()).map(coordinate).collect()
    }
}
