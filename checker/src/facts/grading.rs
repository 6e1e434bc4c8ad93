//! Polynomial rings graded by a finitely generated abelian group.

use super::*;
use num_traits::{ToPrimitive, Zero};

/// An element of the group: free coordinates, then torsion coordinates.
pub type Class = Vec<i128>;

type Pair = (Class, Class);

#[derive(Clone)]
pub struct Graded<'a> {
    pub budget: &'a Budget,
    pub degrees: Vec<Class>,
    pub rank: usize,
    pub torsion: Vec<i128>,
}

pub fn widen(vector: &[i32]) -> Class {
    vector.iter().map(|&x| x.into()).collect()
}

/// A linear form, on as many coordinates as it has.
pub fn pair(form: &[i128], class: &[i128]) -> i128 {
    form.iter().zip(class).map(|(a, b)| a * b).sum()
}

/// The value of a linear form on the first class of a flag that it does not kill.
pub fn on_flag(form: &[i128], flag: &[Class]) -> Option<i128> {
    flag.iter().map(|w| pair(form, w)).find(|&v| v != 0)
}

/// Stored classes stay within 32 bits, so that no sum of products overflows.
pub fn bounded(class: impl IntoIterator<Item = impl ToPrimitive>) -> Result<Class> {
    let large = || Refusal::past_limit("a degree does not fit in 32 bits".into());
    each(class, |x| x.to_i32().map(i128::from).ok_or_else(large))
}

impl<'a> Graded<'a> {
    pub fn read(budget: &'a Budget, grading: &Grading) -> Result<Graded<'a>> {
        let width = grading.degrees.first().map_or(0, Vec::len);
        let has_rank = width > grading.torsion.len();
        require!(has_rank, "a grading has no free coordinate");
        let is_proper = grading.torsion.iter().all(|&n| n > 1);
        require!(is_proper, "an order of torsion is below 2");
        let mut ring = Graded {
            budget,
            degrees: Vec::new(),
            rank: width - grading.torsion.len(),
            torsion: bounded(grading.torsion.clone())?,
        };
        for degree in &grading.degrees {
            ring.adjoin(ring.read_class(degree)?)?;
        }
        Ok(ring)
    }

    pub fn read_class(&self, class: &[i32]) -> Result<Class> {
        let class = widen(class);
        require!(class.len() == self.width(), "a degree has the wrong length");
        let is_reduced = self.reduced(class.clone()) == class;
        require!(is_reduced, "a torsion coordinate is not reduced");
        Ok(class)
    }

    /// Reads a vector or a linear form on the free coordinates.
    pub fn read_free(&self, vector: &[i32]) -> Result<Class> {
        let fits = vector.len() == self.rank;
        require!(fits, "a vector does not match the rank");
        Ok(widen(vector))
    }

    pub fn read_variable(&self, x: u32) -> Result<usize> {
        require!((x as usize) < self.len(), "an index is no variable");
        Ok(x as usize)
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    pub fn width(&self) -> usize {
        self.rank + self.torsion.len()
    }

    /// The ring in no variables over the same group, with `extra` more free coordinates.
    pub fn empty(&self, extra: usize) -> Graded<'a> {
        let mut ring = self.clone();
        (ring.degrees, ring.rank) = (Vec::new(), self.rank + extra);
        ring
    }

    pub fn adjoin(&mut self, degree: Class) -> Result<()> {
        let size = self.width().max(self.len() + 1);
        self.budget.variables(size)?;
        self.degrees.push(bounded(degree)?);
        Ok(())
    }

    pub fn equals(&self, other: &Graded) -> bool {
        self.degrees == other.degrees && self.torsion == other.torsion
    }

    pub fn reduced(&self, mut class: Class) -> Class {
        for (x, order) in class[self.rank..].iter_mut().zip(&self.torsion) {
            *x = x.rem_euclid(*order);
        }
        class
    }

    /// The degree of a Laurent monomial.
    pub fn class(&self, powers: impl Iterator<Item = (usize, impl Into<i128>)>) -> Result<Class> {
        let mut class = vec![0; self.width()];
        for (x, e) in powers {
            self.budget.spend(10 + 2 * class.len())?;
            let e: i128 = e.into();
            for (sum, coordinate) in class.iter_mut().zip(&self.degrees[x]) {
                *sum += e * coordinate;
            }
        }
        Ok(self.reduced(class))
    }

    /// The degree of a polynomial, which must be homogeneous. Zero has none.
    pub fn degree<E>(&self, f: &Poly<E>) -> Result<Option<Class>> {
        self.budget.spend(30)?;
        let mut degree = None;
        for m in f.keys() {
            let class = Some(self.class(m.powers())?);
            let agrees = degree.is_none() || degree == class;
            require!(agrees, "a polynomial is not homogeneous");
            degree = class;
        }
        degree.map(bounded).transpose()
    }

    pub fn nonzero_degree<E>(&self, f: &Poly<E>) -> Result<Class> {
        need(self.degree(f)?, "a polynomial that needs a degree is zero")
    }

    /// The value of a linear form on each variable, which must be positive.
    pub fn weights(&self, form: &[i128]) -> Result<Vec<i64>> {
        each(&self.degrees, |degree| {
            let weight = pair(form, degree);
            require!(weight > 0, "the grading is not shown to be positive");
            Ok(bounded([weight])?[0] as i64)
        })
    }

    /// The basis of the free coordinates.
    pub fn units(&self) -> Vec<Class> {
        (0..self.rank).map(|i| unit(self.rank, i, 1)).collect()
    }

    /// The subgroup that these classes generate, as a lattice.
    pub fn subgroup(&self, classes: impl Iterator<Item = Class>) -> Result<Lattice<'a>> {
        self.graph(classes.map(|class| (class, Vec::new())), 0)
    }

