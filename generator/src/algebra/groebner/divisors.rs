//! A trie of leading monomials, by their supports.

use crate::algebra::monomial::Monomial;

const NONE: u32 = u32::MAX;

/// The supports that go on with one variable. It holds what a search needs to turn back here,
/// which spares most visits to the node itself.
#[derive(Clone, Copy)]
struct Branch {
    variable: u32,
    node: u32,
    /// The least element whose support ends here, and the least whose support goes on.
    here: u32,
    below: u32,
}

#[derive(Clone, Default)]
struct Node {
    /// The bit of each branch's variable.
    mask: u128,
    /// By increasing variable.
    branches: Vec<Branch>,
    /// The elements whose support ends here, in increasing order.
    elements: Vec<u32>,
}

#[derive(Clone)]
pub struct Divisors {
    nodes: Vec<Node>,
    /// No two variables so far share a bit, so a mask also gives the place of a branch.
    is_exact: bool,
    /// The bits of each element's support.
    masks: Vec<u128>,
    /// For variables x <= y, at `[y][x]`, an element whose leader is their product.
    quadrics: Vec<Vec<u32>>,
}

impl Default for Divisors {
    fn default() -> Divisors {
        Divisors {
            nodes: vec![Node::default()],
            is_exact: true,
            masks: Vec::new(),
            quadrics: Vec::new(),
        }
    }
}

fn bit(variable: u32) -> u128 {
    1 << (variable % 128)
}

fn mask(m: &Monomial) -> u128 {
    m.powers().iter().fold(0, |mask, &(x, _)| mask | bit(x))
}

/// A search ends at once if it has found an element below `enough`.
struct Query<F> {
    accept: F,
    best: u32,
    enough: u32,
}

