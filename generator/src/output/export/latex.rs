//! A table row or a theorem for LaTeX, with the package `amsmath`.

use crate::output::names::{GREEK, job_names, notation};
use crate::output::notation::{Notation, Syntax, joined, list, rank, rows, tuple, wrapped};
use crate::text::{counted, printable};
use coxcheck::format::{Ambient, Centre, Certificate, Form, Grading, Locus, Operation, Polynomial};
use num_rational::Ratio;

/// The columns of a matrix that fit the width of a page.
const COLUMNS: usize = 12;

/// A user's text, as text. What plain pdfLaTeX has no glyph for appears as its code point.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // Braces keep these from the `\\` of the row before, and from ligatures.
        '[' | '*' | '`' | '-' => format!("{{{c}}}"),
        '"' => "\\texttt{\\char34}".into(),
        ' '..='~' | '\u{2013}' | '\u{2014}' => c.to_string(),
        'À'..='ÿ' if !"ÐðÞþ".contains(c) => c.to_string(),
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    };
    printable(text).chars().map(escape).collect()
}

/// A name in a formula: `T12` as `T_{12}`, `mu` as `\mu`.
fn symbol(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = match stem {
        _ if GREEK.contains(&stem) => format!("\\{stem}"),
        _ if stem.len() == 1 && stem.chars().all(|c| c.is_ascii_alphabetic()) => stem.into(),
        _ => format!("\\text{{\\textit{{{}}}}}", escaped(stem)),
    };
    match &name[stem.len()..] {
        "" => letters,
        index => format!("{letters}_{{{index}}}"),
    }
}

fn symbolic(variables: &[String], parameters: &[String]) -> Notation {
    Notation {
        variables: variables.iter().map(|name| symbol(name)).collect(),
        parameters: parameters.iter().map(|name| symbol(name)).collect(),
        syntax: Syntax::Latex,
    }
}

/// Formulas in running text, where TeX may break each at its signs.
fn formulas(items: impl IntoIterator<Item = String>) -> String {
    let formula = |item: String| format!("${}$", wrapped(&item, 96, "  "));
    joined(items.into_iter().map(formula), ",\n")
}

fn group(grading: &Grading) -> String {
    let free = match rank(grading) {
        1 => "\\mathbf{Z}".into(),
        rank => format!("\\mathbf{{Z}}^{{{rank}}}"),
    };
    let torsion = grading
        .torsion
        .iter()
        .map(|order| format!(" \\oplus \\mathbf{{Z}}/{order}"));
    free + &joined(torsion, "")
}

/// A matrix under the names of its columns, in as many formulas as its width needs.
/// The rows from `free` on are residues.
fn matrix(names: &[String], rows: &[Vec<i32>], free: usize) -> Vec<String> {
    let part = |(k, names): (usize, &[String])| {
        let line = |(i, row): (usize, &Vec<i32>)| {
            let entry = |a: &i32| {
                if i < free {
                    a.to_string()
                } else {
                    format!("\\overline{{{a}}}")
                }
            };
            joined(row[k * COLUMNS..][..names.len()].iter().map(entry), " & ")
        };
        format!(
            "\\begin{{array}}{{{}}}\n{} \\\\ \\hline\n{}\n\\end{{array}}",
            "r".repeat(names.len()),
            names.join(" & "),
            joined(rows.iter().enumerate().map(line), " \\\\\n")
        )
    };
    names.chunks(COLUMNS).enumerate().map(part).collect()
}

fn displayed(parts: Vec<String>) -> String {
    joined(
        parts
            .iter()
            .map(|part| format!("\\[\\setlength{{\\arraycolsep}}{{3pt}}{part}\\]\n")),
        "",
    )
}

fn degree_matrix(names: &[String], grading: &Grading) -> Vec<String> {
    matrix(names, &rows(grading), rank(grading))
}

/// For which values of the parameters the theorem holds.
fn validity(certificate: &Certificate, notation: &Notation) -> Option<String> {
    let own = certificate.statement.job.parameters.len();
    let (named, general) = notation.parameters.split_at(own);
    let mut names = named.to_vec();
    match general {
        [first, _, _, .., last] => names.push(format!("{first}, \\dots, {last}")),
        _ => names.extend_from_slice(general),
    }
    let names = (!names.is_empty()).then(|| formulas(names))?;
    Some(match &certificate.statement.conditions {
        None => format!("for general {names}"),
        Some(conditions) if conditions.is_empty() => format!("for all {names}"),
        Some(conditions) => {
            let conditions = formulas(
                conditions
                    .iter()
                    .map(|f| notation.condition(f) + " \\neq 0"),
            );
            format!("for all {names} with\n{conditions}")
        }
    })
}

