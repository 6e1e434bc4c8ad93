//! K-primality, by a birational chart of the part of degree 0.

use super::*;

/// A function of degree 0: a numerator times a Laurent monomial.
pub struct Function<E> {
    pub numerator: Poly<E>,
    exponents: Vec<i32>,
    /// The numerator is 1.
    pub is_monomial: bool,
    pub is_invertible: bool,
}

/// What a chart has shown, for the rules that ask more of it than primality.
pub struct Charted<'a, F: Fibre> {
    pub inverted: Vec<usize>,
    /// The quotient by each inverted variable, if they were asked for.
    pub divisors: Vec<Quotient<'a, F>>,
    pub coordinates: Vec<Function<F::E>>,
    /// How many coordinates are not solved.
    pub unsolved: usize,
    /// The coordinates in the equation of the hypersurface.
    pub bound: BTreeSet<usize>,
    /// The equation has parameters, so it is irreducible for general values only.
    general_only: bool,
}

impl<F: Fibre> Charted<'_, F> {
    /// Checks that the ring is K-prime at every value that the theorem speaks of.
    pub fn require_prime(&self, for_all_values: bool) -> Result<()> {
        let is_prime = !(for_all_values && self.general_only);
        require!(is_prime, "a hypersurface may split at special values");
        Ok(())
    }
}

impl<'a, F: Fibre> Context<'a, F> {
    /// Checks that a ring is prime for `grading`, which is its own or a coarser one.
    pub fn chart(
        &self,
        ring: &mut Quotient<'a, F>,
        grading: &Graded,
        proof: &Chart,
        keep_divisors: bool,
    ) -> Result<Charted<'a, F>> {
        let k = self.fibre;
        let (mut inverted, mut divisors, mut shown) = (Vec::new(), Vec::new(), BTreeSet::new());
        let local = proof.local.as_ref().filter(|_| !keep_divisors);
        let mut local = each(local, |(x, by)| self.at_one(ring, *x, by))?;
        for (basis, x, by) in proof.chain.iter().filter(|_| !keep_divisors) {
            let so_far = self.regular(local.first().unwrap_or(&ring.free), &[], basis)?;
            local = vec![self.at_one(&so_far, *x, by)?];
            shown.insert(*x as usize);
        }
        let free = local.first().unwrap_or(&ring.free);
        for (x, regular) in &proof.inverted {
            let x = grading.read_variable(*x)?;
            let is_next = inverted.last() < Some(&x);
            require!(is_next, "the inverted variables are out of order");
            inverted.push(x);
            if let Some(regular) = regular {
                let divisor = self.regular(free, &[k.variable(x)], regular)?;
                divisors.extend(keep_divisors.then_some(divisor));
                shown.insert(x);
            }
        }
        ring.are_regular(k, &inverted, shown)?;
        self.budget.variables(proof.coordinates.len() / 4)?;
        let function = |y| self.function(ring, grading, &inverted, y);
        let coordinates = each(&proof.coordinates, function)?;

        // The coordinates, and the inverses of the monomial ones, generate the part of degree 0.
        let monomials = coordinates.iter().filter(|y| y.is_monomial);
        let exponents = monomials.map(|y| join(&widen(&y.exponents), &[]));
        let lattice = Lattice::span(self.budget, exponents)?;
        let is_complete = lattice.contains(grading.kernel(&inverted)?)?;
        require!(is_complete, "the coordinates miss a monomial of degree 0");
        for x in (0..grading.len()).filter(|x| !inverted.contains(x)) {
            let x = k.variable(x);
            let is_named = coordinates.iter().any(|y| y.numerator == x);
            let is_known = is_named || ring.basis.reduce(&x)?.is_empty();
            require!(is_known, "the coordinates miss a variable");
        }

        let unsolved = coordinates.len().checked_sub(proof.solutions.len());
        let unsolved = need(unsolved, "a solution has no coordinate")?;
        for (index, (unit, value)) in (unsolved..).zip(&proof.solutions) {
            let unit = Monomial::read(unit, index)?;
            let is_regular = unit.support().all(|y| coordinates[y].is_invertible);
            require!(is_regular, "a solution divides by a possible zero divisor");
            let left = k.product(&k.monomial(unit)?, &k.variable(index))?;
            let equation = k.difference(&left, &self.read_on_fibre(value, index)?)?;
            self.holds(ring, &coordinates, &equation)?;
        }

