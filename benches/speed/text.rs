//! Seeded text, made by shuffling the words of a few sentences.

use fastrand::Rng;

use crate::win32::encode_all;

/// A language in a code page, and the peers' name for that page.
pub struct Sample {
    pub name: &'static str,
    pub page: u32,
    pub label: &'static str,
    words: &'static str,
}

const FRENCH: &str = "Le fichier a été créé à l’époque où chaque pays avait sa propre page de codes, et il doit \
    rester lisible tel quel : même un accent perdu change le sens d’une phrase.";
const GREEK: &str = "Το αρχείο γράφτηκε όταν κάθε χώρα είχε τη δική της κωδικοσελίδα, και πρέπει να διαβάζεται \
    ακόμη σωστά, επειδή ένας χαμένος τόνος αλλάζει το νόημα.";
const JAPANESE: &str = "この|ファイル|は、|1995|年|に|作成|され|まし|た。|古い|文字|コード|の|まま|でも|正しく|読める|必要|が|\
    あり|ます。|変換|結果|を|確認|して|ください。|Windows";
const EMOJI: &str = "Build passed 🎉 and the release is out 🚀 thanks to all who sent a patch or a bug report 🙂";

pub const SAMPLES: [Sample; 6] = [
    Sample { name: "1252-french", page: 1252, label: "windows-1252", words: FRENCH },
    Sample { name: "1253-greek", page: 1253, label: "windows-1253", words: GREEK },
    Sample { name: "932-japanese", page: 932, label: "windows-31j", words: JAPANESE },
    Sample { name: "utf8-greek", page: 65001, label: "utf-8", words: GREEK },
    Sample { name: "utf8-japanese", page: 65001, label: "utf-8", words: JAPANESE },
    Sample { name: "utf8-emoji", page: 65001, label: "utf-8", words: EMOJI },
];

/// One text in its three forms.
pub struct Text {
    pub bytes: Vec<u8>,
    pub utf16: Vec<u16>,
    pub utf32: Vec<u32>,
}

impl Sample {
    pub fn text(&self, characters: usize, rng: &mut Rng) -> Text {
        let words: Vec<&str> = self.words.split_inclusive([' ', '|']).map(|word| word.trim_end_matches('|')).collect();
        let text: String =
            std::iter::repeat_with(|| words[rng.usize(..words.len())]).flat_map(str::chars).take(characters).collect();
        let utf16: Vec<u16> = text.encode_utf16().collect();
        Text { bytes: encode_all(self.page, &utf16), utf16, utf32: text.chars().map(u32::from).collect() }
    }

    /// Text in which every `period`th character is invalid as bytes and has no encoding as units.
    pub fn damaged(&self, characters: usize, period: usize) -> (Vec<u8>, Vec<u16>) {
        let (bad_bytes, bad_unit): (&[u8], u16) = match self.page {
            65001 => (&[0xFF], 0xDC00),
            932 => (&[0x85, 0x9F], 0x0905),
            _ => (&[0xFF], 0x0905),
        };
        let (mut bytes, mut units) = (Vec::new(), Vec::new());
        for (number, &character) in (1..).zip(&self.text(characters, &mut Rng::with_seed(1)).utf32) {
            let good = char::from_u32(character).expect("it came from a string").encode_utf16(&mut [0; 2]).to_vec();
            let is_bad = number % period == 0;
            bytes.extend(if is_bad { bad_bytes.to_vec() } else { encode_all(self.page, &good) });
            units.extend(if is_bad { vec![bad_unit] } else { good });
        }
        (bytes, units)
    }
}
