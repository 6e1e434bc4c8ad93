//! Backtracking over the maps from the claim's variables to the generators that respect degrees.

use super::pattern::Colours;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use std::collections::BTreeMap;

/// An integer combination, by its non-zero coefficients.
pub type Combination = Vec<(usize, i64)>;

/// For each variable in turn, the relations between its degree and those before it.
pub fn dependencies(grading: &Grading, order: &[usize]) -> Result<Vec<Vec<Combination>>> {
    let sparse = |base: &[usize], v: Vec<i64>| -> Combination {
        base.iter().copied().zip(v).filter(|t| t.1 != 0).collect()
    };
    let (mut all, mut base, mut solver) = (Vec::new(), Vec::new(), grading.solver(&[]));
    for &x in order {
        if let Some(v) = solver.solve(&grading.degrees[x]) {
            all.push(vec![[sparse(&base, v), vec![(x, -1)]].concat()]);
            continue;
        }
        base.push(x);
        solver = grading.solver(&base);
        let kernel = grading.kernel(&base)?.into_iter();
        let new = kernel.filter(|v| v.last() != Some(&0));
        all.push(new.map(|v| sparse(&base, v)).collect());
    }
    Ok(all)
}

/// How many relations each degree has.
pub fn census<E: Clone>(grading: &Grading, relations: &[Poly<E>]) -> BTreeMap<Vec<i64>, usize> {
    let mut counts = BTreeMap::new();
    for m in relations.iter().filter_map(|f| f.monomials().next()) {
        *counts.entry(grading.degree(m)).or_default() += 1;
    }
    counts
}

/// A homomorphism of grading groups that a matching must induce.
struct Layer<'a> {
    target: &'a Grading,
    /// By depth, the combinations of degrees that must vanish.
    dependencies: Vec<Vec<Combination>>,
    /// By depth, a term of each degree of relations, and how many that degree has.
    terms: Vec<Vec<(Monomial, usize)>>,
    census: BTreeMap<Vec<i64>, usize>,
}

impl Layer<'_> {
    fn allows(&self, depth: usize, images: &[usize]) -> bool {
        let (target, rank) = (self.target, self.target.rank());
        let vanishes = |combination: &Combination| {
            (0..target.width()).all(|i| {
                let part = |&(x, e): &(usize, i64)| i128::from(e * target.degrees[images[x]][i]);
                let sum: i128 = combination.iter().map(part).sum();
                sum == 0 || i >= rank && sum % i128::from(target.torsion[i - rank]) == 0
            })
        };
        let has_room = |(m, count): &(Monomial, usize)| {
            let degree = target.degree(&m.rename(|x| Some(images[x])));
            self.census.get(&degree) >= Some(count)
        };
        self.dependencies[depth].iter().all(vanishes) && self.terms[depth].iter().all(has_room)
    }
}

/// A grading, and relations that are homogeneous for it.
pub type Side<'a> = (&'a Grading, &'a [Poly<u32>]);

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Stopped,
    Exhausted,
    OutOfSteps,
}

/// The injective maps from variables to generators that meet some conditions.
pub struct Matchings<'a> {
    order: Vec<usize>,
    targets: usize,
    layers: Vec<Layer<'a>>,
    colours: Option<[Colours; 2]>,
    /// A variable that must have a lesser image than this one.
    twins: Vec<Option<usize>>,
    /// A generator that must be taken before this one.
    target_twins: Vec<Option<usize>>,
}

