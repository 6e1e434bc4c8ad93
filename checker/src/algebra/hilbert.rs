//! The Hilbert series of a monomial ideal, by splitting its polarisation.

use super::*;

/// A squarefree monomial, with one bit for each variable.
type Set<'a> = &'a [u64];

struct Splitting<'a> {
    budget: &'a Budget,
    weights: Vec<i64>,
    known: HashMap<Vec<u64>, Series>,
}

fn meet(m: Set, n: Set) -> bool {
    m.iter().zip(n).any(|(a, b)| a & b != 0)
}

fn divides(m: Set, n: Set) -> bool {
    m.iter().zip(n).all(|(a, b)| a & !b == 0)
}

fn unite(m: &mut [u64], n: Set) {
    m.iter_mut().zip(n).for_each(|(a, b)| *a |= b);
}

fn degree(m: Set) -> u32 {
    m.iter().map(|word| word.count_ones()).sum()
}

fn variables(m: Set) -> impl Iterator<Item = usize> + Clone {
    let without_least = |word: &NonZero<u64>| NonZero::new(word.get() & (word.get() - 1));
    let rests = move |i: usize| std::iter::successors(NonZero::new(m[i]), without_least);
    (0..m.len()).flat_map(move |i| rests(i).map(move |w| 64 * i + w.trailing_zeros() as usize))
}

impl Series {
    /// The series of the polynomial ring with these non-zero weights, modulo `leads`.
    pub fn of(budget: &Budget, leads: &[Monomial], weights: &[i64]) -> Result<Series> {
        budget.spend(10 * weights.len() + 20 * leads.iter().map(Monomial::size).sum::<usize>())?;
        // Each power in a lead gets a variable, which stands for its quotient by the one before.
        let powers = Vec::from_iter(BTreeSet::from_iter(leads.iter().flat_map(Monomial::powers)));
        let place = |power| powers.partition_point(|&other| other < power);
        let mut before = vec![0; weights.len()];
        let gap = |&(x, e): &(usize, u32)| weights[x] * i64::from(e - replace(&mut before[x], e));
        let words = powers.len() / 64 + 1;
        budget.variables(powers.len() / 32)?;
        budget.afford([leads.len(), words, 1])?;
        let mut sets = vec![0; leads.len() * words];
        for (m, set) in leads.iter().zip(sets.chunks_mut(words)) {
            for i in m.powers().flat_map(|(x, e)| place((x, 0))..=place((x, e))) {
                set[i / 64] |= 1 << (i % 64);
            }
        }
        let mut splitting = Splitting {
            budget,
            weights: powers.iter().map(gap).collect(),
            known: HashMap::new(),
        };
        // A redundant generator would join parts. The short ones find nearly all of those, and
        // are listed under their last variable. The shortest of all may be 1, which has none.
        let all = BTreeSet::from_iter(sets.chunks(words).map(|m| (degree(m), m)));
        let (mut ideal, mut short) = (Vec::new(), vec![Vec::<Set>::new(); powers.len() + 1]);
        for (_, m) in all {
            let near = variables(m).flat_map(|x| short[x].iter().take(100));
            budget.spend(powers.len() + near.clone().count() * (2 + words / 4))?;
            if !near.clone().chain(ideal.first()).any(|n| divides(n, m)) {
                short[variables(m).last().unwrap_or(0)].push(m);
                ideal.push(m);
            }
        }
        let mut series = splitting.numerator(ideal)?;
        weights.iter().for_each(|&w| series.cut(w, -1));
        Ok(series)
    }
}

impl Splitting<'_> {
    /// The product over parts that share no variable.
    fn numerator(&mut self, mut ideal: Vec<Set>) -> Result<Series> {
        let mut result = Series::default();
        result.numerator.push((0, 1.into()));
        while let Some(seed) = ideal.pop() {
            let (mut reached, mut part, mut seen) = (seed.to_vec(), vec![seed], 0);
            while seen < part.len() {
                self.budget.spend(200 + ideal.len() * (4 + seed.len()))?;
                part[seen..].iter().for_each(|m| unite(&mut reached, m));
                seen = part.len();
                part.extend(ideal.extract_if(.., |m| meet(m, &reached)));
            }
            match part[..] {
                [m] if degree(m) == 0 => return Ok(Series::default()),
                [m] => result.cut(variables(m).map(|x| self.weights[x]).sum(), 1),
                _ => result.multiply(self.budget, self.recall(part)?)?,
            }
        }
        Ok(result)
    }

    /// Small parts come up again and again, so the latest few thousand are remembered.
    fn recall(&mut self, mut ideal: Vec<Set>) -> Result<Series> {
        if ideal.len() > 64 {
            return self.split(ideal);
        }
        ideal.sort_unstable();
        let key = ideal.concat();
        if !self.known.contains_key(&key) {
            let series = self.split(ideal)?;
            if self.known.len() > 4096 {
                self.known.clear();
            }
            self.known.insert(key.clone(), series);
        }
        Ok(self.known[&key].clone())
    }

    /// A variable of many generators of low degree. Any that occurs would do.
    fn pivot(&self, ideal: &[Set]) -> Result<usize> {
        let mut scores = vec![0_u64; self.weights.len()];
        for m in ideal {
            let (degree, words) = (degree(m), m.len());
            self.budget.spend(30 + 2 * words + 3 * degree as usize)?;
            variables(m).for_each(|x| scores[x] += 1 << (24 - 3 * degree.min(8)));
        }
        self.budget.spend(2_000 + scores.len())?;
        Ok((0..scores.len()).max_by_key(|&x| scores[x]).unwrap_or(0))
    }

    /// N(I) = (1 - q^w) N(the generators without x) + q^w N(I : x), for a variable x of weight w.
    fn split(&mut self, mut ideal: Vec<Set>) -> Result<Series> {
        let (x, words) = (self.pivot(&ideal)?, ideal[0].len());
        let (word, bit) = (x / 64, 1 << (x % 64));
        let mut quotients = Vec::from_iter(ideal.extract_if(.., |m| m[word] & bit != 0)).concat();
        quotients.chunks_mut(words).for_each(|m| m[word] ^= bit);
        // The colon needs no multiple of a quotient, and most of those are multiples of a variable.
        let (mut longer, mut linear) = (Vec::from_iter(quotients.chunks(words)), vec![0; words]);
        (longer.extract_if(.., |m| degree(m) == 1)).for_each(|m| unite(&mut linear, m));
        let mut colon = Vec::from_iter(longer.iter().copied().filter(|m| !meet(m, &linear)));
        for m in ideal.iter().filter(|m| !meet(m, &linear)) {
            self.budget.spend(longer.len() * (2 + words / 4))?;
            colon.extend(Some(m).filter(|m| !longer.iter().any(|n| divides(n, m))));
        }
        let (mut colon, mut result) = (self.numerator(colon)?, self.numerator(ideal)?);
        variables(&linear).for_each(|y| colon.cut(self.weights[y], 1));
        result.cut(self.weights[x], 1);
        result.add(self.budget, self.weights[x], colon)?;
        Ok(result)
    }
}
