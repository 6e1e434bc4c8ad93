//! A trie of leading monomials, by their supports.

use crate::algebra::monomial::Monomial;

#[derive(Clone, Default)]
struct Node {
    /// The next variable of a support, and its node, by increasing variable.
    children: Vec<(u32, u32)>,
    /// The elements whose support ends here, in increasing order.
    elements: Vec<u32>,
    /// The least element here or below.
    least: u32,
}

#[derive(Clone)]
pub struct Divisors(Vec<Node>);

impl Default for Divisors {
    fn default() -> Divisors {
        Divisors(vec![Node::default()])
    }
}

impl Divisors {
    /// Indices must come in increasing order.
    pub fn insert(&mut self, lead: &Monomial, index: usize) {
        let mut node = 0;
        for &(x, _) in lead.powers() {
            let fresh = self.0.len() as u32;
            let children = &mut self.0[node].children;
            let at = children.partition_point(|child| child.0 < x);
            if children.get(at).is_none_or(|child| child.0 != x) {
                children.insert(at, (x, fresh));
                self.0.push(Node {
                    least: index as u32,
                    ..Node::default()
                });
            }
            node = self.0[node].children[at].1 as usize;
        }
        self.0[node].elements.push(index as u32);
    }

    /// The least accepted element whose support lies in that of `m`.
    pub fn first(&self, m: &Monomial, accept: impl Fn(usize) -> bool) -> Option<usize> {
        let mut best = u32::MAX;
        self.search(0, m.powers(), &accept, &mut best);
        (best != u32::MAX).then_some(best as usize)
    }

    fn search(
        &self,
        node: usize,
        rest: &[(u32, u32)],
        accept: &impl Fn(usize) -> bool,
        best: &mut u32,
    ) {
        let node = &self.0[node];
        if node.least >= *best {
            return;
        }
        let mut earlier = node.elements.iter().take_while(|&&i| i < *best);
        if let Some(&i) = earlier.find(|&&i| accept(i as usize)) {
            *best = i;
        }
        let mut children = &node.children[..];
        for (i, &(x, _)) in rest.iter().enumerate() {
            children = &children[children.partition_point(|child| child.0 < x)..];
            match children.first() {
                None => return,
                Some(&(y, child)) if x == y => {
                    self.search(child as usize, &rest[i + 1..], accept, best)
                }
                Some(_) => {}
            }
        }
    }
}
