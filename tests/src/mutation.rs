//! Changes to a valid certificate that keep it well-formed CBOR, for the fuzzers.

use ciborium::Value;

/// Reads CBOR. The keys keep their order, so [`write`] gives canonical bytes back.
pub fn read(bytes: &[u8]) -> Value {
    ciborium::from_reader(bytes).expect("the bytes are CBOR")
}

pub fn write(value: &Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).expect("a vector takes every write");
    bytes
}

fn children(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Map(fields) => fields.iter_mut().map(|(_, field)| field).collect(),
        _ => Vec::new(),
    }
}

/// The path to each item, parents first.
pub fn paths(value: &mut Value) -> Vec<Vec<usize>> {
    let mut found = vec![Vec::new()];
    for (index, child) in children(value).into_iter().enumerate() {
        found.extend(
            paths(child)
                .iter()
                .map(|path| [&[index], &path[..]].concat()),
        );
    }
    found
}

pub fn at<'a>(value: &'a mut Value, path: &[usize]) -> &'a mut Value {
    path.iter().fold(value, |v, &i| children(v).swap_remove(i))
}

/// The number of ways in which [`change`] can change an item.
pub const CHANGES: usize = 8;

/// Changes one item. `prime` is the proof's, so that some changes vanish on its fibre.
pub fn change(item: &mut Value, how: usize, prime: u32) {
    let how = how % CHANGES;
    match item {
        Value::Integer(n) => {
            let (n, most) = (i128::from(*n) as i64, i64::from(i32::MAX));
            *item = [
                n + 1,
                n - 1,
                0,
                -n,
                n % most * 2,
                most,
                -most - 1,
                2 * most + 1,
            ][how]
                .into();
        }
        Value::Text(text) => match text.parse::<i64>().map(i128::from) {
            Ok(n) => {
                let p = i128::from(prime);
                *text = [n + 1, n - 1, -n, 2 * n, n + p, n * p, p, n << 64][how].to_string();
            }
            Err(_) => *text = ["", "x0", "E1", "a0", "1", "é", "stretch", "polynomial"][how].into(),
        },
        Value::Array(items) if !items.is_empty() => match how {
            0 => items.clear(),
            1 => drop(items.pop()),
            2 => drop(items.remove(0)),
            3 => items.push(items[0].clone()),
            4 => items.insert(0, items[0].clone()),
            5 => items.reverse(),
            6 => items.rotate_left(1),
            _ => *items = vec![items[0].clone(); items.len()],
        },
        Value::Array(items) if how == 0 => items.push(0.into()),
        Value::Array(items) if how == 1 => items.push(vec![Value::from(0), 1.into()].into()),
        Value::Null if how == 0 => *item = Value::Array(Vec::new()),
        Value::Map(_) if how == 0 => *item = Value::Null,
        _ => {}
    }
}
