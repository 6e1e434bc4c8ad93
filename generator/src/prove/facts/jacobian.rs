//! Few minors of a Jacobian matrix that have no common zero, or few of them.

use super::derive::{Ideal, Known, derive};
use super::ideals::saturate;
use super::locus::{Search, face_variables, smallest_stratum, walls};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::{Field, Fp};
use crate::algebra::groebner::{Basis, Reducer};
use crate::algebra::monomial::Monomial;
use crate::algebra::poly::Poly;
use crate::algebra::random::Random;
use crate::failure::{Result, undecided};
use crate::prove::context::{Context, Fibre, unlucky};
use crate::prove::variety::Variety;
use coxcheck::format::{Emptiness, Jacobian};
use rustc_hash::{FxHashMap, FxHashSet};

/// Rows in the order of expansion, and increasing columns.
type Minor = (Vec<u32>, Vec<u32>);

/// With at most so many minors in all, each can be tried.
const FEW_MINORS: f64 = 400.0;

/// The minors of the Jacobian matrix of some polynomials, modulo a basis.
struct Minors<'a, K: Field> {
    basis: &'a Basis<K>,
    reducer: Reducer<K>,
    /// The non-zero entries of each row, by column.
    entries: Vec<FxHashMap<u32, Poly<K::E>>>,
    known: FxHashMap<Minor, Poly<K::E>>,
}

impl<'a, K: Field> Minors<'a, K> {
    fn new(basis: &'a Basis<K>, rows: &[Poly<K::E>]) -> Self {
        let mut reducer = Reducer::default();
        let row = |f: &Poly<K::E>| {
            let variables: FxHashSet<usize> = f.monomials().flat_map(Monomial::support).collect();
            let entry = |x: usize| (x as u32, reducer.reduce(basis, &f.derivative(&basis.k, x)));
            variables
                .into_iter()
                .map(entry)
                .filter(|(_, entry)| !entry.is_zero())
                .collect()
        };
        let entries = rows.iter().map(row).collect();
        Minors {
            basis,
            reducer,
            entries,
            known: FxHashMap::default(),
        }
    }

    fn minor(&mut self, rows: &[u32], columns: &[u32]) -> Poly<K::E> {
        let k = &self.basis.k;
        let Some((&last, earlier)) = rows.split_last() else {
            return Poly::monomial(k, Monomial::one());
        };
        let key = (rows.to_vec(), columns.to_vec());
        if let Some(minor) = self.known.get(&key) {
            return minor.clone();
        }
        let mut products = Vec::new();
        for (i, x) in columns.iter().enumerate() {
            if let Some(entry) = self.entries[last as usize].get(x) {
                let entry = entry.scaled(k, &k.integer(if i % 2 == 0 { 1 } else { -1 }));
                products.push((
                    self.minor(earlier, &[&columns[..i], &columns[i + 1..]].concat()),
                    entry,
                ));
            }
        }
        let minor = self
            .reducer
            .sum_of_products(self.basis, products.iter().map(|(f, g)| (f, g)));
        self.known.insert(key, minor.clone());
        minor
    }

    fn columns(&self, row: usize) -> Vec<u32> {
        let mut columns: Vec<u32> = self.entries[row].keys().copied().collect();
        columns.sort_unstable();
        columns
    }

    /// Rows with a constant entry and no other, which every minor may as well contain.
    fn forced(&self) -> Minor {
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for (row, entries) in (0..)
            .zip(&self.entries)
            .filter(|(_, entries)| entries.len() == 1)
        {
            for (x, entry) in entries {
                if entry.monomials().all(Monomial::is_one) && !columns.contains(x) {
                    rows.push(row);
                    columns.push(*x);
                }
            }
        }
        columns.sort_unstable();
        (rows, columns)
    }

    /// Borders a non-zero minor for as long as one stays non-zero, up to this size.
    fn border(&mut self, size: usize) -> Minor {
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        let mut candidates: Vec<usize> = (0..self.entries.len()).collect();
        candidates.sort_by_key(|&row| self.entries[row].len());
        for row in candidates {
            if rows.len() == size {
                break;
            }
            // A row may also enter through a column in which only earlier rows have entries.
            let reach = rows
                .iter()
                .flat_map(|&earlier: &u32| self.columns(earlier as usize));
            let mut open: Vec<u32> = self.columns(row).into_iter().chain(reach).collect();
            open.retain(|x| !columns.contains(x));
            rows.push(row as u32);
            match open
                .into_iter()
                .map(|x| with(&columns, x))
                .find(|wider| !self.minor(&rows, wider).is_zero())
            {
                Some(wider) => columns = wider,
                None => drop(rows.pop()),
            }
        }
        (rows, columns)
    }
}

fn with(columns: &[u32], x: u32) -> Vec<u32> {
    let mut wider = [columns, &[x]].concat();
    wider.sort_unstable();
    wider
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k)
        .map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64)
        .product()
}

