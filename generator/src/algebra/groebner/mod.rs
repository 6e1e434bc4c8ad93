//! Gröbner bases of homogeneous ideals: F4, with one small matrix for each multidegree.
//!
//! Each element is one input or one S-pair, fully reduced by the earlier elements, always by the
//! first whose leader divides. That is how the checker replays a derivation, so the list of
//! inputs and pairs that gave the elements is the whole evidence.

mod completion;
mod degree;
mod divisors;
mod matrix;
mod occurrences;
mod outline;
mod pairs;
mod reducer;
mod scout;
mod sieve;
#[cfg(test)]
mod tests;

pub use completion::Advance;
pub use outline::Outline;
pub use reducer::Reducer;

use super::field::Field;
use super::hilbert::Series;
use super::interner::Interner;
use super::lattice::{Grading, dot};
use super::monomial::Monomial;
use super::poly::Poly;
use super::random::salt;
use crate::tuning;
use completion::Effort;
use coxcheck::format::v2::{Derivation, Line};
use divisors::Divisors;
use occurrences::Occurrences;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sieve::Part;
use std::collections::BTreeMap;

/// A positively graded polynomial ring.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Space {
    pub weights: Vec<u64>,
    /// An additive hash of each variable's multidegree.
    pub keys: Vec<u64>,
}

impl Space {
    /// The ring with these degrees, weighted by a positive form on their first coordinates.
    pub fn new(grading: &Grading, form: &[i64]) -> Space {
        let weight = |d: &Vec<i64>| dot(form, d) as u64;
        let key = |d: &Vec<i64>| {
            let parts = (1..).zip(&d[..grading.rank()]);
            parts.fold(0_u64, |sum, (i, &x)| {
                sum.wrapping_add(salt(i).wrapping_mul(x as u64))
            })
        };
        Space {
            weights: grading.degrees.iter().map(weight).collect(),
            keys: grading.degrees.iter().map(key).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    /// The weight of a homogeneous polynomial, or 0 for zero.
    pub fn weight<E: Clone>(&self, f: &Poly<E>) -> u64 {
        f.monomials().next().map_or(0, |m| m.weight(&self.weights))
    }

    /// Adds a variable with the degree of this monomial.
    pub fn adjoin(&mut self, like: &Monomial) {
        self.weights.push(like.weight(&self.weights));
        self.keys.push(like.weight(&self.keys));
    }
}

/// A polynomial in the variables renamed by their places, leader first.
#[derive(Clone)]
struct Row<E> {
    monomials: Vec<Monomial>,
    hashes: Vec<u64>,
    coefficients: Vec<E>,
    /// So many terms have the leader's depth, and its exponent of the last variable.
    head: usize,
}

/// Monomials, told apart by 64-bit fingerprints. A collision could only fail the checker.
type Monomials = Interner<u64, Monomial>;

impl<E> Row<E> {
    fn len(&self, part: Part) -> usize {
        match part {
            Part::Head => self.head,
            Part::Whole => self.monomials.len(),
        }
    }

    /// The numbers of the monomials of a multiple, from the term `from` on.
    fn times(&self, by: &Monomial, from: usize, met: &mut Monomials) -> impl Iterator<Item = u32> {
        let shift = by.fingerprint();
        let terms = self.monomials[from..].iter().zip(&self.hashes[from..]);
        terms.map(move |(m, hash)| met.intern(hash.wrapping_add(shift), || m.times(by)))
    }
}

impl<E: Clone> Row<E> {
    fn head(&self) -> Row<E> {
        Row {
            monomials: self.monomials[..self.head].to_vec(),
            hashes: self.hashes[..self.head].to_vec(),
            coefficients: self.coefficients[..self.head].to_vec(),
            head: self.head,
        }
    }
}

impl<E> FromIterator<(Monomial, E)> for Row<E> {
    fn from_iter<I: IntoIterator<Item = (Monomial, E)>>(terms: I) -> Row<E> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let hashes = monomials.iter().map(Monomial::fingerprint).collect();
        Row {
            head: monomials.len(),
            monomials,
            hashes,
            coefficients,
        }
    }
}

/// By weight, the multidegree and the source of each row that is still to be reduced.
type Pending = BTreeMap<u64, Vec<(u64, Line)>>;

/// Which leading coefficients may be divided by without a new condition.
pub type IsUnit<'a, E> = &'a (dyn Fn(&E) -> bool + Sync);

#[derive(Clone)]
pub struct Basis<K: Field> {
    pub k: K,
    /// The variables, from the last of the reverse lexicographic order to the first.
    order: Vec<usize>,
    places: Vec<usize>,
    /// Weights, keys and depths by place. Terms of less depth come first, whatever the order.
    space: Space,
    depths: Vec<i64>,
    /// Results whose leader has this depth or more are thrown away.
    floor: i64,
    /// The checker may replay the lines, so each reducer is the first that fits.
    is_replayed: bool,
    inputs: Vec<Row<K::E>>,
    /// The inputs that are quotients of elements, each with its element.
    quotients: FxHashMap<u32, u32>,
    /// So many inputs, at the front, are a Gröbner basis in this order.
    settled_inputs: usize,
    elements: Vec<Row<K::E>>,
    lines: Vec<Line>,
    /// The element is such an input with its leader intact, so a pair of two is useless.
    settled: Vec<bool>,
    divisors: Divisors,
    occurrences: Occurrences,
    /// The pairs of so many elements have been formed.
    paired: usize,
    pending: Pending,
    /// The pairs of the multidegrees that gave elements.
    fruitful: Vec<[u32; 2]>,
    /// Over an infinite field, the leading coefficients that were divided by.
    pub pivots: Vec<K::E>,
    /// The work that no meter has been told of.
    unpaid: u64,
    effort: Effort,
}

impl<K: Field> Basis<K> {
    pub fn new(k: &K, space: &Space, order: &[usize]) -> Basis<K> {
        let mut places = vec![0; order.len()];
        for (place, &x) in order.iter().enumerate() {
            places[x] = place;
        }
        let by_place = |values: &[u64]| order.iter().map(|&x| values[x]).collect();
        Basis {
            k: k.clone(),
            order: order.to_vec(),
            places,
            space: Space {
                weights: by_place(&space.weights),
                keys: by_place(&space.keys),
            },
            depths: vec![0; order.len()],
            floor: i64::MAX,
            is_replayed: true,
            inputs: Vec::new(),
            quotients: FxHashMap::default(),
            settled_inputs: 0,
            elements: Vec::new(),
            lines: Vec::new(),
            settled: Vec::new(),
            divisors: Divisors::default(),
            occurrences: Occurrences::default(),
            paired: 0,
            pending: BTreeMap::new(),
            fruitful: Vec::new(),
            pivots: Vec::new(),
            unpaid: 0,
            effort: Effort::default(),
        }
    }

