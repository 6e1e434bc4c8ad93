//! One attempt at a chart: free some coordinates, and solve for the others.

use super::coordinates::{Evaluator, Function, Kind};
use super::hypersurface::witness;
use super::{Charter, Obstacle, Outcome, Purpose};
use crate::algebra::echelon::Echelon;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::failure::Result;
use crate::prove::context::{Fibre, unlucky};
use crate::prove::variety::narrow;
use coxcheck::format::{Chart, Coordinate, Hypersurface};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Effort {
    pub is_shuffled: bool,
    /// Up to this degree, a coordinate is tested for dependence before it is made free.
    pub probe: u32,
    /// The size of the largest linear system.
    pub columns: usize,
    /// Free coordinates are random linear combinations, for when no given ones project birationally.
    pub is_generic: bool,
}

/// What it costs to divide by the coefficient of a coordinate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cost {
    Free,
    Variables(usize),
    Condition,
    Polynomial(usize),
}

pub struct Projection<'p, 'a, K: Fibre> {
    charter: &'p mut Charter<'a, K>,
    effort: Effort,
    random: &'p mut Random,
    torus: Vec<usize>,
    functions: Vec<Function<K::E>>,
    /// Equations, each with its coordinates.
    equations: Vec<(Poly<K::E>, Vec<usize>)>,
    is_known: Vec<bool>,
    free: Vec<usize>,
    /// Each solved y, with u and n such that u y = n.
    solved: Vec<(usize, Monomial, Poly<K::E>)>,
    hypersurface: Option<Poly<K::E>>,
    /// Polynomials that are inverted, each with its coordinate.
    denominators: Vec<(Poly<K::E>, usize)>,
}

/// The monomials of each total degree up to `top` in the variables, by increasing degree.
fn monomials(variables: &[usize], top: u32, most: usize) -> Option<Vec<Monomial>> {
    let mut all = vec![(Monomial::one(), 0)];
    let mut next = 0;
    while let Some((m, first)) = all
        .get(next)
        .cloned()
        .filter(|(m, _)| m.total_degree() < top.into())
    {
        all.extend(
            (first..variables.len()).map(|i| (m.times(&Monomial::variable(variables[i])), i)),
        );
        next += 1;
        if all.len() > most {
            return None;
        }
    }
    Some(all.into_iter().map(|(m, _)| m).collect())
}

impl<'p, 'a, K: Fibre> Projection<'p, 'a, K> {
    pub fn new(
        charter: &'p mut Charter<'a, K>,
        torus: Vec<usize>,
        effort: Effort,
        random: &'p mut Random,
    ) -> Result<Self> {
        let multiplicity = |x: usize| match charter.purpose {
            Purpose::Bundle(multiplicities, ..) => multiplicities[x],
            _ => 0,
        };
        let (functions, mut equations) = charter.coordinates(&torus, multiplicity)?;
        if effort.is_shuffled {
            random.shuffle(&mut equations);
        }
        let with_support = |f: Poly<K::E>| {
            let mut support: Vec<usize> = f.monomials().flat_map(Monomial::support).collect();
            support.sort_unstable();
            support.dedup();
            (f, support)
        };
        Ok(Projection {
            equations: equations.into_iter().map(with_support).collect(),
            is_known: vec![false; functions.len()],
            free: Vec::new(),
            solved: Vec::new(),
            hypersurface: None,
            denominators: Vec::new(),
            charter,
            effort,
            random,
            torus,
            functions,
        })
    }

    fn k(&self) -> K {
        self.charter.ring.basis.k.clone()
    }

    fn is_factorial(&self) -> bool {
        matches!(self.charter.purpose, Purpose::Factorial)
    }

    fn free_of(&self, multiplicity: u32) -> Vec<usize> {
        let free = self.free.iter().copied();
        free.filter(|&y| self.functions[y].multiplicity == multiplicity)
            .collect()
    }

