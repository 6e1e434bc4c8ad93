//! The tables `[[step]]`.

use super::Guess;
use super::document::{Node, Table, canonical, suggestion};
use super::expression::Role;
use super::reader::Reader;
use crate::failure::Result;
use crate::text::quoted;
use coxcheck::format::{Centre, Operation, Step};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

struct Kind {
    op: &'static str,
    keys: &'static [&'static str],
    read: fn(&mut Reader, &Table) -> Result<Operation>,
}

const KINDS: [Kind; 6] = [
    Kind {
        op: "blowup",
        keys: &[
            "op",
            "name",
            "point",
            "centre",
            "generators",
            "multiplicities",
        ],
        read: blowup,
    },
    Kind {
        op: "section",
        keys: &["op", "equations"],
        read: section,
    },
    Kind {
        op: "cover",
        keys: &["op", "name", "order", "branch", "degree"],
        read: cover,
    },
    Kind {
        op: "stretch",
        keys: &["op", "name", "equation"],
        read: stretch,
    },
    Kind {
        op: "modify",
        keys: &["op", "name", "divisors", "weights"],
        read: modify,
    },
    Kind {
        op: "contract",
        keys: &["op", "divisors", "ample"],
        read: contract,
    },
];

pub(super) fn read_all(
    reader: &mut Reader,
    tables: &[Table],
) -> Result<(Vec<Step>, Vec<Option<Guess>>)> {
    // A faulty name is reported when its step is read.
    let given = |table: &Table| reader.name(&table.get("name")?).ok();
    reader.scope.announced = tables.iter().filter_map(given).collect();
    tables.iter().map(|table| read(reader, table)).collect()
}

fn read(reader: &mut Reader, table: &Table) -> Result<(Step, Option<Guess>)> {
    let kind = kind(table)?;
    table.allow(kind.keys)?;
    // The guess comes first, so that it cannot use the name that the step gives.
    let guess = guess(reader, table)?;
    let operation = (kind.read)(reader, table)?;
    let forms = std::mem::take(&mut reader.forms);
    Ok((Step { forms, operation }, guess))
}

fn kind(table: &Table) -> Result<&'static Kind> {
    if table.get("op").is_none() {
        // A misspelt `op` is better reported as such than as a missing one.
        table.allow(&KINDS.map(|kind| kind.keys).concat())?;
    }
    let node = table.required("op")?;
    let op = canonical(node.string()?);
    KINDS.iter().find(|kind| kind.op == op).ok_or_else(|| {
        let advice = suggestion(&op, &KINDS.map(|kind| kind.op), "operations");
        node.error(format!("unknown operation {}; {advice}", quoted(&op)))
    })
}

/// Declares the step's name. This comes last, as its forms are numbered before it.
fn declared_name(reader: &mut Reader, table: &Table) -> Result<String> {
    let node = table.required("name")?;
    let name = reader.name(&node)?;
    reader.declare(&name).map_err(|f| node.locate(f))?;
    Ok(name)
}

/// The same for an exceptional divisor, which is the first free `E1`, `E2`, … by default.
fn divisor_name(reader: &mut Reader, table: &Table) -> Result<String> {
    if table.get("name").is_some() {
        return declared_name(reader, table);
    }
    let scope = &reader.scope;
    let is_free = |name: &String| scope.get(name).is_none() && !scope.announced.contains(name);
    let name = (1..).map(|k| format!("E{k}")).find(is_free);
    let (name, op) = (name.unwrap_or_default(), table.required("op")?);
    reader.declare(&name).map_err(|f| op.locate(f))?;
    Ok(name)
}

