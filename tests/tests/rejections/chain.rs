//! Variables that a chain of localisations shows to be no zero divisors.

use crate::{forge::blank, table::Table};
use coxcheck::format::v2::*;
use coxtests::jobs::e6;

/// Only a large ring gets a chain, so these cases change a stored proof.
fn changed(format: u32, change: fn(&mut Chart)) -> Vec<u8> {
    let bytes = include_bytes!("../../frozen/v2/chain.cert");
    let mut c = Certificate::decode(bytes, &Default::default()).unwrap();
    let Rule::Blowup(proof) = &mut c.proof.steps.last_mut().unwrap().rule else {
        panic!("the last step has no plain blow-up");
    };
    assert!(proof.chart.chain.len() > 1);
    change(&mut proof.chart);
    c.format = format;
    c.encode()
}

/// The first chart of a start, with a link that would be rejected if it were read.
fn with_a_link(c: &mut Certificate) -> &mut Chart {
    let Factoriality::Nagata(_, chart, _) = &mut c.proof.start.factoriality else {
        panic!("the start has another proof");
    };
    let grading = c.statement.ring.grading.clone();
    chart.chain = vec![(blank(0), chart.inverted[0].0, grading)];
    chart
}

pub fn cases(t: &mut Table) {
    t.rejects_bytes("the bytes are not canonical", || changed(1, |_| ()));
    t.rejects_bytes("the series does not show a regular sequence", || {
        changed(2, |chart| _ = chart.chain[1].0.lines.pop())
    });
    t.rejects_bytes("a variable that is set to 1 divides a lead", || {
        changed(2, |chart| {
            let (basis, variable, _) = &mut chart.chain[0];
            *variable = *basis.order.last().unwrap();
        })
    });
    t.rejects_bytes("an index is no variable", || {
        changed(2, |chart| chart.chain[1].1 = u32::MAX)
    });
    t.rejects_bytes("a local grading has the wrong number of variables", || {
        changed(2, |chart| _ = chart.chain[1].2.degrees.pop())
    });
    t.rejects_bytes("a polynomial is not homogeneous", || {
        changed(2, |chart| chart.chain[0].2.degrees.fill(vec![1]))
    });
    // The chain shows its own variables regular, and no others.
    t.rejects_bytes("an inverted variable may be a zero divisor", || {
        changed(2, |chart| {
            chart.inverted.iter_mut().for_each(|it| it.1 = None)
        })
    });

    t.verifies_v2(&e6(), |c| _ = with_a_link(c));
    let message = "start: an inverted variable may be a zero divisor";
    t.rejects_v2(&e6(), message, |c| with_a_link(c).inverted[0].1 = None);
}
