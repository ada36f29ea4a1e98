# shellcheck shell=bash disable=SC2154
# x86-64 Linux with musl, shared and static. The programs run natively, on the loader of Debian's package musl.

# cargo-zigbuild translates the linker options that Rust passes. Unoptimised, Zig links its sanitizer's runtime, which
# needs a newer musl than Debian 12 has. Optimised, it defines NDEBUG, which would turn the programs' assertions off.
zig=$(zig_tools)
compiler=$(write_compiler musl env PATH="$zig/bin:$PATH" cargo-zigbuild zig cc -- -target x86_64-linux-musl \
    -fno-sanitize=undefined -UNDEBUG)
# Zig links musl statically unless it is told otherwise or given a shared library, and its unwinder only on request.
cross_build musl x86_64-unknown-linux-musl -DCMAKE_C_COMPILER="$compiler" -DCMAKE_C_STANDARD_LIBRARIES=-lunwind \
    -DCMAKE_LINKER=ld -DCMAKE_LINK_DEPENDS_USE_LINKER=OFF
run_ctest musl
[[ $(readelf --program-headers musl/examples-c/stream) == *ld-musl* ]] || fail "the examples are not musl's"
ok "musl: the examples, shared and static"
check_archive musl/lib/libwidebridge.a

"$compiler" "${promises[@]}" musl/lib/libwidebridge.a -lunwind -o musl/promises
check_set_user_id musl/promises

"$compiler" "${digest[@]}" musl/lib/libwidebridge.a -lunwind -o musl/digest_static
check_digests "musl, static" musl/digest_static
"$compiler" "${digest[@]}" -Lmusl/lib -lwidebridge -o musl/digest
check_digests "musl, shared" env LD_LIBRARY_PATH=musl/lib musl/digest
