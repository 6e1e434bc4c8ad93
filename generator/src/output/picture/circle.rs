//! Orders the vertices of a dense graph around a circle.

/// The steps of the search for one symmetry.
const BUDGET: u32 = 30_000;

/// An order in which turning the circle by `period` places preserves the graph.
struct Rotation<'a> {
    labels: &'a [Vec<usize>],
    period: usize,
    order: Vec<usize>,
    budget: u32,
}

impl Rotation<'_> {
    /// Whether the last vertex meets the others as the places that turn into theirs do.
    fn is_consistent(&self) -> bool {
        let (n, i) = (self.labels.len(), self.order.len() - 1);
        let label = |a: usize, b: usize| self.labels[self.order[a]][self.order[b]];
        (0..=i).all(|j| {
            let (a, b) = (j % self.period, i % self.period);
            let turned = [(a, a + i - j), (b, b + n - (i - j))];
            turned
                .iter()
                .all(|&(a, b)| b > i || label(a, b) == label(j, i))
        })
    }

    fn complete(&mut self) -> bool {
        if self.order.len() == self.labels.len() {
            return true;
        }
        for v in 0..self.labels.len() {
            if self.budget == 0 || self.order.contains(&v) {
                continue;
            }
            self.order.push(v);
            if self.is_consistent() {
                self.budget -= 1;
                if self.complete() {
                    return true;
                }
            }
            self.order.pop();
        }
        false
    }
}

/// Swaps vertices while that shortens the chords.
fn shortened(labels: &[Vec<usize>]) -> Vec<usize> {
    let n = labels.len();
    let length = |order: &[usize], i: usize| -> usize {
        let met = (0..n).filter(|&j| labels[order[i]][order[j]] != 0);
        met.map(|j| i.abs_diff(j).min(n - i.abs_diff(j))).sum()
    };
    let mut order: Vec<usize> = (0..n).collect();
    for _ in 0..20 {
        let before = order.clone();
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let old = length(&order, i) + length(&order, j);
            order.swap(i, j);
            if length(&order, i) + length(&order, j) >= old {
                order.swap(i, j);
            }
        }
        if order == before {
            break;
        }
    }
    order
}

/// The vertices in their order around the circle: with as much rotational symmetry as a short
/// search finds, and else with short chords. `labels` is symmetric, with 0 for "no edge".
pub fn order(labels: &[Vec<usize>]) -> Vec<usize> {
    let n = labels.len();
    let symmetric = |period: usize| {
        let (order, budget) = (Vec::new(), BUDGET);
        let mut rotation = Rotation {
            labels,
            period,
            order,
            budget,
        };
        rotation.complete().then_some(rotation.order)
    };
    let is_regular = labels.iter().all(|row| {
        let valency = |row: &[usize]| row.iter().filter(|&&label| label != 0).count();
        valency(row) == valency(&labels[0])
    });
    let mut periods = (1..=n / 3).filter(|&period| is_regular && n.is_multiple_of(period));
    periods
        .find_map(symmetric)
        .unwrap_or_else(|| shortened(labels))
}
