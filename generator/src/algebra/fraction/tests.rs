use super::*;
use crate::algebra::field::Fp;
use crate::algebra::random::Random;

fn draw(random: &mut Random, parameters: usize, terms: usize) -> Fraction {
    let term = |_| {
        let m = Monomial::new((0..random.below(4)).map(|_| (random.below(parameters), 1)));
        (
            m,
            BigInt::from([-7, -2, -1, 1, 3, 4, i64::MAX][random.below(7)]),
        )
    };
    let f = Fraction::from_terms((0..terms).map(term));
    if f.is_zero() { Fraction::from(1) } else { f }
}

#[test]
fn arithmetic_keeps_lowest_terms() {
    let random = &mut Random(2);
    for round in 0..300 {
        let n = [1, 2, 4, 12, 200][round % 5];
        let [a, b, c, d] = [0; 4].map(|_| draw(random, n, 1 + round % 6));
        assert_eq!(&(&a * &c) / &(&b * &c), &a / &b);
        let (x, y) = (&a / &(&b * &c), &d / &(&a * &c));
        assert_eq!(&(&x + &y) - &y, x);
        assert_eq!(&x - &x, Fraction::default());
        assert_eq!(&(&x * &y) / &y, x);
        let k = Fp(1_000_000_007);
        let shadow = Shadow {
            field: k,
            values: (0..n).map(|_| random.below(1 << 29) as u32).collect(),
        };
        let residue = |f: &Fraction| f.modulo(&shadow).unwrap();
        assert_eq!(residue(&(&x + &y)), k.add(&residue(&x), &residue(&y)));
        let values: Vec<_> = shadow
            .values
            .iter()
            .map(|&v| Fraction::from(i64::from(v)))
            .collect();
        assert_eq!(residue(&x.substitute(&values).unwrap()), residue(&x));
        let content = Fraction::content([&x, &y]);
        assert!(Fraction::content([&(&x / &content), &(&y / &content)]).is_one());
    }
}

#[test]
fn factors_multiply_back() {
    let random = &mut Random(3);
    for round in 0..100 {
        let [a, b] = [0; 2].map(|_| draw(random, 1 + round % 4, 3));
        let f = &(&a * &a) * &b;
        let rest = f
            .factors()
            .iter()
            .fold(f, |f, (g, e)| &f / &Exact.power(g, (*e).into()));
        assert!(rest.is_number());
    }
}

#[test]
fn products_split_completely() {
    let random = &mut Random(4);
    let count = |f: &Fraction| f.factors().iter().map(|factor| factor.1).sum::<u32>();
    for round in 0..90 {
        let [a, b] = [0; 2].map(|_| draw(random, 1 + round % 3, 4));
        assert_eq!(count(&(&a * &b)), count(&a) + count(&b), "{a:?} {b:?}");
    }
    let power_plus = |e: u64, c: i64| &Exact.power(&Fraction::parameter(0), e) + &Fraction::from(c);
    assert_eq!(
        [(4, 1), (4, 4), (12, -1)].map(|(e, c)| count(&power_plus(e, c))),
        [1, 2, 6]
    );
}

#[test]
fn the_remainder_sequence_agrees_with_the_shortcuts() {
    let random = &mut Random(5);
    for round in 0..100 {
        let [a, b, c] = [0; 3].map(|_| draw(random, 1 + round % 4, 3).parts()[0].clone());
        let (f, g) = (a.times(&c), b.times(&c));
        assert_eq!(gcd::remainder_sequence(&f, &g, 0).positive(), f.gcd(&g));
    }
}
