//! Functions of degree 0, and the ring's equations written in them.

use super::Charter;
use crate::algebra::lattice::{Grading, adapted_basis};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::prove::context::Fibre;
use crate::tuning;
use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A monomial in the variables of the torus.
    Torus,
    /// Another variable, times such a monomial.
    Variable(usize),
    /// A polynomial in other coordinates.
    Combination,
}

/// `numerator` times a Laurent monomial, with one exponent for each variable of the torus.
#[derive(Clone)]
pub struct Function<E> {
    pub kind: Kind,
    pub numerator: Poly<E>,
    pub exponents: Vec<i64>,
    pub multiplicity: u32,
    pub is_inverted: bool,
}

/// Coordinates that generate the part of degree 0, and some equations between them.
pub type System<E> = (Vec<Function<E>>, Vec<Poly<E>>);

impl<K: Fibre> Charter<'_, K> {
    /// `None` if this torus calls for exponents past 32 bits.
    pub(super) fn coordinates(
        &self,
        torus: &[usize],
        multiplicity: impl Fn(usize) -> u32,
    ) -> Option<System<K::E>> {
        let (k, count) = (&self.ring.basis.k, self.grading.len());
        let (mut functions, mut index) = (Vec::new(), vec![None; count]);
        let solver = self.grading.solver(torus);
        for &x in self.nonzero.iter().filter(|x| !torus.contains(x)) {
            let exponents = solver.solve(&self.grading.degrees[x])?;
            index[x] = Some(functions.len());
            functions.push(Function {
                kind: Kind::Variable(x),
                numerator: Poly::variable(k, x),
                exponents: exponents.iter().map(|e| -e).collect(),
                multiplicity: multiplicity(x),
                is_inverted: false,
            });
        }
        let is_live = |m: &Monomial| {
            m.support()
                .all(|x| index[x].is_some() || torus.contains(&x))
        };
        let known = self.equations.as_ref().unwrap_or(&self.ring.elements);
        let short = known.iter().filter(|f| f.0.len() <= tuning::CHART_TERMS);
        let live = short
            .take(tuning::CHART_EQUATIONS)
            .map(|f| f.filter(is_live));
        let elements: Vec<_> = live.filter(|f| f.0.len() > 1).collect();
        let lattice = self.grading.kernel(torus).ok()?;
        if lattice.is_empty() {
            return Some((
                functions,
                elements.iter().map(|f| f.rename(k, |x| index[x])).collect(),
            ));
        }

        // What is left of a monomial when its other variables are made coordinates.
        let on_torus = |m: &Monomial| -> Vec<i64> {
            let mut exponents: Vec<i64> = torus.iter().map(|&x| m.exponent(x).into()).collect();
            for (y, e) in m.iter().filter_map(|(x, e)| Some((index[x]?, e))) {
                for (sum, shift) in exponents.iter_mut().zip(&functions[y].exponents) {
                    *sum -= i64::from(e) * shift;
                }
            }
            exponents
        };
        let quotients = |(f, base): (&Poly<K::E>, &Monomial)| -> Vec<Vec<i64>> {
            let base = on_torus(base);
            let quotient = |m| on_torus(m).iter().zip(&base).map(|(a, b)| a - b).collect();
            f.monomials().map(quotient).collect()
        };
        let bases = common_denominators(&elements, &self.ring.basis.leads());
        let quotients: Vec<_> = elements.iter().zip(bases).map(quotients).collect();
        let whole = || {
            quotients
                .iter()
                .flatten()
                .filter(|q| q.iter().any(|&e| e != 0))
                .take(tuning::WANTED_COORDINATES.0)
        };
        // A quotient that is a power cannot be a coordinate, but its root may.
        let roots = whole().flat_map(|q| {
            let content = q.iter().fold(0, |gcd, e| e.gcd(&gcd));
            let orders = (2..=content.min(tuning::WANTED_COORDINATES.1))
                .rev()
                .filter(move |n| content % n == 0);
            orders.map(move |n| q.iter().map(|e| e / n).collect())
        });
        let wanted: Vec<Vec<i64>> = whole().cloned().chain(roots).collect();
        let basis = Grading {
            degrees: adapted_basis(&lattice, &wanted).ok()?,
            torsion: Vec::new(),
        };
        let solver = basis.solver(&Vec::from_iter(0..basis.len()));
        let mut equations = Vec::new();
        for (f, quotients) in elements.iter().zip(&quotients) {
            let solved: Option<Vec<_>> = quotients.iter().map(|q| solver.solve(q)).collect();
            let solved = solved?;
            let least: Vec<i64> = (0..basis.len())
                .map(|i| solved.iter().map(|e| e[i]).min().unwrap_or(0))
                .collect();
            let terms = f.0.iter().zip(&solved).map(|((m, c), exponents)| {
                let powers = (0..basis.len())
                    .map(|i| (functions.len() + i, (exponents[i] - least[i]) as u32));
                (
                    m.rename(|x| index[x]).times(&Monomial::new(powers)),
                    c.clone(),
                )
            });
            equations.push(Poly::new(k, terms));
        }
        functions.extend(basis.degrees.into_iter().map(|exponents| Function {
            kind: Kind::Torus,
            numerator: Poly::monomial(k, Monomial::one()),
            exponents,
            multiplicity: 0,
            is_inverted: true,
        }));
        Some((functions, equations))
    }
}

