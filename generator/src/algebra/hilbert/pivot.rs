//! Bigatti's recursion, on the polarisation of a monomial ideal.
//!
//! A variable gets one bit for each of its exponents, weighted by the gap to the one before.
//! That keeps the numerator, and turns divisibility into inclusion.

use super::numerator::Numerator;
use crate::algebra::{bits::Bits, monomial::Monomial};
use crate::tuning::FORKED_SERIES;
use rustc_hash::FxHashMap;

/// The most generators and terms that are remembered at once.
const MEMORY: usize = 1 << 21;

/// Minimal generators, each after its degree.
type Ideal<B> = Vec<(u64, B)>;

/// The numerator of the quotient by `leads`, up to the degree `limit`, and the work.
pub fn numerator(leads: &[Monomial], weights: &[u64], limit: u64) -> (Numerator, u64) {
    let leads: Vec<_> = leads
        .iter()
        .filter(|m| m.weight(weights) <= limit)
        .collect();
    if leads.iter().any(|m| m.is_one()) {
        return (Numerator::default(), 0);
    }
    let mut levels = vec![Vec::new(); weights.len()];
    for (x, e) in leads.iter().flat_map(|m| m.iter()) {
        if let Err(at) = levels[x].binary_search(&e) {
            levels[x].insert(at, e);
        }
    }
    let problem = Problem {
        leads,
        weights,
        levels,
        limit,
    };
    match problem
        .levels
        .iter()
        .map(Vec::len)
        .sum::<usize>()
        .div_ceil(64)
    {
        0..=1 => problem.solve([0; 1]),
        2 => problem.solve([0; 2]),
        3..=4 => problem.solve([0; 4]),
        5..=8 => problem.solve([0; 8]),
        9..=24 => problem.solve([0; 24]),
        words => problem.solve(vec![0; words]),
    }
}

struct Problem<'a> {
    leads: Vec<&'a Monomial>,
    weights: &'a [u64],
    /// The exponents of each variable, in increasing order.
    levels: Vec<Vec<u32>>,
    limit: u64,
}

impl Problem<'_> {
    fn solve<B: Bits>(&self, empty: B) -> (Numerator, u64) {
        let (mut weights, mut ends, mut offsets, mut starts) =
            (Vec::new(), Vec::new(), Vec::new(), empty.clone());
        for (levels, weight) in self.levels.iter().zip(self.weights) {
            let offset = weights.len();
            offsets.push(offset);
            if !levels.is_empty() {
                starts.insert(offset);
            }
            for (e, before) in levels.iter().zip([0].iter().chain(levels)) {
                weights.push(weight * u64::from(e - before));
                ends.push(offset + levels.len());
            }
        }
        let polarise = |m: &&Monomial| {
            let mut bits = empty.clone();
            for (x, e) in m.iter() {
                (0..self.levels[x].partition_point(|&level| level <= e))
                    .for_each(|i| bits.insert(offsets[x] + i));
            }
            (m.weight(self.weights), bits)
        };
        let mut ideal: Ideal<B> = self.leads.iter().map(polarise).collect();
        let mut search = Search {
            lightest: weights.iter().copied().min().unwrap_or(1),
            scores: vec![0; weights.len()],
            weights,
            ends,
            starts,
            empty,
            known: FxHashMap::default(),
            stored: 0,
            work: 0,
        };
        search.minimise(&mut ideal);
        (search.numerator(ideal, self.limit), search.work)
    }
}

/// Monomials, arranged to find one that divides a given one.
struct Divisors<B> {
    variables: B,
    few: Vec<B>,
    /// The rest by their last bit, once there are many.
    buckets: Vec<Vec<B>>,
}

impl<B: Bits> Divisors<B> {
    fn insert(&mut self, m: &B) {
        if m.count() == 1 {
            self.variables = self.variables.union(m);
        } else if self.few.len() < 24 {
            self.few.push(m.clone());
        } else {
            let mut last = 0;
            m.each(|i| last = i);
            self.buckets.resize(64 * m.as_ref().len(), Vec::new());
            self.buckets[last].push(m.clone());
        }
    }

