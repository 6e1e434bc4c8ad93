//! Gröbner bases as the checker will replay them.

use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Fp};
use crate::algebra::groebner::{Basis, Outline, Space};
use crate::algebra::hilbert::Series;
use crate::algebra::ideal::in_front;
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::regular::in_long_terms;
use crate::prove::context::{Context, Fibre};
use crate::prove::fault::{Invariant, Result};
use crate::prove::variety::Variety;
use crate::tuning;
use coxcheck::format::v2::Flatness;
use std::sync::OnceLock;

/// What is known of an ideal before its basis is computed.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    /// A lower bound on the series, which the ideal is hoped to meet.
    Bound(&'a Series),
    /// The minimal leaders in the given order.
    Leads(&'a [Monomial]),
    /// The same, with the pairs that give them.
    Outline(&'a Outline),
    /// A complete basis modulo the prime, from the same inputs in the same order.
    Basis(&'a Basis<Fp>),
}

/// Generators of an ideal, of which the first `settled` are a Gröbner basis in `order`.
pub struct Ideal<'a, E> {
    pub space: &'a Space,
    pub order: &'a [usize],
    pub inputs: &'a [Poly<E>],
    pub settled: usize,
}

impl<'a, E> Ideal<'a, E> {
    pub fn new(space: &'a Space, order: &'a [usize], inputs: &'a [Poly<E>]) -> Self {
        Ideal {
            space,
            order,
            inputs,
            settled: 0,
        }
    }
}

/// A complete basis, or `None` if the ideal misses the bound. It is found modulo the prime, and
/// an exact run then does only the reductions that give elements.
pub fn attempt<K: Fibre>(
    c: &Context,
    ideal: Ideal<K::E>,
    known: Known,
) -> Result<Option<Basis<K>>> {
    let residues = K::residues(c, ideal.inputs)?;
    let mut is_retry = false;
    let mut run = || {
        let (mut order, mut settled, mut known) = (ideal.order.to_vec(), ideal.settled, known);
        let series;
        if std::mem::replace(&mut is_retry, true) {
            c.choices.vary(&mut order);
            settled = 0;
            if let Known::Outline(outline) = known {
                known = Known::Leads(&outline.leads);
            }
            if let Known::Leads(leads) = known {
                series = Series::of(leads, &ideal.space.weights);
                known = Known::Bound(&series);
            } else if let Known::Basis(_) = known {
                known = Known::Nothing;
            }
        }
        let mut model = match known {
            Known::Basis(basis) => basis.clone(),
            _ => Basis::new(&c.fp(), ideal.space, &order).with(&residues, settled),
        };
        match known {
            Known::Nothing => model.complete(&c.meter)?,
            Known::Basis(_) => {}
            Known::Leads(leads) => {
                model = model.least_first().completed_like(leads, &|_| true);
                (model.len() == leads.len()).then_some(()).typically()?;
            }
            Known::Outline(outline) => {
                model = model.least_first().completed_along(outline);
                (model.len() == outline.leads.len())
                    .then_some(())
                    .typically()?;
            }
            Known::Bound(series) => {
                let report = |degree| c.trace.report(|progress| progress.degree = degree);
                if model.complete_towards(series, &c.meter, report)?.is_some() {
                    return Ok(None);
                }
            }
        }
        let size = model.len();
        model.pay(&c.meter)?;
        let mut basis = K::redo(model, |model| {
            let basis = Basis::new(&K::of(c), ideal.space, &order).with(ideal.inputs, settled);
            basis.completed_like(&model.leads(), &|pivot| c.ledger.is_unit(&K::exact(pivot)))
        });
        basis.pay(&c.meter)?;
        basis
            .pivots
            .iter()
            .for_each(|pivot| c.ledger.divide_by(&K::exact(pivot)));
        (basis.len() == size).then_some(Some(basis)).typically()
    };
    if K::IS_FINITE {
        run()
    } else {
        c.with_fewest_conditions(run)
    }
}

/// A complete basis of an ideal that is known to meet any bound given.
pub fn derive<K: Fibre>(c: &Context, ideal: Ideal<K::E>, known: Known) -> Result<Basis<K>> {
    attempt(c, ideal, known)?.typically()
}

/// A graded ring with a complete basis.
pub struct Quotient<K: Fibre> {
    pub space: Space,
    pub basis: Basis<K>,
    pub elements: Vec<Poly<K::E>>,
    pub series: Series,
    in_long_terms: OnceLock<Option<usize>>,
}

impl<K: Fibre> Quotient<K> {
    pub fn new(space: &Space, basis: Basis<K>, series: Series) -> Quotient<K> {
        Quotient {
            space: space.clone(),
            elements: basis.elements(),
            basis,
            series,
            in_long_terms: OnceLock::new(),
        }
    }

    /// The elements that inputs gave. They generate the ideal.
    pub fn relations(&self) -> impl Iterator<Item = &Poly<K::E>> {
        self.basis.given().map(|index| &self.elements[index])
    }

    pub fn dimension(&self) -> usize {
        self.series.dimension().unwrap_or(0)
    }

    /// Long terms should not lead, as they may once a form has killed their partners. With this
    /// variable last, most do not.
    fn last_for_long_terms(&self) -> Option<usize> {
        *self.in_long_terms.get_or_init(|| {
            let counts = in_long_terms(&self.elements, self.space.len());
            let long = (0..counts.len()).filter(|&x| counts[x] > tuning::LONG_TERMS);
            long.max_by_key(|&x| counts[x])
        })
    }

    /// The basis modulo a form, if that is no zero divisor.
    pub fn regular(&self, c: &Context, form: &Poly<K::E>) -> Result<Option<Basis<K>>> {
        let inputs = [&self.elements, std::slice::from_ref(form)].concat();
        let order = in_front(self.last_for_long_terms().as_slice(), self.basis.order());
        let ideal = Ideal {
            settled: self.elements.len() * usize::from(order == self.basis.order()),
            ..Ideal::new(&self.space, &order, &inputs)
        };
        attempt(
            c,
            ideal,
            Known::Bound(&self.series.times_one_minus(self.space.weight(form))),
        )
    }
}

/// The basis of the Cox ring modulo forms, if they are a regular sequence.
pub fn regular_sequence<K: Fibre>(
    c: &Context,
    v: &Variety,
    forms: &[Poly<K::E>],
) -> Result<Option<Basis<K>>> {
    regular_sequence_in(c, v, forms, &v.order)
}

fn regular_sequence_in<K: Fibre>(
    c: &Context,
    v: &Variety,
    forms: &[Poly<K::E>],
    order: &[usize],
) -> Result<Option<Basis<K>>> {
    let space = v.space();
    if forms.iter().any(|f| space.weight(f) == 0) {
        return Ok(None);
    }
    let series = forms
        .iter()
        .fold(v.series(), |s, f| s.times_one_minus(space.weight(f)));
    let inputs = [&K::restrict_all(c, &v.relations)?, forms].concat();
    attempt(c, Ideal::new(&space, order, &inputs), Known::Bound(&series))
}

/// The Cox ring modulo any equations, and why that has one series on all fibres. The variables
/// that are to be shown no zero divisors on it should go `last`.
pub fn flat_quotient<K: Fibre>(
    c: &Context,
    v: &Variety,
    equations: &[ExactPoly],
    last: &[usize],
) -> Result<(Quotient<K>, Flatness)> {
    let (space, order) = (v.space(), &in_front(last, &v.order));
    let (basis, flatness) =
        match regular_sequence_in::<K>(c, v, &K::restrict_all(c, equations)?, order)? {
            Some(basis) => {
                let flatness = Flatness::Regular(basis.derivation());
                (basis, flatness)
            }
            None => {
                let inputs = [&v.relations, equations].concat();
                let exact = derive::<Exact>(c, Ideal::new(&space, order, &inputs), Known::Nothing)?;
                let mut basis = Basis::new(&K::of(c), &space, exact.order());
                K::restrict_all(c, &exact.elements())?
                    .iter()
                    .for_each(|f| basis.append(f));
                (basis, Flatness::Groebner(exact.derivation()))
            }
        };
    let series = basis.series();
    Ok((Quotient::new(&space, basis, series), flatness))
}

/// For all values: notes the pivots that the checker meets as it finds the rank of linear forms.
pub fn require_rank(c: &Context, forms: &[ExactPoly], count: usize) {
    if c.ledger.all_values {
        let space = Space {
            weights: vec![1; count],
            keys: vec![1; count],
        };
        let mut basis = Basis::new(&Exact, &space, &Vec::from_iter(0..count));
        forms.iter().for_each(|form| basis.append(form));
        basis
            .pivots
            .iter()
            .for_each(|pivot| c.ledger.divide_by(pivot));
    }
}