fn subsets(items: &[u32], size: usize) -> Vec<Vec<u32>> {
    match items.split_last() {
        _ if size == 0 => vec![Vec::new()],
        Some((&last, rest)) if items.len() >= size => {
            let with_last = subsets(rest, size - 1)
                .into_iter()
                .map(|s| [s, vec![last]].concat());
            subsets(rest, size).into_iter().chain(with_last).collect()
        }
        _ => Vec::new(),
    }
}

/// How small the common zeros of the minors must be.
#[derive(Clone, Copy)]
pub enum Degeneracy {
    /// None lies on the variety.
    Unstable,
    /// They have at most this dimension in the spectrum.
    Dimension(usize),
}

struct Hunt<'a> {
    v: &'a Variety,
    rows: &'a [Poly<u32>],
    size: usize,
    minors: Minors<'a, Fp>,
    /// The rows, the further equations and the minors so far.
    ideal: Basis<Fp>,
    chosen: Vec<Minor>,
    random: Random,
}

impl Hunt<'_> {
    /// Adds those of the minors that the ideal lacks. Returns whether there was one.
    fn add(&mut self, candidates: impl IntoIterator<Item = Minor>) -> bool {
        let (before, mut reducer) = (self.chosen.len(), Reducer::default());
        let mut new = Vec::new();
        for minor in candidates {
            let value = self.minors.minor(&minor.0, &minor.1);
            if !self.chosen.contains(&minor) && !reducer.reduce(&self.ideal, &value).is_zero() {
                new.push(value);
                self.chosen.push(minor);
            }
        }
        new.iter().for_each(|value| self.ideal.add(value));
        self.ideal.complete_to(u64::MAX);
        self.chosen.len() > before
    }

    /// The rows and columns that are not forced, and how many of each a minor still needs.
    fn choices(&self, forced: &Minor) -> (Vec<u32>, Vec<u32>, usize) {
        let open = |row: u32| {
            self.minors
                .columns(row as usize)
                .into_iter()
                .filter(|x| !forced.1.contains(x))
        };
        let rows: Vec<u32> = (0..self.rows.len() as u32)
            .filter(|&row| open(row).next().is_some())
            .collect();
        let mut columns: Vec<u32> = rows.iter().flat_map(|&row| open(row)).collect();
        columns.sort_unstable();
        columns.dedup();
        (rows, columns, self.size.saturating_sub(forced.0.len()))
    }

    /// Minors that share their rows in groups, because those share their subminors too.
    fn sample(&mut self, forced: &Minor, count: usize) -> Vec<Minor> {
        let (mut rows, mut columns, size) = self.choices(forced);
        let groups = self.v.dimension() + 3;
        let mut sample = Vec::new();
        for index in 0..count * usize::from(size <= rows.len().min(columns.len())) {
            if index % count.div_ceil(groups) == 0 {
                self.random.shuffle(&mut rows);
            }
            self.random.shuffle(&mut columns);
            sample.push(extended(forced, &rows[..size], &columns[..size]));
        }
        sample
    }

    /// A minor that is non-zero where the variables of a face are 1 and the others 0, if that
    /// point is a zero of the ideal. It is smaller than asked if the point is singular.
    fn at_corner(&self, face: &[usize]) -> Option<Minor> {
        let k = self.ideal.k;
        let point: Vec<u32> = (0..self.v.len())
            .map(|x| face.contains(&x).into())
            .collect();
        if self
            .ideal
            .elements()
            .iter()
            .any(|f| f.evaluate(&k, &point) != 0)
        {
            return None;
        }
        let (mut echelon, mut rows) = (Echelon::new(k), Vec::new());
        for (row, entries) in (0..).zip(&self.minors.entries) {
            let values = entries
                .iter()
                .map(|(&x, entry)| (x as usize, entry.evaluate(&k, &point)));
            if rows.len() < self.size
                && echelon
                    .insert(values.filter(|(_, c)| *c != 0).collect())
                    .is_none()
            {
                rows.push(row);
            }
        }
        let mut columns: Vec<u32> = echelon.pivots().iter().map(|&x| x as u32).collect();
        columns.sort_unstable();
        Some((rows, columns))
    }

    /// A minor that is non-zero on the smallest stratum of the zeros that remain, or `None` if
    /// the rank is too small somewhere on it.
    fn on_stratum(&self) -> Result<Option<Minor>> {
        let (k, space) = (self.ideal.k, self.v.space());
        let (stratum, support) = smallest_stratum(self.v, self.ideal.clone())?;
        let mut stratum = saturate(k, &space, &self.v.order, stratum.elements(), &support);
        loop {
            let mut minors = Minors::new(&stratum, self.rows);
            let minor = minors.border(self.size);
            if minor.0.len() == self.size {
                return Ok(Some(minor));
            }
            // Where this minor does not vanish, its size is the rank. It may vanish everywhere.
            let mut inputs = stratum.elements();
            inputs.push(minors.minor(&minor.0, &minor.1));
            stratum = saturate(k, &space, &self.v.order, inputs, &support);
            if walls(self.v, &stratum.leads())?.is_some() {
                return Ok(None);
            }
        }
    }

    /// Adds minors until their zeros are small. Returns false if all the minors do not suffice.
    fn run(&mut self, goal: Degeneracy) -> Result<bool> {
        let forced = self.minors.forced();
        let (rows, columns, size) = self.choices(&forced);
        let is_few = binomial(rows.len(), size) * binomial(columns.len(), size) <= FEW_MINORS;
        let filled: usize = rows
            .iter()
            .map(|&row| self.minors.entries[row as usize].len())
            .sum();
        let is_dense = 4 * filled > 3 * rows.len() * columns.len();
        for round in 0..10_000 {
            let corner = match goal {
                Degeneracy::Dimension(most) if self.ideal.series().dimension() <= Some(most) => {
                    return Ok(true);
                }
                Degeneracy::Dimension(_) => None,
                Degeneracy::Unstable => {
                    match Search::new(&self.v.grading, &self.v.ample, &self.ideal.leads())
                        .decide()?
                    {
                        Ok(_) => return Ok(true),
                        Err(face) => self.at_corner(&face_variables(&face)),
                    }
                }
            };
            if is_few {
                let row_sets = subsets(&rows, size);
                let all = subsets(&columns, size)
                    .into_iter()
                    .flat_map(|c| row_sets.iter().map(move |r| (r, c.clone())));
                if round > 0 || !self.add(all.map(|(r, c)| extended(&forced, r, &c))) {
                    return Ok(false);
                }
            } else if let Some(minor) =
                corner.filter(|minor| !is_dense || minor.0.len() < self.size)
            {
                if minor.0.len() < self.size {
                    return Ok(false);
                }
                self.add([minor]);
            } else if is_dense || matches!(goal, Degeneracy::Dimension(_)) {
                // Many minors at once fill a low degree, and so keep the basis small.
                let sample = self.sample(&forced, 40 * size);
                if !self.add(sample) && !self.add_on_stratum()? {
                    return Ok(false);
                }
            } else if !self.add_on_stratum()? {
                return Ok(false);
            }
        }
        undecided!("no set of Jacobian minors was found that shows smoothness")
    }

    fn add_on_stratum(&mut self) -> Result<bool> {
        if walls(self.v, &self.ideal.leads())?.is_some() {
            return Ok(false);
        }
        Ok(self.on_stratum()?.is_some_and(|minor| self.add([minor])))
    }
}

