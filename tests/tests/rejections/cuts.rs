//! Cuts, extensions, and the two arguments of `spec/sections.md`.

use crate::forge_cuts::*;
use crate::prelude::{Table, blank, minors, poly, rederive, rederive_past, solved, vertex};
use crate::prelude::{affine, identity, polys};
use coxcheck::format::v2::*;
use coxtests::jobs::{Job, *};
use std::sync::LazyLock;

pub fn cases(t: &mut Table) {
    listing(t);
    extensions(t);
    general_equations(t);
    lefschetz_systems(t);
}

fn listing(t: &mut Table) {
    let job = weighted(&[1, 1, 1, 1, 2]).section(&["general(5)"]);
    let message = "the cuts do not take each equation once";
    t.rejects_v2(&job, message, |c| equations(c).push(poly("x0")));
    t.rejects_v2(&job, message, |c| cut(c).equations.push(0));
    t.verifies_v2(&job, move_to_start);
    t.rejects_v2(&job, "a cut cites no equation", |c| {
        cut(c).equations.push(1);
        move_to_start(c);
    });
}

const DIVIDES: &str = "an extension's denominator divides a lead";

/// Makes the section x3 = 0 of space adjoin x1 once more, as x4 = u x1 / u.
fn extend(c: &mut Certificate, u: u32) -> &mut Extension {
    let mut plane = identity(3, &[]);
    plane.images.extend([
        Witnessed(poly("0"), vec![(0, poly("-1"))]),
        Witnessed(poly("x1"), vec![(2, poly("-1"))]),
    ]);
    present(c, plane);
    cut(c).extensions = vec![Extension {
        numerator: poly(&format!("x{u}*x1")),
        denominator: u,
        regular: blank(4),
        relations: vec![Witnessed(poly("x4 - x1"), Vec::new())],
        basis: blank(5),
        positive: vec![1],
        conductor: emptiness(4, &[&[1]]),
        face: vertex(0),
    }];
    rederive_past(c, DIVIDES);
    let extension = &mut cut(c).extensions[0];
    extension.basis.lines = vec![Line::Input(0), Line::Input(2)];
    extension
}

/// The ring of the cut is this polynomial ring.
fn present(c: &mut Certificate, ring: Presentation) {
    cut(c).compression = Some(ring.clone());
    let proof = Factoriality::Presented(ring, Factoriality::Polynomial.into());
    cut(c).argument = Argument::Factorial(proof.into(), vec![vertex(0), vertex(1)]);
}

fn extensions(t: &mut Table) {
    let job = space(3).section(&["x3"]);
    t.verifies_v2(&job, |c| _ = extend(c, 0));
    let message = "a relation of a new generator does not hold";
    t.rejects_v2(&job, message, |c| {
        let relations = &mut extend(c, 0).relations;
        relations.push(Witnessed(poly("x1 - x2"), Vec::new()));
    });
    t.rejects_v2(&job, message, |c| {
        extend(c, 0).relations[0].1.push((0, poly("1")))
    });
    t.rejects_v2(&job, "an ideal may have a zero on the variety", |c| {
        extend(c, 0).relations.clear();
        rederive(c);
    });
    // A basis that forgets the equation gives the plane the ring of space.
    t.rejects_v2(&job, "an extension has no Gröbner basis", |c| {
        extend(c, 0).basis.lines.remove(0);
        let mut whole = identity(4, &[]);
        let image = Witnessed(poly("x1"), vec![(2, poly("-1"))]);
        whole.images.push(image);
        present(c, whole);
        c.statement.ring = space(3).certificate().statement.ring;
    });
    // In the degree 0 a reduction need not end.
    t.rejects_v2(&job, "the grading is not shown to be positive", |c| {
        let extension = extend(c, 0);
        (extension.numerator, extension.relations[0].0) = (poly("x0"), poly("x4 - 1"));
    });
    t.rejects_v2(&job, DIVIDES, |c| _ = extend(c, 1));
    t.rejects_v2(&job, "the zeros of the equations may be empty", |c| {
        extend(c, 0).face = vertex(3)
    });
}

/// The divisor of x on x0 x1 + x2 x3 + x4 x5 = 0, where x6 = x0 and x7 = x0^2.
fn divisor(x: u32) -> (Derivation, Chart) {
    let x = x % 6;
    let (unit, pair) = if x / 2 == 1 { (4, 2) } else { (2, 4) };
    let free = Vec::from_iter((0..6).filter(|y| ![x, unit, unit + 1].contains(y)));
    let [a, b, c, d] = [0, 1, pair, pair + 1].map(|y| match free.binary_search(&y) {
        Ok(index) => format!("x{index}"),
        Err(_) => "0".into(),
    });
    let values = ["0", &format!("-{a}*{b} - {c}*{d}"), &a, &format!("{a}*{a}")];
    let mut chart = solved(8, unit, &[&free[..], &[x, unit + 1, 6]].concat(), &values);
    let last = affine(8, unit, [(7, 2)]);
    chart.coordinates.extend(last.coordinates);
    (blank(8), converted(&chart).unwrap())
}

const SIX: &[u32] = &[0, 1, 2, 3, 4, 5];
const SEVEN: &[u32] = &[0, 1, 2, 3, 4, 5, 6];
const TOO_FEW: &str = "the general equations miss the ring";

fn quadric_in_a_cone() -> Job {
    let cone = weighted(&[1, 1, 1, 1, 1, 1, 1, 2]).relations(&["x0*x1 + x2*x3 + x4*x5"]);
    cone.section(&["x6 - x0", "x7 - x6^2"])
}

