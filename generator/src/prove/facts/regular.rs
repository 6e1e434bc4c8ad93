//! Cheap ways to show that variables are no zero divisors.

use super::derive::{Ideal, Known, Quotient, attempt};
use crate::algebra::cone::positive_form;
use crate::algebra::field::Field;
use crate::algebra::groebner::{Basis, Reducer, Space, Units};
use crate::algebra::hilbert::Series;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre};
use coxcheck::format::{self, Line};

/// A smaller basis is as cheap to extend as to localise.
const LARGE: usize = 150;

/// The two monomials of a binomial, if one is in far more variables. As a leader, that one would
/// give an element of the basis for each subset of them.
pub fn short_and_long<'a>(m: &'a Monomial, n: &'a Monomial) -> Option<[&'a Monomial; 2]> {
    let is_short = |[m, n]: &[&Monomial; 2]| m.powers().len() + 7 < n.powers().len();
    [[m, n], [n, m]].into_iter().find(is_short)
}

/// A variable that divides no leader is no zero divisor. Nor is one that divides a product of such.
pub struct Regularity {
    /// How many leaders each variable divides.
    leaders: Vec<usize>,
    /// Monomials that differ by a unit in the quotient.
    associates: Vec<[Monomial; 2]>,
}

impl Regularity {
    /// Looks for binomials among the reduced forms of the elements that `is_likely` takes.
    pub fn of<K: Field>(
        basis: &Basis<K>,
        is_likely: impl Fn(usize) -> bool,
        units: Units<K::E>,
    ) -> Regularity {
        let mut leaders = vec![0; basis.order().len()];
        let (mut reducer, mut associates) = (Reducer::default(), Vec::new());
        for index in basis.minimal() {
            let lead = basis.lead(index);
            lead.support().for_each(|x| leaders[x] += 1);
            if basis.terms(index) > 1
                && is_likely(index)
                && let [(m, a), (n, b)] = &basis.reduced(index, &mut reducer).0[..]
                && units(a)
                && units(b)
            {
                associates.push([m.clone(), n.clone()]);
            }
        }
        Regularity {
            leaders,
            associates,
        }
    }

    pub fn is_leading(&self, x: usize) -> bool {
        self.leaders[x] > 0
    }

    /// Whether each variable is shown to be no zero divisor, given that the `known` ones are none.
    fn given(&self, known: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_regular: Vec<bool> = self.leaders.iter().map(|&count| count == 0).collect();
        known.into_iter().for_each(|x| is_regular[x] = true);
        let (mut open, mut count) = (Vec::from_iter(&self.associates), usize::MAX);
        while std::mem::replace(&mut count, open.len()) > open.len() {
            open.retain(|pair| {
                let applies = pair.iter().any(|m| m.support().all(|x| is_regular[x]));
                for x in pair.iter().filter(|_| applies).flat_map(Monomial::support) {
                    is_regular[x] = true;
                }
                !applies
            });
        }
        is_regular
    }

    /// Drops from `open` what follows from `known`, and picks the variable that would settle most
    /// of the rest. One that divides few leaders disturbs the basis least.
    pub fn next(&self, known: &[usize], open: &mut Vec<usize>) -> Option<usize> {
        let is_regular = self.given(known.iter().copied());
        open.retain(|&x| !is_regular[x]);
        let uncovers_a_long_monomial = |x: usize| {
            let mut uneven = self
                .associates
                .iter()
                .filter_map(|[m, n]| short_and_long(m, n));
            uneven.any(|[short, _]| short.exponent(x) > 0)
        };
        let cost = |&x: &usize| {
            let is_regular = self.given(known.iter().copied().chain([x]));
            let left = open.iter().filter(|&&y| !is_regular[y]).count();
            (uncovers_a_long_monomial(x), left, self.leaders[x])
        };
        open.iter().copied().min_by_key(cost)
    }
}

/// A ring with its last variable set to 1, which makes most of the others redundant.
pub struct Local<K: Fibre> {
    variable: usize,
    space: Space,
    order: Vec<usize>,
    /// The elements of the ring's basis, with zero in place of those that pairs gave.
    inputs: Vec<Poly<K::E>>,
    series: Series,
}

impl<K: Fibre> Local<K> {
    /// `None` if the ring is small, has no such positive grading, or would keep all its generators.
    pub fn of(c: &Context, ring: &Quotient<K>, grading: &Grading) -> Result<Option<Local<K>>> {
        let (basis, mut order) = (&ring.basis, ring.basis.order().to_vec());
        if basis.len() < LARGE || (0..basis.len()).any(|i| basis.lead(i).exponent(order[0]) > 0) {
            return Ok(None);
        }
        let variable = order[0];
        let grading = modulo_degree(grading, variable);
        let Ok(Some(form)) = positive_form(&grading) else {
            return Ok(None);
        };
        let space = Space::new(&grading, &form);
        if space.weights.iter().any(|&w| w > 1000) {
            return Ok(None);
        }
        // A variable that is a polynomial in lighter ones then leads its relation.
        order.sort_by_key(|&x| space.weights[x]);
        let input = |(f, line): (&Poly<K::E>, Line)| match line {
            Line::Input(_) => f.rename(&basis.k, |x| (x != variable).then_some(x)),
            _ => Poly::default(),
        };
        let lines = basis.derivation().lines;
        let inputs: Vec<_> = ring.elements.iter().zip(lines).map(input).collect();
        let is_linear = |m: &Monomial| m.as_variable().is_some();
        if !inputs.iter().flat_map(Poly::monomials).any(is_linear) {
            return Ok(None);
        }
        let model = Basis::new(&c.fp(), &space, &order).unrecorded();
        let series = model
            .with(&K::residues(c, &inputs)?, 0)
            .completed()
            .series();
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
