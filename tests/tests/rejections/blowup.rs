//! The presentation of a blow-up, and its centre.

use crate::prelude::*;

fn presentation(c: &mut Certificate) -> &mut Presentation {
    &mut blowup(c, 0).presentation
}

fn saturation(c: &mut Certificate) -> &mut Saturation {
    &mut subscheme(c, 1).saturations[0]
}

pub fn cases(t: &mut Table) {
    presentations(t);
    valuations(t);
    points(t);
    subschemes(t);
    strict_transforms(t);
}

fn presentations(t: &mut Table) {
    let job = line_on_quadric();
    let message = "step 1: a new relation does not hold";
    t.rejects(&job, message, |c| {
        presentation(c).relations[0].0.0[0].2.0 *= 2;
        c.statement.ring.relations[0].0[0].2.0 *= 2;
    });
    t.rejects(&job, message, |c| presentation(c).relations[0].1.clear());
    t.rejects(&job, message, |c| {
        presentation(c)
            .relations
            .push(Witnessed(poly("1"), Vec::new()))
    });
    t.rejects(&job, "a cofactor has no relation", |c| {
        presentation(c).relations[0].1[0].0 = 1
    });
    let message = "the series does not show the relations complete";
    t.rejects(&job, message, |c| presentation(c).basis.lines.clear());
    t.rejects(&job, message, |c| {
        presentation(c).relations.clear();
        c.statement.ring.relations.clear();
        rederive(c);
    });
    // The total transform of the quadric is not saturated.
    t.rejects(&job, message, |c| {
        let total = "x0*x1*x5 + x2*x3*x5 + x4^2*x5^2";
        rees(c, &[1, 0, 1, 0, 1], &[], &[total], 1);
        rederive(c);
    });

    let job = one_point();
    t.rejects(&job, message, |c| {
        presentation(c).generators.truncate(2);
        presentation(c).basis = blank(2);
    });
    t.rejects(&job, message, |c| {
        presentation(c).generators.clear();
        presentation(c).basis = blank(0);
    });
    t.rejects(&job, "an old generator has no image", |c| {
        presentation(c).images.truncate(2)
    });
    // Nothing asks for the image of a variable that no name uses, here a second copy of x0.
    let double_cover = space(3).cover(2, "x0*x1 + x2*x3");
    t.rejects(&double_cover, "claim: an old generator has no image", |c| {
        c.statement.ring.relations = polys(&["x4^2 - x0*x1 - x2*x3"]);
        let mut copy = identity(5, &c.statement.ring.relations);
        copy.generators.push((poly("x0"), 0));
        copy.relations.push(Witnessed(poly("x5 - x0"), Vec::new()));
        copy.basis = blank(6);
        cover(c, 0).compression = Some(copy);
        claim_itself(c);
        rederive(c);
    });
    let message = "an old generator is not its image";
    t.rejects(&job, message, |c| presentation(c).images.swap(1, 2));
    for image in ["0", "x1", "x1*x3^2"] {
        t.rejects(&job, message, |c| {
            rees(c, &[0, 1, 1], &[], &[], 0);
            presentation(c).images[1].0 = poly(image);
        });
    }

    // Identities are checked at s = 1, where only its degree tells a wrong power of s.
    t.rejects(&plane_cubic(), "a polynomial is not homogeneous", |c| {
        let relation = poly("x0^3 + x1^3 + x2^3 - x4*x5^2");
        presentation(c).relations[0].0 = relation.clone();
        c.statement.ring.relations = vec![relation];
    });
}

fn valuations(t: &mut Table) {
    let job = one_point();
    t.verifies(&job, |c| {
        rees(c, &[0, 1, 1], &[], &[], 0);
        rederive(c);
    });
    // With a multiplicity raised, the ring is that of a weighted blow-up.
    t.rejects(&job, "a generator's multiplicity is not shown", |c| {
        rees(c, &[0, 1, 2], &[], &[], 0);
        rederive(c);
    });
    t.rejects(&job, "an inverted variable vanishes on the centre", |c| {
        rees(c, &[0, 1, 1], &[], &[], 1);
        rederive(c);
    });
    t.rejects(&job, "the chart constrains a normal coordinate", |c| {
        blowup(c, 0).chart.coordinates[0].regular = Some(blank(3));
        rederive(c);
    });
    t.rejects(&job, "the centre and its proof do not match", |c| {
        *centre(c, 0) = Centre::Equations(Vec::new())
    });
}

