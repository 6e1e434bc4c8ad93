//! What the job's names and polynomials mean on the variety at hand.

use super::context::Context;
use super::facts::lift::Lifter;
use super::variety::{Variety, show, widen};
use crate::algebra::exact::ExactPoly;
use crate::algebra::field::Exact;
use crate::algebra::fraction::Fraction;
use crate::algebra::groebner::Reducer;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse, undecided};
use coxcheck::format::{Centre, Form, Job, Locus, Operation, Polynomial, Witnessed};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Names {
    pub spellings: Vec<String>,
    pub values: Vec<ExactPoly>,
    /// Names with no integral pull-back.
    pub fractional: Vec<usize>,
    /// The polynomials of a `strict`, and their values from before a fractional step.
    pub kept: Vec<(Vec<Polynomial>, Vec<ExactPoly>)>,
    pub exceptional: Vec<usize>,
    /// Exceptional divisors along which the variety is smooth.
    pub smooth_along: Vec<usize>,
    /// The names that a `point` gives values for, and each generator as a polynomial in them
    /// where all exceptional sections are 1. After a contraction there are none.
    pub coordinates: Option<(Vec<usize>, Vec<ExactPoly>)>,
    /// The job's parameters, and the coefficients of its general forms so far.
    pub parameters: usize,
}

fn names_in(f: &Polynomial) -> impl Iterator<Item = usize> {
    f.0.iter()
        .flat_map(|term| &term.0)
        .map(|&(x, _)| x as usize)
}

/// Every monomial of a degree, in increasing order, unless there are more than `most`.
pub fn monomials_of_degree(
    grading: &Grading,
    weights: &[u64],
    weight: i64,
    degree: &[i64],
    most: usize,
) -> Option<Vec<Monomial>> {
    struct Walk<'a> {
        grading: &'a Grading,
        weights: &'a [u64],
        barren: FxHashSet<(usize, Vec<i64>)>,
        found: Vec<Monomial>,
        most: usize,
    }
    impl Walk<'_> {
        fn visit(&mut self, x: usize, m: Monomial, weight: i64, rest: Vec<i64>) {
            let before = self.found.len();
            if weight == 0 && rest.iter().all(|&r| r == 0) {
                self.found.push(m);
            } else if weight > 0
                && x < self.weights.len()
                && before <= self.most
                && !self.barren.contains(&(x, rest.clone()))
            {
                for e in 0..=weight / self.weights[x] as i64 {
                    let less = rest
                        .iter()
                        .zip(&self.grading.degrees[x])
                        .map(|(r, d)| r - e * d);
                    let m = m.times(&Monomial::new([(x, e as u32)]));
                    self.visit(
                        x + 1,
                        m,
                        weight - e * self.weights[x] as i64,
                        self.grading.reduce(less.collect()),
                    );
                }
                if self.found.len() == before {
                    self.barren.insert((x, rest));
                }
            }
        }
    }
    let mut walk = Walk {
        grading,
        weights,
        barren: FxHashSet::default(),
        found: Vec::new(),
        most,
    };
    walk.visit(0, Monomial::one(), weight, degree.to_vec());
    walk.found.sort();
    (walk.found.len() <= most).then_some(walk.found)
}

impl Variety {
    /// The section that a polynomial in the names stands for.
    pub fn value(&self, c: &Context, f: &Polynomial) -> Result<ExactPoly> {
        if let Some(name) = names_in(f).find(|name| self.names.fractional.contains(name)) {
            let name = &self.names.spellings[name];
            refuse!(
                "{name} has no integral pull-back after a fractional modification; use it only inside strict(...), with names as old"
            );
        }
        let f = ExactPoly::from_format(f);
        c.record(&f);
        let value = f.substitute(&Exact, &self.names.values);
        let mut degrees = value.0.iter().map(|(m, _)| self.grading.degree(m));
        if let Some(first) = degrees.next()
            && let Some(other) = degrees.find(|degree| *degree != first)
        {
            refuse!(
                "it is not homogeneous: it has terms of degree {} and of degree {}",
                show(&first),
                show(&other)
            );
        }
        Ok(value)
    }

