//! What the job's names and polynomials mean on the variety at hand.

use super::state::State;
use crate::algebra::{Exact, Fibre, Monomial, Polynomials, each};
use crate::format::{Centre, Form, Job, Locus, Operation, Polynomial, Statement, Witnessed};
use crate::verdict::{Result, need, require};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Names {
    pub values: Vec<Exact>,
    /// Names with no integral pull-back. Their values lack a root of an exceptional section.
    pub fractional: BTreeSet<usize>,
    /// The polynomials of a `strict`, and their values from before a fractional step. They are
    /// right up to exceptional divisors that are newer than all their names.
    pub kept: Vec<(Vec<Polynomial>, Vec<Exact>)>,
    pub exceptional: Vec<usize>,
    /// Exceptional divisors along which the variety is smooth.
    pub smooth_along: Vec<usize>,
    /// The names that a `point` gives values for. After a contraction there are none.
    pub coordinates: Option<Vec<usize>>,
}

impl Operation {
    pub(crate) fn name(&self) -> Option<&String> {
        match self {
            Operation::Blowup { name, .. }
            | Operation::Cover { name, .. }
            | Operation::Stretch { name, .. }
            | Operation::Modify { name, .. } => Some(name),
            Operation::Section { .. } | Operation::Contract { .. } => None,
        }
    }
}

/// Names are plain and distinct, so that the printed theorem has one reading.
pub fn check_spelling(statement: &Statement) -> Result<()> {
    let job = &statement.job;
    let steps = job.steps.iter().filter_map(|step| step.operation.name());
    let given: Vec<&String> = job.start.variables.iter().chain(steps).collect();
    for names in [given, statement.ring.generators.iter().collect()] {
        let mut seen = BTreeSet::new();
        for name in names.into_iter().chain(&job.parameters) {
            let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.len() <= 64;
            require!(is_plain && is_word, "a name is not a plain word");
            require!(seen.insert(name), "a name is used twice");
        }
    }
    Ok(())
}

/// The polynomials of each `strict` of the job.
fn strict_loci(job: &Job) -> impl Iterator<Item = &Vec<Polynomial>> {
    let in_steps = job.steps.iter().flat_map(|step| match &step.operation {
        Operation::Blowup {
            centre: Centre::Equations(loci),
            ..
        } => &loci[..],
        Operation::Contract { divisors, .. } | Operation::Modify { divisors, .. } => divisors,
        _ => &[],
    });
    let in_claim = job.claim.iter().flat_map(|c| c.sections.iter().flatten());
    in_steps.chain(in_claim).filter_map(|locus| match locus {
        Locus::Strict(polynomials) => Some(polynomials),
        Locus::Equation(_) => None,
    })
}

fn names_in(f: &Polynomial) -> impl Iterator<Item = usize> {
    let powers = f.0.iter().flat_map(|term| &term.0);
    powers.map(|&(x, _)| x as usize)
}