fn points(t: &mut Table) {
    let job = one_point();
    t.rejects(
        &job,
        "the point has not one value for each generator",
        |c| lift(c, 0).push(poly("0")),
    );
    let message = "a point has the wrong number of coordinates";
    t.rejects(&job, message, |c| point(c, 0).clear());
    t.rejects(&job, message, |c| point(c, 0).push(poly("1")));
    t.rejects(&job, "the lift has other coordinates", |c| {
        point(c, 0).swap(0, 1)
    });
    t.rejects(&job, "the good face vanishes at the point", |c| {
        point(c, 0).fill(poly("0"));
        lift(c, 0).fill(poly("0"));
    });
    t.rejects(&job, "a new generator does not vanish at the point", |c| {
        point(c, 0)[2] = poly("1");
        lift(c, 0)[2] = poly("1");
    });

    let job = quadric().point("1:0:0:0:0");
    t.rejects(&job, "the point is not on the variety", |c| {
        point(c, 0)[1] = poly("1");
        lift(c, 0)[1] = poly("1");
    });
    // The equations of this point leave the value of the conic's generator to the relation.
    let job = space(3).centre(&["x3", "x0^2 + x1*x2"]).point("1:0:0:0");
    t.rejects(&job, "step 2: the point is not on the variety", |c| {
        let generators = &presentation(c).generators;
        let conic = generators.iter().position(|(f, _)| f.0.len() == 2).unwrap();
        lift(c, 1)[conic].0[0].2.0 *= 2;
    });
    // The rank of the gradient is shown by unit pivots alone, and its first pivot is `a0`.
    let relation = "x0*x1 + a0*x0*x2 + x2*x3 + x4^2";
    let job = space(4).relations(&[relation]).point("1:0:0:0:0");
    t.rejects(
        &job.general(),
        "the variety may be singular at the point",
        |c| {
            (c.statement.conditions, c.proof.units) = (Some(Vec::new()), Vec::new());
            let mut jacobian = minors(5, 1);
            jacobian.minors.rotate_left(1);
            jacobian.minors.swap(1, 2);
            c.proof.start.factoriality = Factoriality::Grothendieck(jacobian);
            *flatness(c) = blank(5);
            let (new, product) = ("x1 + a0*x2", "x0*x1 + x2*x3 + x4^2");
            rees(c, &[0, 2, 1, 1, 1], &[], &[product], 0);
            presentation(c).generators[1].0 = poly(new);
            presentation(c).images[1].0 = poly("x1*x5^2 - a0*x2*x5");
            blowup(c, 0).chart = solved(5, 0, &[2, 3, 4, 1], &["-x0*x1 - x2^2"]);
            rederive(c);
        },
    );

    let as_point = |step: usize, at: &'static [&str]| {
        move |c: &mut Certificate| {
            *centre(c, step) = Centre::Point(polys(at));
            blowup(c, step).centre = CentreProof::Point(polys(at), vertex(0));
        }
    };
    let job = space(3).centre(&["x2", "x3"]);
    let message = "the centre of the valuation is no point";
    t.rejects(&job, message, as_point(0, &["1", "0", "0", "0"]));
    let job = space(3).point("1:0:0:0").contract(&["E1"]);
    let job = job.cover(2, "x0*x1 + x2*x3");
    let job = job.centre(&["S", "x1", "x2", "x3"]);
    let message = "the job's coordinates may name no point";
    t.rejects(&job, message, as_point(3, &["0"; 5]));
}

