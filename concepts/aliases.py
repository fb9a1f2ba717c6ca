"""The import paths of earlier releases, which keep working. Our own code never uses them."""

import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

# Paths are relative to this package. A row is `"old.module": "new.module"` or, for one name that
# has left its module, `"present.module:old_name": "new.module:new_name"`.
ALIASES = {
    "admin.editing.merging": "admin.reshaping.merging",
    "admin.editing.tree": "admin.outline.old_addresses",
    "admin.editor": "admin.editing.editor",
    "admin.jobs.pulse": "jobs.heartbeat",
    "admin.jobs.records": "jobs.records",
    "admin.lookup": "admin.editing.lookup",
    "admin.match_panel": "admin.matching.match_panel",
    "admin.matches": "admin.matching.matches",
    "admin.merging": "admin.reshaping.merging",
    "admin.outline.old_addresses:branch": "admin.outline.branches:branch",
    "admin.outline.old_addresses:path": "admin.outline.branches:path",
    "admin.pages:PAGE_SIZE": "web.paging:PAGE_SIZE",
    "admin.pages:paged": "web.paging:paged",
    "admin.pages:paged_passages": "admin.differences:paged_passages",
    "admin.publication.publishing:job_title": "jobs.titles:publication_title",
    "admin.publishing": "admin.publication.publishing",
    "admin.releases": "admin.publication.releases",
    "admin.resources": "admin.editing.resources",
    "admin.retiring": "admin.editing.retiring",
    "admin.services": "admin.matching.services",
    "admin.translating": "admin.editing.translating",
    "admin.tree": "admin.outline.old_addresses",
    "admin.withdrawing": "admin.publication.withdrawing",
    "api.rest.versions": "api.rest.etags",
    "api.rest.working": "api.rest.working_copy",
    "authorities": "matching",
    "authorities.finding": "matching.candidates",
    "authorities.held": "matching.local_schemes",
    "authorities.hits": "matching.hits",
    "authorities.pasting": "matching.pasted_uris",
    "authorities.ranking": "matching.ranking",
    "authorities.skosmos": "matching.skosmos",
    "authorities.sources": "matching.sources",
    "authorities.wikidata": "matching.wikidata",
    "authorities.wire": "matching.http_client",
    "catalogue.absence": "catalogue.errors",
    "catalogue.census": "catalogue.statistics",
    "catalogue.label_index:MAX_PATTERN": "search.query:MAX_PATTERN",
    "catalogue.label_index:Shelves": "search.near_misses:Lexicon",
    "catalogue.lenders": "catalogue.borrowed_uris",
    "catalogue.mapped": "catalogue.by_mapping",
    "catalogue.moves:later_forms": "models.moves:later_forms",
    "catalogue.news": "catalogue.changelog",
    "catalogue.patterns": "catalogue.label_index",
    "catalogue.spellings": "catalogue.label_index",
    "catalogue.stored": "catalogue.descriptions",
    "curation.binding": "curation.bindings",
    "curation.collecting": "curation.gc_pause",
    "curation.detail_rows": "publication.search_rows",
    "curation.editing:TakenError": "curation.uris.minting:TakenError",
    "curation.editing:delete": "curation.reshaping.retiring:delete",
    "curation.editing:deprecate": "curation.reshaping.retiring:deprecate",
    "curation.editing:mint": "curation.uris.minting:mint",
    "curation.editing:move": "curation.order.moving:move",
    "curation.editing:new_uri": "curation.uris.minting:new_uri",
    "curation.first_start": "management.first_start",
    "curation.keeping": "curation.published_uris",
    "curation.matching": "matching.mappings",
    "curation.merging": "curation.reshaping.merging",
    "curation.moving": "publication.rebasing_records",
    "curation.news": "publication.changelog",
    "curation.page_names": "publication.page_names",
    "curation.pending": "publication.preview",
    "curation.publishing": "publication.publishing",
    "curation.read_rows": "publication.read_rows",
    "curation.reading": "curation.import_reading",
    "curation.rebasing": "publication.rebasing",
    "curation.release_files": "publication.release_files",
    "curation.reviewing": "publication.reviewing",
    "curation.rows": "models.bulk",
    "curation.sharing": "publication.second_core",
    "curation.targets": "curation.import_targets",
    "curation.withdrawing": "publication.withdrawing",
    "formats.rdf.write:FORMATS": "formats.registry:FORMATS",
    "formats.rdf.write:Format": "formats.registry:Format",
    "formats.sheets.interpret.column_conventions:settle_habits": (
        "formats.sheets.interpret.column_conventions:apply_column_conventions"
    ),
    "formats.sheets.meanings:CARRIED": "formats.sheets.meanings:OTHER_STATEMENTS",
    "formats.sheets.roundtrip.blank_node_groups:Clusters": (
        "formats.sheets.roundtrip.blank_node_groups:BlankNodeGroups"
    ),
    "formats.sheets.roundtrip.roundtrip_column:packed": (
        "formats.sheets.roundtrip.roundtrip_column:packed_into_cells"
    ),
    "formats.sheets.roundtrip.roundtrip_column:read_carried": (
        "formats.sheets.roundtrip.roundtrip_column:read_roundtrip_cells"
    ),
    "formats.sheets.roundtrip.roundtrip_column:written": (
        "formats.sheets.roundtrip.roundtrip_column:as_roundtrip_text"
    ),
    "formats.sheets.title_row:recognised": "formats.sheets.title_row:count_known_titles",
    "formats.sheets.titles:carried_title": "formats.sheets.titles:roundtrip_title",
    "lasting": "backup",
    "lasting.backing_up": "backup.backing_up",
    "lasting.backup_file": "backup.file_format",
    "lasting.losses": "backup.losses",
    "lasting.public_record": "backup.public_record",
    "lasting.restoring": "backup.restoring",
    "lasting.site": "static_site",
    "lasting.site.crawling": "static_site.crawling",
    "lasting.site.folder": "static_site.folder",
    "lasting.site.layout": "static_site.layout",
    "lasting.site.resolving": "static_site.resolving",
    "lasting.site.rules": "static_site.server_rules",
    "lasting.snapshot": "backup.snapshot",
    "lasting.tables": "backup.tables",
    "lifeline": "parent_process",
    "models.failures": "models.database_errors",
    "models.kept": "models.kept_uris",
    "models.likely": "catalogue.draft_search",
    "models.versions": "models.schema_version",
    "models.waiting": "models.lock_timeouts",
    "skos.addresses": "skos.uris",
    "skos.alphabets": "skos.collation.alphabets",
    "skos.archives": "formats.archives",
    "skos.code_pages": "formats.code_pages",
    "skos.collation_fallback": "skos.collation.with_pyuca",
    "skos.collation_icu": "skos.collation.with_icu",
    "skos.combine:tagged": "formats.default_language:tagged",
    "skos.decode": "formats.decode",
    "skos.downloads": "formats.registry",
    "skos.files": "formats.files",
    "skos.limits": "formats.limits",
    "skos.mend": "formats.turtle_repair",
    "skos.mend.draft": "formats.turtle_repair.draft",
    "skos.mend.iris": "formats.turtle_repair.iris",
    "skos.mend.prefixes": "formats.turtle_repair.prefixes",
    "skos.mend.punctuation": "formats.turtle_repair.punctuation",
    "skos.mend.quotes": "formats.turtle_repair.quotes",
    "skos.mend.runs": "formats.turtle_repair.runs",
    "skos.mend.scanner": "formats.turtle_repair.scanner",
    "skos.mend.slips": "formats.turtle_repair.slips",
    "skos.mend.strict": "formats.turtle_repair.strict",
    "skos.mend.tags": "formats.turtle_repair.tags",
    "skos.mend.tokens": "formats.turtle_repair.tokens",
    "skos.mend.usage": "formats.turtle_repair.usage",
    "skos.mend.vocabulary": "formats.turtle_repair.common_terms",
    "skos.once": "skos.cached_property",
    "skos.rdf_file": "formats.rdf.stream",
    "skos.read": "formats.rdf.read",
    "skos.search_keys": "search.keys",
    "skos.sheets": "formats.sheets",
    "skos.sheets.carried": "formats.sheets.roundtrip.roundtrip_column",
    "skos.sheets.cells": "formats.sheets.cells",
    "skos.sheets.clusters": "formats.sheets.roundtrip.blank_node_groups",
    "skos.sheets.columns": "formats.sheets.roundtrip.columns",
    "skos.sheets.delimited": "formats.sheets.files.delimited",
    "skos.sheets.detect": "formats.sheets.files.detect",
    "skos.sheets.entries": "formats.sheets.interpret.entries",
    "skos.sheets.export": "formats.sheets.roundtrip.export",
    "skos.sheets.habits": "formats.sheets.interpret.column_conventions",
    "skos.sheets.identity": "formats.sheets.interpret.identity",
    "skos.sheets.layout": "formats.sheets.interpret.layout",
    "skos.sheets.levels": "formats.sheets.interpret.levels",
    "skos.sheets.lists": "formats.sheets.interpret.statements",
    "skos.sheets.meanings": "formats.sheets.meanings",
    "skos.sheets.numbers": "formats.sheets.files.numbers",
    "skos.sheets.ods": "formats.sheets.files.ods",
    "skos.sheets.outlines": "formats.sheets.interpret.outlines",
    "skos.sheets.package": "formats.sheets.files.zipped_xml",
    "skos.sheets.read": "formats.sheets.read",
    "skos.sheets.references": "formats.sheets.interpret.references",
    "skos.sheets.reimport": "formats.sheets.roundtrip.reimport",
    "skos.sheets.report": "formats.sheets.report",
    "skos.sheets.schemes": "formats.sheets.interpret.scheme_metadata",
    "skos.sheets.table": "formats.sheets.table",
    "skos.sheets.title_row": "formats.sheets.title_row",
    "skos.sheets.titles": "formats.sheets.titles",
    "skos.sheets.workbook": "formats.sheets.files.xlsx_writer",
    "skos.sheets.write": "formats.sheets.write",
    "skos.sheets.xlsx": "formats.sheets.files.xlsx",
    "skos.text:words_in_name": "skos.uris:words_in_name",
    "skos.write": "formats.rdf.write",
    "skos.write.jsonld": "formats.rdf.write.jsonld",
    "skos.write.layout": "formats.rdf.write.layout",
    "skos.write.ntriples": "formats.rdf.write.ntriples",
    "skos.write.rdfxml": "formats.rdf.write.rdfxml",
    "skos.write.turtle": "formats.rdf.write.turtle",
    "skos.xml_input": "formats.rdf.xml_input",
    "sparql.children": "sparql.processes",
    "sparql.confinement": "sparql.sandbox",
    "sparql.guard": "sparql.service_guard",
    "sparql.messages": "sparql.worker_protocol",
    "web.about": "web.pages.scheme_summary",
    "web.bodies": "web.middleware.chunked_bodies",
    "web.diagram": "web.pages.diagram",
    "web.facts": "web.pages.resource_sections",
    "web.hosts": "web.middleware.hosts",
    "web.naming": "web.pages.links",
    "web.ontology": "web.pages.ontology",
    "web.resource_page": "web.pages.resource",
    "web.scheme_pages": "web.pages.scheme",
    "web.search_pages": "web.pages.search",
    "web.throttling": "web.middleware.throttling",
    "web.tree": "web.pages.tree",
    "web.writers": "web.middleware.write_queue",
}


