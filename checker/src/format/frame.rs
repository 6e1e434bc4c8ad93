//! The types that each format has in a version of its own.

/// Defines them as in format 1, each with the keys or kinds that the argument adds to it.
macro_rules! frame {
    (
        $(Statement { $($statement:tt)* })? $(Job { $($job:tt)* })? $(Chart { $($chart:tt)* })?
        $(Proof { $($proof:tt)* })? $(StartProof { $($start:tt)* })?
        $(Factoriality { $($factoriality:tt)* })? $(Rule { $($rule:tt)* })?
    ) => { data! {
        /// A theorem and its proof.
        pub struct Certificate {
            pub format: u32,
            /// A label. It is no part of the theorem.
            pub title: String,
            pub statement: Statement,
            pub proof: Proof,
        }

        /// The Cox ring of the variety that `job` builds is `ring`.
        pub struct Statement {
            pub job: Job,
            /// The job's `nonzero`, then any that the proof adds. `None` means general values.
            pub conditions: Option<Vec<Polynomial>>,
            pub dimension: u32,
            pub ring: Ring,
            $($($statement)*)?
        }

        /// A construction. Its polynomials are in the *names*, numbered as they arise: the start's
        /// variables, the start's forms, then for each step its forms and the name that it gives.
        pub struct Job {
            pub parameters: Vec<String>,
            pub nonzero: Option<Vec<Polynomial>>,
            pub start: Start,
            pub steps: Vec<Step>,
            pub claim: Option<Claim>,
            $($($job)*)?
        }

        /// One operation, after the general forms that it uses.
        pub struct Step {
            pub forms: Vec<Form>,
            pub operation: Operation,
        }

        pub struct Proof {
            /// With `values`, one for each parameter, the fibre on which independence is checked.
            pub prime: u32,
            pub values: Vec<u32>,
            /// The polynomials in the parameters by which the proof divides.
            pub units: Vec<Polynomial>,
            pub start: StartProof,
            pub steps: Vec<StepProof>,
            pub claim: Option<ClaimProof>,
            /// Linear functionals, by their values on monomials, that show the relations minimal.
            pub functionals: Vec<Polynomial>,
            $($($proof)*)?
        }

        pub struct StartProof {
            pub fan: Option<FanProof>,
            /// A linear form that is positive on the degree of each variable.
            pub positive: Vec<i32>,
            pub flatness: Flatness,
            pub compression: Option<Presentation>,
            pub factoriality: Factoriality,
            pub movable: Vec<Face>,
            $($($start)*)?
        }

        pub enum Factoriality {
            Polynomial,
            Grothendieck(Jacobian),
            /// A chart of the ring, and one of its quotient by each inverted variable.
            Nagata(Derivation, Chart, Vec<Chart>),
            $($($factoriality)*)?
        }

        pub struct StepProof {
            /// The variety before the step is smooth.
            pub smoothness: Option<Smoothness>,
            pub rule: Rule,
        }

        pub enum Rule {
            Blowup(Box<BlowupProof>),
            Section(Box<SectionProof>),
            Cover(Box<CoverProof>),
            Stretch,
            Modify(Box<ModifyProof>),
            Contract(Box<ContractProof>),
            $($($rule)*)?
        }

        /// A ring is K-prime: it is birational to an affine space or an irreducible hypersurface.
        pub struct Chart {
            /// Variables that are no zero divisors, with evidence unless the ring's basis shows it.
            pub inverted: Vec<(u32, Option<Derivation>)>,
            /// Their derivations are in the ring with this variable set to 1, in this grading.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub local: Option<(u32, Grading)>,
            /// Functions of degree 0. The last ones are solved, one by each of `solutions`.
            pub coordinates: Vec<Coordinate>,
            pub hypersurface: Option<Hypersurface>,
            /// A monomial u and a polynomial n in the earlier coordinates, with u y = n.
            pub solutions: Vec<(Powers, Polynomial)>,
            $($($chart)*)?
        }

        pub struct BlowupProof {
            pub presentation: Presentation,
            /// The ring modulo the exceptional variable is prime.
            pub chart: Chart,
            pub centre: CentreProof,
            pub positive: Vec<i32>,
        }

        pub struct ModifyProof {
            /// For each `strict` divisor: its equation over its generator, and why that is saturated.
            pub strict: Vec<(Witnessed, Derivation)>,
            pub presentation: Presentation,
            /// The ring modulo the exceptional variable is prime.
            pub chart: Chart,
            pub model: Model,
        }
    }};
}
