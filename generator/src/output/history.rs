//! Follows the ample class, the anticanonical class and the intersection form through a proof.
//!
//! The checker verifies the steps, and keeps the same ample class. The rest is only derived.

use super::components::Components;
use super::grading::{Class, degree_of};
use super::intersection::IntersectionForm;
use crate::algebra::lattice::Grading;
use crate::algebra::monomial::Monomial;
use crate::failure::{Failure, Result};
use crate::job::given_name;
use coxcheck::format::{Ambient, BlowupProof, Certificate, ContractProof, Flatness, Form, Model};
use coxcheck::format::{Operation, Polynomial, Presentation, Rule, Witnessed};
use num_rational::BigRational;

/// The classes on the variety at hand. `None` stands for what is not known.
pub struct History<'a> {
    certificate: &'a Certificate,
    grading: Grading,
    /// The class of each of the job's names.
    names: Vec<Option<Class>>,
    /// w0 + e1 w1 + e2 w2 + ... is ample for 1 >> e1 >> e2 >> ... > 0.
    flag: Option<Vec<Class>>,
    anticanonical: Option<Class>,
    form: Option<IntersectionForm>,
}

fn widened(class: &[i32]) -> Class {
    class.iter().map(|&a| a.into()).collect()
}

/// The codimension of a centre: the number of normal coordinates in the chart of the blow-up.
fn codimension(proof: &BlowupProof) -> i64 {
    let (chart, generators) = (&proof.chart, &proof.presentation.generators);
    let vanishes = |&(x, _): &(u32, u32)| generators[x as usize].1 > 0;
    let unsolved = chart.coordinates[..chart.coordinates.len() - chart.solutions.len()].iter();
    unsolved
        .filter(|y| y.numerator.0.iter().any(|term| term.0.iter().any(vanishes)))
        .count() as i64
}

fn relations_of(presentation: &Presentation) -> Vec<&Polynomial> {
    presentation
        .relations
        .iter()
        .map(|Witnessed(f, _)| f)
        .collect()
}

