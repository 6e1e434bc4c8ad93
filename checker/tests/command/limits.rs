//! A tiny file that is past a limit gets exit 3, under a cap on memory.

use crate::{Folder, space};
use coxcheck::format::*;

/// Names the sum of so many coordinates, then this power of it, then so many copies of that.
pub fn power_of_sum(count: u32, exponent: u32, copies: u32) -> Vec<u8> {
    let term = |x, e| Term(vec![(x, e)], Vec::new(), Integer(1.into()));
    let mut sums = vec![(0..count).map(|x| term(x, 1)).collect()];
    sums.push(vec![term(count, exponent)]);
    sums.extend((0..copies).map(|_| vec![term(count + 1, 1)]));
    let mut certificate = space(count);
    for (index, terms) in sums.into_iter().enumerate() {
        let (name, equation) = (format!("A{index}"), Polynomial(terms, Vec::new()));
        let (forms, operation) = (Vec::new(), Operation::Stretch { name, equation });
        let (smoothness, rule) = (None, Rule::Stretch);
        let Certificate {
            statement, proof, ..
        } = &mut certificate;
        statement.job.steps.push(Step { forms, operation });
        proof.steps.push(StepProof { smoothness, rule });
    }
    certificate.encode()
}

/// The same certificate, with a title that fills it to at least this size.
pub fn padded(bytes: &[u8], size: usize) -> Vec<u8> {
    let mut certificate = Certificate::decode(bytes, &Default::default()).unwrap();
    certificate.title += &" ".repeat(size.saturating_sub(bytes.len()));
    certificate.encode()
}

/// The file gets this code, and the output names the flag if that code is 3.
#[track_caller]
fn expect(folder: &Folder, flags: &str, code: i32, limit: &str) {
    let (found, output) = folder.run(&format!("--quiet {flags} file"));
    assert_eq!(found, code, "{flags}: {output}");
    let names_flag = output.contains(&format!("--max-{limit} raises it"));
    assert_eq!(names_flag, code == 3, "{flags}: {output}");
}

#[test]
fn each_flag_sets_its_limit() {
    let bytes = power_of_sum(3, 12, 0);
    let folder = Folder::new("flags").with("file", &bytes);
    for (limit, too_low, enough) in [
        ("size", bytes.len() - 1, bytes.len()),
        ("nesting", 11, 12),
        ("variables", 2, 3),
        ("exponent", 11, 12),
        ("digits", 17, 18),
        ("terms", 50, 200),
        ("work", 100_000, 100_000_000_000),
    ] {
        expect(&folder, &format!("--max-{limit} {too_low}"), 3, limit);
        expect(&folder, &format!("--max-{limit} {enough}"), 0, limit);
    }
}

#[test]
fn each_default_is_reached_and_can_be_raised() {
    let mut heavy = Certificate::decode(&power_of_sum(3, 1, 0), &Default::default()).unwrap();
    let power = Term(vec![(0, 1_000_001)], Vec::new(), Integer(1.into()));
    let (name, equation) = ("B".into(), Polynomial(vec![power], Vec::new()));
    heavy.statement.job.steps[1].operation = Operation::Stretch { name, equation };
    let mut long = space(3);
    long.title = "0".repeat(100_001);
    let list_of = |count: u64| [&[0x9b][..], &count.to_be_bytes()].concat();
    let map_of = |count: u64| [&[0xbb][..], &count.to_be_bytes()].concat();
    let nested = |depth| [vec![0x81; depth], vec![0]].concat();
    for (limit, bytes, raised, code) in [
        ("size", list_of(1 << 60), u64::MAX, 1),
        ("size", map_of(u64::MAX), u64::MAX, 1),
        ("nesting", nested(33), 33, 1),
        ("variables", space(2_001).encode(), 2_001, 0),
        ("variables", power_of_sum(2, 1, 1_999), 2_001, 0),
        ("exponent", heavy.encode(), 1_000_001, 0),
        ("digits", long.encode(), 100_001, 0),
    ] {
        let folder = Folder::new("defaults").with("file", &bytes);
        expect(&folder, "", 3, limit);
        expect(&folder, &format!("--max-{limit} {raised}"), code, limit);
    }
}

