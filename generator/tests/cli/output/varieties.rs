//! The jobs that the tests share.

pub(crate) use crate::PLANE;

pub const SPACE: &str = "[start]\nvariables = ['x', 'y', 'z', 'w']\ndegrees = [[1, 1, 1, 1]]\n";

/// A title that tries to leave its comment, string, argument, element or cell.
pub const TITLE: &str =
    r#"title = "a\nquit;\r\" */ =# -* }] \\input{x} $%&_^~|<b> [l](u) `é` λ \u001b[2J \\""#;

pub fn step(operation: &str, keys: &str) -> String {
    format!("[[step]]\nop = '{operation}'\n{keys}\n")
}

/// Blows up points, or centres if they begin with `centre`.
pub fn blown_up(start: &str, centres: &[&str]) -> String {
    let step = |(i, centre): (usize, &&str)| {
        let key = if centre.starts_with("centre") {
            ""
        } else {
            "point = "
        };
        step("blowup", &format!("name = 'E{}'\n{key}{centre}", i + 1))
    };
    start.to_owned() + &centres.iter().enumerate().map(step).collect::<String>()
}

pub fn del_pezzo(degree: usize) -> String {
    let points = [
        "[1,0,0]", "[0,1,0]", "[0,0,1]", "[1,1,1]", "[1,2,3]", "[1,5,11]",
    ];
    blown_up(PLANE, &points[..9 - degree])
}

/// Points on a line, one of which moves. The names are reserved words of the algebra systems.
pub fn family() -> String {
    let start = "[start]\nvariables = ['ring', 'end', 'T1']\ndegrees = [[1, 1, 1]]\n";
    let points = ["[1,0,0]", "[0,1,0]", "[1,1,0]", "[1,'pi',0]", "[1,'mu',0]"];
    let nonzero = "['pi', 'pi - 1', 'mu', 'mu - 1', 'pi - mu']";
    format!("{TITLE}\nparameters = ['pi', 'mu']\nnonzero = {nonzero}\n") + &blown_up(start, &points)
}

/// The quotient of the plane by Z/3.
pub const FAKE_PLANE: &str =
    "[start]\nvariables = ['x', 'y', 'z']\ndegrees = [[1, 1, 1], [0, 1, 2]]\ntorsion = [3]\n";

pub fn with_torsion() -> String {
    blown_up(FAKE_PLANE, &["[1, 1, 1]"])
}

pub fn twisted_cubic() -> String {
    blown_up(SPACE, &["centre = ['x*z - y^2', 'x*w - y*z', 'y*w - z^2']"])
}

pub fn general_double_solid() -> String {
    SPACE.to_owned() + &step("cover", "name = 'S'\norder = 2\nbranch = 'general(2)'")
}

/// The minimal resolution of Cayley's cubic surface.
pub fn cayley_resolved() -> String {
    blown_up(
        PLANE,
        &[
            "[1,0,0]", "[0,1,0]", "[0,0,1]", "[1,1,0]", "[1,0,1]", "[1,1,1]",
        ],
    )
}

pub fn cayley() -> String {
    let divisors = "divisors = ['strict(z)', 'strict(y)', 'strict(x - y)', 'strict(x - z)']";
    cayley_resolved() + &step("contract", divisors)
}

pub fn resolved_cone() -> String {
    let start = "[start]\nvariables = ['x', 'y', 'z']\ndegrees = [[1, 1, 2]]\n";
    start.to_owned()
        + &step(
            "modify",
            "name = 'E'\ndivisors = ['x', 'y']\nweights = ['1/2', '1/2']",
        )
}

pub const GRASSMANNIAN: &str = "[start]
variables = ['p12', 'p13', 'p14', 'p15', 'p23', 'p24', 'p25', 'p34', 'p35', 'p45']
degrees = [[1, 1, 1, 1, 1, 1, 1, 1, 1, 1]]
relations = [
  'p12*p34 - p13*p24 + p14*p23',
  'p12*p35 - p13*p25 + p15*p23',
  'p12*p45 - p14*p25 + p15*p24',
  'p13*p45 - p14*p35 + p15*p34',
  'p23*p45 - p24*p35 + p25*p34',
]
";