    /// First the functions on the base, then the sections of multiplicity 1, then the rest.
    pub fn solve(&mut self) -> Outcome<()> {
        let total = self
            .charter
            .ring
            .dimension()
            .saturating_sub(self.charter.grading.span_rank(&self.torus));
        let on_base = match self.charter.purpose {
            Purpose::Bundle(_, _, dimension) => dimension,
            _ => total,
        };
        if self.effort.is_generic && !self.is_factorial() && on_base > 0 {
            self.free_combinations(on_base);
        }
        for (stage, quota) in [(0, on_base), (1, total.saturating_sub(on_base)), (2, 0)] {
            loop {
                while self.solve_an_equation(Cost::Variables(usize::MAX)) {}
                let Some(y) = self.next_coordinate(stage) else {
                    break;
                };
                let is_full = stage == 2 || self.free_of(stage).len() >= quota;
                if self.solve_linearly(y, self.effort.probe) {
                } else if !is_full {
                    self.free.push(y);
                    self.is_known[y] = true;
                } else if self.solve_an_equation(Cost::Polynomial(usize::MAX)) {
                } else if stage == 0 && self.hypersurface.is_none() && !self.is_factorial() {
                    let y = if self.effort.is_generic && on_base > 0 {
                        self.combination()
                    } else {
                        y
                    };
                    if let Err(obstacle) = self.find_hypersurface(y)? {
                        return Ok(Err(obstacle));
                    }
                } else if self.is_factorial() || !self.solve_in_any_degree(y) {
                    return Ok(Err(Obstacle::Unknown));
                }
            }
        }
        let is_whole = self.free.len() == total + usize::from(self.hypersurface.is_some());
        Ok(if is_whole {
            Ok(())
        } else {
            Err(Obstacle::Unknown)
        })
    }

    fn free_combinations(&mut self, count: usize) {
        for _ in 0..count {
            let y = self.combination();
            self.free.push(y);
            self.is_known[y] = true;
        }
    }

    /// A new coordinate: a random linear form in the given functions on the base.
    fn combination(&mut self) -> usize {
        let k = self.k();
        let is_given = |f: &Function<K::E>| f.multiplicity == 0 && f.kind != Kind::Combination;
        let given: Vec<usize> = (0..self.functions.len())
            .filter(|&y| is_given(&self.functions[y]))
            .collect();
        let terms = given.iter().map(|&y| {
            (
                Monomial::variable(y),
                k.integer(1 + self.random.below(50) as i64),
            )
        });
        let form = Poly::new(&k, terms.collect::<Vec<_>>());
        self.adjoin(&form)
    }

    /// A new coordinate, with the value of a polynomial in those on the base.
    fn adjoin(&mut self, f: &Poly<K::E>) -> usize {
        let (numerator, exponents) = self.value(f);
        self.functions.push(Function {
            kind: Kind::Combination,
            numerator,
            exponents,
            multiplicity: 0,
            is_inverted: false,
        });
        self.is_known.push(false);
        self.functions.len() - 1
    }

    fn value(&mut self, f: &Poly<K::E>) -> (Poly<K::E>, Vec<i64>) {
        let (k, evaluator) = (
            self.k(),
            Evaluator::new(&self.functions, &self.torus, f.monomials()),
        );
        let terms =
            f.0.iter()
                .flat_map(|(m, c)| evaluator.value(self.charter, m).scaled(&k, c).0);
        (Poly::new(&k, terms), evaluator.least)
    }

    /// The cost of solving for y, if the equation is linear in it and the division is allowed.
    fn cost(&self, equation: &Poly<K::E>, y: usize) -> Option<Cost> {
        let terms: Vec<_> = equation
            .0
            .iter()
            .filter(|(m, _)| m.exponent(y) > 0)
            .collect();
        let others = || {
            terms
                .iter()
                .flat_map(|(m, _)| m.support())
                .filter(|&z| z != y)
        };
        if terms.iter().any(|(m, _)| m.exponent(y) > 1)
            || others().any(|z| self.functions[z].multiplicity > 0)
        {
            return None;
        }
        match (
            &terms[..],
            others().filter(|&z| !self.functions[z].is_inverted).count(),
        ) {
            ([(_, c)], _) if !K::IS_FINITE && !self.charter.c.is_unit(&K::exact(c)) => {
                Some(Cost::Condition)
            }
            ([_], 0) => Some(Cost::Free),
            ([_], count) => Some(Cost::Variables(count)),
            _ => (!self.is_factorial()).then_some(Cost::Polynomial(terms.len())),
        }
    }

