//! The intersection form of a surface, with Mumford's rational numbers if it is singular.

use super::components::Components;
use super::grading::Class;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

type Row = Vec<BigRational>;

/// The toric surfaces whose forms are still added up.
const MOST_COMPONENTS: usize = 500;

/// The dual of the form, as the tensor with these coefficients on these classes.
/// Unlike the form itself, it passes to a contraction as every class does.
pub struct IntersectionForm {
    classes: Vec<Class>,
    coefficients: Vec<(usize, usize, BigRational)>,
}

fn rational(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

fn dot(row: &[BigRational], class: &[i64]) -> BigRational {
    let terms = row
        .iter()
        .zip(class)
        .filter(|(a, b)| !a.is_zero() && **b != 0);
    terms.map(|(a, &b)| a * rational(b)).sum()
}

/// The reduced echelon form of [rows | 1], with its pivot columns and the determinant on them,
/// up to sign. `None` if the rows are dependent.
fn reduced(mut rows: Vec<Row>) -> Option<(Vec<Row>, Vec<usize>, BigRational)> {
    let (height, width) = (rows.len(), rows[0].len());
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..height).map(|j| rational((i == j).into())));
    }
    let (mut pivots, mut determinant) = (Vec::new(), BigRational::one());
    for i in 0..height {
        let column = rows[i][..width].iter().position(|a| !a.is_zero())?;
        let pivot: Row = rows[i].iter().map(|a| a / &rows[i][column]).collect();
        determinant *= rows[i][column].abs();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].clone();
            let entries = row.iter_mut().zip(&pivot).filter(|(_, b)| !b.is_zero());
            entries.for_each(|(a, b)| *a -= &factor * b);
        }
        rows[i] = pivot;
        pivots.push(column);
    }
    Some((rows, pivots, determinant))
}

fn inverse(matrix: Vec<Row>) -> Option<Vec<Row>> {
    let (rows, pivots, _) = reduced(matrix)?;
    let mut inverse = vec![Row::new(); rows.len()];
    for (row, column) in rows.iter().zip(pivots) {
        inverse[column] = row[rows.len()..].to_vec();
    }
    Some(inverse)
}

/// The polygon {x >= 0, Qx = w} in the plane of two of the variables: there each variable is
/// its `offset`, a linear form in w, plus its `normal` times the point.
struct Polygon {
    offsets: Vec<Row>,
    normals: Vec<[BigRational; 2]>,
    /// The area that the polygon has for each of its lattice points.
    covolume: BigRational,
}

impl Polygon {
    fn new(degrees: &[&Class], rank: usize) -> Option<Polygon> {
        let n = degrees.len();
        let row = |i: usize| degrees.iter().map(|w| rational(w[i])).collect();
        let (rows, pivots, covolume) = reduced((0..rank).map(row).collect())?;
        let free: Vec<usize> = (0..n).filter(|x| !pivots.contains(x)).collect();
        let mut offsets = vec![vec![BigRational::zero(); rank]; n];
        let mut normals: Vec<_> = (0..n)
            .map(|x| [0, 1].map(|k| rational((x == free[k]).into())))
            .collect();
        for (row, x) in rows.iter().zip(pivots) {
            offsets[x] = row[n..].to_vec();
            normals[x] = [0, 1].map(|k| -&row[free[k]]);
        }
        Some(Polygon {
            offsets,
            normals,
            covolume,
        })
    }

    fn cross(&self, a: usize, b: usize) -> BigRational {
        let (u, v) = (&self.normals[a], &self.normals[b]);
        &u[0] * &v[1] - &u[1] * &v[0]
    }

    /// The pairs of consecutive edges, for a flag that spans the space.
    fn corners(&self, flag: &[Class]) -> Vec<(usize, usize)> {
        let n = self.offsets.len();
        let values: Vec<Row> = self
            .offsets
            .iter()
            .map(|a| flag.iter().map(|w| dot(a, w)).collect())
            .collect();
        let is_corner = |&(a, b): &(usize, usize)| {
            let is_inside = |c: usize| {
                let (ab, bc, ca) = (self.cross(a, b), self.cross(b, c), self.cross(c, a));
                let value =
                    |k: usize| &ab * &values[c][k] + &bc * &values[a][k] + &ca * &values[b][k];
                (0..flag.len())
                    .map(value)
                    .find(|x| !x.is_zero())
                    .is_none_or(|x| x.is_positive())
            };
            self.cross(a, b).is_positive() && (0..n).all(is_inside)
        };
        (0..n)
            .flat_map(|a| (0..n).map(move |b| (a, b)))
            .filter(is_corner)
            .collect()
    }

