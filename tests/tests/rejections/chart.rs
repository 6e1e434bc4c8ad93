//! Primality, by a chart and an irreducible hypersurface.

use crate::prelude::*;

fn chart(c: &mut Certificate) -> &mut Chart {
    &mut blowup(c, 0).chart
}

pub fn cases(t: &mut Table) {
    coordinates(t);
    single_faults(t);
    localisations(t);
    hypersurfaces(t);
}

fn coordinates(t: &mut Table) {
    let job = line_on_quadric();
    t.rejects(&job, "the inverted variables are out of order", |c| {
        chart(c).inverted.extend_from_within(..1)
    });
    t.rejects(
        &plane_cubic(),
        "an inverted variable may be a zero divisor",
        |c| chart(c).inverted = (0..3).map(|x| (x, None)).collect(),
    );
    t.rejects(&job, "a coordinate inverts another variable", |c| {
        chart(c).inverted.clear()
    });
    t.rejects(&job, "a coordinate has not degree 0", |c| {
        chart(c).coordinates[0].exponents.clear()
    });
    t.rejects(&job, "the coordinates miss a variable", |c| {
        chart(c).coordinates.clear()
    });
    t.rejects(&job, "a solution has no coordinate", |c| {
        chart(c).solutions.resize(9, Default::default())
    });
    t.rejects(&job, "a solution divides by a possible zero divisor", |c| {
        chart(c).solutions[0].0 = vec![(0, 1)]
    });
    for value in ["0", "1", "x0*x1"] {
        t.rejects(&job, "an equation of a chart does not hold", |c| {
            chart(c).solutions[0].1 = poly(value)
        });
    }
    t.rejects(&job, "a chart has not the dimension of its ring", |c| {
        chart(c).solutions.clear()
    });
    t.rejects(&job, "a chart has not the dimension of its ring", |c| {
        chart(c).coordinates.extend_from_within(..1);
        chart(c).solutions.clear();
    });
    // A sublattice of finite index would show a quotient of the variety prime.
    t.rejects(&e6(), "the coordinates miss a monomial of degree 0", |c| {
        let Factoriality::Nagata(_, torus, _) = &mut c.proof.start.factoriality else {
            panic!("the start is not proved by Nagata's criterion");
        };
        let monomial = torus
            .coordinates
            .iter_mut()
            .find(|y| y.numerator == poly("1"));
        monomial
            .unwrap()
            .exponents
            .iter_mut()
            .for_each(|x| x.1 *= 2);
    });

    t.rejects(&job, "the series does not show a regular sequence", |c| {
        chart(c).coordinates[0].regular = Some(blank(5))
    });
    // These two variables have one degree before the blow-up, but not after it.
    t.rejects(&one_point(), "a polynomial is not homogeneous", |c| {
        chart(c).coordinates[0].numerator = poly("x0 + x1")
    });
}

/// Charts with one fault, on which no later equation stumbles.
fn single_faults(t: &mut Table) {
    let of_point = |change: fn(&mut Chart)| {
        move |c: &mut Certificate| {
            rees(c, &[0, 1, 1], &[], &[], 0);
            rederive(c);
            change(chart(c));
        }
    };
    let job = one_point();
    let message = "a coordinate has not degree 0";
    t.rejects(
        &job,
        message,
        of_point(|c| c.coordinates[0].exponents.clear()),
    );
    let message = "a coordinate inverts another variable";
    t.rejects(
        &job,
        message,
        of_point(|c| c.coordinates[0].exponents = vec![(2, -1)]),
    );
    let message = "the coordinates miss a variable";
    t.rejects(
        &job,
        message,
        of_point(|c| c.coordinates[1] = c.coordinates[0].clone()),
    );
    let message = "a solution divides by a possible zero divisor";
    t.rejects(
        &job,
        message,
        of_point(|c| {
            c.coordinates.extend_from_within(..1);
            c.solutions.push((vec![(0, 1)], poly("x0^2")));
        }),
    );

    let message = "an inverted variable may be a zero divisor";
    let triangle = space(2).point("1:0:0").point("0:1:0").point("0:0:1");
    t.rejects(&triangle.point("1:1:1"), message, |c| {
        let inverted = &mut blowup(c, 3).chart.inverted;
        inverted.iter_mut().for_each(|(_, regular)| *regular = None)
    });
    let message = "the coordinates miss a monomial of degree 0";
    t.rejects(&space(3).centre(&["x2", "x3"]), message, |c| {
        rees(c, &[0, 0, 1, 1], &[], &[], 0);
        cut_out(c, &["x2", "x3"], &["x2", "x3"], 0);
        rederive(c);
        chart(c).inverted.push((1, None));
        let square = &mut chart(c).coordinates[0];
        (square.numerator, square.exponents) = (poly("1"), vec![(0, -2), (1, 2)]);
    });
}