    /// Compares terms by depth first, and keeps only elements whose leader is above `floor`.
    pub fn filtered(mut self, depths: &[i64], floor: i64) -> Basis<K> {
        (self.depths, self.floor) = (self.order.iter().map(|&x| depths[x]).collect(), floor);
        self
    }

    /// Takes any reducer that fits. That is faster, but the lines are then no derivation.
    pub fn unrecorded(mut self) -> Basis<K> {
        self.is_replayed = false;
        self
    }

    /// Lets the scout give up as soon as on heads, which the inputs should be.
    pub fn hasty(mut self) -> Basis<K> {
        self.effort.deepest = Some(0);
        self
    }

    /// Adds inputs, of which the first `settled` are a Gröbner basis in this order.
    pub fn with(mut self, inputs: &[Poly<K::E>], settled: usize) -> Basis<K> {
        self.settled_inputs = settled;
        let rows = inputs.par_iter().with_min_len(tuning::CHEAP_SHARE);
        for row in Vec::from_par_iter(rows.map(|f| self.row(f))) {
            self.inputs.push(row);
            self.offer(self.inputs.len() - 1);
        }
        self
    }

    /// Adds a homogeneous input. Its degree may be one that was already complete.
    pub fn add(&mut self, f: &Poly<K::E>) {
        self.inputs.push(self.row(f));
        self.offer(self.inputs.len() - 1);
    }

    /// Takes the inputs of each degree with the least terms first. No element then has a tail that a
    /// later one reduces, which would make a chain of reductions as long as their list.
    pub fn least_first(mut self) -> Basis<K> {
        let terms = |line: Line| match line {
            Line::Input(i) => &self.inputs[i as usize].monomials[..],
            _ => &[],
        };
        for rows in self.pending.values_mut() {
            rows.sort_by(|a, b| terms(b.1).cmp(terms(a.1)));
        }
        self
    }

    /// Makes an input pending.
    fn offer(&mut self, index: usize) {
        if let Some(m) = self.inputs[index].monomials.first() {
            let rows = self.pending.entry(m.weight(&self.space.weights));
            let source = (m.weight(&self.space.keys), Line::Input(index as u32));
            rows.or_default().push(source);
        }
    }

