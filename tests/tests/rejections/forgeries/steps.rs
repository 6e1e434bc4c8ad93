//! Sections, covers and contractions that break a hypothesis.

use crate::prelude::*;

/// Makes the one step on a smooth toric variety the section by f, and states the quotient.
fn cut_instead(c: &mut Certificate, f: &str, ample: Atlas) {
    let count = c.statement.job.start.variables.len() as u32;
    c.statement.ring = Ring {
        generators: c.statement.job.start.variables.clone(),
        grading: degrees(c).0.clone(),
        relations: polys(&[f]),
    };
    c.statement.dimension -= 1;
    let equations = polys(&[f]);
    *operation(c, 0) = Operation::Section { equations };
    let mut jacobian = minors(count, 1);
    jacobian.rest.walls = ample.rest.walls.clone();
    *rule(c, 0) = Rule::Section(Box::new(SectionProof {
        ample: vec![ample],
        regular: blank(count),
        compression: None,
        jacobian,
        depth: (variable(count - 3), variable(count - 2), blank(count)),
    }));
    rederive(c);
}

pub fn cases(t: &mut Table) {
    t.forges("cubic-surface-section");
    let job = space(3).cover(3, "x0^3 + x1^3 + x2^3 + x3^3");
    let message = "step 1: a section has dimension below 3";
    t.rejects(&job, message, |c| {
        cut_instead(c, "x0^3 + x1^3 + x2^3 + x3^3", ample(4, 3));
        rederive_past(c, message);
    });

    t.forges("double-plane");
    let message = "step 1: a cover has dimension below 3";
    t.rejects(&one_point(), message, |c| {
        c.statement.ring.grading.degrees = vec![vec![1], vec![1], vec![1], vec![2]];
        c.statement.ring.relations = polys(&["x3^2 - x0^4 - x1^4 - x2^4"]);
        *operation(c, 0) = Operation::Cover {
            name: "S".into(),
            order: 2,
            branch: poly("x0^4 + x1^4 + x2^4"),
            degree: None,
        };
        *rule(c, 0) = Rule::Cover(Box::new(CoverProof {
            degree: vec![2],
            ample: ample(3, 4),
            jacobian: minors(3, 1),
            compression: None,
        }));
        rederive_past(c, message);
    });

    // The degree (0, 2) is semiample, but not once an ample class is taken off.
    t.forges("section-not-ample");
    let job = product(1, 3).point("1:0:1:0:0:0");
    t.rejects(&job, "step 1: a face's cone does not hold the flag", |c| {
        let face = |u, x| face(&[u, x], &[&[(x, 2)], &[(u, -1), (x, -1)]]);
        let mut atlas = smoothness(c, 0).atlas.clone();
        atlas.faces = (2..6).flat_map(|x| [face(0, x), face(1, x)]).collect();
        cut_instead(c, "x2*x3 - x4*x5", atlas);
    });

    t.forges("contract-moving-divisors");
    const PENCIL: &[&str] = &[
        "x0^2 + x1^2 + x2^2 + x3^2",
        "2*x0^2 + 3*x1^2 + 4*x2^2 + 5*x3^2",
    ];
    let job = space(3).centre(PENCIL).contract(&["E1"]);
    let moving = |count: usize| {
        move |c: &mut Certificate| {
            let generators = blowup(c, 0).presentation.generators.clone();
            let quadrics = (0..).zip(generators).filter(|(_, (_, d))| *d == 1);
            contracted(c, 1).clear();
            contract(c, 1).divisors.clear();
            for (x, (f, _)) in quadrics.take(count) {
                contracted(c, 1).push(Locus::Strict(vec![f]));
                let factor = Witnessed(poly("x6"), Vec::new());
                contract(c, 1).divisors.push((x, factor, vec![0, -1]));
            }
        }
    };
    let message = "step 2: the linear forms are not dual to the divisors";
    t.rejects(&job, message, moving(2));
    let message = "step 2: a contracted divisor is not shown to be rigid";
    t.rejects(&job, message, moving(1));
}
