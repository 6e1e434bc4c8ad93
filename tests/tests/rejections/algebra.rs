//! Coefficients, polynomials, derivations and quotients.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    coefficients(t);
    polynomials(t);
    derivations(t);
    quotients(t);
}

fn coefficients(t: &mut Table) {
    for n in [0, 1, 4, 9, 561, 65_521 * 65_521, u32::MAX] {
        t.rejects(&space(2), "the modulus is not prime", move |c| {
            c.proof.prime = n
        });
    }
    for p in [2, 3, 4_294_967_291] {
        t.verifies(&one_point(), move |c| c.proof.prime = p);
    }
    t.rejects(&space(2), "a unit is constant", |c| {
        (c.proof.units, c.statement.conditions) = (polys(&["2"]), None)
    });

    let job = two_points().general();
    for unit in ["0", "2"] {
        t.rejects(&job, "a unit is constant", |c| {
            c.proof.units.push(poly(unit))
        });
    }
    t.rejects(&job, "a condition or unit has a denominator", |c| {
        c.proof.units[0].1 = poly("a0").0
    });
    let job = space(2).stretch("x0/a0").general();
    t.rejects(&job, "a denominator is not a unit", |c| {
        c.proof.units.clear()
    });
    t.rejects(&job, "a denominator is not a unit", |c| {
        named(c, 0).1 = poly("a0^2 + a0").0
    });
    t.rejects(&job, "a denominator vanishes modulo the prime", |c| {
        c.proof.values = vec![c.proof.prime]
    });
    t.rejects(&job, "a denominator vanishes modulo the prime", |c| {
        named(c, 0).1 = near(c, "p").0
    });
}

fn polynomials(t: &mut Table) {
    let job = space(2).stretch("x0*x1 + x2^2");
    t.rejects(&job, "the terms of a polynomial are out of order", |c| {
        named(c, 0).0.reverse()
    });
    t.rejects(&job, "the terms of a polynomial are out of order", |c| {
        named(c, 0).0[1] = named(c, 0).0[0].clone()
    });
    t.rejects(&job, "a term has the coefficient 0", |c| {
        named(c, 0).0[0].2 = Integer(0.into())
    });
    for powers in [[(0, 2), (1, 0)], [(0, 1), (0, 1)], [(1, 1), (0, 1)]] {
        t.rejects(&job, "a monomial is not canonical", move |c| {
            named(c, 0).0[0].0 = powers.into()
        });
    }
    let message = "a monomial has an unknown variable or parameter";
    t.rejects(&job, message, |c| *named(c, 0) = poly("x3"));
    t.rejects(&job, message, |c| *named(c, 0) = poly("a0*x0"));
    t.rejects(&job, message, |c| named(c, 0).1 = poly("x0").0);
}

fn derivations(t: &mut Table) {
    let message = "an order does not list each variable once";
    for order in [&[][..], &[0, 1], &[0, 1, 1], &[0, 1, 3], &[0, 1, 2, 3]] {
        t.rejects(&space(2), message, |c| flatness(c).order = order.into());
    }
    let job = quadric();
    t.rejects(&job, "a line cites no input", |c| {
        flatness(c).lines.push(Line::Input(1))
    });
    for line in [Line::Pair(0, 1), Line::Pair(1, 0)] {
        t.rejects(&job, "a line cites a later element", move |c| {
            flatness(c).lines.push(line)
        });
    }
    for line in [Line::Input(0), Line::Pair(0, 0)] {
        t.rejects(
            &job,
            "a line has no unit as leading coefficient",
            move |c| flatness(c).lines.push(line),
        );
    }
    t.rejects(&job, "a line divides no element", |c| {
        flatness(c).lines.push(Line::Quotient([1]))
    });
    // Outside a patch nothing is inverted.
    t.rejects(&job, "a line has no unit as leading coefficient", |c| {
        relate(c, &["x0*x1"]);
        flatness(c).lines.push(Line::Quotient([0]));
    });
    // Divisors are found through a mask of 128 bits, in which these variables share one.
    t.rejects(
        &space(128),
        "a line has no unit as leading coefficient",
        |c| {
            relate(c, &["x0^2", "x0^2*x128"]);
            *flatness(c) = blank(129);
            flatness(c).lines = vec![Line::Input(0), Line::Input(1)];
        },
    );
}

fn quotients(t: &mut Table) {
    let exactly = |c: &mut Certificate, lines: &[Line]| {
        let (order, lines) = (flatness(c).order.clone(), lines.into());
        c.proof.start.flatness = Flatness::Groebner(Derivation { order, lines });
    };
    let job = quadric();
    t.verifies(&job, move |c| exactly(c, &[Line::Input(0)]));
    for constant in ["0", "1"] {
        t.rejects(&job, "a form of a regular sequence is constant", |c| {
            relate(c, &[QUADRIC, constant])
        });
    }
    let message = "a form of a regular sequence is constant";
    t.rejects(&space(4).section(&[QUADRIC]), message, |c| {
        section(c, 0).depth.1 = poly("1");
        rederive_past(c, message);
    });
    t.rejects(&job, "a ring is zero", move |c| {
        relate(c, &["1"]);
        exactly(c, &[Line::Input(0)]);
    });
    t.rejects(&job, "the series does not show a regular sequence", |c| {
        flatness(c).lines.clear()
    });
    t.rejects(&job, "the series does not show a regular sequence", |c| {
        intersect(c, &["x0*x1", "x0*x2"])
    });
    t.rejects(&job, "an exact basis is no Gröbner basis", move |c| {
        exactly(c, &[])
    });
    t.rejects(&job, "an exact basis is no Gröbner basis", move |c| {
        relate(c, &["x0*x1 + x4^2", "x0*x2 + x3*x4"]);
        *flatness(c) = blank(5);
        exactly(c, &[Line::Input(0), Line::Input(1)]);
    });
    // No basis at all gives the quadric the series of P4, and with it the dimension 4.
    t.rejects(&job, "an exact basis is no Gröbner basis", move |c| {
        exactly(c, &[]);
        let mut torus = solved(5, 0, &[1, 2, 3, 4], &[]);
        torus.inverted[0].1.as_mut().unwrap().lines = vec![Line::Input(0)];
        let mut divisor = solved(5, 1, &[2, 3, 4], &[]);
        divisor.inverted[0].1 = None;
        c.proof.start.factoriality = Factoriality::Nagata(blank(5), torus, vec![divisor]);
        (c.statement.dimension, c.proof.functionals) = (4, polys(&["x0*x1"]));
    });
}