    /// The values of a list of polynomials, each of which is called `what` in a message.
    pub fn values(&self, c: &Context, list: &[Polynomial], what: &str) -> Result<Vec<ExactPoly>> {
        let value = |(index, f)| {
            self.value(c, f)
                .map_err(|e| e.at(format!("{what} {}", index + 1)))
        };
        list.iter().enumerate().map(value).collect()
    }

    pub fn nonzero_value(&self, c: &Context, f: &Polynomial, what: &str) -> Result<ExactPoly> {
        match self.value(c, f).map_err(|e| e.at(what))? {
            value if value.is_zero() => refuse!("{what} is zero"),
            value => Ok(value),
        }
    }

    /// Generators of a locus before its saturation, and the variables by which it is saturated.
    pub fn locus(&self, c: &Context, locus: &Locus) -> Result<(Vec<ExactPoly>, Vec<usize>)> {
        let polynomials = match locus {
            Locus::Equation(f) => return Ok((vec![self.value(c, f)?], Vec::new())),
            Locus::Strict(polynomials) => polynomials,
        };
        let values = match self.names.kept.iter().find(|(key, _)| key == polynomials) {
            Some((_, values)) => values.clone(),
            None => polynomials
                .iter()
                .map(|f| self.value(c, f))
                .collect::<Result<_>>()?,
        };
        let newest = polynomials.iter().flat_map(names_in).max();
        let mut saturating = Vec::new();
        for &name in self
            .names
            .exceptional
            .iter()
            .filter(|&&name| Some(name) > newest)
        {
            let [(m, coefficient)] = &self.names.values[name].0[..] else {
                undecided!(
                    "the exceptional divisor {} is no longer a product of generators",
                    self.names.spellings[name]
                );
            };
            c.require_nonzero(coefficient);
            saturating.extend(m.support());
        }
        saturating.sort_unstable();
        saturating.dedup();
        Ok((values, saturating))
    }

    /// The one of these variables whose divisor a locus is, and the evidence.
    pub fn divisor_of(
        &self,
        c: &Context,
        locus: &Locus,
        candidates: &[usize],
    ) -> Result<Option<(usize, Witnessed)>> {
        let (values, saturating) = self.locus(c, locus)?;
        let [f] = &values[..] else {
            refuse!("a divisor has one equation, not {}", values.len());
        };
        if f.is_zero() {
            refuse!("its equation is zero");
        }
        let (k, basis, mut reducer) = (c.fp(), self.basis(c)?, Reducer::default());
        let (remainder, degree) = (reducer.reduce(&basis, &c.residue(f)?), self.degree(f));
        let (solver, lifter) = (
            self.grading.solver(&saturating),
            Lifter::new(c, &self.anchor)?,
        );
        for &x in candidates.iter().filter(|x| !saturating.contains(x)) {
            let rest = degree
                .iter()
                .zip(&self.grading.degrees[x])
                .map(|(a, b)| a - b);
            let exponents = solver.solve(&self.grading.reduce(rest.collect()));
            let Some(exponents) = exponents.filter(|e| e.iter().all(|&e| e >= 0)) else {
                continue;
            };
            let factor = Monomial::new(
                saturating
                    .iter()
                    .zip(exponents)
                    .map(|(&y, e)| (y, e as u32)),
            );
            let product = factor.times(&Monomial::variable(x));
            let other = reducer.multiple(&basis, &product, &Poly::monomial(&k, Monomial::one()));
            let (Some((_, a)), Some((_, b))) = (remainder.0.first(), other.0.first()) else {
                continue;
            };
            if remainder.scaled(&k, b) != other.scaled(&k, a) {
                continue;
            }
            let itself = Monomial::variable(self.len());
            let identity = Poly::new(&k, [(itself.clone(), *b), (product.clone(), k.0 - a)]);
            let images = [&self.anchor.images[..], &[lifter.anchored(f)]].concat();
            let identity = lifter.lift(&identity, &itself, &images)?;
            let scale = -&identity.coefficient(&product).cloned().unwrap_or_default();
            c.require_nonzero(&scale);
            let difference =
                || lifter.anchored(&f.minus(&Exact, &Poly(vec![(product, scale.clone())])));
            let cofactors = lifter.cofactors(difference)?;
            return Ok(Some((
                x,
                Witnessed(c.record(&Poly(vec![(factor, scale)])), cofactors),
            )));
        }
        Ok(None)
    }

