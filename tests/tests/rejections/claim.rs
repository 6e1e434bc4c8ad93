//! The ring has the presentation that the job prints.

use crate::prelude::*;

fn parts(c: &mut Certificate) -> (&mut Claim, &mut ClaimProof) {
    let claim = c.statement.job.claim.as_mut().unwrap();
    (claim, c.proof.claim.as_mut().unwrap())
}

/// The change, made after the ring is claimed as it is stated.
fn claimed(change: fn(&mut Certificate)) -> impl Fn(&mut Certificate) {
    move |c| {
        claim_itself(c);
        change(c);
    }
}

/// Says that the variables cut out these divisors, each with the factor 1.
fn identify(c: &mut Certificate, sections: &[&str]) {
    let (claim, proof) = parts(c);
    claim.sections = Some(polys(sections).into_iter().map(Locus::Equation).collect());
    proof.sections = vec![Witnessed(poly("1"), Vec::new()); sections.len()];
}

/// Claims and states this grading. A degree too many gets a generator.
fn regraded(degrees: &'static [&[i32]], torsion: &'static [u32]) -> impl Fn(&mut Certificate) {
    move |c| {
        claim_itself(c);
        let ring = &mut c.statement.ring;
        ring.generators.resize(degrees.len(), "T".into());
        ring.grading.degrees = degrees.iter().map(|d| d.to_vec()).collect();
        ring.grading.torsion = torsion.into();
        let claim = c.statement.job.claim.as_mut().unwrap();
        (claim.variables, claim.grading) = (ring.generators.clone(), Some(ring.grading.clone()));
    }
}

fn gradings(t: &mut Table) {
    let message = "a new grading has the wrong number of variables";
    t.rejects(&space(2), message, regraded(&[&[1], &[1], &[1], &[1]], &[]));
    let message = "the new degrees do not generate their group";
    t.rejects(&space(2), message, regraded(&[&[2], &[2], &[2]], &[]));
    let message = "a new grading separates equal degrees";
    t.rejects(&space(2), message, regraded(&[&[1], &[1], &[2]], &[]));
    t.rejects(
        &space(2),
        message,
        regraded(&[&[1, 0], &[1, 1], &[1, 2]], &[3]),
    );
    let message = "a new grading merges distinct degrees";
    t.rejects(&torsion(), message, regraded(&[&[1], &[1], &[1]], &[]));
}

pub fn cases(t: &mut Table) {
    gradings(t);
    let job = space(2);
    t.verifies(&job, claimed(|c| identify(c, &["x0", "x1", "x2"])));
    let message = "the claim and its proof do not match";
    t.rejects(&job, message, claimed(|c| c.proof.claim = None));
    t.rejects(&job, message, claimed(|c| c.statement.job.claim = None));
    let message = "claim: the stated generators are not the claim's";
    t.rejects(&job, message, claimed(|c| parts(c).0.variables.reverse()));
    let message = "the stated relations are not the claim's";
    t.rejects(
        &job,
        message,
        claimed(|c| parts(c).0.relations.push(poly("x0^2"))),
    );
    let message = "a generator of the same ring has a multiplicity";
    t.rejects(
        &job,
        message,
        claimed(|c| parts(c).1.presentation.generators[0].1 = 1),
    );
    let message = "the claim has not one section for each variable";
    t.rejects(&job, message, claimed(|c| identify(c, &[])));
    t.rejects(&job, message, claimed(|c| identify(c, &["x0", "x1"])));
    let message = "a divisor is not that of its variable";
    t.rejects(&job, message, claimed(|c| identify(c, &["x0", "x2", "x1"])));

    // On P1 x P1 the old exceptional curves move, so other generators can hide them.
    let job = one_point().point("0:1:0").contract(&["strict(x2)"]);
    t.rejects(&job, "an exceptional divisor is no monomial", |c| {
        claim_itself(c);
        let degrees = c.statement.ring.grading.degrees.clone();
        let pairs = (0..4).flat_map(|j| (0..j).map(move |i| (i, j)));
        let new = &mut parts(c).1.presentation;
        for (i, j) in pairs.filter(|&(i, j)| degrees[i] == degrees[j]) {
            new.generators[i].0 = poly(&format!("x{i} + x{j}"));
            new.generators[j].0 = poly(&format!("x{i} + 2*x{j}"));
            new.images[i].0 = poly(&format!("2*x{i} - x{j}"));
            new.images[j].0 = poly(&format!("x{j} - x{i}"));
        }
        identify(c, &["x0"; 4]);
        parts(c).0.sections = Some(vec![Locus::Strict(polys(&["x0"])); 4]);
    });
    // There x2 is E1 E2, and its strict transform is empty.
    let sections = "sections = ['strict(x0)', 'strict(x1)', 'E1', 'E2']";
    let job = job
        .with("[claim]\nvariables = ['u', 'v', 'e', 'f']")
        .with(sections);
    t.rejects(&job, "claim: a divisor is saturated away", |c| {
        let (claim, proof) = parts(c);
        claim.sections.as_mut().unwrap()[2] = Locus::Strict(polys(&["x2"]));
        proof.sections[2].0 = poly("x3");
    });

    // The pull-back of x1 holds the exceptional curve too, though both agree at s = 1.
    t.rejects(
        &one_point(),
        "a polynomial is not homogeneous",
        claimed(|c| identify(c, &["x0", "x1", "x2", "x3"])),
    );
    // A claim cannot speak of the coefficients of a general form.
    let job = space(2).stretch("general(1)");
    t.rejects(
        &job,
        "a monomial has an unknown variable or parameter",
        |c| {
            claim_itself(c);
            c.statement.ring.relations = polys(&["a0*x0^2"]);
            parts(c).0.relations = polys(&["a0*x0^2"]);
        },
    );
}
