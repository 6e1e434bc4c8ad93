//! Every threshold of the prover, with the case that justifies it. None bears on what is true.
//!
//! Work is in the units of [`Meter`](crate::algebra::meter::Meter).

use std::time::Duration;

/// The work of hashing and sorting an entry of a matrix.
pub const ENTRY: u64 = 16;
/// How much dearer an exact step is than one modulo the prime, with few parameters.
pub const EXACT: u64 = 32;
/// A strategy's budget in the first round. It covers each part of a cubic surface.
pub const FIRST_BUDGET: u64 = 1 << 24;
/// Its growth in each round. The rounds before the last then cost a third of that.
pub const GROWTH: u64 = 4;

/// A degree with so many multidegrees is sieved before any matrix is made. In `p5-eight-points` one
/// in fifty gives an element; the one large matrix of a Fano threefold would be read twice.
pub const SIEVED_BLOCKS: usize = 32;
/// The multidegrees that are reduced side by side, before a look at whether any more are needed.
pub const BATCH: usize = 1024;
/// The polynomials that a thread takes at least. To wake one for fewer would slow `p3-five-points`.
pub const SHARE: usize = 32;
/// The same for work of a microsecond on each, such as a copy.
pub const CHEAP_SHARE: usize = 256;
/// The same for the elements that get their pairs, times the size of the basis.
pub const PAIRED: usize = 2500;
/// The reductions of a pair that a scout follows. Of 120,000 multidegrees that give an element in
/// `del-pezzo-1` and `p3-seven-points`, three in four need none, and none needs more than ten.
pub const PATIENCE: usize = 11;
/// It follows fewer where the heads have needed only so many. Those of `p5-eight-points` need one.
pub fn patience(deepest: usize) -> usize {
    2 * deepest + 2
}
/// From this size on, the pairs of an element are sought among the leaders that no quadric rules
/// out. A pass over all leaders would take most of the time of `del-pezzo-1`.
pub const LINKED_BASIS: usize = 1000;
/// Degrees are reduced without the series until they have cost so many times as much as the last
/// one did. `line-8-off-3` has dozens of light degrees, and `weighted-7-11-13` a few dear ones.
pub const BLIND: u64 = 8;
/// The series of an ideal with so many generators is shared among threads. Its parts then share
/// no results, which `p5-eight-points` does not miss.
pub const FORKED_SERIES: usize = 600;

/// Variations of a part that adds conditions. `cubic/smooth` needs many for its functionals.
pub const VARIATIONS: u64 = 16;
/// Together they may take three times the work of the first try, and a few milliseconds more.
pub fn allowance(first: u64) -> u64 {
    3 * first + (1 << 20)
}
/// Primes to try. One of 31 bits is hardly ever bad, so this only bounds a fault in the prover.
pub const PRIMES: usize = 4;
/// The coefficients of the general forms of one job. An octic in P7 has 6,435.
pub const COEFFICIENTS: usize = 20_000;
/// The least time between two checkpoints, and its least ratio to the time that one takes.
/// `line-200` has many short steps.
pub const SAVING: (Duration, u32) = (Duration::from_millis(200), 100);

