//! Sets the name that programs record for the shared library. `cmake/platform.cmake` installs it under that name.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_apple = var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple");
    let options = match var("CARGO_CFG_TARGET_OS").unwrap_or_default().as_str() {
        _ if is_apple => concat!(
            "-install_name,@rpath/libwidebridge.0.dylib,-compatibility_version,0.1.0,-current_version,",
            env!("CARGO_PKG_VERSION")
        ),
        "android" => "-soname,libwidebridge.so",
        _ if var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "unix") => "-soname,libwidebridge.so.0",
        _ => return,
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{options}");
}
