"""What each diagnosis says: a few words for the header, the evidence, and the advice.

A field in braces is a function of cause_phrases.py, or else an attribute of the Evidence.
After a colon comes the count of digits to show, which is 3 otherwise.
"""

from typing import NamedTuple


class Words(NamedTuple):
    brief: str
    text: str
    advice: str


_DOMAIN = (
    "Look for a root, logarithm, power or division at the edge of its domain, and keep off it."
)
_KINKS = "Look for abs, max, min, a norm or a table look-up, and smooth it."
_NOISE = "Look for a jump, or for noise such as a loosely converged inner solver."
_DROP = "Drop each equality that follows from the others."
_DEPENDENT = "Look for constraints that repeat others, or whose gradients vanish or are huge."
_MISSING_LIMIT = "Add the limit or constraint that is missing, or check the objective's sign."
_RESCALE = "Change the units of {first} so that its values are near 1."
_RESTART = "Start from another point, nearer to one that is feasible."

# By kind and sign.
WORDS = {
    ("crossed", "limits"): Words(
        "crossed limits on {crossed.name}",
        "The lower limit {crossed.lower:7} of {crossed.name} is above its upper limit"
        " {crossed.upper:7}.{more_crossed}",
        "Look for swapped limits, or for two that were set in different places.",
    ),
    ("nan", "values"): Words(
        "{undefined.value} in {first}",
        "The value of {undefined.name} is {undefined.value}.{more_undefined}",
        _DOMAIN,
    ),
    ("nan", "objective"): Words(
        "the objective is not finite", "The objective is {undefined.value}.{nan_source}", _DOMAIN
    ),
    ("nan", "gradient"): Words(
        "the objective's gradient is not finite",
        "The objective or its gradient is not finite.{nan_source}",
        _DOMAIN,
    ),
    ("nan", "duals"): Words(
        "a derivative is not finite",
        "Some duals are not finite, so a derivative was NaN or infinite.{nan_source}",
        _DOMAIN,
    ),
    ("nan", "iterations"): Words(
        "NaN in the iterations", "The {run.merit_name} became NaN during the run.", _DOMAIN
    ),
    ("nan", "exit"): Words(
        "functions undefined",
        "Your functions could not be evaluated where the solver needed them.",
        _DOMAIN,
    ),
    ("storage", "storage"): Words(
        "{run.message}", "The solver's workspace was too small.", "{more_storage}"
    ),
    ("input", "basis file"): Words(
        "{run.message}",
        "The basis file is from a problem of another size.",
        "Start cold, or from a basis that was saved for this problem.",
    ),
    ("input", "input"): Words(
        "{run.message}",
        "The solver refused its input.",
        "Its messages before the exit name the argument or the line to correct.",
    ),
    ("input", "basis count"): Words(
        "{run.message}",
        "The basis has the wrong number of basic variables.",
        "Check the states that are passed for a warm start, or start cold.",
    ),
    ("input", "too large"): Words(
        "the problem is too large",
        "The problem is larger than this build of the solver takes.",
        "Use a build with no limit on the size, or make the problem smaller.",
    ),
    ("stopped", "died"): Words(
        "the process died",
        'The process died before the solver ended: "{run.last_words.text}".',
        "{after_death}",
    ),
    ("system", "system"): Words(
        "{run.message}",
        "The solver's basis routines reported an internal error.",
        "Check the matrix for indices out of range or given twice, and the work arrays' lengths.",
    ),
    ("stopped", "stopped"): Words(
        "{run.message}",
        "Your own code, or an interrupt, told the solver to stop.",
        "Look in your program's output for an exception, a time-out or a failed evaluation.",
    ),
    ("nonconvex", "indefinite"): Words(
        "the Hessian is indefinite",
        "The Hessian is not positive semidefinite, and this solver needs a convex problem.",
        "Check the Hessian's signs, or solve it as a nonlinear problem.",
    ),
    ("limit", "superbasics limit"): Words(
        "too few superbasics allowed",
        "The problem has more degrees of freedom than the solver was allowed to hold.",
        "{go_on}",
    ),
    ("limit", "too soon"): Words(
        "stopped by a limit", "A limit stopped it too soon to show a trend.", "{go_on}"
    ),
    ("limit", "no log"): Words(
        "stopped by a limit", "A limit stopped it. No iteration lines show how it went.", "{go_on}"
    ),
    ("conflict", "proof"): Words(
        "{names} cannot all hold",
        "No point meets all of these: {conflicting_limits}.",
        "Ease any one of them. Other conflicts may remain.",
    ),
    ("conflict", "limit"): Words(
        "{too_tight}", "{no_point} Most to blame: {blamed_limits}.", "{ease}{or_restart}"
    ),
    ("conflict", "no duals"): Words(
        "limits that conflict{at_first}", "{no_point}{why_no_blame}", "{find_blame}{or_restart}"
    ),
    ("start", "was feasible"): Words(
        "it lost a feasible point",
        "Iteration {trend.last_feasible} was feasible, so the limits need not conflict.",
        'Start again from that point, or from another one, with a smaller "Major step limit".',
    ),
    ("start", "never moved"): Words(
        "stuck at the starting point", "The solver gave up at its starting point.", _RESTART
    ),
    ("start", "no limit cures it"): Words(
        "infeasible from this start",
        "No point near this one is feasible, and no modest change of one limit would make it so.",
        _RESTART,
    ),
    ("derivative", "marked"): Words(
        "wrong derivative of {bad_derivative.row} by {bad_derivative.column}",
        "The derivative of {bad_derivative.row} with respect to {bad_derivative.column}"
        " {mismatch}.{wrong_point}",
        "Correct that derivative. If it is right, the function has a kink or noise there.",
    ),
    ("derivative", "exit"): Words(
        "wrong derivatives",
        "The solver stopped at its check of the derivatives.",
        "The print file names each wrong element on a line that ends with bad?.",
    ),
    ("derivative", "second derivatives"): Words(
        "{run.message}",
        "The second derivatives that you supply disagree with finite differences.",
        "Check the Hessian routine against differences of the gradient.",
    ),
    ("derivative", "constraints"): Words(
        "a derivative of {first} looks wrong",
        "A derivative of {first} looks wrong: the solver's quick check is off by"
        " {constraint_check.error} there, where 1e-07 is usual.{wrong_point}",
        "{verify}",
    ),
    ("derivative", "objective"): Words(
        "the objective's gradient looks wrong",
        "The objective's gradient looks wrong: the solver's quick check has {slopes}.{wrong_point}",
        "{verify}",
    ),
    ("derivative", "frozen"): Words(
        "a derivative looks wrong",
        "The steps have stayed near {trend.step:1}, so the functions do not change as their"
        " derivatives promise.{look_at}",
        "{verify}",
    ),
    ("redundant", "paired"): Words(
        "{first} repeats other rows",
        "{paired_duals.total} equalities in {names} repeat each other, or nearly: their duals reach"
        " {paired_duals.largest:2}, and no other row's is above {paired_duals.others:2}."
        "{wrong_point}",
        _DROP,
    ),
    ("redundant", "elastic"): Words(
        "equalities that repeat each other",
        "The point is all but feasible, yet the linearised constraints stayed inconsistent, as"
        " they do when equalities repeat each other.{look_at}",
        _DROP,
    ),
    ("redundant", "rounded"): Words(
        "equalities that all but repeat each other",
        "The equalities miss each other by a rounding error, as they do when one repeats the others"
        " with a rounded figure.{look_at}",
        _DROP,
    ),
    ("redundant", "huge duals"): Words(
        "dependent constraints",
        "The duals blew up to {largest_dual:2}, as they do when constraints repeat each other."
        "{look_at}",
        _DEPENDENT,
    ),
    ("redundant", "singular"): Words(
        "dependent constraints", "The basis was singular {run.singular_bases} times.", _DEPENDENT
    ),
    ("redundant", "exit"): Words(
        "dependent or badly scaled constraints",
        "The solver could not solve the linearised constraints{at_start}.",
        _DEPENDENT,
    ),
    ("scaling", "huge"): Words(
        "{first} is badly scaled",
        "The values of {first} reach {outlier.size:2}, and no other variable is above"
        " {outlier.others:2}. The solver measures its tolerances against the largest.",
        _RESCALE,
    ),
    ("scaling", "tiny"): Words(
        "{first} is badly scaled",
        "The values of {first} are below {outlier.size:1}, as small as the solver's tolerances,"
        " while every other group reaches {outlier.others:2}.",
        _RESCALE,
    ),
    ("scaling", "steep objective"): Words(
        "the objective is badly scaled",
        "The objective is {objective_size.value:2}, while no variable is above"
        " {objective_size.largest_x:2}.",
        "Divide the objective by a constant that brings it near 1.",
    ),
    ("scaling", "flat objective"): Words(
        "the objective is badly scaled",
        "The objective was as small as {objective_size.value:2} all along, so almost any feasible"
        " point passes for optimal.",
        "Multiply the objective by a constant that brings it near 1.",
    ),
    ("scaling", "irregular"): Words(
        "{run.message}",
        "The solver found the functions irregular or badly scaled.",
        "Look for jumps, kinks or noise in them, and choose units that bring values near 1.",
    ),
    ("tolerance", "too tight"): Words(
        "converged, but the tolerance is out of reach",
        "It converged as far as the arithmetic allows: {measures}.",
        "{set_options}",
    ),
    ("tolerance", "solved"): Words(
        "solved in effect",
        "It is all but converged: {measures}.",
        "If that is close enough, keep the point. {set_options}",
    ),
    ("tolerance", "objective vanished"): Words(
        "solved in effect: the objective is near 0",
        "The {run.merit_name} fell from {trend.merit.first} to {trend.merit.last:2}. If it is a"
        " norm, 0 is its least value and a kink, where the optimality tolerance cannot be met.",
        "Keep the point, or minimise the norm's square.",
    ),
    ("tolerance", "too loose"): Words(
        "a loose tolerance ended it early",
        "The solver took the point for converged, though {measures}.",
        "{set_options}",
    ),
    ("unbounded", "exit"): Words(
        "{nothing_stops}", "The objective improves without end.{unlimited}", _MISSING_LIMIT
    ),
    ("unbounded", "violation limit"): Words(
        "{nothing_stops}",
        'The steps broke the constraints by more than "Violation limit" allows.{unlimited}',
        _MISSING_LIMIT,
    ),
    ("unbounded", "called optimal"): Words(
        "{nothing_stops}",
        "The run ended optimal, yet the objective can still improve.{unlimited}",
        _MISSING_LIMIT,
    ),
    ("unbounded", "ran away"): Words(
        "{nothing_stops}",
        "The {run.merit_name} ran on to {trend.merit.last}.{unlimited}",
        _MISSING_LIMIT,
    ),
    ("unbounded", "subproblem"): Words(
        "{nothing_stops}", "One of its subproblems found no end.{unlimited}", _MISSING_LIMIT
    ),
    ("diverging", "trend"): Words(
        "diverging",
        "It is diverging: {courses}.",
        "Bound the variables, and choose units that bring them near 1. {set_options}",
    ),
    ("converging", "falling"): Words(
        "still converging", "It was still converging: {courses}.{pace}", "{go_on}"
    ),
    ("converging", "gaining"): Words(
        "slow, but still improving",
        "It was still moving: in its last quarter, the {run.merit_name} went from"
        " {trend.merit.before:4} to {trend.merit.last:4}.{pace}",
        "{go_on}",
    ),
    ("converging", "no trend"): Words(
        "no clear trend yet",
        "It was still taking steps, with no clear trend: {measures}.{pace}",
        "{go_on}",
    ),
    ("stalled", "kink"): Words(
        "stalled, as on a kink",
        "It is feasible and the {run.merit_name} has settled, yet optimality stays near"
        " {trend.optimality.last:1}, as it does where a function has a kink.",
        _KINKS,
    ),
    ("stalled", "near the optimum"): Words(
        "stalled near the optimum",
        "It is feasible and the {run.merit_name} has settled, with optimality at"
        " {trend.optimality.last:1}.",
        "The point may be good enough. If not, look for a kink or for noise in the functions.",
    ),
    ("stalled", "differences"): Words(
        "stalled, with derivatives from differences",
        "It is feasible and the {run.merit_name} has settled, yet optimality stays near"
        " {trend.optimality.last:1}. Every derivative came from finite differences.",
        "Supply the derivatives. If it stalls again, look for a kink.",
    ),
    ("stalled", "constraints"): Words(
        "noise or a jump in {first}",
        "The line search gave up, and in the solver's quick check {first} changed far more than"
        " its derivatives allow.",
        _NOISE,
    ),
    ("stalled", "objective"): Words(
        "noise or a kink in the objective",
        "The line search gave up, and the solver's quick check of the objective has {slopes}.",
        f"{_KINKS} {_NOISE}",
    ),
    ("stalled", "no step"): Words(
        "no step improves it",
        "The solver could get no further from a point where {measures}.",
        "{no_step}",
    ),
    ("stalled", "at the start"): Words(
        "stuck at the starting point",
        "The run never left its starting point, where {measures}.",
        "Try another start. {no_step}",
    ),
    ("stalled", "cycled"): Words(
        "a subproblem cycled",
        "Its subproblems took {run.iterations} iterations, far too many for its size.",
        _DEPENDENT,
    ),
}
