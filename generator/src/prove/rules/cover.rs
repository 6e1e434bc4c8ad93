//! A cyclic cover, branched in a smooth ample divisor.

use super::smooth;
use crate::algebra::field::Exact;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::failure::{Result, refuse};
use crate::prove::context::{Context, Fibre};
use crate::prove::variety::{Variety, narrow, show};
use coxcheck::format::{CoverProof, Polynomial};
use num_integer::Integer;

pub fn prove<K: Fibre>(
    c: &Context,
    v: &mut Variety,
    order: u32,
    branch: &Polynomial,
    given: Option<&[i32]>,
) -> Result<CoverProof> {
    if v.dimension() < 3 {
        refuse!(
            "the cover would have dimension below 3, where its class group can be larger than that of the base"
        );
    }
    let branch = v.nonzero_value(c, branch, "the branch divisor")?;
    let degree = root_degree(v, &v.degree(&branch), order.into(), given)?;
    let Some(ample) = smooth::ample::<K>(c, v, &branch)? else {
        refuse!(
            "the branch divisor has degree {}, which is not ample",
            show(&v.degree(&branch))
        );
    };
    let Some(jacobian) = smooth::hypersurfaces::<K>(c, v, std::slice::from_ref(&branch))? else {
        refuse!("the branch divisor is singular");
    };
    let (root, power) = (v.len(), Monomial::new([(v.len(), order)]));
    v.grading.degrees.push(degree.clone());
    v.relations
        .push(Poly::monomial(&Exact, power.clone()).minus(&Exact, &branch));
    v.set_leads(
        &[&v.order[..], &[root]].concat(),
        [&v.leads[..], &[power]].concat(),
    );
    if let Some((names, generators)) = &mut v.names.coordinates {
        generators.push(Poly::variable(&Exact, names.len()));
        names.push(v.names.values.len());
    }
    v.names.values.push(Poly::variable(&Exact, root));
    v.drop_anchor();
    Ok(CoverProof {
        degree: narrow(&degree)?,
        ample,
        jacobian,
        compression: v.compress::<K>(c)?,
    })
}

/// The degree of the new variable.
fn root_degree(v: &Variety, branch: &[i64], order: i64, given: Option<&[i32]>) -> Result<Vec<i64>> {
    let rank = v.grading.rank();
    let degree = match given {
        Some(given) => v.job_class(given)?,
        None => {
            let mut degree: Vec<i64> = branch[..rank].iter().map(|x| x / order).collect();
            for (x, torsion) in branch[rank..].iter().zip(&v.grading.torsion) {
                let bezout = order.extended_gcd(torsion);
                if bezout.gcd != 1 {
                    refuse!(
                        "the class group has torsion of order {torsion}, which leaves the cover open: give the `degree` of the new variable"
                    );
                }
                degree.push(x * bezout.x);
            }
            v.grading.reduce(degree)
        }
    };
    if v.grading.reduce(degree.iter().map(|x| x * order).collect()) != branch {
        refuse!(
            "the branch divisor has degree {}, which is not {order} times a degree for the new variable",
            show(branch)
        );
    }
    Ok(degree)
}
