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

/// The tower of these minimal polynomials, each a function of the numbers so far and the new one.
fn tower(minimal: &[fn(&[Fraction]) -> Fraction]) -> NumberField {
    minimal.iter().fold(NumberField::default(), |field, f| {
        let numbers = Vec::from_iter((0..=field.len()).map(|x| field.parameter(x)));
        field.adjoin(&f(&numbers))
    })
}

/// The polynomial with these coefficients, the leading one first.
fn at(x: &Fraction, coefficients: &[i64]) -> Fraction {
    let step = |sum: Fraction, &c: &i64| &(&sum * x) + &c.into();
    coefficients.iter().fold(Fraction::default(), step)
}

fn fields() -> Vec<NumberField> {
    vec![
        tower(&[|w| at(&w[0], &[1, 1, 1])]),
        tower(&[|w| at(&w[0], &[3, 0, 1, -2])]),
        tower(&[|w| at(&w[0], &[1, 0, 0, 0, 1])]),
        tower(&[|w| at(&w[0], &[1, 0, -10, 0, 1])]),
        tower(&[|w| at(&w[0], &[1, 0, -2]), |w| at(&w[1], &[1, 0, -3])]),
        tower(&[
            |w| at(&w[0], &[2, 0, -1]),
            |w| &(&at(&w[0], &[1, 3]) * &at(&w[1], &[1, 0, 0])) - &w[0],
        ]),
    ]
}

#[test]
fn arithmetic_with_numbers_agrees_with_its_residues() {
    let random = &mut Random(3);
    for field in fields() {
        let mut k = Fp(1 << 31);
        let roots = std::iter::repeat_with(|| {
            k = Fp::below(k.0 - 1);
            field.residues(k)
        });
        let values = [roots.flatten().next().unwrap(), vec![12_345]].concat();
        let shadow = Shadow { field: k, values };
        let residue = |a: &Fraction| a.modulo(&shadow).unwrap();
        let all = Vec::from_iter((0..=field.len()).map(|x| field.parameter(x)));
        for round in 0..20 {
            let count = field.len() + round % 2;
            let [a, b, c] = [0; 3].map(|_| draw(random, count, 3).substitute(&all).unwrap());
            if b.is_zero() || c.is_zero() {
                continue;
            }
            assert_eq!(residue(&(&a * &b)), k.mul(&residue(&a), &residue(&b)));
            assert_eq!(&(&a * &c) / &(&b * &c), &a / &b);
            assert_eq!(&(&(&a / &b) + &c) * &b, &a + &(&b * &c));
            assert!((&a / &b).denominator().field().is_empty());
        }
    }
}

#[test]
fn a_checkpoint_keeps_the_field() {
    for field in fields() {
        let (last, mut bytes) = (field.parameter(field.len() - 1), Vec::new());
        ciborium::into_writer(&last, &mut bytes).unwrap();
        let stored: Fraction = ciborium::from_reader(&bytes[..]).unwrap();
        assert_eq!(Exact.power(&stored, 5), Exact.power(&last, 5));
    }
}

#[test]
fn only_a_field_has_a_witness() {
    for field in fields() {
        assert!(field.witness().is_some(), "{field:?}");
    }
    let split = tower(&[|w| at(&w[0], &[1, 0, -2]), |w| at(&w[1], &[1, 0, -8])]);
    assert!(split.witness().is_none());
    assert!(
        tower(&[|w| at(&w[0], &[1, 0, 0, 0, 4])])
            .witness()
            .is_none()
    );
}

#[test]
fn polynomials_split_over_the_numbers() {
    let field = tower(&[|w| at(&w[0], &[1, 0, -2])]);
    let x = field.parameter(1);
    for (f, count) in [
        (&[1, 0, -3][..], 1),
        (&[1, 0, -8], 2),
        (&[1, 0, 0, 0, 1], 2),
        (&[1, 0, -4, 0, 4], 4),
    ] {
        let factors = field.factors(&at(&x, f));
        assert_eq!(factors.len(), count);
        assert_eq!(
            factors.iter().fold(Fraction::from(1), |p, g| &p * g),
            at(&x, f)
        );
    }
    let square = at(&field.parameter(0), &[2, 3]);
    let root = field.root(&square, 2).unwrap();
    assert_eq!(&root * &root, square);
    assert_eq!(field.root(&3.into(), 2), None);
}
