"""Errors and reports are in the language of the interface, and programs get English."""

import pytest
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError

from concepts.publication.publishing import publish

from ..pages import Page
from ..vocabularies import imported

BROWSER = {"Accept": "text/html", "Accept-Language": "es"}
PROGRAM = {"Accept-Language": "es"}


@pytest.mark.parametrize(
    ("path", "spanish", "english"),
    [
        ("/sitemap-forms-2.xml", "El mapa del sitio no tiene parte 2.", "has no part 2."),
        ("/resolve", "Indique un URI", "Give a URI"),
        ("/sparql?query=+", "Indique una sola consulta", "Give one query"),
        # The worker process refuses these two.
        ("/sparql?query=SELEC", "La consulta no es SPARQL válido", "is not valid SPARQL"),
        ("/sparql?query=CLEAR+ALL", "es de solo lectura", "This endpoint is read-only"),
    ],
)
def test_an_error_is_spanish_only_for_a_browser(client, forms, path, spanish, english):
    page = client.get(path, headers=BROWSER)
    assert spanish in page.text
    assert {"Accept", "Accept-Language", "Cookie"} <= set(page["Vary"].split(", "))
    assert english in client.get(path, headers=PROGRAM).text


def test_the_validation_page_refuses_in_spanish(client, forms, settings):
    assert "No ha llegado ningún archivo" in client.post("/validate/", headers=BROWSER).text
    settings.MAX_ANONYMOUS_UPLOAD = 1 << 20
    large = {"file": SimpleUploadedFile("data.ttl", b" " * (2 << 20))}
    assert "ocupa más de 1 MB" in client.post("/validate/", large, headers=BROWSER).text


def test_too_many_requests_are_refused_in_spanish(client, forms, settings, monkeypatch):
    settings.RATE_LIMITS = {"validation": 1}
    monkeypatch.setattr("concepts.web.middleware.throttling.time.time", lambda: 6020.0)
    cache.clear()
    client.post("/validate/")
    assert "1 solicitudes de validación" in client.post("/validate/", headers=BROWSER).text
    assert "1 validation requests" in client.post("/validate/", headers=PROGRAM).text


@pytest.mark.parametrize(
    ("error", "spanish", "english"),
    [
        (OperationalError, "base de datos", "The database failed"),
        (ZeroDivisionError, "registro", "could not finish"),
    ],
)
def test_a_failure_is_explained_in_spanish(client, db, monkeypatch, error, spanish, english):
    def fail():
        raise error

    monkeypatch.setattr("concepts.web.pages.ontology.bound_properties", fail)
    client.raise_request_exception = False
    assert spanish in client.get("/ontology/", headers=BROWSER).text
    assert english in client.get("/ontology/", headers=PROGRAM).json()["error"]["message"]


def test_a_release_s_changes_are_in_each_reader_s_language(client, forms):
    imported(':song a skos:Concept ; skos:prefLabel "Air"@en .')
    publish(forms, "ana")

    def last_line(language):
        response = client.get("/release/forms/2.html", headers={"Accept-Language": language})
        return Page(client, response).texts(".passage li")[-1]

    assert last_line("en") == "Added preferred label: Air en"
    assert last_line("es").endswith(" etiqueta preferente: Air en")