/// The last of three points on a line. Modulo the exceptional variable its ring has one binomial,
/// whose lead is in the variables that `leading` gives.
fn localisations(t: &mut Table) {
    let job = space(2).point("1:0:0").point("0:1:0").point("1:1:0");
    let leading = |c: &mut Certificate| {
        let Presentation {
            generators,
            relations,
            basis,
            ..
        } = &blowup(c, 2).presentation;
        let avoided = [basis.order[0], generators.len() as u32];
        let is_lead = |t: &&Term| t.0.iter().all(|(x, _)| !avoided.contains(x));
        relations[0].0.0.iter().find(is_lead).unwrap().0[0].0
    };
    let last = |c: &mut Certificate| blowup(c, 2).presentation.basis.order[0];
    let local = |variable: fn(&mut Certificate) -> u32, degrees: Vec<Vec<i32>>| {
        move |c: &mut Certificate| {
            let (degrees, torsion) = (degrees.clone(), Vec::new());
            blowup(c, 2).chart.local = Some((variable(c), Grading { degrees, torsion }));
        }
    };
    let ones = |count| vec![vec![1]; count];
    t.verifies(&job, local(last, ones(6)));
    let message = "a variable that is set to 1 divides a lead";
    t.rejects(&job, message, local(leading, ones(6)));
    let message = "a local grading has the wrong number of variables";
    t.rejects(&job, message, local(last, ones(7)));
    t.rejects(&job, message, local(last, ones(5)));
    t.rejects(&job, "an index is no variable", local(|_| 6, ones(6)));
    let message = "the grading is not shown to be positive";
    t.rejects(&job, message, local(last, vec![vec![0]; 6]));
    // With a variable set to 1, the binomial has terms of two weights.
    t.rejects(&job, "a polynomial is not homogeneous", move |c| {
        local(last, ones(6))(c);
        blowup(c, 2).chart.inverted[0].1 = Some(blank(6));
    });
}

fn hypersurfaces(t: &mut Table) {
    let job = plane_cubic();
    let message = "a point of a hypersurface has the wrong length";
    t.rejects(&job, message, |c| hypersurface(c, 0).point.clear());
    t.rejects(&job, message, |c| hypersurface(c, 0).offset.push(0));
    t.rejects(&job, message, |c| hypersurface(c, 0).direction.truncate(1));
    t.rejects(&job, "the point is not on its hypersurface", |c| {
        hypersurface(c, 0).point.fill(0)
    });
    t.rejects(&job, "the point is not on its hypersurface", |c| {
        hypersurface(c, 0).equation = poly("1")
    });
    t.rejects(&job, "the point is singular on its hypersurface", |c| {
        hypersurface(c, 0).equation = poly("0")
    });
    t.rejects(&job, "a hypersurface loses degree on its line", |c| {
        hypersurface(c, 0).direction.fill(0)
    });
    t.rejects(&job, "a hypersurface is reducible on its line", |c| {
        hypersurface(c, 0).offset = hypersurface(c, 0).point.clone()
    });
    t.rejects(&job, "an equation of a chart does not hold", |c| {
        let h = hypersurface(c, 0);
        (h.equation, h.direction[0]) = (poly("x0"), 1);
        h.point.fill(0);
    });
    t.rejects(&job, "a chart has not the dimension of its ring", |c| {
        chart(c).hypersurface = None
    });
}
