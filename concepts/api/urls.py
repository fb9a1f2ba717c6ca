"""The routes under /api/v1/. A name can hold slashes, so nothing follows one."""

from django.urls import path, re_path

from .rest import (
    drafts,
    fields,
    importing,
    index,
    jobs,
    omeka,
    releases,
    resources,
    schemes,
    searching,
    working_copy,
)
from .validation import Validation

_SCHEME = "schemes/<slug:slug>/"

urlpatterns = [
    path("search/", searching.Search.as_view()),
    path("lookup/", searching.Lookup.as_view()),
    path("mappings/", searching.Mappings.as_view()),
    path("schemes/", schemes.Schemes.as_view()),
    path(_SCHEME, schemes.OneScheme.as_view()),
    path(_SCHEME + "concepts/", resources.Concepts.as_view()),
    path(_SCHEME + "concepts/<path:name>", resources.OneConcept.as_view()),
    path(_SCHEME + "top/", resources.Top.as_view()),
    path(_SCHEME + "children/<path:name>", resources.Children.as_view()),
    path(_SCHEME + "paths/<path:name>", resources.Paths.as_view()),
    path(_SCHEME + "collections/", resources.Collections.as_view()),
    path(_SCHEME + "collections/<path:name>", resources.OneCollection.as_view()),
    path(_SCHEME + "members/<path:name>", resources.Members.as_view()),
    path(_SCHEME + "fields/", fields.FieldList.as_view()),
    path(_SCHEME + "field/", fields.OneField.as_view()),
    path(_SCHEME + "releases/", releases.Releases.as_view()),
    path(_SCHEME + "releases/<int:number>/", releases.OneRelease.as_view()),
    path(_SCHEME + "releases/<int:number>/difference/", releases.News.as_view()),
    path(_SCHEME + "omeka/", omeka.CustomVocab.as_view(), name="omeka"),
    path(_SCHEME + "working-copy/", working_copy.WorkingCopy.as_view()),
    path(_SCHEME + "working-copy/concepts/", drafts.Drafts.as_view()),
    path(_SCHEME + "working-copy/concept/", drafts.Draft.as_view()),
    path(_SCHEME + "findings/", working_copy.Findings.as_view()),
    path(_SCHEME + "difference/", working_copy.Comparing.as_view()),
    path(_SCHEME + "changes/", working_copy.Changes.as_view()),
    path("working-copies/", working_copy.WorkingCopies.as_view()),
    path("import/", importing.Import.as_view()),
    path("jobs/", jobs.Jobs.as_view()),
    path("jobs/<uuid:key>/", jobs.OneJob.as_view()),
    path("validate/", Validation.as_view()),
    path("schema/", index.Schema.as_view(), name="api-schema"),
    path("docs/", index.docs, name="api-docs"),
    path("", index.Root.as_view()),
    re_path("", index.Nowhere.as_view()),
]
