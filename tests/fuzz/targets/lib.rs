//! What must hold of any text, in any format.

use pivot_tutor::Problem;

/// A longer text could take long to solve without being at fault.
const SOLVED_UP_TO: usize = 600;

pub fn read_and_solve(name: &str, text: &str) {
    match Problem::read_all(name, text) {
        Err(error) => {
            let message = error.to_string();
            assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
        }
        Ok(problems) if text.len() <= SOLVED_UP_TO => {
            for error in problems.iter().filter_map(|problem| problem.solve().err()) {
                assert!(!error.to_string().contains("failed its check"), "{error}");
            }
        }
        Ok(_) => {}
    }
}
