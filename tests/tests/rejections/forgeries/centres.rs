//! Blow-ups of centres that break a hypothesis, and rings that miss a generator.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    reducible(t);
    degenerate(t);
    singular(t);
    too_few_generators(t);
}

/// Blows up the zeros of f and the last variable. On the chart of the last but one, f is `h`.
fn in_hyperplane(c: &mut Certificate, prime: u32, f: &str, h: Option<Hypersurface>) {
    let n = c.statement.dimension;
    let orders = Vec::from_iter((0..=n).map(|x| u32::from(x == n)));
    rees(c, &orders, &[f], &[], n - 1);
    let (hyperplane, quotient) = (format!("x{n}"), format!("x{}", n + 1));
    cut_out(c, &[&hyperplane, f], &[&hyperplane, &quotient], n - 1);
    (c.proof.prime, blowup(c, 0).chart.hypersurface) = (prime, h);
    rederive(c);
}

/// Drops the equation by which an honest job picks one component of its centre.
fn drop_last_equation(c: &mut Certificate) {
    let step = c.proof.steps.len() - 1;
    loci(c, step).pop();
    subscheme(c, step).quotients.pop();
    rederive_below(c, "equations");
}

fn reducible(t: &mut Table) {
    let plane = one_point();
    t.forges("conjugate-points");
    let conjugate = |prime| {
        move |c: &mut Certificate| {
            let h = surface("x0^2 + 1", &[2, 0, 0], &[0; 3], 0);
            in_hyperplane(c, prime, "x0^2 + x1^2", h);
        }
    };
    t.rejects(
        &plane,
        "step 1: the point is not on its hypersurface",
        conjugate(7),
    );
    t.rejects(
        &plane,
        "step 1: a hypersurface is reducible on its line",
        conjugate(5),
    );

    // Two conics: on this line modulo 7 their product has no root, and yet it factors.
    let job = space(3).point("1:0:0:0");
    t.rejects(
        &job,
        "step 1: a hypersurface is reducible on its line",
        |c| {
            let h = "x0^4 + 3*x0^2*x1 + 2*x1^2";
            let h = surface(h, &[1, 6, 0, 0], &[0, 1, 0, 0], 0);
            in_hyperplane(c, 7, "x0^4 + 3*x0^2*x1*x2 + 2*x1^2*x2^2", h);
        },
    );
    // Two lines, of which this line meets only one in the chart.
    t.rejects(
        &job,
        "step 1: a hypersurface loses degree on its line",
        |c| {
            let h = surface("x0*x1", &[1, 0, 0, 0], &[0, 1, 0, 0], 0);
            in_hyperplane(c, 7, "x0*x1", h);
        },
    );

    t.forges("two-points");
    let job = space(2).centre(&["x2", "x0*x1", "x0"]);
    let message = "step 1: an ideal may have a zero on the variety";
    t.rejects(&job, message, drop_last_equation);
    t.rejects(
        &plane,
        "step 1: the equations cut out more than the centre",
        |c| {
            rees(c, &[1, 0, 1], &[], &[], 1);
            cut_out(c, &["x2", "x0*x1"], &["x2", "x0*x1"], 1);
            rederive(c);
        },
    );

    t.forges("two-points-on-v5");
    let v5 = grassmannian().section(&["x4 - x6 + x9", "x2 - x3 + x8", "x0 - x3 + x7"]);
    let job = v5.centre(&[
        "x4 - x5 + x6",
        "x1 - x3 - x5 + x6",
        "x0 - x3 - x5 + x6",
        "x5^2 - x2*x6 + x3*x6 - x5*x6",
        "x3*x5 - 2*x3*x6 - x5*x6 + x6^2",
        "x2*x3 - x3^2 - x2*x6 - x3*x6 - x5*x6 + x6^2",
        "x2",
    ]);
    let message = "step 2: an ideal may have a zero on the variety";
    t.rejects(&job, message, drop_last_equation);
}

