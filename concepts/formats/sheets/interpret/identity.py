"""Gives each entry a URI: its own, that of its concept in the scheme, or a new one."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from urllib.parse import quote

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.labels import texts
from ....skos.messages import message
from ....skos.terms import Literal, iri_fault, is_literal, language_of, text_of
from ....skos.text import name_from_label
from ....skos.uris import uri_from_code
from ..cells import lines_of, shown, tidy
from ..meanings import IDENTIFIER, LEVEL
from ..report import Report, SheetOptions, joined_by_and, quoted, with_aside
from .entries import Entry

_MAX_NAMESAKES = 200


def identify(entries: Sequence[Entry], options: SheetOptions, report: Report) -> None:
    """Sets the URI of every entry, and joins the entries that are one concept."""
    _join_repeats(entries, report)
    firsts = [each for each in entries if each.same_as is None]
    # In the order of their content, so that sorting the sheet changes no URI.
    without_uri = sorted((each for each in firsts if not each.uri), key=_content_key)
    if without_uri:
        claimed = {each.uri for each in firsts}
        _find_by_id(without_uri, options, claimed)
        _find_by_label([x for x in without_uri if not x.uri], options, claimed, report)
        _mint([x for x in without_uri if not x.uri], options, claimed, report)
    for each in entries:
        each.uri = each.first.uri or each.uri


def _content_key(entry: Entry) -> tuple[list[Literal], list[list[Literal]], list[str]]:
    """A sort key of an entry's labels, its parents' labels and its cells."""
    cells = [] if entry.is_implied else sorted(map(tidy, entry.row.cells.values()))
    return sorted(entry.labels), [sorted(each.labels) for each in entry.parents], cells


def _join_repeats(entries: Sequence[Entry], report: Report) -> None:
    """Joins the rows that have the same URI, the same identifier or the same content."""
    seen: dict[object, Entry] = {}
    for entry in entries:
        if entry.same_as:
            entry.same_as = entry.same_as.first
            continue
        key = entry.uri or (("id", entry.id) if entry.id else repr(_content_key(entry)))
        first = seen.setdefault(key, entry)
        if entry.uri and entry.id:
            seen.setdefault(("id", entry.id), first)
        if first is entry:
            continue
        entry.same_as = first
        earlier = {label.language: label.text for label in first.labels}
        differs = any(x.language in earlier and x not in first.labels for x in entry.labels)
        if (differs or entry.layout.is_export) and (entry.uri or entry.id):
            report.fault(_repeated_key(entry, first), entry.place())
        elif not entry.layout.having(LEVEL):
            text = message(
                "rows_about_same_concept", "Rows that are about the same concept as an earlier one"
            )
            earlier_row = message("row", "row %(row)s", row=str(first.row.number))
            report.example(text, with_aside(entry.place(), earlier_row))


def _repeated_key(entry: Entry, first: Entry) -> str:
    """The fault of a row that has the URI or the identifier of another concept's row."""
    if entry.uri:
        return message(
            "rows_share_uri",
            "%(place)s has the same URI, %(uri)s. Give each concept its own.",
            place=first.place(),
            uri=entry.uri,
        )
    return message(
        "rows_share_identifier",
        "%(place)s has the same identifier, %(identifier)s. Give each concept its own.",
        place=first.place(),
        identifier=entry.id,
    )


def _find_by_id(entries: Sequence[Entry], options: SheetOptions, claimed: set[str]) -> None:
    """Gives entries the URIs of the stored concepts that have their identifiers."""
    existing, uris_by_text = options.existing, defaultdict(list)
    for subject, _, value in existing.having(IDENTIFIER):
        uris_by_text[text_of(value)].append(subject)
    for entry in (each for each in entries if each.id):
        found = uris_by_text[entry.id] or [uri_from_code(options.namespace, entry.id)]
        # A counter can have given this number to a concept that has another identifier.
        is_by_name = options.naming.series and not uris_by_text[entry.id]
        if is_by_name and existing.objects(found[0], IDENTIFIER):
            continue
        is_stored = found[0] in existing.concepts or found[0] in existing.collections
        if len(found) == 1 and is_stored and found[0] not in claimed:
            entry.uri = found[0]
            claimed.add(entry.uri)


def _find_by_label(
    entries: Sequence[Entry], options: SheetOptions, claimed: set[str], report: Report
) -> None:
    """Gives entries the URIs of the stored concepts that have their labels.

    The best fits are settled first, so that concepts with the same label each find their own row.
    """
    existing, uris_by_text = options.existing, defaultdict(list)
    for uri in [*existing.concepts, *existing.collections] if entries else ():
        for label in texts(existing, uri, ns.PREF_LABEL):
            uris_by_text[shown(label).casefold()].append(uri)
    fits = []
    for position, entry in enumerate(entries):
        named = {
            uri for label in entry.labels for uri in uris_by_text.get(label.text.casefold(), ())
        }
        if options.naming.from_notation and (code := _notation(entry)):
            named = {uri for uri in named if code in (_notations(existing, uri) or [code])}
        if len(named := named - claimed) > _MAX_NAMESAKES:
            cause = message(
                "too_many_namesakes",
                "%(count)s concepts of the scheme have this label. Give the row a URI.",
                count=len(named),
            )
            report.fault(cause, entry.place())
            return
        by_fit = defaultdict(list)
        for uri in sorted(named, key=lambda uri: (len(uri), uri)):
            if fit := _fit_score(entry, uri, existing):
                by_fit[fit].append(uri)
        fits += [(fit, -position, uris) for fit, uris in by_fit.items()]
    rivals = Counter((fit, *uris) for fit, _, uris in fits)
    for fit, position, uris in sorted(fits, reverse=True):
        entry, free = entries[-position], [uri for uri in uris if uri not in claimed]
        if entry.uri or not free:
            continue
        if len(free) > rivals[fit, *uris]:
            cause = message(
                "row_label_ambiguous",
                "%(label)s is the label of %(concepts)s. Say which it is in a column titled URI.",
                label=quoted(entry.labels[0].text),
                concepts=joined_by_and(free[:5]),
            )
            report.fault(cause, entry.place())
        entry.uri = free[0]
        claimed.add(entry.uri)


