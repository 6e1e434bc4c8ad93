//! The start is the Cox ring of a projective variety.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    fans(t);
    rings(t);
}

fn fans(t: &mut Table) {
    let job = fan(2);
    let message = "the fan and its proof do not match";
    t.rejects(&job, message, |c| c.proof.start.fan = None);
    t.rejects(&space(2), message, |c| {
        c.proof.start.fan = fan(2).certificate().proof.start.fan
    });
    t.rejects(&job, "a row of the rays has the wrong length", |c| {
        cones(c).0[0].push(0)
    });
    let message = "the grading is not that of the rays";
    t.rejects(&job, message, |c| cones(c).0.clear());
    t.rejects(&job, message, |c| cones(c).0[0] = vec![2, 1, -3]);
    t.rejects(&job, message, |c| cones(c).0.push(vec![1, 0, 0]));
    let message = "the faces are not those of the cones";
    t.rejects(&job, message, |c| cones(c).1.clear());
    t.rejects(&job, message, |c| cones(c).1.push(vec![0, 1, 2]));
    t.rejects(&job, message, |c| cones(c).1[0].truncate(1));
}

fn rings(t: &mut Table) {
    let plane = space(2);
    t.rejects(
        &plane,
        "the start has not one degree for each variable",
        |c| c.statement.job.start.variables.push("w".into()),
    );
    t.rejects(&quadric(), "the start is no polynomial ring", |c| {
        c.proof.start.factoriality = Factoriality::Polynomial
    });
    t.rejects(
        &grassmannian(),
        "the start is no complete intersection",
        |c| c.proof.start.factoriality = Factoriality::Grothendieck(minors(10, 3)),
    );
    // One relation is given twice, and the claim drops it again.
    let message = "the start is no complete intersection";
    t.rejects(&quadric(), message, |c| {
        c.statement.job.start.relations.extend_from_within(..);
        c.proof.start.flatness = Flatness::Groebner(blank(5));
        c.proof.start.factoriality = Factoriality::Grothendieck(minors(5, 1));
        claim_itself(c);
        rederive_past(c, message);
    });
    t.rejects(
        &quadric(),
        "the start may be singular in codimension 3",
        |c| {
            let mut none = minors(5, 1);
            none.minors.clear();
            c.proof.start.factoriality = Factoriality::Grothendieck(none);
        },
    );
    t.rejects(&plane, "no face is good", |c| c.proof.start.movable.clear());
    for x in 0..3 {
        t.rejects(&plane, "a variable divides every good face", move |c| {
            c.proof.start.movable = vec![vertex(x)]
        });
    }
    // K[x]/(x) has no variable left, so none divides a face.
    t.rejects(&plane, "no face is good", |c| {
        c.statement.job.start.variables.truncate(1);
        regrade(c, &[1]);
        relate(c, &["x0"]);
        *flatness(c) = blank(1);
        c.proof.start.compression = Some(Presentation {
            generators: Vec::new(),
            images: vec![Witnessed(poly("0"), vec![(0, poly("-1"))])],
            relations: Vec::new(),
            basis: blank(0),
        });
        c.proof.start.movable.clear();
        rederive(c);
    });
}
