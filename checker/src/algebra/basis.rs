//! Monic elements of an ideal, and reduction by them.
//!
//! Variables are renamed by their place in the order. The leader of a homogeneous polynomial in
//! the reverse lexicographic order is then its least monomial.

use super::*;
use crate::format::{Derivation, Line};

pub struct Basis<'a, K: Coefficients> {
    pub k: &'a K,
    order: Vec<usize>,
    places: Vec<usize>,
    /// The terms of each element, leader first.
    elements: Vec<Vec<(Monomial, K::E)>>,
    /// The elements, each with the mask of its leader, under some variable of that. A last list
    /// has those that lead with 1.
    leaders: Vec<Vec<(usize, u128)>>,
    /// Each variable of a leader, with its exponent there.
    powers: BTreeSet<(usize, u32)>,
    /// Reductions meet the same monomials again and again, so each keeps its reducer.
    index: HashMap<Rc<Monomial>, usize>,
    columns: Vec<Column<K::E>>,
    pending: BinaryHeap<Reverse<(Rc<Monomial>, usize)>>,
}

struct Column<E> {
    monomial: Rc<Monomial>,
    /// The coefficient in the polynomial at hand, while the column is pending.
    value: Option<E>,
    /// The first element whose leader divides the monomial, and the columns of its other terms.
    reducer: Option<(usize, Rc<[usize]>)>,
}

impl<'a, K: Coefficients> Basis<'a, K> {
    /// No elements yet, in so many variables.
    pub fn new(k: &'a K, count: usize, order: &[u32]) -> Result<Self> {
        let order: Vec<usize> = order.iter().map(|&x| x as usize).collect();
        let mut places: Vec<usize> = (0..order.len()).collect();
        places.sort_by_key(|&place| order[place]);
        let is_permutation = places.iter().map(|&place| order[place]).eq(0..count);
        require!(is_permutation, "an order does not list each variable once");
        Ok(Basis {
            k,
            order,
            places,
            elements: Vec::new(),
            leaders: vec![Vec::new(); count + 1],
            powers: BTreeSet::new(),
            index: HashMap::new(),
            columns: Vec::new(),
            pending: BinaryHeap::new(),
        })
    }

    /// Replays a derivation from homogeneous inputs in so many variables.
    pub fn derive(k: &'a K, count: usize, inputs: &[Over<K>], proof: &Derivation) -> Result<Self> {
        Basis::new(k, count, &proof.order)?.replay(inputs, &proof.lines, &Monomial::default())
    }

    /// Appends an element of the saturation by `inverted` for each line.
    pub fn replay(mut self, inputs: Ideal<K>, lines: &[Line], inverted: &Monomial) -> Result<Self> {
        for line in lines {
            match *line {
                Line::Input(i) => self.load(need(inputs.get(i as usize), "a line cites no input")?),
                Line::Pair(i, j) => self.load_pair(i as usize, j as usize),
                Line::Quotient([i]) => {
                    let terms = need(self.elements.get(i as usize), "a line divides no element")?;
                    let f = self.unload(terms)?;
                    self.k.budget().spend(f.len() * inverted.size())?;
                    let least = |x| f.keys().map(|m| m.exponent(x)).min().unwrap_or(0);
                    let factor = Monomial::new(inverted.support().map(|x| (x, least(x))));
                    self.load(&self.k.rewrite(&f, |m| m.over(&factor))?)
                }
            }?;
            require!(self.keep()?, "a line has no unit as leading coefficient");
        }
        (self.index, self.columns) = Default::default();
        Ok(self)
    }

    /// A lower bound on the rank of linear forms in so many variables.
    pub fn rank(k: &'a K, count: usize, forms: &[Over<K>]) -> Result<usize> {
        let mut basis = Basis::new(k, count, &Vec::from_iter(0..count as u32))?;
        for form in forms {
            basis.load(form)?;
            basis.keep()?;
        }
        Ok(basis.elements.len())
    }

    pub fn leads(&self) -> Vec<Monomial> {
        let leads = self.elements.iter().map(|terms| &terms[0].0);
        leads.map(|m| m.rename(|x| Some(self.order[x]))).collect()
    }

    pub fn elements(&self) -> Result<Vec<Over<K>>> {
        each(&self.elements, |terms| self.unload(terms))
    }