/// A monomial to divide each equation by. Equations that are linked by shared monomials get the
/// same one, so that they are all linear in the quotients.
fn common_denominators<'e, E: Clone>(
    equations: &'e [Poly<E>],
    leads: &[Monomial],
) -> Vec<&'e Monomial> {
    let mut containing: FxHashMap<&Monomial, Vec<usize>> = FxHashMap::default();
    for (index, f) in equations.iter().enumerate() {
        f.monomials()
            .for_each(|m| containing.entry(m).or_default().push(index));
    }
    let (mut bases, leads) = (vec![None; equations.len()], FxHashSet::from_iter(leads));
    for f in equations {
        let Some(base) = f.monomials().find(|m| !leads.contains(m)) else {
            continue;
        };
        let mut open = vec![base];
        while let Some(m) = open.pop() {
            for index in containing.remove(m).unwrap_or_default() {
                if bases[index].is_none() {
                    bases[index] = Some(base);
                    open.extend(equations[index].monomials());
                }
            }
        }
    }
    let or_first = |(base, f): (Option<_>, &'e Poly<E>)| base.unwrap_or(&f.0[0].0);
    bases.into_iter().zip(equations).map(or_first).collect()
}

/// The reduced product of the numerators, for monomials in the coordinates.
pub type Products<E> = FxHashMap<Monomial, Poly<E>>;

/// Monomials in the coordinates as elements of the ring, over one common Laurent monomial.
pub struct Evaluator<'a, E> {
    functions: &'a [Function<E>],
    torus: &'a [usize],
    /// The exponents of that Laurent monomial.
    pub least: Vec<i64>,
}

impl<'a, E: Clone> Evaluator<'a, E> {
    pub fn new<'m>(
        functions: &'a [Function<E>],
        torus: &'a [usize],
        monomials: impl Iterator<Item = &'m Monomial>,
    ) -> Self {
        let mut evaluator = Evaluator {
            functions,
            torus,
            least: vec![i64::MAX; torus.len()],
        };
        for m in monomials {
            for (i, e) in evaluator.exponents(m).into_iter().enumerate() {
                evaluator.least[i] = evaluator.least[i].min(e);
            }
        }
        evaluator
    }

    fn exponents(&self, m: &Monomial) -> Vec<i64> {
        let exponent = |i: usize| {
            m.iter()
                .map(|(y, e)| i64::from(e) * self.functions[y].exponents[i])
                .sum()
        };
        (0..self.torus.len()).map(exponent).collect()
    }

    /// The part of the value of m that is in the variables of the torus.
    fn cleared(&self, m: &Monomial) -> Monomial {
        let exponents = self.exponents(m).into_iter().zip(&self.least);
        let cleared = exponents.map(|(e, least)| (e - least) as u32);
        Monomial::new(self.torus.iter().copied().zip(cleared))
    }

    /// How many reductions that part calls for.
    pub fn reach<K: Fibre>(&self, charter: &Charter<K>, m: &Monomial) -> u64 {
        let leading = |x: usize| charter.regularity.is_leading(x).then_some(x);
        self.cleared(m).rename(leading).total_degree()
    }

    fn product<K: Fibre<E = E>>(
        &self,
        charter: &mut Charter<K>,
        known: &mut Products<E>,
        m: &Monomial,
    ) -> Poly<E> {
        let basis = &charter.ring.basis;
        let shortest = m
            .support()
            .min_by_key(|&y| self.functions[y].numerator.0.len());
        let Some(y) = shortest else {
            return Poly::monomial(&basis.k, Monomial::one());
        };
        if !known.contains_key(m) {
            let rest = self.product(charter, known, &m.over(&Monomial::variable(y)));
            let factors = (&rest, &self.functions[y].numerator);
            known.insert(m.clone(), charter.reducer.sum_of_products(basis, [factors]));
        }
        known[m].clone()
    }

    pub fn value<K: Fibre<E = E>>(
        &self,
        charter: &mut Charter<K>,
        known: &mut Products<E>,
        m: &Monomial,
    ) -> Poly<E> {
        let has_numerator = |y: usize| (self.functions[y].kind != Kind::Torus).then_some(y);
        let product = self.product(charter, known, &m.rename(has_numerator));
        let cleared = self.cleared(m);
        // A variable that divides no leader calls for no reduction.
        let leading = cleared.rename(|x| charter.regularity.is_leading(x).then_some(x));
        let product = match leading.is_one() {
            true => product,
            false => charter
                .reducer
                .multiple(&charter.ring.basis, &leading, &product),
        };
        product.shifted(&cleared.over(&leading))
    }
}
