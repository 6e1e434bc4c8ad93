//! Where a Jacobian matrix has small rank.

use super::*;

/// The minors of a Jacobian matrix, modulo some elements of an ideal.
struct Minors<'a, 'b, F: Fibre> {
    reducers: Basis<'a, F>,
    rows: &'b [Over<F>],
    known: HashMap<[Vec<u32>; 2], Over<F>>,
}

impl<F: Fibre> Minors<'_, '_, F> {
    /// Laplace's expansion along the last row.
    fn minor(&mut self, rows: &[u32], columns: &[u32]) -> Result<Over<F>> {
        let k = self.reducers.k;
        let Some((&last, earlier)) = rows.split_last() else {
            return k.monomial(Monomial::default());
        };
        let key = [rows.to_vec(), columns.to_vec()];
        k.budget().spend(100 + 10 * rows.len())?;
        if let Some(minor) = self.known.get(&key) {
            k.budget().spend(100 * minor.len())?;
            return Ok(minor.clone());
        }
        let row = &self.rows[last as usize];
        let mut products = Vec::new();
        for (i, &x) in columns.iter().enumerate() {
            let mut entry = self.reducers.reduce(&k.derivative(row, x as usize)?)?;
            if i % 2 == 1 {
                entry = k.difference(&Poly::new(), &entry)?;
            }
            if !entry.is_empty() {
                let others = [&columns[..i], &columns[i + 1..]].concat();
                products.push([entry, self.minor(earlier, &others)?]);
            }
        }
        let minor = self.reducers.reduce_products(&products)?;
        k.budget().terms(self.known.len() * 8)?;
        self.known.insert(key, minor.clone());
        Ok(minor)
    }
}

impl<F: Fibre> Context<'_, F> {
    /// Leading monomials of an ideal that vanishes at each common zero of `rows` and `more`
    /// where the Jacobian matrix of `rows` has rank below `size`.
    pub fn degeneracy(
        &self,
        ring: &Graded,
        rows: &[Over<F>],
        more: &[Over<F>],
        size: usize,
        proof: &Jacobian,
    ) -> Result<Vec<Monomial>> {
        let k = self.fibre;
        // The elements of the reducers, and the minors. All are homogeneous.
        let ideal = |reducers, list: &[(Vec<u32>, Vec<u32>)], earlier: &[Over<F>]| {
            let reducers = self.derive(ring, &[rows, more, earlier].concat(), reducers)?;
            let mut inputs = reducers.elements()?;
            let mut minors = Minors {
                reducers,
                rows,
                known: HashMap::new(),
            };
            for (rows, columns) in list {
                let fits = rows.len() == size && columns.len() == size;
                require!(fits, "a minor has the wrong size");
                let row = |i: u32| need(minors.rows.get(i as usize), "a minor has an unknown row");
                each(rows.iter().copied(), row)?;
                each(columns, |&x| ring.read_variable(x))?;
                inputs.push(minors.minor(rows, columns)?);
            }
            Ok(inputs)
        };
        let (inputs, mut covered) = (ideal(&proof.reducers, &proof.minors, &[])?, Vec::new());
        for patch in &proof.patches {
            let inverted = Monomial::read(&patch.inverted, ring.len())?;
            let local = ideal(&patch.reducers, &patch.minors, &covered)?;
            let basis = Basis::new(k, ring.len(), &patch.basis.order)?;
            let mut basis = basis.replay(&local, &patch.basis.lines, &inverted)?;
            let power = Monomial::new(inverted.support().map(|x| (x, patch.power)));
            let rest = basis.reduce_multiple(&power, &k.monomial(Monomial::default())?)?;
            require!(rest.is_empty(), "the minors of a patch may have a zero");
            covered.push(k.monomial(inverted)?);
        }
        let inputs = [inputs, covered].concat();
        Ok(self.derive(ring, &inputs, &proof.rest.basis)?.leads())
    }
}
