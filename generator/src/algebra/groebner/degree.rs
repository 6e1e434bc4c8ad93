//! One degree of a basis: its multidegrees, the likeliest first, until nothing is lacking.

use super::matrix::{Found, Matrix};
use super::scout::Scout;
use super::sieve::{Part, Sieve};
use super::{Basis, IsUnit};
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use crate::tuning;
use coxcheck::format::v2::Line;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// How many elements a degree still lacks.
#[derive(Clone, Copy)]
pub enum Need<'a> {
    Unknown,
    /// Unknown, and the caller will test by the series whether the scout found all.
    Scouted,
    /// The same, where only quadrics are likely to be relations between the heads.
    Likely,
    Total(usize),
    ByMultidegree(&'a FxHashMap<u64, usize>),
}

impl Need<'_> {
    fn most(self, key: u64) -> usize {
        match self {
            Need::Unknown | Need::Scouted | Need::Likely => usize::MAX,
            Need::Total(total) => total,
            Need::ByMultidegree(counts) => counts.get(&key).copied().unwrap_or(0),
        }
    }
}

/// The rows of one multidegree, each with its key.
type Block<'a> = &'a [(u64, Line)];

/// The part of the elements that a sieve reads, if there is one, and the patience of a scout that
/// goes first, if one does.
type Pass = Option<(Part, Option<usize>)>;

/// What one multidegree gave.
struct Outcome<E> {
    found: Vec<Found<E>>,
    work: u64,
    /// How far the scout had to follow a pair.
    reductions: usize,
}

fn has_input(block: Block) -> bool {
    matches!(block[block.len() - 1].1, Line::Input(_))
}

impl<K: Field> Basis<K> {
    /// Reduces what is pending in the least weight, and returns the indices of the new elements.
    pub(super) fn reduce_degree(&mut self, need: Need, is_unit: IsUnit<K::E>) -> Range<usize> {
        let start = self.len();
        let Some((_, mut sources)) = self.pending.pop_first() else {
            return start..start;
        };
        self.effort.rows += sources.len() as u64;
        sources.retain(|source| need.most(source.0) > 0);
        // Pairs go before inputs, so that an input that survives is a minimal generator.
        sources.par_sort_by_key(|&(key, line)| (key, matches!(line, Line::Input(_))));
        let mut blocks: Vec<Block> = sources.chunk_by(|a, b| a.0 == b.0).collect();
        // Inputs and crowded multidegrees are the likeliest to give what is lacking.
        blocks.sort_by_key(|block| (!has_input(block), usize::MAX - block.len()));
        let is_sieved = K::IS_FINITE && blocks.len() >= tuning::SIEVED_BLOCKS;
        let is_tested = matches!(need, Need::Scouted | Need::Likely | Need::Total(_));
        let patience = is_tested.then_some(self.effort.patience);
        let mut passes = vec![(&blocks[..], is_sieved.then_some((Part::Whole, patience)))];
        let (relations, others): (Vec<Block>, Vec<Block>);
        let is_hopeful = is_sieved && matches!(need, Need::Total(_) | Need::Likely);
        let has_tails = is_hopeful && self.has_long_tails();
        if has_tails || is_hopeful && matches!(need, Need::Likely) {
            // The heads miss only new relations between them, and most of those are quadrics.
            let quadrics = self.quadratic_keys();
            let is_likely = |block: &Block| has_input(block) || quadrics.contains(&block[0].0);
            (relations, others) = blocks.iter().copied().partition(is_likely);
            passes = vec![
                (
                    &relations[..],
                    Some((Part::Whole, patience.filter(|_| !has_tails))),
                ),
                (&others[..], Some((Part::Head, patience))),
            ];
        }
        if is_sieved && matches!(need, Need::Total(_)) {
            let (rest, longer) = (passes[passes.len() - 1].0, patience.map(|it| 3 * it));
            passes.extend([longer, None].map(|it| (rest, Some((Part::Whole, it)))));
        }
        for (blocks, pass) in passes {
            for batch in blocks.chunks(tuning::BATCH.max(blocks.len() / 32)) {
                if matches!(need, Need::Total(total) if self.len() - start >= total) {
                    break;
                }
                self.reduce_batch(batch, pass, need, is_unit);
            }
        }
        start..self.len()
    }

