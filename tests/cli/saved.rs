//! Files as people save them give the same script as a clean one.

use crate::common::vdkc;
use crate::fixtures::{Folder, PROOF};
use std::io::Write;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn xz(text: &str) -> Vec<u8> {
    let mut encoder =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_way_of_saving_does_not_change_the_script() {
    let windows = format!("\u{feff}{}", PROOF.replace('\n', "\r\n"));
    let each_line = |prefix: &str| {
        PROOF
            .lines()
            .flat_map(|line| [prefix, line, "\n"])
            .collect::<String>()
            .into()
    };
    let workers =
        "(\n% (4711)Instruction limit reached!\nperf_event_open failed: Permission denied\n";
    let variants: [(&str, Vec<u8>); 11] = [
        (
            "UTF-16LE",
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        (
            "UTF-16BE",
            windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ),
        ("mark and CRLF", windows.into()),
        ("Latin-1", [b"% Kov\xe1cs\n", PROOF.as_bytes()].concat()),
        ("no final newline", PROOF.trim_end().into()),
        ("StarExec", each_line("12.08/3.45\t")),
        ("TSTP library", each_line("% 0.08/0.45  ")),
        ("other workers", PROOF.replace("(\n", workers).into()),
        ("colours", each_line("\x1b[1;32m")),
        ("gzip", gzip(PROOF)),
        ("xz", xz(PROOF)),
    ];
    let clean = vdkc(&["--emit", "dk", "-"], PROOF).exits(0);
    for (name, bytes) in variants {
        assert_eq!(vdkc(&["--emit", "dk", "-"], bytes), clean, "{name}");
    }
}

#[test]
fn a_batch_takes_compressed_files() {
    let folder = Folder::new()
        .with("all/a.p.gz", gzip(PROOF))
        .with("all/b.out.xz", xz(PROOF))
        .with("all/c.dk.xz", xz(""));
    folder
        .run("check all")
        .exits(0)
        .prints("VerifiedGood              2");
}

#[test]
fn a_cut_archive_and_a_second_proof_are_named() {
    for packed in [gzip(PROOF), xz(PROOF)] {
        vdkc(&["--emit", "dk", "-"], &packed[..packed.len() - 9])
            .exits(2)
            .complains("truncated or damaged");
    }
    let two = PROOF.to_owned() + &PROOF.replace("today", "tomorrow");
    vdkc(&["--emit", "dk", "-"], two)
        .exits(2)
        .complains("several proofs");
}
