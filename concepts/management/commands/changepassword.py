from typing import Any

from django.contrib.auth.management.commands import changepassword

from ..base import prepare_for_djangos_command


class Command(changepassword.Command):
    def execute(self, *args: Any, **options: Any) -> Any:
        prepare_for_djangos_command()
        return super().execute(*args, **options)