impl<F: Fibre> State<'_, F> {
    /// Reads a polynomial of the job, which has only the job's own parameters.
    pub fn read_from_job(&self, f: &Polynomial, variables: usize) -> Result<Exact> {
        let c = self.context;
        c.base.read(f, variables, self.job.parameters.len())?;
        c.read(f, variables)
    }

    /// The section that a polynomial in the names stands for.
    pub fn value(&self, f: &Polynomial) -> Result<Exact> {
        let is_integral = names_in(f).all(|name| !self.names.fractional.contains(&name));
        require!(is_integral, "a name has no integral pull-back");
        let f = self.read_from_job(f, self.names.values.len())?;
        let value = self.context.base.substitute(&f, &self.names.values)?;
        self.ring.degree(&value)?;
        Ok(value)
    }

    /// Generators of a locus before its saturation, and the variables by which it is saturated.
    pub fn locus(&self, locus: &Locus) -> Result<(Vec<Exact>, BTreeSet<usize>)> {
        let polynomials = match locus {
            Locus::Equation(f) => return Ok((vec![self.value(f)?], BTreeSet::new())),
            Locus::Strict(polynomials) => polynomials,
        };
        self.context.budget.spend(100 * self.names.kept.len())?;
        let newest = polynomials.iter().flat_map(names_in).max();
        let is_newer = |name: &&usize| Some(**name) > newest;
        let values = match self.names.kept.iter().find(|(key, _)| key == polynomials) {
            Some((_, values)) => values.clone(),
            None => each(polynomials, |f| self.value(f))?,
        };
        let mut saturating = BTreeSet::new();
        for &name in self.names.exceptional.iter().filter(is_newer) {
            let monomial = self.monomial(&self.names.values[name])?;
            saturating.extend(need(monomial, "an exceptional divisor is no monomial")?.support());
        }
        Ok((values, saturating))
    }

    /// The monomial of f, if f is exactly a monomial times a coefficient that is never zero.
    pub fn monomial(&self, f: &Exact) -> Result<Option<Monomial>> {
        let monomial = self.context.fibre.as_monomial(&self.context.restrict(f)?)?;
        Ok(monomial.filter(|_| f.len() == 1))
    }

    /// Checks that a locus is g up to saturation. Returns the variables that saturate it.
    pub fn divides(&self, locus: &Locus, g: &Exact, proof: &Witnessed) -> Result<BTreeSet<usize>> {
        let Witnessed(factor, cofactors) = proof;
        let (c, (values, saturating)) = (self.context, self.locus(locus)?);
        require!(values.len() == 1, "a divisor has not exactly one equation");
        let factor = c.read(factor, self.ring.len())?;
        let monomial = self.monomial(&factor)?;
        let is_exceptional = monomial.is_some_and(|m| m.support().all(|y| saturating.contains(&y)));
        require!(is_exceptional, "a divisor's factor is not exceptional");
        let agrees = self.are_equal(&values[0], &c.base.product(&factor, g)?, cofactors)?;
        require!(agrees, "a divisor is not that of its variable");
        Ok(saturating)
    }

    /// Checks that a locus is the divisor of the K-prime variable x.
    pub fn is_divisor_of(&self, locus: &Locus, x: usize, proof: &Witnessed) -> Result<()> {
        let saturating = self.divides(locus, &self.context.base.variable(x), proof)?;
        require!(!saturating.contains(&x), "a divisor is saturated away");
        Ok(())
    }

    /// Names each general form, with a new parameter for each monomial of its degree.
    pub fn name_forms(&mut self, forms: &[Form]) -> Result<()> {
        let c = self.context;
        for form in forms {
            let degree = match form {
                Form::Degree(degree) => self.job_class(degree)?,
                Form::Like(f) => self.ring.nonzero_degree(&self.value(f)?)?,
            };
            let first = c.parameters.get();
            let most = c.residues.values.len() - first;
            let monomials = self.ring.monomials(&self.positive, &degree, most)?;
            let fits = monomials.len() <= most;
            require!(fits, "a coefficient of a general form has no value");
            c.parameters.set(first + monomials.len());
            let coefficients = (first..).map(|index| c.base.parameter(index));
            let form = c.base.sum(monomials.into_iter().zip(coefficients))?;
            self.names.values.push(form);
        }
        Ok(())
    }

    pub fn job_class(&self, class: &[i32]) -> Result<Vec<i128>> {
        require!(self.has_job_basis, "the job gives a degree but no basis");
        self.ring.read_class(class)
    }

    pub fn stretch(&mut self, equation: &Polynomial) -> Result<()> {
        self.names.values.push(self.value(equation)?);
        Ok(())
    }

    /// Evaluates what a later `strict` will need, while the names so far are still integral.
    pub fn keep_strict_loci(&mut self) -> Result<()> {
        let count = self.names.values.len();
        for polynomials in strict_loci(self.job) {
            let mut names = polynomials.iter().flat_map(names_in);
            if names.all(|name| name < count && !self.names.fractional.contains(&name)) {
                let values = each(polynomials, |f| self.value(f))?;
                self.names.kept.push((polynomials.clone(), values));
            }
        }
        Ok(())
    }

    /// Carries every name to a new ring. `map` also says whether the image is integral.
    pub fn carry_names(&mut self, map: impl Fn(&Exact) -> Result<(Exact, bool)>) -> Result<()> {
        for (name, value) in self.names.values.iter_mut().enumerate() {
            let (image, is_integral) = map(value)?;
            *value = image;
            self.names.fractional.extend((!is_integral).then_some(name));
        }
        for value in self.names.kept.iter_mut().flat_map(|(_, values)| values) {
            *value = map(value)?.0;
        }
        Ok(())
    }
}
