"""The text of an `rdf:parseType="Literal"` element, as Exclusive XML Canonicalization writes it.

pyoxigraph copies all of the document's namespaces into it, and so can repeat `xmlns`.
"""

from collections.abc import Mapping
from xml.sax.saxutils import escape

_IN_TEXT = {"\r": "&#xD;"}
_IN_ATTRIBUTE = {"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", **_IN_TEXT}
_ATTRIBUTE_ESCAPES = str.maketrans(_IN_ATTRIBUTE)
_XML = "http://www.w3.org/XML/1998/namespace"

Namespaces = Mapping[str, str]
"""Namespaces by their prefixes. The default one has the empty prefix."""


def declared_by(attributes: Mapping[str, str]) -> Namespaces:
    return {key[6:]: value for key, value in attributes.items() if _is_declaration(key)}


class XmlLiteral:
    """Writes the elements of one literal. Each namespace is declared where it is first used."""

    def __init__(self) -> None:
        self._declared: list[Namespaces] = [{"": "", "xml": _XML}]

    @property
    def has_open_element(self) -> bool:
        return len(self._declared) > 1

    def start(self, name: str, attributes: Mapping[str, str], in_scope: Namespaces) -> str:
        keys = [key for key in attributes if not _is_declaration(key)]
        used = {_prefix(name), *filter(None, map(_prefix, keys))} & in_scope.keys()
        known = self._declared[-1]
        new = {x: in_scope[x] for x in sorted(used) if known.get(x) != in_scope[x]}
        self._declared.append({**known, **new})

        def place(key: str) -> tuple[str, str]:
            prefix, _, local = key.rpartition(":")
            return prefix and self._declared[-1].get(prefix, prefix), local

        pairs = [(f"xmlns:{prefix}".rstrip(":"), uri) for prefix, uri in new.items()]
        pairs += [(key, attributes[key]) for key in sorted(keys, key=place)]
        given = "".join(f' {key}="{value.translate(_ATTRIBUTE_ESCAPES)}"' for key, value in pairs)
        return f"<{name}{given}>"

    def end(self, name: str) -> str:
        self._declared.pop()
        return f"</{name}>"

    def text(self, text: str) -> str:
        return escape(text, _IN_TEXT)


def _is_declaration(key: str) -> bool:
    return key.partition(":")[0] == "xmlns"


def _prefix(name: str) -> str:
    return name.rpartition(":")[0]
