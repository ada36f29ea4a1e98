//! The names by which people know the pages: IANA's, iconv's and .NET's.
//!
//! A name stands for the page that Windows uses for it, which is often a superset of the standard.
//! A name is left out if other converters know it as a variant with other letters.

/// What may stand before a page's number. IBM is not among them: its 932, 949 and 1200 are other encodings.
const NUMBER_PREFIXES: &[&str] = &["cp", "codepage", "windows", "win", "ms", "dos", "oem", "xcp"];

/// Each page's names, the preferred one first.
const NAMES: &[(u32, &str)] = &[
    (37, "ibm037 ebcdic-cp-us ebcdic-cp-ca"),
    (437, "ibm437"),
    (500, "ibm500 ebcdic-cp-be ebcdic-cp-ch"),
    (708, "asmo-708"),
    (720, "dos-720"),
    (737, "ibm737"),
    (775, "ibm775"),
    (850, "ibm850"),
    (852, "ibm852"),
    (855, "ibm855"),
    (857, "ibm857"),
    (858, "ibm858"),
    (860, "ibm860"),
    (861, "ibm861"),
    (862, "ibm862"),
    (863, "ibm863"),
    (864, "ibm864"),
    (865, "ibm865"),
    (866, "ibm866"),
    (869, "ibm869"),
    (870, "ibm870"),
    (874, "windows-874 ibm874 tis-620 iso-8859-11"),
    (875, "ibm875"),
    (932, "shift_jis sjis windows-31j ms_kanji x-sjis sjis-win"),
    (936, "gbk gb2312 euc-cn x-gbk"),
    (949, "uhc euc-kr ks_c_5601-1987 ksc5601"),
    (950, "big5 big-five"),
    (1026, "ibm1026"),
    (1047, "ibm1047"),
    (1140, "ibm1140"),
    (1141, "ibm1141"),
    (1142, "ibm1142"),
    (1143, "ibm1143"),
    (1144, "ibm1144"),
    (1145, "ibm1145"),
    (1146, "ibm1146"),
    (1147, "ibm1147"),
    (1148, "ibm1148"),
    (1149, "ibm1149"),
    (1200, "utf-16le utf-16 ucs-2le ucs-2 unicode"),
    (1201, "utf-16be ucs-2be unicodefffe"),
    (1250, "windows-1250 ms-ee"),
    (1251, "windows-1251 ms-cyrl"),
    (1252, "windows-1252 ms-ansi"),
    (1253, "windows-1253 ms-greek"),
    (1254, "windows-1254 ms-turk"),
    (1255, "windows-1255 ms-hebr"),
    (1256, "windows-1256 ms-arab"),
    (1257, "windows-1257 winbaltrim"),
    (1258, "windows-1258"),
    (1361, "johab"),
    (10000, "macintosh mac-roman x-mac-roman mac"),
    (10001, "x-mac-japanese"),
    (10002, "x-mac-chinesetrad"),
    (10003, "x-mac-korean"),
    (10004, "x-mac-arabic mac-arabic"),
    (10005, "x-mac-hebrew mac-hebrew"),
    (10006, "x-mac-greek mac-greek"),
    (10007, "x-mac-cyrillic"),
    (10008, "x-mac-chinesesimp"),
    (10010, "x-mac-romanian mac-romanian"),
    (10017, "x-mac-ukrainian mac-ukrainian mac-uk mac-cyrillic"),
    (10021, "x-mac-thai mac-thai"),
    (10029, "x-mac-ce mac-centraleurope mac-latin2"),
    (10079, "x-mac-icelandic mac-iceland"),
    (10081, "x-mac-turkish mac-turkish"),
    (10082, "x-mac-croatian mac-croatian"),
    (20000, "x-chinese-cns"),
    (20002, "x-chinese-eten"),
    (20105, "x-ia5"),
    (20106, "x-ia5-german din_66003"),
    (20107, "x-ia5-swedish"),
    (20108, "x-ia5-norwegian"),
    (20127, "us-ascii ascii ansi_x3.4-1968 iso646-us"),
    (20273, "ibm273 cp273"),
    (20277, "ibm277 cp277"),
    (20278, "ibm278 cp278"),
    (20280, "ibm280 cp280"),
    (20284, "ibm284 cp284"),
    (20285, "ibm285 cp285"),
    (20290, "ibm290 cp290"),
    (20297, "ibm297 cp297"),
    (20420, "ibm420 cp420"),
    (20423, "ibm423 cp423"),
    (20424, "ibm424 cp424"),
    (20833, "x-ebcdic-koreanextended"),
    (20838, "ibm-thai ibm838 cp838"),
    (20866, "koi8-r koi8"),
    (20871, "ibm871 cp871"),
    (20880, "ibm880 cp880"),
    (20905, "ibm905 cp905"),
    (20924, "ibm00924 ibm924 cp924"),
    (21025, "cp1025 ibm1025"),
    (21866, "koi8-u"),
    (28591, "iso-8859-1 latin1 l1 ibm819 cp819"),
    (28592, "iso-8859-2 latin2 l2"),
    (28593, "iso-8859-3 latin3 l3"),
    (28594, "iso-8859-4 latin4 l4"),
    (28595, "iso-8859-5 cyrillic"),
    (28596, "iso-8859-6 arabic"),
    (28597, "iso-8859-7 greek"),
    (28598, "iso-8859-8 hebrew"),
    (28599, "iso-8859-9 latin5 l5"),
    (28603, "iso-8859-13 latin7 l7"),
    (28605, "iso-8859-15 latin9 l9"),
    (38598, "iso-8859-8-i"),
    (50220, "iso-2022-jp"),
    (50221, "csiso2022jp"),
    (50225, "iso-2022-kr"),
    (50227, "iso-2022-cn"),
    (51932, "euc-jp ujis"),
    (52936, "hz-gb-2312 hz"),
    (54936, "gb18030"),
    (57002, "x-iscii-de"),
    (57003, "x-iscii-be"),
    (57004, "x-iscii-ta"),
    (57005, "x-iscii-te"),
    (57006, "x-iscii-as"),
    (57007, "x-iscii-or"),
    (57008, "x-iscii-ka"),
    (57009, "x-iscii-ma"),
    (57010, "x-iscii-gu"),
    (57011, "x-iscii-pa"),
    (65000, "utf-7"),
    (65001, "utf-8"),
];

pub fn of(code_page: u32) -> impl Iterator<Item = &'static str> {
    NAMES.iter().filter(move |entry| entry.0 == code_page).flat_map(|entry| entry.1.split(' '))
}

/// The number that `name` stands for. There may be no such page.
pub fn code_page(name: &str) -> Option<u32> {
    let wanted: String = essentials(name).collect();
    let is_wanted = |known: &str| essentials(known).eq(wanted.chars());
    let named = NAMES.iter().find(|entry| entry.1.split(' ').any(is_wanted)).map(|entry| entry.0);
    named.or_else(|| {
        let prefix = name.trim().trim_end_matches(|letter: char| letter.is_ascii_digit());
        let is_known = prefix.is_empty() || NUMBER_PREFIXES.iter().any(|known| essentials(prefix).eq(known.chars()));
        name.trim()[prefix.len()..].parse().ok().filter(|_| is_known)
    })
}

/// What is left of a name without its letter case and punctuation.
fn essentials(name: &str) -> impl Iterator<Item = char> {
    name.trim().chars().filter(|letter| !"-_. ".contains(*letter)).map(|letter| letter.to_ascii_lowercase())
}