def _moved_names() -> dict[str, dict[str, str]]:
    """For each present module, the old names that it answers for, and where they are now.

    A package that has moved answers for its old modules, so that `from … import` finds them.
    """
    moved: dict[str, dict[str, str]] = {}
    for old, new in ALIASES.items():
        module, _, name = old.rpartition(":" if ":" in old else ".")
        if ":" in old or module in ALIASES:
            moved.setdefault(ALIASES.get(module, module), {})[name] = new
    return moved


_MOVED_NAMES = _moved_names()


class AliasFinder(MetaPathFinder):
    """Answers Python's imports from `ALIASES`."""

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, name = fullname.partition(".")
        if package != __package__:
            return None
        if name in ALIASES:
            return ModuleSpec(fullname, _OldModuleLoader())
        spec = PathFinder.find_spec(fullname, path) if name in _MOVED_NAMES else None
        if spec and spec.origin:
            spec.loader = _MovedNamesLoader(fullname, spec.origin)
        return spec


class _OldModuleLoader(Loader):
    """Puts the new module itself under the old name, so that there is only one of it."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = _found_at(ALIASES[module.__name__.partition(".")[2]])


class _MovedNamesLoader(SourceFileLoader):
    """Loads a module as usual, and lets it answer for the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        moved = _MOVED_NAMES[module.__name__.partition(".")[2]]

        def moved_name(name: str) -> Any:
            if name not in moved:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return _found_at(moved[name])

        super().exec_module(module)
        vars(module)["__getattr__"] = moved_name


def _found_at(place: str) -> Any:
    return resolve_name(f"{__package__}.{place}" if ":" in place else f"{__package__}.{place}:")
