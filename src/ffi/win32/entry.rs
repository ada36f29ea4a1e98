//! How a call of either conversion reaches its kernel.
//!
//! A short call takes a few nanoseconds, so saving or moving registers would be a large part of its cost. The path of a
//! call without options is therefore split into small functions. Each has at most six arguments, and ends by jumping
//! to the next with the buffers still in their registers:
//!
//! 1. [`convert`], inlined into the export, finds the page, and branches on its kind and on the length.
//!    For a negative length, [`Terminated`] first measures the string.
//! 2. [`Short`] checks the arguments and converts a short string, with no stack frame if it can. Without an output
//!    buffer, [`count`] takes its place.
//! 3. [`long`] takes whatever those decline.
//!
//! The first two steps have no code that can panic, and so no guard. `.ci/checks/limits` checks that.

use std::ffi::c_int;
use std::hint::assert_unchecked;
use std::marker::PhantomData;

use super::last_error::LastError;
use crate::buffer::{Dest, Either, Element, Source};
use crate::codec::Codec;
use crate::kernel::{Scalar, ShortRoutines, ShortTable, Versions, multiversion, nul_terminated};
use crate::registry::{self, Page};
use crate::sys::{cold_path, guard, require};
use crate::win32::Error;
use crate::win32::entry::{Conversion, Reply, convert_in_page};

/// A call without options.
///
/// # Safety
/// `src` is null or readable for its length, or up to a terminator if that is negative. `dst` is null or meets the
/// contract of [`Dest::from_raw`].
#[inline(always)]
pub unsafe fn convert<C: Conversion<S, D>, S: Element, D: Element>(
    id: u32,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the callees have the same contract, and the CPU supports the active version.
    unsafe {
        if src_len > 0 {
            return convert_measured::<C, S, D>(id, src, src_len, dst, dst_len);
        }
        cold_path();
        Terminated::<C, S, D>::VERSIONS.active().unwrap_or(general::<C, S, D>)(id, 0, src, src_len, dst, dst_len)
    }
}

/// # Safety
/// As for [`convert`], and `src_len` is positive.
#[inline(always)]
unsafe fn convert_measured<C: Conversion<S, D>, S: Element, D: Element>(
    id: u32,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the callees have the same contract.
    unsafe {
        let Some(page) = registry::fast_path_page(id) else {
            return general::<C, S, D>(id, 0, src, src_len, dst, dst_len);
        };
        macro_rules! by_length {
            ($table:expr) => {
                match $table {
                    table if require(dst_len > 0).is_none() => {
                        count::<_, C, S, D>(table, page, src, src_len, dst, dst_len)
                    }
                    table if table.is_tiny(src_len as usize) => {
                        Short::<_, C, S, D, true>::jump(table, page, src, src_len, dst, dst_len)
                    }
                    table => Short::<_, C, S, D, false>::jump(table, page, src, src_len, dst, dst_len),
                }
            };
        }
        match page.encoding {
            Codec::SingleByte(tables) => by_length!(C::single_byte(tables)),
            Codec::DoubleByte(tables) => by_length!(C::double_byte(tables)),
            Codec::Utf8 => by_length!(C::utf8()),
            _ => general::<C, S, D>(page.id, 0, src, src_len, dst, dst_len),
        }
    }
}

/// The conversion `C` of a short string with the table `T`. Tiny strings have a function of their own, which needs
/// fewer registers.
struct Short<T, C, S, D, const IS_TINY: bool>(PhantomData<(T, C, S, D)>);

