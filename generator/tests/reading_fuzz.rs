//! Seeded damage to a job that uses every key: the reader must answer, and point into the file.

const JOB: &str = r#"title = "Every key"
parameters = ["a", "λ"]
nonzero = ["a != 1", "a*λ"]
[start]
variables = ["x", "y", "T_1", "T(2)"]
degrees = [[1, 1, 1, 1], [0, 1, 2, 0]]
torsion = [3]
ample = [1]
relations = ['\frac{1}{2}x² − y T[1] = general(2, 0)']
[[step]]
op = "cover"
name = "S"
order = 2
branch = "(x + y/a)^2"
degree = [1, 0]
[[step]]
op = "blowup"
point = [1, "a/(λ - 1)", 0, 2, "3/4"]
generators = ["x", "y"]
multiplicities = [1, 2]
[[step]]
op = "blowup"
centre = ["E1", "strict(x, y*general(x y))"]
[[step]]
op = "section"
equations = ["""
x + \
y\u002b x"""]
[[step]]
op = "stretch"
name = "U"
equation = "T₁T₂"
[[step]]
op = "modify"
divisors = ["x", "U"]
weights = ["1/2", 1]
[[step]]
op = "contract"
divisors = ["strict(E1)"]
ample = "x*E2"
[claim]
variables = ["u", "v"]
relations = ["u**2 - a v^{2}"]
degrees = [[1, 1]]
sections = ["x", "strict(y)"]
"#;

const PIECES: &str = "( ) [ ] { } [[ ]] \" ' \"\"\" “ ” , = . ; \
    _ _{ ^ ^- ** / + - − ⁻ ² ₁ λ 𝑥 \\ \\u \
    \\frac # \n \r \t \0 \u{a0} \u{feff} 0 1 0.5 7 99999999999 a x E1 general( strict( [] {} true \
    [start] [[step]] rays cones";

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}

fn damage(job: &mut Vec<u8>, random: &mut Random) {
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let (at, other) = (random.below(job.len()), random.below(job.len()));
    let end = job.len().min(at + random.below(6));
    let piece = match random.below(8) {
        0 => Vec::new(),
        1 => vec![random.below(256) as u8],
        2 => job[other..job.len().min(other + random.below(30))].to_vec(),
        _ => pieces[random.below(pieces.len())].into(),
    };
    job.splice(at..if random.below(2) == 0 { at } else { end }, piece);
}

#[test]
fn damaged_jobs_are_read_or_explained() {
    coxcert::job_digest(JOB.as_bytes()).unwrap();
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(5_000, |n| n.parse().unwrap());
    let (mut random, mut read) = (Random(1), 0);
    for _ in 0..rounds {
        let mut job = JOB.as_bytes().to_vec();
        for _ in 0..=random.below(3) {
            damage(&mut job, &mut random);
        }
        let shown = String::from_utf8_lossy(&job);
        match std::panic::catch_unwind(|| coxcert::job_digest(&job)) {
            Ok(Ok(_)) => read += 1,
            Ok(Err(failure)) => {
                let text = failure.to_string();
                let is_plain = !text.contains(|c: char| c.is_control() && c != '\n');
                assert!(text.starts_with("job:") && is_plain, "{text:?}\n{shown}");
            }
            Err(_) => panic!("the reader panics on\n{shown}"),
        }
    }
    assert!(0 < read && read < rounds / 2, "{read} jobs were read");
}
