//! The evidence for a statement. Each type belongs to the rule of the same name in `spec/`.

use super::{Grading, Polynomial, Powers};

/// Multipliers for relations of the anchor ring, by their index.
pub type Cofactors = Vec<(u32, Polynomial)>;

data! {
    /// Elements of an ideal: one for each line, in the reverse lexicographic order whose last
    /// variable is `order[0]`, whose last but one is `order[1]`, and so on.
    #[derive(Default)]
    pub struct Derivation {
        pub order: Vec<u32>,
        pub lines: Vec<Line>,
    }

    /// What is reduced by the earlier elements to give the next.
    #[derive(Copy)]
    #[serde(untagged)]
    pub enum Line {
        Input(u32),
        Pair(u32, u32),
        /// In a patch, an element over its common factor in the inverted variables.
        Quotient([u32; 1]),
    }

    /// Why a quotient has the same Hilbert series on every fibre.
    pub enum Flatness {
        Regular(Derivation),
        Groebner(Derivation),
    }

    /// A polynomial, and the cofactors of the identity that its rule asks of it.
    #[derive(Default)]
    pub struct Witnessed(pub Polynomial, pub Cofactors);

    /// New generators and relations, for the ring or for a Rees algebra of it.
    pub struct Presentation {
        /// Each new generator in the old ones, and its multiplicity.
        pub generators: Vec<(Polynomial, u32)>,
        /// Each old generator in the new ones.
        pub images: Vec<Witnessed>,
        pub relations: Vec<Witnessed>,
        pub basis: Derivation,
    }

    /// Variables whose degrees span a cone that holds a flag of classes.
    pub struct Face {
        pub variables: Vec<u32>,
        /// For each class, a positive multiple of it as a combination of those degrees.
        pub combinations: Vec<(u32, Vec<(u32, i32)>)>,
    }

    /// An ideal has no zero on the variety.
    #[derive(Default)]
    pub struct Emptiness {
        pub basis: Derivation,
        /// Linear forms that are positive on the ample class.
        pub walls: Vec<Vec<i32>>,
    }

    /// Open sets, each given by a face, that cover the zeros of an ideal on the variety.
    pub struct Atlas {
        pub faces: Vec<Face>,
        pub rest: Emptiness,
    }

    /// Minors of a Jacobian matrix, by rows and columns, and the ideal that they add up to.
    #[derive(Default)]
    pub struct Jacobian {
        /// Elements by which the minors are reduced as they are expanded.
        pub reducers: Derivation,
        pub minors: Vec<(Vec<u32>, Vec<u32>)>,
        pub patches: Vec<Patch>,
        pub rest: Emptiness,
    }

    /// Minors that have no common zero where the monomial `inverted` does not vanish.
    #[derive(Default)]
    pub struct Patch {
        pub inverted: Powers,
        pub reducers: Derivation,
        pub minors: Vec<(Vec<u32>, Vec<u32>)>,
        /// Their ideal holds this power of the product of the inverted variables.
        pub basis: Derivation,
        pub power: u32,
    }

    /// The variety is smooth.
    pub struct Smoothness {
        pub atlas: Atlas,
        pub jacobian: Jacobian,
    }

    /// `numerator` times a Laurent monomial in the inverted variables.
    pub struct Coordinate {
        pub numerator: Polynomial,
        pub exponents: Vec<(u32, i32)>,
        /// Shows that the numerator is no zero divisor.
        pub regular: Option<Derivation>,
    }

    /// An equation in the unsolved coordinates. Modulo the prime it is irreducible on the line
    /// through `offset` along `direction`, and smooth at `point`.
    pub struct Hypersurface {
        pub equation: Polynomial,
        pub point: Vec<u32>,
        pub offset: Vec<u32>,
        pub direction: Vec<u32>,
    }

    /// The grading and an ample class of a fan, whose cones are the faces of `atlas`.
    pub struct FanProof {
        pub grading: Grading,
        pub ample: Vec<i32>,
        pub atlas: Atlas,
    }

    pub enum CentreProof {
        /// The value of each generator at the point, and a good face of non-zero ones.
        Point(Vec<Polynomial>, Face),
        Equations(Box<SubschemeProof>),
    }

    /// The job's equations cut out the centre of the exceptional valuation, and it is smooth.
    pub struct SubschemeProof {
        /// One for each `strict` among the equations.
        pub saturations: Vec<Saturation>,
        /// Each equation, or each generator of its saturation, over the exceptional variable.
        pub quotients: Vec<Witnessed>,
        /// A good face among the variables that the chart inverts.
        pub stable: Face,
        pub atlas: Atlas,
        /// The ideal of the equations, and the power of each face that takes the centre's into it.
        pub basis: Derivation,
        pub power: u32,
        /// Elements of the centre's ideal, whose Jacobian shows it smooth. A point needs none.
        pub ideal: Vec<Polynomial>,
        pub jacobian: Option<Jacobian>,
        /// The variety is smooth along the centre, where that is not known.
        pub ambient: Option<Jacobian>,
    }

    /// Generators of the ideal of a `strict`, or of enough of it.
    #[derive(Default)]
    pub struct Saturation {
        /// Each generator, an exceptional monomial, and their product in the job's polynomials.
        pub generators: Vec<(Polynomial, Powers, Membership)>,
        /// Each of the job's polynomials in the generators.
        pub equations: Vec<Membership>,
        /// The quotient, in which each exceptional variable that vanishes on the centre is regular.
        pub saturated: Option<(Flatness, Vec<(u32, Derivation)>)>,
    }

    /// One multiplier for each generator of an ideal.
    pub struct Membership(pub Vec<Polynomial>, pub Cofactors);

    pub struct SectionProof {
        pub ample: Vec<Atlas>,
        pub regular: Derivation,
        pub compression: Option<Presentation>,
        pub jacobian: Jacobian,
        /// A regular sequence of two forms of ample degree.
        pub depth: (Polynomial, Polynomial, Derivation),
    }

    pub struct CoverProof {
        pub degree: Vec<i32>,
        pub ample: Atlas,
        pub jacobian: Jacobian,
        pub compression: Option<Presentation>,
    }

    /// A new basis for the class group, and why the ring is then a Cox ring.
    pub struct Model {
        pub grading: Grading,
        pub positive: Vec<i32>,
        pub compression: Option<Presentation>,
        pub movable: Vec<Face>,
    }

    pub struct ContractProof {
        /// For each divisor: its variable, its equation over that variable, and its linear form.
        pub divisors: Vec<(u32, Witnessed, Vec<i32>)>,
        /// A class that is ample on the model, unless the job gives one.
        pub ample: Option<Vec<i32>>,
        /// A positive factor, and the pull-back of that multiple of the class.
        pub lift: (u32, Vec<i32>),
        pub semiample: Atlas,
        pub model: Model,
    }

    pub struct ClaimProof {
        pub presentation: Presentation,
        /// For each of the claim's sections, its equation over the claim's variable.
        pub sections: Vec<Witnessed>,
    }
}
