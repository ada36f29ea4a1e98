//! The fast path of the two conversions, for a page that has kernels.

use widebridge_tables::layout::{DoubleByteTables, SingleByteTables};

use super::Error;
use crate::buffer::{Dest, Element, Source};
use crate::codec::Classes;
use crate::kernel::{Progress, ShortTable, Unit};
use crate::registry::Page;
use crate::sys::{guard, spill_to_stack};

/// Turns the outcome of a conversion into the result of an export. The conversion can then end by jumping to its slow
/// path.
pub trait Reply {
    type Value;

    /// The result for an output of `len` elements, or `None` if that is too long to report.
    fn length(len: usize) -> Option<Self::Value>;

    /// Runs `body`, which may fail or panic.
    fn outcome_of(body: impl FnOnce() -> Result<usize, Error>) -> Self::Value;
}

/// One of the two conversions, from elements `S` to elements `D`. Its value holds the flags and any other options.
pub trait Conversion<S: Element, D: Element>: Copy + Default {
    /// Whichever of `S` and `D` is a code unit.
    type Unit: Unit;

    fn single_byte(tables: &SingleByteTables) -> &impl ShortTable<S, D, Unit = Self::Unit>;
    fn double_byte(tables: &DoubleByteTables) -> &impl ShortTable<S, D, Unit = Self::Unit>;
    fn utf8() -> &'static (impl ShortTable<S, D, Unit = Self::Unit> + 'static);

    /// The classes at which a kernel must stop, or `None` if the options need the slow path.
    fn kernel_stop(self, page: &Page) -> Option<Classes>;

    /// Called when a fast path has converted the whole source.
    fn finish(self) {}

    /// The slow path, for the text after the error-free prefix.
    fn convert_rest(self, page: &Page, source: Source<S>, dest: Dest<D>) -> Result<usize, Error>;

    /// The whole conversion, for any page.
    fn convert_any(self, id: u32, source: Source<S>, dest: Dest<D>) -> Result<usize, Error>;
}

/// Calls a kernel of `table`, and then the slow path if the kernel did not reach the end.
///
/// The options are passed as a function. For `C::default` that has no size, so it takes no register, and the tests
/// of the options compile away. A caller that has tried the routine for short strings sets `skip_short`.
#[inline(always)]
pub fn convert_in_page<R: Reply, C: Conversion<S, D>, S: Element, D: Element>(
    table: &impl ShortTable<S, D>,
    page: &Page,
    source: Source<S>,
    dest: Dest<D>,
    options: impl Fn() -> C + Copy,
    skip_short: bool,
) -> R::Value {
    let mut call = Call { page, source, dest: dest.alias(), options };
    let Some(stop) = options().kernel_stop(page) else { return call.resume::<R, C>(Progress::default()) };
    spill_to_stack(&mut call);
    // After a panic the slow path starts again. It calls the same kernel, and reports the failure.
    let prefix = guard(
        Progress::default(),
        #[inline(always)]
        || table.try_scalar_then_kernel(source, dest, stop, skip_short),
    );
    if prefix.read == call.source.len()
        && let Some(result) = R::length(prefix.written)
    {
        (call.options)().finish();
        return result;
    }
    call.resume::<R, C>(prefix)
}

/// What the slow path needs after the kernel has returned. It keeps the page, since its number may be reloaded.
struct Call<'a, S, D, F> {
    page: &'a Page,
    source: Source<'a, S>,
    dest: Dest<'a, D>,
    options: F,
}

impl<S: Element, D: Element, F> Call<'_, S, D, F> {
    #[cold]
    #[inline(never)]
    fn resume<R: Reply, C: Conversion<S, D>>(&mut self, prefix: Progress) -> R::Value
    where
        F: Fn() -> C,
    {
        R::outcome_of(|| {
            self.dest.advance(prefix.written);
            let rest = self.source.skip(prefix.read);
            Ok(prefix.written + (self.options)().convert_rest(self.page, rest, self.dest.reborrow())?)
        })
    }
}
