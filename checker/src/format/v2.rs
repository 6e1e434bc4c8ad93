//! Format 2: the types of format 1, with more keys and more kinds of steps and rules.
//!
//! A key that format 1 lacks is left out when it is absent. So whatever format 1 can hold has the
//! same bytes here, and the same digest. These types grow, and are outside the promise of
//! compatibility that holds for the rest of the crate. The files are inside it.

pub use super::{encoding::converted, *};
use std::collections::BTreeMap;

/// The highest version of the format that this release reads and writes.
pub const LATEST: u32 = 2;

frame! {
    Statement {
        /// The ring's variables that are no generators, but stand for the forms that are `every`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub forms: Vec<u32>,
        /// The value of each property, in JSON.
        #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
        pub properties: BTreeMap<String, String>,
    }

    Job {
        /// The minimal polynomials of the first parameters, which are so algebraic numbers.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub algebraic: Vec<Polynomial>,
        /// The forms are not general, but any that give smooth loci.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub every: bool,
    }

    Chart {
        /// After `local`: a basis of the ring so far, one more variable to set to 1, and a grading.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub chain: Vec<(Derivation, u32, Grading)>,
    }

    Proof {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub field: Option<FieldProof>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub transforms: Vec<Transform>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub every: Option<EveryProof>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub properties: Option<PropertyProof>,
    }

    StartProof {
        /// The relations that the fields above leave out, as sections of the variety of the others.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub cuts: Vec<Cut>,
        /// For a job whose `ample` is empty.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub unique: Option<UniqueModel>,
    }

    Factoriality {
        /// The same ring in other generators, which need not be minimal.
        Presented(Presentation, Box<Factoriality>),
        General(GeneralProof),
    }

    Rule {
        Located(Box<Located>),
        Cuts(Vec<Cut>),
        /// Good faces for the new ample class.
        Model(Vec<Face>),
        /// A linear form that is positive on every variable.
        Bundle(Vec<i32>),
    }
}