fn degenerate(t: &mut Table) {
    let plane = one_point();
    t.forges("divisor-centre");
    let message = "step 1: the centre has codimension below 2";
    t.rejects(&plane, message, |c| {
        rees(c, &[1, 0, 0], &[], &[], 1);
        cut_out(c, &["x0"], &["x0"], 1);
        rederive_past(c, message);
    });

    t.forges("double-point");
    let job = space(2).centre(&["x0^2", "x1", "x0"]);
    let message = "step 1: the equations cut out more than the centre";
    t.rejects(&job, message, drop_last_equation);
    // The Rees algebra of (x0^2, x1) is that of the weights 1 and 2, but for its grading.
    t.rejects(
        &plane,
        "step 1: a generator's multiplicity is not shown",
        |c| {
            rees(c, &[1, 2, 0], &[], &[], 2);
            cut_out(c, &["x0^2", "x1"], &["x0^2*x3", "x1*x3"], 2);
            rederive(c);
        },
    );

    t.forges("empty-centre");
    let message = "step 1: an inverted variable vanishes on the centre";
    t.rejects(&plane, message, |c| {
        rees(c, &[1, 1, 1], &[], &[], 0);
        cut_out(c, &["x0", "x1", "x2"], &["x0", "x1", "x2"], 0);
        rederive_past(c, message);
    });

    t.forges("same-point-twice");
    let message = "step 2: the point may lie on an earlier centre";
    t.rejects(&infinitely_near(), message, |c| {
        *centre(c, 1) = Centre::Point(polys(&["2", "0", "0"]));
        let face = subscheme(c, 1).stable.clone();
        blowup(c, 1).centre = CentreProof::Point(polys(&["2", "1", "0", "0"]), face);
    });
}

fn singular(t: &mut Table) {
    t.forges("singular-centre");
    let job = space(3).point("1:0:0:0");
    t.verifies(&job, |c| {
        let h = surface("x1^2 - x0^3 - 1", &[6, 0, 0, 0], &[0, 2, 0, 0], 0);
        in_hyperplane(c, 7, "x1^2*x2 - x0^3 - x2^3", h);
    });
    t.rejects(
        &job,
        "step 1: an ideal may have a zero on the variety",
        |c| {
            let h = surface("x1^2 - x0^3 - x0^2", &[6, 0, 0, 0], &[0, 2, 0, 0], 0);
            in_hyperplane(c, 7, "x1^2*x2 - x0^3 - x0^2*x2", h);
        },
    );

    t.forges("singular-point");
    let job = weighted(&[1, 1, 2]).point("1:0:0");
    t.rejects(&job, "step 1: a coordinate has not degree 0", |c| {
        rees(c, &[1, 1, 0], &[], &[], 2);
        *point(c, 0) = polys(&["0", "0", "1"]);
        *lift(c, 0) = point(c, 0).clone();
        rederive(c);
    });
    // A line through the vertex of P(1, 1, 1, 2) is smooth, but the variety is not.
    let job = weighted(&[1, 1, 1, 2]).centre(&["x0", "x3"]);
    t.rejects(
        &job,
        "step 1: an ideal may have a zero on the variety",
        |c| {
            rees(c, &[0, 1, 1, 0], &[], &[], 0);
            cut_out(c, &["x1", "x2"], &["x1", "x2"], 0);
            subscheme(c, 0).atlas.faces.pop();
            subscheme(c, 0).ambient = Some(minors(4, 0));
            rederive(c);
        },
    );

    // The tangent cone of x0^2 + x1^3 + x2^5 is a double plane.
    t.forges("factorial-singular-point");
    let job = weighted(&[15, 10, 6, 1]).relations(&["x0^2 + x1^3 + x2^5"]);
    t.rejects(&job, "step 1: an equation of a chart does not hold", |c| {
        append_point(c, &["0", "0", "0", "1"], vertex(3));
        rees(c, &[1, 1, 1, 0], &[], &["x0^2 + x1^3*x4 + x2^5*x4^3"], 3);
        let chart = &mut blowup(c, 0).chart;
        chart.coordinates.reverse();
        chart.solutions.push(Default::default());
        rederive(c);
    });
    // The vertex of the cone over the quadric threefold is factorial, and its tangent cone prime.
    let job = space(5).relations(&[QUADRIC]);
    t.rejects(
        &job,
        "step 1: the chart constrains a normal coordinate",
        |c| {
            append_point(c, &["0", "0", "0", "0", "0", "1"], vertex(5));
            rees(c, &[1, 1, 1, 1, 1, 0], &[], &[QUADRIC], 5);
            let h = surface(QUADRIC, &[1, 0, 0, 0, 0], &[1, 1, 0, 0, 0], 4);
            (c.proof.prime, blowup(c, 0).chart.hypersurface) = (7, h);
            rederive(c);
        },
    );
}

/// Adds the blow-up of a point to a job that has no step. [`rees`] presents it.
fn append_point(c: &mut Certificate, coordinates: &[&str], face: Face) {
    let model = one_point().certificate();
    (c.statement.job.steps, c.proof.steps) = (model.statement.job.steps, model.proof.steps);
    c.proof.steps[0].smoothness = None;
    *point(c, 0) = polys(coordinates);
    blowup(c, 0).centre = CentreProof::Point(polys(coordinates), face);
}

