//! A verified statement, in words.

use crate::format::{Ambient, Centre, Certificate, Form, Grading, Locus, Operation};
use crate::format::{Polynomial, Powers, Statement, Term};
use std::fmt::{self, Display, Formatter};

/// A statement whose proof has been verified.
#[derive(Debug)]
pub struct Theorem {
    title: String,
    statement: Statement,
    cited: Vec<&'static str>,
}

impl Theorem {
    pub(crate) fn new(certificate: Certificate, cited: Vec<&'static str>) -> Theorem {
        Theorem {
            title: certificate.title,
            statement: certificate.statement,
            cited,
        }
    }

    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// The file's label. It is not verified, and may hold any text.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The SHA-256 of the statement.
    pub fn digest(&self) -> String {
        self.statement.digest()
    }

    /// The SHA-256 of the job alone.
    pub fn job_digest(&self) -> String {
        self.statement.job.digest()
    }

    /// The published theorems that the proof relies on.
    pub fn cited(&self) -> &[&'static str] {
        &self.cited
    }

    /// The polynomials that must not vanish, or `None` if the theorem is for general values.
    pub fn conditions(&self) -> Option<Vec<String>> {
        let conditions = self.statement.conditions.as_ref()?;
        Some(conditions.iter().map(|f| self.polynomial(f, &[])).collect())
    }

    /// The degree of each relation.
    pub fn relation_degrees(&self) -> Vec<Vec<i128>> {
        let Grading { degrees, torsion } = &self.statement.ring.grading;
        let rank = degrees[0].len() - torsion.len();
        let coordinate = |m: &Powers, i: usize| {
            let part = |&(x, e): &(u32, u32)| i128::from(degrees[x as usize][i]) * i128::from(e);
            let sum: i128 = m.iter().map(part).sum();
            let order = i.checked_sub(rank).map(|t| i128::from(torsion[t]));
            order.map_or(sum, |order| sum % order)
        };
        let width = degrees[0].len();
        let degree = |f: &Polynomial| (0..width).map(|i| coordinate(&f.0[0].0, i)).collect();
        self.statement.ring.relations.iter().map(degree).collect()
    }

    /// The coefficients of general forms are c[1], c[2], ..., which no name can imitate.
    fn parameter(&self, index: usize) -> String {
        let given = &self.statement.job.parameters;
        let coefficient = || format!("c[{}]", index + 1 - given.len());
        given.get(index).cloned().unwrap_or_else(coefficient)
    }

    fn sum(&self, terms: &[Term], names: &[String]) -> String {
        let power = |name: String, e: u32| if e == 1 { name } else { format!("{name}^{e}") };
        let terms = terms.iter().map(|Term(m, n, c)| {
            let mut factors = vec![c.0.magnitude().to_string()];
            factors.extend(n.iter().map(|&(a, e)| power(self.parameter(a as usize), e)));
            factors.extend(m.iter().map(|&(x, e)| power(names[x as usize].clone(), e)));
            let sign = if c.0 < 0.into() { "-" } else { "+" };
            let first = usize::from(factors.len() > 1 && factors[0] == "1");
            format!("{sign} {}", factors[first..].join("*"))
        });
        match terms.collect::<Vec<_>>().join(" ").split_at_checked(2) {
            Some(("- ", rest)) => format!("-{rest}"),
            Some((_, rest)) => rest.into(),
            None => "0".into(),
        }
    }

    fn polynomial(&self, f: &Polynomial, names: &[String]) -> String {
        match &f.1[..] {
            [] => self.sum(&f.0, names),
            below => format!("({})/({})", self.sum(&f.0, names), self.sum(below, names)),
        }
    }

    fn polynomials(&self, items: &[Polynomial], names: &[String]) -> String {
        list(items.iter().map(|f| self.polynomial(f, names)))
    }

    fn loci(&self, loci: &[Locus], names: &[String]) -> String {
        list(loci.iter().map(|locus| match locus {
            Locus::Equation(f) => self.polynomial(f, names),
            Locus::Strict(items) => format!("strict({})", self.polynomials(items, names)),
        }))
    }

    fn forms(&self, out: &mut Formatter, forms: &[Form], names: &mut Vec<String>) -> fmt::Result {
        for form in forms {
            let earlier = names.iter().filter(|name| name.ends_with(']')).count();
            let name = format!("F[{}]", earlier + 1);
            let degree = match form {
                Form::Degree(degree) => format!("degree ({})", list(degree)),
                Form::Like(f) => format!("the degree of {}", self.polynomial(f, names)),
            };
            writeln!(out, "  Let {name} be a general form of {degree}.")?;
            names.push(name);
        }
        Ok(())
    }