impl Divisors {
    /// Indices must come one after the other.
    pub fn insert(&mut self, lead: &Monomial, index: usize) {
        self.masks.push(mask(lead));
        let (mut node, index) = (0, index as u32);
        if let [(x, 1), (y, 1)] | [(x @ y, 2)] = *lead.powers() {
            let (x, y) = (x as usize, y as usize);
            let count = self.quadrics.len().max(y + 1);
            self.quadrics.resize(count, Vec::new());
            self.quadrics[y].resize(y + 1, NONE);
            self.quadrics[y][x] = index;
        }
        for (left, &(variable, _)) in (0..lead.powers().len()).rev().zip(lead.powers()) {
            self.is_exact &= variable < 128;
            let fresh = self.nodes.len() as u32;
            let Node { mask, branches, .. } = &mut self.nodes[node];
            let at = branches.partition_point(|branch| branch.variable < variable);
            if branches
                .get(at)
                .is_none_or(|branch| branch.variable != variable)
            {
                branches.insert(
                    at,
                    Branch {
                        variable,
                        node: fresh,
                        here: NONE,
                        below: NONE,
                    },
                );
                *mask |= bit(variable);
            }
            let branch = &mut branches[at];
            let least = if left == 0 {
                &mut branch.here
            } else {
                &mut branch.below
            };
            *least = index.min(*least);
            node = branch.node as usize;
            if node == self.nodes.len() {
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].elements.push(index);
    }

    /// An element whose leader is a quadric that divides `m`. Most reducible monomials have one.
    pub fn quadric(&self, m: &Monomial) -> Option<usize> {
        let powers = m.powers();
        for (i, &(y, e)) in powers.iter().enumerate().rev() {
            let Some(row) = self.quadrics.get(y as usize).filter(|row| !row.is_empty()) else {
                continue;
            };
            for &(x, _) in &powers[..i + usize::from(e > 1)] {
                if row[x as usize] != NONE {
                    return Some(row[x as usize] as usize);
                }
            }
        }
        None
    }

    /// An element whose leader is the product of two variables.
    pub fn product(&self, x: usize, y: usize) -> Option<usize> {
        let index = *self.quadrics.get(x.max(y))?.get(x.min(y))?;
        (index != NONE).then_some(index as usize)
    }

    /// The elements before `end` whose leader shares a variable with `m`, and has at most so many
    /// others, all of them open.
    pub fn near(&self, m: &Monomial, is_open: &[bool], most: usize, end: usize) -> Vec<usize> {
        let (own, end) = (m.powers(), end as u32);
        // A node, the variables of m that come after it, the others so far, and whether one is shared.
        let (mut nodes, mut found) = (vec![(0, own, 0, false)], Vec::new());
        while let Some((node, mut own, others, is_shared)) = nodes.pop() {
            let branches = &self.nodes[node].branches;
            let mut follow = |branch: &Branch, own, others, is_shared| {
                if is_shared && branch.here < end {
                    let elements = self.nodes[branch.node as usize].elements.iter();
                    found.extend(elements.take_while(|&&i| i < end).map(|&i| i as usize));
                }
                if branch.below < end {
                    nodes.push((branch.node as usize, own, others, is_shared));
                }
            };
            for (i, power) in own.iter().enumerate() {
                if let Ok(at) = branches.binary_search_by_key(&power.0, |it| it.variable) {
                    follow(&branches[at], &own[i + 1..], others, true);
                }
            }
            let open = branches.iter().filter(|it| is_open[it.variable as usize]);
            for branch in open.take(if others < most { usize::MAX } else { 0 }) {
                own = &own[own.partition_point(|power| power.0 < branch.variable)..];
                if own.is_empty() && !is_shared {
                    break;
                }
                follow(branch, own, others + 1, is_shared);
            }
        }
        found
    }

    /// The least accepted element. Only those whose support lies in that of `m` may be accepted.
    pub fn first(&self, m: &Monomial, accept: impl Fn(usize) -> bool) -> Option<usize> {
        self.find(m, accept, 0)
    }

    /// The same, but any will do.
    pub fn any(&self, m: &Monomial, accept: impl Fn(usize) -> bool) -> Option<usize> {
        self.find(m, accept, NONE)
    }

    fn find(&self, m: &Monomial, accept: impl Fn(usize) -> bool, enough: u32) -> Option<usize> {
        // A long monomial holds so many supports that the trie would rule out little.
        let length = m.powers().len();
        if self.masks.len() < 4 * length * length {
            let outside = !mask(m);
            return (0..self.masks.len()).find(|&i| self.masks[i] & outside == 0 && accept(i));
        }
        let mut query = Query {
            accept,
            best: NONE,
            enough,
        };
        self.scan(0, &mut query);
        // Short leaders are old ones, so a first look at them cuts off most of the long ones.
        if length > 3 && enough == 0 {
            self.search(0, m.powers(), 2, &mut query);
        }
        self.search(0, m.powers(), usize::MAX, &mut query);
        (query.best != NONE).then_some(query.best as usize)
    }

    fn scan(&self, node: u32, query: &mut Query<impl Fn(usize) -> bool>) {
        let elements = self.nodes[node as usize].elements.iter();
        let mut earlier = elements.take_while(|&&i| i < query.best);
        if let Some(&i) = earlier.find(|&&i| (query.accept)(i as usize)) {
            query.best = i;
        }
    }

    fn search(
        &self,
        node: u32,
        rest: &[(u32, u32)],
        depth: usize,
        query: &mut Query<impl Fn(usize) -> bool>,
    ) {
        let Node { mask, branches, .. } = &self.nodes[node as usize];
        for (i, &(x, _)) in rest.iter().enumerate() {
            if query.best < query.enough {
                return;
            }
            if mask & bit(x) == 0 {
                continue;
            }
            let at = match self.is_exact {
                true => (mask & (bit(x) - 1)).count_ones() as usize,
                false => branches.partition_point(|branch| branch.variable < x),
            };
            let Some(branch) = branches.get(at).filter(|branch| branch.variable == x) else {
                continue;
            };
            if branch.here < query.best {
                self.scan(branch.node, query);
            }
            if branch.below < query.best && depth > 1 && i + 1 < rest.len() {
                self.search(branch.node, &rest[i + 1..], depth - 1, query);
            }
        }
    }
}
