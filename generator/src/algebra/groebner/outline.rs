//! What one basis tells another with the same leaders, which then need form no pairs.

use super::Basis;
use super::degree::Need;
use crate::algebra::field::Field;
use crate::algebra::monomial::Monomial;
use coxcheck::format::v2::Line;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Minimal leaders, and their pairs in the multidegrees that hold a leader.
pub struct Outline {
    pub leads: Vec<Monomial>,
    pairs: Vec<[u32; 2]>,
}

impl Outline {
    /// The part in the variables that get a name.
    pub fn renamed(&self, name: impl Fn(usize) -> Option<usize>) -> Outline {
        let is_kept = |&i: &usize| self.leads[i].support().all(|x| name(x).is_some());
        let kept = Vec::from_iter((0..self.leads.len()).filter(is_kept));
        Outline {
            leads: kept.iter().map(|&i| self.leads[i].rename(&name)).collect(),
            pairs: among(&self.pairs, &kept, self.leads.len()),
        }
    }
}

/// The pairs of these indices out of so many, by their places in the list.
fn among(pairs: &[[u32; 2]], kept: &[usize], count: usize) -> Vec<[u32; 2]> {
    let mut places = vec![None; count];
    for (place, &index) in (0..).zip(kept) {
        places[index] = Some(place);
    }
    let placed = |&[i, j]: &[u32; 2]| Some([places[i as usize]?, places[j as usize]?]);
    pairs.iter().filter_map(placed).collect()
}

impl<K: Field> Basis<K> {
    pub fn outline(&self) -> Outline {
        let minimal = self.minimal();
        Outline {
            leads: minimal.iter().map(|&i| self.lead(i)).collect(),
            pairs: among(&self.fruitful, &minimal, self.len()),
        }
    }

    /// Completes a basis that has only inputs so far. If the pairs of the outline fall short, as
    /// they may where the other basis had two monomials, it forms its own.
    pub fn completed_along(mut self, outline: &Outline) -> Basis<K> {
        let leads = Vec::from_iter(outline.leads.iter().map(|m| self.placed(m)));
        let (mut counts, mut degrees) = (FxHashMap::default(), BTreeMap::new());
        for lead in &leads {
            *counts.entry(lead.weight(&self.space.keys)).or_default() += 1;
            let degree = degrees.entry(lead.weight(&self.space.weights));
            degree.or_insert((0, Vec::new())).0 += 1;
        }
        for &[i, j] in &outline.pairs {
            let lcm = leads[i as usize].lcm(&leads[j as usize]);
            if let Some((_, pairs)) = degrees.get_mut(&lcm.weight(&self.space.weights)) {
                pairs.push((lcm.weight(&self.space.keys), [i, j]));
            }
        }
        let hashes = Vec::from_iter(leads.iter().map(Monomial::fingerprint));
        let mut elements = FxHashMap::default();
        for (degree, (lack, pairs)) in degrees {
            let own = |i: u32| elements.get(&hashes[i as usize]).copied();
            let line = |(key, [i, j]): (u64, [u32; 2])| Some((key, Line::Pair(own(i)?, own(j)?)));
            self.pending = self.pending.split_off(&degree);
            let sources = self.pending.entry(degree).or_default();
            sources.extend(pairs.into_iter().filter_map(line));
            let new = self.reduce_degree(Need::ByMultidegree(&counts), &|_| true);
            if new.len() < lack {
                self.rewind(new.start);
                self.pending = self.pending.split_off(&degree);
                return self.completed_like(&outline.leads, &|_| true);
            }
            elements.extend(new.map(|index| (self.elements[index].hashes[0], index as u32)));
        }
        self.finish();
        self
    }
}
