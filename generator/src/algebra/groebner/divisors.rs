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
}

impl Default for Divisors {
    fn default() -> Divisors {
        Divisors {
            nodes: vec![Node::default()],
            is_exact: true,
        }
    }
}

fn bit(variable: u32) -> u128 {
    1 << (variable % 128)
}

impl Divisors {
    /// Indices must come in increasing order.
    pub fn insert(&mut self, lead: &Monomial, index: usize) {
        let (mut node, index) = (0, index as u32);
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

    /// The least accepted element whose support lies in that of `m`.
    pub fn first(&self, m: &Monomial, accept: impl Fn(usize) -> bool) -> Option<usize> {
        let mut best = NONE;
        self.scan(0, &accept, &mut best);
        // Short leaders are old ones, so a first look at them cuts off most of the long ones.
        if m.powers().len() > 3 {
            self.search(0, m.powers(), 2, &accept, &mut best);
        }
        self.search(0, m.powers(), usize::MAX, &accept, &mut best);
        (best != NONE).then_some(best as usize)
    }

    fn scan(&self, node: u32, accept: &impl Fn(usize) -> bool, best: &mut u32) {
        let mut earlier = self.nodes[node as usize]
            .elements
            .iter()
            .take_while(|&&i| i < *best);
        if let Some(&i) = earlier.find(|&&i| accept(i as usize)) {
            *best = i;
        }
    }

    fn search(
        &self,
        node: u32,
        rest: &[(u32, u32)],
        depth: usize,
        accept: &impl Fn(usize) -> bool,
        best: &mut u32,
    ) {
        let Node { mask, branches, .. } = &self.nodes[node as usize];
        for (i, &(x, _)) in rest.iter().enumerate() {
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
            if branch.here < *best {
                self.scan(branch.node, accept, best);
            }
            if branch.below < *best && depth > 1 && i + 1 < rest.len() {
                self.search(branch.node, &rest[i + 1..], depth - 1, accept, best);
            }
        }
    }
}