    /// Reduces multidegrees side by side.
    fn reduce_batch(&mut self, batch: &[Block], pass: Pass, need: Need, is_unit: IsUnit<K::E>) {
        let rows: usize = batch.iter().map(|block| block.len()).sum();
        let is_small = batch.len() < 2 || (K::IS_FINITE && rows < 64);
        // Only the heads show their new leaders soon, and only a guess may miss one.
        let deepest = match (need, pass) {
            (Need::Likely, Some((Part::Head, _))) => Some(self.effort.deepest.unwrap_or(0)),
            (Need::Scouted, _) => self.effort.deepest,
            _ => None,
        };
        let most = (self.effort.deepest.and(deepest)).map_or(usize::MAX, tuning::patience);
        let scout = |(part, patience): (Part, Option<usize>)| {
            let usual = deepest.unwrap_or(usize::MAX);
            Some(Scout::new(self, part, patience?.min(most), usual))
        };
        let filters = || {
            (
                pass.and_then(scout),
                pass.map(|(part, _)| Sieve::new(self, part)),
            )
        };
        let eliminate = |filters: &mut _, block: &Block| {
            self.eliminate(filters, block, need.most(block[0].0), is_unit)
        };
        let outcomes: Vec<Outcome<K::E>> = if is_small {
            let mut filters = filters();
            batch.iter().map(|it| eliminate(&mut filters, it)).collect()
        } else {
            // Crowded multidegrees come first, so even halves would not be even work.
            let blocks = batch.par_iter().with_max_len(1 + batch.len() / 64);
            blocks.map_init(filters, eliminate).collect()
        };
        for (block, outcome) in batch.iter().zip(outcomes) {
            for source in block.iter().filter(|_| !outcome.found.is_empty()) {
                if let Line::Pair(i, j) = source.1 {
                    self.fruitful.push([i, j]);
                }
            }
            self.unpaid += outcome.work;
            self.effort.work += outcome.work;
            let deepest = deepest.map(|it| it.max(outcome.reductions));
            self.effort.deepest = self.effort.deepest.max(deepest);
            self.keep(outcome.found);
        }
    }

    fn eliminate(
        &self,
        (scout, sieve): &mut (Option<Scout<K>>, Option<Sieve<K>>),
        block: Block,
        most: usize,
        is_unit: IsUnit<K::E>,
    ) -> Outcome<K::E> {
        let lines = block.iter().map(|source| source.1);
        let scouted = scout.as_mut().map(|it| it.finds(lines.clone().rev()));
        let (reductions, scouting) = scouted.unwrap_or((Some(0), 0));
        let (lines, sieving) = match sieve {
            _ if reductions.is_none() => (Vec::new(), 0),
            Some(sieve) => sieve.useful(lines, most),
            None => (lines.collect(), 0),
        };
        let (found, work) = match lines.is_empty() {
            true => (Vec::new(), 0),
            false => Matrix::new(self, &lines).eliminate(most, is_unit),
        };
        Outcome {
            found,
            work: scouting + sieving + work,
            reductions: reductions.unwrap_or(0),
        }
    }

    fn has_long_tails(&self) -> bool {
        let terms = |part| self.elements.iter().map(|row| row.len(part)).sum::<usize>();
        4 * terms(Part::Whole) > 5 * terms(Part::Head)
    }

    /// The multidegrees of the products of two variables.
    fn quadratic_keys(&self) -> FxHashSet<u64> {
        let keys = &self.space.keys;
        let products = |x: usize| keys[..=x].iter().map(move |key| key.wrapping_add(keys[x]));
        (0..keys.len()).flat_map(products).collect()
    }

    pub(super) fn keep(&mut self, found: Vec<Found<K::E>>) {
        for (line, pivot, mut row) in found {
            let is_settled = matches!(line, Line::Input(i) if (i as usize) < self.settled_inputs
                && self.inputs[i as usize].hashes[0] == row.hashes[0]);
            if !K::IS_FINITE {
                self.pivots.push(pivot);
            }
            let level = |m: &Monomial| (self.depth(m), m.exponent(0));
            let lead = &row.monomials[0];
            row.head = row.monomials.partition_point(|m| level(m) == level(lead));
            self.divisors.insert(lead, self.len());
            self.occurrences.insert(lead, self.len());
            self.settled.push(is_settled);
            self.lines.push(line);
            self.elements.push(row);
        }
    }
}