    /// The remainder of a homogeneous polynomial.
    pub fn reduce(&mut self, f: &Over<K>) -> Result<Over<K>> {
        self.load(f)?;
        let terms = self.remainder()?;
        self.unload(&terms)
    }

    /// The remainder of a homogeneous sum of products.
    pub fn reduce_products(&mut self, products: &[[Over<K>; 2]]) -> Result<Over<K>> {
        for [f, g] in products {
            self.k.budget().afford([f.len(), g.len(), 1])?;
            let [f, g] = [f, g].map(|f| self.placed(f));
            for ((m, a), (n, b)) in f.iter().flat_map(|s| g.iter().map(move |t| (s, t))) {
                let column = self.column(m.times(n))?;
                self.add(column, self.k.mul(a, b)?)?;
            }
        }
        self.reduce(&Poly::new())
    }

    /// A remainder of m f, one variable at a time, so that nothing long arises on the way.
    pub fn reduce_multiple(&mut self, m: &Monomial, f: &Over<K>) -> Result<Over<K>> {
        self.k.budget().exponent(m.total_degree())?;
        let mut f = self.reduce(f)?;
        for (x, mut left) in m.powers() {
            while left > 0 {
                // No term can be reduced before its exponent of x reaches that of some leader.
                let gap = |m: &Monomial| {
                    let (place, e) = (self.places[x], m.exponent(x));
                    let next = self.powers.range((place, e + 1)..(place + 1, 0)).next();
                    next.map(|(_, reached)| reached - e)
                };
                let step = f.keys().filter_map(gap).fold(left, u32::min);
                let power = self.k.monomial(Monomial::new([(x, step)]))?;
                f = self.reduce_products(&[[f, power]])?;
                left -= step;
            }
        }
        Ok(f)
    }

    /// Whether the elements are a Gröbner basis of the ideal of the inputs.
    pub fn is_groebner(&mut self, inputs: &[Over<K>]) -> Result<bool> {
        let mut complete = each(inputs, |f| self.reduce(f))?.iter().all(Poly::is_empty);
        let leads: Vec<Monomial> = self.elements.iter().map(|f| f[0].0.clone()).collect();
        for (j, lead) in leads.iter().enumerate() {
            let mut colon = Vec::from_iter(leads[..j].iter().map(|m| m.over(lead)).zip(0..));
            colon.sort_by_cached_key(|(m, _)| m.total_degree());
            // Schreyer's pairs generate the syzygies, and a coprime pair reduces to zero.
            let mut minimal: Vec<&Monomial> = Vec::new();
            for (m, i) in &colon {
                self.k.budget().spend((10 + minimal.len() / 4) * m.size())?;
                if !minimal.iter().any(|n| n.divides(m)) {
                    minimal.push(m);
                    if *m != leads[*i] {
                        self.load_pair(*i, j)?;
                        complete &= self.remainder()?.is_empty();
                    }
                }
            }
        }
        Ok(complete)
    }

    fn unload(&self, terms: &[(Monomial, K::E)]) -> Result<Over<K>> {
        let renamed = |m: &Monomial| m.rename(|x| Some(self.order[x]));
        let terms = terms.iter().map(|(m, c)| (renamed(m), c.clone()));
        self.k.sum(terms)
    }

