# shellcheck shell=bash disable=SC2154
# macOS on both CPUs. Everything is linked with Clang and LLD, and inspected; nothing can be run here.

# Zig has the system's headers and a stub of its C library, but its linker ignores Rust's list of exports.
zig_libc=$("$(zig_tools)/bin/python" -c 'import ziglang; print(ziglang.__path__[0])')/lib/libc
sdk=$target/cross/macos-sdk
mkdir -p "$sdk/usr/lib"
ln -sfn "$zig_libc/include/any-darwin-any" "$sdk/usr/include"
# The stub names a variant of arm64 that LLD 14 does not know.
sed 's/arm64e\.x1-/arm64-/g' "$zig_libc/darwin/libSystem.tbd" >"$sdk/usr/lib/libSystem.tbd"
for name in c m iconv; do ln -sf libSystem.tbd "$sdk/usr/lib/lib$name.tbd"; done
export SDKROOT=$sdk

llvm=$(llvm-config --bindir)
# CMake asks this program for the version of macOS, and without an answer assumes one that has no rpath.
mkdir host
printf '#!/bin/sh\necho 13.0\n' >host/sw_vers
chmod +x host/sw_vers
PATH=$scratch/host:$PATH

for cpu in aarch64 x86_64; do
    compiler=$(write_compiler "macos-$cpu" clang --target="$cpu-apple-macos11" -fuse-ld=lld -Qunused-arguments)
    toolchain=(-DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_SYSTEM_VERSION=22.0 -DCMAKE_SYSTEM_PROCESSOR="$cpu"
        -DCMAKE_C_COMPILER="$compiler" -DCMAKE_AR="$llvm/llvm-ar" -DCMAKE_RANLIB="$llvm/llvm-ranlib")
    cross_build "macos-$cpu" "$cpu-apple-darwin" "${toolchain[@]}"
    library=macos-$cpu/prefix/lib/libwidebridge.dylib

    [[ $("$llvm/llvm-otool" -D "$library" | tail -1) == @rpath/libwidebridge.0.dylib ]] || fail "$cpu: wrong install name"
    [[ -f ${library%.dylib}.0.dylib ]] || fail "$cpu: no file has the install name"
    # Only x86 has the entry points for PE loaders.
    [[ $cpu == x86_64 ]] && absent='^$' || absent=^wb_pe_
    "$llvm/llvm-nm" --extern-only --defined-only --format=just-symbols "$library" | sed 's/^_//' | LC_ALL=C sort |
        diff <(grep -v "$absent" "$root/capi/exports.txt") - || fail "$cpu: the exports (>) differ from the list (<)"
    "$llvm/llvm-nm" --undefined-only "$library" >imports
    for name in _issetugid ___error; do grep -qw "$name" imports || fail "$cpu: the library does not call $name"; done

    build_c_consumer "macos-$cpu" "${toolchain[@]}"
    "$llvm/llvm-otool" -L "macos-$cpu/consumer/c_shared" >needed
    grep -qF @rpath/libwidebridge.0.dylib needed || fail "$cpu: the client lacks the install name"
    "$llvm/llvm-otool" -L "macos-$cpu/consumer/c_static" >needed
    if grep libwidebridge needed; then fail "$cpu: the static client is not static"; fi
    ok "macOS on $cpu: the library, the archive, the examples and a client link, with the install name and the exports"
done

cargo_check aarch64-apple-darwin capi cli
ok "macOS: cargo check passes for the command"
