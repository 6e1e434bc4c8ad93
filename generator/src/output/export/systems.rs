//! Input for Singular, Macaulay2, OSCAR and Magma.
//!
//! Each script defines names that begin with `cox`, besides the variables and the parameters.

use crate::output::grading::{rank, rows};
use crate::output::names::{GREEK, fresh, notation};
use crate::output::notation::Notation;
use crate::output::validity::{conditions, validity};
use crate::text::{joined, list, printable, wrapped};
use coxcheck::format::{Certificate, Grading};
use std::fmt::Display;

/// What the four scripts share.
struct Script<'a> {
    certificate: &'a Certificate,
    grading: &'a Grading,
    notation: Notation,
    renamed: Vec<String>,
}

/// No list of reserved words is complete once packages are loaded, so only these names are kept:
/// a letter with digits after it, and Greek letters.
fn is_harmless(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    // Macaulay2 numbers its outputs o1, o2, ..., and Singular gets T(1) for T1.
    let taken = ["chi", "delta", "pi", "rho", "zeta", "S2", "T"].contains(&name)
        || stem == "o"
        || (name.starts_with("T0") && name != "T0");
    let is_letter = stem.len() == 1 && stem.chars().all(|c| c.is_ascii_alphabetic());
    !taken && (is_letter || GREEK.contains(&stem))
}

/// Items for the inside of a bracket, one on each line.
fn block(items: impl IntoIterator<Item = String>) -> String {
    let lines = items.into_iter().map(|item| wrapped(&item, 96, "    "));
    match joined(lines, ",\n  ") {
        text if text.is_empty() => text,
        text => format!("\n  {text}\n"),
    }
}

fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    wrapped(&joined(items, ", "), 80, "  ")
}

impl Script<'_> {
    fn new(certificate: &Certificate) -> Script<'_> {
        let mut notation = notation(certificate);
        let mut taken = [&notation.variables[..], &notation.parameters].concat();
        let mut renamed = Vec::new();
        for (names, stem) in [
            (&mut notation.variables, "T"),
            (&mut notation.parameters, "a"),
        ] {
            for (i, name) in names
                .iter_mut()
                .enumerate()
                .filter(|(_, name)| !is_harmless(name))
            {
                let new = fresh(stem, i + 1, &taken);
                renamed.push(format!("{new} stands for \"{}\".", printable(name)));
                taken.push(new.clone());
                *name = new;
            }
        }
        let grading = &certificate.statement.ring.grading;
        Script {
            certificate,
            grading,
            notation,
            renamed,
        }
    }

    fn names(&self) -> (&[String], &[String]) {
        (&self.notation.variables, &self.notation.parameters)
    }

    /// A title ends in a quote, since a backslash would continue the comment into the code.
    fn header(&self, comment: &str) -> String {
        let statement = &self.certificate.statement;
        let mut lines = vec![
            format!("Title: \"{}\"", printable(&self.certificate.title)),
            format!(
                "The Cox ring of a variety of dimension {}, verified by coxcheck.",
                statement.dimension
            ),
        ];
        let scope = validity(statement, &self.notation);
        lines.extend(scope.map(|scope| format!("It holds {scope}.")));
        lines.extend(self.renamed.iter().cloned());
        joined(lines.iter().map(|line| format!("{comment} {line}\n")), "")
    }

    fn digests(&self, assign: &str, end: &str) -> String {
        let statement = &self.certificate.statement;
        let (digest, job) = (statement.digest(), statement.job.digest());
        format!("coxDigest {assign} \"{digest}\"{end}\ncoxJobDigest {assign} \"{job}\"{end}\n")
    }

    fn relations(&self) -> String {
        let relations = &self.certificate.statement.ring.relations;
        block(relations.iter().map(|f| self.notation.numerator(f)))
    }

    /// The conditions, if the theorem is for all values of some parameters.
    fn conditions(&self) -> Option<String> {
        let conditions = conditions(&self.certificate.statement, &self.notation)?;
        (!self.notation.parameters.is_empty()).then(|| block(conditions))
    }

    /// The order of each coordinate of a degree, with 0 for a free one.
    fn orders(&self) -> Vec<u32> {
        [&vec![0; rank(self.grading)][..], &self.grading.torsion].concat()
    }
}