    fn placed<'f>(&self, f: &'f Over<K>) -> Vec<(Monomial, &'f K::E)> {
        let renamed = |m: &Monomial| m.rename(|x| Some(self.places[x]));
        f.iter().map(|(m, c)| (renamed(m), c)).collect()
    }

    fn load(&mut self, f: &Over<K>) -> Result<()> {
        self.k.budget().spend(100)?;
        for (m, c) in self.placed(f) {
            let column = self.column(m)?;
            self.add(column, c.clone())?;
        }
        Ok(())
    }

    fn load_pair(&mut self, i: usize, j: usize) -> Result<()> {
        let is_known = i.max(j) < self.elements.len();
        require!(is_known, "a line cites a later element");
        for (this, other, sign) in [(i, j, 1), (j, i, -1)] {
            let factor = self.elements[other][0].0.over(&self.elements[this][0].0);
            let row = self.row(this, &factor)?;
            self.add_row(this, &row, &self.k.integer(sign))?;
        }
        Ok(())
    }

    /// Appends the remainder of the polynomial at hand, if it can be made monic.
    fn keep(&mut self) -> Result<bool> {
        let terms = self.remainder()?;
        let inverse = terms.first().map(|(_, c)| self.k.inverse(c)).transpose()?;
        let Some(inverse) = inverse.flatten() else {
            return Ok(false);
        };
        let lead = &terms[0].0;
        let shortest = lead.support().min_by_key(|&x| self.leaders[x].len());
        self.leaders[shortest.unwrap_or(self.order.len())].push((self.elements.len(), lead.mask()));
        self.powers.extend(lead.powers());
        let monic = each(terms, |(m, c)| Ok((m, self.k.mul(&c, &inverse)?)))?;
        self.elements.push(monic);
        Ok(true)
    }

    fn remainder(&mut self) -> Result<Vec<(Monomial, K::E)>> {
        let mut terms = Vec::new();
        while let Some(Reverse((m, column))) = self.pending.pop() {
            self.k.budget().spend(100 + m.size())?;
            let value = self.columns[column].value.take();
            let Some(c) = value.filter(|c| !self.k.is_zero(c)) else {
                continue;
            };
            match self.reducer(column)? {
                Some((element, row)) => self.add_row(element, &row, &self.k.neg(&c)?)?,
                None => terms.push(((*m).clone(), c)),
            }
        }
        if self.columns.len() as u64 > self.k.budget().limits.terms / 8 {
            (self.index, self.columns) = Default::default();
        }
        Ok(terms)
    }

    fn reducer(&mut self, column: usize) -> Result<Option<(usize, Rc<[usize]>)>> {
        if self.columns[column].reducer.is_none() {
            let m = self.columns[column].monomial.clone();
            let (outside, mut first) = (!m.mask(), self.elements.len());
            for x in m.support().chain([self.order.len()]) {
                let list = &self.leaders[x];
                let earlier = &list[..list.partition_point(|&(i, _)| i < first)];
                self.k.budget().spend(20 + earlier.len())?;
                for &(i, _) in earlier.iter().filter(|(_, mask)| mask & outside == 0) {
                    self.k.budget().spend(m.size())?;
                    if self.elements[i][0].0.divides(&m) {
                        first = i;
                        break;
                    }
                }
            }
            if let Some(element) = self.elements.get(first) {
                let row = self.row(first, &m.over(&element[0].0))?;
                self.columns[column].reducer = Some((first, row));
            }
        }
        Ok(self.columns[column].reducer.clone())
    }

    /// The columns of `factor` times each term of an element but its leader.
    fn row(&mut self, element: usize, factor: &Monomial) -> Result<Rc<[usize]>> {
        let times = |t: usize| self.elements[element][t].0.times(factor);
        let terms = Vec::from_iter((1..self.elements[element].len()).map(times));
        terms.into_iter().map(|m| self.column(m)).collect()
    }

    fn add_row(&mut self, element: usize, row: &[usize], scale: &K::E) -> Result<()> {
        self.k.budget().spend(5 * row.len())?;
        for (t, &column) in row.iter().enumerate() {
            self.add(column, self.k.mul(scale, &self.elements[element][t + 1].1)?)?;
        }
        Ok(())
    }

    fn add(&mut self, column: usize, c: K::E) -> Result<()> {
        let entry = &mut self.columns[column];
        match &mut entry.value {
            Some(sum) => *sum = self.k.add(sum, &c)?,
            None => {
                entry.value = Some(c);
                self.pending.push(Reverse((entry.monomial.clone(), column)));
            }
        }
        Ok(())
    }

    fn column(&mut self, m: Monomial) -> Result<usize> {
        let budget = self.k.budget();
        budget.spend(60 + 4 * m.size())?;
        if let Some(&column) = self.index.get(&m) {
            return Ok(column);
        }
        // A new monomial takes memory, and is hashed again whenever the index grows.
        budget.spend(1_000 + 10 * m.size())?;
        budget.exponent(m.total_degree())?;
        budget.terms(self.columns.len())?;
        let monomial = Rc::new(m);
        self.index.insert(monomial.clone(), self.columns.len());
        self.columns.push(Column {
            monomial,
            value: None,
            reducer: None,
        });
        Ok(self.columns.len() - 1)
    }
}
