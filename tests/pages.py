"""A page as a user meets it: its text, and its forms filled in as a browser would send them."""

from bs4 import BeautifulSoup
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult


class Page:
    def __init__(self, client, response):
        self.client, self.response, self.status = client, response, response.status_code
        self.url = response.wsgi_request.get_full_path()
        self.soup = BeautifulSoup(response.content, "html.parser")
        for template in self.soup.select("template"):
            template.decompose()

    @property
    def text(self):
        return " ".join(self.soup.get_text().split())

    def texts(self, selector):
        return [" ".join(each.get_text().split()) for each in self.soup.select(selector)]

    def follow(self, text):
        links = [a for a in self.soup.select("a[href]") if text in a.get_text()]
        link = min(links, key=lambda each: each.get_text() != text)
        href = link["href"]
        return visit(self.client, self.url.partition("?")[0] + href if href[0] == "?" else href)

    def form(self, selector="#content form[method=post]"):
        return Form(self, self.soup.select_one(selector))


def visit(client, url, **query):
    return Page(client, client.get(url, query or None, follow=True))


class Form(dict):
    """Each field's values, by name."""

    def __init__(self, page, element):
        self.page, self.action = page, element.get("action") or page.url
        self.method = element.get("method")
        for field in element.select("input[name], select[name], textarea[name]"):
            kind = field.get("type")
            if field.name == "select":
                option = field.select_one("option[selected]") or field.select_one("option")
                value = option["value"]
            elif field.name == "textarea":
                value = field.get_text().removeprefix("\n").replace("\r\n", "\n")
                value = value.replace("\r", "\n").replace("\n", "\r\n")
            elif kind in ("submit", "file") or (
                kind in ("checkbox", "radio") and not field.has_attr("checked")
            ):
                continue
            else:
                value = field.get("value", "on" if kind == "checkbox" else "")
                if kind == "text":
                    value = value.replace("\n", "").replace("\r", "")
            self.setdefault(field["name"], []).append(value.replace("\0", "\ufffd"))

    def row_with(self, text):
        """The prefix of the row that shows this text."""
        return next(n[:-4] for n, v in self.items() if n.endswith("-text") and v == [text])

    def change_row(self, shown, **values):
        prefix = self.row_with(shown)
        self.update({prefix + name: [value] for name, value in values.items()})
        return self

    def add_row(self, section, **values):
        number = int(self[f"{section}-TOTAL_FORMS"][0])
        self[f"{section}-TOTAL_FORMS"] = [str(number + 1)]
        self.update({f"{section}-{number}-{name}": [value] for name, value in values.items()})
        return self

    def submit(self, button="_save", **values):
        data = {name: v for name, v in {**self, **values, button: "1"}.items() if v is not None}
        if self.method != "post":
            return visit(self.page.client, self.action.partition("?")[0], **data)
        return Page(self.page.client, self.page.client.post(self.action, data, follow=True))


def run_task(record):
    """Do the worker's part."""
    options = {"interval": 0, "batch": True, "startup_delay": False, "max_tasks": 1}
    queues = {"queue_names": ["*"], "excluded_queue_names": []}
    Worker(backend_name="default", worker_id="test", **options, **queues).run_task(record)


def after_the_job(page):
    """Run the job, and go where its page then leads."""
    assert page.soup.select("#job progress"), page.text
    run_task(DBTaskResult.objects.ready().get())
    return visit(page.client, page.url)
