"""The warning about dates."""

import re
from collections.abc import Iterator

from .. import namespaces as ns
from ..dates import DATE_FORMS, is_date
from ..difference import Difference
from ..messages import message
from ..terms import is_literal, literal, parse_literal
from ..wording import named_property
from .findings import Fault, SchemeGraph

_DATED = {ns.DC + "date"} | {
    ns.DCT + name
    for name in ("date", "created", "modified", "issued", "dateAccepted", "dateSubmitted")
}
_TYPED = tuple(f"^^<{datatype}>" for datatype in DATE_FORMS)


def bad_dates(scheme: SchemeGraph) -> Iterator[Fault]:
    """A date has the form of its type, or of ISO 8601 without one, and is in the calendar."""
    for statement in scheme.graph:
        subject, predicate, term = statement
        if not (term.endswith(_TYPED) or (predicate in _DATED and is_literal(term))):
            continue
        text, language, datatype = parse_literal(term)
        if (datatype and datatype not in DATE_FORMS) or is_date(text, datatype):
            continue
        mended = _mended(text, language, datatype)
        example = DATE_FORMS[datatype or ns.XSD + "date"][1]
        owner = scheme.owner(subject)
        if datatype:
            expected = message("a_typed_date", "an %(datatype)s", datatype=ns.prefixed(datatype))
        else:
            expected = message("a_date", "a date")
        yield Fault(
            owner,
            message(
                "bad_date",
                '%(resource)s has "%(text)s" as %(property)s, which programs cannot read as '
                "%(expected)s. Write a real date in the form %(example)s.",
                resource=scheme.quoted(owner),
                text=text,
                property=named_property(predicate),
                expected=expected,
                example=example,
            ),
            [statement],
            Difference.of([statement], [(subject, predicate, mended)]) if mended else None,
        )


def _mended(text: str, language: str, datatype: str) -> str | None:
    """The date with its missing zeros and `T`, typed to fit, or `None` if that is no date."""
    padded = re.sub(
        r"^([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?![0-9])",
        lambda found: f"{found[1]}-{found[2]:0>2}-{found[3]:0>2}",
        text.strip(),
    )
    padded = re.sub(r" (?=[0-9]{2}:)", "T", padded, count=1)
    for each in (datatype, *DATE_FORMS) if datatype else ("",):
        if is_date(padded, each):
            return literal(padded, language, each)
    return None