    /// A degree that the job gives by its coordinates.
    pub fn job_class(&self, class: &[i32]) -> Result<Vec<i64>> {
        if !self.has_job_basis {
            refuse!(
                "the basis of the class group is no longer the job's, so give a degree by a monomial"
            );
        }
        let class = widen(class);
        if class.len() != self.grading.width() || self.grading.reduce(class.clone()) != class {
            refuse!(
                "the degree {} is not in the class group: it needs {} coordinates, with those of torsion reduced",
                show(&class),
                self.grading.width()
            );
        }
        Ok(class)
    }

    /// Names each general form, with a new parameter for each monomial of its degree.
    pub fn name_forms(&mut self, c: &Context, forms: &[Form]) -> Result<()> {
        for form in forms {
            let degree = match form {
                Form::Degree(degree) => self.job_class(degree)?,
                Form::Like(f) => {
                    self.degree(&self.nonzero_value(c, f, "the monomial in general(...)")?)
                }
            };
            let weight = self.positive.iter().zip(&degree).map(|(a, b)| a * b).sum();
            let most = c.shadow.values.len() - self.names.parameters;
            let Some(monomials) =
                monomials_of_degree(&self.grading, &self.space().weights, weight, &degree, most)
            else {
                undecided!(
                    "the general forms have more than {} coefficients",
                    c.shadow.values.len()
                );
            };
            if monomials.is_empty() {
                refuse!("there is no form of degree {}", show(&degree));
            }
            let coefficients = (self.names.parameters..).map(Fraction::parameter);
            self.names.parameters += monomials.len();
            self.names
                .values
                .push(Poly::new(&Exact, monomials.into_iter().zip(coefficients)));
        }
        Ok(())
    }

    /// Evaluates what a later `strict` will need, while the names so far are still integral.
    pub fn keep_strict_loci(&mut self, c: &Context, job: &Job) -> Result<()> {
        let in_steps = job.steps.iter().flat_map(|step| match &step.operation {
            Operation::Blowup {
                centre: Centre::Equations(loci),
                ..
            } => &loci[..],
            Operation::Contract { divisors, .. } | Operation::Modify { divisors, .. } => divisors,
            _ => &[],
        });
        for locus in in_steps.chain(
            job.claim
                .iter()
                .flat_map(|claim| claim.sections.iter().flatten()),
        ) {
            let is_integral =
                |name| name < self.names.values.len() && !self.names.fractional.contains(&name);
            if let Locus::Strict(polynomials) = locus
                && polynomials.iter().flat_map(names_in).all(is_integral)
            {
                let values = self.values(c, polynomials, "in a later strict(...), polynomial")?;
                self.names.kept.push((polynomials.clone(), values));
            }
        }
        Ok(())
    }

    /// Carries every name to a new ring. `map` also says whether the image is integral.
    pub fn carry_names(&mut self, map: impl Fn(&ExactPoly) -> (ExactPoly, bool)) {
        for (name, value) in self.names.values.iter_mut().enumerate() {
            let (image, is_integral) = map(value);
            *value = image;
            self.names.fractional.extend((!is_integral).then_some(name));
        }
        for value in self.names.kept.iter_mut().flat_map(|(_, values)| values) {
            *value = map(value).0;
        }
    }
}
