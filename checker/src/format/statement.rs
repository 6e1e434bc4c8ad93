//! What a certificate asserts (`spec/statement.md`).

use super::{Grading, Polynomial};

data! {
    /// Generators and relations. Parameters past the job's are coefficients of general forms.
    pub struct Ring {
        pub generators: Vec<String>,
        pub grading: Grading,
        pub relations: Vec<Polynomial>,
    }

    /// The first variety, by its Cox ring.
    pub struct Start {
        pub variables: Vec<String>,
        pub ambient: Ambient,
        pub forms: Vec<Form>,
        pub relations: Vec<Polynomial>,
    }

    /// The grading and the irrelevant locus of the start.
    pub enum Ambient {
        /// `ample` has the free coordinates only. In rank 1 it is 1 or -1.
        Degrees { grading: Grading, ample: Vec<i32> },
        /// The matrix P by rows, and the maximal cones.
        Fan { rays: Vec<Vec<i32>>, cones: Vec<Vec<u32>> },
    }

    /// A general form: its coefficients are new parameters.
    pub enum Form {
        Degree(Vec<i32>),
        /// The form has the degree of this polynomial.
        Like(Polynomial),
    }

    pub enum Operation {
        Blowup { name: String, centre: Centre },
        Section { equations: Vec<Polynomial> },
        Cover { name: String, order: u32, branch: Polynomial, degree: Option<Vec<i32>> },
        Stretch { name: String, equation: Polynomial },
        /// Each weight is divided by `denominator`.
        Modify { name: String, divisors: Vec<Locus>, weights: Vec<u32>, denominator: u32 },
        Contract { divisors: Vec<Locus>, ample: Option<Polynomial> },
    }

    pub enum Centre {
        /// Values of the start's variables, then of the variable of each cover so far.
        Point(Vec<Polynomial>),
        Equations(Vec<Locus>),
    }

    /// An ideal in the job's terms.
    pub enum Locus {
        Equation(Polynomial),
        Strict(Vec<Polynomial>),
    }

    /// A printed presentation. `relations` are in its own variables, `sections` in the names.
    pub struct Claim {
        pub variables: Vec<String>,
        pub relations: Vec<Polynomial>,
        pub grading: Option<Grading>,
        pub sections: Option<Vec<Locus>>,
    }
}
