"""The manual names every command, setting and route, and nothing that does not exist.

Each check is a function of the pages, so that it can be shown to fail on a spoilt copy.
"""

import ast
import os
import re
import runpy
from pathlib import Path
from unittest import mock
from uuid import uuid4

import pytest
from cogapp import Cog
from django.core.management import get_commands
from django.urls import Resolver404, URLResolver, get_resolver, resolve

from .servers import ROOT

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
}
COMMANDS = "docs/commands.md"
ROUTE_BASES = {
    "docs/http.md": "",
    "docs/api.md": "/api/v1",
    "docs/skosmos.md": "/rest/v1",
    "docs/reconciliation.md": "",
}
"""The pages whose tables list routes, each with the start that its routes leave out."""
SAMPLE_VALUES = {"{suffix}": ".ttl", "{key}": str(uuid4())}
CODE_BLOCK = re.compile(r"^```.*?^```$|^    [^\n]*$", re.DOTALL | re.MULTILINE)
CODE_SPAN = re.compile(r"`([^`]+)`")


def prose(text):
    return CODE_BLOCK.sub("", text)


def first_column(text):
    """The pieces of code in the first column of a page's tables."""
    cells = re.findall(r"^\|(.*?) \|", prose(text), re.MULTILINE)
    return [span for cell in cells for span in CODE_SPAN.findall(cell)]


def stale_reference(pages):
    return [COMMANDS] if Cog().process_string(pages[COMMANDS]) != pages[COMMANDS] else []


def undocumented_commands(pages):
    """Those that only adapt a command of Django's need no generated reference."""
    ours = {name for name, app in get_commands().items() if app == "concepts"}
    adapted = {"changepassword", "createsuperuser", "makemessages"}
    return sorted(ours - adapted - set(re.findall(r'reference\("(\w+)"\)', pages[COMMANDS])))


def variables_read():
    """The settings build some names at run time, so they are run as well as searched."""
    with mock.patch("os.environ", mock.Mock(wraps=os.environ)) as environment:
        runpy.run_path(str(ROOT / "vocabserver/settings.py"), run_name="vocabserver.settings_copy")
    names = {call.args[0] for call in environment.get.call_args_list}
    read = r'(?:environ\.get\(|getenv\(|os\.environ\[)"(\w+)"|"(VOCABSERVER_\w+)"'
    for path in (*ROOT.glob("concepts/**/*.py"), *ROOT.glob("vocabserver/*.py")):
        names.update(map("".join, re.findall(read, path.read_text("utf-8"))))
    return names - {"DJANGO_SETTINGS_MODULE"}


def undocumented_settings(pages):
    return sorted(variables_read() - set(first_column(pages[COMMANDS])))


def settings_that_nothing_reads(pages):
    named = {name for text in pages.values() for name in re.findall(r"VOCABSERVER_\w+", text)}
    return sorted(name for name in named - variables_read() if "_TEST_" not in name)


def routes(patterns, start=""):
    """Our routes, written as in `ResolverMatch.route`."""
    for each in patterns:
        route = URLResolver._join_route(start, str(each.pattern))
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, route)
        elif not route.startswith("admin/") or is_our_admin_page(each):
            yield route


def is_our_admin_page(pattern):
    """Django gives every model the same five pages, which the manual need not list."""
    standard = ("_changelist", "_add", "_change", "_delete", "_history", "app_list")
    is_ours = pattern.callback.__module__.startswith("concepts.")
    return is_ours and not (pattern.name or "").endswith(standard)


def documented_routes(pages):
    """Each address in a table of routes, with the route that answers it or `None`."""
    for page, base in ROUTE_BASES.items():
        for span in first_column(pages[page]):
            if found := re.fullmatch(r"(?:[A-Z]+ )?(/[^?]*).*", span):
                path = re.sub(r"{\w+}", lambda name: SAMPLE_VALUES.get(name[0], "1"), found[1])
                try:
                    match = resolve(base + path)
                except Resolver404:
                    yield span, None
                else:
                    # A catch-all matches no part of the path, or all of it as `url`.
                    is_catch_all = path != "/" and (
                        match.route == f"{base[1:]}/" or "url" in match.kwargs
                    )
                    yield span, None if is_catch_all else match.route


def undocumented_routes(pages):
    documented = {route for _span, route in documented_routes(pages)}
    return sorted(set(routes(get_resolver().url_patterns)) - documented)


def routes_that_do_not_exist(pages):
    return [span for span, route in documented_routes(pages) if route is None]


def defines(file, dotted_name):
    """Whether a module defines `name` or `Class.name`."""
    nodes = ast.parse(file.read_bytes()).body
    for name in dotted_name.split("."):
        for node in nodes:
            targets = getattr(node, "targets", [getattr(node, "target", node)])
            if name in (getattr(each, "name", getattr(each, "id", "")) for each in targets):
                nodes = getattr(node, "body", [])
                break
        else:
            return False
    return True


