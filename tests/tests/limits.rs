//! Numbers in a proof that would overflow, or hold the checker long.

use coxcheck::format::{Certificate, Coordinate, Form, Operation, Step};
use coxtests::{jobs::*, notation::*, parts::*, verdict};

#[track_caller]
fn is_past(job: Job, limit: &str, change: impl Fn(&mut Certificate)) {
    let mut certificate = job.certificate();
    change(&mut certificate);
    let refusal = verdict(&certificate.encode()).unwrap_err();
    let is_past = refusal.condition().is_none() && refusal.to_string().contains(limit);
    assert!(is_past, "{refusal}");
}

/// After the one step, which names a section of the plane, names its square.
fn name_square(c: &mut Certificate) {
    c.statement.job.steps.extend_from_within(..);
    c.proof.steps.extend_from_within(..);
    let (name, equation) = ("B".into(), poly("x3^2"));
    *operation(c, 1) = Operation::Stretch { name, equation };
}

#[test]
fn exponents_are_bounded() {
    let limit = "--max-exponent";
    is_past(plane_cubic(), limit, |c| subscheme(c, 0).power = u32::MAX);
    is_past(space(2), limit, |c| c.proof.start.positive = vec![100_001]);
    is_past(space(2).stretch("general(1)"), limit, |c| {
        c.statement.job.steps[0].forms = vec![Form::Degree(vec![i32::MAX])]
    });
    is_past(space(2).stretch("x0/a0").general(), limit, |c| {
        named(c, 0).1 = poly("a0^60000").0;
        name_square(c);
    });
    is_past(resolved_cone(), limit, |c| *denominator(c, 0) = u32::MAX);
    is_past(quadric(), limit, |c| {
        c.statement.job.start.relations = polys(&["x0^4294967295*x1^4294967295"])
    });
    is_past(two_points().general(), limit, |c| {
        point(c, 1)[1] = poly("a0^4294967295")
    });
}

/// In 32 bits, (x0/x1)^(2^32) would be 1.
#[test]
fn exponents_of_a_chart_do_not_wrap() {
    is_past(space(3).centre(&["x2", "x3"]), "--max-exponent", |c| {
        let ratio = |e: i32| Coordinate {
            numerator: poly("1"),
            exponents: vec![(0, e), (1, -e)],
            regular: None,
        };
        let chart = &mut blowup(c, 0).chart;
        chart.inverted = vec![(0, None), (1, None)];
        chart.coordinates.splice(..0, [ratio(1 << 30), ratio(1)]);
        chart.coordinates.push(ratio(0));
        chart.solutions = vec![(Vec::new(), poly("x0^4"))];
    });
}

#[test]
fn degrees_fit_in_32_bits() {
    is_past(one_point(), "32 bits", |c| {
        blowup(c, 0).presentation.generators[1].1 = u32::MAX
    });
    is_past(torsion(), "32 bits", |c| degrees(c).0.torsion[0] = u32::MAX);
}

#[test]
fn lists_are_bounded() {
    is_past(space(2), "--max-variables", |c| {
        degrees(c).0.degrees = vec![vec![1]; 2_001]
    });
    is_past(space(2), "--max-variables", |c| {
        let forms = vec![Form::Degree(vec![-1]); 2_000];
        let operation = Operation::Section {
            equations: Vec::new(),
        };
        c.statement.job.steps.push(Step { forms, operation });
    });
    is_past(two_points().general(), "--max-variables", |c| {
        c.proof.units = vec![poly("a0"); 2_001]
    });
    is_past(one_point(), "--max-variables", |c| {
        let coordinates = &mut blowup(c, 0).chart.coordinates;
        coordinates.resize(8_004, coordinates[0].clone());
    });
}

#[test]
fn computed_integers_are_bounded() {
    is_past(space(2).stretch("x0"), "--max-digits", |c| {
        *named(c, 0) = poly(&format!("{}*x0", "9".repeat(60_000)));
        name_square(c);
    });
}
