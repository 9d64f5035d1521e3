use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const DIGITS: &[u8] = b"123456789";

fn usual(text: &str) -> Reading<Vec<u8>> {
    frame(text, &Options::default()).unwrap_or_else(|error| panic!("{text}: {error:#}"))
}

fn split(text: &str, options: &Options) -> Vec<Vec<u8>> {
    let read = samples(text, options).unwrap_or_else(|error| panic!("{text}: {error:#}"));
    read.data.into_iter().map(|sample| sample.bytes).collect()
}

#[test]
fn plain_hex_is_read_with_no_remark() {
    for text in [
        "313233343536373839",
        "31 32 33 34\r\n35 36 37 38 39",
        "31:32:33:34:35:36:37:38:39",
        "31-32-33-34-35-36-37-38-39",
        "{0x31, 0X32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39}; // C",
        r"\x31\x32\x33\x34\x35\x36\x37\x38\x39",
        "3132 33343536373839",
        "31323334 35 36 37 38 39",
        "$31 $32 33h 34h 3536373839",
        "<31323334 35363738 39>",
        "/* A $readmemh file\n with no address. */\n31 32 33 34 35 36 37 38 39",
        "3_1 323_3 3435_3637_3839",
        "31 – 32 – 33 – 34 – 35 – 36 – 37 – 38 – 39",
        "31323334# the start\n3536373839 #1",
        "  0x31, 0x32, 0x33, 0x34,\n  0x35, 0x36, 0x37, 0x38, 0x39",
    ] {
        let read = usual(text);
        assert_eq!(
            (&read.data[..], read.notes.len(), read.warnings.len()),
            (DIGITS, 0, 0),
            "{text}"
        );
    }
}

#[test]
fn data_that_start_with_zeros_are_no_offset() {
    for (text, length) in [
        ("00000000 62b3", 6),
        ("00000000 2144df1c", 8),
        ("0000 1d0f 0000", 6),
        ("7c3d ffc911f5", 6),
        ("0000 11 22 33\nabcd 11 22 33", 10),
        ("12:34:56", 3),
        ("12:34:56 78:9a:bc", 6),
        ("{31}32", 2),
    ] {
        assert_eq!(usual(text).data.len(), length, "{text}");
    }
}

