"""Every solution is audited before it is shown. A failure is an AuditError, never a document."""

from tutor.problem.model import Problem
from tutor.solution.agreement import check_agreement
from tutor.solution.balance import check_balance
from tutor.solution.equalities import check_equalities
from tutor.solution.record import Record, Results


def audit(record: Record) -> None:
    """Checks each printed equality, and then the results."""
    check_equalities(record)
    if record.results is not None:
        audit_results(record.problem, record.results)
    if record.takedown is not None:
        from tutor.solution.takedown import check_takedown

        check_takedown(record.problem, record.takedown)


def audit_results(problem: Problem, results: Results) -> None:
    """Checks that the results are those of the stiffness solver, and that they balance the loads exactly."""
    check_agreement(problem, results)
    check_balance(problem, results)