impl<'a> Matchings<'a> {
    /// The variables are placed so that the relations close as early as they can.
    pub fn new(count: usize, targets: usize, relations: &[Poly<u32>]) -> Matchings<'a> {
        let (mut order, mut is_placed) = (Vec::new(), vec![false; count]);
        while order.len() < count {
            let open = |f: &Poly<u32>| -> Vec<usize> {
                let variables = f.monomials().flat_map(Monomial::support);
                variables.filter(|&x| !is_placed[x]).collect()
            };
            let unfinished = relations.iter().map(open).filter(|list| !list.is_empty());
            let next = unfinished.min_by_key(Vec::len);
            for x in next.unwrap_or_else(|| (0..count).collect()) {
                if !std::mem::replace(&mut is_placed[x], true) {
                    order.push(x);
                }
            }
        }
        Matchings {
            order,
            targets,
            layers: Vec::new(),
            colours: None,
            twins: vec![None; count],
            target_twins: vec![None; targets],
        }
    }

    /// Asks for a homomorphism that takes the degrees of relations to degrees of relations.
    pub fn inducing(mut self, (grading, relations): Side, target: Side<'a>) -> Result<Self> {
        let depth = |m: &Monomial| self.order.iter().rposition(|&x| m.exponent(x) > 0);
        let (mut terms, mut counts) = (vec![Vec::new(); grading.len()], census(grading, relations));
        for f in relations {
            if let Some((depth, m)) = f.monomials().filter_map(|m| Some((depth(m)?, m))).min()
                && let Some(count) = counts.remove(&grading.degree(m))
            {
                terms[depth].push((m.clone(), count));
            }
        }
        self.layers.push(Layer {
            target: target.0,
            dependencies: dependencies(grading, &self.order)?,
            terms,
            census: census(target.0, target.1),
        });
        Ok(self)
    }

    pub fn preserving(mut self, colours: [Colours; 2]) -> Self {
        self.colours = Some(colours.map(Colours::refined));
        self
    }

    /// Keeps one of the matchings that differ by an exchange of such variables.
    pub fn up_to_twins(mut self, are_twins: impl Fn(usize, usize) -> bool) -> Self {
        for (depth, &x) in self.order.iter().enumerate() {
            let mut earlier = self.order[..depth].iter().copied();
            self.twins[x] = earlier.rfind(|&y| are_twins(x, y));
        }
        self
    }

    /// Keeps one of the matchings that give each variable the same degree.
    pub fn up_to_degree(mut self, target: &Grading) -> Self {
        let twin = |y: usize| (0..y).rfind(|&z| target.degrees[z] == target.degrees[y]);
        self.target_twins = (0..self.targets).map(twin).collect();
        self
    }

    /// Shows `visit` each matching until it returns true, or `steps` variables have been placed.
    pub fn each(
        &self,
        mut steps: usize,
        mut visit: impl FnMut(&[usize]) -> Result<bool>,
    ) -> Result<End> {
        let count = self.order.len();
        let (mut images, mut is_taken) = (vec![0; count], vec![false; self.targets]);
        let (mut depth, mut first) = (0, 0);
        loop {
            if depth == count {
                if visit(&images)? {
                    return Ok(End::Stopped);
                }
            } else if let Some(y) =
                (first..self.targets).find(|&y| self.place(depth, y, &mut images, &is_taken))
            {
                if steps == 0 {
                    return Ok(End::OutOfSteps);
                }
                (is_taken[y], steps, depth, first) = (true, steps - 1, depth + 1, 0);
                continue;
            }
            if depth == 0 {
                return Ok(End::Exhausted);
            }
            depth -= 1;
            let y = images[self.order[depth]];
            (is_taken[y], first) = (false, y + 1);
        }
    }

    /// Sends the variable at this depth to y, and says whether that is allowed.
    fn place(&self, depth: usize, y: usize, images: &mut [usize], is_taken: &[bool]) -> bool {
        let x = self.order[depth];
        images[x] = y;
        let agree = |[own, target]: &[Colours; 2]| {
            let mut placed = self.order[..=depth].iter().rev();
            placed.all(|&z| own.0[x][z] == target.0[y][images[z]])
        };
        !is_taken[y]
            && self.twins[x].is_none_or(|twin| images[twin] < y)
            && self.target_twins[y].is_none_or(|twin| is_taken[twin])
            && self.colours.as_ref().is_none_or(agree)
            && self.layers.iter().all(|layer| layer.allows(depth, images))
    }
}