        let (mut bound, mut general_only) = (BTreeSet::new(), false);
        if let Some(hypersurface) = &proof.hypersurface {
            let h = self.read(&hypersurface.equation, unsolved)?;
            self.irreducible(&h, unsolved, hypersurface)?;
            self.holds(ring, &coordinates, &self.restrict(&h)?)?;
            bound = h.keys().flat_map(Monomial::support).collect();
            let mut powers = hypersurface.equation.0.iter().flat_map(|term| &term.1);
            general_only = powers.any(|&(a, _)| !self.base.is_algebraic(a as usize));
        }
        let dimension = unsolved - usize::from(proof.hypersurface.is_some());
        let has_dimension = ring.dimension()? == dimension + grading.span_rank(&inverted)?;
        require!(has_dimension, "a chart has not the dimension of its ring");
        Ok(Charted {
            inverted,
            divisors,
            coordinates,
            unsolved,
            bound,
            general_only,
        })
    }

    fn function(
        &self,
        ring: &Quotient<'a, F>,
        grading: &Graded,
        inverted: &[usize],
        proof: &Coordinate,
    ) -> Result<Function<F::E>> {
        let numerator = self.read_on_fibre(&proof.numerator, grading.len())?;
        ring.free.ring.degree(&numerator)?;
        let mut exponents = vec![0; grading.len()];
        for &(x, e) in &proof.exponents {
            let is_inverted = inverted.contains(&(x as usize));
            require!(is_inverted, "a coordinate inverts another variable");
            exponents[x as usize] = e;
        }
        let opposite = exponents.iter().map(|&e| -i128::from(e)).enumerate();
        let opposite = grading.class(opposite.filter(|(_, e)| *e != 0))?;
        let has_degree_zero = opposite == grading.nonzero_degree(&numerator)?;
        require!(has_degree_zero, "a coordinate has not degree 0");
        if let Some(regular) = &proof.regular {
            self.regular(&ring.free, std::slice::from_ref(&numerator), regular)?;
        }
        let is_monomial = numerator == self.fibre.monomial(Monomial::default())?;
        Ok(Function {
            numerator,
            exponents,
            is_monomial,
            is_invertible: is_monomial || proof.regular.is_some(),
        })
    }

    /// Checks that a polynomial in the coordinates vanishes, once its denominators are cleared.
    fn holds(&self, ring: &mut Quotient<F>, ys: &[Function<F::E>], f: &Over<F>) -> Result<()> {
        let (k, count) = (self.fibre, ring.free.ring.len());
        let exponent = |m: &Monomial, x: usize| -> i128 {
            let parts = m.powers().map(|(y, e)| (ys[y].exponents[x], e));
            parts.map(|(a, e)| i128::from(a) * i128::from(e)).sum()
        };
        let least = |x| f.keys().map(|m| exponent(m, x)).min().unwrap_or(0);
        let least: Vec<i128> = (0..count).map(least).collect();
        let mut sum = Poly::new();
        for (m, c) in f {
            self.budget.spend(20 * count * (1 + m.powers().len()))?;
            let mut term = k.constant(c.clone())?;
            for (y, e) in m.powers().filter(|&(y, _)| !ys[y].is_monomial) {
                let numerator = &ys[y].numerator;
                let variable = numerator.keys().flat_map(Monomial::support).next();
                if let Some(x) = variable.filter(|&x| *numerator == k.variable(x)) {
                    let power = Monomial::new([(x, e)]);
                    term = ring.basis.reduce_multiple(&power, &term)?;
                    continue;
                }
                for _ in 0..e {
                    let product = k.product(&term, numerator)?;
                    term = ring.basis.reduce(&product)?;
                }
            }
            let cleared = each(0..count, |x| {
                let e = exponent(m, x) - least[x];
                self.budget.exponent(e)?;
                Ok((x, e as u32))
            })?;
            for (m, c) in ring.basis.reduce_multiple(&Monomial::new(cleared), &term)? {
                k.add_term(&mut sum, m, c)?;
            }
        }
        require!(sum.is_empty(), "an equation of a chart does not hold");
        Ok(())
    }
}