fn blowup(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let centre = match (table.get("point"), table.get("centre")) {
        (Some(point), None) => {
            let reason = "one for each variable of the start and each cover so far";
            let point = point.of_length(reader.coordinates, reason)?;
            Centre::Point(reader.polynomials(point, Role::Scalar)?)
        }
        (None, Some(centre)) => Centre::Equations(reader.loci(centre.nonempty()?, Role::Equation)?),
        (Some(_), Some(centre)) => {
            return Err(centre.error("a blow-up takes `point` or `centre`, not both"));
        }
        (None, None) => return Err(table.error("a blow-up needs the key `point` or `centre`")),
    };
    let name = divisor_name(reader, table)?;
    if let Some(group) = &mut reader.group {
        group.rank += 1;
    }
    Ok(Operation::Blowup { name, centre })
}

fn guess(reader: &mut Reader, table: &Table) -> Result<Option<Guess>> {
    if table
        .get("generators")
        .or(table.get("multiplicities"))
        .is_none()
    {
        return Ok(None);
    }
    let generators = table.required("generators")?;
    let generators = reader.polynomials(generators.nonempty()?, Role::Explicit)?;
    let list = table.required("multiplicities")?;
    let list = list.of_length(generators.len(), "one for each generator")?;
    let multiplicities = list.each(|item| reader.at_least(1, item))?;
    Ok(Some(Guess {
        generators,
        multiplicities,
    }))
}

fn section(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let equations = table.required("equations")?;
    let equations = reader.polynomials(equations.nonempty()?, Role::Equation)?;
    Ok(Operation::Section { equations })
}

fn cover(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let order = table.optional("order", |order| reader.at_least(2, order))?;
    let branch = reader.polynomial(&table.required("branch")?, Role::Equation)?;
    let degree = table.optional("degree", |list| {
        let coordinates = list.nonempty()?.each(|item| reader.integer(item))?;
        reader.degree(coordinates).map_err(|f| list.locate(f))
    })?;
    reader.coordinates += 1;
    Ok(Operation::Cover {
        name: declared_name(reader, table)?,
        order: order.unwrap_or(2),
        branch,
        degree,
    })
}

fn stretch(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let equation = reader.polynomial(&table.required("equation")?, Role::Equation)?;
    let name = declared_name(reader, table)?;
    Ok(Operation::Stretch { name, equation })
}

fn modify(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let divisors = table.required("divisors")?;
    let divisors = reader.loci(divisors.nonempty()?, Role::Equation)?;
    let given = table.optional("weights", |list| {
        weights(
            reader,
            list.of_length(divisors.len(), "one for each divisor")?,
        )
    })?;
    let (weights, denominator) = given.unwrap_or((vec![1; divisors.len()], 1));
    let name = divisor_name(reader, table)?;
    match &mut reader.group {
        Some(group) if denominator == 1 => group.rank += 1,
        group => *group = None,
    }
    Ok(Operation::Modify {
        name,
        divisors,
        weights,
        denominator,
    })
}

/// The numerators over the least common denominator, and that denominator.
fn weights(reader: &mut Reader, list: &Node) -> Result<(Vec<u32>, u32)> {
    let mut denominator = BigInt::one();
    let weights = list.each(|item| {
        let weight = reader.rational(item)?;
        if !weight.is_positive() {
            return Err(item.error("a weight must be positive"));
        }
        denominator = denominator.lcm(weight.denom());
        reader.small(&denominator).map_err(|f| item.locate(f))?;
        Ok(weight)
    })?;
    let scaled = |weight: &BigRational| {
        let numerator = reader.small(&(weight * &denominator).to_integer());
        numerator.map(i32::unsigned_abs).map_err(|f| list.locate(f))
    };
    let numerators = weights.iter().map(scaled).collect::<Result<_>>()?;
    Ok((numerators, scaled(&BigRational::one())?))
}

fn contract(reader: &mut Reader, table: &Table) -> Result<Operation> {
    let divisors = table.required("divisors")?;
    let divisors = reader.loci(divisors.nonempty()?, Role::Equation)?;
    let ample = table.optional("ample", |node| reader.monomial(node))?;
    reader.group = None;
    Ok(Operation::Contract { divisors, ample })
}
