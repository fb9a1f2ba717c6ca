"""A scheme's bindings, and reading them from an ontology."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from ..curation.bindings import bind, import_ontology, unbind
from ..models import Binding
from ..skos.errors import VocabError
from .differences import change_sentence
from .forms.fields import UriField
from .pages import page, scheme_url
from .rights import account_of, my_scheme, my_schemes


class BindingForm(forms.Form):
    property = UriField(label=_("Property"), help_text=_("Its URI, from the ontology."))
    on_class = UriField(label=_("Class"), required=False, help_text=_("Its URI. Empty means any."))


class OntologyForm(forms.Form):
    file = forms.FileField(
        label=_("Ontology"), help_text=_("OWL, as Turtle, RDF/XML, N-Triples or JSON-LD.")
    )


def bindings_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme, form = my_scheme(request, pk), BindingForm(request.POST or None, label_suffix="")
    try:
        if form.is_valid():
            write = unbind if "_remove" in request.POST else bind
            change = write(scheme, Binding(**form.cleaned_data), account_of(request))
            messages.success(request, change_sentence(change))
            return redirect(scheme_url(scheme, "bindings"))
    except VocabError as error:
        form.add_error("property", str(error))
    return page(request, "bindings", _("Bindings"), scheme=scheme, tab="bindings", form=form)


def ontology_page(request: HttpRequest) -> HttpResponse:
    sent = request.method == "POST"
    form = OntologyForm(request.POST if sent else None, request.FILES or None, label_suffix="")
    report = None
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            report = import_ontology(
                file.read(), file.name, account_of(request), my_schemes(request)
            )
        except VocabError as error:
            form.add_error("file", str(error))
    schemes = my_schemes(request).exclude(bindings=[])
    return page(
        request,
        "ontology",
        _("Ontology"),
        tab="ontology",
        form=form,
        report=report,
        schemes=schemes,
    )
