from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from ..base import prepare_for_djangos_command


class Command(createsuperuser.Command):
    def execute(self, *args: Any, **options: Any) -> Any:
        prepare_for_djangos_command()
        return super().execute(*args, **options)
