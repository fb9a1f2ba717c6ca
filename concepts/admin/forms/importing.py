"""The choices that go with a file."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from ...curation.importing import ImportOptions
from ...curation.typed_values import language_tag
from ...formats.code_pages import CODE_PAGES
from ..rights import my_schemes
from .fields import NewSlugField, SchemeField


class ImportForm(forms.Form):
    scheme = SchemeField(label=_("Into the scheme"))
    slug = NewSlugField(label=_("Or into a new scheme, with this short name"), required=False)
    language = forms.CharField(label=_("Language of the labels that name none"), required=False)
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[("", _("Find it out")), *((name, name) for name in CODE_PAGES)],
    )
    repair = forms.BooleanField(
        label=_("Repair"),
        required=False,
        help_text=_("Mends slips in hand-typed Turtle, and the errors that skosify can."),
    )
    replace = forms.BooleanField(
        label=_("Replace, do not merge"),
        required=False,
        help_text=_("What the file lacks is removed or, if it has been published, deprecated."),
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        field: Any = self.fields["scheme"]
        field.queryset = my_schemes(request).order_by("title")
        if request.user.is_superuser:
            field.required, field.empty_label = (
                False,
                _("The one that the file names, or a new one"),
            )
        else:
            del self.fields["slug"]

    def clean_language(self) -> str:
        return language_tag(self.cleaned_data["language"])

    def clean(self) -> None:
        if self.cleaned_data.get("scheme") and self.cleaned_data.get("slug"):
            self.add_error("slug", _("Choose a scheme or name a new one, but not both."))

    @property
    def target(self) -> str | None:
        scheme = self.cleaned_data["scheme"]
        return scheme.slug if scheme else self.cleaned_data.get("slug") or None

    def options(self, dry_run: bool) -> ImportOptions:
        chosen = {
            name: self.cleaned_data[name] for name in ("language", "encoding", "repair", "replace")
        }
        return ImportOptions(**chosen, columns=self._columns(), dry_run=dry_run)

    def _columns(self) -> dict[str, str]:
        """The meanings that the editor changed. The other columns are read by their titles."""
        data: Any = self.data
        rows = zip(
            *(data.getlist(x) for x in ("column", "read_as", "meaning", "tag")), strict=False
        )
        kept = dict(zip(data.getlist("changed"), data.getlist("changed_to"), strict=False))
        typed = (
            (key, was, f"{kind}@{tag.strip()}" if tag.strip() else kind)
            for key, was, kind, tag in rows
        )
        return kept | {key: meaning for key, was, meaning in typed if meaning != was}


class UploadForm(ImportForm):
    file = forms.FileField(
        label=_("File"),
        help_text=_("Turtle, RDF/XML, N-Triples, JSON-LD, CSV, TSV, XLSX or ODS, packed or not."),
    )
    field_order = ["file"]