pub fn singular(certificate: &Certificate) -> String {
    let mut script = Script::new(certificate);
    let header = script.header("//");
    // T1 and T2 are procedures of sing.lib, which many libraries load.
    for name in script.notation.names_mut() {
        if let Some(index) = name
            .strip_prefix('T')
            .and_then(|index| index.parse::<u16>().ok())
        {
            *name = format!("T({index})");
        }
    }
    let (variables, parameters) = script.names();
    let (orders, matrix) = (script.orders(), rows(script.grading));
    let n = orders.len();
    let field = commas(["0".to_owned()].iter().chain(parameters));
    let mut text = header + "LIB \"multigrading.lib\";\n";
    text += &joined(
        script
            .digests("=", ";")
            .lines()
            .map(|line| format!("string {line}\n")),
        "",
    );
    text += &format!(
        "ring coxAmbient = ({field}), ({}), dp;\n",
        commas(variables)
    );
    let entries = block(matrix.iter().map(|row| joined(row, ", ")));
    text += &format!(
        "intmat coxDegrees[{n}][{}] ={};\n",
        variables.len(),
        entries.trim_end()
    );
    if script.grading.torsion.is_empty() {
        text += "setBaseMultigrading(coxDegrees);\n";
    } else {
        text += "// The class group is the quotient by the columns of coxTorsion.\n";
        text += &format!(
            "intmat coxTorsion[{n}][{}];\n",
            script.grading.torsion.len()
        );
        for (j, order) in script.grading.torsion.iter().enumerate() {
            let i = rank(script.grading) + j;
            text += &format!("coxTorsion[{}, {}] = {order};\n", i + 1, j + 1);
        }
        text += "setBaseMultigrading(coxDegrees, coxTorsion);\n";
    }
    let declared = |name: &str, items: String| match items.trim_end() {
        "" => format!("{name};\n"),
        items => format!("{name} ={items};\n"),
    };
    text += &declared("ideal coxIdeal", script.relations());
    text.extend(
        script
            .conditions()
            .map(|conditions| declared("list coxNonzero", conditions)),
    );
    text
}

pub fn macaulay2(certificate: &Certificate) -> String {
    let script = Script::new(certificate);
    let (variables, parameters) = script.names();
    let (grading, free) = (script.grading, rank(script.grading));
    let symbols = |names: &[String]| commas(names.iter().map(|name| format!("symbol {name}")));
    let braced = |entries: &[i32]| format!("{{{}}}", joined(entries, ","));
    let mut text = script.header("--") + &script.digests("=", ";");
    text += &match parameters.is_empty() {
        true => "coxField = QQ;\n".into(),
        false => format!("coxField = frac(QQ[{}]);\n", symbols(parameters)),
    };
    let degrees = commas(grading.degrees.iter().map(|degree| braced(&degree[..free])));
    text += &format!(
        "coxAmbient = coxField[{},\n  Degrees => {{{degrees}}}];\n",
        symbols(variables)
    );
    if !grading.torsion.is_empty() {
        let degrees = commas(grading.degrees.iter().map(|degree| braced(&degree[free..])));
        text += "-- The ring has the free part of the grading. This is the torsion part.\n";
        text += &format!("coxTorsionOrders = {{{}}};\n", commas(&grading.torsion));
        text += &format!("coxTorsionDegrees = {{{degrees}}};\n");
    }
    text += &match script.relations().as_str() {
        "" => "coxIdeal = ideal(0_coxAmbient);\n".into(),
        relations => format!("coxIdeal = ideal({relations});\n"),
    };
    if let Some(conditions) = script.conditions() {
        text += &format!("coxNonzero = {{{conditions}}};\n");
    }
    text
}

pub fn oscar(certificate: &Certificate) -> String {
    let script = Script::new(certificate);
    let (variables, parameters) = script.names();
    let strings = |names: &[String]| commas(names.iter().map(|name| format!("\"{name}\"")));
    let mut text = script.header("#") + "using Oscar\n" + &script.digests("=", "");
    text += &match parameters.is_empty() {
        true => "coxField = QQ\n".into(),
        false => format!(
            "coxField, ({},) = rational_function_field(QQ, [{}])\n",
            commas(parameters),
            strings(parameters)
        ),
    };
    text += &format!("coxGroup = abelian_group({})\n", list(script.orders()));
    let degrees = script
        .grading
        .degrees
        .iter()
        .map(|degree| format!("coxGroup({})", list(degree)));
    text += &format!("coxDegrees = [{}]\n", block(degrees));
    text += &format!(
        "coxUngraded, _ = polynomial_ring(coxField, [{}])\n",
        strings(variables)
    );
    text += &format!(
        "coxAmbient, ({},) = grade(coxUngraded, coxDegrees)\n",
        commas(variables)
    );
    text += &format!(
        "coxIdeal = ideal(coxAmbient, elem_type(coxAmbient)[{}])\n",
        script.relations()
    );
    if let Some(conditions) = script.conditions() {
        text += &format!("coxNonzero = [{conditions}]\n");
    }
    text
}

pub fn magma(certificate: &Certificate) -> String {
    let script = Script::new(certificate);
    let (variables, parameters) = script.names();
    let mut text = script.header("//") + &script.digests(":=", ";");
    text += &match parameters.len() {
        0 => "coxField := Rationals();\n".into(),
        n => format!(
            "coxField<{}> := FunctionField(Rationals(), {n});\n",
            commas(parameters)
        ),
    };
    text += &format!(
        "coxAmbient<{}> := PolynomialRing(coxField, {}, \"grevlex\");\n",
        commas(variables),
        variables.len()
    );
    text += "// The degree of the i-th variable is the i-th element of coxDegrees.\n";
    text += &format!("coxGroup := AbelianGroup({});\n", list(script.orders()));
    let degrees = script
        .grading
        .degrees
        .iter()
        .map(|degree| format!("coxGroup ! {}", list(degree)));
    text += &format!("coxDegrees := [{}];\n", block(degrees));
    text += &format!(
        "coxIdeal := ideal<coxAmbient | [coxAmbient |{}]>;\n",
        script.relations()
    );
    if let Some(conditions) = script.conditions() {
        text += &format!("coxNonzero := [coxField |{conditions}];\n");
    }
    text
}
