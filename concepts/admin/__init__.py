"""The editors' pages. They translate forms into calls of `curation`."""

from django.contrib import admin
from django.contrib.auth.models import Group, User
from django_tasks_db import admin as _registers_tasks  # noqa: F401
from django_tasks_db.models import DBTaskResult

from ..models import Change, Collection, Concept, Release, Role, Scheme, Service, Token
from .accounts import AccountAdmin, RoleAdmin
from .editing.resources import CollectionAdmin, ConceptAdmin
from .history import ChangeAdmin
from .matching.services import ServiceAdmin
from .publication.releases import ReleaseAdmin
from .schemes import SchemeAdmin
from .tokens import TokenAdmin

# Roles take the place of Django's groups and permissions.
admin.site.unregister([Group, User, DBTaskResult])
admin.site.register(User, AccountAdmin)
admin.site.register(Role, RoleAdmin)
admin.site.register(Scheme, SchemeAdmin)
admin.site.register(Concept, ConceptAdmin)
admin.site.register(Collection, CollectionAdmin)
admin.site.register(Change, ChangeAdmin)
admin.site.register(Release, ReleaseAdmin)
admin.site.register(Service, ServiceAdmin)
admin.site.register(Token, TokenAdmin)
