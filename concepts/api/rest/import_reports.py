"""The outcome of an import as JSON, whether a request or a job made it."""

from ...curation.uploads import ImportOutcome, SchemeOutcome
from .answers import Json, Presenter, passages_as_json
from .query import MAX_PAGE_SIZE


def import_as_json(outcome: ImportOutcome, presenter: Presenter) -> Json:
    return {
        "file": outcome.file,
        "dry_run": outcome.dry_run,
        "remarks": outcome.remarks,
        "mended": [
            {"line": x.line, "cause": x.cause, "remedy": x.remedy}
            for x in outcome.slips[:MAX_PAGE_SIZE]
        ],
        "columns": [
            {"letter": x.letter, "title": x.title, "meaning": x.meaning} for x in outcome.columns
        ],
        "schemes": [_scheme_as_json(each, presenter) for each in outcome.schemes],
    }


def _scheme_as_json(outcome: SchemeOutcome, presenter: Presenter) -> Json:
    return {
        "slug": outcome.slug,
        "new": outcome.is_new,
        "concepts": outcome.concepts,
        "collections": outcome.collections,
        "statements": outcome.statements,
        "changed": outcome.changed,
        "preview": passages_as_json(outcome.preview.passages if outcome.preview else ()),
        "release": presenter.release(outcome.release) if outcome.release else None,
    }