/// A polynomial ring up to this size is shown smooth at once, which spares each centre the test.
pub const SMOOTH_AT_ONCE: usize = 16;
/// Past so many relations, a point that is given by equations is solved for on the start. That
/// needs format 2. The seventh point of the plane would take a second more, and the sixth takes little.
pub const LOCATED_RELATIONS: usize = 20;
/// From this rank on, as in `line-100`, a linear program costs more than the rest of a blow-up.
pub const LARGE_RANK: usize = 16;
/// A filtered basis with more elements is finished on its initial forms, as in `p3-seven-points`.
pub const GRADED_BASIS: usize = 400;
/// In a ring with more leaders, the ideal of a point is found only as far as its equations go. For
/// the last point of `conic-15` the rest would take as long as the search, and give nothing.
pub const TRUNCATED_POINT: usize = 400;
/// The variables that are put last in turn in a large filtered basis, to find missing generators early.
pub const PROBES: usize = 2;
/// The variables that are shown to be no zero divisors side by side. `p5-eight-points` has five.
pub const DIVISORS: usize = 4;
/// A smaller basis is as cheap to extend as to localise. Those of `del-pezzo-2` are larger.
pub const LOCALISED_BASIS: usize = 150;
/// A localisation must solve for one in so many variables. That of `del-pezzo-2` solves for half of
/// them; that of `conic-15` for a ninth, and costs the checker one more series.
pub const LOCAL_SHARE: usize = 5;
/// With heavier variables, the series of a localised ring costs more than it saves.
pub const LOCAL_WEIGHT: u64 = 1000;
/// A leader in so many more variables than its partner gives an element for each subset of them.
/// That happens for many points on a line or a conic, and already counts in `line-7-off-3`.
pub const LONG_MONOMIAL: usize = 3;
/// A variable in more long terms goes last in the basis modulo a form. That takes a fifth off the
/// largest basis of `conic-15`, but the known elements are then no basis to start from.
pub const LONG_TERMS: usize = 100;
/// A chain of localisations needs format 2, which a smaller basis does not repay. That of `m06` has 252.
pub const CHAINED_BASIS: usize = 500;
/// Nor do fewer variables in the longest term, or fewer long terms that share a variable. Ten points
/// of a conic have enough.
pub const CHAINED_TERMS: (usize, usize) = (7, 50);
/// An element with so few terms may reduce to a binomial, as on the fibre of a conic bundle.
pub const NEAR_BINOMIAL: usize = 3;
/// Torsion dies within the largest degree of a leader, give or take the reductions.
pub fn killing_power(top: u64) -> u32 {
    16 + 4 * top as u32
}
/// With at most so many minors, as for a complete intersection, each is tried.
pub const FEW_MINORS: f64 = 400.0;
/// So too with this many, if the matrix is dense and has spare rows. A sample of those of
/// `fano/1-05` misses sets of rows, and leaves a basis of high degree.
pub const DENSE_MINORS: f64 = 2000.0;
/// Minors of at most so many terms take about a second, as the 341 of `fano-1-06` do, and are
/// preferred to vector fields. The 650 of `fano-1-07` take ten.
pub const SHORT_MINOR: u64 = 400;
/// The greedy searches for a triangular minor on one patch. Those of `complete-quadrics` need a few.
pub const TRIANGULAR_TRIES: usize = 24;
/// Past this rank, as on a blown-up space, minors are taken patch by patch.
pub const GLOBAL_RANK: usize = 3;

/// A general form with more terms is first tried at values that leave few. The octic in P7 has
/// 6,435, and its Jacobian is then that of a Fermat form.
pub const DENSE_FORM: usize = 100;
/// The same in the last part of a job, where no later step needs a typical fibre.
pub const DENSE_LAST_FORM: usize = 20;
/// The work for that try, a few seconds. A special member may have a much larger ring.
pub const SPARSE_BUDGET: u64 = 1 << 31;
/// The last relations of a start that are tried as a section. Fano 1-7 has five.
pub const LAST_SECTIONS: usize = 6;
/// The faces that are tried for the image of a divisor. On a toric variety the first decides.
pub const IMAGE_FACES: usize = 50;

/// The highest root that a point takes to pass a contraction. Its order divides that of the torsion.
pub const LARGEST_ROOT: u32 = 1000;
/// The weights that are tried for the `modify` that a singular centre suggests, and the work for each.
pub const HINTS: (usize, u64) = (40, 1 << 22);

/// From this codimension on, with more terms than this in the mean relation, no divisor is projected
/// merely to refute a ring, and a singular section by several equations is given up. One of Gr(2,6)
/// by five hyperplanes is found singular in a second, and would then wait for charts.
pub const DENSE_RING: (usize, usize) = (4, 5);
/// Rounds of the search for a chart. Nearly every chart of the archive is found in the first.
pub const CHART_ROUNDS: usize = 5;
/// The columns of a chart's largest linear system. The curves of the Fano table need hundreds.
pub fn columns(round: usize) -> usize {
    500 * (round + 1)
}
/// With large weights, as in `weighted-7-9-10`, a low degree in the coordinates can be a huge one
/// in the ring. This bounds the reductions for one column.
pub fn reach(columns: usize) -> u64 {
    40 + columns as u64 / 8
}
/// The degrees of an ansatz grow by a quarter, so that the last system takes most of the work.
pub fn next_degree(degree: u32) -> u32 {
    degree + 1 + degree / 4
}
/// The columns for a factor of a known equation, also where there is no other linear algebra.
pub const FACTOR_COLUMNS: usize = 100;
/// The monomials in the normal coordinates, for a generator of high multiplicity.
pub const NORMAL_MONOMIALS: usize = 100_000;
/// A chart leaves later and longer equations to linear algebra, as for `p3-seven-points`.
pub const CHART_EQUATIONS: usize = 3000;
pub const CHART_TERMS: usize = 2000;
/// The quotients of monomials that are offered as coordinates, and the highest root of one.
pub const WANTED_COORDINATES: (usize, i64) = (200, 64);
/// Past this exponent, weight or order of torsion, a ring with few monomials is charted on its
/// whole torus first. On a smaller one, `printed/large-exponents` has an equation of huge degree.
pub const STEEP: u64 = 12;
/// The degree up to which a known equation is tested for irreducibility in this round. The work
/// grows with its fourth power, and from the last on no check would end within the default limits.
pub const HYPERSURFACE_DEGREES: [u64; 3] = [16, 64, 256];
/// From this size on, the ample class of a fan is rounded. On a trinomial surface of rank 3 with
/// exponents near 1,000, the faces of the unrounded one do not fit in 32 bits.
pub const ROUNDED_CLASS: u64 = 256;
/// One random line in `degree` shows a hypersurface irreducible, so these all fail with a
/// probability below e^-12.
pub fn lines(degree: usize) -> usize {
    12 * degree + 30
}

