//! encoding_rs and ICU, replacing bad input as we do. Each call returns the length of its output.

use std::ffi::{CString, c_char, c_void};

use encoding_rs::{EncoderResult, Encoding};
use libloading::Library;

pub struct EncodingRs(&'static Encoding);

impl EncodingRs {
    pub fn new(label: &str) -> Self {
        Self(Encoding::for_label(label.as_bytes()).expect("a label of the Encoding Standard"))
    }

    pub fn decode(&self, bytes: &[u8], units: &mut [u16]) -> usize {
        self.0.new_decoder_without_bom_handling().decode_to_utf16(bytes, units, true).2
    }

    /// With `?` for what cannot be encoded, since its own replacement, a character reference, is slower.
    pub fn encode(&self, mut units: &[u16], bytes: &mut [u8]) -> usize {
        let (mut encoder, mut len) = (self.0.new_encoder(), 0);
        loop {
            let (result, read, written) = encoder.encode_from_utf16_without_replacement(units, &mut bytes[len..], true);
            let EncoderResult::Unmappable(_) = result else { return len + written };
            bytes[len + written] = b'?';
            (units, len) = (&units[read..], len + written + 1);
        }
    }
}

type Convert<From, To> = unsafe extern "C" fn(*mut c_void, *mut To, i32, *const From, i32, *mut i32) -> i32;

pub struct Icu {
    converter: *mut c_void,
    decode: Convert<u8, u16>,
    encode: Convert<u16, u8>,
    _library: Library,
}

impl Icu {
    pub fn new(label: &str) -> Self {
        type Open = unsafe extern "C" fn(*const c_char, *mut i32) -> *mut c_void;
        // SAFETY: ICU's initialisers are harmless, the types are those of `ucnv.h`, and the library is kept.
        unsafe {
            let find = |version| Some((Library::new(format!("libicuuc.so.{version}")).ok()?, version));
            let (library, version) = (50..100).rev().find_map(find).expect("the benchmarks need ICU (libicuuc)");
            let open: Open = *library.get(format!("ucnv_open_{version}")).unwrap();
            let converter = open(CString::new(label).unwrap().as_ptr(), &mut 0);
            assert!(!converter.is_null(), "ICU lacks {label}");
            let decode = *library.get(format!("ucnv_toUChars_{version}")).unwrap();
            let encode = *library.get(format!("ucnv_fromUChars_{version}")).unwrap();
            Self { converter, decode, encode, _library: library }
        }
    }

    pub fn decode(&self, bytes: &[u8], units: &mut [u16]) -> usize {
        self.call(self.decode, bytes, units)
    }

    pub fn encode(&self, units: &[u16], bytes: &mut [u8]) -> usize {
        self.call(self.encode, units, bytes)
    }

    fn call<From, To>(&self, convert: Convert<From, To>, from: &[From], to: &mut [To]) -> usize {
        // SAFETY: the converter is open, and both lengths are those of the slices.
        unsafe {
            convert(self.converter, to.as_mut_ptr(), to.len() as i32, from.as_ptr(), from.len() as i32, &mut 0) as usize
        }
    }
}
