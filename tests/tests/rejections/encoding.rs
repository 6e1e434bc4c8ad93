//! The bytes of a file.

use crate::prelude::*;
use ciborium::Value;
use coxtests::mutation::{read, write};

fn honest() -> Vec<u8> {
    one_point().certificate().encode()
}

fn replaced(old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = honest();
    let place = bytes.windows(old.len()).position(|w| w == old).unwrap();
    bytes.splice(place..place + old.len(), new.iter().copied());
    bytes
}

fn with_fields(change: fn(&mut Vec<(Value, Value)>)) -> Vec<u8> {
    let mut value = read(&honest());
    change(value.as_map_mut().unwrap());
    write(&value)
}

pub fn cases(t: &mut Table) {
    t.rejects(&space(2), "unknown format version", |c| c.format = 0);

    let message = "bytes follow the certificate";
    t.rejects_bytes(message, || [honest(), vec![0]].concat());
    t.rejects_bytes(message, || honest().repeat(2));

    let message = "the file ends too early";
    t.rejects_bytes(message, Vec::new);
    t.rejects_bytes(message, || br#"{"format": 1, "title": ""}"#.into());

    let message = "the file is not plain CBOR";
    t.rejects_bytes(message, || [vec![0xd9, 0xd9, 0xf7], honest()].concat());
    t.rejects_bytes(message, || replaced(b"title\x60", b"title\x7f\xff"));
    t.rejects_bytes(message, || replaced(b"format\x01", b"format\x1c"));

    let message = "the file declares no format";
    t.rejects_bytes(message, || vec![0]);
    t.rejects_bytes(message, || with_fields(|fields| fields.truncate(2)));
    // The word is in a list, is a value, or is the key of an inner map.
    t.rejects_bytes(message, || b"\x82\x66format\x03".into());
    t.rejects_bytes(message, || b"\xa2\x00\x66format\x03\x00".into());
    t.rejects_bytes(message, || b"\xa1\x00\xa1\x66format\x03".into());

    let message = "the file is not a certificate";
    t.rejects_bytes(message, || replaced(b"format\x01", b"format\x611"));
    t.rejects_bytes(message, || with_fields(|fields| fields.truncate(3)));
    t.rejects_bytes(message, || with_fields(|f| f.push(f[3].clone())));
    t.rejects_bytes(message, || replaced(b"title\x60", b"title\x61\xff"));
    t.rejects_bytes(message, || replaced(b"\x80\x611", b"\x80\x631.0"));

    let message = "the bytes are not canonical";
    t.rejects_bytes(message, || replaced(b"format\x01", b"format\x18\x01"));
    t.rejects_bytes(message, || replaced(b"title\x60", b"title\x78\x00"));
    t.rejects_bytes(message, || replaced(b"\x80\x611", b"\x80\x6201"));
    t.rejects_bytes(message, || replaced(b"\x80\x611", b"\x80\x62+1"));
    t.rejects_bytes(message, || with_fields(|fields| fields.reverse()));
    t.rejects_bytes(message, || {
        with_fields(|fields| fields.push(("assume_smooth".into(), true.into())))
    });
}
