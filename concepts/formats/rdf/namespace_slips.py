"""Wrong namespaces as slips in a file: where they are, what to say of them, and the mended file."""

import re
from collections.abc import Iterable, Mapping

from pyoxigraph import RdfFormat

from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.messages import Message, message
from ...skos.wrong_namespaces import wrong_namespaces_of
from ..turtle_repair.slips import Slip
from .read import read_rdf
from .stream import detect_syntax
from .write.turtle import write_turtle


def hides_concepts(graph: Graph, right: Graph) -> bool:
    """Whether a file loses concepts, or all of SKOS, by its wrong namespaces."""

    def uses_skos(each: Graph) -> bool:
        return bool(each.concepts) or any(p.startswith(ns.SKOS) for p in each.predicates)

    return len(right.concepts) > len(graph.concepts) or uses_skos(right) != uses_skos(graph)


def slips_of(wrong: Mapping[str, str], text: str) -> list[Slip]:
    slips = [
        Slip(
            text.count("\n", 0, found.start()) + 1 if (found := _in_text(x).search(text)) else 1,
            _cause(x, meant),
            message("mend_namespace", "Wrote <%(meant)s>.", meant=meant),
        )
        for x, meant in wrong.items()
    ]
    return sorted(slips, key=lambda slip: slip.line)


def warning_of(slip: Slip) -> Message:
    return message(
        "namespace_not_mended",
        "Warning: line %(line)s: %(cause)s Its terms are kept as written, but are not understood. "
        "Import with --repair to mend this.",
        line=str(slip.line),
        cause=slip.cause,
    )


def remarks_on_data(predicates: Iterable[str]) -> list[Message]:
    """Warnings for a file that is checked against the bindings, and not imported."""
    return [
        message(
            "namespace_not_checked",
            "Warning: %(cause)s Its properties were not understood.",
            cause=_cause(written, meant),
        )
        for written, meant in wrong_namespaces_of(predicates).items()
    ]


def mended_turtle(text: str, file: str, base: str, wrong: Mapping[str, str], right: Graph) -> str:
    """The user's own Turtle with the right namespaces, or else `right` written anew.

    Replacing them in the text is not safe by itself: a note may quote one.
    """
    if detect_syntax(text, file) == RdfFormat.TURTLE:
        for written, meant in wrong.items():
            text = _in_text(written).sub(meant, text)
        if read_rdf(text.encode(), file, base).graph.statements == right.statements:
            return text
    return write_turtle(right, next(iter(right.schemes), "")).decode()


def _in_text(namespace: str) -> re.Pattern[str]:
    return re.compile(re.escape(namespace) + r"(?![#/.-])")


def _cause(written: str, meant: str) -> Message:
    name = {
        ns.SKOSXL: "SKOS-XL",
        ns.DC: "Dublin Core",
        ns.DCT: "Dublin Core",
        ns.XSD: "XML Schema",
    }.get(meant, ns.PREFIX_OF[meant].upper())
    data = {"name": name, "written": written, "meant": meant}
    if written.startswith("https:"):
        return message(
            "slip_namespace_https",
            "the %(name)s namespace is written with https://, as <%(written)s>. "
            "It must be <%(meant)s>, with http://.",
            **data,
        )
    if written + meant[-1] == meant:
        return message(
            "slip_namespace_end",
            "the %(name)s namespace <%(written)s> lacks its last character. "
            "It must be <%(meant)s>.",
            **data,
        )
    return message(
        "slip_namespace",
        "<%(written)s> is not the %(name)s namespace, which is <%(meant)s>.",
        **data,
    )