fn digest(digest: &str) -> String {
    let parts = (0..digest.len()).step_by(8).map(|i| &digest[i..i + 8]);
    format!("\\texttt{{{}}}", joined(parts, "\\allowbreak{}"))
}

/// Four cells: the title, the ring, the degree matrix and the digest.
pub fn row(certificate: &Certificate) -> String {
    let ring = &certificate.statement.ring;
    let notation = symbolic(&ring.generators, &notation(certificate).parameters);
    let mut presentation = format!("$K[{}]$", notation.variables.join(",\\allowbreak "));
    if !ring.relations.is_empty() {
        presentation += " modulo\n";
        presentation += &formulas(ring.relations.iter().map(|f| notation.numerator(f)));
    }
    presentation.extend(validity(certificate, &notation).map(|scope| format!(",\n{scope}")));
    let parts = degree_matrix(&notation.variables, &ring.grading);
    let parts = parts
        .iter()
        .map(|part| format!("\\newline\n{{\\tiny\\setlength{{\\arraycolsep}}{{1pt}}${part}$}}"));
    format!(
        "% A row for four p{{...}} columns: title, Cox ring, class group with degrees, digest.\n\
         % Digest {}\n{}\n& {presentation}\n& ${}${}\n& {} \\\\\n",
        certificate.statement.digest(),
        escaped(&certificate.title),
        group(&ring.grading),
        joined(parts, ""),
        digest(&certificate.statement.digest()),
    )
}

fn loci(notation: &Notation, loci: &[Locus]) -> String {
    formulas(loci.iter().map(|locus| match locus {
        Locus::Equation(f) => notation.polynomial(f),
        Locus::Strict(fs) => format!(
            "\\operatorname{{strict}}{}",
            tuple(fs.iter().map(|f| notation.polynomial(f)))
        ),
    }))
}

fn operation(notation: &Notation, operation: &Operation) -> String {
    let all = |fs: &[Polynomial]| formulas(fs.iter().map(|f| notation.polynomial(f)));
    let one = |f: &Polynomial| all(std::slice::from_ref(f));
    match operation {
        Operation::Blowup { name, centre } => {
            let centre = match centre {
                Centre::Point(point) => format!(
                    "the point ${}$",
                    list(point.iter().map(|f| notation.polynomial(f)))
                ),
                Centre::Equations(equations) => {
                    format!("the zeros of {}", loci(notation, equations))
                }
            };
            format!(
                "Blow up {centre}, with exceptional divisor ${}$.",
                symbol(name)
            )
        }
        Operation::Section { equations } => format!("Pass to the zeros of {}.", all(equations)),
        Operation::Cover {
            name,
            order,
            branch,
            degree,
        } => {
            let degree = degree
                .iter()
                .map(|degree| format!(", of degree ${}$", tuple(degree)));
            let (name, degree) = (symbol(name), joined(degree, ""));
            format!(
                "Pass to the cyclic cover with the variable ${name}${degree}, where ${name}^{{{order}}}$ is\n{}.",
                one(branch)
            )
        }
        Operation::Stretch { name, equation } => {
            format!("Write ${}$ for {}.", symbol(name), one(equation))
        }
        Operation::Modify {
            name,
            divisors,
            weights,
            denominator,
        } => format!(
            "Subdivide the ambient fan at the ray ${}$: the sum of the rays of {} with the weights {}.",
            symbol(name),
            loci(notation, divisors),
            formulas(
                weights
                    .iter()
                    .map(|&a| Ratio::new(a, *denominator).to_string())
            )
        ),
        Operation::Contract { divisors, ample } => {
            let model = ample
                .iter()
                .map(|f| format!(", to the model on which the class of {} is ample", one(f)));
            format!(
                "Contract the divisors {}{}.",
                loci(notation, divisors),
                joined(model, "")
            )
        }
    }
}