impl<T, C, S, D, const IS_TINY: bool> Short<T, C, S, D, IS_TINY>
where
    T: ShortTable<S, D, Unit = C::Unit>,
    C: Conversion<S, D>,
    S: Element,
    D: Element,
{
    multiversion! {
        const VERSIONS = Self::convert,
        (table: &T, page: &Page, src: *const S, src_len: c_int, dst: *mut D, dst_len: c_int) -> c_int
    }

    /// # Safety
    /// As for [`long`], and `dst_len` is positive. `IS_TINY` says whether the source is tiny.
    #[inline(always)]
    unsafe fn jump(table: &T, page: &Page, src: *const S, src_len: c_int, dst: *mut D, dst_len: c_int) -> c_int {
        // SAFETY: the callees have the same contract, and the CPU supports the active version.
        unsafe {
            let Some(version) = Self::VERSIONS.active() else {
                cold_path();
                return long::<T, C, S, D>(table, page, src, src_len, dst, dst_len);
            };
            version(table, page, src, src_len, dst, dst_len)
        }
    }

    /// # Safety
    /// As for [`Self::jump`].
    #[inline(always)]
    unsafe fn convert(
        level: impl ShortRoutines<C::Unit>,
        table: &T,
        page: &Page,
        src: *const S,
        src_len: c_int,
        dst: *mut D,
        dst_len: c_int,
    ) -> c_int {
        // SAFETY: the caller guarantees the length and the buffers that are not null. The callee has the same
        // contract.
        unsafe {
            assert_unchecked(src_len > 0 && dst_len > 0 && IS_TINY == table.is_tiny(src_len as usize));
            if require(!src.is_null()).is_some()
                && require(!dst.is_null()).is_some()
                && let Some(stop) = C::default().kernel_stop(page)
                && let Either::Memory(dest) = Dest::from_raw(dst, dst_len as usize).specialize()
                && let Some(len) = table.convert_short(level, Source::from_raw(src, src_len as usize), dest, stop)
            {
                return len as c_int;
            }
            long::<T, C, S, D>(table, page, src, src_len, dst, dst_len)
        }
    }
}

/// Counts a string of a few characters in scalar code.
///
/// # Safety
/// As for [`long`].
#[inline(never)]
unsafe extern "C" fn count<T: ShortTable<S, D>, C: Conversion<S, D>, S: Element, D: Element>(
    table: &T,
    page: &Page,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the source is readable unless it is null, and the callee has the same contract.
    unsafe {
        if dst_len == 0
            && !src.is_null()
            && let (Some(stop), Either::Counter(dest)) = (C::default().kernel_stop(page), Dest::counting().specialize())
            && let Some(len) = table.convert_short(Scalar, Source::from_raw(src, src_len as u32 as usize), dest, stop)
        {
            return len as c_int;
        }
        long::<T, C, S, D>(table, page, src, src_len, dst, dst_len)
    }
}

/// # Safety
/// As for [`convert_measured`], and `table` is that of `page`.
#[inline(never)]
unsafe extern "C" fn long<T: ShortTable<S, D>, C: Conversion<S, D>, S: Element, D: Element>(
    table: &T,
    page: &Page,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the caller guarantees the buffers.
    match unsafe { buffers(src, src_len as u32 as usize, dst, dst_len) } {
        Some((source, dest)) => convert_in_page::<LastError, C, S, D>(table, page, source, dest, C::default, true),
        None => LastError::failure(Error::InvalidParameter),
    }
}

/// A call without options whose length is not positive. The unused argument keeps the others in their registers.
struct Terminated<C, S, D>(PhantomData<(C, S, D)>);

impl<C: Conversion<S, D>, S: Element, D: Element> Terminated<C, S, D> {
    multiversion! {
        const VERSIONS = Self::convert,
        (id: u32, unused: u32, src: *const S, src_len: c_int, dst: *mut D, dst_len: c_int) -> c_int
    }

    /// # Safety
    /// As for [`convert`].
    #[inline(always)]
    unsafe fn convert(
        level: impl ShortRoutines<C::Unit>,
        id: u32,
        _: u32,
        src: *const S,
        src_len: c_int,
        dst: *mut D,
        dst_len: c_int,
    ) -> c_int {
        // SAFETY: the callees have the same contract. The source is read only if all arguments are valid.
        unsafe {
            if require(src_len != 0).and_then(|()| buffers(src, 0, dst, dst_len)).is_none() {
                return LastError::failure(Error::InvalidParameter);
            }
            match c_int::try_from(level.find_nul(src) + 1) {
                Ok(len @ 1..) => convert_measured::<C, S, D>(id, src, len, dst, dst_len),
                _ => general::<C, S, D>(id, 0, src, -1, dst, dst_len),
            }
        }
    }
}

