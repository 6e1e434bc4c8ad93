//! The ring as JSON, with each polynomial both as text and as terms.

use crate::algebra::lattice::Grading;
use crate::output::grading::{degree_of, rank};
use crate::output::history::History;
use crate::output::names::notation;
use crate::output::validity::conditions;
use crate::text::unicode_escaped;
use coxcheck::format::{Certificate, Polynomial, Term};
use serde_json::{Value, json};

fn terms(f: &Polynomial) -> Vec<Value> {
    let term = |Term(generators, parameters, integer): &Term| {
        let coefficient = integer.0.to_string();
        json!({"coefficient": coefficient, "parameters": parameters, "generators": generators})
    };
    f.0.iter().map(term).collect()
}

pub fn document(certificate: &Certificate) -> String {
    let (statement, notation) = (&certificate.statement, notation(certificate));
    let (ring, grading) = (
        &statement.ring,
        Grading::from_format(&statement.ring.grading),
    );
    let conditions = conditions(statement, &notation).map_or(json!("general"), Value::from);
    let anticanonical = History::replay(certificate).anticanonical();
    let relations =
        |value: &dyn Fn(&Polynomial) -> Value| ring.relations.iter().map(value).collect();
    let fields = [
        ("title", json!(certificate.title)),
        ("digest", json!(statement.digest())),
        ("job_digest", json!(statement.job.digest())),
        ("dimension", json!(statement.dimension)),
        (
            "class_group",
            json!({"rank": rank(&ring.grading), "torsion": ring.grading.torsion}),
        ),
        ("parameters", json!(notation.parameters)),
        ("conditions", conditions),
        ("generators", json!(ring.generators)),
        ("generator_degrees", json!(ring.grading.degrees)),
        ("relations", relations(&|f| json!(notation.numerator(f)))),
        (
            "relation_degrees",
            relations(&|f| json!(degree_of(&grading, f))),
        ),
        ("relation_terms", relations(&|f| json!(terms(f)))),
        ("derived", json!({"anticanonical_class": anticanonical})),
    ];
    let lines =
        fields.map(|(key, value): (&str, Value)| unicode_escaped(&format!("  \"{key}\": {value}")));
    format!("{{\n{}\n}}\n", lines.join(",\n"))
}
