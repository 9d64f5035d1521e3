//! The names and aliases of Greg Cook's CRC catalogue. The crc-catalog crate has the parameters.
//! A few models that standards use and the catalogue lacks follow them.

use crc_catalog::*;
use itertools::Itertools;

use super::model::Crc;

pub struct Entry {
    /// The catalogue's name, then its aliases.
    pub names: &'static [&'static str],
    model: Crc,
}

impl Entry {
    pub fn model(&self) -> Crc {
        Crc { name: Some(self.names[0]), ..self.model }
    }
}

/// The model with this name or alias, in any letter case. Its punctuation may differ or be left
/// out, as in `crc32`, if that leaves only one model.
pub fn find(name: &str) -> Option<Crc> {
    let matching = |spell: fn(&str) -> String| {
        let called = |entry: &&Entry| entry.names.iter().any(|known| spell(known) == spell(name));
        CATALOGUE.iter().filter(called).exactly_one().ok()
    };
    let squeezed = |name: &str| name.to_lowercase().replace(['-', '/', '_', ' '], "");
    matching(str::to_lowercase).or_else(|| matching(squeezed)).map(Entry::model)
}

/// A processor's CRC unit, which takes words that memory holds with their low byte first.
pub struct Unit {
    pub name: &'static str,
    pub model: &'static str,
    pub word_bytes: usize,
}

pub const UNITS: [Unit; 1] = [Unit { name: "stm32", model: "CRC-32/MPEG-2", word_bytes: 4 }];

pub fn find_unit(name: &str) -> Option<&'static Unit> {
    UNITS.iter().find(|unit| unit.name.eq_ignore_ascii_case(name))
}

/// An unreflected model with no final XOR.
const fn plain(width: u8, poly: u64, init: u64, check: u64) -> Algorithm<u64> {
    Algorithm { width, poly, init, refin: false, refout: false, xorout: 0, check, residue: 0 }
}

const PCIE_DLLP: Algorithm<u64> =
    Algorithm { refin: true, refout: true, xorout: 0xffff, ..plain(16, 0x100b, 0xffff, 0xa3d) };
const CAN_FD_17_ISO: Algorithm<u64> = plain(17, 0x1685b, 0x10000, 0x9d9b);
const CAN_FD_21_ISO: Algorithm<u64> = plain(21, 0x102899, 0x100000, 0x1323d8);
const SENT: Algorithm<u64> = plain(4, 0xd, 0x3, 0x1);
const NR_24C: Algorithm<u64> = plain(24, 0xb2b117, 0, 0xf48279);
/// CRC-16/XMODEM on each of four lines is its generator in x^4, on the nibbles as they are sent.
const SD_4_LINE: Algorithm<u64> = plain(64, 1 << 48 | 1 << 20 | 1, 0, 0x7a4a370580a32b3b);

macro_rules! catalogue {
    ($($constant:ident: $($name:literal),+;)+) => {
        pub const CATALOGUE: &[Entry] = &[$({
            let model = $constant;
            Entry {
                names: &[$($name),+],
                model: Crc {
                    name: None,
                    width: model.width as usize,
                    poly: model.poly as u128,
                    init: model.init as u128,
                    refin: model.refin,
                    refout: model.refout,
                    xorout: model.xorout as u128,
                },
            }
        }),+];

        #[test]
        fn every_entry_gives_its_published_check_value() {
            let published = [$($constant.check as u128),+];
            for (entry, check) in CATALOGUE.iter().zip(published) {
                assert_eq!(entry.model().check(), check, "{}", entry.names[0]);
                assert!(entry.names.iter().all(|name| find(name) == Some(entry.model())));
            }
        }
    };
}