#[test]
fn a_short_power_does_not_hold_the_checker() {
    for (limit, bytes) in [
        ("exponent", power_of_sum(3, 10_000_000, 0)),
        ("work", power_of_sum(3, 90_000, 0)),
        ("work", power_of_sum(3, 1_000, 0)),
        ("terms", padded(&power_of_sum(50, 5, 0), 4_096)),
        ("terms", padded(&power_of_sum(20, 4, 40), 4_096)),
    ] {
        expect(&Folder::new("powers").with("file", &bytes), "", 3, limit);
    }
}

/// The value that a message proposes for a flag.
fn proposed(output: &str, limit: &str) -> u64 {
    let advice = output.split_once(&format!("try --max-{limit} "));
    advice.expect(output).1.trim().parse().unwrap()
}

#[test]
fn following_each_message_leads_to_a_verdict() {
    let folder = Folder::new("advice").with("file", &power_of_sum(3, 12, 0));
    for limit in [
        "size",
        "nesting",
        "variables",
        "exponent",
        "digits",
        "terms",
        "work",
    ] {
        let mut value = 0;
        while let (3, output) = folder.run(&format!("-q --max-{limit} {value} file")) {
            assert!(output.contains(&format!("limit of {value} on")), "{output}");
            assert!(proposed(&output, limit) > value, "{output}");
            value = proposed(&output, limit);
        }
        assert!(value > 0, "{limit}");
        expect(&folder, &format!("--max-{limit} {value}"), 0, limit);
    }
}

#[test]
fn no_message_proposes_more_than_a_cap() {
    let nested = [vec![0x81; 100_000], vec![0]].concat();
    for (limit, cap, bytes) in [
        ("nesting", 128, nested),
        ("variables", 1 << 16, power_of_sum(2, 1, 1 << 16)),
        ("exponent", 1 << 30, power_of_sum(3, u32::MAX, 0)),
    ] {
        let folder = Folder::new("caps").with("file", &bytes);
        let text = format!("past the cap of {cap} on {limit}, which --max-{limit} cannot raise");
        for value in [cap, u64::MAX] {
            let (code, output) = folder.run(&format!("--max-{limit} {value} file"));
            assert!(code == 3 && output.contains(&text), "{output}");
        }
        let (_, output) = folder.run("file");
        assert!(output.contains(&text) || proposed(&output, limit) == cap);
    }
}

/// Reading a long list counts no work, and takes tens of bytes for each item.
#[cfg(target_os = "linux")]
#[test]
fn memory_is_watched() {
    let mut list = space(3);
    list.proof.functionals = vec![Polynomial::default(); 2_000_000];
    let list = list.encode();
    let power = padded(&power_of_sum(50, 5, 0), 4_096);
    for bytes in [list, power] {
        let folder = Folder::new("memory").with("file", &bytes);
        expect(&folder, "--max-memory 40000000", 3, "memory");
    }

    let folder = Folder::new("memory").with("file", &space(3).encode());
    expect(&folder, "--max-memory 40000000", 0, "memory");
    expect(&folder, "--max-memory 100000", 3, "memory");
}

/// Each coefficient of the form takes one byte of the file, and so may be held once at no cost.
#[test]
fn the_start_is_not_held_twice() {
    let mut file = Certificate::decode(&power_of_sum(3, 1, 0), &Default::default()).unwrap();
    file.statement.job.steps.truncate(1);
    file.proof.steps.truncate(1);
    file.statement.job.start.forms = vec![Form::Degree(vec![100])];
    (file.statement.conditions, file.proof.values) = (None, vec![1; 5_151]);
    let folder = Folder::new("start").with("file", &file.encode());
    expect(&folder, "--max-terms 20000", 0, "terms");
}

#[test]
fn a_long_text_is_not_believed() {
    let bytes = [&[0x7b][..], &(1_u64 << 60).to_be_bytes()].concat();
    expect(&Folder::new("text").with("file", &bytes), "", 1, "digits");
}

#[cfg(unix)]
#[test]
fn a_huge_file_is_not_read() {
    let folder = Folder::new("huge");
    let sparse = std::fs::File::create(folder.0.join("file")).unwrap();
    sparse.set_len(1 << 31).unwrap();
    expect(&folder, "", 3, "size");
    std::fs::remove_dir_all(folder.0).unwrap();
}

#[test]
fn a_newer_format_says_so_whatever_else_it_holds() {
    let folder = Folder::new("newer").with("file", b"\xa2\x63new\xf5\x66format\x19\x01\x00");
    let expected = "undecided file: format version 256 needs a newer coxcheck than this one\n";
    assert_eq!(folder.run("file"), (3, expected.into()));
}
