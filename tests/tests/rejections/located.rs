//! A point that the job gives by equations, and the proof by coordinates.

use crate::table::Table;
use coxcheck::format::v2::*;
use coxtests::jobs::{Job, space};
use coxtests::notation::polys;

const GENERAL: [&str; 2] = ["x0", "x1"];
/// The point 1:1:0, on the line through the first two.
const COLLINEAR: [&str; 2] = ["x0 - x1", "x2"];

fn last_blowup(job: &Job) -> BlowupProof {
    match job.certificate_v2().proof.steps.pop().unwrap().rule {
        Rule::Blowup(proof) => *proof,
        _ => panic!("the last step has no plain blow-up"),
    }
}

/// Gives the last point, which is 0:0:1, by these equations, and returns the evidence for that.
fn locate<'a>(c: &'a mut Certificate, equations: &[&str]) -> &'a mut Located {
    let (by_loci, step) = (space(2).centre(equations), c.proof.steps.len() - 1);
    let job = by_loci.certificate_v2().statement.job.steps.remove(0);
    let (Operation::Blowup(given), Operation::Blowup(last)) =
        (job.operation, &mut c.statement.job.steps[step].operation)
    else {
        panic!("the last step is no blow-up");
    };
    last.centre = given.centre;

    let mut on_start = [&by_loci, &space(2).centre(&GENERAL)].map(last_blowup);
    on_start[1].centre = last_blowup(&space(2).point("0:0:1")).centre;
    if let CentreProof::Equations(proof) = &mut on_start[0].centre {
        // The start is not known to be smooth, but it has no relation, and so one empty minor.
        let mut jacobian = by_loci.certificate_v2().proof.steps.remove(0).smoothness;
        let jacobian = &mut jacobian.as_mut().unwrap().jacobian;
        proof.ambient = Some(jacobian.clone());
    }
    let rule = &mut c.proof.steps[step].rule;
    let (Rule::Blowup(here), [by_loci, by_point]) = (rule.clone(), on_start) else {
        panic!("the last step has no plain blow-up");
    };
    let located = Located(polys(&["0", "0", "1"]), [by_loci, by_point, *here]);
    *rule = Rule::Located(located.into());
    match rule {
        Rule::Located(located) => located,
        _ => unreachable!(),
    }
}

pub fn cases(t: &mut Table) {
    let two = space(2).point("1:0:0").point("0:1:0");
    let job = two.point("0:0:1");
    t.verifies_v2(&job, |c| _ = locate(c, &GENERAL));

    // Each of these would give three points of a line the ring of three general ones.
    let message = "step 3: a located point may not be the job's centre";
    t.rejects_v2(&job, message, |c| _ = locate(c, &COLLINEAR));
    let message = "step 3: on the start: an equation does not vanish on the centre";
    t.rejects_v2(&job, message, |c| {
        let honest = locate(&mut c.clone(), &GENERAL).clone();
        *locate(c, &COLLINEAR) = honest;
    });
    let message = "step 3: on the start: a new generator does not vanish at the point";
    t.rejects_v2(&job, message, |c| {
        let Located(_, [by_loci, by_point, _]) = locate(c, &COLLINEAR);
        (by_point.presentation, by_point.chart) =
            (by_loci.presentation.clone(), by_loci.chart.clone());
    });
    t.rejects_v2(&job, "step 3: the lift has other coordinates", |c| {
        let Located(point, [by_loci, by_point, _]) = locate(c, &COLLINEAR);
        *point = polys(&["1", "1", "0"]);
        *by_point = by_loci.clone();
        by_point.centre = last_blowup(&space(2).point("1:1:0")).centre;
    });

    let message = "step 3: on the start: a point has the wrong number of coordinates";
    t.rejects_v2(&job, message, |c| locate(c, &GENERAL).0.clear());
    // This point is the job's modulo the prime only.
    let message = "step 3: on the start: the lift has other coordinates";
    t.rejects_v2(&job, message, |c| {
        let prime = c.proof.prime.to_string();
        locate(c, &GENERAL).0 = polys(&[&prime, "0", "1"]);
    });

    let job = two.stretch("x0").point("0:0:1");
    let message = "step 4: a located point follows another kind of step";
    t.rejects_v2(&job, message, |c| _ = locate(c, &GENERAL));
}