/// The job in words.
fn construction(certificate: &Certificate, parameters: &[String]) -> String {
    let job = &certificate.statement.job;
    let notation = symbolic(&job_names(job), parameters);
    let variables = &notation.variables[..job.start.variables.len()];
    let mut next = variables.len();
    let mut forms = |forms: &[Form], named: bool| {
        let sentence = |(form, name): (&Form, &String)| match form {
            Form::Degree(degree) => format!(
                "Let ${name}$ be a general form of degree ${}$.\n",
                tuple(degree)
            ),
            Form::Like(f) => format!(
                "Let ${name}$ be a general form of the degree of ${}$.\n",
                notation.polynomial(f)
            ),
        };
        let text = joined(
            forms.iter().zip(&notation.variables[next..]).map(sentence),
            "",
        );
        next += forms.len() + usize::from(named);
        text
    };
    let mut text = format!(
        "\\item {}Start from the variety with Cox ring $K[{}]$",
        forms(&job.start.forms, false),
        variables.join(",\\allowbreak ")
    );
    if !job.start.relations.is_empty() {
        text += " modulo\n";
        text += &formulas(job.start.relations.iter().map(|f| notation.polynomial(f)));
    }
    text += &match &job.start.ambient {
        Ambient::Degrees { grading, ample } => format!(
            ",\nwith the ample class ${}$ and these degrees in ${}$:\n{}",
            tuple(ample),
            group(grading),
            displayed(degree_matrix(variables, grading))
        ),
        Ambient::Fan { rays, cones } => {
            let cone = |cone: &Vec<u32>| tuple(cone.iter().map(|&x| &variables[x as usize]));
            let rays = displayed(matrix(variables, rays, rays.len()));
            format!(
                ",\nin the fan with the maximal cones\n{}\nand these rays:\n{rays}",
                formulas(cones.iter().map(cone))
            )
        }
    };
    for step in &job.steps {
        let named = !matches!(
            step.operation,
            Operation::Section { .. } | Operation::Contract { .. }
        );
        text += &format!(
            "\\item {}{}\n",
            forms(&step.forms, named),
            operation(&notation, &step.operation)
        );
    }
    text
}

/// A `theorem` environment with the construction, the ring and the digest.
pub fn theorem(certificate: &Certificate) -> String {
    let statement = &certificate.statement;
    let (ring, parameters) = (&statement.ring, notation(certificate).parameters);
    let notation = symbolic(&ring.generators, &parameters);
    let mut text = format!("% Digest {}\n\\begin{{theorem}}", statement.digest());
    if !certificate.title.is_empty() {
        text += &format!("[{{{}}}]", escaped(&certificate.title));
    }
    text += "\n\\sloppy\nOver an algebraically closed field $K$ of characteristic $0$";
    text.extend(validity(certificate, &notation).map(|scope| format!(", and {scope}")));
    let steps = construction(certificate, &parameters);
    text += &format!(
        ",\nlet $X$ be the variety built as follows.\n\\begin{{enumerate}}\n{steps}\\end{{enumerate}}\n"
    );
    if steps.contains("\\operatorname{strict}") {
        text += "Here $\\operatorname{strict}$ is the strict transform.\n";
    }
    if parameters.len() > statement.job.parameters.len() {
        let first = &notation.parameters[statement.job.parameters.len()];
        text += &format!(
            "The parameters from ${first}$ on are the coefficients of the general forms.\n"
        );
    }
    text += &format!(
        "Then $X$ has dimension ${}$ and class group ${}$.\nIts Cox ring has {}, of these degrees:\n{}",
        statement.dimension,
        group(&ring.grading),
        counted(ring.generators.len(), "minimal generator"),
        displayed(degree_matrix(&notation.variables, &ring.grading)),
    );
    text += &match ring.relations.len() {
        0 => "There are no relations.\n".into(),
        count => {
            let relations = formulas(ring.relations.iter().map(|f| notation.numerator(f)));
            let relations = relations.replace("$,\n$", "$,\\\\\n$");
            format!(
                "Its ideal has {}:\n\\begin{{flushleft}}\n{relations}.\n\\end{{flushleft}}\n",
                counted(count, "minimal generator")
            )
        }
    };
    text + &format!(
        "The certificate has the digest {}.\n\\end{{theorem}}\n",
        digest(&statement.digest())
    )
}
