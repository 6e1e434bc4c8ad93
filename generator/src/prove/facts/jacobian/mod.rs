//! Few minors of a Jacobian matrix that have no common zero, or few of them.
//!
//! A small or dense matrix has its minors in one ideal. Those of a large sparse one have high
//! degrees, nearly all in variables that do not vanish, so they are taken patch by patch.

mod global;
mod minors;
mod patch;

use super::derive::{Ideal, Known, derive};
use super::locus::{Search, face_monomial, face_variables, walls};
use crate::algebra::groebner::Basis;
use crate::algebra::poly::Poly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::variety::Variety;
use coxcheck::format::{Emptiness, Jacobian};
use global::{Hunt, Verdict};
use minors::Minors;

/// How small the common zeros of the minors must be.
#[derive(Clone, Copy)]
pub enum Degeneracy {
    /// None lies on the variety.
    Unstable,
    /// They have at most this dimension in the spectrum.
    Dimension(usize),
}

/// Evidence that the Jacobian matrix of `rows` has rank `size` nearly everywhere on the zeros of
/// `rows` and `more`, or `None` if it has not.
pub fn jacobian<K: Fibre>(
    c: &Context,
    v: &Variety,
    rows: &[Poly<K::E>],
    more: &[Poly<K::E>],
    size: usize,
    goal: Degeneracy,
) -> Result<Option<Jacobian>> {
    c.task("showing smoothness");
    let (space, equations) = (v.space(), [rows, more].concat());
    let reducers = derive::<K>(c, Ideal::new(&space, &v.order, &equations), Known::Nothing)?;
    let mut inputs = reducers.elements();
    let settled = inputs.len();
    let model = Basis::new(&c.fp(), &space, reducers.order())
        .with(&K::residues(c, &inputs)?, settled)
        .completed();
    let residues = K::residues(c, rows)?;
    let mut hunt = Hunt::new(c, v, &model, &residues, size);
    match hunt.run(goal)? {
        Verdict::Enough => {}
        Verdict::Degenerate => return Ok(None),
        Verdict::Open => return by_patches(c, v, &equations, rows.len(), size, &reducers),
    }
    // For all values a minor that is redundant in general may still be needed at some.
    let (mut chosen, leads) = (hunt.chosen, hunt.ideal.leads());
    if K::IS_FINITE {
        let used = hunt
            .ideal
            .used_inputs()
            .into_iter()
            .filter_map(|i| i.checked_sub(settled));
        chosen = used.map(|i| chosen[i].clone()).collect();
        chosen.sort();
    }
    let mut minors = Minors::new(&reducers, rows);
    inputs.extend(chosen.iter().map(|(rows, columns)| {
        match K::IS_FINITE {
            true => hunt
                .minors
                .minor(rows, columns)
                .map(&reducers.k, |&x| reducers.k.integer(x.into())),
            false => minors.minor(rows, columns),
        }
    }));
    let ideal = Ideal {
        settled,
        ..Ideal::new(&space, reducers.order(), &inputs)
    };
    let basis = derive::<K>(c, ideal, Known::Leads(&leads))?;
    let walls = match goal {
        Degeneracy::Unstable => walls(v, &basis.leads())?.ok_or_else(unlucky)?,
        Degeneracy::Dimension(_) => Vec::new(),
    };
    let rest = Emptiness {
        basis: basis.derivation(),
        walls,
    };
    Ok(Some(Jacobian {
        reducers: reducers.derivation(),
        minors: chosen,
        patches: Vec::new(),
        rest,
    }))
}

/// One patch for each semistable face that the leaders leave. The rows are the first equations.
fn by_patches<K: Fibre>(
    c: &Context,
    v: &Variety,
    equations: &[Poly<K::E>],
    rows: usize,
    size: usize,
    reducers: &Basis<K>,
) -> Result<Option<Jacobian>> {
    let mut basis = Basis::new(&reducers.k, &v.space(), reducers.order());
    reducers.elements().iter().for_each(|f| basis.append(f));
    let (mut search, mut patches) = (
        Search::new(&v.grading, &v.ample, &reducers.leads()),
        Vec::new(),
    );
    let is_covered = search.run(&mut |_, face| {
        let Some(patch) = patch::prove::<K>(c, v, equations, rows, size, &face_variables(&face))?
        else {
            return Ok(None);
        };
        patches.push(patch);
        basis.append(&Poly::monomial(&reducers.k, face_monomial(&face)));
        Ok(Some(face_monomial(&face)))
    })?;
    let rest = Emptiness {
        basis: basis.derivation(),
        walls: search.walls()?,
    };
    Ok(is_covered.then(|| Jacobian {
        reducers: reducers.derivation(),
        minors: Vec::new(),
        patches,
        rest,
    }))
}
