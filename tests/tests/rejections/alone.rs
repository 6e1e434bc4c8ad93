//! Each condition has a case that is rejected for it alone: the case verifies once it is waived.

use crate::{cases, table::Case};
use std::collections::BTreeSet;

/// The conditions that no certificate can fail alone, each with the reason after the colon.
const NEVER_ALONE: &str = "\
-K may have no Cartier multiple: it supplies the atlas
a cofactor has no relation: it supplies the relation
a cut cites no equation: it supplies the equation
a denominator is not a unit: it supplies the inverse
a denominator vanishes modulo the prime: it supplies the inverse on the fibre
a general ring cites no relation: it supplies the relation
a line cites a later element: it keeps an index in range
a line cites no input: it supplies the input
a line divides no element: it supplies the element
a member's centre is a strict transform: it supplies the equation
a minor has an unknown row: it supplies the row
a polynomial that needs a degree is zero: it supplies the degree
a ring is zero: it supplies the dimension
a saturation cites no factor: it supplies the factor
a section has no equation: the first equation supplies the ample degree
a solution has no coordinate: it supplies the number of unsolved coordinates
a strict divisor has no proof: it supplies the proof
a strict transform has no proof: it supplies the proof
an exceptional divisor is no monomial: it supplies the variables that saturate
bytes follow the certificate: such bytes are not canonical either
no face is good: then each variable divides every good face, and a ring with none has no grading
no forms are shown to be allowed: it supplies the minors
no rule gives a stated property: it supplies the value
no rule takes this step for every form: it supplies the rule
smoothness is not decided: it supplies the singular point
the centre and its proof do not match: it supplies the proof of that kind of centre
the centre may be singular: it supplies the minors
the fan and its proof do not match: it supplies the grading
the file declares no format: it supplies the version
the file ends too early: it keeps an index in range
the file is not a certificate: it supplies the certificate
the file is not plain CBOR: such bytes are not canonical either
the forms and their proof do not match: it supplies the stages
the job's coordinates may name no point: it supplies the names of the coordinates
the model has no ample class: it supplies the class
the rule is not that of its step: it supplies the proof of that kind of step
the variety may be singular along the centre: it supplies the minors";

#[test]
fn every_condition_stands_alone() {
    let conditions = BTreeSet::from_iter(cases().filter_map(Case::condition));
    let condition = |line: &'static str| line.split_once(": ").expect("a reason").0;
    let listed = BTreeSet::from_iter(NEVER_ALONE.lines().map(condition));
    let unknown = listed.difference(&conditions);
    let mut faults = Vec::from_iter(unknown.map(|c| format!("{c:?} is listed, but no condition")));
    for condition in conditions {
        let own = cases().filter(|case| case.condition() == Some(condition));
        let obstacle =
            |case: &Case| Some(format!("\n  {}: {}", case.source, case.next_obstacle()?));
        let obstacles: Option<String> = own.map(obstacle).collect();
        match (obstacles, listed.contains(condition)) {
            (Some(next), false) => faults.push(format!("{condition:?} is never alone:{next}")),
            (None, true) => faults.push(format!("{condition:?} is listed, but stands alone")),
            _ => {}
        }
    }
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}