def is_missing(word):
    """Whether a word looks like a path, `path.py:name` or module of ours, and is not there.

    A path starts at the top of the repository or in concepts/.
    """
    path, _, name = word.partition(":")
    if re.fullmatch(r"(concepts|vocabserver|tests|benchmarks)(\.[a-z_]+)+", path):
        module = ROOT / path.replace(".", "/")
        return not (module.is_dir() or module.with_suffix(".py").is_file())
    if not re.fullmatch(r"[\w.][\w./-]*", path) or path.startswith(".venv"):
        return False
    top = path.split("/")[0]
    if not (path.endswith((".py", ".md", "/")) or ("/" in path and (ROOT / top).is_dir())):
        return False
    files = [file for file in (ROOT / path, ROOT / "concepts" / path) if file.exists()]
    return not files or bool(name and not defines(files[0], name))


def paths_that_do_not_exist(pages):
    return [
        f"{page}: {word}"
        for page, text in pages.items()
        for code in (*CODE_BLOCK.findall(text), *CODE_SPAN.findall(prose(text)))
        for word in re.split(r"[\s\"'=,;()]+", code)
        if is_missing(word)
    ]


def anchors(text):
    """The ids that GitHub gives to the headings."""
    headings = re.findall(r"^#+ (.*)", prose(text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(pages):
    broken = []
    for page, text in pages.items():
        for link in re.findall(r"]\((?!\w+:)([^)]+)\)", CODE_SPAN.sub("", prose(text))):
            file, _, anchor = link.partition("#")
            target = Path(os.path.normpath(Path(page).parent / file) if file else page).as_posix()
            has_anchor = not anchor or anchor in anchors(pages.get(target, ""))
            if not ((ROOT / target).exists() and has_anchor):
                broken.append(f"{page}: {link}")
    return broken


def pages_not_in_the_readme(pages):
    return [
        page for page in pages if page != "README.md" and f"]({page})" not in pages["README.md"]
    ]


@pytest.mark.parametrize(
    "check",
    [
        stale_reference,
        undocumented_commands,
        undocumented_settings,
        settings_that_nothing_reads,
        undocumented_routes,
        routes_that_do_not_exist,
        paths_that_do_not_exist,
        broken_links,
        pages_not_in_the_readme,
    ],
)
def test_the_manual_has_no(check):
    assert check(PAGES) == [], "For a stale reference, run `make docs`."


@pytest.mark.parametrize(
    ("check", "right", "wrong"),
    [
        (stale_reference, "[--dry-run]", "[--try]"),
        (undocumented_commands, 'reference("withdraw")', ""),
        (undocumented_settings, "| `DATABASE_URL`", "|"),
        (undocumented_settings, "| `VOCABSERVER_HSTS_SUBDOMAINS`", "|"),
        (undocumented_settings, "| `VOCABSERVER_SPARQL_AT_ONCE`", "|"),
        (settings_that_nothing_reads, "VOCABSERVER_PROXIES", "VOCABSERVER_PROXY"),
        (undocumented_routes, "| `/readyz`", "|"),
        (undocumented_routes, "`/schemes/{slug}/top/`", ""),
        (undocumented_routes, "`/{id}/groupMembers`", ""),
        (undocumented_routes, "`/reconcile/{slug}/properties`", ""),
        (undocumented_routes, "`/admin/concepts/scheme/{id}/publish/`", ""),
        (routes_that_do_not_exist, "`/readyz`", "`/ready`"),
        (routes_that_do_not_exist, "`/schemes/{slug}/top/`", "`/schemes/{slug}/roots/`"),
        (paths_that_do_not_exist, "curation/changes.py", "curation/overview.py"),
        (paths_that_do_not_exist, "curation/changes.py:apply", "curation/changes.py:store_it"),
        (paths_that_do_not_exist, "`backup/`", "`lasting/`"),
        (paths_that_do_not_exist, "deploy/vocabserver.env", "deploy/example.env"),
        (paths_that_do_not_exist, "vocabserver.wsgi", "vocabserver.asgi"),
        (broken_links, "(files.md)", "(formats.md)"),
        (broken_links, "images/outline.png", "images/gone.png"),
        (broken_links, "## Withdrawing", "## Taking back"),
        (pages_not_in_the_readme, "(docs/quality.md)", ""),
    ],
)
def test_a_spoilt_manual_is_found_out(check, right, wrong):
    spoilt = {page: text.replace(right, wrong) for page, text in PAGES.items()}
    assert set(check(spoilt)) - set(check(PAGES))
