//! Statements that are true on the fibre of the proof, and false in characteristic 0 or at
//! another value of the parameter. In these polynomials `p` is the prime of the proof.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    memberships(t);
    freeness(t);
    minimal_relations(t);
    special_values(t);
}

fn memberships(t: &mut Table) {
    // The three points are collinear modulo p only.
    let job = one_point().point("0:1:0").point("1:1:0");
    t.rejects(&job, "step 3: the lift has other coordinates", |c| {
        point(c, 2)[2] = near(c, "p")
    });
    t.rejects(
        &job,
        "step 3: a new generator does not vanish at the point",
        |c| {
            point(c, 2)[2] = near(c, "p");
            let zero = lift(c, 2).iter().position(|z| z.0.is_empty()).unwrap();
            lift(c, 2)[zero] = near(c, "p");
        },
    );

    // (x0, x1, p x2) is a line modulo p, and a point over Q.
    let job = space(3).centre(&["x0", "x1", "0"]);
    t.rejects(
        &job,
        "step 1: an equation does not vanish on the centre",
        |c| loci(c, 0)[2] = Locus::Equation(near(c, "p*x2")),
    );
    // The line lies on the quadric modulo p only, so the multiplicities are too large.
    t.rejects(
        &line_on_quadric(),
        "step 1: a new relation does not hold",
        |c| c.statement.job.start.relations = vec![near(c, &format!("{QUADRIC} + p*x1^2"))],
    );
    // The stated ring is that of another cubic curve.
    t.rejects(
        &plane_cubic(),
        "step 1: a new relation does not hold",
        |c| {
            c.statement.ring.relations[0].0[0].2.0 += c.proof.prime;
            blowup(c, 0).presentation.relations[0].0 = c.statement.ring.relations[0].clone();
        },
    );
    // The new generators generate modulo p only.
    t.rejects(
        &one_point(),
        "step 1: an old generator is not its image",
        |c| {
            rees(c, &[0, 1, 1], &[], &[], 0);
            blowup(c, 0).presentation.generators[1].0 = near(c, "x1 + p*x0");
        },
    );
    // Over Q this curve misses the point, so its strict transform misses the exceptional curve.
    t.rejects(
        &infinitely_near(),
        "step 2: a generator is not in its strict transform",
        |c| loci(c, 1)[1] = Locus::Strict(vec![near(c, "x2 + p*x0")]),
    );
    // The point lies on the quadric modulo p only.
    let job = quadric().point("1:0:0:0:0");
    t.rejects(&job, "step 1: the point is not on the variety", |c| {
        point(c, 0)[1] = near(c, "p");
        lift(c, 0)[1] = near(c, "p");
    });
}

fn freeness(t: &mut Table) {
    let job = quadric();
    // Bounds on a dimension lift for homogeneous ideals only.
    t.rejects(&job, "start: a polynomial is not homogeneous", |c| {
        relate(c, &[&format!("{QUADRIC} + p*x0^3")])
    });
    // Modulo p the second relation is the first, and the ring is prime and Cohen-Macaulay.
    // Over Q it is neither free nor pure of that dimension, and x0 is a zero divisor.
    let doubled = |c: &mut Certificate| relate(c, &[QUADRIC, &format!("{QUADRIC} + p*x0*x2")]);
    let message = "start: the series does not show a regular sequence";
    t.rejects(&job, message, doubled);
    t.rejects(
        &job,
        "start: an exact basis is no Gröbner basis",
        move |c| {
            doubled(c);
            c.proof.start.flatness = Flatness::Groebner(flatness(c).clone());
        },
    );
    // An exact basis whose leading coefficient is p says nothing about the fibre.
    t.rejects(
        &job,
        "start: a denominator vanishes modulo the prime",
        |c| {
            relate(c, &[&format!("p*x0^2 + {QUADRIC}")]);
            c.proof.start.flatness = Flatness::Groebner(blank(5));
            flatness(c).lines.push(Line::Input(0));
        },
    );
    // A Jacobian criterion needs the exact dimension: this section is all of P4 modulo p.
    let job = space(4).section(&[QUADRIC]);
    t.rejects(
        &job,
        "step 1: a form of a regular sequence is constant",
        |c| {
            *cuts(c, 0) = vec![near(c, "p*x0*x1")];
            rederive(c);
        },
    );

    // The E6 cubic surface is factorial. Over Q this ring is uv = x2^3 + x0^6, which is not.
    t.rejects(&e6(), "start: an equation of a chart does not hold", |c| {
        relate(c, &["x0^3*x1 + x2^3 + x3^2 + p*x1^2"]);
        rederive(c);
    });
}

