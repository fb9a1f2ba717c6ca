"""The page on which editors say which languages they work in."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from ..models import EditorLanguages, Scheme
from ..skos.text import fold
from ..web.pages.links import language_label
from .languages import chosen_languages
from .pages import page
from .rights import account_of


class MyLanguagesForm(forms.Form):
    languages = forms.MultipleChoiceField(
        label=_("Languages that I work in"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def offer(self, tags: set[str]) -> None:
        field = self.fields["languages"]
        assert isinstance(field, forms.MultipleChoiceField)
        field.choices = sorted(((x, language_label(x)) for x in tags), key=lambda x: fold(x[1]))


def my_languages_page(request: HttpRequest) -> HttpResponse:
    user, chosen = account_of(request), chosen_languages(request)
    in_use = Scheme.objects.editable_by(user).values_list("languages", flat=True)
    data = request.POST if request.method == "POST" else None
    form = MyLanguagesForm(data, initial={"languages": chosen})
    form.offer(set(chosen).union(*in_use))
    if form.is_valid():
        tags = list(dict.fromkeys(form.cleaned_data["languages"]))
        EditorLanguages.objects.update_or_create(user_id=user.pk, defaults={"tags": tags})
        messages.success(request, _("Your languages are saved."))
        return redirect("admin:my_languages")
    return page(request, "my_languages", _("My languages"), form=form)
