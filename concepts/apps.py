"""Django's application settings."""

from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.db.backends.signals import connection_created
from django.utils.translation import get_language

from .skos import messages


class ConceptsConfig(AppConfig):
    default = True
    name = "concepts"
    verbose_name = "Vocabularies"

    def ready(self) -> None:
        # The models cannot be imported before their application is.
        from .models.planner import tune_the_planner

        connection_created.connect(tune_the_planner)
        messages.present_language = get_language


class AdminConfig(admin_apps.SimpleAdminConfig):
    """The pages are loaded with the routes, so that commands start without them."""

    default = False
    default_site = "concepts.admin_site.EditorsSite"
