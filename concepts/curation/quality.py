"""What the Quality page asks for: a repair or a switch, and then a new check."""

from typing import Literal

from ..models import Change, Scheme
from . import checking
from .actions import Author, action, editors
from .stored_findings import count_findings_unless_busy

Step = Literal["check", "repair_errors", "repair_rule", "repair_finding", "switch_on", "switch_off"]


@action(editors)
def improve_quality(
    scheme: Scheme, author: Author, step: Step, rule: str = "", finding: str = ""
) -> Change | None:
    """Take the step, and store the findings that are left. `finding` is a finding's key."""
    change = None
    if step == "repair_errors":
        change, _mended = checking.repair_errors(scheme, author)
    elif step == "repair_rule":
        change, _mended = checking.repair_rule(scheme, checking.rule_named(rule), author)
    elif step == "repair_finding":
        change = checking.repair_finding(scheme, checking.rule_named(rule), finding, author)
    elif step != "check":
        is_on = step == "switch_on"
        change = checking.switch_warning(scheme, checking.rule_named(rule), is_on, author)
    count_findings_unless_busy([scheme])
    return change
