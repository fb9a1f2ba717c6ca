"""The only code that reads pyoxigraph's errors, which have an English text and no code."""

import re

from ..skos.messages import Message, message

_POSITION = re.compile(r"^Parser error (at|between) line .*?\d: ")


def reason_of(error: SyntaxError) -> str:
    """The parser's own words, without the position that they begin with."""
    return _POSITION.sub("", error.msg)


def is_about_remote_context(reason: str) -> bool:
    return "remote context" in reason


def syntax_cause(reason: str) -> Message:
    """The parser's reason in an editor's words if it is a common one, and else as it is."""
    if any(f"'{quote}'" in reason for quote in "“”\u2018\u2019"):
        return message("curly_quotes_in_rdf", "curly quotes (“ ”) where straight ones are needed.")
    if "XML namespaces are required" in reason:
        return message(
            "xml_tag_without_namespace",
            "a tag has no namespace. Write markup in a text as &lt;i&gt;.",
        )
    if "Unexpected byte: \\x" in reason:
        return message(
            "json_stray_character",
            "a character outside the texts is not JSON, perhaps a no-break space.",
        )
    # Translators: the reason is in English. Say that it is the parser's.
    return message("rdf_syntax", "%(parser_reason)s.", parser_reason=reason.rstrip("."))