    fn start(&self, out: &mut Formatter, names: &mut Vec<String>) -> fmt::Result {
        let start = &self.statement.job.start;
        self.forms(out, &start.forms, names)?;
        let variables = list(&start.variables);
        write!(out, "  Start with the variety of K[{variables}]")?;
        if !start.relations.is_empty() {
            write!(out, "/({})", self.polynomials(&start.relations, names))?;
        }
        let ambient = match &start.ambient {
            Ambient::Degrees { grading, ample } => {
                let degrees = list(grading.degrees.iter().map(|d| format!("({})", list(d))));
                let (group, ample) = (group(grading), list(ample));
                format!("with degrees {degrees} in {group} and ample class ({ample})")
            }
            Ambient::Fan { rays, cones } => {
                let cone = |cone: &Vec<u32>| list(cone.iter().map(|&x| &names[x as usize]));
                let cones = list(cones.iter().map(|c| format!("{{{}}}", cone(c))));
                format!("in the fan with P = {rays:?} and cones {cones}")
            }
        };
        writeln!(out, ",\n    {ambient}.")
    }

    fn operation(&self, operation: &Operation, names: &[String]) -> String {
        let one = |f| self.polynomial(f, names);
        let many = |items| self.polynomials(items, names);
        match operation {
            Operation::Blowup { name, centre } => {
                let centre = match centre {
                    Centre::Point(point) => format!("the point [{}]", many(point)),
                    Centre::Equations(loci) => format!("V({})", self.loci(loci, names)),
                };
                format!("Blow up {centre}, with exceptional divisor {name}")
            }
            Operation::Section { equations } => format!("Cut by {}", many(equations)),
            Operation::Cover {
                name,
                order,
                branch,
                degree,
            } => {
                let clause = |d| format!(", with {name} of degree ({})", list(d));
                let degree = degree.as_ref().map(clause).unwrap_or_default();
                format!("Take the cover {name}^{order} = {}{degree}", one(branch))
            }
            Operation::Stretch { name, equation } => format!("Let {name} = {}", one(equation)),
            Operation::Modify {
                name,
                divisors,
                weights,
                denominator,
            } => {
                let (divisors, weights) = (self.loci(divisors, names), list(weights));
                let centre = format!("({divisors}) with weights ({weights})/{denominator}");
                format!("Blow up {centre}, with exceptional divisor {name}")
            }
            Operation::Contract { divisors, ample } => {
                let clause = |f| format!(", so that {} is ample", one(f));
                let model = ample.as_ref().map(clause).unwrap_or_default();
                format!("Contract {}{model}", self.loci(divisors, names))
            }
        }
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

fn group(grading: &Grading) -> String {
    let torsion = String::from_iter(grading.torsion.iter().map(|n| format!(" + Z/{n}")));
    match grading.degrees[0].len() - grading.torsion.len() {
        1 => format!("Z{torsion}"),
        rank => format!("Z^{rank}{torsion}"),
    }
}

impl Display for Theorem {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let (job, ring) = (&self.statement.job, &self.statement.ring);
        writeln!(out, "Label (not verified): {:?}", self.title)?;
        out.write_str("Theorem. Let K be an algebraically closed field of characteristic 0.\n")?;
        if !job.parameters.is_empty() {
            let values = match self.conditions() {
                None => "general elements of K".into(),
                Some(none) if none.is_empty() => "any elements of K".into(),
                Some(some) => format!("any elements of K at which none of {} vanishes", list(some)),
            };
            writeln!(out, "Let {} be {values}.", list(&job.parameters))?;
        }
        writeln!(out, "Build X as follows.")?;
        let mut names = job.start.variables.clone();
        self.start(out, &mut names)?;
        for (index, step) in job.steps.iter().enumerate() {
            self.forms(out, &step.forms, &mut names)?;
            let operation = self.operation(&step.operation, &names);
            writeln!(out, "  {}. {operation}.", index + 1)?;
            names.extend(step.operation.name().cloned());
        }
        let (dimension, group) = (self.statement.dimension, group(&ring.grading));
        let variety = format!("a projective variety of dimension {dimension}");
        writeln!(out, "Then X is {variety}, Cl(X) = {group}, and Cox(X) has")?;
        let generators = format!("these minimal generators, {} in all", ring.generators.len());
        writeln!(out, "{generators}, with their degrees:")?;
        for (name, degree) in ring.generators.iter().zip(&ring.grading.degrees) {
            writeln!(out, "  {name}  ({})", list(degree))?;
        }
        let count = ring.relations.len();
        writeln!(out, "and these minimal relations, {count} in all:")?;
        for relation in &ring.relations {
            writeln!(out, "  {}", self.polynomial(relation, &ring.generators))?;
        }
        if names.iter().any(|name| name.ends_with(']')) {
            writeln!(out, "The c[i] are general, and depend on the forms.")?;
        }
        if let Some(sections) = job.claim.as_ref().and_then(|c| c.sections.as_ref()) {
            let sections = self.loci(sections, &names);
            writeln!(out, "The generators cut out {sections}, in this order.")?;
        } else {
            writeln!(out, "The generators' names are labels only.")?;
        }
        writeln!(out, "The proof relies on these published theorems:")?;
        for theorem in &self.cited {
            writeln!(out, "  - {theorem}")?;
        }
        writeln!(out, "Digest:     {}", self.digest())?;
        write!(out, "Job digest: {}", self.job_digest())
    }
}
