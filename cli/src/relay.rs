//! Carries converted text to the output.

use std::io::{self, Read};
use std::sync::mpsc::channel;
use std::thread;

use anyhow::Result;

use crate::input::PIECE;
use crate::output::Output;

/// One is being filled, one is being written, and the others absorb the difference in pace.
const BUFFERS: usize = 8;

/// Writes all that `reader` gives, in order. The outer error is the output's and the inner one the reader's.
pub fn relay(reader: &mut impl Read, output: &Output) -> Result<io::Result<()>> {
    // Writing a file takes about as long as converting its text. Elsewhere a thread would only add waiting.
    if output.is_file() {
        return relay_in_parallel(reader, output);
    }
    let mut buffer = vec![0; 2 * PIECE];
    loop {
        match reader.read(&mut buffer) {
            Ok(len @ 1..) => output.write(&buffer[..len])?,
            ending => return Ok(ending.map(drop)),
        }
    }
}

fn relay_in_parallel(reader: &mut impl Read, output: &Output) -> Result<io::Result<()>> {
    let (send_full, full) = channel::<(Vec<u8>, usize)>();
    let (send_empty, empty) = channel();
    thread::scope(|scope| {
        // Either side ends the other by dropping its ends of the channels.
        let writer = thread::Builder::new().spawn_scoped(scope, move || {
            full.into_iter().try_for_each(|(buffer, len)| {
                output.write(&buffer[..len])?;
                let _unneeded_at_the_end = send_empty.send(buffer);
                Ok(())
            })
        })?;
        let mut ending = Ok(());
        for mut buffer in (0..BUFFERS).map(|_| vec![0; 2 * PIECE]).chain(empty) {
            let len = reader.read(&mut buffer).unwrap_or_else(|error| {
                ending = Err(error);
                0
            });
            if len == 0 || send_full.send((buffer, len)).is_err() {
                break;
            }
        }
        drop(send_full);
        writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map(|()| ending)
    })
}
