//! The statement is the one that the proof proves, and its ring is minimal.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    names(t);
    parameters(t);
    conclusion(t);
    minimality(t);
}

fn names(t: &mut Table) {
    let job = two_points().general();
    let long = "x".repeat(65);
    for name in [
        "",
        "1x",
        "_x",
        "x y",
        "x-y",
        "c[1]",
        "é",
        "x\nverified",
        &long,
    ] {
        let (message, name) = ("a name is not a plain word", name.to_string());
        t.rejects(&job, message, move |c| {
            c.statement.ring.generators[0] = name.clone()
        });
    }
    t.rejects(&job, "a name is not a plain word", |c| {
        c.statement.job.parameters[0] = "2".into()
    });
    t.verifies(&job, |c| c.statement.ring.generators[0] = "x_".repeat(32));
    for name in ["x1", "E1", "a0"] {
        t.rejects(&job, "a name is used twice", |c| {
            c.statement.job.start.variables[0] = name.into()
        });
    }
    t.rejects(&job, "a name is used twice", |c| {
        c.statement.ring.generators.fill("T".into())
    });

    let job = resolved_cone().stretch("x2");
    t.rejects(&job, "a name has no integral pull-back", |c| {
        *named(c, 1) = poly("x0")
    });
    t.rejects(&job, "the job gives a degree but no basis", |c| {
        c.statement.job.steps[1]
            .forms
            .push(Form::Degree(vec![1, 0]))
    });
    t.rejects(&fan(2), "the job gives a degree but no basis", |c| {
        c.statement.job.start.forms.push(Form::Degree(vec![0]));
        (c.proof.values, c.statement.conditions) = (vec![1], None);
    });
}

fn parameters(t: &mut Table) {
    let job = two_points().nonzero(&["a0"]);
    t.rejects(&job, "a parameter has no value", |c| c.proof.values.clear());
    t.rejects(&space(2), "a parameter has no value", |c| {
        (c.statement.job.parameters, c.statement.conditions) = (vec!["a".into()], None)
    });
    t.rejects(&job, "the conditions do not begin with the job's", |c| {
        c.statement.conditions = Some(polys(&["a0^2"]))
    });
    t.rejects(&job, "the conditions do not begin with the job's", |c| {
        c.statement.conditions = Some(Vec::new())
    });
    t.rejects(&job, "a condition is the zero polynomial", |c| {
        c.statement.conditions = Some(polys(&["a0", "0"]))
    });
    t.rejects(&job, "a unit divides no condition", |c| {
        c.proof.units.push(poly("a0 - 1"))
    });
    t.verifies(&job, |c| {
        c.proof.units.push(poly("a0 - 1"));
        c.statement.conditions = Some(polys(&["a0", "2*a0^2 - 2"]));
    });

    let job = space(2).stretch("general(2)");
    t.rejects(&job, "general forms allow general values only", |c| {
        c.statement.conditions = Some(Vec::new())
    });
    t.rejects(&job, "a coefficient of a general form has no value", |c| {
        c.proof.values.truncate(5)
    });
    t.rejects(&job, "a coefficient of a general form has no value", |c| {
        c.statement.job.steps[0].forms = vec![Form::Degree(vec![5_000])]
    });
    // A job that could name a coefficient of its form could make the form special.
    t.rejects(
        &job,
        "a monomial has an unknown variable or parameter",
        |c| *named(c, 0) = poly("x3 - a0*x2^2"),
    );
    let job = space(2).stretch("general(1)*general(1)");
    t.rejects(&job, "a coefficient of a general form has no value", |c| {
        c.proof.values.truncate(5)
    });
    t.rejects(
        &space(2),
        "a monomial has an unknown variable or parameter",
        |c| (c.statement.job.nonzero, c.statement.conditions) = (Some(polys(&["a0"])), None),
    );
}

fn conclusion(t: &mut Table) {
    let job = plane_cubic();
    let message = "the proof has not one rule for each step";
    t.rejects(&job, message, |c| c.proof.steps.clear());
    t.rejects(&job, message, |c| c.statement.job.steps.clear());
    t.rejects(&space(2), message, |c| {
        c.statement.job = one_point().certificate().statement.job
    });
    t.rejects(&job, "step 1: the rule is not that of its step", |c| {
        *rule(c, 0) = Rule::Stretch
    });
    t.rejects(
        &job,
        "result: the stated number of generators is wrong",
        |c| c.statement.ring.generators.truncate(5),
    );
    t.rejects(&job, "the stated grading is wrong", |c| {
        c.statement.ring.grading.degrees[0][1] += 1
    });
    t.rejects(&torsion(), "the stated grading is wrong", |c| {
        c.statement.ring.grading.torsion = vec![5]
    });
    let message = "the stated relations are not the proved ones";
    t.rejects(&job, message, |c| c.statement.ring.relations.clear());
    t.rejects(&job, message, |c| {
        c.statement.ring.relations[0].0[0].2.0 += c.proof.prime
    });
    for dimension in [2, 4] {
        t.rejects(&job, "the stated dimension is wrong", move |c| {
            c.statement.dimension = dimension
        });
    }
}

fn minimality(t: &mut Table) {
    t.rejects(&space(3), "start: a relation has a linear term", |c| {
        intersect(c, &["x3"])
    });
    t.rejects(&one_point(), "result: a relation has a linear term", |c| {
        rees(c, &[0, 0, 1], &["x1"], &[], 0);
        blowup(c, 0).chart = solved(4, 0, &[2, 3], &[]);
        rederive(c);
    });

    let job = space(3).centre(&["x1*x3 - x2^2", "x1*x2 - x0*x3", "x1^2 - x0*x2"]);
    let message = "the relations are not shown to be minimal";
    t.rejects(&job, message, |c| c.proof.functionals.clear());
    t.rejects(&job, message, |c| {
        c.proof.functionals[1] = c.proof.functionals[0].clone()
    });
    t.rejects(&job, message, |c| {
        blowup(c, 0).presentation.relations.extend_from_within(..1);
        c.statement.ring.relations.extend_from_within(..1);
        c.proof.functionals.extend_from_within(..1);
    });
    t.rejects(&plane_cubic(), message, |c| {
        blowup(c, 0).presentation.relations.push(Default::default());
        c.statement.ring.relations.push(poly("0"));
    });
    t.rejects(&space(3).centre(&["x0", "x1"]), message, |c| {
        blowup(c, 0).presentation.relations.push(Default::default());
        c.statement.ring.relations.push(poly("0"));
    });
    let job = line_on_quadric();
    t.rejects(
        &job,
        "a functional does not kill a multiple of a relation",
        |c| {
            rees_of_line(c);
            let multiple = poly("x0*x1^2 + x1*x2*x3 + x1*x4^2*x5");
            let witnessed = Witnessed(multiple.clone(), vec![(0, poly("x1"))]);
            blowup(c, 0).presentation.relations.push(witnessed);
            c.statement.ring.relations.push(multiple);
            c.proof.functionals = polys(&["x0*x1", "x0*x1^2"]);
            rederive(c);
        },
    );
}
