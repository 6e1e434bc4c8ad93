//! Real certificates match `spec/certificate.cddl`, and damaged ones do not.

use ciborium::Value;
use std::collections::BTreeSet;

const PLANE: &str = "variables = ['x', 'y', 'z']\ndegrees = [[1, 1, 1]]";
const SPACE: &str = "variables = ['x', 'y', 'z', 'w']\ndegrees = [[1, 1, 1, 1]]";
const FOUR_SPACE: &str = "variables = ['x', 'y', 'z', 'w', 'v']\ndegrees = [[1, 1, 1, 1, 1]]";
const CLAIM: &str = "
    [[step]]
    op = 'blowup'
    name = 'E'
    point = [1, 0, 0]
    [claim]
    variables = ['T1', 'T2', 'T3', 'T4']
    degrees = [[1, 1, 1, 0], [1, 0, 0, 1]]
    sections = ['x', 'strict(y)', 'strict(z)', 'E']";

/// Jobs that together use every operation, every kind of start, and claims bare and full.
fn jobs() -> Vec<String> {
    let step = |op: &str, keys: &str| format!("\n[[step]]\nop = '{op}'\n{keys}");
    let point = step("blowup", "name = 'E'\npoint = [1, 0, 0]");
    let near = step("blowup", "name = 'F'\ncentre = ['E', 'strict(y - a*z)']");
    let curve = step("blowup", "name = 'E'\ncentre = ['w', 'x^3 + y^3 + z^3']");
    let line = step("blowup", "centre = ['x', 'y', 'z']");
    let section = step("section", "equations = ['general(2)']");
    let cover = step("cover", "name = 'S'\norder = 2\nbranch = 'x*y + z*w'");
    let stretch = step("stretch", "name = 'u'\nequation = 'x + y'");
    let modify = step(
        "modify",
        "name = 'E'\ndivisors = ['u', 'z']\nweights = [1, 1]",
    );
    let contract = step("contract", "divisors = ['E']");
    let model = step("model", "ample = 'x^2/E'");
    let bundle = step("bundle", "variables = ['u', 'v']\ntwists = [[0, 1], 'x']");
    let quadric = "relations = ['x*y + z*w + v^2']
        [claim]
        variables = ['a', 'b', 'c', 'd', 'e']
        relations = ['a*b + c*d + e^2']";
    let fan = "variables = ['T1', 'T2', 'T3', 'T4']
        rays = [[-3, -1, 3, 0], [-3, -1, 0, 2], [-2, -1, 1, 1]]
        cones = [['T1', 'T3', 'T4'], ['T2', 'T3', 'T4'], ['T1', 'T2']]
        relations = ['T1^3*T2 + T3^3 + T4^2']";
    vec![
        format!("[start]\n{PLANE}{point}{contract}"),
        format!("parameters = ['a']\nnonzero = ['a']\n[start]\n{PLANE}{point}{near}"),
        format!("[start]\n{PLANE}{stretch}{modify}"),
        format!("algebraic.i = 'i^2 + 1'\n[start]\n{PLANE}{point}"),
        format!("[start]\n{SPACE}{curve}"),
        format!("[start]\n{SPACE}{cover}"),
        format!("[start]\n{FOUR_SPACE}{section}"),
        format!("[start]\n{FOUR_SPACE}\nrelations = ['x^3 + y^3 + z^3 + w^3 + v^3']"),
        format!("[start]\n{FOUR_SPACE}\nrelations = ['x*every(2) + y*every(2) + z*every(2)']{line}"),
        format!("[start]\n{fan}"),
        format!("[start]\n{FOUR_SPACE}\n{quadric}"),
        format!("[start]\n{PLANE}{CLAIM}"),
        include_str!("../../certificates/hypersurface/p1-p3-2-2.toml").into(),
        include_str!("../../certificates/hypersurface/p1-p3-2-2-printed.toml").into(),
        include_str!("../../certificates/hypersurface/nef-quadric.toml").into(),
        include_str!("../../certificates/fano/3-17.toml").into(),
        format!("[start]\n{PLANE}{point}{model}{bundle}"),
        "[start]\nvariables = ['u', 'v', 'x', 'y', 'z']\ndegrees = [[1, 1, 0, 0, 0], [0, 0, 1, 1, 1]]".into(),
        include_str!("../../tests/jobs/strict-after-contraction.toml").into(),
        include_str!("../../tests/frozen/v1/p3-six-points.toml").into(),
        include_str!("../../tests/frozen/v2/located.toml").into(),
        include_str!("../../tests/frozen/v2/chain.toml").into(),
    ]
}