data! {
    pub enum Operation {
        Blowup(Blowup),
        Section(Section),
        Cover(Cover),
        Stretch(Stretch),
        Modify(Modify),
        Contract(Contract),
        Model(SmallModification),
        Bundle(Bundle),
    }

    pub struct Blowup {
        pub name: String,
        pub centre: Centre,
    }

    pub struct Section {
        pub equations: Vec<Polynomial>,
    }

    pub struct Cover {
        pub name: String,
        pub order: u32,
        pub branch: Polynomial,
        pub degree: Option<Vec<i32>>,
    }

    pub struct Stretch {
        pub name: String,
        pub equation: Polynomial,
    }

    pub struct Modify {
        pub name: String,
        pub divisors: Vec<Locus>,
        pub weights: Vec<u32>,
        pub denominator: u32,
    }

    pub struct Contract {
        pub divisors: Vec<Locus>,
        pub ample: Option<JobClass>,
    }

    pub struct SmallModification {
        pub ample: JobClass,
    }

    pub struct Bundle {
        pub variables: Vec<String>,
        /// One for each variable. A product has none.
        pub twists: Option<Vec<JobClass>>,
    }

    /// A class, by its coordinates in the job's basis or as the degree of polynomials in the names.
    pub enum JobClass {
        Degree(Vec<i32>),
        Quotient(Polynomial, Polynomial),
        #[serde(untagged)]
        Of(Polynomial),
    }

    /// An element of the field of the numbers, and how its characteristic polynomial splits.
    pub struct FieldProof {
        pub element: Polynomial,
        pub prime: u32,
        /// Monic polynomials modulo this prime, by their further coefficients, highest first.
        pub factors: Vec<Vec<u32>>,
    }

    /// An ample class, and why every other gives the same variety. A surface needs no reason.
    pub struct UniqueModel {
        pub ample: Vec<i32>,
        pub chamber: Option<Chamber>,
    }

    /// An atlas whose walls are positive on the whole moving cone.
    pub struct Chamber {
        pub atlas: Atlas,
        /// Each wall as a sum of linear forms, each of which is negative on at most one variable.
        pub summands: Vec<Vec<Vec<i32>>>,
    }

    /// The coordinates of the point that a centre's loci cut out of the start. Then the blow-up of
    /// the start in the loci, the same in the point, and that of the variety in the point.
    pub struct Located(pub Vec<Polynomial>, pub [BlowupProof; 3]);

    /// The whole ideal of a `strict`, for use in one step. The claim counts as a last step.
    pub struct Transform {
        pub step: u32,
        pub polynomials: Vec<Polynomial>,
        /// It divides by exceptional names, where that of a centre divides by variables.
        pub saturation: Saturation,
    }

    /// Once some prime variables are inverted, the ring is cut out by general equations.
    pub struct GeneralProof {
        /// Relations, each with the variable that it gives in terms of the others.
        pub solved: Vec<(u32, u32)>,
        /// The relations that are then general.
        pub general: Vec<u32>,
        /// For each variable that is not solved, the quotient by it and a chart of that.
        pub primes: Vec<(Derivation, Chart)>,
    }

    /// The passage to the zeros of some of the job's equations.
    pub struct Cut {
        pub equations: Vec<u32>,
        /// The variety before the cut is smooth.
        pub smoothness: Option<Smoothness>,
        pub regular: Derivation,
        pub extensions: Vec<Extension>,
        pub compression: Option<Presentation>,
        pub argument: Argument,
    }

    /// A new last generator `numerator` / `denominator`, a function on the semistable points.
    pub struct Extension {
        pub numerator: Polynomial,
        pub denominator: u32,
        /// The denominator is no zero divisor.
        pub regular: Derivation,
        /// The relations beside the old ones and the generator's own, and a Gröbner basis of all.
        pub relations: Vec<Witnessed>,
        pub basis: Derivation,
        pub positive: Vec<i32>,
        /// The generator's coefficients in those relations have no common zero on the variety.
        pub conductor: Emptiness,
        /// The variety has a point in this face.
        pub face: Face,
    }

    /// Why the ring after a cut is the Cox ring.
    pub enum Argument {
        Factorial(Box<Factoriality>, Vec<Face>),
        Lefschetz(Box<LefschetzProof>),
    }

    pub struct LefschetzProof {
        /// The quotient by each variable.
        pub divisors: Vec<Derivation>,
        pub systems: Vec<System>,
        /// The zeros are smooth. Without it the equations must be general.
        pub jacobian: Option<Jacobian>,
        /// A face, and for each of its variables another that is regular modulo that variable.
        pub depth: (Face, Vec<(Face, Derivation)>),
    }

    /// The morphism that the degree of an equation defines.
    pub struct System {
        /// Monomials of that degree with no common zero on the variety.
        pub monomials: Vec<Powers>,
        pub free: Emptiness,
        /// Independent variables that bound the image of the variety, then that of each divisor.
        pub images: Vec<Face>,
    }

    pub struct SectionProof {
        pub ample: Vec<Atlas>,
        pub regular: Derivation,
        pub compression: Option<Presentation>,
        /// Either of the next two shows the section smooth.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub jacobian: Option<Jacobian>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub transversality: Option<Transversality>,
        /// A regular sequence of two forms of ample degree.
        pub depth: (Polynomial, Polynomial, Derivation),
    }

    /// Vector fields along which no combination of some equations is stationary at a common zero.
    pub struct Transversality {
        /// Each is a sum of partial derivatives, given as a variable and a coefficient.
        pub fields: Vec<Vec<(u32, Polynomial)>>,
        /// Exact elements of the ideal, which reduce the derivatives of the relations to zero.
        pub tangency: Derivation,
        pub rest: Emptiness,
    }

    /// What is known of the variety before the first form, and then a stage for the start and for
    /// each later step.
    pub struct EveryProof {
        pub smoothness: Option<Smoothness>,
        /// A regular system of parameters. A complete intersection needs none.
        pub parameters: (Vec<Polynomial>, Derivation),
        /// Good faces, and the ideal of their common zeros.
        pub faces: Vec<Face>,
        pub basis: Derivation,
        pub stages: Vec<Stage>,
    }

    #[derive(Default)]
    pub struct Stage {
        /// The values of the new forms on one member, and why the stage's locus is smooth there.
        pub forms: Vec<Polynomial>,
        pub smoothness: Option<Smoothness>,
        /// It takes the place of that Jacobian.
        pub transversality: Option<Transversality>,
        /// One for each equation of a section, or for a branch divisor.
        pub ample: Vec<Atlas>,
        /// The degree of the variable of a cover.
        pub degree: Vec<i32>,
        /// Generators of the ideal of a centre, and the relations that lie in it, by their index,
        /// each as a linear form in new variables for those generators.
        pub centre: Saturation,
        pub divided: Vec<(usize, Polynomial)>,
    }

    /// Evidence for the stated properties. Each reads only what it needs.
    #[derive(Default)]
    pub struct PropertyProof {
        pub positive: Vec<i32>,
        pub smoothness: Option<Smoothness>,
        pub singularity: Option<Singularity>,
        /// The class -K is ample, and it has a Cartier multiple.
        pub fano: Option<Atlas>,
        pub cartier: Option<Atlas>,
        /// Linear forms, each with a point that is 0 at each variable on which it is negative.
        /// One such variable needs none.
        pub walls: Vec<(Vec<i32>, Option<Existence>)>,
        /// Each ray of their cone is semiample.
        pub nef: Vec<Atlas>,
        /// A weight for each variable. Then each semistable basis of the degrees that holds no
        /// lead, with a linear form and the multiple of the weights that it gives to that basis.
        pub action: Vec<i32>,
        pub fixed_points: Vec<(Face, Vec<i32>, u32)>,
        /// The walls that show the list complete.
        pub unstable: Vec<Vec<i32>>,
    }

    /// An ideal, with more equations added, has a zero in a face.
    pub struct Existence {
        pub equations: Vec<Polynomial>,
        pub flatness: Flatness,
        pub face: Face,
    }

    /// A point at which these variables vanish, and these vector fields are tangent.
    pub struct Singularity {
        pub vanishing: Vec<u32>,
        pub fields: Vec<Vec<(u32, Polynomial)>>,
        pub point: Existence,
    }
}
