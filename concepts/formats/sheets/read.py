"""Reads a spreadsheet file into a graph."""

from ...skos.blank_nodes import with_stable_blank_nodes
from ...skos.graph import Graph
from ...skos.messages import message
from ...skos.terms import Statement
from .files.detect import tables_of
from .interpret.column_conventions import apply_column_conventions
from .interpret.entries import entries_of
from .interpret.field_values import FieldValues
from .interpret.identity import identify
from .interpret.known_fields import KnownFields
from .interpret.layout import declared_prefixes, layouts_of
from .interpret.levels import with_levels
from .interpret.references import References
from .interpret.scheme_metadata import scheme_statements, with_types
from .interpret.statements import ListReader
from .meanings import USE
from .report import CellError, Report, SheetDocument, SheetError, SheetOptions
from .roundtrip.reimport import ExportReader


def read_sheet(data: bytes, file: str, options: SheetOptions) -> SheetDocument:
    """Read CSV, TSV, XLSX or ODS. All the faults in its cells are in one `SheetError`."""
    report = Report(file)
    try:
        tables = tables_of(data, options.encoding, report)
        for table in tables:
            table.check_width()
    except CellError as error:
        raise SheetError(file, [error.message]) from None
    prefixes = declared_prefixes(tables)
    known = KnownFields(options.existing)
    layouts = layouts_of(tables, options.columns, prefixes, report, known)
    report.stop_at_faults()
    entries, non_preferred = {}, []
    for layout in layouts:
        if not layout.is_export:
            apply_column_conventions(layout, report, known)
        found = entries_of(layout, "" if layout.is_export else options.language, prefixes, report)
        non_preferred += [each for each in found if each.texts(USE)]
        entries[layout] = with_levels(layout, [x for x in found if not x.texts(USE)], report)
    all_entries = [entry for each in entries.values() for entry in each]
    identify(all_entries, options, report)
    references = References(all_entries, options.existing, prefixes)
    reader = ListReader(references, report, FieldValues(references, known, options.find_scheme))
    from_lists = {each for entry in non_preferred for each in reader.non_preferred(entry)}
    exported: set[Statement] = set()
    superseded: set[Statement] = set()
    for layout in layouts:
        from_lists.update(scheme_statements(layout, options.language, reader))
        named = [entry for entry in entries[layout] if entry.uri]
        if layout.is_export:
            statements, outdated = ExportReader(layout, reader).read(named)
            exported |= statements
            superseded |= outdated
        else:
            from_lists.update(each for entry in named for each in reader.statements(entry))
    report.stop_at_faults()
    rows = [entry for entry in all_entries if not entry.layout.is_export]
    from_lists = with_types(from_lists, rows, options.existing, report)
    graph = Graph(exported.union(with_stable_blank_nodes(from_lists)))
    if not graph.statements:
        cause = message("sheet_without_rows", "it has titles, but no rows below them.")
        raise SheetError(file, [cause], report.columns)
    superseded -= graph.statements
    return SheetDocument(graph, report.remarks, report.columns, frozenset(superseded))
