//! Gradings, faces, walls and Jacobian minors.

use crate::prelude::*;

pub fn cases(t: &mut Table) {
    gradings(t);
    faces(t);
    emptiness(t);
    patches(t);
}

/// Changes the grading alike in the job and in the stated ring.
fn restate(c: &mut Certificate, change: impl Fn(&mut Grading)) {
    change(degrees(c).0);
    c.statement.ring.grading = degrees(c).0.clone();
}

fn gradings(t: &mut Table) {
    let (plane, torsion) = (space(2), torsion());
    t.rejects(&plane, "a grading has no free coordinate", |c| {
        // The field K, as the Cox ring of a point.
        restate(c, |grading| grading.degrees.clear());
        c.statement.job.start.variables.clear();
        (c.statement.ring.generators, c.statement.dimension) = Default::default();
        (*degrees(c).1, c.proof.start.positive) = Default::default();
        (*flatness(c), c.proof.start.movable) = (blank(0), vec![face(&[], &[&[]])]);
    });
    t.rejects(&plane, "a grading has no free coordinate", |c| {
        degrees(c).0.torsion.push(2)
    });
    for n in [0, 1] {
        t.rejects(&torsion, "an order of torsion is below 2", move |c| {
            degrees(c).0.torsion = vec![n]
        });
    }
    t.rejects(&plane, "an order of torsion is below 2", |c| {
        restate(c, |g| {
            (g.degrees, g.torsion) = (vec![vec![1, 0]; 3], vec![1])
        })
    });
    t.rejects(&plane, "a degree has the wrong length", |c| {
        restate(c, |grading| grading.degrees[1].push(0))
    });
    for shift in [-3, 3] {
        t.rejects(&torsion, "a torsion coordinate is not reduced", move |c| {
            restate(c, |grading| grading.degrees[0][1] += shift)
        });
    }
    t.rejects(&plane, "a vector does not match the rank", |c| {
        c.proof.start.positive.push(1)
    });
    t.rejects(&plane, "a vector does not match the rank", |c| {
        degrees(c).1.clear()
    });
    t.rejects(&plane, "an index is no variable", |c| {
        c.proof.start.movable[0].variables.push(3)
    });
    t.rejects(&fan(2), "an index is no variable", |c| {
        cones(c).1[0].push(3)
    });
    for weight in [0, -1] {
        t.rejects(
            &plane,
            "the grading is not shown to be positive",
            move |c| regrade(c, &[1, 1, weight]),
        );
    }
    t.rejects(
        &one_point(),
        "the grading is not shown to be positive",
        |c| blowup(c, 0).positive = vec![1, 0],
    );
    t.rejects(
        &plane.stretch("x0"),
        "a polynomial is not homogeneous",
        |c| *named(c, 0) = poly("x0 + x1^2"),
    );
    t.rejects(
        &torsion.stretch("x0"),
        "a polynomial is not homogeneous",
        |c| *named(c, 0) = poly("x0 + x1"),
    );
    t.rejects(
        &one_point(),
        "a polynomial that needs a degree is zero",
        |c| blowup(c, 0).presentation.generators.push((poly("0"), 1)),
    );
}

fn faces(t: &mut Table) {
    let with = |face: Face| move |c: &mut Certificate| c.proof.start.movable.push(face.clone());
    let plane = space(2);
    let message = "a face does not match the flag";
    t.rejects(&plane, message, with(face(&[0], &[])));
    t.rejects(&plane, message, with(face(&[0], &[&[(0, 1)], &[]])));
    let message = "a combination is not one of its face's variables";
    t.rejects(&plane, message, with(face(&[0], &[&[(1, 1)]])));
    t.rejects(&plane, message, with(face(&[], &[&[(1, 1)]])));
    t.rejects(&plane, message, with(face(&[0], &[&[(0, 2), (0, -1)]])));
    let message = "a combination is no positive multiple of its class";
    t.rejects(&plane, message, with(face(&[0], &[&[(0, 2)]])));
    t.rejects(&plane, message, with(face(&[0], &[&[]])));
    t.rejects(&plane, message, |c| {
        c.proof.start.movable[0].combinations = vec![(0, Vec::new())]
    });
    let message = "a face's cone does not hold the flag";
    t.rejects(&plane, message, with(face(&[0, 1], &[&[(0, 1), (1, 0)]])));
    t.rejects(&plane, message, |c| {
        *degrees(c).1 = vec![-1];
        c.proof.start.movable = vec![face(&[0], &[&[(0, -1)]]), face(&[1], &[&[(1, -1)]])];
    });
    t.rejects(
        &product(1, 1),
        "the ample class is not inside a good face",
        |c| {
            *degrees(c).1 = vec![1, 0];
            c.proof.start.movable = vec![face(&[0, 2], &[&[(0, 1)]]), face(&[1, 3], &[&[(1, 1)]])];
        },
    );
    t.rejects(
        &torsion(),
        "a good face does not generate the group",
        with(vertex(0)),
    );
}

