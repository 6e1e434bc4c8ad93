//! A table row or a theorem for LaTeX, with the package `amsmath`.

mod construction;
mod markup;

use crate::output::names::notation;
use crate::output::notation::formulas;
use crate::output::validity::validity;
use crate::text::{counted, joined};
use construction::construction;
use coxcheck::format::Certificate;
use markup::{degree_matrix, displayed, escaped, group, symbolic};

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
    presentation
        .extend(validity(&certificate.statement, &notation).map(|scope| format!(",\n{scope}")));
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
    text.extend(validity(statement, &notation).map(|scope| format!(", and {scope}")));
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