    fn solve_an_equation(&mut self, most: Cost) -> bool {
        let mut best: Option<(Cost, usize, usize)> = None;
        for (index, (equation, support)) in self.equations.iter().enumerate() {
            let mut unknown = support.iter().filter(|&&y| !self.is_known[y]);
            if let (Some(&y), None) = (unknown.next(), unknown.next())
                && let Some(cost) = self.cost(equation, y).filter(|&cost| cost <= most)
                && best.is_none_or(|(least, ..)| cost < least)
            {
                best = Some((cost, index, y));
                if cost == Cost::Free {
                    break;
                }
            }
        }
        best.is_some_and(|(_, index, y)| {
            let (equation, _) = self.equations.remove(index);
            self.solve_with(&equation, y);
            true
        })
    }

    /// Solves an equation u y - n for y, unless u vanishes.
    fn solve_with(&mut self, equation: &Poly<K::E>, y: usize) -> bool {
        let (k, itself) = (self.k(), Monomial::variable(y));
        let u = equation.filter(|m| itself.divides(m)).over(&itself);
        let (factor, scale) = (u.common_factor(), k.inverse(&u.0[0].1));
        let u = u.over(&factor).scaled(&k, &scale);
        let mut unit = factor.clone();
        if u.0.len() > 1 {
            if self.value(&u).0.is_zero() {
                return false;
            }
            let known = self
                .denominators
                .iter()
                .find(|(f, _)| *f == u)
                .map(|(_, z)| *z);
            let z = known.unwrap_or_else(|| {
                let z = self.adjoin(&u);
                self.is_known[z] = true;
                self.solved.push((z, Monomial::one(), u.clone()));
                self.denominators.push((u, z));
                z
            });
            unit = unit.times(&Monomial::variable(z));
        }
        unit.support()
            .for_each(|z| self.functions[z].is_inverted = true);
        let n = equation
            .filter(|m| !itself.divides(m))
            .scaled(&k, &k.neg(&scale));
        self.solved.push((y, unit, n));
        self.is_known[y] = true;
        true
    }

    /// An unknown coordinate of this stage. Freeing it should bring an equation nearer to solved.
    fn next_coordinate(&mut self, stage: u32) -> Option<usize> {
        let in_stage =
            |y: usize| !self.is_known[y] && self.functions[y].multiplicity.min(2) == stage;
        let mut best: Option<((usize, Option<Cost>), usize)> = None;
        for (equation, support) in &self.equations {
            let mut unknown: Vec<usize> = support
                .iter()
                .copied()
                .filter(|&y| !self.is_known[y])
                .collect();
            let is_longer = best.is_some_and(|((count, _), _)| count < unknown.len());
            if unknown.is_empty() || is_longer || !unknown.iter().all(|&y| in_stage(y)) {
                continue;
            }
            if self.effort.is_shuffled {
                self.random.shuffle(&mut unknown);
            }
            let costs = unknown
                .iter()
                .rev()
                .filter_map(|&y| Some((self.cost(equation, y)?, y)));
            let target = costs.min_by_key(|(cost, _)| *cost);
            let other = unknown
                .iter()
                .find(|&&y| target.is_none_or(|(_, z)| y != z));
            let score = (
                unknown.len(),
                target
                    .map(|(cost, _)| cost)
                    .or(Some(Cost::Polynomial(usize::MAX))),
            );
            if best.is_none_or(|(least, _)| score < least) {
                best = Some((score, *other.unwrap_or(&unknown[0])));
            }
        }
        let by_multiplicity = (0..self.functions.len()).filter(|&y| in_stage(y));
        best.map(|(_, y)| y)
            .or(by_multiplicity.min_by_key(|&y| self.functions[y].multiplicity))
    }

