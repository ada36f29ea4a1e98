//! The other faces, on the same Japanese text.

use std::ptr::{null, null_mut};

use criterion::Criterion;
use fastrand::Rng;
use widebridge::ffi::ifsmgr::{wb_ifs_BCSToUni, wb_ifs_close, wb_ifs_open};
use widebridge::ffi::rtl::{rtl_convertTextToUnicode, rtl_createTextToUnicodeConverter};
use widebridge::stream::{Converter, Encoding, Options};

use crate::group;
use crate::text::SAMPLES;
use crate::win32::{bench, encode_all};

const RTL_TEXTENCODING_MS_932: u16 = 60;

pub fn all(criterion: &mut Criterion) {
    let text = SAMPLES[2].text(50_000, &mut Rng::with_seed(1));
    let (source, size, len) = (text.bytes.as_ptr(), text.bytes.len(), text.utf16.len());
    let (mut units, mut utf8) = (vec![0; len], encode_all(65001, &text.utf16));
    let mut faces = group(criterion, "faces/932-japanese", len);

    let shift_jis = Encoding::from_code_page(932).expect("932 is built in");
    bench(&mut faces, "stream-to-utf8", utf8.len(), || {
        Converter::new(shift_jis, Encoding::UTF_8, Options::new()).convert(&text.bytes, &mut utf8, true).written
    });

    // SAFETY: the source has `size` bytes, which give the `len` units that there is room for.
    unsafe {
        let converter = rtl_createTextToUnicodeConverter(RTL_TEXTENCODING_MS_932);
        bench(&mut faces, "rtl", len, || {
            let (context, flags, mut info, mut read) = (null_mut(), 0, 0, 0);
            rtl_convertTextToUnicode(
                converter,
                context,
                source.cast(),
                size,
                units.as_mut_ptr(),
                len,
                flags,
                &mut info,
                &mut read,
            )
        });

        let guest = wb_ifs_open(null(), 932, 932);
        bench(&mut faces, "ifsmgr", 2 * len, || {
            wb_ifs_BCSToUni(guest.as_deref(), units.as_mut_ptr(), source, size as u32, 0) as usize
        });
        wb_ifs_close(guest);
    }
}
