//! Smoothness of the whole variety, and ampleness on it.

use crate::algebra::exact::ExactPoly;
use crate::failure::Result;
use crate::prove::context::{Context, Fibre};
use crate::prove::facts::jacobian::{Degeneracy, jacobian};
use crate::prove::facts::locus::{Faces, atlas};
use crate::prove::variety::Variety;
use coxcheck::format::{Atlas, Jacobian, Smoothness};

/// Evidence that the variety is smooth, or `None` if it is not.
pub fn prove<K: Fibre>(c: &Context, v: &Variety) -> Result<Option<Smoothness>> {
    let Some(atlas) = atlas::<K>(c, v, &[], Faces::Good)? else {
        return Ok(None);
    };
    Ok(hypersurfaces::<K>(c, v, &[])?.map(|jacobian| Smoothness { atlas, jacobian }))
}

/// Evidence that the equations meet transversally on a variety that is factorial.
pub fn hypersurfaces<K: Fibre>(
    c: &Context,
    v: &Variety,
    equations: &[ExactPoly],
) -> Result<Option<Jacobian>> {
    let rows = K::restrict_all(c, &[&v.relations, equations].concat())?;
    jacobian::<K>(
        c,
        v,
        &rows,
        &[],
        v.codimension() + equations.len(),
        Degeneracy::Unstable,
    )
}

/// Evidence that the degree of f is ample, or `None` if it is not.
pub fn ample<K: Fibre>(c: &Context, v: &Variety, f: &ExactPoly) -> Result<Option<Atlas>> {
    c.task("showing ampleness");
    let mut flag = vec![v.degree(f)[..v.grading.rank()].to_vec()];
    flag.extend(
        v.ample
            .iter()
            .map(|class| class.iter().map(|x| -x).collect()),
    );
    atlas::<K>(c, v, &[], Faces::Holding(&flag))
}