    pub fn span(&self, variables: &[usize]) -> Result<Lattice<'a>> {
        self.subgroup(variables.iter().map(|&x| self.degrees[x].clone()))
    }

    pub fn span_rank(&self, variables: &[usize]) -> Result<usize> {
        Ok(self.span(variables)?.rank() - self.torsion.len())
    }

    pub fn generates(&self, variables: &[usize]) -> Result<bool> {
        let units = (0..self.width()).map(|i| join(&unit(self.width(), i, 1), &[]));
        self.span(variables)?.contains(units)
    }

    /// The graph of the relation that pairs classes with vectors of this length.
    fn graph(&self, pairs: impl Iterator<Item = Pair>, length: usize) -> Result<Lattice<'a>> {
        // These vectors stand for zero in the group.
        let zero = |i: usize| unit(self.width(), self.rank + i, self.torsion[i]);
        let zeros = (0..self.torsion.len()).map(|i| (zero(i), vec![0; length]));
        Lattice::span(self.budget, zeros.chain(pairs).map(|(a, b)| join(&a, &b)))
    }

    /// A basis of the exponent vectors of the Laurent monomials of degree 0 in these variables.
    pub fn kernel(&self, variables: &[usize]) -> Result<Vec<Vector>> {
        let pair = |&x: &usize| (self.degrees[x].clone(), unit(self.len(), x, 1));
        let graph = self.graph(variables.iter().map(pair), self.len())?;
        Ok(graph.tail(self.width()))
    }

    /// Checks that `new` grades the same variables by the group that their degrees generate,
    /// modulo `killed`. Returns the image of each class of `flag`, which must lie in that group.
    pub fn transport(&self, killed: &[Class], new: &Graded, flag: &[Class]) -> Result<Vec<Class>> {
        let fits = new.len() == self.len();
        require!(fits, "a new grading has the wrong number of variables");
        let all: Vec<usize> = (0..new.len()).collect();
        let generates = new.generates(&all)?;
        require!(generates, "the new degrees do not generate their group");
        let pairs = self.degrees.iter().cloned().zip(new.degrees.clone());
        let zeros = killed.iter().map(|w| (w.clone(), vec![0; new.width()]));
        let forward = self.graph(pairs.clone().chain(zeros), new.width())?;
        let is_defined = new.span(&[])?.contains(forward.tail(self.width()))?;
        require!(is_defined, "a new grading separates equal degrees");
        let backward = new.graph(pairs.map(|(a, b)| (b, a)), self.width())?;
        let kernel = self.subgroup(killed.iter().cloned())?;
        let is_injective = kernel.contains(backward.tail(new.width()))?;
        require!(is_injective, "a new grading merges distinct degrees");
        each(flag, |class| {
            let padding = vec![0; self.width() + new.width() - class.len()];
            let rest = forward.remainder(join(class, &padding), self.width())?;
            debug_assert!(rest[..self.width()].iter().all(Zero::is_zero));
            bounded(rest[self.width()..][..new.rank].iter().map(|x| -x))
        })
    }

    /// Every monomial of this degree, in increasing order. The search stops once it has too many.
    pub fn monomials(&self, form: &[i128], degree: &Class, most: usize) -> Result<Vec<Monomial>> {
        let weights = self.weights(form)?;
        let mut found = Vec::new();
        let mut open = vec![(Monomial::default(), 0, pair(form, degree))];
        while let Some((m, first, rest)) = open.pop().filter(|_| found.len() <= most) {
            self.budget.terms(open.len().max(found.len()))?;
            self.budget.exponent(m.total_degree())?;
            self.budget.spend(100 * self.len())?;
            for x in (first..self.len()).filter(|&x| i128::from(weights[x]) <= rest) {
                let rest = rest - i128::from(weights[x]);
                open.push((m.times(&Monomial::variable(x)), x, rest));
            }
            if rest == 0 && self.class(m.powers())? == *degree {
                found.push(m);
            }
        }
        found.sort();
        Ok(found)
    }
}

/// The vector with one non-zero coordinate.
pub fn unit(length: usize, index: usize, value: i128) -> Class {
    let mut vector = vec![0; length];
    vector[index] = value;
    vector
}