fn emptiness(t: &mut Table) {
    let job = space(4).section(&[QUADRIC]);
    for sign in [0, -1] {
        t.rejects(
            &job,
            "a wall is not positive on the ample class",
            move |c| section(c, 0).jacobian.rest.walls = vec![vec![sign]],
        );
    }
    let message = "an ideal may have a zero on the variety";
    t.rejects(&job, message, |c| section(c, 0).jacobian.rest.walls.clear());
    t.rejects(&job, message, |c| {
        section(c, 0).jacobian.rest.basis.lines.clear()
    });
    t.rejects(&job, message, |c| {
        section(c, 0).jacobian.minors.clear();
        rederive(c);
    });
    for x in 0..5 {
        t.rejects(&job, message, move |c| {
            smoothness(c, 0).atlas = atlas(5, (0..5).filter(|&y| y != x).map(vertex));
            rederive(c);
        });
    }
    t.rejects(&job, "an index is no variable", |c| {
        section(c, 0).jacobian.minors.push((vec![0], vec![999]))
    });
    t.rejects(&job, "a minor has an unknown row", |c| {
        section(c, 0).jacobian.minors[0].0 = vec![1]
    });
    for (rows, columns) in [(0, 0), (0, 1), (1, 0), (2, 2)] {
        t.rejects(&job, "a minor has the wrong size", move |c| {
            let minor = (vec![0; rows], vec![0; columns]);
            section(c, 0).jacobian.minors.push(minor);
        });
    }
    t.rejects(&job, message, |c| {
        smoothness(c, 0).jacobian.rest.basis.lines.clear()
    });
    // The case in which x is not zero is closed, and the next case must not assume it.
    for x in 0..4 {
        t.rejects(&product(1, 1).point("1:0:1:0"), message, move |c| {
            let faces = &mut smoothness(c, 0).atlas.faces;
            faces.retain(|face| face.variables.contains(&x));
            rederive_below(c, "smoothness");
        });
    }
}

/// Shows the quadric smooth where x is not zero, by the derivative that is x up to a factor.
fn by_patches(c: &mut Certificate) -> &mut Vec<Patch> {
    let patch = |x: u32| Patch {
        inverted: vec![(x, 1)],
        reducers: blank(5),
        minors: vec![(vec![0], vec![[1, 0, 3, 2, 4][x as usize]])],
        basis: Derivation {
            lines: vec![Line::Input(0), Line::Quotient([0])],
            ..blank(5)
        },
        power: 0,
    };
    let jacobian = &mut section(c, 0).jacobian;
    (jacobian.reducers, jacobian.rest.basis) = (blank(5), blank(5));
    jacobian.rest.basis.lines = (0..5).map(Line::Input).collect();
    (jacobian.minors, jacobian.patches) = (Vec::new(), (0..5).map(patch).collect());
    &mut jacobian.patches
}

fn patches(t: &mut Table) {
    let job = space(4).section(&[QUADRIC]);
    t.verifies(&job, |c| by_patches(c).reverse());
    t.verifies(&job, |c| {
        let patch = &mut by_patches(c)[4];
        patch.basis.lines.pop();
        patch.power = 1;
    });
    let message = "the minors of a patch may have a zero";
    t.rejects(&job, message, |c| by_patches(c)[4].basis.lines.truncate(1));
    // The quadric cone is singular at the one point that only the last patch covers.
    t.rejects(&job, message, |c| {
        *cuts(c, 0) = polys(&["x0*x1 + x2*x3"]);
        c.statement.ring.relations = cuts(c, 0).clone();
        let patch = &mut by_patches(c)[4];
        (patch.minors, patch.power) = (minors(5, 1).minors, 9);
        patch.basis.lines = (0..4).map(Line::Input).collect();
    });
    for inverted in [&[][..], &[(0, 1)]] {
        t.rejects(
            &job,
            "a line has no unit as leading coefficient",
            move |c| by_patches(c)[4].inverted = inverted.into(),
        );
    }
    t.rejects(&job, "a minor has the wrong size", |c| {
        by_patches(c)[4].minors[0] = Default::default()
    });
    t.rejects(&job, "an ideal may have a zero on the variety", |c| {
        by_patches(c).pop();
        section(c, 0).jacobian.rest.basis.lines.pop();
    });
}