catalogue! {
    CRC_3_GSM: "CRC-3/GSM";
    CRC_3_ROHC: "CRC-3/ROHC";
    CRC_4_G_704: "CRC-4/G-704", "CRC-4/ITU";
    CRC_4_INTERLAKEN: "CRC-4/INTERLAKEN";
    CRC_5_EPC_C1G2: "CRC-5/EPC-C1G2", "CRC-5/EPC";
    CRC_5_G_704: "CRC-5/G-704", "CRC-5/ITU";
    CRC_5_USB: "CRC-5/USB";
    CRC_6_CDMA2000_A: "CRC-6/CDMA2000-A";
    CRC_6_CDMA2000_B: "CRC-6/CDMA2000-B";
    CRC_6_DARC: "CRC-6/DARC";
    CRC_6_G_704: "CRC-6/G-704", "CRC-6/ITU";
    CRC_6_GSM: "CRC-6/GSM";
    CRC_7_MMC: "CRC-7/MMC", "CRC-7";
    CRC_7_ROHC: "CRC-7/ROHC";
    CRC_7_UMTS: "CRC-7/UMTS";
    CRC_8_AUTOSAR: "CRC-8/AUTOSAR";
    CRC_8_BLUETOOTH: "CRC-8/BLUETOOTH";
    CRC_8_CDMA2000: "CRC-8/CDMA2000";
    CRC_8_DARC: "CRC-8/DARC";
    CRC_8_DVB_S2: "CRC-8/DVB-S2";
    CRC_8_GSM_A: "CRC-8/GSM-A";
    CRC_8_GSM_B: "CRC-8/GSM-B";
    CRC_8_HITAG: "CRC-8/HITAG";
    CRC_8_I_432_1: "CRC-8/I-432-1", "CRC-8/ITU";
    CRC_8_I_CODE: "CRC-8/I-CODE";
    CRC_8_LTE: "CRC-8/LTE";
    CRC_8_MAXIM_DOW: "CRC-8/MAXIM-DOW", "CRC-8/MAXIM", "DOW-CRC";
    CRC_8_MIFARE_MAD: "CRC-8/MIFARE-MAD";
    CRC_8_NRSC_5: "CRC-8/NRSC-5";
    CRC_8_OPENSAFETY: "CRC-8/OPENSAFETY";
    CRC_8_ROHC: "CRC-8/ROHC";
    CRC_8_SAE_J1850: "CRC-8/SAE-J1850";
    CRC_8_SMBUS: "CRC-8/SMBUS", "CRC-8";
    CRC_8_TECH_3250: "CRC-8/TECH-3250", "CRC-8/AES", "CRC-8/EBU";
    CRC_8_WCDMA: "CRC-8/WCDMA";
    CRC_10_ATM: "CRC-10/ATM", "CRC-10", "CRC-10/I-610";
    CRC_10_CDMA2000: "CRC-10/CDMA2000";
    CRC_10_GSM: "CRC-10/GSM";
    CRC_11_FLEXRAY: "CRC-11/FLEXRAY", "CRC-11";
    CRC_11_UMTS: "CRC-11/UMTS";
    CRC_12_CDMA2000: "CRC-12/CDMA2000";
    CRC_12_DECT: "CRC-12/DECT", "X-CRC-12", "CRC-12-X";
    CRC_12_GSM: "CRC-12/GSM";
    CRC_12_UMTS: "CRC-12/UMTS", "CRC-12/3GPP";
    CRC_13_BBC: "CRC-13/BBC";
    CRC_14_DARC: "CRC-14/DARC";
    CRC_14_GSM: "CRC-14/GSM";
    CRC_15_CAN: "CRC-15/CAN", "CRC-15";
    CRC_15_MPT1327: "CRC-15/MPT1327";
    CRC_16_ARC: "CRC-16/ARC", "ARC", "CRC-16", "CRC-16/LHA", "CRC-IBM";
    CRC_16_CDMA2000: "CRC-16/CDMA2000";
    CRC_16_CMS: "CRC-16/CMS";
    CRC_16_DDS_110: "CRC-16/DDS-110";
    CRC_16_DECT_R: "CRC-16/DECT-R", "R-CRC-16";
    CRC_16_DECT_X: "CRC-16/DECT-X", "X-CRC-16";
    CRC_16_DNP: "CRC-16/DNP";
    CRC_16_EN_13757: "CRC-16/EN-13757";
    CRC_16_GENIBUS: "CRC-16/GENIBUS", "CRC-16/DARC", "CRC-16/EPC", "CRC-16/EPC-C1G2",
        "CRC-16/I-CODE";
    CRC_16_GSM: "CRC-16/GSM";
    CRC_16_IBM_3740: "CRC-16/IBM-3740", "CRC-16/AUTOSAR", "CRC-16/CCITT-FALSE";
    CRC_16_IBM_SDLC: "CRC-16/IBM-SDLC", "CRC-16/ISO-HDLC", "CRC-16/ISO-IEC-14443-3-B",
        "CRC-16/X-25", "CRC-B", "X-25";
    CRC_16_ISO_IEC_14443_3_A: "CRC-16/ISO-IEC-14443-3-A", "CRC-A";
    CRC_16_KERMIT: "CRC-16/KERMIT", "CRC-16/BLUETOOTH", "CRC-16/CCITT", "CRC-16/CCITT-TRUE",
        "CRC-16/V-41-LSB", "CRC-CCITT", "KERMIT";
    CRC_16_LJ1200: "CRC-16/LJ1200";
    CRC_16_M17: "CRC-16/M17";
    CRC_16_MAXIM_DOW: "CRC-16/MAXIM-DOW", "CRC-16/MAXIM";
    CRC_16_MCRF4XX: "CRC-16/MCRF4XX";
    CRC_16_MODBUS: "CRC-16/MODBUS", "MODBUS";
    CRC_16_NRSC_5: "CRC-16/NRSC-5";
    CRC_16_OPENSAFETY_A: "CRC-16/OPENSAFETY-A";
    CRC_16_OPENSAFETY_B: "CRC-16/OPENSAFETY-B";
    CRC_16_PROFIBUS: "CRC-16/PROFIBUS", "CRC-16/IEC-61158-2";
    CRC_16_RIELLO: "CRC-16/RIELLO";
    CRC_16_SPI_FUJITSU: "CRC-16/SPI-FUJITSU", "CRC-16/AUG-CCITT";
    CRC_16_T10_DIF: "CRC-16/T10-DIF";
    CRC_16_TELEDISK: "CRC-16/TELEDISK";
    CRC_16_TMS37157: "CRC-16/TMS37157";
    CRC_16_UMTS: "CRC-16/UMTS", "CRC-16/BUYPASS", "CRC-16/VERIFONE";
    CRC_16_USB: "CRC-16/USB";
    CRC_16_XMODEM: "CRC-16/XMODEM", "CRC-16/ACORN", "CRC-16/LTE", "CRC-16/V-41-MSB",
        "XMODEM", "ZMODEM";
    CRC_17_CAN_FD: "CRC-17/CAN-FD";
    CRC_21_CAN_FD: "CRC-21/CAN-FD";
    CRC_24_BLE: "CRC-24/BLE";
    CRC_24_FLEXRAY_A: "CRC-24/FLEXRAY-A";
    CRC_24_FLEXRAY_B: "CRC-24/FLEXRAY-B";
    CRC_24_INTERLAKEN: "CRC-24/INTERLAKEN";
    CRC_24_LTE_A: "CRC-24/LTE-A", "CRC-24Q", "CRC-24A", "CRC-24/NR-A";
    CRC_24_LTE_B: "CRC-24/LTE-B", "CRC-24B", "CRC-24/NR-B";
    CRC_24_OPENPGP: "CRC-24/OPENPGP", "CRC-24";
    CRC_24_OS_9: "CRC-24/OS-9";
    CRC_30_CDMA: "CRC-30/CDMA";
    CRC_31_PHILIPS: "CRC-31/PHILIPS";
    CRC_32_AIXM: "CRC-32/AIXM", "CRC-32Q";
    CRC_32_AUTOSAR: "CRC-32/AUTOSAR";
    CRC_32_BASE91_D: "CRC-32/BASE91-D", "CRC-32D";
    CRC_32_BZIP2: "CRC-32/BZIP2", "CRC-32/AAL5", "CRC-32/DECT-B", "B-CRC-32";
    CRC_32_CD_ROM_EDC: "CRC-32/CD-ROM-EDC";
    CRC_32_CKSUM: "CRC-32/CKSUM", "CKSUM", "CRC-32/POSIX";
    CRC_32_ISCSI: "CRC-32/ISCSI", "CRC-32/BASE91-C", "CRC-32/CASTAGNOLI", "CRC-32/INTERLAKEN",
        "CRC-32C", "CRC-32/NVME";
    CRC_32_ISO_HDLC: "CRC-32/ISO-HDLC", "CRC-32", "CRC-32/ADCCP", "CRC-32/V-42",
        "CRC-32/XZ", "PKZIP", "CRC-32/ETHERNET", "CRC-32/PCIE-LCRC", "PCIE-LCRC";
    CRC_32_JAMCRC: "CRC-32/JAMCRC", "JAMCRC";
    CRC_32_MEF: "CRC-32/MEF";
    CRC_32_MPEG_2: "CRC-32/MPEG-2";
    CRC_32_XFER: "CRC-32/XFER", "XFER";
    CRC_40_GSM: "CRC-40/GSM";
    CRC_64_ECMA_182: "CRC-64/ECMA-182", "CRC-64";
    CRC_64_GO_ISO: "CRC-64/GO-ISO";
    CRC_64_MS: "CRC-64/MS";
    CRC_64_NVME: "CRC-64/NVME";
    CRC_64_REDIS: "CRC-64/REDIS";
    CRC_64_WE: "CRC-64/WE";
    CRC_64_XZ: "CRC-64/XZ", "CRC-64/GO-ECMA";
    CRC_82_DARC: "CRC-82/DARC";
    PCIE_DLLP: "CRC-16/PCIE-DLLP", "PCIE-DLLP";
    CAN_FD_17_ISO: "CRC-17/CAN-FD-ISO";
    CAN_FD_21_ISO: "CRC-21/CAN-FD-ISO";
    NR_24C: "CRC-24/NR-C", "CRC-24C";
    SD_4_LINE: "CRC-64/SD-4-LINE", "SD-4-LINE";
    SENT: "CRC-4/SENT", "SENT";
}