/// The first steps from which an elimination starts, and the finished ones whose coefficients are
/// tested. In `printed/nodal-cubic` there is no choice; with several relations a greedy one can stick.
pub const ELIMINATIONS: (usize, usize) = (12, 3);
/// The unknown coefficients of a derivation, and the steps of the search for their monomials.
/// The Grassmannian G(2, 7) has 441.
pub const DERIVATIONS: (usize, u64) = (1000, 1 << 18);
/// With more parameters, as for a general form, eigenvalues are too dear to find.
pub const TORUS_PARAMETERS: usize = 4;
/// The range of a general derivation's coefficients. G(2, 5) has 35 weights in degree 2, and so
/// some 600 pairs that should not agree by chance.
pub const SPREAD: usize = 1 << 16;

/// The variables in a good face of a singular start with `every`. P(1, 6, 10, 15) needs three.
pub const GOOD_FACE: usize = 4;
/// The weight of a form in a system of parameters, past which its basis is too long to try.
pub const PARAMETER_WEIGHT: u64 = 60;
/// The largest coefficient of a form on the member of an `every`. The six vertices of `every/2-02`
/// have three minors, of which one then vanishes only rarely.
pub const MEMBER_COEFFICIENT: usize = 100;
/// The monomials of a dense form on such a member. A quintic in five variables has 126.
pub const WHOLE_FORM: usize = 200;

/// The variables that the search for a claim may place. The 27 lines of a cubic take a million.
pub const PLACEMENTS: usize = 20_000_000;
/// The same, for a search that has no invariants to go by or only serves a message.
pub const FEW_PLACEMENTS: usize = 200_000;
/// How often a claim may be tried exactly. `claims/del-pezzo-4` has many symmetric matchings.
pub const CLAIM_TRIALS: usize = 400;
/// The products that may span the values of a relation's terms.
pub const CLAIM_PRODUCTS: usize = 400;
/// The monomials in a degree whose general element is taken as an unknown.
pub const CLAIM_MONOMIALS: usize = 2000;
/// The relations and the matchings that are tested for the message on a false claim.
pub const DIAGNOSIS: (usize, usize) = (50_000, 200);

/// The work for each property that `--properties` looks for, a few seconds at most.
pub const PROPERTY_BUDGET: u64 = 1 << 30;
/// The work for properties that an output wants and the certificate does not state.
pub const UNPROVED_BUDGET: u64 = 1 << 31;
/// The work for each of its atlases, whose many monomials make pairs that no meter counts. Those
/// of `p3-five-points` take a few million.
pub const ATLAS_BUDGET: u64 = 1 << 25;
/// The minors that are tried all at once for `smooth`. A divisor of degree (1, 1, 2) in
/// P1 x P1 x P2 has 840, and its patches are far dearer.
pub const ALL_MINORS: f64 = 4000.0;
/// The walls of a degeneration that are tried for a point before an atlas is.
pub const WALL_TRIALS: usize = 32;
/// In a theorem for all values, the work of its bases modulo the prime. The atlas of -K on a cubic
/// surface takes more, and then minutes in four parameters.
pub const REHEARSAL_BUDGET: u64 = 1 << 22;
/// The parameters of an exact basis that shows a point. Two general conics have 12.
pub const POINT_PARAMETERS: usize = 12;
/// The work of one entry in a pivot of a linear program.
pub const PIVOT_ENTRY: u64 = 32;
/// The doublings of a face's power that a minor is to divide, and the monomials of the quotient.
/// At a node with rational coordinates the first few will do.
pub const INVERSE: (u32, usize) = (7, 20_000);
