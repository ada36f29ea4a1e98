# A script that makes OUTPUT from the libwidebridge.a in the working directory, with the tools NM, LD, OBJCOPY and AR.
#
# Cargo's archive defines the symbols of Rust's runtime, which clash with those of any other Rust library, and
# names such as GetACP, which a port may define itself. The new archive holds one object that defines only what
# the shared library exports, and the names without our prefix weakly.

cmake_minimum_required(VERSION 3.21)

execute_process(COMMAND "${NM}" --dynamic --defined-only --format=posix libwidebridge.so
    OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE " [^\n]*\n" ";" exports "${symbols}")
list(REMOVE_ITEM exports "")
set(unprefixed ${exports})
list(FILTER unprefixed EXCLUDE REGEX "^wb_")

list(TRANSFORM exports PREPEND --undefined= OUTPUT_VARIABLE roots)
execute_process(COMMAND "${LD}" -r --gc-sections ${roots} libwidebridge.a -o widebridge.o COMMAND_ERROR_IS_FATAL ANY)

# A section group would let the linker swap one of our local symbols for another library's. The embedded bitcode
# is of no use to a C program, and ar fails on it if its own LLVM plug-in is older.
list(TRANSFORM exports PREPEND --keep-global-symbol= OUTPUT_VARIABLE keep)
list(TRANSFORM unprefixed PREPEND --weaken-symbol= OUTPUT_VARIABLE weaken)
execute_process(COMMAND "${OBJCOPY}" ${keep} ${weaken} --strip-unneeded
    --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd widebridge.o COMMAND_ERROR_IS_FATAL ANY)

file(REMOVE "${OUTPUT}")
execute_process(COMMAND "${AR}" rcsD "${OUTPUT}" widebridge.o COMMAND_ERROR_IS_FATAL ANY)