/// Each ring is presented rightly, but is a proper subring of the Cox ring.
fn too_few_generators(t: &mut Table) {
    const LINE: &[&str] = &["x0", "x1", "x2", "x3"];
    let message = "step 1: the series does not show a regular sequence";
    let job = space(5).relations(&[
        "x0^2 + x1^2 + x2^2 + x3^2 + x0*x4 + x3*x5 + x2*x5",
        "x0*x1 + x1*x2 - x2*x3 + x3*x4 + x0*x5",
    ]);
    let job = job.centre(LINE);
    t.forges("guess-too-small");
    t.rejects(&job, message, |c| {
        let strict = [
            "x0^2*x6 + x1^2*x6 + x2^2*x6 + x3^2*x6 + x0*x4 + x3*x5 + x2*x5",
            "x0*x1*x6 + x1*x2*x6 - x2*x3*x6 + x3*x4 + x0*x5",
        ];
        rees(c, &[1, 1, 1, 1, 0, 0], &[], &strict, 4);
        cut_out(c, LINE, LINE, 4);
        rederive(c);
    });

    // With its multiplicity raised, the generator is divided by s once more, and s = 0 breaks up.
    t.forges("guess-wrong-multiplicity");
    t.rejects(&job, "step 1: an equation of a chart does not hold", |c| {
        let new = &mut blowup(c, 0).presentation;
        let (y, s) = (
            new.generators.iter().position(|g| g.1 == 3),
            new.generators.len() as u32,
        );
        let y = y.expect("a generator has multiplicity 3");
        new.generators[y].1 = 4;
        for Term(m, ..) in new.relations.iter_mut().flat_map(|f| &mut f.0.0) {
            let more = m.iter().find(|x| x.0 == y as u32).map_or(0, |x| x.1);
            match m.last_mut() {
                Some((x, e)) if *x == s => *e += more,
                _ => m.extend((more > 0).then_some((s, more))),
            }
        }
        rederive_below(c, "blowup");
    });

    // The relations are complete and saturated, and s = 0 is irreducible. But it has an embedded
    // component, on which the sixth quadric of the scroll lives.
    t.forges("guess-passes-dimension-test");
    t.rejects(&space(5).point("1:0:0:0:0:0"), message, |c| {
        let quadrics = [
            "x0*x2 - x1^2 + x3*x5 - x4^2",
            "x0*x4 - x1*x3",
            "x0*x5 - x1*x4",
            "x1*x4 - x2*x3",
            "x1*x5 - x2*x4",
        ];
        let syzygies = polys(&[
            "x5*x7 - x4*x8 - x4*x9 + x3*x10",
            "x2*x7 - x1*x8 - x1*x9 + x0*x10",
            "x2*x5*x6 - x2^2*x8 + x5^2*x9 + x1*x2*x10 - x4*x5*x10",
            "x1*x5*x6 - x1*x2*x8 + x4*x5*x9 + x0*x2*x10 - x4^2*x10 - x6*x10*x11",
            "x0*x5*x6 - x0*x2*x8 + x4^2*x8 - x3*x5*x8 + x4^2*x9 + x0*x1*x10 - x3*x4*x10",
            "x0*x4*x6 + x4^2*x7 - x0*x1*x8 - x3*x4*x8 + x0^2*x10",
            "x0*x3*x6 - x0*x1*x7 + x3*x4*x7 - x3^2*x8 + x0^2*x9",
        ]);
        rees(c, &[0; 6], &quadrics, &[], 0);
        cut_out(c, &quadrics, &["x6", "x7", "x8", "x9", "x10"], 0);
        c.statement.ring.relations.extend(syzygies.clone());
        let witnessed = syzygies.into_iter().map(|f| Witnessed(f, Vec::new()));
        blowup(c, 0).presentation.relations.extend(witnessed);
        rederive_below(c, "blowup");
    });

    // Two binomials cut out the point in the torus, and more outside it.
    t.forges("not-finitely-generated");
    t.rejects(&space(2), message, |c| {
        regrade(c, &[5, 103, 169]);
        let pair = |x: u32, y: u32, degree: u32| Face {
            variables: vec![x, y],
            combinations: vec![(degree, vec![(x, 1)])],
        };
        c.proof.start.movable = vec![pair(0, 1, 5), pair(0, 2, 5), pair(1, 2, 103)];
        append_point(c, &["1", "1", "1"], pair(0, 1, 5));
        rees(
            c,
            &[0, 0, 0],
            &["x1^2*x2 - x0^75", "x0^47*x1 - x2^2"],
            &[],
            0,
        );
        rederive(c);
    });
}
