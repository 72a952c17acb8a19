//! How the tutor feels: start, keys, idling and a long history, through a pseudo-terminal.
//!
//! `cargo bench --bench tutor`

#[path = "../common/mod.rs"]
mod common;
#[cfg(unix)]
#[path = "../../tests/common/mod.rs"]
mod driver;
#[cfg(unix)]
mod measures;

fn main() {
    if common::is_wanted() {
        #[cfg(unix)]
        measures::print();
        #[cfg(not(unix))]
        println!("This benchmark needs a Unix pseudo-terminal.");
    }
}