    #[inline]
    fn divide(&self, m: &B) -> bool {
        let mut found = self.variables.meets(m) || self.few.iter().any(|d| d.within(m));
        if !found && !self.buckets.is_empty() {
            m.each(|i| found = found || self.buckets[i].iter().any(|d| d.within(m)));
        }
        found
    }
}

struct Search<B> {
    empty: B,
    weights: Vec<u64>,
    lightest: u64,
    /// The first bit of each variable.
    starts: B,
    /// For each bit, the end of the bits of its variable.
    ends: Vec<usize>,
    /// Scratch space, zero between uses.
    scores: Vec<u64>,
    /// Numerators of connected ideals, with the limits up to which they are right.
    known: FxHashMap<Ideal<B>, (u64, Numerator)>,
    stored: usize,
    work: u64,
}

impl<B: Bits> Search<B> {
    /// A search for another thread. It shares no memory, so its work does not depend on timing.
    fn fork(&self) -> Search<B> {
        Search {
            empty: self.empty.clone(),
            weights: self.weights.clone(),
            lightest: self.lightest,
            starts: self.starts.clone(),
            ends: self.ends.clone(),
            scores: self.scores.clone(),
            known: FxHashMap::default(),
            stored: 0,
            work: 0,
        }
    }

    fn degree(&self, m: &B) -> u64 {
        let mut degree = 0;
        m.each(|i| degree += self.weights[i]);
        degree
    }

    fn minimise(&self, ideal: &mut Ideal<B>) -> Divisors<B> {
        let mut divisors = Divisors {
            variables: self.empty.clone(),
            few: Vec::new(),
            buckets: Vec::new(),
        };
        ideal.sort_unstable();
        ideal.retain(|(_, m)| {
            let minimal = !divisors.divide(m);
            if minimal {
                divisors.insert(m);
            }
            minimal
        });
        divisors
    }

    fn numerator(&mut self, mut ideal: Ideal<B>, limit: u64) -> Numerator {
        // A generator so near the limit has no syzygy below it.
        let mut near = Vec::new();
        if limit < u64::MAX {
            near.extend(
                ideal
                    .extract_if(.., |g| g.0 + self.lightest > limit)
                    .map(|g| g.0),
            );
            near.sort_unstable();
        }
        let (_, twice) = shared(&ideal, &self.empty);
        let alone: Vec<_> = ideal
            .extract_if(.., |g| !g.1.meets(&twice))
            .map(|g| g.0)
            .collect();
        let mut product: Option<Numerator> = None;
        while !ideal.is_empty() {
            let component = split(&mut ideal, &twice);
            let factor = self.connected(component, limit);
            product = Some(match product {
                Some(product) => product.times(&factor, limit),
                None => factor,
            });
        }
        let mut product = product.unwrap_or_else(Numerator::one);
        for degree in alone {
            product.cut(degree, limit);
        }
        for same in near.chunk_by(|a, b| a == b) {
            product.add(-(same.len() as i128), same[0], &Numerator::one(), limit);
        }
        product
    }

    /// For an ideal of at least two generators that does not split.
    fn connected(&mut self, mut ideal: Ideal<B>, limit: u64) -> Numerator {
        if !(3..=512).contains(&ideal.len()) {
            return self.branch(ideal, limit);
        }
        ideal.sort_unstable();
        if let Some((_, known)) = self.known.get(&ideal).filter(|known| known.0 >= limit) {
            let mut known = known.clone();
            known.terms.retain(|term| term.0 <= limit);
            return known;
        }
        let key = ideal.clone();
        let numerator = self.branch(ideal, limit);
        self.stored += key.len() + numerator.terms.len();
        if self.stored > MEMORY {
            self.known.clear();
            self.stored = 0;
        }
        self.known.insert(key, (limit, numerator.clone()));
        numerator
    }