fn argue(c: &mut Certificate, proof: GeneralProof) {
    let proof = Factoriality::General(proof);
    cut(c).argument = Argument::Factorial(proof.into(), vec![vertex(1), vertex(2)]);
}

/// The divisors of the first seven variables, with their derivations.
static PRIMES: LazyLock<Vec<(Derivation, Chart)>> = LazyLock::new(|| {
    let mut c = quadric_in_a_cone().certificate_v2();
    let proof = GeneralProof {
        solved: vec![(2, 7)],
        general: Vec::new(),
        primes: (0..7).map(divisor).collect(),
    };
    argue(&mut c, proof);
    rederive_past(&mut c, TOO_FEW);
    if let Argument::Factorial(proof, _) = &cut(&mut c).argument
        && let Factoriality::General(proof) = &**proof
    {
        return proof.primes.clone();
    }
    panic!("the argument has changed")
});

/// Shows that ring factorial by these lists, with charts for the divisors of `primes`.
fn solve(c: &mut Certificate, solved: &[(u32, u32)], general: &[u32], primes: &[u32]) {
    let proof = GeneralProof {
        solved: solved.into(),
        general: general.into(),
        primes: primes.iter().map(|&x| PRIMES[x as usize].clone()).collect(),
    };
    argue(c, proof);
}

fn general_equations(t: &mut Table) {
    let job = quadric_in_a_cone();
    t.verifies_v2(&job, |c| solve(c, &[(2, 7), (1, 6)], &[], SIX));
    let mut rejects = |message, solved: &'static [_], general: &'static [_], primes| {
        t.rejects_v2(&job, message, move |c| solve(c, solved, general, primes))
    };
    let message = "a solved variable is in an ambient relation";
    rejects(message, &[(2, 7), (1, 0)], &[], &SEVEN[1..]);
    let message = "a general ring cites no relation";
    rejects(message, &[(3, 7), (1, 6)], &[], SIX);
    let message = "a relation does not solve for its variable";
    rejects(message, &[(2, 7), (0, 6)], &[], SIX);
    let message = "a solved variable occurs in a higher power";
    rejects(message, &[(1, 6), (2, 7)], &[], SIX);
    let message = "an equation's general monomials span too little";
    rejects(message, &[(2, 7)], &[1], SEVEN);
    rejects(TOO_FEW, &[(2, 7)], &[], SEVEN);
    let message = "a general ring's variable is not shown to be prime";
    rejects(message, &[(2, 7), (1, 6)], &[], &SIX[..5]);
}

const SQUARES: [&str; 5] = ["x0^2", "x1^2", "x2^2", "x3^2", "x4^2"];

/// The general diagonal quadric threefold.
fn diagonal(c: &mut Certificate) -> &mut LefschetzProof {
    general_member(c, &SQUARES, &[&[1]], [vertex(0), vertex(1)]);
    lefschetz(c)
}

/// A given quadric threefold, in a space that is shown to be smooth.
fn given(c: &mut Certificate, equation: &str) {
    diagonal(c).jacobian = Some(minors(5, 1));
    *equations(c) = polys(&[equation]);
    c.statement.ring.relations = polys(&[equation]);
    let mut honest = space(4).section(&[QUADRIC]).certificate();
    c.proof.steps[0].smoothness = honest.proof.steps.remove(0).smoothness;
}

fn lefschetz_systems(t: &mut Table) {
    let job = space(4);
    let mut rejects = |message, change: fn(&mut Certificate)| {
        t.rejects_v2(&job, message, move |c| {
            change(c);
            rederive_past(c, message);
        })
    };
    rejects("an equation or a divisor has no evidence", |c| {
        diagonal(c).systems.clear()
    });
    rejects("an equation or a divisor has no evidence", |c| {
        diagonal(c).divisors.clear()
    });
    rejects("a monomial has not the degree of its equation", |c| {
        given(c, QUADRIC);
        lefschetz(c).systems[0].monomials[0] = vec![(0, 1)];
    });
    rejects("the image of a divisor has no face", |c| {
        diagonal(c).systems[0].images.truncate(1)
    });
    rejects("the variables of an image may be dependent", |c| {
        let images = &mut diagonal(c).systems[0].images;
        images[1] = images[0].clone();
    });
    rejects("an image has too small a dimension", |c| {
        let images = &mut diagonal(c).systems[0].images;
        images[0] = images[1].clone();
    });
    // Each of these is a quadric cone, whose class group is larger.
    for cone in [
        "x0*x1 + x2*x3",
        "a0*x0^2 + a1*x1^2 + a2*x2^2 + a3*x3^2",
        "a0*x0^2 + a1*x1^2 + a2*x2^2 + a3*x3^2 + a4*x4^2 + 2*a4*x3*x4 + a4*x3^2 - a3*x3^2",
    ] {
        let message = "an equation is neither general nor smooth";
        t.rejects_v2(&job, message, move |c| {
            given(c, cone);
            lefschetz(c).jacobian = None;
            rederive_past(c, message);
        });
        t.rejects_v2(&job, "an ideal may have a zero on the variety", move |c| {
            given(c, cone);
            rederive(c);
        });
    }
    t.rejects_v2(&job, "an equation is neither general nor smooth", |c| {
        diagonal(c);
        rederive(c);
        c.statement.job.nonzero = Some(Vec::new());
        c.statement.conditions = Some(Vec::new());
    });
    t.rejects_v2(&job, "the variety is not shown to be smooth", |c| {
        given(c, QUADRIC);
        rederive(c);
        c.proof.steps[0].smoothness = None;
    });
    t.verifies_v2(&job, |c| {
        diagonal(c);
        rederive(c);
    });
    t.verifies_v2(&job, |c| {
        given(c, QUADRIC);
        rederive(c);
    });
}
