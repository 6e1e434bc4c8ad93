//! Polynomials, classes and matrices as text.

use crate::algebra::exact::ExactPoly;
use crate::algebra::field::{Exact, Field};
use crate::algebra::fraction::Fraction;
use crate::algebra::monomial::Monomial;
use coxcheck::format::{Grading, Polynomial, Powers, Term};
use num_traits::{One, Signed};
use std::fmt::Display;

/// Factoring a longer coefficient takes time and seldom shortens it.
const LONGEST_FACTORED: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    /// `2*x^3*y`, which job files and all four algebra systems read.
    Plain,
    Latex,
}

/// How to spell polynomials. The names are already safe for their destination.
#[derive(Clone)]
pub struct Notation {
    pub variables: Vec<String>,
    pub parameters: Vec<String>,
    pub syntax: Syntax,
}

/// Whether a product is negative, and its factors.
type Product = (bool, Vec<String>);

impl Notation {
    pub fn polynomial(&self, f: &Polynomial) -> String {
        let numerator = self.numerator(f);
        if f.1.is_empty() {
            return numerator;
        }
        let denominator = self.expanded(&f.1);
        let enclosed = |text: String| match text.contains([' ', '*']) {
            true => format!("({text})"),
            false => text,
        };
        format!("{}/{}", enclosed(numerator), enclosed(denominator))
    }

    /// The polynomial without its denominator, which is a unit, and with factored coefficients.
    pub fn numerator(&self, f: &Polynomial) -> String {
        let mut groups: Vec<&[Term]> = f.0.chunk_by(|a, b| a.0 == b.0).collect();
        groups.sort_by_cached_key(|group| lexicographic(&group[0].0));
        self.sum(groups.into_iter().map(|group| {
            let (negative, mut factors) = self.coefficient(group);
            factors.extend(self.powers(&self.variables, &group[0].0));
            (negative, factors)
        }))
    }

    /// A polynomial in the parameters, multiplied out.
    pub fn condition(&self, f: &Polynomial) -> String {
        self.expanded(&f.0)
    }

    fn expanded(&self, terms: &[Term]) -> String {
        self.sum(ordered(terms).into_iter().map(|term| self.term(term)))
    }

    fn term(&self, Term(_, parameters, integer): &Term) -> Product {
        let size = integer.0.abs();
        let mut factors = Vec::from_iter((!size.is_one()).then(|| size.to_string()));
        factors.extend(self.powers(&self.parameters, parameters));
        (integer.0.is_negative(), factors)
    }

    fn coefficient(&self, terms: &[Term]) -> Product {
        if let [term] = terms {
            return self.term(term);
        }
        let (mut negative, mut factors) = (false, Vec::new());
        for (factor, exponent) in factored(terms) {
            let (sign, text) = match &factor[..] {
                [term] if exponent == 1 => {
                    let (sign, texts) = self.term(term);
                    negative ^= sign;
                    factors.extend(texts);
                    continue;
                }
                [term] => (false, self.sum([self.term(term)])),
                _ => {
                    let products = ordered(&factor).into_iter().map(|term| self.term(term));
                    let products: Vec<Product> = products.collect();
                    let sign = products[0].0;
                    let products = products.into_iter().map(|(s, texts)| (s ^ sign, texts));
                    (sign, format!("({})", self.sum(products)))
                }
            };
            negative ^= sign && exponent % 2 == 1;
            factors.push(self.power(&text, exponent));
        }
        (negative, factors)
    }

    fn powers(&self, names: &[String], powers: &Powers) -> Vec<String> {
        let power = |&(x, e): &(u32, u32)| self.power(&names[x as usize], e);
        powers.iter().map(power).collect()
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        match (exponent, self.syntax) {
            (1, _) => base.into(),
            (_, Syntax::Plain) => format!("{base}^{exponent}"),
            (_, Syntax::Latex) => format!("{base}^{{{exponent}}}"),
        }
    }

    fn sum(&self, products: impl IntoIterator<Item = Product>) -> String {
        let times = match self.syntax {
            Syntax::Plain => "*",
            Syntax::Latex => " ",
        };
        let mut text = String::new();
        for (negative, factors) in products {
            text += match (text.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &factors.join(times);
            if factors.is_empty() {
                text.push('1');
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// A key that puts x^2 before x*y, before x, before y, before 1.
fn lexicographic(powers: &Powers) -> Vec<(u32, u32)> {
    let keys = powers.iter().map(|&(x, e)| (x, u32::MAX - e));
    keys.chain([(u32::MAX, 0)]).collect()
}

fn ordered(terms: &[Term]) -> Vec<&Term> {
    let mut terms: Vec<&Term> = terms.iter().collect();
    terms.sort_by_cached_key(|term| lexicographic(&term.1));
    terms
}

/// The factors of a coefficient with their exponents: first the content, then the parameters.
fn factored(terms: &[Term]) -> Vec<(Vec<Term>, u32)> {
    if terms.len() > LONGEST_FACTORED {
        return vec![(terms.to_vec(), 1)];
    }
    let pair = |term: &Term| (Monomial::from_powers(&term.1), term.2.0.clone());
    let mut content = Fraction::from_terms(terms.iter().map(pair));
    let mut factors = content.factors();
    for (factor, exponent) in &factors {
        content = &content / &Exact.power(factor, (*exponent).into());
    }
    factors.insert(0, (content, 1));
    let stored = |f: Fraction| ExactPoly::constant(&Exact, f).to_format().0;
    let mut factors: Vec<_> = factors.into_iter().map(|(f, e)| (stored(f), e)).collect();
    factors[1..].sort_by_cached_key(|(f, _)| (f.len(), lexicographic(&ordered(f)[0].1)));
    factors
}

/// The items, with this text between them.
pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The items in square brackets.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ", "))
}

/// The items in round brackets.
pub fn tuple(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", joined(items, ", "))
}

/// The rank of the grading group.
pub fn rank(grading: &Grading) -> usize {
    grading.degrees.first().map_or(0, Vec::len) - grading.torsion.len()
}

/// The degree matrix by rows.
pub fn rows(grading: &Grading) -> Vec<Vec<i32>> {
    let row = |i: usize| grading.degrees.iter().map(|degree| degree[i]).collect();
    (0..rank(grading) + grading.torsion.len())
        .map(row)
        .collect()
}

/// The grading group, such as `Z^2 + Z/3`.
pub fn group(grading: &Grading) -> String {
    let free = match rank(grading) {
        1 => "Z".into(),
        rank => format!("Z^{rank}"),
    };
    let torsion = grading.torsion.iter().map(|order| format!(" + Z/{order}"));
    free + &joined(torsion, "")
}

/// Breaks a sum into lines of about this width. Each break follows an operator or a comma,
/// since Julia and Macaulay2 end an expression at any other line break.
pub fn wrapped(text: &str, width: usize, indent: &str) -> String {
    let (mut lines, mut column) = (String::new(), indent.len());
    let mut may_break = false;
    for word in text.split(' ') {
        if may_break && column + word.len() + 3 > width {
            lines += "\n";
            lines += indent;
            column = indent.len();
        } else if !lines.is_empty() {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += word.len();
        may_break = word == "+" || word == "-" || word.ends_with(',');
    }
    lines
}