impl<'a> History<'a> {
    /// The certificate must have passed the checker.
    pub fn replay(certificate: &'a Certificate) -> History<'a> {
        let (statement, proof) = (&certificate.statement, &certificate.proof);
        let mut history = History::start(certificate);
        for (step, proof) in statement.job.steps.iter().zip(&proof.steps) {
            history.name_forms(&step.forms);
            history.step(&step.operation, &proof.rule);
        }
        if let Some(claim) = &proof.claim {
            history.present(&claim.presentation);
            history.regrade(Grading::from_format(&statement.ring.grading), &[]);
        }
        history.fill_gaps(&Vec::from_iter(&statement.ring.relations));
        history
    }

    pub fn anticanonical(&self) -> Option<Class> {
        self.anticanonical.clone()
    }

    /// The flag of the ample class, in free coordinates.
    pub fn flag(&self) -> Result<Vec<Class>> {
        let unknown =
            || Failure::Undecided("the ample class cannot be followed through the proof".into());
        let flag = self.flag.as_ref().ok_or_else(unknown)?;
        Ok(flag
            .iter()
            .map(|w| w[..self.grading.rank()].to_vec())
            .collect())
    }

    /// On a surface, the intersection numbers of the generators and then of these classes.
    pub fn intersection_numbers(&self, classes: &[Class]) -> Option<Vec<Vec<BigRational>>> {
        let classes = [&self.grading.degrees, classes].concat();
        self.form.as_ref()?.numbers(&classes, self.grading.rank())
    }

    /// The number of (-1)-curves, if the variety is a surface with the invariants of a smooth
    /// rational one: integral intersection numbers, and K^2 equal to 10 less the rank.
    pub fn minus_one_curves(&self) -> Option<usize> {
        let (numbers, rank) = (
            self.intersection_numbers(&[self.anticanonical()?])?,
            self.grading.rank(),
        );
        let squares: Vec<_> = (0..numbers.len()).map(|i| &numbers[i][i]).collect();
        let (square, generators) = squares.split_last()?;
        let is = |a: &BigRational, n: i64| *a == BigRational::from_integer(n.into());
        let is_integral = numbers.iter().flatten().all(BigRational::is_integer);
        let is_smooth =
            is_integral && self.grading.torsion.is_empty() && is(square, 10 - rank as i64);
        is_smooth.then(|| generators.iter().filter(|square| is(square, -1)).count())
    }

    fn start(certificate: &'a Certificate) -> History<'a> {
        let (start, proof) = (&certificate.statement.job.start, &certificate.proof.start);
        let (grading, ample) = match (&start.ambient, &proof.fan) {
            (Ambient::Degrees { grading, ample }, _) => (grading, ample),
            (_, Some(fan)) => (&fan.grading, &fan.ample),
            (_, None) => unreachable!("the checker asks for the proof of a fan"),
        };
        let grading = Grading::from_format(grading);
        let mut history = History {
            certificate,
            names: grading.degrees.iter().cloned().map(Some).collect(),
            flag: Some(vec![
                [widened(ample), vec![0; grading.torsion.len()]].concat(),
            ]),
            anticanonical: None,
            form: None,
            grading,
        };
        history.name_forms(&start.forms);
        if let Flatness::Regular(_) = proof.flatness {
            history.anticanonical = Some(history.sum_of_degrees());
            history.cut(&start.relations);
        }
        if let Some(compression) = &proof.compression {
            history.present(compression);
            history.fill_gaps_in_dimension(&relations_of(compression), history.start_dimension());
        } else if start.forms.is_empty() {
            history.fill_gaps_in_dimension(
                &Vec::from_iter(&start.relations),
                history.start_dimension(),
            );
        }
        history
    }

    /// The dimension before the first section.
    fn start_dimension(&self) -> usize {
        let statement = &self.certificate.statement;
        let cuts = statement
            .job
            .steps
            .iter()
            .map(|step| match &step.operation {
                Operation::Section { equations } => equations.len(),
                _ => 0,
            });
        statement.dimension as usize + cuts.sum::<usize>()
    }

    fn step(&mut self, operation: &Operation, rule: &Rule) {
        let mut named = None;
        match (operation, rule) {
            (_, Rule::Blowup(proof)) => {
                let exceptional = self.rees(&proof.presentation, 1);
                self.adjoin_to_anticanonical(1 - codimension(proof), Some(exceptional.clone()));
                self.form
                    .iter_mut()
                    .for_each(|form| form.blow_up(exceptional.clone()));
                named = Some(exceptional);
            }
            (Operation::Section { equations }, Rule::Section(proof)) => {
                self.cut(equations);
                proof.compression.iter().for_each(|p| self.present(p));
            }
            (Operation::Cover { order, .. }, Rule::Cover(proof)) => {
                named = Some(widened(&proof.degree));
                self.adjoin_to_anticanonical(1 - i64::from(*order), named.clone());
                self.grading.degrees.push(widened(&proof.degree));
                proof.compression.iter().for_each(|p| self.present(p));
            }
            (Operation::Stretch { equation, .. }, _) => named = self.class_of(equation),
            (Operation::Modify { denominator, .. }, Rule::Modify(proof)) => {
                // The discrepancy is not known, so the new ring has to tell.
                (self.anticanonical, self.form) = (None, None);
                let exceptional = self.rees(&proof.presentation, (*denominator).into());
                self.names.push(Some(exceptional));
                self.adopt(&proof.model, &[]);
                let last = proof
                    .model
                    .compression
                    .as_ref()
                    .unwrap_or(&proof.presentation);
                if self.start_dimension() == self.certificate.statement.dimension as usize {
                    self.fill_gaps(&relations_of(last));
                }
                return;
            }
            (Operation::Contract { ample, .. }, Rule::Contract(proof)) => {
                self.contract(ample, proof)
            }
            _ => unreachable!("the checker matches each step with its rule"),
        }
        if given_name(operation).is_some() {
            self.names.push(named);
        }
    }

    /// The class of a polynomial in the job's names.
    fn class_of(&self, f: &Polynomial) -> Option<Class> {
        let mut classes = f.0.iter().map(|term| {
            let mut class = vec![0; self.grading.width()];
            for &(name, exponent) in &term.0 {
                let summand = self.names[name as usize].as_ref()?;
                class
                    .iter_mut()
                    .zip(summand)
                    .for_each(|(a, b)| *a += b * i64::from(exponent));
            }
            Some(self.grading.reduce(class))
        });
        let first = classes.next()?;
        first.filter(|first| classes.all(|class| class.as_ref() == Some(first)))
    }

    fn name_forms(&mut self, forms: &[Form]) {
        for form in forms {
            self.names.push(match form {
                Form::Degree(degree) => Some(widened(degree)),
                Form::Like(f) => self.class_of(f),
            });
        }
    }

    fn sum_of_degrees(&self) -> Class {
        self.grading
            .degree(&Monomial::new((0..self.grading.len()).map(|x| (x, 1))))
    }

    fn adjoin_to_anticanonical(&mut self, multiple: i64, class: Option<Class>) {
        let sum = |(w, class): (Class, Class)| {
            w.iter().zip(class).map(|(a, b)| a + multiple * b).collect()
        };
        let anticanonical = self.anticanonical.take().zip(class).map(sum);
        self.anticanonical = anticanonical.map(|w| self.grading.reduce(w));
    }

    /// The adjunction formula.
    fn cut(&mut self, equations: &[Polynomial]) {
        for f in equations {
            self.adjoin_to_anticanonical(-1, self.class_of(f));
        }
    }

    fn present(&mut self, presentation: &Presentation) {
        let generators = presentation.generators.iter();
        self.grading.degrees = generators
            .map(|(f, _)| degree_of(&self.grading, f))
            .collect();
    }

    /// Applies a homomorphism of groups to every class.
    fn carry(&mut self, map: impl Fn(&Class) -> Option<Class>) {
        for class in self.names.iter_mut().chain([&mut self.anticanonical]) {
            *class = class.as_ref().and_then(&map);
        }
        self.flag = self
            .flag
            .take()
            .and_then(|flag| flag.iter().map(&map).collect());
        self.form = self.form.take().and_then(|form| form.carried(&map));
    }

    /// Passes to a Rees algebra, whose last variable has degree `order` in the new coordinate.
    /// Returns that degree.
    fn rees(&mut self, presentation: &Presentation, order: i64) -> Class {
        let rank = self.grading.rank();
        let extended =
            |class: &Class, last: i64| [&class[..rank], &[last], &class[rank..]].concat();
        let exceptional = extended(&vec![0; self.grading.width()], order);
        self.present(presentation);
        for (degree, (_, multiplicity)) in self
            .grading
            .degrees
            .iter_mut()
            .zip(&presentation.generators)
        {
            *degree = extended(degree, -i64::from(*multiplicity));
        }
        self.grading.degrees.push(exceptional.clone());
        self.carry(|class| Some(extended(class, 0)));
        if let Some(flag) = &mut self.flag {
            // These multiples lie in the group that the degrees generate.
            flag.iter_mut().flatten().for_each(|a| *a *= order);
            flag.push(exceptional.iter().map(|a| -a).collect());
        }
        exceptional
    }

    /// Takes a new grading, which has no degrees for the `contracted` variables.
    fn regrade(&mut self, new: Grading, contracted: &[usize]) {
        if new == self.grading {
            return;
        }
        let variables: Vec<usize> = (0..self.grading.len()).collect();
        let solver = self.grading.solver(&variables);
        self.carry(|class| {
            let combination = solver.solve(class)?.into_iter().enumerate();
            let kept = combination.filter(|(x, _)| !contracted.contains(x));
            let mut image = vec![0_i64; new.width()];
            for ((_, multiple), degree) in kept.zip(&new.degrees) {
                for (a, b) in image.iter_mut().zip(degree) {
                    *a = a.checked_add(multiple * b)?;
                }
            }
            Some(new.reduce(image))
        });
        self.grading = new;
    }

    fn adopt(&mut self, model: &Model, contracted: &[usize]) {
        self.regrade(Grading::from_format(&model.grading), contracted);
        model.compression.iter().for_each(|p| self.present(p));
    }

    /// The canonical class and the dual of the intersection form both push forward.
    fn contract(&mut self, given: &Option<Polynomial>, proof: &ContractProof) {
        let zeros = vec![0; self.grading.torsion.len()];
        let ample = match given {
            Some(f) => self.class_of(f),
            None => proof.ample.as_ref().map(|w| [widened(w), zeros].concat()),
        };
        self.flag = ample.map(|w| vec![w]);
        let contracted: Vec<usize> = proof
            .divisors
            .iter()
            .map(|divisor| divisor.0 as usize)
            .collect();
        self.adopt(&proof.model, &contracted);
    }

    fn fill_gaps(&mut self, relations: &[&Polynomial]) {
        self.fill_gaps_in_dimension(relations, self.certificate.statement.dimension as usize);
    }

    /// Reads off the ring at hand what the steps have left unknown.
    fn fill_gaps_in_dimension(&mut self, relations: &[&Polynomial], dimension: usize) {
        let codimension = self.grading.len() - self.grading.rank() - dimension;
        if self.anticanonical.is_none() && relations.len() == codimension {
            self.anticanonical = Some(self.sum_of_degrees());
            for f in relations {
                self.adjoin_to_anticanonical(-1, Some(degree_of(&self.grading, f)));
            }
        }
        let wants_class = self.anticanonical.is_none() && self.grading.torsion.is_empty();
        let wants_form = self.form.is_none() && dimension == 2;
        if !wants_class && !wants_form {
            return;
        }
        let proof = &self.certificate.proof;
        let Some(components) = Components::of(proof, &self.grading, relations, codimension) else {
            return;
        };
        if wants_class {
            self.anticanonical = components.anticanonical();
        }
        if wants_form {
            self.form = self
                .flag()
                .ok()
                .and_then(|flag| IntersectionForm::of(&components, &flag));
        }
    }
}