/// Takes any call without options.
///
/// # Safety
/// As for [`convert`].
#[cold]
#[inline(never)]
unsafe extern "C" fn general<C: Conversion<S, D>, S: Element, D: Element>(
    id: u32,
    _: u32,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> c_int {
    // SAFETY: the callee has the same contract.
    match unsafe { measured_buffers(src, src_len, dst, dst_len) } {
        Ok((source, dest)) => without_kernels(id, source, dest, C::default),
        Err(error) => LastError::failure(error),
    }
}

/// A call with options. They are passed as a function that borrows them, because copying them in each callee would
/// stall on the stores that made them.
///
/// # Safety
/// As for [`convert`].
#[inline(always)]
pub unsafe fn convert_with<C: Conversion<S, D>, S: Element, D: Element>(
    id: u32,
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
    options: impl Fn() -> C + Copy,
) -> c_int {
    // SAFETY: the callee has the same contract.
    let (source, dest) = match unsafe { measured_buffers(src, src_len, dst, dst_len) } {
        Ok(buffers) => buffers,
        Err(error) => return LastError::failure(error),
    };
    let Some(page) = registry::fast_path_page(id) else { return without_kernels(id, source, dest, options) };
    match page.encoding {
        Codec::SingleByte(tables) => {
            convert_in_page::<LastError, C, S, D>(C::single_byte(tables), page, source, dest, options, false)
        }
        Codec::DoubleByte(tables) => {
            convert_in_page::<LastError, C, S, D>(C::double_byte(tables), page, source, dest, options, false)
        }
        Codec::Utf8 => convert_in_page::<LastError, C, S, D>(C::utf8(), page, source, dest, options, false),
        _ => without_kernels(id, source, dest, options),
    }
}

#[inline(always)]
fn without_kernels<C: Conversion<S, D>, S: Element, D: Element>(
    id: u32,
    source: Source<S>,
    dest: Dest<D>,
    options: impl Fn() -> C,
) -> c_int {
    cold_path();
    LastError::outcome_of(|| options().convert_any(id, source, dest))
}

/// Like [`buffers`], for any `src_len`.
///
/// # Safety
/// As for [`convert`].
#[inline(always)]
unsafe fn measured_buffers<'a, S: Element, D: Element>(
    src: *const S,
    src_len: c_int,
    dst: *mut D,
    dst_len: c_int,
) -> Result<(Source<'a, S>, Dest<'a, D>), Error> {
    // SAFETY: the caller guarantees both ranges. The source is read only if all arguments are valid.
    unsafe {
        let (source, dest) = buffers(src, src_len.max(0) as usize, dst, dst_len).ok_or(Error::InvalidParameter)?;
        match src_len {
            1.. => Ok((source, dest)),
            0 => Err(Error::InvalidParameter),
            _ => guard(Err(Error::Internal), || Ok((nul_terminated(src), dest))),
        }
    }
}

/// Checks the four arguments that describe the buffers, and returns `None` if one is invalid.
///
/// # Safety
/// `src` is null or readable for `src_len` elements. `dst` is null or meets the contract of [`Dest::from_raw`].
#[inline(always)]
unsafe fn buffers<'a, S: Element, D: Element>(
    src: *const S,
    src_len: usize,
    dst: *mut D,
    dst_len: c_int,
) -> Option<(Source<'a, S>, Dest<'a, D>)> {
    require(!src.is_null())?;
    // SAFETY: the source is not null, so the caller guarantees that it is readable.
    let source = unsafe { Source::from_raw(src, src_len) };
    if dst_len <= 0 {
        cold_path();
        return require(dst_len == 0).map(|()| (source, Dest::counting()));
    }
    require(!dst.is_null())?;
    require(dst.addr() != src.addr())?;
    // SAFETY: the destination is not null, so the caller guarantees that it is writable.
    Some((source, unsafe { Dest::from_raw(dst, dst_len as u32 as usize) }))
}
