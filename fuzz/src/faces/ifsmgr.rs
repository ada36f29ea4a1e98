//! The IFSMGR services, which have no kernels. Each character is compared with the model of its page, and a whole
//! text with its characters.

use std::ptr::null;
use std::sync::OnceLock;

use widebridge::ffi::ifsmgr::*;
use widebridge::table_files::{CodePage, code_page};

use crate::choices::Choices;
use crate::memory::{Element, Layout, output_in};
use crate::text::{Alphabet, utf16};

/// With each variant of upper case, and with double-byte pages on either side.
const GUESTS: [[u32; 2]; 5] = [[1252, 437], [1253, 737], [1254, 857], [932, 850], [1251, 949]];
/// The most elements of a text.
const LONGEST: usize = 400;
const UNDERSCORE: u32 = 0x5F;

pub fn check(input: &[u8]) {
    static OPENED: [OnceLock<(&wb_ifs_context, [CodePage; 2])>; GUESTS.len()] = [const { OnceLock::new() }; _];
    let choices = &mut Choices(input);
    let index = usize::from(choices.byte()) % GUESTS.len();
    let (context, pages) = OPENED[index].get_or_init(|| {
        // SAFETY: the path may be null.
        let context = unsafe { wb_ifs_open(null(), GUESTS[index][0], GUESTS[index][1]) };
        (Box::leak(context.unwrap()), GUESTS[index].map(|id| code_page(id).unwrap()))
    });
    let charset = choices.pick(&[WB_IFS_ANSI, WB_IFS_OEM]);
    let guest = Guest { context, pages: pages.each_ref(), charset, layout: Layout::new(choices) };
    let page = guest.page();
    let alphabet = Alphabet::of(page.id, |_| page.decode.iter().map(|(_, unit)| unit as u16).collect());
    if choices.flag() {
        let encode =
            |run: &[u16]| run.iter().filter_map(|&unit| page.encode.get(unit.into())).flat_map(bytes_of).collect();
        let bytes = alphabet.bytes(choices, encode);
        guest.check_bytes(&bytes[bytes.len().saturating_sub(LONGEST)..]);
    } else {
        let room = choices.length();
        let units = utf16(&alphabet.code_points(choices));
        guest.check_units(&units[units.len().saturating_sub(LONGEST)..], room);
    }
}

/// One byte, or a lead and a trail byte.
pub(crate) fn bytes_of(code: u32) -> impl Iterator<Item = u8> {
    (code as u16).to_be_bytes().into_iter().skip(usize::from(code <= 0xFF))
}

#[derive(Clone, Copy)]
pub(crate) struct Guest<'a> {
    pub context: &'a wb_ifs_context,
    /// By character set.
    pub pages: [&'a CodePage; 2],
    /// The one that is converted from or to.
    pub charset: u32,
    pub layout: Layout,
}

/// An output, without its terminator, and the flags.
type Answer<T> = (Vec<T>, u32);

fn joined<T>(answers: impl IntoIterator<Item = Answer<T>>) -> Answer<T> {
    answers.into_iter().fold((Vec::new(), 0), |(mut all, flags), (output, more)| {
        all.extend(output);
        (all, flags | more)
    })
}

/// The `answers` up to the first that does not fit in `room`, and whether that is all of them.
fn fitting(answers: &[Answer<u8>], mut room: usize) -> (Answer<u8>, bool) {
    let count = answers.iter().take_while(|(bytes, _)| room.checked_sub(bytes.len()).map(|left| room = left).is_some());
    let count = count.count();
    (joined(answers[..count].iter().cloned()), count == answers.len())
}

