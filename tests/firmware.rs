//! Where `cyclogen c` puts its files, what it refuses, and how it shares a project with hardware.

mod common;

use common::Scratch;
use cyclogen::{Code, Core, Optimize};

const CRC: &str = "c --code CRC-16/MODBUS --name sum -o src";

#[test]
fn two_codes_share_a_folder_with_the_users_own_files() {
    let scratch = Scratch::new();
    scratch.write("src/main.c", "int main;");
    scratch.ok(CRC);
    scratch.ok("c --code golay24 --name fec -o src");
    let names = scratch.contents().into_iter().filter(|file| !file.1.is_empty());
    let names: Vec<_> = names.map(|file| file.0.file_name().unwrap().to_owned()).collect();
    assert_eq!(names, ["fec.c", "fec.h", "main.c", "sum.c", "sum.h"]);
}

#[test]
fn an_edited_file_is_backed_up_and_an_unedited_one_is_not() {
    let scratch = Scratch::new();
    scratch.ok(CRC);
    let edited = scratch.read("src/sum.c").replace("unsigned bit", "int bit");
    scratch.write("src/sum.c", &edited);
    scratch.write("src/sum.h", scratch.read("src/sum.h").replace('\n', "\r\n"));
    let again = scratch.run(&format!("{CRC} --optimize speed"));
    assert!(again.status == 0 && again.stderr.contains("sum.c was edited"), "{}", again.stderr);
    assert_eq!(scratch.read("src/backup/sum.c.1"), edited);
    assert!(!scratch.path("src/backup/sum.h.1").exists());
}

#[test]
fn a_file_that_cyclogen_did_not_write_is_never_replaced() {
    let scratch = Scratch::new();
    scratch.write("src/sum.h", "int mine;");
    assert!(scratch.refused(CRC).contains("sum.h is in the way"));
}

#[test]
fn what_the_c_cannot_express_is_refused() {
    let calls = [
        "--code conv-ccsds",
        "--poly 13 --n 7 --non-systematic",
        "--code golay24 --soft 4",
        "--code rs --n 15 --k 11,9",
        "--code rs --n 15 --k 11,9 --mode 2",
        "--code bch --n 255 --t 10",
        "--code golay --interleave 3",
        "--code CRC-32 --mode 0",
        "--standard dvb",
        "--code CRC-32 --optimize latency",
        "--code CRC-32 --data-width 8",
        "--code CRC-32 --swap-bytes 4",
        "--code CRC-32 --name string",
        "--code CRC-32 --name _crc",
        "--code CRC-32 --name a*/b",
    ];
    let scratch = Scratch::new();
    let refusal = |call| format!("$ cyclogen c {call}\n{}", scratch.refused(&format!("c {call}")));
    insta::assert_snapshot!(calls.map(refusal).join("\n"));
    assert!(scratch.refused("--code golay --optimize speed").contains("is for `cyclogen c`"));
}

fn project(hardware: &str, c: &str) -> Scratch {
    let scratch = Scratch::new();
    let table = |flags: &str| format!("[[core]]\nname = 'fec'\n{}\n", flags.replace(", ", "\n"));
    let hardware = table(&format!("{hardware}, vectors = 1"));
    scratch.write("cyclogen.toml", hardware + &table(&format!("kind = 'c', {c}")));
    scratch
}

#[test]
fn hardware_and_c_share_a_name_and_a_folder() {
    let scratch = project("code = 'dvb-rs'", "code = 'rs', n = 204, k = 188, m = 8");
    scratch.ok("build");
    assert_eq!(scratch.ok("build --check"), "fec: up to date\nfec (C): up to date\n");
    scratch.write("generated/fec/fec.c", scratch.read("generated/fec/fec.c") + "\n");
    assert_eq!(scratch.run("build --check").status, 1);
}

#[test]
fn hardware_and_c_of_one_name_must_have_one_code() {
    let rs = "code = 'rs', n = 15, k = 11";
    for (hardware, c, difference) in [
        (rs, &*format!("{rs}, first-root = 1"), "code"),
        (rs, &format!("{rs}, lsb-first = true"), "bit order"),
        (rs, &format!("{rs}, interleave = 2"), "interleaving"),
        (rs, &format!("{rs}, t = 1"), "number of corrections"),
        (rs, "code = 'CRC-32'", "CRC"),
        ("code = 'CRC-32/MPEG-2'", "code = 'stm32'", "byte order"),
        ("kind = 'ram', k = 32, words = 4", "code = 'hsiao', k = 32", "code"),
    ] {
        let message = project(hardware, c).refused("build");
        assert!(message.contains(&format!("differ in their {difference};")), "{message}");
    }
    project("kind = 'ram', k = 32, words = 4", "code = 'secded', k = 32").ok("build");
    let turned = "code = 'CRC-16/XMODEM', lsb-first = true";
    project(turned, turned).ok("build");
    let link = "kind = 'link', standard = 'ccsds-tm', interleave = 2, payload = 100, only = 'tx'";
    project(link, "code = 'ccsds-tm-223', interleave = 2").ok("build");
}

#[test]
fn the_c_does_not_replace_a_rams_register_header() {
    let ram = "kind = 'ram', k = 32, words = 8, bus = 'apb'";
    assert!(project(ram, "code = 'secded', k = 32").refused("build").contains("fec.h"));
}

#[test]
fn the_library_gives_the_files_of_the_command() {
    let scratch = Scratch::new();
    scratch.ok("c --code rs --n 15 --k 11,9 --mode 1 --optimize speed -o own");
    let code = Code::named("rs").n(15).k_by_mode(&[11, 9]).mode(1).build().unwrap();
    let core = code.c().optimize(Optimize::Speed).generate().unwrap();
    assert!(core.files().all(|(path, text)| scratch.read(&format!("own/{path}")) == text));
    assert_eq!((core.modules().count(), core.save(scratch.path("lib")).unwrap().c.len()), (0, 2));
    let again = Core::new(core.command().split(' ').skip(1)).unwrap();
    assert!(again.files().eq(core.files()));
}