def _fit_score(entry: Entry, uri: str, existing: Graph) -> tuple[int, ...] | None:
    """How well a stored concept fits an entry, or `None` if it cannot be the same concept."""
    if entry.id and existing.objects(uri, IDENTIFIER):
        return None
    stored = {Literal(shown(x), language_of(x)) for x in texts(existing, uri, ns.PREF_LABEL)}
    agreeing = [
        any(
            label.text.casefold() == other.text.casefold()
            and (label.language == other.language or not (label.language and other.language))
            for other in stored
        )
        for label in entry.labels
    ]
    languages = {each.language for each in stored}
    differing = sum(
        not agrees and label.language in languages
        for label, agrees in zip(entry.labels, agreeing, strict=True)
    )
    if not any(agreeing) or (differing > sum(agreeing) and not agreeing[0]):
        return None
    cells = {*_content_key(entry)[2], *(x.text for parent in entry.parents for x in parent.labels)}
    alike = len(cells.intersection(_texts_around(existing, uri)))
    return sum(agreeing) - differing, len(stored & {*entry.labels}), alike, uri in existing.in_use


def _texts_around(existing: Graph, uri: str) -> Iterator[str]:
    """Yields a concept's values, and the labels and notations of what it links to."""
    for _, _, value in existing.about(uri):
        yield shown(value)
        for predicate in () if is_literal(value) else (ns.PREF_LABEL, ns.NOTATION):
            yield from map(shown, texts(existing, value, predicate))


def _mint(
    entries: Sequence[Entry], options: SheetOptions, claimed: set[str], report: Report
) -> None:
    """Gives entries new URIs, made as the scheme wants them."""
    naming, existing = options.naming, options.existing
    taken = claimed.union(naming.reserved, (x for s, _, o in existing.statements for x in (s, o)))
    named = [each for each in entries if each.id or each.labels]
    in_row_order = sorted(named, key=lambda each: each.row.number)
    if naming.from_notation:
        _mint_from_notations(in_row_order, options, claimed, report)
    elif naming.series:
        free = (uri for uri in naming.series() if uri not in taken)
        for entry, uri in zip(in_row_order, free, strict=False):
            entry.uri = uri
    else:
        _mint_from_labels(named, options, taken)
    namesakes: dict[Literal, Entry] = {}
    for entry in (each for each in named if not each.id):
        label = _naming_label(entry, options)
        if (other := namesakes.setdefault(label, entry)) is not entry:
            text = message(
                "rows_with_same_label", "Rows with the same label, read as different concepts"
            )
            report.example(text, joined_by_and([other.place(), entry.place()]), label.text)
    if entries and (fault := iri_fault(options.namespace + "a")):
        report.fault(
            message(
                "sheet_invalid_namespace",
                "no URI can be minted under %(namespace)s: %(fault)s.",
                namespace=quoted(options.namespace),
                fault=fault,
            )
        )


def _naming_label(entry: Entry, options: SheetOptions) -> Literal:
    return min(
        entry.labels, key=lambda x: (x.language != options.language, x.language != "en", x.language)
    )


def _mint_from_labels(entries: Sequence[Entry], options: SheetOptions, taken: set[str]) -> None:
    """Gives entries URIs made from their identifiers or labels, numbered where taken."""
    numbers: Counter[str] = Counter()
    for entry in sorted(entries, key=lambda each: not each.id):
        stem = uri_from_code(options.namespace, entry.id or "concept")
        if not entry.id and (name := name_from_label(_naming_label(entry, options).text)):
            is_valid = not iri_fault(options.namespace + name)
            stem = options.namespace + (name if is_valid else quote(name))
        while not entry.uri or entry.uri in taken:
            numbers[stem] += 1
            entry.uri = stem if numbers[stem] == 1 else f"{stem}-{numbers[stem]}"
        taken.add(entry.uri)


def _mint_from_notations(
    entries: Sequence[Entry], options: SheetOptions, claimed: set[str], report: Report
) -> None:
    """Gives entries URIs made from their notations, and reports those missing or taken."""
    existing = options.existing
    codes = {shown(value) for _, _, value in existing.having(ns.NOTATION)}
    for entry in entries:
        code = _notation(entry)
        entry.uri = uri_from_code(options.namespace, code or "concept")
        if not code:
            cause = message(
                "row_without_notation",
                "it has no notation, and this scheme makes its URIs from them. "
                "Give it one in a column titled Notation.",
            )
            report.fault(cause, entry.place())
        elif code in codes or entry.uri in claimed or entry.uri in existing.by_subject:
            cause = message(
                "row_notation_taken",
                "the notation %(notation)s or its URI is taken. Give another or, if that concept "
                "is meant, its URI in a column titled URI.",
                notation=quoted(code),
            )
            report.fault(cause, entry.place())
        codes.add(code)


def _notation(entry: Entry) -> str:
    """The first notation in an entry's row, or ""."""
    cells = (entry.cell(column) for column in entry.layout.having(ns.NOTATION))
    return next((code for cell in cells for line in lines_of(cell) if (code := tidy(line))), "")


def _notations(existing: Graph, uri: str) -> list[str]:
    return list(map(shown, texts(existing, uri, ns.NOTATION)))