    /// Adds a multiple of the form of the toric surface, which is twice the area.
    fn add_form(&self, flag: &[Class], multiple: &BigRational, form: &mut [Row]) {
        let mut add = |a: usize, b: usize, number: BigRational| {
            let number = number * multiple / &self.covolume;
            for (row, x) in form
                .iter_mut()
                .zip(&self.offsets[a])
                .filter(|(_, x)| !x.is_zero())
            {
                row.iter_mut()
                    .zip(&self.offsets[b])
                    .for_each(|(entry, y)| *entry += &number * x * y);
            }
        };
        let corners = self.corners(flag);
        for &(a, b) in &corners {
            add(a, b, self.cross(a, b).recip());
            add(b, a, self.cross(a, b).recip());
            for &(_, c) in corners.iter().filter(|next| next.0 == b) {
                add(
                    b,
                    b,
                    self.cross(c, a) / (self.cross(a, b) * self.cross(b, c)),
                );
            }
        }
    }
}

impl IntersectionForm {
    /// The square of an ample class is twice the leading coefficient of its Hilbert function.
    /// That is a sum over the components of the initial ideal, which are toric surfaces.
    pub fn of(components: &Components, flag: &[Class]) -> Option<IntersectionForm> {
        let (grading, rank) = (components.grading, components.grading.rank());
        let units: Vec<Class> = (0..rank)
            .map(|i| (0..grading.width()).map(|j| (i == j).into()).collect())
            .collect();
        let flag = [flag, &units].concat();
        let torsion: BigRational = grading.torsion.iter().map(|&n| rational(n)).product();
        let mut form = vec![vec![BigRational::zero(); rank]; rank];
        let top = Some(components.multiplicities()).filter(|top| top.len() <= MOST_COMPONENTS)?;
        for (zero, multiplicity) in top {
            let variables = (0..grading.len()).filter(|x| !zero.contains(x));
            let degrees: Vec<&Class> = variables.map(|x| &grading.degrees[x]).collect();
            if let Some(polygon) = Polygon::new(&degrees, rank) {
                polygon.add_form(
                    &flag,
                    &(BigRational::from(multiplicity) / &torsion),
                    &mut form,
                );
            }
        }
        let mut coefficients = Vec::new();
        for (i, row) in inverse(form)?.into_iter().enumerate() {
            coefficients.extend(row.into_iter().enumerate().map(|(j, c)| (i, j, c)));
        }
        Some(IntersectionForm {
            classes: units,
            coefficients,
        })
    }

    /// The exceptional curve has square -1, and is orthogonal to every pull-back.
    pub fn blow_up(&mut self, exceptional: Class) {
        self.coefficients
            .push((self.classes.len(), self.classes.len(), rational(-1)));
        self.classes.push(exceptional);
    }

    pub fn carried(mut self, map: impl Fn(&Class) -> Option<Class>) -> Option<IntersectionForm> {
        self.classes = self.classes.iter().map(map).collect::<Option<_>>()?;
        Some(self)
    }

    /// The intersection numbers of these classes.
    pub fn numbers(&self, classes: &[Class], rank: usize) -> Option<Vec<Row>> {
        let mut dual = vec![vec![BigRational::zero(); rank]; rank];
        for (i, j, c) in &self.coefficients {
            for (row, &a) in dual
                .iter_mut()
                .zip(&self.classes[*i])
                .filter(|(_, a)| **a != 0)
            {
                row.iter_mut()
                    .zip(&self.classes[*j])
                    .for_each(|(entry, &b)| *entry += c * rational(a) * rational(b));
            }
        }
        let form = inverse(dual)?;
        let row = |u: &Class| {
            let paired: Row = form.iter().map(|row| dot(row, u)).collect();
            classes.iter().map(|v| dot(&paired, v)).collect()
        };
        Some(classes.iter().map(row).collect())
    }
}
