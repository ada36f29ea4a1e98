# shellcheck shell=bash disable=SC2154
# FreeBSD, Android and MSVC, for which there is no linker here: cargo checks what CMake would build, and
# CMake configures.

# check_target TRIPLE COMPILER_TARGET FILE [OPTION...]: FILE is the shared library that the CMake package must name.
check_target() {
    cargo_check "$1" capi cli
    quietly cmake -S "$root" -B "$1" -DWIDEBRIDGE_CARGO_TARGET="$1" -DCMAKE_C_COMPILER=clang \
        -DCMAKE_C_COMPILER_TARGET="$2" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY "${@:4}"
    grep -qF "/$3\"" "$1/generated/widebridge-targets.cmake" || fail "$1: the CMake package does not name $3"
    ok "$1: cargo check passes, and CMake configures"
}

version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")
check_target x86_64-unknown-freebsd x86_64-unknown-freebsd "libwidebridge.so.$version" -DCMAKE_SYSTEM_NAME=FreeBSD
cargo_check x86_64-unknown-freebsd capi cli preload
# The version 1 tells CMake not to look for the NDK, as the NDK's own toolchain file does.
check_target aarch64-linux-android aarch64-linux-android24 libwidebridge.so \
    -DCMAKE_SYSTEM_NAME=Android -DCMAKE_SYSTEM_VERSION=1 -DCMAKE_SYSTEM_PROCESSOR=aarch64
llvm=$(llvm-config --bindir)
# Under this name, Clang takes MSVC's options.
ln -s "$llvm/clang" clang-cl
check_target x86_64-pc-windows-msvc x86_64-pc-windows-msvc widebridge.dll.lib -DCMAKE_SYSTEM_NAME=Windows \
    -DCMAKE_C_COMPILER="$scratch/clang-cl" -DCMAKE_RC_COMPILER="$llvm/llvm-rc" -DCMAKE_MT="$llvm/llvm-mt" \
    -DCMAKE_AR="$llvm/llvm-lib"

# Clang accepts GNU extensions in any mode, so the preprocessed headers are searched for them too. Its own <stddef.h>
# and <stdint.h> stand in for Microsoft's.
cl=(clang --driver-mode=cl --target=x86_64-pc-windows-msvc /nologo /W4 /WX /clang:-ffreestanding -U__clang__
    -Wgnu -Wlanguage-extension-token "/I$root/include" "/I$root/include/widebridge/compat")
for header in widebridge.h rtl/textcvt.h rtl/tencinfo.h rtl/textenc.h; do
    printf '#include <widebridge.h>\n#include <%s>\nWB_KEEP_PAGES(1252);\n' "$header" >client.c
    for language in /TC /TP; do
        "${cl[@]}" /Zs "$language" client.c
        "${cl[@]}" /E "$language" client.c | awk -v ours="$root/include" '/^#(line)? [0-9]/ { keep = index($0, ours) } keep' >expanded
        grep -q wb_version expanded || fail "$header: the preprocessor's output lacks our headers"
        if grep -E '__(attribute|asm|inline|typeof|extension)__|pragma (GCC|clang)' expanded; then
            fail "$header uses these GNU extensions under MSVC"
        fi
    done
done
ok "widebridge.h and the rtl headers are free of GNU extensions under MSVC"