fn certificate(job: &str) -> Value {
    let bytes = coxcert::prove(job.as_bytes()).unwrap_or_else(|e| panic!("{job}\n{e}"));
    ciborium::from_reader(&bytes[..]).unwrap()
}

fn validate(value: &Value) -> cddl_cat::ValidateResult {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../spec/certificate.cddl");
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    let schema = std::fs::read_to_string(path).unwrap();
    cddl_cat::validate_cbor_bytes("certificate", &schema, &bytes)
}

fn collect_keys(value: &Value, keys: &mut BTreeSet<String>) {
    for item in value.as_array().into_iter().flatten() {
        collect_keys(item, keys);
    }
    for (key, field) in value.as_map().into_iter().flatten() {
        keys.extend(key.as_text().map(String::from));
        collect_keys(field, keys);
    }
}

fn field<'a>(value: &'a mut Value, path: &[&str]) -> &'a mut Value {
    path.iter().fold(value, |value, name| {
        let mut fields = value.as_map_mut().unwrap().iter_mut();
        let found = fields.find(|(key, _)| key.as_text() == Some(name));
        &mut found.unwrap().1
    })
}

#[test]
fn real_certificates_match() {
    let mut keys = BTreeSet::new();
    for job in jobs() {
        let value = certificate(&job);
        validate(&value).unwrap_or_else(|e| panic!("{job}\n{e}"));
        collect_keys(&value, &mut keys);
    }
    let operations = [
        "blowup", "section", "cover", "stretch", "modify", "contract", "model", "bundle",
    ];
    let evidence = [
        "point",
        "strict",
        "rays",
        "grothendieck",
        "nagata",
        "offset",
        "sections",
        "local",
        "summands",
        "transforms",
        "algebraic",
        "cuts",
        "conductor",
        "lefschetz",
        "solved",
        "divided",
        "located",
        "chain",
    ];
    for key in operations.into_iter().chain(evidence) {
        assert!(keys.contains(key), "no certificate has the key {key}");
    }
}

#[test]
fn damaged_certificates_do_not() {
    type Damage = fn(&mut Value);
    let damages: [(&[&str], Damage); 11] = [
        (&["format"], |v| *v = 3.into()),
        (&["proof", "prime"], |v| *v = (1_u64 << 32).into()),
        (&["proof", "start", "factoriality"], |v| *v = "trust".into()),
        (&["statement", "ring", "relations"], |v| *v = Value::Null),
        (&["statement"], |v| drop(v.as_map_mut().unwrap().pop())),
        (&["proof"], |v| {
            v.as_map_mut().unwrap().push(("assume".into(), 1.into()))
        }),
        (&["statement", "job", "claim", "relations"], |v| {
            *v = Value::Null
        }),
        (&["statement", "job", "claim", "grading", "torsion"], |v| {
            *v = 2.into()
        }),
        (&["statement", "job", "claim", "sections"], |v| {
            v.as_array_mut().unwrap().push("E".into())
        }),
        (&["proof", "claim", "presentation"], |v| *v = Value::Null),
        (&["proof", "claim", "sections"], |v| {
            v.as_array_mut().unwrap().push(1.into())
        }),
    ];
    let sound = certificate(&format!("[start]\n{PLANE}{CLAIM}"));
    validate(&sound).unwrap();
    for (path, damage) in damages {
        let mut value = sound.clone();
        damage(field(&mut value, path));
        assert!(validate(&value).is_err(), "damage at {path:?} passes");
    }
}
