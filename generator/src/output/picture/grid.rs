//! Places a sparse graph on a grid, with short edges that seldom cross and keep clear of vertices.
//!
//! The search is seeded and in integers, so that every machine finds the same picture.

use crate::algebra::random::Random;

pub type Cell = (i64, i64);

const ROUNDS: i64 = 60;
const ATTEMPTS: u64 = 6;
const CROSSING: i64 = 60;
const OBSTRUCTION: i64 = 2000;

struct Placement<'a> {
    edges: &'a [(usize, usize)],
    cells: Vec<Cell>,
}

fn minus(a: Cell, b: Cell) -> Cell {
    (a.0 - b.0, a.1 - b.1)
}

fn dot(a: Cell, b: Cell) -> i64 {
    a.0 * b.0 + a.1 * b.1
}

/// Twice the signed area of a triangle.
fn area(a: Cell, b: Cell, c: Cell) -> i64 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

fn cross(a: Cell, b: Cell, c: Cell, d: Cell) -> bool {
    area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0
}

/// Whether the segment from `a` to `b` passes within 0.8 cells of `p`.
fn obstructs(p: Cell, a: Cell, b: Cell) -> bool {
    let (edge, offset) = (minus(b, a), minus(p, a));
    let (along, length) = (dot(edge, offset), dot(edge, edge));
    0 < along && along < length && 25 * area(a, b, p).pow(2) < 16 * length
}

impl Placement<'_> {
    /// The part of the cost that depends on where `v` is.
    fn cost(&self, v: usize) -> i64 {
        let (cells, p) = (&self.cells, self.cells[v]);
        // A slight pull to the centre keeps the components together, in a landscape format.
        let mut cost = (p.0 * p.0 + 3 * p.1 * p.1) / 6;
        for (_, &q) in cells.iter().enumerate().filter(|&(u, _)| u != v) {
            let distance = dot(minus(p, q), minus(p, q));
            cost += if distance < 4 {
                2 * OBSTRUCTION
            } else {
                90 / distance
            };
        }
        for &(a, b) in self.edges {
            let (from, to) = (cells[a], cells[b]);
            if a != v && b != v {
                cost += OBSTRUCTION * i64::from(obstructs(p, from, to));
                continue;
            }
            let edge = minus(from, to);
            let oblique = edge.0 != 0 && edge.1 != 0 && edge.0.abs() != edge.1.abs();
            cost += 2 * dot(edge, edge) + 6 * i64::from(oblique);
            let crossed = self
                .edges
                .iter()
                .filter(|e| cross(from, to, cells[e.0], cells[e.1]));
            cost += CROSSING * crossed.count() as i64;
            cost += OBSTRUCTION * cells.iter().filter(|&&q| obstructs(q, from, to)).count() as i64;
        }
        cost
    }

    /// Moves one vertex at a time, and accepts a loss below a threshold that falls to 0.
    fn improve(&mut self, random: &mut Random) {
        let n = self.cells.len();
        for round in (0..ROUNDS).rev() {
            let (threshold, reach) = (round * round / 16, 2 + round / 12);
            for v in 0..n {
                let mut cost = self.cost(v);
                for _ in 0..16 {
                    let mut step = || random.below(2 * reach as usize + 1) as i64 - reach;
                    let old = self.cells[v];
                    self.cells[v] = (old.0 + step(), old.1 + step());
                    let new = self.cost(v);
                    if new <= cost + random.below(threshold as usize + 1) as i64 {
                        cost = new;
                    } else {
                        self.cells[v] = old;
                    }
                }
            }
        }
    }

    fn is_legible(&self) -> bool {
        let cells = &self.cells;
        cells.iter().enumerate().all(|(v, &p)| {
            let apart = cells[..v]
                .iter()
                .all(|&q| dot(minus(p, q), minus(p, q)) >= 4);
            apart
                && !self
                    .edges
                    .iter()
                    .any(|e| obstructs(p, cells[e.0], cells[e.1]))
        })
    }
}

/// A cell for each vertex, or `None` if the search leaves an edge running through a vertex.
pub fn place(vertices: usize, edges: &[(usize, usize)]) -> Option<Vec<Cell>> {
    let attempt = |seed: u64| {
        let mut random = Random(seed);
        let mut coordinate = || random.below(13) as i64 - 6;
        let cells = (0..vertices)
            .map(|_| (coordinate(), coordinate()))
            .collect();
        let mut placement = Placement { edges, cells };
        placement.improve(&mut random);
        placement
    };
    let legible = (0..ATTEMPTS).map(attempt).filter(Placement::is_legible);
    let best =
        legible.min_by_key(|placement| (0..vertices).map(|v| placement.cost(v)).sum::<i64>());
    best.map(|placement| placement.cells)
}