    /// N(I) = N(I + p) + q^deg(p) N(I : p).
    fn branch(&mut self, mut ideal: Ideal<B>, limit: u64) -> Numerator {
        let (pivot, size) = (self.pivot(&ideal), ideal.len());
        let degree = self.degree(&pivot);
        let rest = if limit == u64::MAX {
            limit
        } else {
            limit - degree
        };
        let lowered = |(d, m): &(u64, B)| {
            (
                d - self.degree(&m.common(&pivot)),
                m.combine(&pivot, |a, b| a & !b),
            )
        };
        let changed = ideal.iter().filter(|g| g.1.meets(&pivot)).map(lowered);
        let mut colon: Ideal<B> = changed.filter(|g| g.0 <= rest).collect();
        let divisors = self.minimise(&mut colon);
        let kept = |(d, m): &&(u64, B)| *d <= rest && !m.meets(&pivot) && !divisors.divide(m);
        colon.extend(ideal.iter().filter(kept).cloned());
        drop(divisors);
        ideal.retain(|g| !pivot.within(&g.1));
        ideal.push((degree, pivot));
        let (colon, mut sum) = if size < FORKED_SERIES {
            (self.numerator(colon, rest), self.numerator(ideal, limit))
        } else {
            let mut fork = self.fork();
            let both = rayon::join(
                || fork.numerator(colon, rest),
                || self.numerator(ideal, limit),
            );
            self.work += fork.work;
            both
        };
        sum.add(1, degree, &colon, limit);
        self.work += (8 * size + sum.terms.len()) as u64;
        sum
    }

    /// The gcd of the generators that hold the median power of a variable. They are at least two, so
    /// it is not in the ideal. A variable of many short generators leaves the smallest colon.
    fn pivot(&mut self, ideal: &Ideal<B>) -> B {
        let (support, shared) = shared(ideal, &self.empty);
        let heads = support.combine(&self.starts, |bits, starts| bits & (starts | !(bits << 1)));
        let heads = heads.common(&shared);
        for (_, m) in ideal {
            let score = 1 << (24 - 4 * m.count().min(6));
            m.common(&heads).each(|i| self.scores[i] += score);
        }
        let (mut best, mut bit) = (0, 0);
        heads.each(|i| (best, bit) = (best, bit).max((std::mem::take(&mut self.scores[i]), i)));
        let count = |bit| ideal.iter().filter(|g| g.1.has(bit)).count();
        let half = if bit + 1 < self.ends[bit] {
            count(bit) / 2
        } else {
            0
        };
        let mut end = self.ends[bit];
        while bit + 1 < end {
            let middle = (bit + end) / 2;
            if count(middle) > half {
                bit = middle;
            } else {
                end = middle;
            }
        }
        ideal
            .iter()
            .filter(|g| g.1.has(bit))
            .fold(support, |gcd, g| gcd.common(&g.1))
    }
}

/// The bits of some generator, and those of two or more.
fn shared<B: Bits>(ideal: &Ideal<B>, empty: &B) -> (B, B) {
    let (mut once, mut twice) = (empty.clone(), empty.clone());
    for (_, m) in ideal {
        twice = twice.union(&once.common(m));
        once = once.union(m);
    }
    (once, twice)
}

/// Takes out a connected component. Only the bits in `shared` can join generators.
fn split<B: Bits>(ideal: &mut Ideal<B>, shared: &B) -> Ideal<B> {
    let mut reached = ideal[0].1.clone();
    loop {
        let before = reached.clone();
        for (_, m) in ideal.iter() {
            if m.meets(&reached) {
                reached = reached.union(m);
            }
        }
        if shared.within(&reached) {
            return std::mem::take(ideal);
        }
        if reached == before {
            return ideal.extract_if(.., |g| g.1.meets(&reached)).collect();
        }
    }
}
