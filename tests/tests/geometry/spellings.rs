//! A variety has one ring, however its job gives the points.

use crate::{degrees, prove, refusal};
use coxcheck::format::v2::Rule;
use coxtests::jobs::{Job, product, space, weighted};

fn blown_up(start: Job, points: &[&str]) -> Job {
    points.iter().fold(start, |job, point| job.point(point))
}

fn six_on_a_conic() -> Job {
    let points = ["1:0:0", "1:1:1", "1:2:4", "1:3:9", "1:4:16", "1:5:25"];
    blown_up(space(2), &points)
}

/// Whether the equations were solved on the start.
fn is_located(before: &Job, point: &str, equations: &[&str]) -> bool {
    let [by_point, by_loci] =
        [before.point(point), before.centre(equations)].map(|it| prove(&it.0));
    let rings = [&by_point, &by_loci].map(|it| degrees(&it.statement.ring));
    assert_eq!(rings[0], rings[1], "{equations:?}");
    let is_located = matches!(by_loci.proof.steps.last().unwrap().rule, Rule::Located(_));
    assert_eq!(by_loci.format, 1 + u32::from(is_located));
    is_located
}

#[test]
fn equations_are_solved_on_the_start_once_the_ring_is_large() {
    let (large, equations) = (six_on_a_conic(), ["x1 - 6*x0", "x2 - 36*x0"]);
    assert!(is_located(&large, "1:6:36", &equations));
    assert!(is_located(
        &large,
        "0:0:1",
        &["x0", "x1^2 + x0*x2 + x1*x0", "x1*x2"]
    ));
    assert!(is_located(
        &large,
        "1:6:36",
        &["strict(x1 - 6*x0, x2 - 36*x0)"]
    ));
    assert!(is_located(
        &large.general(),
        "1:a0:a0^2",
        &["x1 - a0*x0", "x2 - a0*x1"]
    ));
    let small = blown_up(space(2), &["1:0:0", "1:1:1", "1:2:4", "1:3:9"]);
    assert!(!is_located(&small, "1:6:36", &equations));
}

#[test]
fn on_a_product_and_on_a_weighted_plane() {
    let diagonal = [
        "1:0:1:0", "1:1:1:1", "1:2:1:2", "1:3:1:3", "1:4:2:1", "1:5:3:1",
    ];
    let before = blown_up(product(1, 1), &diagonal);
    assert!(is_located(&before, "1:6:1:6", &["x1 - 6*x0", "x3 - 6*x2"]));
    let on_a_curve = ["1:0:0", "1:1:1", "1:2:8", "1:3:27", "1:4:64", "1:5:125"];
    let before = blown_up(weighted(&[1, 1, 2]), &on_a_curve);
    assert!(is_located(
        &before,
        "2:-2:-4",
        &["x0 + x1", "x2 + x0^2", "x2 + x1^2"]
    ));
}

#[test]
fn a_second_zero_on_the_start_may_be_an_earlier_centre() {
    // The line through the points 5 and 6 meets the conic in both, and the transforms in one.
    let loci = ["strict(x1^2 - x0*x2)", "strict(x2 - 11*x1 + 30*x0)"];
    assert!(!is_located(&six_on_a_conic(), "1:6:36", &loci));
}

#[test]
fn many_points_of_a_conic_or_a_line_take_a_chain_of_localisations() {
    let with = |job: Job, point: String| job.point(&point);
    let conic = |n: u32| {
        (0..n)
            .map(|i| format!("1:{i}:{}", i * i))
            .fold(space(2), with)
    };
    let line = |n: u32| (3..n).map(|i| format!("1:{i}:0")).fold(space(2), with);
    let off_line = |n| blown_up(line(n), &["0:0:1", "1:100:1", "200:1:1"]);
    for (n, format) in [(8, 1), (10, 2)] {
        // A Cremona map takes one to the other. The conic, the lines and the exceptional curves
        // generate, with two relations for any four points and n - 3 for each.
        let generators = 1 + n * (n - 1) / 2 + n;
        let relations = n * (n - 1) * (n - 2) * (n - 3) / 12 + n * (n - 3);
        for certificate in [conic(n), off_line(n)].map(|job| prove(&job.0)) {
            let ring = &certificate.statement.ring;
            let counts = [ring.generators.len(), ring.relations.len()];
            assert_eq!(counts, [generators, relations].map(|it| it as usize));
            let Rule::Blowup(last) = &certificate.proof.steps.last().unwrap().rule else {
                panic!("the last step has no plain blow-up");
            };
            assert_eq!(last.chart.chain.is_empty(), format == 1);
            assert_eq!(certificate.format, format);
        }
    }
}

#[test]
fn an_earlier_centre_is_no_point() {
    let reason = refusal(&six_on_a_conic().centre(&["x1 - 5*x0", "x2 - 25*x0"]).0);
    assert!(reason.contains("is or contains a divisor"), "{reason}");
}
