//! Copies with a second thread, since writing a file takes about as long as converting its text.

use std::io::{self, Read};
use std::sync::mpsc::channel;
use std::thread;

use anyhow::Result;

use crate::input::PIECE;
use crate::output::Output;

/// One is being filled, one is being written, and the others absorb the difference in pace.
const BUFFERS: usize = 4;

/// Writes all that `reader` gives, in order. The outer error is the output's and the inner one the reader's.
pub fn relay(reader: &mut impl Read, output: &Output) -> Result<io::Result<()>> {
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
