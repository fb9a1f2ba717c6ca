"""The outside services. Only administrators decide where this server sends requests."""

from urllib.parse import urlsplit

from django import forms
from django.utils.translation import gettext_lazy as _

from ...curation.typed_values import checked_uri
from ...matching.hits import is_web_uri
from ...models import Service
from ..lists import TitledList
from ..rights import ForAdministrators


class ServiceForm(forms.ModelForm[Service]):
    class Meta:
        model = Service
        fields = ["name", "kind", "address", "vocabulary", "namespace", "contact", "enabled"]
        help_texts = {
            "address": _(
                "Of its API. It ends in /rest/v1 for a Skosmos, in /api.php for Wikidata."
            ),
            "vocabulary": _("For a Skosmos: the vocabulary's name in its addresses."),
            "namespace": _("What its concepts' URIs begin with. Pasted page addresses need it."),
            "contact": _(
                "Your e-mail or web address, sent with each request. Wikidata requires one. "
                "If it is empty, this server's address is sent."
            ),
        }

    def clean_address(self) -> str:
        address: str = self.cleaned_data["address"]
        try:
            parts = urlsplit(address)
            is_plain = parts.hostname and parts.port != 0 and "@" not in parts.netloc
        except ValueError:
            is_plain = False
        if not (is_plain and is_web_uri(address)) or "?" in address or "#" in address:
            text = _("Give an http:// or https:// address, without a password, ? or #.")
            raise forms.ValidationError(text)
        return address

    def clean_namespace(self) -> str:
        typed: str = self.cleaned_data["namespace"]
        return typed and checked_uri(typed)

    def clean_contact(self) -> str:
        contact: str = self.cleaned_data["contact"]
        if not (contact.isascii() and contact.isprintable()):
            raise forms.ValidationError(_("Use only plain letters, without accents."))
        return contact

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if data.get("kind") == Service.Kind.SKOSMOS and data.get("vocabulary") == "":
            self.add_error("vocabulary", _("A Skosmos needs the id of one of its vocabularies."))
        if "address" in self.changed_data:
            self.instance.paused_until = None


class ServiceAdmin(ForAdministrators, TitledList[Service]):
    list_title = _("Services")
    form = ServiceForm
    list_display = ["name", "kind", "address", "vocabulary", "contact", "enabled"]