/// The third relation is (x0 f - x1 g) / p, so it is needed modulo p and redundant over Q.
fn minimal_relations(t: &mut Table) {
    let message = "result: a functional does not kill a multiple of a relation";
    t.rejects(&space(7), message, |c| {
        let f = "x1*x2 + p*x3*x4 + p*x5*x6";
        let g = "x0*x2 + p*x3*x7 + p*x5^2 + p*x6^2";
        let third = "x0*x3*x4 + x0*x5*x6 - x1*x3*x7 - x1*x5^2 - x1*x6^2";
        c.proof.prime = 7;
        relate(c, &[f, g, third]);
        c.statement.dimension = 5;
        let values = ["-7*x0*x1 - 7*x2*x3", "-7*x0*x4 - 7*x2^2 - 7*x3^2"];
        let torus = solved(8, 2, &[3, 4, 5, 6, 7, 1, 0], &values);
        let divisor = solved(8, 3, &[0, 1, 5, 6, 4, 7], &["-x2*x3", "-x2^2 - x3^2"]);
        c.proof.start.flatness = Flatness::Groebner(blank(8));
        c.proof.start.factoriality = Factoriality::Nagata(blank(8), torus, vec![divisor]);
        c.proof.functionals = polys(&["x1*x2", "x0*x2", "x0*x3*x4"]);
        rederive(c);
    });
}

fn special_values(t: &mut Table) {
    let for_all_values = |c: &mut Certificate| c.statement.conditions = Some(Vec::new());

    // At a0 = 0 the two points are one.
    let job = two_points().general();
    t.rejects(&job, "a unit divides no condition", for_all_values);
    t.rejects(&job, "step 2: a denominator is not a unit", move |c| {
        for_all_values(c);
        c.proof.units.clear();
    });
    // The three points are collinear at the value of the proof, and at no other.
    let job = one_point().point("0:1:0").point("1:1:0").general();
    t.rejects(
        &job,
        "step 3: a new generator does not vanish at the point",
        |c| {
            c.proof.values = vec![0];
            point(c, 2)[2] = poly("a0");
            let zero = lift(c, 2).iter().position(|z| z.0.is_empty()).unwrap();
            lift(c, 2)[zero] = poly("a0");
        },
    );

    // At a0 = 0 this is the quadric cone.
    const FAMILY: &str = "x0*x1 + x2*x3 + a0*x4^2";
    let job = space(4).relations(&[FAMILY]).general();
    let message = "start: a line has no unit as leading coefficient";
    t.rejects(&job, message, move |c| {
        for_all_values(c);
        c.proof.units.clear();
    });
    let by_nagata = |c: &mut Certificate| {
        (c.proof.prime, c.proof.values, c.proof.units) = (7, vec![1], Vec::new());
        let torus = solved(5, 0, &[2, 3, 4, 1], &["-x0*x1 - a0*x2^2"]);
        let mut divisor = solved(5, 1, &[2, 3, 4], &[]);
        divisor.hypersurface = surface("x0*x1 + a0*x2^2", &[1, 0, 0], &[1, 1, 0], 2);
        nagata(c, FAMILY, torus, vec![divisor]);
    };
    t.verifies(&job, by_nagata);
    let message = "start: a hypersurface may split at special values";
    t.rejects(&job, message, move |c| {
        by_nagata(c);
        for_all_values(c);
    });
    t.verifies(&job, move |c| {
        by_nagata(c);
        for_all_values(c);
        let torus = solved(5, 0, &[2, 3, 4, 1], &["-x0*x1 - x2^2"]);
        let mut divisor = solved(5, 1, &[2, 3, 4], &[]);
        divisor.hypersurface = surface("x0*x1 + x2^2", &[1, 0, 0], &[1, 1, 0], 2);
        nagata(c, QUADRIC, torus, vec![divisor]);
    });

    // At a0 = 0 these coordinates are no point.
    let job = one_point().nonzero(&[]);
    t.rejects(&job, "step 1: the good face vanishes at the point", |c| {
        (point(c, 0)[0], lift(c, 0)[0]) = (poly("a0"), poly("a0"))
    });
}