fn extended(forced: &Minor, rows: &[u32], columns: &[u32]) -> Minor {
    let mut columns = [&forced.1, columns].concat();
    columns.sort_unstable();
    ([rows, &forced.0].concat(), columns)
}

/// Evidence that the Jacobian matrix of `rows` has rank `size` nearly everywhere on the zeros of
/// `rows` and `more`, or `None` if it has not.
pub fn jacobian<K: Fibre>(
    c: &Context,
    v: &Variety,
    rows: &[Poly<K::E>],
    more: &[Poly<K::E>],
    size: usize,
    goal: Degeneracy,
) -> Result<Option<Jacobian>> {
    c.task("showing smoothness");
    let (space, equations) = (v.space(), [rows, more].concat());
    let reducers = derive::<K>(c, Ideal::new(&space, &v.order, &equations), Known::Nothing)?;
    let mut inputs = reducers.elements();
    let settled = inputs.len();
    let model = Basis::new(&c.fp(), &space, reducers.order())
        .with(&K::residues(c, &inputs)?, settled)
        .completed();
    let residues = K::residues(c, rows)?;
    let mut hunt = Hunt {
        v,
        rows: &residues,
        size,
        minors: Minors::new(&model, &residues),
        ideal: model.clone(),
        chosen: Vec::new(),
        random: c.random(),
    };
    if !hunt.run(goal)? {
        return Ok(None);
    }
    // For all values a minor that is redundant in general may still be needed at some.
    let (mut chosen, leads) = (hunt.chosen, hunt.ideal.leads());
    if K::IS_FINITE {
        let used = hunt
            .ideal
            .used_inputs()
            .into_iter()
            .filter_map(|i| i.checked_sub(settled));
        chosen = used.map(|i| chosen[i].clone()).collect();
        chosen.sort();
    }
    let mut minors = Minors::new(&reducers, rows);
    inputs.extend(
        chosen
            .iter()
            .map(|(rows, columns)| minors.minor(rows, columns)),
    );
    let ideal = Ideal {
        settled,
        ..Ideal::new(&space, reducers.order(), &inputs)
    };
    let basis = derive::<K>(c, ideal, Known::Leads(&leads))?;
    let walls = match goal {
        Degeneracy::Unstable => walls(v, &basis.leads())?.ok_or_else(unlucky)?,
        Degeneracy::Dimension(_) => Vec::new(),
    };
    let rest = Emptiness {
        basis: basis.derivation(),
        walls,
    };
    Ok(Some(Jacobian {
        reducers: reducers.derivation(),
        minors: chosen,
        rest,
    }))
}