    fn depth(&self, m: &Monomial) -> i64 {
        m.iter().map(|(x, e)| self.depths[x] * i64::from(e)).sum()
    }

    fn row(&self, f: &Poly<K::E>) -> Row<K::E> {
        let renamed = |(m, c): &(Monomial, K::E)| (self.placed(m), c.clone());
        let mut terms: Vec<_> = f.0.iter().map(renamed).collect();
        terms.sort_by(|a, b| (self.depth(&a.0), &a.0).cmp(&(self.depth(&b.0), &b.0)));
        terms.into_iter().collect()
    }

    fn placed(&self, m: &Monomial) -> Monomial {
        m.rename(|x| Some(self.places[x]))
    }

    fn original(&self, m: &Monomial) -> Monomial {
        m.rename(|place| Some(self.order[place]))
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn lead(&self, index: usize) -> Monomial {
        self.original(&self.elements[index].monomials[0])
    }

    pub fn element(&self, index: usize) -> Poly<K::E> {
        let row = &self.elements[index];
        let monomials = row.monomials.iter().map(|m| self.original(m));
        Poly::new(&self.k, monomials.zip(row.coefficients.iter().cloned()))
    }

    /// Every element, in the order in which the checker has them.
    pub fn elements(&self) -> Vec<Poly<K::E>> {
        (0..self.len())
            .into_par_iter()
            .with_min_len(tuning::CHEAP_SHARE)
            .map(|i| self.element(i))
            .collect()
    }

    /// The elements whose leaders no other divides.
    pub fn minimal(&self) -> Vec<usize> {
        let is_minimal = |&i: &usize| {
            let lead = &self.elements[i].monomials[0];
            let divides = |j: usize| j != i && self.elements[j].monomials[0].divides(lead);
            self.divisors.any(lead, divides).is_none()
        };
        let all = (0..self.len()).into_par_iter();
        let all = all.with_min_len(tuning::CHEAP_SHARE);
        all.filter(is_minimal).collect()
    }

    pub fn leads(&self) -> Vec<Monomial> {
        self.minimal().into_iter().map(|i| self.lead(i)).collect()
    }

    pub fn terms(&self, index: usize) -> usize {
        self.elements[index].monomials.len()
    }

    /// An element whose other terms no leader divides.
    pub fn reduced(&self, index: usize, reducer: &mut Reducer<K>) -> Poly<K::E> {
        let lead = self.lead(index);
        let tail = reducer.reduce(self, &self.element(index).filter(|m| *m != lead));
        tail.plus(&self.k, &Poly::monomial(&self.k, lead))
    }

    /// The inputs that gave elements. If the basis is complete, they generate the ideal minimally.
    pub fn used_inputs(&self) -> Vec<usize> {
        let input = |line: &Line| match *line {
            Line::Input(i) => Some(i as usize),
            _ => None,
        };
        self.lines.iter().filter_map(input).collect()
    }

    /// The elements that those inputs gave.
    pub fn given(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&index| matches!(self.lines[index], Line::Input(_)))
    }

    /// Whether a variable divides a leader.
    pub fn is_leading(&self, x: usize) -> bool {
        let has = |row: &Row<K::E>| row.monomials[0].exponent(self.places[x]) > 0;
        self.elements.iter().any(has)
    }

    pub fn derivation(&self) -> Derivation {
        let line = |line: &Line| match line {
            Line::Input(i) => self
                .quotients
                .get(i)
                .map_or(*line, |&element| Line::Quotient([element])),
            _ => *line,
        };
        Derivation {
            order: self.order.iter().map(|&x| x as u32).collect(),
            lines: self.lines.iter().map(line).collect(),
        }
    }

    fn placed_leads(&self) -> Vec<Monomial> {
        self.elements
            .iter()
            .map(|row| row.monomials[0].clone())
            .collect()
    }

    /// The series of the leaders.
    pub fn series(&self) -> Series {
        Series::of(&self.placed_leads(), &self.space.weights)
    }

    /// An element whose leader divides a monomial.
    fn reducer(&self, m: &Monomial) -> Option<usize> {
        match self.is_replayed {
            true => (self.divisors).first(m, |i| self.elements[i].monomials[0].divides(m)),
            false => self.any_reducer(m),
        }
    }

    /// The same, where the checker will not follow.
    fn any_reducer(&self, m: &Monomial) -> Option<usize> {
        let divides = |i: usize| self.elements[i].monomials[0].divides(m);
        (self.divisors.quadric(m)).or_else(|| self.divisors.any(m, divides))
    }
}
