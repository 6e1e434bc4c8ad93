use super::*;
use crate::algebra::random::Random;

fn class(grading: &Grading, exponents: &[i64]) -> Vec<i64> {
    let coordinate = |i: usize| {
        grading
            .degrees
            .iter()
            .zip(exponents)
            .map(|(d, e)| d[i] * e)
            .sum()
    };
    grading.reduce((0..grading.width()).map(coordinate).collect())
}

fn spans(generators: &[Vec<i64>], vectors: &[Vec<i64>]) -> bool {
    let rows = generators.iter().map(|v| widen(v)).collect();
    let span = Elimination::triangular(rows, vectors.first().map_or(0, Vec::len), 0);
    vectors.iter().all(|v| span.express(&widen(v), 0).is_some())
}

#[test]
fn the_kernel_of_a_cokernel_is_the_span() {
    let random = &mut Random(6);
    for round in 0..300 {
        let n = 1 + round % 11;
        let mut draw = || {
            (0..n)
                .map(|_| [0, 0, 0, 1, -1, 2, -2, 4, 3][random.below(9)])
                .collect()
        };
        let relations: Vec<Vec<i64>> = (0..round % 7).map(|_| draw()).collect();
        let grading = Grading::cokernel(n, &relations).unwrap();
        let all: Vec<_> = (0..n).collect();
        assert!(grading.generates(&all));
        assert_eq!(grading.span_rank(&all), grading.rank());
        assert!(
            grading
                .torsion
                .windows(2)
                .all(|pair| pair[1] % pair[0] == 0)
        );
        let kernel = grading.kernel(&all).unwrap();
        assert_eq!(kernel.len(), n - grading.rank());
        assert!(spans(&kernel, &relations) && spans(&relations, &kernel));
        let target = class(&grading, &draw());
        assert_eq!(
            class(&grading, &grading.solver(&all).solve(&target).unwrap()),
            target
        );
        let adapted = adapted_basis(&kernel, &relations).unwrap();
        assert!(
            adapted.len() == kernel.len() && spans(&kernel, &adapted) && spans(&adapted, &kernel)
        );
    }
}

#[test]
fn weights_are_positive() {
    let grading = Grading::cokernel(3, &[vec![2, -1, 0], vec![3, 0, -1]]).unwrap();
    assert_eq!(grading.degrees, [[1], [2], [3]]);
    assert!(!grading.generates(&[1]));
    assert_eq!(grading.solver(&[1]).solve(&[3]), None);
}

#[test]
fn an_adapted_basis_skips_what_cannot_be_in_it() {
    let lattice = [vec![1, 0, 0], vec![0, 1, 0], vec![0, 0, 2]];
    let wanted = [[0, 0, 1], [2, 0, 0], [2, 3, 0], [0, 1, 0], [1, 1, 2]].map(Vec::from);
    assert_eq!(
        adapted_basis(&lattice, &wanted).unwrap()[..2],
        [[2, 3, 0], [1, 1, 2]]
    );
}