impl Guest<'_> {
    fn page(&self) -> &CodePage {
        self.pages[self.charset as usize]
    }

    pub fn check_units(self, units: &[u16], room: usize) {
        let characters: Vec<_> = units.iter().map(|&unit| self.encode_one(unit)).collect();
        let before_nul = units.iter().take_while(|&&unit| unit != 0).count();
        for room in [room % (2 * units.len() + 1), 2 * units.len()] {
            let (expected, _) = fitting(&characters[..before_nul], room);
            assert_eq!(self.uni_to_bcs(units, room), expected, "UniToBCS into {room}: {units:X?}");
        }

        let (mut path, mut parts, element_len) = (Vec::new(), Vec::new(), 1 + room % 13);
        for (name, characters) in units.chunks(element_len).zip(characters.chunks(element_len)) {
            path.extend([&[2 + size_of_val(name) as u16], name].concat());
            parts.extend([&[(vec![b'\\'], 0)], characters].concat());
        }
        path.push(0);
        for room in [room % (2 * path.len()), 2 * path.len()] {
            let (expected, is_all) = fitting(&parts, room);
            let answer = self.call(&path, room, is_all && expected.0.len() < room, |src, dst| {
                // SAFETY: the path has an end, and the room is the destination's.
                unsafe { wb_ifs_UniToBCSPath(Some(self.context), dst, src, room as u32, self.charset) }
            });
            assert_eq!(answer, expected, "UniToBCSPath into {room}: {path:X?}");
        }

        let upper = self.call(units, units.len(), false, |src, dst: *mut u16| {
            // SAFETY: both buffers have this size.
            unsafe { wb_ifs_UniToUpper(Some(self.context), dst, src, size_of_val(units) as u32).into() }
        });
        assert_eq!(upper.0, units.iter().map(|&unit| self.upper_case(unit)).collect::<Vec<_>>(), "{units:X?}");
    }

    pub fn check_bytes(self, bytes: &[u8]) {
        let characters = self.characters(bytes).into_iter().map(|character| self.decode_one(character));
        assert_eq!(self.bcs_to_uni(bytes), joined(characters), "BCSToUni: {bytes:X?}");

        let string = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        let is_terminated = string.len() < bytes.len();
        for (service, is_upper) in [(wb_ifs_BcsToBcs as Recode, false), (wb_ifs_BcsToBcsUpper, true)] {
            let target = Self { charset: (self.charset + bytes.len() as u32) % 2, ..self };
            let characters = self.characters(string).into_iter().flat_map(|character| {
                let (units, flags) = self.decode_one(character);
                let unit = if is_upper { self.upper_case(units[0]) } else { units[0] };
                if flags != 0 && units[0] == 0xFFFD { vec![b'_'] } else { target.encode_one(unit).0 }
            });
            let expected: Vec<u8> = characters.collect();
            let (output, flags) =
                self.call(bytes, expected.len() + usize::from(is_terminated), is_terminated, |src, dst| {
                    // SAFETY: the size is the source's, and a longer output than expected is a finding.
                    unsafe { service(Some(self.context), dst, src, target.charset, self.charset, bytes.len() as u32) }
                });
            assert_eq!(output, expected, "BcsToBcs, upper case {is_upper}: {bytes:X?}");
            assert!(is_terminated || flags & WB_IFS_TRUNCATE != 0, "BcsToBcs: {bytes:X?}");
        }
    }

    fn characters(self, mut bytes: &[u8]) -> Vec<&[u8]> {
        let next = || {
            let len = 1 + usize::from(self.page().is_lead(*bytes.first()?));
            bytes.split_off(..len.min(bytes.len()))
        };
        std::iter::from_fn(next).collect()
    }

    fn encode_one(self, unit: u16) -> Answer<u8> {
        // A path is the one input in which a NUL is a character.
        let (mut bytes, flags) = self.call(&[4, unit, 0], 4, true, |src, dst: *mut u8| {
            // SAFETY: the path has an end, and the room is the destination's.
            unsafe { wb_ifs_UniToBCSPath(Some(self.context), dst, src, 4, self.charset) }
        });
        bytes.remove(0);
        let code = bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
        let is_right = match self.page().encode.get(unit.into()) {
            Some(listed) => code == listed && (flags == 0 || code == UNDERSCORE),
            None => matches!(&bytes[..], b"_" | b"__") && flags == WB_IFS_LOSS,
        };
        assert!(is_right, "U+{unit:04X} gives {bytes:X?} and the flags {flags}");
        assert!(self.charset != WB_IFS_OEM || wb_ifs_UniCharToOEM(Some(self.context), unit.into()) == code);
        (bytes, flags)
    }

    fn decode_one(self, character: &[u8]) -> Answer<u16> {
        let (units, flags) = self.bcs_to_uni(character);
        let code = character.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
        let is_right = match self.page().decode.get(code) {
            _ if character.len() == 1 && self.page().is_lead(character[0]) => {
                units == [0xFFFD] && flags == WB_IFS_TRUNCATE
            }
            // The model has no code for a pair that starts with a NUL.
            _ if matches!(character, [0, _]) => units.len() == 1,
            Some(listed) => units == [listed as u16] && (flags == 0 || listed == UNDERSCORE),
            None => matches!(units[..], [0xFFFD | 0x5F]) && flags == WB_IFS_LOSS,
        };
        assert!(is_right, "{character:X?} gives {units:X?} and the flags {flags}");
        (units, flags)
    }

    /// By the tables that the IFSMGR shows.
    fn upper_case(self, unit: u16) -> u16 {
        if unit > 0x586 {
            return unit;
        }
        let tables = wb_ifs_GetConversionTablePtrs(Some(self.context));
        // SAFETY: the first table goes up to U+0586, and holds indexes of the second.
        unit.wrapping_sub(unsafe {
            *tables.upper_case_deltas.add((*tables.upper_case_offsets.add(unit.into())).into())
        })
    }

    fn uni_to_bcs(self, units: &[u16], room: usize) -> Answer<u8> {
        let service = |src, dst| {
            // SAFETY: each size is that of its buffer.
            unsafe {
                wb_ifs_UniToBCS(Some(self.context), dst, src, size_of_val(units) as u32, room as u32, self.charset)
            }
        };
        let answer = self.call(units, room, false, service);
        let mut buffer = units.to_vec();
        let place = buffer.as_mut_ptr();
        let len = service(place, place.cast()) as u32 as usize;
        assert_eq!(bytemuck::cast_slice::<_, u8>(&buffer)[..len], answer.0, "UniToBCS in place: {units:X?}");
        answer
    }

    fn bcs_to_uni(self, bytes: &[u8]) -> Answer<u16> {
        self.call(bytes, bytes.len(), false, |src, dst| {
            // SAFETY: the size is the source's, and there is a unit for each of its bytes.
            unsafe { wb_ifs_BCSToUni(Some(self.context), dst, src, bytes.len() as u32, self.charset) }
        })
    }

    fn call<From: Element, To: Element>(
        self,
        source: &[From],
        room: usize,
        is_terminated: bool,
        service: impl FnOnce(*const From, *mut To) -> u64,
    ) -> Answer<To> {
        let (result, dest) = self.layout.call(source, room, service);
        let mut output = output_in(dest, result as u32 as usize / size_of::<To>() + usize::from(is_terminated));
        assert!(!is_terminated || output.pop() == Some(To::zeroed()), "no terminator after {output:X?}");
        (output, (result >> 32) as u32)
    }
}

type Recode = unsafe extern "C" fn(Option<&wb_ifs_context>, *mut u8, *const u8, u32, u32, u32) -> u64;
