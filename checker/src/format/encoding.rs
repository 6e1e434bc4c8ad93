//! Canonical CBOR and digests (`spec/format.md`).

use super::{VERSION, v2};
use crate::verdict::{Limits, Refusal, Result, need, require, within};
use ciborium::Value;
use serde::{Serialize, de::DeserializeOwned};
use sha2::{Digest, Sha256};

impl super::Certificate {
    /// The canonical bytes.
    pub fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    /// Reads canonical bytes of format 1, and no others. The result is not yet verified.
    pub fn decode(bytes: &[u8], limits: &Limits) -> Result<Self> {
        version(bytes, limits, VERSION)?;
        canonical(bytes)
    }
}

impl v2::Certificate {
    /// The canonical bytes.
    pub fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    /// Reads canonical bytes of any format, and no others. The result is not yet verified.
    pub fn decode(bytes: &[u8], limits: &Limits) -> Result<Self> {
        if version(bytes, limits, v2::LATEST)? == VERSION.into() {
            canonical::<super::Certificate>(bytes)?;
            return read(bytes);
        }
        canonical(bytes)
    }
}

macro_rules! with_digest {
    ($($part:ty),*) => {$(
        impl $part {
            /// The SHA-256 of the canonical bytes, in hexadecimal.
            pub fn digest(&self) -> String {
                format!("{:x}", Sha256::digest(encode(self)))
            }
        }
    )*};
}
with_digest!(super::Statement, super::Job, v2::Statement, v2::Job);

/// The same data in the types of another format, if those hold all of it.
pub fn converted<T: Serialize + DeserializeOwned>(data: &impl Serialize) -> Option<T> {
    canonical(&encode(data)).ok()
}

/// The version that a file declares, once it is known to be one item within the limits.
fn version(bytes: &[u8], limits: &Limits, latest: u32) -> Result<i128> {
    within(bytes.len(), limits.size, "size")?;
    let mut rest = bytes;
    let declared = scan(&mut rest, 0, limits)?;
    require!(rest.is_empty(), "bytes follow the certificate");
    let format: i128 = read(need(declared, "the file declares no format")?)?;
    if format > latest.into() {
        let reason = format!("format version {format} needs a newer coxcheck than this one");
        return Err(Refusal::past_limit(reason));
    }
    require!(format > 0, "unknown format version");
    Ok(format)
}

/// This also rejects unknown keys, repeated keys and integers with leading zeros.
fn canonical<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    let data: T = read(bytes)?;
    require!(encode(&data) == bytes, "the bytes are not canonical");
    Ok(data)
}

fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    let malformed = |error| Refusal::new("the file is not a certificate").because(error);
    ciborium::from_reader(bytes).map_err(malformed)
}

fn encode(data: &impl Serialize) -> Vec<u8> {
    let mut value = Value::serialized(data).expect("every format type serialises");
    sort_keys(&mut value);
    let mut bytes = Vec::new();
    ciborium::into_writer(&value, &mut bytes).expect("a vector takes every write");
    bytes
}

/// The order of RFC 8949, section 4.2.1, for keys that are text.
fn sort_keys(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(sort_keys),
        Value::Map(fields) => {
            fields.sort_by_key(|(key, _)| key.as_text().map(|k| (k.len(), k.to_owned())));
            fields.iter_mut().for_each(|(_, field)| sort_keys(field));
        }
        _ => {}
    }
}

/// Walks over one item, so that no length or depth is believed before it is within the limits.
/// If it is a map with the key `format`, returns the bytes that follow that key.
fn scan<'a>(rest: &mut &'a [u8], depth: u64, limits: &Limits) -> Result<Option<&'a [u8]>> {
    within(depth, limits.nesting.min(128), "nesting")?;
    let head = take(rest, 1)?[0];
    let (major, info) = (head >> 5, head & 31);
    require!(info < 28 && major != 6, "the file is not plain CBOR");
    let (mut argument, mut format) = (u64::from(info), None);
    if info >= 24 {
        let bytes = take(rest, 1 << (info - 24))?;
        argument = bytes.iter().fold(0, |n, &b| n << 8 | u64::from(b));
    }
    if major == 2 || major == 3 {
        within(take(rest, argument)?.len(), limits.digits, "digits")?;
    } else if major == 4 || major == 5 {
        within(argument, limits.size, "size")?;
        for index in 0..u128::from(argument) * u128::from(major - 3) {
            let is_key = major == 5 && index % 2 == 0;
            format = format.or(rest.strip_prefix(b"\x66format").filter(|_| is_key));
            scan(rest, depth + 1, limits)?;
        }
    }
    Ok(format)
}

fn take<'a>(rest: &mut &'a [u8], count: u64) -> Result<&'a [u8]> {
    require!(count <= rest.len() as u64, "the file ends too early");
    let (front, back) = rest.split_at(count as usize);
    *rest = back;
    Ok(front)
}
