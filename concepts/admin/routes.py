"""The addresses of a scheme's pages."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

from ..models import Scheme
from . import bindings, fields, history, notices, quality, start, upload
from .beside import views as beside
from .editing import lookup, translating
from .frame import new_scheme, people, settings
from .jobs import pages as job_pages
from .matching import matches
from .outline import branches, finding, opening, writes
from .outline import old_addresses as old_tree
from .publication import from_the_panel, previewing, publishing, releases, withdrawing
from .reshaping import merging, retiring, splitting, transferring
from .still_right import still_right
from .table import page as table_page
from .table import saving as table_saving
from .table.tools import changing, download, replacing

SchemeView = Callable[[HttpRequest, Scheme], HttpResponseBase]

PANELS: dict[str, SchemeView] = {
    "": opening.outline_page,
    "deprecate/": retiring.deprecate_panel,
    "delete/": retiring.delete_panel,
    "merge/": merging.merge_panel,
    "split/": splitting.split_panel,
    "transfer/": transferring.transfer_panel,
}
"""Under /admin/scheme/{slug}/: what fills the panel beside the outline."""

SCHEME_PAGES: dict[str, SchemeView] = {
    "settings/": settings.about_page,
    "people/": people.people_page,
    "outline/add/": writes.add,
    "outline/rename/": writes.rename,
    "outline/move/": writes.move,
    "outline/order/": writes.order,
    "outline/language/": writes.label_language,
    "outline/twins/": finding.twins,
    "undo/": notices.undo_change,
    "table/": table_page.table_page,
    "table/cells/": table_saving.save,
    "table/check/": table_page.check_now,
    "table/field/": changing.field_dialog,
    "table/move/": changing.move_dialog,
    "table/collection/": changing.collection_dialog,
    "table/selected/": changing.selected_uris,
    "table/replace/": replacing.replace_dialog,
    "table/download/": download.download,
    "preview/": previewing.preview_page,
    "beside/": beside.column,
    "repair/": beside.repair,
    "publish_now/": from_the_panel.publish_now,
    "ask_for_review/": from_the_panel.ask_now,
    "still_right/": still_right,
}
"""Under /admin/scheme/{slug}/ too: whole pages, fragments and JSON."""

PAGES: dict[str, Callable[..., HttpResponseBase]] = {
    "address/": new_scheme.coming_address,
    "import/": upload.upload_page,
    "import/<int:pk>/preview/": upload.preview_page,
    "jobs/": job_pages.jobs_page,
    "<uuid:key>/job/": job_pages.job_page,
    "ontology/": bindings.ontology_page,
    "suggest/": lookup.suggest,
    "<int:pk>/bindings/": bindings.bindings_page,
    "<int:pk>/fields/": fields.fields_page,
    "<int:pk>/field/": fields.field_page,
    "<int:pk>/remove_field/": fields.removal_page,
    "<int:pk>/open/": lookup.open_uri,
    "<int:pk>/publish/": publishing.publish_page,
    "<int:pk>/quality/": quality.quality_page,
    "<int:pk>/line/": start.start_line,
    "<int:pk>/status/": start.status,
    "<int:pk>/tree/": old_tree.tree_page,
    "<int:pk>/branch/": branches.branch,
    "<int:pk>/path/": branches.path,
    "<int:pk>/move/": old_tree.move,
    "<int:pk>/reorder/": old_tree.reorder,
    "<int:pk>/translate/": translating.translate_page,
    "<int:pk>/merge/": merging.merge_page,
    "<int:pk>/story/": history.story_page,
    "<int:pk>/compare/": releases.compare_page,
    "<int:pk>/restore/": releases.restore_page,
    "<int:pk>/withdraw/": withdrawing.withdraw_page,
    **matches.PAGES,
}
"""Under /admin/concepts/scheme/. Each is named after the last part of its path."""
