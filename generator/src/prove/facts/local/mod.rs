//! A smaller ring in which to show that variables are no zero divisors.

use super::derive::{Ideal, Known, Quotient, attempt};
use crate::algebra::cone::positive_form;
use crate::algebra::groebner::{Basis, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::lattice::Grading;
use crate::algebra::poly::Poly;
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::Result;
use crate::tuning;
use coxcheck::format::v2::{self as format, Line};
use itertools::Itertools;

/// A ring with one of its last variables set to 1, which makes most of the others redundant.
pub struct Local<K: Fibre> {
    variable: usize,
    space: Space,
    order: Vec<usize>,
    /// The elements of the ring's basis, with zero in place of those that pairs gave.
    inputs: Vec<Poly<K::E>>,
    series: Series,
}

impl<K: Fibre> Local<K> {
    /// `None` if the ring is small, has no such positive grading, or would keep most of its generators.
    pub fn of(c: &Context, ring: &Quotient<K>, grading: &Grading) -> Result<Option<Local<K>>> {
        let (basis, mut order) = (&ring.basis, ring.basis.order().to_vec());
        if basis.len() < tuning::LOCALISED_BASIS {
            return Ok(None);
        }
        let lines = basis.derivation().lines;
        let is_input = |i: &usize| matches!(lines[*i], Line::Input(_));
        let relations = (0..basis.len()).filter(is_input).map(|i| &ring.elements[i]);
        let solved = |x: usize| {
            let rests = relations.clone().flat_map(Poly::monomials);
            let rests = rests.map(|m| m.rename(|y| (y != x).then_some(y)));
            rests.filter_map(|m| m.as_variable()).unique().count()
        };
        let is_free = |&x: &usize| (0..basis.len()).all(|i| basis.lead(i).exponent(x) == 0);
        let mut last = order.iter().copied().take(2).take_while(is_free);
        let Some(variable) = last.find(|&x| solved(x) * tuning::LOCAL_SHARE >= order.len()) else {
            return Ok(None);
        };
        let grading = modulo_degree(grading, variable);
        let Ok(Some(form)) = positive_form(&grading) else {
            return Ok(None);
        };
        let space = Space::new(&grading, &form);
        if space.weights.iter().any(|&w| w > tuning::LOCAL_WEIGHT) {
            return Ok(None);
        }
        // A variable that is a polynomial in lighter ones then leads its relation.
        order.sort_by_key(|&x| space.weights[x]);
        let input = |i: usize| match is_input(&i) {
            true => ring.elements[i].rename(&basis.k, |x| (x != variable).then_some(x)),
            false => Poly::default(),
        };
        let mut inputs = Vec::from_iter((0..basis.len()).map(input));
        let model = Basis::new(&c.fp(), &space, &order).unrecorded();
        let model = model.with(&K::residues(c, &inputs)?, 0).completed();
        // Few of the relations are left, and each variable's basis would try them all again.
        let (series, used) = (model.series(), model.used_inputs());
        for index in (0..inputs.len()).filter(|index| !used.contains(index)) {
            inputs[index] = Poly::default();
        }
        Ok(Some(Local {
            variable,
            space,
            order,
            inputs,
            series,
        }))
    }

    /// The basis modulo a variable, if that is no zero divisor.
    pub fn regular(&self, c: &Context, x: usize) -> Result<Option<Basis<K>>> {
        let inputs = [&self.inputs[..], &[Poly::variable(&K::of(c), x)]].concat();
        let series = self.series.times_one_minus(self.space.weights[x]);
        let ideal = Ideal::new(&self.space, &self.order, &inputs);
        attempt(c, ideal, Known::Bound(&series))
    }

    pub fn to_format(&self) -> (u32, format::Grading) {
        let degrees = self.space.weights.iter().map(|&w| vec![w as i32]).collect();
        let torsion = Vec::new();
        (self.variable as u32, format::Grading { degrees, torsion })
    }
}

/// The free part of the grading modulo the degree of x. That frees a coordinate, which x alone gets.
fn modulo_degree(grading: &Grading, x: usize) -> Grading {
    let killed = &grading.degrees[x][..grading.rank()];
    let freed = killed.iter().position(|&c| c != 0).unwrap_or(0);
    let project = |d: &Vec<i64>| {
        let entries = d.iter().zip(killed);
        entries
            .map(|(a, b)| a * killed[freed] - b * d[freed])
            .collect()
    };
    let mut degrees: Vec<Vec<i64>> = grading.degrees.iter().map(project).collect();
    degrees[x][freed] = 1;
    Grading {
        degrees,
        torsion: Vec::new(),
    }
}