#[test]
fn what_is_not_data_is_dropped_and_named() {
    for (text, kind) in [
        ("0000   31 32 33 34 35 36 37 38 39", "offset"),
        ("0000 31 32 33 34 35 36 37 38 39", "offset"),
        ("0010   31 32 33 34 35 36 37 38 39   12345678 9", "text column"),
        ("0000 31 32 33 34 35 36 37 38 39 123456789", "text column"),
        ("0000   31 32 33 34 35 36 37 38 39    1234?6789", "text column"),
        ("0x0000:  3132 3334 3536 3738 39", "offset"),
        ("000000 31 32 33 34 35 36 37 38\n000008 39\n000009", "offset"),
        ("=> md.b 0x80000000 9\n80000000: 31 32 33 34 35 36 37 38 39    123456789", "title"),
        ("80000000: 34333231 38373635    12345678\n80000008: 39    9", "low byte first"),
        ("[  12.345678] rx: 00000000: 31 32 33 34 35 36 37 38 39  123456789", "label"),
        ("I (312) spi: 0x3ffb4280   31 32 33 34 35 36 37 38  39  |123456789|", "label"),
        (
            "           00 01 02 03 04 05 06 07 08\n\n00000000   31 32 33 34 35 36 37 38 39  123456789",
            "title",
        ),
        ("0x4010 <buf>:\t49\t50\t51\t52\t53\t54\t55\t56\n0x4018 <buf+8>:\t57", "offset"),
        ("RX: 31 32 33 34 35 36 37 38 39", "label"),
        ("RX 31 32 33 34 35 36 37 38 39 OK", "word"),
        ("[TX] 313233343536373839 (9 bytes)", "length"),
        ("Frame 12 (9 bytes): 31 32 33 34 35 36 37 38 39", "label"),
        ("len=12 data=313233343536373839 rssi=-70", "value"),
        ("data: 31 32 33 34 35 36 37 crc: 38 39", "label"),
        (r#"{"time": "2024-01-05 12:00:00", "id": 12, "data": "313233343536373839"}"#, "label"),
        ("12:34:56.789 -> 31 32 33 34 35 36 37 38 39", "time stamp"),
        ("12:34:56 31 32 33 34 35 36 37 38 39", "time stamp"),
        ("2024-01-05 12:34:56,789 INFO rx: 313233343536373839", "time stamp"),
        ("[00:00:01.234,567] <inf> uart: 31 32 33 34 35 36 37 38 39", "time stamp"),
        ("(1700000000.123456) can0  123   [9]  31 32 33 34 35 36 37 38 39", "length"),
        ("uart [9] 31 32 33 34 35 36 37 38 39", "length"),
        (":090000003132333435363738391A\r\n:00000001FF\r\n", "9 bytes of Intel HEX"),
        ("$ cat a.hex\n:09 0000 00 313233343536373839 1a ; data\n:00000001ff", "$ cat"),
        (":05000400353637383 9E4 :040000003132333432 :00000001FF", "sorted by address"),
        ("S10C000031323334353637383916\nS9030000FC", "9 bytes of Motorola"),
        ("@00000010\n31 32 33 34 /* 00 */ 35 36 37 38 3_9 // 00", "0x10 to 0x18"),
        ("@F000\n31 32 33 34 35 36 37 38 39\nq\n", "0xf000"),
        ("1: 31 32 33 34\n2: 35 36 37 38 39", "line number"),
        ("{72}313233343536373839", "bit count"),
        ("codes     : {72}313233343536373839", "bit count"),
        ("[00] {72} 31 32 33 34 35 36 37 38 39 : 00110001 00110010", "bit count"),
        ("Capture 2024\n31 32 33 34 35 36 37 38 39", "title"),
        ("Samples from 12 Dec 2024, 10:30\n\n313233343536373839", "title"),
        ("Length: 12\n313233343536373839", "title"),
        ("frame\n313233343536373839", "title"),
        ("data,crc\n31323334353637,3839", "title"),
    ] {
        let read = usual(text);
        assert_eq!((&read.data[..], &read.warnings[..]), (DIGITS, &[][..]), "{text}");
        assert!(read.notes.iter().any(|note| note.contains(kind)), "{text}: {:?}", read.notes);
    }
}

#[test]
fn source_code_is_read_as_its_language_would() {
    for text in [
        "uint8_t buf[9] = {0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39U};",
        "#define N 9\nstatic const char a[N] =\n{\n  49, 50, '3', 064, /* 0x00 */ 0b110101,\n  54, 55, 56, 57, // 58\n};\nint a_len = 9;",
        "byte[] b = new byte[]{(byte) 0x31, 50, 51, 52, 53, 54, 55, 56, 57};",
        "const A: [u8; 9] = [0x31u8, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, b'9'];",
        "a := []byte{49, 50, 51, 52, 53, 54, 55, 56, 57}",
        "char s[] = \"\\x31\\x32\" \\\n  \"3456789\";",
        r"b'\x31\x32\x33456789'",
        r#"bytearray(b"1234\0656789")"#,
        "bytes([49, 50, 51, 52, 53, 54, 55, 56, 57])",
        "frame = bytes.fromhex('31 32 33 34 35 36 37 38 39')",
        "logic [7:0] m [0:8] = '{8'h31, 8'h32, 8'd51, 8'b0011_0100, 40'h35_3637_3839};",
        "m[0] = 8'h31; m[1] = 8'h32;\nm[2] = 8'h33; m[3] = 8'h34; m[4] = 8'h35;\nm[5] = 8'h36; m[6] = 8'h37; m[7] <= 8'h38; m[8] = 8'h39;",
        "72'h313233343536373839",
        "constant A : t_bytes(0 to 8) := (x\"31\", x\"32\", x\"33343536373839\");",
    ] {
        let read = usual(text);
        assert_eq!((&read.data[..], &read.warnings[..]), (DIGITS, &[][..]), "{text}");
    }
    assert_eq!(usual("$1 = {0x31, 0x0 <repeats 3 times>}").data, [0x31, 0, 0, 0]);
    assert_eq!(usual("byte[] b = {-1, -128, 5};").data, [0xff, 0x80, 5]);
    assert_eq!(usual(r"b'\n\t\\\'{#'").data, b"\n\t\\'{#");
    assert_eq!(usual("data = [31 3a]").data, [0x31, 0x3a]);
    assert_eq!(usual("[1, 2, 255]").data, [1, 2, 255]);
}

#[test]
fn a_doubtful_text_is_read_as_hex_until_the_option_that_is_named_settles_it() {
    let radix = |radix| Options { radix: Some(radix), ..Options::default() };
    let (decimal, binary) = (radix(Radix::Decimal), radix(Radix::Binary));
    let little = Options { endian: Some(Endian::Little), ..Options::default() };
    let bits_as_hex = &[0, 0x11, 0, 1, 0, 0x11, 0, 0x10];
    for (text, as_hex, flag, options) in [
        ("[49, 50]", &[0x49, 0x50][..], "--radix 10", &decimal),
        ("{0x31, 50}", &[0x31, 0x50], "--radix 10", &decimal),
        ("0b110001 0b110010", &[0xb, 0x11, 0, 1, 0xb, 0x11, 0, 0x10], "--radix 2", &binary),
        ("0011 0001 00110010", bits_as_hex, "--radix 2", &binary),
        ("0000000 3231\n0000002", b"21", "--endian little", &little),
        ("0x10 <buf>:\t0x3231", b"21", "--endian little", &little),
        ("@0 32_31", b"21", "--endian little", &little),
        ("uint16_t a[] = {0x3231};", b"21", "--endian little", &little),
        ("@0 00110001 00110010", bits_as_hex, "--radix 2", &binary),
    ] {
        let read = usual(text);
        assert!(read.data == as_hex && read.warnings[0].contains(flag), "{text}: {read:?}");
        let settled = frame(text, options).unwrap();
        assert_eq!((&settled.data[..], settled.warnings.len()), (&b"12"[..], 0), "{text}");
    }
}

#[test]
fn offsets_can_be_stated_either_way() {
    let bytes = |text, offsets| {
        frame(text, &Options { offsets: Some(offsets), ..Options::default() }).unwrap().data
    };
    assert_eq!(bytes("0000 31 32", false), b"\x00\x0012");
    assert_eq!(bytes("1234 3132", true), b"12");
}

#[test]
fn a_slip_of_the_finger_is_refused_and_not_dropped() {
    for (text, cause) in [
        ("1ab", "not whole bytes"),
        ("01 g2", "not hex"),
        ("O1 02 03", "not hex"),
        ("RX: 31 32 zz 33", "not hex"),
        ("RX: 31:32:3g", "not hex"),
        ("01,,02", "empty place"),
        ("0x", "not hex"),
        ("1 2 255", "--radix 10"),
        ("{25}fb2dd58", "25 bits"),
        ("no data here", "no bytes"),
        ("char a[] = {0x31, SOF};", "SOF"),
        ("char a[] = {1 << 3};", "no part of a list"),
        ("char a[] = {256};", "does not fit"),
        ("{4{8'h31}}", "replication"),
        ("31 32\n*\n33", "-v"),
        ("0000000 00 00\n*\n0000100", "octal or hex"),
        ("0000: 31 32\n*", "last line"),
        ("0000: 31 32\n*\nffffffffff", "--file"),
        ("0000: 31 32 33 34\n0004: 35 zz 37 38", "line 2"),
        (":020000003133 9B", "checksum"),
        (":00000001FF", "no data"),
        ("0185 Rx 8 31 32 33", "given as 8, but 3 bytes"),
        ("can0 185 [12] 31 32 33 34 35 36 37 38", "given as 12, but 8 bytes"),
        ("0185 Rx 2 31 32 33", "given as 2, but 3 bytes"),
        ("can0 185 [3] 31 3z 33", "given as 3"),
        ("(1.5) can0 185#31323", "not whole bytes"),
        ("ID,DLC,D0,D1\n185,3,31,32", "given as \"3\""),
        ("3a 3b -70", "negative"),
        ("1, -200", "does not fit"),
        ("char a[] = {-200};", "does not fit"),
        ("t,MOSI,MISO\n0.1,0x31,0x32", "--column MOSI"),
        ("time,data\n0.1,3132\n0.2,#N/A", "spreadsheet"),
    ] {
        let error = frame(text, &Options::default()).map(|read| read.data).expect_err(text);
        assert!(format!("{error:#}").contains(cause), "{text}: {error:#}");
    }
}

#[test]
fn rows_that_are_missing_from_a_dump_are_warned_of() {
    let read = usual("0000  31 32 33 34 35 36 37 38\n0010  39 39");
    assert!(read.data.len() == 10 && read.warnings[0].contains("jumps"), "{read:?}");
}

#[test]
fn each_dump_array_or_burst_is_a_sample() {
    for text in [
        "3132\n\n333435",
        "0000  31 32\n0000  33 34 35",
        "first\n0000: 3132  12\nsecond\n0000: 3334  34\n0002: 35  5",
        "0000: 31 32\n333435",
        "char a[] = {0x31,\n0x32};\nchar b[] = {0x33, 0x34,\n0x35};",
        "char a[2][3] = {{0x31, 0x32}, {0x33, 0x34, 0x35}};",
        "frames = [b'12', b'345']",
        "b'12'\nb'345'",
        "0x31, 0x32\n0x33, 0x34,\n0x35",
        "uart-1: 31\nuart-1: 32\n\nuart-1: 33\nuart-1: 34\nuart-1: 35",
        "[{16}3132, {24}333435]",
        "Capture\nindex;frame;note\n1;\"31 32\";good\n2;33 34 35;bad",
        "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x31,\n0.2,0,0x32,\n0.3,1,0x33,\n0.4,1,0x34,\n0.5,1,0x35,",
        "Time [s],Value,Parity Error,Framing Error\n0.1,'1' (0x31),,\n0.2,0x32,,\n5.0,0x33,,\n5.1,0x34,,\n5.2,0x35,,",
        "name,type,start_time,duration,\"data\"\n\"I2C\",\"data\",1,1,0x31\n\"I2C\",\"data\",2,1,0x32\n\"I2C\",\"stop\",3,1,\n\"I2C\",\"data\",4,1,0x33\n\"I2C\",\"data\",5,1,0x34\n\"I2C\",\"data\",6,1,0x35",
    ] {
        assert_eq!(split(text, &Options::default()), [&b"12"[..], b"345"], "{text}");
    }
}

#[test]
fn a_gap_in_an_image_is_joined_with_a_warning_or_filled_or_ends_a_sample() {
    let text = ":0200000031329B\n:030004003334355D\n:00000001FF";
    let read = usual(text);
    assert!(read.data == b"12345" && read.warnings[0].contains("0x2 to 0x3"), "{read:?}");
    let filled = frame(text, &Options { fill: Some(0xff), ..Options::default() }).unwrap();
    assert_eq!((&filled.data[..], filled.warnings.len()), (&b"12\xff\xff345"[..], 0));
    assert_eq!(split(text, &Options::default()), [&b"12"[..], b"345"]);
}

#[test]
fn lines_that_only_look_like_intel_hex_are_warned_of() {
    let read = usual(":010300000002FA");
    assert!(read.data.len() == 7 && read.warnings[0].contains("Intel HEX"), "{read:?}");
}

#[test]
fn a_can_log_gives_the_data_of_its_frames() {
    // Each layout has % for the length, * for the data and & for the data with no spaces.
    let layouts = [
        ("", "0185 Rx % *"),
        ("ID Dir DLC Data\n", "12.5\t18FEF100\tTX\t%\t*"),
        ("", "0x185,Rx,%,*"),
        ("", "RX 185 % *"),
        ("", "85 Rx % *"),
        ("", "0x185 % *"),
        ("", "1.25 185 % *"),
        ("", "ID=185 DLC:% Data:*"),
        ("```text\n", "\x1b[1m\x1b[34mcan0 185 [%] *\x1b[0m"),
        ("  can0  185   [4]  remote request\n", "  can0  185   [%]  *   '12 34'"),
        (" can0  20000004   [2]  00 04   ERRORFRAME\n", " (0.25)  can0  RX - -  00000185  [0%]  *"),
        ("(1.0) can0 185#R4\n(1.1) can0 20000004#0004\n", "(1700000000.5) can0 185#& R"),
        ("185#\n", "12345678##1&"),
        (
            "date Thu Dec 12 10:15:00.120 am 2024\nbase hex  timestamps absolute\n// version 9\n\
             Begin Triggerblock\n 0.0 Start of measurement\n 0.1 1 Statistic: D 10 R 0\n\
             0.2 1 ErrorFrame\n 0.3 1 185 Rx r\n 0.3 1 185 Rx r 8\n 0.4 1 185 TxRq d 2 00 00\n",
            "   1.250000 1  18FEF100x  Rx   d % *  Length = 240000 BitCount = 124 ID = 389",
        ),
        ("", "1.25 2 Engine Tx d % *"),
        ("", "1.25 CANFD 1 Rx 85 Engine 1 0 % % * 102203 133 303000 e0006659 46500250"),
        (
            ";$FILEVERSION=1.0\n 1) 17 FFFFFFFF 4 00 00 00 08 -- BUSHEAVY\n",
            "  2)  1750  0185  %  *",
        ),
        (
            ";---+--\n 1) 17.3 Warng FFFFFFFF 4 00 00 00 08 BUSHEAVY\n",
            "  2)  175.4  Rx  0185  %  *",
        ),
        (" 1) 17.3 1 Rx 0185 - 4 RTR\n", "  2)  175.4 1  Rx  0185 -  %  *"),
        (" 1 17.3 ST Rx 00 00 00 08\n 2 17.4 RR 0185 Rx 4\n", " 3  175.400 DT 0185 Rx %  *"),
        (" 1 17.3 ST 1 - Rx - 4 00 00 00 08\n", " 3  175.400 FD 1 0185 Rx - %  *"),
        ("***HEX***\n", "17:25:01:1234 Rx 1 0x185 s % *"),
        ("", " 0    00000185 X       %  *     12.345670 R"),
        ("", "Timestamp: 1.250000    ID: 0185    S Rx     DL:  %    *    Channel: can0"),
        ("", "Standard ID: 0x185  DLC: %  Data: *"),
        ("Time;ID;DLC;Data\n", "0,5;185;%;*"),
    ];
    for (head, layout) in layouts {
        let line = |length: &str, data: &str| {
            layout.replace('%', length).replace('*', data).replace('&', &data.replace(' ', ""))
        };
        let text = format!("{head}{}\n{}\n", line("2", "31 32"), line("3", "33 34 35"));
        let read = samples(&text, &Options::default()).unwrap_or_else(|e| panic!("{text}: {e:#}"));
        let found: Vec<_> = read.data.iter().map(|sample| &sample.bytes[..]).collect();
        assert!(found == [&b"12"[..], b"345"] && read.warnings.is_empty(), "{text}: {read:?}");
        assert!(usual(&text).warnings[0].contains("2 CAN frames"), "{text}");
    }
}

#[test]
fn can_logs_state_lengths_and_bytes_in_several_ways() {
    let twelve = "31 32 33 34 35 36 37 38 39 30 31 32";
    for front in ["0185 Rx 12", "0185 Rx 9", "1.5 CANFD 1 Rx 185 1 0 9 12", "can0 185 [12]"] {
        assert_eq!(usual(&format!("{front} {twelve}")).data, b"123456789012", "{front}");
    }
    for text in [
        "base dec  timestamps absolute\n1.5 1 389 Rx d 2 49 50",
        "can0 185 [2] 00110001 00110010",
        "185#31.32",
        "D1,D0,DLC,ID\n32,31,2,185",
        "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8\n5,185,false,Rx,0,2,31,32,00,00,00,00,00,00,",
        "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8\n5,185,false,Rx,0,2,31,32",
        "TimestampEpoch;BusChannel;ID;IDE;DLC;DataLength;Dir;EDL;BRS;DataBytes\n1.5;1;185;0;2;2;0;0;0;3132",
    ] {
        assert_eq!(usual(text).data, b"12", "{text}");
    }
    assert_eq!(usual("0000: 6361 6e30 2031 3233 2334 35  can0 123#45").data, b"can0 123#45");
    assert_eq!(usual("char a[] = { /* ID: 185 DLC: 2 00 */ 49, 50};").data, b"12");
    let mixed = samples("185#3132\n186#3334", &Options::default()).unwrap();
    assert!(mixed.warnings[0].contains("185 and 186"), "{mixed:?}");
}

#[test]
fn a_pause_ends_a_frame_however_the_times_are_written() {
    let seconds = ["0.0101", "0.0102", "0.0201", "0.0202", "0.0203"];
    for (head, times) in [
        ("Time,Value", ["0.010100 s", "0.010200 s", "0.020100 s", "0.020200 s", "0.020300 s"]),
        ("Time,Value", ["900 µs", "1.0ms", "9.8 ms", "9900us", "0.01 sec"]),
        ("Time,Value", ["−1.1m", "−1m", "-100u", "0", "1e-4"]),
        ("Time,Value", ["(2.1)", "(2.0)", "(0.1)", "0.0", "0.1"]),
        ("Time;Value", ["0,0101 s", "0,0102 s", "0,0201 s", "0,0202 s", "0,0203 s"]),
        ("Time;Value", ["999.9", "1,000.0", "1,010.0", "1,010.1", "1,010.2"]),
        ("Time,Value", ["9:59:59.9", "10:00:00.0", "10:00:09.0", "10:00:09.1", "10:00:09.2"]),
        ("Time,Value", ["1.0", "1.1", "0.0", "0.1", "0.2"]),
        ("Time,Value", ["1", "1", "9", "10", "10"]),
        ("t [us],Value", ["10", "20", "1000", "1010", "1020"]),
        ("Start,Value\nus,hex", ["10", "20", "1000", "1010", "1020"]),
        ("Time,Value\ns,", seconds),
        ("Capture,1\nTime,Value\n[s],[hex]", seconds),
        ("Time,Value\n(seconds),-", seconds),
        ("Zeit,Wert", seconds),
        ("Device,Analyser\nStart,Data (hex)", seconds),
        ("Delta time,Value", ["0", "1 ms", "90 ms", "1 ms", "1 ms"]),
        ("# no headings,", ["0.0101 s", "0.0102 s", "0.0201 s", "0.0202 s", "0.0203 s"]),
    ] {
        let gap = if head.contains(';') { ';' } else { ',' };
        let rows = times.iter().zip(31..).map(|(time, byte)| format!("\n{time}{gap}0x{byte}"));
        let text = head.to_string() + &rows.collect::<String>();
        assert_eq!(split(&text, &Options::default()), [&b"12"[..], b"345"], "{text}");
    }
    let unread = samples("Time,Value\n1 tick,0x31\n2 ticks,0x32", &Options::default()).unwrap();
    assert!(unread.warnings[0].contains("not read as a time"), "{unread:?}");
    assert_eq!(usual("Time,Value\ns,dec\n0.1,49\n0.2,50").data, b"12");
}

#[test]
fn negative_bytes_keep_their_sign() {
    for text in [
        "[-12, 34, -128]",
        "−12 34 –128",
        "(12),34,(128)",
        "\"(12)\"\t34\t(128)",
        "(12)\n34\n(128)",
        "time,value\n0.1,(12)\n0.2,34\n0.3,-128",
        "byte[] b = {−12, 34, -128};",
    ] {
        assert_eq!(usual(text).data, [244, 34, 128], "{text}");
    }
    assert_eq!(usual("(31) (32)").data, b"12");
    assert_eq!(usual("RX 31 32\nRSSI -70").data, b"12");
    assert!(usual("31 32 -70").warnings[0].contains("--radix 10"));
}

#[test]
fn wrapped_lines_are_joined_on_request() {
    let text = format!("{}\n3132\n3334\n", "00".repeat(30));
    assert!(samples(&text, &Options::default()).unwrap().warnings[0].contains("--wrap 30"));
    let joined = split(&text, &Options { wrap: Some(30), ..Options::default() });
    assert_eq!(joined.iter().map(Vec::len).collect::<Vec<_>>(), [32, 2]);
}

const PIECES: &[&str] = &[
    "0000",
    "0000000",
    "0x",
    "31",
    "3132",
    "0b1",
    "f",
    " ",
    "  ",
    "\t",
    "\n",
    "\n*\n",
    ":",
    ",",
    "=",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "'",
    "\"",
    "\\",
    "b'",
    "8'h",
    "RX",
    "time",
    "é",
    "|",
    "-",
    ".",
    ";",
    "/*",
    "#",
    "<repeats 9 times>",
    "ffffffffffffffff",
    "0010: ",
    "@",
    "185",
    " Rx ",
    "2",
    "−",
    " ms",
];

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn one_frame_has_the_bytes_of_all_samples(pieces in prop::collection::vec(select(PIECES), 0..14)) {
        let (text, options) = (pieces.concat(), Options::default());
        if let Ok(whole) = frame(&text, &options) {
            prop_assert_eq!(whole.data, split(&text, &options).concat());
        }
    }

    #[test]
    fn bytes_with_spaces_are_never_taken_for_anything_else(lines in prop::collection::vec(prop::collection::vec(select(&[0u8, 1, 8, 0x10, 0x31, 0xad][..]), 2..12), 1..4)) {
        let spell = |line: &Vec<u8>| line.iter().map(|byte| format!("{byte:02x} ")).collect::<String>();
        let text = lines.iter().map(spell).collect::<Vec<_>>().join("\n");
        prop_assert_eq!(split(&text, &Options::default()), lines);
    }
}