    /// The first relation among the monomials that `accept` takes and that involves one from `first` on.
    fn dependency(
        &mut self,
        columns: &[Monomial],
        first: usize,
        mut accept: impl FnMut(&mut Self, &Poly<K::E>) -> bool,
    ) -> bool {
        let (k, functions, torus) = (self.k(), self.functions.clone(), self.torus.clone());
        let evaluator = Evaluator::new(&functions, &torus, columns.iter());
        let (mut echelon, mut rows) = (Echelon::new(k.clone()), FxHashMap::default());
        for (index, m) in columns.iter().enumerate() {
            let entry = |(n, c)| {
                let next = rows.len();
                (*rows.entry(n).or_insert(next), c)
            };
            let vector = evaluator
                .value(self.charter, m)
                .0
                .into_iter()
                .map(entry)
                .collect();
            if let Some(combination) = echelon.insert(vector).filter(|_| index >= first) {
                let earlier = Poly::new(
                    &k,
                    combination
                        .into_iter()
                        .map(|(i, c)| (columns[i].clone(), c)),
                );
                if accept(self, &Poly::monomial(&k, m.clone()).minus(&k, &earlier)) {
                    return true;
                }
            }
        }
        false
    }

    /// The columns for u y = n, where u and n have degree up to `top` on the base.
    fn ansatz(&self, y: usize, top: u32) -> Option<(Vec<Monomial>, usize)> {
        let (d, most) = (self.functions[y].multiplicity, self.effort.columns);
        let on_base = monomials(&self.free_of(0), top, most)?;
        let mut normal = monomials(&self.free_of(1), d, 100_000)?;
        normal.retain(|m| m.total_degree() == u64::from(d));
        let mut columns: Vec<Monomial> = on_base
            .iter()
            .flat_map(|m| normal.iter().map(|n| m.times(n)))
            .collect();
        let first = columns.len();
        columns.extend(on_base.iter().map(|m| m.times(&Monomial::variable(y))));
        (top == 0 || columns.len() <= 2 * most).then_some((columns, first))
    }

    fn solve_linearly(&mut self, y: usize, top: u32) -> bool {
        let Some((columns, first)) = self.ansatz(y, top) else {
            return top > 0 && self.solve_linearly(y, top - 1);
        };
        self.dependency(&columns, first, |this, equation| {
            this.cost(equation, y).is_some() && this.solve_with(equation, y)
        })
    }

    fn solve_in_any_degree(&mut self, y: usize) -> bool {
        let mut top = self.effort.probe + 1;
        while !self.free_of(0).is_empty() && self.ansatz(y, top).is_some() {
            if self.solve_linearly(y, top) {
                return true;
            }
            top += 1 + top / 4;
        }
        false
    }

    /// Frees y as well, and finds the one equation of the free coordinates.
    fn find_hypersurface(&mut self, y: usize) -> Outcome<()> {
        self.free.push(y);
        self.is_known[y] = true;
        let (c, core) = (self.charter.c, self.free.clone());
        let test = |h: &Poly<K::E>, random: &mut Random| {
            let h = K::residue(c, h)?.rename(&c.fp(), |z| core.iter().position(|&w| w == z));
            Ok(witness(c.fp(), &h, core.len(), random).map(drop))
        };
        let within = self
            .equations
            .iter()
            .filter(|(_, support)| support.iter().all(|z| core.contains(z)));
        let degree = |f: &Poly<K::E>| f.monomials().map(Monomial::total_degree).max();
        if let Some(h) = within
            .map(|(f, _)| f.over(&f.common_factor()))
            .min_by_key(degree)
            && test(&h, self.random)?.is_ok()
        {
            self.hypersurface = Some(h);
            return Ok(Ok(()));
        }
        let mut top = 2;
        while let Some(columns) = monomials(&core, top, self.effort.columns) {
            let mut least = None;
            self.dependency(&columns, 0, |_, h| least.replace(h.clone()).is_none());
            if let Some(h) = least {
                // No factor of the least equation holds, so if it has factors the ring is no domain.
                let verdict = test(&h, self.random);
                self.hypersurface = Some(h);
                return verdict;
            }
            top += 1 + top / 4;
        }
        Ok(Err(Obstacle::Unknown))
    }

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
        let derivation = |x: usize| {
            self.charter.divisors[&x]
                .as_ref()
                .map(|basis| basis.derivation())
        };
        Ok(Ok(Chart {
            inverted: inverted
                .iter()
                .map(|&x| (x as u32, derivation(x)))
                .collect(),
            coordinates,
            hypersurface,
            solutions: self.solved.iter().map(solution).collect(),
        }))
    }
}
