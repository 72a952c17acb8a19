//! The proof of each ending, checked on the user's own rows with no tableau in sight.

use super::dual::{dual_relation, multiplier_sign};
use super::{Program, Sense};
use crate::number::Rational;

impl Program {
    /// A feasible point and a feasible dual point with the same objective are both optimal.
    pub fn proves_optimal(&self, point: &[Rational], duals: &[Rational]) -> bool {
        self.is_feasible(point)
            && self.bound(self.sense, &self.costs, duals) == Some(self.slope_along(point))
    }

    /// A feasible point, and a direction from it that breaks no row and improves the objective.
    pub fn proves_unbounded(&self, point: &[Rational], ray: &[Rational]) -> bool {
        self.is_feasible(point)
            && self.never_leaves_along(ray)
            && self.slope_along(ray).negated_if(self.maximizes()).is_negative()
    }

    pub fn never_leaves_along(&self, ray: &[Rational]) -> bool {
        self.signs_allow(ray)
            && self
                .constraints
                .iter()
                .all(|row| row.relation.holds(&row.left_side(ray), &Rational::ZERO))
    }

    /// Farkas: the rows combine to show that zero is at least some positive number.
    pub fn proves_infeasible(&self, multipliers: &[Rational]) -> bool {
        let zeros = vec![Rational::ZERO; self.variables.len()];
        self.bound(Sense::Minimize, &zeros, multipliers).is_some_and(|bound| bound.is_positive())
    }

    /// The bound that these multipliers put on that objective, if they are dual feasible for it.
    fn bound(
        &self,
        sense: Sense,
        costs: &[Rational],
        multipliers: &[Rational],
    ) -> Option<Rational> {
        let (left, right) = self.combine(multipliers);
        let signs_fit = (self.constraints.iter().zip(multipliers))
            .all(|(row, y)| multiplier_sign(sense, row.relation).allows(y));
        let rows_hold = (self.variables.iter().zip(left.iter().zip(costs)))
            .all(|(variable, (sum, cost))| dual_relation(sense, variable.sign).holds(sum, cost));
        (signs_fit && rows_hold).then_some(right)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{numbers, program};

    #[test]
    fn an_optimum_needs_feasibility_on_both_sides_and_no_gap() {
        let program = program("max 1 2; -1 4 <= 4; 1 -1 <= 3");
        assert!(program.proves_optimal(&numbers("16/3 7/3"), &numbers("1 2")));
        assert!(!program.proves_optimal(&numbers("3 0"), &numbers("1 2")));
        assert!(!program.proves_optimal(&numbers("10 0"), &numbers("1 2")));
        assert!(!program.proves_optimal(&numbers("16/3 7/3"), &numbers("5/2 0")));
    }

    #[test]
    fn a_ray_must_stay_feasible_and_improve() {
        let program = program("max 2 -1; 1 -1 <= 2");
        assert!(program.proves_unbounded(&numbers("2 0"), &numbers("1 1")));
        assert!(!program.proves_unbounded(&numbers("2 0"), &numbers("1 0")));
        assert!(!program.proves_unbounded(&numbers("2 0"), &numbers("0 1")));
    }

    #[test]
    fn farkas_multipliers_must_have_the_signs_of_their_rows() {
        let program = program("max 1; 1 >= 2; 1 <= 1");
        assert!(program.proves_infeasible(&numbers("1 -1")));
        assert!(!program.proves_infeasible(&numbers("-1 1")));
        assert!(!program.proves_infeasible(&numbers("1 0")));
    }
}
