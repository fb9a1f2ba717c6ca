"""Listing, defining and removing a scheme's fields."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from django.db import transaction
from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import patch_vary_headers
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue.schemes import published, scheme_named
from ...curation.fields.defining import DefinitionError, define_field, remove_field
from ...curation.uris.minting import TakenError
from ...models import Scheme
from ...models.moves import at_home
from ...skos import namespaces as ns
from ...skos.fields.field import Field, Kind, name_in_words
from . import bodies, shapes
from .addresses import api_address, current_base
from .answers import Json
from .endpoint import Endpoint
from .etags import check_version
from .openapi import PAGED, if_match, operation, parameter
from .query import Page, required
from .rights import editable

_PROPERTY = parameter("property", "The URI of the field's property.", required=True)
_IF_MATCH = if_match("the working copy")
_KEYS = {"uri": "property", "labels": "label"}
"""The keys of a body, where they are not named as the attributes of `Field` are."""


class _ByRole(Endpoint):
    """A route that answers a scheme's editors from the working copy, and others from a release."""

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        response = super().dispatch(request, *args, **kwargs)
        patch_vary_headers(response, ["Authorization"])
        return response


class FieldList(_ByRole):
    @operation("fields.list", shapes.page_of(shapes.Field), *PAGED)
    def get(self, request: Request, slug: str) -> Response:
        """The fields beyond SKOS's own.

        The scheme's editors get those of the working copy, and others those of the latest release.
        """
        base = current_base()
        return Page.of(request).answer(
            _visible(request, slug), lambda own: (_as_json(slug, each, base) for each in own)
        )

    @operation(
        "fields.define",
        {201: shapes.Field},
        _IF_MATCH,
        body=bodies.NewField,
        example={"label": {"en": "Number of lines"}, "kind": "number", "many": False},
        errors=(403, 409, 412),
    )
    def post(self, request: Request, slug: str) -> Response:
        """Define a field.

        If the scheme uses the property already, whatever the body leaves out stays as it is, and
        the values are converted to the kind.
        """
        scheme, sent = editable(request, slug), bodies.checked(bodies.NewField, request.data)
        with transaction.atomic():
            scheme.lock()
            check_version(request, scheme)
            uri = _property(sent.get("property") or "")
            present = scheme.fields.get(uri)
            if present and present.is_defined:
                url = _as_json(slug, present, current_base())["url"]
                raise TakenError(f"{uri} is defined already. Change it with a PATCH to {url}")
            if missing := [x for x in ("label", "kind") if x not in sent and not present]:
                raise ValidationError(dict.fromkeys(missing, "A new field needs this."))
            field = present or Field(uri, Kind(sent["kind"]), many=False)
            answer = _define(request, scheme, _changed(request, scheme, field, sent))
        return Response(answer, 201, headers={"Location": answer["url"]})


class OneField(_ByRole):
    @operation("fields.read", shapes.Field, _PROPERTY)
    def get(self, request: Request, slug: str) -> Response:
        """A field: of the working copy for the scheme's editors, and else of the latest release."""
        field = _asked_for(request, slug, _visible(request, slug))
        return Response(_as_json(slug, field, current_base()))

    @operation(
        "fields.change",
        shapes.Field,
        *(_PROPERTY, _IF_MATCH),
        body=bodies.FieldChange,
        example={"label": {"es": "Número de versos"}, "required": True},
        errors=(403, 409, 412),
    )
    def patch(self, request: Request, slug: str) -> Response:
        """Change a field.

        Whatever the body leaves out stays as it is, and `null` removes a label's language. Values
        are converted to a new kind. If one cannot be, nothing changes.
        """
        scheme, sent = editable(request, slug), bodies.checked(bodies.FieldChange, request.data)
        with transaction.atomic():
            scheme.lock()
            check_version(request, scheme)
            field = _asked_for(request, slug, scheme.fields.all_extra())
            if _property(sent.get("property") or field.uri) != field.uri:
                raise ValidationError({"property": "A field's property never changes."})
            answer = _as_json(slug, field, current_base())
            if any(answer[key] != value for key, value in sent.items()):
                answer = _define(request, scheme, _changed(request, scheme, field, sent))
        return Response(answer)

    @operation("fields.remove", {204: None}, _PROPERTY, _IF_MATCH, errors=(403, 409, 412))
    def delete(self, request: Request, slug: str) -> Response:
        """Remove a field with all its values. The admin's history can undo it."""
        scheme = editable(request, slug)
        with transaction.atomic():
            scheme.lock()
            check_version(request, scheme)
            remove_field(
                scheme, _asked_for(request, slug, scheme.fields.all_extra()).uri, request.user
            )
        return Response(status=204)


def _visible(request: Request, slug: str) -> list[Field]:
    if request.user.is_authenticated and (
        scheme := Scheme.objects.editable_by(request.user).filter(slug=slug).first()
    ):
        return scheme.fields.all_extra()
    return [field for field in scheme_named(slug).fields.all_extra() if not field.is_hidden]


def _property(sent: str) -> str:
    return sent and at_home(ns.unprefixed(sent))


def _asked_for(request: Request, slug: str, fields: Iterable[Field]) -> Field:
    uri = _property(required(request, "property"))
    if found := next((field for field in fields if field.uri == uri), None):
        return found
    raise NotFound(f'"{slug}" has no field for {uri}.')


def _labels(field: Field) -> dict[str, str]:
    if field.labels or not field.uri:
        return dict(field.labels)
    return {"en": field.name} if field.name else {"": name_in_words(field.uri)}


def _as_json(slug: str, field: Field, base: str) -> Json:
    return {
        "property": field.uri,
        "url": api_address(f"schemes/{slug}/field/?{urlencode({'property': field.uri})}", base),
        "label": _labels(field),
        "kind": field.kind.value,
        "many": field.many,
        "required": field.required,
        "refines": field.refines or None,
        "scheme": field.scheme or None,
        "on": [place.value for place in field.places],
        "defined": field.is_defined,
    }


def _changed(request: Request, scheme: Scheme, field: Field, sent: dict[str, Any]) -> Field:
    labels = {**field.labels, **sent["label"]} if "label" in sent else _labels(field)
    refines = ns.unprefixed(sent.get("refines", field.refines) or "")
    source = sent.get("scheme", field.scheme) or ""
    kind = Kind(sent.get("kind", field.kind))
    if source != field.scheme and source:
        if kind != Kind.CONCEPT:
            raise ValidationError({"scheme": "Only a field of the kind `concept` has one."})
        source = _scheme_uri(request, source)
    return replace(
        field,
        labels={language: text for language, text in labels.items() if text},
        kind=kind,
        many=sent.get("many", field.many),
        required=sent.get("required", field.required),
        refines=ns.SKOS + refines if refines.isalpha() else refines,
        scheme=source,
    )


def _scheme_uri(request: Request, named: str) -> str:
    """The URI of the scheme with this slug or URI, among those that the user may know of."""
    public = (each.scheme for each in published().values())
    for scheme in (*Scheme.objects.editable_by(request.user), *public):
        if named in (scheme.slug, scheme.uri):
            return scheme.uri
    raise ValidationError({"scheme": f'No scheme here has the slug or URI "{named}".'})


def _define(request: Request, scheme: Scheme, field: Field) -> Json:
    try:
        defined, _ = define_field(scheme, field, request.user)
    except DefinitionError as error:
        raise ValidationError({_KEYS.get(error.part, error.part): error.message}) from None
    return _as_json(scheme.slug, defined, current_base())
