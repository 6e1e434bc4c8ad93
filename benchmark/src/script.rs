//! Writes a job as a Singular script over `rees.lib`. Names become numbers, so no text of the
//! job reaches the script.

use coxcheck::format::{Ambient, Centre, Job, Locus, Operation, Polynomial, Term};

const ENTER: &str = "current = variety[1]; setring current;";

/// The script, if the job is a sequence of blow-ups of a weighted projective space.
pub fn write(job: &Job) -> Option<String> {
    let weights = weights(job)?;
    let field = (0..job.parameters.len()).map(|i| format!(", A{i}"));
    let mut script = format!(
        "LIB \"./rees.lib\";\noption(redSB);\nring field = (0{}), U, dp;\n\
         intvec weights = {};\nlist variety = weightedSpace(field, weights);\n\
         def {ENTER}\n",
        field.collect::<String>(),
        list(&weights, i32::to_string),
    );
    for step in &job.steps {
        let (Operation::Blowup { centre, .. }, []) = (&step.operation, &step.forms[..]) else {
            return None;
        };
        let call = match centre {
            Centre::Point(point) => {
                let point = list(point, polynomial);
                format!("blowUpPoint(variety, weights, ideal({point}))")
            }
            Centre::Equations(loci) => {
                let ideals: Vec<_> = loci.iter().map(|l| locus(l, weights.len())).collect();
                format!("blowUpCentre(variety, {})", ideals.join(" + "))
            }
        };
        script += &format!("variety = {call};\n{ENTER}\n");
    }
    Some(script + "printCounts(variety);\nquit;\n")
}

fn weights(job: &Job) -> Option<Vec<i32>> {
    let Ambient::Degrees { grading, .. } = &job.start.ambient else {
        return None;
    };
    if !job.start.relations.is_empty() || !grading.torsion.is_empty() {
        return None;
    }
    let weight = |degree: &Vec<i32>| match degree[..] {
        [weight] => weight.checked_abs(),
        _ => None,
    };
    grading.degrees.iter().map(weight).collect()
}

fn locus(locus: &Locus, start_variables: usize) -> String {
    match locus {
        Locus::Equation(f) => format!("ideal({})", polynomial(f)),
        Locus::Strict(equations) => {
            let terms = equations.iter().flat_map(|f| &f.0);
            let names = terms
                .flat_map(|term| &term.0)
                .map(|power| power.0 as usize + 1);
            let older = names.max().unwrap_or(0).saturating_sub(start_variables);
            let equations = list(equations, polynomial);
            format!("strictTransform(ideal({equations}), {})", older + 1)
        }
    }
}

fn polynomial(Polynomial(numerator, denominator): &Polynomial) -> String {
    let sum = |terms: &[Term]| terms.iter().map(term).collect::<Vec<_>>().join(" + ");
    match (&numerator[..], &denominator[..]) {
        ([], _) => "0".to_owned(),
        (_, []) => sum(numerator),
        _ => format!("({}) / ({})", sum(numerator), sum(denominator)),
    }
}

fn term(Term(names, parameters, coefficient): &Term) -> String {
    let names = names.iter().map(|(i, e)| format!("*NAMES[{}]^{e}", i + 1));
    let parameters = parameters.iter().map(|(i, e)| format!("*A{i}^{e}"));
    let powers: String = parameters.chain(names).collect();
    format!("number({}){powers}", coefficient.0)
}

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use coxcheck::format::Integer;

    #[test]
    fn a_strict_transform_saturates_by_the_newer_divisors() {
        let strict = |name| {
            let term = Term(vec![(name, 2)], vec![], Integer((-3).into()));
            locus(&Locus::Strict(vec![Polynomial(vec![term], vec![])]), 3)
        };
        let call = |name, first| format!("strictTransform(ideal(number(-3)*{name}^2), {first})");
        assert_eq!(strict(2), call("NAMES[3]", 1));
        assert_eq!(strict(3), call("NAMES[4]", 2));
    }
}