fn subschemes(t: &mut Table) {
    let job = space(3).centre(&["x2", "x3"]);
    let message = "the centre is not shown to meet the variety";
    t.rejects(&job, message, |c| {
        rees(c, &[0, 0, 1, 1], &[], &[], 0);
        cut_out(c, &["x2", "x3"], &["x2", "x3"], 2);
        rederive_past(c, message);
    });
    let message = "an equation of the centre has no quotient";
    t.rejects(&job, message, |c| {
        rees(c, &[0, 0, 1, 1], &[], &[], 0);
        cut_out(c, &["x2", "x3"], &["x2", "x3"], 0);
        loci(c, 0).push(Locus::Equation(poly("x0")));
        rederive_past(c, message);
    });
    let message = "an equation does not vanish on the centre";
    t.rejects(&job, message, |c| {
        loci(c, 0)[0] = Locus::Equation(poly("x0"))
    });
    for quotient in ["0", "1", "x0"] {
        t.rejects(&job, message, move |c| {
            let equation = if quotient == "x0" { "x0" } else { "1" };
            rees(c, &[0, 0, 1, 1], &[], &[], 0);
            cut_out(c, &["x2", "x3", equation], &["x2", "x3", quotient], 0);
            rederive(c);
        });
    }
    for equations in [&[][..], &["0"], &["x2"]] {
        t.rejects(&job, "the equations cut out more than the centre", |c| {
            rees(c, &[0, 0, 1, 1], &[], &[], 0);
            cut_out(c, equations, equations, 0);
            rederive(c);
        });
    }
    for row in ["1", "x0"] {
        t.rejects(&job, "a Jacobian row is not in the centre's ideal", |c| {
            subscheme(c, 0).ideal.push(poly(row))
        });
    }
    t.rejects(&job, "the centre may be singular", |c| {
        subscheme(c, 0).jacobian = None
    });
    let message = "the variety may be singular along the centre";
    t.rejects(&job, message, |c| c.proof.steps[0].smoothness = None);
    let job = weighted(&[1, 1, 1, 2]).point("1:0:0:0");
    t.rejects(&job.centre(&["x0", "x1", "x3"]), message, |c| {
        subscheme(c, 1).ambient = None
    });
    t.rejects(
        &line_on_quadric(),
        "an ideal may have a zero on the variety",
        |c| {
            subscheme(c, 0)
                .ambient
                .as_mut()
                .unwrap()
                .rest
                .basis
                .lines
                .clear()
        },
    );
    t.rejects(&plane_cubic(), "a polynomial is not homogeneous", |c| {
        subscheme(c, 0).ideal.push(poly("x3 + x0^2"))
    });
}

/// Says that the `strict` of x1 times `factor`, x2 and `more` is the point (x1, x2).
fn strict_point(c: &mut Certificate, factor: Powers, more: &[&str]) {
    rees(c, &[0, 1, 1], &[], &[], 0);
    cut_out(c, &["x1", "x2"], &["x1", "x2"], 0);
    let multiplier = String::from_iter(factor.iter().map(|(x, e)| format!("x{x}^{e}*"))) + "1";
    let first = format!("{multiplier}*x1");
    *loci(c, 0) = vec![Locus::Strict(polys(&[&[&first, "x2"], more].concat()))];
    let member = |multipliers: &[&str]| Membership(polys(multipliers), Vec::new());
    let mut equations = vec![member(&[&multiplier]), member(&["0", "1"])];
    equations.resize(2 + more.len(), member(&[]));
    subscheme(c, 0).saturations = vec![Saturation {
        generators: vec![
            (poly("x1"), factor, member(&["1"])),
            (poly("x2"), Vec::new(), member(&["0", "1"])),
        ],
        equations,
        saturated: None,
    }];
}

fn strict_transforms(t: &mut Table) {
    let job = space(2).centre(&["x1", "x2"]);
    // These ideals cut out two points, and none.
    for (message, factor, more) in [
        (
            "a strict transform divides by too much",
            &[(0, 1)][..],
            &[][..],
        ),
        ("a strict transform misses an equation", &[], &["x0"]),
    ] {
        t.rejects(&job, message, move |c| {
            strict_point(c, factor.into(), more);
            rederive_past(c, message);
        });
    }

    let job = infinitely_near();
    t.rejects(&job, "step 2: a strict transform has no proof", |c| {
        subscheme(c, 1).saturations.clear()
    });
    t.rejects(&job, "a strict transform divides by too much", |c| {
        saturation(c).generators[0].1 = (0..4).map(|x| (x, 1)).collect()
    });
    // `strict(E1)` is saturated by nothing: no divisor is newer than its name.
    t.rejects(&job, "a strict transform divides by too much", |c| {
        loci(c, 1)[1] = Locus::Strict(polys(&["x2*x3"]))
    });
    t.rejects(&job, "a generator is not in its strict transform", |c| {
        saturation(c).generators[0].2.0.clear()
    });
    t.rejects(&job, "a generator is not in its strict transform", |c| {
        loci(c, 1)[1] = Locus::Strict(polys(&["x1"]))
    });
    t.rejects(
        &job,
        "an equation of a strict transform has no multipliers",
        |c| loci(c, 1)[1] = Locus::Strict(polys(&["x2", "x1"])),
    );
    t.rejects(&job, "a strict transform misses an equation", |c| {
        saturation(c).generators.clear()
    });
    let message = "a strict transform is not shown to be saturated";
    t.rejects(&job, message, |c| saturation(c).saturated = None);
    t.rejects(&job, message, |c| {
        saturation(c).saturated.as_mut().unwrap().1.clear()
    });
    t.rejects(&job, "the series does not show a regular sequence", |c| {
        saturation(c).saturated.as_mut().unwrap().1[0]
            .1
            .lines
            .clear()
    });
}
